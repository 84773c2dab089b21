//! The fit by moments, which makes a model at each rank and keeps the one that stands.

mod guard;
mod search;
mod source;

use crate::estimate::Estimate;
use crate::estimate::moments::counts;
use crate::numeric::parts::require_moments;
use crate::numeric::runtime::Need;
use crate::{
    Context, Counts, Error, Graph, MAX_MOMENT_RANK, Method, Options, RankTrial, Report, Shape,
    Warning, Warnings, Workspace,
};
use heapless::Vec;
use source::Source;

pub(crate) fn highest_rank(options: &Options) -> usize {
    options
        .rank
        .unwrap_or(options.max_rank.min(MAX_MOMENT_RANK))
}

/// The components on trial, with the guard's scratch. Rank 1 needs no trial.
pub(crate) fn trial_need(nodes: usize, rank: usize) -> Need {
    match rank {
        1 => Need::new(),
        _ => guard::need(nodes, rank).table::<f64>(nodes, rank),
    }
}

/// The room for an estimate from a graph, and for work `afterwards` that reuses the scratch.
pub(crate) fn need(shape: Shape, options: &Options, threads: usize, afterwards: Need) -> Need {
    let (nodes, rank) = (shape.nodes, highest_rank(options));
    let mut scratch = trial_need(nodes, rank);
    if rank > 1 {
        scratch = (scratch.or(counts::need(shape, rank, options.counts, threads)))
            .table::<f64>(nodes, rank);
    }
    Estimate::need(nodes, rank).and(scratch.or(afterwards))
}

/// Fits a graph that has edges.
#[inline(never)]
pub(crate) fn estimate<'w>(
    graph: &Graph,
    options: &Options,
    report: &mut Report,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Estimate<'w>, Error> {
    require_moments()?;
    let room = Estimate::take(graph.nodes(), highest_rank(options), ws)?;
    let ws = &mut ws.scope();
    let source = Source::counting(graph, options, highest_rank(options), ws)?;
    search::run(source, options, room, report, ctx, ws)
}

pub(crate) fn for_moments(options: &Options) -> Result<Options, Error> {
    require_moments()?;
    let options = Options {
        method: Method::Moments,
        ..*options
    };
    options.check().map(|()| options)
}

/// Fits counts that were made before, of `graph` if it is given.
pub(crate) fn estimate_from_counts<'w>(
    counts: &Counts,
    graph: Option<&Graph>,
    options: &Options,
    report: &mut Report,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Estimate<'w>, Error> {
    let same_degrees = |graph: &Graph| (counts.degrees()).eq(source::degrees(graph));
    if !graph.is_none_or(same_degrees) {
        return Err(Error::InvalidArgument(
            c"the counts are not of this graph: their degrees differ",
        ));
    }
    let (nodes, ends) = (counts.nodes(), counts.degrees().sum::<f64>());
    if ends == 0.0 {
        report.warnings.insert(Warning::NoEdges);
        report.converged = true;
        return Ok(Estimate::default());
    }
    if ends < 2.0 * nodes as f64 {
        report.warnings.insert(Warning::VerySparse);
    }
    let room = Estimate::take(nodes, highest_rank(options), ws)?;
    let source = Source::Given(*counts, graph);
    search::run(source, options, room, report, ctx, &mut ws.scope())
}

/// The rank that the paper's Algorithm 5 chooses, and what it saw on the way.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct RankSelection {
    /// The chosen rank; zero for a graph without edges.
    pub rank: usize,
    /// The eigenvalues at each rank that was tried, from 1 up.
    pub trials: Vec<RankTrial, MAX_MOMENT_RANK>,
    /// What the user should know.
    pub warnings: Warnings,
}

fn for_selection(options: &Options) -> Result<Options, Error> {
    for_moments(&Options {
        rank: None,
        ..*options
    })
}

/// The bytes that [`select_rank`] needs.
pub fn select_rank_workspace(
    shape: Shape,
    options: &Options,
    threads: usize,
) -> Result<usize, Error> {
    let options = for_selection(options)?;
    need(shape.checked()?, &options, threads, Need::new()).bytes()
}

/// Chooses the rank as a fit by moments does: it rises until the last eigenvalue is at most `tau`
/// times the one before. If guarded, it is then the highest of those ranks that the graph bears
/// out. Of the options, this reads `max_rank`, `tau`, `guarded`, `counts` and `seed`.
pub fn select_rank(
    graph: &Graph,
    options: &Options,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<RankSelection, Error> {
    let (options, mut report, mut rank) = (for_selection(options)?, Report::default(), 0);
    if graph.edges() == 0 {
        report.warnings.insert(Warning::NoEdges);
    } else {
        let ws = &mut ws.scope();
        rank = (estimate(graph, &options, &mut report, ctx, ws)?.eigenvalues).len();
    }
    Ok(RankSelection {
        rank,
        trials: report.rank_trials,
        warnings: report.warnings,
    })
}
