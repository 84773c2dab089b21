//! What a model expects of the trials that were not made.

use super::counts::is_present;
use super::{Counts, Exposures};
use crate::numeric::kernels::lanes::{LANES, Lanes, Vector};
use crate::numeric::linalg::Panels;
use crate::numeric::runtime::{Need, sum_need};
use crate::{Context, Error, Graph, Workspace};
use core::mem;

/// (t tᵀ − T) ∘ P off the diagonal, for the trials T, the exposures t and a model P. Added to the
/// counts, it gives a matrix whose mean is t tᵀ ∘ P if the model is right.
#[derive(Clone, Copy)]
pub(crate) struct Fill<'a> {
    /// P is the sum over the columns of weight × row's × column's.
    pub(crate) weights: &'a [Lanes],
    /// Those of the rows, and those of the columns.
    pub(crate) positions: [&'a Panels<'a>; 2],
    pub(crate) exposures: [Exposures<'a>; 2],
}

impl Fill<'_> {
    pub(crate) fn need(nodes: usize, panels: usize) -> Need {
        sum_need(nodes, panels * LANES).table::<Lanes>(panels, LANES)
    }

    /// Adds the product with `source` to `out`.
    pub(crate) fn add<const WIDTH: usize>(
        &self,
        counts: &Counts,
        source: &[Vector<WIDTH>],
        out: &mut [Vector<WIDTH>],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        self.add_even(counts, source, out, ctx, ws)?;
        self.take_observed(counts, source, out, ctx, ws)
    }

    /// Sets `links` to the sums of the rows of T ∘ P: what the model expects of the trials.
    pub(crate) fn expected_links(
        &self,
        counts: &Counts,
        links: &mut [f32],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let ws = &mut ws.scope();
        let (ones, out) = (
            ws.filled(counts.columns.len, Vector([1.0]))?,
            ws.filled(counts.rows.len, Vector::ZERO)?,
        );
        self.take_observed(counts, ones, out, ctx, ws)?;
        ctx.update(links, |row, links| *links = -out[row].0[0])
    }

    /// The sums of t tᵀ ∘ P² and of T ∘ P².
    pub(crate) fn squares(
        &self,
        counts: &Counts,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<[f64; 2], Error> {
        let (ws, [rows, columns]) = (&mut ws.scope(), self.positions.map(Panels::panels));
        let (out, mut sums) = (ws.filled(counts.rows.len, Lanes::ZERO)?, [0.0; 2]);
        for ((rows, columns), &weights) in rows.iter().zip(columns).zip(self.weights) {
            let drain = |out: &mut [Lanes]| {
                let totals = ctx.update_and_total(out, |row, x| {
                    mem::replace(x, Lanes::ZERO) * rows[row] * weights
                })?;
                Ok::<f64, Error>(totals.iter().sum())
            };
            self.add_even(counts, columns, out, ctx, ws)?;
            sums[0] += drain(out)?;
            self.take_observed(counts, columns, out, ctx, ws)?;
            sums[1] -= drain(out)?;
        }
        Ok(sums)
    }

    /// Takes the product of T ∘ P from `out`.
    fn take_observed<const WIDTH: usize>(
        &self,
        counts: &Counts,
        source: &[Vector<WIDTH>],
        out: &mut [Vector<WIDTH>],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let (all, each) = (|| counts.observations.iter(), counts.trials_each());
        let complete = all().filter(|one| one.absent.is_empty()).count() as f32;
        if complete > 0.0 {
            self.add_scaled(
                counts,
                [&|_| -each * complete, &|_| 1.0],
                source,
                out,
                ctx,
                ws,
            )?;
        }
        for one in all().filter(|one| !one.absent.is_empty()) {
            let of_row = |row| -each * f32::from(is_present(one, &counts.rows, row));
            let of_column = |column| f32::from(is_present(one, &counts.columns, column));
            self.add_scaled(counts, [&of_row, &of_column], source, out, ctx, ws)?;
        }
        all()
            .filter_map(|one| one.unobserved)
            .try_for_each(|pairs| self.add_listed(counts, &pairs, source, out, ctx))
    }

    /// Adds the product of P at these pairs.
    fn add_listed<const WIDTH: usize>(
        &self,
        counts: &Counts,
        pairs: &Graph,
        source: &[Vector<WIDTH>],
        out: &mut [Vector<WIDTH>],
        ctx: &Context,
    ) -> Result<(), Error> {
        let ([rows, columns], side) = (self.positions.map(Panels::panels), counts.columns);
        ctx.update(
            out,
            #[inline(always)]
            |row, out| {
                let mut sum = Vector::ZERO;
                for ((own, others), &weights) in rows.iter().zip(columns).zip(self.weights) {
                    let (own, others) = (own[row] * weights, &**others);
                    for node in counts.rows.nodes(row) {
                        pairs.for_each_neighbour(
                            node,
                            #[inline(always)]
                            |other| {
                                if let Some(column) = side.place(other) {
                                    sum += source[column] * (own * others[column]).sum();
                                }
                            },
                        );
                    }
                }
                *out += sum * counts.weight;
            },
        )
    }

    /// Adds the product of t tᵀ ∘ P alone.
    fn add_even<const WIDTH: usize>(
        &self,
        counts: &Counts,
        source: &[Vector<WIDTH>],
        out: &mut [Vector<WIDTH>],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let [rows, columns] = self.exposures;
        self.add_scaled(
            counts,
            [&|row| rows.at(row), &|at| columns.at(at)],
            source,
            out,
            ctx,
            ws,
        )
    }

    #[inline(always)]
    fn at(&self, row: usize, column: usize) -> f32 {
        self.positions[0].dot(row, self.positions[1], column, self.weights)
    }

    /// Adds the product of P, with its rows and its columns scaled.
    fn add_scaled<const WIDTH: usize>(
        &self,
        counts: &Counts,
        [of_row, of_column]: [&(dyn Fn(usize) -> f32 + Sync); 2],
        source: &[Vector<WIDTH>],
        out: &mut [Vector<WIDTH>],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let (ws, [rows, columns]) = (&mut ws.scope(), self.positions.map(Panels::panels));
        let totals = ctx.sum(
            source.len(),
            columns.len() * WIDTH,
            ws,
            #[inline(always)]
            |range, sums| {
                for column in range {
                    let scaled = source[column] * of_column(column);
                    for (panel, sums) in columns.iter().zip(sums.as_chunks_mut::<WIDTH>().0) {
                        (0..WIDTH).for_each(|lane| sums[lane] += panel[column] * scaled.0[lane]);
                    }
                }
            },
        )?;
        let overlaps = ws.take::<Vector<WIDTH>>(columns.len() * LANES)?;
        for (at, overlap) in overlaps.iter_mut().enumerate() {
            let (panel, lane) = (at / LANES, at % LANES);
            *overlap =
                Vector::from_fn(|k| totals[panel * WIDTH + k][lane]) * self.weights[panel].0[lane];
        }
        let has_diagonal = counts.has_diagonal();
        ctx.update(
            out,
            #[inline(always)]
            |row, out| {
                let mut sum = Vector::ZERO;
                for (panel, overlaps) in rows.iter().zip(overlaps.as_chunks::<LANES>().0) {
                    (0..LANES).for_each(|lane| sum += overlaps[lane] * panel[row].0[lane]);
                }
                if has_diagonal {
                    sum = sum - source[row] * (of_column(row) * self.at(row, row));
                }
                *out += sum * of_row(row);
            },
        )
    }
}
