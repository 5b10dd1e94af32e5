//! Picks an algorithm for the problem at hand.

use super::local::flvg;
use super::parameters::DISPATCH;
use super::{Algorithm, End, Family, Parameters};
use crate::search::Search;

pub const AUTO: Algorithm = Algorithm {
    id: "auto",
    name: "Automatic",
    family: Family::Automatic,
    summary: "The best method that we know for this problem.",
    citation: "This project",
    reconstruction: false,
    assumed: "",
    needs: &[],
    end: End::Budget,
    parameters: &[DISPATCH],
    pseudo_code: flvg::FLVG.pseudo_code,
};

pub async fn solve(search: &Search, parameters: &Parameters) {
    flvg::solve(search, parameters).await;
}
