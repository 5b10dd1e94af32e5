//! How near `auto` comes to the best-known values in one second.

use std::path::Path;

use super::data::{Case, cases};
use super::{mean, solve, verdict};
use crate::model::Objective;

struct Solved {
    case: Case,
    value: f64,
    proven: bool,
}

fn solve_all(cases: impl IntoIterator<Item = Case>) -> Result<Vec<Solved>, String> {
    let solved = |case: Case| {
        solve("auto", &case.problem, 1.0).map(|outcome| Solved {
            value: outcome.value.to_f64(),
            proven: outcome.is_optimal(),
            case,
        })
    };
    cases.into_iter().map(solved).collect()
}

fn mean_gap(results: &[&Solved]) -> f64 {
    mean(&results.iter().map(|result| 100.0 * (result.value / result.case.best - 1.0)).collect::<Vec<_>>())
}

/// For sets in which a best value can be 0.
fn gap_of_sums(results: &[&Solved]) -> f64 {
    let (values, bests): (Vec<f64>, Vec<f64>) = results.iter().map(|result| (result.value, result.case.best)).unzip();
    100.0 * (mean(&values) / mean(&bests) - 1.0)
}

fn report(title: &str, results: &[Solved], gap: fn(&[&Solved]) -> f64, target: f64) {
    let mut sizes: Vec<String> = Vec::new();
    for size in results.iter().map(|result| result.case.size()) {
        if !sizes.contains(&size) {
            let group: Vec<&Solved> = results.iter().filter(|result| result.case.size() == size).collect();
            let proven = group.iter().filter(|result| result.proven).count();
            println!("{size:>10}: {:5.2}%, {proven} of {} proven optimal", gap(&group), group.len());
            sizes.push(size);
        }
    }
    let overall = gap(&results.iter().collect::<Vec<_>>());
    verdict(&format!("{title}, {} instances: {overall:.2}%", results.len()), &format!("{target}%"), overall <= target);
}

pub fn makespan(folder: &Path) -> Result<(), String> {
    report(
        "Taillard, makespan, mean gap",
        &solve_all(cases(folder, "taillard", Objective::Makespan)?)?,
        mean_gap,
        0.35,
    );
    Ok(())
}

pub fn flow_time(folder: &Path) -> Result<(), String> {
    report(
        "Taillard, flow time, mean gap",
        &solve_all(cases(folder, "taillard", Objective::FlowTime)?)?,
        mean_gap,
        0.7,
    );
    Ok(())
}

pub fn tardiness(folder: &Path) -> Result<(), String> {
    let all = cases(folder, "tardiness", Objective::TotalTardiness)?;
    let results = solve_all(all.into_iter().filter(|case| case.problem.instance().jobs() == 50))?;
    report("Tardiness, 50 jobs, gap of the sums", &results, gap_of_sums, 0.9);
    Ok(())
}

pub fn sdst(folder: &Path) -> Result<(), String> {
    report("Setups by sequence, mean gap", &solve_all(cases(folder, "sdst", Objective::Makespan)?)?, mean_gap, 0.45);
    Ok(())
}

pub fn hfs_naderi(folder: &Path) -> Result<(), String> {
    report(
        "Parallel machines, mean gap",
        &solve_all(cases(folder, "hfs-naderi", Objective::Makespan)?)?,
        mean_gap,
        1.5,
    );
    Ok(())
}

/// The makespans to reach on the hardest groups. Some are below the best in Kahraman et al.'s Table 4.
const HARD: [(&str, [u32; 6]); 3] = [
    ("j10c10c", [114, 116, 116, 119, 125, 104]),
    ("j15c5c", [85, 90, 87, 89, 74, 91]),
    ("j15c5d", [167, 84, 82, 84, 79, 81]),
];

pub fn carlier_neron(folder: &Path) -> Result<(), String> {
    let results = solve_all(cases(folder, "carlier-neron", Objective::Makespan)?)?;
    let hard = || {
        HARD.iter()
            .flat_map(|(group, values)| (1..).zip(values).map(move |(at, &value)| (format!("{group}{at}"), value)))
    };
    let mut reached = 0;
    for Solved { case, value, .. } in &results {
        let target = hard().find(|(name, _)| *name == case.name).map_or(case.best, |(_, value)| value.into());
        if *value != case.best || target != case.best {
            println!("{:>10}: {value}, target {target}, the paper's best {}", case.name, case.best);
        }
        reached += usize::from(*value <= target);
    }
    let proven = results.iter().filter(|result| result.proven).count();
    let figure = format!("Carlier–Néron: {reached} of {} at their target, {proven} proven optimal", results.len());
    verdict(&figure, "all", reached == results.len());
    Ok(())
}
