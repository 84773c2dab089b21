//! Counts over ranges of rows, and fits from counts made elsewhere.

use crate::support::{Network, *};
use lrgraphon_core::CountMethod::{Auto, Exact, Sampled, Walks};
use lrgraphon_core::*;
use std::ops::Range;

fn share(
    graph: &Graph,
    rank: usize,
    method: CountMethod,
    rows: Range<usize>,
) -> Result<Counted, Error> {
    in_memory(count_subgraphs_workspace(graph.shape(), rank, 1), |ws| {
        count_rows(graph, rank, method, rows, &Context::new(), ws).map(Counted::from)
    })
}

fn sum(parts: &[Counted], field: impl Fn(&Counted) -> &[f64]) -> Vec<f64> {
    let total = |at| parts.iter().map(|part| field(part)[at]).sum();
    (0..field(&parts[0]).len()).map(total).collect()
}

fn fit_from(counts: &Counts, graph: Option<&Graph>, options: &Options) -> Result<Fitted, Error> {
    let shape = graph.map_or(Shape::new(counts.nodes(), 0), Graph::shape);
    in_memory(fit_counts_workspace(shape, options, 1), |ws| {
        fit_counts(counts, graph, options, &Context::new(), ws).map(Fitted::from)
    })
}

#[test]
fn shares_add_up() {
    for network in [
        Network::random(150, 1, |_, _| 0.06),
        Network::with_hubs(150, 300, 1),
    ] {
        network.as_graph(|graph| {
            for (rank, method) in (1..=5).flat_map(|rank| [(rank, Exact), (rank, Walks)]) {
                let whole = count(graph, rank, method, 0, &Context::new()).unwrap();
                let parts = [0..1, 1..1, 1..70, 70..150];
                let parts = parts.map(|rows| share(graph, rank, method, rows).unwrap());
                assert_eq!(sum(&parts, |part| &part.paths), whole.paths);
                assert_close(&sum(&parts, |part| &part.cycles), &whole.cycles, 1e-13);
            }
        });
    }
}

#[test]
fn a_share_needs_a_range_of_nodes_and_is_never_sampled() {
    Network::with(5, |_, _| true).as_graph(|graph| {
        let backwards = Range { start: 3, end: 2 };
        for (method, rows) in [(Auto, 0..6), (Auto, backwards), (Sampled, 0..5)] {
            let outcome = share(graph, 2, method, rows);
            assert!(matches!(outcome, Err(Error::InvalidArgument(_))));
        }
    });
}

#[test]
fn counts_made_elsewhere_give_the_same_fit() {
    let network = Network::random(500, 1, blocks([180, 500], [[0.4, 0.05], [0.05, 0.5]]));
    let (direct, counted) = (
        network.fit(&moments(Some(2))),
        network.count(3, Exact).unwrap(),
    );
    let counts = Counts::new(500, &counted.paths, &counted.cycles, false).unwrap();
    let with_graph = network.as_graph(|graph| fit_from(&counts, Some(graph), &moments(Some(2))));
    assert_eq!(with_graph.unwrap(), direct);
    for rank in [None, Some(2), Some(5)] {
        let alone = fit_from(&counts, None, &moments(rank)).unwrap();
        assert_eq!(alone.components, direct.components);
        assert_eq!(alone.warns(Warning::RankLowered), rank == Some(5));
    }
    let other = Network::with(500, |i, j| i + 1 == j);
    let mismatched = other.as_graph(|graph| fit_from(&counts, Some(graph), &moments(None)));
    assert!(matches!(mismatched, Err(Error::InvalidArgument(_))));
}

#[test]
fn impossible_counts_are_refused_or_survived() {
    let cases: [(&[f64], &[f64]); 5] = [
        (&[1.0; 3], &[]),
        (&[1.0; 2], &[0.0]),
        (&[1.0; 3], &[f64::NAN]),
        (&[1.0, -1.0, 1.0], &[0.0]),
        (&[1.0, 3.0, 1.0], &[0.0]),
    ];
    for (paths, cycles) in cases {
        let outcome = Counts::new(3, paths, cycles, false);
        assert!(matches!(outcome, Err(Error::InvalidArgument(_))));
    }
    let lonely = Counts::new(3, &[2.0, 0.0, 0.0], &[0.0], false).unwrap();
    assert!(fit_from(&lonely, None, &moments(None)).is_err());

    let mut uniform = uniforms(1);
    for _ in 0..300 {
        let mut wild = || (uniform() - 0.3).signum() * 10f64.powf(616.0 * uniform() - 308.0);
        let paths: Vec<_> = (0..6).flat_map(|_| [3.0, wild(), wild()]).collect();
        let counts = Counts::new(6, &paths, &[wild(), wild(), wild()], false).unwrap();
        for options in [moments(None), unguarded(Some(3), Auto)] {
            let report = fit_from(&counts, None, &options).unwrap().report;
            assert!(report.means.iter().all(|mean| mean.is_finite()));
        }
    }
}
