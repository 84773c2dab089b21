//! Draws pairs with known chances.
//!
//! A uniform sample would hold almost no pair that looks like an edge. So most pairs are drawn as the
//! ends of short random walks. The evidence sums over just those walks, which gives each pair's chance.

use super::evidence::Evidence;
use super::paths::Walks;
use crate::numeric::random::uniform;
use crate::numeric::runtime::room;
use crate::{Error, Kind, Workspace};
use rand_core::RngCore;

room! {
    /// For each end of a pair, the running sum of the nodes' chances to be drawn on their own.
    pub(super) struct Ends<'w>(nodes: usize) {
        from: [f64; nodes + 1] = 0.0,
        to: [f64; nodes + 1] = 0.0,
    }
}

pub(super) struct Sampler<'a> {
    evidence: &'a Evidence<'a>,
    totals: [&'a [f64]; 2],
    /// The draws of two nodes on their own.
    apart: usize,
    /// Those of walks of one, two and three edges.
    walks: [usize; 3],
}

impl<'a> Sampler<'a> {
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
        let [apart, walks @ ..] = parts.map(|part| draws * part / parts.iter().sum::<usize>());
        let Ends { from, to } = Ends::take(evidence.skeleton.nodes(), ws)?;
        let totals = [end_totals(evidence, 0, from), end_totals(evidence, 1, to)];
        Ok(Self {
            evidence,
            totals,
            apart,
            walks,
        })
    }

    /// Visits pairs, with repeats. They may be edges, or pairs that cannot be linked.
    pub(super) fn draw(&self, rng: &mut impl RngCore, mut visit: impl FnMut(usize, usize)) {
        for _ in 0..self.apart {
            let [from, to] = self.totals.map(|totals| {
                let target = uniform(rng) * totals[totals.len() - 1];
                totals[1..totals.len() - 1].partition_point(|&total| total <= target)
            });
            visit(from, to);
        }
        let [of_one, of_two, of_three] = self.walks;
        let (lists, paths) = (self.evidence.skeleton.lists, &self.evidence.paths);
        let mut pick =
            |nodes: &[u32]| nodes[(rng.next_u64() % nodes.len() as u64) as usize] as usize;
        for _ in 0..of_one {
            let from = pick(lists.neighbours);
            visit(from, pick(lists.row(from)));
        }
        for _ in 0..of_two {
            let around = lists.row(pick(lists.neighbours));
            visit(pick(around), pick(around));
        }
        for _ in 0..of_three {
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
        let apart = self.apart as f32 * (alone(0, from) * alone(1, to)) as f32;
        let [of_one, of_two, of_three] = self.walks;
        let is_reverse = of_one > 0 && network.has_edge(to, from);
        let walked = (of_one as f32 * f32::from(is_reverse)
            + of_two as f32 * walks.allocation
            + of_three as f32 * walks.three_allocation)
            / self.evidence.skeleton.lists.neighbours.len().max(1) as f32;
        match network.kind {
            Kind::Undirected => 2.0 * (apart + walked),
            Kind::Directed => apart + walked,
            Kind::Bipartite(_) => apart + 2.0 * walked,
        }
    }
}

/// Half of the draws of an end are uniform, and half go by degree.
fn end_totals<'w>(evidence: &Evidence, end: usize, totals: &'w mut [f64]) -> &'w [f64] {
    let nodes = evidence.skeleton.nodes();
    let is_end = |node: &usize| match evidence.network.kind {
        Kind::Bipartite(sides) => usize::from(sides[*node]) == end,
        _ => true,
    };
    let degree = |node| f64::from(evidence.degrees(node, node)[end]);
    let count = (0..nodes).filter(is_end).count() as f64;
    let sum = (0..nodes).filter(is_end).map(degree).sum::<f64>();
    let by_degree = if sum > 0.0 { 0.5 } else { 0.0 };

    for node in 0..nodes {
        let chance = (1.0 - by_degree) / count + by_degree * degree(node) / sum.max(1.0);
        totals[node + 1] = totals[node] + if is_end(&node) { chance } else { 0.0 };
    }
    totals
}
