//! One position for each node, and its error.
//!
//! The posterior mean would put a node that may stand at either end of a ring in the middle. So a
//! node stands where the curve comes nearest to its row, and the mean decides where that is flat.

use super::posterior::{Grid, Scores, across};
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::legendre::mean_and_variance;
use crate::numeric::linalg::{Square, entry};
use crate::{Context, Error, Workspace};
use libm::sqrt;

/// A curve in the components, and the factors that put those in units of their noise.
pub(super) struct Target<'a> {
    pub(super) grid: &'a Grid<'a>,
    pub(super) coefficients: &'a Square<'a>,
    pub(super) scales: Lanes,
}

impl Target<'_> {
    /// Gives each node, from its row and the `means` of its polynomials, its position and the root
    /// mean square of its posterior's distance from that.
    #[inline(never)]
    pub(super) fn locate(
        &self,
        rows: &[Lanes],
        means: &[Lanes],
        places: &mut [[f32; 2]],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let (ws, points) = (&mut ws.scope(), self.grid.terms.len());
        // Half of the squared distance to each point, negated, and less that to the origin.
        let nearness = Scores::take(points, ws)?;
        for (panel, points) in self.grid.terms.chunks(LANES).enumerate() {
            for (k, values) in across(points, self.coefficients).into_iter().enumerate() {
                let scaled = values * self.scales.0[k];
                nearness.slopes[panel][k] = scaled;
                nearness.constants[panel] += scaled * scaled * -0.5;
            }
        }
        let (step, lanes) = (1.0 / points as f64, Lanes::from_fn(|lane| lane as f64));
        ctx.update(
            places,
            #[inline(always)]
            |node, place| {
                let [mean, variance] =
                    mean_and_variance(means[node].0[1].into(), means[node].0[2].into());
                let variance = variance + step * step / 12.0;
                let (centre, weight) = (
                    (mean / step - 0.5) as f32,
                    (step * step / variance / 2.0) as f32,
                );
                let (scratch, mut best) = (&mut [Lanes::ZERO; _], (f32::MIN, 0));
                let scores = nearness.of(&(rows[node] * self.scales), 1.0, scratch);
                for (first, scores) in (0..).step_by(LANES).zip(&mut *scores) {
                    let offsets = lanes + (first as f32 - centre);
                    *scores = *scores - offsets * offsets * weight;
                    let largest = scores.largest();
                    if largest > best.0 {
                        let lane = scores.0.iter().position(|&score| score == largest);
                        best = (largest, first + lane.unwrap_or(0));
                    }
                }
                let at = best.1.clamp(1, points - 2);
                let [below, middle, above] =
                    [at - 1, at, at + 1].map(|at| f64::from(entry(scores, at)));
                // The top of the parabola through the three.
                let shift =
                    (above - below) / (2.0 * (2.0 * middle - below - above)).max(f64::MIN_POSITIVE);
                let position = (at as f64 + 0.5 + shift.clamp(-1.5, 1.5)) * step;
                let error = sqrt(variance + (position - mean) * (position - mean));
                *place = [position as f32, error as f32];
            },
        )
    }
}
