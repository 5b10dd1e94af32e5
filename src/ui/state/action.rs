//! What can happen to the page, and what the page then asks of the browser.

use std::sync::Arc;

use super::editor::EditAction;
use super::hand::HandAction;
use crate::chart::{Scene, Theme};
use crate::formats::{InstanceFormat, View};
use crate::model::Instance;
use crate::teach::BenchPart;
use crate::ui::compare::{StudyAction, StudyField};
use crate::worker::protocol::{Landmark, Reply, Request};

/// An input of a form. Its error is shown beside it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Field {
    Instance,
    /// Which instance of a file that holds several.
    Pick,
    Objective,
    Lambda,
    Algorithm,
    Parameter(&'static str),
    Seed,
    BudgetKind,
    Budget,
    Speed,
    Jump,
    Timeline,
    Order,
    Prediction,
    Generator,
    GeneratorParameter(&'static str),
    GeneratorSeed,
    Name,
    Sheet,
    SheetStage,
    SetupMode,
    Cell(usize, usize),
    Bench(BenchPart),
    TaskAnswer,
    Study(StudyField),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialog {
    Generate,
    Edit,
    Share,
    Export,
    Worked,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Toggle {
    CriticalPath,
    Dates,
    Bound,
    Table,
    Working,
    Predict,
    /// The folded sidebar of a phone.
    Settings,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Panel {
    #[default]
    Progress,
    Jobs,
    Machines,
    Values,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Download {
    Instance(InstanceFormat),
    ScheduleCsv,
    ScheduleJson,
    Svg,
    Png,
    Worked,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Transport {
    Step,
    Back,
    /// Or pause.
    Play,
    Run,
    Stop,
    Jump(Landmark),
    ShowBest,
    /// Play's timer, with the ticket that set it.
    Tick(u32),
}

#[derive(Debug)]
pub enum Action {
    OpenLink(String),
    OpenFile {
        name: String,
        bytes: Vec<u8>,
    },
    /// Read the file again, in another layout.
    Reread(String),
    ForgetInstance,
    Set(Field, String),
    Fail(Field, String),
    NewSeed(Field, u32),
    Transport(Transport),
    Hand(HandAction),
    Edit(EditAction),
    Study(StudyAction),
    Generate,
    Show(View),
    Dialog(Option<Dialog>),
    Toggle(Toggle),
    Panel(Panel),
    TablePage(usize),
    PanelPage(usize),
    /// The gap of an insertion, or the operation in the table, that is pointed at.
    PointGap(Option<usize>),
    PointOperation(Option<usize>),
    Lesson(Option<(String, usize)>),
    BenchStep(usize),
    Download(Download),
    Copy(String),
    Copied(bool),
    Print,
    Notice(String),
    Dismiss(usize),
    Reply(usize, Reply),
    /// A worker crashed or hung, and has been replaced.
    WorkerLost(usize, &'static str),
    Appearance {
        theme: Theme,
        still: bool,
    },
    /// Everything of ours that is in browser storage.
    Stored(Vec<(String, String)>),
    StorageFailed,
}

#[derive(Debug)]
pub enum Effect {
    /// With `instance`, the worker is first made to hold it.
    Post {
        worker: usize,
        instance: Option<Arc<Instance>>,
        request: Request,
    },
    /// Replaces any timer before it.
    Timer(u32, Transport),
    /// None removes the key.
    Store(String, Option<String>),
    Save {
        name: String,
        text: String,
    },
    SavePng {
        name: String,
        scene: Scene,
    },
    Copy(String),
    Print,
    /// A CSS selector, looked up after the next render.
    Focus(String),
}
