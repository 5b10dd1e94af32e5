//! `flowshop study`, as a user runs it.
#![cfg(feature = "cli")]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const RACE: &str = "race;run:neh;run:sa;run:ga,crossover:pmx;seeds:4;evaluations:600";

fn empty_folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("study-{name}"));
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn study(folder: &Path, arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_flowshop")).current_dir(folder).arg("study").args(arguments).output().unwrap()
}

fn printed(folder: &Path, arguments: &[&str]) -> String {
    let output = study(folder, arguments);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The CSV's cells, but for the seconds.
fn rows(folder: &Path, arguments: &[&str]) -> Vec<Vec<String>> {
    let text = printed(folder, &[arguments, &["--format", "csv"]].concat());
    let mut rows: Vec<Vec<String>> = text.lines().map(|row| row.split(',').map(String::from).collect()).collect();
    let seconds = rows.remove(0).iter().position(|name| name == "seconds").unwrap();
    rows.iter_mut().for_each(|row| row[seconds].clear());
    rows
}

#[test]
fn results_do_not_depend_on_threads_or_on_how_the_study_is_given() {
    let folder = empty_folder("threads");
    let one = rows(&folder, &[RACE, "ta001", "--threads", "1"]);
    assert_eq!((one.len(), &one[0][2..7]), (12, &["neh", "", "1", "makespan", "1286"].map(String::from)[..]));
    assert_eq!(
        one,
        rows(&folder, &[&format!("https://example.org/#view=compare&instance=ta001&study={RACE}"), "--threads", "3"])
    );
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0, "a finished study leaves no journal behind");
}

#[test]
fn an_interrupted_study_goes_on_from_its_journal() {
    let folder = empty_folder("resume");
    let arguments = [RACE, "ta001", "--journal", "race.journal", "--threads", "1"];
    let whole = rows(&folder, &arguments);
    let journal = fs::read_to_string(folder.join("race.journal")).unwrap();
    let five_runs: String = journal.split_inclusive('\n').take(7).collect();
    fs::write(folder.join("race.journal"), &journal[..five_runs.len() + 10]).unwrap();

    assert_eq!(rows(&folder, &[&arguments[..], &["--so-far"]].concat()), whole[..5]);
    assert_eq!(rows(&folder, &arguments), whole);
    let resumed = fs::read_to_string(folder.join("race.journal")).unwrap();
    assert_eq!((resumed.starts_with(&five_runs), resumed.lines().count()), (true, 2 + 12 + 1));
}

#[test]
fn another_studys_journal_or_any_other_file_is_left_alone() {
    let folder = empty_folder("foreign");
    printed(&folder, &[RACE, "ta001", "--journal", "race.journal"]);
    fs::write(folder.join("notes.txt"), "my notes").unwrap();
    for (file, words) in [("race.journal", "another study"), ("notes.txt", "not a saved study")] {
        let before = fs::read(folder.join(file)).unwrap();
        let output = study(&folder, &[RACE, "ta002", "--journal", file]);
        assert_eq!((output.status.code(), String::from_utf8_lossy(&output.stderr).contains(words)), (Some(2), true));
        assert_eq!(fs::read(folder.join(file)).unwrap(), before);
    }
}

#[test]
fn every_paper_runs_at_the_tiny_size_with_its_published_figures() {
    let folder = empty_folder("papers");
    for (paper, table, figure) in [
        ("allahverdi", "## Tables 4 to 9: error", "(0.2391)"),
        ("jungwattanakit", "## Table 7", "(0.016)"),
        ("schaller", "## Table 1: deviation from the optimum", "(1.45)"),
        ("kahraman", "look-alike 10×5 d1", "(11.17)"),
    ] {
        let text = printed(&folder, &[&format!("{paper};size:tiny"), "--format", "markdown"]);
        assert!(text.contains(table) && text.contains(figure), "{text}");
    }
}
