//! Inputs that report to the reducer, and that leave alone what the user is typing while the page redraws.

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use crate::ui::state::{Action, Field, Send};

#[derive(Properties, PartialEq)]
pub struct TextProps {
    pub send: Send,
    pub field: Field,
    pub value: AttrValue,
    /// Its name for screen readers.
    pub label: AttrValue,
    #[prop_or_default]
    pub id: Option<AttrValue>,
    #[prop_or_default]
    pub invalid: bool,
    #[prop_or_default]
    pub numeric: bool,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
}

/// Reports on Enter, and on leaving it.
#[component]
pub fn TextInput(props: &TextProps) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), props.value.clone(), props.field.clone()), |(node, value, _)| {
        node.cast::<HtmlInputElement>().inspect(|input| input.set_value(value));
    });
    let field = props.field.clone();
    let onchange = props.send.reform(move |event: Event| {
        Action::Set(field.clone(), event.target_unchecked_into::<HtmlInputElement>().value())
    });
    html! {
        <input ref={node} type="text" id={&props.id} aria-label={&props.label} aria-invalid={props.invalid.then_some("true")}
            inputmode={props.numeric.then_some("decimal")} placeholder={&props.placeholder} autocomplete="off" autocapitalize="off" spellcheck="false" {onchange} />
    }
}

#[derive(Clone, PartialEq)]
pub struct Choice {
    pub value: String,
    pub label: String,
    /// Neighbours with the same heading form a group.
    pub group: Option<String>,
}

impl Choice {
    pub fn new(value: impl ToString, label: impl Into<String>) -> Choice {
        Choice { value: value.to_string(), label: label.into(), group: None }
    }

    pub fn under(self, heading: impl Into<String>) -> Choice {
        Choice { group: Some(heading.into()), ..self }
    }
}

#[derive(Properties, PartialEq)]
pub struct SelectProps {
    pub send: Send,
    pub field: Field,
    pub value: AttrValue,
    pub label: AttrValue,
    pub choices: Vec<Choice>,
}

/// It shows `value`, whatever was chosen: the reducer decides whether a choice stands.
#[component]
pub fn Select(props: &SelectProps) -> Html {
    let (node, redraw) = (use_node_ref(), use_force_update());
    let (element, value) = (node.clone(), props.value.clone());
    use_effect(move || _ = element.cast::<HtmlSelectElement>().inspect(|select| select.set_value(&value)));
    let (send, field) = (props.send.clone(), props.field.clone());
    let onchange = move |event: Event| {
        send.emit(Action::Set(field.clone(), event.target_unchecked_into::<HtmlSelectElement>().value()));
        redraw.force_update();
    };
    let group = |choices: &[Choice]| {
        let options = html! { for choice in choices { <option value={choice.value.clone()}>{&choice.label}</option> } };
        match &choices[0].group {
            Some(heading) => html! { <optgroup label={heading.clone()}>{options}</optgroup> },
            None => options,
        }
    };
    html! { <select ref={node} aria-label={&props.label} {onchange}>{for props.choices.chunk_by(|a, b| a.group == b.group).map(group)}</select> }
}
