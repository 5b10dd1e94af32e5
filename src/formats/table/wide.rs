//! Reads a table that has a row for each job and a column for each stage.

use std::collections::BTreeSet;

use super::columns::{self, STAGE, close};
use super::grid::{Cell, Column, Grid};
use super::labels::Oriented;
use crate::formats::doubts::{Doubts, way};
use crate::formats::error::{Read, excerpt, fail};
use crate::formats::number::counts_up;
use crate::formats::read::Draft;
use crate::formats::words::{self, Role};
use crate::model::wording::{default_stage_name, jobs_by_machines};
use crate::model::{Field, JobSpec, SetupSpec, Spec, StageSpec, limits};

/// Which rows are jobs, and which describe the stages.
#[derive(Default)]
struct Rows {
    jobs: Vec<usize>,
    others: Vec<(Role, usize)>,
}

impl Rows {
    fn with(&self, wanted: Role) -> Option<usize> {
        self.others.iter().find(|(role, _)| *role == wanted).map(|&(_, row)| row)
    }
}

fn sort_rows(grid: &Grid, labels: &Column, stages: &[&Column], doubts: &mut Doubts) -> Read<Rows> {
    let roles: Vec<Role> = labels.texts().map(words::role).collect();
    let last_job = roles.iter().rposition(|&role| role == Role::Name).unwrap_or(0);
    let mut rows = Rows::default();
    let (mut sums, mut raised) = (vec![0.0; stages.len()], 0);
    for (row, (&role, &label)) in roles.iter().zip(&labels.cells).enumerate() {
        let place = || grid.row_place(stages[0].cells[row]);
        let adds_up = || {
            let matches =
                |(stage, &sum): (&&Column, &f64)| grid.value(stage.cells[row]).is_some_and(|value| close(value, sum));
            rows.jobs.len() > 1 && stages.iter().zip(&sums).all(matches) && sums.iter().any(|&sum| sum > 0.0)
        };
        let mut is_job = |reason: &str, other: &str, usual: bool| {
            let id = |ending: &str| format!("{}-{ending}", place().to_lowercase().replace(' ', "-"));
            let ways =
                [way(id("no-job"), format!("{} {other}", place())), way(id("job"), format!("{} is a job", place()))];
            raised += 1;
            if raised > 6 { usual } else { doubts.decide(reason, &ways, usize::from(usual)) == 1 }
        };
        let could_be_job = format!("\"{}\" could be a job's name", excerpt(label.text));
        let is_last = row == last_job && !label.text.starts_with('\'') && words::series(label.text).is_none();
        let is_blank = stages.iter().all(|stage| stage.cells[row].text.is_empty());
        let job = match role {
            _ if is_blank && label.text.is_empty() => continue,
            Role::Setup if is_blank => {
                return fail(format!(
                    "{}: a second table is not read; put the setups beside the times, headed like \"Setup M1\"",
                    place()
                ));
            }
            Role::Count => false,
            Role::Available | Role::Speed | Role::Setup
                if words::words(label.text).len() <= 2
                    && words::setup_target(label.text).is_none_or(|target| target.is_empty()) =>
            {
                is_job(&could_be_job, &format!("holds {}", role.noun()), false)
            }
            Role::Summary if row > last_job && adds_up() => continue,
            Role::Summary | Role::Note if row > last_job && row > 0 || role == Role::Summary => {
                if !is_job(
                    &could_be_job,
                    "is no part of the instance",
                    row < last_job && !adds_up() || rows.jobs.is_empty(),
                ) {
                    continue;
                }
                true
            }
            Role::Name
                if is_last && (adds_up() || row > 0 && words::likely_role(label.text) == Some(Role::Summary)) =>
            {
                // One or two columns can add up by chance.
                let usual = adds_up() && stages.len() < 3 && rows.jobs.len() < 4 || grid.value(label).is_some();
                if !is_job("the last job looks like a row of totals", "is no part of the instance", usual) {
                    continue;
                }
                true
            }
            Role::Due | Role::Release | Role::Weight => {
                doubts.notice(format!("\"{}\" in {} was read as a job's name.", excerpt(label.text), place()));
                true
            }
            _ => true,
        };
        if job {
            rows.jobs.push(row);
            sums.iter_mut().zip(stages).for_each(|(sum, stage)| *sum += grid.value(stage.cells[row]).unwrap_or(0.0));
        } else if rows.with(role).is_some() {
            return fail(format!("{} gives the {} a second time", place(), role.noun()));
        } else {
            rows.others.push((role, row));
        }
    }
    Ok(rows)
}

