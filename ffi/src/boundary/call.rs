//! The guard of every entry, and the resources that it lends to the work.

use super::progress::Progress;
use super::{Failure, Output, Result, Store, array_mut, invalid, length, read_or_default};
use crate::api::context::*;
use crate::api::status::{LRG_OK, lrg_status};
use core::cell::Cell;
use core::ffi::c_void;
use lrgraphon_core::{Context, Error, Graph, Kernel, Shape, View, Workspace};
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
    if let Ok(Some(output)) = unsafe { Output::optional(context, "context") } {
        failure.explain(&mut settings);
        output.write(&settings);
    }
    failure.status()
}

fn stop_panics(body: impl FnOnce() -> Result<()>) -> Result<()> {
    #[cfg(feature = "std")]
    return std::panic::catch_unwind(std::panic::AssertUnwindSafe(body))
        .unwrap_or(Err(Failure::Panic));
    #[cfg(not(feature = "std"))]
    body()
}

/// What the core's size functions return.
type Bytes = core::result::Result<usize, Error>;

/// The right to use the caller's context once. Only [`guard`] makes one.
pub(crate) struct Call<'c> {
    settings: &'c lrg_context,
    input_in_workspace: Cell<bool>,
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

/// A graph that is yet to be read.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub(crate) view: View<'a>,
    pub(crate) largest_component: bool,
}

impl<'c> Call<'c> {
    fn new(settings: &'c lrg_context) -> Self {
        Self {
            settings,
            input_in_workspace: Cell::new(false),
        }
    }

    /// An earlier call's result may still lie in the workspace, where this call would overwrite it.
    pub(crate) fn note_inputs(&self, arrays: &[*const c_void]) {
        let start = self.settings.workspace.addr();
        let offsets = arrays
            .iter()
            .filter_map(|array| array.addr().checked_sub(start));
        if offsets
            .min()
            .is_some_and(|offset| start != 0 && (offset as u64) < self.settings.workspace_size)
        {
            self.input_in_workspace.set(true);
        }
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

    fn with_memory(
        &self,
        scratch: usize,
        room: usize,
        work: impl for<'w> FnOnce(Workspace<'w>, Store<'w>) -> Result<()>,
    ) -> Result<()> {
        let (start, size) = (
            self.settings.workspace.cast::<u8>(),
            self.settings.workspace_size,
        );
        #[cfg(feature = "std")]
        if start.is_null() && size == 0 {
            let mut memory = crate::Memory::new(scratch).map_err(Failure::Memory)?;
            return work(memory.workspace(), Store::on_heap());
        }
        let needed = total(&[scratch, room])?;
        if needed > 0 && self.input_in_workspace.get() {
            return invalid(
                c"an input lies in the workspace; copy it out or use another workspace",
            );
        }
        // SAFETY: the promise made to `guard`. Work that needs none leaves it to the inputs.
        let bytes = unsafe { array_mut(start, if needed > 0 { size } else { 0 }, "workspace")? };
        Workspace::new(bytes)?;
        if length(size)? < needed {
            return Err(Failure::Workspace { needed });
        }
        let (front, spare) = bytes.split_at_mut(scratch);
        work(Workspace::new(front)?, Store::within(spare, scratch))
    }

    /// As [`Call::run`], after reading a graph. `work` also gets the numbers that the nodes have in
    /// the view, if those differ.
    pub(crate) fn run_on(
        self,
        source: Source,
        need: impl Fn(Shape, usize) -> Bytes,
        room: usize,
        work: impl FnOnce(&Graph, Option<&[u32]>, Job) -> Result<()>,
    ) -> Result<()> {
        let Source {
            view,
            largest_component,
        } = source;
        let need = |threads| source_workspace(view.shape(), largest_component, threads, need);
        self.run(need, room, |mut job| {
            let mut graph = Graph::new(&view, &job.ctx.part(0.0, 0.08), &mut job.ws)?;
            let mut kept = None;
            if largest_component {
                let found = graph.largest_component(&job.ctx.part(0.08, 0.1), &mut job.ws)?;
                (graph, kept) = (found.0, Some(found.1));
            }
            job.ctx = job.ctx.part(0.1, 1.0);
            work(&graph, kept, job)
        })
    }

    /// As [`Call::run_on`], for work on `nodes` nodes that can do without the graph.
    pub(crate) fn run_perhaps_on(
        self,
        source: Option<Source>,
        nodes: usize,
        need: impl Fn(Shape, usize) -> Bytes,
        room: usize,
        work: impl FnOnce(Option<&Graph>, Job) -> Result<()>,
    ) -> Result<()> {
        match source {
            Some(source) => self.run_on(source, need, room, |graph, _, job| work(Some(graph), job)),
            None => {
                let need = |threads| need(Shape::new(nodes, 0), threads);
                self.run(need, room, |job| work(None, job))
            }
        }
    }
}

/// The bytes to read a graph within `shape`, and then to do work that takes `need` bytes.
pub(crate) fn source_workspace(
    shape: Shape,
    largest_component: bool,
    threads: usize,
    need: impl Fn(Shape, usize) -> Bytes,
) -> Bytes {
    let (graph, work) = (Graph::workspace(shape, threads)?, need(shape, threads)?);
    if !largest_component {
        return total(&[graph, work]);
    }
    // The component of a sparse graph may be dense, which the core holds and sizes differently.
    let dense_nodes = shape.nodes.min(shape.edges.saturating_mul(64).isqrt());
    let dense = need(Shape::new(dense_nodes, shape.edges), threads)?;
    let component = Graph::largest_component_workspace(shape, threads)?;
    total(&[graph, component, work.max(dense)])
}

fn total(sizes: &[usize]) -> Bytes {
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
