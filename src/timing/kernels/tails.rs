//! Taillard's (1990) heads and tails: the makespan or maximum lateness of one job in each gap, eight machines at a time.
//!
//! A job's end on a machine seems to need its end on the one before. But add to each machine's free time the work that
//! the job still has from there on, and the ends follow from a running maximum, which takes three steps for eight lanes.

use std::ops::Range;
use std::rc::Rc;

use super::lanes::{LANES, Lanes, Word};
use super::shop::Shop;
use super::{Gaps, Placement, job_before};
use crate::model::{Cost, Job, Order};

/// A job's times on eight machines, and its work before and after each: `[0]` with that machine's own, `[1]` without.
#[derive(Clone, Copy)]
struct Route<W: Word> {
    times: Lanes<W>,
    before: [Lanes<W>; 2],
    after: [Lanes<W>; 2],
}

/// One end of the order, timed inwards, and kept from one order to the next.
struct Timed<W: Word> {
    /// Outermost first.
    jobs: Order,
    /// `[number of jobs][vector]`: heads, which are when each machine is free, or tails, which are the longest paths from
    /// the start of the innermost job's operations.
    rows: Vec<Lanes<W>>,
    /// `[number of jobs]`: the longest path that stays among them.
    peaks: Vec<W>,
}

pub struct TailScan<W: Word> {
    shop: Rc<Shop<W>>,
    /// The vectors in a row over the machines. Spare lanes are machines on which jobs take no time.
    width: usize,
    /// `[job][vector]`
    routes: Vec<Route<W>>,
    heads: Timed<W>,
    tails: Timed<W>,
}

impl<W: Word> Timed<W> {
    fn new(jobs: usize, width: usize, first_row: &[W], floor: W) -> Timed<W> {
        let mut rows = vec![Lanes::default(); (jobs + 1) * width];
        (0..width).for_each(|vector| rows[vector] = vector_of(first_row, vector));
        Timed { jobs: Order::new(), rows, peaks: vec![floor; jobs + 1] }
    }

    /// Takes over these jobs, and returns how many of them are timed already.
    #[inline(always)]
    fn follow<'a>(&mut self, jobs: impl Iterator<Item = &'a Job> + Clone) -> usize {
        let same = self.jobs.iter().zip(jobs.clone()).take_while(|(old, new)| old == new).count();
        self.jobs.truncate(same);
        self.jobs.extend(jobs.skip(same));
        same
    }
}

#[inline(never)]
fn vector_of<W: Word>(row: &[W], vector: usize) -> Lanes<W> {
    Lanes::gather(|lane| row.get(vector * LANES + lane).copied().unwrap_or_default())
}

impl<W: Word> TailScan<W> {
    pub fn new(shop: Rc<Shop<W>>) -> TailScan<W> {
        let (width, mut routes) = (shop.machines.div_ceil(LANES), Vec::new());
        for job in 0..shop.jobs {
            let mut worked = vec![W::default(); width * LANES + 1];
            for machine in 0..width * LANES {
                worked[machine + 1] = worked[machine] + shop.times(job).get(machine).copied().unwrap_or_default();
            }
            let total = Lanes::splat(worked[width * LANES]);
            for vector in 0..width {
                let (without, with) = (vector_of(&worked, vector), vector_of(&worked[1..], vector));
                routes.push(Route {
                    times: with - without,
                    before: [with, without],
                    after: [total - without, total - with],
                });
            }
        }
        let heads = Timed::new(shop.jobs, width, &shop.available, shop.floor);
        let tails = Timed::new(shop.jobs, width, &[], W::default());
        TailScan { width, routes, heads, tails, shop }
    }

    #[inline(always)]
    fn time_heads<const SETUPS: bool>(&mut self, order: &[Job]) {
        let (shop, width, same) = (&*self.shop, self.width, self.heads.follow(order.iter()));
        let (mut free, mut rest) = self.heads.rows[same * width..].split_at_mut(width);
        let mut passed = self.heads.peaks[same];
        for ((gap, &job), peak) in (same..).zip(&order[same..]).zip(&mut self.heads.peaks[same + 1..]) {
            let (ends, route) = (rest.split_at_mut(width), &self.routes[job * width..][..width]);
            let setups = |vector: usize| setups::<W, SETUPS>(shop, vector, job_before(order, gap), Some(job));
            let end = run(route, shop.release[job], free, setups, |vector, lanes| ends.0[vector] = lanes);
            passed = passed.max(end.words()[0] + shop.delivery[job]);
            (*peak, (free, rest)) = (passed, ends);
        }
    }

