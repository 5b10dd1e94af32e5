//! Picks the methods for the problem at hand, and shares the effort between them in rounds that double.

use super::local::ig::Greedy;
use super::local::sweeps;
use super::parallel::exhaustive::{self, Exhaustive};
use super::parallel::replanning::Replanning;
use super::parts::insertion::neh;
use super::parts::start;
use super::tree::beam;
use super::tree::branch_and_bound::Exact;
use super::{Algorithm, End, Family, Parameters};
use crate::model::{Instance, Job, Objective, Order, Solution, Time};
use crate::search::event::Member;
use crate::search::{Phase, Search};
use crate::timing::kernels::Kernels;
use std::rc::Rc;

pub const AUTO: Algorithm = Algorithm {
    id: "auto",
    name: "Automatic",
    family: Family::Automatic,
    summary: "The best methods that we know for this problem, with a proof where one is in reach.",
    citation: "This project",
    reconstruction: false,
    assumed: "",
    needs: &[],
    end: End::Budget,
    parameters: &[],
    pseudo_code: &[
        (&[Phase::Start], "Start from a quick order"),
        (&[], "In rounds that double, until a proof:"),
        (&[Phase::Beam], "  Build orders by beam search"),
        (&[Phase::Remove, Phase::Place], "  Take jobs out and put them back"),
        (&[Phase::Reinsert, Phase::Propose], "  Shift and swap jobs"),
        (&[Phase::Replan], "  Parallel machines: replan a job"),
        (&[Phase::Accept], "  Keep what is better, or by chance"),
        (&[Phase::Branch], "  Try for a proof: branch and bound"),
    ],
};

fn total_time(instance: &Instance, job: Job) -> Time {
    instance.stages().iter().map(|stage| stage.time(job)).sum()
}

/// The user's order, or else one that takes only a sort, so that even a huge shop has a decent schedule at once.
async fn first_order(search: &Search) -> Member {
    if let Some(given) = start::given(search).await {
        return given;
    }
    let (instance, mut order) = (search.instance(), (0..search.jobs()).collect::<Order>());
    let stages = instance.stages();
    let origin = match search.problem().objective() {
        Objective::Makespan | Objective::MakespanTardyJobs => {
            let lean = |stage: usize| stages.len() as i128 - 1 - 2 * stage as i128;
            let slope =
                |job: Job| -> i128 { (0..stages.len()).map(|at| lean(at) * i128::from(stages[at].time(job).0)).sum() };
            order.sort_by_cached_key(|&job| (instance.release(job), slope(job)));
            "The order by release date and Palmer's slope"
        }
        Objective::FlowTime => {
            order.sort_by_cached_key(|&job| instance.release(job) + total_time(instance, job));
            "The order by earliest possible finish"
        }
        _ => {
            order.sort_by_key(|&job| instance.due(job).unwrap_or(Time(i64::MAX)));
            "The order by due date"
        }
    };
    start::found(search, Phase::Start, order, origin).await
}

fn best_member(search: &Search) -> Option<Member> {
    let Solution::Order(order, _) = search.best_solution() else { return None };
    Some(Member { order, cost: search.best_cost() })
}

async fn one_machine_a_stage(search: &Search, kernels: Rc<dyn Kernels>) {
    let mut current = first_order(search).await;
    let (jobs, two_sided) = (search.jobs(), kernels.is_two_sided());
    let mut tree = kernels.clone().beam_tree();
    let mut exact = Exact::new(kernels.clone().exact_tree());
    let mut sweep = kernels.sweep().filter(|_| !two_sided && 1 == 1);
    let mut greedy = Greedy::new(search, 2, 0.4);
    if 0 == 1 {
        current = neh(search, &current.order).await;
    }
    let shares: [f64; 3] = [1.0, 1.0, if two_sided || jobs <= 14 { 0.1 } else { 0.0 }];
    let (mut effort, mut width) = (100_000.0, 0);
    loop {
        let before = search.best_cost();
        let unit = (0..jobs).map(|free| tree.work(free) as f64).sum::<f64>();
        let wider = ((effort * shares[0] / unit) as usize).min(beam::widest(search));
        if wider > 0 {
            beam::descend(search, tree.as_mut(), wider, beam::patience(search, wider == width)).await;
            width = wider;
        }
        if search.best_cost() < before || sweep.is_some() {
            current = best_member(search).unwrap_or(current);
        }
        let work = (effort * shares[1]) as u64;
        match &mut sweep {
            _ if width == 0 && shares[0] > 0.0 => {}
            Some(sweep) => sweeps::anneal(search, sweep.as_mut(), &mut current, work).await,
            None => {
                let until = search.work() + work;
                while search.work() < until {
                    greedy.round(search, &mut current).await;
                }
            }
        }
        if shares[2] > 0.0 && width > 0 {
            exact.advance(search, (effort * shares[2]) as u64).await;
        }
        effort *= 2.0;
    }
}

async fn parallel_machines(search: &Search) {
    let mut first = first_order(search).await;
    let (jobs, instance) = (search.jobs(), search.instance());
    let machines: usize = instance.stages().iter().map(|stage| stage.machines()).sum();
    if search.given_order().is_none() && (jobs as f64).powi(3) * (machines as f64) < 1e7 {
        first = std::cmp::min_by_key(neh(search, &first.order).await, first, |member| member.cost);
    }
    let mut replanning = Replanning::new(search, first.order).await;
    let mut exhaustive =
        (jobs <= exhaustive::MOST_JOBS && search.lane() == 0).then(|| Exhaustive::new(search.problem()));
    let mut effort = 100_000;
    loop {
        replanning.round(search, effort).await;
        if let Some(exhaustive) = &mut exhaustive {
            exhaustive.advance(search, effort / 2).await;
        }
        effort += effort.min(1 << 40);
    }
}

pub async fn solve(search: &Search, _: &Parameters) {
    match search.kernels() {
        Some(kernels) => one_machine_a_stage(search, kernels).await,
        None => parallel_machines(search).await,
    }
}
