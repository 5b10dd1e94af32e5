//! Forward-backward timing for the makespan on identical machines: a schedule is packed against its end, then against
//! its start again, and each time waiting jobs fill the gaps that others leave.

use super::identical::{Identical, JOB_BITS, JOB_MASK, job_of};
use crate::model::{Cost, Job, Order, Plan, Time, limits};

/// How far down its queue a stage looks for a job to fill a gap.
const LOOK_AHEAD: usize = 8;

/// `[stage]`: every job, in the order that the stage is to take them.
pub type Queues = Vec<Order>;

pub struct Justifier {
    /// Each stage's machines and its jobs' times, as entries.
    stages: Vec<(usize, Vec<i64>)>,
    grid: Time,
    /// The queues of the last forward pass.
    forward: Queues,
    arrivals: Vec<i64>,
    leaving: Vec<i64>,
    /// Each stage's machines, with those that no job needs.
    counts: Vec<usize>,
}

/// As for any identical machines, `leaving` gets one idle entry a machine, then the jobs as they leave.
#[inline(always)]
fn run_stage(machines: &mut [i64], times: &[i64], queue: &mut [Job], arrivals: &mut [i64], leaving: &mut [i64]) {
    for turn in 0..queue.len() {
        let (free, awaited) = (machines[0] & !JOB_MASK, arrivals[queue[turn]]);
        if awaited > free {
            let spare = machines.get(1).is_some_and(|&second| second & !JOB_MASK <= awaited);
            let fills = |&job: &Job| {
                let start = arrivals[job].max(free);
                if spare { start < awaited } else { (start + times[job]) & !JOB_MASK <= awaited }
            };
            if let Some(ahead) = queue[turn + 1..].iter().take(LOOK_AHEAD).position(fills) {
                (turn..=turn + ahead).rev().for_each(|place| queue.swap(place, place + 1));
            }
        }
        let job = queue[turn];
        let mut entry = arrivals[job].max(free) + times[job];
        (leaving[turn], arrivals[job]) = (machines[0], entry & !JOB_MASK);
        for next in 1..machines.len() {
            (machines[next - 1], entry) = (entry.min(machines[next]), entry.max(machines[next]));
        }
        machines[machines.len() - 1] = entry;
    }
    leaving[queue.len()..][..machines.len()].copy_from_slice(machines);
}

impl Justifier {
    /// None unless the problem is the same backwards.
    pub fn new(identical: Identical) -> Option<Justifier> {
        let instance = identical.problem.instance();
        let (jobs, stages) = (instance.jobs(), instance.stages());
        identical.can_mirror().then(|| Justifier {
            grid: instance.grid(),
            forward: vec![vec![0; jobs]; stages.len()],
            arrivals: vec![0; jobs],
            leaving: vec![0; jobs + limits::MACHINES],
            counts: stages.iter().map(|stage| stage.machines()).collect(),
            stages: identical.stages,
        })
    }

    /// Runs one stage on `queue`, and writes the reverse of the order in which jobs leave it to `reversed`.
    fn run(
        stage: &(usize, Vec<i64>),
        queue: &mut [Job],
        reversed: &mut [Job],
        arrivals: &mut [i64],
        leaving: &mut [i64],
    ) {
        let (machines, times) = stage;
        // With the count known to the compiler, the machines stay in registers.
        match *machines {
            2 => run_stage(&mut [0; 2], times, queue, arrivals, leaving),
            3 => run_stage(&mut [0; 3], times, queue, arrivals, leaving),
            4 => run_stage(&mut [0; 4], times, queue, arrivals, leaving),
            5 => run_stage(&mut [0; 5], times, queue, arrivals, leaving),
            count => run_stage(&mut [0; limits::MACHINES][..count], times, queue, arrivals, leaving),
        }
        reversed.iter_mut().rev().zip(&leaving[*machines..]).for_each(|(job, &entry)| *job = job_of(entry));
    }

    /// Times the queues backwards, latest job first, then forwards, and leaves them ready for another such round.
    /// Returns the makespan, and when the last stage's machines finish on average.
    pub fn justify(&mut self, backward: &mut Queues) -> (Cost, f64) {
        self.arrivals.fill(0);
        for ((stage, queue), forward) in self.stages.iter().zip(backward.iter_mut()).zip(&mut self.forward).rev() {
            Self::run(stage, queue, forward, &mut self.arrivals, &mut self.leaving);
        }
        self.arrivals.fill(0);
        for ((stage, queue), backward) in self.stages.iter().zip(&mut self.forward).zip(backward) {
            Self::run(stage, queue, backward, &mut self.arrivals, &mut self.leaving);
        }
        let machines = self.stages[self.stages.len() - 1].0;
        let finishes = self.leaving[self.arrivals.len()..][..machines].iter().map(|entry| entry >> JOB_BITS);
        let mean = finishes.clone().sum::<i64>() as f64 / machines as f64 * self.grid.to_f64();
        (Time(finishes.max().unwrap_or(0) * self.grid.0).into(), mean)
    }

    /// The forward queues of the last round, which `plan` turns into its schedule.
    pub fn queues(&self) -> &Queues {
        &self.forward
    }

    pub fn plan(&self, forward: &Queues) -> Plan {
        let mut arrivals = vec![0; self.arrivals.len()];
        let fill = |((queue, (_, times)), &machines): ((&Order, &(usize, Vec<i64>)), &usize)| {
            let (mut sequences, mut free) = (vec![Order::new(); machines], vec![0; machines]);
            for &job in queue {
                let machine = (0..machines).min_by_key(|&machine| free[machine]).unwrap_or(0);
                free[machine] = arrivals[job].max(free[machine]) + (times[job] >> JOB_BITS);
                arrivals[job] = free[machine];
                sequences[machine].push(job);
            }
            sequences
        };
        forward.iter().zip(&self.stages).zip(&self.counts).map(fill).collect()
    }

    /// The work of one round.
    pub fn work(&self) -> usize {
        self.stages.iter().map(|(machines, times)| (times.len() + 4) * (machines + 16) / 4).sum()
    }
}
