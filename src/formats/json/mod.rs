//! The JSON format of an instance.

mod node;
mod read;
mod write;

pub(super) use read::{matrix, object_in, read};
pub(super) use write::write;

const VERSION: u32 = 1;
