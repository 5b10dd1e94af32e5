//! Small pieces that several views use.

use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::model::wording::capitalised;
use crate::solvers::{ALGORITHMS, Algorithm, Family, Kind, Parameter};
use crate::teach::Feedback;
use crate::ui::shell::{document, fresh_seed, read_file};
use crate::ui::state::{Action, Field, Send, State, Toggle};
use crate::ui::widgets::{Choice, Select, TextInput};

pub fn button(label: impl Into<AttrValue>, send: &Send, action: impl Fn() -> Action + 'static) -> Html {
    button_if(true, label, send, action)
}

pub fn button_if(
    enabled: bool,
    label: impl Into<AttrValue>,
    send: &Send,
    action: impl Fn() -> Action + 'static,
) -> Html {
    plain_button(enabled, label.into(), send.reform(move |_| action()))
}

// Not generic, so that the page carries its code once.
fn plain_button(enabled: bool, label: AttrValue, onclick: Callback<MouseEvent>) -> Html {
    // A truly disabled button would drop the keyboard's focus.
    html! { <button type="button" aria-disabled={(!enabled).then_some("true")} onclick={enabled.then_some(onclick)}>{label}</button> }
}

/// A button that opens the browser's file dialog. `id` is that of the hidden input.
pub fn file_button(label: &'static str, id: &'static str, multiple: bool, send: &Send) -> Html {
    let send = send.clone();
    let onchange = move |event: Event| {
        let input = event.target_unchecked_into::<HtmlInputElement>();
        if let Some(files) = input.files() {
            (0..files.length()).filter_map(|index| files.get(index)).for_each(|file| read_file(file, &send));
        }
        // Or choosing the same file again would do nothing.
        input.set_value("");
    };
    let onclick = move |_| {
        _ = document().get_element_by_id(id).inspect(|input| input.unchecked_ref::<HtmlInputElement>().click())
    };
    html! { <><button type="button" {onclick}>{label}</button><input type="file" {id} {multiple} hidden=true {onchange} /></> }
}

/// A handler for events that are not all of interest.
pub fn sometimes<E: 'static>(send: &Send, decide: impl Fn(E) -> Option<Action> + 'static) -> Callback<E> {
    let send = send.clone();
    Callback::from(move |event| decide(event).into_iter().for_each(|action| send.emit(action)))
}

pub fn checkbox(label: &'static str, checked: bool, send: &Send, toggle: Toggle) -> Html {
    html! { <label class="check"><input type="checkbox" {checked} onchange={send.reform(move |_| Action::Toggle(toggle))} />{label}</label> }
}

/// A message with a full stop. It gets a capital unless it opens with a name, such as a file's or an algorithm's id.
pub fn sentence(message: &str) -> String {
    const OUR_WORDS: [&str; 12] =
        ["a", "an", "the", "this", "there", "it", "job", "give", "type", "choose", "arrange", "evaluations"];
    let ours = OUR_WORDS.contains(&message.split(' ').next().unwrap_or_default());
    let text = if ours { capitalised(message) } else { message.into() };
    if text.ends_with(['.', '?']) { text } else { text + "." }
}

pub fn error_text(message: Option<&String>) -> Html {
    message.map(|message| html! { <p class="error" role="alert">{sentence(message)}</p> }).unwrap_or_default()
}

pub fn error(state: &State, field: &Field) -> Html {
    error_text(state.errors.get(field))
}

pub fn hint(text: impl Into<AttrValue>) -> Html {
    html! { <p class="hint">{text.into()}</p> }
}

pub fn feedback(feedback: Option<&Feedback>) -> Html {
    feedback.map(|feedback| html! { <p class={classes!("feedback", feedback.right.then_some("right"))}>{&feedback.text}</p> }).unwrap_or_default()
}

pub fn text_input(state: &State, send: &Send, field: Field, label: &str, value: String) -> Html {
    html! { <TextInput {send} invalid={state.errors.contains_key(&field)} {field} label={label.to_string()} {value} /> }
}

pub fn select(send: &Send, field: Field, label: &str, value: impl ToString, choices: Vec<Choice>) -> Html {
    html! { <Select {send} {field} label={label.to_string()} value={value.to_string()} {choices} /> }
}

/// Choices whose values are their positions.
pub fn numbered<T: Into<String>>(labels: impl IntoIterator<Item = T>) -> Vec<Choice> {
    labels.into_iter().enumerate().map(|(index, label)| Choice::new(index, label)).collect()
}

