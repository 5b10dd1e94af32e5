//! The order, or the first members, that an improving algorithm starts from (Jungwattanakit et al., Section 5.4).

use crate::model::{Order, Problem, Solution};
use crate::search::event::Member;
use crate::search::{Event, Phase, Search};
use crate::solvers::constructive::heuristics::{self, DISPATCHING_RULES, FLOW_SHOP_HEURISTICS};
use crate::solvers::constructive::improve::{self, Pass};
use crate::solvers::constructive::insertion_heuristics;
use crate::solvers::{Parameter, Parameters, find};

const CHOICES: &[(&str, &str)] = &[
    ("mix1", "All dispatching rules (MIX1)"),
    ("mix2", "All flow shop heuristics (MIX2)"),
    ("mix3", "All rules, improved (MIX3)"),
    ("mix4", "All heuristics, improved (MIX4)"),
    ("random", "Random"),
    ("best", "Best of all rules"),
    ("spt", "SPT"),
    ("lpt", "LPT"),
    ("erd", "ERD"),
    ("edd", "EDD"),
    ("mst", "MST"),
    ("sp", "S/P"),
    ("hse", "HSE"),
    ("palmer", "Palmer"),
    ("cds", "CDS"),
    ("gupta", "Gupta"),
    ("dannenbring", "Dannenbring"),
    ("neh", "NEH"),
    ("neh-edd", "NEH by due date"),
    ("ispt", "SPT, improved"),
    ("ilpt", "LPT, improved"),
    ("ierd", "ERD, improved"),
    ("iedd", "EDD, improved"),
    ("imst", "MST, improved"),
    ("isp", "S/P, improved"),
    ("ihse", "HSE, improved"),
    ("ipalmer", "Palmer, improved"),
    ("icds", "CDS, improved"),
    ("igupta", "Gupta, improved"),
    ("idannenbring", "Dannenbring, improved"),
    ("ineh", "NEH, improved"),
];

pub const START: Parameter = Parameter::choice(
    "start",
    "Start from",
    CHOICES.split_at(4).1,
    "random",
    "The first order. A leading i adds the a-pi improvement pass; best tries every rule, improved.",
);

/// For an algorithm that starts from due dates where there are some.
pub const START_BY_DUE_DATE: Parameter =
    START.with_default("auto").with_help("The first order. auto: as in the pseudo-code; NEH without due dates.");

pub const FIRST_MEMBERS: Parameter = Parameter::choice(
    "start",
    "Start from",
    CHOICES,
    "random",
    "What joins the random orders of the first population.",
);

/// A rule's id, and whether the improvement pass follows.
fn rule(id: &str) -> (&str, bool) {
    id.strip_prefix('i').filter(|rest| find(rest).is_ok()).map_or((id, false), |rest| (rest, true))
}

/// Refuses a start whose rule does not apply.
pub fn check(problem: &Problem, parameters: &Parameters) -> Result<(), String> {
    let algorithm = parameters.text("start").and_then(|id| find(rule(id).0).ok());
    algorithm.map_or(Ok(()), |algorithm| algorithm.applies(problem).map_err(|reason| format!("start: {reason}")))
}

pub async fn found(search: &Search, phase: Phase, order: Order, origin: &str) -> Member {
    let cost = search.cost(&order).await;
    let solution = || Solution::Order(order.clone(), search.dispatch());
    search.show(phase, || Event::Found { solution: solution(), cost, origin: origin.into() }).await;
    Member { order, cost }
}

pub async fn random(search: &Search, phase: Phase) -> Member {
    let order = search.random().order(search.jobs());
    found(search, phase, order, "A random order").await
}

/// The user's own order, if there is one.
pub async fn given(search: &Search) -> Option<Member> {
    Some(found(search, Phase::Start, search.given_order()?.clone(), "Your order").await)
}

async fn by_rules(search: &Search, ids: &[&str], improved: bool) -> Vec<Member> {
    let mut members = Vec::new();
    for &id in ids.iter().filter(|id| find(id).is_ok_and(|algorithm| algorithm.applies(search.problem()).is_ok())) {
        let mut member = match id {
            "neh-edd" => insertion_heuristics::neh_edd(search).await,
            _ => heuristics::construct(search, id, false).await,
        };
        if improved {
            improve::tardy_jobs(search, &mut member, Pass::ALL_SWAPS).await;
        }
        members.push(member);
    }
    members
}

/// The orders that a value of `start` stands for: none for `random`, several for a mix.
pub async fn members(search: &Search, start: &str) -> Vec<Member> {
    search.enter(Phase::Start);
    if let Some(member) = given(search).await {
        return vec![member];
    }
    match start {
        "mix1" | "mix3" => by_rules(search, &DISPATCHING_RULES, start == "mix3").await,
        "mix2" | "mix4" => by_rules(search, &FLOW_SHOP_HEURISTICS, start == "mix4").await,
        "best" => {
            let all = by_rules(search, &[&DISPATCHING_RULES[..], &FLOW_SHOP_HEURISTICS].concat(), true).await;
            all.into_iter().min_by_key(|member| member.cost).into_iter().collect()
        }
        _ => by_rules(search, &[rule(start).0], rule(start).1).await,
    }
}

/// One order to start from. `by_due_date` is the rule that `auto` stands for.
pub async fn order(search: &Search, parameters: &Parameters, by_due_date: &str) -> Member {
    let auto = if search.instance().has_due_dates() { by_due_date } else { "neh" };
    match Box::pin(members(search, parameters.text("start").unwrap_or(auto))).await.pop() {
        Some(member) => member,
        None => random(search, Phase::Start).await,
    }
}
