//! Flow shop scheduling.

// Each front end uses its own part of the library. With every feature on, nothing may be unused.
#![cfg_attr(not(all(feature = "cli", feature = "web")), allow(dead_code, unused_imports))]

mod chart;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod formats;
mod instances;
mod model;
mod operators;
mod search;
mod solvers;
mod study;
mod teach;
#[cfg(test)]
mod testing;
mod timing;
#[cfg(feature = "page")]
#[doc(hidden)]
pub mod ui;
#[cfg(feature = "browser")]
#[doc(hidden)]
pub mod worker;
