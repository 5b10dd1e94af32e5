//! A tree for beam search on any objective, which adds jobs at the front only, with eight children to a vector.
//!
//! A node's rank is its cost so far, plus a guess at what the free jobs will cost, plus its idle time, which delays
//! all of them (after Libralesso, Focke, Secardin and Jost 2022).

use std::rc::Rc;

use wide::{CmpLt, f32x8};

use super::lanes::{LANES, Lanes, Unsigned, Word, chosen, lanes_of};
use super::shop::Shop;
use super::tree::{BeamTree, Child, Nodes, Shortlist, Side, Tree};
use crate::model::{Cost, Job};

/// How much of a machine's idle time is passed on to each free job. It is less in a shop of many machines.
const BY_IDLE: f32 = 0.56;

/// A node's words are when each machine is free.
#[derive(Clone, Copy)]
struct Head<W: Word> {
    last: Option<Job>,
    sum: W::Sum,
    peak: W,
    /// Weighted by machine.
    idle: f32,
}

pub struct Forward<W: Word> {
    shop: Rc<Shop<W>>,
    patience: f32,
    root: Nodes<Head<W>, W>,
    level: Nodes<Head<W>, W>,
    next: Nodes<Head<W>, W>,
    depth: usize,
    constant: i128,
    mean_time: f32,
    /// What a unit of the sum and of the peak add to a rank, and what delaying an average job by one step does.
    scales: [f32; 3],
    /// `[machine]`: how much its idle time counts at this depth.
    idle_weights: Vec<f32>,
    by_idle: f32,
    /// `[block]`: what each job is guessed to cost if it is still free at this depth.
    guesses: Vec<f32x8>,
    spread: Vec<(Lanes<W>, f32x8)>,
}

impl<W: Word> Forward<W> {
    pub fn new(shop: Rc<Shop<W>>) -> Forward<W> {
        let head = Head { last: None, sum: W::Sum::default(), peak: shop.floor, idle: 0.0 };
        let root = Nodes::root(head, shop.available.clone(), shop.jobs);
        let (jobs, terms) = (shop.jobs as f32, &shop.terms);
        let total: f32 = (0..shop.jobs).flat_map(|job| shop.times(job)).map(|time| time.float()).sum();
        let mean_time = total / jobs / shop.machines as f32;
        let units = (terms.sum_unit + terms.peak_unit) as f32;
        let (by_sum, by_peak) = (terms.sum_unit as f32 / units, terms.peak_unit as f32 / units);
        let mean_weight = shop.weight.iter().map(|weight| weight.float()).sum::<f32>() / jobs;
        let delay =
            by_sum * mean_weight / if terms.counts_jobs { 1.0 + mean_time * jobs } else { 1.0 } + by_peak / jobs;
        Forward {
            patience: 1.0,
            level: root.empty(),
            next: root.empty(),
            root,
            depth: 0,
            constant: terms.constant(0..shop.jobs),
            mean_time,
            scales: [by_sum, by_peak, delay],
            idle_weights: vec![0.0; shop.machines],
            by_idle: 0.0,
            guesses: vec![f32x8::ZERO; shop.blocks],
            spread: vec![(Lanes::default(), f32x8::ZERO); shop.machines],
            shop,
        }
    }

    fn weigh_level(&mut self) {
        let shop = &*self.shop;
        let (machines, placed) = (shop.machines as f32, (self.depth + 1) as f32);
        let free = shop.jobs as f32 - placed;
        let progress = placed / shop.jobs as f32;
        for (machine, weight) in self.idle_weights.iter_mut().enumerate() {
            let early = (machines - 1.0 - machine as f32) / machines;
            *weight = 0.5 + early * progress;
        }
        self.by_idle = self.patience * self.scales[2] * free * BY_IDLE * libm::powf(machines, -0.6);
        let now = self.level.heads.first().map_or(W::default(), |_| self.level.words(0)[shop.machines - 1]);
        let later = now.float() + self.mean_time * (free / 2.0 + if self.depth == 0 { machines } else { 1.0 });
        let later = Lanes::splat(W::narrow((later as u128).min(shop.terms.horizon.into())));
        for (block, guess) in self.guesses.iter_mut().enumerate() {
            let late = shop.latenesses(later, Lanes::load(&shop.due, block * LANES)).floats();
            let urgency = Lanes::load(&shop.delivery, block * LANES).floats() * (self.scales[1] / shop.jobs as f32);
            *guess = late * Lanes::load(&shop.weight, block * LANES).floats() * self.scales[0] + urgency;
        }
    }
}

