//! The sizes of a network.

use super::{Kind, Network, Source};
use crate::Shape;

/// The sizes that decide how much workspace a call on a [`Network`] needs. The counts are upper
/// bounds, summed over the observations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NetworkShape<'a> {
    /// The kind. Sizes do not depend on the sides, which can be left empty.
    pub kind: Kind<'a>,
    /// The number of nodes.
    pub nodes: usize,
    /// The number of observations.
    pub observations: usize,
    /// Edges or arcs.
    pub edges: usize,
    /// Unobserved pairs, other than those of absent nodes.
    pub unobserved: usize,
    /// Absent nodes.
    pub absent: usize,
}

impl<'a> NetworkShape<'a> {
    /// A shape that covers the network of these sources, before it is built.
    pub fn new(kind: Kind<'a>, sources: &[Source]) -> Self {
        let total =
            |count: fn(&Source) -> usize| sources.iter().map(count).fold(0, usize::saturating_add);
        Self {
            kind,
            nodes: sources.first().map_or(0, |one| one.view.shape().nodes),
            observations: sources.len(),
            edges: total(|one| one.view.shape().edges),
            unobserved: total(|one| one.most_unobserved()),
            absent: total(|one| one.absent.len()),
        }
    }

    /// A shape that covers the graph of each observation, and their union.
    pub(crate) fn graph(self) -> Shape {
        let receivers = self.kind.receivers_from(self.nodes);
        Shape::new(self.nodes.saturating_add(receivers), self.edges)
    }

    /// Whether every network within this shape is a plain graph.
    pub(crate) fn is_plain(self) -> bool {
        self.may_be_plain() && self.unobserved == 0 && self.absent == 0
    }

    pub(crate) fn may_be_plain(self) -> bool {
        self.kind == Kind::Undirected && self.observations <= 1
    }
}

impl<'a> Network<'a> {
    /// The exact shape, for sizing later calls.
    pub fn shape(&self) -> NetworkShape<'a> {
        let all = || self.observations().iter();
        let unobserved = all().filter_map(|one| Some(one.unobserved?.edges()));
        let absent = all().map(|one| (0..self.nodes()).filter(|&i| one.is_absent(i)).count());
        NetworkShape {
            kind: self.kind(),
            nodes: self.nodes(),
            observations: all().len(),
            edges: self.edges(),
            unobserved: unobserved.fold(0, usize::saturating_add),
            absent: absent.fold(0, usize::saturating_add),
        }
    }
}
