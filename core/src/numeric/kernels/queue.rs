use core::cell::UnsafeCell;
use core::hint::spin_loop;
use core::sync::atomic::{AtomicBool, Ordering};

/// An iterator that threads share. A spin lock is enough, as it is held only to step the iterator.
pub(crate) struct Queue<I> {
    locked: AtomicBool,
    closed: AtomicBool,
    items: UnsafeCell<I>,
}

// SAFETY: only the thread that holds the lock touches the iterator.
unsafe impl<I: Send> Sync for Queue<I> {}

/// Unlocks also when the iterator unwinds, so that the other threads do not spin for ever.
struct Held<'a>(&'a AtomicBool);

impl Drop for Held<'_> {
    fn drop(&mut self) {
        self.0.store(false, Ordering::Release);
    }
}

impl<I: Iterator> Queue<I> {
    pub(crate) fn new(items: I) -> Self {
        Self {
            locked: false.into(),
            closed: false.into(),
            items: items.into(),
        }
    }

    pub(crate) fn next(&self) -> Option<I::Item> {
        if self.closed.load(Ordering::Relaxed) {
            return None;
        }
        while self.locked.swap(true, Ordering::Acquire) {
            spin_loop();
        }
        let _held = Held(&self.locked);
        // SAFETY: this thread holds the lock.
        unsafe { &mut *self.items.get() }.next()
    }

    /// Drops the items that no thread has taken.
    pub(crate) fn close(&self) {
        self.closed.store(true, Ordering::Relaxed);
    }
}
