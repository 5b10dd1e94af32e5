//! Kahraman, Engin, Kaya and Yılmaz (2008), Section 3.2 and Tables 4 to 6.

use super::tally::{Cases, Finished, Layout, Published, mean_of, ranked_words, share, those};
use crate::formats::{Source, unpack};
use crate::model::{Cost, Objective, Time};
use crate::study::design::{Case, Design};
use crate::study::{Cell, Entrant, Preset, Report, Table};

const PUBLISHED: Published = Published(include_str!("kahraman.txt"));
const NAMES: [&str; 3] = ["GA", "AIS", "Ant system"];
const TIME_LIMIT: f64 = 1_600.0;
/// Table 4's columns after GA and AIS.
const BRANCH_AND_BOUND: usize = 2;
const BOUND: usize = 3;

/// Jobs, stages and layouts: Carlier and Néron's 13 groups.
const GROUPS: [(usize, usize, &str); 4] = [(10, 5, "abcd"), (10, 10, "abc"), (15, 5, "abcd"), (15, 10, "ab")];

/// The layout and the class. The paper calls the c and d layouts hard where they have five stages.
fn levels(layout: &str, stages: usize) -> [&str; 2] {
    match layout {
        "c" | "d" if stages == 5 => [layout, "hard"],
        "a" | "b" | "c" | "d" => [layout, "easy"],
        _ => ["other"; 2],
    }
}

/// The case for one of the user's files, and its number of operations.
fn file_case(name: &str, packed: &str, cell: usize) -> Result<(Case, usize), String> {
    let instance = unpack(packed).map_err(|cause| format!("{name}: {cause}"))?;
    let (jobs, stages) = (instance.jobs(), instance.stages().len());
    let layout = name.strip_prefix(&format!("j{jobs}c{stages}")).and_then(|rest| rest.get(..1));
    if layout.is_none() && PUBLISHED.figure(name, BOUND).is_some() {
        return Err(format!("{name} holds {}, which is not the instance of that name", instance.summary()));
    }
    let case = Case {
        name: name.into(),
        source: Source::Data(packed.into()),
        objective: Some(Objective::Makespan),
        lambda: None,
        levels: levels(layout.unwrap_or_default(), stages).map(String::from).into(),
        cell,
        weight: 1.0,
    };
    Ok((case, jobs * stages))
}

pub fn lay_out(preset: &Preset, design: &mut Design) -> Result<String, String> {
    let (replicates, rate) = (preset.replicates_or(1, 6, 6), preset.size.pick(1e2, 1e3, 1e5));
    design.traits = &["layout", "class"];
    design.entrants = ["ga-kahraman", "ais", "ant-system"].map(|id| Entrant::new(id, &[])).into();
    let mut add = |case: Case, operations: usize| {
        design.cases.push(case);
        design.run(&[0, 1, 2], 1, preset.budget(TIME_LIMIT, operations, rate))
    };
    for (cell, (name, packed)) in preset.files.iter().enumerate() {
        let (case, operations) = file_case(name, packed, cell)?;
        add(case, operations)?;
    }
    let which = if preset.files.is_empty() {
        let groups = GROUPS.iter().take(preset.size.pick(1, 4, 4));
        for replicate in 0..replicates {
            let kinds = groups.clone().flat_map(|&(jobs, stages, layouts)| {
                (0..layouts.len()).map(move |at| (jobs, stages, &layouts[at..=at]))
            });
            for (cell, (jobs, stages, layout)) in kinds.enumerate() {
                let set = [("jobs", &*jobs.to_string()), ("stages", &stages.to_string()), ("layout", layout)];
                let case = preset.case(&set, replicate, &levels(layout, stages), cell, 1.0);
                add(
                    Case { name: format!("look-alike {jobs}×{stages} {layout}{}", replicate + 1), ..case },
                    jobs * stages,
                )?;
            }
        }
        format!(
            "generated look-alikes, {replicates} for each group. These are not Carlier and Néron's instances: supply their files to compare makespans"
        )
    } else if preset.replicates.is_some() {
        return Err("replicates are for generated instances: with files, each runs once".into());
    } else {
        format!("the files supplied ({})", preset.files.len())
    };
    Ok(format!(
        "Makespan on {which}. The GA ends after 1,000 generations, and the paper's time limit is 1,600 seconds. {} AIS and the ant system are reconstructions.",
        preset.budget_words(rate)
    ))
}

