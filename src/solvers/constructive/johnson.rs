//! Johnson's rule for two machines, with setups as in Allahverdi et al.

use super::heuristics::ASSIGN;
use super::{priorities, ranking, representatives};
use crate::model::{Instance, Job, SetupMode, Time};
use crate::search::event::Priorities;
use crate::search::{Phase, Search};
use crate::solvers::parameters::DISPATCH;
use crate::solvers::{Algorithm, End, Family, Need, Parameters};
use crate::timing::johnson_times;

pub const JOHNSON: Algorithm = Algorithm {
    id: "johnson",
    name: "Johnson's rule",
    family: Family::Constructive,
    summary: "Fills the order from both ends. Optimal for the makespan on two machines.",
    citation: "Johnson (1954); with setups as in Allahverdi, Al-Anzi and Gupta (2005)",
    reconstruction: false,
    assumed: "A job with a = b goes to the front. Setups that depend on the job before enter by their mean, and parallel machines by their mean time: the rule is then only a heuristic, as it is with release dates.",
    needs: &[Need::TwoStages],
    end: End::Own,
    parameters: &[DISPATCH],
    pseudo_code: &[
        (&[Phase::Table], "List each job's a and b"),
        (&[], "While jobs are left:"),
        (&[Phase::Sort], "  Find the least time; an a goes to the front, a b to the back"),
        ASSIGN,
    ],
};

pub(super) fn table(instance: &Instance) -> Priorities {
    let needs = |stage: usize, job: Job| {
        let stage = &instance.stages()[stage];
        let total: i128 = (0..stage.machines()).map(|machine| i128::from(stage.duration(machine, job).0)).sum();
        (Time(representatives::setups(stage, job)[1] as i64), Time((total / stage.machines() as i128) as i64))
    };
    let times: Vec<(Time, Time)> =
        (0..instance.jobs()).map(|job| johnson_times(instance.setup_mode(), needs(0, job), needs(1, job))).collect();
    let meaning = match instance.setup_mode() {
        _ if !instance.has_setups() => "a is a job's time on the first machine, and b on the second.",
        SetupMode::Anticipatory => "a = first setup + first time − second setup, and b = second time.",
        SetupMode::OnArrival => "a is a job's setup and time on the first machine, and b on the second.",
    };
    priorities::johnson(
        "Johnson's rule",
        meaning,
        times.iter().map(|time| time.0.0 as f64),
        times.iter().map(|time| time.1.0 as f64),
    )
}

pub async fn solve(search: &Search, _: &Parameters) {
    ranking::rank_and_price(search, &table(search.instance()), true).await;
    ranking::show_machines(search).await;
}
