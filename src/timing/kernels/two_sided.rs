//! A tree for the makespan or maximum lateness that fixes jobs at either end, with eight children to a vector.
//!
//! A node's bound is the largest front + remaining work + back over the machines, and it branches on the side where
//! fewer children survive (Gmys, Mezmaz, Melab and Tuyttens 2020). Its rank in a beam blends the bound with the
//! share of time that the machines have stood idle (Libralesso, Focke, Secardin and Jost 2022).

use std::rc::Rc;

use wide::{CmpLt, f32x8};

use super::lanes::{LANES, Lanes, Word, chosen, lanes_of};
use super::shop::Shop;
use super::tree::{BeamTree, Child, ExactTree, Nodes, Shortlist, Side, Tree};
use crate::model::{Cost, Job};

/// A node's words are five rows over the machines: the prefix's ends, the suffix's tails, the time worked in each of
/// those two, and the least work between them.
const WORKED: usize = 2;
const LEFT: usize = 4;

#[derive(Clone, Copy)]
struct Head<W> {
    /// The innermost job of each side.
    inner: [Option<Job>; 2],
    /// The longest path that stays within one side.
    peak: W,
}

pub struct TwoSided<W: Word> {
    shop: Rc<Shop<W>>,
    patience: f32,
    /// `[job][machine]` and `[block][machine]`: the shortest setup after another job.
    least_setups: Vec<W>,
    block_setups: Vec<Lanes<W>>,
    /// `[machine]`: the longest of those.
    spared: Vec<W>,
    /// `[side][machine]`: the least time that any job needs between that end of the schedule and the machine.
    margins: [Vec<W>; 2],
    root: Nodes<Head<W>, W>,
    level: Nodes<Head<W>, W>,
    next: Nodes<Head<W>, W>,
    depth: usize,
    /// `[side][block]`: the children's bounds.
    bounds: [Vec<Lanes<W>>; 2],
    /// `[machine]`, for the node at hand: one side's times, and the rest of the path.
    spread: Vec<[Lanes<W>; 2]>,
    spread_work: Vec<Lanes<W>>,
    /// `[machine]`: how much its idle time counts at this depth.
    idle_weights: Vec<f32>,
    mean_time: f32,
    /// The best cost, and the peak that reaches it.
    limit: (Cost, W),
}

impl<W: Word> TwoSided<W> {
    pub fn new(shop: Rc<Shop<W>>) -> TwoSided<W> {
        let machines = shop.machines;
        let mut least_setups = shop.extreme_setups(W::min);
        least_setups.resize(shop.blocks * LANES * machines, W::default());
        let mut words = vec![W::default(); 5 * machines];
        words[..machines].copy_from_slice(&shop.available);
        let mut margins = [vec![W::MAX; machines], vec![W::MAX; machines]];
        for job in 0..shop.jobs {
            let (mut head, mut tail) = (shop.release[job], shop.delivery[job]);
            for (machine, &time) in shop.times(job).iter().enumerate() {
                let (setup, mirror) = (least_setups[job * machines + machine], machines - 1 - machine);
                words[LEFT * machines + machine] = words[LEFT * machines + machine] + time + setup;
                head = head.max(shop.available[machine] + shop.setup(machine, None, job));
                margins[0][machine] = margins[0][machine].min(head);
                margins[1][mirror] = margins[1][mirror].min(tail);
                (head, tail) = (head + time, tail + shop.times(job)[mirror]);
            }
        }
        let block_setup = |index: usize| {
            Lanes::gather(|lane| least_setups[(index / machines * LANES + lane) * machines + index % machines])
        };
        let longest_setup =
            |machine: usize| least_setups[machine..].iter().step_by(machines).copied().fold(W::default(), W::max);
        let mean_time =
            words[LEFT * machines..].iter().map(|left| left.float()).sum::<f32>() / (shop.jobs * machines) as f32;
        let root = Nodes::root(Head { inner: [None; 2], peak: shop.floor }, words, shop.jobs);
        let mut tree = TwoSided {
            patience: 1.0,
            block_setups: (0..shop.blocks * machines).map(block_setup).collect(),
            spared: (0..machines).map(longest_setup).collect(),
            least_setups,
            margins,
            level: root.empty(),
            next: root.empty(),
            root,
            depth: 0,
            bounds: [(); 2].map(|()| vec![Lanes::default(); shop.blocks]),
            spread: vec![[Lanes::default(); 2]; machines],
            spread_work: vec![Lanes::default(); machines],
            idle_weights: vec![1.0; machines],
            mean_time,
            limit: (Cost::MAX, shop.peak_to_reach(Cost::MAX)),
            shop,
        };
        tree.restart(1.0);
        tree
    }

    fn least_setup(&self, job: Option<Job>, machine: usize) -> W {
        job.map_or(W::default(), |job| self.least_setups[job * self.shop.machines + machine])
    }

