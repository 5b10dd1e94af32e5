//! The instance editor: the cursor, undo, pasting and bad cells. Every good edit takes effect at once.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::reshape;
use super::sheet::{SHEETS, Sheet, Table};
use super::shop::Purpose;
use super::undo::Undo;
use super::{Effect, Field, State};
use crate::formats::split_block;
use crate::model::{Instance, SetupMode, SetupSpec, Spec, StageSpec};
use crate::worker::protocol::Input;

/// Only this much of a sheet is on the page at a time, which keeps a large one quick.
pub const WINDOW: (usize, usize) = (20, 25);
/// Numbers kept for undo: about 80 MB.
const UNDO_NUMBERS: usize = 10_000_000;

#[derive(Clone, Debug, PartialEq)]
pub enum EditAction {
    /// The cursor is at this row and column, or should go there.
    At(usize, usize),
    GoTo(usize, usize),
    Paste(usize, usize, String),
    AddJob,
    RemoveJob(usize),
    AddStage,
    RemoveStage(usize),
    /// A small empty instance.
    New,
    Undo,
    Redo,
}

#[derive(Default)]
pub struct Editor {
    pub spec: Spec,
    pub table: Table,
    pub cursor: (usize, usize),
    /// What was typed, and what is wrong with it. The instance keeps the cell's last good value.
    pub bad: BTreeMap<(Table, usize, usize), (String, String)>,
    pub history: Undo<Spec, (Table, (usize, usize))>,
    /// The instance that `spec` describes.
    pub(super) matches: Option<Arc<Instance>>,
}

fn numbers(spec: &Spec) -> usize {
    let size = |stage: &StageSpec| {
        if let Some(SetupSpec::Matrix(rows)) = &stage.setups { rows.len() } else { 0 }
    };
    spec.stages.iter().map(|stage| stage.times.len() * (1 + size(stage) + 2 * stage.machines.unwrap_or(1))).sum()
}

impl Editor {
    pub(super) fn open(&mut self, instance: &Arc<Instance>) {
        if !self.matches.as_ref().is_some_and(|edited| Arc::ptr_eq(edited, instance)) {
            *self = Editor { spec: instance.to_spec(), matches: Some(instance.clone()), ..Editor::default() };
        }
    }

    /// The rows and columns on the page.
    pub fn window(&self) -> [Range<usize>; 2] {
        let (rows, columns) = self.table.size(&self.spec);
        [(self.cursor.0, WINDOW.0, rows), (self.cursor.1, WINDOW.1, columns)]
            .map(|(at, size, all)| at / size * size..(at / size * size + size).min(all))
    }

    fn type_into(&mut self, row: usize, column: usize, text: &str) {
        let (rows, columns) = self.table.size(&self.spec);
        self.bad.remove(&(self.table, row, column));
        if row < rows
            && column < columns
            && let Err(cause) = self.table.set(&mut self.spec, row, column, text)
        {
            self.bad.insert((self.table, row, column), (text.into(), cause));
        }
    }

    /// A block that runs past the last job adds jobs. Nothing is pasted if it does not fit.
    fn paste(&mut self, top: usize, left: usize, text: &str) -> Result<(), String> {
        let (block, (rows, columns)) = (split_block(text), self.table.size(&self.spec));
        let width = block.iter().map(Vec::len).max().unwrap_or(0);
        if left + width > columns || self.table.sheet != Sheet::Jobs && top + block.len() > rows {
            return Err(format!(
                "a block of {} × {width} does not fit here; to open it as a new instance, close the editor and paste again",
                block.len()
            ));
        }
        (rows..top + block.len()).try_for_each(|_| reshape::add_job(&mut self.spec))?;
        for (row, cells) in block.iter().enumerate() {
            cells.iter().enumerate().for_each(|(column, text)| self.type_into(top + row, left + column, text));
        }
        Ok(())
    }
}

