//! Whether several observations of a network differ by more than chance.
//!
//! If they have common probabilities then, given how often a pair was linked, its links fall on the
//! observations at random. The model knows only those totals, so the test holds however well it fits.

use crate::estimate::Estimate;
use crate::numeric::kernels::record;
use crate::numeric::runtime::{BLOCK, room};
use crate::{Context, Error, Network, Observation, Workspace};
use libm::sqrt;

/// A standard normal number passes this once in a thousand draws.
pub(super) const SIGNIFICANT: f64 = 3.09;

/// How far each node's links, summed by the components of their other ends, vary between the
/// observations beyond chance: in standard errors of the mean over the nodes.
pub(super) fn difference(
    network: &Network,
    estimate: &Estimate,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<f64, Error> {
    let (ws, observations) = (&mut ws.scope(), network.observations());
    let (nodes, rank) = (observations[0].graph.nodes(), estimate.eigenvalues.len());
    let mut scratch = Scratch::take(nodes, rank, ws)?;
    // The first square keeps rounding from counting as evidence.
    let (mut total, mut squares) = (0.0, 1.0);
    for node in 0..nodes {
        if node % BLOCK == 0 {
            ctx.report(node as f64 / nodes as f64)?;
        }
        let excess = scratch.excess(observations, node, estimate.components);
        (total, squares) = (total + excess, squares + excess * excess);
    }
    Ok(total / sqrt(squares))
}

record! {
    /// Of one component, summed over a node's links.
    #[derive(Default)]
    struct Sums {
        mean: f64,
        variance: f64,
        offset: f64,
        scatter: f64,
    }
}

room! {
    pub(super) struct Scratch<'w>(graph_nodes: usize, rank: usize) {
        /// For each other node, the share of the observations of the pair that have a link.
        shares: [f64; graph_nodes] = 0.0,
        /// The nodes whose share is not 0.
        linked: [u32; graph_nodes],
        sums: [Sums; rank],
    }
}

impl Scratch<'_> {
    /// The sum over the components of scatter / variance − 1. By chance its mean is 0, and it is
    /// uncorrelated with that of any other node.
    fn excess(&mut self, observations: &[Observation], node: usize, components: &[f64]) -> f64 {
        let (rank, mut count) = (self.sums.len(), 0);
        let row = |other: usize| &components[other * rank..][..rank];
        let shift = |sums: &mut [Sums], other: usize, times: f64| {
            (sums.iter_mut().zip(row(other))).for_each(|(sums, x)| sums.offset += times * x);
        };
        for one in observations {
            one.graph.for_each_neighbour(node, |other| {
                if self.shares[other] == 0.0 {
                    (self.linked[count], count) = (other as u32, count + 1);
                }
                self.shares[other] += 1.0;
            });
        }
        let linked = || self.linked[..count].iter().map(|&other| other as usize);
        let has_gaps = !observations.iter().all(Observation::is_whole);
        let misses = |one: &Observation, other| !one.is_whole() && !one.has_cell(node, other);
        self.sums.fill(Sums::default());
        for other in linked() {
            let partial = observations.iter().take_while(|_| has_gaps);
            let trials = observations.len() - partial.filter(|one| misses(one, other)).count();
            let (links, share) = (self.shares[other], self.shares[other] / trials as f64);
            for (sums, x) in self.sums.iter_mut().zip(row(other)) {
                sums.mean += share * x;
                sums.variance += links * (1.0 - share) * x * x;
            }
            self.shares[other] = share;
        }
        for one in observations
            .iter()
            .filter(|one| !one.is_absent(node % one.nodes()))
        {
            (self.sums.iter_mut()).for_each(|sums| sums.offset = -sums.mean);
            (one.graph).for_each_neighbour(node, |other| shift(self.sums, other, 1.0));
            for other in linked()
                .take_while(|_| !one.is_whole())
                .filter(|&other| misses(one, other))
            {
                shift(self.sums, other, self.shares[other]);
            }
            (self.sums.iter_mut()).for_each(|sums| sums.scatter += sums.offset * sums.offset);
        }
        linked().for_each(|other| self.shares[other] = 0.0);
        // Components have a mean square of 1, so a smaller variance is that of rounding.
        let varying = self.sums.iter().filter(|sums| sums.variance > f64::EPSILON);
        varying.map(|sums| sums.scatter / sums.variance - 1.0).sum()
    }
}
