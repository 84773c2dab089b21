//! A graph as its adjacency matrix.

use crate::data::graph::{BitMatrix, Csr, Storage};
use crate::numeric::kernels::lanes::Vector;
use crate::numeric::kernels::product::{TABLE, bits_times, lists_times};
use crate::numeric::runtime::{BLOCK, Need};
use crate::{Context, Error, Graph, Workspace};

/// The scratch of a product with a graph.
pub(crate) fn product_need(lanes: usize, threads: usize) -> Need {
    Need::new().table::<f32>(threads.max(1), (TABLE + BLOCK) * lanes)
}

/// As [`super::Operator::multiply`], for the rows from `start` on.
pub(super) fn multiply_rows<const WIDTH: usize, T: Send>(
    graph: &Graph,
    start: usize,
    source: &[Vector<WIDTH>],
    out: &mut [T],
    finish: impl Fn(usize, Vector<WIDTH>, &mut T) + Sync,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let (kernel, length) = (ctx.kernel(), Context::task_length(out.len()));
    let scratches = (ws.scope()).take(ctx.threads().saturating_mul(TABLE + BLOCK))?;
    let tasks = out.chunks_mut(length).enumerate();
    ctx.for_each_with(
        scratches.chunks_mut(TABLE + BLOCK),
        tasks,
        |scratch, (task, rows)| {
            let (table, sums) = scratch.split_at_mut(TABLE);
            for (first, rows) in (task * length..).step_by(BLOCK).zip(rows.chunks_mut(BLOCK)) {
                let sums = &mut sums[..rows.len()];
                neighbour_sums(graph.storage(), start + first, source, table, sums, kernel);
                kernel.run(
                    #[inline(always)]
                    || {
                        for ((at, row), &sum) in (first..).zip(rows).zip(&*sums) {
                            finish(at, sum, row);
                        }
                    },
                );
            }
        },
    )
}

/// Apart from `finish`, so that it is compiled once for each width.
#[inline(never)]
fn neighbour_sums<const WIDTH: usize>(
    storage: Storage,
    first: usize,
    source: &[Vector<WIDTH>],
    table: &mut [Vector<WIDTH>],
    sums: &mut [Vector<WIDTH>],
    kernel: crate::Kernel,
) {
    kernel.run(
        #[inline(always)]
        || match storage {
            Storage::Packed(BitMatrix { words, stride, .. }) => {
                bits_times(&words[first * stride..], stride, source, table, sums)
            }
            Storage::Sparse(Csr {
                offsets,
                neighbours,
            }) => lists_times(&offsets[first..], neighbours, source, sums),
        },
    );
}
