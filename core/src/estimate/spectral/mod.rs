//! The outer eigenpairs of a symmetric operator. Nothing here knows of graphs.
//!
//! A [`Survey`] with one vector tells cheaply where the eigenvalues lie. A [`Subspace`] then finds
//! the vectors by Chebyshev-filtered subspace iteration (Zhou, Saad, Tiago and Chelikowsky, 2006),
//! which takes ties of any size in its stride.

mod filter;
mod subspace;
mod survey;

pub(crate) use filter::Filter;
pub(crate) use subspace::{Pair, Subspace};
pub(crate) use survey::{Lanczos, Survey};
