//! Prices whole orders and insertions for one problem: by the kernels, or with parallel machines by the plain timing.

use std::ops::Range;
use std::rc::Rc;

use super::Decoder;
use super::kernels::{Gaps, Kernels, Placement, kernels};
use crate::model::{Cost, Dispatch, Job, Order, Problem};

/// Times every candidate from its start.
struct Plain {
    problem: Problem,
    dispatch: Dispatch,
    decoder: Decoder,
    candidate: Order,
    work_per_job: usize,
}

impl Plain {
    fn insertion_cost(&mut self, order: &[Job], job: Job, position: usize) -> Cost {
        self.candidate.clear();
        self.candidate.extend_from_slice(order);
        self.candidate.insert(position, job);
        self.decoder.cost(&self.problem, &self.candidate, self.dispatch)
    }
}

impl Gaps for Plain {
    fn cheapest(&mut self, order: &[Job], job: Job, gaps: Range<usize>, best: Placement) -> Placement {
        let placements = gaps.map(|position| Placement { position, cost: self.insertion_cost(order, job, position) });
        placements.fold(best, |best, next| std::cmp::min_by_key(best, next, |placement| placement.cost))
    }

    fn costs(&mut self, order: &[Job], job: Job) -> Vec<Cost> {
        (0..=order.len()).map(|position| self.insertion_cost(order, job, position)).collect()
    }

    fn work(&self, length: usize) -> usize {
        (length + 1) * self.work_per_job
    }
}

pub struct Scanner {
    plain: Plain,
    fast: Option<(Rc<dyn Kernels>, Box<dyn Gaps>)>,
}

impl Scanner {
    pub fn new(problem: &Problem, dispatch: Dispatch) -> Scanner {
        let machines = problem.instance().machines();
        let fast = kernels(problem).map(|kernels| (kernels.clone(), kernels.gaps()));
        let work_per_job = if fast.is_some() { machines } else { 4 * machines };
        let (problem, decoder) = (problem.clone(), Decoder::default());
        Scanner { plain: Plain { problem, dispatch, decoder, candidate: Order::new(), work_per_job }, fast }
    }

    /// None with parallel machines.
    pub fn kernels(&self) -> Option<Rc<dyn Kernels>> {
        self.fast.as_ref().map(|(kernels, _)| kernels.clone())
    }

    pub fn cost(&mut self, order: &[Job]) -> Cost {
        match &self.fast {
            Some((kernels, _)) => kernels.cost(order),
            None => self.plain.decoder.cost(&self.plain.problem, order, self.plain.dispatch),
        }
    }

    /// The work of timing an order of this length.
    pub fn work(&self, length: usize) -> usize {
        length * self.plain.work_per_job
    }

    pub fn gaps(&mut self) -> &mut dyn Gaps {
        match &mut self.fast {
            Some((_, gaps)) => gaps.as_mut(),
            None => &mut self.plain,
        }
    }
}
