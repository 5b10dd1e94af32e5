//! What the figures share: axes, markers and a legend.

use crate::chart::axis::Scale;
use crate::chart::{Anchor, Area, Paint, Scene, Shape, decimal};

pub const TEXT: f64 = 12.0;
const PLOT_HEIGHT: f64 = 210.0;

/// The lowest and the highest.
pub fn extent(values: &[f64]) -> (f64, f64) {
    let first = values.first().copied().unwrap_or(0.0);
    values.iter().fold((first, first), |(low, high), &value| (low.min(value), high.max(value)))
}

/// With some room on both sides, even around a single value.
pub fn padded((low, high): (f64, f64)) -> (f64, f64) {
    let room = if high > low { 0.07 * (high - low) } else { 1.0 };
    (low - room, high + room)
}

/// A series has a shape as well as a colour.
pub fn marker(scene: &mut Scene, (x, y): (f64, f64), series: usize) {
    let corners: &[(f64, f64)] = match series % 5 {
        0 => &[(-4.0, -1.7), (-1.7, -4.0), (1.7, -4.0), (4.0, -1.7), (4.0, 1.7), (1.7, 4.0), (-1.7, 4.0), (-4.0, 1.7)],
        1 => &[(-3.5, -3.5), (3.5, -3.5), (3.5, 3.5), (-3.5, 3.5)],
        2 => &[(0.0, -5.0), (4.8, 3.5), (-4.8, 3.5)],
        3 => &[(0.0, -5.0), (5.0, 0.0), (0.0, 5.0), (-5.0, 0.0)],
        _ => &[(0.0, 5.0), (4.8, -3.5), (-4.8, -3.5)],
    };
    scene.add(
        Shape::Polygon(corners.iter().map(|corner| (x + corner.0, y + corner.1)).collect()),
        Some(Paint::Series(series)),
    );
}

/// A label centred on `x`, but kept inside the picture.
pub fn label(scene: &mut Scene, (x, y): (f64, f64), text: &str, paint: Paint) {
    let text = Scene::fitted(text, TEXT, scene.width);
    let half = Scene::text_width(&text, TEXT) / 2.0;
    scene.text((x.min(scene.width - half).max(half), y), text, TEXT, Anchor::Middle, paint);
}

/// Numbers along the bottom of `plot`, each with a grid line.
pub fn number_axis(scene: &mut Scene, plot: Area, x: Scale) {
    for tick in x.ticks(Scene::text_width(&decimal(x.values.1.round()), TEXT) + 36.0) {
        scene.line([(x.at(tick), plot.y), (x.at(tick), plot.bottom())], Paint::Grid, 1.0);
        label(scene, (x.at(tick), plot.bottom() + 12.0), &decimal(tick), Paint::Muted);
    }
}

/// Names evenly along the bottom of `plot`. Where they would touch, some are left out.
pub fn level_axis(scene: &mut Scene, plot: Area, levels: &[String]) -> Scale {
    let x = Scale { values: (-0.5, levels.len() as f64 - 0.5), pixels: (plot.x, plot.right()) };
    let band = plot.width.max(1.0) / levels.len() as f64;
    let widest = levels.iter().map(|level| Scene::text_width(level, TEXT)).fold(1.0, f64::max);
    let every = ((widest.min(30.0) + 4.0) / band).ceil() as usize;
    for (index, level) in levels.iter().enumerate().step_by(every.max(1)) {
        label(
            scene,
            (x.at(index as f64), plot.bottom() + 12.0),
            &Scene::fitted(level, TEXT, band * every as f64 - 2.0),
            Paint::Muted,
        );
    }
    x
}

/// An empty plot with its vertical axis and both titles.
pub fn frame(width: f64, values: (f64, f64), titles: [&str; 2]) -> (Scene, Area, Scale) {
    let y = Scale { values, pixels: (26.0 + PLOT_HEIGHT, 26.0) };
    let ticks = y.ticks(30.0);
    let left = ticks.iter().map(|&tick| Scene::text_width(&decimal(tick), TEXT)).fold(12.0, f64::max) + 8.0;
    let plot = Area::new(left, y.pixels.1, width - left - 10.0, PLOT_HEIGHT);
    let mut scene = Scene::new(width, plot.bottom() + 40.0);
    for tick in ticks {
        scene.line([(plot.x, y.at(tick)), (plot.right(), y.at(tick))], Paint::Grid, 1.0);
        scene.text((plot.x - 6.0, y.at(tick)), decimal(tick), TEXT, Anchor::End, Paint::Muted);
    }
    scene.line([(plot.x, plot.y), (plot.x, plot.bottom()), (plot.right(), plot.bottom())], Paint::Neutral, 1.0);
    scene.text((0.0, 8.0), titles[1], TEXT, Anchor::Start, Paint::Muted);
    label(&mut scene, (plot.centre().0, plot.bottom() + 30.0), titles[0], Paint::Muted);
    (scene, plot, y)
}

/// Below the picture, which grows to hold it.
pub fn legend(scene: &mut Scene, names: &[String]) {
    let mut x = f64::INFINITY;
    for (series, name) in names.iter().enumerate() {
        let name = Scene::fitted(name, TEXT, scene.width - 20.0);
        let width = 16.0 + Scene::text_width(&name, TEXT);
        if x + width > scene.width {
            (x, scene.height) = (0.0, scene.height + 20.0);
        }
        let y = scene.height - 8.0;
        marker(scene, (x + 6.0, y), series);
        scene.text((x + 16.0, y), name, TEXT, Anchor::Start, Paint::Ink);
        x += width + 14.0;
    }
}