    /// As `run`, backwards.
    #[inline(always)]
    fn time_tails<const SETUPS: bool>(&mut self, order: &[Job]) {
        let (shop, width, same) = (&*self.shop, self.width, self.tails.follow(order.iter().rev()));
        let Timed { jobs, rows, peaks } = &mut self.tails;
        let ((mut later, mut rest), mut passed) = (rows[same * width..].split_at_mut(width), peaks[same]);
        for ((done, &job), peak) in (same..).zip(&jobs[same..]).zip(&mut peaks[same + 1..]) {
            let (tails, route) = (rest.split_at_mut(width), &self.routes[job * width..][..width]);
            let mut path = Lanes::splat(shop.delivery[job]) + total(route);
            for (vector, ((route, &later), tail)) in route.iter().zip(&*later).zip(&mut *tails.0).enumerate().rev() {
                let setups = setups::<W, SETUPS>(shop, vector, Some(job), job_before(jobs, done));
                let longest = (later + setups + route.before[0]).running_max::<true>().max(path);
                (*tail, path) = (longest - route.before[1], longest.broadcast::<0>());
            }
            passed = passed.max(shop.release[job] + path.words()[0]);
            (*peak, (later, rest)) = (passed, tails);
        }
    }

    /// The first of the cheapest of these gaps, and its peak.
    fn scan<const SETUPS: bool>(&mut self, order: &[Job], job: Job, gaps: Range<usize>) -> (usize, W) {
        self.time_heads::<SETUPS>(order);
        self.time_tails::<SETUPS>(order);
        let (shop, width, later) = (&*self.shop, self.width, order.len() + 1 - gaps.start);
        let (route, release, delivery) = (&self.routes[job * width..][..width], shop.release[job], shop.delivery[job]);
        let heads = self.heads.rows[gaps.start * width..].chunks_exact(width);
        let (mut cheapest, mut lowest) = (gaps.start, W::narrow(u128::from(shop.terms.horizon) + 1));
        for ((gap, free), tails) in gaps.zip(heads).zip(self.tails.rows[..later * width].rchunks_exact(width)) {
            // Most gaps are too dear even if the job never waits.
            let paths = route.iter().zip(free).zip(tails).map(|((route, &free), &tail)| free + route.times + tail);
            let mut peak = paths.fold(Lanes::default(), Lanes::max);
            if peak.below(Lanes::splat(lowest)) != u8::MAX {
                continue;
            }
            let before = |vector: usize| setups::<W, SETUPS>(shop, vector, job_before(order, gap), Some(job));
            let after = |vector: usize| setups::<W, SETUPS>(shop, vector, Some(job), order.get(gap).copied());
            let end =
                run(route, release, free, before, |vector, ends| peak = peak.max(ends + after(vector) + tails[vector]));
            let own = peak.max(end + Lanes::splat(delivery)).running_max::<true>().words()[0];
            let peak = own.max(self.heads.peaks[gap]).max(self.tails.peaks[order.len() - gap]);
            if peak < lowest {
                (cheapest, lowest) = (gap, peak);
            }
        }
        (cheapest, lowest)
    }
}

/// All of a job's work, in every lane.
#[inline(always)]
fn total<W: Word>(route: &[Route<W>]) -> Lanes<W> {
    route[0].after[0].broadcast::<0>()
}

/// The setups between two jobs on eight machines.
#[inline(always)]
fn setups<W: Word, const SETUPS: bool>(
    shop: &Shop<W>,
    vector: usize,
    before: Option<Job>,
    job: Option<Job>,
) -> Lanes<W> {
    match job {
        Some(job) if SETUPS => gather_setups(shop, vector, before, job),
        _ => Lanes::default(),
    }
}

#[inline(never)]
fn gather_setups<W: Word>(shop: &Shop<W>, vector: usize, before: Option<Job>, job: Job) -> Lanes<W> {
    Lanes::gather(|lane| shop.setup(vector * LANES + lane, before, job))
}

/// Runs the job on machines that are `free` from then, and tells `visit` its ends. Returns the last, in every lane.
#[inline(always)]
fn run<W: Word>(
    route: &[Route<W>],
    release: W,
    free: &[Lanes<W>],
    setups: impl Fn(usize) -> Lanes<W>,
    mut visit: impl FnMut(usize, Lanes<W>),
) -> Lanes<W> {
    let mut end = Lanes::splat(release) + total(route);
    for (vector, (route, &free)) in route.iter().zip(free).enumerate() {
        let through = free + setups(vector) + route.after[0];
        let longest = through.running_max::<false>().max(end);
        visit(vector, longest - route.after[1]);
        end = longest.broadcast::<{ LANES - 1 }>();
    }
    end
}

impl<W: Word> Gaps for TailScan<W> {
    fn cheapest(&mut self, order: &[Job], job: Job, gaps: Range<usize>, best: Placement) -> Placement {
        let (position, peak) = match self.shop.has_setups() {
            true => self.scan::<true>(order, job, gaps),
            false => self.scan::<false>(order, job, gaps),
        };
        let cost = self.shop.terms.cost(0_u8, peak, self.shop.terms.offset);
        if cost < best.cost { Placement { position, cost } } else { best }
    }

    fn costs(&mut self, order: &[Job], job: Job) -> Vec<Cost> {
        (0..=order.len()).map(|gap| self.cheapest(order, job, gap..gap + 1, Placement::NONE).cost).collect()
    }

    fn work(&self, _: usize) -> usize {
        self.shop.machines.div_ceil(if self.shop.has_setups() { 1 } else { 3 })
    }
}
