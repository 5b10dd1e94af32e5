//! What the form's controls do to the study that Start would run.

use std::sync::Arc;

use super::experiment::{add_factor, set_in_experiment, suggested};
use super::{StudyAction, field};
use crate::formats::{Source, View};
use crate::instances::Recipe;
use crate::study::{Definition, Entrant, Experiment, Mode, Paper, Preset, Size};
use crate::ui::state::{Effect, Field, State};
use crate::worker::protocol::Request;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum StudyField {
    Kind,
    Instances,
    Generator(&'static str),
    FirstSeed,
    Objective,
    BudgetKind,
    /// A part of the definition that is typed as it is written there, such as `seeds`.
    Part(&'static str),
    Algorithm(usize),
    Parameter(usize, &'static str),
    Factor(usize),
    Levels(usize),
    Size,
    Files,
    /// For what is wrong with the study as a whole.
    Start,
    Run,
    PairInstance,
    Pair(usize),
}

impl State {
    fn change_kind(&mut self, id: &str) {
        if let Some(paper) = Paper::ALL.into_iter().find(|paper| paper.id() == id) {
            self.compare.form = Definition::Paper(Preset::new(paper, Size::Quick));
        } else if let Some(mode) = Mode::ALL.into_iter().find(|mode| mode.id() == id) {
            let mut own = suggested(mode);
            if let Definition::Own(before) = &self.compare.form {
                own = Experiment {
                    mode,
                    entrants: own.entrants,
                    factors: own.factors,
                    lambdas: Vec::new(),
                    ..before.clone()
                };
            }
            if mode == Mode::TradeOff && own.source.is_none() && !self.shop.instance.has_due_dates() {
                own.source = Some(Source::Generated(Recipe::new(Paper::Jungwattanakit.id())));
            }
            self.compare.form = Definition::Own(own);
        }
    }

    pub(super) fn forget_form_errors(&mut self) {
        self.errors.retain(|field, _| !matches!(field, Field::Study(_)));
    }

    pub(super) fn set_in_form(&mut self, part: StudyField, text: &str) -> Result<(), String> {
        self.errors.remove(&field(StudyField::Start));
        // These replace other controls, whose errors would otherwise stay behind unseen.
        if matches!(
            part,
            StudyField::Kind
                | StudyField::Instances
                | StudyField::Objective
                | StudyField::BudgetKind
                | StudyField::Algorithm(_)
                | StudyField::Factor(_)
        ) {
            self.forget_form_errors();
        }
        match (&mut self.compare.form, part) {
            (_, StudyField::Kind) => self.change_kind(text),
            (Definition::Own(own), _) => set_in_experiment(own, part, text)?,
            (Definition::Paper(preset), StudyField::Part("replicates")) if text.is_empty() => preset.replicates = None,
            (Definition::Paper(preset), StudyField::Part("time-scale")) if text.is_empty() => preset.time_scale = None,
            (Definition::Paper(preset), StudyField::Part(key)) => preset.set(key, &text.replace(',', "."))?,
            (Definition::Paper(preset), _) => preset.set("size", text)?,
        }
        self.compare.edited = true;
        Ok(())
    }

    pub(super) fn reshape_form(&mut self, change: StudyAction) {
        self.forget_form_errors();
        self.compare.edited = true;
        match (&mut self.compare.form, change) {
            (Definition::Own(own), StudyAction::AddEntrant) => {
                let unused =
                    ["neh", "ig", "sa", "tabu", "ga", "ais", "flvg", "cds", "palmer"].map(|id| Entrant::new(id, &[]));
                let entrant = unused.into_iter().find(|entrant| !own.entrants.contains(entrant));
                own.entrants.push(entrant.unwrap_or(Entrant::new("auto", &[])));
            }
            (Definition::Own(own), StudyAction::RemoveEntrant(index)) if index < own.entrants.len() => {
                drop(own.entrants.remove(index))
            }
            (Definition::Own(own), StudyAction::AddFactor) => add_factor(own),
            (Definition::Own(own), StudyAction::RemoveFactor(index)) if index < own.factors.len() => {
                drop(own.factors.remove(index))
            }
            (Definition::Paper(preset), StudyAction::ForgetFiles) => preset.files.clear(),
            _ => {}
        }
        // The button that was pressed may be gone.
        match change {
            StudyAction::RemoveEntrant(_) | StudyAction::RemoveFactor(_) | StudyAction::ForgetFiles => {
                self.effect(Effect::Focus(".compare .add button".into()))
            }
            _ => {}
        }
    }

    /// Whether an opened file is one of Carlier and Néron's for the study, and not a new instance for the page.
    pub(in crate::ui) fn study_takes_files(&self) -> bool {
        self.view == View::Compare
            && matches!(&self.compare.form, Definition::Paper(preset) if preset.paper == Paper::Kahraman)
    }

    pub(in crate::ui) fn read_study_file(&mut self, name: String, bytes: Vec<u8>) {
        self.effect(Effect::Post {
            worker: 0,
            instance: None,
            request: Request::Pack { name, bytes: Arc::new(bytes) },
        });
    }

    pub(in crate::ui) fn study_file_arrived(&mut self, name: &str, packed: Result<String, String>) {
        match (&mut self.compare.form, packed) {
            (Definition::Paper(preset), Ok(packed)) if preset.paper == Paper::Kahraman => {
                preset.add_file(name, packed);
                (preset.replicates, self.compare.edited) = (None, true);
            }
            (_, Err(cause)) => drop(self.errors.insert(field(StudyField::Files), format!("{cause}. It is left out"))),
            _ => {}
        }
    }

    /// The form, on the page's instance if it names none of its own.
    pub(super) fn form_study(&self) -> Definition {
        let mut definition = self.compare.form.clone();
        if let Definition::Own(own) = &mut definition {
            let goal = self.shop.problem.goal();
            own.default_to(self.shop.source.clone(), Some(goal.objective), Some(goal.lambda));
        }
        definition
    }

    /// Whether the results on show are those of the form.
    pub(super) fn study_is_current(&self) -> bool {
        self.compare.study.as_ref().is_some_and(|study| *study.definition() == self.form_study())
    }

    /// The study for a link. Once the page has moved to another instance, the study must name its own.
    pub(in crate::ui) fn linked_study(&self) -> String {
        match &self.compare.study {
            Some(study) if !self.compare.edited && !self.study_is_current() => study.definition().to_string(),
            _ => self.compare.form.to_string(),
        }
    }

    pub(in crate::ui) fn open_study(&mut self, text: &str) -> Result<(), String> {
        self.compare.form = text.parse().map_err(|cause| format!("this link's study cannot be read: {cause}"))?;
        self.compare.edited = true;
        self.forget_form_errors();
        Ok(())
    }
}
