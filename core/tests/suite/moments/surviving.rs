use crate::degenerate::{degenerate, ring};
use crate::support::{Network, *};
use lrgraphon_core::CountMethod::{Auto, Exact, Sampled, Walks};
use lrgraphon_core::*;

fn assert_survives(name: &str, network: &Network, options: &Options) {
    let (fitted, edges) = (network.fit(options), network.edges.len() as f64);
    let (model, case) = (fitted.model(network.nodes), format!("{name}, {options:?}"));
    assert!(fitted == network.fit(options), "{case}");
    assert_eq!(model.rank() == 0, edges == 0.0, "{case}");
    let report = &fitted.report;
    let tried = report.rank_trials.iter();
    let mut numbers = tried
        .flat_map(|t| t.eigenvalues.iter().chain([&t.residual]))
        .chain(&report.means);
    assert!(numbers.all(|x| x.is_finite()), "{case}");
    let lowered = edges > 0.0 && options.rank.is_some_and(|asked| model.rank() < asked);
    assert_eq!(fitted.warns(Warning::RankLowered), lowered, "{case}");
    if options.guarded {
        let size = Model::expected_edges_workspace(model.nodes(), model.rank(), 1);
        let expected = in_memory(size, |ws| model.expected_edges(&Context::new(), ws)).unwrap();
        assert!(
            (expected - edges).abs() <= 0.1 * edges,
            "{expected} edges in {case}"
        );
    }
}

#[test]
fn degenerate_graphs_get_a_finite_fit_with_their_edges() {
    for (name, network) in degenerate() {
        for rank in [None, Some(1), Some(2), Some(3), Some(8)] {
            for counts in [Auto, Walks, Sampled] {
                let mut options = unguarded(rank, counts);
                assert_survives(name, &network, &options);
                options.guarded = true;
                assert_survives(name, &network, &options);
            }
        }
    }
}

#[test]
fn more_nodes_than_16_bits_can_number() {
    for rank in [None, Some(4)] {
        assert_survives("long ring", &ring(70_000), &moments(rank));
    }
}

#[test]
fn every_graph_on_five_nodes_is_fitted() {
    for links in 0..1 << 10 {
        let network = Network::with(5, |i, j| links >> (j * (j - 1) / 2 + i) & 1 == 1);
        assert_survives("five nodes", &network, &moments(None));
        assert_survives("five nodes", &network, &unguarded(Some(3), Exact));
    }
}

#[test]
fn rounding_is_no_component_even_unguarded() {
    for nodes in [10, 20, 30, 50] {
        let fitted = Network::with(nodes, |_, _| true).fit(&unguarded(Some(3), Exact));
        assert!(fitted.eigenvalues.len() == 1 && fitted.warns(Warning::RankLowered));
    }
}
