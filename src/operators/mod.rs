//! Crossover, mutation and selection, as pure functions of explicit cuts, masks, positions and draws.

mod crossover;
mod mutation;
mod selection;
#[cfg(test)]
mod tests;

pub use crossover::{Child, Crossover, Pattern, PatternKind, compatible_prefix, mapping_chain};
pub use mutation::{Move, Mutation};
pub use selection::{Selection, spin, tournament_winner, wheel_shares};
