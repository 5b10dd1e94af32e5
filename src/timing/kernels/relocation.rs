//! Heads and tails for eight jobs at once: each lane lifts another job out of the order and prices all its gaps.

use std::rc::Rc;

use super::heads::job_before;
use super::lanes::{LANES, Lanes, Word};
use super::shop::Shop;
use crate::model::{Cost, Job};

/// A job's way from one position to another, and the cost of the order afterwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shift {
    pub from: usize,
    pub to: usize,
    pub cost: Cost,
}

pub trait Relocation {
    /// Prices every other position for each job of the order whose number is in this block of eight, and returns the
    /// cheapest move. `draw` chooses among equals. None if no job can move.
    fn cheapest(&mut self, order: &[Job], block: usize, draw: usize) -> Option<Shift>;

    /// The work of one call.
    fn work(&self, length: usize) -> usize;
}

pub struct Lifted<W: Word> {
    shop: Rc<Shop<W>>,
    /// `[job][machine]`, the same in every lane.
    times: Vec<Lanes<W>>,
    /// `[job][machine]`: its setups where it stands in the order.
    setups: Vec<Lanes<W>>,
    /// `[job]`: the job before it for which `setups` holds, the same in every lane.
    setups_follow: Vec<Option<Option<Job>>>,
    /// `[position][machine]`
    tails: Vec<Lanes<W>>,
    /// `[gap]`: first the longest path from a later release, then the peak with the lifted job in this gap.
    peaks: Vec<Lanes<W>>,
    front: Vec<Lanes<W>>,
    spare: Vec<Lanes<W>>,
    masks: [Lanes<W>; LANES],
}

impl<W: Word> Lifted<W> {
    pub fn new(shop: Rc<Shop<W>>) -> Lifted<W> {
        let (jobs, machines) = (shop.jobs, shop.machines);
        let rows = |count: usize| vec![Lanes::default(); count * machines];
        Lifted {
            times: (0..jobs).flat_map(|job| shop.times(job)).map(|&time| Lanes::splat(time)).collect(),
            setups: rows(if shop.has_setups() { jobs } else { 0 }),
            setups_follow: vec![None; jobs],
            tails: rows(jobs + 1),
            peaks: vec![Lanes::default(); jobs + 1],
            front: rows(1),
            spare: rows(1),
            masks: std::array::from_fn(|lane| Lanes::mask(|other| other == lane)),
            shop,
        }
    }

    /// In the lane of a lifted job, the job after it follows the one before it.
    fn line_up_setups(&mut self, order: &[Job], block: usize) {
        let shop = &*self.shop;
        for (position, &job) in order.iter().enumerate() {
            let before = job_before(order, position);
            let setups = &mut self.setups[job * shop.machines..][..shop.machines];
            if self.setups_follow[job].replace(before) != Some(before) {
                (0..)
                    .zip(&mut *setups)
                    .for_each(|(machine, setup)| *setup = Lanes::splat(shop.setup(machine, before, job)));
            }
            if let Some(lifted) = before.filter(|before| before / LANES == block) {
                let earlier = job_before(order, position - 1);
                for (machine, setup) in setups.iter_mut().enumerate() {
                    *setup = setup.with(self.masks[lifted % LANES], Lanes::splat(shop.setup(machine, earlier, job)));
                }
                self.setups_follow[job] = None;
            }
        }
    }

    /// Fills `tails`. A lifted job's lane keeps the tails of the job after it.
    fn backward<const SETUPS: bool>(&mut self, order: &[Job], block: usize) {
        let (shop, machines) = (&*self.shop, self.shop.machines);
        self.tails[order.len() * machines..][..machines].fill(Lanes::default());
        self.peaks[order.len()] = Lanes::default();
        // The tails of the job after, with its setups.
        self.front.fill(Lanes::default());
        for (position, &job) in order.iter().enumerate().rev() {
            let (tails, later) = self.tails[position * machines..][..2 * machines].split_at_mut(machines);
            let times = &self.times[job * machines..][..machines];
            let next = if SETUPS { &self.front[..machines] } else { &later[..machines] };
            let mut path = Lanes::splat(shop.delivery[job]);
            for machine in (0..machines).rev() {
                path = path.max(next[machine]) + times[machine];
                tails[machine] = path;
            }
            let mut released = Lanes::splat(shop.release[job]) + path;
            let lifted = (job / LANES == block).then(|| self.masks[job % LANES]);
            if let Some(mask) = lifted {
                tails.iter_mut().zip(&*later).for_each(|(tail, &later)| *tail = tail.with(mask, later));
                released = released.with(mask, Lanes::default());
            }
            if SETUPS {
                for ((front, &tail), &setup) in self.front.iter_mut().zip(&*tails).zip(&self.setups[job * machines..]) {
                    *front = lifted.map_or(tail + setup, |mask| (tail + setup).with(mask, *front));
                }
            }
            self.peaks[position] = self.peaks[position + 1].max(released);
        }
    }

