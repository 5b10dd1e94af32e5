//! The Compare view's reducer, against real worker engines.

use super::*;
use crate::formats::View;
use crate::study::TaskResult;
use crate::ui::state::tests::Page;

const RACE: &str = "instance=ta001&study=race;run:neh;run:sa;seeds:6;evaluations:400";

fn press(page: &mut Page, action: StudyAction) {
    page.act(Action::Study(action));
}

fn study(page: &Page) -> &Study {
    page.state.compare.study.as_ref().unwrap()
}

fn values(page: &Page) -> Vec<Option<TaskResult>> {
    let timeless = |run| Some(TaskResult { seconds: 0.0, ..study(page).result(run)?.clone() });
    (0..study(page).runs()).map(timeless).collect()
}

fn raced() -> Page {
    let mut page = Page::open(RACE);
    press(&mut page, StudyAction::Start);
    page
}

fn reloaded(page: &Page) -> Page {
    let mut again = Page::open("");
    again.act(Action::Stored(page.storage.clone().into_iter().collect()));
    again.act(Action::OpenLink(page.state.link().unwrap().fragment()));
    again
}

#[test]
fn a_stopped_study_survives_a_reload_and_resumes_to_the_results_of_one_worker() {
    let mut alone = Page::open(RACE);
    alone.state.workers = 1;
    press(&mut alone, StudyAction::Start);

    let mut page = Page::open(RACE);
    page.post(Action::Study(StudyAction::Start));
    press(&mut page, StudyAction::Stop);
    assert!(study(&page).finished() < 12 && page.state.compare.running.is_none());
    let mut again = reloaded(&page);
    assert_eq!((values(&again), again.state.study_is_current()), (values(&page), true));
    press(&mut again, StudyAction::Resume);
    assert_eq!((study(&again).finished(), values(&again)), (12, values(&alone)));
    press(&mut again, StudyAction::Resume);
    assert!(again.state.compare.running.is_none());
}

#[test]
fn run_on_an_unfinished_study_keeps_its_results() {
    let mut page = raced();
    let saved = page.storage[STUDY_KEY].split_inclusive('\n').take(5).collect();
    page.storage.insert(STUDY_KEY.into(), saved);
    let mut again = reloaded(&page);
    again.post(Action::Study(StudyAction::Start));
    assert_eq!((study(&again).finished(), again.state.compare.running.is_some()), (3, true));
}

#[test]
fn results_of_a_replaced_study_are_not_taken_for_the_new_ones() {
    let mut page = Page::open(RACE);
    page.post(Action::Study(StudyAction::Start));
    page.post(Action::Set(field(StudyField::Algorithm(0)), "palmer".into()));
    press(&mut page, StudyAction::Start);
    // Taillard's first instance: Palmer 1384, where NEH has 1286.
    assert_eq!(study(&page).result(0).unwrap().value.to_string(), "1384");
}

#[test]
fn a_run_opens_in_solve_and_the_link_keeps_the_studys_own_instance() {
    let mut page = raced();
    press(&mut page, StudyAction::OpenRun(5));
    assert_eq!(
        (page.state.view, page.state.settings.algorithm.as_str(), page.state.settings.seed),
        (View::Solve, "sa", 3)
    );
    page.set(Field::Instance, "ta002");
    page.act(Action::Show(View::Compare));
    assert!(page.state.link().unwrap().study.unwrap().ends_with("instance:ta001"));
    assert!(reloaded(&page).state.study_is_current());
}

#[test]
fn every_kind_of_study_runs_as_it_is_suggested() {
    let mut page = Page::open("view=compare&instance=ta001");
    page.set(field(StudyField::Part("seeds")), "1");
    page.set(field(StudyField::Part("evaluations")), "30");
    for (kind, runs) in [("race", 4), ("sweep", 16), ("factorial", 32), ("trade-off", 8)] {
        page.set(field(StudyField::Kind), kind);
        press(&mut page, StudyAction::Start);
        assert_eq!((study(&page).finished(), page.state.errors.len()), (runs, 0), "{kind}");
    }
}

#[test]
fn a_wrong_field_stops_a_start_and_leaves_the_results() {
    let mut page = raced();
    page.set(field(StudyField::Parameter(1, "alpha")), "7");
    press(&mut page, StudyAction::Start);
    assert!(page.state.errors[&field(StudyField::Start)].contains("correct it first"));
    page.set(field(StudyField::Algorithm(1)), "edd");
    press(&mut page, StudyAction::Start);
    assert!(page.state.errors[&field(StudyField::Start)].contains("needs due dates"));
    assert_eq!((study(&page).finished(), page.state.study_is_current()), (12, false));
}

#[test]
fn a_damaged_study_link_opens_nothing_in_its_place() {
    assert!(Page::open("study=race;sedes:3").state.loading.broken_link.unwrap().contains("\"sedes\" is not part"));
}

#[test]
fn files_join_kahramans_study_and_leave_the_pages_instance() {
    let mut page = Page::open("study=kahraman;size:tiny");
    let source = page.state.shop.source.clone();
    page.act(Action::OpenFile { name: "Mine.txt".into(), bytes: "3 2\n2 1\n4 5 6\n1 2 3\n".into() });
    page.act(Action::OpenFile { name: "notes.txt".into(), bytes: "no numbers".into() });
    assert!(page.state.errors[&field(StudyField::Files)].starts_with("notes.txt"));
    press(&mut page, StudyAction::Start);
    assert_eq!(
        (study(&page).finished(), study(&page).run(0).0.name.as_str(), &page.state.shop.source),
        (3, "mine", &source)
    );
}

#[test]
fn a_heading_sorts_up_and_then_down() {
    let mut page = raced();
    for descending in [false, true] {
        press(&mut page, StudyAction::Sort(0, 0));
        let shown = page.state.compare.shown.as_ref().unwrap();
        let table = &shown.report.tables[0];
        assert_eq!(shown.sorts[0], Some((0, descending)));
        assert_eq!(table.rows[table.order_by(0, descending)[0]][0].text(), if descending { "sa" } else { "neh" });
    }
}
