//! The instance, the objective and the algorithm.

use yew::prelude::*;

use super::parts::{
    algorithm_choices, button, error, error_text, file_button, hint, labelled, numbered, parameter_field, seed_field,
    select, text_field,
};
use crate::formats::Source;
use crate::instances::{EXAMPLES, taillard};
use crate::model::Objective;
use crate::solvers::{Algorithm, Budget, Parameter, find};
use crate::ui::state::{Action, Dialog, Field, HandAction, Send, State, Toggle};
use crate::ui::widgets::Choice;

/// These are what a lecturer changes most, so they are not folded away.
const PROMINENT: [&str; 3] = ["crossover", "mutation", "move"];

fn instance_list(state: &State, send: &Send) -> Html {
    let shop = &state.shop;
    let value = match &shop.source {
        Source::BuiltIn(id) => id.clone(),
        source => state.recent.of(source).map(|recent| recent.key.clone()).unwrap_or_default(),
    };
    let current = value.is_empty().then(|| Choice::new("", shop.instance.name().unwrap_or("Untitled")));
    let recent = state.recent.list.iter().map(|recent| Choice::new(&recent.key, &recent.label).under("Recent"));
    let examples = EXAMPLES.iter().map(|example| Choice::new(example.id, example.name).under("Examples"));
    let benchmark = |index: usize| {
        let (jobs, machines) = taillard::SIZES[index / 10];
        Choice::new(taillard::name(index), taillard::name(index))
            .under(format!("Taillard, {jobs} jobs × {machines} machines"))
    };
    select(
        send,
        Field::Instance,
        "Instance",
        value,
        current.into_iter().chain(recent).chain(examples).chain((0..taillard::COUNT).map(benchmark)).collect(),
    )
}

fn reading(state: &State, send: &Send) -> Html {
    let understood = &state.loading.understood;
    let picks = understood.choices.iter().enumerate().map(|(index, name)| Choice::new(index + 1, name)).collect();
    let topic = EXAMPLES
        .iter()
        .find(|example| state.shop.source == Source::BuiltIn(example.id.into()))
        .map(|example| format!(". For {}", example.topic));
    let summary = match understood.summary.as_str() {
        _ if state.loading.is_busy() => "Reading…".into(),
        "" => state.shop.instance.summary() + &topic.unwrap_or_default(),
        summary => summary.into(),
    };
    html! {
        <div role="status" class="stack" id="reading">
            {hint(summary)}
            if !understood.choices.is_empty() {
                {labelled(state, &Field::Pick, &format!("One of {}", understood.choices.len()), select(send, Field::Pick, "Which one in the file", understood.picked + 1, picks))}
            }
            for notice in &understood.notices { <p class="note">{notice}</p> }
            for other in understood.alternatives.iter().cloned() { {button(other.label, send, move || Action::Reread(other.layout.clone()))} }
        </div>
    }
}

fn instance(state: &State, send: &Send) -> Html {
    html! {
        <section>
            <h2>{"Instance"}</h2>
            {instance_list(state, send)}
            {reading(state, send)}
            <div class="row">
                {file_button("Open…", "file", false, send)}
                {button("Generate", send, || Action::Dialog(Some(Dialog::Generate)))}
                {button("Edit", send, || Action::Dialog(Some(Dialog::Edit)))}
            </div>
            {error(state, &Field::Instance)}
            {hint("or drop or paste a table anywhere")}
            if state.recent.of(&state.shop.source).is_some() { <div class="quiet">{button("Remove from the recent list", send, || Action::ForgetInstance)}</div> }
        </section>
    }
}

