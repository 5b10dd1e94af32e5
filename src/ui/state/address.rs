//! The state as a link, and a link as the state.

use super::shop::Purpose;
use super::{Showing, State};
use crate::formats::{Link, View};
use crate::teach::Bench;
use crate::worker::protocol::{Input, Loaded};

impl State {
    pub(in crate::ui) fn open_link(&mut self, fragment: &str) {
        self.halt();
        (self.loading.broken_link, self.loading.purpose, self.dialog) = (None, None, None);
        let link = match Link::parse(fragment) {
            Ok(link) => link,
            Err(cause) => return self.loading.broken_link = Some(cause),
        };
        self.view = match link.view {
            _ if link.lesson.is_some() || link.bench.is_some() => View::Learn,
            _ if link.study.is_some() => View::Compare,
            view => view,
        };
        self.embed = link.embed;
        if let Some(Err(cause)) = link.study.as_ref().map(|text| self.open_study(text)) {
            return self.loading.broken_link = Some(cause);
        }
        self.go_to_lesson(link.lesson.clone(), link.source.is_none());
        self.open_playground(link);
    }

    /// The part of a link that is about the instance and the run.
    pub(super) fn open_playground(&mut self, link: Link) {
        let source = link.source_or_example();
        if source != self.shop.source {
            return self.load(Input::Source(source), Purpose::Link(Box::new(link)));
        }
        self.loading.purpose = None;
        let loaded = Loaded { instance: self.shop.instance.clone(), source, understood: Default::default() };
        self.loading.broken_link = self.apply_link(link, loaded).err();
    }

    pub(super) fn apply_link(&mut self, link: Link, loaded: Loaded) -> Result<(), String> {
        let problem = link.fit(&loaded.instance)?;
        if link.step > 0 {
            link.settings.check(&problem)?;
        }
        self.adopt(loaded, problem.goal());
        if !self.embed {
            self.remember(false);
        }
        (self.settings, self.hand) = (link.settings, Default::default());
        self.run.showing = Showing::Start;
        self.learn.bench_first = link.bench.is_some();
        if let Some(text) = link.bench {
            (self.learn.bench, self.learn.bench_step) = (Bench::parse(&text), 0);
        }
        if let Some(order) = link.order {
            (self.hand.order, self.run.showing) = (order, Showing::Hand);
        } else if let Some(solution) = link.schedule {
            self.run.showing = Showing::Linked(solution);
        } else if link.step > 0 {
            self.seek(link.step);
        }
        Ok(())
    }

    /// Everything that is on screen. None while a link is being opened or cannot be: the address must then stay as it is.
    pub fn link(&self) -> Option<Link> {
        if self.loading.is_opening_link() || self.loading.broken_link.is_some() {
            return None;
        }
        let (goal, own) = (self.shop.problem.goal(), self.shop.instance.goal());
        let showing = &self.run.showing;
        Some(Link {
            view: self.view,
            source: Some(self.shop.source.clone()),
            objective: Some(goal.objective).filter(|&objective| objective != own.objective),
            lambda: Some(goal.lambda).filter(|&lambda| lambda != own.lambda),
            settings: self.settings.clone(),
            step: self.run.linked_step(),
            order: (*showing == Showing::Hand).then(|| self.hand.order.clone()),
            schedule: match showing {
                Showing::Result(outcome) => Some(outcome.solution.clone()),
                Showing::Linked(solution) => Some(solution.clone()),
                _ => None,
            },
            study: (self.view == View::Compare).then(|| self.linked_study()),
            lesson: self.learn.place.clone(),
            bench: (self.shows_bench() && self.learn.bench != Bench::default()).then(|| self.learn.bench.to_string()),
            embed: self.embed,
        })
    }

    /// Whether going from one link to the other is a new entry in the browser's history. Steps and edits are not.
    pub fn is_new_place(&self, from: &Link, to: &Link) -> bool {
        let place = |link: &Link| (link.view, link.lesson.clone(), link.settings.algorithm.clone());
        let within_lesson = to.lesson.is_some() && from.lesson == to.lesson;
        !within_lesson && (place(from) != place(to) || from.source != to.source && !self.recent.is_still_editing())
    }
}
