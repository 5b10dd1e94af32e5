//! One stable sort for everything outside the inner loops. Each use of the standard one adds 6 KB to the wasm.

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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_equals_the_standard_stable_sort() {
        for mut order in crate::testing::orders(6) {
            let mut expected = order.clone();
            expected.sort_by_key(|job| job / 2);
            order.order_by(|job| job / 2);
            assert_eq!(order, expected);
        }
    }
}
