//! A tall matrix in panels of sixteen columns. It takes each panel from the workspace only when it
//! grows that wide.

use super::Square;
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::runtime::{Need, Totals, sum_need};
use crate::{Context, Error, Workspace};
use core::mem;
use core::ops::Range;
use heapless::Vec;

/// The highest rank of any model, and so the most that [`Options::max_rank`](crate::Options::max_rank) can be.
pub const RANK_LIMIT: usize = 256;
/// The highest rank, and the spare columns of a search for it.
pub(crate) const MOST_PANELS: usize = RANK_LIMIT / LANES + 2;

/// Three models side by side, which is what a sum of them holds.
const WIDEST: usize = 3 * RANK_LIMIT / LANES;

/// A number for each column.
pub(crate) type Row = [Lanes; MOST_PANELS];
pub(crate) const ZERO_ROW: Row = [Lanes::ZERO; MOST_PANELS];

/// The rows that a product keeps in registers.
const GROUP: usize = 8;

#[inline(always)]
pub(crate) fn entry(row: &[Lanes], column: usize) -> f32 {
    row[column / LANES].0[column % LANES]
}

pub(crate) struct Panels<'w> {
    rows: usize,
    /// Those from `len` on are kept for later.
    panels: Vec<&'w mut [Lanes], WIDEST>,
    len: usize,
}

impl<'w> Panels<'w> {
    pub(crate) fn need(rows: usize, panels: usize) -> Need {
        (0..panels).fold(Need::new(), |need, _| need.of::<Lanes>(rows))
    }

    /// The scratch of any product.
    pub(crate) fn scratch_need(rows: usize, panels: usize, threads: usize) -> Need {
        let width = panels * LANES;
        let combining = Need::new()
            .table::<Lanes>(width, panels)
            .table::<Lanes>(threads.max(1), GROUP * panels);
        sum_need(rows, width).or(combining)
    }

    pub(crate) fn new(rows: usize) -> Self {
        Self {
            rows,
            panels: Vec::new(),
            len: 0,
        }
    }

    pub(crate) fn rows(&self) -> usize {
        self.rows
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn panels(&self) -> &[&'w mut [Lanes]] {
        &self.panels[..self.len]
    }

    pub(crate) fn panel_mut(&mut self, panel: usize) -> &mut [Lanes] {
        self.panels[panel]
    }

    /// Adds a panel with unspecified contents.
    pub(crate) fn push(&mut self, ws: &mut Workspace<'w>) -> Result<&mut [Lanes], Error> {
        if self.len == self.panels.len() {
            let panel = ws.take(self.rows)?;
            self.panels.push(panel).map_err(|_| Error::SizeOverflow)?;
        }
        self.len += 1;
        Ok(self.panels[self.len - 1])
    }

    /// With room for so many panels, and none in use.
    pub(crate) fn reserved(
        rows: usize,
        panels: usize,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let mut new = Self::new(rows);
        (0..panels).try_for_each(|_| new.push(ws).map(drop))?;
        Ok(Self { len: 0, ..new })
    }

    /// Uses so many of the panels that it has ever held, whatever they contain.
    pub(crate) fn resize(&mut self, len: usize) {
        self.len = len.min(self.panels.len());
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// The sum over the columns of weight × this `row` × that of `other`.
    #[inline(always)]
    pub(crate) fn dot(
        &self,
        row: usize,
        other: &Panels,
        other_row: usize,
        weights: &[Lanes],
    ) -> f32 {
        let mut terms = Lanes::ZERO;
        for ((own, other), &weights) in self.panels().iter().zip(other.panels()).zip(weights) {
            terms += own[row] * other[other_row] * weights;
        }
        terms.sum()
    }

    /// The dot products of each column of the first `panels` with the sixteen of `other`.
    pub(crate) fn overlaps<'s>(
        &self,
        panels: usize,
        other: &[Lanes],
        ctx: &Context,
        ws: &mut Workspace<'s>,
    ) -> Result<&'s mut [Totals], Error> {
        ctx.sum(
            self.rows,
            panels * LANES,
            ws,
            #[inline(always)]
            |rows, sums| {
                for (panel, sums) in self.panels.iter().zip(sums.as_chunks_mut::<LANES>().0) {
                    let mut block = [Lanes::ZERO; LANES];
                    for (row, &other) in panel[rows.clone()].iter().zip(&other[rows.clone()]) {
                        for (sum, &x) in block.iter_mut().zip(&row.0) {
                            *sum += other * x;
                        }
                    }
                    (0..LANES).for_each(|column| sums[column] += block[column]);
                }
            },
        )
    }

