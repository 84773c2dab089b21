//! Threads that live for one call. R users fork, and a global pool would hang in the child.

use crate::helper::Helper;
use crate::sections::Sections;
use lrgraphon_core::Executor;
use std::cell::{Cell, OnceCell};
use std::thread;

const MAX_THREADS: usize = 256;

/// Runs `body` with an executor of `threads` threads, the caller's included; 0 means one for each
/// processor, and 256 is the most.
///
/// The helpers start from the first parallel section on, and have ended when this returns. If one
/// cannot be started, the others do its share. A panic on a helper continues on the calling thread.
///
/// ```
/// use lrgraphon_core::Context;
/// use lrgraphon_system::with_threads;
///
/// let threads = with_threads(2, |pool| Context::new().with_executor(pool).threads());
/// assert_eq!(threads, 2);
/// ```
pub fn with_threads<T>(threads: usize, body: impl FnOnce(&dyn Executor) -> T) -> T {
    let (threads, sections) = (thread_count(threads), &Sections::default());
    body(&Pool {
        threads,
        sections,
        serve: &|| serve(sections, threads - 1),
        first_helper: OnceCell::new(),
        busy: Cell::new(false),
    })
}

/// How many threads [`with_threads`] gives when asked for this many.
pub fn thread_count(asked: usize) -> usize {
    let threads = match asked {
        0 => thread::available_parallelism().map_or(1, usize::from),
        _ => asked,
    };
    threads.min(MAX_THREADS)
}

/// The life of the first of `helpers`. It starts two more once it is offered work, and they start
/// the rest. So the caller pays for one thread however many there are, and a short call ends before
/// most exist.
fn serve(sections: &Sections, helpers: usize) {
    let shares = [helpers / 2, (helpers - 1) / 2];
    let lives = shares.map(|share| move || serve(sections, share));
    let mut recruits = None;
    sections.serve(|| {
        recruits.get_or_insert_with(|| {
            // SAFETY: `recruits` is dropped before `lives`, and `serve` catches panics.
            [0, 1].map(|k| (shares[k] > 0).then(|| unsafe { Helper::spawn(&lives[k]) }))
        });
    });
}

struct Pool<'a, F> {
    threads: usize,
    sections: &'a Sections,
    serve: &'a F,
    first_helper: OnceCell<Option<Helper>>,
    busy: Cell<bool>,
}

impl<F: Fn() + Sync> Executor for Pool<'_, F> {
    fn threads(&self) -> usize {
        self.threads
    }

    fn run(&self, on_helpers: &(dyn Fn() + Sync), on_caller: &mut dyn FnMut()) {
        if self.threads == 1 || self.busy.replace(true) {
            return on_caller();
        }
        let _idle_again = Clearing(&self.busy);
        // SAFETY: `serve` outlives the pool, which joins the helper, and it catches panics.
        (self.first_helper).get_or_init(|| unsafe { Helper::spawn(self.serve) });
        self.sections.run(on_helpers, on_caller);
    }
}

impl<F> Drop for Pool<'_, F> {
    fn drop(&mut self) {
        self.sections.dismiss();
    }
}

/// Clears a flag even after a panic.
struct Clearing<'a>(&'a Cell<bool>);

impl Drop for Clearing<'_> {
    fn drop(&mut self) {
        self.0.set(false);
    }
}
