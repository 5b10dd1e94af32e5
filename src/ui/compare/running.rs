//! Deals a study's runs out to the workers, takes their results in, and keeps them in storage.

use std::time::Duration;

use web_time::Instant;

use super::{STUDY_KEY, StudyField, field};
use crate::formats::View;
use crate::study::{Definition, Format, Pace, Study, TaskResult, duration_words};
use crate::ui::state::{Effect, Field, State};
use crate::worker::protocol::Request;

/// Short runs go in batches that take about this long, as a message for each would keep the workers waiting.
const BATCH_TIME: Duration = Duration::from_millis(150);
const LARGEST_BATCH: usize = 128;
/// Drawing the report takes the page's time, and storing it too.
const BETWEEN_REPORTS: Duration = Duration::from_millis(400);
const BETWEEN_PAPER_REPORTS: Duration = Duration::from_secs(2);

struct Batch {
    size: usize,
    sent: Instant,
    unfinished: Vec<usize>,
}

pub struct Running {
    /// The runs that no worker has yet, the next one last.
    waiting: Vec<usize>,
    /// `[worker]`
    batches: Vec<Batch>,
    began: Instant,
    pace: Pace,
    next_report: Instant,
    /// How many runs the report on show holds.
    reported: usize,
}

impl Running {
    pub fn time_left(&self) -> Option<String> {
        self.pace.seconds_left(self.began.elapsed().as_secs_f64()).map(duration_words)
    }
}

impl State {
    pub(super) fn start_study(&mut self) {
        let start = field(StudyField::Start);
        let is_typing_error = |wrong: &Field| matches!(wrong, Field::Study(part) if !matches!(part, StudyField::Start | StudyField::Files));
        let study = match self.errors.keys().any(is_typing_error) {
            true => Err("a field is marked as wrong: correct it first".into()),
            false => Study::new(self.form_study()),
        };
        match study {
            // Starting afresh would only throw finished runs away.
            Ok(_)
                if self.study_is_current()
                    && self.compare.study.iter().any(|study| study.finished() < study.runs()) =>
            {
                self.resume_study()
            }
            Err(cause) => drop(self.errors.insert(start, cause)),
            Ok(study) => {
                self.stop_study();
                self.forget_form_errors();
                let compare = &mut self.compare;
                (compare.study, compare.edited, compare.choices) = (Some(study), false, Default::default());
                (compare.ticket, compare.shown) = (compare.ticket + 1, None);
                self.publish_study();
                self.resume_study();
            }
        }
    }

    pub(super) fn resume_study(&mut self) {
        let unfinished = self.compare.study.as_ref().filter(|study| study.finished() < study.runs());
        let (Some(study), None) = (unfinished, &self.compare.running) else { return };
        let (mut waiting, now): (Vec<usize>, _) = (study.pending().collect(), Instant::now());
        waiting.reverse();
        let batches = (0..self.workers).map(|_| Batch { size: 0, sent: now, unfinished: Vec::new() }).collect();
        let (pace, reported) = (Pace::new(study), study.finished());
        self.compare.running =
            Some(Running { waiting, batches, began: now, pace, next_report: now + BETWEEN_REPORTS, reported });
        (0..self.workers).for_each(|worker| self.deal(worker));
        self.effect(Effect::Focus("#study-stop".into()));
    }

    fn deal(&mut self, worker: usize) {
        let (Some(study), Some(running)) = (&self.compare.study, &mut self.compare.running) else { return };
        let batch = &mut running.batches[worker];
        let size = if batch.sent.elapsed() < BATCH_TIME { batch.size * 2 } else { batch.size / 2 };
        // Near the end, what is left is shared out.
        let size = size.min(running.waiting.len() / (2 * self.workers)).clamp(1, LARGEST_BATCH);
        let unfinished: Vec<usize> = std::iter::from_fn(|| running.waiting.pop()).take(size).collect();
        let tasks: Vec<_> = unfinished.iter().map(|&run| (run, study.task(run))).collect();
        *batch = Batch { size, sent: Instant::now(), unfinished };
        if !tasks.is_empty() {
            self.effect(Effect::Post {
                worker,
                instance: None,
                request: Request::Study { ticket: self.compare.ticket, tasks },
            });
        }
    }

