//! Sampled cycle totals: seeded, unbiased, and with honest standard errors.

use crate::support::{Network, *};
use lrgraphon_core::CountMethod::{Auto, Exact, Sampled, Walks};
use lrgraphon_core::*;

const SEEDS: u64 = 60;

/// Checks the bias and the coverage of two standard errors, at every length.
pub fn assert_calibrated(network: &Network, rank: usize) {
    let truth = network
        .count(rank, if rank > 3 { Walks } else { Exact })
        .unwrap();
    let samples: Vec<_> = network.as_graph(|graph| {
        let sample = |seed| count(graph, rank, Sampled, seed, &Context::new()).unwrap();
        (0..SEEDS).map(sample).collect()
    });
    for (k, truth) in truth.cycles.iter().enumerate() {
        let mean = |of: &dyn Fn(f64, f64) -> f64| {
            let each = samples.iter().map(|s| of(s.cycles[k] - truth, s.errors[k]));
            each.sum::<f64>() / SEEDS as f64
        };
        let (spread, stated) = (
            mean(&|miss, _| miss * miss),
            mean(&|_, error| error * error),
        );
        let covered = mean(&|miss, error| f64::from(miss.abs() <= 2.0 * error));
        let case = format!(
            "length {}: {covered} covered, {spread} against {stated}",
            k + 3
        );
        assert!(
            mean(&|miss, _| miss).abs() < 3.5 * (spread / SEEDS as f64).sqrt(),
            "{case}"
        );
        assert!(
            covered >= 0.8 && (0.4..2.5).contains(&(stated / spread)),
            "{case}"
        );
        let outliers = mean(&|miss, error| f64::from(miss.abs() > 3.0 * error));
        assert!(outliers < 0.07, "{case}");
        assert!(spread.sqrt() < 0.1 * truth, "{case}");
    }
}

fn dense() -> Network {
    Network::random(601, 1, blocks([250, 601], [[0.2, 0.05], [0.05, 0.3]]))
}

#[test]
fn error_bars_cover_the_exact_cycles() {
    assert_calibrated(&dense(), 3);
    assert_calibrated(&Network::with_hubs(2001, 12_000, 1), 3);
    assert_calibrated(&Network::with_hubs(2000, 12_000, 2), 1);
}

#[test]
fn error_bars_cover_the_closed_walks() {
    assert_calibrated(&dense(), 4);
    assert_calibrated(&Network::with_hubs(1000, 3000, 1), 6);
}

#[test]
fn the_seed_alone_decides_a_sample() {
    for network in [dense(), Network::with_hubs(1500, 6000, 1)] {
        network.as_graph(|graph| {
            for rank in [3, 5] {
                let first = count(graph, rank, Sampled, 7, &Context::new()).unwrap();
                assert_eq!((first.method, first.is_walks), (Sampled, rank > 3));
                for ctx in contexts() {
                    assert!(count(graph, rank, Sampled, 7, &ctx).unwrap() == first);
                }
                let other = count(graph, rank, Sampled, 8, &Context::new()).unwrap();
                assert_ne!(other.cycles, first.cycles);
            }
        });
    }
}

#[test]
fn paths_stay_exact_while_triangles_are_cheap() {
    let network = Network::with_hubs(1500, 6000, 1);
    let paths = |method| network.count(3, method).unwrap().paths;
    assert!(paths(Sampled) == paths(Exact));
}

#[test]
fn a_small_graph_is_counted_whole() {
    let network = Network::random(30, 1, |_, _| 0.4);
    let sampled = network.count(3, Sampled).unwrap();
    assert_eq!(sampled.cycles, network.count(3, Exact).unwrap().cycles);
    assert_eq!(sampled.errors, [0.0; 3]);
}

#[test]
fn auto_samples_the_walks_around_a_hub_and_says_so() {
    let leaves = 100_000;
    let star = Network::new(leaves + 1, (0..leaves).map(|leaf| (leaf, leaves)));
    let found = star.count(4, Auto).unwrap();
    let pairs = |length: i32| (leaves as f64).powi(length / 2) / f64::from(length);
    assert_eq!(found.method, Sampled);
    assert_close(&found.cycles, &[0.0, pairs(4), 0.0, pairs(6)], 1e-12);

    let fitted = star.fit(&moments(Some(4)));
    assert!(fitted.warns(Warning::SampledCounts));
    assert_eq!(fitted.report.counts, Some(Sampled));
    assert_eq!(fitted.report.cycle_errors.len(), 4);
}

#[test]
fn a_fit_from_a_sample_is_near_the_exact_one() {
    let network = Network::random(1500, 1, blocks([600, 1500], [[0.3, 0.05], [0.05, 0.4]]));
    let eigenvalues = |counts| network.fit(&unguarded(Some(2), counts)).eigenvalues;
    assert_close(&eigenvalues(Sampled), &eigenvalues(Exact), 0.1);
}
