//! A new node is no copy of a known one, so it moves from its posterior mean towards the row whose
//! probabilities fit its links in least squares.

use super::Partners;
use crate::model::fitted::{clamp, unclamped};
use crate::model::summary::Coreset;
use crate::numeric::linalg::{add_multiple, dot, sum_over, symmetric_eigen};
use crate::numeric::runtime::room;
use crate::{Error, RANK_LIMIT, Workspace};
use libm::sqrt;

/// A direction in which the components' mean square is below this share of the greatest is taken
/// to be absent: its inverse would magnify rounding.
const SINGULAR: f64 = 1e-10;
/// Standard deviations by which noise alone may carry the chi-squared gap above its mean.
const DEVIATIONS: f64 = 2.0;

room! {
    pub(super) struct Scales<'w>(rank: usize) {
        /// Orthogonal directions, one a row, scaled so that the components have unit mean square.
        whitening: [f64; rank, rank],
        /// The reciprocal of each component's mean square.
        precisions: [f64; rank],
        /// What a squared difference in each component adds to that of two rows of probabilities.
        metric: [f64; rank],
    }
}

pub(super) struct LeastSquares<'a> {
    coreset: &'a Coreset<'a>,
    partners: &'a Partners<'a>,
    scales: Scales<'a>,
}

impl<'a> LeastSquares<'a> {
    pub(super) fn new<'w: 'a>(
        coreset: &'a Coreset,
        partners: &'a Partners,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let Partners { axis, averages, .. } = partners;
        let rank = axis.rank();
        let mut scales = Scales::take(rank, ws)?;
        let (vectors, sizes) = (scales.whitening, &mut *scales.precisions);
        vectors.copy_from_slice(averages.gram);
        symmetric_eigen(vectors, sizes, scales.metric);
        let kept = sizes
            .iter()
            .take_while(|&&size| size > SINGULAR * sizes[0])
            .count();
        for (vector, &size) in vectors.chunks_mut(rank).zip(&sizes[..kept]) {
            vector.iter_mut().for_each(|x| *x /= sqrt(size));
        }
        scales.whitening = &mut vectors[..kept * rank];
        let (precisions, metric) = (sizes, &mut *scales.metric);
        for (k, value) in axis.eigenvalues.iter().enumerate() {
            precisions[k] = 1.0 / (axis.copies() * averages.mean_square(k)).max(f64::MIN_POSITIVE);
            metric[k] = value * value * averages.mean_square(k) * axis.copies();
        }
        Ok(Self {
            coreset,
            partners,
            scales,
        })
    }

    /// Moves `row` by the share of the gap that the members' spacing leads one to expect or, if
    /// greater, that noise cannot explain.
    #[inline(always)]
    pub(super) fn adjust(&self, row: &mut [f64], likeliest: usize, links: &[u32]) {
        let Partners { axis, averages, .. } = self.partners;
        let (nodes, rank) = (axis.len as f64, row.len());
        let (excess, step) = (
            &mut [0.0; RANK_LIMIT][..rank],
            &mut [0.0; RANK_LIMIT][..rank],
        );
        // The neighbours' rows as the model expects them, less as they are.
        averages.apply(row, excess);
        for &link in links {
            add_multiple(excess, -1.0 / nodes, axis.row(link as usize));
        }
        let mut gap = 0.0;
        for direction in self.scales.whitening.chunks(rank) {
            let along = dot(direction, excess);
            add_multiple(step, -along, direction);
            gap += along * along;
        }
        let freedom = (self.scales.whitening.len() / rank) as f64;
        let (noise, spacing) = (
            self.noise(row, links) / (nodes * nodes),
            self.spacing(likeliest),
        );
        let unexplained = 1.0 - (1.0 + DEVIATIONS * sqrt(2.0 / freedom)) * noise / gap;
        let share = unexplained.max(spacing / (spacing + noise)).max(0.0);
        for ((x, step), value) in row.iter_mut().zip(&*step).zip(axis.eigenvalues) {
            let moved = *x + share * step / value;
            *x = [moved, *x]
                .into_iter()
                .find(|x| x.is_finite())
                .unwrap_or(0.0);
        }
    }

    /// The variance of the whitened sum of the neighbours' rows, for a node at `row`: as the
    /// model expects it or, if that is more, as the links suggest.
    #[inline(always)]
    fn noise(&self, row: &[f64], links: &[u32]) -> f64 {
        let Partners { axis, coreset, .. } = self.partners;
        let (mut expected, mut linked) = (0.0, 0.0);
        for (member, share) in coreset.shares.iter().enumerate() {
            let (p, size) = self.probability_and_size(row, coreset.row(member));
            expected += share * axis.len as f64 * p * (1.0 - p) * size;
        }
        for &link in links {
            let (p, size) = self.probability_and_size(row, axis.row(link as usize));
            linked += (1.0 - p) * size;
        }
        f64::max(expected, linked)
    }

    #[inline(always)]
    fn probability_and_size(&self, row: &[f64], other: &[f64]) -> (f64, f64) {
        let size = sum_over([self.scales.precisions, other], |[precision, x]| {
            precision * x * x
        });
        (
            clamp(unclamped(self.partners.axis.eigenvalues, row, other)),
            size,
        )
    }

    /// The squared distance, between their rows of probabilities, from a member to the one nearest
    /// to it: how far a new node can be expected to lie from all of them.
    #[inline(always)]
    fn spacing(&self, member: usize) -> f64 {
        let mut least = f64::INFINITY;
        for other in (0..self.coreset.len()).filter(|&other| other != member) {
            let vectors = [
                self.scales.metric,
                self.coreset.row(member),
                self.coreset.row(other),
            ];
            least = least.min(sum_over(vectors, |[metric, a, b]| {
                metric * (a - b) * (a - b)
            }));
        }
        least
    }
}
