//! The instance editor's grid.

use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlInputElement};
use yew::prelude::*;

use super::parts::{
    button, button_if, error, error_text, hint, labelled, numbered, pager, select, sometimes, text_field,
};
use crate::model::SetupMode;
use crate::ui::state::editor::{EditAction, Editor, WINDOW};
use crate::ui::state::sheet::{SHEETS, Sheet, job_name, stage_name};
use crate::ui::state::{Action, Field, Send, State};
use crate::ui::widgets::TextInput;

/// The input that an event is about, with its row and column.
fn cell_of(event: &Event) -> Option<(HtmlInputElement, usize, usize)> {
    let input = event.target_dyn_into::<HtmlInputElement>()?;
    let (row, column) = input
        .id()
        .strip_prefix("cell-")?
        .split_once('-')
        .and_then(|(row, column)| Some((row.parse().ok()?, column.parse().ok()?)))?;
    Some((input, row, column))
}

fn key(event: KeyboardEvent) -> Option<EditAction> {
    let (input, row, column) = cell_of(&event)?;
    let at_start = input.selection_start().ok()?? == 0;
    let at_end = input.selection_end().ok()?? as usize >= input.value().encode_utf16().count();
    let action = match (event.key().as_str(), event.ctrl_key() || event.meta_key()) {
        ("ArrowUp", false) => EditAction::GoTo(row.saturating_sub(1), column),
        ("ArrowDown" | "Enter", false) => EditAction::GoTo(row + 1, column),
        ("ArrowLeft", false) if at_start => EditAction::GoTo(row, column.saturating_sub(1)),
        ("ArrowRight", false) if at_end => EditAction::GoTo(row, column + 1),
        ("PageUp", false) => EditAction::GoTo(row.saturating_sub(WINDOW.0), column),
        ("PageDown", false) => EditAction::GoTo(row + WINDOW.0, column),
        ("z", true) => EditAction::Undo,
        ("y" | "Z", true) => EditAction::Redo,
        _ => return None,
    };
    event.prevent_default();
    // Leaving the cell reports what was typed, before the grid moves on.
    input.blur().ok()?;
    input.focus().ok()?;
    Some(action)
}

fn paste(event: Event) -> Option<EditAction> {
    let (_, row, column) = cell_of(&event)?;
    let text = event
        .dyn_ref::<ClipboardEvent>()?
        .clipboard_data()?
        .get_data("text/plain")
        .ok()
        .filter(|text| text.trim().contains(['\t', '\n']))?;
    event.prevent_default();
    Some(EditAction::Paste(row, column, text))
}

fn grid(editor: &Editor, send: &Send) -> Html {
    let (Editor { spec, table, .. }, [rows, columns]) = (editor, editor.window());
    let headings: Vec<String> = columns.clone().map(|column| table.column_name(spec, column)).collect();
    let row = |row: usize| {
        let name = table.row_name(spec, row);
        let cell = |(column, heading): (usize, &String)| {
            let bad = editor.bad.get(&(*table, row, column));
            let value = bad.map_or_else(|| table.get(spec, row, column), |bad| bad.0.clone());
            // A phone's number pad has no minus for a due date.
            let numeric = (column > 0 || table.sheet > Sheet::Stages) && heading != "Due";
            html! { <td><TextInput {send} field={Field::Cell(row, column)} id={format!("cell-{row}-{column}")} label={format!("{heading}, row {name}")} invalid={bad.is_some()} {numeric} {value} /></td> }
        };
        html! { <tr key={format!("{table:?}{row}")}><th scope="row">{&name}</th>{for columns.clone().zip(&headings).map(cell)}</tr> }
    };
    let onfocusin = sometimes(send, |event: FocusEvent| {
        let (input, row, column) = cell_of(&event)?;
        // As in a spreadsheet, typing replaces the cell.
        input.select();
        Some(Action::Edit(EditAction::At(row, column)))
    });
    html! {
        <div class={classes!("scroll", "grid", (table.sheet <= Sheet::Stages && columns.start == 0).then_some("named"))} {onfocusin}
            onkeydown={sometimes(send, |event| key(event).map(Action::Edit))} onpaste={sometimes(send, |event| paste(event).map(Action::Edit))}>
            <table>
                <thead><tr><td />for heading in &headings { <th scope="col">{heading}</th> }</tr></thead>
                <tbody>{for rows.map(row)}</tbody>
            </table>
        </div>
    }
}

