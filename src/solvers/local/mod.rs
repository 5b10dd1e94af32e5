//! Algorithms that keep one order and change it.

pub mod flvg;
pub mod ig;
pub mod ns;
pub mod prsa;
pub mod sa;
pub mod sweeps;
pub mod tabu;
pub mod zsa;
