//! Algorithms that learn from many orders: genetic algorithms, the immune system and ants.

pub mod ais;
pub mod ant_system;
mod breeding;
pub mod faco;
pub mod ga;
pub mod ga_allahverdi;
pub mod ga_kahraman;
pub mod ga_schaller;
mod members;
mod trails;