    /// Moves the heads along the order and fills `peaks`. The two gaps beside a lifted job come out meaningless.
    fn forward<const SETUPS: bool>(&mut self, order: &[Job], block: usize) {
        let (shop, machines) = (&*self.shop, self.shop.machines);
        let (own, front) = (&shop.block_times(block)[..machines], &mut self.front[..machines]);
        front.iter_mut().zip(&shop.available).for_each(|(free, &available)| *free = Lanes::splat(available));
        let (release, delivery) =
            (Lanes::load(&shop.release, block * LANES), Lanes::load(&shop.delivery, block * LANES));
        let mut passed = Lanes::splat(shop.floor);
        for gap in 0..=order.len() {
            let (before, next) = (job_before(order, gap), order.get(gap).copied());
            // After the last gap nothing reads the heads, so any job will do.
            let job = next.unwrap_or(0);
            let lifted = job / LANES == block;
            if lifted {
                self.spare.copy_from_slice(front);
            }
            let (times, tails) = (&self.times[job * machines..][..machines], &self.tails[gap * machines..][..machines]);
            let setups = if SETUPS { &self.setups[job * machines..][..machines] } else { times };
            let (mut own_end, mut end) = (release, Lanes::splat(shop.release[job]));
            let mut peak = passed.max(self.peaks[gap]);
            for machine in 0..machines {
                let (mut own_free, mut free, mut tail) = (front[machine], front[machine], tails[machine]);
                if SETUPS {
                    own_free = own_free + shop.setups_after(machine, before, block);
                    tail = tail + shop.setups_before(machine, next, block);
                    free = free + setups[machine];
                }
                own_end = own_end.max(own_free) + own[machine];
                peak = peak.max(own_end + tail);
                end = end.max(free) + times[machine];
                front[machine] = end;
            }
            self.peaks[gap] = peak.max(own_end + delivery);
            end = end + Lanes::splat(shop.delivery[job]);
            if lifted {
                let mask = self.masks[job % LANES];
                front.iter_mut().zip(&self.spare).for_each(|(free, &kept)| *free = free.with(mask, kept));
                end = end.with(mask, Lanes::default());
            }
            passed = passed.max(end);
        }
    }
}

impl<W: Word> Relocation for Lifted<W> {
    fn cheapest(&mut self, order: &[Job], block: usize, draw: usize) -> Option<Shift> {
        if self.shop.has_setups() {
            self.line_up_setups(order, block);
            self.backward::<true>(order, block);
            self.forward::<true>(order, block);
        } else {
            self.backward::<false>(order, block);
            self.forward::<false>(order, block);
        }
        let peaks = &mut self.peaks[..=order.len()];
        let mut positions = [None; LANES];
        for (position, &job) in order.iter().enumerate().filter(|&(_, job)| job / LANES == block) {
            positions[job % LANES] = Some(position);
            peaks[position..position + 2].iter_mut().for_each(|peak| *peak = peak.max(self.masks[job % LANES]));
        }
        let lowest = peaks.iter().fold(Lanes::splat(W::MAX), |lowest, &peak| lowest.min(peak)).words();
        let lanes = (draw..draw + LANES).map(|lane| lane % LANES);
        let (lane, from) =
            lanes.filter_map(|lane| Some((lane, positions[lane]?))).min_by_key(|&(lane, _)| lowest[lane])?;
        let start = draw / LANES % peaks.len();
        let gap = (start..peaks.len()).chain(0..start).find(|&gap| peaks[gap].words()[lane] == lowest[lane])?;
        let cost = self.shop.terms.cost(0_u8, lowest[lane], self.shop.terms.offset);
        (order.len() > 1).then(|| Shift { from, to: gap - usize::from(gap > from), cost })
    }

    fn work(&self, length: usize) -> usize {
        self.shop.vector_work(3 * (length + LANES) * (self.shop.machines + 3))
    }
}
