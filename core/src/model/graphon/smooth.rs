//! Smoothing of the ordered components that keeps their jumps.
//!
//! Polynomials are fitted in half-overlapping windows, from the whole axis down to a few nodes.
//! Each node takes its values from the widest windows whose residuals look like noise in every
//! component. A window across a jump fails, so the windows narrow towards it from both sides.

use super::polynomial::{Polynomial, TERMS};
use crate::model::fitted::{self, clamp, unclamped};
use crate::model::summary::mean_row;
use crate::numeric::linalg::add_multiple;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Workspace};
use core::mem;
use core::ops::Range;
use libm::sqrt;

/// The fewest nodes of a cell; a window has two cells. With fewer, a jump looks like noise.
const NARROWEST: usize = 6;
/// Standard errors by which a run of residuals may stray from zero. Noise does so once in 16,000.
const DEVIATIONS: f64 = 4.0;
/// How far, in units of a node's own noise, the curve may stay from a long run of nodes.
const BIAS: f64 = 0.25;
/// Correlated noise varies slowly: a window sees all of it once this many of it cover the axis.
const WINDOWS_PER_AXIS: f64 = 4.0;
/// The smaller of two adjacent steps of white noise averages this many standard deviations.
const SMALLER_STEP: f64 = 0.7;
/// Sorted uniform positions stray from even spacing as a Brownian bridge does, by about this many
/// places times the root of their number.
const BRIDGE: f64 = 0.3;
/// A slope of more than this many times the roughness is a jump's, not the curve's.
const STEEPEST: f64 = 1.5;
/// More cells than this cannot be told apart in a picture, so they are narrowed faster.
const VISIBLE_CELLS: usize = 512;
/// Residuals are summed over runs of 1, 4, 16, ... nodes; this many lengths reach any window's.
const LENGTHS: usize = 16;
/// The rows that testing a window takes: residuals, two kinds of noise, and a sum for each length.
const TEST_ROWS: usize = 3 + LENGTHS;

pub(super) fn need(nodes: usize, rank: usize) -> Need {
    let rows = Need::new()
        .of::<f64>(rank)
        .of::<f64>(rank)
        .table::<f64>(2 * TERMS + TEST_ROWS, rank);
    rows.table::<f64>(nodes, rank).of::<f64>(nodes)
}

