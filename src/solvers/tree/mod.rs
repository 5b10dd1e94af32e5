//! Searches that fix one job after another.

pub mod beam;
pub mod branch_and_bound;
#[cfg(test)]
mod tests;