fn tools(editor: &Editor, send: &Send) -> Html {
    let edit = |possible: bool, label: String, action: EditAction| {
        button_if(possible, label, send, move || Action::Edit(action.clone()))
    };
    let (row, column) = editor.cursor;
    let (job, stage) = match editor.table.sheet {
        Sheet::Jobs => (Some(row), column.checked_sub(1).filter(|&stage| stage < editor.spec.stages.len())),
        Sheet::Stages => (None, Some(row)),
        _ => (None, None),
    };
    html! {
        <div class="row">
            {edit(editor.history.can_undo(), "Undo".into(), EditAction::Undo)}
            {edit(editor.history.can_redo(), "Redo".into(), EditAction::Redo)}
            if job.is_some() { {edit(true, "Add a job".into(), EditAction::AddJob)} }
            if editor.table.sheet <= Sheet::Stages { {edit(true, "Add a stage".into(), EditAction::AddStage)} }
            {job.map(|job| edit(true, format!("Remove job {}", job_name(&editor.spec, job)), EditAction::RemoveJob(job))).unwrap_or_default()}
            {stage.map(|stage| edit(true, format!("Remove {}", stage_name(&editor.spec, stage)), EditAction::RemoveStage(stage))).unwrap_or_default()}
            {button("Start a new instance", send, || Action::Edit(EditAction::New))}
        </div>
    }
}

pub fn view(state: &State, send: &Send) -> Html {
    let editor = &state.editor;
    let (Editor { spec, table, cursor, .. }, [rows, columns]) = (editor, editor.window());
    let (size, (row, column)) = (table.size(spec), *cursor);
    let choose = |field: Field, label: &str, value: usize, choices| html! { <label class="field"><span>{label}</span>{select(send, field, label, value, choices)}</label> };
    let first_bad = editor.bad.iter().next().map(|((table, row, column), (_, cause))| {
        format!(
            "Row {}, column {}: {cause}. The instance keeps its last good value",
            table.row_name(spec, *row),
            table.column_name(spec, *column)
        )
    });
    let modes = numbered(["Ahead of the job", "Once the job is there"]);
    html! {
        <>
            <div class="row fields">
                {text_field(state, send, Field::Name, "Title", spec.name.clone().unwrap_or_default())}
                {choose(Field::Sheet, "Table", table.sheet as usize, numbered(SHEETS.map(|sheet| sheet.1)))}
                if table.sheet >= Sheet::Speeds { {choose(Field::SheetStage, "Stage", table.stage, numbered((0..spec.stages.len()).map(|stage| stage_name(spec, stage))))} }
                if table.sheet >= Sheet::OwnSetups {
                    {labelled(state, &Field::SetupMode, "Setups run", select(send, Field::SetupMode, "Setups run", usize::from(spec.setup_mode == Some(SetupMode::OnArrival)), modes))}
                }
            </div>
            {tools(editor, send)}
            {hint(format!("{} Changes apply at once. Arrow keys move, and a block of cells can be pasted.", SHEETS[table.sheet as usize].2))}
            {grid(editor, send)}
            <div class="row">
                {pager("rows", rows, size.0, send, move |row| Action::Edit(EditAction::GoTo(row, column)))}
                {pager("columns", columns, size.1, send, move |column| Action::Edit(EditAction::GoTo(row, column)))}
            </div>
            {error_text(first_bad.as_ref())}
            {error(state, &Field::Sheet)}
            for notice in &state.loading.understood.notices { <p class="note">{notice}</p> }
        </>
    }
}
