//! Choosing a parent from a population, by cost.

use crate::model::Cost;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    Roulette,
    /// With this many entrants.
    Tournament(usize),
}

/// Each member's share of the wheel. Shares grow with the lead over the worst member, so that zero and negative costs
/// work like any others. The worst keeps a small share.
pub fn wheel_shares(costs: &[Cost]) -> Vec<f64> {
    let (Some(&best), Some(&worst)) = (costs.iter().min(), costs.iter().max()) else { return Vec::new() };
    let floor = if best == worst { 1.0 } else { (worst - best).to_f64() / costs.len() as f64 };
    let weights: Vec<f64> = costs.iter().map(|&cost| (worst - cost).to_f64() + floor).collect();
    let total: f64 = weights.iter().sum();
    weights.iter().map(|weight| weight / total).collect()
}

/// The slice in which a draw from 0 to 1 lands.
pub fn spin(shares: &[f64], draw: f64) -> usize {
    let mut reached = 0.0;
    let lands = |share: &f64| {
        reached += share;
        draw < reached
    };
    shares.iter().position(lands).unwrap_or(shares.len() - 1)
}

/// The cheapest entrant; of equals, the first drawn.
pub fn tournament_winner(costs: &[Cost], entrants: &[usize]) -> usize {
    entrants.iter().copied().min_by_key(|&member| costs[member]).unwrap_or(0)
}
