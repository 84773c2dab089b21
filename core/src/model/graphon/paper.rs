//! The graphons of the paper's simulations.

use super::position;
use crate::Error;
use crate::model::fitted::{clamp, unclamped};
use core::f64::consts::FRAC_PI_2;
use libm::{exp, sin, tan};

/// One of the paper's seven graphons. The third, which is unbounded as printed, has
/// tan(π/2 · (u − 1/2)) in place of tan(π/2 · u).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PaperGraphon(usize);

impl PaperGraphon {
    /// The graphon with this number, from 1 to 7.
    pub fn new(id: usize) -> Result<Self, Error> {
        let cause = c"the paper's graphons are numbered from 1 to 7";
        (1..=7)
            .contains(&id)
            .then_some(Self(id))
            .ok_or(Error::InvalidArgument(cause))
    }

    /// The number of nonzero eigenvalues.
    pub fn rank(self) -> usize {
        self.coefficients().len()
    }

    /// The probability of an edge between positions `u` and `v`, both from 0 to 1.
    pub fn value(self, u: f64, v: f64) -> Result<f64, Error> {
        let (a, b) = (self.factors(position(u)?), self.factors(position(v)?));
        Ok(clamp(unclamped(self.coefficients(), &a, &b)))
    }

    /// The graphon is Σₖ coefficientₖ · factorₖ(u) · factorₖ(v), with factors that need not be
    /// orthogonal. For the block models these are the LDLᵀ factors of the table of probabilities.
    pub(crate) fn coefficients(self) -> &'static [f64] {
        match self.0 {
            1 => &[0.15],
            2 => &[1.5],
            3 => &[0.2],
            4 => &[0.95, 0.04],
            5 => &[0.5, 0.5],
            6 => &[0.2, 0.2875],
            _ => &[0.85, 81.0 / 340.0, 5.0 / 9.0],
        }
    }

    pub(crate) fn factors(self, u: f64) -> [f64; 3] {
        match self.0 {
            1 => [1.0, 0.0, 0.0],
            2 => [1.0 / (1.0 + exp(-u * u)), 0.0, 0.0],
            3 => [tan(FRAC_PI_2 * (u - 0.5)) + 7.0 / 6.0, 0.0, 0.0],
            4 => [exp(-3.0 * u), 3.0 * u * u - 5.0 * u + 1.0, 0.0],
            5 => [sin(u), u, 0.0],
            6 if u < 0.4 => [1.0, 0.0, 0.0],
            6 => [0.25, 1.0, 0.0],
            _ if u < 1.0 / 3.0 => [1.0, 0.0, 0.0],
            _ if u <= 2.0 / 3.0 => [2.0 / 17.0, 1.0, 0.0],
            _ => [2.0 / 17.0, 10.0 / 27.0, 1.0],
        }
    }
}
