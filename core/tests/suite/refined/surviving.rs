use super::refined;
use crate::degenerate::{degenerate, ring};
use crate::support::{Network, *};
use lrgraphon_core::*;

fn assert_survives(name: &str, network: &Network, rank: Option<usize>, tolerance: f64) {
    let (fitted, edges) = (network.fit(&refined(rank)), network.edges.len() as f64);
    let (model, case) = (
        fitted.model(network.nodes),
        format!("{name}, rank {rank:?}"),
    );
    assert!(fitted == network.fit(&refined(rank)), "{case}");
    assert_eq!(model.rank() == 0, edges == 0.0, "{case}");
    let lowered = edges > 0.0 && rank.is_some_and(|asked| model.rank() < asked);
    assert_eq!(fitted.warns(Warning::RankLowered), lowered, "{case}");
    let report = &fitted.report;
    let mut numbers = report
        .spectrum
        .iter()
        .chain(&report.noise_edge)
        .chain([&report.residual]);
    assert!(
        numbers.all(|x| x.is_finite()) && (0.0..=1.0).contains(&report.shrinkage),
        "{case}"
    );
    let size = Model::expected_edges_workspace(model.nodes(), model.rank(), 1);
    let expected = in_memory(size, |ws| model.expected_edges(&Context::new(), ws)).unwrap();
    assert!(
        (expected - edges).abs() <= tolerance * edges,
        "{expected} edges in {case}"
    );
}

#[test]
fn degenerate_graphs_get_a_finite_fit_with_their_edges() {
    for (name, network) in degenerate() {
        assert_survives(name, &network, None, 0.15);
        // At a rank that does not suit the graph, the clamp to [0, 1] moves the total.
        for rank in [1, 2, 3, 8, 32] {
            assert_survives(name, &network, Some(rank), 0.26);
        }
    }
}

#[test]
fn a_rank_above_the_graphs_own_is_lowered_to_it() {
    let complete = Network::with(30, |_, _| true);
    let bipartite = Network::with(60, |i, j| i < 15 && j >= 15);
    let ranks =
        [complete, bipartite].map(|network| network.fit(&refined(Some(5))).eigenvalues.len());
    assert_eq!(ranks, [1, 2]);
}

#[test]
fn more_nodes_than_16_bits_can_number() {
    assert_survives("long ring", &ring(70_000), None, 0.1);
    // The clique stands only a quarter above the ring's noise edge, so it is shrunk a little.
    let clique = Network::with(40, |_, _| true).edges.into_iter();
    let network = Network::new(270_000, clique.chain(ring(270_000).edges.split_off(40)));
    let fitted = network.fit(&refined(None));
    let chance = |i, j| fitted.model(270_000).probability(i, j).unwrap();
    assert!(chance(3, 4) > 0.8 && chance(3, 1000) < 1e-3);
    let star = Network::new(70_000, (1..70_000).map(|leaf| (0, leaf)));
    assert_survives("large star", &star, None, 0.1);
}

#[test]
fn every_graph_on_five_nodes_is_fitted() {
    for links in 0..1 << 10 {
        let network = Network::with(5, |i, j| links >> (j * (j - 1) / 2 + i) & 1 == 1);
        assert_survives("five nodes", &network, None, 0.2);
        assert_survives("five nodes", &network, Some(3), 0.3);
    }
}
