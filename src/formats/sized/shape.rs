//! Tells a block's layout from the widths of its lines, and reads it.

use super::scan::{Block, Line};
use crate::formats::doubts::{Doubts, way};
use crate::formats::error::{Read, fail};
use crate::formats::number::counts_up;
use crate::formats::read::{Draft, JOBS_IN_COLUMNS, JOBS_IN_ROWS};
use crate::formats::words::Role;
use crate::model::limits::machine_count;
use crate::model::wording::{counted, jobs_by_machines};
use crate::model::{Field, JobSpec, SetupSpec, Spec, limits, sorted};

#[derive(Clone, Copy, PartialEq)]
enum Times {
    JobRows,
    MachineRows,
    /// A row for each job, of `machine time` pairs.
    Pairs,
}

/// What stands before or after the times.
#[derive(Clone, Copy, PartialEq)]
enum Extra {
    None,
    Counts,
    Due,
    Setups,
    /// A row for each job: release, due date, unused, weight; −1 for none.
    Dates,
}

#[derive(Clone, Copy, PartialEq)]
struct Shape {
    jobs: usize,
    stages: usize,
    before: Extra,
    times: Times,
    after: Extra,
}

impl Shape {
    /// The count and width of the rows in each of the three parts.
    fn parts(self) -> [(usize, usize); 3] {
        let Shape { jobs, stages, .. } = self;
        let extra = |extra| match extra {
            Extra::None => (0, 0),
            Extra::Counts => (1, stages),
            Extra::Due => (1, jobs),
            Extra::Setups => (stages * jobs, jobs),
            Extra::Dates => (jobs, 4),
        };
        let times = match self.times {
            Times::JobRows => (jobs, stages),
            Times::MachineRows => (stages, jobs),
            Times::Pairs => (jobs, 2 * stages),
        };
        [extra(self.before), times, extra(self.after)]
    }

    fn widths(self) -> impl Iterator<Item = usize> {
        self.parts().into_iter().flat_map(|(count, width)| std::iter::repeat_n(width, count))
    }

    fn lengths(self) -> [usize; 3] {
        self.parts().map(|(count, width)| count * width)
    }
}

/// A block's numbers, without the lines whose label says what they are.
struct Body<'a> {
    block: &'a Block,
    lines: Vec<Line>,
    labelled: Vec<Line>,
    values: std::borrow::Cow<'a, [f64]>,
}

