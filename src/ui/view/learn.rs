//! The lessons, and the operator bench.

use std::rc::Rc;

use yew::prelude::*;

use super::parts::{answer_form, button, button_if, error_text, feedback, hint, select, text_input};
use super::{stage, step};
use crate::operators::{Crossover, Mutation};
use crate::teach::{BenchPart, LESSONS, Lesson, Task};
use crate::ui::state::{Action, Field, Send, State};
use crate::ui::widgets::Choice;

fn bench_form(state: &State, send: &Send, wrong: Option<&(BenchPart, String)>) -> Html {
    let bench = &state.learn.bench;
    let crossovers = Crossover::CHOICES
        .map(|(id, name)| Choice::new(id, format!("{name} ({})", id.to_uppercase())).under("Crossovers"));
    // The neighbourhood mutation chooses by cost, and the bench has no shop.
    let mutations = Mutation::CHOICES[..5].iter().map(|&(id, name)| Choice::new(id, name).under("Mutations"));
    let field = |part: BenchPart, label: &'static str| {
        let control = match part {
            BenchPart::Operator => select(
                send,
                Field::Bench(part),
                label,
                bench.part(part),
                crossovers.iter().cloned().chain(mutations.clone()).collect(),
            ),
            _ => text_input(state, send, Field::Bench(part), label, bench.part(part).into()),
        };
        html! { <div><label class="field"><span>{label}</span>{control}</label>{error_text(wrong.filter(|wrong| wrong.0 == part).map(|wrong| &wrong.1))}</div> }
    };
    html! {
        <>
            <div class="bench-fields">
                {field(BenchPart::FirstParent, "Parent 1")}
                if bench.crossover().is_some() { {field(BenchPart::SecondParent, "Parent 2")} }
                {field(BenchPart::Operator, "Operator")}
                {bench.places_prompt().map(|(label, _)| field(BenchPart::Places, label)).unwrap_or_default()}
            </div>
            {hint(format!("Jobs can be digits, letters or words. {}", bench.places_prompt().map_or("", |prompt| prompt.1)))}
        </>
    }
}

fn bench(state: &State, send: &Send) -> Html {
    let shown = state.learn.bench.run();
    let form = bench_form(state, send, shown.as_ref().err());
    let steps = shown.ok().map(|mut shown| {
        let last = shown.steps.len() - 1;
        let at = state.learn.bench_step.min(last);
        let (event, said) = shown.steps.swap_remove(at);
        let results: Vec<String> = shown.results.iter().map(|order| shown.labels.all(order).replace(',', "")).collect();
        let control = |id: &'static str, label: &'static str, key: &'static str, to: usize| {
            html! { <button type="button" {id} aria-keyshortcuts={key} aria-disabled={(to == at).then_some("true")} onclick={send.reform(move |_| Action::BenchStep(to))}>{label}</button> }
        };
        html! {
            <>
                <div class="row">
                    {control("back", "Back", "ArrowLeft", at.saturating_sub(1))}
                    {control("step", "Step", "ArrowRight", (at + 1).min(last))}
                    <span class="hint">{format!("Step {} of {}", at + 1, last + 1)}</span>
                    if at == last { <strong id="bench-result">{results.join(" and ")}</strong> }
                </div>
                <div class="sentence" id="sentence" aria-live="polite"><p>{said.sentence}</p></div>
                {step::picture(state, event, Rc::new(shown.labels), &said.title, false, None)}
            </>
        }
    });
    html! { <div class={classes!("bench", (state.learn.bench_first && state.learn.place.is_none()).then_some("first"))}><section class="card"><h2>{"Operator bench"}</h2>{form}{steps.unwrap_or_default()}</section></div> }
}

fn contents(send: &Send) -> Html {
    html! {
        <aside class="lesson" aria-label="Lessons">
            <h2>{"Lessons"}</h2>
            {hint("About five minutes each. They drive the real playground, and end in a task.")}
            <ol class="lessons">
                for file in &LESSONS {
                    <li><button type="button" onclick={send.reform(|_| Action::Lesson(Some((file.id.into(), 0))))}><b>{file.title()}</b>{" "}<span>{file.summary()}</span></button></li>
                }
            </ol>
        </aside>
    }
}

/// Text between pairs of `**` is bold.
fn paragraph(text: &str) -> Html {
    html! { <p>for (index, piece) in text.split("**").enumerate() { if index % 2 == 1 { <strong>{piece}</strong> } else { {piece} } }</p> }
}

fn lesson(state: &State, send: &Send, lesson: &Lesson, number: usize) -> Html {
    let (page, is_last) = (&lesson.pages[number], number + 1 == lesson.pages.len());
    let go = |possible: bool, label: &'static str, id: &str, page: usize| {
        let id = id.to_string();
        button_if(possible, label, send, move || Action::Lesson(Some((id.clone(), page))))
    };
    let next = LESSONS.iter().skip_while(|file| file.id != lesson.id).nth(1);
    let answer = (!matches!(lesson.task, Task::Reach(_))).then_some("Your answer");
    html! {
        <aside class="lesson" aria-label="Lesson">
            <div class="quiet">{button("All lessons", send, || Action::Lesson(None))}</div>
            <h2>{format!("{} · {} of {}", lesson.title, number + 1, lesson.pages.len())}</h2>
            <h3 id="lesson-page" tabindex="-1">{&page.title}</h3>
            {for page.paragraphs.iter().map(|text| paragraph(text))}
            if is_last {
                {answer_form(state, send, Field::TaskAnswer, "task-answer", answer)}
                <div role="status">{feedback(state.learn.feedback.as_ref())}</div>
            }
            <div class="row">
                {go(number > 0, "Previous", &lesson.id, number.saturating_sub(1))}
                {go(true, "Reset", &lesson.id, number)}
                if is_last { {next.map(|next| go(true, "Next lesson", next.id, 0))} } else { {go(true, "Next", &lesson.id, number + 1)} }
            </div>
        </aside>
    }
}

pub fn view(state: &State, send: &Send) -> Html {
    html! {
        <main class="split learn">
            {state.learn.current().map_or_else(|| contents(send), |(open, page)| lesson(state, send, open, page))}
            if state.shows_bench() || state.learn.current().is_none() { {bench(state, send)} } else { {stage(state, send)} }
        </main>
    }
}