    pub(in crate::ui) fn stop_study(&mut self) {
        let Some(running) = self.compare.running.take() else { return };
        for (worker, _) in running.batches.iter().enumerate().filter(|(_, batch)| !batch.unfinished.is_empty()) {
            self.effect(Effect::Post {
                worker,
                instance: None,
                request: Request::Study { ticket: self.compare.ticket, tasks: Vec::new() },
            });
        }
        self.publish_study();
    }

    pub(in crate::ui) fn runs_arrived(
        &mut self,
        worker: usize,
        ticket: u32,
        results: Vec<(usize, Result<TaskResult, String>)>,
    ) {
        let compare = &mut self.compare;
        let Some(study) = compare.study.as_mut().filter(|_| ticket == compare.ticket) else { return };
        let before = study.finished();
        for (run, result) in results {
            if let Some(running) = &mut compare.running {
                running.batches[worker].unfinished.retain(|&other| other != run);
                if study.result(run).is_none() {
                    running.pace.finish(study, run);
                }
            }
            match result {
                Ok(result) => study.record(run, result),
                Err(cause) => {
                    self.notice(format!("Run {} of the study could not start: {cause}.", run + 1));
                    return self.stop_study();
                }
            }
        }
        let finished = study.finished();
        let pause =
            if matches!(study.definition(), Definition::Paper(_)) { BETWEEN_PAPER_REPORTS } else { BETWEEN_REPORTS };
        match &mut compare.running {
            Some(_) if finished == study.runs() => self.stop_study(),
            Some(running) => {
                let (now, is_idle) = (Instant::now(), running.batches[worker].unfinished.is_empty());
                if now >= running.next_report && finished > running.reported {
                    self.publish_study();
                    // A large study is reported on less often, so that the page stays responsive.
                    let next = Instant::now() + pause.max(now.elapsed() * 20);
                    self.compare
                        .running
                        .iter_mut()
                        .for_each(|running| (running.next_report, running.reported) = (next, finished));
                }
                if is_idle {
                    self.deal(worker);
                }
            }
            // A worker hands in what it had finished when it was stopped.
            None if finished > before => self.publish_study(),
            None => {}
        }
    }

    fn publish_study(&mut self) {
        self.compare.refresh();
        self.effect(Effect::Store(STUDY_KEY.into(), self.compare.study.as_ref().map(Study::save)));
    }

    pub(in crate::ui) fn note_stored_study(&mut self, entries: &[(String, String)]) {
        if self.compare.study.is_none() {
            self.compare.stored = entries.iter().find(|entry| entry.0 == STUDY_KEY).map(|entry| entry.1.clone());
        }
    }

    /// Brings the stored study back, once it is looked at.
    pub(in crate::ui) fn restore_study(&mut self) {
        let Some(text) = self.compare.stored.take_if(|_| self.view == View::Compare) else { return };
        match Study::restore(&text) {
            Ok(study) => {
                if !self.compare.edited {
                    self.compare.form = study.definition().clone();
                }
                self.compare.study = Some(study);
                self.compare.refresh();
            }
            Err(cause) => self.notice(format!("The last study cannot be shown: {cause}.")),
        }
    }

    pub(super) fn open_run(&mut self, run: usize) {
        if let Some(study) = self.compare.study.as_ref().filter(|study| run < study.runs()) {
            let fragment = study.link(run).fragment();
            self.compare.edited &= !self.study_is_current();
            self.open_link(&fragment);
        }
    }

    pub(super) fn export_study(&mut self, format: Format) {
        let extension = match format {
            Format::Csv => "csv",
            Format::Latex => "tex",
            Format::Markdown | Format::Text => "md",
        };
        if let Some(study) = &self.compare.study {
            self.effect(Effect::Save { name: format!("study.{extension}"), text: study.export(format) });
        }
    }
}
