//! An order to arrange by pointer, keyboard or typing.

use yew::prelude::*;

use super::parts::{button, button_if, error, sometimes, text_input};
use crate::chart::Paint;
use crate::formats::order_text;
use crate::ui::shell::document;
use crate::ui::state::{Action, Field, HandAction, Send, State};

/// The position of the job under the pointer. A finger's events stay with the job that it first touched.
fn position_under(event: &PointerEvent) -> Option<usize> {
    let element = document().element_from_point(event.client_x() as f32, event.client_y() as f32)?;
    element.closest("[data-position]").ok()??.get_attribute("data-position")?.parse().ok()
}

fn key(event: KeyboardEvent) -> Option<HandAction> {
    let from: usize = event.target_dyn_into::<web_sys::Element>()?.get_attribute("data-position")?.parse().ok()?;
    let action = match (event.key().as_str(), event.ctrl_key() || event.meta_key()) {
        ("ArrowLeft", false) => HandAction::Shift { from, to: from.saturating_sub(1) },
        ("ArrowRight", false) => HandAction::Shift { from, to: from + 1 },
        ("Home", false) => HandAction::Shift { from, to: 0 },
        ("z", true) => HandAction::Undo,
        ("y" | "Z", true) => HandAction::Redo,
        _ => return None,
    };
    event.prevent_default();
    Some(action)
}

pub fn view(state: &State, send: &Send) -> Html {
    let (hand, labels) = (&state.hand, &state.shop.labels);
    let held = hand.held.as_ref().map(|held| held.0);
    let chip = |(position, &job): (usize, &usize)| {
        html! {
            <button type="button" data-position={position.to_string()} class={(held == Some(position)).then_some("held")}
                title={labels.name(job).to_string()} aria-label={format!("{}, place {}", labels.job(job), position + 1)}>
                <svg aria-hidden="true"><rect width="100%" height="100%" fill={Paint::Job(job).colour(state.options.theme)} /></svg>
                <span>{labels.short(job)}</span>
            </button>
        }
    };
    let send_if = |decide: fn(&PointerEvent, Option<usize>) -> Option<HandAction>| {
        sometimes(send, move |event: PointerEvent| decide(&event, held).map(Action::Hand))
    };
    let release = send_if(|_, held| held.map(|_| HandAction::Release));
    html! {
        <>
            <div class="hand" role="group" aria-label="Your order" onkeydown={sometimes(send, |event| key(event).map(Action::Hand))}
                onpointerdown={send_if(|event, _| position_under(event).map(HandAction::Grab))}
                onpointermove={send_if(|event, held| held.and_then(|held| position_under(event).filter(|&to| to != held)).map(HandAction::Carry))}
                onpointerup={&release} onpointercancel={&release} onpointerleave={&release}>
                {for hand.order.iter().enumerate().map(chip)}
            </div>
            <label class="field typed"><span>{"Or type it"}</span>{text_input(state, send, Field::Order, "Or type it: the order", order_text(&hand.order))}</label>
            {error(state, &Field::Order)}
            <div class="row">
                {button_if(hand.history.can_undo(), "Undo", send, || Action::Hand(HandAction::Undo))}
                {button_if(hand.history.can_redo(), "Redo", send, || Action::Hand(HandAction::Redo))}
                {button("Improve it from here", send, || Action::Hand(HandAction::StartFromHere))}
                {button("Done", send, || Action::Hand(HandAction::Leave))}
            </div>
        </>
    }
}
