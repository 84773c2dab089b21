//! What every interval is told: its level, and what the model was fitted to.

use crate::{Error, Kind, Model, Warnings};
use core::f64::consts::SQRT_2;

/// Beyond the reach of any level below 1 that a double can hold.
const FARTHEST: f64 = 9.0;

/// The level of an interval, and what a model does not say of its own fit.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct IntervalOptions {
    /// The chance that an interval holds the truth; 0.95 by default.
    pub level: f64,
    /// Matters only where a network's cycles are too many to count.
    pub seed: u64,
    /// The warnings of the fit.
    pub warnings: Warnings,
    /// How many networks were fitted.
    pub networks: u64,
    /// Their unobserved pairs, all together.
    pub unobserved: u64,
}

impl Default for IntervalOptions {
    fn default() -> Self {
        Self {
            level: 0.95,
            seed: 0,
            warnings: Warnings::default(),
            networks: 1,
            unobserved: 0,
        }
    }
}

impl IntervalOptions {
    /// Refuses a level outside (0, 1), and a kind of network that has no intervals.
    pub fn check(&self, kind: Kind) -> Result<(), Error> {
        Err(Error::InvalidArgument(match kind {
            _ if !(self.level > 0.0 && self.level < 1.0) => {
                c"the level must lie between 0 and 1, as 0.95 does"
            }
            Kind::Undirected => return Ok(()),
            _ => c"intervals are for undirected networks, not directed or bipartite ones",
        }))
    }

    /// The z for which a standard normal lies within ±z with the level's probability.
    pub(super) fn reach(&self) -> f64 {
        let (mut low, mut high) = (0.0, FARTHEST);
        for _ in 0..f64::MANTISSA_DIGITS {
            let middle = (low + high) / 2.0;
            match libm::erfc(middle / SQRT_2) > 1.0 - self.level {
                true => low = middle,
                false => high = middle,
            }
        }
        high
    }

    /// How often a pair of the model's nodes was observed, on average.
    pub(super) fn exposure(&self, model: &Model) -> Result<f64, Error> {
        let pairs = Kind::Undirected.pairs(model.nodes(), |_| true).max(1);
        let exposure = self.networks as f64 - self.unobserved as f64 / pairs as f64;
        let cause = c"intervals need at least one network with an observed pair";
        (exposure > 0.0)
            .then_some(exposure)
            .ok_or(Error::InvalidArgument(cause))
    }
}

#[cfg(test)]
mod tests {
    use super::IntervalOptions;

    #[test]
    fn the_reach_is_the_normal_tables() {
        for (level, z) in [(0.5, 0.674490), (0.95, 1.959964), (0.999, 3.290527)] {
            let options = IntervalOptions {
                level,
                ..Default::default()
            };
            assert!((options.reach() - z).abs() < 1e-6);
        }
    }
}
