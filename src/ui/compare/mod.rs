//! The Compare view.

use yew::prelude::*;

use super::state::{Send, State};

#[derive(Default)]
pub struct Compare {
    /// The study's definition, as it travels in a link.
    pub study: Option<String>,
}

impl State {
    /// The answer to an `Effect::Post` of a `Request::Task`.
    pub(super) fn task_finished(
        &mut self,
        _worker: usize,
        _tag: u64,
        _result: Result<crate::study::TaskResult, String>,
    ) {
    }
}

pub fn view(_: &State, _: &Send) -> Html {
    html! { <main class="compare" id="main"><h2>{"Compare"}</h2></main> }
}
