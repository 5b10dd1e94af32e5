//! A shop with one machine a stage, in the integers and layouts that the kernels read.

use super::lanes::{LANES, Lanes, Unsigned, Word};
use super::terms::Terms;
use crate::model::{Cost, Instance, Job, SetupMode, Setups, Stage, Time};

/// One machine's setups.
struct SetupTable<W> {
    /// The first job's row, then one row for each job before or, if that does not matter, one for all.
    rows: Vec<W>,
    /// `[next][job]`. Empty if the job before does not matter.
    columns: Vec<W>,
}

pub struct Shop<W: Word> {
    pub jobs: usize,
    pub machines: usize,
    /// Jobs are grouped by number, eight to a block. Rows over jobs are padded to whole blocks.
    pub blocks: usize,
    /// `[job][machine]`
    times: Vec<W>,
    /// `[block][machine]`
    block_times: Vec<Lanes<W>>,
    pub available: Vec<W>,
    pub release: Vec<W>,
    pub due: Vec<W>,
    pub weight: Vec<W>,
    pub delivery: Vec<W>,
    /// Empty without setups, and when they could be added to the times.
    setups: Vec<SetupTable<W>>,
    on_arrival: bool,
    /// Whether a setup depends on the job before. Adding a job may then make others earlier.
    pub by_sequence: bool,
    pub floor: W,
    cap: W,
    earliness_mask: W,
    pub terms: Terms,
}

/// What a cost is made of, for eight orders.
#[derive(Clone, Copy, Default)]
pub struct Tally<W: Word> {
    pub sums: [W::Sum; LANES],
    pub peak: Lanes<W>,
}

impl<W: Word> SetupTable<W> {
    fn new(stage: &Stage, jobs: usize, width: usize, wait: Time, word: impl Fn(Time) -> W) -> SetupTable<W> {
        let is_matrix = matches!(stage.setups(), Setups::Matrix(_));
        let mut rows = vec![W::default(); width * (1 + if is_matrix { jobs } else { 1 })];
        for (index, row) in rows.chunks_mut(width).enumerate() {
            let wait = if index == 0 { wait } else { Time::ZERO };
            (0..jobs).for_each(|job| row[job] = word(wait + stage.setup(0, index.checked_sub(1), job)));
        }
        let mut columns = vec![W::default(); if is_matrix { width * jobs } else { 0 }];
        for (next, column) in columns.chunks_mut(width).enumerate() {
            (0..jobs).for_each(|job| column[job] = rows[(job + 1) * width + next]);
        }
        SetupTable { rows, columns }
    }

    #[inline(always)]
    fn row(&self, before: Option<Job>) -> usize {
        before.map_or(0, |before| if self.columns.is_empty() { 1 } else { before + 1 })
    }
}

impl<W: Word> Shop<W> {
    pub fn new(instance: &Instance, terms: Terms) -> Shop<W> {
        let (jobs, stages, grid) = (instance.jobs(), instance.stages(), instance.grid().0);
        let (machines, blocks) = (stages.len(), jobs.div_ceil(LANES));
        let word = |time: Time| W::narrow((time.0 / grid) as u128);
        let by_sequence = stages.iter().any(|s| s.has_first_setups() || matches!(s.setups(), Setups::Matrix(_)));
        let on_arrival = instance.setup_mode() == SetupMode::OnArrival;
        let folded = on_arrival && !by_sequence;
        let time = |stage: &Stage, job: Job| {
            word(stage.duration(0, job) + if folded { stage.setup(0, None, job) } else { Time::ZERO })
        };
        let times: Vec<W> = (0..jobs).flat_map(|job| stages.iter().map(move |stage| time(stage, job))).collect();
        let block_time = |index: usize| {
            let at = |lane: usize| (index / machines * LANES + lane) * machines + index % machines;
            Lanes::gather(|lane| times.get(at(lane)).copied().unwrap_or_default())
        };
        let padded = |value: &dyn Fn(Job) -> W| -> Vec<W> {
            (0..blocks * LANES).map(|job| if job < jobs { value(job) } else { W::default() }).collect()
        };
        let tabled = if instance.has_setups() && !folded { stages } else { &[] };
        // Before a setup made ahead, the wait for the machine counts as part of it. Fronts then never fall from one
        // machine to the next, and a job that takes no time leaves them as they are.
        let wait = |stage: &Stage| if instance.has_setups() && !on_arrival { stage.available(0) } else { Time::ZERO };
        Shop {
            jobs,
            machines,
            blocks,
            block_times: (0..blocks * machines).map(block_time).collect(),
            available: stages.iter().map(|stage| word(stage.available(0) - wait(stage))).collect(),
            release: padded(&|job| word(instance.release(job))),
            due: padded(&|job| W::narrow(terms.jobs[job].due.into())),
            weight: padded(&|job| W::narrow(terms.jobs[job].weight.into())),
            delivery: padded(&|job| W::narrow(terms.jobs[job].delivery.into())),
            setups: tabled
                .iter()
                .map(|stage| SetupTable::new(stage, jobs, blocks * LANES, wait(stage), word))
                .collect(),
            times,
            on_arrival: on_arrival && by_sequence,
            by_sequence,
            floor: W::narrow(terms.floor.into()),
            cap: if terms.counts_jobs { W::narrow(1) } else { W::MAX },
            earliness_mask: if terms.counts_earliness { W::MAX } else { W::default() },
            terms,
        }
    }

