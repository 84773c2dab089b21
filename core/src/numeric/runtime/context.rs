use super::{Executor, Serial};
use crate::numeric::kernels::Queue;
use crate::{Error, Kernel};
use core::iter;

type Work<'a, Scratch, Item> = dyn Fn(&mut Scratch, Item) + Sync + 'a;

/// The threads, kernel and progress callback of a call. None of them changes a result.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    executor: &'a dyn Executor,
    kernel: Kernel,
    progress: Option<&'a dyn Fn(f64) -> bool>,
    start: f64,
    width: f64,
}

impl Default for Context<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'a> Context<'a> {
    /// One thread, the best kernel of this processor, and no callback.
    pub fn new() -> Self {
        Self {
            executor: &Serial,
            kernel: Kernel::best(),
            progress: None,
            start: 0.0,
            width: 1.0,
        }
    }

    /// Runs parallel work on `executor`.
    pub fn with_executor(self, executor: &'a dyn Executor) -> Self {
        Self { executor, ..self }
    }

    /// Forces a kernel, if the processor has it.
    pub fn with_kernel(self, kernel: Kernel) -> Result<Self, Error> {
        kernel
            .is_available()
            .then_some(Self { kernel, ..self })
            .ok_or(Error::KernelUnavailable)
    }

    /// Calls `progress` often, on the calling thread, with the share of the work that is done.
    /// Returning `false` cancels the call.
    pub fn with_progress(self, progress: &'a dyn Fn(f64) -> bool) -> Self {
        Self {
            progress: Some(progress),
            ..self
        }
    }

    /// The context of a step that spans `from..to` of this one's progress.
    pub fn part(&self, from: f64, to: f64) -> Self {
        Self {
            start: self.start + from * self.width,
            width: (to - from) * self.width,
            ..*self
        }
    }

    /// How many threads the executor has.
    pub fn threads(&self) -> usize {
        self.executor.threads().max(1)
    }

    pub(crate) fn kernel(&self) -> Kernel {
        self.kernel
    }

    pub(crate) fn report(&self, fraction: f64) -> Result<(), Error> {
        match self.progress {
            Some(progress) if !progress(self.start + self.width * fraction.min(1.0)) => {
                Err(Error::Cancelled)
            }
            _ => Ok(()),
        }
    }

    /// Calls `work` on every item, on any thread and in any order.
    pub(crate) fn for_each<I: Iterator + Send>(
        &self,
        items: I,
        work: impl Fn(I::Item) + Sync,
    ) -> Result<(), Error> {
        self.for_each_with(iter::repeat(()), items, |(), item| work(item))
    }

    /// As `for_each`, where each thread that takes part keeps one of `scratches` to itself.
    pub(crate) fn for_each_with<S: Iterator + Send, I: Iterator + Send>(
        &self,
        scratches: S,
        items: I,
        work: impl Fn(&mut S::Item, I::Item) + Sync,
    ) -> Result<(), Error> {
        self.share_out(scratches, items, &work)
    }

    /// Calls `work` by a pointer, so that its code stands once and passes share this.
    #[inline(never)]
    fn share_out<S: Iterator + Send, I: Iterator + Send>(
        &self,
        mut scratches: S,
        items: I,
        work: &Work<S::Item, I::Item>,
    ) -> Result<(), Error> {
        let (total, most) = items.size_hint();
        let mut own = scratches.next().ok_or(Error::WorkspaceTooSmall)?;
        let (scratches, items) = (Queue::new(scratches), Queue::new(items.enumerate()));
        let mut outcome = Ok(());
        let mut on_caller = || {
            while let Some((done, item)) = items.next() {
                outcome = self.report(done as f64 / total.max(done + 1) as f64);
                if outcome.is_err() {
                    return items.close();
                }
                work(&mut own, item);
            }
        };
        let on_helpers = || {
            if let Some(mut scratch) = scratches.next() {
                while let Some((_, item)) = items.next() {
                    work(&mut scratch, item);
                }
            }
        };
        let executor = match most {
            Some(0 | 1) => &Serial,
            _ => self.executor,
        };
        executor.run(&on_helpers, &mut on_caller);
        outcome
    }
}
