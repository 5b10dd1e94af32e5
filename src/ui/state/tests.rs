//! The reducer against real worker engines, with no browser between them.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::editor::EditAction;
use super::*;
use crate::model::Instance;
use crate::teach::{LESSONS, Task, lesson};
use crate::worker::Engine;
use crate::worker::protocol::Landmark;

pub struct Page {
    pub state: State,
    workers: Vec<(Engine, Option<Arc<Instance>>)>,
    pub storage: BTreeMap<String, String>,
    /// Replies that the page has not been given yet.
    pub mail: Vec<Action>,
}

impl Page {
    pub fn open(link: &str) -> Page {
        let mut page = Page {
            state: State::new(2),
            workers: vec![Default::default(), Default::default()],
            storage: BTreeMap::new(),
            mail: Vec::new(),
        };
        page.act(Action::OpenLink(link.into()));
        page
    }

    /// Lets the workers work for one slice, and holds their replies back.
    pub fn post(&mut self, action: Action) {
        for effect in self.state.update(action) {
            match effect {
                Effect::Post { worker, instance, request } => {
                    let (engine, held) = &mut self.workers[worker];
                    if let Some(instance) =
                        instance.filter(|instance| !held.as_ref().is_some_and(|held| Arc::ptr_eq(held, instance)))
                    {
                        engine.handle(Request::Hold(held.insert(instance).clone()));
                    }
                    self.mail.extend(
                        engine
                            .handle(request)
                            .into_iter()
                            .chain(engine.work())
                            .map(|reply| Action::Reply(worker, reply)),
                    );
                }
                Effect::Store(key, Some(value)) => _ = self.storage.insert(key, value),
                Effect::Store(key, None) => _ = self.storage.remove(&key),
                _ => {}
            }
        }
    }

    /// Acts, and waits until all is quiet.
    pub fn act(&mut self, action: Action) {
        self.post(action);
        while !self.mail.is_empty() || self.workers.iter().any(|worker| worker.0.is_busy()) {
            std::mem::take(&mut self.mail).into_iter().for_each(|action| self.post(action));
            for (worker, (engine, _)) in self.workers.iter_mut().enumerate() {
                self.mail.extend(engine.work().into_iter().map(|reply| Action::Reply(worker, reply)));
            }
        }
    }

    pub fn set(&mut self, field: Field, text: &str) {
        self.act(Action::Set(field, text.into()));
    }

    fn press(&mut self, transport: Transport) {
        self.act(Action::Transport(transport));
    }

    fn upload(&mut self, text: &str) {
        self.act(Action::OpenFile { name: "mine.csv".into(), bytes: text.into() });
    }

    fn value(&self) -> String {
        self.state.shown_value().to_string()
    }
}

#[test]
fn back_restores_each_step_exactly_even_beyond_the_buffer() {
    let mut page = Page::open("algorithm=ga-schaller&seed=5");
    let mut seen = Vec::new();
    for _ in 0..300 {
        seen.push(page.state.run.showing.clone());
        page.press(Transport::Step);
    }
    while let Some(earlier) = seen.pop() {
        page.press(Transport::Back);
        assert_eq!(page.state.run.showing, earlier);
    }
}

#[test]
fn a_run_can_be_stepped_then_run_then_stepped_again() {
    let mut page = Page::open("instance=ta021&algorithm=sa&time=0.02&step=3");
    page.press(Transport::Run);
    let halted = page.state.run.position;
    assert!(halted > 3 && page.state.run.workers_used() == 2);
    page.press(Transport::Step);
    assert_eq!(
        page.state.run.showing,
        Page::open(&format!("instance=ta021&algorithm=sa&step={}", halted + 1)).state.run.showing
    );
}

#[test]
fn a_jump_lands_on_the_first_such_step() {
    let mut stepped = Page::open("algorithm=ga&step=1");
    while stepped.state.run.position == 1 || !stepped.state.run.step().unwrap().improved {
        stepped.press(Transport::Step);
    }
    let mut jumped = Page::open("algorithm=ga&step=1");
    jumped.press(Transport::Jump(Landmark::Improvement));
    assert_eq!(jumped.state.run.showing, stepped.state.run.showing);
}