    #[inline(always)]
    pub fn has_setups(&self) -> bool {
        !self.setups.is_empty()
    }

    /// Whether the cost is a longest path, on which a job's own way through the machines is the same after any job.
    pub fn has_tails(&self) -> bool {
        self.terms.sum_unit == 0 && !self.on_arrival
    }

    #[inline(always)]
    pub fn times(&self, job: Job) -> &[W] {
        &self.times[job * self.machines..][..self.machines]
    }

    #[inline(always)]
    pub fn block_times(&self, block: usize) -> &[Lanes<W>] {
        &self.block_times[block * self.machines..][..self.machines]
    }

    #[inline(always)]
    pub fn setup(&self, machine: usize, before: Option<Job>, job: Job) -> W {
        self.setups.get(machine).map_or(W::default(), |table| table.rows[table.row(before) * self.blocks * LANES + job])
    }

    /// The setup of each job of the block when it follows `before`. There must be setups.
    #[inline(always)]
    pub fn setups_after(&self, machine: usize, before: Option<Job>, block: usize) -> Lanes<W> {
        let table = &self.setups[machine];
        Lanes::load(&table.rows, (table.row(before) * self.blocks + block) * LANES)
    }

    /// The setup of `next` when it follows each job of the block. There must be setups.
    #[inline(always)]
    pub fn setups_before(&self, machine: usize, next: Option<Job>, block: usize) -> Lanes<W> {
        let table = &self.setups[machine];
        match next {
            None => Lanes::default(),
            Some(next) if table.columns.is_empty() => Lanes::splat(table.rows[self.blocks * LANES + next]),
            Some(next) => Lanes::load(&table.columns, (next * self.blocks + block) * LANES),
        }
    }

    /// `[job][machine]`: the shortest or the longest setup that the job can have after another.
    pub fn extreme_setups(&self, pick: impl Fn(W, W) -> W) -> Vec<W> {
        let mut extremes = vec![W::default(); self.jobs * self.machines];
        for (machine, table) in self.setups.iter().enumerate() {
            for job in 0..self.jobs {
                let column = table.columns.chunks(self.blocks * LANES).nth(job).map(|column| &column[..self.jobs]);
                let others = column.map(|column| column[..job].iter().chain(&column[job + 1..]).copied().reduce(&pick));
                extremes[job * self.machines + machine] = others.flatten().unwrap_or(self.setup(machine, Some(0), job));
            }
        }
        extremes
    }

    #[inline(always)]
    pub fn start(&self, free: W, setup: W, arrival: W) -> W {
        if self.on_arrival { free.max(arrival) + setup } else { (free + setup).max(arrival) }
    }

    #[inline(always)]
    pub fn starts(&self, free: Lanes<W>, setup: Lanes<W>, arrival: Lanes<W>) -> Lanes<W> {
        if self.on_arrival { free.max(arrival) + setup } else { (free + setup).max(arrival) }
    }

