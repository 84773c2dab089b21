//! Drops the nodes of a set whose links to another set cannot beat those already found.

use super::Link;
use crate::Model;
use crate::model::{clamp, unclamped};
use crate::summary::{Bounds, Extent, Row};
use core::array;

/// How to cut a set in two.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub(super) component: usize,
    pub(super) middle: f64,
    pub(super) width: f64,
    /// The node with the highest bound; its half is searched first.
    pub(super) favourite: u32,
}

/// What bounds the links to a set of nodes.
#[derive(Clone)]
struct Summary {
    extent: Extent,
    centre: Row,
    lowest_node: u32,
}

pub(super) struct Screen<'a> {
    pub(super) model: &'a Model<'a>,
    pub(super) bounds: &'a Bounds<'a>,
    pub(super) weights: &'a [f64],
    /// The link to beat.
    pub(super) bar: Link,
}

// The entries are not inlined, to keep the summaries out of the search's recursive frames.
impl Screen<'_> {
    #[inline(never)]
    pub(super) fn prune_within<'s>(&self, set: &'s mut [u32]) -> (&'s mut [u32], Cut) {
        let summary = self.summarise(set);
        let slack = self.slack(&summary, &summary, set);
        self.prune(set, &mut summary.clone(), &summary, slack)
    }

    #[inline(never)]
    pub(super) fn prune_across<'s>(
        &self,
        a: &'s mut [u32],
        b: &'s mut [u32],
    ) -> [(&'s mut [u32], Cut); 2] {
        let (mut of_a, mut of_b) = (self.summarise(a), self.summarise(b));
        let slack = self.slack(&of_a, &of_b, b);
        let (a, cut) = self.prune(a, &mut of_a, &of_b, slack);
        let b = if a.is_empty() { &mut [] } else { b };
        let slack = self.slack(&of_b, &of_a, a);
        [(a, cut), self.prune(b, &mut of_b, &of_a, slack)]
    }

    fn row(&self, node: u32) -> (&[f64], f64) {
        (self.model.row(node as usize), self.weights[node as usize])
    }

    fn summarise(&self, set: &[u32]) -> Summary {
        let extent = Bounds::extent(set.iter().map(|&node| self.row(node)));
        Summary {
            centre: array::from_fn(|k| extent[k][0] / 2.0 + extent[k][1] / 2.0),
            extent,
            lowest_node: set.iter().copied().min().unwrap_or(0),
        }
    }

    /// By how much a link x·y to one of `partners` can exceed x·c, where b and c are the centres:
    /// x·y = x·c + (b·y − b·c) + (x − b)·(y − c). At high rank this is much tighter than the
    /// boxes' corners, as only the last term is bounded loosely.
    fn slack(&self, own: &Summary, other: &Summary, partners: &[u32]) -> f64 {
        let values = self.model.eigenvalues();
        let pull = |row| unclamped(values, &own.centre, row);
        let pulls = partners.iter().map(|&node| pull(self.row(node).0));
        let mut slack = pulls.fold(f64::MIN, f64::max) - pull(&other.centre);
        for (value, (a, b)) in values.iter().zip(own.extent.iter().zip(&other.extent)) {
            let size = |range: &[f64; 2]| range[0].abs().max(range[1].abs());
            let rounding = 4e-14 * size(a) * size(b) + 1e-300;
            slack += value.abs() * ((a[1] - a[0]) * (b[1] - b[0]) / 4.0 + rounding);
        }
        slack
    }

    /// The nodes that may have a good link to `other`. Brings `own` up to date.
    fn prune<'s>(
        &self,
        set: &'s mut [u32],
        own: &mut Summary,
        other: &Summary,
        slack: f64,
    ) -> (&'s mut [u32], Cut) {
        let (mut kept, mut favourite) = (0, (Link::NONE, 0));
        for at in 0..set.len() {
            let (node, (row, weight)) = (set[at], self.row(set[at]));
            let expanded = unclamped(self.model.eigenvalues(), row, &other.centre) + slack;
            let mut ceiling = if expanded.is_finite() {
                clamp(expanded)
            } else {
                1.0
            };
            if ceiling >= self.bar.probability {
                let point = row.iter().map(|&x| [x, x]);
                ceiling = ceiling.min(self.bounds.ceiling(point, weight, &other.extent));
            }
            let hope = Link::new(node, other.lowest_node, ceiling);
            if hope.beats(&self.bar) {
                set.swap(kept, at);
                kept += 1;
                if hope.beats(&favourite.0) {
                    favourite = (hope, node);
                }
            }
        }
        if kept < set.len() {
            *own = self.summarise(&set[..kept]);
        }
        let (component, width) = self.bounds.widest(&own.extent);
        let cut = Cut {
            component,
            middle: own.centre[component],
            width,
            favourite: favourite.1,
        };
        (&mut set[..kept], cut)
    }
}
