//! How far long random walks from two nodes overlap.
//!
//! Each node starts with random signs, and repeatedly takes the mean of its neighbours'. The inner
//! product of two rows then estimates that of the two walks' distributions, without either being formed.

use super::skeleton::Skeleton;
use crate::numeric::kernels::lanes::{LANES, Lanes, Vector};
use crate::numeric::kernels::product::lists_times;
use crate::numeric::random::scramble;
use crate::numeric::runtime::room;
use crate::{Context, Error, Shape, Workspace};
use core::array;

/// The lengths of the walks.
const STEPS: [usize; 3] = [2, 8, 32];
/// The weight of a node's own row in a step. Without it, walks on a bipartite graph would alternate.
const LAZINESS: f32 = 0.3;
/// A cosine's error is 1/√columns. Small networks can afford many: the panels of sixteen columns
/// are as many as keep a step within this number of additions.
const ADDITIONS: usize = 1 << 19;
const PANELS: (usize, usize) = (2, 8);
/// In this many steps the rows of a dense graph shrink by `LAZINESS`⁸, which single precision survives.
const CENTRE_EVERY: usize = 8;
const ROWS_PER_TASK: usize = 2048;
/// Rows with a smaller sum of squares are nearly lost to underflow.
const VANISHED: f32 = 1e-30;

room! {
    pub(super) struct Diffusion<'w>(nodes: usize, panels: usize) {
        /// By node, then by length of walk, then by panel. Each row has length 1, or is zero.
        rows: [Lanes; nodes, STEPS.len(), panels],
        /// Each row's mean square before that, which is large where walks stay near their start.
        squares: [[f32; STEPS.len()]; nodes],
        ..
        panels: usize = panels,
    } + Step::need(nodes);

    struct Step<'w>(nodes: usize) {
        now: [Lanes; nodes],
        next: [Lanes; nodes],
    }
}

impl<'w> Diffusion<'w> {
    pub(super) fn panels(shape: Shape) -> usize {
        (ADDITIONS / (2 * shape.edges + shape.nodes).max(1)).clamp(PANELS.0, PANELS.1)
    }

    pub(super) fn new(
        skeleton: &Skeleton,
        panels: usize,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let (nodes, width) = (skeleton.nodes(), STEPS.len() * panels);
        let made = Self::take(nodes, panels, ws)?;
        let (rows, squares) = (&mut *made.rows, &mut *made.squares);
        let Step { mut now, mut next } = Step::take(nodes, &mut ws.scope())?;
        for panel in 0..panels {
            start(skeleton, scramble(seed.wrapping_add(panel as u64)), now);
            for step in 1..=STEPS[STEPS.len() - 1] {
                let done =
                    (panel as f64 + step as f64 / STEPS[STEPS.len() - 1] as f64) / panels as f64;
                walk(skeleton, now, next, &ctx.part(done, done))?;
                (now, next) = (next, now);
                if step == STEPS[0] || step.is_multiple_of(CENTRE_EVERY) {
                    centre(skeleton, now, next);
                }
                if let Some(length) = STEPS.iter().position(|&steps| steps == step) {
                    for (row, &values) in rows.chunks_mut(width).zip(&*now) {
                        row[length * panels + panel] = values;
                    }
                }
            }
        }
        for (row, square) in rows.chunks_mut(panels).zip(squares.as_flattened_mut()) {
            let sum = dot(row, row);
            let scale = if sum > VANISHED {
                1.0 / libm::sqrtf(sum)
            } else {
                0.0
            };
            row.iter_mut().for_each(|values| *values = *values * scale);
            *square = sum / (panels * LANES) as f32;
        }
        Ok(made)
    }

    /// The cosine between two nodes' walks of each length.
    #[inline(always)]
    pub(super) fn overlaps(&self, a: usize, b: usize) -> [f32; STEPS.len()] {
        let row = |node: usize, length: usize| {
            &self.rows[(node * STEPS.len() + length) * self.panels..][..self.panels]
        };
        let mut overlaps = [0.0; STEPS.len()];
        for (length, overlap) in overlaps.iter_mut().enumerate() {
            *overlap = dot(row(a, length), row(b, length));
        }
        overlaps
    }

    /// About the chance that a walk of sixteen steps returns to `node`, over its degree.
    #[inline(always)]
    pub(super) fn seclusion(&self, node: usize) -> f32 {
        self.squares[node][1]
    }
}

#[inline(always)]
fn dot(a: &[Lanes], b: &[Lanes]) -> f32 {
    let mut sum = Lanes::ZERO;
    for (&a, &b) in a.iter().zip(b) {
        sum += a * b;
    }
    sum.sum()
}

/// Signs over √degree, which make the inner products those of the symmetrically scaled walk.
fn start(skeleton: &Skeleton, seed: u64, rows: &mut [Lanes]) {
    for (node, row) in rows.iter_mut().enumerate() {
        let bits = scramble(seed ^ scramble(node as u64));
        let size = 1.0 / libm::sqrtf(skeleton.degree(node).max(1) as f32);
        *row = Vector(array::from_fn(|lane| {
            ((bits >> lane & 1) as f32 * 2.0 - 1.0) * size
        }));
    }
}

fn walk(
    skeleton: &Skeleton,
    now: &[Lanes],
    next: &mut [Lanes],
    ctx: &Context,
) -> Result<(), Error> {
    let (kernel, lists) = (ctx.kernel(), skeleton.lists);
    ctx.for_each(
        next.chunks_mut(ROWS_PER_TASK).enumerate(),
        |(task, sums)| {
            let first = task * ROWS_PER_TASK;
            kernel.run(
                #[inline(always)]
                || {
                    lists_times(&lists.offsets[first..], lists.neighbours, now, sums);
                    for (node, sum) in (first..).zip(sums) {
                        let share = (1.0 - LAZINESS) / skeleton.degree(node).max(1) as f32;
                        *sum = *sum * share + now[node] * LAZINESS;
                    }
                },
            );
        },
    )
}

/// Takes out what all walks in a connected component tend to, which would drown the rest.
fn centre(skeleton: &Skeleton, rows: &mut [Lanes], means: &mut [Lanes]) {
    let means = &mut means[..skeleton.component_ends.len()];
    means.fill(Lanes::ZERO);
    for (node, (&row, &part)) in rows.iter().zip(skeleton.components).enumerate() {
        let ends = skeleton.component_ends[part as usize];
        means[part as usize] += row * (skeleton.degree(node).max(1) as f32 / ends.max(1) as f32);
    }
    for (row, &part) in rows.iter_mut().zip(skeleton.components) {
        *row = *row - means[part as usize];
    }
}
