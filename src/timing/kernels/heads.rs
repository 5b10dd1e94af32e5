//! When each machine is free before each gap of an order, kept from one order to the next.

use super::job_before;
use super::lanes::{AT_ONCE, LANES, Word, from_fn, unrolled};
use super::shop::Shop;
use crate::model::{Job, Order};

pub struct Heads<W> {
    order: Order,
    /// The length of a row: every gap, and room for loads that run past the last.
    pub stride: usize,
    /// `[machine][gap]`
    pub free: Vec<W>,
    /// `[gap]`: the peak of the jobs before it.
    pub peaks: Vec<W>,
}

impl<W: Word> Heads<W> {
    pub fn new(shop: &Shop<W>) -> Heads<W> {
        let stride = shop.jobs + 2 * LANES;
        let mut free = vec![W::default(); stride * shop.machines];
        free.chunks_mut(stride).zip(&shop.available).for_each(|(row, &available)| row[0] = available);
        Heads { order: Order::new(), stride, free, peaks: vec![shop.floor; stride] }
    }

    /// Times the order from the first job that differs from last time, and returns that job's position.
    pub fn follow(&mut self, shop: &Shop<W>, order: &[Job]) -> usize {
        let same = self.order.iter().zip(order).take_while(|(old, new)| old == new).count();
        self.order.truncate(same);
        self.order.extend_from_slice(&order[same..]);
        let mut position = same;
        while !shop.has_setups() && position + AT_ONCE <= order.len() {
            self.time::<AT_ONCE>(shop, position);
            position += AT_ONCE;
        }
        (position..order.len()).for_each(|position| self.time::<1>(shop, position));
        same
    }

    /// Times the jobs from this position in one pass over the machines. With setups, there must be just one.
    #[inline(always)]
    fn time<const JOBS: usize>(&mut self, shop: &Shop<W>, position: usize) {
        let jobs: [Job; JOBS] = from_fn(|next| self.order[position + next]);
        let times: [&[W]; JOBS] = from_fn(|next| shop.times(jobs[next]));
        let mut ends: [W; JOBS] = from_fn(|next| shop.release[jobs[next]]);
        #[expect(clippy::needless_range_loop, reason = "it is the inner index of several rows")]
        for machine in 0..shop.machines {
            let row = &mut self.free[machine * self.stride + position..][..JOBS + 1];
            unrolled!(next < JOBS => {
                let start = match JOBS {
                    1 => shop.start(row[0], shop.setup(machine, job_before(&self.order, position), jobs[0]), ends[0]),
                    _ => row[next].max(ends[next]),
                };
                ends[next] = start + times[next][machine];
                row[next + 1] = ends[next];
            });
        }
        unrolled!(next < JOBS => {
            self.peaks[position + next + 1] = self.peaks[position + next].max(ends[next] + shop.delivery[jobs[next]]);
        });
    }
}
