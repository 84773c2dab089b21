//! The rows of a network's matrix, or its columns, among the nodes of the graph that holds it.

use crate::numeric::runtime::Need;
use crate::{Error, Workspace};
use core::ops::Range;

/// One for a symmetric matrix. Otherwise the rows' and then the columns'.
pub(crate) type Sides<T> = heapless::Vec<T, 2>;

/// What belongs to the side that the nodes of `side` link to.
#[inline(always)]
pub(crate) fn facing<T>(sides: &[T], side: usize) -> &T {
    &sides[sides.len() - 1 - side]
}

const ELSEWHERE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(crate) struct Side<'a> {
    pub(crate) len: usize,
    /// Its nodes lie from the first of these to before the second.
    bounds: (usize, usize),
    /// The node at each place, and the place of each node. Empty if the nodes are a run.
    nodes: &'a [u32],
    places: &'a [u32],
}

impl<'a> Side<'a> {
    pub(crate) fn run(first: usize, len: usize) -> Self {
        Self {
            len,
            bounds: (first, first + len),
            nodes: &[],
            places: &[],
        }
    }

    /// Each sender of a directed network together with its receiver.
    pub(super) fn folded(len: usize) -> Self {
        Self {
            bounds: (0, 2 * len),
            ..Self::run(0, len)
        }
    }

    pub(crate) fn need(nodes: usize) -> Need {
        Need::new().of::<u32>(nodes).of::<u32>(nodes)
    }

    /// The nodes that have `side` in `sides`. There must be one.
    pub(crate) fn listed<'w: 'a>(
        sides: &[u8],
        side: u8,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let members = || (0..sides.len()).filter(|&node| sides[node] == side);
        let (nodes, places) = (
            ws.take(members().count())?,
            ws.filled(sides.len(), ELSEWHERE)?,
        );
        for (place, node) in members().enumerate() {
            (nodes[place], places[node]) = (node as u32, place as u32);
        }
        let bounds = (nodes[0] as usize, nodes[nodes.len() - 1] as usize + 1);
        if bounds.1 - bounds.0 == nodes.len() {
            return Ok(Self::run(bounds.0, nodes.len()));
        }
        Ok(Self {
            len: nodes.len(),
            bounds,
            nodes,
            places,
        })
    }

    pub(super) fn span(&self) -> Range<usize> {
        self.bounds.0..self.bounds.1
    }

    /// Whether its places are the nodes of its span, in order.
    pub(super) fn is_run(&self) -> bool {
        self.span().len() == self.len
    }

    /// The nodes at each place: two if it is folded.
    #[inline(always)]
    pub(super) fn copies(&self) -> usize {
        1 + usize::from(self.nodes.is_empty() && self.span().len() > self.len)
    }

    #[inline(always)]
    pub(crate) fn node(&self, place: usize) -> usize {
        (self.nodes.get(place)).map_or(self.bounds.0 + place, |&node| node as usize)
    }

    #[inline(always)]
    pub(super) fn nodes(&self, place: usize) -> impl DoubleEndedIterator<Item = usize> {
        let (node, len) = (self.node(place), self.len);
        (0..self.copies()).map(move |copy| node + copy * len)
    }

    #[inline(always)]
    pub(crate) fn place(&self, node: usize) -> Option<usize> {
        if let Some(&place) = self.places.get(node) {
            return (place != ELSEWHERE).then_some(place as usize);
        }
        let place = self.span().contains(&node).then(|| node - self.bounds.0)?;
        Some(place.checked_sub(self.len).unwrap_or(place))
    }
}

/// How much each node of a side was observed: the pair i, j had about tᵢ tⱼ trials. Empty if every
/// pair had one.
#[derive(Clone, Copy, Default)]
pub(crate) struct Exposures<'a>(pub(crate) &'a [f32]);

impl Exposures<'_> {
    #[inline(always)]
    pub(crate) fn are_ones(&self) -> bool {
        self.0.is_empty()
    }

    #[inline(always)]
    pub(crate) fn at(&self, place: usize) -> f32 {
        self.0.get(place).copied().unwrap_or(1.0)
    }

    /// Zero for a node that was never observed.
    #[inline(always)]
    pub(crate) fn inverse(&self, place: usize) -> f32 {
        (self.0.get(place)).map_or(1.0, |&t| if t > 0.0 { 1.0 / t } else { 0.0 })
    }

    /// The sum over a side of so many nodes.
    pub(crate) fn total(&self, len: usize) -> f64 {
        match self.0 {
            [] => len as f64,
            all => all.iter().map(|&t| f64::from(t)).sum(),
        }
    }
}
