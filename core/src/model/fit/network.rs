//! The entry for networks of every kind.

use super::difference::{self, SIGNIFICANT, difference};
use super::{Fit, finish, finish_need, fit, fit_workspace};
use crate::estimate::Estimate;
use crate::estimate::refine;
use crate::numeric::parts::require_kinds;
use crate::{
    Context, Error, Kind, Method, Network, NetworkShape, Options, Report, Warning, Workspace,
};

/// The bytes that [`fit_network`] needs.
pub fn fit_network_workspace(
    shape: NetworkShape,
    options: &Options,
    threads: usize,
) -> Result<usize, Error> {
    let plain = fit_workspace(shape.graph(), options, threads)?;
    if shape.is_plain() || (shape.may_be_plain() && options.method == Method::Moments) {
        return Ok(plain);
    }
    check_method(shape, options)?;
    let nodes = shape.graph().nodes;
    let rank = options.rank.unwrap_or(options.max_rank).min(nodes);
    let finishing = finish_need(shape.kind, shape.nodes, rank, threads);
    let need = refine::need(
        shape,
        options,
        threads,
        finishing.or(difference::Scratch::need(nodes, rank)),
    );
    Ok(plain.max(need.bytes()?))
}

/// Fits a low-rank model of the network's kind. A plain graph gets the result of [`fit`], and is
/// all that [`Method::Moments`] takes.
pub fn fit_network<'w>(
    network: &Network,
    options: &Options,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Fit<'w>, Error> {
    match network.plain() {
        Some(graph) => fit(&graph, options, ctx, ws),
        None => fit_other(network, options, ctx, ws),
    }
}

#[inline(never)]
fn fit_other<'w>(
    network: &Network,
    options: &Options,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Fit<'w>, Error> {
    require_kinds()?;
    options.check()?;
    check_method(network.shape(), options)?;
    check_observed(network)?;
    let mut report = Report::default();
    let estimate = if network.edges() == 0 {
        report.warnings.insert(Warning::NoEdges);
        report.converged = true;
        Estimate::default()
    } else {
        refine::estimate(network, options, &mut report, &ctx.part(0.0, 0.9), ws)?
    };
    if network.observations().len() > 1 {
        report.difference = difference(network, &estimate, &ctx.part(0.9, 0.95), ws)?;
        let differ = report.difference > SIGNIFICANT;
        report
            .warnings
            .extend(differ.then_some(Warning::NetworksDiffer));
    }
    if (1..network.nodes()).contains(&network.edges()) {
        report.warnings.insert(Warning::VerySparse);
    }
    for observation in network.observations() {
        report.warnings.extend(observation.graph.doubts());
    }
    report.warnings.extend(options.unused());
    let (layout, ctx) = ((network.kind(), network.nodes()), &ctx.part(0.95, 1.0));
    finish(estimate, layout, None, options, report, ctx, ws)
}

fn check_method(shape: NetworkShape, options: &Options) -> Result<(), Error> {
    Err(Error::InvalidArgument(match shape.kind {
        Kind::Bipartite(_) if options.method != Method::Moments && (options.max_rank < 2 || options.rank.is_some_and(|rank| rank % 2 == 1)) => {
c"the rank of a bipartite model must be even and at least 2, since its components come in pairs"
}
_ if options.method != Method::Moments => return Ok(()),
        Kind::Directed => {
            c"the method of moments cannot fit a directed network; use the refined method"
        }
        Kind::Bipartite(_) => {
            c"the method of moments cannot fit a bipartite network; use the refined method"
        }
        _ if shape.observations > 1 => {
            c"the method of moments cannot fit several networks; use the refined method"
        }
        _ => c"the method of moments cannot fit unobserved pairs; use the refined method",
    }))
}

pub(crate) fn check_observed(network: &Network) -> Result<(), Error> {
    let (all, nodes) = (|| network.observations().iter(), network.nodes());
    let is_shared = |node| all().filter(|one| !one.is_absent(node)).count() > 1;
    let has_pairs = network.kind().pairs(nodes, |_| true) > 0;
    let cause = if has_pairs && all().all(|one| one.observed_pairs() == 0) {
        c"every pair is unobserved, so there is nothing to fit"
    } else if has_pairs && all().len() > 1 && !(0..nodes).any(is_shared) {
        c"the networks have no node in common; check that they name their nodes alike"
    } else {
        return Ok(());
    };
    Err(Error::InvalidArgument(cause))
}