/// Every algorithm, under its family. `remark` follows a name.
pub fn algorithm_choices(remark: &dyn Fn(&Algorithm) -> &'static str) -> Vec<Choice> {
    let of_family = |family: Family| ALGORITHMS.iter().filter(move |algorithm| algorithm.family == family);
    let choice = |algorithm: &&Algorithm| {
        Choice::new(algorithm.id, [algorithm.name, remark(algorithm)].concat()).under(algorithm.family.name())
    };
    Family::ALL.into_iter().flat_map(of_family).map(choice).collect()
}

/// A control with its name before it, and its error after it.
pub fn labelled(state: &State, field: &Field, label: &str, control: Html) -> Html {
    html! { <><label class="field"><span>{label}</span>{control}</label>{error(state, field)}</> }
}

pub fn text_field(state: &State, send: &Send, field: Field, label: &str, value: String) -> Html {
    labelled(state, &field, label, text_input(state, send, field.clone(), label, value))
}

pub fn seed_field(state: &State, send: &Send, field: Field, seed: u64) -> Html {
    let input = text_field(state, send, field.clone(), "Seed", seed.to_string());
    let onclick = send.reform(move |_| Action::NewSeed(field.clone(), fresh_seed()));
    html! { <div class="seed">{input}<button type="button" aria-label="Draw anew" title="Draw a new seed" {onclick}>{"↻"}</button></div> }
}

/// The control that the catalogue describes. `set` holds the values that differ from the defaults.
pub fn parameter_field(
    state: &State,
    send: &Send,
    field: Field,
    parameter: &Parameter,
    set: &[(String, String)],
) -> Html {
    let value =
        set.iter().find(|given| given.0 == parameter.name).map_or(parameter.default, |given| &given.1).to_string();
    let Kind::Choice(choices) = parameter.kind else { return text_field(state, send, field, parameter.label, value) };
    let auto =
        choices.iter().all(|choice| choice.0 != parameter.default).then(|| Choice::new(parameter.default, "Auto"));
    let choices = auto.into_iter().chain(choices.iter().map(|&(id, name)| Choice::new(id, name))).collect();
    labelled(state, &field, parameter.label, select(send, field.clone(), parameter.label, value, choices))
}

/// One line to type and a Check button. Without a label there is only the button.
pub fn answer_form(state: &State, send: &Send, field: Field, id: &'static str, label: Option<&'static str>) -> Html {
    let error = error(state, &field);
    let onsubmit = send.reform(move |event: SubmitEvent| {
        event.prevent_default();
        let input = event.target_unchecked_into::<web_sys::Element>().query_selector("input").ok().flatten();
        Action::Set(
            field.clone(),
            input.map(|input| input.unchecked_into::<HtmlInputElement>().value()).unwrap_or_default(),
        )
    });
    html! {
        <form class="row answer" {onsubmit}>
            if let Some(label) = label { <input {id} type="text" aria-label={label} placeholder={label} autocomplete="off" autocapitalize="off" /> }
            <button class="primary">{"Check"}</button>
            {error}
        </form>
    }
}

/// A table that scrolls within its card. The first row and the first column are headings.
pub fn table(label: &'static str, rows: &[Vec<String>]) -> Html {
    let row = |cells: &Vec<String>| html! { <tr><th scope="row">{&cells[0]}</th>for cell in &cells[1..] { <td>{cell}</td> }</tr> };
    html! {
        <div class="scroll" tabindex="0" role="group" aria-label={label}>
            <table>
                <thead><tr>for heading in &rows[0] { <th scope="col">{heading}</th> }</tr></thead>
                <tbody>{for rows[1..].iter().map(row)}</tbody>
            </table>
        </div>
    }
}

/// Buttons to the page before and after, where there is more than one.
pub fn pager(
    noun: &str,
    shown: std::ops::Range<usize>,
    all: usize,
    send: &Send,
    go_to: impl Fn(usize) -> Action + Copy + 'static,
) -> Html {
    let (first, next) = (shown.start, shown.end);
    html! {
        if shown.len() < all {
            <div class="row pager">
                {button_if(first > 0, format!("Earlier {noun}"), send, move || go_to(first - 1))}
                <span class="hint">{format!("{} to {next} of {all}", first + 1)}</span>
                {button_if(next < all, format!("Later {noun}"), send, move || go_to(next))}
            </div>
        }
    }
}
