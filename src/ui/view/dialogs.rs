//! Generate, Share, Export and the worked solution.

use qrcodegen::{QrCode, QrCodeEcc};
use yew::prelude::*;

use super::editor;
use super::parts::{button, button_if, error, hint, parameter_field, seed_field, select, table};
use crate::chart::{escape, grouped};
use crate::formats::{InstanceFormat, Link, SAFE_LENGTH, View, losses};
use crate::instances::GENERATORS;
use crate::teach::Block;
use crate::ui::shell::base_address;
use crate::ui::state::{Action, Dialog, Download, Field, Send, State};
use crate::ui::widgets::{Choice, Modal};

fn generate(state: &State, send: &Send) -> Html {
    let Ok((generator, _)) = state.recipe.check() else { return Html::default() };
    let choices = GENERATORS.iter().map(|generator| Choice::new(generator.id, generator.name)).collect();
    html! {
        <div class="stack">
            {select(send, Field::Generator, "Generator", generator.id, choices)}
            {hint(generator.summary)}
            for parameter in generator.parameters {
                <div title={parameter.help}>{parameter_field(state, send, Field::GeneratorParameter(parameter.name), parameter, &state.recipe.set)}</div>
            }
            {seed_field(state, send, Field::GeneratorSeed, state.recipe.seed)}
            {error(state, &Field::Generator)}
            <button type="button" class="primary" onclick={send.reform(|_| Action::Generate)}>{"Make the instance"}</button>
        </div>
    }
}

/// Always black on white: some cameras cannot read it the other way round.
fn qr_code(text: &str) -> Option<Html> {
    const MARGIN: i32 = 4;
    let code = QrCode::encode_binary(text.as_bytes(), QrCodeEcc::Low).ok()?;
    let modules = (0..code.size() * code.size()).map(|index| (index % code.size(), index / code.size()));
    let path: String = modules
        .filter(|&(x, y)| code.get_module(x, y))
        .map(|(x, y)| format!("M{},{}h1v1h-1z", x + MARGIN, y + MARGIN))
        .collect();
    let side = code.size() + 2 * MARGIN;
    Some(html! {
        <svg class="qr" viewBox={format!("0 0 {side} {side}")} role="img" aria-label="QR code of the link" shape-rendering="crispEdges">
            <rect width="100%" height="100%" fill="#fff" /><path d={path} fill="#000" />
        </svg>
    })
}

fn copyable(label: &'static str, action: &'static str, text: String, send: &Send) -> Html {
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<web_sys::HtmlInputElement>().select();
    html! {
        <div class="row copyable">
            <input type="text" readonly=true aria-label={label} value={text.clone()} {onfocus} />
            {button(action, send, move || Action::Copy(text.clone()))}
        </div>
    }
}

fn share(state: &State, send: &Send) -> Html {
    let Some(link) = state.link() else { return hint("There is nothing to share yet.") };
    let address = |link: &Link| format!("{}#{}", base_address(), link.fragment());
    let (text, frame) = (address(&link), address(&Link { embed: true, ..link.clone() }));
    html! {
        <div class="stack">
            {hint("The link holds everything that you see. Its part after # never reaches a server.")}
            {copyable("Link", "Copy link", text.clone(), send)}
            <p class="hint" role="status">{state.copied.map(|done| if done { "Copied." } else { "The browser would not copy it. Select the text, and copy it yourself." }).unwrap_or_default()}</p>
            if text.len() > SAFE_LENGTH {
                <p class="note">{format!("This link has {} characters, and chat apps may cut it past 2,000. Sending the file is safer.", grouped(text.len() as u64))}</p>
                {button("Download the instance", send, || Action::Download(Download::Instance(InstanceFormat::Json)))}
            } else {
                {qr_code(&text)}
            }
            if state.view == View::Solve {
                {copyable("Code for a course page", "Copy iframe", format!(r#"<iframe src="{}" width="800" height="640" title="Flowshop Playground"></iframe>"#, escape(&frame)), send)}
            }
        </div>
    }
}

fn export(state: &State, send: &Send) -> Html {
    let file = |label: &'static str, possible: bool, what: Download| {
        button_if(possible, label, send, move || Action::Download(what))
    };
    let whole = state.shown.is_whole();
    let instance = |format: InstanceFormat| {
        let lost = Some(losses(&state.shop.instance, format).join(", ")).filter(|lost| !lost.is_empty());
        html! { <div class="format">{file(format.label(), true, Download::Instance(format))}{lost.map(|lost| hint(format!("It cannot hold {lost}.")))}</div> }
    };
    html! {
        <div class="stack">
            <h3>{"Chart"}</h3>
            <div class="row">{file("Chart as PNG", true, Download::Png)}{file("Chart as SVG", true, Download::Svg)}</div>
            {hint("The whole schedule, whatever the zoom, with the marks that are ticked above it.")}
            <h3>{"Schedule"}</h3>
            <div class="row">{file("Schedule as CSV", whole, Download::ScheduleCsv)}{file("Schedule as JSON", whole, Download::ScheduleJson)}</div>
            if !whole { {hint("The chart shows only some of the jobs. Step on to a whole order first.")} }
            <h3>{"Instance"}</h3>
            {for InstanceFormat::ALL.map(instance)}
        </div>
    }
}

fn worked(state: &State, send: &Send) -> Html {
    let block = |block: &Block| match block {
        Block::Heading(text) => html! { <h3>{text}</h3> },
        Block::Text(text) => html! { <p>{text}</p> },
        Block::Table(rows) => table("Calculation", rows),
    };
    html! {
        <div class="stack">
            <div class="row">{button("Print", send, || Action::Print)}{button("Download as Markdown", send, || Action::Download(Download::Worked))}</div>
            {for state.worked.iter().flat_map(|worked| &worked.blocks).map(block)}
        </div>
    }
}

pub fn view(state: &State, send: &Send, dialog: Dialog) -> Html {
    let (title, class, body): (&str, _, _) = match dialog {
        Dialog::Generate => ("Generate an instance", "", generate(state, send)),
        Dialog::Edit => ("Edit the instance", "editor", editor::view(state, send)),
        Dialog::Share => ("Share", "", share(state, send)),
        Dialog::Export => ("Export", "", export(state, send)),
        Dialog::Worked => (state.worked.as_ref().map_or("", |worked| &worked.title), "worked", worked(state, send)),
    };
    html! { <Modal {send} title={title.to_string()} {class}>{body}</Modal> }
}
