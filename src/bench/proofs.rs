//! How soon optima are found and proven.

use std::path::Path;

use super::data::cases;
use super::{generated, solve, verdict};
use crate::model::{Objective, Problem};

/// Jungwattanakit et al.'s problem with 4 to 6 jobs, 2 to 5 stages, and their range of λ.
pub fn small_problems() -> Result<Vec<Problem>, String> {
    let problem = |seed: u64| {
        let lambda = ["0", "0.001", "0.05", "0.5", "1"][seed as usize % 5];
        generated("jungwattanakit", &format!("jobs={} stages={} lambda={lambda}", 4 + seed % 3, 2 + seed % 4), seed)
    };
    (1..=120).map(problem).collect()
}

/// An instance whose optimum a longer run cannot prove counts as a miss.
pub fn small(_: &Path) -> Result<(), String> {
    let (problems, mut proven, mut optimal) = (small_problems()?, 0, 0);
    for problem in &problems {
        let outcome = solve("auto", problem, 1.0)?;
        proven += usize::from(outcome.is_optimal());
        optimal += usize::from(outcome.is_optimal() || outcome.value <= solve("auto", problem, 30.0)?.lower_bound);
    }
    let figure =
        format!("Unrelated machines, 4 to 6 jobs: {optimal} of {} optimal, {proven} with a proof", problems.len());
    verdict(&figure, "97%", 100 * optimal >= 97 * problems.len());
    Ok(())
}

pub fn branch_and_bound(folder: &Path) -> Result<(), String> {
    let mut proven = Vec::new();
    for case in cases(folder, "taillard", Objective::Makespan)? {
        if ["20 × 5", "20 × 10", "50 × 5", "100 × 5"].contains(&case.size().as_str()) {
            let outcome = solve("branch-and-bound", &case.problem, 10.0)?;
            match outcome.is_optimal() {
                true if outcome.value.to_f64() != case.best => return Err(format!("{}: a wrong optimum", case.name)),
                true => proven.push(outcome.seconds),
                false => println!("{}: no proof", case.name),
            }
        }
    }
    let slowest = proven.iter().copied().fold(0.0, f64::max);
    verdict(
        &format!("Taillard: {} of 40 proven, the slowest in {slowest:.2} s", proven.len()),
        "38 in 10 s",
        proven.len() >= 38,
    );

    let mut seconds = Vec::new();
    for seed in 0..36 {
        let (tardiness, range) = ([0.0, 0.2, 0.4][seed % 3], [0.2, 0.6, 1.0][seed / 3 % 3]);
        let set = format!("jobs=12 stages={} tardiness={tardiness} range={range}", 5 + 5 * (seed / 9));
        seconds.push(solve("branch-and-bound", &generated("schaller", &set, seed as u64)?, 60.0)?.seconds);
    }
    seconds.sort_by(f64::total_cmp);
    let figure =
        format!("Earliness and tardiness, 12 jobs: median {:.2} s, the slowest {:.2} s", seconds[18], seconds[35]);
    verdict(&figure, "a median of 2 s", seconds[18] < 2.0);
    Ok(())
}
