//! The parts of the mixture, each a record of lanes.

use crate::RANK_LIMIT;
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::runtime::room;

/// Atoms beyond two for each column. They follow curves and uneven degrees.
const SPARE: usize = 16;
pub(super) const MOST_ATOMS: usize = 2 * RANK_LIMIT + SPARE;

/// A block needs one atom, and a second leaves room for the outliers that the start also picks.
pub(super) fn most_atoms(nodes: usize, columns: usize) -> usize {
    (2 * columns + SPARE).next_multiple_of(LANES).min(nodes)
}

/// What an atom has for each column.
#[derive(Clone, Copy)]
pub(super) enum Field {
    Centre,
    /// How far a direction moves with the activity.
    Slope,
    /// The variance that noise gives the activity, and each direction at a known activity.
    Noise,
    /// The weights of the sum of columns that best tells this atom from its nearest.
    Contrast,
    /// The mean of what a link to one of its nodes adds to a position…
    Pull,
    /// …and the mean of the square.
    PullSquare,
}
const FIELDS: usize = 6;

/// What an atom has once.
#[derive(Clone, Copy)]
pub(super) enum Scalar {
    /// The expected number of its nodes.
    Mass,
    /// The mean exposure of its nodes, which is that at which its variances hold.
    Exposure,
    /// The nodes that one observation at it stands for.
    Span,
    /// The variance of its nodes' activities, or that of the noise if that is larger.
    Spread,
    /// The variance of its nodes along the contrast.
    Scatter,
    /// The variance that noise gives the contrast.
    ContrastNoise,
    /// The mean chance with which its nodes stand at it.
    Purity,
}

room! {
    pub(super) struct Atoms<'w>(len: usize, panels: usize) {
        records: [Lanes; len, 1 + FIELDS * panels] = Lanes::ZERO,
        /// The factor on each column of the posterior means.
        pub(super) dampings: [Lanes; panels] = Lanes::ZERO,
        ..
        len: usize = len,
        panels: usize = panels,
    }
}

impl Atoms<'_> {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn stride(&self) -> usize {
        1 + FIELDS * self.panels
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn get(&self, atom: usize, field: Field) -> &[Lanes] {
        &self.records[atom * self.stride() + 1 + field as usize * self.panels..][..self.panels]
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn get_mut(&mut self, atom: usize, field: Field) -> &mut [Lanes] {
        let start = atom * self.stride() + 1 + field as usize * self.panels;
        &mut self.records[start..][..self.panels]
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn scalar(&self, atom: usize, which: Scalar) -> f32 {
        self.records[atom * self.stride()].0[which as usize]
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn set(&mut self, atom: usize, which: Scalar, value: f32) {
        let start = atom * self.stride();
        self.records[start].0[which as usize] = value;
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn mass(&self, atom: usize) -> f32 {
        self.scalar(atom, Scalar::Mass)
    }

    /// The entry of a field for the activity.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn first(&self, atom: usize, field: Field) -> f32 {
        self.get(atom, field)[0].0[0]
    }

    /// The share of the variance of an activity that is not noise, for its nodes of this exposure.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn spread_share(&self, atom: usize, exposure: f32) -> f32 {
        let (noise, spread) = (
            self.first(atom, Field::Noise),
            self.scalar(atom, Scalar::Spread),
        );
        let surplus = exposure / self.scalar(atom, Scalar::Exposure) - 1.0;
        1.0 - noise / (spread + surplus * (spread - noise)).max(noise)
    }

    /// Makes `kept` the mean of both by their masses, and leaves `gone` without any.
    pub(super) fn join(&mut self, kept: usize, gone: usize) {
        let (stride, mass) = (self.stride(), self.mass(kept) + self.mass(gone));
        let share = self.mass(gone) / mass;
        for at in 0..stride {
            let (own, other) = (
                self.records[kept * stride + at],
                self.records[gone * stride + at],
            );
            self.records[kept * stride + at] = own * (1.0 - share) + other * share;
        }
        self.set(kept, Scalar::Mass, mass);
        self.set(gone, Scalar::Mass, 0.0);
    }

    /// Drops the atoms of no more than this mass.
    pub(super) fn drop_up_to(&mut self, mass: f32) {
        let (stride, mut len) = (self.stride(), 0);
        for atom in 0..self.len {
            if self.mass(atom) > mass {
                self.records
                    .copy_within(atom * stride..(atom + 1) * stride, len * stride);
                len += 1;
            }
        }
        self.len = len;
    }
}
