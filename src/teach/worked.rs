//! A rule's or heuristic's whole calculation, written out from its real steps.

use serde::{Deserialize, Serialize};

use super::caption::{caption, describe_move};
use crate::chart::{Labels, decimal};
use crate::formats::markdown_text;
use crate::model::wording::capitalised;
use crate::model::{Instance, Job, Operation, Problem, Solution};
use crate::search::{Event, Pause, Stop};
use crate::solvers::Settings;
use crate::timing::{Explained, schedule};

/// NEH's tables grow with the cube of the jobs.
const MOST_JOBS: usize = 50;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block {
    Heading(String),
    Text(String),
    /// The first row holds the headings.
    Table(Vec<Vec<String>>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Worked {
    pub title: String,
    pub blocks: Vec<Block>,
}

fn row(first: impl Into<String>, rest: impl IntoIterator<Item = String>) -> Vec<String> {
    [first.into()].into_iter().chain(rest).collect()
}

fn table(headings: Vec<String>, mut rows: Vec<Vec<String>>) -> Block {
    rows.insert(0, headings);
    Block::Table(rows)
}

fn times_table(instance: &Instance, labels: &Labels) -> Block {
    let line = |job: Job| {
        let (short, name) = (labels.short(job), labels.name(job));
        let both = if short == name { name.into() } else { format!("{short}: {name}") };
        row(both, instance.stages().iter().map(|stage| stage.time(job).to_string()))
    };
    let headings = row("Job", (0..instance.stages().len()).map(|stage| instance.stage_name(stage)));
    table(headings, (0..instance.jobs()).map(line).collect())
}

fn step_blocks(event: &Event, problem: &Problem, labels: &Labels) -> Vec<Block> {
    let said = caption(event, problem, labels);
    let (sentence, noun) = (Block::Text(said.sentence), capitalised(problem.objective().noun()));
    match event {
        Event::Ranking(ranking) if ranking.slots.iter().all(Option::is_none) => {
            let rows = &ranking.table.rows;
            let jobs =
                (0..labels.count()).map(|job| row(labels.short(job), rows.iter().map(|values| decimal(values.1[job]))));
            let headings = row("Job", rows.iter().map(|values| values.0.clone()));
            vec![Block::Heading(said.title), sentence, table(headings, jobs.collect())]
        }
        Event::Insertion(insertion) if !insertion.order.is_empty() => {
            let mark =
                |gap: usize| format!("{}{}", insertion.costs[gap], if gap == insertion.chosen { " ✓" } else { "" });
            let gaps = (0..insertion.costs.len()).map(|gap| row(labels.all(&insertion.with_job_at(gap)), [mark(gap)]));
            vec![sentence, table(row("Order", [noun]), gaps.collect())]
        }
        Event::Neighbours(neighbours) => {
            let name = |by| capitalised(&describe_move(labels, &neighbours.current.order, by));
            let moves =
                neighbours.candidates.iter().map(|neighbour| row(name(neighbour.by), [neighbour.cost.to_string()]));
            vec![sentence, table(row("Move", [noun]), moves.collect())]
        }
        _ => vec![sentence],
    }
}

fn result_blocks(problem: &Problem, labels: &Labels, solution: &Solution) -> Vec<Block> {
    let instance = problem.instance();
    let explained = Explained::new(instance, schedule(problem, solution));
    let (timed, stages) = (&explained.schedule, 0..instance.stages().len());
    let dated = instance.has_due_dates();
    let cell = |at: usize| {
        let Operation { stage, machine, .. } = timed.operations[at];
        explained.formula(instance, at)
            + &if instance.stages()[stage].machines() > 1 { format!(" on {}", machine + 1) } else { String::new() }
    };
    let line = |&job: &Job| {
        let operations: Vec<usize> = stages.clone().filter_map(|stage| explained.find(job, stage)).collect();
        let end = timed.operations[operations[operations.len() - 1]].end;
        let lateness =
            dated.then(|| instance.due(job).map_or("–".into(), |due| format!("{end} − {due} = {}", end - due)));
        row(labels.short(job), operations.into_iter().map(cell).chain(lateness))
    };
    let headings =
        row("Job", stages.clone().map(|stage| instance.stage_name(stage)).chain(dated.then(|| "Lateness".into())));
    vec![
        Block::Heading("The schedule".into()),
        Block::Text(format!(
            "The order is {}. An operation ends at max(machine free, job arrives), plus its time and any setup.",
            labels.all(&timed.order)
        )),
        table(headings, timed.order.iter().map(line).collect()),
        Block::Text(format!("{}: {}.", problem.objective().name(), timed.value(problem))),
    ]
}

pub fn worked_solution(problem: &Problem, settings: &Settings) -> Result<Worked, String> {
    let (instance, (algorithm, _)) = (problem.instance(), settings.check(problem)?);
    if !algorithm.is_constructive() {
        return Err(format!(
            "{} has no worked solution: choose a rule or a constructive heuristic, such as neh",
            algorithm.id
        ));
    }
    if instance.jobs() > MOST_JOBS {
        return Err(format!(
            "a worked solution is for up to {MOST_JOBS} jobs, and this instance has {}",
            instance.jobs()
        ));
    }
    let labels = Labels::new(instance);
    let mut blocks = vec![
        Block::Text(format!(
            "{}. Objective: {}. Method: {}.",
            instance.summary(),
            problem.objective().name().to_lowercase(),
            algorithm.citation
        )),
        times_table(instance, &labels),
    ];
    let mut run = Settings { budget: Default::default(), ..settings.clone() }.start(problem, 0)?;
    while let Pause::Step(step) = run.advance(Some(0), None) {
        blocks.extend(step_blocks(&step.event, problem, &labels));
    }
    blocks.extend(result_blocks(problem, &labels, &run.outcome(Stop::Finished).solution));
    Ok(Worked { title: format!("{} on {}", algorithm.name, instance.name().unwrap_or("your instance")), blocks })
}

impl Worked {
    pub fn markdown(&self) -> String {
        let line = |cells: &[String]| {
            format!("| {} |\n", cells.iter().map(|cell| markdown_text(cell)).collect::<Vec<_>>().join(" | "))
        };
        let block = |block: &Block| match block {
            Block::Heading(text) => format!("\n## {}\n", markdown_text(text)),
            Block::Text(text) => format!("\n{}\n", markdown_text(text)),
            Block::Table(rows) => format!(
                "\n{}|{}\n{}",
                line(&rows[0]),
                " --- |".repeat(rows[0].len()),
                rows[1..].iter().map(|cells| line(cells)).collect::<String>()
            ),
        };
        format!("# {}\n{}", markdown_text(&self.title), self.blocks.iter().map(block).collect::<String>())
    }
}