#[test]
fn an_old_runs_messages_never_reach_the_page() {
    let mut page = Page::open("instance=ta001&algorithm=neh");
    page.post(Action::Transport(Transport::Run));
    let stale = std::mem::take(&mut page.mail);
    assert!(!stale.is_empty());
    page.set(Field::Instance, "joinery");
    stale.into_iter().for_each(|action| page.act(action));
    assert_eq!((&page.state.run.showing, page.state.shop.best_found), (&Showing::Start, None));
}

#[test]
fn the_pages_link_opens_the_same_step_order_and_finished_schedule() {
    let mut page = Page::open("");
    page.upload("Job,A,B,Due\nx,3,1,4\ny,1,5,9\nz,2,2,3");
    page.set(Field::Objective, "total-tardiness");
    page.set(Field::Algorithm, "neh");
    for action in [
        Action::Transport(Transport::Step),
        Action::Transport(Transport::Run),
        Action::Set(Field::Order, "y x z".into()),
    ] {
        page.act(action);
        let other = Page::open(&page.state.link().unwrap().fragment()).state;
        assert_eq!(
            (&other.shop.problem, other.run.step(), &other.shown.solution),
            (&page.state.shop.problem, page.state.run.step(), &page.state.shown.solution)
        );
    }
}

#[test]
fn a_bad_file_or_link_leaves_the_work_in_place() {
    let mut page = Page::open("instance=joinery&algorithm=neh&step=4");
    page.upload("Job,A,B\nx,3,-1\n");
    assert!(page.state.errors[&Field::Instance].contains("line 2, column B"));
    page.act(Action::OpenLink("data=1AAAA".into()));
    assert!(page.state.loading.broken_link.is_some() && page.state.link().is_none());
    assert_eq!((page.state.shop.instance.name(), page.state.run.position), (Some("Joinery"), 4));
}

#[test]
fn a_drag_is_one_step_of_undo() {
    let mut page = Page::open("instance=joinery&order=1,2,3,4");
    for action in [HandAction::Grab(3), HandAction::Carry(1), HandAction::Carry(0), HandAction::Release] {
        page.act(Action::Hand(action));
    }
    assert_eq!((&page.state.hand.order, page.value()), (&vec![3, 0, 1, 2], "34".into()));
    page.act(Action::Hand(HandAction::Undo));
    assert_eq!((&page.state.hand.order, page.value()), (&vec![0, 1, 2, 3], "36".into()));
}

#[test]
fn a_prediction_holds_the_step_back_until_it_is_answered() {
    let mut page = Page::open("instance=joinery&algorithm=neh&step=3");
    page.act(Action::Toggle(Toggle::Predict));
    page.press(Transport::Step);
    assert_eq!((page.state.run.position, page.value()), (3, "18".into()));
    page.set(Field::Prediction, "2");
    assert_eq!((page.state.run.position, page.value(), page.state.run.feedback.unwrap().right), (4, "23".into(), true));
}

#[test]
fn edits_apply_at_once_keep_one_recent_entry_and_survive_other_instances() {
    let mut page = Page::open("instance=joinery");
    page.act(Action::Dialog(Some(Dialog::Edit)));
    page.set(Field::Cell(3, 3), "16");
    assert_eq!(page.value(), "46");
    page.set(Field::Cell(3, 3), "-1");
    assert_eq!((page.value(), page.state.editor.bad.len()), ("46".into(), 1));
    page.act(Action::Edit(EditAction::Paste(3, 0, "Desk\t4\t3\t6\nEasel\t1\t1\t2,5".into())));
    assert_eq!((page.value(), page.state.shop.instance.jobs()), ("38.5".into(), 5));
    page.act(Action::Edit(EditAction::Undo));
    assert_eq!((page.value(), page.storage.len()), ("46".into(), 1));

    (0..20).for_each(|time| page.upload(&format!("Job,A,B\nx,{time},1\n")));
    let mut later = Page::open("");
    later.act(Action::Stored(page.storage.into_iter().collect()));
    let key = later.state.recent.list.iter().find(|recent| recent.label.contains("edited")).unwrap().key.clone();
    later.set(Field::Instance, &key);
    assert_eq!((later.value(), later.state.recent.list.len()), ("46".into(), 13));
}

