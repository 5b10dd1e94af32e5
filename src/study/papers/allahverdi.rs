//! Allahverdi, Al-Anzi and Gupta (2005), Section 3 and Tables 4 to 9.

use super::tally::{Cases, Finished, Layout, Published, mean_of, ranked_words, share, those};
use crate::solvers::Budget;
use crate::study::design::Design;
use crate::study::statistics::{deviation, mean};
use crate::study::{Entrant, Preset, Report, Size};

const PUBLISHED: Published = Published(include_str!("allahverdi.txt"));
const COLUMNS: [&str; 8] = ["EDD", "Johnson", "IH1", "IH2", "IH3", "IH4", "GA", "GA without insertion"];
/// The last column is our own addition, and takes no part in best and worst.
const IN_PAPER: usize = 7;
const LEVELS: [(&str, usize); 4] = [("n", 0), ("k", 1), ("T", 2), ("R", 3)];

pub fn lay_out(preset: &Preset, design: &mut Design) -> Result<String, String> {
    if preset.time_scale.is_some() {
        return Err("allahverdi has no time limits to scale".into());
    }
    let sizes: &[usize] = preset.size.pick(&[12], &[30, 40, 50], &[30, 40, 50, 60, 70, 80]);
    let factors: &[&str] = preset.size.pick(&["0.6"], &["0.3", "0.6", "1"], &["0.3", "0.6", "1"]);
    let replicates = preset.replicates_or(2, 8, 50);
    design.traits = &["jobs", "k", "tardiness", "range"];
    design.entrants =
        ["edd", "johnson", "ih1", "ih2", "ih3", "ih4", "ga-allahverdi"].map(|id| Entrant::new(id, &[])).into();
    design.entrants.push(Entrant::new("ga-allahverdi", &[("passes", "0")]));
    for replicate in 0..replicates {
        let mut cell = 0;
        for &jobs in sizes {
            for k in ["0.2", "0.8"] {
                for (tardiness, range) in
                    factors.iter().flat_map(|&first| factors.iter().map(move |&second| (first, second)))
                {
                    let set = [("jobs", &*jobs.to_string()), ("k", k), ("tardiness", tardiness), ("range", range)];
                    design.cases.push(preset.case(&set, replicate, &set.map(|set| set.1), cell, jobs.pow(3) as f64));
                    design.run(&[0, 1, 2, 3, 4, 5, 6, 7], 1, Budget::Default)?;
                    cell += 1;
                }
            }
        }
    }
    let scope = if preset.size == Size::Full { "" } else { " The paper has 50, and 30 to 80 jobs." };
    Ok(format!(
        "Maximum lateness on two machines with setups: {replicates} generated instances for each n, k, T and R.{scope} Every algorithm runs to its own end. IH1 to IH4 are reconstructions."
    ))
}

/// Where `value(column)` lies between the best algorithm, 0, and the worst, 100.
fn between(column: usize, value: &dyn Fn(usize) -> f64) -> f64 {
    let (best, worst) =
        (0..IN_PAPER).map(value).fold((f64::MAX, f64::MIN), |(best, worst), value| (best.min(value), worst.max(value)));
    if worst > best { 100.0 * (value(column) - best) / (worst - best) } else { 0.0 }
}

/// The paper gives Johnson an error of exactly 100 where it is often best, so it must have averaged the values first.
fn error(cases: &Cases, column: usize) -> Option<f64> {
    let of_cell = |cell: &Cases| {
        between(column, &|entrant| mean_of(cell, &|case| Some(case.value(entrant).to_f64())).unwrap_or(0.0))
    };
    mean(&cases.chunk_by(|a, b| a.case.cell == b.case.cell).map(of_cell).collect::<Vec<_>>())
}

fn spread(cases: &Cases, column: usize) -> Option<f64> {
    deviation(&cases.iter().map(|case| between(column, &|entrant| case.value(entrant).to_f64())).collect::<Vec<_>>())
}

fn times_best(cases: &Cases, column: usize) -> Option<f64> {
    share(cases, &|case| case.value(column) <= case.best(IN_PAPER))
}

pub fn report(cases: &[Finished], report: &mut Report) {
    let all = those(cases, &|_| true);
    report.findings.push(format!(
        "Mean error, the best first: {}. The paper has the GA first at 0.24, 16 times better than IH3.",
        ranked_words(&COLUMNS, &|column| error(&all, column))
    ));
    let layout = |title, note, by, key, decimals| Layout { title, note, by, columns: &COLUMNS, key, decimals };
    let of_error =
        "0 is the best of the paper's seven algorithms and 100 the worst, by their mean values for each n, k, T and R.";
    let of_best = "The percentage of instances on which none of the paper's seven algorithms did better.";
    let of_spread =
        "Of each instance's own error. The paper's figures are on a scale that it does not state, and are left out.";
    let mut add = |layout: Layout, figure: fn(&Cases, usize) -> Option<f64>| {
        report.tables.push(layout.table(PUBLISHED, &all, &figure))
    };
    add(layout("Overall error", of_error, &[], "error", 2), error);
    add(layout("Error by n", of_error, &LEVELS[..1], "error", 2), error);
    add(layout("Times best by n", of_best, &LEVELS[..1], "best", 1), times_best);
    add(layout("Standard deviation by n", of_spread, &LEVELS[..1], "", 2), spread);
    add(layout("Error by k", of_error, &LEVELS[1..2], "", 2), error);
    add(layout("Error by T", of_error, &LEVELS[2..3], "", 2), error);
    add(layout("Error by R", of_error, &LEVELS[3..], "", 2), error);
    add(layout("Tables 4 to 9: error", of_error, &LEVELS, "error", 2), error);
    add(layout("Tables 4 to 9: standard deviation", of_spread, &LEVELS, "", 2), spread);
    add(layout("Tables 4 to 9: times best", of_best, &LEVELS, "best", 0), times_best);
}
