//! The likeliest missing links.

mod budget;
mod link;
mod screen;
mod search;
#[cfg(test)]
mod tests;

pub use link::Link;

use crate::model::fitted::check_sizes;

use crate::{Context, Error, Graph, Model, Network, Workspace};
use budget::Budget;

impl Model<'_> {
    /// The bytes that [`Model::missing_links`] needs.
    pub fn missing_links_workspace(
        nodes: usize,
        rank: usize,
        _threads: usize,
    ) -> Result<usize, Error> {
        check_sizes(nodes, rank)?;
        search::Room::need(nodes, 2, rank).bytes()
    }

    /// Fills `out` with the likeliest pairs that are not edges of `graph`, and returns how many
    /// there are. The likeliest comes first; ties go by `from`, then by `to`.
    ///
    /// The work is bounded: some seconds' worth, plus a share for each node, edge and result.
    /// Within that the list is exact. Past it the search skips pairs that could improve on the list
    /// only by little, and in the end all that are left. The list then has the likeliest of the
    /// pairs that were tried, still with their exact probabilities and the same on every run.
    pub fn missing_links(
        &self,
        graph: Option<&Graph>,
        out: &mut [Link],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<usize, Error> {
        let network = graph.map(|&graph| Network::from(graph));
        self.likeliest_outside(network.as_ref(), out, ctx, ws)
    }

    /// As [`Model::missing_links`], for the pairs that no observation of `network` links, be they
    /// observed or not. The two arcs between two nodes are separate pairs.
    pub fn network_missing_links(
        &self,
        network: &Network,
        out: &mut [Link],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<usize, Error> {
        self.likeliest_outside(Some(network), out, ctx, ws)
    }

    fn likeliest_outside(
        &self,
        network: Option<&Network>,
        out: &mut [Link],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<usize, Error> {
        network.map_or(Ok(()), |network| self.check_network(network))?;
        let pairs = self.kind().pairs(self.nodes(), |_| true);
        let edges = network.map_or(0, Network::linked_pairs);
        let count = (out.len() as u64).min(pairs - edges) as usize;
        if count == 0 {
            return Ok(0);
        }
        let budget = Budget::new(self.nodes(), edges + count as u64, self.rank());
        search::run(
            self,
            network,
            budget,
            &mut out[..count],
            ctx,
            &mut ws.scope(),
        )?;
        Ok(count)
    }
}
