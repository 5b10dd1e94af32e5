//! Components that need the DOM or a little state of their own.

pub mod canvas;
mod fields;
mod figure;
mod gantt;
mod modal;

pub use fields::{Choice, Select, TextInput};
pub use figure::{Drawing, Figure};
pub use gantt::{FEW_MACHINES, GanttChart};
pub use modal::Modal;
