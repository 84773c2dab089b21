//! Guards the accuracy on published networks, and its independence of the seed and the order.

use super::refined;
use crate::published::{blogs, school};
use crate::support::{Network, *};
use lrgraphon_core::RANK_LIMIT;

fn fit(network: &Network, seed: u64) -> Fitted {
    let mut options = refined(None);
    (options.max_rank, options.seed) = (RANK_LIMIT, seed);
    network.fit(&options)
}

fn pairs(nodes: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..nodes).flat_map(|j| (0..j).map(move |i| (i, j)))
}

#[test]
fn hidden_edges_rank_above_absent_pairs() {
    // An eigendecomposition at its best rank reaches 0.933 and 0.904.
    for (network, least) in [(blogs(), 0.935), (school(), 0.905)] {
        let Some(network) = network else { return };
        let (lists, nodes, mut uniform) = (network.lists(), network.nodes, uniforms(1));
        let is_edge = |&(i, j): &(usize, usize)| lists[i].binary_search(&j).is_ok();
        let (hidden, seen): (Vec<_>, Vec<_>) = pairs(nodes).partition(|_| uniform() < 0.1);
        let fitted = fit(&Network::new(nodes, seen.into_iter().filter(is_edge)), 0);
        let model = fitted.model(nodes);
        let (edges, others): (Vec<_>, Vec<_>) = hidden.into_iter().partition(is_edge);
        let [edges, mut others] = [edges, others].map(|pairs| {
            let chances = pairs.iter().map(|&(i, j)| model.probability(i, j).unwrap());
            chances.collect::<Vec<_>>()
        });
        others.sort_by(f64::total_cmp);
        let beaten =
            |&p: &f64| others.partition_point(|&q| q < p) + others.partition_point(|&q| q <= p);
        let auc = edges.iter().map(beaten).sum::<usize>() as f64
            / (2 * edges.len() * others.len()) as f64;
        assert!(auc > least, "{nodes} nodes: {auc}");
    }
}

#[test]
fn neither_the_seed_nor_the_order_of_the_nodes_moves_a_fit() {
    for network in [blogs(), school()] {
        let Some(network) = network else { return };
        let nodes = network.nodes;
        let shuffle = |node: usize| node * 7919 % nodes;
        let moved = network.edges.iter().map(|&(i, j)| (shuffle(i), shuffle(j)));
        let fits = [
            fit(&network, 0),
            fit(&network, 1),
            fit(&Network::new(nodes, moved), 0),
        ];
        let [first, reseeded, shuffled] = fits.each_ref().map(|fit| fit.model(nodes));
        let [mut square, mut by_seed, mut by_order] = [0.0; 3];
        for (i, j) in pairs(nodes) {
            let p = first.probability(i, j).unwrap();
            square += p * p;
            by_seed += (reseeded.probability(i, j).unwrap() - p).powi(2);
            by_order += (shuffled.probability(shuffle(i), shuffle(j)).unwrap() - p).powi(2);
        }
        let moves = [by_seed, by_order].map(|moved| (moved / square).sqrt());
        assert!(
            moves[0] < 0.04 && moves[1] < 0.04,
            "{nodes} nodes: {moves:?}"
        );
    }
}
