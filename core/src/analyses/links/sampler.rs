//! Draws pairs with known chances.
//!
//! A uniform sample would hold almost no pair that looks like an edge. So most pairs are drawn as the
//! ends of short random walks. The evidence sums over just those walks, which gives each pair's chance.

use super::evidence::Evidence;
use super::paths::Walks;
use crate::numeric::random::uniform;
use crate::numeric::runtime::Need;
use crate::{Error, Kind, Workspace};
use rand_core::RngCore;

pub(super) struct Sampler<'a> {
    evidence: &'a Evidence<'a>,
    /// For each end of a pair, the running sum over the nodes of their chances to be drawn on their own.
    totals: [&'a [f64]; 2],
    /// The draws of two nodes on their own, and of walks of one, two and three edges.
    draws: [usize; 4],
}

impl<'a> Sampler<'a> {
    pub(super) fn need(nodes: usize) -> Need {
        Need::new().of::<f64>(nodes + 1).of::<f64>(nodes + 1)
    }

    pub(super) fn new<'w: 'a>(
        evidence: &'a Evidence,
        draws: usize,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        // A walk of one edge can be an arc's reverse. One of two edges never crosses between sides.
        let parts = match evidence.network.kind {
            _ if evidence.network.graph.edges() == 0 => [1, 0, 0, 0],
            Kind::Undirected => [4, 0, 3, 2],
            Kind::Directed => [4, 2, 3, 2],
            Kind::Bipartite(_) => [4, 0, 0, 3],
        };
        let draws = parts.map(|part| draws * part / parts.iter().sum::<usize>());
        let totals = [end_totals(evidence, 0, ws)?, end_totals(evidence, 1, ws)?];
        Ok(Self {
            evidence,
            totals,
            draws,
        })
    }

    /// Visits pairs, with repeats. They may be edges, or pairs that cannot be linked.
    pub(super) fn draw(&self, rng: &mut impl RngCore, mut visit: impl FnMut(usize, usize)) {
        for _ in 0..self.draws[0] {
            let [from, to] = self.totals.map(|totals| {
                let target = uniform(rng) * totals[totals.len() - 1];
                totals[1..totals.len() - 1].partition_point(|&total| total <= target)
            });
            visit(from, to);
        }
        let (lists, paths) = (self.evidence.skeleton.lists, &self.evidence.paths);
        let mut pick =
            |nodes: &[u32]| nodes[(rng.next_u64() % nodes.len() as u64) as usize] as usize;
        for _ in 0..self.draws[1] {
            let from = pick(lists.neighbours);
            visit(from, pick(lists.row(from)));
        }
        for _ in 0..self.draws[2] {
            let around = lists.row(pick(lists.neighbours));
            visit(pick(around), pick(around));
        }
        for _ in 0..self.draws[3] {
            let first = pick(lists.neighbours);
            let second = pick(lists.row(first));
            if paths.passage(first) * paths.passage(second) > 0.0 {
                visit(pick(lists.row(first)), pick(lists.row(second)));
            }
        }
    }

    /// How often a pair that is no edge is drawn, on average.
    pub(super) fn expected_draws(&self, from: usize, to: usize, walks: Walks) -> f32 {
        let network = &self.evidence.network;
        let alone = |end: usize, node: usize| self.totals[end][node + 1] - self.totals[end][node];
        let apart = self.draws[0] as f32 * (alone(0, from) * alone(1, to)) as f32;
        let is_reverse = self.draws[1] > 0 && network.has_edge(to, from);
        let walked = (self.draws[1] as f32 * f32::from(is_reverse)
            + self.draws[2] as f32 * walks.allocation
            + self.draws[3] as f32 * walks.three_allocation)
            / self.evidence.skeleton.lists.neighbours.len().max(1) as f32;
        match network.kind {
            Kind::Undirected => 2.0 * (apart + walked),
            Kind::Directed => apart + walked,
            Kind::Bipartite(_) => apart + 2.0 * walked,
        }
    }
}

/// Half of the draws of an end are uniform, and half go by degree.
fn end_totals<'w>(
    evidence: &Evidence,
    end: usize,
    ws: &mut Workspace<'w>,
) -> Result<&'w [f64], Error> {
    let nodes = evidence.skeleton.nodes();
    let is_end = |node: &usize| match evidence.network.kind {
        Kind::Bipartite(sides) => usize::from(sides[*node]) == end,
        _ => true,
    };
    let degree = |node| f64::from(evidence.degrees(node, node)[end]);
    let count = (0..nodes).filter(is_end).count() as f64;
    let sum = (0..nodes).filter(is_end).map(degree).sum::<f64>();
    let by_degree = if sum > 0.0 { 0.5 } else { 0.0 };
    let totals = ws.filled(nodes + 1, 0.0)?;
    for node in 0..nodes {
        let chance = (1.0 - by_degree) / count + by_degree * degree(node) / sum.max(1.0);
        totals[node + 1] = totals[node] + if is_end(&node) { chance } else { 0.0 };
    }
    Ok(totals)
}
