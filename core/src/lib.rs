//! Learns a low-rank graphon, and the connection probabilities with it, from one network.
//!
//! The crate needs neither `std` nor an allocator. It reads the caller's adjacency buffers through
//! a [`View`], and takes all of its scratch memory from one [`Workspace`] whose size can be asked
//! beforehand. The method of moments is that of Fan, Ma, Leng and Wu, *Low-Rank Graphon Learning
//! for Networks*.
//!
//! ```
//! use lrgraphon_core::*;
//!
//! // Two groups of 20 nodes, each linked within itself.
//! let cells: Vec<u8> = (0..1600).map(|at| u8::from(at / 800 == at % 40 / 20)).collect();
//! let cells = Cells::U8(&cells);
//! let layout = Layout::Dense { cells, origin: 0, row_stride: 40, column_stride: 1 };
//! let (view, options, ctx) = (View::new(40, layout), Options::default(), Context::new());
//!
//! let size = Graph::workspace(view.shape(), 1)? + fit_workspace(view.shape(), &options, 1)?;
//! let mut bytes = vec![0; size + 7];
//! let aligned = bytes.as_ptr().align_offset(8);
//! let ws = &mut Workspace::new(&mut bytes[aligned..])?;
//!
//! let graph = Graph::new(&view, &ctx, ws)?;
//! let model = fit(&graph, &options, &ctx, ws)?.model;
//! assert_eq!(model.rank(), 2);
//! assert!(model.probability(0, 1) > Some(0.99) && model.probability(0, 39) < Some(0.01));
//! # Ok::<(), Error>(())
//! ```
#![no_std]
#![deny(unsafe_code)]
#![warn(missing_docs)]

#[cfg(test)]
extern crate std;

// Each folder imports only from those above it.
mod numeric;

mod data;

mod estimate;

mod model;

mod analyses;

pub use analyses::colour_scale::ColourScale;
pub use analyses::communities::Communities;
pub use analyses::intervals::{IntervalOptions, Intervals};
pub use analyses::links::{LinkEvidence, LinkOptions, LinkPredictor, LinkReport};
pub use analyses::missing_links::Link;
pub use analyses::motifs::{Motifs, TwoSidedMotifs};
pub use analyses::validate::{
    CalibrationPoint, Check, Comparison, DrawnRange, Draws, Predictor, Score, Validation, validate,
    validate_workspace,
};
pub use data::graph::{Cells, Graph, Indices, Layout, MAX_NODES, Shape, Tidying, View};
pub use data::network::{Kind, Network, NetworkShape, Observation, Source};
pub use data::options::{CountMethod, MAX_MOMENT_RANK, MAX_RANK, Method, Options};
pub use data::report::{RankTrial, Report};
pub use data::warning::{Warning, Warnings};
pub use estimate::moments::counts::{
    Counts, count_rows, count_subgraphs, count_subgraphs_workspace,
};
pub use model::fit::{
    Fit, fit, fit_counts, fit_counts_workspace, fit_network, fit_network_workspace, fit_workspace,
};
pub use model::fit::{RankSelection, select_rank, select_rank_workspace};
pub use model::fitted::Model;
pub use model::graphon::{Graphon, PaperGraphon};
pub use model::sampling::Sampler;
pub use numeric::error::Error;
pub use numeric::kernels::Kernel;
pub use numeric::legendre::CURVE_TERMS;
pub use numeric::linalg::RANK_LIMIT;
pub use numeric::runtime::{Context, Executor, Reservation, Serial, Workspace};
