//! Prices whole orders and insertions for one problem.

use super::Decoder;
use crate::model::{Cost, Dispatch, Job, Order, Problem};

pub struct Scanner {
    problem: Problem,
    dispatch: Dispatch,
    decoder: Decoder,
    candidate: Order,
}

impl Scanner {
    pub fn new(problem: &Problem, dispatch: Dispatch) -> Scanner {
        Scanner { problem: problem.clone(), dispatch, decoder: Decoder::default(), candidate: Order::new() }
    }

    pub fn cost(&mut self, order: &[Job]) -> Cost {
        self.decoder.cost(&self.problem, order, self.dispatch)
    }

    /// The cost of `order` with `job` put at `position`.
    pub fn insertion_cost(&mut self, order: &[Job], job: Job, position: usize) -> Cost {
        self.candidate.clear();
        self.candidate.extend_from_slice(order);
        self.candidate.insert(position, job);
        self.decoder.cost(&self.problem, &self.candidate, self.dispatch)
    }
}
