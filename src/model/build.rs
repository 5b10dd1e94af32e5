//! Checks a `Spec` and turns it into an `Instance`.

use serde::{Deserialize, Serialize};

use super::instance::{JobData, SPEED_DECIMALS};
use super::number::to_fixed;
use super::{Goal, Instance, Job, JobSpec, Lambda, SetupSpec, Setups, Spec, Stage, StageSpec, Time, limits};

/// No schedule may be able to end later than this, so that sums and differences of times never overflow.
const HORIZON: i128 = 4_500_000_000_000_000_000;
const MAX_WEIGHT: i64 = 1_000_000_000 * Instance::UNIT_WEIGHT;

/// The value that an error is about, so that a reader can name its line and the editor can mark its cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Field {
    Whole,
    Lambda,
    Release { job: Job },
    Due { job: Job },
    Weight { job: Job },
    Stage { stage: usize },
    Machines { stage: usize },
    Time { stage: usize, job: Job },
    Speed { stage: usize, machine: usize, job: Job },
    Available { stage: usize, machine: usize },
    Setup { stage: usize, before: Option<Job>, job: Job },
    FirstSetup { stage: usize, machine: usize, job: Job },
}

#[derive(Clone, Debug, PartialEq, thiserror::Error, Serialize, Deserialize)]
#[error("{}{cause}", field.place().map_or(String::new(), |place| place + ": "))]
pub struct InstanceError {
    pub field: Field,
    pub cause: String,
}

impl Field {
    fn place(self) -> Option<String> {
        Some(match self {
            Field::Whole => return None,
            Field::Lambda => "lambda".into(),
            Field::Release { job } => format!("job {}, release", job + 1),
            Field::Due { job } => format!("job {}, due", job + 1),
            Field::Weight { job } => format!("job {}, weight", job + 1),
            Field::Stage { stage } => format!("stage {}", stage + 1),
            Field::Machines { stage } => format!("stage {}, machines", stage + 1),
            Field::Time { stage, job } => format!("stage {}, times, job {}", stage + 1, job + 1),
            Field::Speed { stage, machine, job } => {
                format!("stage {}, speeds, machine {}, job {}", stage + 1, machine + 1, job + 1)
            }
            Field::Available { stage, machine } => format!("stage {}, available, machine {}", stage + 1, machine + 1),
            Field::Setup { stage, before: None, job } => format!("stage {}, setups, job {}", stage + 1, job + 1),
            Field::Setup { stage, before: Some(before), job } => {
                format!("stage {}, setups, job {} after job {}", stage + 1, job + 1, before + 1)
            }
            Field::FirstSetup { stage, machine, job } => {
                format!("stage {}, first_setups, machine {}, job {}", stage + 1, machine + 1, job + 1)
            }
        })
    }

    fn error(self, cause: impl Into<String>) -> InstanceError {
        InstanceError { field: self, cause: cause.into() }
    }

    /// Checks one value by itself: its stored form, and whether it was rounded.
    pub fn accept(self, value: f64) -> Result<(i64, bool), InstanceError> {
        let (noun, decimals) = match self {
            Field::Speed { .. } => ("speed", SPEED_DECIMALS),
            Field::Weight { .. } => ("weight", 3),
            Field::Setup { .. } | Field::FirstSetup { .. } => ("setup time", 3),
            Field::Release { .. } => ("release date", 3),
            _ => ("time", 3),
        };
        if value < 0.0 && !matches!(self, Field::Due { .. }) {
            return Err(self.error(format!("a {noun} cannot be negative")));
        }
        match (self, to_fixed(value, decimals)) {
            (_, None) => Err(self.error(format!("{value:e} is too large for a {noun}"))),
            (Field::Speed { .. }, Some((0, _))) => Err(self.error("a speed must be more than 0")),
            (Field::Speed { .. }, Some((speed, _))) => Ok((speed, false)),
            (Field::Weight { .. }, Some((weight, _))) if weight > MAX_WEIGHT => {
                Err(self.error("a weight can be at most 1,000,000,000"))
            }
            (_, Some(accepted)) => Ok(accepted),
        }
    }
}

