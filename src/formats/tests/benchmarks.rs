//! Every public benchmark file, against a plain reading of its documented layout.

use std::path::{Path, PathBuf};

use super::*;
use crate::model::{JobSpec, SetupSpec, Spec};
use crate::testing::data_folder;

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let all = paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|extension| extension == "txt")).collect()
}

/// Takes the numbers in the order that the folder's layout lists them.
fn plain(folder: &str, text: &str) -> Spec {
    let mut numbers = text.split_whitespace().filter_map(|word| word.parse::<f64>().ok());
    let mut take = |count: usize| numbers.by_ref().take(count).collect::<Vec<f64>>();
    let sizes = take(if folder == "taillard" { 5 } else { 2 });
    let (jobs, stages) = (sizes[0] as usize, sizes[1] as usize);
    let counts = take(if folder.starts_with("hfs") || folder == "carlier-neron" { stages } else { 0 });
    let mut due = take(if folder == "tardiness" { jobs } else { 0 });
    let step = if ["orlib", "vrf", "layout-samples"].contains(&folder) { 2 } else { 1 };
    let times: Vec<f64> = take(jobs * stages * step).into_iter().skip(step - 1).step_by(step).collect();
    let by_machine = ["taillard", "carlier-neron", "hfs-fernandez-viagas"].contains(&folder);
    let time = |stage: usize, job: usize| times[if by_machine { stage * jobs + job } else { job * stages + stage }];
    let mut spec = Spec::from_times((0..stages).map(|stage| (0..jobs).map(|job| time(stage, job)).collect()).collect());
    let mut weights = Vec::new();
    if text.contains("Reldue") {
        (due, weights) = take(4 * jobs).chunks(4).map(|row| (row[1], row[3])).unzip();
    }
    let job =
        |job: usize| JobSpec { due: due.get(job).copied(), weight: weights.get(job).copied(), ..JobSpec::default() };
    spec.jobs = (0..jobs).map(job).collect();
    for (index, stage) in spec.stages.iter_mut().enumerate() {
        stage.machines = counts.get(index).map(|&count| count as usize);
        let has_setups = folder == "sdst" || text.contains("SSD");
        stage.setups = has_setups.then(|| SetupSpec::Matrix((0..jobs).map(|_| take(jobs)).collect()));
    }
    spec
}

#[test]
#[ignore = "needs the benchmark folder"]
fn benchmark_data_loads_with_the_right_sizes_and_values() {
    let folders = [
        ("carlier-neron", 96),
        ("taillard", 120),
        ("orlib", 31),
        ("vrf", 250),
        ("tardiness", 162),
        ("sdst", 65),
        ("hfs-naderi", 144),
        ("hfs-fernandez-viagas", 264),
        ("layout-samples", 2),
    ];
    for (folder, expected) in folders {
        let mut count = 0;
        for path in files(&data_folder().join(folder)) {
            let text = std::fs::read_to_string(&path).unwrap();
            let parts: Vec<&str> = match folder {
                "taillard" => text.split("number of jobs").skip(1).collect(),
                "orlib" => {
                    text.split("\n instance ").skip(1).map(|part| part.splitn(5, '\n').last().unwrap()).collect()
                }
                _ => vec![&text],
            };
            for (part, number) in parts.iter().zip(1..) {
                let reading = pick(&text, &format!("{number}")).unwrap_or_else(|error| panic!("{path:?}: {error}"));
                let name = reading.instance.name().map(String::from);
                assert_eq!(name.is_some(), folder == "orlib");
                let instance = Instance::build(&Spec { name, ..plain(folder, part) }).unwrap().0;
                assert!(reading.instance == instance, "{path:?}, {number}: {}", reading.understood);
                assert_eq!(reading.choices.len().max(1), parts.len());
                let square = instance.jobs() == instance.stages().len();
                assert!(reading.notices.is_empty() || square, "{path:?}: {:?}", reading.notices);
                count += 1;
            }
        }
        assert_eq!(count, expected, "{folder}");
    }
}
