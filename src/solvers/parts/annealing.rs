//! The acceptance test of simulated annealing.

use crate::search::Search;
use crate::search::event::Acceptance;

/// Accepts a change that is no worse, and a worse one with probability exp(−`delta` ÷ `temperature`).
pub fn accept(search: &Search, delta: f64, temperature: f64) -> Acceptance {
    let draw = (delta > 0.0).then(|| search.random().unit());
    let probability = if delta > 0.0 { libm::exp(-delta / temperature) } else { 1.0 };
    Acceptance {
        delta,
        in_percent: false,
        temperature,
        probability,
        draw,
        accepted: draw.is_none_or(|draw| draw < probability),
    }
}

/// Geometric cooling from hot to cold, as `progress` goes from 0 to 1.
pub fn temperature_at((hot, cold): (f64, f64), progress: f64) -> f64 {
    hot * libm::pow(cold / hot, progress)
}
