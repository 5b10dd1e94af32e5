//! The best and the mean cost against evaluations.

use super::axis::{Scale, compact};
use super::{Anchor, Area, Paint, Scene, decimal};
use crate::model::Cost;
use crate::search::Record;

/// The record up to `evaluations`. The axis is logarithmic once the run is long, as nearly all progress comes early.
pub fn scene(record: &Record, evaluations: u64, bound: Cost, width: f64, height: f64) -> Scene {
    let mut scene = Scene::new(width, height);
    let best = record.improvements.iter().map(|point| (point.evaluations, point.cost.to_f64()));
    let so_far = |point: &(u64, f64)| point.0 <= evaluations;
    let best: Vec<(u64, f64)> = best.filter(so_far).collect();
    let means: Vec<(u64, f64)> = record.means.iter().copied().filter(so_far).collect();
    let (Some(&(first, _)), Some(&(_, last))) = (best.first(), best.last()) else {
        scene.text((width / 2.0, height / 2.0), "No whole order yet", 12.0, Anchor::Middle, Paint::Muted);
        return scene;
    };
    let highest = best.iter().chain(&means).map(|point| point.1).fold(last, f64::max);
    let y = Scale { values: (bound.to_f64().min(last), highest), pixels: (height - 24.0, 8.0) };
    let left =
        y.ticks(26.0).into_iter().map(|tick| Scene::text_width(&decimal(tick), 11.0)).fold(14.0, f64::max) + 10.0;
    let plot = Area::new(left, 8.0, width - left - 8.0, height - 28.0);
    let logarithmic = evaluations >= 10_000;
    let spread = |count: u64| if logarithmic { libm::log10(count.max(1) as f64) } else { count as f64 };
    let start = if logarithmic { spread(first).floor() } else { 0.0 };
    let x = Scale { values: (start, spread(evaluations)), pixels: (plot.x, plot.right()) };

    for tick in y.ticks(26.0) {
        scene.line([(plot.x, y.at(tick)), (plot.right(), y.at(tick))], Paint::Grid, 1.0);
        scene.text((plot.x - 5.0, y.at(tick)), decimal(tick), 11.0, Anchor::End, Paint::Muted);
    }
    for tick in x.ticks(40.0).into_iter().filter(|tick| tick.fract() == 0.0) {
        let count = if logarithmic { libm::pow(10.0, tick).round() } else { tick };
        scene.text(
            (x.at(tick).min(width - 14.0), plot.bottom() + 11.0),
            compact(count),
            11.0,
            Anchor::Middle,
            Paint::Muted,
        );
    }
    scene.line([(plot.x, plot.y), (plot.x, plot.bottom()), (plot.right(), plot.bottom())], Paint::Neutral, 1.0);
    let level = y.at(bound.to_f64());
    scene.line([(plot.x, level), (plot.right(), level)], Paint::Good, 1.0).dashed();
    scene.text((plot.x + 4.0, level - 8.0), "bound", 11.0, Anchor::Start, Paint::Good);

    let place = |&(count, cost): &(u64, f64)| (x.at(spread(count)), y.at(cost));
    if means.len() > 1 {
        scene.line(means.iter().map(place).collect::<Vec<_>>(), Paint::Muted, 1.2);
    }
    let ends = best.iter().skip(1).map(|next| next.0).chain([evaluations]);
    let stairs: Vec<(f64, f64)> =
        best.iter().zip(ends).flat_map(|(point, end)| [place(point), place(&(end, point.1))]).collect();
    scene.line(stairs, Paint::Accent, 2.0);
    scene.rect(Area::new(plot.right() - 3.0, y.at(last) - 3.0, 6.0, 6.0), 3.0, Paint::Accent);
    scene
}
