//! Taillard's (1990) heads and tails: the makespan or maximum lateness of one job in eight gaps at a time.

use std::ops::Range;
use std::rc::Rc;

use super::heads::{Heads, job_before, scatter};
use super::lanes::{LANES, Lanes, Word};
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
    back: Vec<W>,
    /// The job's times.
    times: Vec<Lanes<W>>,
}

impl<W: Word> Shop<W> {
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
}

impl<W: Word> TailScan<W> {
    pub fn new(shop: Rc<Shop<W>>) -> TailScan<W> {
        let heads = Heads::new(&shop);
        TailScan {
            reversed: Order::new(),
            tails: vec![W::default(); heads.free.len()],
            peaks: vec![W::default(); heads.stride],
            back: vec![W::default(); shop.machines],
            times: vec![Lanes::default(); shop.machines],
            heads,
            shop,
        }
    }

    fn follow(&mut self, order: &[Job], job: Job) {
        let (shop, stride) = (&*self.shop, self.heads.stride);
        self.heads.follow(shop, order);
        let same = self.reversed.iter().zip(order.iter().rev()).take_while(|(old, new)| old == new).count();
        self.reversed.truncate(same);
        self.back.iter_mut().zip(self.tails.chunks_exact(stride)).for_each(|(tail, row)| *tail = row[shop.jobs - same]);
        for (position, &job) in order.iter().enumerate().rev().skip(same) {
            let slot = shop.jobs - order.len() + position;
            let path = shop.prepend(&mut self.back, job, order.get(position + 1).copied());
            scatter(&self.back, &mut self.tails[slot..], stride);
            self.peaks[slot] = self.peaks[slot + 1].max(shop.release[job] + path);
            self.reversed.push(job);
        }
        self.times.iter_mut().zip(shop.times(job)).for_each(|(lanes, &time)| *lanes = Lanes::splat(time));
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
