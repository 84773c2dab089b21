//! Smoothing of the ordered components that keeps their jumps.
//!
//! Polynomials are fitted in half-overlapping windows, from the whole axis down to a few nodes.
//! Each node takes its values from the widest windows whose residuals look like noise in every
//! component. A window across a jump fails, so the windows narrow towards it from both sides.

use super::polynomial::Polynomial;
use crate::model::{clamp, unclamped};
use crate::runtime::Need;
use crate::summary::Row;
use crate::{Context, Error, MAX_RANK, Model, Workspace};
use core::ops::Range;
use core::{array, mem};
use libm::sqrt;

/// The fewest nodes of a cell; a window has two cells. With fewer, a jump looks like noise.
const NARROWEST: usize = 6;
/// Standard errors by which a run of residuals may stray from zero.
const STRAY: f64 = 4.0;
/// How far, in units of a node's own noise, the curve may stay from a long run of nodes.
const BIAS: f64 = 0.25;
/// A window sees all of the noise once this many of it cover the axis.
const WAVES: f64 = 4.0;
/// Residuals are summed over runs of 1, 4, 16, ... nodes; this many lengths reach any window's.
const LENGTHS: usize = 16;

pub(super) fn need(nodes: usize, rank: usize) -> Need {
    Need::new().table::<f64>(nodes, rank).of::<f64>(nodes)
}

/// Smooths `rows`, the model's components in its order.
pub(super) fn components(
    model: &Model,
    rows: &mut [f64],
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let (nodes, rank) = (model.nodes(), model.rank());
    let raw = ws.take::<f64>(rows.len())?;
    raw.copy_from_slice(rows);
    rows.fill(0.0);
    // The share of each node's row that no window has supplied yet.
    let open = ws.filled(nodes, 1.0)?;
    let axis = Axis {
        rows: raw,
        eigenvalues: model.eigenvalues(),
        mean: model.mean_row(),
        nodes,
    };
    let mut cells = 1;
    while nodes / cells >= NARROWEST {
        ctx.report(f64::from(cells.ilog2()) / f64::from(nodes.ilog2()))?;
        ctx.kernel().run(
            #[inline(always)]
            || axis.blend(cells, rows, open),
        );
        // Fine cells cannot be seen in a picture, so narrow them faster.
        cells *= if cells < 512 { 2 } else { 4 };
    }
    for ((row, raw), open) in rows.chunks_mut(rank).zip(raw.chunks(rank)).zip(&*open) {
        for (x, &raw) in row.iter_mut().zip(raw) {
            *x = Some(*x + open * raw)
                .filter(|x| x.is_finite())
                .unwrap_or(raw);
        }
    }
    Ok(())
}

/// The components in order, before smoothing.
struct Axis<'a> {
    rows: &'a [f64],
    eigenvalues: &'a [f64],
    mean: Row,
    nodes: usize,
}

