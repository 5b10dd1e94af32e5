//! When each machine is free before each gap of an order, kept from one order to the next.

use super::lanes::{LANES, Word};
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
    front: Vec<W>,
}

impl<W: Word> Heads<W> {
    pub fn new(shop: &Shop<W>) -> Heads<W> {
        let stride = shop.jobs + 2 * LANES;
        let mut free = vec![W::default(); stride * shop.machines];
        free.chunks_mut(stride).zip(&shop.available).for_each(|(row, &available)| row[0] = available);
        Heads { order: Order::new(), stride, free, peaks: vec![shop.floor; stride], front: shop.available.clone() }
    }

    /// Times the order from the first job that differs from last time, and returns that job's position.
    pub fn follow(&mut self, shop: &Shop<W>, order: &[Job]) -> usize {
        let same = self.order.iter().zip(order).take_while(|(old, new)| old == new).count();
        self.order.truncate(same);
        self.order.extend_from_slice(&order[same..]);
        self.front.iter_mut().zip(self.free.chunks_exact(self.stride)).for_each(|(free, row)| *free = row[same]);
        for (position, &job) in order.iter().enumerate().skip(same) {
            let end = shop.append(&mut self.front, job_before(order, position), job);
            scatter(&self.front, &mut self.free[position + 1..], self.stride);
            self.peaks[position + 1] = self.peaks[position].max(end + shop.delivery[job]);
        }
        same
    }
}

/// Writes a column of a table whose rows are `stride` long.
#[inline(always)]
pub fn scatter<W: Copy>(column: &[W], table: &mut [W], stride: usize) {
    for (machine, &value) in column.iter().enumerate() {
        table[machine * stride] = value;
    }
}

/// None at the front, and past the end.
#[inline(always)]
pub fn job_before(order: &[Job], gap: usize) -> Option<Job> {
    order.get(gap.wrapping_sub(1)).copied()
}
