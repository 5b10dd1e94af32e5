//! The state as HTML. Nothing here decides anything.
//!
//! An optional child is `unwrap_or_default`ed: as a bare `Option` it shifts its siblings, and Yew rebuilds them.

mod chart;
mod dialogs;
mod editor;
mod hand;
mod learn;
pub mod parts;
mod pseudo_code;
mod results;
mod sidebar;
mod step;
mod transport;

use yew::prelude::*;

use self::parts::{button, sentence};
use super::compare;
use super::state::{Action, Dialog, Send, State};
use crate::formats::View;

fn header(state: &State, send: &Send) -> Html {
    let tab = |(view, name): (View, &'static str)| {
        html! { <button type="button" aria-current={(state.view == view).then_some("page")} onclick={send.reform(move |_| Action::Show(view))}>{name}</button> }
    };
    html! {
        <header>
            <h1>{"Flowshop"}<span>{" Playground"}</span></h1>
            <nav aria-label="Views">{for [(View::Solve, "Solve"), (View::Compare, "Compare"), (View::Learn, "Learn")].map(tab)}</nav>
            <div class="row">
                if state.view != View::Compare && !state.shows_bench() { {button("Export", send, || Action::Dialog(Some(Dialog::Export)))} }
                {button("Share", send, || Action::Dialog(Some(Dialog::Share)))}
            </div>
        </header>
    }
}

fn notices(state: &State, send: &Send) -> Html {
    html! {
        <div class="notices" role="alert">
            for (index, notice) in state.notices.iter().enumerate() {
                <div class="notice"><p>{notice}</p>{button("Dismiss", send, move || Action::Dismiss(index))}</div>
            }
        </div>
    }
}

/// The transport, the step and the chart, with the pseudo-code and the numbers beside them.
fn stage(state: &State, send: &Send) -> Html {
    html! {
        <div class="stage">
            {transport::view(state, send)}
            {step::view(state, send)}
            if !state.embed { {pseudo_code::view(state, send)} }
            {chart::view(state, send)}
            if !state.embed { {results::view(state, send)} }
        </div>
    }
}

fn body(state: &State, send: &Send) -> Html {
    if let Some(cause) = &state.loading.broken_link {
        return html! {
            <main class="message">
                <h2>{"This link cannot be opened"}</h2>
                <p role="alert">{sentence(cause)}</p>
                {button("Go to the playground", send, || Action::OpenLink(String::new()))}
            </main>
        };
    }
    match state.view {
        _ if state.loading.is_opening_link() && state.learn.place.is_none() => {
            html! { <main class="message"><p role="status">{"Opening…"}</p></main> }
        }
        View::Compare => compare::view(state, send),
        View::Learn => learn::view(state, send),
        View::Solve if state.embed => html! { <main>{stage(state, send)}</main> },
        View::Solve => html! { <main class="split">{sidebar::view(state, send)}{stage(state, send)}</main> },
    }
}

pub fn page(state: &State, send: &Send) -> Html {
    html! {
        <>
            <div class={classes!("page", state.embed.then_some("embed"))}>
                if !state.embed { {header(state, send)} }
                {body(state, send)}
                {notices(state, send)}
            </div>
            {state.dialog.map(|dialog| dialogs::view(state, send, dialog)).unwrap_or_default()}
        </>
    }
}
