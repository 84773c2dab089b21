//! Parallel, streaming passes that settle the usual sparse input: a symmetric matrix whose sorted
//! rows hold only edges. Anything else is left to the general walk, which also names the faults.

use super::view::with_cells;
use super::{Cells, Csr, Indices};
use crate::numeric::kernels::pack::Cell;
use crate::numeric::random::scramble;
use crate::{Context, Error};
use core::ops::Range;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

const ENTRIES_PER_TASK: usize = 1 << 16;
const ROWS_PER_TASK: usize = 1 << 12;

/// Copies the first `out.len()` indices, and tells whether each names a node and has a set value.
pub(super) fn copy_edges(
    indices: Indices,
    values: Option<Cells>,
    nodes: Range<usize>,
    out: &mut [u32],
    ctx: &Context,
) -> Result<bool, Error> {
    let is_clean = AtomicBool::new(true);
    ctx.for_each(
        out.chunks_mut(ENTRIES_PER_TASK).enumerate(),
        |(task, out)| {
            let span = task * ENTRIES_PER_TASK..task * ENTRIES_PER_TASK + out.len();
            let all_edges = copy_span(indices, values, span, &nodes, out);
            is_clean.fetch_and(all_edges, Relaxed);
        },
    )?;
    Ok(is_clean.into_inner())
}

fn copy_span(
    indices: Indices,
    values: Option<Cells>,
    span: Range<usize>,
    nodes: &Range<usize>,
    out: &mut [u32],
) -> bool {
    let all_set = values.is_none_or(|values| {
        with_cells!(values, |cells| cells[span.clone()]
            .iter()
            .fold(true, |all, cell| all & cell.is_set()))
    });
    all_set
        && match indices {
            Indices::I32(indices) => renumber(&indices[span], nodes, out),
            Indices::U32(indices) => renumber(&indices[span], nodes, out),
            Indices::I64(indices) => renumber(&indices[span], nodes, out),
        }
}

fn renumber<T: Copy + Into<i64>>(indices: &[T], nodes: &Range<usize>, out: &mut [u32]) -> bool {
    let mut in_range = true;
    for (out, &index) in out.iter_mut().zip(indices) {
        let node = index.into().wrapping_sub(nodes.start as i64) as u64;
        in_range &= node < nodes.len() as u64;
        *out = node as u32;
    }
    in_range
}

pub(super) struct Survey {
    /// Every row increases strictly and leaves out its own node.
    pub(super) is_tidy: bool,
    /// Every entry has its mirror, if the rows are tidy.
    pub(super) is_symmetric: bool,
}

/// Looking up each mirror would miss the cache. Instead the hashes of the entries above the
/// diagonal must cancel those below, which an asymmetric matrix does with a chance of 2⁻⁶⁴.
pub(super) fn survey(lists: Csr, ctx: &Context) -> Result<Survey, Error> {
    let nodes = lists.offsets.len() - 1;
    // In halves, since some processors have no wider atomics.
    let (is_tidy, halves) = (AtomicBool::new(true), [const { AtomicUsize::new(0) }; 2]);
    ctx.for_each((0..nodes).step_by(ROWS_PER_TASK), |first| {
        let (mut tidy, mut balance) = (true, [0u32; 2]);
        for node in first..nodes.min(first + ROWS_PER_TASK) {
            let mut least = 0;
            for &other in lists.row(node) {
                let own = node as u32;
                tidy &= (other >= least) & (other != own);
                least = other + 1;
                let hash = scramble(u64::from(own.min(other)) << 32 | u64::from(own.max(other)));
                let sign = if own < other { 1 } else { u32::MAX };
                for (balance, half) in balance.iter_mut().zip([hash as u32, (hash >> 32) as u32]) {
                    *balance = balance.wrapping_add(half.wrapping_mul(sign));
                }
            }
        }
        is_tidy.fetch_and(tidy, Relaxed);
        for (half, balance) in halves.iter().zip(balance) {
            half.fetch_add(balance as usize, Relaxed);
        }
    })?;
    Ok(Survey {
        is_tidy: is_tidy.into_inner(),
        is_symmetric: halves.into_iter().all(|half| half.into_inner() as u32 == 0),
    })
}
