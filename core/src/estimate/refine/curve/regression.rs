//! The M-step: least squares of the links on polynomials of the two positions. Each coefficient is
//! shrunk as far as those around it look like noise, which chooses the smoothness.

use super::axis::{Axis, matrices_need, matrix, set_products};
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::linalg::Square;
use crate::numeric::runtime::{Totals, room};
use crate::{Context, Error, Workspace};

/// A coefficient's own degrees and their neighbours, as offsets. Most are lower, since size falls
/// with degree. Steps of two and along the diagonal serve graphons of |u − v| or of one parity.
const NEIGHBOURS: [[isize; 2]; 7] = [[0, 0], [-1, -1], [1, 1], [-1, 0], [0, -1], [-2, 0], [0, -2]];
/// How many times its noise a coefficient's neighbours must hold before any of it is kept. The
/// draws of positions about double the noise of the links, and from 2 to 3 did alike in trials.
const NOISE: f64 = 2.5;
/// Noise passes this square once in 2000, so in about one of ten symmetric tables. A coefficient
/// beyond it stands alone, and lends its neighbours no more than this.
const CLEAR: f64 = 12.0;

room! {
    pub(super) struct Scratch<'w>(points: usize) {
        by_cell: [Totals; points] = [0.0; LANES],
    } + matrices_need(3);
}

/// The variance of each coefficient, as a product of a factor for each degree.
#[derive(Clone, Copy)]
pub(super) struct Noise {
    own: Lanes,
    others: Lanes,
}

impl Noise {
    /// For so many trials in all, counted from both ends.
    pub(super) fn new(own: Lanes, others: Lanes, trials: f64) -> Self {
        let own = own / (trials * f64::from(own.0[0])) as f32;
        Self { own, others }
    }

    /// The variance along a pair of unit vectors of coefficients.
    pub(super) fn along(&self, own: &[f64], others: &[f64]) -> f64 {
        let mean = |vector: &[f64], noise: Lanes| {
            let terms = vector.iter().zip(noise.0);
            terms
                .map(|(x, noise)| x * x * f64::from(noise))
                .sum::<f64>()
        };
        mean(own, self.own) * mean(others, self.others)
    }
}

pub(super) struct Regression<'a> {
    pub(super) own: &'a Axis<'a>,
    /// The partners' whitener when the sums were made.
    pub(super) whitener: &'a Square<'a>,
    pub(super) noise: Noise,
    pub(super) trials: f64,
    pub(super) is_symmetric: bool,
}

impl Regression<'_> {
    /// Sets `graphon` to the coefficients, from each node's `sums` of its partners' polynomials.
    #[inline(never)]
    pub(super) fn fit(
        &self,
        sums: &[Lanes],
        graphon: &mut Square,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let (ws, cells) = (&mut ws.scope(), &self.own.cells);
        let Scratch { by_cell } = Scratch::take(cells.terms.len(), ws)?;
        ctx.kernel().run(
            #[inline(always)]
            || {
                for (sums, &cell) in sums.iter().zip(&*cells.of_node) {
                    let total = &mut by_cell[usize::from(cell)];
                    (0..LANES).for_each(|lane| total[lane] += f64::from(sums.0[lane]));
                }
            },
        );
        let terms = cells.terms.iter().zip(by_cell);
        set_products(
            graphon,
            terms.map(|(&x, sums)| (1.0 / self.trials, x, *sums)),
        );

        let [mut spare, mut left, mut right] =
            [matrix(ctx, ws)?, matrix(ctx, ws)?, matrix(ctx, ws)?];
        self.transform(graphon, [&self.own.whitener, self.whitener], &mut spare);
        self.shrink(graphon, &mut spare);
        left.set_transposed(&self.own.whitener);
        right.set_transposed(self.whitener);
        self.transform(graphon, [&left, &right], &mut spare);
        Ok(())
    }

    /// Sets `middle` to left × middle × rightᵀ.
    fn transform(&self, middle: &mut Square, sides: [&Square; 2], spare: &mut Square) {
        for side in sides {
            spare.set_product(side, middle);
            middle.set_transposed(spare);
        }
        if self.is_symmetric {
            middle.fill(|a, b| (spare[(a, b)] + spare[(b, a)]) / 2.0);
        }
    }

    /// Empirical Bayes: the mean square around a coefficient stands for its prior variance.
    fn shrink(&self, coefficients: &mut Square, squares: &mut Square) {
        squares.fill(|a, b| {
            let variance = f64::from(self.noise.own.0[a]) * f64::from(self.noise.others.0[b]);
            let copies = 1.0 + f64::from(self.is_symmetric && a == b);
            coefficients[(a, b)] * coefficients[(a, b)] / (copies * variance)
        });
        for (a, b) in (0..LANES)
            .flat_map(|a| (0..LANES).map(move |b| (a, b)))
            .skip(1)
        {
            let (mut count, mut total) = (0.0, 0.0);
            for [down, across] in NEIGHBOURS {
                let near = (a.wrapping_add_signed(down), b.wrapping_add_signed(across));
                if near.0.max(near.1) < LANES {
                    (count, total) = (count + 1.0, total + squares[near].min(CLEAR));
                }
            }
            let noise_share = (NOISE * count / total).min(CLEAR / squares[(a, b)]);
            coefficients[(a, b)] *= 1.0 - noise_share.min(1.0);
        }
    }
}
