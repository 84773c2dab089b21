//! Walks, which may repeat nodes: the paper's Algorithm 4.

use super::Totals;
use super::rows::{Rows, workers};
use crate::data::graph::{BitMatrix, Csr, Storage};
use crate::numeric::kernels::common::{LANES, Lanes};
use crate::numeric::kernels::powers::{
    BIT_LANES, Closed, Front, LIST_LANES, closed_in_bits, closed_in_lists,
};
use crate::numeric::kernels::wedges::BitWedges;
use crate::numeric::runtime::{Need, room};
use crate::{Context, CountMethod, Error, Graph, Shape, Workspace};
use core::slice::ChunksExact;

/// Nanoseconds to carry one block of walks along one entry of a list.
const ENTRY_WORK: f64 = 4.0;
/// Nanoseconds to carry one node's walks along one bit.
const BIT_WORK: f64 = 0.1;

/// Sets each cell of `out` to the value of its node, in parallel.
pub(super) fn fill_by_node(
    out: &mut [f64],
    ctx: &Context,
    value: impl Fn(usize) -> f64 + Sync,
) -> Result<(), Error> {
    const NODES_PER_TASK: usize = 256;
    let kernel = ctx.kernel();
    ctx.for_each(out.chunks_mut(NODES_PER_TASK).enumerate(), |(task, out)| {
        kernel.run(
            #[inline(always)]
            || {
                for (node, cell) in (task * NODES_PER_TASK..).zip(out) {
                    *cell = value(node);
                }
            },
        )
    })
}

/// Sums `value` over each node's neighbours. Whole numbers stay exact below 2⁵³.
pub(crate) fn multiply(
    graph: &Graph,
    value: impl Fn(usize) -> f64 + Sync,
    out: &mut [f64],
    ctx: &Context,
) -> Result<(), Error> {
    fill_by_node(
        out,
        ctx,
        #[inline(always)]
        |node| {
            let mut sum = 0.0;
            graph.for_each_neighbour(node, |other| sum += value(other));
            sum
        },
    )
}

room! {
    /// The source and the result of a product.
    pub(super) struct Step<'w>(nodes: usize) {
        pub(super) before: [f64; nodes],
        pub(super) after: [f64; nodes],
    }
}

/// Fills a row of `table` for each node with its walks of 1 to `rank` edges, wherever they end.
pub(super) fn open(
    graph: &Graph,
    rank: usize,
    table: &mut [f64],
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let degrees = graph.degrees();
    for (row, &degree) in table.chunks_exact_mut(rank).zip(degrees) {
        row[0] = degree.into();
    }
    let step = Step::take(degrees.len(), ws)?;
    let (mut before, mut after) = (step.before, step.after);
    for k in 1..rank {
        let ctx = &ctx.part(k as f64 / rank as f64, (k + 1) as f64 / rank as f64);
        match k {
            1 => multiply(graph, |node| degrees[node].into(), after, ctx)?,
            _ => multiply(graph, |node| before[node], after, ctx)?,
        }
        (table.chunks_exact_mut(rank).zip(&*after)).for_each(|(row, &walks)| row[k] = walks);
        (before, after) = (after, before);
    }
    Ok(())
}

/// Half the longest closed walk of this rank, rounded up.
fn steps(rank: usize) -> usize {
    (rank + 2).div_ceil(2)
}

/// Predicts each node's work and the size of its share from its open walks.
pub(super) fn predict(
    graph: &Graph,
    walks_of: ChunksExact<f64>,
    costs: &mut [f64],
    sizes: &mut [f64],
) {
    let ends = 2.0 * graph.edges() as f64;
    // Long closed walks follow the square of the leading eigenvector, and short ones the degree.
    let guesses = |walks: &[f64]| {
        let far = walks[walks.len() - 1] + walks[walks.len() - 2];
        [far * far, walks[0] * walks[0] + walks[1]]
    };
    let sums = (walks_of.clone().map(guesses)).fold([f64::MIN_POSITIVE; 2], |sums, guesses| {
        [sums[0] + guesses[0], sums[1] + guesses[1]]
    });
    for ((walks, cost), size) in walks_of.zip(costs).zip(sizes) {
        let steps = steps(walks.len());
        *cost = match graph.storage() {
            Storage::Packed(_) => BIT_WORK * ends * (steps - 2) as f64,
            Storage::Sparse(_) => {
                let entries = |walks: &f64| walks.min(ends / LIST_LANES as f64);
                ENTRY_WORK * walks[..steps].iter().map(entries).sum::<f64>()
            }
        };
        let [far, near] = guesses(walks);
        *size = far / sums[0] + near / sums[1];
    }
}

