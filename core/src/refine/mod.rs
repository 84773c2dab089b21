//! The refined estimator: the eigenvectors that clear the noise, shrunk, and denoised by empirical
//! Bayes. `docs/methods.md` has the equations.

mod balance;
mod components;
mod embedding;
mod noise;
mod scaling;
mod search;

use crate::denoise::{self, Geometry};
use crate::kernels::lanes::LANES;
use crate::linalg::Panels;
use crate::model::Estimate;
use crate::operator::{Residual, product_need};
use crate::runtime::Need;
use crate::{Context, Error, Graph, Options, Report, Shape, Warning, Workspace};
use embedding::Embedding;
use rand_core::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use scaling::Scaling;
use search::{Goal, Search};

/// Where the search and the denoiser end, as shares of the progress.
const STAGES: [f64; 2] = [0.7, 0.9];

fn most_rank(nodes: usize, options: &Options) -> usize {
    options.rank.unwrap_or(options.max_rank).min(nodes).max(1)
}

pub(crate) fn need(shape: Shape, options: &Options, threads: usize) -> Need {
    let (nodes, rank) = (shape.nodes, most_rank(shape.nodes, options));
    let panels = Search::most_panels(nodes, rank - 1);
    let searching = Search::scratch_need(nodes, panels, threads)
        .and(Residual::need(nodes))
        .and(product_need(threads));
    let finishing = Estimate::need(nodes, rank).and(components::need(nodes, rank, threads));
    let scratch = (searching.or(denoise::need(nodes, rank)))
        .or(balance::need(nodes, rank))
        .or(finishing);
    Scaling::need(nodes)
        .and(Panels::need(nodes, panels.max(rank.div_ceil(LANES))))
        .and(Embedding::need(rank))
        .and(scratch)
}

pub(crate) fn estimate<'w>(
    graph: &Graph,
    options: &Options,
    report: &mut Report,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Estimate<'w>, Error> {
    let at = |done: f64| ctx.part(done, done);
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(options.seed);
    let scaling = Scaling::new(graph, graph.degrees(), &at(0.0), ws)?;
    let residual = Residual {
        matrix: graph,
        removed: scaling.activities,
        scales: scaling.scales,
    };
    let goal = Goal {
        most: most_rank(graph.nodes(), options) - 1,
        is_exact: options.rank.is_some(),
    };
    let search = Search::run(
        &residual,
        &scaling,
        goal,
        rng,
        &ctx.part(0.0, STAGES[0]),
        ws,
    )?;
    let mut embedding = Embedding::new(search, &scaling, goal, report, &at(STAGES[0]), ws)?;

    let geometry = Geometry {
        axes: &embedding.axes,
        activity_weights: scaling.activity_weights,
        scales: scaling.scales,
        ends: scaling.ends,
    };
    let (positions, seed) = (&mut embedding.positions, rng.next_u64());
    report.shrinkage = denoise::posterior_means(positions, &geometry, seed, &at(STAGES[0]), ws)?;

    let (ctx, signs) = (&at(STAGES[1]), &embedding.axes.signs);
    let factor = balance::factor(positions, signs, scaling.ends, rng.next_u64(), ctx, ws)?;
    let estimate = components::diagonalise(positions, embedding.rank, signs, factor, ctx, ws)?;
    if options.rank > Some(estimate.eigenvalues.len()) {
        report.warnings.insert(Warning::RankLowered);
    }
    Ok(Estimate {
        spectrum: embedding.spectrum,
        noise_edge: embedding.noise_edge,
        ..estimate
    })
}
