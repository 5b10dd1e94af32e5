//! Steepest descent over insertions and swaps.

use crate::operators::Move;
use crate::search::event::{Neighbour, Standing};
use crate::search::{Phase, Search};
use crate::solvers::parameters::DISPATCH;
use crate::solvers::parts::exchange::{cheapest, price, take_if_better};
use crate::solvers::parts::start::{self, START_BY_DUE_DATE};
use crate::solvers::{Algorithm, End, Family, Parameters};

pub const NS: Algorithm = Algorithm {
    id: "ns",
    name: "Neighbourhood search (NS)",
    family: Family::LocalSearch,
    summary: "Makes the best insertion or swap until none helps: it ends in a local optimum.",
    citation: "Kim, Lim and Park (1996), named in Schaller and Valente (2013)",
    reconstruction: true,
    assumed: "Each round prices every insertion and every swap, and makes the best. A step shows each job's best of both kinds.",
    needs: &[],
    end: End::Own,
    parameters: &[START_BY_DUE_DATE, DISPATCH],
    pseudo_code: &[
        (&[Phase::Start], "Start from NEH by due date"),
        (&[], "Repeat until nothing improves:"),
        (&[Phase::Propose], "  Make the best insertion or swap"),
    ],
};

pub async fn solve(search: &Search, parameters: &Parameters) {
    let mut current = start::order(search, parameters, "neh-edd").await;
    loop {
        search.next_generation();
        let mut candidates = Vec::new();
        for from in 0..search.jobs() {
            let mut rest = current.order.clone();
            let job = rest.remove(from);
            let best = search.best_insertion(&rest, job).await;
            if best.position != from {
                candidates.push(Neighbour {
                    by: Move::Shift { from, to: best.position },
                    cost: best.cost,
                    standing: Standing::Open,
                });
            }
            let swaps =
                price(search, &current.order, (from + 1..search.jobs()).map(|other| Move::Swap(from, other))).await;
            candidates.extend(cheapest(&swaps).map(|best| swaps[best]));
        }
        if candidates.is_empty() || !take_if_better(search, Phase::Propose, &mut current, &candidates).await {
            return;
        }
    }
}