impl State {
    /// Makes a change that can be undone. One that fails leaves no trace but its message.
    fn change(&mut self, change: impl FnOnce(&mut Editor) -> Result<(), String>) {
        let editor = &mut self.editor;
        let (before, place) = (editor.spec.clone(), (editor.table, editor.cursor));
        if let Err(cause) = change(editor) {
            editor.spec = before;
            return self.fail(Field::Sheet, cause);
        }
        let named = |spec: &Spec| spec.jobs.iter().any(|job| *job != Default::default());
        if !named(&editor.spec) && !named(&before) {
            editor
                .spec
                .jobs
                .resize(if editor.spec.stages == before.stages { before.jobs.len() } else { 0 }, Default::default());
        }
        if editor.spec != before {
            let most = UNDO_NUMBERS / numbers(&before);
            editor.history.keep(before, place, most);
            self.apply_edit();
        }
    }

    fn apply_edit(&mut self) {
        let editor = &mut self.editor;
        editor.table.stage = editor.table.stage.min(editor.spec.stages.len() - 1);
        let (rows, columns) = editor.table.size(&editor.spec);
        editor.cursor = (editor.cursor.0.min(rows - 1), editor.cursor.1.min(columns - 1));
        self.load(Input::Spec(self.editor.spec.clone()), Purpose::Edit);
    }

    fn go_to(&mut self, row: usize, column: usize) {
        let (rows, columns) = self.editor.table.size(&self.editor.spec);
        let (row, column) = (row.min(rows - 1), column.min(columns - 1));
        self.editor.cursor = (row, column);
        self.effect(Effect::Focus(format!("#cell-{row}-{column}")));
    }

    pub(super) fn edit(&mut self, action: EditAction) {
        let editor = &mut self.editor;
        if !matches!(action, EditAction::At(..) | EditAction::GoTo(..) | EditAction::Paste(..) | EditAction::AddJob) {
            editor.bad.clear();
        }
        match action {
            EditAction::At(row, column) => editor.cursor = (row, column),
            EditAction::GoTo(row, column) => self.go_to(row, column),
            EditAction::Paste(row, column, text) => self.change(|editor| editor.paste(row, column, &text)),
            EditAction::AddJob => {
                self.change(|editor| reshape::add_job(&mut editor.spec));
                self.go_to(usize::MAX, 0);
            }
            EditAction::RemoveJob(job) => self.change(|editor| reshape::remove_job(&mut editor.spec, job)),
            EditAction::AddStage => self.change(|editor| reshape::add_stage(&mut editor.spec)),
            EditAction::RemoveStage(stage) => self.change(|editor| reshape::remove_stage(&mut editor.spec, stage)),
            EditAction::New => {
                // What was being edited stays in the recent list.
                self.remember(false);
                self.change(|editor| {
                    (editor.spec, editor.table) = (Spec::from_times(vec![vec![1.0; 3]; 2]), Table::default());
                    Ok(())
                });
            }
            EditAction::Undo | EditAction::Redo => {
                let restore = if action == EditAction::Undo { Undo::undo } else { Undo::redo };
                if let Some((table, (row, column))) = restore(&mut editor.history, &mut editor.spec) {
                    editor.table = table;
                    self.apply_edit();
                    self.go_to(row, column);
                }
            }
        }
    }

    pub(super) fn set_in_editor(&mut self, field: &Field, text: &str) {
        let (editor, index) = (&mut self.editor, text.parse::<usize>().unwrap_or(0));
        match *field {
            Field::Sheet => (editor.table.sheet, editor.cursor) = (SHEETS[index.min(SHEETS.len() - 1)].0, (0, 0)),
            Field::SheetStage => {
                (editor.table.stage, editor.cursor) = (index.min(editor.spec.stages.len() - 1), (0, 0))
            }
            _ => self.change(|editor| {
                match *field {
                    Field::Cell(row, column) => editor.type_into(row, column, text),
                    Field::SetupMode => editor.spec.setup_mode = (index == 1).then_some(SetupMode::OnArrival),
                    _ => editor.spec.name = Some(text.into()),
                }
                Ok(())
            }),
        }
    }
}
