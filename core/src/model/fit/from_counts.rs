//! The entry to the method of moments for counts that were made before.

use super::moments::{self, for_moments, highest_rank, trial_need};
use super::{Fit, finish, finish_need};
use crate::estimate::Estimate;
use crate::{Context, Counts, Error, Graph, Kind, Options, Report, Shape, Workspace};

/// The bytes that [`fit_counts`] needs. Without a graph, the shape's edges can be zero.
pub fn fit_counts_workspace(
    shape: Shape,
    options: &Options,
    threads: usize,
) -> Result<usize, Error> {
    let (shape, rank) = (shape.checked()?, highest_rank(&for_moments(options)?));
    let finishing = finish_need(Kind::Undirected, shape.nodes, rank, threads);
    let scratch = trial_need(shape.nodes, rank).or(finishing);
    Estimate::need(shape.nodes, rank).and(scratch).bytes()
}

/// Fits the method of moments to counts that were made before, whatever `options.method` says.
///
/// The rank is at most that of the counts. Without the graph, the guard cannot test Rayleigh
/// quotients, and so lets more through.
pub fn fit_counts<'w>(
    counts: &Counts,
    graph: Option<&Graph>,
    options: &Options,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Fit<'w>, Error> {
    let (options, nodes) = (&for_moments(options)?, counts.nodes());
    let mut report = Report::default();
    let searching = &ctx.part(0.0, 0.5);
    let estimate =
        moments::estimate_from_counts(counts, graph, options, &mut report, searching, ws)?;
    finish(
        estimate,
        (Kind::Undirected, nodes),
        graph,
        options,
        report,
        &ctx.part(0.5, 1.0),
        ws,
    )
}
