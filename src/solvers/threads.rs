//! One run on several native threads. Each searches by itself, and the best result wins.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::{Budget, Settings};
use crate::model::Problem;
use crate::search::{Outcome, Pause, Stop};

/// How soon a thread learns that another has a proof.
const SLICE: Duration = Duration::from_millis(10);

impl Settings {
    /// The threads share an evaluation budget equally. `progress` hears from the first now and then.
    pub fn solve_on_threads(
        &self,
        problem: &Problem,
        threads: usize,
        progress: &(dyn Fn(&Outcome) + Sync),
    ) -> Result<Outcome, String> {
        let end = self.time_limit(problem).map(|limit| Instant::now() + limit);
        let lanes = match self.budget {
            _ if self.check(problem)?.0.is_constructive() => 1,
            Budget::Evaluations(count) => count.min(threads as u64),
            _ => threads as u64,
        };
        let proven = AtomicBool::new(false);
        let search = |lane: u64| -> Result<Outcome, String> {
            let share = |count: u64| Budget::Evaluations(count / lanes + u64::from(lane < count % lanes));
            let budget = if let Budget::Evaluations(count) = self.budget { share(count) } else { self.budget };
            let mut run = Settings { budget, ..self.clone() }.start(problem, lane as usize)?;
            loop {
                let slice_end = Instant::now() + SLICE;
                let ended =
                    matches!(run.advance(None, Some(end.map_or(slice_end, |end| end.min(slice_end)))), Pause::Ended);
                let outcome = run.outcome(Stop::Time);
                // With an evaluation budget no thread waits on another's timing, so the result repeats.
                let moot = proven.fetch_or(ended && outcome.is_optimal(), Ordering::Relaxed)
                    && !matches!(budget, Budget::Evaluations(_));
                if ended || moot || end.is_some_and(|end| Instant::now() >= end) {
                    return Ok(outcome);
                }
                if lane == 0 {
                    progress(&outcome);
                }
            }
        };
        std::thread::scope(|scope| {
            let others: Vec<_> = (1..lanes).map(|lane| scope.spawn(move || search(lane))).collect();
            let mut outcome = search(0)?;
            for other in others {
                outcome.absorb(&other.join().map_err(|_| "a search thread failed")??);
            }
            Ok(outcome)
        })
    }
}
