//! Jungwattanakit, Reodecha, Chaovalitwongse and Werner (2007), Section 6 and Tables 1 to 3 and 5 to 8.

use super::tally::{Cases, Finished, Layout, Published, mean_of, ranked_words, those};
use crate::model::Cost;
use crate::solvers::Budget;
use crate::study::design::Design;
use crate::study::statistics::mean;
use crate::study::{Entrant, Experiment, Preset, Report};

const PUBLISHED: Published = Published(include_str!("jungwattanakit.txt"));

/// The paper's names, and ours.
const RULES: [(&str, &str); 12] = [
    ("SPT", "spt"),
    ("LPT", "lpt"),
    ("ERD", "erd"),
    ("EDD", "edd"),
    ("MST", "mst"),
    ("S/P", "sp"),
    ("HSE", "hse"),
    ("PAL", "palmer"),
    ("CDS", "cds"),
    ("GUP", "gupta"),
    ("DAN", "dannenbring"),
    ("NEH", "neh"),
];
const PASSES: [(&str, &str); 5] =
    [("CA", "none"), ("2-SM", "2-sm"), ("A-SM", "a-sm"), ("2-PI", "2-pi"), ("A-PI", "a-pi")];
const SEARCHES: [(&str, &str); 3] = [("SA", "sa"), ("TS", "tabu"), ("GA", "ga-jungwattanakit")];
const STARTS: [(&str, &str); 12] = [
    ("RND", "random"),
    ("C-", "best"),
    ("LPT", "lpt"),
    ("ILPT", "ilpt"),
    ("CDS", "cds"),
    ("NEH", "neh"),
    ("ICDS", "icds"),
    ("INEH", "ineh"),
    ("MIX1", "mix1"),
    ("MIX2", "mix2"),
    ("MIX3", "mix3"),
    ("MIX4", "mix4"),
];
/// Every rule with every pass. They are the first entrants.
const CONSTRUCTIVE: usize = RULES.len() * PASSES.len();

const TABLE_5: &str = "LPT ILPT NEH INEH RNDSA RNDTS RNDGA";
const TABLE_6: &str = "CA C-SA C-TS C-GA MIX1GA MIX3GA MIX2GA MIX4GA";
const TABLE_7: &str = "LPTSA ILPTSA CDSSA NEHSA ICDSSA INEHSA LPTTS ILPTTS CDSTS NEHTS ICDSTS INEHTS LPTGA ILPTGA CDSGA NEHGA ICDSGA INEHGA MIX1GA MIX2GA MIX3GA MIX4GA";
const TABLE_8: &str = "LPT ILPT NEH INEH RNDSA NEHSA RNDTS NEHTS RNDGA NEHGA";
/// Table 6's CA.
const SELECTED_RULES: &str = "SPT LPT S/P HSE ISPT ILPT IS/P IHSE PAL CDS NEH IPAL ICDS INEH";

/// The paper does not say how many stages its small instances have.
const SMALL_STAGES: usize = 2;
const PROOF: &str = "auto";

