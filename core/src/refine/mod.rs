//! The refined estimator: the eigenvectors that clear the noise, denoised by empirical Bayes.
//! `docs/methods.md` explains the steps.

// Finding the subspace.
mod block;
mod embedding;
mod remainder;
mod search;

// Denoising.
mod atoms;
mod denoise;
mod merge;
mod noise;
mod posterior;
mod sample;
mod spread;
mod weights;

mod components;
mod rows;
mod squares;
mod sweep;

use crate::model::Estimate;
use crate::runtime::Need;
use crate::{Context, Error, Graph, MAX_RANK, Options, Report, Shape, Warning, Workspace};
use block::Block;
use embedding::Embedding;
use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use remainder::Remainder;
use rows::Rows;
use sweep::Sweeper;

/// The part of the progress that finding the subspace takes.
const SEARCH_SHARE: f64 = 0.7;

fn most_rank(nodes: usize, options: &Options) -> usize {
    options
        .rank
        .unwrap_or(options.max_rank)
        .min(MAX_RANK)
        .min(nodes)
}

/// The most lanes that any step sums at once.
fn widest_sum(rank: usize) -> usize {
    (squares::pairs(rank) + 1)
        .max(atoms::MOST_PANELS * (rank + 1))
        .max(atoms::MOST_ATOMS)
}

pub(crate) fn need(shape: Shape, options: &Options, threads: usize) -> Need {
    let (nodes, rank) = (shape.nodes, most_rank(shape.nodes, options));
    let later =
        Embedding::fill_need(nodes).or(Rows::need(nodes, rank).and(denoise::need(nodes, rank)));
    // `find_subspace` may search twice.
    let remainder = Remainder::need(nodes, rank);
    Estimate::need(nodes, rank)
        .of::<f64>(rank + 1)
        .of::<f64>(rank + 1)
        .and(Sweeper::need(nodes, widest_sum(rank), threads))
        .and(remainder.and(remainder))
        .and(Block::need(nodes).or(Embedding::need(nodes, rank).and(later)))
}

pub(crate) fn estimate<'w>(
    graph: &Graph,
    options: &Options,
    report: &mut Report,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Estimate<'w>, Error> {
    let (nodes, most) = (graph.nodes(), most_rank(graph.nodes(), options));
    let room = Estimate::take(nodes, most, ws)?;
    let (spectrum, noise_edge) = (ws.take(most + 1)?, ws.take(most + 1)?);
    let ws = &mut ws.scope();
    let sweeper = &mut Sweeper::new(graph, widest_sum(most), ctx, ws)?;
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(options.seed);

    let remainder = find_subspace(most, options.rank.is_some(), rng, report, sweeper, ws)?;
    let rank = remainder.rank();
    let mut embedding = Embedding::new(nodes, rank, ws)?;
    embedding.fill(&remainder, sweeper, &mut ws.scope())?;
    let mut means = Rows::new(nodes, rank, ws)?;
    let moved = denoise::posterior_means(&embedding, &mut means, rng, sweeper, ws)?;

    let is_capped =
        rank == options.max_rank.min(MAX_RANK) && !report.warnings.contains(Warning::BelowNoise);
    let withheld = match options.rank {
        // What is left then holds structure too, so the noise is less than the model thinks.
        _ if is_capped => 0.5,
        // A component that was asked for must survive, even if the prior has no use for it.
        Some(2..) => 0.03,
        _ => 0.0,
    };
    sweeper.update(means.values, rank, |node, mean| {
        let position = embedding.positions.row(node);
        mean.iter_mut()
            .zip(position)
            .for_each(|(mean, x)| *mean += withheld * (x - *mean));
    })?;
    report.shrinkage = moved * f64::from(1.0 - withheld);

    let estimate = components::diagonalise(&means, &embedding.signs, room, sweeper)?;
    match options.rank {
        Some(asked) if estimate.eigenvalues.len() < asked => {
            report.warnings.insert(Warning::RankLowered)
        }
        None if is_capped => report.warnings.insert(Warning::RankCapped),
        _ => {}
    }
    let listed = report.spectrum.len();
    spectrum[..listed].copy_from_slice(&report.spectrum);
    noise_edge[..listed].copy_from_slice(&report.noise_edge);
    Ok(Estimate {
        spectrum: &spectrum[..listed],
        noise_edge: &noise_edge[..listed],
        ..estimate
    })
}

/// A large τ ranks components by their share of the error, which matters when not all of them fit.
/// But it lifts the noise at hubs above the rest, where it would end the search before weaker
/// communities are seen. So a search that met such noise is made again with the mean degree.
fn find_subspace<'w>(
    most: usize,
    is_rank_given: bool,
    rng: &mut Xoshiro256PlusPlus,
    report: &mut Report,
    sweeper: &mut Sweeper,
    ws: &mut Workspace<'w>,
) -> Result<Remainder<'w>, Error> {
    let mut most_tilt = 16.0;
    loop {
        let mut remainder = Remainder::new(most, most_tilt, sweeper, ws)?;
        search::find_components(
            &mut remainder,
            is_rank_given,
            rng,
            report,
            sweeper,
            &mut ws.scope(),
        )?;
        let met_noise = !remainder.is_full() || report.warnings.contains(Warning::BelowNoise);
        if !met_noise || remainder.tilt <= 4.0 {
            return Ok(remainder);
        }
        most_tilt = 1.0;
        *report = Report {
            iterations: report.iterations,
            ..Report::default()
        };
    }
}
