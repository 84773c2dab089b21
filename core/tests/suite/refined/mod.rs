//! The refined estimator, against the probabilities that its graphs were drawn from.

mod accuracy;
mod blocks;
mod conventions;
mod kinds;
mod real;
mod reference;
mod steps;
mod surviving;
mod sweeps;

use lrgraphon_core::Options;

fn refined(rank: Option<usize>) -> Options {
    let mut options = Options::default();
    options.rank = rank;
    options
}
