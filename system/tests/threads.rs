//! The threads that callers get.

use lrgraphon_core::Executor;
use lrgraphon_system::with_threads;
use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Barrier, Mutex};
use std::thread;
use std::time::Duration;

/// Runs a section that cannot end until every thread has joined it.
fn with_everyone(pool: &dyn Executor, on_helpers: impl Fn() + Sync, on_caller: impl Fn()) {
    let barrier = Barrier::new(pool.threads());
    pool.run(
        &|| {
            barrier.wait();
            on_helpers();
        },
        &mut || {
            barrier.wait();
            on_caller();
        },
    );
}

#[test]
fn every_task_is_done_before_its_section_ends() {
    for threads in [0, 1, 2, 5] {
        with_threads(threads, |pool| {
            for tasks in (0..2000).map(|section| section % 17) {
                let (next, done) = (AtomicUsize::new(0), AtomicUsize::new(0));
                let work = || {
                    while next.fetch_add(1, Relaxed) < tasks {
                        done.fetch_add(1, Relaxed);
                    }
                };
                pool.run(&work, &mut || work());
                assert_eq!(done.into_inner(), tasks);
            }
        });
    }
}

#[test]
fn the_same_helpers_wake_for_later_sections() {
    let seen = Mutex::new(HashSet::new());
    let note = || _ = seen.lock().unwrap().insert(thread::current().id());
    with_threads(4, |pool| {
        for _ in 0..3 {
            with_everyone(pool, note, note);
            thread::sleep(Duration::from_millis(5));
        }
    });
    assert_eq!(seen.into_inner().unwrap().len(), 4);
}

#[test]
fn a_panic_reaches_the_caller_after_the_others_have_ended() {
    with_threads(3, |pool| {
        let ended = AtomicUsize::new(0);
        let slow = || {
            thread::sleep(Duration::from_millis(5));
            ended.fetch_add(1, Relaxed);
        };
        let fail = || panic!("on purpose");
        assert!(catch_unwind(AssertUnwindSafe(|| with_everyone(pool, fail, slow))).is_err());
        assert_eq!(ended.load(Relaxed), 1);
        assert!(catch_unwind(AssertUnwindSafe(|| with_everyone(pool, slow, fail))).is_err());
        assert_eq!(ended.load(Relaxed), 3);
        with_everyone(pool, slow, slow);
        assert_eq!(ended.load(Relaxed), 6);
    });
}

#[test]
fn a_nested_section_runs_on_the_caller() {
    let calls = AtomicUsize::new(0);
    with_threads(2, |pool| {
        let count = || _ = calls.fetch_add(1, Relaxed);
        with_everyone(pool, count, || pool.run(&|| panic!(), &mut || count()));
    });
    assert_eq!(calls.into_inner(), 2);
}

#[test]
fn every_thread_that_was_asked_for_comes_once() {
    for threads in [2, 3, 4, 7, 12] {
        let calls = AtomicUsize::new(0);
        let count = || _ = calls.fetch_add(1, Relaxed);
        let linger = || thread::sleep(Duration::from_millis(5));
        with_threads(threads, |pool| with_everyone(pool, count, linger));
        assert_eq!(calls.into_inner(), threads - 1);
    }
}
