//! One operating time for each job and stage, whatever its machine and predecessor (Jungwattanakit et al., Algorithm 2).

use crate::model::{Instance, Job, Setups, Stage};

const STATISTICS: [&str; 3] = ["lowest", "mean", "highest"];

pub struct Representative {
    /// Empty where there is nothing to choose.
    pub name: String,
    /// `[stage][job]`, in ticks, so that equal sums of decimals stay equal.
    pub times: Vec<Vec<f64>>,
}

/// In the order of `STATISTICS`.
fn statistics(values: impl Iterator<Item = f64>) -> [f64; 3] {
    let fold = |(low, sum, high, count): (f64, f64, f64, f64), value: f64| {
        (low.min(value), sum + value, high.max(value), count + 1.0)
    };
    match values.fold((f64::INFINITY, 0.0, 0.0, 0.0), fold) {
        (_, _, _, 0.0) => [0.0; 3],
        (low, _, high, _) if low == high => [low; 3],
        (low, sum, high, count) => [low, sum / count, high],
    }
}

/// The lowest, mean and highest setup before a job, over its possible predecessors.
pub fn setups(stage: &Stage, job: Job) -> [f64; 3] {
    match stage.setups() {
        Setups::None => [0.0; 3],
        Setups::Own(own) => [own[job].0 as f64; 3],
        Setups::Matrix(rows) => {
            statistics((0..rows.len()).filter(|&before| before != job).map(|before| rows[before][job].0 as f64))
        }
    }
}

/// The nine combinations of speed and setup, less the duplicates.
pub fn all(instance: &Instance) -> Vec<Representative> {
    let describe = |stage: &Stage, job: Job| {
        let speeds = statistics((0..stage.machines()).map(|machine| stage.speed(machine, job)));
        (speeds.map(|speed| stage.time(job).0 as f64 / speed), setups(stage, job))
    };
    let jobs = 0..instance.jobs();
    let table: Vec<Vec<_>> =
        instance.stages().iter().map(|stage| jobs.clone().map(|job| describe(stage, job)).collect()).collect();
    let mut all: Vec<Representative> = Vec::new();
    for (speed, setup) in (0..9).map(|index| (index / 3, index % 3)) {
        let times = table
            .iter()
            .map(|stage| stage.iter().map(|(times, setups)| times[speed] + setups[setup]).collect())
            .collect();
        if all.iter().all(|earlier| earlier.times != times) {
            all.push(Representative {
                name: format!("{} speed, {} setup", STATISTICS[speed], STATISTICS[setup]),
                times,
            });
        }
    }
    if let [only] = &mut all[..] {
        only.name.clear();
    }
    all
}
