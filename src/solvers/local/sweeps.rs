//! Annealing for the sum objectives, as `auto` uses it: it sweeps along the order, and at each position tests the best
//! of eight shifts or swaps.

use crate::model::Solution;
use crate::operators::Move;
use crate::search::event::{Change, Member, Verdict};
use crate::search::{Event, Phase, Search};
use crate::solvers::parts::annealing::{accept, temperature_at};
use crate::solvers::parts::scale::typical_change;
use crate::timing::kernels::{LANES, Reach, Sweep};

/// The first and last temperature, as shares of a typical change.
const HOT: f64 = 0.2;
const COLD: f64 = 0.02;
/// How often the partners are the next eight jobs, and not eight anywhere.
const NEAR: f64 = 0.15;

/// Cools once, over about this much work.
pub async fn anneal(search: &Search, sweep: &mut dyn Sweep, current: &mut Member, work: u64) {
    let (began, jobs, scale) = (search.work(), search.jobs() as f64, typical_change(search.problem()));
    // With few sweeps there is no time to recover from heat.
    let sweeps = work as f64 / sweep.work(search.jobs() / 2) as f64 / jobs;
    let hot = HOT * (sweeps / (10.0 * jobs)).min(1.0);
    while search.work() - began < work {
        let temperature = temperature_at((hot, COLD.min(0.3 * hot)), (search.work() - began) as f64 / work as f64);
        search.next_generation();
        pass(search, sweep, current, scale * temperature).await;
    }
}

async fn pass(search: &Search, sweep: &mut dyn Sweep, current: &mut Member, temperature: f64) {
    search.spend(0, search.jobs()).await;
    sweep.rewind();
    for position in 0..search.jobs() - 1 {
        let rest = search.jobs() - position;
        let reach = [Reach::Send, Reach::Fetch, Reach::Swap][search.random().below(3)];
        let near = search.random().chance(NEAR);
        let first = 1 + if near { 0 } else { search.random().below(rest.saturating_sub(LANES)) };
        search.spend(LANES.min(rest - first), sweep.work(rest)).await;
        let (partner, cost) = sweep.cheapest(&current.order[position..], reach, first);
        let by = match reach {
            Reach::Send => Move::Shift { from: position, to: position + partner },
            Reach::Fetch => Move::Shift { from: position + partner, to: position },
            Reach::Swap => Move::Swap(position, position + partner),
        };
        let verdict = Verdict::Annealing(accept(search, (cost - current.cost).to_f64(), temperature));
        search.offer(cost, || Solution::Order(by.applied(&current.order), search.dispatch()));
        let after = || Member { order: by.applied(&current.order), cost };
        let event = || Event::Change(Change { before: current.clone(), after: after(), by: Some(by), verdict });
        search.show(Phase::Propose, event).await;
        if verdict.stands() {
            by.apply(&mut current.order);
            current.cost = cost;
        }
        sweep.pass(current.order[position]);
    }
}
