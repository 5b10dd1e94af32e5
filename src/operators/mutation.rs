//! Small changes to one job order.

use serde::{Deserialize, Serialize};

use crate::model::{Job, Order};

/// A change, by positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Move {
    Swap(usize, usize),
    Shift {
        from: usize,
        to: usize,
    },
    /// Reverses the stretch between two positions, both included.
    Reverse(usize, usize),
    /// The job at `from[i]` goes to `to[i]`.
    Rearrange {
        from: [usize; 3],
        to: [usize; 3],
    },
}

impl Move {
    pub fn apply(self, order: &mut [Job]) {
        match self {
            Move::Swap(first, second) => order.swap(first, second),
            Move::Shift { from, to } if from <= to => order[from..=to].rotate_left(1),
            Move::Shift { from, to } => order[to..=from].rotate_right(1),
            Move::Reverse(first, second) => order[first.min(second)..=first.max(second)].reverse(),
            Move::Rearrange { from, to } => {
                for (position, job) in to.into_iter().zip(from.map(|position| order[position])) {
                    order[position] = job;
                }
            }
        }
    }

    pub fn applied(self, order: &[Job]) -> Order {
        let mut changed = order.to_vec();
        self.apply(&mut changed);
        changed
    }

    /// Where each chosen job comes from and goes to. Jobs that only close ranks are left out.
    pub fn journeys(self) -> Vec<(usize, usize)> {
        match self {
            Move::Swap(first, second) => vec![(first, second), (second, first)],
            Move::Shift { from, to } => vec![(from, to)],
            Move::Reverse(a, b) => (a.min(b)..=a.max(b)).map(|position| (position, a + b - position)).collect(),
            Move::Rearrange { from, to } => from.into_iter().zip(to).collect(),
        }
    }

    /// The five other arrangements of the jobs at three positions. The first two move all three jobs.
    pub fn arrangements(from: [usize; 3]) -> [Move; 5] {
        let [a, b, c] = from;
        [[b, c, a], [c, a, b], [a, c, b], [b, a, c], [c, b, a]].map(|to| Move::Rearrange { from, to })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mutation {
    Adjacent,
    Swap,
    ThreeSwap,
    Shift,
    Inversion,
    /// The best other arrangement of three jobs.
    Neighbourhood,
}

impl Mutation {
    pub const ALL: [Mutation; 6] =
        [Self::Adjacent, Self::Swap, Self::ThreeSwap, Self::Shift, Self::Inversion, Self::Neighbourhood];

    /// Ids and names, in the order of `ALL`.
    pub const CHOICES: [(&str, &str); 6] = [
        ("adjacent", "Adjacent swap"),
        ("swap", "Swap"),
        ("three-swap", "Three-job swap"),
        ("shift", "Shift"),
        ("inversion", "Inversion"),
        ("neighbourhood", "Neighbourhood"),
    ];

    pub fn from_id(id: &str) -> Option<Mutation> {
        Self::ALL.into_iter().find(|&operator| Self::CHOICES[operator as usize].0 == id)
    }

    pub fn name(self) -> &'static str {
        Self::CHOICES[self as usize].1
    }

    /// How many different positions have to be chosen.
    pub fn positions(self) -> usize {
        match self {
            Self::Adjacent => 1,
            Self::Swap | Self::Shift | Self::Inversion => 2,
            Self::ThreeSwap | Self::Neighbourhood => 3,
        }
    }

    /// The move at these positions of an order of `length` jobs; for `Neighbourhood`, the moves to choose from.
    /// An order that is too short to have enough positions gets a swap.
    pub fn moves(self, positions: &[usize], length: usize) -> Vec<Move> {
        match (self, positions) {
            (Self::ThreeSwap, &[a, b, c]) => vec![Move::arrangements([a, b, c])[0]],
            (Self::Neighbourhood, &[a, b, c]) => Move::arrangements([a, b, c]).to_vec(),
            (Self::Shift, &[from, to]) => vec![Move::Shift { from, to }],
            (Self::Inversion, &[first, last]) => vec![Move::Reverse(first, last)],
            (_, &[first, second]) => vec![Move::Swap(first, second)],
            (_, &[first]) => {
                vec![Move::Swap(first, if first + 1 < length { first + 1 } else { first.saturating_sub(1) })]
            }
            _ => Vec::new(),
        }
    }
}
