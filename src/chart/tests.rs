//! The Gantt chart, the step pictures, their colours and their SVG.

use super::gantt::{Gantt, Layers, Viewport};
use super::*;
use crate::model::*;
use crate::search::Pause;
use crate::solvers::{ALGORITHMS, Budget, Settings};
use crate::testing::{self, Shop};
use crate::timing::{Explained, schedule};

fn explain(problem: &Problem) -> Explained {
    let order = (0..problem.instance().jobs()).collect();
    Explained::new(problem.instance(), schedule(problem, &Solution::Order(order, Dispatch::Best)))
}

#[test]
fn bars_are_in_proportion_and_zooming_keeps_the_pointed_time_in_place() {
    // Machine 2 works from 10 to 30 and from 40 to 100.
    let problem = testing::build(&Spec::from_times(vec![vec![10., 30.], vec![20., 60.]]));
    let (labels, explained) = (Labels::new(problem.instance()), explain(&problem));
    let chart =
        |viewport| Gantt::new(problem.instance(), &labels, &explained, Layers::default(), viewport, (800., 200.));
    let whole = chart(Viewport::default());
    let (origin, unit) = (whole.bar(0).x, whole.bar(0).width / 10.);
    let near = |a: f64, b: f64| assert!((a - b).abs() < 1e-6, "{a} {b}");
    near(whole.bar(3).x, origin + 40. * unit);
    near(whole.bar(3).width, 60. * unit);
    assert!(whole.bar(3).y > whole.bar(1).bottom() && whole.bar(3).right() < 800.);
    assert_eq!(
        [20., 35.].map(|time| whole.operation_at(origin + time * unit, whole.bar(2).centre().1)),
        [Some(2), None]
    );

    let zoomed = chart(whole.zoomed(4., whole.bar(3).x));
    near(zoomed.bar(3).x, whole.bar(3).x);
    near(zoomed.bar(3).width, 240. * unit);
    near(chart(zoomed.revealing(0)).bar(0).x, origin);
}

#[test]
fn a_name_stays_text_in_svg() {
    let mut spec = Spec::from_times(vec![vec![10.]]);
    spec.jobs = vec![JobSpec { name: Some("<img src=x>&\u{1}".into()), ..JobSpec::default() }];
    let problem = testing::build(&spec);
    let text = svg(
        &gantt::poster(problem.instance(), &explain(&problem), Layers::default(), "\"><b>"),
        Theme::Light,
        "\"><b>",
        0.,
    );
    assert!(text.contains(">&lt;img src=x&gt;&amp; <") && !text.contains("<img") && !text.contains("<b>"));
}

#[test]
fn every_step_of_every_algorithm_has_a_picture_within_its_frame() {
    for seed in 0..14 {
        let problem = testing::problem(seed, Shop::Any, if seed < 11 { 7 } else { 100 });
        let labels = Labels::new(problem.instance());
        for algorithm in ALGORITHMS.iter().filter(|algorithm| algorithm.applies(&problem).is_ok()) {
            let mut run = Settings { budget: Budget::Evaluations(8_000), ..Settings::new(algorithm.id) }
                .start(&problem, 0)
                .unwrap();
            for stride in 0..25 {
                let Pause::Step(step) = run.advance(Some(run.steps() + stride), None) else { break };
                let scene = moves::picture(&step.event, &labels, [340., 740.][stride as usize % 2], false);
                let areas: Vec<Area> = scene
                    .items
                    .iter()
                    .filter_map(|item| if let Shape::Rect { area, .. } = item.shape { Some(area) } else { None })
                    .collect();
                let inside = |area: &Area| {
                    area.x >= 0.
                        && area.y >= 0.
                        && area.right() <= scene.width + 1.
                        && area.bottom() <= scene.height + 1.
                };
                assert!(
                    !areas.is_empty() && areas.iter().all(inside),
                    "{} seed {seed} step {}",
                    algorithm.id,
                    step.number
                );
            }
        }
    }
}

#[test]
fn job_colours_stay_apart_with_colour_blindness() {
    // Machado, Oliveira and Fernandes (2009): protanopia, deuteranopia and tritanopia, on linear RGB.
    let eyes = [
        [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
        [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
        [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
    ];
    for eye in eyes {
        let seen = |job: Job| {
            let [_, linear @ ..] =
                palette::job_colour(job).to_be_bytes().map(|channel| (f64::from(channel) / 255.).powf(2.2));
            eye.map(|row: [f64; 3]| {
                255. * (0..3).map(|at| row[at] * linear[at]).sum::<f64>().clamp(0., 1.).powf(1. / 2.2)
            })
        };
        for (first, second) in (0..9).flat_map(|first| (0..first).map(move |second| (first, second))) {
            let distance = (0..3).map(|at| (seen(first)[at] - seen(second)[at]).powi(2)).sum::<f64>().sqrt();
            assert!(distance > 20., "jobs {first} and {second} are {distance} apart");
        }
    }
}

#[test]
fn unzoomed_every_machine_is_in_view() {
    let problem = testing::build(&Spec::from_times(vec![vec![1., 2.]; 100]));
    let (labels, explained) = (Labels::new(problem.instance()), explain(&problem));
    let chart =
        |viewport| Gantt::new(problem.instance(), &labels, &explained, Layers::default(), viewport, (800., 200.));
    let whole = chart(Viewport::default());
    assert!((0..200).all(|at| whole.bar(at).bottom() < 180.));
    assert!(chart(whole.zoomed(4., 0.)).bar(0).height >= 9.);
}
