//! What `auto` does with parallel machines, where first-stage orders alone miss optima.

pub mod exhaustive;
pub mod packing;
pub mod replanning;
#[cfg(test)]
mod tests;
