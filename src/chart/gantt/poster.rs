//! The Gantt chart as a picture for a file.

use super::{DATE_ROWS, Gantt, Layers, MARGINS, Viewport};
use crate::chart::{Anchor, Area, Labels, Paint, Scene};
use crate::model::{Instance, Problem, Schedule};
use crate::timing::Explained;

/// The whole chart with a title below it.
pub fn poster(instance: &Instance, explained: &Explained, layers: Layers, title: &str) -> Scene {
    let rows = instance.machines();
    let width = (instance.jobs() as f64 * 26.0).clamp(960.0, 2_000.0);
    let height = ((rows as f64 + if layers.dates { DATE_ROWS } else { 0.0 }) * (900.0 / rows as f64).clamp(14.0, 44.0))
        .ceil()
        + MARGINS;
    let labels = Labels::new(instance);
    let mut scene = Gantt::new(instance, &labels, explained, layers, Viewport::default(), (width, height)).scene(None);
    scene.height += 26.0;
    scene.rect(Area::new(0.0, height, width, 26.0), 0.0, Paint::Surface);
    scene.text((3.0, height + 13.0), Scene::fitted(title, 13.0, width - 60.0), 13.0, Anchor::Start, Paint::Ink).bold();
    scene.text((width - 12.0, height + 13.0), "time", 12.0, Anchor::End, Paint::Muted);
    scene
}

/// Such as "Print shop: makespan 62".
pub fn title(problem: &Problem, schedule: &Schedule) -> String {
    format!(
        "{}: {} {}",
        problem.instance().name().unwrap_or("Schedule"),
        problem.objective().name().to_lowercase(),
        schedule.value(problem)
    )
}