type Checked<T> = Result<T, InstanceError>;

struct Builder {
    jobs: usize,
    rounded: Vec<Field>,
}

impl Builder {
    fn value(&mut self, value: f64, field: Field) -> Checked<i64> {
        let (fixed, rounded) = field.accept(value)?;
        if rounded && self.rounded.len() < 2 {
            self.rounded.push(field);
        }
        Ok(fixed)
    }

    fn times(&mut self, values: &[f64], field: impl Fn(usize) -> Field) -> Checked<Vec<Time>> {
        values.iter().enumerate().map(|(index, &value)| self.value(value, field(index)).map(Time)).collect()
    }

    fn table(&mut self, rows: &[Vec<f64>], field: impl Fn(usize, Job) -> Field) -> Checked<Vec<Vec<Time>>> {
        rows.iter().enumerate().map(|(row, values)| self.times(values, |job| field(row, job))).collect()
    }

    fn job(&mut self, job: Job, spec: &JobSpec) -> Checked<JobData> {
        Ok(JobData {
            name: given_name(&spec.name),
            release: Time(self.value(spec.release.unwrap_or(0.0), Field::Release { job })?),
            due: spec.due.map(|due| self.value(due, Field::Due { job }).map(Time)).transpose()?,
            weight: self.value(spec.weight.unwrap_or(1.0), Field::Weight { job })?,
        })
    }

    fn check_shape(&self, stage: usize, spec: &StageSpec, machines: usize) -> Checked<()> {
        let length = |key: &str, found: usize, expected: usize, each: &str| {
            let cause = || format!("{key} has {found} entries, but needs {expected}: one for each {each}");
            if found == expected { Ok(()) } else { Err(Field::Stage { stage }.error(cause())) }
        };
        let table = |key: &str, rows: &[Vec<f64>], expected: usize, each: &str| {
            length(key, rows.len(), expected, each)?;
            let ragged = rows.iter().position(|row| row.len() != self.jobs);
            ragged.map_or(Ok(()), |row| length(&format!("row {} of {key}", row + 1), rows[row].len(), self.jobs, "job"))
        };
        length("times", spec.times.len(), self.jobs, "job")?;
        spec.speeds.iter().try_for_each(|rows| table("speeds", rows, machines, "machine"))?;
        spec.first_setups.iter().try_for_each(|rows| table("first_setups", rows, machines, "machine"))?;
        spec.available.iter().try_for_each(|times| length("available", times.len(), machines, "machine"))?;
        match &spec.setups {
            Some(SetupSpec::Own(own)) => length("setups", own.len(), self.jobs, "job"),
            Some(SetupSpec::Matrix(rows)) => table("setups", rows, self.jobs, "job"),
            None => Ok(()),
        }
    }