    /// Lays out the node for children on this side. The remaining work counts one setup for each free job.
    #[inline(always)]
    fn spread<const BACK: bool>(&mut self, node: usize) {
        let (machines, words, inner) = (self.shop.machines, self.level.words(node), self.level.heads[node].inner);
        let (near, far) = (usize::from(BACK), usize::from(!BACK));
        let beyond = if inner[far].is_some() { &words[far * machines..] } else { &self.margins[far][..] };
        for machine in 0..machines {
            let mut rest = Lanes::splat(words[LEFT * machines + machine]) + Lanes::splat(beyond[machine]);
            if self.shop.has_setups() && !BACK {
                rest = rest + Lanes::splat(self.least_setup(inner[1], machine));
            }
            if self.shop.has_setups() && BACK && inner[0].is_none() {
                // The first job's setup is in the margin already. Which job that is, is open.
                rest = rest - Lanes::splat(self.spared[machine].min(words[LEFT * machines + machine]));
            }
            self.spread[machine] = [Lanes::splat(words[near * machines + machine]), rest];
        }
    }

    /// Times a block of jobs on one side, and tells `visit` the machine, the start, and the processing time.
    #[inline(always)]
    fn time<const BACK: bool>(
        &self,
        inner: Option<Job>,
        block: usize,
        mut visit: impl FnMut(usize, Lanes<W>, Lanes<W>),
    ) -> Lanes<W> {
        let (shop, machines) = (&*self.shop, self.shop.machines);
        let (times, spread) = (&shop.block_times(block)[..machines], &self.spread[..machines]);
        let mut end = Lanes::load(if BACK { &shop.delivery } else { &shop.release }, block * LANES);
        let has_setups = shop.has_setups();
        for step in 0..machines {
            let machine = if BACK { machines - 1 - step } else { step };
            let mut free = spread[machine][0];
            if has_setups {
                free = free
                    + if BACK {
                        shop.setups_before(machine, inner, block)
                    } else {
                        shop.setups_after(machine, inner, block)
                    };
            }
            let start = end.max(free);
            visit(machine, start, times[machine]);
            end = start + times[machine];
        }
        end
    }

    /// Fills one side's `bounds`. Returns how many children survive, and the sum of their bounds.
    fn bound_side<const BACK: bool>(&mut self, node: usize) -> (u32, f32) {
        self.spread::<BACK>(node);
        let (head, limit) = (self.level.heads[node], Lanes::splat(self.limit.1));
        let (shop, side) = (&*self.shop, usize::from(BACK));
        let (mut survivors, mut total) = (0, f32x8::ZERO);
        for (block, &free) in self.level.free(node).iter().enumerate().filter(|&(_, &free)| free != 0) {
            let mut bound = Lanes::splat(head.peak);
            let end = self.time::<BACK>(head.inner[side], block, |machine, start, _| {
                let mut path = start + self.spread[machine][1];
                if shop.has_setups() && !BACK {
                    path = path - self.block_setups[block * shop.machines + machine];
                }
                bound = bound.max(path);
            });
            bound = bound.max(end + Lanes::load(if BACK { &shop.release } else { &shop.delivery }, block * LANES));
            let alive = bound.below(limit) & free;
            survivors += alive.count_ones();
            total += bound.floats() * chosen(alive);
            self.bounds[side][block] = bound;
        }
        (survivors, total.to_array().iter().sum())
    }

    fn choose_side(&mut self, node: usize, best: Cost) -> (Side, u32) {
        if best != self.limit.0 {
            self.limit = (best, self.shop.peak_to_reach(best));
        }
        let front = self.bound_side::<false>(node);
        let back = if front.0 == 0 { front } else { self.bound_side::<true>(node) };
        if (back.0, -back.1) < (front.0, -front.1) { (Side::Back, back.0) } else { (Side::Front, front.0) }
    }

    /// A machine with far less to do than the busiest, in the most promising node, can afford to stand idle.
    fn weigh_machines(&mut self) {
        if self.level.heads.is_empty() {
            return;
        }
        let (machines, words) = (self.shop.machines, self.level.words(0));
        let load = |machine: usize| [0, 1, LEFT].map(|row| words[row * machines + machine].float()).iter().sum::<f32>();
        let highest = (0..machines).map(load).fold(0.0, f32::max);
        let spread = 1.0 + self.mean_time * ((self.shop.jobs - self.depth) as f32).sqrt();
        for (machine, weight) in self.idle_weights.iter_mut().enumerate() {
            *weight = libm::expf((load(machine) - highest) / spread);
        }
    }

