//! A link, and the order of links.

use core::cmp::Ordering;

/// A pair of nodes and the probability of an edge between them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// The sender, the node of side 0, or else the node with the lower number.
    pub from: u32,
    /// The other node.
    pub to: u32,
    /// The model's probability.
    pub probability: f64,
}

impl Link {
    /// Comes after every real link.
    pub(super) const NONE: Self = Self {
        from: u32::MAX,
        to: u32::MAX,
        probability: -1.0,
    };

    pub(super) fn new(a: u32, b: u32, probability: f64) -> Self {
        Self {
            from: a.min(b),
            to: a.max(b),
            probability,
        }
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        let by_nodes = || (self.from, self.to).cmp(&(other.from, other.to));
        other
            .probability
            .total_cmp(&self.probability)
            .then_with(by_nodes)
    }

    pub(super) fn beats(&self, other: &Self) -> bool {
        self.compare(other).is_lt()
    }
}