pub(super) fn read<'a>(table: Oriented<'a>, doubts: &mut Doubts) -> Read<Draft<'a>> {
    let Oriented { grid, labels } = table;
    // A generous check first, so that nothing slow is done for a table that is far too large.
    if labels.cells.len() > limits::JOBS + 20 || grid.columns.len() > 3 * limits::STAGES {
        limits::check_size(labels.cells.len(), grid.columns.len())?;
    }
    grid.check_units(doubts)?;
    let roles = columns::roles(&grid, doubts)?;
    let with_role = |wanted: Role| {
        grid.columns.iter().zip(&roles).filter(move |(_, role)| **role == wanted).map(|(column, _)| column)
    };
    let stages: Vec<&Column> = with_role(STAGE).collect();
    if stages.is_empty() {
        return fail(format!("{}: the table has no processing times", grid.sheet.line(labels.cells[0].line as usize)));
    }
    let rows = sort_rows(&grid, &labels, &stages, doubts)?;
    limits::check_size(rows.jobs.len(), stages.len())?;
    let setups = columns::setups(&grid, &roles, doubts)?;
    let [release, due, weight] = [Role::Release, Role::Due, Role::Weight].map(|role| with_role(role).next());

    let cell_of = |field: Field| -> Option<Cell> {
        let (column, row) = match field {
            Field::Time { stage, job } => (stages[stage], rows.jobs[job]),
            Field::Release { job } => (release?, rows.jobs[job]),
            Field::Due { job } => (due?, rows.jobs[job]),
            Field::Weight { job } => (weight?, rows.jobs[job]),
            Field::Setup { stage, job, .. } => match setups[stage] {
                Some(column) => (column, rows.jobs[job]),
                None => (stages[stage], rows.with(Role::Setup)?),
            },
            Field::Machines { stage } => (stages[stage], rows.with(Role::Count)?),
            Field::Available { stage, .. } => (stages[stage], rows.with(Role::Available)?),
            Field::Speed { stage, .. } => (stages[stage], rows.with(Role::Speed)?),
            _ => return None,
        };
        Some(column.cells[row])
    };
    // Each value is checked as it is read, while its cell is at hand.
    let value = |field: Field| -> Read<Option<f64>> {
        let Some(cell) = cell_of(field) else { return Ok(None) };
        let value = if matches!(field, Field::Time { .. }) { Some(grid.time(cell)?) } else { grid.optional(cell)? };
        let checked = |value: f64| match field {
            Field::Machines { .. } => limits::machine_count(value).map(drop),
            _ => field.accept(value).map(drop).map_err(|error| error.cause),
        };
        value.map(checked).transpose().map_err(|cause| format!("{}: {cause}", grid.place(cell)))?;
        Ok(value)
    };

    let jobs = rows.jobs.len();
    let mut spec = Spec { stages: vec![StageSpec::default(); stages.len()], ..Spec::default() };
    let names = names(&grid, rows.jobs.iter().map(|&row| labels.cells[row]), labels.head.text.is_empty());
    let mut seen = BTreeSet::new();
    if let Some(name) = names.iter().flatten().find(|name| !name.is_empty() && !seen.insert(*name)) {
        doubts.notice(format!("Several jobs are called \"{}\". Each was read as a job of its own.", excerpt(name)));
    }
    for (job, name) in names.into_iter().enumerate() {
        for (stage, spec) in spec.stages.iter_mut().enumerate() {
            spec.times.extend(value(Field::Time { stage, job })?);
        }
        let [release, due, weight] = [Field::Release { job }, Field::Due { job }, Field::Weight { job }].map(value);
        spec.jobs.push(JobSpec { name, release: release?, due: due?, weight: weight? });
    }
    for (stage, spec) in spec.stages.iter_mut().enumerate() {
        let machines = value(Field::Machines { stage })?.map_or(1, |count| count as usize);
        spec.machines = Some(machines);
        spec.available = value(Field::Available { stage, machine: 0 })?.map(|time| vec![time; machines]);
        spec.speeds = value(Field::Speed { stage, machine: 0, job: 0 })?.map(|speed| vec![vec![speed; jobs]; machines]);
        if setups[stage].is_some() || rows.with(Role::Setup).is_some() {
            let own = (0..jobs).map(|job| Ok(value(Field::Setup { stage, before: None, job })?.unwrap_or(0.0)));
            spec.setups = Some(SetupSpec::Own(own.collect::<Read<_>>()?));
        }
    }
    name_stages(&mut spec, self::names(&grid, stages.iter().map(|stage| stage.head), true));
    check_announced(&grid, jobs, stages.len(), doubts)?;

    let mut details = vec![format!("rows are {}", if grid.transposed { "machines" } else { "jobs" })];
    for role in [Role::Due, Role::Release, Role::Weight, Role::Setup] {
        let places: Vec<String> = with_role(role).map(|column| grid.column_place(column)).collect();
        let more = if places.len() > 1 { format!(" and {} more", places.len() - 1) } else { String::new() };
        details.extend(places.first().map(|first| format!("{} from {first}{more}", role.noun())));
    }
    let row_place = |row: usize| grid.row_place(stages[0].cells[row]);
    details.extend(rows.others.iter().map(|&(role, row)| format!("{} from {}", role.noun(), row_place(row))));
    let left_out =
        |row: &usize| rows.jobs.binary_search(row).is_err() && rows.others.iter().all(|other| other.1 != *row);
    let skipped = with_role(Role::Summary).chain(with_role(Role::Note)).map(|column| grid.column_place(column));
    let skipped: Vec<String> =
        skipped.chain((0..labels.cells.len()).filter(left_out).map(row_place)).take(10).collect();
    details.extend((!skipped.is_empty()).then(|| format!("without {}", skipped.join(" and "))));
    Ok(Draft { spec, details, place: Box::new(|_| None) })
}

