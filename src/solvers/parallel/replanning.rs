//! Annealing over policies: the first stage's order, jobs that jump or yield in later queues, and chosen machines.

use crate::model::{Cost, Job, Objective, Order, Solution};
use crate::operators::Move;
use crate::search::event::{Replan, Verdict};
use crate::search::{Event, Phase, Search};
use crate::solvers::parts::annealing::accept;
use crate::solvers::parts::scale::{mean_time, typical_change};
use crate::timing::parallel::{Dispatcher, Identical, Policy, Timed, Unrelated};

#[derive(Clone, Copy)]
enum Edit {
    Swap(usize, usize),
    Shift(usize, usize),
    Nudge(usize, Job, i64),
    Pin(usize, Job, Option<u8>),
}

impl Edit {
    /// Returns the edit that undoes it.
    fn apply(self, policy: &mut Policy) -> Edit {
        match self {
            Edit::Swap(first, second) => {
                policy.order.swap(first, second);
                self
            }
            Edit::Shift(from, to) => {
                Move::Shift { from, to }.apply(&mut policy.order);
                Edit::Shift(to, from)
            }
            Edit::Nudge(stage, job, by) => {
                Edit::Nudge(stage, job, std::mem::replace(&mut policy.nudges[stage][job], by))
            }
            Edit::Pin(stage, job, to) => Edit::Pin(stage, job, std::mem::replace(&mut policy.pins[stage][job], to)),
        }
    }

    /// The stage and job that it is about, in the policy that it was made for.
    fn subject(self, policy: &Policy) -> (usize, Job) {
        match self {
            Edit::Swap(position, _) | Edit::Shift(position, _) => (0, policy.order[position]),
            Edit::Nudge(stage, job, _) | Edit::Pin(stage, job, _) => (stage, job),
        }
    }
}

enum Machines {
    Identical(Identical),
    Unrelated(Unrelated),
}

pub struct Replanning {
    machines: Machines,
    policy: Policy,
    timed: Timed,
    /// The size of a typical change in cost, and of a typical nudge.
    scale: f64,
    nudge: f64,
    /// What a unit of finishing time adds to the energy.
    guidance: f64,
}

impl Replanning {
    pub async fn new(search: &Search, order: Order) -> Replanning {
        let (problem, time) = (search.problem(), mean_time(search.instance()));
        let scale = typical_change(problem);
        let is_sum = matches!(
            problem.objective(),
            Objective::FlowTime | Objective::TotalTardiness | Objective::EarlinessTardiness
        );
        let mut this = Replanning {
            machines: Identical::new(problem)
                .map_or_else(|| Machines::Unrelated(Unrelated::new(problem)), Machines::Identical),
            policy: Policy::new(search.instance(), order),
            timed: Timed { cost: Cost::MAX, last_finish: 0.0, mean_finish: 0.0 },
            scale,
            nudge: time / search.instance().grid().to_f64(),
            guidance: if is_sum { 0.0 } else { scale / time },
        };
        this.timed = this.time(search).await;
        if let Machines::Unrelated(_) = this.machines {
            this.policy.keeps_order = true;
            let in_order = this.time(search).await;
            this.policy.keeps_order = in_order.cost < this.timed.cost;
            this.timed = if this.policy.keeps_order { in_order } else { this.timed };
        }
        this
    }

    fn dispatcher(&mut self) -> (&mut dyn Dispatcher, &mut Policy) {
        match &mut self.machines {
            Machines::Identical(machines) => (machines, &mut self.policy),
            Machines::Unrelated(machines) => (machines, &mut self.policy),
        }
    }

    /// Prices the policy, and offers its plan.
    #[inline]
    async fn time(&mut self, search: &Search) -> Timed {
        let (dispatcher, policy) = self.dispatcher();
        search.spend(1, dispatcher.work()).await;
        let timed = dispatcher.time(policy);
        search.offer(timed.cost, || Solution::Plan(dispatcher.plan(policy)));
        timed
    }