impl<W: Word> BeamTree for Forward<W> {
    fn restart(&mut self, patience: f32) {
        (self.depth, self.patience) = (0, patience);
        self.level.truncate(0);
        self.level.push_copy(&self.root, 0);
        self.weigh_level();
    }

    fn expand(&mut self, node: usize, best: Cost, shortlist: &mut Shortlist) {
        if self.bound(node) >= best {
            return;
        }
        let (shop, head, free) = (&*self.shop, self.level.heads[node], self.level.free(node));
        shortlist.candidates += shop.jobs - self.depth;
        for ((spread, &front), &weight) in self.spread.iter_mut().zip(self.level.words(node)).zip(&self.idle_weights) {
            *spread = (Lanes::splat(front), f32x8::splat(weight));
        }
        let guessed =
            free.iter().zip(&self.guesses).fold(f32x8::ZERO, |sum, (&free, &guess)| sum + guess * chosen(free));
        let [by_sum, by_peak, _] = self.scales;
        let base = head.sum.float() * by_sum + guessed.to_array().iter().sum::<f32>() + head.idle * self.by_idle;
        for (block, &free) in free.iter().enumerate().filter(|&(_, &free)| free != 0) {
            let first = block * LANES;
            let (mut end, mut idle) = (Lanes::load(&shop.release, first), f32x8::ZERO);
            for (machine, (&(front, weight), &time)) in self.spread.iter().zip(shop.block_times(block)).enumerate() {
                let start = match shop.has_setups() {
                    true => shop.starts(front, shop.setups_after(machine, head.last, block), end),
                    false => front.max(end),
                };
                idle += (start - front).floats() * weight;
                end = start + time;
            }
            let penalty = shop.penalties(end, Lanes::load(&shop.due, first)).floats();
            let own = penalty * Lanes::load(&shop.weight, first).floats() * by_sum - self.guesses[block];
            let peak = (end + Lanes::load(&shop.delivery, first)).max(Lanes::splat(head.peak)).floats();
            let ranks = own + peak * by_peak + idle * self.by_idle + base;
            for lane in lanes_of(free & ranks.simd_lt(f32x8::splat(shortlist.cutoff)).to_bitmask() as u8) {
                shortlist.offer(ranks.as_array()[lane].abs(), Child::new(node, Side::Front, first + lane));
            }
        }
    }

    fn keep(&mut self, child: Child) {
        let (parent, job) = (child.parent(), child.job());
        let shop = &*self.shop;
        self.next.push_copy(&self.level, parent);
        let (head, front) = self.next.fix(job);
        let end = shop.append(front, head.last.replace(job), job);
        (head.sum, head.peak) = (head.sum + shop.penalty(job, end), head.peak.max(end + shop.delivery[job]));
        let machines = front.iter().zip(self.level.words(parent)).zip(shop.times(job)).zip(&self.idle_weights);
        head.idle += machines.map(|(((&end, &free), &time), weight)| (end - time - free).float() * weight).sum::<f32>();
    }

    fn next_level(&mut self) {
        std::mem::swap(&mut self.level, &mut self.next);
        self.next.truncate(0);
        self.depth += 1;
        self.weigh_level();
    }

    fn bound(&self, node: usize) -> Cost {
        self.shop.terms.cost(self.level.heads[node].sum, self.level.heads[node].peak, self.constant)
    }
}

impl<W: Word> Tree for Forward<W> {
    fn evaluations(&self, free: usize) -> usize {
        free
    }

    fn work(&self, free: usize) -> usize {
        self.shop.vector_work((4 * self.shop.blocks.min(free) + 30) * (self.shop.machines + 6))
    }
}
