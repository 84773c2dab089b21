//! Puts lists of neighbours in the order of degrees, as the sparse kernels want them.

use super::rows::workers;
use crate::data::graph::Csr;
use crate::numeric::kernels::prefetch;
use crate::numeric::kernels::ranked::{Bounds, RankedLists};
use crate::numeric::kernels::triangles::{Oriented, span};
use crate::numeric::runtime::room;
use crate::{Context, Error, Workspace};
use core::mem;
use core::ops::Range;

const ROWS_PER_TASK: usize = 1024;

/// Whether `a` comes before `b` by degree, and then by number.
#[inline(always)]
pub(super) fn precedes(degrees: &[u32], a: usize, b: usize) -> bool {
    let key = |node: usize| u64::from(degrees[node]) << 32 | node as u64;
    key(a) < key(b)
}

/// Cuts `cells`, one for each row, and the `entries` of those rows into tasks. Each comes with
/// its first row.
fn tasks<'a, T>(
    offsets: &'a [usize],
    cells: &'a mut [T],
    mut entries: &'a mut [u32],
) -> impl Iterator<Item = (usize, &'a mut [T], &'a mut [u32])> {
    let chunks = cells.chunks_mut(ROWS_PER_TASK).enumerate();
    chunks.map(move |(task, cells)| {
        let first = task * ROWS_PER_TASK;
        let len = offsets[first + cells.len()] - offsets[first];
        let own;
        (own, entries) = mem::take(&mut entries).split_at_mut(len);
        (first, cells, own)
    })
}

room! {
    pub(super) struct Ranked<'w>(nodes: usize, edges: usize) {
        places: [u32; nodes],
        order: [u32; nodes],
        offsets: [usize; nodes + 1] = 0,
        bounds: [Bounds; nodes],
        neighbours: [u32; 2, edges],
    }
}

/// The lists renumbered by rising degree, and each node's new number.
pub(super) fn ranked<'w>(
    lists: Csr,
    degrees: &[u32],
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<(RankedLists<'w>, &'w [u32]), Error> {
    let nodes = degrees.len();
    let room = Ranked::take(nodes, lists.neighbours.len() / 2, ws)?;
    let (places, order, offsets) = (room.places, room.order, room.offsets);
    // A counting sort, which borrows the offsets for the first place of each degree.
    degrees.iter().for_each(|&d| offsets[d as usize + 1] += 1);
    (0..nodes).for_each(|degree| offsets[degree + 1] += offsets[degree]);
    for (node, &degree) in degrees.iter().enumerate() {
        let next = &mut offsets[degree as usize];
        (places[node], order[*next]) = (*next as u32, node as u32);
        *next += 1;
    }
    offsets[0] = 0;
    for (place, &node) in order.iter().enumerate() {
        offsets[place + 1] = offsets[place] + degrees[node as usize] as usize;
    }

    let (bounds, neighbours) = (room.bounds, room.neighbours);
    let renumber = |(first, bounds, entries): (usize, &mut [Bounds], &mut [u32])| {
        for (place, bounds) in (first..).zip(bounds) {
            if let Some(&[near, .., far]) = order.get(place + 4..=place + 8) {
                prefetch(lists.offsets, far as usize);
                prefetch(lists.neighbours, lists.offsets[near as usize]);
                prefetch(lists.neighbours, lists.offsets[near as usize + 1]);
            }
            let old = lists.row(order[place] as usize);
            let new = &mut entries[offsets[place] - offsets[first]..][..old.len()];
            (new.iter_mut().zip(old)).for_each(|(new, &old)| *new = places[old as usize]);
            new.sort_unstable();
            let earlier = new.partition_point(|&other| (other as usize) < place);
            *bounds = RankedLists::bounds(offsets[place], earlier, new.len());
        }
    };
    ctx.for_each(tasks(offsets, bounds, neighbours), renumber)?;
    Ok((RankedLists { bounds, neighbours }, places))
}

/// A byte for each node, in whole cache lines so that no two threads write to one.
fn mark_bytes(nodes: usize) -> usize {
    64 * (nodes / 64 + 1)
}

room! {
    pub(super) struct Triangles<'w>(nodes: usize, edges: usize, threads: usize) {
        spans: [u64; nodes],
        heads: [u32; 2, edges],
        marks: [u8; workers(threads), mark_bytes(nodes)] = 0,
        sums: [u128; nodes.div_ceil(ROWS_PER_TASK)] = 0,
    }
}

/// The triangles whose node of lowest degree is among `rows`.
pub(super) fn triangles(
    lists: Csr,
    degrees: &[u32],
    rows: Range<usize>,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<u128, Error> {
    if lists.neighbours.len() as u64 >= Oriented::MAX_ENTRIES {
        return Err(Error::SizeOverflow);
    }
    let nodes = degrees.len();
    let room = Triangles::take(nodes, lists.neighbours.len() / 2, ctx.threads(), ws)?;
    let (spans, heads, sums) = (room.spans, room.heads, room.sums);
    // A task packs its lists at the front of its own room, so it need not wait for the others.
    let orient = |(first, spans, heads): (usize, &mut [u64], &mut [u32])| {
        let mut end = 0;
        for (node, slot) in (first..).zip(spans) {
            let start = end;
            for &other in lists.row(node) {
                heads[end] = other;
                end += usize::from(precedes(degrees, node, other as usize));
            }
            *slot = span(lists.offsets[first] + start, end - start);
        }
    };
    let orienting = ctx.part(0.0, 0.3);
    orienting.for_each(tasks(lists.offsets, spans, heads), orient)?;

    let (oriented, kernel) = (Oriented { spans, heads }, ctx.kernel());

    ctx.part(0.3, 1.0).for_each_with(
        room.marks.chunks_exact_mut(mark_bytes(nodes)),
        rows.clone().step_by(ROWS_PER_TASK).zip(&mut *sums),
        |marks, (first, sum)| {
            let nodes = first..rows.end.min(first + ROWS_PER_TASK);
            *sum = kernel.run(
                #[inline(always)]
                || oriented.triangles(nodes, marks),
            );
        },
    )?;
    Ok(sums.iter().sum())
}
