//! Whether a block model is all there is to a network. That decides how blocks are counted.

use super::arcs::{Arcs, IN, OUT, Tally};
use super::partition::Partition;
use libm::sqrt;

/// Standard errors by which a true block model may seem to fail a test.
const DEVIATIONS: f64 = 2.0;
/// Fitting labels and degrees lets simulated block models close up to 9% too many triangles.
const EXCESS_CLOSED: f64 = 1.1;
/// About so many arcs are enough to test the triangles.
const TESTED_ARCS: usize = 1 << 18;

pub(super) fn is_block_model(partition: &Partition, arcs: &Arcs) -> bool {
    has_its_triangles(partition, arcs) && spreads_evenly(partition, arcs)
}

/// Whether two neighbours of a node are linked no more often than their blocks and degrees say.
fn has_its_triangles(partition: &Partition, arcs: &Arcs) -> bool {
    let (volumes, network) = (partition.volumes(), arcs.network);
    let receivers = network.kind().receivers_from(network.nodes());
    // The arcs from the common neighbour are known, and count for no chance of another.
    let known = [f32::from(arcs.directions() == 1), 1.0];
    let share = |node: usize, way: usize| {
        let volume = volumes[usize::from(partition.labels[node])][way].max(1);
        f64::from(arcs.degrees[node][way] - known[way]) / volume as f64
    };
    let (mut closed, mut expected, all) = (0.0, 0.0, network.observations());
    for node in arcs.linked().step_by(network.edges() / TESTED_ARCS + 1) {
        let mut last = None;
        all[0].graph.for_each_neighbour(node, |end| {
            let j = end - receivers;
            if let Some(i) = last.replace(j) {
                let [r, s] = [i, j].map(|node| usize::from(partition.labels[node]));
                let links = partition.between(r, s, OUT) as f64 * share(i, OUT) * share(j, IN);
                expected += links.min(all.len() as f64);
                closed += all.iter().filter(|one| one.has_edge(i, j)).count() as f64;
            }
        });
    }
    closed <= EXCESS_CLOSED * expected + DEVIATIONS * sqrt(expected)
}

/// Whether nodes spread their arcs over the blocks as evenly as a block model has them do.
/// There the counts k of a node of degree d are multinomial, with its block's shares p, so
/// Σ k (k − 1) / p has the mean d (d − 1): the test of Potthoff and Whittinghill (1966).
fn spreads_evenly(partition: &Partition, arcs: &Arcs) -> bool {
    let (volumes, mut tally) = (partition.volumes(), Tally::EMPTY);
    let (mut sum, mut squares) = (0.0, 0.0);
    for direction in [OUT, IN].into_iter().take(arcs.directions()) {
        for node in arcs.linked().filter(|&i| arcs.degrees[i][direction] > 1.0) {
            tally.count(arcs, node, direction, partition.labels);
            let own = usize::from(partition.labels[node]);
            let pairs = tally.iter().map(|(block, count)| {
                let between = partition.between(own, block, direction) as f64;
                f64::from(count) * f64::from(count - 1) / between
            });
            let degree = f64::from(arcs.degrees[node][direction]);
            let scale = volumes[own][direction] as f64 / (degree - 1.0);
            let excess = pairs.sum::<f64>() * scale - degree;
            (sum, squares) = (sum + excess, squares + excess * excess);
        }
    }
    sum <= DEVIATIONS * sqrt(squares)
}
