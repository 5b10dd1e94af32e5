//! A partial schedule on identical machines that is filled from both ends, and how heavily it loads its stages.

use super::identical::JOB_BITS;
use super::justified::Justifier;
use crate::model::{Job, limits};

#[derive(Clone, Default)]
pub struct Loads {
    /// `[side]`: for one stage after another, how far from that end of the schedule each machine is busy, sorted.
    busy: [Vec<i64>; 2],
    /// `[stage]`: the work of the free jobs.
    left: Vec<i64>,
}

impl Justifier {
    fn time(&self, stage: usize, job: Job) -> i64 {
        self.stages[stage].1[job] >> JOB_BITS
    }

    /// The stages as they are met from this side.
    fn met_from(&self, side: usize) -> impl Iterator<Item = usize> + use<> {
        let count = self.stages.len();
        (0..count).map(move |step| if side == 0 { step } else { count - 1 - step })
    }

    pub fn empty_loads(&self) -> Loads {
        let busy = vec![0; self.stages.iter().map(|stage| stage.0).sum()];
        let left = self.stages.iter().map(|(_, times)| times.iter().map(|time| time >> JOB_BITS).sum()).collect();
        Loads { busy: [busy.clone(), busy], left }
    }

    /// An operation's mean time in grid steps.
    pub fn mean_time(&self) -> f64 {
        let total: i64 = self.empty_loads().left.iter().sum();
        (total as f64 / (self.stages.len() * self.stages[0].1.len()) as f64).max(1.0)
    }

    /// Makes `child` the parent with the job added at the front (side 0) or the back, on the machines free first.
    pub fn extend(&self, parent: &Loads, side: usize, job: Job, child: &mut Loads) {
        child.busy.iter_mut().zip(&parent.busy).for_each(|(own, theirs)| own.clone_from(theirs));
        child.left.clone_from(&parent.left);
        let (mut end, mut first) = (0, 0);
        for stage in self.met_from(side) {
            let machines = &mut child.busy[side][first..first + self.stages[stage].0];
            end = machines[0].max(end) + self.time(stage, job);
            let mut carried = end;
            for next in 1..machines.len() {
                (machines[next - 1], carried) = (carried.min(machines[next]), carried.max(machines[next]));
            }
            machines[machines.len() - 1] = carried;
            child.left[stage] -= self.time(stage, job);
            first += machines.len();
        }
    }

    /// A soft maximum of the stages' loads: a stage that is nearly the bottleneck may yet become it. `slack` is an
    /// operation's mean time, scaled by the share of jobs that are free.
    pub fn weigh(&self, loads: &Loads, slack: f64, softness: f64) -> f64 {
        let mut totals = [0.0; limits::STAGES];
        let totals = &mut totals[..self.stages.len()];
        let pace = (slack * 0.8) as i64;
        for (side, busy) in loads.busy.iter().enumerate() {
            // A machine cannot start before the next job has come through the stages before.
            let (mut reached, mut first) = (0, 0);
            for stage in self.met_from(side) {
                let machines = &busy[first..first + self.stages[stage].0];
                totals[stage] += machines.iter().map(|&until| until.max(reached)).sum::<i64>() as f64;
                (reached, first) = (machines[0].max(reached) + pace, first + machines.len());
            }
        }
        for ((total, &left), stage) in totals.iter_mut().zip(&loads.left).zip(&self.stages) {
            *total = (*total + left as f64) / stage.0 as f64;
        }
        let highest = totals.iter().copied().fold(0.0, f64::max);
        highest + softness * libm::log(totals.iter().map(|total| libm::exp((total - highest) / softness)).sum())
    }
}
