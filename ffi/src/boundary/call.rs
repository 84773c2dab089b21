//! The guard of every entry, and the resources that it lends to the work.

use super::arrays::checked;
use super::progress::Progress;
use super::{Failure, Output, Result, Role, Store, invalid, read_or_default, with_any_contents};
use crate::api::context::*;
use crate::api::status::{LRG_OK, lrg_status};
use core::cell::Cell;
use core::mem::MaybeUninit;
use core::slice;
use lrgraphon_core::{Context, Error, Kernel, Workspace};
#[cfg(feature = "std")]
use lrgraphon_system::{thread_count, with_threads};
#[cfg(not(feature = "std"))]
use serial::{thread_count, with_threads};

/// Runs the body of an entry. No panic passes, and a failure is explained in `context`.
///
/// # Safety
/// `context` must be null or as the header describes it.
pub(crate) unsafe fn guard(
    context: *mut lrg_context,
    body: impl FnOnce(Call) -> Result<()>,
) -> lrg_status {
    // SAFETY: the caller's promise.
    let mut settings = match unsafe { read_or_default(context, "context") } {
        Ok(settings) => settings,
        Err(failure) => return failure.status(),
    };
    let Err(failure) = stop_panics(|| body(Call::new(&settings))) else {
        return LRG_OK;
    };
    // SAFETY: the caller's promise.
    if let Ok(output) = unsafe { Output::new(context, "context") } {
        failure.explain(&mut settings);
        output.write(&settings);
    }
    failure.status()
}

fn stop_panics<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    #[cfg(feature = "std")]
    return std::panic::catch_unwind(std::panic::AssertUnwindSafe(body))
        .unwrap_or(Err(Failure::Panic));
    #[cfg(not(feature = "std"))]
    body()
}

/// What the core's size functions return.
pub(crate) type Bytes = core::result::Result<usize, Error>;

/// The right to use the caller's context once. Only [`guard`] makes one.
pub(crate) struct Call<'c> {
    settings: &'c lrg_context,
    /// The first argument that was found in the workspace.
    intruder: Cell<Option<(Role, &'static str)>>,
    /// Where the library allocates, the least that is worth starting with.
    #[cfg(feature = "std")]
    least: Option<usize>,
}

/// What the work may use.
pub(crate) struct Job<'a, 'w> {
    pub(crate) ctx: Context<'a>,
    /// The same without the callback, for work that writes straight to the caller's array and so
    /// must not stop halfway.
    pub(crate) uninterrupted: Context<'a>,
    pub(crate) ws: Workspace<'w>,
    pub(crate) store: Store<'w>,
}

impl<'c> Call<'c> {
    fn new(settings: &'c lrg_context) -> Self {
        Self {
            settings,
            intruder: Cell::new(None),
            #[cfg(feature = "std")]
            least: None,
        }
    }

    /// A call through which the work can read again what this one has checked.
    pub(crate) fn reader(&self) -> Self {
        Self::new(self.settings)
    }

    /// An earlier call's result may still lie in the workspace, where this call would overwrite it.
    pub(super) fn note(&self, role: Role, name: &'static str, start: usize, bytes: usize) {
        let (start, first) = (start as u64, self.settings.workspace.addr() as u64);
        let end = start.saturating_add(bytes as u64);
        let overlaps =
            start.max(first) < end.min(first.saturating_add(self.settings.workspace_size));
        if overlaps && first != 0 && self.intruder.get().is_none() {
            self.intruder.set(Some((role, name)));
        }
    }

    /// Lets the work start with as little as `least` bytes, if the library cannot have them all.
    #[cfg(feature = "std")]
    pub(crate) fn starting_from(self, least: usize) -> Self {
        let least = Some(least);
        Self { least, ..self }
    }

    pub(crate) fn threads(&self) -> usize {
        thread_count(match self.settings.threads {
            LRG_ALL_THREADS => 0,
            threads => threads.max(1) as usize,
        })
    }

    fn context<'a>(&self) -> Result<Context<'a>> {
        let kernel = match self.settings.kernel {
            LRG_KERNEL_AUTO => Kernel::best(),
            LRG_KERNEL_PORTABLE => Kernel::Portable,
            LRG_KERNEL_AVX2 => Kernel::Avx2,
            LRG_KERNEL_AVX512 => Kernel::Avx512,
            _ => return invalid(c"the kernel is unknown"),
        };
        Ok(Context::new().with_kernel(kernel)?)
    }

