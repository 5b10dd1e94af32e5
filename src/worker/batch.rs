//! A study's runs, taken one after another in slices.

use std::collections::VecDeque;
use std::time::Duration;

use web_time::Instant;

use super::protocol::Reply;
use crate::study::{Task, TaskResult, TaskRun};

/// Every reply redraws the page, so results are gathered for this long.
const BETWEEN_REPLIES: Duration = Duration::from_millis(250);

pub struct Batch {
    ticket: u32,
    waiting: VecDeque<(usize, Task)>,
    current: Option<(usize, TaskRun)>,
    results: Vec<(usize, Result<TaskResult, String>)>,
    replied: Instant,
}

impl Batch {
    pub fn new(ticket: u32, tasks: Vec<(usize, Task)>) -> Batch {
        Batch { ticket, waiting: tasks.into(), current: None, results: Vec::new(), replied: Instant::now() }
    }

    pub fn is_busy(&self) -> bool {
        self.current.is_some() || !self.waiting.is_empty()
    }

    /// The results since the last reply.
    pub fn reply(&mut self) -> Reply {
        self.replied = Instant::now();
        Reply::Runs { ticket: self.ticket, results: std::mem::take(&mut self.results) }
    }

    pub fn work(&mut self, deadline: Instant) -> Option<Reply> {
        while self.is_busy() && Instant::now() < deadline {
            if let Some((number, run)) = &mut self.current {
                if let Some(result) = run.advance(deadline) {
                    self.results.push((*number, Ok(result)));
                    self.current = None;
                }
            } else if let Some((number, task)) = self.waiting.pop_front() {
                match task.start() {
                    Ok(run) => self.current = Some((number, run)),
                    Err(cause) => self.results.push((number, Err(cause))),
                }
            }
        }
        (!self.is_busy() || self.replied.elapsed() >= BETWEEN_REPLIES).then(|| self.reply())
    }
}
