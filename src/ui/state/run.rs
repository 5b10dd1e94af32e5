//! The run as the page sees it: the transport, and the workers' reports.

use super::{Effect, Field, SPEEDS, State, Transport};
use crate::model::Solution;
use crate::search::{Improvement, Outcome, Record, Step, Stop};
use crate::solvers::{Budget, End, find};
use crate::teach::{Feedback, Question};
use crate::worker::protocol::{Drive, Report, Request, RunSpec, Status};

/// How long Play rests on a step at normal speed.
const STEP_MILLISECONDS: f64 = 1_300.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Showing {
    #[default]
    Start,
    Step(Box<Step>),
    Result(Box<Outcome>),
    /// A schedule that came in a link.
    Linked(Solution),
    Hand,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Activity {
    #[default]
    Idle,
    Seeking,
    Playing,
    Running,
}

#[derive(Default)]
pub struct RunState {
    /// Changes with the problem or the settings.
    id: u32,
    /// Changes with every order to the workers. A report with an older one is ignored.
    ticket: u32,
    pub showing: Showing,
    pub activity: Activity,
    /// The step that is shown or on its way. A result stands just after its step.
    pub position: u64,
    pub furthest: u64,
    /// The number of steps, once the run is known to end.
    pub last: Option<u64>,
    pub record: Record,
    pub best: Option<Outcome>,
    /// Each worker's latest outcome in a run at full speed, and whether it is still going.
    lanes: Vec<(Option<Outcome>, bool)>,
    /// The worker has said that it is still looking for the step.
    pub slow: bool,
    /// The next step, held back while the student predicts it.
    pub question: Option<(Question, Box<Step>)>,
    pub feedback: Option<Feedback>,
    /// What to return to after arranging by hand, and its position.
    pub(super) before_hand: Option<(Showing, u64)>,
}

impl RunState {
    pub fn step(&self) -> Option<&Step> {
        if let Showing::Step(step) = &self.showing { Some(step) } else { None }
    }

    pub(super) fn linked_step(&self) -> u64 {
        match self.step() {
            _ if self.activity == Activity::Seeking => self.position,
            step => step.map_or(0, |step| step.number),
        }
    }

    pub fn is_at_end(&self) -> bool {
        matches!(self.showing, Showing::Result(_)) && self.last.is_some()
    }

    pub fn workers_used(&self) -> usize {
        self.lanes.len().max(1)
    }
}

impl State {
    fn drive(&mut self, lane: usize, drive: Drive) {
        let run = RunSpec { id: self.run.id, goal: self.shop.problem.goal(), settings: self.settings.clone(), lane };
        self.ask(lane, Request::Drive { ticket: self.run.ticket, run, drive });
    }

    /// Stops whatever the workers are doing, and stops listening to it. What is on screen stays.
    pub(super) fn halt(&mut self) {
        if self.run.activity != Activity::Idle {
            (0..self.run.workers_used()).for_each(|lane| self.drive(lane, Drive::Stop));
        }
        let run = &mut self.run;
        run.position = match &mut run.showing {
            Showing::Step(step) => step.number,
            Showing::Result(outcome) if run.activity == Activity::Running => {
                outcome.stop = Stop::User;
                run.position
            }
            Showing::Result(_) => run.position.max(run.furthest),
            _ => 0,
        };
        (run.activity, run.slow, run.question, run.ticket) = (Activity::Idle, false, None, run.ticket + 1);
    }

    /// Forgets the run. It must be called before the problem or the settings change.
    pub(super) fn restart(&mut self) {
        self.halt();
        let showing = if self.run.showing == Showing::Hand { Showing::Hand } else { Showing::Start };
        self.run = RunState { id: self.run.id + 1, ticket: self.run.ticket, showing, ..RunState::default() };
    }

    fn order(&mut self, drive: Drive, activity: Activity) {
        if self.run.activity == Activity::Running {
            self.halt();
        }
        (self.run.activity, self.run.question, self.run.ticket) = (activity, None, self.run.ticket + 1);
        self.drive(0, drive);
    }

    pub(super) fn seek(&mut self, step: u64) {
        if step == 0 {
            self.halt();
            (self.run.showing, self.run.position, self.run.feedback) = (Showing::Start, 0, None);
        } else {
            self.order(Drive::Seek(step), Activity::Seeking);
            self.run.position = step;
        }
    }

    pub(super) fn transport(&mut self, transport: Transport) {
        if let Err(cause) = self.settings.check(&self.shop.problem) {
            self.options.settings_open = true;
            return self.notice(format!("This cannot run: {cause}."));
        }
        let (position, activity) = (self.run.position, self.run.activity);
        match transport {
            Transport::Step if self.run.question.is_some() => self.reveal(),
            Transport::Step | Transport::Jump(_) if self.run.is_at_end() => {}
            Transport::Step => self.seek(position.saturating_add(1)),
            Transport::Back if self.run.question.is_some() => self.halt(),
            Transport::Back if matches!(self.run.showing, Showing::Result(_)) && activity != Activity::Seeking => {
                self.seek(position)
            }
            Transport::Back if position > 0 => self.seek(position - 1),
            Transport::Play if activity == Activity::Playing => self.halt(),
            Transport::Play => {
                self.reveal();
                self.play_from(if self.run.is_at_end() { 0 } else { self.run.position });
            }
            Transport::Tick(ticket) if ticket == self.run.ticket && activity == Activity::Playing => {
                self.play_from(position)
            }
            Transport::Jump(landmark) => {
                let generation = self.run.step().map_or(0, |step| step.generation);
                self.order(Drive::Next { landmark, after: position, generation }, Activity::Seeking);
            }
            Transport::Run => self.run_at_full_speed(),
            Transport::Stop if activity == Activity::Running => self.stop_running(),
            Transport::Stop => self.halt(),
            Transport::ShowBest => {
                self.halt();
                if let Some(best) = self.run.best.clone() {
                    (self.run.showing, self.run.position) = (Showing::Result(Box::new(best)), self.run.furthest);
                }
            }
            Transport::Back | Transport::Tick(_) => {}
        }
    }

    fn play_from(&mut self, position: u64) {
        self.seek(position + 1);
        self.run.activity = Activity::Playing;
    }

    fn run_at_full_speed(&mut self) {
        self.halt();
        // Any other run must give the same result on every device, so it takes one worker.
        let open_ended = find(&self.settings.algorithm).is_ok_and(|algorithm| algorithm.end == End::Budget);
        let lanes = if open_ended && !matches!(self.settings.budget, Budget::Evaluations(_)) && self.run.last.is_none()
        {
            self.workers
        } else {
            1
        };
        self.run.lanes = vec![(None, true); lanes];
        (self.run.activity, self.run.feedback) = (Activity::Running, None);
        (0..lanes).for_each(|lane| self.drive(lane, Drive::Run));
    }

    /// Answers at once with the best so far; the workers' last reports may still improve it.
    fn stop_running(&mut self) {
        (0..self.run.lanes.len()).for_each(|lane| self.drive(lane, Drive::Stop));
        self.run.activity = Activity::Idle;
        if let Showing::Result(outcome) = &mut self.run.showing {
            outcome.stop = Stop::User;
        }
        self.run.lanes.iter_mut().for_each(|lane| lane.1 = false);
    }

    pub(super) fn report(&mut self, report: Report) {
        let Report { ticket, lane, status, steps, outcome } = report;
        if ticket != self.run.ticket {
            return;
        }
        self.shop.bound = self.shop.bound.max(outcome.lower_bound);
        if lane == 0 && steps >= self.run.furthest {
            (self.run.furthest, self.run.record) = (steps, outcome.record.clone());
        }
        self.run.slow = matches!(status, Status::Busy);
        match status {
            Status::At(step) => self.arrive(step),
            Status::NotFound => {
                self.halt();
                self.notice("No such step turned up in the next few seconds of this run.".into());
            }
            Status::Busy if self.run.activity != Activity::Running => {}
            _ => self.progress(lane, &status, steps, outcome),
        }
    }

    fn progress(&mut self, lane: usize, status: &Status, steps: u64, outcome: Outcome) {
        if self.run.activity == Activity::Running && outcome.is_optimal() && matches!(status, Status::Ended) {
            self.stop_running();
        }
        let run = &mut self.run;
        if matches!(run.activity, Activity::Seeking | Activity::Playing) {
            (run.lanes, run.feedback) = (vec![(None, false)], None);
        }
        if lane == 0 {
            run.position = steps;
            run.last = run.last.or(matches!(status, Status::Ended).then_some(steps));
        }
        let Some(slot) = run.lanes.get_mut(lane) else { return };
        *slot = (Some(outcome), matches!(status, Status::Busy));
        let mut outcomes = run.lanes.iter().filter_map(|lane| lane.0.as_ref());
        let Some(mut joined) = outcomes.next().cloned() else { return };
        outcomes.for_each(|other| joined.absorb(other));
        // A second Run goes on from the first, whose best may have come from a worker that is not used now.
        if let Some(earlier) =
            run.best.take().filter(|earlier| earlier.value < joined.value && !earlier.record.improvements.is_empty())
        {
            (joined.solution, joined.value) = (earlier.solution, earlier.value);
        }
        if joined.record.improvements.last().is_some_and(|last| joined.value < last.cost) {
            joined.record.improvements.push(Improvement {
                step: run.position,
                evaluations: joined.evaluations,
                cost: joined.value,
            });
        }
        if !run.lanes.iter().any(|lane| lane.1) {
            run.activity = Activity::Idle;
        }
        self.shop.best_found = Some(self.shop.best_found.map_or(joined.value, |found| found.min(joined.value)));
        (run.best, run.showing) = (Some(joined.clone()), Showing::Result(Box::new(joined)));
    }

    fn arrive(&mut self, step: Box<Step>) {
        let follows = step.number == self.run.step().map_or(0, |shown| shown.number) + 1;
        let question = (self.options.predict && follows)
            .then(|| Question::about(&step, &self.shop.problem, &self.shop.labels))
            .flatten();
        self.run.feedback = None;
        self.errors.remove(&Field::Prediction);
        if let Some(question) = question {
            (self.run.activity, self.run.position) = (Activity::Idle, step.number - 1);
            self.run.question = Some((question, step));
            return self.effect(Effect::Focus("#prediction".into()));
        }
        (self.run.position, self.run.showing, self.shown.gap) = (step.number, Showing::Step(step), None);
        if self.run.activity == Activity::Playing {
            self.effect(Effect::Timer(
                (STEP_MILLISECONDS / SPEEDS[self.options.speed]) as u32,
                Transport::Tick(self.run.ticket),
            ));
        } else {
            self.run.activity = Activity::Idle;
        }
    }

    /// Shows the step that was held back for a prediction.
    pub(super) fn reveal(&mut self) {
        if let Some((_, step)) = self.run.question.take() {
            (self.run.position, self.run.showing) = (step.number, Showing::Step(step));
            self.effect(Effect::Focus("#step".into()));
        }
    }

    pub(super) fn predict(&mut self, text: &str) -> Result<(), String> {
        if let Some((question, _)) = &self.run.question {
            self.run.feedback = Some(question.check(text, &self.shop.problem, &self.shop.labels)?);
            self.reveal();
        }
        Ok(())
    }
}
