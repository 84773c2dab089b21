//! Workspaces. Their sizes are worst cases, most of which is never touched.

use crate::available::{address_room, resident_room};
use crate::pages::Pages;
use lrgraphon_core::{Error, Options, Shape, Workspace, fit_workspace};
use std::fmt;

/// Work whose least need is unknown is taken to touch at least one part in this many of its worst
/// case. If even that is too much, it is better refused at once than late.
const OVERCOMMIT: usize = 4;

/// Up to this size the machine and the container are not asked, which would slow a small fit.
const MODEST: usize = 16 << 20;

/// The system would not lend a block of memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutOfMemory {
    /// The size that was asked for.
    pub bytes: usize,
    available: Option<usize>,
}

impl OutOfMemory {
    /// An allocation of this size failed.
    pub fn new(bytes: usize) -> Self {
        Self {
            bytes,
            available: None,
        }
    }

    fn beyond(bytes: usize, available: usize) -> Self {
        Self {
            bytes,
            available: Some(available),
        }
    }
}

impl fmt::Display for OutOfMemory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MB: usize = 1_000_000;
        let needed = self.bytes.div_ceil(MB);
        write!(f, "not enough memory: the work may need {needed} MB")?;
        match self.available {
            Some(bytes) => write!(f, ", and can have only {} MB", bytes / MB),
            None => Ok(()),
        }
    }
}

impl std::error::Error for OutOfMemory {}

/// Memory for a [`Workspace`]. Its pages become resident only when they are written.
#[derive(Debug)]
pub struct Memory {
    pages: Pages,
    asked: usize,
    reserved: usize,
}

impl Memory {
    /// Reserves all of `bytes`, as given by one of the core's `_workspace` functions.
    pub fn new(bytes: usize) -> Result<Self, OutOfMemory> {
        let room = fillable(bytes / OVERCOMMIT);
        if bytes / OVERCOMMIT > room {
            return Err(OutOfMemory::beyond(bytes, room));
        }
        Self::reserve(bytes, bytes, bytes.min(MODEST))
    }

    /// Reserves `most` bytes, or as many as the process could fill if that is less, so that work
    /// runs out of workspace instead of being killed. See [`Memory::shortfall`].
    ///
    /// It fails if not even `least` can be had, which is a quarter of `most` unless it is given.
    pub fn up_to(most: usize, least: Option<usize>) -> Result<Self, OutOfMemory> {
        let needed = least.map_or(most, |least| least.min(most));
        let certain = least.map_or(0, |_| needed);
        let least = least.map_or(most / OVERCOMMIT, |_| needed);
        let (addresses, resident) = (address_room(), fillable(most));
        let room = addresses.min(resident);
        if least > room {
            return Err(OutOfMemory::beyond(needed, room));
        }
        // Untouched pages use up addresses, so leave a quarter for threads and copies of results.
        let bytes = most.min(resident).min(addresses - addresses / 4).max(least);
        Self::reserve(most, bytes, certain)
    }

    fn reserve(asked: usize, reserved: usize, certain: usize) -> Result<Self, OutOfMemory> {
        Ok(Self {
            pages: Pages::new(reserved, certain).ok_or(OutOfMemory::new(reserved))?,
            asked,
            reserved,
        })
    }

    /// If less could be had than was asked for, what [`Error::WorkspaceTooSmall`] then means.
    pub fn shortfall(&self) -> Option<OutOfMemory> {
        let had = self.pages.refused_at().unwrap_or(self.reserved);
        (had < self.asked).then(|| OutOfMemory::beyond(self.asked, had))
    }

    /// The whole block, which starts on a multiple of 8 and began as zeros. Windows commits all
    /// of it now; if it will not, the slice is shorter and there is a [`Memory::shortfall`].
    pub fn bytes(&mut self) -> &mut [u8] {
        self.pages.bytes()
    }

    /// Lends a workspace to `work`, and adds the [`Memory::shortfall`] as it is afterwards.
    pub fn lend<'w, T>(
        &'w mut self,
        work: impl FnOnce(Workspace<'w>) -> T,
    ) -> (T, Option<OutOfMemory>) {
        let (asked, before) = (self.asked, self.shortfall());
        let (workspace, refused_at) = self.pages.workspace();
        let result = work(workspace);
        (
            result,
            refused_at()
                .map(|had| OutOfMemory::beyond(asked, had))
                .or(before),
        )
    }

    /// A workspace over the whole block.
    pub fn workspace(&mut self) -> Workspace<'_> {
        self.pages.workspace().0
    }
}

/// How much a block of about `wanted` bytes could fill, leaving a sixteenth for all else.
fn fillable(wanted: usize) -> usize {
    if wanted <= MODEST {
        return usize::MAX;
    }
    let room = resident_room();
    room - room / 16
}

/// The workspace without which a fit of so many nodes is not worth starting: that of rank 1.
pub fn least_fit_workspace(nodes: usize, options: &Options) -> Result<usize, Error> {
    let mut lowest = *options;
    (lowest.rank, lowest.max_rank) = (Some(1), 1);
    fit_workspace(Shape::new(nodes, 0), &lowest, 1)
}
