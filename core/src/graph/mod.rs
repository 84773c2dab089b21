//! From the caller's buffers to a simple undirected graph, held as packed bits or sorted lists.

mod component;
mod entries;
mod misreading;
mod packed;
mod shortcuts;
mod sparse;
mod storage;
mod view;

pub(crate) use storage::{BitMatrix, Csr, Storage};
pub use view::{Cells, Indices, Layout, View};

use crate::runtime::Need;
use crate::{Context, Error, Workspace};

/// The most nodes of a graph.
pub const MAX_NODES: usize = i32::MAX as usize;

/// The sizes that decide how much workspace a call needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shape {
    /// The number of nodes.
    pub nodes: usize,
    /// An upper bound on the edges. To build a graph, it must cover every entry of the view.
    pub edges: usize,
}

impl Shape {
    /// The shape of any graph on `nodes` nodes with at most `edges` edges.
    pub fn new(nodes: usize, edges: usize) -> Self {
        Self { nodes, edges }
    }

    /// From a density of 1/32, packed bits take less room than lists and are quicker to count.
    fn packing_threshold(self) -> usize {
        (self.nodes.saturating_mul(self.nodes) / 64).max(1)
    }

    /// Whether a graph with all of these edges is held as bits.
    pub(crate) fn is_packed(self) -> bool {
        self.edges >= self.packing_threshold()
    }

    /// The most edges that a graph within this shape has while it is held as lists.
    pub(crate) fn sparse_edges(self) -> usize {
        self.edges.min(self.packing_threshold())
    }

    pub(crate) fn checked(self) -> Result<Self, Error> {
        (self.nodes <= MAX_NODES)
            .then_some(self)
            .ok_or(Error::SizeOverflow)
    }
}

/// What was changed to make the input a simple undirected graph.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tidying {
    /// Entries from a node to itself, which were dropped.
    pub loops: u64,
    /// Entries that repeated an earlier one in the same direction, which were dropped.
    pub repeats: u64,
    /// Edges that were given in one direction only; the others were given in both.
    pub one_way: u64,
    /// Missing values that were read as zero.
    pub missing: u64,
}

/// A validated simple undirected graph that lives in a workspace.
#[derive(Clone, Copy, Debug)]
pub struct Graph<'w> {
    storage: Storage<'w>,
    degrees: &'w [u32],
    edges: usize,
    tidying: Tidying,
}

impl<'w> Graph<'w> {
    /// The bytes that [`Graph::new`] needs for a view of this shape.
    pub fn workspace(shape: Shape, _threads: usize) -> Result<usize, Error> {
        Self::need(shape.checked()?).bytes()
    }

    fn need(shape: Shape) -> Need {
        let lists = sparse::need(shape.nodes, shape.sparse_edges());
        let bits = if shape.is_packed() {
            packed::need(shape.nodes)
        } else {
            Need::new()
        };
        lists.and(bits).of::<u32>(shape.nodes)
    }

    /// Validates `view` and copies its edges. A nonzero entry in either direction is an edge.
    pub fn new(view: &View, ctx: &Context, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        let shape = view.shape().checked()?;
        view.check_lengths()?;
        let mut tidying = Tidying::default();
        let storage = if shape.is_packed() {
            Storage::Packed(packed::build(view, &mut tidying, ctx, ws)?)
        } else {
            Storage::Sparse(sparse::build(view, &mut tidying, ctx, ws)?)
        };
        Self::settle(storage, tidying, ctx, ws)
    }

    /// Chooses the storage from the true edge count, so that every view of a graph computes alike.
    fn settle(
        mut storage: Storage<'w>,
        tidying: Tidying,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let degrees = ws.take::<u32>(storage.nodes())?;
        ctx.kernel().run(
            #[inline(always)]
            || {
                for (node, degree) in degrees.iter_mut().enumerate() {
                    *degree = storage.degree(node);
                }
            },
        );
        let ends: u64 = degrees.iter().map(|&degree| u64::from(degree)).sum();
        let edges = usize::try_from(ends / 2).map_err(|_| Error::SizeOverflow)?;
        if matches!(storage, Storage::Packed(_)) && !Shape::new(degrees.len(), edges).is_packed() {
            let rows = |node, visit: &mut dyn FnMut(usize)| storage.for_each_neighbour(node, visit);
            storage = Storage::Sparse(sparse::from_sorted_rows(degrees.len(), edges, rows, ws)?);
        }
        Ok(Self {
            storage,
            degrees,
            edges,
            tidying,
        })
    }

    /// The number of nodes.
    pub fn nodes(&self) -> usize {
        self.degrees.len()
    }

    /// The number of undirected edges.
    pub fn edges(&self) -> usize {
        self.edges
    }

    /// The exact shape, for sizing later calls.
    pub fn shape(&self) -> Shape {
        Shape::new(self.nodes(), self.edges)
    }

    /// Each node's number of neighbours.
    pub fn degrees(&self) -> &'w [u32] {
        self.degrees
    }

    /// What was dropped or mirrored in the input.
    pub fn tidying(&self) -> Tidying {
        self.tidying
    }

    /// Whether `i` and `j` are nodes with an edge between them.
    pub fn has_edge(&self, i: usize, j: usize) -> bool {
        i.max(j) < self.nodes() && self.storage.has_edge(i, j)
    }

    /// Visits the neighbours of `node` in increasing order. A node out of range has none.
    #[inline(always)]
    pub fn for_each_neighbour(&self, node: usize, visit: impl FnMut(usize)) {
        if node < self.nodes() {
            self.storage.for_each_neighbour(node, visit);
        }
    }

    pub(crate) fn storage(&self) -> Storage<'w> {
        self.storage
    }
}
