//! How the calling thread offers one parallel section after another to its helpers.
//!
//! A small fit has hundreds of sections of some microseconds each. So opening and closing one takes
//! a few atomic operations and no lock, and the caller waits only for helpers that have entered.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{hint, ptr, thread};

/// Covers the serial steps between the sections of a small fit, where waking a sleeping thread
/// would take as long as the section.
const SPIN: Duration = Duration::from_micros(300);

type Task<'a> = &'a (dyn Fn() + Sync);
type Panic = Box<dyn Any + Send>;

#[derive(Default)]
pub(crate) struct Sections {
    /// Rises as a section opens and as it closes, so it is odd while one is open.
    turn: AtomicUsize,
    /// Points into the frame of [`Sections::run`], and is valid only while that section lasts.
    task: AtomicPtr<Task<'static>>,
    inside: AtomicUsize,
    dismissed: AtomicBool,
    panic: Mutex<Option<Panic>>,
    helpers: Sleepers,
    caller: Sleepers,
}

impl Sections {
    /// Offers `task` while `on_caller` runs. A panic in either continues here once all have left.
    pub(crate) fn run(&self, task: Task, on_caller: impl FnOnce()) {
        self.task
            .store(ptr::from_ref(&task).cast_mut().cast(), SeqCst);
        self.turn.fetch_add(1, SeqCst);
        self.helpers.wake();
        let own = panic::catch_unwind(AssertUnwindSafe(on_caller));
        self.turn.fetch_add(1, SeqCst);
        // Yielding here would give a whole time slice to any other busy program.
        (self.caller).wait_until(|| self.inside.load(SeqCst) == 0, || {});
        let theirs = lock(&self.panic).take();
        if let Some(payload) = own.err().or(theirs) {
            panic::resume_unwind(payload);
        }
    }

    /// The life of a helper. It calls `on_offer` before it tries to enter each section.
    pub(crate) fn serve(&self, mut on_offer: impl FnMut()) {
        let mut served = 0;
        loop {
            let is_new = |turn: usize| turn % 2 == 1 && turn != served;
            let is_due = || is_new(self.turn.load(SeqCst)) || self.dismissed.load(SeqCst);
            // By yielding, an idle helper takes nothing from threads that need its processor.
            self.helpers.wait_until(is_due, thread::yield_now);
            if self.dismissed.load(SeqCst) {
                return;
            }
            let turn = self.turn.load(SeqCst);
            if is_new(turn) {
                on_offer();
                self.enter(turn);
                served = turn;
            }
        }
    }

    fn enter(&self, turn: usize) {
        self.inside.fetch_add(1, SeqCst);
        if self.turn.load(SeqCst) == turn {
            // SAFETY: the section was still open after this helper was counted, so `run` sees the
            // count when it closes the section, and does not return before it falls.
            let task = unsafe { *self.task.load(SeqCst) };
            if let Err(payload) = panic::catch_unwind(AssertUnwindSafe(task)) {
                lock(&self.panic).get_or_insert(payload);
            }
        }
        if self.inside.fetch_sub(1, SeqCst) == 1 {
            self.caller.wake();
        }
    }

    /// Makes [`Sections::serve`] return on every helper.
    pub(crate) fn dismiss(&self) {
        self.dismissed.store(true, SeqCst);
        self.helpers.wake();
    }
}

/// Threads that wait for a condition on atomics. Waking costs one load unless some have gone to sleep.
#[derive(Default)]
struct Sleepers {
    any: AtomicBool,
    door: Mutex<()>,
    bell: Condvar,
}

impl Sleepers {
    fn wait_until(&self, ready: impl Fn() -> bool, pause: impl Fn()) {
        const SPINS_PER_PAUSE: usize = 64;
        let mut start = None;
        loop {
            for _ in 0..SPINS_PER_PAUSE {
                if ready() {
                    return;
                }
                hint::spin_loop();
            }
            if start.get_or_insert_with(Instant::now).elapsed() > SPIN {
                break;
            }
            pause();
        }
        let mut door = lock(&self.door);
        // Either `ready` sees the change, or `wake` sees the flag and waits for the door.
        self.any.store(true, SeqCst);
        while !ready() {
            door = self.bell.wait(door).unwrap_or_else(PoisonError::into_inner);
            self.any.store(true, SeqCst);
        }
    }

    /// To be called after the condition has changed.
    fn wake(&self) {
        if self.any.load(SeqCst) && self.any.swap(false, SeqCst) {
            drop(lock(&self.door));
            self.bell.notify_all();
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