    /// Runs the job on machines that are free from `front`, and returns its end.
    #[inline(always)]
    pub fn append(&self, front: &mut [W], before: Option<Job>, job: Job) -> W {
        let mut end = self.release[job];
        if self.has_setups() {
            for (machine, (free, &time)) in front.iter_mut().zip(self.times(job)).enumerate() {
                end = self.start(*free, self.setup(machine, before, job), end) + time;
                *free = end;
            }
        } else {
            for (free, &time) in front.iter_mut().zip(self.times(job)) {
                end = end.max(*free) + time;
                *free = end;
            }
        }
        end
    }

    /// Puts the job before `next`, whose tails are `back`, and returns the length of its path from the first machine.
    #[inline(always)]
    pub fn prepend(&self, back: &mut [W], job: Job, next: Option<Job>) -> W {
        if let Some(next) = next.filter(|_| self.has_setups()) {
            back.iter_mut()
                .enumerate()
                .for_each(|(machine, tail)| *tail = *tail + self.setup(machine, Some(job), next));
        }
        let mut path = self.delivery[job];
        for (tail, &time) in back.iter_mut().zip(self.times(job)).rev() {
            path = path.max(*tail) + time;
            *tail = path;
        }
        path
    }

    /// The job's penalty for being late, before its weight.
    #[inline(always)]
    pub fn lateness(&self, job: Job, end: W) -> W {
        (end.max(self.due[job]) - self.due[job]).min(self.cap)
    }

    /// The job's penalty for being early, before its weight.
    #[inline(always)]
    pub fn earliness(&self, job: Job, end: W) -> W {
        (self.due[job] - end.min(self.due[job])).min(self.earliness_mask)
    }

    #[inline(always)]
    pub fn weighted(&self, job: Job, penalty: W) -> W::Sum {
        W::Sum::from(self.weight[job]) * W::Sum::from(penalty)
    }

    #[inline(always)]
    pub fn penalty(&self, job: Job, end: W) -> W::Sum {
        self.weighted(job, self.lateness(job, end) + self.earliness(job, end))
    }

    #[inline(always)]
    pub fn latenesses(&self, end: Lanes<W>, due: Lanes<W>) -> Lanes<W> {
        (end.max(due) - due).min(Lanes::splat(self.cap))
    }

    #[inline(always)]
    pub fn penalties(&self, end: Lanes<W>, due: Lanes<W>) -> Lanes<W> {
        self.latenesses(end, due) + ((due - end.min(due)) & Lanes::splat(self.earliness_mask))
    }

    /// Adds jobs that end at `end`, given their due dates, weights and deliveries.
    #[inline(always)]
    pub fn count(&self, tally: &mut Tally<W>, end: Lanes<W>, [due, weight, delivery]: [Lanes<W>; 3]) {
        tally.sums = self.penalties(end, due).weighted_onto(weight, tally.sums);
        tally.peak = tally.peak.max(end + delivery);
    }

    /// The work of timing this many vectors of operations, in the units of `Search::spend`.
    pub fn vector_work(&self, vectors: usize) -> usize {
        let slowness = [1, 2, 24][size_of::<W>() / 4];
        vectors * slowness / if self.has_setups() { 2 } else { 5 }
    }

    pub fn order_cost(&self, order: &[Job]) -> Cost {
        let mut front = [W::default(); crate::model::limits::STAGES];
        let front = &mut front[..self.machines];
        front.copy_from_slice(&self.available);
        let (mut sum, mut peak, mut before) = (W::Sum::default(), self.floor, None);
        for &job in order {
            let end = self.append(front, before.replace(job), job);
            (sum, peak) = (sum + self.penalty(job, end), peak.max(end + self.delivery[job]));
        }
        self.terms.cost(sum, peak, self.terms.constant(order.iter().copied()))
    }

    /// `cost` as a peak, for comparing with the peaks of whole orders. It stays within the range of `Lanes::below`.
    pub fn peak_to_reach(&self, cost: Cost) -> W {
        let peak = Terms::units_to_reach(cost, self.terms.peak_unit, self.terms.constant(0..self.jobs));
        Unsigned::narrow(peak.min(u128::from(self.terms.horizon) + 1))
    }
}
