//! The entry to both estimators.

mod conventions;
mod difference;
mod from_counts;
mod moments;
mod network;

pub use from_counts::{fit_counts, fit_counts_workspace};
pub use moments::{RankSelection, select_rank, select_rank_workspace};
pub(crate) use network::check_observed;
pub use network::{fit_network, fit_network_workspace};

use crate::estimate::Estimate;
use crate::estimate::refine;
use crate::model::order;
use crate::numeric::runtime::Need;
use crate::{
    Context, Error, Graph, Kind, MAX_RANK, Method, Model, Options, Report, Shape, Warning,
    Workspace,
};

/// A fitted model, which lives in the workspace, and how it was reached.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit<'w> {
    /// The eigenvalues, largest in size first, the components and the order of the nodes.
    pub model: Model<'w>,
    /// How the method decided.
    pub report: Report,
    /// All of [`Report::spectrum`], which holds only the first 33 values.
    pub spectrum: &'w [f64],
    /// All of [`Report::noise_edge`].
    pub noise_edge: &'w [f64],
    /// Each node's position from 0 to 1 if the nodes lie on a [curve](Model::curve), and otherwise
    /// empty. A directed model has the senders' positions and then the receivers'.
    pub positions: &'w [f64],
    /// The standard error of each of the `positions`, given the curve.
    pub position_errors: &'w [f64],
}

/// The bytes that [`fit`] needs. Much of it is for the highest rank, and is never touched otherwise.
pub fn fit_workspace(shape: Shape, options: &Options, threads: usize) -> Result<usize, Error> {
    options.check()?;
    let shape = shape.checked()?;
    let finishing = |rank: usize| {
        finish_need(
            Kind::Undirected,
            shape.nodes,
            rank.min(shape.nodes),
            threads,
        )
    };
    match options.method {
        Method::Refined => {
            let afterwards = finishing(options.rank.unwrap_or(options.max_rank));
            refine::need(shape.into(), options, threads, afterwards)
        }
        Method::Moments => {
            let afterwards = finishing(moments::highest_rank(options));
            moments::need(shape, options, threads, afterwards)
        }
    }
    .bytes()
}

/// Fits a low-rank model to `graph`.
pub fn fit<'w>(
    graph: &Graph,
    options: &Options,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Fit<'w>, Error> {
    options.check()?;
    let mut report = Report::default();
    let estimating = ctx.part(0.0, 0.95);
    let estimate = if graph.edges() == 0 {
        report.warnings.insert(Warning::NoEdges);
        report.converged = true;
        Estimate::default()
    } else if options.method == Method::Moments {
        moments::estimate(graph, options, &mut report, &estimating, ws)?
    } else {
        refine::estimate(&(*graph).into(), options, &mut report, &estimating, ws)?
    };
    if (1..graph.nodes()).contains(&graph.edges()) {
        report.warnings.insert(Warning::VerySparse);
    }
    report.warnings.extend(graph.doubts());
    report.warnings.extend(options.unused());
    finish(
        estimate,
        (Kind::Undirected, graph.nodes()),
        Some(graph),
        options,
        report,
        &ctx.part(0.95, 1.0),
        ws,
    )
}

fn finish_need(kind: Kind, nodes: usize, rank: usize, threads: usize) -> Need {
    Estimate::conventions_need(rank).or(order::need_of_axes(kind, nodes, rank, threads))
}

/// Applies the conventions and orders the nodes.
#[inline(never)]
fn finish<'w>(
    estimate: Estimate<'w>,
    (kind, nodes): (Kind, usize),
    graph: Option<&Graph>,
    options: &Options,
    mut report: Report,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Fit<'w>, Error> {
    let (spectrum, noise_edge) = (estimate.spectrum, estimate.noise_edge);
    let front = |values: &[f64]| values.iter().copied().take(MAX_RANK + 1).collect();
    (report.spectrum, report.noise_edge) = (front(spectrum), front(noise_edge));
    let rows = nodes + kind.receivers_from(nodes);
    let (stacked, mut curve) = estimate.into_model(rows, &ctx.part(0.0, 0.0), ws)?;
    let stacked = stacked.smoothed(options.method == Method::Refined);
    let (order, reference) = order::of_axes(&stacked, kind, &mut curve, graph, options, ctx, ws)?;
    report.reference = reference;
    let mut model = order::assemble(stacked, kind, order, ws)?;
    let (mut positions, mut position_errors) = (&[][..], &[][..]);
    if let Some(curve) = curve {
        model = model.with_curve(curve.coefficients)?;
        (positions, position_errors) = (curve.positions, curve.errors);
    }
    Ok(Fit {
        model,
        report,
        spectrum,
        noise_edge,
        positions,
        position_errors,
    })
}
