//! The Gantt chart: a row a machine, and only what the viewport shows.

use super::axis::Scale;
use super::{Anchor, Area, Labels, Paint, Scene, Shape, decimal};
use crate::model::{Instance, Job, Operation, Problem, Schedule, Sorting, Time};
use crate::timing::Explained;

/// The least height at which a row has room for its name.
const LEGIBLE_ROW: f64 = 11.0;
const TALLEST_ROW: f64 = 76.0;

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
        let plot = Area::new(left, 20.0, size.0 - left - 12.0, size.1 - 42.0);
        let layers =
            Layers { dates: layers.dates && (instance.has_due_dates() || instance.has_release_dates()), ..layers };
        let dates = (0..instance.jobs()).filter_map(|job| instance.due(job)).filter(|_| layers.dates);
        let end = dates
            .clone()
            .chain(layers.bound)
            .chain([explained.schedule.makespan(), layers.reach])
            .max()
            .unwrap_or_default();
        let begin = dates.min().unwrap_or_default().min(Time::ZERO).to_f64();
        let span = if end.to_f64() > begin { (end.to_f64() - begin) * 1.015 } else { 1.0 };
        let rows = first_rows[first_rows.len() - 1] as f64 + if layers.dates { 1.5 } else { 0.0 };
        let (zoom, fitting) = (viewport.zoom.clamp(1.0, 10_000.0), plot.height / rows);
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
        let (share, zoom) =
            (((x - self.plot.x) / self.plot.width).clamp(0.0, 1.0), (self.viewport.zoom * factor).clamp(1.0, 10_000.0));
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

    /// `lit` is a job whose whole route stands out.
    pub fn scene(&self, lit: Option<Job>) -> Scene {
        let mut scene = Scene::new(self.size.0, self.size.1);
        scene.rect(Area::new(0.0, 0.0, self.size.0, self.size.1), 0.0, Paint::Surface);
        self.draw_frame(&mut scene);
        self.draw_bars(&mut scene, lit);
        let operations = &self.explained.schedule.operations;
        let route = (0..self.instance.stages().len()).filter_map(|stage| self.explained.find(lit?, stage));
        let critical = if self.layers.critical_path && lit.is_none() {
            self.explained.critical_path(self.instance)
        } else {
            Vec::new()
        };
        for bar in route.chain(critical).filter_map(|at| self.visible(self.bar(at))) {
            scene.rect(bar, 3.0, Paint::Ink).hollow().outline(Paint::Ink, if bar.width < 6.0 { 1.0 } else { 2.0 });
        }
        if self.layers.dates {
            self.draw_dates(&mut scene, lit);
        }
        let makespan = self.explained.schedule.makespan();
        let label_width = Scene::text_width(&format!("makespan {makespan}"), 12.0);
        let label_x = self.time.at(makespan.to_f64()).max(label_width);
        if !operations.is_empty() && self.draw_moment(&mut scene, makespan, Paint::Ink, false) {
            scene.text((label_x, 9.0), format!("makespan {makespan}"), 12.0, Anchor::End, Paint::Ink);
        }
        if let Some(bound) = self.layers.bound.filter(|&bound| self.draw_moment(&mut scene, bound, Paint::Good, true)) {
            let x = self.time.at(bound.to_f64());
            let clear = x - Scene::text_width(&format!("bound {bound}"), 12.0) > label_x + 4.0;
            scene.text(
                (if clear { x } else { x.min(label_x - label_width - 4.0) }, 9.0),
                format!("bound {bound}"),
                12.0,
                Anchor::End,
                Paint::Good,
            );
        }
        scene
    }

    /// A vertical line, if the moment is in view.
    fn draw_moment(&self, scene: &mut Scene, moment: Time, paint: Paint, dashed: bool) -> bool {
        let x = self.time.at(moment.to_f64());
        let in_view = (self.plot.x..=self.plot.right()).contains(&x);
        if in_view {
            scene.line([(x, self.plot.y - 4.0), (x, self.plot.bottom())], paint, 1.0).dashed = dashed;
        }
        in_view
    }

    fn draw_frame(&self, scene: &mut Scene) {
        let plot = self.plot;
        for tick in self.time.ticks(Scene::text_width(&decimal(self.time.values.1.round()), 12.0) + 40.0) {
            let x = self.time.at(tick);
            scene.line([(x, plot.y), (x, plot.bottom() + 3.0)], Paint::Grid, 1.0);
            scene.text((x, plot.bottom() + 13.0), decimal(tick), 12.0, Anchor::Middle, Paint::Muted);
        }
        let (size, mut named_to) = ((self.row_height - 1.0).clamp(9.0, 12.0), f64::MIN);
        for (index, stage) in self.instance.stages().iter().enumerate() {
            for machine in 0..stage.machines() {
                let top = self.row_top(self.first_rows[index] + machine);
                if !(plot.y..=plot.bottom()).contains(&(top + self.row_height / 2.0)) {
                    continue;
                }
                // Where rows are thin, only some get a name, and each stage's first comes before the others.
                if top >= named_to && (machine == 0 || self.row_height >= size) {
                    let name = Scene::fitted(&self.instance.machine_name(index, machine), size, plot.x - 4.0);
                    scene.text((3.0, top + self.row_height / 2.0), name, size, Anchor::Start, Paint::Muted);
                    named_to = top + size;
                }
                if machine == 0 && index > 0 && self.instance.has_parallel_machines() {
                    scene.line([(0.0, top), (plot.right(), top)], Paint::Neutral, 1.0);
                }
                let opens = self.time.at(stage.available(machine).to_f64());
                let closed = Area::new(self.time.at(0.0), top + 1.0, opens - self.time.at(0.0), self.row_height - 2.0);
                if let Some(closed) = self.visible(closed).filter(|_| closed.width > 0.0) {
                    scene.rect(closed, 0.0, Paint::Grid);
                }
            }
        }
    }

    fn draw_bars(&self, scene: &mut Scene, lit: Option<Job>) {
        let (first, mut details) = (scene.items.len(), Scene::default());
        let mut drawn_to = (f64::NAN, f64::MIN);
        for (at, operation) in self.explained.schedule.operations.iter().enumerate() {
            let opacity = if lit.is_none_or(|job| job == operation.job) { 1.0 } else { 0.3 };
            let setup = self.span(operation, operation.setup_start, operation.setup_end);
            if let Some(setup) = self.visible(setup).filter(|_| setup.width >= 1.5) {
                details.rect(setup, 0.0, Paint::Job(operation.job)).faded(0.35 * opacity);
                details.hatch(setup, Paint::Muted).faded(opacity);
            }
            // Of many bars within one pixel, one is enough.
            let Some(bar) =
                self.visible(self.bar(at)).filter(|bar| bar.y != drawn_to.0 || bar.right() >= drawn_to.1 + 1.0)
            else {
                continue;
            };
            drawn_to = (bar.y, bar.right());
            let gap = if bar.width > 5.0 { 0.5 } else { 0.0 };
            scene
                .rect(
                    Area { x: bar.x + gap, width: bar.width - 2.0 * gap, ..bar },
                    8.0 * gap,
                    Paint::Job(operation.job),
                )
                .faded(opacity);
            let size = (bar.height - 1.0).min(if self.row_height > 56.0 { 15.0 } else { 12.0 });
            let fits = |label: &&str| {
                size >= 8.0 && Scene::text_width(label, size) + if label.len() > 4 { 6.0 } else { 1.0 } <= bar.width
            };
            if let Some(label) = self.labels.forms(operation.job).find(fits) {
                details
                    .text(
                        bar.centre(),
                        label,
                        size,
                        Anchor::Middle,
                        if opacity < 1.0 { Paint::Muted } else { Paint::OnJob },
                    )
                    .bold();
            }
        }
        // A canvas is much faster when its colour seldom changes.
        scene.items[first..].order_by(|item| item.fill);
        scene.items.append(&mut details.items);
    }

    /// A band below the machines, with a lane for each job in order of completion.
    fn draw_dates(&self, scene: &mut Scene, lit: Option<Job>) {
        let top = self.row_top(self.first_rows[self.first_rows.len() - 1]) + 2.0;
        let height = 1.5 * self.row_height - 4.0;
        if top + height > self.plot.bottom() + 1.0 {
            return;
        }
        scene.text((3.0, top + height / 2.0), "Dates", 12.0, Anchor::Start, Paint::Muted);
        let mut completions: Vec<(Job, Time)> = self.explained.schedule.completions().collect();
        completions.order_by(|&(_, end)| end);
        let lane = height / completions.len().max(1) as f64;
        let size = (lane * 0.6).clamp(2.0, 5.0);
        let in_view = |x: &f64| (self.plot.x..=self.plot.right()).contains(x);
        for (index, &(job, end)) in completions.iter().enumerate() {
            let (y, opacity) =
                (top + (index as f64 + 0.5) * lane, if lit.is_none_or(|lit| lit == job) { 1.0 } else { 0.2 });
            let mark = |scene: &mut Scene, corners: Vec<(f64, f64)>| {
                scene.add(Shape::Polygon(corners), Some(Paint::Job(job))).outline(Paint::Ink, 0.7).faded(opacity);
            };
            if let Some(x) = Some(self.time.at(self.instance.release(job).to_f64()))
                .filter(|x| in_view(x) && self.instance.release(job) > Time::ZERO)
            {
                mark(scene, vec![(x, y - size), (x + 1.5 * size, y), (x, y + size)]);
            }
            let Some(due) = self.instance.due(job) else { continue };
            let [from, to] = [end, due].map(|time| self.time.at(time.to_f64()).clamp(self.plot.x, self.plot.right()));
            let (paint, width) = if end > due { (Paint::Bad, 2.0) } else { (Paint::Good, 1.2) };
            scene.line([(from, y), (to, y)], paint, width).faded(opacity).dashed = end < due;
            if let Some(x) = Some(self.time.at(due.to_f64())).filter(in_view) {
                mark(scene, vec![(x, y - size), (x + size, y), (x, y + size), (x - size, y)]);
                if completions.len() <= 12 {
                    let (side, anchor) = if end > due { (-1.0, Anchor::End) } else { (1.0, Anchor::Start) };
                    scene
                        .text((x + side * (size + 2.0), y), self.labels.short(job), 10.0, anchor, Paint::Ink)
                        .faded(opacity);
                }
            }
        }
    }
}

/// The whole chart with a title, for a file.
pub fn poster(instance: &Instance, explained: &Explained, layers: Layers, title: &str) -> Scene {
    let rows: usize = instance.stages().iter().map(|stage| stage.machines()).sum();
    let width = (instance.jobs() as f64 * 26.0).clamp(960.0, 2_000.0);
    let height =
        ((rows as f64 + if layers.dates { 1.5 } else { 0.0 }) * (900.0 / rows as f64).clamp(14.0, 44.0)).ceil() + 42.0;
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
