//! The page's one state, and its one reducer.

mod action;
mod address;
pub mod editor;
mod export;
mod form;
mod hand;
mod learn;
mod recent;
mod reshape;
mod run;
pub mod sheet;
mod shop;
mod shown;
#[cfg(all(test, feature = "worker"))]
pub mod tests;
mod undo;

use std::collections::BTreeMap;

pub use action::{Action, Dialog, Download, Effect, Field, Panel, Toggle, Transport};
pub use form::{JUMPS, SPEEDS, parse_seed, with_value};
pub use hand::HandAction;
pub use recent::{LAST_KEY, PREFIX};
pub use run::{Activity, Showing};

use super::compare::Compare;
use crate::chart::Theme;
use crate::formats::View;
use crate::instances::{GENERATORS, Recipe};
use crate::solvers::Settings;
use crate::teach::Worked;
use crate::worker::protocol::{Reply, Request};

/// How a view reports what the user did.
pub type Send = yew::Callback<Action>;

#[derive(Default)]
pub struct Options {
    pub critical_path: bool,
    /// None follows the objective.
    pub dates: Option<bool>,
    pub bound: bool,
    pub table: bool,
    pub working: bool,
    pub table_page: usize,
    pub predict: bool,
    pub settings_open: bool,
    pub panel: Panel,
    pub panel_page: usize,
    /// An index into `SPEEDS`.
    pub speed: usize,
    pub theme: Theme,
    /// The user has asked for reduced motion.
    pub still: bool,
}

pub struct State {
    pub view: View,
    pub embed: bool,
    /// How many workers the device is good for.
    pub workers: usize,
    pub shop: shop::Shop,
    pub loading: shop::Loading,
    pub settings: Settings,
    pub run: run::RunState,
    pub hand: hand::Hand,
    pub shown: shown::Shown,
    pub options: Options,
    pub recipe: Recipe,
    pub editor: editor::Editor,
    pub learn: learn::Learn,
    pub compare: Compare,
    pub recent: recent::Recents,
    pub dialog: Option<Dialog>,
    pub worked: Option<Worked>,
    pub copied: Option<bool>,
    pub errors: BTreeMap<Field, String>,
    pub notices: Vec<String>,
    effects: Vec<Effect>,
}

impl State {
    pub fn new(workers: usize) -> State {
        let shop = shop::Shop::example();
        State {
            view: View::Solve,
            embed: false,
            workers,
            shown: shown::Shown::new(&shop),
            shop,
            loading: Default::default(),
            settings: Settings::new("auto"),
            run: Default::default(),
            hand: Default::default(),
            options: Options { speed: 2, ..Options::default() },
            recipe: Recipe::new(GENERATORS[0].id),
            editor: Default::default(),
            learn: Default::default(),
            compare: Compare::default(),
            recent: Default::default(),
            dialog: None,
            worked: None,
            copied: None,
            errors: BTreeMap::new(),
            notices: Vec::new(),
            effects: Vec::new(),
        }
    }