impl Axis<'_> {
    #[inline(always)]
    fn row(&self, place: usize) -> &[f64] {
        &self.rows[place * self.eigenvalues.len()..][..self.eigenvalues.len()]
    }

    /// Cuts the axis into `cells`. Each cell fades from the window about its start to the window
    /// about its end; windows span two cells, and move inwards at the ends of the axis.
    #[inline(always)]
    fn blend(&self, cells: usize, out: &mut [f64], open: &mut [f64]) {
        let rank = self.eigenvalues.len();
        let edge = |k: usize| (k.min(cells) as u64 * self.nodes as u64 / cells as u64) as usize;
        // The two windows of the current cell, each with its first cell.
        let mut windows = [(usize::MAX, None), (usize::MAX, None)];
        for cell in 0..cells {
            let span = edge(cell)..edge(cell + 1);
            if open[span.clone()].iter().all(|&share| share == 0.0) {
                continue;
            }
            for side in 0..2 {
                let first = (cell + side).saturating_sub(1).min(cells.saturating_sub(2));
                let curve = match windows.iter().find(|known| known.0 == first) {
                    Some((_, curve)) => Option::clone(curve),
                    None => self.fit(edge(first)..edge(first + 2)),
                };
                windows[side] = (first, curve);
            }
            for place in span.clone() {
                let t = ((place - span.start) as f64 + 0.5) / span.len() as f64;
                let (fade, mut left) = (t * t * (3.0 - 2.0 * t), 0.0);
                for ((_, window), share) in windows.iter().zip([1.0 - fade, fade]) {
                    match window {
                        Some(curve) => curve.add_to(
                            &mut out[place * rank..][..rank],
                            place,
                            open[place] * share,
                        ),
                        None => left += share,
                    }
                }
                open[place] *= left;
            }
        }
    }

    /// The window's polynomial, if runs of its residuals of every length are small.
    #[inline(always)]
    fn fit(&self, window: Range<usize>) -> Option<Polynomial> {
        let rank = self.eigenvalues.len();
        let curve = Polynomial::fit(self.rows, rank, window.clone());
        let (scatter, waves) = self.tolerances(window.clone(), &curve);
        let (mut runs, mut sums) = ([[0.0; MAX_RANK]; LENGTHS], [0.0; MAX_RANK]);
        let sums = &mut sums[..rank];
        for (count, place) in (1usize..).zip(window.clone()) {
            // The median of three rows passes over a lone outlier, which is no jump.
            let before = self.row(place.saturating_sub(1).max(window.start));
            let after = self.row((place + 1).min(window.end - 1));
            for (sum, ((&a, &b), &c)) in sums
                .iter_mut()
                .zip(before.iter().zip(self.row(place)).zip(after))
            {
                *sum = a.min(b).max(a.max(b).min(c));
            }
            curve.add_to(sums, place, -1.0);
            // A run that ends is checked, and handed up to the next longer one.
            for (level, run) in runs.iter_mut().enumerate() {
                run.iter_mut()
                    .zip(&*sums)
                    .for_each(|(run, sum)| *run += sum);
                if !count.is_multiple_of(1 << (2 * level)) {
                    break;
                }
                let (root, mut strays) = (f64::from(1u32 << level), false);
                for ((sum, run), (scatter, waves)) in
                    sums.iter_mut().zip(run).zip(scatter.iter().zip(&waves))
                {
                    *sum = mem::take(run);
                    strays |= sum.abs() > root * (STRAY * scatter + root * waves);
                }
                if strays {
                    return None;
                }
            }
        }
        Some(curve)
    }

    /// For each component, the noise that averages out over a run of nodes and the noise that
    /// does not. The latter comes from sorting and denoising, which turn noise into slow waves,
    /// and from the uneven gaps between the true positions.
    #[inline(always)]
    fn tolerances(&self, window: Range<usize>, curve: &Polynomial) -> (Row, Row) {
        let (len, mut steps, mut variance) = (window.len() as f64, [0.0; MAX_RANK], 0.0);
        for place in window.start + 1..window.end - 1 {
            let [before, row, after] = [place - 1, place, place + 1].map(|place| self.row(place));
            for (sum, ((a, b), c)) in steps.iter_mut().zip(before.iter().zip(row).zip(after)) {
                *sum += (b - a).abs().min((c - b).abs());
            }
            let density = clamp(unclamped(self.eigenvalues, row, &self.mean));
            variance += density * (1.0 - density) / self.nodes as f64;
        }
        let visible = (WAVES * len / self.nodes as f64).min(1.0);
        let deviation = sqrt(visible * variance / (len - 2.0));
        let noise = |k| {
            self.eigenvalues
                .get(k)
                .map_or(0.0, |x: &f64| deviation / x.abs())
        };
        // The smaller of two adjacent steps ignores a jump; it averages 0.7 standard deviations.
        let roughness = |k: usize| steps[k] / (0.7 * (len - 2.0));
        let gaps = |k| 0.3 * curve.slope(k).abs().min(1.5 * roughness(k)) * sqrt(len);
        let waves = |k| BIAS * noise(k) + gaps(k);
        (
            array::from_fn(|k| noise(k).max(roughness(k))),
            array::from_fn(waves),
        )
    }
}
