//! A few weighted nodes that stand for all of them, in sums that have no closed form.

use super::bounds::{BoundingBox, HEAVIEST, weight};
use crate::model::fitted::Axis;
use crate::numeric::runtime::room;
use crate::{Error, Workspace};

/// Candidates for each member. A member stands for so many alike ones, which cuts the variance of
/// sums most of the way to that of a sample this much larger.
const CANDIDATES: usize = 16;

room! {
    /// Every node of a small model. Of a large one, a sample that favours nodes of high degree and
    /// is spread evenly over the components' values.
    pub(crate) struct Coreset<'w>(nodes: usize, size: usize, rank: usize) {
        rows: [f64; size.min(nodes), rank],
        /// Each member's number in the model.
        pub(crate) nodes: [u32; size.min(nodes)],
        /// The share of all nodes that each member stands for.
        pub(crate) shares: [f64; size.min(nodes)],
        ..
        rank: usize = rank,
    } + Pool::need(nodes, size, rank);

    struct Pool<'w>(nodes: usize, size: usize, rank: usize) {
        candidates: [u32; nodes.min(size * CANDIDATES)],
        corners: [f64; BoundingBox::size(rank)],
    }
}

impl<'w> Coreset<'w> {
    /// At most `size` members.
    pub(crate) fn new<'a>(
        axis: impl Into<Axis<'a>>,
        size: usize,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let axis = axis.into();
        let (nodes, rank, size) = (axis.len, axis.rank(), size.min(axis.len));
        let mut coreset = Self::take(nodes, size, rank, ws)?;

        let weight = |node| weight(axis.eigenvalues, axis.row(node)).min(HEAVIEST);
        let (sum, squares) = axis
            .nodes()
            .map(weight)
            .fold((0.0, 0.0), |(sum, squares), w| (sum + w, squares + w * w));
        // Degrees are sums of weights and cycles are sums of their squares, so serve both.
        let chance = |node: usize, places: usize| {
            let w = weight(node);
            let share = (1.0 / nodes as f64 + w / sum + w * w / squares) / 3.0;
            if places < nodes {
                (share * places as f64).min(1.0)
            } else {
                1.0
            }
        };
        let places = size * CANDIDATES;
        let pool = Pool::take(nodes, size, rank, &mut ws.scope())?;
        let candidates = pool.candidates;
        let picks = systematic(axis.ordered(), |node| chance(node, places));
        let count = candidates
            .iter_mut()
            .zip(picks)
            .map(|(slot, node)| *slot = node as u32)
            .count();
        if size < nodes {
            gather_alike(&mut candidates[..count], &axis, pool.corners);
        }
        let gathered = candidates[..count].iter().map(|&node| node as usize);
        let mut len = 0;
        for node in
            systematic(gathered, |node| chance(node, size) / chance(node, places)).take(size)
        {
            coreset.rows[len * rank..][..rank].copy_from_slice(axis.row(node));
            coreset.nodes[len] = node as u32;
            coreset.shares[len] = 1.0 / (chance(node, size) * nodes as f64);
            len += 1;
        }
        (coreset.nodes, coreset.shares) = (&mut coreset.nodes[..len], &mut coreset.shares[..len]);
        Ok(coreset)
    }

    pub(crate) fn len(&self) -> usize {
        self.shares.len()
    }

    #[inline(always)]
    pub(crate) fn row(&self, member: usize) -> &[f64] {
        &self.rows[member * self.rank..][..self.rank]
    }
}

/// Picks a node each time that the running total of their chances passes a whole number.
fn systematic(
    nodes: impl Iterator<Item = usize>,
    chance: impl Fn(usize) -> f64,
) -> impl Iterator<Item = usize> {
    let mut due = 0.5;
    nodes.filter(move |&node| {
        due += chance(node);
        let picked = due >= 1.0;
        due -= f64::from(picked);
        picked
    })
}

/// Brings similar rows together, by halving along the widest component.
fn gather_alike(nodes: &mut [u32], axis: &Axis, corners: &mut [f64]) {
    if nodes.len() > 1 {
        let row = |node: &u32| axis.row(*node as usize);
        let bounds = BoundingBox::around(nodes.len(), |at| (row(&nodes[at]), 0.0), corners);
        let (k, _) = bounds.widest(axis.eigenvalues);
        let value = |node: &u32| row(node).get(k).copied().unwrap_or(0.0);
        nodes.select_nth_unstable_by(nodes.len() / 2, |a, b| {
            value(a).total_cmp(&value(b)).then(a.cmp(b))
        });
        let (low, high) = nodes.split_at_mut(nodes.len() / 2);
        gather_alike(low, axis, corners);
        gather_alike(high, axis, corners);
    }
}

/// A clamped sum over all nodes, from the `exact` unclamped sum and a coreset's two versions of it.
/// The coreset's known error is taken off, scaled down if the clamp removes much of the sum.
pub(crate) fn correct_for_clamp(exact: f64, coreset_unclamped: f64, coreset_clamped: f64) -> f64 {
    let slope = (coreset_clamped / coreset_unclamped).abs().min(1.0);
    let corrected = coreset_clamped + slope * (exact - coreset_unclamped);
    if corrected.is_finite() {
        corrected.max(0.0)
    } else {
        coreset_clamped
    }
}
