//! Words for learners: what a step did, questions about the next one, worked solutions and lessons.

mod caption;
mod crossover_caption;
mod worked;

pub use caption::{Caption, caption};
pub use worked::{Block, Worked, worked_solution};
