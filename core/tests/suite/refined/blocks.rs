//! Block models against an oracle that knows the blocks and takes their means.

use super::refined;
use crate::support::*;

const NODES: usize = 600;

/// The squared error of the fit, and of its means over the blocks, over the oracle's.
fn excess<const N: usize>(ends: [usize; N], table: [[f64; N]; N], rank: Option<usize>) -> [f64; 2] {
    let (chance, block) = (blocks(ends, table), |node| {
        ends.partition_point(|&end| end <= node)
    });
    let pairs = || (0..NODES).flat_map(|j| (0..j).map(move |i| (i, j)));
    let (mut ours, mut of_means, mut oracle) = (0.0, 0.0, 0.0);
    for seed in 0..8 {
        let network = Network::random(NODES, seed, chance);
        let (mut links, mut trials) = ([[0.0; N]; N], [[0.0; N]; N]);
        (network.edges.iter()).for_each(|&(i, j)| links[block(i)][block(j)] += 1.0);
        pairs().for_each(|(i, j)| trials[block(i)][block(j)] += 1.0);
        let fitted = network.fit(&refined(rank));
        let model = fitted.model(NODES);
        let mut expected = [[0.0; N]; N];
        pairs().for_each(|(i, j)| expected[block(i)][block(j)] += model.probability(i, j).unwrap());
        for (i, j) in pairs() {
            let [mean, fitted_mean]: [f64; 2] =
                [links, expected].map(|sums| sums[block(i)][block(j)] / trials[block(i)][block(j)]);
            of_means += (fitted_mean - chance(i, j)).powi(2);
            ours += (model.probability(i, j).unwrap() - chance(i, j)).powi(2);
            oracle += (mean - chance(i, j)).powi(2);
        }
    }
    [ours / oracle, of_means / oracle]
}

#[test]
fn clear_blocks_have_the_error_of_their_means() {
    let three = [[0.85, 0.1, 0.1], [0.1, 0.25, 0.1], [0.1, 0.1, 0.6]];
    let excesses = [
        excess([NODES], [[0.15]], None),
        excess([240, NODES], [[0.2, 0.05], [0.05, 0.3]], None),
        excess([240, NODES], [[0.05, 0.4], [0.4, 0.1]], None),
        excess([200, 400, NODES], three, None),
    ];
    assert!(
        excesses.iter().all(|&[excess, _]| excess < 1.3),
        "{excesses:?}"
    );
}

#[test]
fn a_weak_component_between_unlike_blocks_has_no_bias() {
    let [_, excess] = excess([150, NODES], [[0.7, 0.45], [0.45, 0.1]], None);
    assert!(excess < 1.3, "{excess}");
}

#[test]
fn a_rank_given_beyond_the_blocks_adds_no_noise() {
    let [excess, _] = excess([240, NODES], [[0.2, 0.05], [0.05, 0.3]], Some(5));
    assert!(excess < 1.5, "{excess}");
}