/// Table 4's bound, if this is one of its instances. A makespan below it shows that the file is another.
fn published_bound(case: &Finished) -> Option<Cost> {
    let bound = Time::whole(PUBLISHED.figure(&case.case.name, BOUND)?.parse().ok()?).into();
    (case.best(NAMES.len()) >= bound).then_some(bound)
}

fn own_bound(case: &Finished) -> Cost {
    case.result(0).map_or(Cost::ZERO, |result| result.lower_bound)
}

fn bound(case: &Finished) -> Cost {
    published_bound(case).unwrap_or(own_bound(case))
}

fn deviation(cases: &Cases, column: usize) -> Option<f64> {
    mean_of(cases, &|case| case.value(column).percent_above(bound(case)))
}

fn solved(cases: &Cases, column: usize) -> Option<f64> {
    share(cases, &|case| case.value(column) == bound(case))
}

fn table_4(cases: &Cases) -> Table {
    let note = "Our bound is that of Santos et al. Deviations are from the published bound where there is one, and else from ours. The paper quotes its B&B figures from Néron et al. (2001).";
    let mut table = Table::new(
        "Table 4: makespans",
        note,
        &["Instance", "GA", "AIS", "Ant system", "B&B", "Lower bound", "GA's deviation (%)"],
    );
    for case in cases {
        let key = published_bound(case).map_or("", |_| &case.case.name);
        let beside = |ours: Option<Cost>, column| PUBLISHED.beside(ours.map(Cost::to_f64), 0, key, column);
        table.rows.push(vec![
            Cell::Text(case.case.name.clone()),
            beside(Some(case.value(0)), 0),
            beside(Some(case.value(1)), 1),
            Cell::number(Some(case.value(2).to_f64()), 0),
            beside(None, BRANCH_AND_BOUND),
            beside(Some(own_bound(case)), BOUND),
            Cell::number(deviation(&[case], 0), 2),
        ]);
    }
    table
}

pub fn report(preset: &Preset, cases: &[Finished], report: &mut Report) {
    let all = those(cases, &|_| true);
    let ranked = ranked_words(&NAMES, &|column| deviation(&all, column));
    report.findings.push(format!(
        "Mean percent above the lower bound: {ranked}. On its 77 instances the paper has GA 1.50 and AIS 1.66."
    ));
    let known = those(cases, &|case| published_bound(case).is_some());
    if !known.is_empty() {
        let lead = |case: &Finished| {
            PUBLISHED
                .figure(&case.case.name, 0)
                .and_then(|figure| figure.parse().ok())
                .map(|theirs| case.value(0).cmp(&Time::whole(theirs).into()) as i8)
        };
        let [better, equal, worse] =
            [-1, 0, 1].map(|side| known.iter().filter(|case| lead(case) == Some(side)).count());
        report.findings.push(format!(
            "Against the published GA's makespans, ours is equal on {equal}, better on {better} and worse on {worse}."
        ));
    }
    if preset.files.is_empty() {
        report.title += ", on look-alikes";
    }
    let note = "Against the lower bounds of Table 4. The published figures are for the paper's 77 instances and its own bounds.";
    let layout = |title, by, columns, key, decimals| Layout { title, note, by, columns, key, decimals };
    report.tables = vec![
        layout("Table 5: percent solved to the bound", &[("Class", 1)][..], &NAMES[..2], "solved", 1)
            .table(PUBLISHED, &all, &solved),
        layout("Table 5: percent above the bound", &[("Class", 1)], &NAMES[..2], "deviation", 2)
            .table(PUBLISHED, &all, &deviation),
        layout("Table 6: percent above the bound, by layout", &[("Layout", 0)], &NAMES, "layout", 2)
            .table(PUBLISHED, &all, &deviation),
        table_4(&all),
    ];
}
