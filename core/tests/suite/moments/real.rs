//! Counts and fits of published networks.

use super::sampled::assert_calibrated;
use crate::published::{blogs, school};
use crate::support::{Network, *};
use lrgraphon_core::CountMethod::{Auto, Exact, Walks};
use lrgraphon_core::*;

#[test]
fn the_known_cycles_are_counted_as_bits_and_as_lists() {
    let known = [
        (blogs(), [101_043, 5_171_257, 266_660_494]),
        (school(), [48_401, 1_678_496, 68_297_743]),
    ];
    for (network, cycles) in known {
        let Some(network) = network else { return };
        // Isolated nodes make a graph sparse, and a clique beside it makes it dense.
        let (nodes, extra) = (network.nodes, 400);
        let clique = Network::with(nodes + extra, |i, _| i >= nodes);
        let of_clique = clique.count(3, Exact).unwrap().exact.unwrap();
        let sparse = Network::new(4 * nodes, network.edges.clone());
        let dense = Network::new(nodes + extra, [network.edges, clique.edges].concat());
        for (network, added) in [(sparse, vec![0; 3]), (dense, of_clique)] {
            for (ctx, rank) in contexts().into_iter().flat_map(|ctx| [(ctx, 1), (ctx, 3)]) {
                let found = network.as_graph(|graph| count(graph, rank, Auto, 0, &ctx));
                let wanted: Vec<_> = (0..rank).map(|k| cycles[k] + added[k]).collect();
                assert_eq!(found.unwrap().exact.unwrap(), wanted);
            }
        }
    }
}

#[test]
fn walks_on_blogs_give_the_papers_eigenvalues() {
    let Some(mut network) = blogs() else { return };
    // All but one edge are in the largest component.
    let lists = network.lists();
    let inside: Vec<_> = (0..network.nodes)
        .filter(|&node| lists[node].len() + lists[lists[node][0]].len() > 2)
        .collect();
    let place = |node| inside.binary_search(&node).ok();
    let edges = network
        .edges
        .iter()
        .filter_map(|&(i, j)| place(i).zip(place(j)));
    network = Network::new(inside.len(), edges);
    assert_eq!(network.nodes, 1222);

    let found = network.fit(&unguarded(Some(2), Walks)).eigenvalues;
    assert!((found[0] - 0.0668).abs() < 1e-4 && (found[1] - 0.0326).abs() < 1e-4);
}

#[test]
fn the_school_has_no_real_solution_at_rank_two() {
    let Some(network) = school() else { return };
    let fitted = network.fit(&unguarded(Some(2), Exact));
    assert!(fitted.warns(Warning::NoRealSolution) && fitted.warns(Warning::RankLowered));
    let trial = &fitted.report.rank_trials[1];
    assert!(trial.residual > 1e-3 && (trial.eigenvalues[0] - trial.eigenvalues[1]).abs() < 1e-3);
}

#[test]
fn error_bars_cover_the_cycles_of_blogs() {
    if let Some(network) = blogs() {
        assert_calibrated(&network, 3);
    }
}
