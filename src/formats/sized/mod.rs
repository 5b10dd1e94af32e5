//! Files that open with their sizes, as the public benchmarks do.

mod scan;
mod shape;

pub(super) use scan::{Block, blocks};
pub(super) use shape::read;
