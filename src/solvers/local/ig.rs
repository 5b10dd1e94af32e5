//! Ruiz and Stützle's iterated greedy algorithm.

use crate::model::Solution;
use crate::operators::Move;
use crate::search::event::{Insertion, Member, Verdict};
use crate::search::{Event, Phase, Search};
use crate::solvers::parameters::DISPATCH;
use crate::solvers::parts::annealing::accept;
use crate::solvers::parts::exchange::settle;
use crate::solvers::parts::insertion::{insert_all, insertion_search, remove_at_random};
use crate::solvers::parts::scale::typical_change;
use crate::solvers::parts::start::{self, START};
use crate::solvers::{Algorithm, End, Family, Parameter, Parameters};
use crate::timing::kernels::{LANES, Relocation};

pub const IG: Algorithm = Algorithm {
    id: "ig",
    name: "Iterated greedy",
    family: Family::LocalSearch,
    summary: "Takes a few jobs out, puts them back greedily, and tidies up. Simple, and hard to beat.",
    citation: "Ruiz and Stützle (2007)",
    reconstruction: false,
    assumed: "For the makespan and maximum lateness, the insertion search prices eight jobs at once and moves the best of them, also sideways. For other objectives the temperature is scaled to the size of their changes.",
    needs: &[],
    end: End::Budget,
    parameters: &[
        Parameter::whole("remove", "Jobs taken out", (1, 2000), "4", "How many jobs each round takes out."),
        Parameter::real(
            "temperature",
            "Temperature",
            (0.0, 1000.0),
            "0.4",
            "In tenths of an operation's mean time. At 0, a worse order is never kept.",
        ),
        Parameter::choice(
            "partial",
            "Search the partial order",
            &[("no", "No"), ("yes", "Yes")],
            "no",
            "Whether jobs are also moved while some are out. With 2 taken out, it is what auto does.",
        ),
        START.with_default("neh"),
        DISPATCH,
    ],
    pseudo_code: &[
        (&[Phase::Start], "Start from NEH's order"),
        (&[], "Repeat:"),
        (&[Phase::Remove], "  Take 4 random jobs out"),
        (&[Phase::Place], "  Put each back at its cheapest"),
        (&[Phase::Reinsert], "  Move jobs until no move helps"),
        (&[Phase::Accept], "  Keep it if better, or by chance"),
    ],
};

pub struct Greedy {
    remove: usize,
    temperature: f64,
    /// Whether the insertion search also runs before the jobs are put back.
    tidies_rest: bool,
    relocation: Option<Box<dyn Relocation>>,
}

impl Greedy {
    pub fn new(search: &Search, remove: usize, temperature: f64, tidies_rest: bool) -> Greedy {
        Greedy {
            remove,
            tidies_rest,
            temperature: temperature * typical_change(search.problem()) / 10.0,
            relocation: search.kernels().and_then(|kernels| kernels.relocation()),
        }
    }

    /// Moves single jobs until no move helps.
    pub async fn descend(&mut self, search: &Search, member: &mut Member) {
        if let Some(relocation) = &mut self.relocation {
            return relocate(search, relocation.as_mut(), member).await;
        }
        loop {
            let before = member.cost;
            insertion_search(search, member).await;
            if member.cost >= before {
                return;
            }
        }
    }

    /// Goes on for about this much work.
    pub async fn rounds(&mut self, search: &Search, current: &mut Member, work: u64) {
        let began = search.work();
        while search.work() - began < work {
            self.round(search, current).await;
        }
    }

    async fn round(&mut self, search: &Search, current: &mut Member) {
        search.next_generation();
        let (mut rest, removed) = remove_at_random(search, &current.order, self.remove).await;
        if self.tidies_rest && rest.len() > 1 {
            let mut partial = Member { cost: search.cost(&rest).await, order: rest };
            self.descend(search, &mut partial).await;
            rest = partial.order;
        }
        let mut candidate = insert_all(search, rest, &removed).await;
        self.descend(search, &mut candidate).await;
        let test = accept(search, (candidate.cost - current.cost).to_f64(), self.temperature);
        settle(search, Phase::Accept, current, candidate, None, Verdict::Annealing(test)).await;
    }
}

/// Goes round the blocks of eight jobs, and makes each block's best move unless it is worse.
async fn relocate(search: &Search, relocation: &mut dyn Relocation, member: &mut Member) {
    let (length, blocks) = (member.order.len(), search.jobs().div_ceil(LANES));
    let (mut block, mut fruitless) = (search.random().below(blocks), 0);
    while fruitless < blocks {
        let lifted = member.order.iter().filter(|&job| job / LANES == block).count();
        search.spend(lifted * (length - 1), relocation.work(length)).await;
        let draw = search.random().below(1 << 24);
        fruitless += 1;
        if let Some(shift) = relocation.cheapest(&member.order, block, draw).filter(|shift| shift.cost <= member.cost) {
            Move::Shift { from: shift.from, to: shift.to }.apply(&mut member.order);
            if shift.cost < member.cost {
                (member.cost, fruitless) = (shift.cost, 0);
                if length == search.jobs() {
                    search.offer(shift.cost, || Solution::Order(member.order.clone(), search.dispatch()));
                }
            }
            let event = || {
                let mut order = member.order.clone();
                let job = order.remove(shift.to);
                let costs = search.preview_insertions(&order, job);
                Event::Insertion(Insertion { order, job, from: Some(shift.from), costs, chosen: shift.to })
            };
            search.show(Phase::Reinsert, event).await;
        }
        block = (block + 1) % blocks;
    }
}

pub async fn solve(search: &Search, parameters: &Parameters) {
    let mut greedy = Greedy::new(
        search,
        parameters.whole("remove"),
        parameters.real("temperature"),
        parameters.text("partial") == Some("yes"),
    );
    let mut current = start::order(search, parameters, "neh").await;
    greedy.descend(search, &mut current).await;
    loop {
        greedy.round(search, &mut current).await;
    }
}
