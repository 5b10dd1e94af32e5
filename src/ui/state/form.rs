//! What typing into a field, or choosing from a list, does.

use super::shop::Purpose;
use super::{Field, State, Transport};
use crate::formats::{Source, parse_order};
use crate::instances::Recipe;
use crate::solvers::{Budget, Parameter, Settings, find};
use crate::worker::protocol::{Input, Landmark};

pub const SPEEDS: [f64; 7] = [0.25, 0.5, 1.0, 2.0, 4.0, 16.0, 64.0];

pub const JUMPS: [(Landmark, &str); 6] = [
    (Landmark::Move, "Next move"),
    (Landmark::Crossover, "Next crossover"),
    (Landmark::Mutation, "Next mutation"),
    (Landmark::Insertion, "Next insertion"),
    (Landmark::Generation, "Next generation"),
    (Landmark::Improvement, "Next improvement"),
];

pub fn parse_seed(text: &str) -> Result<u64, String> {
    text.parse().map_err(|_| format!("the seed must be a whole number from 0 up, not \"{text}\""))
}

/// The list with this parameter changed. Defaults are left out, which keeps links short.
pub fn with_value(
    set: &[(String, String)],
    known: &[Parameter],
    name: &str,
    text: &str,
) -> Result<Vec<(String, String)>, String> {
    let mut set: Vec<(String, String)> = set.iter().filter(|given| given.0 != name).cloned().collect();
    let text = text.replace(',', ".");
    if let Some(parameter) =
        known.iter().find(|parameter| parameter.name == name && parameter.default != text && !text.is_empty())
    {
        parameter.check(&text)?;
        set.push((name.into(), text));
    }
    Ok(set)
}

impl State {
    pub(super) fn set(&mut self, field: Field, text: &str) {
        self.errors.remove(&field);
        if let Err(cause) = self.try_set(&field, text.trim()) {
            self.fail(field, cause);
        }
    }

    pub(super) fn change_settings(&mut self, settings: Settings) {
        if settings != self.settings {
            self.restart();
            self.settings = settings;
        }
    }

    fn try_set(&mut self, field: &Field, text: &str) -> Result<(), String> {
        let (goal, settings) = (self.shop.problem.goal(), self.settings.clone());
        let index = text.parse::<usize>().ok();
        match *field {
            Field::Instance => {
                let source = self
                    .recent
                    .find(text)
                    .map_or_else(|| Source::BuiltIn(text.into()), |recent| Source::Data(recent.data.clone()));
                self.load(Input::Source(source), Purpose::Choice);
            }
            Field::Pick => self.reread(|options| (options.pick, options.layout) = (Some(text.into()), None)),
            Field::Objective => self.set_goal(goal.with(Some(text.parse()?), None))?,
            Field::Lambda => self.set_goal(goal.with(None, Some(text.replace(',', ".").parse()?)))?,
            Field::Algorithm => {
                let start = settings.start.filter(|_| find(text).is_ok_and(|algorithm| !algorithm.is_constructive()));
                self.errors.retain(|field, _| !matches!(field, Field::Parameter(_)));
                self.notices.clear();
                self.change_settings(Settings { algorithm: find(text)?.id.into(), set: Vec::new(), start, ..settings });
            }
            Field::Parameter(name) => {
                let set = with_value(&settings.set, find(&settings.algorithm)?.parameters, name, text)?;
                self.change_settings(Settings { set, ..settings });
            }
            Field::Seed => self.change_settings(Settings { seed: parse_seed(text)?, ..settings }),
            Field::BudgetKind => {
                let budget =
                    [Budget::Default, Budget::Seconds(5.0), Budget::Evaluations(100_000)][index.unwrap_or(0).min(2)];
                self.errors.remove(&Field::Budget);
                self.change_settings(Settings { budget, ..settings });
            }
            Field::Budget => {
                let budget = if matches!(settings.budget, Budget::Seconds(_)) {
                    Budget::seconds(&text.replace(',', "."))
                } else {
                    Budget::evaluations(text)
                }?;
                self.change_settings(Settings { budget, ..settings });
            }
            Field::Speed => self.options.speed = index.unwrap_or(0).min(SPEEDS.len() - 1),
            Field::Jump => index
                .and_then(|index| JUMPS.get(index))
                .into_iter()
                .for_each(|jump| self.transport(Transport::Jump(jump.0))),
            Field::Timeline if settings.check(&self.shop.problem).is_ok() => self.seek(text.parse().unwrap_or(0)),
            Field::Timeline => {}
            Field::Order => self.arrange(parse_order(&self.shop.instance, text)?),
            Field::Prediction => self.predict(text)?,
            Field::Generator => {
                self.errors.retain(|field, _| !matches!(field, Field::GeneratorParameter(_)));
                self.recipe = Recipe { seed: self.recipe.seed, ..Recipe::new(text) };
            }
            Field::GeneratorParameter(name) => {
                self.recipe.set = with_value(&self.recipe.set, self.recipe.check()?.0.parameters, name, text)?
            }
            Field::GeneratorSeed => self.recipe.seed = parse_seed(text)?,
            Field::Name | Field::Sheet | Field::SheetStage | Field::SetupMode | Field::Cell(..) => {
                self.set_in_editor(field, text)
            }
            Field::Bench(part) => self.set_in_bench(part, text),
            Field::Study(part) => self.set_in_study(part, text)?,
            Field::TaskAnswer => self.check_task(text)?,
        }
        Ok(())
    }
}
