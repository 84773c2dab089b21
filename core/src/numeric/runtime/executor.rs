/// Runs work on several threads. The core hands out the tasks itself.
pub trait Executor {
    /// How many threads `run` uses, the caller's included.
    fn threads(&self) -> usize;

    /// Calls `on_caller` on this thread and `on_helpers` at most once on each other thread, and
    /// returns when all calls have ended. `on_caller` alone is enough to finish the work.
    fn run(&self, on_helpers: &(dyn Fn() + Sync), on_caller: &mut dyn FnMut());
}

/// Does everything on the calling thread.
#[derive(Clone, Copy, Debug, Default)]
pub struct Serial;

impl Executor for Serial {
    fn threads(&self) -> usize {
        1
    }

    fn run(&self, _: &(dyn Fn() + Sync), on_caller: &mut dyn FnMut()) {
        on_caller();
    }
}