/// The names that labels give. Plain numbering gives none; it may start at 0 where `from_zero` allows.
pub(super) fn names<'a>(
    grid: &Grid,
    labels: impl Iterator<Item = Cell<'a>> + Clone,
    from_zero: bool,
) -> Vec<Option<String>> {
    let plain = |label: Cell| grid.value(label).filter(|_| label.text.bytes().all(|byte| byte.is_ascii_digit()));
    let numbers: Option<Vec<f64>> = labels.clone().map(plain).collect();
    let numbered = from_zero && numbers.is_some_and(|numbers| counts_up(&numbers));
    let name = |(label, number): (Cell, usize)| {
        (!numbered && label.text != number.to_string()).then(|| words::name(label.text).to_string())
    };
    labels.zip(1..).map(name).collect()
}

/// Leaves out names that only repeat what a stage is called anyway.
pub(super) fn name_stages(spec: &mut Spec, names: Vec<Option<String>>) {
    let parallel = spec.stages.iter().any(|stage| stage.machines > Some(1));
    for (index, (stage, name)) in spec.stages.iter_mut().zip(names).enumerate() {
        stage.name = name.filter(|name| *name != default_stage_name(index, parallel));
    }
}

fn check_announced(grid: &Grid, jobs: usize, stages: usize, doubts: &mut Doubts) -> Read<()> {
    let Some(sizes) = grid.announced else { return Ok(()) };
    if [sizes.jobs, sizes.stages] == [jobs, stages] || !sizes.named && [sizes.stages, sizes.jobs] == [jobs, stages] {
        return Ok(());
    }
    let (announced, found) = (jobs_by_machines(sizes.jobs, sizes.stages), jobs_by_machines(jobs, stages));
    let cause = format!("{} announces {announced}, but the table has {found}", grid.sheet.line(sizes.line));
    if !sizes.named {
        return fail(cause);
    }
    doubts.notice(format!("Check the sizes: {cause}."));
    Ok(())
}
