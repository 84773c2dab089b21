//! One operating-system thread that runs a borrowed closure and is joined when dropped.

pub(crate) use platform::Helper;

const STACK_BYTES: usize = 2 << 20;

/// `std::thread` aborts the process when one of its small allocations fails, and `pthread_create`
/// only reports it.
#[cfg(unix)]
mod platform {
    use std::ffi::c_void;
    use std::mem::MaybeUninit;
    use std::ptr;

    pub struct Helper(libc::pthread_t);

    impl Helper {
        /// # Safety
        /// `work` must outlive the helper, and must not unwind.
        pub unsafe fn spawn<F: Fn() + Sync>(work: &F) -> Option<Self> {
            extern "C" fn start<F: Fn()>(work: *mut c_void) -> *mut c_void {
                // SAFETY: this is the reference that `spawn` was given.
                unsafe { (*work.cast::<F>())() };
                ptr::null_mut()
            }
            let mut attributes = MaybeUninit::uninit();
            let mut thread = MaybeUninit::uninit();
            let (mut all, mut before) = (MaybeUninit::uninit(), MaybeUninit::uninit());
            // SAFETY: each value is initialised by the call that first takes it.
            unsafe {
                if libc::pthread_attr_init(attributes.as_mut_ptr()) != 0 {
                    return None;
                }
                libc::pthread_attr_setstacksize(attributes.as_mut_ptr(), super::STACK_BYTES);
                // The helper inherits this mask, so the host's signal handlers never run on it.
                libc::sigfillset(all.as_mut_ptr());
                libc::pthread_sigmask(libc::SIG_SETMASK, all.as_ptr(), before.as_mut_ptr());
                let failure = libc::pthread_create(
                    thread.as_mut_ptr(),
                    attributes.as_ptr(),
                    start::<F>,
                    ptr::from_ref(work).cast_mut().cast(),
                );
                libc::pthread_sigmask(libc::SIG_SETMASK, before.as_ptr(), ptr::null_mut());
                libc::pthread_attr_destroy(attributes.as_mut_ptr());
                (failure == 0).then(|| Self(thread.assume_init()))
            }
        }
    }

    impl Drop for Helper {
        fn drop(&mut self) {
            // SAFETY: the thread was started joinable and is joined once.
            unsafe { libc::pthread_join(self.0, ptr::null_mut()) };
        }
    }
}

#[cfg(not(unix))]
mod platform {
    use std::thread::{Builder, JoinHandle};

    pub struct Helper(Option<JoinHandle<()>>);

    impl Helper {
        /// # Safety
        /// `work` must outlive the helper, and must not unwind.
        pub unsafe fn spawn<F: Fn() + Sync>(work: &F) -> Option<Self> {
            let builder = Builder::new().stack_size(super::STACK_BYTES);
            // SAFETY: the thread is joined before `work` ends.
            let thread = unsafe { builder.spawn_unchecked(work) };
            Some(Self(Some(thread.ok()?)))
        }
    }

    impl Drop for Helper {
        fn drop(&mut self) {
            drop(self.0.take().map(JoinHandle::join));
        }
    }
}
