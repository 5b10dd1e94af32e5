//! Any objective for eight shifts or swaps that begin at the same position. A search that sweeps along the order
//! times each job of the unchanged prefix once.

use std::rc::Rc;

use super::lanes::{AT_ONCE, LANES, Lanes, Word, from_fn, unrolled};
use super::shop::{Shop, Tally};
use crate::model::{Cost, Job};

/// What happens between the first job after the prefix and a later one, its partner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reach {
    /// The job goes to the partner's position.
    Send,
    /// The partner comes to the job's position.
    Fetch,
    Swap,
}

pub trait Sweep {
    /// Empties the prefix.
    fn rewind(&mut self);

    /// Adds a job to the prefix.
    fn pass(&mut self, job: Job);

    /// The cheapest of the moves with the eight partners from `first`, or as many as there are: its partner and cost.
    /// `rest` is all the jobs after the prefix, and positions count from its start.
    fn cheapest(&mut self, rest: &[Job], reach: Reach, first: usize) -> (usize, Cost);

    /// The work of one call.
    fn work(&self, rest: usize) -> usize;
}

pub struct Rows<W: Word> {
    shop: Rc<Shop<W>>,
    /// A row is a job for each lane: its times, then its release, due date, weight and delivery. There is one row for
    /// each job in all lanes, one for no job, and spare ones for mixing.
    rows: Vec<Lanes<W>>,
    /// The rows to time.
    queue: Vec<usize>,
    prefix: (Vec<W>, W::Sum, W),
    front: Vec<Lanes<W>>,
    /// `[lane]`: that lane alone, and the lanes from it on.
    only: [Lanes<W>; LANES],
    from: [Lanes<W>; LANES],
    constant: i128,
}

impl<W: Word> Rows<W> {
    pub fn new(shop: Rc<Shop<W>>) -> Rows<W> {
        let mut rows = Vec::new();
        for job in 0..shop.jobs {
            let dates = [shop.release[job], shop.due[job], shop.weight[job], shop.delivery[job]];
            rows.extend(shop.times(job).iter().chain(&dates).map(|&word| Lanes::splat(word)));
        }
        rows.resize((shop.jobs + 2 + LANES) * (shop.machines + 4), Lanes::default());
        Rows {
            rows,
            queue: Vec::new(),
            prefix: (shop.available.clone(), W::Sum::default(), shop.floor),
            front: vec![Lanes::default(); shop.machines],
            only: std::array::from_fn(|lane| Lanes::mask(|other| other == lane)),
            from: std::array::from_fn(|lane| Lanes::mask(|other| other >= lane)),
            constant: shop.terms.constant(0..shop.jobs),
            shop,
        }
    }

    /// Queues a spare row that holds `job`, but for the other jobs in the lanes of their masks, which do not overlap.
    #[inline(always)]
    fn mix<const OTHERS: usize>(&mut self, spare: usize, job: Job, others: [(Job, Lanes<W>); OTHERS]) {
        let (width, target) = (self.shop.machines + 4, self.shop.jobs + 1 + spare);
        let (sources, mixed) = self.rows.split_at_mut(target * width);
        let (base, mixed) = (&sources[job * width..][..width], &mut mixed[..width]);
        let rows: [&[Lanes<W>]; OTHERS] = from_fn(|other| &sources[others[other].0 * width..][..width]);
        for index in 0..width {
            let mut lanes = base[index];
            unrolled!(other < OTHERS => {
                lanes = lanes + ((rows[other][index] - base[index]) & others[other].1);
            });
            mixed[index] = lanes;
        }
        self.queue.push(target);
    }

    fn line_up(&mut self, rest: &[Job], reach: Reach, first: usize) {
        let last = rest.len() - 1;
        self.queue.clear();
        if reach != Reach::Send {
            let partners: [_; LANES - 1] = from_fn(|lane| (rest[last.min(first + lane + 1)], self.only[lane + 1]));
            self.mix(LANES, rest[first], partners);
        }
        self.queue.extend_from_slice(match reach {
            Reach::Send => &rest[1..=first],
            Reach::Fetch => &rest[..first - 1],
            Reach::Swap => &rest[1..first],
        });
        for (lane, position) in (first..rest.len()).take(LANES).enumerate() {
            let (job, moved) = (rest[position], (rest[0], self.only[lane]));
            match reach {
                Reach::Send => self.mix(lane, job, [moved, (rest[last.min(position + 1)], self.from[lane] - moved.1)]),
                Reach::Fetch => self.mix(lane, job, [(rest[position - 1], self.from[lane])]),
                Reach::Swap => self.mix(lane, job, [moved]),
            }
        }
        self.queue.extend_from_slice(&rest[rest.len().min(first + LANES)..]);
        self.queue.resize(rest.len().next_multiple_of(AT_ONCE), self.shop.jobs);
    }

    fn run(&mut self) -> Tally<W> {
        let (shop, machines) = (&*self.shop, self.shop.machines);
        let (front, (prefix, sum, peak)) = (&mut self.front[..machines], &self.prefix);
        front.iter_mut().zip(prefix).for_each(|(lanes, &free)| *lanes = Lanes::splat(free));
        let mut tally = Tally { sums: [*sum; LANES], peak: Lanes::splat(*peak) };
        for queued in self.queue.chunks_exact(AT_ONCE) {
            let rows: [_; AT_ONCE] = from_fn(|next| self.rows[queued[next] * (machines + 4)..].split_at(machines));
            let mut ends: [Lanes<W>; AT_ONCE] = from_fn(|next| rows[next].1[0]);
            for (machine, front) in front.iter_mut().enumerate() {
                let mut free = *front;
                unrolled!(next < AT_ONCE => {
                    free = free.max(ends[next]) + rows[next].0[machine];
                    ends[next] = free;
                });
                *front = free;
            }
            unrolled!(next < AT_ONCE => {
                let dates = &rows[next].1[..4];
                shop.count(&mut tally, ends[next], [dates[1], dates[2], dates[3]]);
            });
        }
        tally
    }
}

impl<W: Word> Sweep for Rows<W> {
    fn rewind(&mut self) {
        self.prefix.0.copy_from_slice(&self.shop.available);
        (self.prefix.1, self.prefix.2) = (W::Sum::default(), self.shop.floor);
    }

    fn pass(&mut self, job: Job) {
        let (front, sum, peak) = &mut self.prefix;
        let end = self.shop.append(front, None, job);
        (*sum, *peak) = (*sum + self.shop.penalty(job, end), (end + self.shop.delivery[job]).max(*peak));
    }

    fn cheapest(&mut self, rest: &[Job], reach: Reach, first: usize) -> (usize, Cost) {
        self.line_up(rest, reach, first);
        let (tally, terms) = (self.run(), &self.shop.terms);
        let (lanes, peaks) = (0..LANES.min(rest.len() - first), tally.peak.words());
        let cost = |lane: usize| terms.cost(tally.sums[lane], peaks[lane], self.constant);
        let lane = if terms.peak_unit == 0 {
            lanes.min_by_key(|&lane| tally.sums[lane])
        } else {
            lanes.min_by_key(|&lane| cost(lane))
        };
        (first + lane.unwrap_or(0), cost(lane.unwrap_or(0)))
    }

    fn work(&self, rest: usize) -> usize {
        self.shop.vector_work((rest + 3 * LANES) * (self.shop.machines + 4))
    }
}
