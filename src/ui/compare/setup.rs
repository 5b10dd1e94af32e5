//! The form that sets a study up.

use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::form::{CURRENT, LINKED, parameters};
use super::{StudyAction, StudyField, field, study_button};
use crate::formats::Source;
use crate::instances::GENERATORS;
use crate::model::Objective;
use crate::solvers::{ALGORITHMS, Budget, Family, Parameter};
use crate::study::{Definition, Entrant, Experiment, Factor, Mode, Paper, Preset, Size};
use crate::ui::shell::{document, read_file};
use crate::ui::state::{Action, Send, State};
use crate::ui::view::parts::{error, hint, labelled, parameter_field, select, text_field};
use crate::ui::widgets::Choice;

struct Form<'a> {
    state: &'a State,
    send: &'a Send,
}

fn section(title: &'static str, parts: Vec<Html>) -> Html {
    html! { <section><h2>{title}</h2>{for parts}</section> }
}

fn folded(summary: String, parts: Vec<Html>) -> Html {
    html! { <details><summary>{summary}</summary><div class="stack">{for parts}</div></details> }
}

fn adding(parts: Vec<Html>) -> Html {
    html! { <div class="row add">{for parts}</div> }
}

impl Form<'_> {
    fn list(&self, part: StudyField, label: &str, value: &str, choices: Vec<Choice>) -> Html {
        select(self.send, field(part), label, value, choices)
    }

    fn text(&self, part: StudyField, label: &str, value: String) -> Html {
        text_field(self.state, self.send, field(part), label, value)
    }

    /// A list with a button that removes it, and more below.
    fn removable(&self, list: Html, name: &str, remove: Option<StudyAction>, more: Vec<Html>) -> Html {
        let remove = remove.map(|action| {
            html! { <button type="button" aria-label={format!("Remove {name}")} onclick={self.send.reform(move |_| Action::Study(action))}>{"×"}</button> }
        });
        html! { <div class="entry"><div class="removable">{list}{remove}</div>{for more}</div> }
    }

    fn kind(&self) -> Html {
        let own = Mode::ALL.map(|mode| Choice::new(mode.id(), mode.name()).under("Your own"));
        let papers = Paper::ALL.map(|paper| Choice::new(paper.id(), paper.name()).under("Rerun a paper"));
        let (id, about) = match &self.state.compare.form {
            Definition::Own(own) => (own.mode.id(), own.mode.topic()),
            Definition::Paper(preset) => (preset.paper.id(), preset.paper.topic()),
        };
        section("Study", vec![self.list(StudyField::Kind, "Kind of study", id, [own, papers].concat()), hint(about)])
    }

    fn instances(&self, own: &Experiment) -> Html {
        let shop = &self.state.shop;
        let mut choices =
            vec![Choice::new(CURRENT, format!("From Solve: {}", shop.instance.name().unwrap_or("Untitled")))];
        let (value, mut parts) = match &own.source {
            None => (CURRENT, vec![hint(shop.instance.summary())]),
            Some(Source::Generated(recipe)) => {
                let known = recipe.check().map_or(&[][..], |checked| checked.0.parameters);
                let control = |parameter: &Parameter| {
                    parameter_field(
                        self.state,
                        self.send,
                        field(StudyField::Generator(parameter.name)),
                        parameter,
                        &recipe.set,
                    )
                };
                let mut controls: Vec<Html> = known.iter().map(control).collect();
                controls.push(self.text(StudyField::FirstSeed, "First seed", recipe.seed.to_string()));
                let more = folded("More about the instances".into(), controls.split_off(known.len().min(1)));
                controls
                    .extend([self.text(StudyField::Part("instances"), "How many", own.instances.to_string()), more]);
                (&*recipe.generator, controls)
            }
            Some(source) => {
                choices.push(Choice::new(
                    LINKED,
                    if let Source::BuiltIn(id) = source { id } else { "The study's own instance" },
                ));
                (LINKED, Vec::new())
            }
        };
        choices.extend(
            GENERATORS.iter().map(|generator| Choice::new(generator.id, generator.name).under("A generated set")),
        );
        parts.insert(0, self.list(StudyField::Instances, "Instances", value, choices));
        if own.mode == Mode::TradeOff {
            let lambdas: Vec<String> = own.lambdas.iter().map(ToString::to_string).collect();
            let listed = if lambdas.is_empty() { Experiment::LAMBDAS.join(", ") } else { lambdas.join(", ") };
            parts.push(self.text(StudyField::Part("lambdas"), "Values of λ", listed));
        } else {
            let usual = if own.source.is_none() { shop.problem.objective().name() } else { "The instance's own" };
            let mut choices = vec![Choice::new("", usual)];
            choices
                .extend(Objective::ALL.map(|objective| Choice::new(objective.id(), objective.name()).under("Choose")));
            let list = self.list(StudyField::Objective, "Objective", own.objective.map_or("", Objective::id), choices);
            parts.push(labelled(self.state, &field(StudyField::Objective), "Objective", list));
            if own.objective == Some(Objective::MakespanTardyJobs) {
                parts.push(self.text(
                    StudyField::Part("lambda"),
                    "λ (optional)",
                    own.lambda.map_or(String::new(), |lambda| lambda.to_string()),
                ));
            }
        }
        section("Instances", parts)
    }

    fn entrant(&self, own: &Experiment, index: usize, entrant: &Entrant) -> Html {
        let of_family = |family: Family| {
            let members = ALGORITHMS.iter().filter(move |algorithm| algorithm.family == family);
            members.map(move |algorithm| Choice::new(algorithm.id, algorithm.name).under(family.name()))
        };
        let name = format!("algorithm {}", index + 1);
        let list = self.list(
            StudyField::Algorithm(index),
            &format!("Algorithm {}", index + 1),
            &entrant.algorithm,
            Family::ALL.into_iter().flat_map(of_family).collect(),
        );
        let fixed = parameters(entrant)
            .iter()
            .filter(|parameter| own.factors.iter().all(|factor| factor.name != parameter.name));
        let controls = fixed.map(|parameter| {
            parameter_field(
                self.state,
                self.send,
                field(StudyField::Parameter(index, parameter.name)),
                parameter,
                &entrant.set,
            )
        });
        let settings = folded(format!("Settings of {}", entrant.label()), controls.collect());
        self.removable(
            list,
            &name,
            (own.entrants.len() > 1).then_some(StudyAction::RemoveEntrant(index)),
            vec![settings],
        )
    }

    fn factor(&self, own: &Experiment, index: usize, factor: &Factor) -> Html {
        let known = own.entrants.first().map_or(&[][..], parameters);
        let is_free = |name: &str| name == factor.name || own.factors.iter().all(|other| other.name != name);
        let choices = known
            .iter()
            .filter(|parameter| is_free(parameter.name))
            .map(|parameter| Choice::new(parameter.name, parameter.label));
        let list =
            self.list(StudyField::Factor(index), &format!("Parameter {}", index + 1), &factor.name, choices.collect());
        let range = known
            .iter()
            .find(|parameter| parameter.name == factor.name)
            .map(|parameter| format!("Each is {}.", parameter.range()));
        let more = vec![
            self.text(StudyField::Levels(index), "Values", factor.levels.join(", ")),
            hint(range.unwrap_or_default()),
        ];
        self.removable(
            list,
            &format!("parameter {}", index + 1),
            (own.factors.len() > 1).then_some(StudyAction::RemoveFactor(index)),
            more,
        )
    }

    fn experiment(&self, own: &Experiment) -> Vec<Html> {
        let mut entrants: Vec<Html> =
            own.entrants.iter().enumerate().map(|(index, entrant)| self.entrant(own, index, entrant)).collect();
        if own.mode == Mode::Race || own.entrants.is_empty() {
            entrants.push(adding(vec![study_button(
                own.entrants.len() < own.mode.most_entrants(),
                "Add an algorithm",
                self.send,
                StudyAction::AddEntrant,
            )]));
        }
        let mut sections = vec![
            self.instances(own),
            section(if own.mode == Mode::Race { "Algorithms" } else { "Algorithm" }, entrants),
        ];
        if own.mode.most_factors() > 0 {
            let mut factors: Vec<Html> =
                own.factors.iter().enumerate().map(|(index, factor)| self.factor(own, index, factor)).collect();
            let most = own.mode.most_factors().min(own.entrants.first().map_or(0, |entrant| parameters(entrant).len()));
            factors.push(adding(vec![study_button(
                own.factors.len() < most,
                "Add a parameter",
                self.send,
                StudyAction::AddFactor,
            )]));
            sections.push(section("What varies", factors));
        }
        let (key, label, amount) = match own.budget {
            Budget::Seconds(seconds) => ("time", "Seconds", seconds.to_string()),
            Budget::Evaluations(count) => ("evaluations", "Evaluations", count.to_string()),
            Budget::Default => ("evaluations", "Evaluations", String::new()),
        };
        let kinds = self.list(
            StudyField::BudgetKind,
            "Budget",
            key,
            vec![Choice::new("evaluations", "A count"), Choice::new("time", "A time")],
        );
        let budget = vec![
            labelled(self.state, &field(StudyField::BudgetKind), "Budget", kinds),
            self.text(StudyField::Part(key), label, amount),
            self.text(StudyField::Part("seeds"), "Seeds", own.seeds.to_string()),
        ];
        sections.push(section("Each run", budget));
        sections
    }

    fn files(&self, preset: &Preset) -> Html {
        let send = self.send.clone();
        let onchange = move |event: Event| {
            let input = event.target_unchecked_into::<HtmlInputElement>();
            let files = input
                .files()
                .into_iter()
                .flat_map(|files| (0..files.length()).filter_map(move |index| files.get(index)));
            files.for_each(|file| read_file(file, &send));
            input.set_value("");
        };
        let choose = |_| {
            _ = document()
                .get_element_by_id("study-files")
                .inspect(|input| input.unchecked_ref::<HtmlInputElement>().click())
        };
        let status = match preset.files.len() {
            0 => "Without Carlier and Néron's files, it runs on generated look-alikes. Keep the files' names, such as j10c5a2.txt.".into(),
            count => format!("Files added: {count}. They stay in this browser, and travel in the study's link."),
        };
        let open = html! { <button type="button" onclick={choose}>{"Add files…"}</button> };
        let parts = vec![
            html! { <><p class="hint" role="status">{status}</p><input type="file" id="study-files" multiple=true hidden=true {onchange} /></> },
            adding(vec![
                open,
                study_button(!preset.files.is_empty(), "Remove them", self.send, StudyAction::ForgetFiles),
            ]),
            error(self.state, &field(StudyField::Files)),
        ];
        section("Instances", parts)
    }

    fn preset(&self, preset: &Preset) -> Vec<Html> {
        let sizes = Size::ALL.map(|size| {
            Choice::new(size.id(), size.pick("Tiny: a moment", "Quick: within a minute", "Full: the paper's design"))
        });
        let about = preset.size.pick(
            "Only a taste. Its figures mean little.",
            "Fewer instances and smaller budgets than the paper's.",
            "It can take hours. You can stop, close the page, and resume later.",
        );
        let mut more = vec![hint("Leave these empty for the size's own.")];
        if preset.files.is_empty() {
            more.push(self.text(
                StudyField::Part("replicates"),
                "Instances of each kind",
                preset.replicates.map_or(String::new(), |count| count.to_string()),
            ));
        }
        if preset.paper != Paper::Allahverdi {
            more.push(self.text(
                StudyField::Part("time-scale"),
                "Paper's time limits ×",
                preset.time_scale.map_or(String::new(), |scale| scale.to_string()),
            ));
        }
        let size = section(
            "Size",
            vec![
                self.list(StudyField::Size, "Size", preset.size.id(), sizes.into()),
                hint(about),
                folded("More".into(), more),
            ],
        );
        if preset.paper == Paper::Kahraman { vec![self.files(preset), size] } else { vec![size] }
    }
}

pub fn view(state: &State, send: &Send) -> Html {
    let form = Form { state, send };
    let sections = match &state.compare.form {
        Definition::Own(own) => form.experiment(own),
        Definition::Paper(preset) => form.preset(preset),
    };
    html! { <div class="sidebar open">{form.kind()}{for sections}</div> }
}
