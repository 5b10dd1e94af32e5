//! The trade-off's report: what each λ buys in makespan and in tardy jobs.

use super::statistics::{Summary, summary};
use super::table::fixed;
use super::{Cell, Figure, Report, Study, Table, TradeOff};

pub fn report(study: &Study, report: &mut Report) {
    let design = &study.design;
    let lambdas = design.cases.iter().map(|case| case.cell + 1).max().unwrap_or(1);
    let one_instance = design.cases.len() == lambdas;
    let seeds = study.runs() / design.cases.len();
    // `[λ][seed or instance]`: the mean makespan and tardy jobs.
    let mut samples = vec![Vec::new(); lambdas];
    for instance in study.results.chunks(lambdas * seeds) {
        let detail = |lambda: usize, seed: usize| instance[lambda * seeds + seed].as_ref()?.detail.as_ref();
        // Means over different instances could not be compared.
        if !one_instance && instance.iter().any(Option::is_none) {
            continue;
        }
        for (lambda, sample) in samples.iter_mut().enumerate() {
            let runs = (0..seeds)
                .filter_map(|seed| detail(lambda, seed))
                .map(|run| [run.makespan.to_f64(), run.tardy_jobs.to_f64()]);
            if one_instance {
                sample.extend(runs);
            } else {
                sample.push(runs.fold([0.0; 2], |sum, run| [0, 1].map(|part| sum[part] + run[part] / seeds as f64)));
            }
        }
    }
    let point = |(lambda, sample): (usize, &Vec<[f64; 2]>)| {
        let part = |part: usize| summary(&sample.iter().map(|run| run[part]).collect::<Vec<_>>());
        Some((design.cases[lambda].levels.concat(), part(0)?, part(1)?))
    };
    let points: Vec<(String, Summary, Summary)> = samples.iter().enumerate().filter_map(point).collect();

    let note = format!(
        "Means, with 95% confidence intervals over {}. A λ is beaten if another is as good in both means, and better in one.",
        if one_instance { "seeds" } else { "instances" }
    );
    let mut table = Table::new("Makespan against tardy jobs", &note, &["λ", "Makespan", "Tardy jobs", "Beaten"]);
    let means: Vec<(f64, f64)> = points.iter().map(|point| (point.1.mean, point.2.mean)).collect();
    let mut front: Vec<(&String, (f64, f64))> = Vec::new();
    for ((lambda, makespan, tardy), own) in points.iter().zip(&means) {
        let beaten = means.iter().any(|other| other.0 <= own.0 && other.1 <= own.1 && other != own);
        let [makespan, tardy] = [makespan, tardy].map(|part| Cell::with_margin(Some(part.mean), part.margin, 2));
        table.rows.push(vec![
            Cell::Text(lambda.clone()),
            makespan,
            tardy,
            Cell::Text(if beaten { "yes" } else { "no" }.into()),
        ]);
        front.extend((!beaten).then_some((lambda, *own)));
    }
    let shortest = front.iter().reduce(|best, point| if point.1.0 < best.1.0 { point } else { best });
    let most_punctual = front.iter().reduce(|best, point| if point.1.1 < best.1.1 { point } else { best });
    if let (Some((short, from)), Some((punctual, to)), true) = (shortest, most_punctual, points.len() > 1) {
        report.findings.push(match from == to {
            true => {
                format!("No trade-off shows: λ = {short} gives both the shortest makespan and the fewest tardy jobs.")
            }
            false => format!(
                "Going from λ = {short} to λ = {punctual} saves {} tardy jobs, and adds {} to the makespan.",
                fixed(from.1 - to.1, 2),
                fixed(to.0 - from.0, 2)
            ),
        });
    }
    report.title = format!("{}: {}", report.title, design.entrants[0].label());
    report.tables.push(table);
    if !points.is_empty() {
        report.figures.push(Figure::TradeOff(TradeOff(
            points.into_iter().map(|point| (point.0, point.1.mean, point.2.mean)).collect(),
        )));
    }
}
