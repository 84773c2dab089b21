//! Fits at a given rank, against the models that drew the graphs.

use crate::support::{Network, *};
use lrgraphon_core::CountMethod::{Auto, Exact, Walks};
use lrgraphon_core::*;

const NODES: usize = 1000;

/// The mean squared error, in units of that of one noisy component: mean p (1 − p) · 2 / n.
fn relative_error(fitted: &Fitted, truth: impl Fn(usize, usize) -> f64) -> f64 {
    let (model, mut error, mut noise) = (fitted.model(NODES), 0.0, 0.0);
    for (i, j) in Network::with(NODES, |_, _| true).edges {
        error += (model.probability(i, j).unwrap() - truth(i, j)).powi(2);
        noise += truth(i, j) * (1.0 - truth(i, j)) * 2.0 / NODES as f64;
    }
    error / noise
}

#[test]
fn rank_one_is_the_scaled_product_of_degrees() {
    let network = Network::random(40, 1, |i, j| ((i + 5) * (j + 5)) as f64 / 2000.0);
    let degrees: Vec<_> = network
        .lists()
        .iter()
        .map(|list| list.len() as f64)
        .collect();
    let pairs = Network::with(40, |_, _| true).edges;
    let products: f64 = pairs.iter().map(|&(i, j)| degrees[i] * degrees[j]).sum();
    let fitted = network.fit(&moments(Some(1)));
    for (i, j) in pairs {
        let wanted = (network.edges.len() as f64 / products * degrees[i] * degrees[j]).min(1.0);
        assert_close(
            &[fitted.model(40).probability(i, j).unwrap()],
            &[wanted],
            1e-12,
        );
    }
}

#[test]
fn the_result_solves_the_moment_equations() {
    let table = [[0.85, 0.1, 0.1], [0.1, 0.25, 0.1], [0.1, 0.1, 0.6]];
    let network = Network::random(NODES, 1, blocks([333, 666, NODES], table));
    let falling = |len| (0..len).map(|k| (NODES - k) as f64).product::<f64>();
    for method in [Exact, Walks] {
        let counts = network.count(3, method).unwrap();
        let fitted = network.fit(&unguarded(Some(3), method));
        let (values, means) = (&fitted.eigenvalues, &fitted.report.means);
        assert!(fitted.report.converged && fitted.report.residual < 1e-12);
        assert_eq!(fitted.report.counts, Some(method));
        for k in 0..3 {
            let cycles: f64 = values.iter().map(|value| value.powi(k as i32 + 3)).sum();
            let ordered = counts.cycles[k] * 2.0 * (k + 3) as f64;
            assert_close(&[cycles], &[ordered / falling(k + 3)], 1e-10);
            let terms = values.iter().zip(means);
            let paths: f64 = terms
                .map(|(value, y)| value.powi(k as i32 + 1) * y * y)
                .sum();
            let counted: f64 = counts.paths[k..].iter().step_by(3).sum();
            // A negative yₖ², which the bias of walks can give, is reported as zero.
            if method == Exact {
                assert_close(&[paths], &[counted / falling(k + 2)], 1e-10);
            }
            let squares = fitted.components[k..].iter().step_by(3).map(|g| g * g);
            assert_close(&[squares.sum()], &[NODES as f64], 1e-10);
        }
    }
}

#[test]
fn eigenvalues_of_either_sign_are_found_at_the_noise_floor() {
    for table in [[[0.3, 0.05], [0.05, 0.45]], [[0.05, 0.5], [0.5, 0.15]]] {
        let truth = blocks([350, NODES], table);
        let fitted = Network::random(NODES, 2, truth).fit(&moments(Some(2)));
        let (a, b) = (0.35 * table[0][0], 0.65 * table[1][1]);
        let gap = ((a - b).powi(2) + 4.0 * 0.35 * 0.65 * table[0][1].powi(2)).sqrt();
        assert_close(
            &fitted.eigenvalues,
            &[(a + b + gap) / 2.0, (a + b - gap) / 2.0],
            0.03,
        );
        assert!(relative_error(&fitted, truth) < 2.0 * 1.3);
        assert_eq!(fitted.report.warnings, Warnings::default());
    }
}

#[test]
fn the_guard_drops_a_component_made_of_noise() {
    let truth = |i, j| ((i + 300) * (j + 300)) as f64 / 2e6;
    let network = Network::random(NODES, 3, truth);
    let (guarded, literal) = (
        network.fit(&moments(Some(2))),
        network.fit(&unguarded(Some(2), Auto)),
    );
    assert_eq!(
        (guarded.eigenvalues.len(), literal.eigenvalues.len()),
        (1, 2)
    );
    assert!(guarded.warns(Warning::GuardSteppedDown) && guarded.warns(Warning::RankLowered));
    assert!(!guarded.warns(Warning::InvisibleComponent));
    assert!(relative_error(&guarded, truth) < 1.2);
    assert!(relative_error(&guarded, truth) < relative_error(&literal, truth));
}

#[test]
fn equal_blocks_are_warned_of() {
    for groups in [2, 3, 4] {
        let chance = |i, j| if i % groups == j % groups { 0.4 } else { 0.1 };
        let network = Network::random(600, 4, chance);
        let asked = Some(groups);
        for options in [
            moments(None),
            moments(asked),
            unguarded(asked, Auto),
            unguarded(asked, Walks),
        ] {
            assert!(
                network.fit(&options).warns(Warning::InvisibleComponent),
                "{groups} {options:?}"
            );
        }
    }
}

#[test]
fn a_graph_without_structure_hides_nothing() {
    for seed in 0..20 {
        let network = Network::random(300, seed, |_, _| 0.02 + 0.04 * seed as f64);
        for options in [moments(None), moments(Some(2)), moments(Some(4))] {
            let fitted = network.fit(&options);
            assert_eq!(fitted.eigenvalues.len(), 1);
            assert!(
                !fitted.warns(Warning::InvisibleComponent),
                "{seed} {:?}",
                fitted.report
            );
        }
    }
}

#[test]
fn kernels_and_threads_change_no_bit() {
    let dense = Network::random(400, 5, blocks([150, 400], [[0.4, 0.05], [0.05, 0.5]]));
    for network in [dense, Network::with_hubs(800, 4000, 5)] {
        for options in [moments(None), unguarded(Some(5), Auto)] {
            let first = network.fit(&options);
            assert!(
                contexts()
                    .iter()
                    .all(|ctx| network.fit_in(&options, ctx) == first)
            );
        }
    }
}