    fn rank_side<const BACK: bool>(&mut self, node: usize, shortlist: &mut Shortlist) {
        let (machines, side, head) = (self.shop.machines, usize::from(BACK), self.level.heads[node]);
        let (words, mut idle_beyond) = (self.level.words(node), 0.0);
        let pad = self.mean_time * 0.02 + 0.01;
        for machine in 0..machines {
            let (end, worked) =
                (words[(1 - side) * machines + machine], words[(WORKED + 1 - side) * machines + machine]);
            idle_beyond += (end - worked).float() * self.idle_weights[machine] / (end.float() + pad);
            self.spread[machine][0] = Lanes::splat(words[side * machines + machine]);
            self.spread_work[machine] = Lanes::splat(words[(WORKED + side) * machines + machine]);
        }
        let progress = (self.depth + 1) as f32 / self.shop.jobs as f32;
        let by_idle = f32x8::splat((1.0 - progress) * self.patience);
        for (block, &free) in self.level.free(node).iter().enumerate() {
            let bound = self.bounds[side][block];
            let alive = bound.below(Lanes::splat(self.limit.1)) & free;
            if alive == 0 {
                continue;
            }
            let mut idle = f32x8::splat(idle_beyond);
            self.time::<BACK>(head.inner[side], block, |machine, start, time| {
                idle += (start - self.spread_work[machine]).floats() * self.idle_weights[machine]
                    / ((start + time).floats() + pad);
            });
            let ranks = bound.floats() * (f32x8::splat(progress) + by_idle * idle);
            for lane in lanes_of(alive & ranks.simd_lt(f32x8::splat(shortlist.cutoff)).to_bitmask() as u8) {
                let side = if BACK { Side::Back } else { Side::Front };
                shortlist.offer(ranks.as_array()[lane], Child::new(node, side, block * LANES + lane));
            }
        }
    }

    fn cost(&self, peak: W) -> Cost {
        self.shop.terms.cost(0_u8, peak, self.shop.terms.offset)
    }
}

/// Turns the last node, a copy of the parent, into the child, and returns its words.
#[inline(always)]
fn extend<'a, W: Word>(
    shop: &Shop<W>,
    least_setups: &[W],
    nodes: &'a mut Nodes<Head<W>, W>,
    child: Child,
) -> &'a mut [W] {
    let (side, job) = (child.side(), child.job());
    let (machines, (head, words)) = (shop.machines, nodes.fix(job));
    let inner = head.inner[side as usize].replace(job);
    let times = &mut words[side as usize * machines..][..machines];
    head.peak = head.peak.max(match side {
        Side::Front => shop.append(times, inner, job) + shop.delivery[job],
        Side::Back => shop.prepend(times, job, inner) + shop.release[job],
    });
    for ((left, &time), &setup) in
        words[LEFT * machines..].iter_mut().zip(shop.times(job)).zip(&least_setups[job * machines..])
    {
        *left = *left - time - setup;
    }
    words
}

impl<W: Word> ExactTree for TwoSided<W> {
    fn branch(&mut self, depth: usize, best: Cost, children: &mut Vec<(Job, Cost)>) -> Side {
        let (side, _) = self.choose_side(depth, best);
        for (block, &free) in self.level.free(depth).iter().enumerate() {
            let bounds = self.bounds[side as usize][block].words();
            children.extend(lanes_of(free).map(|lane| (block * LANES + lane, self.cost(bounds[lane]))));
        }
        side
    }

    fn descend(&mut self, child: Child) {
        self.level.repeat(child.parent());
        extend(&self.shop, &self.least_setups, &mut self.level, child);
    }
}

impl<W: Word> BeamTree for TwoSided<W> {
    fn restart(&mut self, patience: f32) {
        (self.depth, self.patience) = (0, patience);
        self.level.truncate(0);
        self.level.push_copy(&self.root, 0);
        self.weigh_machines();
    }

    fn expand(&mut self, node: usize, best: Cost, shortlist: &mut Shortlist) {
        let (side, survivors) = self.choose_side(node, best);
        shortlist.candidates += survivors as usize;
        match side {
            _ if survivors == 0 => {}
            Side::Front => self.rank_side::<false>(node, shortlist),
            Side::Back => self.rank_side::<true>(node, shortlist),
        }
    }

    fn keep(&mut self, child: Child) {
        let (machines, side) = (self.shop.machines, child.side() as usize);
        self.next.push_copy(&self.level, child.parent());
        let worked = &mut extend(&self.shop, &self.least_setups, &mut self.next, child)[(WORKED + side) * machines..];
        worked.iter_mut().zip(self.shop.times(child.job())).for_each(|(worked, &time)| *worked = *worked + time);
    }

    fn next_level(&mut self) {
        std::mem::swap(&mut self.level, &mut self.next);
        self.next.truncate(0);
        self.depth += 1;
        self.weigh_machines();
    }

    fn bound(&self, node: usize) -> Cost {
        let (machines, words, head) = (self.shop.machines, self.level.words(node), self.level.heads[node]);
        let path = |machine: usize| {
            let back = if head.inner[1].is_some() { words[machines + machine] } else { self.margins[1][machine] };
            let left = words[LEFT * machines + machine];
            let middle = match head.inner {
                [last, Some(next)] if self.depth == self.shop.jobs => self.shop.setup(machine, last, next),
                [None, _] => left - self.spared[machine].min(left),
                [_, next] => left + self.least_setup(next, machine),
            };
            words[machine] + middle + back
        };
        self.cost((0..machines).map(path).fold(head.peak, W::max))
    }
}

impl<W: Word> Tree for TwoSided<W> {
    fn evaluations(&self, free: usize) -> usize {
        2 * free
    }

    fn work(&self, free: usize) -> usize {
        self.shop.vector_work((10 * self.shop.blocks.min(free) + 30) * (self.shop.machines + 4))
    }
}
