//! Zegordi, Itoh and Enkawa's annealing, which knows where early and tardy jobs want to go.

use crate::model::Job;
use crate::operators::{Move, spin};
use crate::search::event::Verdict;
use crate::search::{Phase, Search};
use crate::solvers::constructive::improve::lateness;
use crate::solvers::parameters::DISPATCH;
use crate::solvers::parts::annealing::accept;
use crate::solvers::parts::exchange::{moved, settle};
use crate::solvers::parts::start::{self, START};
use crate::solvers::{Algorithm, End, Family, Need, Parameter, Parameters};

pub const ZSA: Algorithm = Algorithm {
    id: "zsa",
    name: "Early-tardy annealing (ZSA)",
    family: Family::LocalSearch,
    summary: "Annealing whose swaps move tardy jobs forward and early jobs back.",
    citation: "Zegordi, Itoh and Enkawa (1995), named in Schaller and Valente (2013)",
    reconstruction: true,
    assumed: "A job is drawn in proportion to its distance from its due date, and swapped with a random job on the side that it wants. Cooling is geometric, and the run ends at a thousandth of the first temperature.",
    needs: &[Need::DueDates],
    end: End::Own,
    parameters: &[
        Parameter::real(
            "temperature",
            "First temperature",
            (0.001, 1e12),
            "auto",
            "auto: the first order's cost per job.",
        ),
        Parameter::real(
            "alpha",
            "Cooling factor",
            (0.0, 0.9999),
            "0.9",
            "The temperature is multiplied by this after each epoch.",
        ),
        Parameter::whole("epoch", "Moves per temperature", (1, 100_000_000), "auto", "auto: ten for each job."),
        START,
        DISPATCH,
    ],
    pseudo_code: &[
        (&[Phase::Start], "Start from one order, hot"),
        (&[], "Until cold:"),
        (&[Phase::Accept], "  Swap a tardy job forward or an early one back; test by exp(−Δ/T)"),
        (&[], "  After each epoch, lower T"),
    ],
};

fn desirable_swap(search: &Search, order: &[Job], late: &[f64]) -> Move {
    let room = |position: usize| if late[order[position]] > 0.0 { position } else { order.len() - 1 - position };
    let urges: Vec<f64> =
        (0..order.len()).map(|position| if room(position) > 0 { late[order[position]].abs() } else { 0.0 }).collect();
    let mut random = search.random();
    let from = spin(&urges, random.unit() * urges.iter().sum::<f64>());
    match random.below(room(from)) {
        _ if urges[from] == 0.0 => {
            let (first, second) = random.pair(order.len());
            Move::Swap(first, second)
        }
        offset if late[order[from]] > 0.0 => Move::Swap(from, offset),
        offset => Move::Swap(from, from + 1 + offset),
    }
}

pub async fn solve(search: &Search, parameters: &Parameters) {
    let mut current = start::order(search, parameters, "random").await;
    let mut late = lateness(search, &current.order);
    let first = parameters.real_or("temperature", (current.cost.to_f64().abs() / search.jobs() as f64).max(0.001));
    let mut temperature = first;
    while temperature >= first / 1_000.0 {
        search.next_generation();
        for _ in 0..parameters.whole_or("epoch", 10 * search.jobs()) {
            let by = desirable_swap(search, &current.order, &late);
            let neighbour = moved(search, &current.order, by).await;
            let test = accept(search, (neighbour.cost - current.cost).to_f64(), temperature);
            settle(search, Phase::Accept, &mut current, neighbour, Some(by), Verdict::Annealing(test)).await;
            if test.accepted {
                late = lateness(search, &current.order);
            }
        }
        temperature *= parameters.real("alpha");
    }
}
