//! The Compare view. `form`, `experiment` and `running` decide, and `setup` and `results` draw.

mod experiment;
mod form;
mod results;
mod running;
mod setup;
mod shown;
#[cfg(all(test, feature = "worker"))]
mod tests;

use yew::prelude::*;

pub use form::StudyField;

use super::state::{Action, Field, Send, State};
use crate::study::{Definition, Format, Mode, Study};

/// Holds the latest study, in the form of `Study::save`.
const STUDY_KEY: &str = "flowshop.1.study";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StudyAction {
    Start,
    Resume,
    Stop,
    AddEntrant,
    RemoveEntrant(usize),
    AddFactor,
    RemoveFactor(usize),
    ForgetFiles,
    /// A table of the report, and its column.
    Sort(usize, usize),
    /// Turns to the page that holds this run.
    ShowRun(usize),
    OpenRun(usize),
    Export(Format),
}

pub struct Compare {
    /// What Start would run.
    form: Definition,
    /// Whether the form has changed since the study began.
    edited: bool,
    /// From browser storage. It is not read until the view is first opened.
    stored: Option<String>,
    study: Option<Study>,
    /// Tells this study's results from an earlier one's.
    ticket: u32,
    running: Option<running::Running>,
    choices: shown::Choices,
    shown: Option<shown::Shown>,
}

impl Default for Compare {
    fn default() -> Compare {
        Compare {
            form: Definition::Own(experiment::suggested(Mode::Race)),
            edited: false,
            stored: None,
            study: None,
            ticket: 0,
            running: None,
            choices: Default::default(),
            shown: None,
        }
    }
}

impl State {
    pub(super) fn act_on_study(&mut self, action: StudyAction) {
        match action {
            StudyAction::Start => self.start_study(),
            StudyAction::Resume => self.resume_study(),
            StudyAction::Stop => self.stop_study(),
            StudyAction::Sort(table, column) => self.compare.sort(table, column),
            StudyAction::ShowRun(run) => self.compare.show_run(run),
            StudyAction::OpenRun(run) => self.open_run(run),
            StudyAction::Export(format) => self.export_study(format),
            change => self.reshape_form(change),
        }
    }

    pub(super) fn set_in_study(&mut self, field: StudyField, text: &str) -> Result<(), String> {
        match field {
            StudyField::Run => self.compare.show_run(text.parse::<usize>().unwrap_or(0).saturating_sub(1)),
            StudyField::PairInstance | StudyField::Pair(_) => {
                self.compare.choose_pair(field, text.parse().unwrap_or(0))
            }
            _ => self.set_in_form(field, text)?,
        }
        Ok(())
    }
}

fn study_button(enabled: bool, label: &'static str, send: &Send, action: StudyAction) -> Html {
    super::view::parts::button_if(enabled, label, send, move || Action::Study(action))
}

fn field(field: StudyField) -> Field {
    Field::Study(field)
}

pub fn view(state: &State, send: &Send) -> Html {
    html! { <main class="split compare">{setup::view(state, send)}{results::view(state, send)}</main> }
}
