//! How links make positions, which is all that the denoiser needs to know their noise.

use crate::estimate::operator::Exposures;
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::linalg::Row;
use crate::numeric::runtime::room;
use crate::{Error, Workspace};
use core::array;
use libm::sqrt;

room! {
    /// A number for each column of the positions.
    pub(crate) struct Axes<'w>(panels: usize) {
        /// p(i, j) is the sum over the columns of sign × xᵢ × xⱼ.
        pub(crate) signs: [Lanes; panels] = Lanes::ZERO,
        /// The share of a column's variance that is not noise.
        pub(crate) reliabilities: [Lanes; panels] = Lanes::splat(1.0),
        /// A link to j adds gain × scaleⱼ² × xⱼ × tⱼ / tᵢ to a direction of i, for the exposures t.
        /// Zero for the activity.
        pub(crate) gains: [Lanes; panels] = Lanes::ZERO,
        ..
        /// The columns to denoise.
        pub(crate) count: usize = 1,
        /// The share of the way to its mean that no node goes.
        pub(crate) reserve: f32 = 0.0,
    }
}

impl<'w> Axes<'w> {
    /// The activity alone. Other columns are left as they are.
    pub(crate) fn of_activity(panels: usize, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        let axes = Self::take(panels, ws)?;
        axes.signs[0].0[0] = 1.0;
        Ok(axes)
    }

    #[inline(always)]
    pub(super) fn panels(&self) -> usize {
        self.count.div_ceil(LANES)
    }

    /// One for each column to denoise, and zero after.
    pub(super) fn mask(&self) -> Row {
        array::from_fn(|panel| Lanes::from_fn(|lane| f64::from(panel * LANES + lane < self.count)))
    }
}

/// That of one side of a network.
#[derive(Clone, Copy)]
pub(crate) struct Geometry<'a> {
    pub(crate) axes: &'a Axes<'a>,
    /// What a link to each node adds to an activity.
    pub(crate) activity_weights: &'a [f32],
    pub(crate) scales: &'a [f32],
    pub(crate) exposures: Exposures<'a>,
    /// The sum of the exposures.
    pub(crate) exposure: f64,
    /// The sum of the degrees.
    pub(crate) ends: f64,
}

impl Geometry<'_> {
    /// The activity of a node with one link, at an exposure of 1.
    pub(super) fn unit(&self) -> f32 {
        (1.0 / sqrt(self.ends)) as f32
    }

    /// The activity of a node of the mean degree. Times that of the facing side, it is the density.
    pub(super) fn mean_activity(&self) -> f32 {
        (sqrt(self.ends) / self.exposure) as f32
    }
}
