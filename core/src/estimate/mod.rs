//! The estimators: from a network to eigenvalues and components.

pub(crate) mod denoise;
pub(crate) mod moments;
pub(crate) mod operator;
pub(crate) mod refine;
mod result;
pub(crate) mod spectral;

pub(crate) use result::{Curve, Estimate};
