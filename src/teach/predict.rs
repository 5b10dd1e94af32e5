//! Questions about a step that follows from what is shown. Any equally right answer is accepted.

use super::bench::words;
use super::caption::caption;
use crate::chart::{Labels, decimal};
use crate::formats::{parse_jobs, parse_number};
use crate::model::{Job, Order, Problem};
use crate::search::event::{Crossing, Ranking, SortBy};
use crate::search::{Event, Step};
use crate::timing::{Explained, schedule};

#[derive(Clone, Debug, PartialEq)]
enum Answer {
    /// Any of these.
    Job(Vec<Job>),
    /// Any of these, counted from 1.
    Number(Vec<f64>),
    Order(Order),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub prompt: String,
    /// What to draw meanwhile, with its outcome hidden.
    pub picture: Event,
    /// The Gantt chart would show the answer.
    pub hides_chart: bool,
    answer: Answer,
    /// The solver's own answer, and why.
    explanation: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Feedback {
    pub right: bool,
    pub text: String,
}

/// The jobs that the rule could take next.
fn next_jobs(ranking: &Ranking) -> Vec<Job> {
    let Ranking { table, slots, picked, .. } = ranking;
    let open: Vec<Job> = (0..slots.len())
        .filter(|&job| picked.is_none_or(|at| slots[at] == Some(job) || !slots.contains(&Some(job))))
        .collect();
    let last = &table.rows[table.rows.len() - 1].1;
    let key = |job: Job| match table.sort_by {
        SortBy::Rising => last[job],
        SortBy::Falling => -last[job],
        SortBy::Johnson if picked.is_some() => table.rows[0].1[job].min(last[job]),
        // Asked for the first place: the least a among jobs with a ≤ b, else the greatest b.
        SortBy::Johnson
            if open.iter().any(|&job| table.rows[0].1[job] < last[job]) || table.rows[0].1[job] == last[job] =>
        {
            if table.rows[0].1[job] <= last[job] { table.rows[0].1[job] } else { f64::INFINITY }
        }
        SortBy::Johnson => -last[job],
    };
    let solvers = slots[picked.unwrap_or(0)].map_or(f64::NAN, key);
    open.iter().copied().filter(|&job| key(job) == solvers).collect()
}

/// When the order's last job ends on the last stage.
fn completion(step: &Step, problem: &Problem, labels: &Labels) -> Option<(String, Answer, String)> {
    let (instance, solution) = (problem.instance(), step.event.subject(step.dispatch)?);
    let explained = Explained::new(instance, schedule(problem, &solution));
    let order = &explained.schedule.order;
    // The second job is the first to wait for both a machine and itself, and is quick to work out.
    let (job, stage) = (*order.get(1).or(order.first())?, instance.stages().len() - 1);
    let at = explained.find(job, stage).filter(|_| !instance.has_parallel_machines() && !instance.has_setups())?;
    let prompt = format!(
        "In the order {}, when does {} finish on {}?",
        labels.list(order),
        labels.job(job),
        instance.stage_name(stage)
    );
    let why = format!("It waits for the machine and for its stage before: {}.", explained.formula(instance, at));
    Some((prompt, Answer::Number(vec![explained.schedule.operations[at].end.to_f64()]), why))
}

impl Question {
    pub fn about(step: &Step, problem: &Problem, labels: &Labels) -> Option<Question> {
        let mut picture = step.event.clone();
        let said = || caption(&step.event, problem, labels).sentence;
        let (prompt, answer, explanation) = match &step.event {
            Event::Ranking(ranking) if ranking.slots.iter().all(Option::is_none) => return None,
            Event::Ranking(Ranking { picked: Some(_), cost: Some(_), .. }) => completion(step, problem, labels)?,
            Event::Ranking(ranking) => {
                let prompt = if ranking.picked.is_some() {
                    "Which job does the rule place next?"
                } else {
                    "Which job does the rule put first?"
                };
                (prompt.into(), Answer::Job(next_jobs(ranking)), said())
            }
            Event::Insertion(insertion) if insertion.order.is_empty() => completion(step, problem, labels)?,
            Event::Insertion(insertion) => {
                let cheapest =
                    (0..insertion.costs.len()).filter(|&gap| insertion.costs[gap] == insertion.costs[insertion.chosen]);
                let prompt = format!(
                    "In which gap, 1 to {}, does {} give the least {}?",
                    insertion.costs.len(),
                    labels.job(insertion.job),
                    problem.objective().noun()
                );
                (prompt, Answer::Number(cheapest.map(|gap| (gap + 1) as f64).collect()), said())
            }
            Event::Crossover(crossing) if crossing.child.phases().get(1) == Some(&crossing.phase) => {
                picture = Event::Crossover(Crossing {
                    phase: 0,
                    costs: [crossing.costs[0], crossing.costs[1], None],
                    ..crossing.clone()
                });
                let why = format!("The child is {}. Step on to see it built.", labels.list(&crossing.child.order()));
                (
                    format!("{} crossover: what is child {}?", crossing.operator.name(), crossing.which + 1),
                    Answer::Order(crossing.child.order()),
                    why,
                )
            }
            Event::Machine { choice, .. } => {
                let first = (0..choice.options.len())
                    .filter(|&machine| choice.options[machine].end == choice.options[choice.chosen].end);
                (
                    format!("Which machine gets {}?", labels.job(choice.job)),
                    Answer::Number(first.map(|machine| (machine + 1) as f64).collect()),
                    said(),
                )
            }
            _ => return None,
        };
        let hides_chart = matches!(answer, Answer::Number(_))
            && !matches!(&step.event, Event::Insertion(insertion) if !insertion.order.is_empty());
        Some(Question { prompt, picture, hides_chart, answer, explanation })
    }

    /// An error means that the text could not be read as an answer at all.
    pub fn check(&self, text: &str, problem: &Problem, labels: &Labels) -> Result<Feedback, String> {
        let by_label = |word: &String| (0..labels.count()).find(|&job| labels.short(job).eq_ignore_ascii_case(word));
        let whole = by_label(&text.trim().into()).map(|job| vec![job]);
        let jobs = || {
            whole
                .clone()
                .or_else(|| words(text).iter().map(by_label).collect())
                .map_or_else(|| parse_jobs(problem.instance(), text), Ok)
        };
        if text.trim().is_empty() {
            return Err("type an answer, or press Step to see it".into());
        }
        let (right, equals, note) = match &self.answer {
            Answer::Job(right) => (matches!(jobs()?[..], [job] if right.contains(&job)), right.len(), String::new()),
            Answer::Number(right) => {
                let number = parse_number(text)?;
                (right.contains(&number), right.len(), format!(": it is not {}", decimal(number)))
            }
            Answer::Order(right) => {
                let given = jobs()?;
                let differs = (0..right.len().max(given.len())).find(|&at| given.get(at) != right.get(at));
                (differs.is_none(), 1, format!(": place {} is the first that differs", differs.unwrap_or(0) + 1))
            }
        };
        let verdict = match right {
            true if equals > 1 => format!("Right: {equals} answers are equally good."),
            true => "Right.".into(),
            false => format!("Not quite{note}."),
        };
        Ok(Feedback { right, text: format!("{verdict} {}", self.explanation) })
    }
}
