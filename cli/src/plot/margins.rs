//! The nodes along the rows and along the columns of a model's picture.

use lrgraphon_core::{Kind, Model};

#[derive(Clone, Copy)]
pub struct Margin<'a> {
    /// What the nodes are, in the plural.
    pub noun: &'static str,
    /// A row for each of the model's nodes.
    pub components: &'a [f64],
    /// How they are sorted, in words.
    sorting: &'static str,
    order: Option<&'a [u32]>,
    start: usize,
    len: usize,
}

impl<'a> Margin<'a> {
    /// The rows, then the columns.
    pub fn both(model: &Model<'a>) -> [Self; 2] {
        let lengths = model.dimensions();
        let (nouns, start) = match model.kind() {
            Kind::Directed => (["senders", "receivers"], 0),
            Kind::Bipartite(_) => (["first side", "second side"], lengths[0]),
            _ => (["nodes"; 2], 0),
        };
        let rows = Self {
            noun: nouns[0],
            components: model.components(),
            sorting: "in the model's order",
            order: model.order(),
            start: 0,
            len: lengths[0],
        };
        let columns = Self {
            noun: nouns[1],
            components: model.receiving().unwrap_or(rows.components),
            order: model.receiving_order().or(rows.order),
            start,
            len: lengths[1],
            ..rows
        };
        [rows, columns]
    }

    pub fn by_community(self) -> Self {
        let sorting = "by community";
        Self { sorting, ..self }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn node_at(&self, place: usize) -> usize {
        let place = self.start + place;
        self.order.map_or(place, |order| order[place] as usize)
    }

    /// The words under an axis.
    pub fn label(&self) -> String {
        format!("{}, {}", self.noun, self.sorting)
    }
}
