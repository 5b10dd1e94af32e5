//! Holthaus and Rajendran's fast ant colony.

use super::trails::{EVAPORATION, Trails};
use crate::model::Order;
use crate::search::{Phase, Search};
use crate::solvers::parameters::DISPATCH;
use crate::solvers::parts::exchange::pairwise_exchanges;
use crate::solvers::parts::insertion::insertion_search;
use crate::solvers::parts::start::{self, START_BY_DUE_DATE};
use crate::solvers::{Algorithm, End, Family, Parameter, Parameters};

pub const FACO: Algorithm = Algorithm {
    id: "faco",
    name: "Fast ant colony (FACO)",
    family: Family::Population,
    summary: "One ant a round varies the best order along the trails, and local search polishes its work.",
    citation: "Holthaus and Rajendran (2005), named in Schaller and Valente (2013)",
    reconstruction: true,
    assumed: "Trails lead from a position to a job. The ant chooses in proportion to the trail, each search is one pass, and the polished order lays a trail of 1.",
    needs: &[],
    end: End::Budget,
    parameters: &[
        Parameter::whole(
            "candidates",
            "Candidates",
            (1, 2_000),
            "5",
            "How many of the best order's first unplaced jobs the ant chooses from.",
        ),
        EVAPORATION,
        START_BY_DUE_DATE,
        DISPATCH,
    ],
    pseudo_code: &[
        (&[Phase::Start], "Start from NEH by due date"),
        (&[], "Repeat:"),
        (&[Phase::Build], "  An ant picks among the best order's next jobs"),
        (&[Phase::Reinsert], "  Lift and reinsert every job"),
        (&[Phase::Exchange], "  Swap each pair if better"),
        (&[Phase::Update], "  Trails fade; the order adds its own"),
    ],
};

pub async fn solve(search: &Search, parameters: &Parameters) {
    let mut best = start::order(search, parameters, "neh-edd").await;
    let mut trails = Trails::new(search.jobs(), true);
    let mut ant = best.clone();
    loop {
        trails.update(search, parameters.real("evaporation"), &[ant], &[1.0]).await;
        search.next_generation();
        let (mut order, mut left) = (Order::new(), best.order.clone());
        while !left.is_empty() {
            let candidates = &left[..left.len().min(parameters.whole("candidates"))];
            let weights: Vec<f64> = candidates.iter().map(|&job| trails.after(&order)[job].into()).collect();
            left.remove(trails.choose(search, &mut order, candidates, &weights).await);
        }
        ant = start::found(search, Phase::Build, order, "The ant's order").await;
        insertion_search(search, &mut ant).await;
        pairwise_exchanges(search, &mut ant).await;
        if ant.cost < best.cost {
            best = ant.clone();
        }
    }
}
