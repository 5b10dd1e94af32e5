//! The Learn view: the open lesson, and the operator bench.

use super::{Effect, Field, Showing, State};
use crate::formats::{Link, View};
use crate::operators::Mutation;
use crate::teach::{Bench, BenchPart, Feedback, Lesson, Page, Task};
use crate::worker::protocol::Request;

#[derive(Default)]
pub struct Learn {
    /// A lesson's id and page.
    pub place: Option<(String, usize)>,
    lesson: Option<Lesson>,
    /// The playground is still to be set up for the page.
    to_open: bool,
    pub feedback: Option<Feedback>,
    pub bench: Bench,
    pub bench_step: usize,
    /// A link named the bench, so a narrow screen shows it before the lessons.
    pub bench_first: bool,
}

impl Learn {
    /// The open lesson, and the number of its page.
    pub fn current(&self) -> Option<(&Lesson, usize)> {
        let (id, page) = self.place.as_ref()?;
        self.lesson
            .as_ref()
            .filter(|lesson| lesson.id == *id)
            .map(|lesson| (lesson, (*page).min(lesson.pages.len() - 1)))
    }

    fn page(&self) -> Option<&Page> {
        self.current().map(|(lesson, page)| &lesson.pages[page])
    }
}

impl State {
    pub fn shows_bench(&self) -> bool {
        self.view == View::Learn
            && (self.learn.place.is_none() || self.learn.page().is_some_and(|page| page.bench.is_some()))
    }

    /// Whether the lesson's task is to work the bound out, and is still open.
    pub fn hides_bound(&self) -> bool {
        let asks = |(lesson, page): (&Lesson, usize)| {
            page + 1 == lesson.pages.len() && lesson.task == Task::Number(self.shop.bound.to_f64())
        };
        self.view == View::Learn
            && self.learn.current().is_some_and(asks)
            && !self.learn.feedback.as_ref().is_some_and(|said| said.right)
    }

    pub(super) fn go_to_lesson(&mut self, place: Option<(String, usize)>, set_up: bool) {
        (self.learn.place, self.learn.to_open, self.learn.feedback) = (place.clone(), set_up, None);
        self.errors.remove(&Field::TaskAnswer);
        let Some((id, _)) = place else { return };
        self.view = View::Learn;
        if self.learn.current().is_some() {
            self.set_up_page();
        } else {
            self.effect(Effect::Post { worker: 0, instance: None, request: Request::Lesson(id) });
        }
    }

    pub(super) fn lesson_arrived(&mut self, lesson: Lesson) {
        self.learn.lesson = Some(lesson);
        self.set_up_page();
    }

    fn set_up_page(&mut self) {
        let Some(page) = self.learn.page().cloned().filter(|_| self.learn.to_open) else { return };
        self.learn.to_open = false;
        self.effect(Effect::Focus("#lesson-page".into()));
        if let Some(text) = page.bench {
            (self.learn.bench, self.learn.bench_step) = (Bench::parse(&text), 0);
        } else if let Some(Ok(link)) = page.link.as_deref().map(Link::parse) {
            self.open_playground(link);
        }
    }

    pub(super) fn check_task(&mut self, text: &str) -> Result<(), String> {
        let (Some((lesson, _)), Some(page)) = (self.learn.current(), self.learn.page()) else { return Ok(()) };
        let is_its_problem = |link: Link| {
            link.source_or_example() == self.shop.source
                && link.fit(&self.shop.instance).as_ref() == Ok(&self.shop.problem)
        };
        let arranged = self.run.showing == Showing::Hand
            && page.link.as_deref().and_then(|text| Link::parse(text).ok()).is_some_and(is_its_problem);
        let right = lesson.task.is_done(text, arranged.then(|| self.shown_value().to_f64()))?;
        self.learn.feedback = Some(Feedback {
            right,
            text: if right { lesson.praise.clone() } else { format!("Not yet. {}", lesson.hint) },
        });
        Ok(())
    }

    pub(super) fn set_in_bench(&mut self, part: BenchPart, text: &str) {
        let bench = &mut self.learn.bench;
        bench.0[part as usize] = text.into();
        // A new operator may need another number of places. Give it some that work.
        if part == BenchPart::Operator && matches!(bench.run(), Err((BenchPart::Places, _))) {
            let count = Mutation::from_id(text).map_or(2, Mutation::positions);
            bench.0[BenchPart::Places as usize] = ["2", "2-3", "1, 2, 3"][count - 1].into();
        }
        self.learn.bench_step = 0;
    }
}
