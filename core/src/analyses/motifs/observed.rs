//! A network's own motif densities.

use super::{Motifs, TwoSidedMotifs};
use crate::{
    Context, CountMethod, Error, Graph, Kind, Network, NetworkShape, Observation, Shape, Workspace,
    count_subgraphs, count_subgraphs_workspace,
};

/// The rank whose counts reach 5-cycles.
const RANK: usize = 3;
/// The rank whose counts reach 4-cycles.
const TWO_SIDED_RANK: usize = 2;

impl Graph<'_> {
    /// The bytes that [`Graph::motif_densities`] needs.
    pub fn motif_densities_workspace(shape: Shape, threads: usize) -> Result<usize, Error> {
        count_subgraphs_workspace(shape, RANK, threads)
    }

    /// Each motif's count over its count in the complete graph on these nodes. Cycles are sampled,
    /// with `seed`, where counting them would take too long.
    pub fn motif_densities(
        &self,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<Motifs, Error> {
        Network::from(*self).motif_densities(seed, ctx, ws)
    }
}

impl Network<'_> {
    /// The bytes that [`Network::motif_densities`] and [`Network::two_sided_motifs`] need.
    pub fn motif_densities_workspace(shape: NetworkShape, threads: usize) -> Result<usize, Error> {
        let rank = if shape.kind == Kind::Undirected {
            RANK
        } else {
            TWO_SIDED_RANK
        };
        count_subgraphs_workspace(shape.graph(), rank, threads)
    }

    /// As [`Graph::motif_densities`], for an undirected network. Counts are summed over the
    /// observations, each on the nodes that it has. Other unobserved pairs are refused.
    pub fn motif_densities(
        &self,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<Motifs, Error> {
        Motifs::check(self.kind())?;
        let (densities, sampled) = self.pooled(RANK, seed, ctx, ws, |one, cycles| {
            let nodes = present(one, 0).count() as f64;
            let star = |arms| {
                [
                    stars(one.graph.degrees().iter(), arms),
                    falling(nodes, arms + 1),
                ]
            };
            let cycle = |len: u32| {
                [
                    f64::from(2 * len) * cycles[len as usize - 3],
                    falling(nodes, len),
                ]
            };
            [star(1), star(2), star(3), cycle(3), cycle(4), cycle(5)]
        })?;
        Ok(Motifs::new(densities, sampled))
    }

    /// As [`Network::motif_densities`], for a directed or bipartite network.
    pub fn two_sided_motifs(
        &self,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<TwoSidedMotifs, Error> {
        TwoSidedMotifs::check(self.kind())?;
        let (densities, sampled) = self.pooled(TWO_SIDED_RANK, seed, ctx, ws, |one, cycles| {
            let [height, width] = [0, 1].map(|side| present(one, side).count() as f64);
            let places = |rows, columns| match one.kind {
                Kind::Directed => falling(height, rows + columns),
                _ => falling(height, rows) * falling(width, columns),
            };
            let (degrees, mut returned) = (one.graph.degrees(), 0.0);
            if one.kind == Kind::Directed {
                for i in present(one, 0) {
                    let count = |j| returned += f64::from(one.has_edge(j - one.nodes(), i));
                    one.graph.for_each_neighbour(i, count);
                }
            }
            [
                [one.graph.edges() as f64, places(1, 1)],
                [stars(present(one, 0).map(|i| &degrees[i]), 2), places(1, 2)],
                [
                    stars(present(one, 1).map(|j| &degrees[one.receiver(j)]), 2),
                    places(2, 1),
                ],
                [4.0 * cycles[1], places(2, 2)],
                [returned, places(1, 1)],
            ]
        })?;
        Ok(TwoSidedMotifs::new(densities, self.kind(), sampled))
    }

    /// Densities over all observations, and whether any cycles were sampled. From an observation
    /// and its cycles, `count` gives each motif's copies and the places where one could be.
    fn pooled<const N: usize>(
        &self,
        rank: usize,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace,
        count: impl Fn(&Observation, &[f64]) -> [[f64; 2]; N],
    ) -> Result<([f64; N], bool), Error> {
        let (all, mut totals, mut sampled) = (self.observations(), [[0.0; 2]; N], false);
        if all.iter().any(|one| one.unobserved.is_some()) {
            return Err(Error::InvalidArgument(
                c"motifs cannot be counted in a network with unobserved pairs; use its model's",
            ));
        }
        for (done, one) in all.iter().enumerate() {
            let [from, to] = [done, done + 1].map(|done| done as f64 / all.len() as f64);
            let (ctx, ws) = (&ctx.part(from, to), &mut ws.scope());
            let counts = count_subgraphs(&one.graph, rank, CountMethod::Auto, seed, ctx, ws)?;
            sampled |= counts.method() == CountMethod::Sampled;
            for (total, more) in totals.iter_mut().zip(count(one, counts.cycles())) {
                *total = [total[0] + more[0], total[1] + more[1]];
            }
        }
        // A motif larger than the graph gives 0 / 0, which the clamp reads as zero.
        Ok((totals.map(|[copies, places]| copies / places), sampled))
    }
}

fn present(one: &Observation, side: usize) -> impl Iterator<Item = usize> {
    (0..one.nodes()).filter(move |&node| one.kind.is_on(side, node) && !one.is_absent(node))
}

fn stars<'a>(degrees: impl Iterator<Item = &'a u32>, arms: u32) -> f64 {
    degrees.map(|&degree| falling(degree.into(), arms)).sum()
}

/// The ways to pick `picks` of `total` things in order.
fn falling(total: f64, picks: u32) -> f64 {
    (0..picks)
        .map(|k| (total - f64::from(k)).max(0.0))
        .product()
}