fn objective(state: &State, send: &Send) -> Html {
    let problem = &state.shop.problem;
    let choice = |objective: Objective| {
        let lacking = objective.needs_due_dates() && !problem.instance().has_due_dates();
        Choice {
            group: lacking.then(|| "These need due dates".into()),
            ..Choice::new(objective.id(), objective.name())
        }
    };
    html! {
        <section>
            <h2>{"Objective"}</h2>
            {select(send, Field::Objective, "Objective", problem.objective().id(), Objective::ALL.map(choice).to_vec())}
            {error(state, &Field::Objective)}
            <p class="hint">{problem.objective().meaning()}{" "}<span class="notation">{problem.notation()}</span></p>
            if problem.objective() == Objective::MakespanTardyJobs || state.settings.algorithm == "hse" {
                {text_field(state, send, Field::Lambda, "λ, the makespan's share", problem.goal().lambda.to_string())}
            }
        </section>
    }
}

fn budget(state: &State, send: &Send, algorithm: &Algorithm) -> Html {
    let (kind, amount) = match state.settings.budget {
        Budget::Default => (0, None),
        Budget::Seconds(seconds) => (1, Some(("Seconds", seconds.to_string()))),
        Budget::Evaluations(count) => (2, Some(("Evaluations", count.to_string()))),
    };
    let default = if algorithm.has_own_end(&state.shop.problem) { "To its end" } else { "One second" };
    html! {
        <>
            {labelled(state, &Field::BudgetKind, "Budget", select(send, Field::BudgetKind, "Budget", kind, numbered([default, "A time", "A count"])))}
            {amount.map(|(label, value)| text_field(state, send, Field::Budget, label, value)).unwrap_or_default()}
        </>
    }
}

fn algorithm(state: &State, send: &Send, algorithm: &'static Algorithm) -> Html {
    let problem = &state.shop.problem;
    let choices = algorithm_choices(&|other| if other.applies(problem).is_ok() { "" } else { " – does not apply" });
    let field = |parameter: &Parameter| {
        parameter_field(state, send, Field::Parameter(parameter.name), parameter, &state.settings.set)
    };
    let relevant = algorithm
        .parameters
        .iter()
        .filter(|parameter| parameter.name != "dispatch" || problem.instance().has_parallel_machines());
    let (prominent, folded): (Vec<&Parameter>, Vec<&Parameter>) =
        relevant.partition(|parameter| PROMINENT.contains(&parameter.name));
    html! {
        <section>
            <h2>{"Algorithm"}</h2>
            {select(send, Field::Algorithm, "Algorithm", algorithm.id, choices)}
            {error_text(state.settings.check(problem).err().as_ref())}
            {hint(algorithm.summary)}
            if algorithm.reconstruction { <p class="note"><strong>{"A reconstruction: "}</strong>{"its paper only names it. "}{algorithm.assumed}</p> }
            if state.settings.start.is_some() {
                <div class="note">{"It starts from your order. "}{button("Clear", send, || Action::Hand(HandAction::ClearStart))}</div>
            }
            {for prominent.into_iter().map(field)}
            {seed_field(state, send, Field::Seed, state.settings.seed)}
            {budget(state, send, algorithm)}
            <details>
                <summary>{"More parameters"}</summary>
                <div class="stack">
                    for parameter in folded { {field(parameter)}{hint(parameter.help)} }
                    {hint(format!("Source: {}. {}", algorithm.citation, if algorithm.reconstruction { "" } else { algorithm.assumed }))}
                </div>
            </details>
        </section>
    }
}

pub fn view(state: &State, send: &Send) -> Html {
    let Ok(chosen) = find(&state.settings.algorithm) else { return Html::default() };
    let open = state.options.settings_open;
    html! {
        <aside class={classes!("sidebar", open.then_some("open"))} aria-label="Settings">
            <button type="button" class="fold" aria-expanded={open.to_string()} onclick={send.reform(|_| Action::Toggle(Toggle::Settings))}>
                <span>{format!("{} · {} · {}", state.shop.instance.name().unwrap_or("Untitled"), state.shop.problem.objective().name(), chosen.name)}</span>
                <b>{if open { "Hide" } else { "Change" }}</b>
            </button>
            {instance(state, send)}
            {objective(state, send)}
            {algorithm(state, send, chosen)}
        </aside>
    }
}
