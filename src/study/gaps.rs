//! How far each run is from the best on its instance, and paired comparisons of those gaps.

use super::statistics::{NOISE, Summary, holm, mean, signed_rank_test, summary};
use super::table::fixed;
use super::{Study, TaskResult};
use crate::model::{Cost, Objective, ranking};

const SIGNIFICANT: f64 = 0.05;

pub struct Scored<'a> {
    pub result: &'a TaskResult,
    /// The lowest value of any run on its instance.
    pub best: Cost,
    /// What is sampled, and what pairs runs: the instance, or the seed when there is only one instance.
    unit: usize,
}

pub struct Gaps<'a> {
    /// `[entrant]`
    pub runs: Vec<Vec<Scored<'a>>>,
    units: usize,
    one_instance: bool,
    /// A percentage means nothing when the best is zero or negative, or could as well have been.
    in_percent: bool,
}

impl<'a> Gaps<'a> {
    pub fn new(study: &'a Study) -> Gaps<'a> {
        let design = &study.design;
        let (entrants, one_instance) = (design.entrants.len(), design.cases.len() == 1);
        // A round is one seed on one instance. Counting only whole rounds keeps the entrants on equal terms.
        let whole: Vec<bool> = study.results.chunks(entrants).map(|round| round.iter().all(Option::is_some)).collect();
        let any_whole = whole.contains(&true);
        let counted = || {
            let runs = (0..study.runs()).filter(|run| whole[run / entrants] || !any_whole);
            runs.filter_map(|run| Some((design.trials[run], study.result(run)?)))
        };
        let mut best = vec![Cost::MAX; design.cases.len()];
        counted().for_each(|(trial, result)| best[trial.case] = best[trial.case].min(result.value));
        let mut runs: Vec<Vec<Scored>> = (0..entrants).map(|_| Vec::new()).collect();
        for (trial, result) in counted() {
            let unit = if one_instance { trial.seed as usize - 1 } else { trial.case };
            runs[trial.entrant].push(Scored { result, best: best[trial.case], unit });
        }
        let in_percent = study.objective != Objective::MaxLateness && best.iter().all(|&best| best > Cost::ZERO);
        Gaps { runs, units: if one_instance { whole.len() } else { best.len() }, one_instance, in_percent }
    }

    pub fn gap(&self, value: Cost, best: Cost) -> f64 {
        value.percent_above(best).filter(|_| self.in_percent).unwrap_or((value - best).to_f64())
    }

    /// The gap of each of the entrant's runs.
    pub fn of(&self, entrant: usize) -> Vec<f64> {
        self.runs[entrant].iter().map(|run| self.gap(run.result.value, run.best)).collect()
    }

    pub fn measure(&self) -> &'static str {
        if self.in_percent { "Gap to the best (%)" } else { "Gap to the best (units)" }
    }

    /// A gap, or a difference of gaps, in a sentence.
    pub fn words(&self, gap: f64) -> String {
        let decimals = if gap > 0.0 && gap < 0.005 { 4 } else { 2 };
        format!("{}{}", fixed(gap, decimals), if self.in_percent { "%" } else { "" })
    }

