//! Any objective for one job in eight gaps at a time: each lane starts from the shared heads and times the rest.

use std::ops::Range;
use std::rc::Rc;

use super::heads::Heads;
use super::lanes::{AT_ONCE, LANES, Lanes, Unsigned, Word, from_fn, unrolled};
use super::shop::{Shop, Tally};
use super::terms::Terms;
use super::{Gaps, Placement, job_before};
use crate::model::{Cost, Job};

pub struct Retiming<W: Word> {
    shop: Rc<Shop<W>>,
    heads: Heads<W>,
    /// `[machine][position]`. Past the order's end are jobs that take no time and cost nothing.
    times: Vec<W>,
    setups: Vec<W>,
    /// `[position]`: release, due date, weight and delivery.
    dates: [Vec<W>; 4],
    length: usize,
    /// `[gap]`: the penalties before it.
    sums: Vec<W::Sum>,
    /// `[gap]`: the part of `sums` that an earlier insertion cannot lessen.
    lasting: Vec<W::Sum>,
    front: Vec<Lanes<W>>,
}

impl<W: Word> Retiming<W> {
    pub fn new(shop: Rc<Shop<W>>) -> Retiming<W> {
        let heads = Heads::new(&shop);
        Retiming {
            times: vec![W::default(); heads.free.len()],
            setups: vec![W::default(); if shop.has_setups() { heads.free.len() } else { 0 }],
            dates: std::array::from_fn(|_| vec![W::default(); heads.stride]),
            length: 0,
            sums: vec![W::Sum::default(); heads.stride],
            lasting: vec![W::Sum::default(); heads.stride],
            front: vec![Lanes::default(); shop.machines],
            heads,
            shop,
        }
    }

    fn follow(&mut self, order: &[Job]) {
        let (shop, stride) = (&*self.shop, self.heads.stride);
        let same = self.heads.follow(shop, order);
        let ends = &self.heads.free[(shop.machines - 1) * stride + 1..];
        for (position, &job) in order.iter().enumerate().skip(same) {
            (0..).zip(shop.times(job)).for_each(|(machine, &time)| self.times[machine * stride + position] = time);
            for (machine, row) in self.setups.chunks_exact_mut(stride).enumerate() {
                row[position] = shop.setup(machine, job_before(order, position), job);
            }
            for (row, dates) in self.dates.iter_mut().zip([&shop.release, &shop.due, &shop.weight, &shop.delivery]) {
                row[position] = dates[job];
            }
            self.sums[position + 1] = self.sums[position] + shop.penalty(job, ends[position]);
            if !shop.by_sequence {
                let late = shop.weighted(job, shop.lateness(job, ends[position]));
                self.lasting[position + 1] = self.lasting[position] + late;
            }
        }
        if order.len() < self.length {
            let tables = self.times.chunks_mut(stride).chain(self.setups.chunks_mut(stride));
            let rows = tables.chain(self.dates.iter_mut().map(Vec::as_mut_slice));
            rows.for_each(|row| row[order.len()..self.length].fill(W::default()));
        }
        self.length = order.len();
        let total = self.lasting[order.len()];
        self.lasting[order.len()..order.len() + 2 * LANES].fill(total);
    }

    #[inline(always)]
    fn count(&self, tally: &mut Tally<W>, end: Lanes<W>, position: usize) {
        let [_, due, weight, delivery] = &self.dates;
        let dates = [Lanes::load(due, position), Lanes::load(weight, position), Lanes::load(delivery, position)];
        self.shop.count(tally, end, dates);
    }

    /// Times the new job in the eight gaps from `first`.
    fn insert(&mut self, order: &[Job], job: Job, first: usize) -> Tally<W> {
        let shop = &*self.shop;
        let mut end = Lanes::splat(shop.release[job]);
        for (machine, (front, &time)) in self.front.iter_mut().zip(shop.times(job)).enumerate() {
            let free = Lanes::load(&self.heads.free, machine * self.heads.stride + first);
            let setup = |lane: usize| shop.setup(machine, job_before(order, first + lane), job);
            let start = if shop.has_setups() { shop.starts(free, Lanes::gather(setup), end) } else { free.max(end) };
            end = start + Lanes::splat(time);
            *front = end;
        }
        let mut tally =
            Tally { sums: from_fn(|lane| self.sums[first + lane]), peak: Lanes::load(&self.heads.peaks, first) };
        shop.count(&mut tally, end, [shop.due[job], shop.weight[job], shop.delivery[job]].map(Lanes::splat));
        tally
    }

