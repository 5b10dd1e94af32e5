//! Trying moves on a whole order.

use crate::model::Job;
use crate::operators::Move;
use crate::search::event::{Change, Member, Neighbour, Neighbours, Standing, Verdict};
use crate::search::{Event, Phase, Search};

pub async fn moved(search: &Search, order: &[Job], by: Move) -> Member {
    let order = by.applied(order);
    Member { cost: search.cost(&order).await, order }
}

/// Shows a change with its verdict, and makes it if it stands.
pub async fn settle(
    search: &Search,
    phase: Phase,
    current: &mut Member,
    after: Member,
    by: Option<Move>,
    verdict: Verdict,
) {
    search.show(phase, || Event::Change(Change { before: current.clone(), after: after.clone(), by, verdict })).await;
    if verdict.stands() {
        *current = after;
    }
}

async fn swap_if_better(search: &Search, member: &mut Member, first: usize, second: usize) {
    let by = Move::Swap(first, second);
    let after = moved(search, &member.order, by).await;
    let verdict = if after.cost < member.cost { Verdict::Kept } else { Verdict::Undone };
    settle(search, Phase::Exchange, member, after, Some(by), verdict).await;
}

/// One pass over all neighbouring pairs.
pub async fn adjacent_exchanges(search: &Search, member: &mut Member) {
    for second in 1..member.order.len() {
        swap_if_better(search, member, second - 1, second).await;
    }
}

/// One pass over all pairs.
pub async fn pairwise_exchanges(search: &Search, member: &mut Member) {
    for first in 0..member.order.len() {
        for second in first + 1..member.order.len() {
            swap_if_better(search, member, first, second).await;
        }
    }
}

pub async fn price(search: &Search, order: &[Job], moves: impl IntoIterator<Item = Move>) -> Vec<Neighbour> {
    let mut neighbours = Vec::new();
    for by in moves {
        neighbours.push(Neighbour { by, cost: moved(search, order, by).await.cost, standing: Standing::Open });
    }
    neighbours
}

/// The first of the cheapest neighbours that are not tabu.
pub fn cheapest(candidates: &[Neighbour]) -> Option<usize> {
    (0..candidates.len())
        .filter(|&index| candidates[index].standing != Standing::Tabu)
        .min_by_key(|&index| candidates[index].cost)
}

/// Shows the neighbours, and moves to the chosen one.
pub async fn take(
    search: &Search,
    phase: Phase,
    current: &mut Member,
    candidates: &[Neighbour],
    chosen: Option<usize>,
    tabu: &[(Job, usize)],
) {
    let event =
        || Neighbours { current: current.clone(), candidates: candidates.to_vec(), chosen, tabu: tabu.to_vec() };
    search.show(phase, || Event::Neighbours(event())).await;
    if let Some(chosen) = chosen {
        candidates[chosen].by.apply(&mut current.order);
        current.cost = candidates[chosen].cost;
    }
}

/// Moves to the cheapest neighbour if it is better, and says whether it was.
pub async fn take_if_better(search: &Search, phase: Phase, current: &mut Member, candidates: &[Neighbour]) -> bool {
    let chosen = cheapest(candidates).filter(|&index| candidates[index].cost < current.cost);
    take(search, phase, current, candidates, chosen, &[]).await;
    chosen.is_some()
}

/// A random position on each side of this one, where there is one.
pub fn one_each_side(search: &Search, position: usize) -> impl Iterator<Item = usize> + use<> {
    let after = search.jobs() - position - 1;
    let left = (position > 0).then(|| search.random().below(position));
    let right = (after > 0).then(|| position + 1 + search.random().below(after));
    left.into_iter().chain(right)
}
