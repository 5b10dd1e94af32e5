//! Everything that a worker does, apart from the browser's messaging.

use std::sync::Arc;
use std::time::Duration;

use web_time::Instant;

use super::protocol::{Export, Input, Loaded, Reply, Request, Understood};
use super::session::Session;
use crate::formats::{self, Reading, Source};
use crate::model::{Goal, Instance, Problem, Spec};
use crate::study::TaskRun;
use crate::teach;
use crate::timing::schedule;

const SLICE: Duration = Duration::from_millis(20);

#[derive(Default)]
pub struct Engine {
    instance: Option<Arc<Instance>>,
    session: Option<Session>,
    task: Option<(u64, TaskRun)>,
}

fn load(input: Input) -> Result<Loaded, String> {
    let build = |spec: &Spec| Instance::build(spec).map_err(|error| error.to_string());
    let (instance, understood) = match input {
        Input::Source(source) => {
            return Ok(Loaded { instance: Arc::new(source.load()?), source, understood: Understood::default() });
        }
        Input::Spec(spec) => {
            build(&spec).map(|(instance, notices)| (instance, Understood { notices, ..Understood::default() }))?
        }
        Input::File { name, bytes, options } => {
            let reading = formats::read(&bytes, &options).map_err(|error| format!("{name}: {error}"))?;
            let Reading { instance, understood, notices, alternatives, choices, picked } = reading;
            (
                instance.named_by_default(&name),
                Understood { summary: understood, notices, alternatives, choices, picked },
            )
        }
    };
    Ok(Loaded { source: Source::Data(formats::pack(&instance)), instance: Arc::new(instance), understood })
}

fn export(problem: &Problem, export: &Export) -> Result<String, String> {
    Ok(match export {
        Export::Instance(format) => formats::write_instance(problem, *format)?,
        Export::ScheduleCsv(solution) => formats::schedule_csv(problem.instance(), &schedule(problem, solution)),
        Export::ScheduleJson(solution, run) => {
            formats::schedule_json(problem, &schedule(problem, solution), run.as_ref().map(|run| (&*run.0, &run.1)))
        }
    })
}

impl Engine {
    fn problem(&self, goal: Goal) -> Result<Problem, String> {
        Problem::new(self.instance.clone().ok_or("the solver has no instance")?, goal)
    }

    pub fn handle(&mut self, request: Request) -> Option<Reply> {
        self.answer(request).unwrap_or_else(|message| Some(Reply::Failed(message)))
    }

    fn answer(&mut self, request: Request) -> Result<Option<Reply>, String> {
        Ok(match request {
            Request::Load { ticket, input } => Some(Reply::Loaded { ticket, result: load(input) }),
            Request::Hold(instance) => {
                (self.instance, self.session) = (Some(instance), None);
                None
            }
            Request::Drive { ticket, run, drive } => {
                let session = match self.session.take().filter(|session| session.id() == run.id) {
                    Some(session) => session,
                    None => Session::new(self.problem(run.goal)?, run)?,
                };
                self.session.insert(session).begin(ticket, drive)?;
                None
            }
            Request::Export { goal, export: what, file_name } => {
                Some(Reply::File { name: file_name, text: export(&self.problem(goal)?, &what)? })
            }
            Request::Worked { goal, settings } => {
                Some(Reply::Worked(teach::worked_solution(&self.problem(goal)?, &settings)?))
            }
            Request::Task { tag, task } => {
                self.task = None;
                let started = task.map(|task| task.start().map(|run| self.task = Some((tag, run))));
                started.and_then(Result::err).map(|cause| Reply::Task { tag, result: Err(cause) })
            }
            Request::Lesson(id) => Some(Reply::Lesson(teach::lesson(&id)?)),
        })
    }

    pub fn is_busy(&self) -> bool {
        self.task.is_some() || self.session.as_ref().is_some_and(Session::is_busy)
    }

    /// One slice of whatever is under way.
    pub fn work(&mut self) -> Vec<Reply> {
        let report = self.session.as_mut().and_then(|session| session.work(Instant::now() + SLICE));
        let result = self.task.as_mut().and_then(|(_, run)| run.advance(Instant::now() + SLICE));
        let finished = result.and_then(|result| Some(Reply::Task { tag: self.task.take()?.0, result: Ok(result) }));
        report.map(|report| Reply::Report(Box::new(report))).into_iter().chain(finished).collect()
    }
}
