//! Counts of paths and cycles.

use super::context::{lrg_context, lrg_memory};
use super::graph::{lrg_graph, node_count, read_graph};
use super::options::{count_method_code, lrg_options, read_options};
use super::report::padded;
use super::status::lrg_status;
use crate::boundary::{Call, Growable, Result, Store, guard, invalid, length, product};
use core::ops::Range;
use lrgraphon_core::{Counts, Graph, count_rows, count_subgraphs, count_subgraphs_workspace};

/// Paths from each node and cycle totals. `lrg_fit_counts` reads `nodes`, `rank`, `walks`, `paths`
/// and `cycles`.
#[repr(C)]
pub struct lrg_counts {
    /// `sizeof(lrg_counts)`.
    pub size: u64,
    /// For `lrg_free`.
    pub memory: *mut lrg_memory,
    /// The number of nodes.
    pub nodes: u64,
    /// The number of undirected edges.
    pub edges: u64,
    /// The longest path that was counted.
    pub rank: u64,
    /// The `LRG_COUNTS_` value that was used; never `LRG_COUNTS_AUTO`.
    pub method: u32,
    /// Nonzero if nodes may repeat: `paths` are then open walks, and `cycles` are closed walks
    /// over twice their length.
    pub walks: u32,
    /// For each node in turn, its paths of lengths 1 to `rank`.
    pub paths: *const f64,
    /// Cycles of lengths 3 to `rank + 2`, each counted once.
    pub cycles: [f64; 8],
    /// Their standard errors; zero unless sampled.
    pub cycle_errors: [f64; 8],
    /// With `LRG_COUNTS_EXACT`, each total is exactly `cycles_high * 2^64 + cycles_low`.
    pub cycles_low: [u64; 8],
    /// See `cycles_low`.
    pub cycles_high: [i64; 8],
}

/// Counts paths and cycles with the options' `rank`, `counts` and `seed`. The rank must be given;
/// rank 1 is the quick way to count triangles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_count_subgraphs(
    graph: *const lrg_graph,
    options: *const lrg_options,
    counts: *mut lrg_counts,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe { guard(context, |call| count(graph, options, None, counts, call)) }
}

/// Gives the share of `lrg_count_subgraphs` that falls to `rows` nodes from `first_row`. Over
/// ranges that cover the graph, `paths` and `cycles` add up value by value. It never samples.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_count_rows(
    graph: *const lrg_graph,
    options: *const lrg_options,
    first_row: u64,
    rows: u64,
    counts: *mut lrg_counts,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let rows = length(first_row)?..length(first_row.saturating_add(rows))?;
            count(graph, options, Some(rows), counts, call)
        })
    }
}

unsafe fn count(
    graph: *const lrg_graph,
    options: *const lrg_options,
    rows: Option<Range<usize>>,
    counts: *mut lrg_counts,
    call: Call,
) -> Result<()> {
    // SAFETY: the header's contract.
    let (source, options) = unsafe { (read_graph(graph, &call)?, read_options(options)?) };
    // SAFETY: likewise.
    let output = unsafe { call.output_struct(counts, "counts")? };
    let Some(rank) = options.rank else {
        return invalid(c"counting needs a rank, from 1 to 8");
    };
    let need = |shape, threads| count_subgraphs_workspace(shape, rank, threads);
    call.run_on(source, need, 0, |graph, _, mut job| {
        let (method, ctx, ws) = (options.counts, &job.ctx, &mut job.ws);
        let counts = match rows {
            Some(rows) => count_rows(graph, rank, method, rows, ctx, ws)?,
            None => count_subgraphs(graph, rank, method, options.seed, ctx, ws)?,
        };
        output.write(&lrg_counts::new(&counts, graph, job.store)?);
        Ok(())
    })
}

impl lrg_counts {
    fn new(counts: &Counts, graph: &Graph, mut store: Store) -> Result<Self> {
        let exact = counts.exact_cycles().unwrap_or_default();
        let exact: [i128; 8] = core::array::from_fn(|at| exact.get(at).copied().unwrap_or(0));
        Ok(Self {
            nodes: counts.nodes() as u64,
            edges: graph.edges() as u64,
            rank: counts.rank() as u64,
            method: count_method_code(counts.method()),
            walks: counts.is_walks().into(),
            paths: store.keep(counts.paths())?,
            cycles: padded(counts.cycles()),
            cycle_errors: padded(counts.cycle_errors()),
            cycles_low: exact.map(|total| total as u64),
            cycles_high: exact.map(|total| (total >> 64) as i64),
            memory: store.into_memory(),
            ..Self::zeroed()
        })
    }
}

/// # Safety
/// `paths` must be as the other fields describe it.
pub(super) unsafe fn read_counts<'a>(given: &'a lrg_counts, call: &Call) -> Result<Counts<'a>> {
    let nodes = node_count(given.nodes)?;
    let Some(cycles) = given.cycles.get(..length(given.rank)?) else {
        return invalid(c"the rank of counts must be at most 8");
    };
    // SAFETY: the caller's promise.
    let paths = unsafe { call.input(given.paths, product(given.nodes, given.rank)?, "paths")? };
    Ok(Counts::new(nodes, paths, cycles, given.walks != 0)?)
}