    /// Runs `work` with a workspace of `need(threads)` bytes and `room` more in its store.
    pub(crate) fn run(
        self,
        need: impl FnOnce(usize) -> Bytes,
        room: usize,
        work: impl FnOnce(Job) -> Result<()>,
    ) -> Result<()> {
        let (base, threads) = (self.context()?, self.threads());
        let scratch = need(threads)?;
        // SAFETY: the promise made to `guard`.
        let progress = unsafe { Progress::new(self.settings) };
        let poll = |done| progress.poll(done);
        self.with_memory(scratch, room, |ws, store| {
            if !poll(0.0) {
                return Err(Error::Cancelled.into());
            }
            with_threads(threads, |executor| {
                let uninterrupted = base.with_executor(executor);
                work(Job {
                    ctx: uninterrupted.with_progress(&poll),
                    uninterrupted,
                    ws,
                    store,
                })
            })
        })
    }

    /// Runs `work` that finds its own memory, with the threads and the callback.
    #[cfg(feature = "std")]
    pub(crate) fn run_allocating<T>(
        &self,
        work: impl FnOnce(Context, &dyn Fn(f64) -> bool) -> Result<T>,
    ) -> Result<T> {
        if !self.settings.workspace.is_null() {
            return invalid(c"this call finds its own memory, so the workspace must be null");
        }
        // SAFETY: the promise made to `guard`.
        let (base, progress) = (self.context()?, unsafe { Progress::new(self.settings) });
        stop_panics(|| {
            with_threads(self.threads(), |executor| {
                work(base.with_executor(executor), &|done| progress.poll(done))
            })
        })
    }

    fn with_memory(
        &self,
        scratch: usize,
        room: usize,
        work: impl for<'w> FnOnce(Workspace<'w>, Store<'w>) -> Result<()>,
    ) -> Result<()> {
        let (start, size) = (
            self.settings.workspace.cast::<MaybeUninit<u8>>(),
            self.settings.workspace_size,
        );
        #[cfg(feature = "std")]
        if start.is_null() && size == 0 {
            let mut memory = crate::Memory::up_to(scratch, self.least).map_err(Failure::Memory)?;
            let outcome = work(memory.workspace(), Store::on_heap());
            return outcome.map_err(|failure| match (failure, memory.shortfall()) {
                (Failure::Core(Error::WorkspaceTooSmall), Some(lack)) => Failure::Memory(lack),
                (failure, _) => failure,
            });
        }
        let needed = total(&[scratch, room])?;
        if needed == 0 {
            // Work that needs no workspace leaves it to the arguments.
            return work(Workspace::new(&mut [])?, Store::within(&mut [], 0));
        }
        if let Some((role, name)) = self.intruder.get() {
            return Err(Failure::InWorkspace(role, name));
        }
        let (start, size) = checked(start, size, "workspace")?;
        if size > 0 && !start.cast::<u64>().is_aligned() {
            return Err(Error::WorkspaceMisaligned.into());
        }
        if size < needed {
            return Err(Failure::Workspace { needed });
        }
        // SAFETY: the promise made to `guard`, and no argument lies there.
        let bytes = unsafe { slice::from_raw_parts_mut(start, size) };
        let (front, spare) = bytes.split_at_mut(scratch);
        work(
            Workspace::new(with_any_contents(front))?,
            Store::within(spare, scratch),
        )
    }
}

pub(crate) fn total(sizes: &[usize]) -> Bytes {
    let sum = sizes.iter().fold(0, |sum, &size| size.saturating_add(sum));
    (sum <= isize::MAX as usize)
        .then_some(sum)
        .ok_or(Error::SizeOverflow)
}

/// Without an operating system there is only the calling thread.
#[cfg(not(feature = "std"))]
mod serial {
    use lrgraphon_core::{Executor, Serial};

    pub(super) fn thread_count(_asked: usize) -> usize {
        1
    }

    pub(super) fn with_threads<T>(_threads: usize, body: impl FnOnce(&dyn Executor) -> T) -> T {
        body(&Serial)
    }
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use super::*;
    use crate::api::status::LRG_INTERNAL_ERROR;

    #[test]
    fn a_panic_becomes_a_status() {
        let status = unsafe { guard(core::ptr::null_mut(), |_| panic!("on purpose")) };
        assert_eq!(status, LRG_INTERNAL_ERROR);
    }
}
