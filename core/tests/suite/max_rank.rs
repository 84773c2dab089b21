//! The limit on the rank, which both estimators obey.

use crate::support::{Network, *};
use lrgraphon_core::*;

fn limited(mut options: Options, max_rank: usize) -> Options {
    options.max_rank = max_rank;
    options
}

#[test]
fn a_rank_above_32_must_be_allowed_first() {
    let is_taken = |rank, max_rank| {
        let mut options = limited(Options::default(), max_rank);
        options.rank = rank;
        fit_workspace(Shape::new(500, 5000), &options, 1).is_ok()
    };
    assert_eq!(Options::default().max_rank, 32);
    assert!(is_taken(Some(32), 32) && is_taken(Some(256), 256) && is_taken(None, 1));
    assert!(!is_taken(Some(33), 32) && !is_taken(None, 257) && !is_taken(None, 0));
}

#[test]
fn a_chosen_rank_stops_at_the_maximum_and_warns() {
    let table = [[0.85, 0.1, 0.1], [0.1, 0.25, 0.1], [0.1, 0.1, 0.6]];
    let network = Network::random(600, 1, blocks([200, 400, 600], table));
    for options in [Options::default(), moments(None)] {
        assert!(network.fit(&options).eigenvalues.len() > 1);
        let capped = network.fit(&limited(options, 1));
        assert!(capped.eigenvalues.len() == 1 && capped.warns(Warning::RankCapped));
    }
}
