//! The rows and the columns of a model, through which its uses treat every kind alike.

use super::Model;
use crate::{Error, Kind};

/// The nodes that are the rows of a model, or its columns, in order and with their components.
#[derive(Clone, Copy)]
pub(crate) struct Axis<'a> {
    pub(crate) len: usize,
    pub(crate) eigenvalues: &'a [f64],
    /// A row for each of the model's nodes, on this axis or not.
    components: &'a [f64],
    order: Option<&'a [u32]>,
    /// The place in `order` of the first node.
    start: usize,
    /// Every node's side and this axis's, if it has only one side's nodes.
    side: Option<(&'a [u8], u8)>,
}

impl<'a> From<&Model<'a>> for Axis<'a> {
    /// All of the nodes.
    fn from(model: &Model<'a>) -> Self {
        Self {
            len: model.nodes,
            eigenvalues: model.eigenvalues,
            components: model.components,
            order: model.order,
            start: 0,
            side: None,
        }
    }
}

impl<'a> Model<'a> {
    /// The rows and the columns: senders and receivers, the two sides, or all the nodes twice.
    pub(crate) fn axes(&self) -> [Axis<'a>; 2] {
        let [mut rows, mut columns] = [Axis::from(self); 2];
        columns.components = self.receiving;
        columns.order = self.receiving_order.or(self.order);
        if let Kind::Bipartite(sides) = self.kind {
            (rows.side, columns.side) = (Some((sides, 0)), Some((sides, 1)));
            (rows.len, columns.len) = (self.first_side, self.nodes - self.first_side);
            columns.start = self.first_side;
        }
        [rows, columns]
    }

    /// The axis of side 0 or 1, and then that of its partners.
    pub(crate) fn axes_from(&self, side: u8) -> Result<[Axis<'a>; 2], Error> {
        match (side, self.axes()) {
            (0, [rows, columns]) => Ok([rows, columns]),
            (1, [rows, columns]) => Ok([columns, rows]),
            _ => Err(Error::InvalidArgument(c"a side must be 0 or 1")),
        }
    }

    /// Refuses to guess the side of something new, unless the model has only one.
    pub fn only_side(&self) -> Result<u8, Error> {
        Err(Error::InvalidArgument(match self.kind {
            Kind::Undirected => return Ok(0),
            Kind::Directed => {
                c"the model is directed, so a side is needed: 0 for sending, 1 for receiving"
            }
            Kind::Bipartite(_) => c"the model is bipartite, so a side is needed: 0 or 1",
        }))
    }

    /// The numbers of rows and columns: the sizes of the two sides, or else the nodes twice.
    pub fn dimensions(&self) -> [usize; 2] {
        self.axes().map(|axis| axis.len)
    }
}

impl<'a> Axis<'a> {
    #[inline(always)]
    pub(crate) fn rank(&self) -> usize {
        self.eigenvalues.len()
    }

    #[inline(always)]
    pub(crate) fn node_at(&self, place: usize) -> usize {
        let place = self.start + place;
        self.order.map_or(place, |order| order[place] as usize)
    }

    /// The nodes in their order along the axis.
    pub(crate) fn ordered(self) -> impl Iterator<Item = usize> {
        (0..self.len).map(move |place| self.node_at(place))
    }

    /// The nodes by their numbers, which is the quickest way to read their rows.
    pub(crate) fn nodes(self) -> impl Iterator<Item = usize> {
        let all = self.side.map_or(self.len, |(sides, _)| sides.len());
        (0..all).filter(move |&node| self.has(node))
    }

    #[inline(always)]
    pub(crate) fn has(&self, node: usize) -> bool {
        self.side.is_none_or(|(sides, own)| sides[node] == own)
    }

    #[inline(always)]
    pub(crate) fn row(&self, node: usize) -> &'a [f64] {
        &self.components[node * self.rank()..][..self.rank()]
    }

    /// How often each component stands in a row: on one side, those of a ± pair are the same.
    pub(crate) fn copies(&self) -> f64 {
        if self.side.is_some() { 2.0 } else { 1.0 }
    }
}
