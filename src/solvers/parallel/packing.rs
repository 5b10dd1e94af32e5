//! The makespan on many jobs and identical machines: a narrow beam from both ends, then annealing in which a job moves
//! in every stage's queue at once and the schedule is packed again.

use crate::model::{Cost, Job, Order, Solution, Sorting};
use crate::operators::Move;
use crate::search::event::{Replan, Verdict};
use crate::search::{Event, Phase, Search};
use crate::solvers::parts::annealing::{accept, temperature_at};
use crate::solvers::parts::insertion::position_of;
use crate::solvers::parts::scale::mean_time;
use crate::timing::parallel::{Justifier, Loads, Queues};

/// The work that the beam aims at, and the most that even a beam of one may take.
const BEAM_WORK: (u64, u64) = (20_000_000, 200_000_000);
/// The first and the last, as shares of an operation's mean time.
const TEMPERATURES: (f64, f64) = (0.025, 0.006);

struct Packed {
    forward: Queues,
    backward: Queues,
    cost: Cost,
    /// Mostly the last stage's mean finish, which shows progress long before the makespan does.
    energy: f64,
}

pub struct Packing {
    justifier: Justifier,
    current: Packed,
    candidate: Queues,
}

/// A node of the beam. Jobs are fixed at the front and the back in turn.
struct Node {
    loads: Loads,
    fixed: Order,
    free: Order,
}

async fn beam(search: &Search, justifier: &Justifier) -> Option<Order> {
    let (jobs, time) = (search.jobs(), justifier.mean_time());
    let work: usize = search.instance().stages().iter().map(|stage| 2 * stage.machines() + 12).sum();
    let narrowest = (jobs * jobs / 2) as u64 * work as u64;
    let width = (narrowest <= BEAM_WORK.1).then(|| (BEAM_WORK.0 / narrowest).clamp(1, 16) as usize)?;
    let mut nodes = vec![Node { loads: justifier.empty_loads(), fixed: Order::new(), free: (0..jobs).collect() }];
    let mut loads = Loads::default();
    for depth in 0..jobs {
        let slack = time * (jobs - depth - 1) as f64 / jobs as f64;
        let mut children: Vec<(f64, &Node, Job)> = Vec::new();
        for node in &nodes {
            search.spend(node.free.len(), node.free.len() * work).await;
            for &job in &node.free {
                justifier.extend(&node.loads, depth % 2, job, &mut loads);
                children.push((justifier.weigh(&loads, slack, 1.5 * slack + time / 16.0), node, job));
            }
        }
        // Loads are not negative, so their bits sort as they do.
        children.order_by(|child| child.0.to_bits());
        children.dedup_by_key(|child| child.0);
        let keep = |&(_, parent, job): &(f64, &Node, Job)| {
            justifier.extend(&parent.loads, depth % 2, job, &mut loads);
            let free = parent.free.iter().copied().filter(|&other| other != job).collect();
            Node { loads: loads.clone(), fixed: [&parent.fixed[..], &[job]].concat(), free }
        };
        nodes = children.iter().take(width).map(keep).collect();
    }
    let fixed = &nodes[0].fixed;
    Some(fixed.iter().step_by(2).chain(fixed.iter().skip(1).step_by(2).rev()).copied().collect())
}

/// Returns the cost and the energy. The plan is offered.
async fn pack(search: &Search, justifier: &mut Justifier, backward: &mut Queues) -> (Cost, f64) {
    search.spend(1, justifier.work()).await;
    let (cost, finish) = justifier.justify(backward);
    search.offer(cost, || Solution::Plan(justifier.plan(justifier.queues())));
    (cost, 0.25 * cost.to_f64() + 0.75 * finish)
}

async fn from_order(search: &Search, justifier: &mut Justifier, order: &[Job], origin: &str) -> Packed {
    let mut backward = vec![order.iter().rev().copied().collect(); search.instance().stages().len()];
    for _ in 0..3 {
        pack(search, justifier, &mut backward).await;
    }
    let (cost, energy) = pack(search, justifier, &mut backward).await;
    let solution = || Solution::Plan(justifier.plan(justifier.queues()));
    search.show(Phase::Replan, || Event::Found { solution: solution(), cost, origin: origin.into() }).await;
    Packed { forward: justifier.queues().clone(), backward, cost, energy }
}

impl Packing {
    pub async fn new(search: &Search, mut justifier: Justifier, order: &[Job]) -> Packing {
        let mut current = from_order(search, &mut justifier, order, "The first order, packed tight").await;
        if let Some(order) = beam(search, &justifier).await {
            let built =
                from_order(search, &mut justifier, &order, "A schedule built from both ends, packed tight").await;
            current = std::cmp::min_by_key(current, built, |packed| packed.cost);
        }
        Packing { justifier, candidate: current.backward.clone(), current }
    }

    /// Swaps two jobs in every queue, or puts one in the other's place. Returns the stage and job that it chose by.
    fn propose(&mut self, search: &Search) -> (usize, Job) {
        let (random, jobs) = (&mut *search.random(), search.jobs());
        let stage = random.below(self.candidate.len());
        // Most idle time is at the two ends of a schedule.
        let depth = if random.chance(0.2) { jobs.min(15) } else { jobs };
        let position = if random.chance(0.5) { random.below(depth) } else { jobs - 1 - random.below(depth) };
        let reach = if random.chance(0.9) { 8 } else { jobs };
        let (low, high) = (position.saturating_sub(reach), (position + reach).min(jobs - 1));
        let other = self.current.backward[stage][low + random.other(high - low + 1, position - low)];
        let (job, swaps) = (self.current.backward[stage][position], random.chance(0.5));
        for (queue, current) in self.candidate.iter_mut().zip(&self.current.backward) {
            queue.copy_from_slice(current);
            let (from, to) = (position_of(queue, job), position_of(queue, other));
            if swaps { Move::Swap(from, to) } else { Move::Shift { from, to } }.apply(queue);
        }
        (stage, job)
    }

    async fn step(&mut self, search: &Search, temperature: f64) {
        let (stage, job) = self.propose(search);
        let (cost, energy) = pack(search, &mut self.justifier, &mut self.candidate).await;
        let verdict = Verdict::Annealing(accept(search, energy - self.current.energy, temperature));
        let event = || {
            let [before, after] =
                [&self.current.forward, self.justifier.queues()].map(|queues| self.justifier.plan(queues));
            Event::Replan(Replan { before, after, job, stage, costs: [self.current.cost, cost], verdict })
        };
        search.show(Phase::Replan, event).await;
        if verdict.stands() {
            std::mem::swap(&mut self.current.backward, &mut self.candidate);
            self.current.forward.clone_from(self.justifier.queues());
            (self.current.cost, self.current.energy) = (cost, energy);
        }
    }

    /// Cools once, over about this much work.
    pub async fn round(&mut self, search: &Search, work: u64) {
        search.next_generation();
        let (steps, time) = (work / self.justifier.work() as u64 + 1, mean_time(search.instance()));
        for step in 0..steps {
            self.step(search, time * temperature_at(TEMPERATURES, step as f64 / steps as f64)).await;
        }
    }
}