    fn stage(&mut self, stage: usize, spec: &StageSpec) -> Checked<Stage> {
        let machines = spec.machines.unwrap_or(1);
        if !(1..=limits::MACHINES).contains(&machines) {
            let cause = format!("a stage cannot have {machines} machines: the limit is 1 to 50 machines a stage");
            return Err(Field::Machines { stage }.error(cause));
        }
        self.check_shape(stage, spec, machines)?;
        let times = self.times(&spec.times, |job| Field::Time { stage, job })?;
        let speeds = spec.speeds.as_deref().filter(|rows| rows.iter().flatten().any(|&speed| speed != 1.0));
        let speeds = self.table(speeds.unwrap_or_default(), |machine, job| Field::Speed { stage, machine, job })?;
        let speeds: Vec<Vec<i64>> = speeds.iter().map(|row| row.iter().map(|speed| speed.0).collect()).collect();
        let duration = |(time, &speed): (&Time, &i64)| {
            let (scaled, speed) = (i128::from(time.0) * 10_i128.pow(SPEED_DECIMALS), i128::from(speed));
            Time(((2 * scaled + speed) / (2 * speed)).min(HORIZON + 1) as i64)
        };
        let available = spec.available.clone().unwrap_or_else(|| vec![0.0; machines]);
        let first_setups = spec.first_setups.as_deref().unwrap_or_default();
        Ok(Stage {
            name: given_name(&spec.name),
            durations: speeds.iter().map(|row| times.iter().zip(row).map(duration).collect()).collect(),
            times,
            speeds,
            available: self.times(&available, |machine| Field::Available { stage, machine })?,
            setups: match &spec.setups {
                None => Setups::None,
                Some(SetupSpec::Own(own)) => {
                    Setups::Own(self.times(own, |job| Field::Setup { stage, before: None, job })?)
                }
                Some(SetupSpec::Matrix(rows)) => {
                    Setups::Matrix(self.table(rows, |before, job| Field::Setup { stage, before: Some(before), job })?)
                }
            },
            first_setups: self.table(first_setups, |machine, job| Field::FirstSetup { stage, machine, job })?,
        })
    }
}

impl Instance {
    /// The instance, and notices about what was changed on the way.
    pub fn build(spec: &Spec) -> Checked<(Instance, Vec<String>)> {
        let whole = |cause: String| Field::Whole.error(cause);
        let first = spec.stages.first().ok_or_else(|| whole("an instance needs at least one stage".into()))?;
        let count = first.times.len();
        if count == 0 {
            return Err(whole("an instance needs at least one job".into()));
        }
        limits::check_size(count, spec.stages.len()).map_err(whole)?;
        limits::check_setup_values(spec.stages.iter().map(setup_values).sum()).map_err(whole)?;
        if !spec.jobs.is_empty() && spec.jobs.len() != count {
            return Err(whole(format!("jobs lists {} jobs, but stage 1 has {count} times", spec.jobs.len())));
        }
        let lambda = spec.lambda.map(Lambda::new).transpose().map_err(|cause| Field::Lambda.error(cause))?;

        let mut builder = Builder { jobs: count, rounded: Vec::new() };
        let plain = JobSpec::default();
        let jobs = (0..count).map(|job| builder.job(job, spec.jobs.get(job).unwrap_or(&plain)));
        let jobs: Vec<JobData> = jobs.collect::<Checked<_>>()?;
        let stages = spec.stages.iter().enumerate().map(|(stage, spec)| builder.stage(stage, spec));
        let stages: Vec<Stage> = stages.collect::<Checked<_>>()?;
        if horizon(&jobs, &stages) > HORIZON {
            return Err(whole("the times add up to more than the limit of 4.5 × 10^15: use a larger unit".into()));
        }

        let notices = builder.rounded.first().and_then(|field| field.place()).map(|place| {
            let others = if builder.rounded.len() > 1 { " and others" } else { "" };
            format!("Values were rounded to three decimals ({place}{others}).")
        });
        let instance = Instance {
            name: given_name(&spec.name),
            goal: Goal { objective: spec.objective.unwrap_or_default(), lambda: lambda.unwrap_or_default() },
            setup_mode: spec.setup_mode.unwrap_or_default(),
            grid: grid(&jobs, &stages),
            jobs,
            stages,
        };
        Ok((instance, notices.into_iter().collect()))
    }
}

fn given_name(name: &Option<String>) -> Option<String> {
    name.as_deref().map(str::trim).filter(|name| !name.is_empty()).map(String::from)
}

fn setup_values(stage: &StageSpec) -> usize {
    let cells = |rows: &Vec<Vec<f64>>| rows.iter().map(Vec::len).sum::<usize>();
    let between = match &stage.setups {
        Some(SetupSpec::Matrix(rows)) => cells(rows),
        Some(SetupSpec::Own(own)) => own.len(),
        None => 0,
    };
    between + stage.first_setups.as_ref().map_or(0, cells)
}

