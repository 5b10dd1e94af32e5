//! Files and links: reading what people have, and writing instances and schedules out again.

mod cells;
mod csv;
mod doubts;
mod draft;
mod encoding;
mod error;
mod json;
mod link;
mod lp;
mod markdown;
mod number;
mod order;
mod pack;
mod read;
mod report;
mod sheet;
mod sized;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod words;
mod workbook;
mod write;

pub use cells::split_block;
pub use csv::{csv_text, schedule_csv};
pub use doubts::Alternative;
pub use link::{Link, SAFE_LENGTH, View};
pub use markdown::markdown_text;
pub use number::parse_number;
pub use order::{order_text, parse_jobs, parse_order};
pub use pack::{pack, unpack};
pub use read::{ReadOptions, Reading, read};
pub use report::schedule_json;
pub use source::Source;
pub use write::{InstanceFormat, losses, write_instance};