    /// Writes the overlaps of `other` into the columns of `panel` in `matrix`, and their mirror.
    pub(crate) fn fill_symmetric(
        &self,
        matrix: &mut Square,
        panel: usize,
        other: &[Lanes],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let overlaps = self.overlaps(panel + 1, other, ctx, &mut ws.scope())?;
        for b in panel * LANES..matrix.size().min((panel + 1) * LANES) {
            for (a, overlaps) in overlaps[..=b].iter().enumerate() {
                (matrix[(a, b)], matrix[(b, a)]) = (overlaps[b % LANES], overlaps[b % LANES]);
            }
        }
        Ok(())
    }

    /// Sets each column `new` of the `targets` to the sum over the first `width` columns `old` of
    /// `weight(new, old)` times that column.
    pub(crate) fn combine(
        &mut self,
        targets: Range<usize>,
        width: usize,
        weight: impl Fn(usize, usize) -> f64,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let (ws, sources) = (&mut ws.scope(), width.div_ceil(LANES));
        let weights = ws.take::<Lanes>(targets.len() * width)?;
        for (panel, weights) in targets.clone().zip(weights.chunks_mut(width)) {
            for (old, weights) in weights.iter_mut().enumerate() {
                *weights = Lanes::from_fn(|lane| weight(panel * LANES + lane, old));
            }
        }
        let (kernel, weights) = (ctx.kernel(), &*weights);
        let copies = ws.take::<[Lanes; GROUP]>(ctx.threads().saturating_mul(sources))?;
        ctx.for_each_with(
            copies.chunks_mut(sources),
            self.tasks(),
            |copy, (_, mut panels)| {
                kernel.run(
                    #[inline(always)]
                    || {
                        let rows = panels[0].len();
                        for first in (0..rows).step_by(GROUP) {
                            for (copy, panel) in copy.iter_mut().zip(&panels) {
                                (0..GROUP)
                                    .for_each(|at| copy[at] = panel[(first + at).min(rows - 1)]);
                            }
                            for (target, weights) in targets.clone().zip(weights.chunks(width)) {
                                let sums = times(copy, weights);
                                for (out, sum) in panels[target][first..].iter_mut().zip(sums) {
                                    *out = sum;
                                }
                            }
                        }
                    },
                );
            },
        )
    }

    /// Calls `change` on each row.
    pub(crate) fn update(
        &mut self,
        ctx: &Context,
        change: impl Fn(usize, &mut [Lanes]) + Sync,
    ) -> Result<(), Error> {
        let kernel = ctx.kernel();
        ctx.for_each(self.tasks(), |(first, mut panels)| {
            kernel.run(
                #[inline(always)]
                || {
                    let row = &mut [Lanes::ZERO; WIDEST][..panels.len()];
                    for at in 0..panels.first().map_or(0, |panel| panel.len()) {
                        (row.iter_mut().zip(&panels)).for_each(|(x, panel)| *x = panel[at]);
                        change(first + at, row);
                        (row.iter().zip(&mut panels)).for_each(|(x, panel)| panel[at] = *x);
                    }
                },
            );
        })
    }

    /// Runs of rows: the first of each, and its part of every panel.
    fn tasks(&mut self) -> impl Iterator<Item = (usize, Vec<&mut [Lanes], WIDEST>)> + Send {
        let (rows, length) = (self.rows, Context::task_length(self.rows));
        let panels = self.panels[..self.len].iter_mut();
        let mut rest: Vec<&mut [Lanes], WIDEST> = panels.map(|panel| &mut **panel).collect();
        (0..rows).step_by(length).map(move |first| {
            let fronts = rest.iter_mut().map(|panel| {
                let (front, back) = mem::take(panel).split_at_mut(length.min(rows - first));
                *panel = back;
                front
            });
            (first, fronts.collect())
        })
    }
}

/// A group of rows times a matrix of sixteen columns.
#[inline(always)]
fn times(rows: &[[Lanes; GROUP]], weights: &[Lanes]) -> [Lanes; GROUP] {
    let mut sums = [Lanes::ZERO; GROUP];
    for (rows, weights) in rows.iter().zip(weights.chunks(LANES)) {
        for (lane, &weights) in (0..LANES).zip(weights) {
            for at in 0..GROUP {
                sums[at] += weights * rows[at].0[lane];
            }
        }
    }
    sums
}
