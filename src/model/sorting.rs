//! One stable sort for everything outside the inner loops. Each use of the standard one adds 6 KB to the wasm, and
//! collecting into a `BTreeSet` or `BTreeMap` is such a use.

use std::cmp::Ordering;

pub trait Sorting<T> {
    /// Equal items keep their order.
    fn order_by<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

#[inline(never)]
fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_by(|&first, &second| compare(first, second));
    indices
}

/// Makes the swaps that bring the item at `sources[i]` to i.
#[inline(never)]
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut at = start;
        while sources[at] != start {
            let next = std::mem::replace(&mut sources[at], at);
            swap(at, next);
            at = next;
        }
        sources[at] = at;
    }
}

impl<T> Sorting<T> for [T] {
    fn order_by<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        permute(sorted_indices(keys.len(), &|first, second| keys[first].cmp(&keys[second])), &mut |a, b| {
            self.swap(a, b)
        });
    }
}

/// The positions of the keys, from the lowest up. Equal keys keep their order.
pub fn ranking(keys: &[f64]) -> Vec<usize> {
    sorted_indices(keys.len(), &|first, second| keys[first].total_cmp(&keys[second]))
}

pub fn sorted(values: &[f64]) -> Vec<f64> {
    ranking(values).into_iter().map(|position| values[position]).collect()
}

/// How many different items there are.
pub fn count_distinct<T: Ord>(items: &[T]) -> usize {
    let positions = sorted_indices(items.len(), &|first, second| items[first].cmp(&items[second]));
    positions.chunk_by(|&first, &second| items[first] == items[second]).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordering_by_a_key_equals_the_standard_stable_sort() {
        for mut order in crate::testing::orders(6) {
            let mut expected = order.clone();
            expected.sort_by_key(|job| job / 2);
            order.order_by(|job| job / 2);
            assert_eq!(order, expected);
        }
    }

    #[test]
    fn ties_keep_their_order_in_a_ranking_and_count_once() {
        assert_eq!(ranking(&[2.5, f64::INFINITY, -1.0, 2.5]), [2, 0, 3, 1]);
        assert_eq!([&["b", "a", "b"][..], &[]].map(count_distinct), [2, 0]);
    }
}
