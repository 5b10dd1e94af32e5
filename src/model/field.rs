//! One value of an instance: where it stands, and what it may be.

use serde::{Deserialize, Serialize};

use super::instance::SPEED_DECIMALS;
use super::number::to_fixed;
use super::{Instance, Job};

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
    pub(super) fn place(self) -> Option<String> {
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

    pub(super) fn error(self, cause: impl Into<String>) -> InstanceError {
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
