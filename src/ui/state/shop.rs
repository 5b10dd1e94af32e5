//! The instance on the page, and the ways in which another one arrives.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use super::{Dialog, Effect, Field, Showing, State};
use crate::chart::Labels;
use crate::formats::{Link, ReadOptions, Source, View};
use crate::instances::{EXAMPLES, built_in, taillard};
use crate::model::{Cost, Goal, Instance, Objective, Problem, Time};
use crate::timing::{lower_bound, makespan_bound};
use crate::worker::protocol::{Input, Loaded, Request, Understood};

pub struct Shop {
    pub source: Source,
    pub instance: Arc<Instance>,
    pub labels: Rc<Labels>,
    pub problem: Problem,
    /// The best lower bound that is known; a run's proof raises it.
    pub bound: Cost,
    /// Beside another objective, it is found when first drawn.
    makespan_bound: OnceCell<Time>,
    /// The lowest cost that any run has found on this problem.
    pub best_found: Option<Cost>,
    /// Which of Taillard's instances it is, and its best-known makespan.
    pub benchmark: Option<(String, Time)>,
}

impl Shop {
    fn new(source: Source, instance: Arc<Instance>, problem: Problem) -> Shop {
        Shop {
            source,
            labels: Rc::new(Labels::new(&instance)),
            bound: lower_bound(&problem),
            makespan_bound: OnceCell::new(),
            best_found: None,
            benchmark: taillard::best_known(&instance),
            problem,
            instance,
        }
    }

    /// Made on the page's own thread, so that the first chart need not wait for a worker.
    pub(super) fn example() -> Shop {
        let instance = Arc::new(built_in(EXAMPLES[0].id).expect("the examples are tested"));
        let problem = Problem::new(instance.clone(), instance.goal()).expect("the examples are tested");
        Shop::new(Source::BuiltIn(EXAMPLES[0].id.into()), instance, problem)
    }

    pub fn makespan_bound(&self) -> Time {
        match self.problem.objective() {
            Objective::Makespan => Time((self.bound.0 / Cost::from(Time(1)).0) as i64),
            _ => *self.makespan_bound.get_or_init(|| makespan_bound(&self.instance)),
        }
    }

    pub fn best_known(&self) -> Option<Cost> {
        self.benchmark.as_ref().filter(|_| self.problem.objective() == Objective::Makespan).map(|known| known.1.into())
    }
}

pub(super) enum Purpose {
    /// The rest of the link is applied once its instance is here.
    Link(Box<Link>),
    Choice,
    File(Input),
    Edit,
}

#[derive(Default)]
pub struct Loading {
    ticket: u32,
    pub(super) purpose: Option<Purpose>,
    /// The file that the instance came from, kept so that it can be read another way.
    file: Option<Input>,
    pub understood: Understood,
    /// Why the link in the address bar cannot be opened. Nothing else is shown in its place.
    pub broken_link: Option<String>,
}

impl Loading {
    pub fn is_busy(&self) -> bool {
        self.purpose.is_some()
    }

    pub fn is_opening_link(&self) -> bool {
        matches!(self.purpose, Some(Purpose::Link(_)))
    }
}

impl State {
    pub(super) fn load(&mut self, input: Input, purpose: Purpose) {
        self.loading.ticket += 1;
        self.loading.purpose = Some(purpose);
        self.effect(Effect::Post {
            worker: 0,
            instance: None,
            request: Request::Load { ticket: self.loading.ticket, input },
        });
    }

    pub(super) fn open_file(&mut self, name: String, bytes: Vec<u8>) {
        let input = Input::File { name, bytes: Arc::new(bytes), options: ReadOptions::default() };
        self.load(input.clone(), Purpose::File(input));
    }

    pub(super) fn reread(&mut self, change: impl FnOnce(&mut ReadOptions)) {
        let Some(mut input) = self.loading.file.clone() else { return };
        if let Input::File { options, .. } = &mut input {
            change(options);
        }
        self.load(input.clone(), Purpose::File(input));
    }

    pub(super) fn generate(&mut self) {
        if !self.errors.keys().any(|field| matches!(field, Field::GeneratorParameter(_) | Field::GeneratorSeed)) {
            self.load(Input::Source(Source::Generated(self.recipe.clone())), Purpose::Choice);
        }
    }

    pub(super) fn abandon_loading(&mut self) {
        if self.loading.is_busy() {
            self.loaded(self.loading.ticket, Err("the solver stopped while reading it; try again".into()));
        }
    }

    pub(super) fn loaded(&mut self, ticket: u32, result: Result<Loaded, String>) {
        let Some(purpose) = self.loading.purpose.take_if(|_| ticket == self.loading.ticket) else { return };
        match (purpose, result) {
            (Purpose::Link(link), result) => {
                if let Err(cause) = result.and_then(|loaded| self.apply_link(*link, loaded)) {
                    self.loading.broken_link = Some(cause);
                }
            }
            (Purpose::Edit, Ok(loaded)) => self.edited(loaded),
            (Purpose::Edit, Err(cause)) => self.fail(Field::Sheet, cause),
            (_, Err(cause)) if self.dialog == Some(Dialog::Generate) => self.fail(Field::Generator, cause),
            (_, Err(cause)) => self.fail(Field::Instance, cause),
            (purpose, Ok(loaded)) => {
                let goal = loaded.instance.goal();
                self.adopt(loaded, goal);
                self.remember(false);
                self.loading.file = if let Purpose::File(input) = purpose { Some(input) } else { None };
                (self.run.showing, self.hand, self.settings.start, self.dialog) =
                    (Showing::Start, Default::default(), None, None);
                if self.view == View::Learn {
                    self.show(View::Solve);
                }
                self.options.settings_open |= self.loading.file.is_some();
            }
        }
    }

    /// Makes the instance the current one. An objective that it cannot serve gives way to the makespan.
    pub(super) fn adopt(&mut self, loaded: Loaded, goal: Goal) {
        self.restart();
        let Loaded { instance, source, mut understood } = loaded;
        let problem = Problem::new(instance.clone(), goal).or_else(|cause| {
            understood.notices.push(format!("The objective is now the makespan, as {cause}."));
            Problem::new(instance.clone(), goal.with(Some(Objective::Makespan), None))
        });
        if let Ok(problem) = problem {
            self.shop = Shop::new(source, instance, problem);
        }
        self.loading = Loading { ticket: self.loading.ticket, understood, ..Loading::default() };
        self.options.table_page = 0;
        self.errors.clear();
    }

    pub(super) fn set_goal(&mut self, goal: Goal) -> Result<(), String> {
        let problem = Problem::new(self.shop.instance.clone(), goal)?;
        self.restart();
        self.shop = Shop::new(self.shop.source.clone(), self.shop.instance.clone(), problem);
        Ok(())
    }

    fn edited(&mut self, loaded: Loaded) {
        if loaded.instance.jobs() != self.shop.instance.jobs() {
            (self.run.showing, self.hand, self.settings.start) = (Showing::Start, Default::default(), None);
        }
        self.editor.matches = Some(loaded.instance.clone());
        self.adopt(loaded, self.shop.problem.goal());
        self.remember(true);
    }
}
