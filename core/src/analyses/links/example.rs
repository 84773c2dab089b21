//! A pair to learn from.

use super::evidence::{Features, MODEL};
use crate::numeric::kernels::lanes::{LANES, Lanes};
use core::ops::Range;

/// An [`Example`] as a workspace holds it.
pub(super) type Stored = [Lanes; 3];

#[derive(Clone, Copy)]
pub(super) struct Example {
    pub(super) features: Features,
    /// The model's log odds, which the learner corrects.
    pub(super) baseline: f32,
    pub(super) is_hidden: bool,
    /// A pair of probability p is drawn as a hidden edge and as an absent pair in the ratio p : `exposure`.
    pub(super) exposure: f32,
    /// Uniform on \[0, 1\], and the same wherever the pair is drawn.
    pub(super) lot: f32,
}

impl Example {
    #[inline(always)]
    pub(super) fn load([first, second, rest]: &Stored) -> Self {
        let [baseline, is_hidden, exposure, lot] = rest.resize().0;
        Self {
            features: [*first, *second],
            baseline,
            is_hidden: is_hidden > 0.0,
            exposure,
            lot,
        }
    }

    pub(super) fn stored(self) -> Stored {
        let mut rest = Lanes::ZERO;
        rest.0[..4].copy_from_slice(&[
            self.baseline,
            self.is_hidden.into(),
            self.exposure,
            self.lot,
        ]);
        [self.features[0], self.features[1], rest]
    }

    /// This example with some of another's features.
    #[inline(always)]
    pub(super) fn with_features_of(mut self, other: &Self, features: Range<usize>) -> Self {
        if features.contains(&MODEL) {
            self.baseline = other.baseline;
        }
        for at in features {
            self.features[at / LANES].0[at % LANES] = other.features[at / LANES].0[at % LANES];
        }
        self
    }

    /// The pair's probability at these log odds, and the chance that such an example is a hidden edge.
    #[inline(always)]
    pub(super) fn chances(&self, log_odds: f32) -> (f32, f32) {
        // Below this the exponential nears the end of single precision.
        let probability = 1.0 / (1.0 + libm::expf(-log_odds.max(-60.0)));
        (probability, probability / (probability + self.exposure))
    }

    #[inline(always)]
    pub(super) fn loss(&self, log_odds: f32) -> f64 {
        let probability = self.chances(log_odds).0;
        let own = if self.is_hidden {
            probability
        } else {
            self.exposure
        };
        -f64::from(libm::logf(own / (probability + self.exposure)))
    }
}
