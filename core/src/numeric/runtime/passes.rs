//! Parallel passes over a table. Work is cut by the table's size alone, never by the number of
//! threads, so that sums are always made in one order.

use super::{Context, Need, Workspace};
use crate::Error;
use crate::numeric::kernels::lanes::{LANES, Lanes, Vector, keep_lanes_together};
use core::ops::Range;

/// The total of each lane.
pub(crate) type Totals = [f64; LANES];

/// The rows that are summed on their own, so that single precision keeps its digits.
pub(crate) const BLOCK: usize = 256;
const MOST_PARTS: usize = 64;
/// The lanes that all parts of one sum may hold together, unless that leaves too few to share out.
const MOST_PARTIALS: usize = 1 << 12;
const FEWEST_PARTS: usize = 4;

/// The rows of each part, for sums of `width` lanes.
fn part_length(rows: usize, width: usize) -> usize {
    let parts = (MOST_PARTIALS / width.max(1)).clamp(FEWEST_PARTS, MOST_PARTS);
    rows.div_ceil(parts).max(1).next_multiple_of(BLOCK)
}

/// The room for [`Context::sum`] of up to so many rows and lanes.
pub(crate) fn sum_need(rows: usize, width: usize) -> Need {
    let by_rows = rows.div_ceil(BLOCK).min(MOST_PARTS).saturating_mul(width);
    let partials = by_rows.min(MOST_PARTIALS.max(FEWEST_PARTS * width));
    Need::new().of::<Totals>(width).of::<Lanes>(partials)
}

impl Context<'_> {
    /// The rows that a pass over so many gives to each task.
    pub(crate) fn task_length(rows: usize) -> usize {
        part_length(rows, 1)
    }

    /// Calls `change` on each row of `table`.
    pub(crate) fn update<T: Send>(
        &self,
        table: &mut [T],
        change: impl Fn(usize, &mut T) + Sync,
    ) -> Result<(), Error> {
        let (kernel, length) = (self.kernel(), Self::task_length(table.len()));
        self.for_each(table.chunks_mut(length).enumerate(), |(task, rows)| {
            kernel.run(
                #[inline(always)]
                || {
                    for (at, row) in (task * length..).zip(rows) {
                        change(at, row);
                    }
                },
            );
        })
    }

    /// As `update`, and totals what `change` returns.
    pub(crate) fn update_and_total<T: Send, const WIDTH: usize>(
        &self,
        table: &mut [T],
        change: impl Fn(usize, &mut T) -> Vector<WIDTH> + Sync,
    ) -> Result<[f64; WIDTH], Error> {
        let (kernel, length) = (self.kernel(), Self::task_length(table.len()));
        let mut partials = [Vector::ZERO; MOST_PARTS];
        let parts = table.len().div_ceil(length);
        let tasks = table.chunks_mut(length).zip(&mut partials).enumerate();
        self.for_each(tasks, |(task, (rows, partial))| {
            *partial = kernel.run(
                #[inline(always)]
                || {
                    let mut total = Vector::ZERO;
                    for (block, rows) in rows.chunks_mut(BLOCK).enumerate() {
                        let mut sum = Vector::ZERO;
                        for (at, row) in (task * length + block * BLOCK..).zip(rows) {
                            sum += change(at, row);
                        }
                        total += sum;
                    }
                    total
                },
            );
        })?;
        let total = |lane: usize| partials[..parts].iter().map(|p| f64::from(p.0[lane])).sum();
        Ok(core::array::from_fn(total))
    }

    /// Totals a `term` of each of so many rows.
    pub(crate) fn total<const WIDTH: usize>(
        &self,
        rows: usize,
        term: impl Fn(usize) -> [f32; WIDTH] + Sync,
    ) -> Result<[f64; WIDTH], Error> {
        self.update_and_total(
            &mut [(); usize::MAX][..rows],
            #[inline(always)]
            |at, ()| Vector(term(at)),
        )
    }

    /// Totals the `width` lanes to which `add` adds the terms of a block of rows.
    pub(crate) fn sum<'w>(
        &self,
        rows: usize,
        width: usize,
        ws: &mut Workspace<'w>,
        add: impl Fn(Range<usize>, &mut [Lanes]) + Sync,
    ) -> Result<&'w mut [Totals], Error> {
        let (kernel, length) = (self.kernel(), part_length(rows, width));
        let totals = ws.filled(width, [0.0; LANES])?;
        let partials = ws.scope().take::<Lanes>(rows.div_ceil(length) * width)?;
        let tasks = partials.chunks_mut(width.max(1)).enumerate();
        self.for_each(tasks, |(part, partial)| {
            partial.fill(Lanes::ZERO);
            let end = rows.min((part + 1) * length);
            kernel.run(
                #[inline(always)]
                || {
                    for first in (part * length..end).step_by(BLOCK) {
                        add(first..end.min(first + BLOCK), partial);
                    }
                },
            );
        })?;
        kernel.run(
            #[inline(always)]
            || {
                for partial in partials.chunks(width.max(1)) {
                    for (total, terms) in totals.iter_mut().zip(partial) {
                        keep_lanes_together();
                        (0..LANES).for_each(|lane| total[lane] += f64::from(terms.0[lane]));
                    }
                }
            },
        );
        Ok(totals)
    }
}
