//! Drops the nodes of a set whose links to another set cannot beat those already found.

use super::Link;
use crate::model::fitted::{clamp, unclamped};
use crate::model::summary::{BoundingBox, ROUNDING, UNDERFLOW};
use crate::numeric::kernels::prefetch;
use crate::numeric::linalg::sum_over;
use crate::numeric::runtime::room;
use crate::{Error, Model, Workspace};

/// Rows that are asked for before they are needed, and the most cache lines of each.
const AHEAD: usize = 12;
/// The components in a cache line.
const LINE: usize = 8;

/// How to cut a set in two.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub(super) component: usize,
    pub(super) middle: f64,
    pub(super) width: f64,
    /// The node with the highest bound; its half is searched first.
    pub(super) favourite: u32,
}

room! {
    /// What bounds the links to a set of nodes.
    pub(super) struct Summary<'a>(rank: usize) {
        corners: [f64; BoundingBox::size(rank)],
        centre: [f64; rank],
        ..
        lowest_node: u32 = 0,
    }
}

impl Summary<'_> {
    #[inline(always)]
    fn describe(&mut self, set: &[u32], rows: Rows) {
        let bounds = BoundingBox::around(
            set.len(),
            #[inline(always)]
            |at| rows.get(set, at),
            self.corners,
        );
        for (k, centre) in self.centre.iter_mut().enumerate() {
            *centre = bounds.middle(k);
        }
        self.lowest_node = set.iter().copied().min().unwrap_or(0);
    }

    #[inline(always)]
    fn bounds(&self) -> BoundingBox<'_> {
        BoundingBox::stored(self.corners)
    }
}

/// Each node's components and weight. In a directed or bipartite model on n nodes, column j is
/// node n + j here, so that each link has its row first.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub(super) model: &'a Model<'a>,
    pub(super) weights: &'a [f64],
}

impl<'a> Rows<'a> {
    /// The array that has a node's components, and where they start in it.
    #[inline(always)]
    fn locate(model: &Model<'a>, node: u32) -> (&'a [f64], usize) {
        match (
            (node as usize).checked_sub(model.nodes()),
            model.receiving(),
        ) {
            (None, _) => (model.components(), node as usize * model.rank()),
            (Some(column), own) => (own.unwrap_or(model.components()), column * model.rank()),
        }
    }

    #[inline(always)]
    pub(super) fn row(model: &Model<'a>, node: u32) -> &'a [f64] {
        let (components, start) = Self::locate(model, node);
        &components[start..][..model.rank()]
    }

    /// Those of `set[at]`. It asks for later ones, since a set's rows lie scattered.
    #[inline(always)]
    fn get(&self, set: &[u32], at: usize) -> (&'a [f64], f64) {
        if let Some(&later) = set.get(at + AHEAD) {
            let ((components, start), rank) = (Self::locate(self.model, later), self.model.rank());
            for k in (0..rank.min(AHEAD * LINE) + LINE - 1).step_by(LINE) {
                prefetch(components, start + k);
            }
            prefetch(self.weights, later as usize);
        }
        (
            Self::row(self.model, set[at]),
            self.weights[set[at] as usize],
        )
    }
}

pub(super) struct Screen<'a> {
    rows: Rows<'a>,
    sides: [Summary<'a>; 2],
}

impl<'a> Screen<'a> {
    pub(super) fn new(rows: Rows<'a>, ws: &mut Workspace<'a>) -> Result<Self, Error> {
        let rank = rows.model.rank();
        let sides = [Summary::take(rank, ws)?, Summary::take(rank, ws)?];
        Ok(Self { rows, sides })
    }

    /// The nodes that may have a link inside `set` that beats `threshold`.
    #[inline(always)]
    pub(super) fn prune_within<'s>(
        &mut self,
        set: &'s mut [u32],
        threshold: Link,
    ) -> (&'s mut [u32], Cut) {
        self.sides[0].describe(set, self.rows);
        let slack = self.slack([0, 0], set);
        self.prune(set, [0, 0], slack, threshold)
    }

    /// The nodes of each set that may have a link to the other that beats `threshold`.
    #[inline(always)]
    pub(super) fn prune_across<'s>(
        &mut self,
        a: &'s mut [u32],
        b: &'s mut [u32],
        threshold: Link,
    ) -> Option<[(&'s mut [u32], Cut); 2]> {
        self.sides[0].describe(a, self.rows);
        self.sides[1].describe(b, self.rows);
        let a = self.prune(a, [0, 1], self.slack([0, 1], b), threshold);
        if a.0.is_empty() {
            return None;
        }
        let b = self.prune(b, [1, 0], self.slack([1, 0], a.0), threshold);
        (!b.0.is_empty()).then_some([a, b])
    }

    /// By how much a link x·y to one of `partners` can exceed x·c, where b and c are the centres:
    /// x·y = x·c + (b·y − b·c) + (x − b)·(y − c). At high rank this is much tighter than the
    /// boxes' corners, as only the last term is bounded loosely.
    #[inline(always)]
    fn slack(&self, [own, other]: [usize; 2], partners: &[u32]) -> f64 {
        let (own, other) = (&self.sides[own], &self.sides[other]);
        let (values, mut highest) = (self.rows.model.eigenvalues(), f64::MIN);
        for at in 0..partners.len() {
            highest = highest.max(unclamped(values, own.centre, self.rows.get(partners, at).0));
        }
        let (a, b) = (own.bounds(), other.bounds());
        let loose = sum_over(
            [values, a.low, a.high, b.low, b.high],
            |[value, a_low, a_high, b_low, b_high]| {
                let sizes = a_low.abs().max(a_high.abs()) * b_low.abs().max(b_high.abs());
                // Four sums are rounded: the link itself, and the three that bound it.
                let rounding = 4.0 * ROUNDING * sizes + UNDERFLOW;
                value.abs() * ((a_high - a_low) * (b_high - b_low) / 4.0 + rounding)
            },
        );
        highest - unclamped(values, own.centre, other.centre) + loose
    }

    /// The nodes that may have a good link to the `other` side. Brings their `own` up to date.
    #[inline(always)]
    fn prune<'s>(
        &mut self,
        set: &'s mut [u32],
        [own, other]: [usize; 2],
        slack: f64,
        threshold: Link,
    ) -> (&'s mut [u32], Cut) {
        let (values, other) = (self.rows.model.eigenvalues(), &self.sides[other]);
        let (mut kept, mut favourite) = (0, (Link::NONE, 0));
        for at in 0..set.len() {
            let (node, (row, weight)) = (set[at], self.rows.get(set, at));
            let expanded = unclamped(values, row, other.centre) + slack;
            let mut ceiling = if expanded.is_finite() {
                clamp(expanded)
            } else {
                1.0
            };
            if ceiling >= threshold.probability {
                ceiling =
                    ceiling.min(BoundingBox::point(row, weight).ceiling(&other.bounds(), values));
            }
            let best_case = Link::new(node, other.lowest_node, ceiling);
            if best_case.beats(&threshold) {
                set.swap(kept, at);
                kept += 1;
                if best_case.beats(&favourite.0) {
                    favourite = (best_case, node);
                }
            }
        }
        let own = &mut self.sides[own];
        if kept < set.len() {
            own.describe(&set[..kept], self.rows);
        }
        let (component, width) = own.bounds().widest(values);
        let middle = own.centre.get(component).copied().unwrap_or(0.0);
        (
            &mut set[..kept],
            Cut {
                component,
                middle,
                width,
                favourite: favourite.1,
            },
        )
    }
}
