//! The nodes on which a prior is fitted, each standing for some others.

use super::atoms::most_atoms;
use super::geometry::Geometry;
use crate::numeric::kernels::lanes::{Lanes, Vector};
use crate::numeric::linalg::Panels;
use crate::numeric::random::uniform_at;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Workspace};

/// So many members measure the scatter of a block to about 2%…
const BASE: usize = 4096;
/// …and these keep each atom of a larger prior from resting on a few.
const PER_ATOM: usize = 16;
/// With m members for each atom, chance adds about 1 / (m − 1) to the misfit.
const PER_TRIAL_ATOM: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct Members<'w> {
    len: usize,
    /// Empty if every node is a member, for itself.
    nodes: &'w [u32],
    weights: &'w [f32],
    /// Whether the weights are the inverses of chances, or else counts of nodes that are alike.
    pub(super) is_sample: bool,
}

pub(super) struct Member {
    pub(super) node: usize,
    /// The nodes that it stands for.
    pub(super) weight: f32,
    /// The nodes that each independent observation in it stands for.
    pub(super) span: f32,
}

/// What a sample is for.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Fit,
    /// To see whether a mixture is worth fitting.
    Trial,
}

impl Purpose {
    /// The members to expect.
    pub(super) fn size(self, nodes: usize, columns: usize) -> usize {
        let atoms = most_atoms(nodes, columns);
        match self {
            Self::Fit => BASE + PER_ATOM * atoms,
            Self::Trial => PER_TRIAL_ATOM * atoms,
        }
    }
}

impl<'w> Members<'w> {
    pub(super) fn all(len: usize) -> Self {
        Self {
            len,
            ..Self::listed(&[], &[], false)
        }
    }

    fn listed(nodes: &'w [u32], weights: &'w [f32], is_sample: bool) -> Self {
        Self {
            len: nodes.len(),
            nodes,
            weights,
            is_sample,
        }
    }

    /// The most members. A sample never reaches twice its expected size in practice.
    pub(super) fn most(nodes: usize, rank: usize) -> usize {
        nodes.min(if rank == 1 {
            usize::MAX
        } else {
            2 * Purpose::Fit.size(nodes, rank)
        })
    }

    pub(super) fn need(nodes: usize, rank: usize) -> Need {
        let most = Self::most(nodes, rank);
        Need::new().of::<u32>(most).of::<f32>(most).of::<f32>(nodes)
    }

    /// All of a small graph. In a large one, half of the chances are even, and half go by each
    /// node's share of the unit eigenvectors, so that no small community is missed.
    pub(super) fn sample(
        positions: &Panels,
        geometry: &Geometry,
        purpose: Purpose,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let (count, axes) = (positions.rows(), geometry.axes);
        let (size, most) = (
            purpose.size(count, axes.count),
            Self::most(count, axes.count),
        );
        if count <= size {
            return Ok(Self::all(count));
        }
        let (nodes, weights) = (ws.take(most)?, ws.take(most)?);
        let leverages = ws.scope().take::<f32>(count)?;
        let [total] = ctx.update_and_total(
            leverages,
            #[inline(always)]
            |node, leverage| {
                let mut squares = Lanes::ZERO;
                for (at, panel) in positions.panels().iter().enumerate() {
                    let weights = axes.gains[at] * axes.signs[at] * axes.reliabilities[at];
                    squares += panel[node] * panel[node] * weights;
                }
                let activity = positions.panels()[0][node].0[0];
                let scale = geometry.scales[node] * geometry.exposures.at(node);
                *leverage = (squares.sum() + activity * activity) * scale * scale;
                Vector([*leverage])
            },
        )?;
        let half = size as f32 / 2.0;
        let (even, per_leverage, mut len) = (half / count as f32, half / total as f32, 0);
        for (node, leverage) in leverages.iter().enumerate() {
            let chance = (even + per_leverage * leverage).min(1.0);
            if uniform_at(seed, node) < chance && len < most {
                (nodes[len], weights[len], len) = (node as u32, 1.0 / chance, len + 1);
            }
        }
        Ok(Self::listed(&nodes[..len], &weights[..len], true))
    }

    /// Groups the nodes whose activities round to one degree.
    pub(super) fn by_degree(
        positions: &Panels,
        geometry: &Geometry,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let (first, per_link) = (&*positions.panels()[0], 1.0 / geometry.unit());
        let degree = |row: &Lanes| ((row.0[0] * per_link + 0.5) as usize).min(first.len() - 1);
        let degrees = 1 + first.iter().map(degree).max().unwrap_or(0);
        let (nodes, weights) = (ws.filled(degrees, 0u32)?, ws.filled(degrees, 0.0)?);
        let counts = ws.scope().filled(degrees, 0u32)?;
        // The node nearest to the whole degree, whatever the order of the nodes.
        let gap = |row: &Lanes| (row.0[0] * per_link - degree(row) as f32).abs();
        for (node, row) in (0..).zip(first) {
            let at = degree(row);
            if counts[at] == 0 || gap(row) < weights[at] {
                (nodes[at], weights[at]) = (node, gap(row));
            }
            counts[at] += 1;
        }
        let mut len = 0;
        for (at, &count) in counts.iter().enumerate().filter(|(_, count)| **count > 0) {
            (nodes[len], weights[len], len) = (nodes[at], count as f32, len + 1);
        }
        Ok(Self::listed(&nodes[..len], &weights[..len], false))
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn get(&self, at: usize) -> Member {
        let node = self.nodes.get(at).map_or(at, |&node| node as usize);
        let weight = self.weights.get(at).map_or(1.0, |&weight| weight);
        let span = if self.is_sample { weight } else { 1.0 };
        Member { node, weight, span }
    }
}
