//! The ant system of Alaykıran, Engin and Döyen.

use super::trails::{EVAPORATION, Trails};
use crate::model::{Instance, Job, Order};
use crate::operators::wheel_shares;
use crate::search::event::Member;
use crate::search::{Phase, Search};
use crate::solvers::parameters::DISPATCH;
use crate::solvers::parts::start;
use crate::solvers::{Algorithm, End, Family, Parameter, Parameters};

pub const ANT_SYSTEM: Algorithm = Algorithm {
    id: "ant-system",
    name: "Ant system",
    family: Family::Population,
    summary: "Ants build orders job by job, following the trails that good orders left.",
    citation: "Alaykıran, Engin and Döyen (2007), named in Kahraman et al. (2008)",
    reconstruction: true,
    assumed: "Trails lead from job to job. A job's desirability η is 1 ÷ (1 + its misfit): how much its times differ from those of the job before, one stage on, in mean times. Each ant lays its share of the roulette wheel.",
    needs: &[],
    end: End::Budget,
    parameters: &[
        Parameter::whole("ants", "Ants", (1, 1_000), "10", "How many orders are built in a round."),
        Parameter::real("alpha", "α", (0.0, 10.0), "1", "The weight of the trail τ."),
        Parameter::real("beta", "β", (0.0, 10.0), "2", "The weight of the desirability η."),
        EVAPORATION.with_default("0.1"),
        DISPATCH.with_default("fifo"),
    ],
    pseudo_code: &[
        (&[Phase::Start], "Lay equal trails"),
        (&[], "Repeat, for each ant:"),
        (&[Phase::Build], "  Pick the next job by τ^α · η^β"),
        (&[Phase::Update], "Trails fade; cheap orders add most"),
    ],
};

/// A job fits when it needs each stage for as long as the job before needs the next. The first job should start briefly.
fn misfit(instance: &Instance, before: Option<Job>, job: Job) -> f64 {
    let stages = instance.stages();
    let gap = |before: Job| {
        stages.windows(2).map(|pair| (pair[0].time(job) - pair[1].time(before)).0.abs() as f64).sum::<f64>()
    };
    before.map_or(stages[0].time(job).0 as f64, |before| gap(before) / stages.len() as f64)
}

pub async fn solve(search: &Search, parameters: &Parameters) {
    let (instance, jobs) = (search.instance(), search.jobs());
    let (alpha, beta) = (parameters.real("alpha"), parameters.real("beta"));
    let total: f64 = instance.stages().iter().flat_map(|stage| (0..jobs).map(|job| stage.time(job).0 as f64)).sum();
    let mean_time = (total / (jobs * instance.stages().len()) as f64).max(1.0);
    let mut trails = Trails::new(jobs, false);
    let mut ants: Vec<Member> = start::given(search).await.into_iter().collect();
    loop {
        search.next_generation();
        for _ in 0..parameters.whole("ants") {
            let (mut order, mut left) = (Order::new(), (0..jobs).collect::<Order>());
            while !left.is_empty() {
                search.spend(0, left.len() * (instance.stages().len() + 40)).await;
                let weight = |&job: &Job| {
                    let desirability = 1.0 / (1.0 + misfit(instance, order.last().copied(), job) / mean_time);
                    libm::pow(trails.after(&order)[job].into(), alpha) * libm::pow(desirability, beta)
                };
                let weights: Vec<f64> = left.iter().map(weight).collect();
                left.remove(trails.choose(search, &mut order, &left, &weights).await);
            }
            ants.push(start::found(search, Phase::Build, order, "The ant's order").await);
        }
        let costs: Vec<_> = ants.iter().map(|ant| ant.cost).collect();
        search.set_population(costs.iter().copied());
        trails.update(search, parameters.real("evaporation"), &std::mem::take(&mut ants), &wheel_shares(&costs)).await;
    }
}
