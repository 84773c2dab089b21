//! Statuses, warnings and the version.

use core::ffi::{CStr, c_char};
use core::ptr;
use lrgraphon_core::{Warning, Warnings};

/// What a call returns: `LRG_OK`, or the reason that it wrote nothing. The numbers never change.
pub type lrg_status = i32;

/// Success.
pub const LRG_OK: lrg_status = 0;
/// A pointer that the call needs is null.
pub const LRG_NULL_POINTER: lrg_status = 1;
/// An argument is outside its range, or an array is not aligned for its type.
pub const LRG_INVALID_ARGUMENT: lrg_status = 2;
/// A struct's `size` is not set, or the struct uses a field that this library is too old for.
pub const LRG_STRUCT_SIZE: lrg_status = 3;
/// A cell is NA or NaN. The context's `row` and `column` name it.
pub const LRG_MISSING_VALUE: lrg_status = 4;
/// An index names no node. The context's `position` says where it stands in its array.
pub const LRG_INDEX_OUT_OF_RANGE: lrg_status = 5;
/// An offset is below the one before it. The context's `position` says which.
pub const LRG_DECREASING_OFFSETS: lrg_status = 6;
/// An array is shorter than the other sizes need.
pub const LRG_SHORT_BUFFER: lrg_status = 7;
/// A size does not fit the address range, or there are more than `LRG_MAX_NODES` nodes.
pub const LRG_SIZE_OVERFLOW: lrg_status = 8;
/// The workspace is too small. The context's `needed` is enough.
pub const LRG_WORKSPACE_TOO_SMALL: lrg_status = 9;
/// The workspace does not start on a multiple of 8 bytes.
pub const LRG_WORKSPACE_MISALIGNED: lrg_status = 10;
/// The system cannot lend the context's `needed` bytes, and the work could not do with fewer.
pub const LRG_OUT_OF_MEMORY: lrg_status = 11;
/// A subgraph count is too large to hold exactly.
pub const LRG_COUNT_OVERFLOW: lrg_status = 12;
/// Counting in the way that was asked would take too long.
pub const LRG_TOO_MUCH_WORK: lrg_status = 13;
/// The processor cannot run the kernel that was asked for.
pub const LRG_KERNEL_UNAVAILABLE: lrg_status = 14;
/// A model is too large or not finite, or its order does not list each node once.
pub const LRG_INVALID_MODEL: lrg_status = 15;
/// The progress callback asked to stop.
pub const LRG_CANCELLED: lrg_status = 16;
/// A defect in the library.
pub const LRG_INTERNAL_ERROR: lrg_status = 17;
/// An edge of a bipartite graph lies within a side. The context's `row` and `column` are its ends.
pub const LRG_EDGE_WITHIN_SIDE: lrg_status = 18;

/// The graph has no edges. This and the other warnings are bits of `lrg_report.warnings`.
pub const LRG_WARNING_NO_EDGES: u64 = 1;
/// The graph cannot support the rank that was asked for.
pub const LRG_WARNING_RANK_LOWERED: u64 = 2;
/// The cycle equations have no real solution.
pub const LRG_WARNING_NO_REAL_SOLUTION: u64 = 4;
/// The guard dropped a component.
pub const LRG_WARNING_GUARD_STEPPED_DOWN: u64 = 8;
/// A component with mean near zero is invisible to path counts.
pub const LRG_WARNING_INVISIBLE_COMPONENT: u64 = 16;
/// The cycle totals were estimated by sampling.
pub const LRG_WARNING_SAMPLED_COUNTS: u64 = 32;
/// The eigenvectors had not settled.
pub const LRG_WARNING_NOT_CONVERGED: u64 = 64;
/// The rank is at the method's limit.
pub const LRG_WARNING_RANK_CAPPED: u64 = 128;
/// Some components do not stand clear of the noise.
pub const LRG_WARNING_BELOW_NOISE: u64 = 256;
/// Nodes have fewer than two links on average.
pub const LRG_WARNING_VERY_SPARSE: u64 = 512;
/// Nearly every pair is linked, as in a correlation matrix.
pub const LRG_WARNING_ALL_PAIRS_LINKED: u64 = 1024;
/// The graph is nearly a matching, as when a table of nodes is read as edges.
pub const LRG_WARNING_ONLY_PAIRS: u64 = 2048;
/// The graph is little but stars, as when row ids or relation words are read as nodes.
pub const LRG_WARNING_ONLY_STARS: u64 = 4096;
/// Options of the method of moments were set for the other method, which ignores them.
pub const LRG_WARNING_UNUSED_OPTIONS: u64 = 8192;
/// Many edges go one way only, but the graph was read as undirected.
pub const LRG_WARNING_ONE_WAY_EDGES: u64 = 16384;
/// The networks differ by more than chance.
pub const LRG_WARNING_NETWORKS_DIFFER: u64 = 32768;
/// Some eigenvalues are too close to tell apart. This and the next two are in `lrg_intervals`.
pub const LRG_WARNING_TIED_EIGENVALUES: u64 = 65536;
/// The graph's triangles differ from the model's by more than chance.
pub const LRG_WARNING_UNEXPLAINED_TRIANGLES: u64 = 131072;
/// A few nodes carry much of a component.
pub const LRG_WARNING_DOMINANT_NODES: u64 = 262144;
/// Intervals: nodes have too few links, or lack too few, for the level to hold.
pub const LRG_WARNING_FEW_LINKS: u64 = 524288;
/// Intervals: more components are likely hidden in the noise than they allow for.
pub const LRG_WARNING_FAINT_COMPONENTS: u64 = 1048576;

