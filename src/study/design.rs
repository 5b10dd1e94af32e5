//! A definition laid out as numbered runs, with the results that are in so far.

use super::{Definition, Entrant, Experiment, Mode, Task, TaskResult};
use crate::formats::{Link, Source};
use crate::instances::Recipe;
use crate::model::{Lambda, Objective};
use crate::search::Stop;
use crate::solvers::{Budget, Settings};

const MOST_RUNS: u64 = 200_000;

/// One problem that entrants run on.
#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    pub name: String,
    pub source: Source,
    pub objective: Option<Objective>,
    pub lambda: Option<Lambda>,
    /// Its value for each of the design's `traits`.
    pub levels: Vec<String>,
    /// Cases with the same levels share a number, and tables list them by it.
    pub cell: usize,
    /// Roughly how long a run takes, against the other cases.
    pub weight: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trial {
    pub case: usize,
    pub entrant: usize,
    pub seed: u64,
    pub budget: Budget,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Design {
    /// What the cases differ in, such as jobs and machines.
    pub traits: &'static [&'static str],
    pub cases: Vec<Case>,
    pub entrants: Vec<Entrant>,
    /// In running order. A case's trials stand together, and among them a seed's.
    pub trials: Vec<Trial>,
}

impl Design {
    /// The entrant's number. It is added if it is new.
    pub(super) fn enter(&mut self, entrant: Entrant) -> usize {
        self.entrants.iter().position(|known| *known == entrant).unwrap_or_else(|| {
            self.entrants.push(entrant);
            self.entrants.len() - 1
        })
    }

    /// Runs these entrants on the latest case.
    pub(super) fn run(&mut self, entrants: &[usize], seeds: u64, budget: Budget) -> Result<(), String> {
        check_runs(self.trials.len() as u64 + seeds * entrants.len() as u64)?;
        let case = self.cases.len() - 1;
        for seed in 1..=seeds {
            self.trials.extend(entrants.iter().map(|&entrant| Trial { case, entrant, seed, budget }));
        }
        Ok(())
    }

    fn task(&self, trial: Trial, detailed: bool) -> Task {
        let (case, Entrant { algorithm, set }) = (&self.cases[trial.case], self.entrants[trial.entrant].clone());
        let settings = Settings { algorithm, set, seed: trial.seed, budget: trial.budget, start: None };
        Task { source: case.source.clone(), objective: case.objective, lambda: case.lambda, settings, detailed }
    }
}

fn check_runs(runs: u64) -> Result<(), String> {
    if runs > MOST_RUNS { Err("this study has too many runs: the limit is 200,000".into()) } else { Ok(()) }
}

fn repeats<T: PartialEq>(items: &[T]) -> Option<&T> {
    items.iter().enumerate().find(|(index, item)| items[..*index].contains(item)).map(|(_, item)| item)
}

fn check_shape(own: &Experiment) -> Result<(), String> {
    let (mode, most_factors) = (own.mode.id(), own.mode.most_factors());
    if !(1..=own.mode.most_entrants()).contains(&own.entrants.len()) {
        let count = if own.mode == Mode::Race { "1 to 10 algorithms" } else { "one algorithm" };
        return Err(format!("a {mode} runs {count}, such as run:sa"));
    }
    if let Some(twice) = repeats(&own.entrants) {
        return Err(format!("{} is entered twice: change a setting of one, or remove it", twice.label()));
    }
    if !(most_factors.min(1)..=most_factors).contains(&own.factors.len()) {
        return Err(match most_factors {
            0 => format!("a {mode} varies no parameter: use a sweep or a factorial"),
            most => format!("a {mode} varies 1 to {most} parameters, such as vary:population,10,20,40"),
        });
    }
    for (index, factor) in own.factors.iter().enumerate() {
        if !(2..=30).contains(&factor.levels.len()) || repeats(&factor.levels).is_some() {
            return Err(format!("{} needs 2 to 30 different values", factor.name));
        }
        if own.factors[..index].iter().any(|earlier| earlier.name == factor.name) {
            return Err(format!("{} is varied twice", factor.name));
        }
    }
    if own.mode != Mode::TradeOff && !own.lambdas.is_empty() {
        return Err(format!("a {mode} takes one lambda: a list of them needs a trade-off"));
    }
    if own.lambdas.len() > 30 || repeats(&own.lambdas).is_some() {
        return Err("λ takes at most 30 values, all different".into());
    }
    check_runs(own.factors.iter().map(|factor| factor.levels.len() as u64).product::<u64>() * own.seeds * own.instances)
}

/// Every combination of the factors' levels. The last factor changes fastest.
fn combinations(own: &Experiment) -> Vec<Entrant> {
    let mut entrants = own.entrants.clone();
    for factor in &own.factors {
        for mut entrant in std::mem::take(&mut entrants) {
            entrant.set.retain(|(name, _)| *name != factor.name);
            for level in &factor.levels {
                let mut varied = entrant.clone();
                varied.set.push((factor.name.clone(), level.clone()));
                entrants.push(varied);
            }
        }
    }
    entrants
}

