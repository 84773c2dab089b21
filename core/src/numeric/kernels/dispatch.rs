/// The instruction set of the inner loops. All of them give the same results, bit for bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kernel {
    /// Plain Rust, for any processor.
    Portable,
    /// x86-64 with AVX2.
    Avx2,
    /// x86-64 with AVX-512 and its vector popcount.
    Avx512,
}

impl Kernel {
    /// The fastest kernel that this processor can run.
    pub fn best() -> Self {
        [Self::Avx512, Self::Avx2]
            .into_iter()
            .find(|k| k.is_available())
            .unwrap_or(Self::Portable)
    }

    /// Whether this processor can run the kernel.
    pub fn is_available(self) -> bool {
        match self {
            Self::Portable => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => x86::has_avx2(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => x86::has_avx512(),
            #[cfg(not(target_arch = "x86_64"))]
            _ => false,
        }
    }

    /// Runs `work` compiled for this kernel's instructions. Mark the closure, and the hot functions
    /// that it calls, `#[inline(always)]`: only inlined code is compiled again.
    #[inline]
    pub(crate) fn run<R>(self, work: impl FnOnce() -> R) -> R {
        match self {
            // SAFETY: the guards have found the instructions.
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 if x86::has_avx512() => unsafe { x86::with_avx512(work) },
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 if x86::has_avx2() => unsafe { x86::with_avx2(work) },
            _ => portable(work),
        }
    }
}

/// A function of its own like the others, so that its stack is not the caller's.
#[inline(never)]
fn portable<R>(work: impl FnOnce() -> R) -> R {
    work()
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    cpufeatures::new!(avx2, "avx2", "popcnt", "bmi1", "bmi2");
    cpufeatures::new!(
        avx512,
        "avx512f",
        "avx512bw",
        "avx512dq",
        "avx512vl",
        "avx512vpopcntdq"
    );

    pub(super) fn has_avx2() -> bool {
        avx2::get()
    }

    pub(super) fn has_avx512() -> bool {
        avx2::get() && avx512::get()
    }

    #[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
    pub(super) fn with_avx2<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    #[target_feature(
        enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vpopcntdq,popcnt,bmi1,bmi2"
    )]
    pub(super) fn with_avx512<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}