impl<'a> Body<'a> {
    fn new(block: &'a Block) -> Body<'a> {
        let is_labelled = |line: &Line| {
            matches!(line.role, Role::Due | Role::Release | Role::Weight | Role::Count)
                && block.sizes.contains(&(line.width as usize))
        };
        let (labelled, lines): (Vec<Line>, Vec<Line>) = block.lines.iter().copied().partition(is_labelled);
        let kept = || lines.iter().flat_map(|line| &block.values[line.range()]).copied().collect();
        Body { block, values: if labelled.is_empty() { (&block.values).into() } else { kept() }, lines, labelled }
    }

    fn place(&self, mut index: usize) -> Option<String> {
        let line =
            self.lines.iter().find(|line| index.checked_sub(line.width as usize).map(|rest| index = rest).is_none())?;
        Some(format!("line {}, column {}", line.number, index + 1))
    }

    /// The machines that a job visits, in a layout of pairs.
    fn route(&self, shape: Shape, job: usize) -> impl Iterator<Item = f64> {
        self.values[shape.lengths()[0] + job * 2 * shape.stages..].iter().step_by(2).take(shape.stages).copied()
    }

    /// Whether the values make sense in a shape of the right length.
    fn suits(&self, shape: Shape) -> bool {
        let visits_all = |job: usize| counts_up(&sorted(&self.route(shape, job).collect::<Vec<_>>()));
        let labelled_width = |line: &Line| if line.role == Role::Count { shape.stages } else { shape.jobs };
        (shape.before != Extra::Counts || self.values[..shape.stages].iter().all(|&count| machine_count(count).is_ok()))
            && (shape.times != Times::Pairs || (0..shape.jobs).all(visits_all))
            && (shape.after != Extra::Dates || self.values[self.values.len() - 2] <= 0.0)
            && self.labelled.iter().all(|line| line.width as usize == labelled_width(line))
    }

    /// Every shape that the sizes allow, the usual ones first.
    fn shapes(&self, [jobs, stages]: [usize; 2]) -> Vec<Shape> {
        let mut times = [Times::MachineRows, Times::JobRows, Times::Pairs];
        let mut before = [Extra::None, Extra::Counts, Extra::Due];
        if self.block.sizes_on_two_lines {
            times.swap(0, 1);
            if self.values.iter().take(stages).any(|&count| count > 10.0) {
                before.swap(1, 2);
            }
        }
        let mut shapes = Vec::new();
        for after in [Extra::None, Extra::Setups, Extra::Dates, Extra::Due] {
            for before in before.into_iter().filter(|_| limits::check_size(jobs, stages).is_ok()) {
                let twice = before == Extra::Due && matches!(after, Extra::Due | Extra::Dates);
                shapes
                    .extend(times.map(|times| Shape { jobs, stages, before, times, after }).iter().filter(|_| !twice));
            }
        }
        shapes
    }

    /// The shapes that fit, and whether lines were wrapped.
    fn fitting(&self) -> (Vec<Shape>, bool) {
        let [first, second] = self.block.sizes;
        let widths = || self.lines.iter().map(|line| line.width as usize);
        let exact = |shape: &Shape| shape.widths().eq(widths()) && self.suits(*shape);
        let mut shapes: Vec<Shape> = self.shapes([first, second]).into_iter().filter(exact).collect();
        if !self.block.sizes_are_named || shapes.is_empty() {
            // Beside a usual reading, only a plain matrix is worth offering the other way round.
            let plain = |shape: &Shape| shape.before == Extra::None && shape.after == Extra::None;
            let offered = |shape: &Shape| shapes.is_empty() || plain(shape) && plain(&shapes[0]);
            let swapped: Vec<Shape> = self.shapes([second, first]).into_iter().filter(exact).filter(offered).collect();
            shapes.extend(swapped);
        }
        if !shapes.is_empty() || self.block.may_be_table {
            return (shapes, false);
        }
        // Long rows may be wrapped, or all be on one line. Still no line holds the end of a row and part of the next.
        let wraps = |shape: &Shape| {
            let width = shape.parts()[1].1;
            let mut used = 0;
            let within_rows = |length: usize| {
                let start = std::mem::replace(&mut used, 0);
                used = (start + length) % width;
                start + length <= width || start == 0 && used == 0
            };
            shape.lengths() == [0, self.values.len(), 0] && widths().all(within_rows) && self.suits(*shape)
        };
        (self.shapes([first, second]).into_iter().filter(wraps).collect(), true)
    }

    fn mismatch(&self) -> String {
        let [jobs, stages] = self.block.sizes;
        let (expected, found) = (jobs * stages, self.values.len());
        let size = jobs_by_machines(jobs, stages);
        // The shape that explains the most lines is the one that was meant.
        let agreeing =
            |shape: &Shape| shape.widths().zip(&self.lines).take_while(|(a, b)| *a == b.width as usize).count();
        let meant =
            self.shapes([jobs, stages]).into_iter().rev().max_by_key(agreeing).filter(|shape| agreeing(shape) > 0);
        let counts = match meant.map(Shape::lengths) {
            Some(lengths) if lengths != [0, expected, 0] => {
                format!("{size} need {} numbers in this layout, and {found} were found", lengths.iter().sum::<usize>())
            }
            _ => format!("{expected} times were announced and {found} found ({size})"),
        };
        let odd =
            meant.and_then(|shape| Some((self.lines.get(agreeing(&shape))?, shape.widths().nth(agreeing(&shape)))));
        match odd {
            Some((line, Some(width))) => {
                format!(
                    "line {} has {} in place of {width}: {counts}",
                    line.number,
                    counted(line.width as usize, "number")
                )
            }
            Some((line, None)) => format!("line {} is one too many: {counts}", line.number),
            None => format!("line {}: {counts}", self.block.line),
        }
    }

    /// The sizes may stand above a table with an index or due date column, which the table reader knows.
    fn is_wider_table(&self) -> bool {
        let [jobs, stages] = self.block.sizes;
        let (rows, width) = (self.lines.len(), self.lines.first().map_or(0, |line| line.width as usize));
        let fits =
            |tall: usize, wide: usize| (tall..=tall + 1).contains(&rows) && (wide + 1..=wide + 4).contains(&width);
        let pairs = width == 2 * stages && self.values.iter().step_by(width).all(|&first| first == self.values[0]);
        !pairs
            && self.lines.iter().all(|line| line.width as usize == width)
            && (fits(jobs, stages) || fits(stages, jobs))
    }
}

fn choose(mut shapes: Vec<Shape>, block: &Block, wrapped: bool, doubts: &mut Doubts) -> Shape {
    let describe = |shape: &Shape| jobs_by_machines(shape.jobs, shape.stages);
    let [by_machine, by_job] = [true, false]
        .map(|by_machine| shapes.iter().find(|shape| (shape.times == Times::MachineRows) == by_machine).copied());
    let ways: Vec<_> = [(JOBS_IN_COLUMNS, "machines", by_machine), (JOBS_IN_ROWS, "jobs", by_job)]
        .into_iter()
        .filter_map(|(id, rows, shape)| Some(way(id, format!("rows are {rows} ({})", describe(&shape?)))))
        .collect();
    let reason = match block.sizes {
        _ if wrapped => "the line breaks do not show where rows end",
        [jobs, stages] if jobs == stages => "a square matrix fits either way round",
        _ => "the sizes do not say whether jobs or machines come first",
    };
    let usual = usize::from(ways.len() > 1 && shapes[0].times != Times::MachineRows);
    let taken = if block.is_taillard { doubts.assume(&ways, usual) } else { doubts.decide(reason, &ways, usual) };
    shapes.retain(|shape| ways.len() == 1 || (shape.times == Times::MachineRows) == (taken == 0));
    let extra_row = |shape: &Shape| match (shape.before, shape.after) {
        (Extra::Counts, _) => way("first-row-machine-counts", "the first row counts each stage's machines"),
        (Extra::Due, _) => way("first-row-due", "the first row holds due dates"),
        (_, Extra::Due) => way("last-row-due", "the last row holds due dates"),
        _ => way("no-extra-row", "the rows are times and setups"),
    };
    let first = shapes[0];
    shapes.retain(|shape| (shape.jobs, shape.times) == (first.jobs, first.times));
    shapes.dedup_by_key(|shape| shape.before);
    let ways: Vec<_> = shapes.iter().map(extra_row).collect();
    if ways.len() > 1 {
        shapes[doubts.decide("one row more than the times need has no label", &ways, 0)]
    } else {
        first
    }
}

/// The block's instance, or none if the file is a table after all.
pub(in crate::formats) fn read<'a>(block: &'a Block, doubts: &mut Doubts) -> Read<Option<Draft<'a>>> {
    let body = Body::new(block);
    let (shapes, wrapped) = body.fitting();
    if shapes.is_empty() {
        let is_table = block.may_be_table && !block.lines.is_empty();
        if is_table && block.sizes[1] == 2 && block.sizes[0].abs_diff(block.lines.len()) == 1 {
            doubts
                .notice(format!("Line {} was read as times: as sizes, it does not match the rows below.", block.line));
        }
        if is_table || block.check_size().is_ok() && body.is_wider_table() {
            return Ok(None);
        }
        limits::check_size(block.sizes[0], block.sizes[1]).map_err(|cause| format!("line {}: {cause}", block.line))?;
        return fail(body.mismatch());
    }
    let ways = [way("first-line-sizes", "it gives the sizes"), way("first-line-times", "the first line holds times")];
    let likelier_table = block.has_header || block.sizes[0] == 1;
    if block.may_be_table && doubts.decide("the first line is as wide as the others", &ways, likelier_table.into()) == 1
    {
        return Ok(None);
    }
    let shape = choose(shapes, block, wrapped, doubts);
    if let Some(line) = block.skipped {
        doubts.notice(format!("Line {line} is not part of the instance and was skipped."));
    }
    draft(body, shape).map(Some)
}

