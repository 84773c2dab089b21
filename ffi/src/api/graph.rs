//! The caller's description of a graph.

use crate::boundary::{Call, Failure, Result, Source, invalid, length, read};
use core::ffi::c_void;
use lrgraphon_core::{Cells, Error, Indices, Layout, MAX_NODES, View};

/// The most nodes of a graph or model.
pub const LRG_MAX_NODES: u64 = 0x7fff_ffff;

/// As `lrg_graph.layout`: cell (i, j) is `values[i * row_stride + j * column_stride]`.
pub const LRG_DENSE: u32 = 1;
/// Compressed rows, sorted or not: `offsets`, `indices`, `entries` and perhaps `values`.
pub const LRG_CSR: u32 = 2;
/// Compressed columns, likewise.
pub const LRG_CSC: u32 = 3;
/// An edge list: `sources`, `targets`, `entries` and perhaps `values`.
pub const LRG_EDGES: u32 = 4;
/// Cell (i, j) is bit `i * row_stride + j` of the `uint64_t` words at `values`, lowest bit first.
pub const LRG_BITS: u32 = 5;

/// As the `kind` of a graph or a model: an edge joins two nodes both ways.
pub const LRG_UNDIRECTED: u32 = 0;
/// An arc goes from a sender (a row, or a source) to a receiver (a column, or a target).
pub const LRG_DIRECTED: u32 = 1;
/// Edges join only nodes of different sides.
pub const LRG_BIPARTITE: u32 = 2;

/// The type `double`, for values. NaN is missing.
pub const LRG_F64: u32 = 1;
/// The type `float`, for values. NaN is missing.
pub const LRG_F32: u32 = 2;
/// The type `int64_t`, for values, indices and offsets.
pub const LRG_I64: u32 = 3;
/// The type `int32_t`, for values, indices and offsets. The value `INT32_MIN`, R's NA, is missing.
pub const LRG_I32: u32 = 4;
/// The type `uint32_t`, for indices and offsets.
pub const LRG_U32: u32 = 5;
/// The type `uint8_t` or `bool`, for values.
pub const LRG_U8: u32 = 6;

/// A graph in the caller's arrays, which are only read. Unless it is directed, a nonzero entry in
/// either direction is an edge, so one triangle is as good as both. Loops and repeats are dropped.
#[repr(C)]
pub struct lrg_graph {
    /// `sizeof(lrg_graph)`.
    pub size: u64,
    /// The number of nodes, on both sides together.
    pub nodes: u64,
    /// `LRG_DENSE`, `LRG_CSR`, `LRG_CSC`, `LRG_EDGES` or `LRG_BITS`.
    pub layout: u32,
    /// The type of `values`, such as `LRG_F64`.
    pub value_type: u32,
    /// The type of `indices`, `sources` and `targets`, such as `LRG_I32`.
    pub index_type: u32,
    /// The type of `offsets`; 0 means `index_type`.
    pub offset_type: u32,
    /// The cells, the bits, or a value for each entry. Without values, every entry is an edge.
    pub values: *const c_void,
    /// Cells or bits from one row to the next: `nodes` in C, 1 in R and Julia. It may be negative
    /// for cells. A `BitMatrix` has `nodes`, which reads its transpose.
    pub row_stride: i64,
    /// Cells from one column to the next: 1 in C, `nodes` in R and Julia.
    pub column_stride: i64,
    /// The length of `indices`, or of `sources` and `targets`.
    pub entries: u64,
    /// Where each row or column starts, and where the last one ends: `nodes + 1` numbers,
    /// or one more than the rows or columns of a rectangular matrix.
    pub offsets: *const c_void,
    /// The other end of each compressed entry.
    pub indices: *const c_void,
    /// One end of each listed entry.
    pub sources: *const c_void,
    /// Its other end.
    pub targets: *const c_void,
    /// The first node's number in these arrays, and the first offset: 0 or 1.
    pub base: u64,
    /// Nonzero reads a missing value as no edge instead of refusing it.
    pub missing_as_zero: u32,
    /// Nonzero keeps only the largest connected component, whose nodes are numbered anew in their
    /// old order. `lrg_describe` tells which they are. It needs a plain graph: one that leaves the
    /// fields below at zero.
    pub largest_component: u32,
    /// `LRG_UNDIRECTED`, `LRG_DIRECTED` or `LRG_BIPARTITE`. The last needs `rows` or `sides`.
    pub kind: u32,
    /// Nonzero reads a missing value as an unobserved pair, whatever `missing_as_zero` is.
    pub missing_as_unobserved: u32,
    /// Bipartite, if the matrix is rectangular: its rows. Row i is node i, and column j is node
    /// `rows + j`. In an edge list, `sources` number the rows and `targets` the columns.
    pub rows: u64,
    /// Bipartite, if the matrix is square: 0 or 1 for each node.
    pub sides: *const u8,
    /// Null, or a graph on the same nodes whose edges are the pairs that were not observed. They
    /// count as neither edge nor non-edge, even if they are edges here. Its `rows` are 0 or the
    /// same as here, and its other fields from `largest_component` on are not read.
    pub unobserved: *const lrg_graph,
    /// The length of `absent`.
    pub absent_count: u64,
    /// Nodes whose pairs were all unobserved. They count from 0, whatever `base` is.
    pub absent: *const u32,
    /// Null, or another network on the same nodes, with the same `kind`, `rows` and `sides`.
    /// The networks of such a chain are taken as draws from the same probabilities.
    pub next: *const lrg_graph,
}

