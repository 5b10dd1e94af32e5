//! A study and its results as text, for the browser's storage and the command line's journal.
//!
//! Version 1: a line with the version and a checksum of the design; the definition; then a line for each result,
//! in any order, as base64url of postcard. A result is kept by adding its line, so an interruption loses one at most.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use super::{Study, TaskResult};
use crate::solvers::Budget;

const NAME: &str = "flowshop-study";
const VERSION: &str = "1";

pub fn saved_line(run: usize, result: &TaskResult) -> String {
    URL_SAFE_NO_PAD.encode(postcard::to_allocvec(&(run, result)).unwrap_or_default()) + "\n"
}

fn read_line(line: &str) -> Option<(usize, TaskResult)> {
    postcard::from_bytes(&URL_SAFE_NO_PAD.decode(line.strip_suffix('\n')?.trim_end()).ok()?).ok()
}

impl Study {
    /// Results are kept by number, so they must never meet a design that numbers its runs another way.
    fn first_line(&self) -> String {
        let mut sum = crc32fast::Hasher::new();
        self.design.cases.iter().for_each(|case| sum.update((case.name.clone() + &case.levels.join(" ")).as_bytes()));
        self.design.entrants.iter().for_each(|entrant| sum.update(entrant.label().as_bytes()));
        for trial in &self.design.trials {
            let budget = match trial.budget {
                Budget::Default => 0,
                Budget::Seconds(seconds) => seconds.to_bits(),
                Budget::Evaluations(count) => count,
            };
            for number in [trial.case as u64, trial.entrant as u64, trial.seed, budget] {
                sum.update(&number.to_le_bytes());
            }
        }
        format!("{NAME} {VERSION} {}", sum.finalize())
    }

    pub fn save(&self) -> String {
        let mut text = format!("{}\n{}\n", self.first_line(), self.definition());
        text.extend((0..self.runs()).filter_map(|run| Some(saved_line(run, self.result(run)?))));
        text
    }

    /// A run whose line cannot be read is left to be run again.
    pub fn restore(text: &str) -> Result<Study, String> {
        let mut lines = text.split_inclusive('\n');
        let first = lines.next().unwrap_or_default().trim_end();
        match first.split(' ').collect::<Vec<_>>()[..] {
            [NAME, VERSION, _] => {}
            [NAME, ..] => return Err("this study was saved by a newer release".into()),
            _ => return Err("this is not a saved study".into()),
        }
        let mut study = Study::new(lines.next().unwrap_or_default().parse()?)?;
        if first != study.first_line() {
            return Err("this study is damaged, or was saved by a release that ran it differently".into());
        }
        lines.filter_map(read_line).for_each(|(run, result)| study.record(run, result));
        Ok(study)
    }
}
