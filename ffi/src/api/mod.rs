//! The items of `lrgraphon.h`. Their doc comments are the header's, so they speak of C.
//!
//! The safety contract of every function is the header's: each pointer is null or leads to as many
//! values as its comment says, and no output overlaps another argument.
#![allow(non_camel_case_types)]

// In the order of the header.
pub(crate) mod status;

pub(crate) mod context;

pub(crate) mod graph;

mod network;

mod options;

mod report;

mod model;

mod summary;

mod fit;

mod counts;

mod predict;

mod place;

mod graphon;

mod motifs;

mod sample;

mod links;

mod communities;

mod intervals;

mod validate;

#[cfg(feature = "std")]
pub(crate) mod value;

use crate::boundary::Growable;

macro_rules! growable {
    ($($name:ty),*) => {$(
        // SAFETY: these hold only numbers and nullable pointers, after their size.
        unsafe impl Growable for $name {}
        const _: () = assert!(core::mem::offset_of!($name, size) == 0);
    )*};
}

growable!(
    context::lrg_context,
    graph::lrg_graph,
    options::lrg_options,
    report::lrg_report,
    model::lrg_model,
    summary::lrg_summary,
    communities::lrg_communities,
    intervals::lrg_interval_options,
    intervals::lrg_intervals,
    counts::lrg_counts,
    motifs::lrg_densities,
    sample::lrg_draw,
    links::lrg_link_query,
    validate::lrg_validation,
    links::lrg_links
);
