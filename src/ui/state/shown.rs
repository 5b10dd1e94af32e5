//! The schedule that the Gantt chart shows, timed once for each change.

use std::rc::Rc;
use std::sync::Arc;

use super::shop::Shop;
use super::{Showing, State};
use crate::chart::gantt::Layers;
use crate::model::{Cost, Dispatch, Goal, Instance, Solution, Time};
use crate::search::Event;
use crate::timing::{Explained, schedule};

pub struct Shown {
    instance: Arc<Instance>,
    goal: Goal,
    pub solution: Solution,
    pub explained: Rc<Explained>,
    /// The makespan of the jobs as given. Steps share an axis of that length, so that they can be compared.
    reach: Time,
    /// The insertion gap whose chart is being previewed.
    pub gap: Option<usize>,
    /// The operation that is pointed at in the table.
    pub pointed: Option<usize>,
}

fn as_given(shop: &Shop) -> Solution {
    Solution::Order((0..shop.instance.jobs()).collect(), Dispatch::Best)
}

impl Shown {
    pub(super) fn new(shop: &Shop) -> Shown {
        let solution = as_given(shop);
        let explained = Rc::new(Explained::new(&shop.instance, schedule(&shop.problem, &solution)));
        let reach = explained.schedule.makespan();
        Shown {
            instance: shop.instance.clone(),
            goal: shop.problem.goal(),
            solution,
            explained,
            reach,
            gap: None,
            pointed: None,
        }
    }

    pub fn is_whole(&self) -> bool {
        self.explained.schedule.order.len() == self.instance.jobs()
    }
}

impl State {
    /// None where there is nothing to show but the jobs as given.
    pub fn subject(&self) -> Option<Solution> {
        match &self.run.showing {
            Showing::Start => self.settings.start.clone().map(|order| Solution::Order(order, Dispatch::Best)),
            Showing::Step(step) => match (&step.event, self.shown.gap) {
                (Event::Insertion(insertion), Some(gap)) if gap < insertion.costs.len() => {
                    Some(Solution::Order(insertion.with_job_at(gap), step.dispatch))
                }
                (event, _) => event.subject(step.dispatch),
            },
            Showing::Result(outcome) => Some(outcome.solution.clone()),
            Showing::Linked(solution) => Some(solution.clone()),
            Showing::Hand => Some(Solution::Order(self.hand.order.clone(), Dispatch::Best)),
        }
    }

    pub(super) fn refresh_chart(&mut self) {
        if !Arc::ptr_eq(&self.shown.instance, &self.shop.instance) || self.shown.goal != self.shop.problem.goal() {
            self.shown = Shown::new(&self.shop);
        }
        let solution = self.subject().unwrap_or_else(|| as_given(&self.shop));
        if solution != self.shown.solution {
            self.shown.explained =
                Rc::new(Explained::new(&self.shop.instance, schedule(&self.shop.problem, &solution)));
            (self.shown.solution, self.shown.pointed) = (solution, None);
        }
    }

    pub fn shown_value(&self) -> Cost {
        self.shown.explained.schedule.value(&self.shop.problem)
    }

    pub fn layers(&self) -> Layers {
        let (options, objective) = (&self.options, self.shop.problem.objective());
        Layers {
            critical_path: options.critical_path,
            dates: options.dates.unwrap_or(objective.needs_due_dates()),
            bound: options.bound.then(|| self.shop.makespan_bound()),
            reach: if matches!(self.run.showing, Showing::Step(_) | Showing::Hand) {
                self.shown.reach
            } else {
                Time::ZERO
            },
        }
    }
}