    pub fn unit(&self) -> &'static str {
        if self.one_instance { "seeds" } else { "instances" }
    }

    pub fn note(&self) -> String {
        let how = match self.in_percent {
            true => "in percent of it",
            false => "in the objective's own units: a percentage would mislead where the best can be zero or negative",
        };
        let scope = match self.one_instance {
            true => "Intervals and tests are over seeds, so they say nothing about other instances.",
            false => "Intervals and tests are over instances, each with the mean of its seeds.",
        };
        format!("A gap is the distance from the best value that any run found on the same instance, {how}. {scope}")
    }

    /// For each unit, the mean gap of these entrants.
    pub fn sample(&self, entrants: &[usize]) -> Sample {
        let mut sums = vec![(0.0, 0.0); self.units];
        for run in entrants.iter().flat_map(|&entrant| &self.runs[entrant]) {
            let (sum, count) = &mut sums[run.unit];
            (*sum, *count) = (*sum + self.gap(run.result.value, run.best), *count + 1.0);
        }
        Sample(sums.into_iter().map(|(sum, count)| (count > 0.0).then(|| sum / count)).collect())
    }

    /// Every pair of samples, with p-values that allow for how many pairs there are.
    pub fn compare(&self, samples: &[Sample]) -> Vec<Comparison> {
        let mut comparisons = Vec::new();
        for second in 0..samples.len() {
            for first in 0..second {
                let (mut ahead, mut behind) = (first, second);
                if mean(&samples[second].minus(&samples[first])) < Some(-NOISE) {
                    (ahead, behind) = (second, first);
                }
                let differences = samples[behind].minus(&samples[ahead]);
                let Some(lead) = summary(&differences) else { continue };
                let wins = differences.iter().filter(|&&difference| difference > NOISE).count();
                let losses = differences.iter().filter(|&&difference| difference < -NOISE).count();
                let seeds_agree = self.one_instance
                    && differences.len() > 1
                    && samples[ahead].is_constant()
                    && samples[behind].is_constant();
                let (ties, p) = (differences.len() - wins - losses, signed_rank_test(&differences));
                comparisons.push(Comparison { ahead, behind, lead, wins, ties, losses, p, seeds_agree });
            }
        }
        let adjusted = holm(&comparisons.iter().map(|comparison| comparison.p).collect::<Vec<_>>());
        comparisons.iter_mut().zip(adjusted).for_each(|(comparison, p)| comparison.p = p);
        comparisons
    }

    pub fn sentence(&self, comparison: &Comparison, names: &[String]) -> String {
        let Comparison { lead, wins, ties, losses, .. } = *comparison;
        let (ahead, behind, unit) = (&names[comparison.ahead], &names[comparison.behind], self.unit());
        let (pairs, p) = (wins + ties + losses, comparison.p_words());
        if ties == pairs {
            return format!("{ahead} and {behind} tied on {pairs} of {pairs} {unit}.");
        }
        let tied = if ties > 0 { format!(", with {ties} tied") } else { String::new() };
        let facts = format!(
            "{ahead} leads {behind} by {} on average, and won on {wins} of {pairs} {unit}{tied}",
            self.words(lead.mean)
        );
        match comparison.verdict() {
            _ if comparison.seeds_agree => {
                format!("{facts}. Neither varied with the seed: only other instances can tell more.")
            }
            Verdict::Real => format!("{facts}. That is unlikely to be chance (p {p})."),
            Verdict::Mixed => {
                format!("{facts}, but {behind} is usually the better (p {p}): a few bad runs decide the mean.")
            }
            Verdict::Chance => format!("{facts}. That could be chance (p {p}): more {unit} may tell."),
        }
    }
}

/// A gap for each unit that has one.
pub struct Sample(Vec<Option<f64>>);

impl Sample {
    pub fn values(&self) -> Vec<f64> {
        self.0.iter().flatten().copied().collect()
    }

    pub fn summary(&self) -> Option<Summary> {
        summary(&self.values())
    }

    fn minus(&self, other: &Sample) -> Vec<f64> {
        self.0.iter().zip(&other.0).filter_map(|(own, other)| Some((*own)? - (*other)?)).collect()
    }

    fn is_constant(&self) -> bool {
        self.values().windows(2).all(|pair| pair[0] == pair[1])
    }
}

/// The position of the lowest mean.
pub fn leader(samples: &[Sample]) -> usize {
    let means: Vec<f64> = samples.iter().map(|sample| mean(&sample.values()).unwrap_or(f64::INFINITY)).collect();
    ranking(&means)[0]
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Real,
    /// The test finds a difference, but the other way than the means.
    Mixed,
    Chance,
}

pub struct Comparison {
    /// The one with the lower mean.
    pub ahead: usize,
    pub behind: usize,
    pub lead: Summary,
    pub wins: usize,
    pub ties: usize,
    pub losses: usize,
    pub p: f64,
    /// Both gave one value for all seeds, so there is nothing to test.
    pub seeds_agree: bool,
}

impl Comparison {
    fn verdict(&self) -> Verdict {
        match self.p < SIGNIFICANT {
            true if self.wins >= self.losses => Verdict::Real,
            true => Verdict::Mixed,
            false => Verdict::Chance,
        }
    }

    fn p_words(&self) -> String {
        if self.p < 0.001 { "< 0.001".into() } else { format!("= {}", fixed(self.p, 3)) }
    }

    pub fn reading(&self) -> &'static str {
        match self.verdict() {
            _ if self.wins + self.losses == 0 => "always tied",
            _ if self.seeds_agree => "the same for every seed",
            Verdict::Real => "unlikely to be chance",
            Verdict::Mixed => "ahead on average, but usually behind",
            Verdict::Chance => "could be chance",
        }
    }
}
