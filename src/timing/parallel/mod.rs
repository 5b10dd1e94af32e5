//! Fast timing for parallel machines, of policies that reach schedules to which no job order leads.

mod identical;
mod justified;
mod outlook;
mod prices;
#[cfg(test)]
mod tests;
mod unrelated;

pub use identical::Identical;
pub use justified::{Justifier, Queues};
pub use prices::Prices;
pub use unrelated::Unrelated;

use crate::model::{Cost, Instance, Order, Plan};

/// How to fill the machines: the first stage's order, and where later stages depart from the usual rules.
#[derive(Clone, Debug, PartialEq)]
pub struct Policy {
    pub order: Order,
    /// `[stage][job]`: the job queues as if it had arrived this many grid steps later.
    pub nudges: Vec<Vec<i64>>,
    /// `[stage][job]`: its machine, if not the one that finishes it first. Identical machines need none.
    pub pins: Vec<Vec<Option<u8>>>,
    /// Later stages queue by the first stage's order, not by arrival. Identical machines never do.
    pub keeps_order: bool,
}

impl Policy {
    pub fn new(instance: &Instance, order: Order) -> Policy {
        let (jobs, stages) = (order.len(), instance.stages().len());
        Policy { order, nudges: vec![vec![0; jobs]; stages], pins: vec![vec![None; jobs]; stages], keeps_order: false }
    }
}

/// A schedule's cost, and a smoother measure that guides a search where the cost is flat.
#[derive(Clone, Copy, Debug)]
pub struct Timed {
    pub cost: Cost,
    /// When the last stage's machines finish, on average and in the user's unit.
    pub last_finish: f64,
}

pub trait Dispatcher {
    fn time(&mut self, policy: &Policy) -> Timed;

    fn plan(&mut self, policy: &Policy) -> Plan;

    /// The work of one timing.
    fn work(&self) -> usize;
}
