//! The choice of the rank.

use crate::support::{Network, *};
use lrgraphon_core::CountMethod::Exact;
use lrgraphon_core::*;

fn paper_graph(id: usize, nodes: usize, seed: u64) -> Network {
    let (graphon, mut uniform) = (PaperGraphon::new(id).unwrap(), uniforms(!seed));
    let places: Vec<_> = (0..nodes).map(|_| uniform()).collect();
    Network::random(nodes, seed, |i, j| {
        graphon.value(places[i], places[j]).unwrap()
    })
}

#[test]
fn the_ranks_of_the_papers_graphons_are_found() {
    for (id, rank) in [(3, 1), (6, 2), (7, 3)] {
        for seed in 0..3 {
            let network = paper_graph(id, 1500, seed);
            let selection = network.select_rank(&moments(None));
            assert_eq!(selection.rank, rank, "{selection:?}");
            assert_eq!(selection.warnings, Warnings::default(), "{selection:?}");
            let tried: Vec<_> = selection
                .trials
                .iter()
                .map(|t| t.eigenvalues.len())
                .collect();
            assert!(tried.into_iter().eq(1..=rank + 1));
        }
    }
}

#[test]
fn a_fit_has_the_selected_rank_and_its_eigenvalues() {
    let network = paper_graph(6, 800, 1);
    let (selection, fitted) = (
        network.select_rank(&moments(Some(7))),
        network.fit(&moments(None)),
    );
    assert_eq!(
        fitted.eigenvalues,
        selection.trials[selection.rank - 1].eigenvalues[..]
    );
    assert_eq!(fitted.report.rank_trials, selection.trials);
    assert_eq!(
        fitted.components,
        network.fit(&moments(Some(selection.rank))).components
    );
}

#[test]
fn tau_sets_the_ratio_at_which_the_rank_stops() {
    // The eigenvalues of graphon 6 are 0.186 and 0.074.
    let (network, mut options) = (paper_graph(6, 1000, 1), moments(None));
    for (tau, rank) in [(0.5, 1), (0.3, 2)] {
        options.tau = tau;
        assert_eq!(network.select_rank(&options).rank, rank);
    }
}

#[test]
fn selection_stops_where_exact_counts_would_take_too_long() {
    let mut options = moments(None);
    options.counts = Exact;
    let selection = paper_graph(7, 1500, 1).select_rank(&options);
    assert_eq!(selection.rank, 3);
    assert!(selection.warnings.contains(Warning::RankCapped));
}
