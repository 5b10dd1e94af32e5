//! Parthasarathy and Rajendran's annealing with random insertions.

use crate::operators::Move;
use crate::search::event::{Acceptance, Verdict};
use crate::search::{Phase, Search};
use crate::solvers::parameters::DISPATCH;
use crate::solvers::parts::annealing::accept;
use crate::solvers::parts::exchange::{cheapest, one_each_side, price, settle, take};
use crate::solvers::parts::start::{self, START_BY_DUE_DATE};
use crate::solvers::{Algorithm, End, Family, Parameter, Parameters};

pub const PRSA: Algorithm = Algorithm {
    id: "prsa",
    name: "Random-insertion annealing (PRSA)",
    family: Family::LocalSearch,
    summary: "Tries each job in two random places, and puts the best of those moves to the annealing test.",
    citation: "Parthasarathy and Rajendran (1997), named in Schaller and Valente (2013)",
    reconstruction: true,
    assumed: "Each temperature lasts as many rounds as there are jobs. Δ is a percentage of the current cost's size, or of 1 if that is 0.",
    needs: &[],
    end: End::Own,
    parameters: &[
        Parameter::real("temperature", "First temperature", (0.001, 1e9), "475", "In percent of the cost."),
        Parameter::real(
            "alpha",
            "Cooling factor",
            (0.0, 0.9999),
            "0.9",
            "The temperature is multiplied by this after each stage.",
        ),
        Parameter::real("last-temperature", "Last temperature", (0.001, 1e9), "20", "The run ends below this."),
        Parameter::whole("epoch", "Rounds per temperature", (1, 1_000_000), "auto", "auto: the number of jobs."),
        START_BY_DUE_DATE,
        DISPATCH,
    ],
    pseudo_code: &[
        (&[Phase::Start], "Start from the due-date order"),
        (&[], "While T is 20 or more:"),
        (&[Phase::Propose], "  Try each job once to its left and once to its right"),
        (&[Phase::Accept], "  Keep the best with probability exp(−Δ%/T)"),
        (&[], "  After each stage, lower T"),
    ],
};

pub async fn solve(search: &Search, parameters: &Parameters) {
    let mut current = start::order(search, parameters, "edd").await;
    let mut temperature = parameters.real("temperature");
    while temperature >= parameters.real("last-temperature") {
        search.next_generation();
        for _ in 0..parameters.whole_or("epoch", search.jobs()) {
            let shifts = |from: usize| one_each_side(search, from).map(move |to| Move::Shift { from, to });
            let candidates = price(search, &current.order, (0..search.jobs()).flat_map(shifts)).await;
            let Some(best) = cheapest(&candidates) else { return };
            let mut neighbour = current.clone();
            take(search, Phase::Propose, &mut neighbour, &candidates, Some(best), &[]).await;

            let size = Some(current.cost.to_f64().abs()).filter(|&size| size > 0.0).unwrap_or(1.0);
            let test = accept(search, 100.0 * (neighbour.cost - current.cost).to_f64() / size, temperature);
            let verdict = Verdict::Annealing(Acceptance { in_percent: true, ..test });
            settle(search, Phase::Accept, &mut current, neighbour, Some(candidates[best].by), verdict).await;
        }
        temperature *= parameters.real("alpha");
    }
}