/// Where a field's value stands among the body's numbers.
fn position(shape: Shape, field: Field) -> Option<usize> {
    let Shape { jobs, stages, .. } = shape;
    let [start, length, _] = shape.lengths();
    let end = start + length;
    Some(match (field, shape.after) {
        (Field::Time { stage, job }, _) => match shape.times {
            Times::JobRows => start + job * stages + stage,
            Times::MachineRows => start + stage * jobs + job,
            Times::Pairs => start + 2 * (job * stages + stage) + 1,
        },
        (Field::Machines { stage }, _) if shape.before == Extra::Counts => stage,
        (Field::Due { job }, _) if shape.before == Extra::Due => job,
        (Field::Due { job }, Extra::Due) => end + job,
        (Field::Release { job }, Extra::Dates) => end + 4 * job,
        (Field::Due { job }, Extra::Dates) => end + 4 * job + 1,
        (Field::Weight { job }, Extra::Dates) => end + 4 * job + 3,
        (Field::Setup { stage, before: Some(before), job }, Extra::Setups) => {
            end + (stage * jobs + before) * jobs + job
        }
        _ => return None,
    })
}

fn draft(body: Body, shape: Shape) -> Read<Draft> {
    let Shape { jobs, stages, .. } = shape;
    let value = |field: Field| position(shape, field).map(|index| body.values[index]);
    let row = |field: &dyn Fn(usize) -> Field| (0..jobs).filter_map(|job| value(field(job))).collect::<Vec<f64>>();
    let mut spec = Spec::from_times((0..stages).map(|stage| row(&|job| Field::Time { stage, job })).collect());
    spec.name = body.block.name.clone();
    for (stage, spec) in spec.stages.iter_mut().enumerate() {
        spec.machines = value(Field::Machines { stage }).map(|count| count as usize);
        let after = |before: usize| row(&|job| Field::Setup { stage, before: Some(before), job });
        spec.setups = (shape.after == Extra::Setups).then(|| SetupSpec::Matrix((0..jobs).map(after).collect()));
    }
    let given = |field: Field| value(field).filter(|&value| value != -1.0);
    let job = |job: usize| JobSpec {
        name: None,
        release: given(Field::Release { job }),
        due: value(Field::Due { job }),
        weight: given(Field::Weight { job }),
    };
    spec.jobs = (0..jobs).map(job).collect();
    if shape.times == Times::Pairs {
        if let Some(job) = (1..jobs).find(|&job| !body.route(shape, job).eq(body.route(shape, 0))) {
            let place = body.place(shape.lengths()[0] + job * 2 * stages).unwrap_or_default();
            let cause = "visits the machines in another order: this is a job shop, not a flow shop";
            return fail(format!("{place}: job {} {cause}", job + 1));
        }
        if !body.route(shape, 0).is_sorted() {
            let names = body.route(shape, 0).map(|machine| Some(format!("Machine {machine}")));
            spec.stages.iter_mut().zip(names).for_each(|(stage, name)| stage.name = name);
        }
    }

    let mut details = vec![match shape.times {
        Times::JobRows => "rows are jobs".to_string(),
        Times::Pairs => "rows are jobs, in pairs of machine and time".into(),
        Times::MachineRows if shape.before == Extra::Counts => "rows are stages".into(),
        Times::MachineRows => "rows are machines".into(),
    }];
    let after_times = shape.lengths()[..2].iter().sum();
    for (extra, start) in [(shape.before, 0), (shape.after, after_times)] {
        let noun = match extra {
            Extra::None => continue,
            Extra::Counts => "machine counts",
            Extra::Due => "due dates",
            Extra::Setups => "sequence-dependent setups",
            Extra::Dates => "due dates and weights",
        };
        let place = body.place(start).unwrap_or_default();
        details.push(format!("{noun} from {}", place.split(',').next().unwrap_or_default()));
    }
    for line in &body.labelled {
        for (index, &value) in body.block.values[line.range()].iter().enumerate() {
            match line.role {
                Role::Due => spec.jobs[index].due = Some(value),
                Role::Release => spec.jobs[index].release = Some(value),
                Role::Weight => spec.jobs[index].weight = Some(value),
                _ => {
                    let count = machine_count(value).map_err(|cause| format!("line {}: {cause}", line.number))?;
                    spec.stages[index].machines = Some(count);
                }
            }
        }
        details.push(format!("{} from line {}", line.role.noun(), line.number));
    }
    Ok(Draft { spec, details, place: Box::new(move |field| body.place(position(shape, field)?)) })
}