#[test]
fn any_sequence_of_edits_leaves_a_valid_instance() {
    let (mut page, mut random) = (Page::open("instance=dye-works"), crate::search::Random::new(1));
    page.act(Action::Dialog(Some(Dialog::Edit)));
    for _ in 0..1_500 {
        let (rows, columns) = page.state.editor.table.size(&page.state.editor.spec);
        let (jobs, stages) = (page.state.shop.instance.jobs(), page.state.shop.instance.stages().len());
        page.act(match random.below(12) {
            0 => Action::Set(Field::Sheet, random.below(7).to_string()),
            1 => Action::Set(Field::SheetStage, random.below(stages).to_string()),
            2 => Action::Edit([EditAction::AddJob, EditAction::RemoveJob(random.below(jobs))][random.below(2)].clone()),
            3 => Action::Edit(
                [EditAction::AddStage, EditAction::RemoveStage(random.below(stages))][random.below(2)].clone(),
            ),
            4 => Action::Edit([EditAction::Undo, EditAction::Redo][random.below(2)].clone()),
            _ => Action::Set(
                Field::Cell(random.below(rows), random.below(columns)),
                ["", "0", "2", "3", "1.5", "-1", "x"][random.below(7)].into(),
            ),
        });
        assert_eq!(Instance::build(&page.state.editor.spec).unwrap().0, *page.state.shop.instance);
    }
}

#[test]
fn version_1_storage_opens_whole() {
    let entry = (
        "flowshop.1.recent.a".to_string(),
        "7\nedited\nMine (2 × 2, edited)\nAbk7rWQK--_43-l_xf9KAGNiYgACMMHMxMQBAA".to_string(),
    );
    let mut page = Page::open("");
    page.act(Action::Stored(vec![entry.clone(), ("flowshop.1.recent.b".into(), "rubbish".into())]));
    page.set(Field::Instance, &entry.0);
    assert_eq!((page.state.shop.instance.job_name(1), page.value()), ("y".into(), "9".into()));
}

#[test]
fn no_lessons_task_is_done_before_the_student_starts() {
    for file in &LESSONS {
        let whole = lesson(file.id).unwrap();
        let mut page = Page::open(&format!("lesson={}/{}", file.id, whole.pages.len()));
        page.set(Field::TaskAnswer, if matches!(whole.task, Task::Reach(_)) { "" } else { "1" });
        assert!(!page.state.learn.feedback.unwrap().right, "{}", file.id);
    }
}

#[test]
fn arranging_by_hand_loses_neither_the_step_nor_the_order() {
    let mut page = Page::open("instance=joinery&algorithm=neh&step=4");
    page.act(Action::Hand(HandAction::Begin));
    page.set(Field::Order, "4,3,2,1");
    page.act(Action::Hand(HandAction::Leave));
    page.press(Transport::Step);
    assert_eq!(page.state.run.step().map(|step| step.number), Some(5));
    page.set(Field::Timeline, "0");
    page.act(Action::Hand(HandAction::Begin));
    assert_eq!(page.state.hand.order, [3, 2, 1, 0]);
}

#[test]
fn a_lesson_does_not_show_the_bound_that_it_asks_for() {
    let mut page = Page::open("lesson=optimal/4");
    assert!(page.state.hides_bound() && !Page::open("lesson=optimal/3").state.hides_bound());
    page.set(Field::TaskAnswer, "36");
    assert!(!page.state.hides_bound());
}

#[test]
fn undo_and_redo_in_the_editor_go_to_the_cell_that_they_change() {
    let mut page = Page::open("instance=ta031");
    page.act(Action::Dialog(Some(Dialog::Edit)));
    page.act(Action::Edit(EditAction::At(3, 2)));
    let time = |page: &Page| page.state.shop.instance.stages()[1].time(3).to_string();
    let before = time(&page);
    page.set(Field::Cell(3, 2), "777");
    for (action, expected) in [(EditAction::Undo, &*before), (EditAction::Redo, "777")] {
        page.act(Action::Edit(EditAction::GoTo(45, 0)));
        page.act(Action::Edit(action));
        assert_eq!((page.state.editor.cursor, &*time(&page)), ((3, 2), expected));
    }
}
