//! Putting jobs where they cost least.

use crate::model::{Cost, Job, Order};
use crate::search::event::{Insertion, Member};
use crate::search::{Event, Phase, Search};

/// Puts `job` into the first of its cheapest gaps. `from` is where it was just lifted from, if it was.
pub async fn insert(search: &Search, order: &mut Order, job: Job, from: Option<usize>) -> Cost {
    let best = search.best_insertion(order, job).await;
    let event = || Insertion {
        order: order.clone(),
        job,
        from,
        costs: search.preview_insertions(order, job),
        chosen: best.position,
    };
    search.show(if from.is_some() { Phase::Reinsert } else { Phase::Place }, || Event::Insertion(event())).await;
    order.insert(best.position, job);
    best.cost
}

/// Adds the jobs to the order one after another. There must be at least one.
pub async fn insert_all(search: &Search, mut order: Order, jobs: &[Job]) -> Member {
    let mut cost = Cost::MAX;
    for &job in jobs {
        cost = insert(search, &mut order, job, None).await;
    }
    Member { order, cost }
}

/// Nawaz, Enscore and Ham (1983): place each job in turn where it costs least.
pub async fn neh(search: &Search, priority: &[Job]) -> Member {
    insert_all(search, Order::new(), priority).await
}

/// One pass: lifts each job in turn, and puts it back where it costs least.
pub async fn insertion_search(search: &Search, member: &mut Member) {
    for job in member.order.clone() {
        let from = position_of(&member.order, job);
        member.order.remove(from);
        member.cost = insert(search, &mut member.order, job, Some(from)).await;
    }
}

/// Takes `count` random jobs out of the order.
pub async fn remove_at_random(search: &Search, order: &[Job], count: usize) -> (Order, Vec<Job>) {
    let mut rest = order.to_vec();
    let removed: Vec<Job> =
        (0..count.min(order.len())).map(|_| rest.remove(search.random().below(rest.len()))).collect();
    search.show(Phase::Remove, || Event::Removal { before: order.to_vec(), removed: removed.clone() }).await;
    (rest, removed)
}

/// The job must be in the order.
pub fn position_of(order: &[Job], job: Job) -> usize {
    order.iter().position(|&other| other == job).unwrap_or(0)
}
