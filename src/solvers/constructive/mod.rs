//! Algorithms that build one order by a fixed calculation.

pub mod heuristics;
pub mod improve;
pub mod insertion_heuristics;
pub mod johnson;
mod priorities;
mod ranking;
mod representatives;
pub mod rules;
