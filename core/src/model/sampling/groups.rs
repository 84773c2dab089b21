//! Sorts nodes into groups of similar rows, so that one bound is tight for all pairs of two groups.

use crate::model::summary::{BoundingBox, HEAVIEST, partition, weight};
use crate::numeric::runtime::room;
use crate::{Context, Error, Workspace};
use core::ops::Range;

/// Passes over all nodes that splitting may cost: enough for the most groups even if cuts are uneven.
const PASSES: usize = 24;
/// Splitting stops once the groups' widths are this small beside their weights, since about that
/// share of the draws is then wasted.
const TIGHT: f64 = 0.05;
/// A group is cut by weight if its weights span this ratio, which wastes most draws of its lightest
/// nodes, and also this share of its width.
const WEIGHT_RATIO: f64 = 2.0;
const WEIGHT_SHARE: f64 = 0.25;

/// Few enough that their pairs cost less than the nodes.
fn capacity(nodes: usize) -> usize {
    (nodes.isqrt() / 2).clamp(1, 1024)
}

/// Nodes and their rows, rearranged so that each group is a run.
#[derive(Clone, Copy, Debug)]
pub(super) struct Groups<'w> {
    pub(super) nodes: &'w [u32],
    pub(super) rows: &'w [f64],
    pub(super) runs: &'w [[usize; 2]],
    /// Each group's bounding box.
    corners: &'w [f64],
    rank: usize,
}

room! {
    pub(super) struct Room<'w>(nodes: usize, rank: usize) {
        runs: [[usize; 2]; capacity(nodes)],
        corners: [f64; capacity(nodes), BoundingBox::size(rank)],
        numbers: [u32; nodes],
    } + Scratch::need(nodes);

    struct Scratch<'w>(nodes: usize) {
        weights: [f64; nodes],
        waste: [f64; capacity(nodes)],
    }
}

impl<'w> Groups<'w> {
    pub(super) fn bounds(&self, group: usize) -> BoundingBox<'w> {
        let size = BoundingBox::size(self.rank);
        BoundingBox::stored(&self.corners[group * size..][..size])
    }

    /// Keeps splitting the group whose size times width, and so its wasted draws, is greatest.
    pub(super) fn new(
        count: usize,
        numbers: impl Iterator<Item = usize>,
        rows: &'w mut [f64],
        eigenvalues: &[f64],
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let (rank, size) = (eigenvalues.len(), BoundingBox::size(eigenvalues.len()));
        let room = Room::take(count, rank, ws)?;
        let (runs, corners, nodes) = (room.runs, room.corners, room.numbers);
        let Scratch { weights, waste } = Scratch::take(count, &mut ws.scope())?;

        for (at, node) in numbers.enumerate() {
            (nodes[at], weights[at]) =
                (node as u32, weight(eigenvalues, &rows[at * rank..][..rank]));
        }
        let mut table = Table {
            rank,
            nodes,
            rows,
            weights,
        };
        let tolerance = TIGHT * table.weights.iter().map(|w| w.min(1.0)).sum::<f64>();
        let (mut len, mut work) = (0, 0);
        let mut changed = [Some((0, 0..count)), None];
        loop {
            for (group, run) in changed.into_iter().flatten() {
                let bounds = table.bounds(run.clone(), &mut corners[group * size..][..size]);
                (runs[group], waste[group]) = (
                    [run.start, run.end],
                    run.len() as f64 * bounds.widest(eigenvalues).1,
                );
                len = len.max(group + 1);
            }
            let wasted: f64 = waste[..len].iter().sum();
            if len == runs.len() || work >= count.saturating_mul(PASSES) || wasted <= tolerance {
                break;
            }
            ctx.report(len as f64 / runs.len() as f64)?;
            let worst = (0..len)
                .max_by(|&a, &b| waste[a].total_cmp(&waste[b]))
                .unwrap_or(0);
            let [start, end] = runs[worst];
            let bounds = BoundingBox::stored(&corners[worst * size..][..size]);
            let middle = table.split(start..end, &bounds, eigenvalues);
            changed = [Some((worst, start..middle)), Some((len, middle..end))];
            work += end - start;
        }
        Ok(Self {
            nodes,
            rows,
            runs: &runs[..len],
            corners,
            rank,
        })
    }
}

struct Table<'a> {
    rank: usize,
    nodes: &'a mut [u32],
    rows: &'a mut [f64],
    weights: &'a mut [f64],
}

impl Table<'_> {
    fn bounds<'c>(&self, run: Range<usize>, corners: &'c mut [f64]) -> BoundingBox<'c> {
        let (rows, weights) = (&self.rows[run.start * self.rank..], &self.weights[run]);
        let row_at = |at: usize| (&rows[at * self.rank..][..self.rank], weights[at]);
        BoundingBox::around(weights.len(), row_at, corners)
    }

    /// Rearranges a run into two that are not empty, and returns where the second starts.
    fn split(&mut self, run: Range<usize>, bounds: &BoundingBox, eigenvalues: &[f64]) -> usize {
        let (component, width) = bounds.widest(eigenvalues);
        let (lightest, heaviest) = (bounds.lightest, bounds.heaviest);
        // One cut by weight takes off the hubs of all communities, however heavy the tail.
        let by_weight =
            heaviest > WEIGHT_RATIO * lightest && heaviest - lightest > WEIGHT_SHARE * width;
        let limit = if by_weight {
            let mean = self.weights[run.clone()]
                .iter()
                .map(|w| w.min(HEAVIEST))
                .sum::<f64>()
                / run.len() as f64;
            libm::sqrt(mean * heaviest.min(HEAVIEST))
        } else {
            bounds.middle(component)
        };
        let is_low = |table: &Self, at: usize| {
            let at = run.start + at;
            limit
                > if by_weight {
                    table.weights[at]
                } else {
                    table.rows[at * table.rank + component]
                }
        };
        let low = partition(self, run.len(), is_low, |table, a, b| {
            table.swap(run.start + a, run.start + b)
        });
        run.start
            + if low == 0 || low == run.len() {
                run.len() / 2
            } else {
                low
            }
    }

    #[inline(always)]
    fn swap(&mut self, a: usize, b: usize) {
        self.nodes.swap(a, b);
        self.weights.swap(a, b);
        let (before, from) = self.rows.split_at_mut(a.max(b) * self.rank);
        if a != b {
            before[a.min(b) * self.rank..][..self.rank].swap_with_slice(&mut from[..self.rank]);
        }
    }
}
