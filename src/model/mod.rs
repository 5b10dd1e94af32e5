//! What a scheduling problem and its answer are.

mod build;
mod check;
mod instance;
pub mod limits;
mod number;
mod objective;
mod schedule;
mod sorting;
mod spec;

pub use build::Field;
pub use check::check;
pub use instance::{Instance, SetupMode, Setups, Stage};
pub use number::{Cost, Job, Order, Time};
pub use objective::{Goal, Lambda, Objective, Problem};
pub use schedule::{Dispatch, Operation, Plan, Schedule, Solution};
pub use sorting::Sorting;
pub use spec::{JobSpec, SetupSpec, Spec, StageSpec};
