//! The tables by which the rules and the flow shop heuristics rank jobs.

use super::representatives::Representative;
use crate::model::{Instance, Job, Problem, Time};
use crate::search::event::{Priorities, SortBy};

type Row = (String, Vec<f64>);

/// From ticks to the user's unit.
fn row(heading: &str, ticks: impl Iterator<Item = f64>) -> Row {
    (heading.into(), ticks.map(|ticks| ticks / Time::TICKS as f64).collect())
}

/// A job without a due date can wait for ever.
fn due_ticks(instance: &Instance, job: Job) -> f64 {
    instance.due(job).map_or(f64::INFINITY, |due| due.0 as f64)
}

fn table(title: &str, meaning: &str, rows: Vec<Row>, sort_by: SortBy) -> Priorities {
    Priorities { title: title.into(), meaning: meaning.into(), rows, sort_by }
}

pub fn due_dates(instance: &Instance) -> Priorities {
    let due = row("Due date", (0..instance.jobs()).map(|job| due_ticks(instance, job)));
    table("Earliest due date", "Each job's priority is its due date.", vec![due], SortBy::Rising)
}

pub fn johnson(title: &str, meaning: &str, a: impl Iterator<Item = f64>, b: impl Iterator<Item = f64>) -> Priorities {
    table(title, meaning, vec![row("a", a), row("b", b)], SortBy::Johnson)
}

/// `numerator` ÷ `denominator`, where 0 ÷ 0 is 0.
fn ratio(numerator: f64, denominator: f64) -> f64 {
    if numerator == 0.0 { 0.0 } else { numerator / denominator }
}

/// One table, or for CDS one for each sub-problem.
pub fn tables(problem: &Problem, id: &str, representative: &Representative) -> Vec<Priorities> {
    let (instance, times) = (problem.instance(), &representative.times);
    let (jobs, stages) = (|| 0..instance.jobs(), times.len());
    let weighted = |weight: &dyn Fn(usize) -> f64| -> Vec<f64> {
        jobs().map(|job| (0..stages).map(|stage| weight(stage) * times[stage][job]).sum()).collect()
    };
    let total = weighted(&|_| 1.0);
    let total_row = || row("Total time", total.iter().copied());
    let due_row = || row("Due date", jobs().map(|job| due_ticks(instance, job)));
    let slack = |job: Job| due_ticks(instance, job) - total[job];
    let by_total = "Each job's priority is its total time over all stages.";
    let mut tables = vec![match id {
        "spt" => table("Shortest processing time", by_total, vec![total_row()], SortBy::Rising),
        "lpt" | "neh" => table("Longest processing time", by_total, vec![total_row()], SortBy::Falling),
        "erd" => {
            let releases = row("Release", jobs().map(|job| instance.release(job).0 as f64));
            table("Earliest release date", "Each job's priority is its release date.", vec![releases], SortBy::Rising)
        }
        "mst" => {
            let rows = vec![due_row(), total_row(), row("Slack", jobs().map(slack))];
            table("Minimum slack", "A job's slack is its due date less its total time.", rows, SortBy::Rising)
        }
        "sp" => {
            let key = ("Slack ÷ time".into(), jobs().map(|job| ratio(slack(job), total[job])).collect());
            let meaning = "A job's slack, its due date less its total time, is divided by that time.";
            table("Slack per processing time", meaning, vec![due_row(), total_row(), key], SortBy::Rising)
        }
        "hse" => {
            let lambda = problem.goal().lambda.to_f64();
            let longest = total.iter().copied().fold(0.0, f64::max);
            let latest = jobs().filter_map(|job| instance.due(job)).map(|due| due.0.abs()).max().unwrap_or(0) as f64;
            let key = |job: Job| {
                ratio(lambda * total[job], longest)
                    + if lambda < 1.0 { (1.0 - lambda) * ratio(due_ticks(instance, job), latest) } else { 0.0 }
            };
            let meaning = format!(
                "Priority = λ · time ÷ longest time + (1 − λ) · due date ÷ latest due date, with λ = {lambda}."
            );
            table(
                "Hybrid of SPT and EDD",
                &meaning,
                vec![total_row(), due_row(), ("Priority".into(), jobs().map(key).collect())],
                SortBy::Rising,
            )
        }
        "palmer" => {
            let slopes = weighted(&|stage| (2 * stage + 1) as f64 - stages as f64);
            let meaning = format!(
                "The slope is the sum of (2k − {}) × the time at stage k: high when a job's times grow.",
                stages + 1
            );
            table("Palmer's slope", &meaning, vec![row("Slope", slopes.into_iter())], SortBy::Falling)
        }
        "gupta" => {
            let sign = |job: Job| if times[0][job] < times[stages - 1][job] { 1.0 } else { -1.0 };
            let pair = |job: Job| times.windows(2).map(|pair| pair[0][job] + pair[1][job]).fold(total[job], f64::min);
            let index = ("Index".into(), jobs().map(|job| sign(job) * Time::TICKS as f64 / pair(job)).collect());
            let meaning = "The sign is 1 if the first time is less than the last, else −1. It is divided by the least sum of two neighbouring times.";
            let rows = vec![("Sign".into(), jobs().map(sign).collect()), row("Least pair", jobs().map(pair)), index];
            table("Gupta's index", meaning, rows, SortBy::Falling)
        }
        "dannenbring" => {
            let (a, b) = (weighted(&|stage| (stages - stage) as f64), weighted(&|stage| (stage + 1) as f64));
            let meaning = format!("a weighs the stages from {stages} down to 1, and b from 1 up to {stages}.");
            johnson("Dannenbring's two machines", &meaning, a.into_iter(), b.into_iter())
        }
        "cds" => return named(sub_problems(times), representative),
        _ => due_dates(instance),
    }];
    if !matches!(id, "edd" | "erd") {
        tables = named(tables, representative);
    }
    tables
}

/// Campbell, Dudek and Smith (1970): the first k stages against the last k.
fn sub_problems(times: &[Vec<f64>]) -> Vec<Priorities> {
    let count = (times.len() - 1).max(1);
    let (mut a, mut b) = (vec![0.0; times[0].len()], vec![0.0; times[0].len()]);
    let sub_problem = |k: usize| {
        for job in 0..a.len() {
            a[job] += times[k - 1][job];
            b[job] += times[times.len() - k][job];
        }
        let meaning = match k {
            1 => "a is the time at the first stage, and b at the last.".into(),
            _ => format!("a is the time at the first {k} stages, and b at the last {k}."),
        };
        johnson(&format!("CDS sub-problem {k} of {count}"), &meaning, a.iter().copied(), b.iter().copied())
    };
    (1..=count).map(sub_problem).collect()
}

fn named(mut tables: Vec<Priorities>, representative: &Representative) -> Vec<Priorities> {
    for table in tables.iter_mut().filter(|_| !representative.name.is_empty()) {
        table.title = format!("{} ({})", table.title, representative.name);
    }
    tables
}
