//! The schedule: as a Gantt chart, or as a table of the same numbers.

use yew::prelude::*;

use super::parts::{checkbox, pager};
use super::step::words;
use crate::model::{Job, Operation};
use crate::search::Event;
use crate::teach::describe_operation;
use crate::ui::state::{Action, Send, State, Toggle};
use crate::ui::widgets::{FEW_MACHINES, GanttChart};

/// The table shows about this many cells at a time.
const CELLS: usize = 500;

fn cell(state: &State, at: usize) -> Html {
    let (instance, explained) = (&state.shop.instance, &state.shown.explained);
    let Operation { stage, machine, start, end, .. } = explained.schedule.operations[at];
    let waited_for = state.shown.pointed.map(|pointed| explained.cause(instance, pointed));
    let is_cause = waited_for.is_some_and(|cause| [cause.on_machine_before, cause.at_stage_before].contains(&Some(at)));
    let class = if state.shown.pointed == Some(at) { Some("pointed") } else { is_cause.then_some("cause") };
    let times = if state.options.working { explained.formula(instance, at) } else { format!("{start}–{end}") };
    let place =
        if instance.stages()[stage].machines() > 1 { format!(" on machine {}", machine + 1) } else { String::new() };
    html! { <td {class} data-at={at.to_string()}>{times + &place}</td> }
}

fn table(state: &State, send: &Send) -> Html {
    let (instance, explained) = (&state.shop.instance, &state.shown.explained);
    let (order, stages) = (&explained.schedule.order, 0..instance.stages().len());
    let size = (CELLS / stages.len()).clamp(5, 100);
    let first = (state.options.table_page * size).min((order.len() - 1) / size * size);
    let shown = first..(first + size).min(order.len());
    let row = |&job: &Job| {
        let cells = stages.clone().filter_map(|stage| explained.find(job, stage)).map(|at| cell(state, at));
        html! { <tr><th scope="row">{state.shop.labels.name(job)}</th>{for cells}</tr> }
    };
    let point = |event: PointerEvent| {
        Action::PointOperation(
            event.target_dyn_into::<web_sys::Element>().and_then(|cell| cell.get_attribute("data-at")?.parse().ok()),
        )
    };
    let pointed =
        state.shown.pointed.map(|at| describe_operation(instance, &state.shop.labels, explained, at).join(". "));
    html! {
        <>
            <div class="scroll" tabindex="0" role="group" aria-label="Start and end of every operation" onpointerover={send.reform(point)}>
                <table id="schedule">
                    <thead><tr><th scope="col">{"Job"}</th>for stage in stages.clone() { <th scope="col">{instance.stage_name(stage)}</th> }</tr></thead>
                    <tbody>{for order[shown.clone()].iter().map(row)}</tbody>
                </table>
            </div>
            {pager("jobs", shown, order.len(), send, move |row| Action::TablePage(row / size))}
            <p class="hint working">{pointed.unwrap_or_else(|| "Point at a time to see how it arises.".into())}</p>
        </>
    }
}

fn title(state: &State) -> String {
    match (state.run.step().map(|step| &step.event), state.shown.gap) {
        (Some(Event::Insertion(_)), Some(gap)) => format!("Preview of gap {}", gap + 1),
        _ if state.run.step().is_some() && state.subject().is_none() => "Schedule of the given order".into(),
        _ => format!("Schedule of {}", words(state).subject),
    }
}

pub fn view(state: &State, send: &Send) -> Html {
    let (shop, options, layers) = (&state.shop, &state.options, state.layers());
    html! {
        <section class={classes!("card", "schedule", (shop.instance.machines() > FEW_MACHINES).then_some("tall"))} aria-label="Schedule">
            <div class={classes!("card-head", (!options.table).then_some("with-zoom"))}>
                <h2>{title(state)}</h2>
                <div class="row">
                    if options.table {
                        {checkbox("Show the working", options.working, send, Toggle::Working)}
                    } else {
                        {checkbox("Critical path", options.critical_path, send, Toggle::CriticalPath)}
                        if shop.instance.has_due_dates() || shop.instance.has_release_dates() { {checkbox("Dates", layers.dates, send, Toggle::Dates)} }
                        {checkbox("Bound", options.bound, send, Toggle::Bound)}
                    }
                    <button type="button" aria-pressed={options.table.to_string()} onclick={send.reform(|_| Action::Toggle(Toggle::Table))}>{"Table"}</button>
                </div>
            </div>
            if state.run.question.as_ref().is_some_and(|held| held.0.hides_chart) {
                <p class="hint">{"The schedule would give the answer away. It returns when you have answered."}</p>
            } else if options.table {
                {table(state, send)}
            } else {
                <GanttChart instance={shop.instance.clone()} labels={&shop.labels} explained={&state.shown.explained} {layers} theme={options.theme} />
            }
        </section>
    }
}
