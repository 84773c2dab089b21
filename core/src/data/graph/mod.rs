//! From the caller's buffers to a simple undirected graph, held as packed bits or sorted lists.

mod component;
mod direction;
mod entries;
mod misreading;
mod packed;
mod shortcuts;
mod sparse;
mod storage;
mod view;

pub(crate) use entries::Wanted;
pub(crate) use storage::{BitMatrix, Csr, Storage};
pub use view::{Cells, Indices, Layout, View};

use crate::numeric::runtime::Need;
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
    /// Entries whose pair was also marked as unobserved, which were dropped.
    pub hidden: u64,
}

/// Pairs of different nodes that can be walked more than once, in any order and with repeats.
pub(crate) trait Pairs {
    /// Visits every pair, and tells what was left out.
    fn walk(&self, ctx: &Context, visit: impl FnMut(usize, usize)) -> Result<Tidying, Error>;
}

impl Pairs for View<'_> {
    #[inline(always)]
    fn walk(&self, ctx: &Context, visit: impl FnMut(usize, usize)) -> Result<Tidying, Error> {
        self.for_each_cell(Wanted::Set, ctx, visit)
    }
}

impl<F: Fn(&Context, &mut dyn FnMut(usize, usize)) -> Result<Tidying, Error>> Pairs for F {
    fn walk(&self, ctx: &Context, mut visit: impl FnMut(usize, usize)) -> Result<Tidying, Error> {
        self(ctx, &mut visit)
    }
}

/// Symmetric storage, and what was learned of the input on the way to it.
struct Built<'w> {
    storage: Storage<'w>,
    tidying: Tidying,
    fills_both_triangles: bool,
}

/// A validated simple undirected graph that lives in a workspace.
#[derive(Clone, Copy, Debug)]
pub struct Graph<'w> {
    storage: Storage<'w>,
    degrees: &'w [u32],
    edges: usize,
    tidying: Tidying,
    /// Whether the input was a matrix with entries both above and below its diagonal.
    fills_both_triangles: bool,
}

impl<'w> Graph<'w> {
    /// The bytes that [`Graph::new`] needs for a view of this shape.
    pub fn workspace(shape: Shape, _threads: usize) -> Result<usize, Error> {
        Self::need(shape.checked()?).bytes()
    }

    pub(crate) fn need(shape: Shape) -> Need {
        let (nodes, edges) = (shape.nodes, shape.sparse_edges());
        let mut storage = sparse::need(nodes, edges);
        if shape.is_packed() {
            // Bits that turn out to be few are copied to lists.
            storage = storage.or(packed::need(nodes).and(sparse::sorted_need(nodes, edges)));
        }
        storage.of::<u32>(nodes)
    }

    /// Validates `view` and copies its edges. A nonzero entry in either direction is an edge.
    pub fn new(view: &View, ctx: &Context, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        let shape = view.shape().checked()?;
        view.check_lengths()?;
        let graph = match (view.is_rectangular(), shape.is_packed()) {
            (true, _) => Self::from_pairs(shape, view, ctx, ws)?,
            (_, true) => Self::settle(packed::build(view, ctx, ws)?, ctx, ws)?,
            (_, false) => Self::settle(sparse::build(view, ctx, ws)?, ctx, ws)?,
        };
        Ok(graph.read_from(view))
    }

    /// The graph of `pairs`, of which there are at most `shape.edges`. It takes [`Graph::need`].
    pub(crate) fn from_pairs(
        shape: Shape,
        pairs: &impl Pairs,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let built = if shape.is_packed() {
            packed::from_pairs(shape.nodes, pairs, ctx, ws)?
        } else {
            sparse::from_pairs(shape, pairs, ctx, ws)?
        };
        Self::settle(built, ctx, ws)
    }

    /// Chooses the storage from the true edge count, so that every view of a graph computes alike.
    fn settle(built: Built<'w>, ctx: &Context, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        let mut storage = built.storage;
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
            tidying: built.tidying,
            fills_both_triangles: built.fills_both_triangles,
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