/// Reads a plain graph, and refuses any other network.
///
/// # Safety
/// The graph's arrays must be as its fields describe them, and outlive `'a`.
pub(super) unsafe fn read_graph<'a>(graph: *const lrg_graph, call: &Call) -> Result<Source<'a>> {
    // SAFETY: the caller's promise.
    unsafe {
        let graph = read(graph, "graph")?;
        graph.read_kind(call)?;
        graph
            .why_not_plain()
            .map_or_else(|| graph.plain(call), invalid)
    }
}

/// Reads only the layout of a graph.
///
/// # Safety
/// As for [`read_graph`].
#[cfg(feature = "std")]
pub(crate) unsafe fn read_matrix<'a>(
    graph: *const lrg_graph,
    call: &Call,
) -> Result<lrgraphon_analysis::Matrix<'a>> {
    // SAFETY: the caller's promise.
    let graph = unsafe { read(graph, "matrix")? };
    // SAFETY: the caller's promise.
    let layout = unsafe { graph.layout(call)? };
    let [rows, columns] = graph.dimensions().map(|count| count as usize);
    Ok(lrgraphon_analysis::Matrix {
        rows,
        columns,
        layout,
    })
}

impl lrg_graph {
    pub(super) unsafe fn plain<'a>(&self, call: &Call) -> Result<Source<'a>> {
        Ok(Source {
            // SAFETY: the caller's promise.
            view: unsafe { self.view(call)? },
            largest_component: self.largest_component != 0,
        })
    }

    pub(super) unsafe fn view<'a>(&self, call: &Call) -> Result<View<'a>> {
        // SAFETY: the caller's promise.
        let (layout, nodes) = (unsafe { self.layout(call)? }, self.nodes as usize);
        let view = match self.rows as usize {
            0 => View::new(nodes, layout),
            rows => View::rectangular(rows, nodes - rows, layout),
        };
        Ok(view.missing_as_zero(self.missing_as_zero != 0))
    }

    unsafe fn layout<'a>(&self, call: &Call) -> Result<Layout<'a>> {
        node_count(self.nodes)?;
        if self.rows > self.nodes {
            return invalid(c"`nodes` must count the rows and the columns together");
        }
        // SAFETY: the caller's promise.
        Ok(unsafe {
            match self.layout {
                LRG_DENSE => self.dense(call)?,
                LRG_BITS => self.bits(call)?,
                LRG_CSR | LRG_CSC => self.compressed(call)?,
                LRG_EDGES => Layout::Edges {
                    from: indices(call, self.sources, self.index_type, self.entries, "sources")?,
                    to: indices(call, self.targets, self.index_type, self.entries, "targets")?,
                    values: self.entry_values(call)?,
                    base: length(self.base)?,
                },
                _ => return invalid(c"the graph's layout is unknown"),
            }
        })
    }

    /// The rows and the columns of the matrix.
    fn dimensions(&self) -> [u64; 2] {
        match self.rows {
            0 => [self.nodes; 2],
            rows => [rows, self.nodes - rows],
        }
    }

    /// How many cells lie before cell (0, 0), and how many from the lowest to the highest.
    fn extent(&self, strides: [i64; 2]) -> Result<(u64, u64)> {
        let dimensions = self.dimensions();
        if dimensions.contains(&0) {
            return Ok((0, 0));
        }
        let [down, across] =
            [0, 1].map(|axis| i128::from(strides[axis]) * i128::from(dimensions[axis] - 1));
        let cells = u64::try_from(down.abs() + across.abs() + 1);
        let cells = cells.map_err(|_| Error::SizeOverflow)?;
        Ok((-(down.min(0) + across.min(0)) as u64, cells))
    }

