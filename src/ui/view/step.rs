//! The current step: its sentence and picture.

use std::rc::Rc;

use yew::prelude::*;

use super::hand;
use super::parts::{answer_form, button, checkbox, feedback};
use crate::chart::moves::{self, HEIGHT};
use crate::chart::{Labels, evaluations};
use crate::search::{Event, Outcome, Stop};
use crate::teach::{Caption, caption};
use crate::ui::state::{Action, Activity, Field, HandAction, SPEEDS, Send, Showing, State, Toggle};
use crate::ui::widgets::{Drawing, Figure};

const TRAVEL_SECONDS: f64 = 0.6;

/// The width at which to lay a picture out. Where there is more height than it needs, it is then scaled up.
fn scaled(width: f64, height: f64) -> f64 {
    (width * HEIGHT / height.max(1.0)).max(width.min(620.0)).round()
}

pub fn picture(
    state: &State,
    event: Event,
    labels: Rc<Labels>,
    title: &str,
    hidden: bool,
    onpoint: Option<Callback<Option<usize>>>,
) -> Html {
    let still = state.options.still || hidden;
    let seconds = if still { 0.0 } else { TRAVEL_SECONDS / SPEEDS[state.options.speed] };
    let drawing = Drawing::new(move |width, height| moves::picture(&event, &labels, scaled(width, height), hidden));
    html! { <Figure class="picture" {drawing} title={format!("Picture of the step: {title}")} theme={state.options.theme} {seconds} {onpoint} /> }
}

pub fn proof(state: &State) -> &'static str {
    if state.shop.instance.has_parallel_machines() {
        "No schedule is better."
    } else {
        "No schedule that keeps one job order on all machines is better."
    }
}

fn result(state: &State, outcome: &Outcome) -> Caption {
    let (noun, running) = (state.shop.problem.objective().noun(), state.run.activity == Activity::Running);
    let workers =
        if state.run.workers_used() > 1 { format!(" on {} workers", state.run.workers_used()) } else { String::new() };
    let effort = format!("{} in {:.2} s{workers}", evaluations(outcome.evaluations), outcome.seconds);
    let (title, verdict) = match outcome.stop {
        _ if running => ("Running", ""),
        _ if outcome.is_optimal() => ("Optimal", proof(state)),
        _ if outcome.record.improvements.is_empty() => {
            ("Stopped", "It was cut short before it had a whole order of its own.")
        }
        Stop::Finished => ("Finished", "The algorithm has come to its end."),
        Stop::Time => ("Time is up", "It was cut short by its time limit; Run goes on from here."),
        Stop::Evaluations => ("Budget spent", "It was cut short by its evaluation budget."),
        Stop::User => ("Stopped", "You can step on, go back, or run again."),
    };
    Caption::new(title, format!("The best {noun} is {}, after {effort}. {verdict}", outcome.value), "the best found")
}

/// The words for whatever is showing.
pub fn words(state: &State) -> Caption {
    let (shop, value) = (&state.shop, state.shown_value());
    let noun = shop.problem.objective().noun();
    match &state.run.showing {
        Showing::Start => {
            let whose = if state.settings.start.is_some() { "your order" } else { "the given order" };
            Caption::new(
                "Start",
                format!(
                    "In {whose} the {noun} is {value}. Press Step to watch the algorithm work, or Run for its answer."
                ),
                whose,
            )
        }
        Showing::Step(step) => caption(&step.event, &shop.problem, &shop.labels),
        Showing::Result(outcome) => result(state, outcome),
        Showing::Linked(_) => Caption::new(
            "Saved schedule",
            format!("This schedule came with the link. Its {noun} is {value}."),
            "the link",
        ),
        Showing::Hand => {
            let machines = match shop.instance.has_parallel_machines() {
                true => " Each job takes the machine that finishes it first; a run may choose better.",
                false => "",
            };
            let sentence =
                format!("Your order has {noun} {value}.{machines} Drag a job, or focus it and use the arrow keys.");
            Caption::new("By hand", sentence, "your order")
        }
    }
}

pub fn view(state: &State, send: &Send) -> Html {
    let (run, labels) = (&state.run, state.shop.labels.clone());
    let mut said = words(state);
    let body = match (&run.question, &run.showing) {
        (Some((question, _)), _) => {
            said = Caption::new("Predict the next step", &question.prompt, "");
            html! { <>{answer_form(state, send, Field::Prediction, "prediction", Some("Your answer"))}{picture(state, question.picture.clone(), labels, &said.title, true, None)}</> }
        }
        (_, Showing::Hand) => hand::view(state, send),
        (_, Showing::Step(step)) => {
            picture(state, step.event.clone(), labels, &said.title, false, Some(send.reform(Action::PointGap)))
        }
        _ => {
            let (instance, explained, value) =
                (state.shop.instance.clone(), state.shown.explained.clone(), state.shown_value());
            let draw = move |width, height| {
                moves::order_with_times(&instance, &labels, &explained.schedule.order, value, scaled(width, height))
            };
            html! { <Figure class="picture" drawing={Drawing::new(draw)} title="The order, with each job's times" theme={state.options.theme} /> }
        }
    };
    // A reader cannot keep up with a run, or with Play.
    let live = if matches!(run.activity, Activity::Running | Activity::Playing) { "off" } else { "polite" };
    html! {
        <section class="card step" aria-label="Step">
            <div class="card-head">
                <h2>{said.title}</h2>
                if run.showing != Showing::Hand {
                    <div class="row">
                        {checkbox("Predict", state.options.predict, send, Toggle::Predict)}
                        {button("Try it by hand", send, || Action::Hand(HandAction::Begin))}
                    </div>
                }
            </div>
            <div class="sentence" id="sentence" aria-live={live} aria-atomic="true">
                if run.feedback.is_some() { {feedback(run.feedback.as_ref())} } else { <p>{said.sentence}</p> }
            </div>
            {body}
        </section>
    }
}
