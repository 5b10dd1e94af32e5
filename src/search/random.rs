//! Random numbers that are the same on every platform and in every release.

use rand::{RngCore, SeedableRng};
use rand_pcg::Pcg32;

use crate::model::Order;

/// Only the raw PCG stream comes from a library: `rand` may change how it samples ranges, and links would break.
#[derive(Clone)]
pub struct Random(Pcg32);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(Pcg32::seed_from_u64(seed))
    }

    /// From 0 to `count` − 1.
    #[inline]
    pub fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.0.next_u32()) * count as u64) >> 32) as usize
    }

    /// From `low` to `high`, both included.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + (self.unit() * (high - low + 1).max(1) as f64) as i64
    }

    /// At least 0, and less than 1.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        f64::from(self.0.next_u32()) / 4_294_967_296.0
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    /// A position other than `taken`, if there is one.
    pub fn other(&mut self, count: usize, taken: usize) -> usize {
        (taken + 1 + self.below(count - 1)) % count
    }

    /// Two different positions, if there are two.
    pub fn pair(&mut self, count: usize) -> (usize, usize) {
        let first = self.below(count);
        (first, self.other(count, first))
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    pub fn order(&mut self, count: usize) -> Order {
        let mut order: Order = (0..count).collect();
        self.shuffle(&mut order);
        order
    }
}
