//! Words for learners: what a step did, questions about the next one, worked solutions and lessons.

mod bench;
mod caption;
mod crossover_caption;
mod lesson;
mod operation;
mod predict;
#[cfg(test)]
mod tests;
mod worked;

pub use bench::{Bench, BenchPart};
pub use caption::{Caption, caption};
pub use lesson::{LESSONS, Lesson, Page, Task, lesson};
pub use operation::describe_operation;
pub use predict::{Feedback, Question};
pub use worked::{Block, Worked, worked_solution};