fn durations(stage: &Stage) -> &[Vec<Time>] {
    if stage.has_speeds() { &stage.durations } else { std::slice::from_ref(&stage.times) }
}

fn setup_rows(stage: &Stage) -> impl Iterator<Item = &Vec<Time>> {
    let between = match &stage.setups {
        Setups::None => &[][..],
        Setups::Own(own) => std::slice::from_ref(own),
        Setups::Matrix(rows) => rows,
    };
    between.iter().chain(&stage.first_setups)
}

/// A time by which every schedule has ended, plus the furthest due date.
fn horizon(jobs: &[JobData], stages: &[Stage]) -> i128 {
    let latest = |times: &mut dyn Iterator<Item = i64>| i128::from(times.max().unwrap_or(0));
    let releases = jobs.iter().map(|job| job.release.0);
    let start = latest(&mut releases.chain(stages.iter().flat_map(|stage| &stage.available).map(|time| time.0)));
    let work = |stage: &Stage| {
        let longest = |job: Job| latest(&mut durations(stage).iter().map(|row| row[job].0));
        let setup = latest(&mut setup_rows(stage).flatten().map(|time| time.0));
        (0..jobs.len()).map(|job| longest(job) + setup).sum::<i128>()
    };
    start
        + stages.iter().map(work).sum::<i128>()
        + latest(&mut jobs.iter().filter_map(|job| job.due).map(|due| due.0.abs()))
}

fn grid(jobs: &[JobData], stages: &[Stage]) -> Time {
    let dates = jobs.iter().flat_map(|job| [job.release, job.due.unwrap_or_default()]);
    let rows =
        stages.iter().flat_map(|stage| durations(stage).iter().chain(setup_rows(stage)).chain([&stage.available]));
    let divisor = dates.chain(rows.flatten().copied()).fold(0, |mut divisor, time| {
        let mut rest = time.0.abs();
        while divisor != 0 && rest % divisor != 0 {
            (rest, divisor) = (divisor, rest % divisor);
        }
        if divisor == 0 { rest } else { divisor }
    });
    Time(if divisor == 0 { Time::TICKS } else { divisor })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn error(spec: &Spec) -> String {
        Instance::build(spec).unwrap_err().to_string()
    }

    #[test]
    fn errors_name_the_place_and_the_cause() {
        let negative = Spec::from_times(vec![vec![1.0, 2.0], vec![3.0, -4.0]]);
        assert_eq!(error(&negative), "stage 2, times, job 2: a time cannot be negative");
        let ragged = Spec::from_times(vec![vec![1.0, 2.0], vec![3.0]]);
        assert_eq!(error(&ragged), "stage 2: times has 1 entries, but needs 2: one for each job");
        assert!(error(&Spec::from_times(vec![vec![1.0; 2001]])).contains("2,000 jobs"));
        assert!(error(&Spec::from_times(vec![vec![4e15; 2]])).contains("larger unit"));
    }

    #[test]
    fn a_speed_divides_the_time_and_rounds_to_three_decimals() {
        let mut spec = Spec::from_times(vec![vec![5.0, 2.0]]);
        spec.stages[0].speeds = Some(vec![vec![0.8, 3.0]]);
        let (instance, notices) = Instance::build(&spec).unwrap();
        assert_eq!([0, 1].map(|job| instance.stages()[0].duration(0, job)), [Time(6250), Time(667)]);
        assert!(notices.is_empty());
        assert_eq!(instance.to_spec(), spec);
    }

    #[test]
    fn rounding_gives_a_notice_and_the_grid_divides_every_time() {
        let (instance, notices) = Instance::build(&Spec::from_times(vec![vec![0.0, 1.5, 2.50004]])).unwrap();
        assert_eq!(notices, ["Values were rounded to three decimals (stage 1, times, job 3)."]);
        assert_eq!(instance.grid(), Time(500));
    }
}