/// The design, its objective, and its instances in words.
fn lay_out(own: &Experiment) -> Result<(Design, Objective, String), String> {
    check_shape(own)?;
    let source = own.source.as_ref().ok_or("the study names no instance: add one, such as instance:ta001")?;
    let instance = source.load()?;
    let mut design = Design { entrants: combinations(own), ..Design::default() };
    let everyone: Vec<usize> = (0..design.entrants.len()).collect();
    let (objective, lambdas) = match own.mode {
        Mode::TradeOff => {
            design.traits = &["lambda"];
            let usual = Experiment::LAMBDAS.map(|text| text.parse().ok()).to_vec();
            let chosen = own.lambdas.iter().copied().map(Some).collect();
            (Some(Objective::MakespanTardyJobs), if own.lambdas.is_empty() { usual } else { chosen })
        }
        _ => (own.objective, vec![own.lambda]),
    };
    for number in 0..own.instances {
        let (name, source) = match source {
            Source::Generated(recipe) => {
                let recipe = Recipe { seed: recipe.seed.wrapping_add(number), ..recipe.clone() };
                (recipe.to_string(), Source::Generated(recipe))
            }
            _ if number > 0 => {
                return Err("several instances need a generator, such as generate:uniform,jobs:20".into());
            }
            _ => (instance.name().unwrap_or("Your instance").into(), source.clone()),
        };
        for (cell, &lambda) in lambdas.iter().enumerate() {
            let levels = lambda.iter().take(design.traits.len()).map(Lambda::to_string).collect();
            design.cases.push(Case {
                name: name.clone(),
                source: source.clone(),
                objective,
                lambda,
                levels,
                cell,
                weight: 1.0,
            });
            design.run(&everyone, own.seeds, own.budget)?;
        }
    }
    let problem = design.task(design.trials[0], false).problem()?;
    for &trial in &design.trials[..everyone.len()] {
        design.task(trial, false).settings.check(&problem)?;
    }
    let which = match own.instances {
        1 => design.cases[0].name.clone(),
        count => format!("{count} instances from {}", design.cases[0].name),
    };
    Ok((design, problem.objective(), format!("{which} ({})", instance.summary())))
}

#[derive(Clone, Debug, PartialEq)]
pub struct Study {
    definition: Definition,
    pub(super) design: Design,
    pub(super) objective: Objective,
    /// What is run on what, in a sentence or two.
    pub(super) description: String,
    pub(super) results: Vec<Option<TaskResult>>,
    finished: usize,
}

impl Study {
    /// Everything that can be wrong with a definition is found here, before anything runs.
    pub fn new(definition: Definition) -> Result<Study, String> {
        let (design, objective, description) = match &definition {
            Definition::Paper(preset) => preset.lay_out()?,
            Definition::Own(own) => {
                let (design, objective, instances) = lay_out(own)?;
                let budget = match own.budget {
                    Budget::Seconds(seconds) => format!("at most {seconds} s"),
                    Budget::Evaluations(count) => format!("at most {count} evaluations"),
                    Budget::Default => "each algorithm's own budget".into(),
                };
                let seeds = if own.seeds == 1 { "Seed 1".into() } else { format!("Seeds 1 to {}", own.seeds) };
                (design, objective, format!("{} on {instances}. {seeds}, {budget} a run.", objective.name()))
            }
        };
        Ok(Study { results: vec![None; design.trials.len()], definition, design, objective, description, finished: 0 })
    }

    pub fn definition(&self) -> &Definition {
        &self.definition
    }

    pub fn varies_lambda(&self) -> bool {
        self.design.traits.contains(&"lambda")
    }

    pub fn runs(&self) -> usize {
        self.results.len()
    }

    pub fn finished(&self) -> usize {
        self.finished
    }

    /// The numbers of the runs that have no result yet.
    pub fn pending(&self) -> impl Iterator<Item = usize> {
        (0..self.runs()).filter(|&run| self.results[run].is_none())
    }

    pub fn task(&self, run: usize) -> Task {
        // Schedules and curves would make the larger designs too big to keep in a browser.
        let detailed = matches!(&self.definition, Definition::Own(own) if own.factors.is_empty());
        self.design.task(self.design.trials[run], detailed)
    }

    pub fn result(&self, run: usize) -> Option<&TaskResult> {
        self.results.get(run)?.as_ref()
    }

    pub fn record(&mut self, run: usize, result: TaskResult) {
        if let Some(slot) = self.results.get_mut(run) {
            self.finished += usize::from(slot.replace(result).is_none());
        }
    }

    /// The run's case and entrant, and its seed.
    pub fn run(&self, run: usize) -> (&Case, &Entrant, u64) {
        let trial = self.design.trials[run];
        (&self.design.cases[trial.case], &self.design.entrants[trial.entrant], trial.seed)
    }

    /// A link to this run's first step. A run that the clock ended is repeated for as many evaluations.
    pub fn link(&self, run: usize) -> Link {
        let Task { source, objective, lambda, mut settings, .. } = self.task(run);
        if let Some(result) = self.result(run).filter(|result| result.stop == Stop::Time) {
            settings.budget = Budget::Evaluations(result.evaluations.max(1));
        }
        Link { source: Some(source), objective, lambda, settings, ..Link::default() }
    }
}
