//! Arithmetic, memory and threads. Nothing here knows of networks.

pub(crate) mod error;
#[allow(unsafe_code)]
pub(crate) mod kernels;
pub(crate) mod legendre;
pub(crate) mod linalg;
pub(crate) mod parts;
pub(crate) mod random;
pub(crate) mod runtime;
pub(crate) mod seeding;
