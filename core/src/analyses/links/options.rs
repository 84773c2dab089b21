//! What the user of the link predictor chooses.

/// The choices of a [`LinkPredictor`](crate::LinkPredictor). Start from `LinkOptions::default()`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LinkOptions {
    /// The share of the true edges that the network lacks, from 0.000001 to 0.999. It is 0.1 by default.
    pub hidden_share: f64,
    /// Decides every random choice.
    pub seed: u64,
}

impl Default for LinkOptions {
    fn default() -> Self {
        Self {
            hidden_share: 0.1,
            seed: 0,
        }
    }
}