room! {
    /// Two of [`Front`] for each worker.
    struct Fronts<'w>(nodes: usize, threads: usize) {
        walks: [[f64; LIST_LANES]; workers(threads), 2, nodes + 1],
        reached: [u32; workers(threads), 2, nodes + 1],
        marks: [u8; workers(threads), 2, nodes + 1],
    }

    struct InBits<'w>(nodes: usize, threads: usize) {
        common: [Lanes; workers(threads), BitWedges::<u32>::scratch_len(nodes)],
        walks: [[f64; BIT_LANES]; workers(threads), 2, nodes],
    }
}

pub(super) fn need(shape: Shape, threads: usize) -> Need {
    let in_bits = InBits::need(shape.nodes, threads).times(shape.is_packed().into());
    (Fronts::need(shape.nodes, threads).or(in_bits)).of::<Closed>(shape.nodes)
}

/// Counts the closed walks from `rows` and, unless those are a sample, takes them off `paths`.
pub(super) fn closed(
    graph: &Graph,
    rows: &Rows,
    paths: &mut [f64],
    totals: &mut Totals,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let (rank, starts) = (totals.rank, rows.nodes);
    let closed = ws.take::<Closed>(starts.len())?;
    match graph.storage() {
        Storage::Packed(bits) => over_bits(bits, starts, steps(rank), closed, ctx, ws),
        Storage::Sparse(lists) => over_lists(lists, starts, steps(rank), closed, ctx, ws),
    }?;
    rows.add_up(totals, |place, k| closed[place][k + 2]);
    for k in 0..rank {
        let orders = 2.0 * (k + 3) as f64;
        totals.cycles[k] /= orders;
        totals.errors[k] /= orders;
    }
    if totals.method != CountMethod::Sampled {
        for (&node, closed) in starts.iter().zip(&*closed) {
            let row = &mut paths[node as usize * rank..][..rank];
            (row.iter_mut().zip(closed)).for_each(|(open, closed)| *open -= closed);
        }
    }
    Ok(())
}

fn over_lists(
    lists: Csr,
    starts: &[u32],
    steps: usize,
    closed: &mut [Closed],
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let (len, kernel) = (lists.offsets.len(), ctx.kernel());
    let room = Fronts::take(len - 1, ctx.threads(), ws)?;
    let walks = room.walks.chunks_exact_mut(len);
    let reached = room.reached.chunks_exact_mut(len);
    let marks = room.marks.chunks_exact_mut(len);
    let mut fronts = (walks.zip(reached).zip(marks)).map(|((walks, reached), marks)| {
        marks.fill(0);
        Front {
            walks,
            reached,
            marks,
            len: 0,
        }
    });
    ctx.for_each_with(
        core::iter::from_fn(move || Some([fronts.next()?, fronts.next()?])),
        starts.chunks(LIST_LANES).zip(closed.chunks_mut(LIST_LANES)),
        |fronts, (starts, out)| {
            kernel.run(
                #[inline(always)]
                || closed_in_lists(|node| lists.row(node), starts, steps, fronts, out),
            )
        },
    )
}

fn over_bits(
    bits: BitMatrix,
    starts: &[u32],
    steps: usize,
    closed: &mut [Closed],
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let (nodes, kernel) = (bits.nodes, ctx.kernel());
    let InBits { common, walks } = InBits::take(nodes, ctx.threads(), ws)?;
    let common = common.chunks_exact_mut(BitWedges::<u32>::scratch_len(nodes));
    let walks = walks.chunks_exact_mut(2 * nodes);
    let walks = walks.map(|both| <[_; 2]>::from(both.split_at_mut(nodes)));
    let row = |node| bits.row(node);
    ctx.for_each_with(
        common.map(BitWedges::<u32>::new).zip(walks),
        starts.chunks(LANES).zip(closed.chunks_mut(LANES)),
        |(common, walks), (starts, out)| {
            kernel.run(
                #[inline(always)]
                || {
                    common.count_common(kernel, row, starts, nodes, |_| nodes);
                    let parts = starts.chunks(BIT_LANES).zip(out.chunks_mut(BIT_LANES));
                    for (part, (starts, out)) in parts.enumerate() {
                        let common = (&*common.counts, part * BIT_LANES);
                        closed_in_bits(row, starts, common, steps, walks, out);
                    }
                },
            )
        },
    )
}
