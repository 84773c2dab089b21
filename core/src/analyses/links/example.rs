//! A pair to learn from.

use super::evidence::{Features, MODEL};
use crate::numeric::kernels::lanes::LANES;
use crate::numeric::kernels::record;
use core::ops::Range;

record! {
    pub(super) struct Example {
        pub(super) features: Features,
        /// The model's log odds, which the learner corrects.
        pub(super) baseline: f32,
        /// 1 for a hidden edge, and 0 for an absent pair.
        pub(super) hidden: f32,
        /// A pair of probability p is drawn as a hidden edge and as an absent pair in the ratio
        /// p : `exposure`.
        pub(super) exposure: f32,
        /// Uniform on \[0, 1\], and the same wherever the pair is drawn.
        pub(super) lot: f32,
    }
}

impl Example {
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
        let own = if self.hidden > 0.0 {
            probability
        } else {
            self.exposure
        };
        -f64::from(libm::logf(own / (probability + self.exposure)))
    }
}