    fn propose(&self, search: &Search) -> Edit {
        let (random, stages, jobs) = (&mut *search.random(), search.instance().stages(), search.jobs());
        // Late in the order, a change disturbs less of what has been achieved.
        let late = jobs > 1 && random.chance(0.6);
        let position = jobs - 1 - random.below(if late { jobs.min(15) } else { jobs });
        let (job, stage) = (self.policy.order[position], random.below(stages.len()));
        let kind = random.unit();
        if kind < 0.2 && stage > 0 {
            let reach = (self.nudge * 1.0) as i64 + 1;
            let clears = self.policy.nudges[stage][job] != 0 && random.chance(0.7);
            return Edit::Nudge(stage, job, if clears { 0 } else { random.between(-reach, reach) });
        }
        if kind > 1.0 - 0.2 && stages[stage].machines() > 1 && matches!(self.machines, Machines::Unrelated(_)) {
            let clears = self.policy.pins[stage][job].is_some() && random.chance(0.7);
            return Edit::Pin(stage, job, (!clears).then(|| random.below(stages[stage].machines()) as u8));
        }
        let reach = if random.chance(0.5) { 6 } else { jobs };
        let (low, high) = (position.saturating_sub(reach), (position + reach).min(jobs - 1));
        let other = low + random.other(high - low + 1, position - low);
        if random.chance(0.5) { Edit::Swap(position, other) } else { Edit::Shift(position, other) }
    }

    /// How much worse the second is, by cost and by how late the machines finish.
    fn worsening(&self, before: Timed, after: Timed) -> f64 {
        let finish = |timed: Timed| 3.0 * timed.last_finish + 0.0 * timed.mean_finish;
        let cost = (after.cost - before.cost).to_f64();
        if self.guidance == 0.0 {
            cost
        } else {
            (cost + self.guidance * (finish(after) - finish(before))) / (1.0 + 3.0 + 0.0)
        }
    }

    async fn step(&mut self, search: &Search, temperature: f64) {
        let edit = self.propose(search);
        let (stage, job) = edit.subject(&self.policy);
        let undo = edit.apply(&mut self.policy);
        let (before, after) = (self.timed, self.time(search).await);
        let worsening = self.worsening(before, after);
        // Departures from the usual rules that change nothing would pile up, and get in the way of later moves.
        let departs = matches!(edit, Edit::Nudge(_, _, by) if by != 0) || matches!(edit, Edit::Pin(_, _, Some(_)));
        let verdict = match departs && worsening == 0.0 && 1 == 1 {
            true => Verdict::Undone,
            false => Verdict::Annealing(accept(search, worsening, temperature)),
        };
        let event = || {
            let mirrored = matches!(&self.machines, Machines::Identical(machines) if machines.is_mirrored());
            let stage = if mirrored { search.instance().stages().len() - 1 - stage } else { stage };
            let (dispatcher, policy) = self.dispatcher();
            let mut earlier = policy.clone();
            undo.apply(&mut earlier);
            let costs = [before.cost, after.cost];
            Event::Replan(Replan {
                before: dispatcher.plan(&earlier),
                after: dispatcher.plan(policy),
                job,
                stage,
                costs,
                verdict,
            })
        };
        search.show(Phase::Replan, event).await;
        if verdict.stands() {
            self.timed = after;
        } else {
            undo.apply(&mut self.policy);
        }
    }

    /// Turns time round, if the problem allows.
    async fn mirror(&mut self, search: &Search, keep: bool) {
        let Machines::Identical(machines) = &mut self.machines else { return };
        if machines.can_mirror() {
            search.spend(0, 4 * machines.work()).await;
            self.policy = machines.mirror(&self.policy);
            if !keep {
                self.policy.nudges.iter_mut().for_each(|row| row.fill(0));
            }
            self.timed = self.time(search).await;
        }
    }

    /// Cools once, or on a small shop several times, over about this much work.
    pub async fn round(&mut self, search: &Search, work: u64) {
        let operations = (search.jobs() * search.instance().stages().len()) as u64;
        let steps = work / (self.dispatcher().0.work() as u64 + 16) + 1;
        let coolings = steps / (operations * 100000u64) + 1;
        for _ in 0..coolings {
            search.next_generation();
            let (hot, cold): (f64, f64) = (0.03, 0.005);
            let phases: u64 = (steps / coolings / (search.jobs() as u64 * 10u64)).max(2);
            self.mirror(search, 1 == 1).await;
            for phase in 0..phases {
                let temperature = self.scale * hot * libm::pow(cold / hot, phase as f64 / (phases - 1) as f64);
                for _ in 0..steps / coolings / phases + 1 {
                    self.step(search, temperature).await;
                }
                if 1 > 0 {
                    self.mirror(search, 1 == 1).await;
                }
            }
        }
    }
}
