use crate::model::*;
use crate::search::{Event, Outcome, Pause};
use crate::solvers::{Budget, Settings};
use crate::testing::{self, Shop};
use crate::timing::schedule;

fn solve(id: &str, problem: &Problem, start: Option<Order>) -> Outcome {
    let outcome =
        Settings { budget: Budget::Evaluations(50_000_000), start, ..Settings::new(id) }.solve(problem).unwrap();
    assert_eq!(check(problem, &schedule(problem, &outcome.solution)), Ok(outcome.value));
    outcome
}

#[test]
fn exact_searches_prove_what_enumeration_finds_for_every_objective_and_setup_mode() {
    for seed in 0..1500 {
        let problem = testing::problem(seed, Shop::Serial, if seed % 10 == 0 { 7 } else { 6 });
        let optimum = testing::optimum(&problem);
        for id in ["branch-and-bound", "beam", "auto"] {
            // From a poor order, so that the tree itself has to find the optimum.
            let outcome = solve(id, &problem, Some((0..problem.instance().jobs()).collect()));
            assert_eq!((outcome.value, outcome.lower_bound), (optimum, optimum), "{id} seed {seed}");
        }
    }
}

#[test]
fn branch_and_bound_proves_taillards_published_optima() {
    for (id, optimum) in [("ta001", 1278), ("ta011", 1582), ("ta031", 2724), ("ta061", 5493)] {
        let problem = Problem::new(crate::instances::built_in(id).unwrap(), Goal::default()).unwrap();
        let outcome = solve("branch-and-bound", &problem, None);
        assert!(outcome.is_optimal() && outcome.value == Time::whole(optimum).into(), "{id}");
    }
}

#[test]
fn every_bound_that_is_shown_holds_for_all_orders_with_those_ends() {
    for seed in 0..300 {
        let problem = testing::problem(seed, Shop::Serial, 5);
        let cost = |order: &Order| schedule(&problem, &Solution::Order(order.clone(), Dispatch::Best)).value(&problem);
        let orders: Vec<_> =
            testing::orders(problem.instance().jobs()).into_iter().map(|order| (cost(&order), order)).collect();
        let holds = |prefix: &[Job], suffix: &[Job], bound: Cost| {
            let below = orders.iter().filter(|(_, order)| order.starts_with(prefix) && order.ends_with(suffix));
            assert!(bound <= below.map(|&(cost, _)| cost).min().unwrap(), "seed {seed}");
        };
        for id in ["branch-and-bound", "beam"] {
            let mut run = Settings::new(id).start(&problem, 0).unwrap();
            while let Pause::Step(step) = run.advance(Some(0), None) {
                match step.event {
                    Event::Beam(beam) => {
                        beam.leaders.iter().for_each(|node| holds(&node.prefix, &node.suffix, node.bound))
                    }
                    Event::Branch(branch) => {
                        let (prefix, suffix) = (&branch.node.prefix[..], &branch.node.suffix[..]);
                        holds(prefix, suffix, branch.node.bound);
                        for (job, bound) in branch.children {
                            match branch.at_front {
                                true => holds(&[prefix, &[job]].concat(), suffix, bound),
                                false => holds(prefix, &[&[job], suffix].concat(), bound),
                            }
                        }
                    }
                    _ => {}
                }
            }
        }
    }
}
