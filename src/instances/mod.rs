//! Instances that need no file: worked examples, Taillard's set and the papers' generators.

mod examples;
mod generators;
mod recipe;
pub mod taillard;
#[cfg(test)]
mod tests;

pub use examples::EXAMPLES;
pub use generators::{GENERATORS, Generator};
pub use recipe::Recipe;

use crate::model::Instance;

/// An example, or `ta001` to `ta120`.
pub fn built_in(id: &str) -> Option<Instance> {
    let id = id.to_lowercase();
    let spec = EXAMPLES
        .iter()
        .find(|example| example.id == id)
        .map(|example| example.spec())
        .or_else(|| taillard::spec(&id))?;
    Instance::build(&spec).ok().map(|(instance, _)| instance)
}
