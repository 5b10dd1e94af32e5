//! Files for the user to keep.

use super::{Download, Effect, Showing, State};
use crate::chart::gantt::{self, Layers};
use crate::chart::{Theme, svg};
use crate::model::Time;
use crate::worker::protocol::{Export, Request};

impl State {
    pub(in crate::ui) fn file_name(&self, ending: &str) -> String {
        let words: Vec<&str> = self
            .shop
            .instance
            .name()
            .unwrap_or_default()
            .split(|letter: char| !letter.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();
        let stem: String = words.join("-").to_lowercase().chars().take(60).collect();
        format!("{}{ending}", if stem.is_empty() { "instance" } else { &stem })
    }

    pub(super) fn download(&mut self, what: Download) {
        let solution = self.shown.solution.clone();
        let (export, ending) = match what {
            Download::Instance(format) => (Export::Instance(format), format!(".{}", format.extension())),
            Download::ScheduleCsv => (Export::ScheduleCsv(solution), "-schedule.csv".into()),
            Download::ScheduleJson => {
                let run = if let Showing::Result(outcome) = &self.run.showing {
                    Some(Box::new((self.settings.algorithm.clone(), (**outcome).clone())))
                } else {
                    None
                };
                (Export::ScheduleJson(solution, run), "-schedule.json".into())
            }
            Download::Svg | Download::Png => return self.save_chart(what),
            Download::Worked => {
                let text = self.worked.as_ref().map(|worked| worked.markdown()).unwrap_or_default();
                return self
                    .effect(Effect::Save { name: self.file_name(&format!("-{}.md", self.settings.algorithm)), text });
            }
        };
        self.ask(0, Request::Export { goal: self.shop.problem.goal(), export, file_name: self.file_name(&ending) });
    }

    fn save_chart(&mut self, what: Download) {
        let title = gantt::title(&self.shop.problem, &self.shown.explained.schedule)
            + if self.shown.is_whole() { "" } else { " (some jobs only)" };
        let scene = gantt::poster(
            &self.shop.instance,
            &self.shown.explained,
            Layers { reach: Time::ZERO, ..self.layers() },
            &title,
        );
        self.effect(match what {
            Download::Png => Effect::SavePng { name: self.file_name("-gantt.png"), scene },
            _ => Effect::Save { name: self.file_name("-gantt.svg"), text: svg(&scene, Theme::Light, &title, 0.0) },
        });
    }
}
