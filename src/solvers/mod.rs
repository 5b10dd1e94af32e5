//! One algorithm a file, and the catalogue that lists them.

mod algorithm;
mod auto;
#[cfg(test)]
mod benchmark_tests;
mod catalogue;
mod constructive;
mod local;
mod parallel;
mod parameters;
mod parts;
mod population;
mod settings;
#[cfg(test)]
mod tests;
#[cfg(not(target_arch = "wasm32"))]
mod threads;
mod tree;

pub use algorithm::{Algorithm, End, Family, Need};
pub use catalogue::{ALGORITHMS, find};
pub use parameters::{Kind, Parameter, Parameters};
pub use settings::{Budget, Settings};