/// The entrant that the paper calls by this name, such as IPAL or NEHSA.
fn named(name: &str) -> Option<Entrant> {
    let id = |list: &[(&str, &'static str)], name: &str| list.iter().find(|known| known.0 == name).map(|known| known.1);
    let rule = |name: &str, pass: &str| Some(Entrant::new(id(&RULES, name)?, &[("improve", pass)]));
    let search = || {
        let (start, search) = name.split_at_checked(name.len().checked_sub(2)?)?;
        Some(Entrant::new(id(&SEARCHES, search)?, &[("start", id(&STARTS, start)?)]))
    };
    rule(name, "none").or_else(|| rule(name.strip_prefix('I')?, "a-pi")).or_else(search)
}

pub fn lay_out(preset: &Preset, design: &mut Design) -> Result<String, String> {
    let size = preset.size;
    let lambdas: &[&str] = size.pick(&["0", "0.5"], &["0", "0.05", "1"], &Experiment::LAMBDAS);
    // Jobs, stages, and the paper's time limit.
    let large = [(10, 5, 1.0), (30, 10, 10.0), (50, 20, 30.0)];
    let small = [3, 4, 5, 6, 7].map(|jobs| (jobs, SMALL_STAGES, 1.0));
    let shops = [&large[..size.pick(1, 2, 3)], &small[..size.pick(1, 5, 5)]].concat();
    let (replicates, seeds, rate) = (preset.replicates_or(1, 2, 10), size.pick(1, 1, 5), size.pick(5e4, 4e5, 5e6));

    design.traits = &["lambda", "size"];
    for (_, pass) in PASSES {
        design.entrants.extend(RULES.map(|(_, rule)| Entrant::new(rule, &[("improve", pass)])));
    }
    let mut enter = |tables: &[&str]| {
        let mut entrants: Vec<usize> = Vec::new();
        for entrant in
            tables.iter().flat_map(|table| table.split(' ')).filter_map(named).map(|entrant| design.enter(entrant))
        {
            entrants.extend((!entrants.contains(&entrant)).then_some(entrant));
        }
        entrants.into_iter().partition::<Vec<usize>, _>(|&entrant| entrant < CONSTRUCTIVE)
    };
    let on_large = ((0..CONSTRUCTIVE).collect(), enter(&[TABLE_5, TABLE_6, TABLE_7]).1);
    let on_small = enter(&[TABLE_8]);
    let proof = design.enter(Entrant::new(PROOF, &[]));

    for replicate in 0..replicates {
        for (cell, (lambda, &(jobs, stages, seconds))) in
            lambdas.iter().flat_map(|lambda| shops.iter().map(move |shop| (lambda, shop))).enumerate()
        {
            let is_small = jobs < 10;
            let shop = if is_small { format!("{jobs} jobs") } else { format!("{jobs}×{stages}") };
            let set = [("jobs", &*jobs.to_string()), ("stages", &stages.to_string())];
            let mut case = preset.case(&set, replicate, &[lambda, &shop], cell, seconds);
            case.lambda = Some(lambda.parse()?);
            design.cases.push(case);
            let (rules, searches) = if is_small { &on_small } else { &on_large };
            design.run(rules, 1, Budget::Default)?;
            design.run(searches, seeds, preset.budget(seconds, jobs * stages, rate))?;
            if is_small {
                design.run(&[proof], 1, Budget::Evaluations(size.pick(500_000, 2_000_000, 200_000_000)))?;
            }
        }
    }
    Ok(format!(
        "Makespan and tardy jobs on unrelated machines. Generated instances for each size: {replicates}, where the paper has 10. Seeds for each search: {seeds}. The paper's time limits are 1, 10 and 30 seconds for 10, 30 and 50 jobs. {} Building a search's start counts against that.",
        preset.budget_words(rate)
    ))
}

/// The mean deviation of some entrants from each case's reference: in tardy jobs at λ = 0, else in percent.
fn deviation(cases: &Cases, entrants: &[usize], reference: &dyn Fn(&Finished) -> Cost) -> Option<f64> {
    mean_of(cases, &|case| {
        let (reference, absolute) = (reference(case), case.level(0) == "0");
        let gap =
            |value: Cost| if absolute { Some((value - reference).to_f64()) } else { value.percent_above(reference) };
        mean(&case.values(entrants).filter_map(gap).collect::<Vec<_>>())
    })
}

pub fn report(design: &Design, cases: &[Finished], report: &mut Report) {
    let proof = design.entrants.len() - 1;
    let numbers = |names: &str| -> Vec<usize> {
        names
            .split(' ')
            .filter_map(named)
            .filter_map(|entrant| design.entrants.iter().position(|known| *known == entrant))
            .collect()
    };
    let large = those(cases, &|case| case.result(proof).is_none());
    let proven = those(cases, &|case| case.result(proof).is_some_and(|result| result.is_optimal()));
    let unproven = those(cases, &|case| case.result(proof).is_some_and(|result| !result.is_optimal()));
    let best_rule = |case: &Finished| case.best(CONSTRUCTIVE);
    let best = |case: &Finished| case.best(usize::MAX);

    let mut add = |key: &str,
                   title: &str,
                   from: &str,
                   names: &str,
                   cases: &Cases,
                   entrants: &dyn Fn(usize, &str) -> Vec<usize>| {
        let columns: Vec<&str> = names.split(' ').collect();
        let entrants: Vec<Vec<usize>> =
            columns.iter().enumerate().map(|(column, name)| entrants(column, name)).collect();
        let reference: &dyn Fn(&Finished) -> Cost = if matches!(key, "1" | "2" | "3") { &best_rule } else { &best };
        let figure = |cases: &Cases, column: usize| deviation(cases, &entrants[column], reference);
        let note = format!("Mean deviation, in tardy jobs at λ = 0 and otherwise in percent, from {from}");
        let layout = Layout { title, note: &note, by: &[("λ", 0), ("Size", 1)], columns: &columns, key, decimals: 2 };
        report.tables.push(layout.table(PUBLISHED, cases, &figure));
        let in_percent: Vec<&Finished> = cases.iter().copied().filter(|case| case.level(0) != "0").collect();
        if matches!(key, "1" | "2" | "5" | "8") && !in_percent.is_empty() {
            report.findings.push(format!(
                "{title}. Mean percent for λ > 0: {}.",
                ranked_words(&columns, &|column| figure(&in_percent, column))
            ));
        }
    };
    let by_name = |_, name: &str| numbers(if name == "CA" { SELECTED_RULES } else { name });
    let by_pass = |pass: usize, _: &str| (pass * RULES.len()..(pass + 1) * RULES.len()).collect();
    let (rules, passes) = (RULES.map(|rule| rule.0).join(" "), PASSES.map(|pass| pass.0).join(" "));
    let (of_rules, of_all) = ("the best of all rules and passes.", "the best of all runs.");
    add(
        "1",
        "Table 1: improvement passes",
        "the best of all rules and passes. Each column is a mean over the twelve rules; CA has no pass.",
        &passes,
        &large,
        &by_pass,
    );
    add("2", "Table 2: rules", of_rules, &rules, &large, &by_name);
    add(
        "3",
        "Table 3: rules with the A-PI pass",
        of_rules,
        &format!("I{}", rules.replace(' ', " I")),
        &large,
        &by_name,
    );
    add("5", "Table 5: searches from a random start", of_all, TABLE_5, &large, &by_name);
    let of_6 = "the best of all runs. CA is a mean over fourteen rules, and C- starts from the best rule. The paper's MIX2GA and MIX3GA figures change places between Tables 6 and 7.";
    add("6", "Table 6: searches from good starts", of_6, TABLE_6, &large, &by_name);
    add("7", "Table 7: the effect of the start", of_all, TABLE_7, &large, &by_name);
    let of_optimum = "the proven optimum over all schedules, not only those that a job order leads to. The paper does not give the number of stages: here it is 2.";
    add("8", "Table 8: small instances against the optimum", of_optimum, TABLE_8, &proven, &by_name);
    let of_unproven = "the best schedule found. It is not proven optimal, so these instances are left out of Table 8.";
    add("", "Small instances without a proof", of_unproven, TABLE_8, &unproven, &by_name);
}
