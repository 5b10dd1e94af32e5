//! Taillard's (1990) heads and tails: the makespan or maximum lateness of one job in eight gaps at a time.

use std::ops::Range;
use std::rc::Rc;

use super::heads::{Heads, job_before};
use super::lanes::{AT_ONCE, LANES, Lanes, Word, from_fn, unrolled};
use super::shop::Shop;
use super::{Gaps, Placement};
use crate::model::{Cost, Job, Order};

pub struct TailScan<W: Word> {
    shop: Rc<Shop<W>>,
    heads: Heads<W>,
    /// Last job first.
    reversed: Order,
    /// `[machine][slot]`: the longest path from the start of an operation. An order ends at the slot `jobs`.
    tails: Vec<W>,
    /// `[slot]`: the longest path from the release of this job or a later one.
    peaks: Vec<W>,

    /// The job's times.
    times: Vec<Lanes<W>>,
}

impl<W: Word> TailScan<W> {
    pub fn new(shop: Rc<Shop<W>>) -> TailScan<W> {
        let heads = Heads::new(&shop);
        TailScan {
            reversed: Order::new(),
            tails: vec![W::default(); heads.free.len()],
            peaks: vec![W::default(); heads.stride],

            times: vec![Lanes::default(); shop.machines],
            heads,
            shop,
        }
    }

    fn follow(&mut self, order: &[Job], job: Job) {
        self.heads.follow(&self.shop, order);
        let mut done = self.reversed.iter().zip(order.iter().rev()).take_while(|(old, new)| old == new).count();
        self.reversed.truncate(done);
        self.reversed.extend(order.iter().rev().skip(done));
        while !self.shop.has_setups() && done + AT_ONCE <= order.len() {
            self.time::<AT_ONCE>(done);
            done += AT_ONCE;
        }
        (done..order.len()).for_each(|done| self.time::<1>(done));
        self.times.iter_mut().zip(self.shop.times(job)).for_each(|(lanes, &time)| *lanes = Lanes::splat(time));
    }

    /// Finds the tails of the jobs before the last `done`, in one pass. With setups, there must be just one.
    #[inline(always)]
    fn time<const JOBS: usize>(&mut self, done: usize) {
        let (shop, slot) = (&*self.shop, self.shop.jobs - done);
        let jobs: [Job; JOBS] = from_fn(|next| self.reversed[done + next]);
        let times: [&[W]; JOBS] = from_fn(|next| shop.times(jobs[next]));
        let mut paths: [W; JOBS] = from_fn(|next| shop.delivery[jobs[next]]);
        let after = job_before(&self.reversed, done).filter(|_| JOBS == 1);
        for machine in (0..shop.machines).rev() {
            let row = &mut self.tails[machine * self.heads.stride + slot - JOBS..][..JOBS + 1];
            let mut tail = after.map_or(row[JOBS], |after| row[JOBS] + shop.setup(machine, Some(jobs[0]), after));
            unrolled!(next < JOBS => {
                tail = tail.max(paths[next]) + times[next][machine];
                (paths[next], row[JOBS - 1 - next]) = (tail, tail);
            });
        }
        unrolled!(next < JOBS => {
            self.peaks[slot - 1 - next] = self.peaks[slot - next].max(shop.release[jobs[next]] + paths[next]);
        });
    }

    /// The peaks of the eight gaps from `first`.
    #[inline]
    fn price(&self, order: &[Job], job: Job, first: usize) -> [W; LANES] {
        let (shop, stride) = (&*self.shop, self.heads.stride);
        let slot = shop.jobs - order.len() + first;
        let mut peak = Lanes::load(&self.heads.peaks, first).max(Lanes::load(&self.peaks, slot));
        let mut end = Lanes::splat(shop.release[job]);
        for (machine, &time) in self.times.iter().enumerate() {
            let mut free = Lanes::load(&self.heads.free, machine * stride + first);
            let mut tail = Lanes::load(&self.tails, machine * stride + slot);
            if shop.has_setups() {
                let next = |lane: usize| order.get(first + lane).map(|&next| shop.setup(machine, Some(job), next));
                free = free + Lanes::gather(|lane| shop.setup(machine, job_before(order, first + lane), job));
                tail = tail + Lanes::gather(|lane| next(lane).unwrap_or_default());
            }
            end = end.max(free) + time;
            peak = peak.max(end + tail);
        }
        peak.max(end + Lanes::splat(shop.delivery[job])).words()
    }

    fn cost(&self, peak: W) -> Cost {
        self.shop.terms.cost(0_u8, peak, self.shop.terms.offset)
    }
}

impl<W: Word> Gaps for TailScan<W> {
    fn cheapest(&mut self, order: &[Job], job: Job, gaps: Range<usize>, best: Placement) -> Placement {
        self.follow(order, job);
        let (mut position, mut lowest) = (0, W::MAX);
        for first in gaps.clone().step_by(LANES) {
            for (gap, peak) in (first..gaps.end).zip(self.price(order, job, first)) {
                if peak < lowest {
                    (position, lowest) = (gap, peak);
                }
            }
        }
        std::cmp::min_by_key(best, Placement { position, cost: self.cost(lowest) }, |placement| placement.cost)
    }

    fn costs(&mut self, order: &[Job], job: Job) -> Vec<Cost> {
        self.follow(order, job);
        let peaks = (0..=order.len()).step_by(LANES).flat_map(|first| self.price(order, job, first));
        peaks.take(order.len() + 1).map(|peak| self.cost(peak)).collect()
    }

    fn work(&self, _: usize) -> usize {
        self.shop.machines.div_ceil(if self.shop.has_setups() { 1 } else { 3 })
    }
}
