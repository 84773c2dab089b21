//! Each step up to the denoiser against the reference. The denoiser's are beside its code.

use super::reference::{Reference, each, sum};
use super::refined;
use crate::support::*;

const NODES: usize = 150;

/// Cliques of many sizes that overlap, on a ring: like a real network, and unlike any mixture.
fn cliques(seed: u64) -> Network {
    let (mut uniform, mut edges) = (uniforms(seed), Vec::new());
    for size in [12, 15, 18, 21] {
        let members: Vec<_> = (0..size)
            .map(|_| (uniform() * NODES as f64) as usize)
            .collect();
        edges.extend(
            members
                .iter()
                .flat_map(|&i| members.iter().map(move |&j| (i, j))),
        );
    }
    edges.extend((0..NODES).map(|i| (i, (i + 1) % NODES)));
    Network::new(NODES, edges)
}

#[test]
fn eigenvalues_and_thresholds_are_those_of_the_dense_equations() {
    let table = [[0.7, 0.1, 0.2], [0.1, 0.05, 0.6], [0.2, 0.6, 0.3]];
    for seed in 0..3 {
        let drawn = Network::random(NODES, seed, blocks([40, 90, NODES], table));
        for network in [drawn, cliques(seed)] {
            let (reference, report) =
                (Reference::new(&network), network.fit(&refined(None)).report);
            let clear = reference.components.iter();
            let clear = clear.filter(|c| c.value.abs() > 1.05 * c.threshold);
            let (values, thresholds): (Vec<_>, Vec<_>) =
                clear.map(|c| (c.value, c.threshold)).unzip();
            assert!(values.len() >= 2 && report.spectrum.len() <= reference.components.len() + 3);
            assert_close(&report.spectrum[..1], &[reference.first_value], 2e-3);
            assert_close(&report.spectrum[1..=values.len()], &values, 0.02);
            assert_close(&report.noise_edge[1..=values.len()], &thresholds, 0.02);
        }
    }
}

#[test]
fn without_a_mixture_a_fit_is_the_shrunk_components_and_smoothed_activities_in_scaled_rows() {
    let square =
        |cell: &dyn Fn(usize, usize) -> f64| sum(NODES, |i| sum(NODES, |j| cell(i, j).powi(2)));
    for seed in 0..3 {
        let (reference, fitted) = (
            Reference::new(&cliques(seed)),
            cliques(seed).fit(&refined(None)),
        );
        let (shrunk, values) = (reference.shrunk_components(), &fitted.eigenvalues);
        let row = |node: usize| &fitted.components[node * values.len()..];
        let cell = |i, j| sum(values.len(), |k| values[k] * row(i)[k] * row(j)[k]);
        let whole: Vec<_> = (0..NODES).map(|i| each(NODES, |j| cell(i, j))).collect();
        // The fit is S (shrunk + φ φᵀ) S, where the diagonal S depends on the degree alone. Least
        // squares finds φ and S in turn.
        let (theta, lists) = (&reference.activities, cliques(seed).lists());
        let (mut scales, mut first) = (vec![1.0; NODES], vec![]);
        for _ in 0..40 {
            let rest = |i: usize, j: usize| whole[i][j] / (scales[i] * scales[j]) - shrunk[i][j];
            let image = each(NODES, |i| sum(NODES, |j| rest(i, j) * theta[j]));
            let length = sum(NODES, |i| image[i] * theta[i]).sqrt();
            first = each(NODES, |i| image[i] / length);
            let cell = |i: usize, j: usize| (shrunk[i][j] + first[i] * first[j]) * scales[j];
            let products = each(NODES, |i| sum(NODES, |j| cell(i, j) * whole[i][j]));
            let squares = each(NODES, |i| sum(NODES, |j| cell(i, j).powi(2)));
            scales = each(NODES, |i| {
                let alike = |x: &[f64]| {
                    sum(NODES, |j| {
                        f64::from(lists[j].len() == lists[i].len()) * x[j]
                    })
                };
                (scales[i] * alike(&products) / alike(&squares)).sqrt()
            });
        }
        let left = square(&|i, j| {
            whole[i][j] - scales[i] * scales[j] * (shrunk[i][j] + first[i] * first[j])
        });
        assert!(left < 0.003 * square(&|i, j| whole[i][j]), "{seed}: {left}");
        let moved = sum(NODES, |i| (first[i] - theta[i]).powi(2));
        assert!(
            moved < 0.05 * sum(NODES, |i| theta[i].powi(2)),
            "{seed}: {moved}"
        );
    }
}

#[test]
fn the_clamped_probabilities_add_up_to_the_edges() {
    for seed in 0..3 {
        for network in [cliques(seed), Network::with_hubs(NODES, 600, seed)] {
            let fitted = network.fit(&refined(None));
            let model = fitted.model(NODES);
            let expected = sum(NODES, |j| sum(j, |i| model.probability(i, j).unwrap()));
            assert_close(
                &[2.0 * expected],
                &[network.lists().concat().len() as f64],
                0.03,
            );
        }
    }
}
