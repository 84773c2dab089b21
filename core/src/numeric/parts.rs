//! The parts of a fit that a build for a small device may leave out. After a check that always
//! fails, the compiler drops the code that follows it.

use crate::Error;

/// Guards the code for networks that are not plain graphs.
#[inline(always)]
pub(crate) fn require_kinds() -> Result<(), Error> {
    match cfg!(feature = "without-kinds") {
        true => Err(Error::InvalidArgument(
            c"this build fits only one undirected network with every pair observed",
        )),
        false => Ok(()),
    }
}

/// Guards the code for a fit by moments.
#[inline(always)]
pub(crate) fn require_moments() -> Result<(), Error> {
    match cfg!(feature = "without-moments") {
        true => Err(Error::InvalidArgument(
            c"this build lacks the method of moments",
        )),
        false => Ok(()),
    }
}
