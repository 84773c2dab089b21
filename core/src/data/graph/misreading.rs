//! Shapes that networks seldom have, and that tables take when they are wrongly read as edges.
//!
//! Each test counts the edges that would have to be added or removed to make the shape exact.
//! Nodes without edges play no part.

use super::Graph;
use crate::Warning;
use crate::numeric::linalg::sort;

/// A shape still counts with one edit for this many edges: a header read as a row, correlations
/// that round to zero, ids that are also values of the other column.
const EDGES_PER_EDIT: u64 = 10;

/// A smaller graph can hardly avoid having one of the shapes.
const FEWEST_EDGES: u64 = 4;

/// A column of relation words gives a star for each word, and these stars share their leaves.
/// With more centres than this, that is also what a small two-mode network looks like.
const SHARING_CENTRES: usize = 3;

/// Sharing centres must have this many edges each, since any three nodes cover a tiny graph.
const EDGES_PER_SHARING_CENTRE: u64 = 10;

impl Graph<'_> {
    /// The warnings for a graph that is probably not the network that its user meant.
    pub(crate) fn doubts(&self) -> impl Iterator<Item = Warning> {
        let one_way = self.seems_directed().then_some(Warning::OneWayEdges);
        self.likely_misreading().into_iter().chain(one_way)
    }

    fn likely_misreading(&self) -> Option<Warning> {
        if (self.edges as u64) < FEWEST_EDGES {
            return None;
        }
        self.pendant_shape()
            .or_else(|| self.has_few_centres().then_some(Warning::OnlyStars))
            .or_else(|| {
                let hub = (0..self.nodes()).max_by_key(|&node| self.degrees[node])?;
                (self.is_clique(hub) || self.is_biclique(hub)).then_some(Warning::AllPairsLinked)
            })
    }

    /// Whether the graph is near a shape of `size` edges, `shared` of which it has.
    fn is_near(&self, size: u64, shared: u64) -> bool {
        let edges = self.edges as u64;
        (size - shared) + edges.saturating_sub(shared) <= edges / EDGES_PER_EDIT
    }

    /// Whether sizes alone allow [`Graph::is_near`], which spares most graphs a pass over edges.
    fn could_be_near(&self, size: u64) -> bool {
        self.is_near(size, size.min(self.edges as u64))
    }

    fn count_neighbours(&self, node: usize, counted: impl Fn(usize) -> bool) -> u64 {
        let mut count = 0;
        self.for_each_neighbour(node, |other| count += u64::from(counted(other)));
        count
    }

    /// In a matching both ends of each edge are leaves, and in separate stars at least one is.
    fn pendant_shape(&self) -> Option<Warning> {
        let is_leaf = |node: usize| self.degrees[node] == 1;
        let leaves = || (0..self.nodes()).filter(|&node| is_leaf(node));
        let ends = leaves().count() as u64;
        if !self.is_near(ends, ends) {
            return None;
        }
        let paired = leaves().map(|leaf| self.count_neighbours(leaf, is_leaf));
        let pairs = paired.sum::<u64>() / 2;
        [
            (pairs, Warning::OnlyPairs),
            (ends - pairs, Warning::OnlyStars),
        ]
        .into_iter()
        .find_map(|(size, warning)| self.is_near(size, size).then_some(warning))
    }

    fn has_few_centres(&self) -> bool {
        let mut largest = [0; SHARING_CENTRES];
        for &degree in self.degrees {
            if degree > largest[0] {
                largest[0] = degree;
                sort(&mut largest);
            }
        }
        let degrees = largest.into_iter().map(u64::from);
        let spokes = degrees.filter(|&degree| degree >= EDGES_PER_SHARING_CENTRE);
        let spokes = spokes.sum();
        self.is_near(spokes, spokes)
    }

    /// The clique's members would be the nodes with more than half the degree of `hub`.
    fn is_clique(&self, hub: usize) -> bool {
        let is_member = |node: usize| self.degrees[node] > self.degrees[hub] / 2;
        let members = (0..self.nodes()).filter(|&node| is_member(node)).count() as u64;
        let pairs = members * (members - 1) / 2;
        self.could_be_near(pairs) && {
            let others = (0..self.nodes()).filter(|&node| !is_member(node));
            let strays = others.map(|i| self.count_neighbours(i, |j| is_member(j) || j < i));
            self.is_near(pairs, self.edges as u64 - strays.sum::<u64>())
        }
    }

    /// A full two-mode table. Its sides would be the neighbours of `hub`, and those of the best
    /// linked among them.
    fn is_biclique(&self, hub: usize) -> bool {
        let mut column = (0, 0);
        self.for_each_neighbour(hub, |node| column = column.max((self.degrees[node], node)));
        let (_, column) = column;
        let is_row = |node| self.has_edge(column, node) && !self.has_edge(hub, node);
        let rows = self.count_neighbours(column, is_row);
        let cells = rows * u64::from(self.degrees[hub]);
        // Two rows and two columns are only a square.
        cells > FEWEST_EDGES && self.could_be_near(cells) && {
            let mut filled = 0;
            self.for_each_neighbour(column, |row| {
                if is_row(row) {
                    filled += self.count_neighbours(row, |node| self.has_edge(hub, node));
                }
            });
            self.is_near(cells, filled)
        }
    }
}