    pub fn update(&mut self, action: Action) -> Vec<Effect> {
        match action {
            Action::OpenLink(fragment) => self.open_link(&fragment),
            Action::OpenFile { name, bytes } if self.study_takes_files() => self.read_study_file(name, bytes),
            Action::OpenFile { name, bytes } => self.open_file(name, bytes),
            Action::Reread(layout) => self.reread(|options| options.layout = Some(layout)),
            Action::ForgetInstance => self.forget_instance(),
            Action::Set(field, text) => self.set(field, &text),
            Action::Fail(field, message) => self.fail(field, message),
            Action::NewSeed(field, seed) => self.set(field, &seed.to_string()),
            Action::Transport(transport) => self.transport(transport),
            Action::Hand(action) => self.by_hand(action),
            Action::Edit(action) => self.edit(action),
            Action::Study(action) => self.act_on_study(action),
            Action::Generate => self.generate(),
            Action::Show(view) => self.show(view),
            Action::Dialog(dialog) => self.open_dialog(dialog),
            Action::Toggle(toggle) => self.toggle(toggle),
            Action::Panel(panel) => (self.options.panel, self.options.panel_page) = (panel, 0),
            Action::PanelPage(page) => self.options.panel_page = page,
            Action::TablePage(page) => self.options.table_page = page,
            Action::PointGap(gap) => self.shown.gap = gap,
            Action::PointOperation(at) => self.shown.pointed = at,
            Action::Lesson(place) => self.go_to_lesson(place, true),
            Action::BenchStep(step) => self.learn.bench_step = step,
            Action::Download(what) => self.download(what),
            Action::Copy(text) => self.effect(Effect::Copy(text)),
            Action::Copied(done) => self.copied = Some(done),
            Action::Print => self.effect(Effect::Print),
            Action::Notice(text) => self.notice(text),
            Action::Dismiss(index) if index < self.notices.len() => _ = self.notices.remove(index),
            Action::Dismiss(_) => {}
            Action::Reply(worker, reply) => self.receive(worker, reply),
            Action::WorkerLost(worker, how) => self.worker_lost(worker, how),
            Action::Appearance { theme, still } => (self.options.theme, self.options.still) = (theme, still),
            Action::Stored(entries) => {
                self.recent.restore(&entries);
                self.note_stored_study(&entries);
            }
            Action::StorageFailed => self.storage_failed(),
        }
        self.restore_study();
        self.refresh_chart();
        std::mem::take(&mut self.effects)
    }

    fn receive(&mut self, worker: usize, reply: Reply) {
        match reply {
            Reply::Loaded { ticket, result } => self.loaded(ticket, result),
            Reply::Report(report) => self.report(*report),
            Reply::File { name, text } => self.effect(Effect::Save { name, text }),
            Reply::Worked(worked) => (self.worked, self.dialog) = (Some(worked), Some(Dialog::Worked)),
            Reply::Lesson(lesson) => self.lesson_arrived(lesson),
            Reply::Runs { ticket, results } => self.runs_arrived(worker, ticket, results),
            Reply::Packed { name, packed } => self.study_file_arrived(&name, packed),
            Reply::Failed(message) => {
                self.dialog = None;
                self.halt();
                self.notice(format!("That did not work: {message}."));
            }
        }
    }

    pub(super) fn effect(&mut self, effect: Effect) {
        self.effects.push(effect);
    }

    /// A request that is about the current instance.
    fn ask(&mut self, worker: usize, request: Request) {
        self.effect(Effect::Post { worker, instance: Some(self.shop.instance.clone()), request });
    }

    pub(super) fn notice(&mut self, text: String) {
        if !self.notices.contains(&text) {
            self.notices.push(text);
        }
    }

    fn fail(&mut self, field: Field, message: String) {
        if field == Field::Instance && (self.view != View::Solve || self.embed) {
            return self.notice(message);
        }
        self.options.settings_open |= field == Field::Instance;
        self.errors.insert(field, message);
    }

    fn show(&mut self, view: View) {
        self.halt();
        self.learn.place = None;
        self.view = view;
    }

    fn open_dialog(&mut self, dialog: Option<Dialog>) {
        if dialog.is_some() && self.run.activity == Activity::Playing {
            self.halt();
        }
        self.copied = None;
        match dialog {
            Some(Dialog::Worked) => {
                return self
                    .ask(0, Request::Worked { goal: self.shop.problem.goal(), settings: self.settings.clone() });
            }
            Some(Dialog::Edit) => self.editor.open(&self.shop.instance),
            _ => {}
        }
        self.dialog = dialog;
    }

    fn toggle(&mut self, toggle: Toggle) {
        let dates = self.layers().dates;
        let options = &mut self.options;
        match toggle {
            Toggle::CriticalPath => options.critical_path ^= true,
            Toggle::Dates => options.dates = Some(!dates),
            Toggle::Bound => options.bound ^= true,
            Toggle::Table => options.table ^= true,
            Toggle::Working => options.working ^= true,
            Toggle::Settings => options.settings_open ^= true,
            Toggle::Predict => {
                options.predict ^= true;
                self.reveal();
            }
        }
    }

    fn worker_lost(&mut self, worker: usize, how: &str) {
        self.halt();
        self.stop_study();
        self.notice(format!("The solver {how} and has been replaced. Your instance and best schedule are kept."));
        if worker == 0 {
            self.abandon_loading();
        }
    }
}
