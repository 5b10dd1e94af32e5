//! Framinan and Leisten's variable greedy algorithm.

use crate::search::event::Verdict;
use crate::search::{Phase, Search};
use crate::solvers::parameters::DISPATCH;
use crate::solvers::parts::exchange::settle;
use crate::solvers::parts::insertion::{insert_all, insertion_search, remove_at_random};
use crate::solvers::parts::start::{self, START};
use crate::solvers::{Algorithm, End, Family, Parameters};

pub const FLVG: Algorithm = Algorithm {
    id: "flvg",
    name: "Variable greedy (FLVG)",
    family: Family::LocalSearch,
    summary: "Takes jobs out and puts them back greedily, more of them each time that it fails.",
    citation: "Framinan and Leisten (2008), named in Schaller and Valente (2013)",
    reconstruction: true,
    assumed: "The removed jobs are drawn at random, and the insertion search is one pass. When k reaches the number of jobs, the search starts again from a random order.",
    needs: &[],
    end: End::Budget,
    parameters: &[START, DISPATCH],
    pseudo_code: &[
        (&[Phase::Start], "Start from one order, with k = 1"),
        (&[], "Repeat:"),
        (&[Phase::Remove], "  Take k jobs out"),
        (&[Phase::Place], "  Put each back at its cheapest"),
        (&[Phase::Reinsert], "  Lift and reinsert every job"),
        (&[Phase::Accept], "  Better: keep it, k = 1. Else k + 1"),
    ],
};

pub async fn solve(search: &Search, parameters: &Parameters) {
    let mut current = start::order(search, parameters, "random").await;
    let mut k = 1;
    loop {
        search.next_generation();
        let (rest, removed) = remove_at_random(search, &current.order, k).await;
        let mut candidate = insert_all(search, rest, &removed).await;
        insertion_search(search, &mut candidate).await;
        let better = candidate.cost < current.cost;
        settle(
            search,
            Phase::Accept,
            &mut current,
            candidate,
            None,
            if better { Verdict::Kept } else { Verdict::Undone },
        )
        .await;
        k = if better { 1 } else { k + 1 };
        if k >= search.jobs() && !better {
            (current, k) = (start::random(search, Phase::Start).await, 1);
        }
    }
}