    /// Times the next jobs of each lane, of which the first lane's is at `position`.
    #[inline(always)]
    fn run(&mut self, tally: &mut Tally<W>, position: usize) {
        let mut ends: [Lanes<W>; AT_ONCE] = from_fn(|next| Lanes::load(&self.dates[0], position + next));
        for (machine, front) in self.front.iter_mut().enumerate() {
            let from = machine * self.heads.stride + position;
            let times = &self.times[from..from + LANES + AT_ONCE];
            let mut free = *front;
            unrolled!(next < AT_ONCE => {
                free = free.max(ends[next]) + Lanes::load(times, next);
                ends[next] = free;
            });
            *front = free;
        }
        for (next, end) in ends.into_iter().enumerate() {
            self.count(tally, end, position + next);
        }
    }

    /// Times one job of each lane. `inserted` is the new job, if it comes just before.
    fn run_with_setups(&mut self, tally: &mut Tally<W>, order: &[Job], position: usize, inserted: Option<Job>) {
        let shop = &*self.shop;
        let mut end = Lanes::load(&self.dates[0], position);
        for (machine, front) in self.front.iter_mut().enumerate() {
            let from = machine * self.heads.stride + position;
            let fresh = |lane: usize| order.get(position + lane).map(|&job| shop.setup(machine, inserted, job));
            let setup = match inserted {
                Some(_) => Lanes::gather(|lane| fresh(lane).unwrap_or_default()),
                None => Lanes::load(&self.setups, from),
            };
            end = shop.starts(*front, setup, end) + Lanes::load(&self.times, from);
            *front = end;
        }
        self.count(tally, end, position);
    }

    /// The eight gaps from `first`, or None once every one is sure to reach a sum of `limit`.
    fn price(&mut self, order: &[Job], job: Job, first: usize, limit: W::Sum) -> Option<Tally<W>> {
        let mut tally = self.insert(order, job, first);
        let total = self.lasting[order.len()];
        let mut position = first;
        while position < order.len() {
            let lasting = &self.lasting[position..position + LANES];
            if (0..LANES).all(|lane| tally.sums[lane] >= limit - limit.min(total - lasting[lane])) {
                return None;
            }
            if self.shop.has_setups() {
                self.run_with_setups(&mut tally, order, position, (position == first).then_some(job));
                position += 1;
            } else {
                self.run(&mut tally, position);
                position += AT_ONCE;
            }
        }
        Some(tally)
    }

    fn constant(&self, order: &[Job], job: Job) -> i128 {
        self.shop.terms.constant(order.iter().copied().chain([job]))
    }
}

impl<W: Word> Gaps for Retiming<W> {
    fn cheapest(&mut self, order: &[Job], job: Job, gaps: Range<usize>, mut best: Placement) -> Placement {
        self.follow(order);
        let (constant, unit) = (self.constant(order, job), self.shop.terms.sum_unit);
        let limit_for = |cost: Cost| W::Sum::narrow(Terms::units_to_reach(cost, unit, constant));
        let mut limit = limit_for(best.cost);
        for first in gaps.clone().step_by(LANES) {
            let Some(tally) = self.price(order, job, first, limit) else { continue };
            let before = best.cost;
            for ((position, sum), peak) in (first..gaps.end).zip(tally.sums).zip(tally.peak.words()) {
                let cost = self.shop.terms.cost(sum, peak, constant);
                if cost < best.cost {
                    best = Placement { position, cost };
                }
            }
            if best.cost < before {
                limit = limit_for(best.cost);
            }
        }
        best
    }

    fn costs(&mut self, order: &[Job], job: Job) -> Vec<Cost> {
        self.follow(order);
        let constant = self.constant(order, job);
        let mut costs = Vec::new();
        for first in (0..=order.len()).step_by(LANES) {
            let tally = self.price(order, job, first, W::Sum::MAX).unwrap_or_default();
            let lanes = tally.sums.into_iter().zip(tally.peak.words()).take(order.len() + 1 - first);
            costs.extend(lanes.map(|(sum, peak)| self.shop.terms.cost(sum, peak, constant)));
        }
        costs
    }

    fn work(&self, length: usize) -> usize {
        self.shop.vector_work((length / 2 + LANES) * (self.shop.machines + 4)) / LANES + 1
    }
}