/// Smooths `rows`, the components of an axis in its order. They were estimated from their links
/// to `partners`, whose own components have unit mean square if the model `is_symmetric`.
pub(super) fn components(
    rows: &mut [f64],
    partners: fitted::Axis,
    is_symmetric: bool,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let (nodes, rank) = (rows.len() / partners.rank(), partners.rank());
    let gains = ws.take::<f64>(rank)?;
    for (k, (gain, value)) in gains.iter_mut().zip(partners.eigenvalues).enumerate() {
        let size = if is_symmetric { 1.0 } else { partners.size(k) };
        *gain = value.abs() * size * partners.copies();
    }
    let raw = ws.take::<f64>(rows.len())?;
    raw.copy_from_slice(rows);
    rows.fill(0.0);
    // The share of each node's row that no window has supplied yet.
    let open = ws.filled(nodes, 1.0)?;
    let axis = Axis {
        rows: raw,
        eigenvalues: partners.eigenvalues,
        gains,
        mean: mean_row(partners, ws)?,
        partners: partners.len.max(1),
        nodes,
    };
    let scratch = ws.take((2 * TERMS + TEST_ROWS) * rank)?;
    let mut cells = 1;
    while nodes / cells >= NARROWEST {
        ctx.report(f64::from(cells.ilog2()) / f64::from(nodes.ilog2()))?;
        ctx.kernel().run(
            #[inline(always)]
            || axis.blend(cells, rows, open, scratch),
        );
        cells *= if cells < VISIBLE_CELLS { 2 } else { 4 };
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
    /// By how much a unit of each component moves a node's probabilities, in root mean square.
    gains: &'a [f64],
    /// The mean row of the partners, and their number.
    mean: &'a [f64],
    partners: usize,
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
    fn blend(&self, cells: usize, out: &mut [f64], open: &mut [f64], scratch: &mut [f64]) {
        let rank = self.eigenvalues.len();
        let border = |k: usize| (k.min(cells) as u64 * self.nodes as u64 / cells as u64) as usize;
        let (even, scratch) = scratch.split_at_mut(TERMS * rank);
        let (odd, scratch) = scratch.split_at_mut(TERMS * rank);
        // The last windows that start at an even and an odd cell: that cell, the fit, and whether it holds.
        let mut windows = [even, odd].map(|room| (usize::MAX, Polynomial::new(room), false));
        for cell in 0..cells {
            let span = border(cell)..border(cell + 1);
            if open[span.clone()].iter().all(|&share| share == 0.0) {
                continue;
            }
            let firsts =
                [0, 1].map(|side| (cell + side).saturating_sub(1).min(cells.saturating_sub(2)));
            for first in firsts {
                let (known, curve, holds) = &mut windows[first % 2];
                if mem::replace(known, first) != first {
                    curve.fit(self.rows, border(first)..border(first + 2));
                    *holds =
                        self.leaves_only_noise(curve, border(first)..border(first + 2), scratch);
                }
            }
            for place in span.clone() {
                let t = ((place - span.start) as f64 + 0.5) / span.len() as f64;
                let (fade, mut left) = (t * t * (3.0 - 2.0 * t), 0.0);
                for (first, share) in firsts.into_iter().zip([1.0 - fade, fade]) {
                    match &windows[first % 2] {
                        (_, curve, true) => curve.add_to(
                            &mut out[place * rank..][..rank],
                            place,
                            open[place] * share,
                        ),
                        _ => left += share,
                    }
                }
                open[place] *= left;
            }
        }
    }

    /// Whether the runs of the curve's residuals are small, at every length.
    #[inline(always)]
    fn leaves_only_noise(
        &self,
        curve: &Polynomial,
        window: Range<usize>,
        scratch: &mut [f64],
    ) -> bool {
        let rank = self.eigenvalues.len();
        let (sums, scratch) = scratch.split_at_mut(rank);
        let (white, scratch) = scratch.split_at_mut(rank);
        let (correlated, runs) = scratch.split_at_mut(rank);
        self.tolerances(window.clone(), curve, white, correlated);
        let levels = LENGTHS.min(window.len().ilog(4) as usize + 2);
        runs[..levels * rank].fill(0.0);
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
            for level in 0..levels {
                let run = &mut runs[level * rank..][..rank];
                add_multiple(run, 1.0, sums);
                if !count.is_multiple_of(1 << (2 * level)) {
                    break;
                }
                let (root, mut strays) = (f64::from(1u32 << level), false);
                for ((sum, run), (white, correlated)) in
                    sums.iter_mut().zip(run).zip(white.iter().zip(&*correlated))
                {
                    *sum = mem::take(run);
                    strays |= sum.abs() > root * (DEVIATIONS * white + root * correlated);
                }
                if strays {
                    return false;
                }
            }
        }
        true
    }

    /// For each component, the noise that averages out over a run of nodes and the noise that
    /// does not. The latter comes from sorting and denoising, which turn noise into slow waves,
    /// and from the uneven gaps between the true positions.
    #[inline(always)]
    fn tolerances(
        &self,
        window: Range<usize>,
        curve: &Polynomial,
        white: &mut [f64],
        correlated: &mut [f64],
    ) {
        let (len, mut variance) = (window.len() as f64, 0.0);
        // Until the end, this sums the steps.
        correlated.fill(0.0);
        for place in window.start + 1..window.end - 1 {
            let [before, row, after] = [place - 1, place, place + 1].map(|place| self.row(place));
            for (sum, ((a, b), c)) in correlated.iter_mut().zip(before.iter().zip(row).zip(after)) {
                *sum += (b - a).abs().min((c - b).abs());
            }
            let density = clamp(unclamped(self.eigenvalues, row, self.mean));
            variance += density * (1.0 - density) / self.partners as f64;
        }
        let visible = (WINDOWS_PER_AXIS * len / self.nodes as f64).min(1.0);
        let deviation = sqrt(visible * variance / (len - 2.0));
        for (k, gain) in self.gains.iter().enumerate() {
            // The smaller of two adjacent steps ignores a jump.
            let (noise, roughness) = (
                deviation / gain,
                correlated[k] / (SMALLER_STEP * (len - 2.0)),
            );
            let gaps = BRIDGE * curve.slope(k).abs().min(STEEPEST * roughness) * sqrt(len);
            (white[k], correlated[k]) = (noise.max(roughness), BIAS * noise + gaps);
        }
    }
}
