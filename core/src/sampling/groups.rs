//! Sorts nodes into groups of similar rows, so that one bound is tight for all pairs of two groups.

use crate::runtime::Need;
use crate::summary::{Bounds, Extent, WEIGHT, partition};
use crate::{Context, Error, Workspace};
use core::ops::Range;

/// Passes over all nodes that splitting may cost.
const PASSES: usize = 24;
/// Splitting stops once the groups' widths are this small beside their weights.
const TIGHT: f64 = 0.05;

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
    pub(super) extents: &'w [Extent],
}

impl<'w> Groups<'w> {
    pub(super) fn need(nodes: usize) -> Need {
        let count = capacity(nodes);
        let groups = Need::new().of::<[usize; 2]>(count).of::<Extent>(count);
        groups.of::<u32>(nodes).of::<f64>(nodes).of::<f64>(count)
    }

    /// Keeps splitting the group whose size times width, and so its wasted draws, is greatest.
    pub(super) fn new(
        count: usize,
        rows: &'w mut [f64],
        bounds: &Bounds,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let (runs, extents) = (
            ws.take::<[usize; 2]>(capacity(count))?,
            ws.take::<Extent>(capacity(count))?,
        );
        let nodes = ws.take::<u32>(count)?;
        let mut scratch = ws.scope();
        let (weights, waste) = (
            scratch.take::<f64>(count)?,
            scratch.take::<f64>(runs.len())?,
        );
        let rank = rows.len() / count.max(1);
        for node in 0..count {
            (nodes[node], weights[node]) =
                (node as u32, bounds.weight(&rows[node * rank..][..rank]));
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
                (runs[group], extents[group]) = ([run.start, run.end], table.extent(run.clone()));
                waste[group] = run.len() as f64 * bounds.widest(&extents[group]).1;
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
            let middle = table.split(start..end, &extents[worst], bounds);
            changed = [Some((worst, start..middle)), Some((len, middle..end))];
            work += end - start;
        }
        Ok(Self {
            nodes,
            rows,
            runs: &runs[..len],
            extents: &extents[..len],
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
    fn extent(&self, run: Range<usize>) -> Extent {
        Bounds::extent(run.map(|at| (&self.rows[at * self.rank..][..self.rank], self.weights[at])))
    }

    /// Rearranges a run into two that are not empty, and returns where the second starts.
    fn split(&mut self, run: Range<usize>, extent: &Extent, bounds: &Bounds) -> usize {
        let ((component, width), [lightest, heaviest]) = (bounds.widest(extent), extent[WEIGHT]);
        // One cut by weight takes off the hubs of all communities, however heavy the tail.
        let by_weight = heaviest > 2.0 * lightest && heaviest - lightest > 0.25 * width;
        let limit = if by_weight {
            let mean = self.weights[run.clone()]
                .iter()
                .map(|w| w.min(1e150))
                .sum::<f64>()
                / run.len() as f64;
            libm::sqrt(mean * heaviest.min(1e150))
        } else {
            extent[component][0] / 2.0 + extent[component][1] / 2.0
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
        (0..self.rank).for_each(|k| self.rows.swap(a * self.rank + k, b * self.rank + k));
    }
}
