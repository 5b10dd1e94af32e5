//! One run in a worker: stepped, sought and run in short slices, so that a Stop is always heard.

use std::collections::VecDeque;
use std::time::Duration;

use web_time::Instant;

use super::protocol::{Drive, Report, RunSpec, Status};
use crate::model::{Cost, Problem};
use crate::search::{Pause, Run, Step, Stop};

/// Each report redraws the page, which takes a core from the search. So only the first worker hurries, and only with news.
const BETWEEN_NEWS: Duration = Duration::from_millis(250);
const BETWEEN_REPORTS: Duration = Duration::from_secs(1);
/// A jump gives up after this long, as there may never be another improvement.
const LONGEST_JUMP: Duration = Duration::from_secs(3);
/// Steps kept for Back. Anything earlier is replayed from the seed.
const MOST_KEPT: usize = 128;
/// A long seek also keeps the last few steps before its target.
const LOOK_BACK: u64 = 24;

pub struct Session {
    spec: RunSpec,
    problem: Problem,
    run: Run,
    /// The latest steps, with no holes, up to the one that the solver is at.
    kept: VecDeque<Step>,
    ticket: u32,
    drive: Option<Drive>,
    give_up: Option<Instant>,
    reported: Instant,
    /// The best value in the last report on this drive.
    reported_value: Option<Cost>,
}

impl Session {
    pub fn new(problem: Problem, spec: RunSpec) -> Result<Session, String> {
        let run = spec.settings.start(&problem, spec.lane)?;
        Ok(Session {
            spec,
            problem,
            run,
            kept: VecDeque::new(),
            ticket: 0,
            drive: None,
            give_up: None,
            reported: Instant::now(),
            reported_value: None,
        })
    }

    pub fn id(&self) -> u32 {
        self.spec.id
    }

    pub fn is_busy(&self) -> bool {
        self.drive.is_some()
    }

    pub fn begin(&mut self, ticket: u32, drive: Drive) -> Result<(), String> {
        let (first_wanted, limit) = match drive {
            Drive::Seek(step) => (step, None),
            Drive::Next { after, .. } => (after.saturating_add(1), Some(LONGEST_JUMP)),
            Drive::Run => (u64::MAX, self.spec.settings.time_limit(&self.problem)),
            Drive::Stop => (u64::MAX, None),
        };
        if first_wanted < self.kept.front().map_or(self.run.steps() + 1, |step| step.number) {
            self.run = self.spec.settings.start(&self.problem, self.spec.lane)?;
            self.kept.clear();
        }
        (self.ticket, self.drive, self.reported, self.reported_value) = (ticket, Some(drive), Instant::now(), None);
        self.give_up = limit.map(|limit| Instant::now() + limit);
        Ok(())
    }

    /// Works until `until` at the latest, and reports if it is done or has been silent for a while.
    pub fn work(&mut self, until: Instant) -> Option<Report> {
        let drive = self.drive?;
        let until = self.give_up.map_or(until, |give_up| give_up.min(until));
        let status = match drive {
            Drive::Seek(target) => self.find(target.saturating_sub(LOOK_BACK), until, |step| step.number == target),
            Drive::Next { landmark, after, generation } => {
                self.find(after, until, |step| step.number > after && landmark.is_at(step, generation))
            }
            Drive::Run => self.find(u64::MAX, until, |_| false),
            Drive::Stop => Status::Halted,
        };
        let status =
            match status {
                Status::Busy if self.give_up.is_some_and(|give_up| Instant::now() >= give_up) => {
                    if drive == Drive::Run { Status::Halted } else { Status::NotFound }
                }
                Status::Busy if !self.report_is_due() => return None,
                status => status,
            };
        (self.reported, self.reported_value) = (Instant::now(), Some(self.run.value()));
        self.drive = self.drive.filter(|_| matches!(status, Status::Busy));
        let outcome = self.run.outcome(if drive == Drive::Run { Stop::Time } else { Stop::User });
        Some(Report { ticket: self.ticket, lane: self.spec.lane, status, steps: self.run.steps(), outcome })
    }

    fn report_is_due(&self) -> bool {
        let hurries = self.spec.lane == 0 && self.reported_value != Some(self.run.value());
        self.reported.elapsed() >= if hurries { BETWEEN_NEWS } else { BETWEEN_REPORTS }
    }

    fn find(&mut self, watch_from: u64, until: Instant, wanted: impl Fn(&Step) -> bool) -> Status {
        let mut found = self.kept.iter().find(|step| wanted(step)).cloned();
        while found.is_none() {
            let before = self.run.steps();
            let pause = self.run.advance(Some(watch_from), Some(until));
            if self.run.steps() > before + u64::from(matches!(pause, Pause::Step(_))) {
                self.kept.clear();
            }
            let step = match pause {
                Pause::Step(step) => *step,
                Pause::Deadline => break,
                Pause::Ended => return Status::Ended,
            };
            found = wanted(&step).then(|| step.clone());
            if self.kept.len() == MOST_KEPT {
                self.kept.pop_front();
            }
            self.kept.push_back(step);
            if Instant::now() >= until {
                break;
            }
        }
        found.map_or(Status::Busy, |step| Status::At(Box::new(step)))
    }
}