const _: () = {
    assert!(LRG_WARNING_NO_EDGES == 1 << Warning::NoEdges as u32);
    assert!(LRG_WARNING_RANK_LOWERED == 1 << Warning::RankLowered as u32);
    assert!(LRG_WARNING_NO_REAL_SOLUTION == 1 << Warning::NoRealSolution as u32);
    assert!(LRG_WARNING_GUARD_STEPPED_DOWN == 1 << Warning::GuardSteppedDown as u32);
    assert!(LRG_WARNING_INVISIBLE_COMPONENT == 1 << Warning::InvisibleComponent as u32);
    assert!(LRG_WARNING_SAMPLED_COUNTS == 1 << Warning::SampledCounts as u32);
    assert!(LRG_WARNING_NOT_CONVERGED == 1 << Warning::NotConverged as u32);
    assert!(LRG_WARNING_RANK_CAPPED == 1 << Warning::RankCapped as u32);
    assert!(LRG_WARNING_BELOW_NOISE == 1 << Warning::BelowNoise as u32);
    assert!(LRG_WARNING_VERY_SPARSE == 1 << Warning::VerySparse as u32);
    assert!(LRG_WARNING_ALL_PAIRS_LINKED == 1 << Warning::AllPairsLinked as u32);
    assert!(LRG_WARNING_ONLY_PAIRS == 1 << Warning::OnlyPairs as u32);
    assert!(LRG_WARNING_ONLY_STARS == 1 << Warning::OnlyStars as u32);
    assert!(LRG_WARNING_UNUSED_OPTIONS == 1 << Warning::UnusedOptions as u32);
    assert!(LRG_WARNING_ONE_WAY_EDGES == 1 << Warning::OneWayEdges as u32);
    assert!(LRG_WARNING_NETWORKS_DIFFER == 1 << Warning::NetworksDiffer as u32);
    assert!(LRG_WARNING_TIED_EIGENVALUES == 1 << Warning::TiedEigenvalues as u32);
    assert!(LRG_WARNING_UNEXPLAINED_TRIANGLES == 1 << Warning::UnexplainedTriangles as u32);
    assert!(LRG_WARNING_DOMINANT_NODES == 1 << Warning::DominantNodes as u32);
    assert!(LRG_WARNING_FEW_LINKS == 1 << Warning::FewLinks as u32);
    assert!(LRG_WARNING_FAINT_COMPONENTS == 1 << Warning::FaintComponents as u32);
};

const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), "\0");

pub(crate) fn status_message(status: lrg_status) -> &'static CStr {
    match status {
        LRG_OK => c"success",
        LRG_NULL_POINTER => c"a required pointer is null",
        LRG_INVALID_ARGUMENT => c"an argument is invalid",
        LRG_STRUCT_SIZE => c"a struct's size is wrong, or it uses a field of a newer library",
        LRG_MISSING_VALUE => c"a value is missing",
        LRG_INDEX_OUT_OF_RANGE => c"an index names no node",
        LRG_DECREASING_OFFSETS => c"the offsets decrease",
        LRG_SHORT_BUFFER => c"an array is shorter than the stated sizes need",
        LRG_SIZE_OVERFLOW => c"a size is too large",
        LRG_WORKSPACE_TOO_SMALL => c"the workspace is too small",
        LRG_WORKSPACE_MISALIGNED => c"the workspace is misaligned",
        LRG_OUT_OF_MEMORY => c"not enough memory",
        LRG_COUNT_OVERFLOW => c"a count is too large",
        LRG_TOO_MUCH_WORK => c"counting this way would take too long",
        LRG_KERNEL_UNAVAILABLE => c"the kernel is unavailable",
        LRG_INVALID_MODEL => c"the model is damaged",
        LRG_CANCELLED => c"cancelled",
        LRG_INTERNAL_ERROR => c"internal error: this is a defect in lrgraphon",
        LRG_EDGE_WITHIN_SIDE => c"an edge lies within a side",
        _ => c"unknown status",
    }
}

/// The library's version, as "major.minor.patch", in static memory.
#[unsafe(no_mangle)]
pub extern "C" fn lrg_version() -> *const c_char {
    VERSION.as_ptr().cast()
}

/// A status in a few words, in static memory; never null. The context's `message` says more.
#[unsafe(no_mangle)]
pub extern "C" fn lrg_status_message(status: lrg_status) -> *const c_char {
    status_message(status).as_ptr()
}

/// The lowest warning among these bits in plain words, in static memory; null if there is none.
/// To list them all: `for (w = report.warnings; w; w &= w - 1) puts(lrg_warning_message(w));`
#[unsafe(no_mangle)]
pub extern "C" fn lrg_warning_message(warnings: u64) -> *const c_char {
    let first = Warnings::from_bits(warnings).iter().next();
    first.map_or(ptr::null(), |warning| warning.message().as_ptr())
}

/// The name of the lowest warning among these bits, such as "no_edges" for `LRG_WARNING_NO_EDGES`,
/// in static memory; null if there is none. Unlike the messages, the names never change.
#[unsafe(no_mangle)]
pub extern "C" fn lrg_warning_name(warnings: u64) -> *const c_char {
    let first = Warnings::from_bits(warnings).iter().next();
    first.map_or(ptr::null(), |warning| warning.name().as_ptr())
}
