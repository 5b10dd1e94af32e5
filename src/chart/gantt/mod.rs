//! The Gantt chart, with a row a machine: where everything lies under a zoom and pan.

mod draw;
mod poster;

pub use poster::{poster, title};

use super::axis::Scale;
use super::{Area, Labels, Scene};
use crate::model::{Instance, Operation, Time};
use crate::timing::Explained;

/// The least height at which a row has room for its name.
const LEGIBLE_ROW: f64 = 11.0;
const TALLEST_ROW: f64 = 76.0;
const MOST_ZOOM: f64 = 10_000.0;
/// The band of dates is as tall as this many rows.
const DATE_ROWS: f64 = 1.5;
/// The height that is not rows: the labels above them, and the axis below.
const MARGINS: f64 = 42.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Layers {
    pub critical_path: bool,
    /// Release and due dates, earliness and tardiness.
    pub dates: bool,
    pub bound: Option<Time>,
    /// The axis reaches at least this far, so that two charts, or two steps, can be compared.
    pub reach: Time,
}

/// Zoom and pan.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub zoom: f64,
    /// The share of the whole time range that lies to the left of the view.
    pub left: f64,
    /// Pixels of rows above the view.
    pub top: f64,
}

impl Default for Viewport {
    fn default() -> Viewport {
        Viewport { zoom: 1.0, left: 0.0, top: 0.0 }
    }
}

pub struct Gantt<'a> {
    instance: &'a Instance,
    labels: &'a Labels,
    explained: &'a Explained,
    layers: Layers,
    viewport: Viewport,
    size: (f64, f64),
    plot: Area,
    time: Scale,
    row_height: f64,
    /// `[stage]`: the row of its first machine, and at the end the number of machines.
    first_rows: Vec<usize>,
}

/// Where the unzoomed axis begins, and how long it is.
fn time_range(instance: &Instance, makespan: Time, layers: Layers) -> (f64, f64) {
    let due_dates = (0..instance.jobs()).filter_map(|job| instance.due(job)).filter(|_| layers.dates);
    let end = due_dates.clone().chain(layers.bound).fold(makespan.max(layers.reach), Ord::max).to_f64();
    let begin = due_dates.fold(Time::ZERO, Ord::min).to_f64();
    (begin, if end > begin { (end - begin) * 1.015 } else { 1.0 })
}

impl<'a> Gantt<'a> {
    pub fn new(
        instance: &'a Instance,
        labels: &'a Labels,
        explained: &'a Explained,
        layers: Layers,
        viewport: Viewport,
        size: (f64, f64),
    ) -> Self {
        let mut first_rows = vec![0];
        for stage in instance.stages() {
            first_rows.push(first_rows[first_rows.len() - 1] + stage.machines());
        }
        let names = instance
            .stages()
            .iter()
            .enumerate()
            .map(|(index, stage)| instance.machine_name(index, stage.machines() - 1));
        let left = (names.map(|name| Scene::text_width(&name, 12.0)).fold(28.0, f64::max) + 8.0).min(size.0 * 0.22);
        let plot = Area::new(left, 20.0, size.0 - left - 12.0, size.1 - MARGINS);
        let layers =
            Layers { dates: layers.dates && (instance.has_due_dates() || instance.has_release_dates()), ..layers };
        let (begin, span) = time_range(instance, explained.schedule.makespan(), layers);
        let rows = first_rows[first_rows.len() - 1] as f64 + if layers.dates { DATE_ROWS } else { 0.0 };
        let (zoom, fitting) = (viewport.zoom.clamp(1.0, MOST_ZOOM), plot.height / rows);
        // Unzoomed, every machine is in view, however thin its row.
        let row_height = fitting.max(LEGIBLE_ROW.min(fitting * zoom * zoom)).clamp(0.01, TALLEST_ROW);
        let top = viewport.top.clamp(0.0, (rows * row_height - plot.height).max(0.0));
        let viewport = Viewport { zoom, left: viewport.left.clamp(0.0, 1.0 - 1.0 / zoom), top };
        let from = begin + viewport.left * span;
        let time = Scale { values: (from, from + span / zoom), pixels: (plot.x, plot.right()) };
        Gantt { instance, labels, explained, layers, viewport, size, plot, time, row_height, first_rows }
    }

    /// The viewport after the chart is dragged by this many pixels.
    pub fn panned(&self, dx: f64, dy: f64) -> Viewport {
        Viewport {
            left: self.viewport.left - dx / self.plot.width / self.viewport.zoom,
            top: self.viewport.top - dy,
            ..self.viewport
        }
    }

    /// The viewport after zooming, with the time at pixel `x` staying there.
    pub fn zoomed(&self, factor: f64, x: f64) -> Viewport {
        let (share, zoom) = (
            ((x - self.plot.x) / self.plot.width).clamp(0.0, 1.0),
            (self.viewport.zoom * factor).clamp(1.0, MOST_ZOOM),
        );
        Viewport { zoom, left: self.viewport.left + share / self.viewport.zoom - share / zoom, ..self.viewport }
    }

    /// The nearest viewport that shows the operation.
    pub fn revealing(&self, at: usize) -> Viewport {
        let bar = self.bar(at);
        let shift = |low: f64, high: f64, from: f64, to: f64| {
            (from - low).max(0.0) - (high - to).max(0.0).min((low - from).max(0.0))
        };
        self.panned(
            shift(bar.x, bar.right(), self.plot.x, self.plot.right()),
            shift(bar.y, bar.bottom(), self.plot.y, self.plot.bottom()),
        )
    }

    fn row_top(&self, row: usize) -> f64 {
        self.plot.y + row as f64 * self.row_height - self.viewport.top
    }

    fn span(&self, operation: &Operation, from: Time, to: Time) -> Area {
        let (x, margin) = (self.time.at(from.to_f64()), (self.row_height * 0.14).floor());
        let top = self.row_top(self.first_rows[operation.stage] + operation.machine);
        Area::new(x, top + margin, self.time.at(to.to_f64()) - x, self.row_height - 2.0 * margin)
    }

    pub fn bar(&self, at: usize) -> Area {
        let operation = &self.explained.schedule.operations[at];
        self.span(operation, operation.start, operation.end)
    }

    /// The part of an area that is in view, at least a pixel wide.
    fn visible(&self, area: Area) -> Option<Area> {
        let plot = self.plot;
        let inside =
            area.right() >= plot.x && area.x <= plot.right() && area.bottom() > plot.y && area.y < plot.bottom();
        let (x, y) = (area.x.max(plot.x), area.y.max(plot.y));
        inside.then(|| {
            Area::new(x, y, (area.right().min(plot.right()) - x).max(1.0), area.bottom().min(plot.bottom()) - y)
        })
    }

    /// The operation under a point, or within a few pixels of it.
    pub fn operation_at(&self, x: f64, y: f64) -> Option<usize> {
        let distance = |at: usize| {
            self.visible(self.bar(at))
                .filter(|bar| (bar.y..=bar.bottom()).contains(&y))
                .map(|bar| (bar.x - x).max(x - bar.right()))
        };
        let near = (0..self.explained.schedule.operations.len())
            .filter_map(|at| Some((at, distance(at).filter(|&pixels| pixels < 4.0)?)));
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(at, _)| at)
    }
}
