//! Densities of small subgraphs, as a model predicts them and as a graph has them.

mod densities;
mod observed;
mod plug_in;
mod two_sided;

pub use densities::{Motifs, TwoSidedMotifs};

use crate::model::fitted::check_sizes;
use crate::{Error, Model};

impl Model<'_> {
    /// The bytes that [`Model::motif_densities`] and [`Model::two_sided_motifs`] need.
    pub fn motif_densities_workspace(
        nodes: usize,
        rank: usize,
        _threads: usize,
    ) -> Result<usize, Error> {
        check_sizes(nodes, rank)?;
        plug_in::need(nodes, rank)
            .or(two_sided::need(nodes, rank))
            .bytes()
    }
}