    unsafe fn dense<'a>(&self, call: &Call) -> Result<Layout<'a>> {
        let [rows, columns] = self.dimensions();
        if rows * columns > 1 && self.row_stride == 0 && self.column_stride == 0 {
            return invalid(c"a dense graph needs its row_stride and column_stride");
        }
        let (origin, len) = self.extent([self.row_stride, self.column_stride])?;
        let origin = length(origin)?;
        let stride = |stride| isize::try_from(stride).map_err(|_| Error::SizeOverflow);
        Ok(Layout::Dense {
            // SAFETY: the caller's promise.
            cells: unsafe { self.cells(call, origin, len)? },
            origin,
            row_stride: stride(self.row_stride)?,
            column_stride: stride(self.column_stride)?,
        })
    }

    unsafe fn bits<'a>(&self, call: &Call) -> Result<Layout<'a>> {
        if self.row_stride < self.dimensions()[1] as i64 {
            return invalid(c"the row_stride of bits must be at least the number of columns");
        }
        let (_, bits) = self.extent([self.row_stride, 1])?;
        Ok(Layout::Bits {
            // SAFETY: the caller's promise.
            words: unsafe { call.input(self.values.cast(), bits.div_ceil(64), "values")? },
            row_stride: length(self.row_stride as u64)?,
        })
    }

    unsafe fn compressed<'a>(&self, call: &Call) -> Result<Layout<'a>> {
        let offset_type = match self.offset_type {
            0 => self.index_type,
            given => given,
        };
        let lines = self.dimensions()[usize::from(self.layout == LRG_CSC)];
        // SAFETY: the caller's promise.
        unsafe {
            Ok(Layout::Compressed {
                offsets: indices(call, self.offsets, offset_type, lines + 1, "offsets")?,
                indices: indices(call, self.indices, self.index_type, self.entries, "indices")?,
                values: self.entry_values(call)?,
                base: length(self.base)?,
                by_column: self.layout == LRG_CSC,
            })
        }
    }

    unsafe fn entry_values<'a>(&self, call: &Call) -> Result<Option<Cells<'a>>> {
        // SAFETY: the caller's promise.
        let values = (!self.values.is_null()).then(|| unsafe { self.cells(call, 0, self.entries) });
        values.transpose()
    }

    /// The `len` values that start `before` cells ahead of `values`.
    unsafe fn cells<'a>(&self, call: &Call, before: usize, len: u64) -> Result<Cells<'a>> {
        unsafe fn run<'a, T>(
            call: &Call,
            origin: *const c_void,
            before: usize,
            len: u64,
        ) -> Result<&'a [T]> {
            if origin.is_null() && len > 0 {
                return Err(Failure::Null("values"));
            }
            let bytes = before.checked_mul(size_of::<T>());
            let bytes = bytes.filter(|&bytes| bytes <= origin.addr());
            let start = origin.wrapping_byte_sub(bytes.ok_or(Error::SizeOverflow)?);
            // SAFETY: the caller's promise.
            unsafe { call.input(start.cast(), len, "values") }
        }
        // SAFETY: the caller's promise.
        unsafe {
            match self.value_type {
                LRG_F64 => run(call, self.values, before, len).map(Cells::F64),
                LRG_F32 => run(call, self.values, before, len).map(Cells::F32),
                LRG_I64 => run(call, self.values, before, len).map(Cells::I64),
                LRG_I32 => run(call, self.values, before, len).map(Cells::I32),
                LRG_U8 => run(call, self.values, before, len).map(Cells::U8),
                _ => invalid(c"value_type must be LRG_F64, LRG_F32, LRG_I64, LRG_I32 or LRG_U8"),
            }
        }
    }
}

pub(super) fn node_count(nodes: u64) -> Result<usize> {
    const { assert!(LRG_MAX_NODES == MAX_NODES as u64) };
    if nodes > LRG_MAX_NODES {
        return Err(Error::SizeOverflow.into());
    }
    length(nodes)
}

unsafe fn indices<'a>(
    call: &Call,
    start: *const c_void,
    index_type: u32,
    len: u64,
    name: &'static str,
) -> Result<Indices<'a>> {
    // SAFETY: the caller's promise.
    unsafe {
        match index_type {
            LRG_I32 => call.input(start.cast(), len, name).map(Indices::I32),
            LRG_U32 => call.input(start.cast(), len, name).map(Indices::U32),
            LRG_I64 => call.input(start.cast(), len, name).map(Indices::I64),
            _ => invalid(c"index_type and offset_type must be LRG_I32, LRG_U32 or LRG_I64"),
        }
    }
}
