//! Forward-backward timing for the makespan on identical machines: a schedule is packed against its end, then against
//! its start again, and each time waiting jobs fill the gaps that others leave.

use super::identical::{Identical, JOB_BITS, JOB_MASK, job_of};
use super::outlook::Outlook;
use crate::model::{Cost, Job, Order, Plan, Time, limits};

/// `[stage]`: every job, in the order that the stage is to take them.
pub type Queues = Vec<Order>;

pub struct Justifier {
    /// Each stage's machines and its jobs' times, as entries.
    stages: Vec<(usize, Vec<i64>)>,
    grid: Time,
    /// The queues of the last forward pass.
    forward: Queues,
    pass: Pass,
    /// Each stage's machines, with those that no job needs.
    counts: Vec<usize>,
}

/// One pass through the stages, in either direction.
struct Pass {
    /// `[job]`: when it leaves the last stage that has been run.
    arrivals: Vec<i64>,
    /// As for any identical machines: one idle entry a machine, then the jobs as they leave.
    leaving: Vec<i64>,
    outlook: Outlook,
}

impl Pass {
    #[inline(always)]
    fn run_stage(&mut self, machines: &mut [i64], times: &[i64], queue: &mut [Job]) {
        let Pass { arrivals, leaving, outlook } = self;
        outlook.line_up(queue, arrivals, times);
        let (during, after) = leaving.split_at_mut(queue.len());
        for (turn, left) in during.iter_mut().enumerate() {
            let free = machines[0] & !JOB_MASK;
            if let Some(filler) = outlook.filler(turn, free, machines.get(1).copied()) {
                for place in (turn..filler).rev() {
                    queue.swap(place, place + 1);
                    outlook.put_back(place);
                }
            }
            let job = queue[turn];
            let mut entry = arrivals[job].max(free) + times[job];
            (*left, arrivals[job]) = (machines[0], entry & !JOB_MASK);
            for next in 1..machines.len() {
                (machines[next - 1], entry) = (entry.min(machines[next]), entry.max(machines[next]));
            }
            machines[machines.len() - 1] = entry;
        }
        after[..machines.len()].copy_from_slice(machines);
    }

    /// Runs one stage on `queue`, and writes the reverse of the order in which jobs leave it to `reversed`.
    fn run(&mut self, (machines, times): &(usize, Vec<i64>), queue: &mut [Job], reversed: &mut [Job]) {
        // With the count known to the compiler, the machines stay in registers.
        match *machines {
            2 => self.run_stage(&mut [0; 2], times, queue),
            3 => self.run_stage(&mut [0; 3], times, queue),
            4 => self.run_stage(&mut [0; 4], times, queue),
            5 => self.run_stage(&mut [0; 5], times, queue),
            count => self.run_stage(&mut [0; limits::MACHINES][..count], times, queue),
        }
        reversed.iter_mut().rev().zip(&self.leaving[*machines..]).for_each(|(job, &entry)| *job = job_of(entry));
    }
}

impl Justifier {
    /// None unless the problem is the same backwards.
    pub fn new(identical: Identical) -> Option<Justifier> {
        let instance = identical.problem.instance();
        let (jobs, stages) = (instance.jobs(), instance.stages());
        let work = identical.stages.iter().flat_map(|stage| &stage.1).map(|time| time & !JOB_MASK).sum();
        identical.can_mirror().then(|| Justifier {
            grid: instance.grid(),
            forward: vec![vec![0; jobs]; stages.len()],
            pass: Pass {
                arrivals: vec![0; jobs],
                leaving: vec![0; jobs + limits::MACHINES],
                outlook: Outlook::new(jobs, work),
            },
            counts: stages.iter().map(|stage| stage.machines()).collect(),
            stages: identical.stages,
        })
    }

    /// Times the queues backwards, latest job first, then forwards, and leaves them ready for another such round.
    /// Returns the makespan, and when the last stage's machines finish on average.
    pub fn justify(&mut self, backward: &mut Queues) -> (Cost, f64) {
        self.pass.arrivals.fill(0);
        for ((stage, queue), forward) in self.stages.iter().zip(backward.iter_mut()).zip(&mut self.forward).rev() {
            self.pass.run(stage, queue, forward);
        }
        self.pass.arrivals.fill(0);
        for ((stage, queue), backward) in self.stages.iter().zip(&mut self.forward).zip(backward) {
            self.pass.run(stage, queue, backward);
        }
        let machines = self.stages[self.stages.len() - 1].0;
        let finishes = self.pass.leaving[self.pass.arrivals.len()..][..machines].iter().map(|entry| entry >> JOB_BITS);
        let mean = finishes.clone().sum::<i64>() as f64 / machines as f64 * self.grid.to_f64();
        (Time(finishes.max().unwrap_or(0) * self.grid.0).into(), mean)
    }

    /// The forward queues of the last round, which `plan` turns into its schedule.
    pub fn queues(&self) -> &Queues {
        &self.forward
    }

    pub fn plan(&self, forward: &Queues) -> Plan {
        let mut arrivals = vec![0; self.pass.arrivals.len()];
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
