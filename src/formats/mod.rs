//! Files and links: reading what people have, and writing instances and schedules out again.

mod cells;
mod csv;
mod doubts;
mod encoding;
mod error;
mod json;
mod number;
mod pack;
mod read;
mod sheet;
mod sized;
mod table;
#[cfg(test)]
mod tests;
mod words;
mod write;

pub use cells::split_block;
pub use csv::{csv_text, schedule_csv};
pub use doubts::Alternative;
pub use error::ReadError;
pub use number::parse_number;
pub use pack::{pack, unpack};
pub use read::{ReadOptions, Reading, read};
pub use write::{InstanceFormat, losses, write_instance};
