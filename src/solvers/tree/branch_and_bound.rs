//! Depth-first branch and bound over job orders.

use crate::model::{Cost, Job, Order, Solution};
use crate::search::event::{Branch, Node};
use crate::search::{Event, Phase, Search};
use crate::solvers::local::ig::Greedy;
use crate::solvers::parts::start::{self, START_BY_DUE_DATE};
use crate::solvers::{Algorithm, End, Family, Need, Parameters};
use crate::timing::kernels::{Child, ExactTree, Side};

pub const BRANCH_AND_BOUND: Algorithm = Algorithm {
    id: "branch-and-bound",
    name: "Branch and bound",
    family: Family::Tree,
    summary: "Tries every order, but cuts each branch that cannot beat the best so far. It ends with a proof.",
    citation: "Schaller and Valente (2013); for the makespan, Gmys, Mezmaz, Melab and Tuyttens (2020)",
    reconstruction: false,
    assumed: "For the makespan and maximum lateness, a node extends the end at which fewer children survive. Other objectives fix jobs at the front, and bound the free jobs by the earliest and latest that each rank can finish. A long search pauses now and then to look for a better order by iterated greedy.",
    needs: &[Need::OneMachineAStage],
    end: End::OwnUpTo(12),
    parameters: &[START_BY_DUE_DATE],
    pseudo_code: &[
        (&[Phase::Start], "Start from NEH, or NEH by due date"),
        (&[], "Take the newest open node:"),
        (&[Phase::Branch], "  Bound each job that could be next"),
        (&[], "  Cut those no better than the best"),
        (&[Phase::Accept], "  A whole order is the new best"),
        (&[Phase::Reinsert], "  Now and then, improve the best"),
        (&[], "No node is left: the best is optimal"),
    ],
};

/// The work before the first pause: more than any tree small enough to watch.
const FIRST_ROUND: u64 = 1_000_000;

/// A node on the way down, whose open children are those of `Exact::open` from `first` on.
struct Frame {
    side: Side,
    first: usize,
}

/// A search that can be paused.
pub struct Exact {
    tree: Box<dyn ExactTree>,
    frames: Vec<Frame>,
    /// Jobs and bounds. Each frame's most promising child is its last.
    open: Vec<(Job, Cost)>,
    /// The job fixed at each depth.
    path: Vec<(Side, Job)>,
}

impl Exact {
    pub fn new(tree: Box<dyn ExactTree>) -> Exact {
        Exact { tree, frames: Vec::new(), open: Vec::new(), path: Vec::new() }
    }

    fn ends(&self) -> [Order; 2] {
        let on = |wanted: Side| self.path.iter().filter(move |(side, _)| *side == wanted).map(|&(_, job)| job);
        [on(Side::Front).collect(), on(Side::Back).rev().collect()]
    }

    /// Opens the children of the node at the end of the path.
    async fn branch(&mut self, search: &Search, bound: Cost) {
        let (depth, first, best) = (self.path.len(), self.open.len(), search.best_cost());
        let free = search.jobs() - depth;
        search.spend(self.tree.evaluations(free), self.tree.work(free)).await;
        let side = self.tree.branch(depth, best, &mut self.open);
        self.open[first..].iter_mut().for_each(|child| child.1 = child.1.max(bound));
        let event = || {
            let ([prefix, suffix], mut children) = (self.ends(), self.open[first..].to_vec());
            children.sort_unstable();
            Event::Branch(Branch {
                node: Node { prefix, suffix, bound },
                at_front: side == Side::Front,
                children,
                best,
            })
        };
        search.show(Phase::Branch, event).await;
        let mut kept = first;
        for index in first..self.open.len() {
            self.open[kept] = self.open[index];
            kept += usize::from(self.open[index].1 < best);
        }
        self.open.truncate(kept);
        self.open[first..].sort_unstable_by_key(|&(job, bound)| std::cmp::Reverse((bound, job)));
        self.frames.push(Frame { side, first });
    }

    async fn reach_leaf(&self, search: &Search) {
        let (order, best) = (self.ends().concat(), search.best_cost());
        let cost = search.cost(&order).await;
        let origin = if cost < best { "A whole order that beats the best" } else { "A whole order" };
        let solution = || Solution::Order(order.clone(), search.dispatch());
        search.show(Phase::Accept, || Event::Found { solution: solution(), cost, origin: origin.into() }).await;
    }

    /// Searches on for about this much work, and raises the lower bound to the lowest open one.
    pub async fn advance(&mut self, search: &Search, work: u64) {
        let until = search.work() + work;
        if self.frames.is_empty() {
            self.branch(search, search.lower_bound()).await;
        }
        while let Some(&Frame { side, first }) = self.frames.last().filter(|_| search.work() < until) {
            let depth = self.frames.len() - 1;
            match self.open[first..].last().copied().filter(|&(_, bound)| bound < search.best_cost()) {
                None => {
                    self.open.truncate(first);
                    self.frames.pop();
                }
                Some((job, bound)) => {
                    self.open.pop();
                    self.path.truncate(depth);
                    self.path.push((side, job));
                    if self.path.len() == search.jobs() {
                        self.reach_leaf(search).await;
                    } else {
                        self.tree.descend(Child::new(depth, side, job));
                        self.branch(search, bound).await;
                    }
                }
            }
        }
        search.raise_bound(self.open.iter().map(|&(_, bound)| bound).fold(search.best_cost(), Cost::min));
    }
}

pub async fn solve(search: &Search, parameters: &Parameters) {
    let Some(kernels) = search.kernels() else { return };
    let by_due_date = if search.problem().objective().needs_due_dates() { "neh-edd" } else { "neh" };
    let mut current = start::order(search, parameters, by_due_date).await;
    let (mut exact, mut greedy) = (Exact::new(kernels.exact_tree()), Greedy::new(search, 4, 0.4, false));
    let mut work = FIRST_ROUND;
    loop {
        exact.advance(search, work).await;
        search.spend(0, 0).await;
        search.enter(Phase::Reinsert);
        // The larger the shop, the more a proof depends on holding the optimum already.
        greedy.rounds(search, &mut current, work / if search.jobs() > 20 { 1 } else { 8 }).await;
        work = (2 * work).min(64 * FIRST_ROUND);
    }
}
