//! The parts of a fit that a build for a small device may leave out. After a check that always
//! fails, the compiler drops the code that follows it.
//!
//! Cargo joins the features of all users of a crate, so asking for a part overrules declining it.

use crate::Error;

/// Guards the code for networks that are not plain graphs.
#[inline(always)]
pub(crate) fn require_kinds() -> Result<(), Error> {
    let is_built = cfg!(any(feature = "kinds", not(feature = "without-kinds")));
    let cause = c"this build fits only one undirected network with every pair observed";
    is_built.then_some(()).ok_or(Error::InvalidArgument(cause))
}

/// Guards the code for a fit by moments.
#[inline(always)]
pub(crate) fn require_moments() -> Result<(), Error> {
    let is_built = cfg!(any(feature = "moments", not(feature = "without-moments")));
    let cause = c"this build lacks the method of moments";
    is_built.then_some(()).ok_or(Error::InvalidArgument(cause))
}

/// Guards the code for curves. Only the smallest build, which has neither part above, lacks it:
/// that build must fit 256 KB of flash.
#[inline(always)]
pub(crate) fn has_curves() -> bool {
    require_kinds().is_ok() || require_moments().is_ok()
}
