//! The form that sets a study up.

mod own;
mod paper;

use yew::prelude::*;

use super::{StudyField, field};
use crate::study::{Definition, Mode, Paper};
use crate::ui::state::{Send, State};
use crate::ui::view::parts::{hint, select, text_field};
use crate::ui::widgets::Choice;

struct Form<'a> {
    state: &'a State,
    send: &'a Send,
}

fn section(title: &'static str, parts: Vec<Html>) -> Html {
    html! { <section><h2>{title}</h2>{for parts}</section> }
}

fn folded(summary: String, parts: Vec<Html>) -> Html {
    html! { <details><summary>{summary}</summary><div class="stack">{for parts}</div></details> }
}

fn adding(parts: Vec<Html>) -> Html {
    html! { <div class="row add">{for parts}</div> }
}

impl Form<'_> {
    fn list(&self, part: StudyField, label: &str, value: &str, choices: Vec<Choice>) -> Html {
        select(self.send, field(part), label, value, choices)
    }

    fn text(&self, part: StudyField, label: &str, value: String) -> Html {
        text_field(self.state, self.send, field(part), label, value)
    }

    fn kind(&self) -> Html {
        let own = Mode::ALL.map(|mode| Choice::new(mode.id(), mode.name()).under("Your own"));
        let papers = Paper::ALL.map(|paper| Choice::new(paper.id(), paper.name()).under("Rerun a paper"));
        let (id, about) = match &self.state.compare.form {
            Definition::Own(own) => (own.mode.id(), own.mode.topic()),
            Definition::Paper(preset) => (preset.paper.id(), preset.paper.topic()),
        };
        section("Study", vec![self.list(StudyField::Kind, "Kind of study", id, [own, papers].concat()), hint(about)])
    }
}

pub fn view(state: &State, send: &Send) -> Html {
    let form = Form { state, send };
    let sections = match &state.compare.form {
        Definition::Own(own) => form.experiment(own),
        Definition::Paper(preset) => form.preset(preset),
    };
    html! { <div class="sidebar open">{form.kind()}{for sections}</div> }
}
