//! Lends the core its threads and memory, and shows its progress.

use anyhow::{Result, anyhow, bail};
use lrgraphon_core::{Context, Error, Executor, Workspace};
use lrgraphon_system::{Memory, available_memory};

use crate::output::Progress;

pub struct Engine<'a> {
    executor: &'a dyn Executor,
}

impl<'a> Engine<'a> {
    pub fn new(executor: &'a dyn Executor) -> Self {
        Self { executor }
    }

    /// The threads, for work that shows no progress of its own.
    pub fn context(&self) -> Context<'a> {
        Context::new().with_executor(self.executor)
    }

    /// Reserves the memory that `size` asks for, given the number of threads, or what can be had.
    pub fn memory(&self, size: impl FnOnce(usize) -> Result<usize, Error>) -> Result<Memory> {
        self.memory_from(None, size)
    }

    /// As [`Engine::memory`], for work whose least need may be known.
    pub fn memory_from(
        &self,
        least: Option<usize>,
        size: impl FnOnce(usize) -> Result<usize, Error>,
    ) -> Result<Memory> {
        let _kept_free = headroom()?;
        Ok(Memory::up_to(size(self.executor.threads())?, least)?)
    }

    /// Runs one call of the core in `memory`, under a progress bar.
    pub fn run<'w, T>(
        &self,
        activity: &'static str,
        memory: &'w mut Memory,
        call: impl FnOnce(&Context, &mut Workspace<'w>) -> Result<T, Error>,
    ) -> Result<T> {
        let (progress, shortfall) = (Progress::new(activity), memory.shortfall());
        match self.watch(&progress, |ctx| call(ctx, &mut memory.workspace())) {
            Err(error @ Error::TooMuchWork) => bail!("{error} (--counts sampled, --rank N)"),
            Err(error @ Error::WorkspaceTooSmall) => {
                Err(shortfall.map_or(error.into(), anyhow::Error::from))
            }
            outcome => Ok(outcome?),
        }
    }

    /// Runs work of the core that reports to `progress`.
    pub fn watch<T>(&self, progress: &Progress, work: impl FnOnce(&Context) -> T) -> T {
        work(&self.context().with_progress(&|share| {
            progress.show(share);
            true
        }))
    }
}

/// An array whose length the user decides, so that a lack of memory must be an error.
pub fn filled<T: Clone>(value: T, length: usize) -> Result<Vec<T>> {
    let mut array = Vec::new();
    let megabytes = length.saturating_mul(size_of::<T>()).div_ceil(1_000_000);
    let refusal = || anyhow!("not enough memory: the work needs another {megabytes} MB");
    if megabytes > 1 && length.saturating_mul(size_of::<T>()) > available_memory() {
        return Err(refusal());
    }
    array.try_reserve_exact(length).map_err(|_| refusal())?;
    check_headroom()?;
    array.resize(length, value);
    Ok(array)
}

/// Makes room in an array whose length a file decides.
pub fn reserve<T>(array: &mut Vec<T>, more: usize) -> Result<()> {
    (array.try_reserve(more)).map_err(|_| anyhow!("not enough memory"))?;
    check_headroom()
}

/// Small allocations abort when they fail, so a large one must leave room for them.
pub fn check_headroom() -> Result<()> {
    headroom().map(drop)
}

fn headroom() -> Result<Memory> {
    const HEADROOM: usize = 8 << 20;
    Memory::new(HEADROOM).map_err(|_| anyhow!("not enough memory"))
}
