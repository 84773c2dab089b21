//! The refined estimator: the eigenvectors that clear the noise, shrunk, and denoised by empirical
//! Bayes. `docs/methods.md` has the equations, and `docs/methods-for-kinds.md` those for networks
//! that are not plain graphs.

mod balance;
mod completion;
mod components;
mod curve;
mod degrees;
mod embedding;
mod factors;
mod fill_energy;
mod noise;
mod pairs;
mod refit;
mod returns;
mod round;
mod scaling;
mod search;

use crate::estimate::Estimate;
use crate::estimate::operator::{Counts, Side};
use crate::numeric::parts::has_curves;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Kind, Network, NetworkShape, Options, Report, Warning, Workspace};
use factors::Factors;
use rand_core::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use round::{Problem, Sizes};

/// Where the fit ends and its balancing starts, as a share of the progress.
const FITTED: f64 = 0.9;
/// Where the first of a directed network's two views ends.
const FIRST_VIEW: f64 = 0.6;

/// The most eigenvalues, or singular values. A bipartite model has two components for each.
fn most_rank(kind: Kind, nodes: usize, options: &Options) -> usize {
    let components = options.rank.unwrap_or(options.max_rank).min(nodes);
    (components / components::per_value(kind)).max(1)
}

/// The room for an estimate, and for work `afterwards` that reuses the scratch.
pub(crate) fn need(
    shape: NetworkShape,
    options: &Options,
    threads: usize,
    afterwards: Need,
) -> Need {
    let (nodes, rank) = (shape.nodes, most_rank(shape.kind, shape.nodes, options));
    let sizes = Sizes::new(shape, rank, threads);
    let sides = match shape.kind {
        Kind::Bipartite(_) => Side::need(nodes).times(2),
        _ => Need::new(),
    };
    let finishing = components::need(sizes.graph_nodes, rank * components::per_value(shape.kind))
        .and(Factors::scratch_need(nodes, rank, threads).or(afterwards));
    let balancing =
        balance::need(nodes, rank, sizes.sides).and(sizes.product().times(sizes.has_gaps.into()));
    let refitting = refit::need(nodes, rank, threads).and(sizes.product());
    let (mut kept, mut scratch) = completion::need(sizes);
    if shape.kind == Kind::Directed {
        let (sum, second) = returns::need(sizes);
        (kept, scratch) = (kept.and(sum), scratch.or(second));
    }
    let (placed, curving) = curve::need(sizes);
    (kept, scratch) = (kept.and(placed), scratch.or(curving));
    sides
        .and(kept)
        .and(scratch.or(refitting).or(balancing).or(finishing))
}

/// This and its stages are never inlined, so that each takes its stack only while it runs.
#[inline(never)]
pub(crate) fn estimate<'w>(
    network: &Network,
    options: &Options,
    report: &mut Report,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Estimate<'w>, Error> {
    let (kind, rng) = (
        network.kind(),
        &mut Xoshiro256PlusPlus::seed_from_u64(options.seed),
    );
    let (counts, rank) = (
        Counts::new(network, ws)?,
        most_rank(kind, network.nodes(), options),
    );
    let first = if kind == Kind::Directed {
        FIRST_VIEW
    } else {
        FITTED
    };
    let (start, end) = (&ctx.part(0.0, first), &ctx.part(FITTED, FITTED));
    let problem = Problem::new(counts, rank, options.rank.is_some(), start, ws)?;
    let mut fitted = completion::fit(&problem, rng, start, ws)?;
    let settled = fitted.denoised.settled;
    if settled > 0.0 && !counts.has_gaps() {
        let ctx = &ctx.part(first, first);
        refit::refit(&mut fitted.factors, &counts, settled, ctx, ws)?;
    }
    if kind == Kind::Directed {
        returns::symmetrise(&mut fitted, &problem, rng, &ctx.part(first, FITTED), ws)?;
    }

    balance::balance(
        &mut fitted.factors,
        &problem,
        fitted.denoised,
        rng.next_u64(),
        end,
        ws,
    )?;
    fitted.factors.diagonalise(rank, end, ws)?;
    let curving = &ctx.part(FITTED, 1.0);
    let curves = match has_curves() {
        true => curve::fit(&mut fitted.factors, &problem, rng.next_u64(), curving, ws)?,
        false => None,
    };
    let mut estimate = components::estimate(&fitted, &counts, &ctx.part(1.0, 1.0), ws)?;
    if let Some(curves) = curves {
        estimate.curve = Some(components::curve(
            &curves,
            estimate.eigenvalues.len(),
            &counts,
            ws,
        )?);
    }
    *report = fitted.report;
    if options.rank > Some(estimate.eigenvalues.len()) {
        report.warnings.insert(Warning::RankLowered);
    }
    Ok(estimate)
}
