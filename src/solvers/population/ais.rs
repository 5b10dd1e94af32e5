//! Engin and Döyen's artificial immune system: clonal selection.

use super::members::{Population, SIZE, random_member};
use crate::operators::{Move, wheel_shares};
use crate::search::event::{Clones, Entry, Member};
use crate::search::{Event, Phase, Search};
use crate::solvers::parameters::DISPATCH;
use crate::solvers::parts::exchange::moved;
use crate::solvers::parts::start;
use crate::solvers::{Algorithm, End, Family, Parameter, Parameters};

pub const AIS: Algorithm = Algorithm {
    id: "ais",
    name: "Artificial immune system (AIS)",
    family: Family::Population,
    summary: "Clones good orders most, mutates the clones, and replaces the worst orders by random ones.",
    citation: "Engin and Döyen (2004), named in Kahraman et al. (2008)",
    reconstruction: true,
    assumed: "An order's affinity is its share of the roulette wheel, and it gets at least one clone. Its best clone takes its place if it is better.",
    needs: &[],
    end: End::Budget,
    parameters: &[
        SIZE.with_default("10"),
        Parameter::whole("clones", "Clones", (1, 10_000), "30", "Shared out by affinity in each generation."),
        Parameter::rate("replaced", "Share replaced", "0.2", "The worst share that gives way to random orders."),
        DISPATCH.with_default("fifo"),
    ],
    pseudo_code: &[
        (&[Phase::Start], "Make random orders: the antibodies"),
        (&[Phase::Generation], "Repeat:"),
        (&[Phase::Mutate], "  Clone each by affinity; try an inversion, else a swap"),
        (&[Phase::Replace], "  Random orders oust the worst"),
    ],
};

async fn mature(search: &Search, antibody: &mut Member, count: usize) {
    let mut clones = Vec::new();
    for _ in 0..count {
        let (first, second) = search.random().pair(search.jobs());
        let mut by = Move::Reverse(first, second);
        let mut cost = moved(search, &antibody.order, by).await.cost;
        if cost >= antibody.cost {
            let (first, second) = search.random().pair(search.jobs());
            by = Move::Swap(first, second);
            cost = moved(search, &antibody.order, by).await.cost;
        }
        clones.push((by, cost));
    }
    let chosen = (0..count).min_by_key(|&clone| clones[clone].1).filter(|&clone| clones[clone].1 < antibody.cost);
    search
        .show(Phase::Mutate, || Event::Clones(Clones { antibody: antibody.clone(), clones: clones.clone(), chosen }))
        .await;
    if let Some((by, cost)) = chosen.map(|clone| clones[clone]) {
        *antibody = Member { order: by.applied(&antibody.order), cost };
    }
}

pub async fn solve(search: &Search, parameters: &Parameters) {
    let size = parameters.whole("population");
    let replaced = ((size as f64 * parameters.real("replaced")).round() as usize).min(size - 1);
    let mut population = Population::new(search, start::given(search).await.into_iter().collect(), size).await;
    loop {
        search.next_generation();
        for (index, affinity) in wheel_shares(&population.costs()).into_iter().enumerate() {
            search.set_parents(&[index]);
            mature(
                search,
                &mut population.members[index],
                (affinity * parameters.real("clones")).round().max(1.0) as usize,
            )
            .await;
        }
        population.rank(search);
        let mut newcomers = Vec::new();
        for _ in 0..replaced {
            newcomers.push(random_member(search).await);
        }
        population.replace_worst(search, Phase::Replace, newcomers, Entry::RandomOrders).await;
        population.show(search, Phase::Generation).await;
    }
}
