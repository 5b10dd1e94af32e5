//! Tests of the readers and writers together, through the public functions.

mod inputs;

use super::*;
use crate::model::Instance;

/// `[job][stage]` of the instance that the fixtures and most tests write down.
const TIMES: [[f64; 3]; 5] = [[5., 9., 4.], [3., 4., 8.], [8., 3., 6.], [4., 7., 5.], [7., 6., 2.]];
const DUE: [f64; 5] = [20., 24., 30., 33., 36.];

fn load(bytes: impl AsRef<[u8]>) -> Reading {
    let bytes = bytes.as_ref();
    read(bytes, &ReadOptions::default()).unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(bytes)))
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    read(bytes.as_ref(), &ReadOptions::default()).map(|reading| reading.understood).unwrap_err().to_string()
}

fn times(instance: &Instance) -> Vec<Vec<f64>> {
    (0..instance.jobs()).map(|job| instance.stages().iter().map(|stage| stage.time(job).to_f64()).collect()).collect()
}

fn due_dates(instance: &Instance) -> Vec<f64> {
    (0..instance.jobs()).filter_map(|job| instance.due(job)).map(|due| due.to_f64()).collect()
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}
