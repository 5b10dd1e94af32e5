//! Pheromone trails, and an ant's choice along them.

use crate::model::{Job, Order};
use crate::operators::spin;
use crate::search::event::{Ant, Member, TrailFrom, TrailRow};
use crate::search::{Event, Phase, Search};
use crate::solvers::Parameter;

const ROWS_SHOWN: usize = 10;
/// No trail vanishes, so that no order becomes impossible.
const FAINTEST: f32 = 0.01;

pub const EVAPORATION: Parameter =
    Parameter::rate("evaporation", "Evaporation", "0.25", "The share of every trail that fades in a round.");

pub struct Trails {
    /// A row for each position, or else one for the start and one for each job.
    by_position: bool,
    rows: Vec<Vec<f32>>,
}

impl Trails {
    pub fn new(jobs: usize, by_position: bool) -> Trails {
        Trails { by_position, rows: vec![vec![1.0; jobs]; jobs + 1] }
    }

    fn row_after(&self, placed: &[Job]) -> usize {
        if self.by_position { placed.len() } else { placed.last().map_or(0, |job| job + 1) }
    }

    /// `[job]`: the trail that leads on from these jobs.
    pub fn after(&self, placed: &[Job]) -> &[f32] {
        &self.rows[self.row_after(placed)]
    }

    fn shown(&self, order: &[Job], positions: std::ops::Range<usize>) -> Vec<TrailRow> {
        let from = |at: usize| {
            if self.by_position { TrailFrom::Position(at) } else { TrailFrom::Job(order[..at].last().copied()) }
        };
        positions.map(|at| TrailRow { from: from(at), strengths: self.after(&order[..at]).to_vec() }).collect()
    }

    /// Adds one of the jobs to the order, each with a probability in proportion to its weight.
    pub async fn choose(&self, search: &Search, order: &mut Order, jobs: &[Job], weights: &[f64]) -> usize {
        let total: f64 = weights.iter().sum();
        let even = !(total > 0.0 && total.is_finite());
        let shares: Vec<f64> =
            weights.iter().map(|weight| if even { 1.0 / jobs.len() as f64 } else { weight / total }).collect();
        let draw = search.random().unit();
        let index = spin(&shares, draw);
        let event = || Ant {
            trails: self.shown(order, (order.len() + 1).saturating_sub(ROWS_SHOWN)..order.len() + 1),
            order: order.clone(),
            options: jobs.iter().copied().zip(shares).collect(),
            draw,
            chosen: jobs[index],
        };
        search.show(Phase::Build, || Event::Ant(event())).await;
        order.push(jobs[index]);
        index
    }

    /// Fades every trail, then lays each ant's amount along its order. There must be an ant.
    pub async fn update(&mut self, search: &Search, evaporation: f64, ants: &[Member], amounts: &[f64]) {
        for row in &mut self.rows {
            search.spend(0, row.len()).await;
            row.iter_mut().for_each(|trail| *trail = (*trail * (1.0 - evaporation as f32)).max(FAINTEST));
        }
        for (ant, &amount) in ants.iter().zip(amounts) {
            for (at, &job) in ant.order.iter().enumerate() {
                let row = self.row_after(&ant.order[..at]);
                self.rows[row][job] += amount as f32;
            }
        }
        let Some(best) = ants.iter().min_by_key(|ant| ant.cost) else { return };
        let rows = 0..search.jobs().min(ROWS_SHOWN);
        search
            .show(Phase::Update, || Event::Trails {
                trails: self.shown(&best.order, rows),
                laid: best.clone(),
                evaporation,
            })
            .await;
    }
}
