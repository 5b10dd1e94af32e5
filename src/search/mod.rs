//! A run: budget, random numbers, best so far, events.

mod random;

pub use random::Random;
