//! How long a study has left to go.

use super::Study;
use crate::solvers::Budget;

/// The papers' runs that need no budget are rules and other short calculations.
fn weight(study: &Study, run: usize) -> f64 {
    study.run(run).0.weight * if study.design.trials[run].budget == Budget::Default { 0.01 } else { 1.0 }
}

/// Begins when a study starts or goes on, so that earlier results do not count as speed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pace {
    at_start: f64,
    left: f64,
}

impl Pace {
    pub fn new(study: &Study) -> Pace {
        let left = study.pending().map(|run| weight(study, run)).sum();
        Pace { at_start: left, left }
    }

    pub fn finish(&mut self, study: &Study, run: usize) {
        self.left -= weight(study, run);
    }

    /// None until there is something to go by.
    pub fn seconds_left(&self, elapsed: f64) -> Option<f64> {
        let done = self.at_start - self.left;
        (done > 0.0 && elapsed >= 1.0).then(|| elapsed * self.left.max(0.0) / done)
    }
}

/// No more exact than an estimate deserves.
pub fn duration_words(seconds: f64) -> String {
    match seconds.ceil() as u64 {
        seconds @ 0..90 => format!("{seconds} s"),
        seconds @ 90..5_400 => format!("{} min", (seconds + 30) / 60),
        seconds => format!("{} h", seconds.saturating_add(1_800) / 3_600),
    }
}
