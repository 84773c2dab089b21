//! From the caller's buffers to a simple undirected graph, held as packed bits or sorted lists.

mod component;
mod direction;
mod entries;
mod misreading;
mod packed;
mod shape;
mod shortcuts;
mod sparse;
mod storage;
mod view;

pub use entries::Tidying;
pub(crate) use entries::{Pairs, Wanted};
pub use shape::{MAX_NODES, Shape};
pub(crate) use storage::{BitMatrix, Csr, Storage};
pub use view::{Cells, Indices, Layout, View};

use crate::numeric::runtime::Need;
use crate::{Context, Error, Workspace};
use storage::Built;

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
        let lists = sparse::Draft::need(nodes, edges);
        let mut storage = lists.and(sparse::Columns::need(nodes, edges));
        if shape.is_packed() {
            // Bits that turn out to be few are copied to lists.
            storage = storage.or(packed::Draft::need(nodes).and(lists));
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

    /// The graph of the edges that `list` visits, each time that it is called.
    pub(crate) fn from_edges(
        shape: Shape,
        list: impl Fn(&mut dyn FnMut(usize, usize)),
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let pairs = |_: &Context, visit: &mut dyn FnMut(usize, usize)| {
            list(visit);
            Ok(Tidying::default())
        };
        Self::from_pairs(shape, &pairs, ctx, ws)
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

    /// Notes what the layout of `view` says about directions.
    pub(crate) fn read_from(mut self, view: &View) -> Self {
        // The two ends of an edge in a list may come in any order.
        self.fills_both_triangles &= !matches!(view.layout, Layout::Edges { .. });
        if view.is_rectangular() {
            self.two_sided()
        } else {
            self
        }
    }

    /// Notes that every edge went from one side to the other, so that no direction was lost.
    pub(crate) fn two_sided(mut self) -> Self {
        self.tidying.one_way = 0;
        self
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
