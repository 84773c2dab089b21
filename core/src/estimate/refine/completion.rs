//! Fits a network with unobserved pairs, in rounds that each fill them in from the one before.

use super::embedding::Spectrum;
use super::factors::Factors;
use super::round::{self, Fitted, Problem, Sizes};
use crate::estimate::operator::{Block, Gram, Residual, Sides, facing};
use crate::estimate::spectral::Survey;
use crate::numeric::kernels::lanes::LANES;
use crate::numeric::parts::require_kinds;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Warning, Workspace};
use libm::sqrtf;
use rand_core::RngCore;

/// Lanczos steps, which find the largest singular value to a few hundredths.
const SURVEY_STEPS: usize = 16;
/// A component that lies on half of the nodes is distorted up to twice as much as a constant.
const UNEVENNESS: f64 = 2.0;
/// The floor falls at least this fast, so that ten rounds cover a range of twenty.
const SLOWEST_RATE: f64 = 0.75;
/// The share of its squared error that further rounds may still take from a fit.
const TOLERANCE: f64 = 0.01;
/// A change that keeps this share of the one before is a swing, or the denoiser's jitter.
const STALLED: f64 = 0.9;
const MOST_ROUNDS: usize = 24;

/// What a problem and its `fit` keep, and their scratch.
pub(super) fn need(sizes: Sizes) -> (Need, Need) {
    let (kept, scratch) = if sizes.has_gaps {
        rounds_need(sizes)
    } else {
        round::need(sizes)
    };
    (Problem::need(sizes).and(kept), scratch)
}

/// One round is enough where every pair had as many trials.
pub(super) fn fit<'w>(
    problem: &Problem,
    rng: &mut (impl RngCore + Clone),
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Fitted<'w>, Error> {
    match problem.counts.has_gaps() {
        true => complete(problem, rng, ctx, ws),
        false => round::fit(problem, None, 0.0, rng, ctx, ws),
    }
}

fn rounds_need(sizes: Sizes) -> (Need, Need) {
    let (nodes, panels) = (sizes.nodes, 2 * sizes.panels());
    let (kept, scratch) = round::need(sizes);
    let joining = Factors::scratch_need(nodes, panels * LANES, sizes.threads);
    // A round's scratch also covers the survey of the trials.
    let round = kept.and(scratch.or(joining).or(sizes.product()));
    (
        Factors::need(nodes, panels)
            .times(sizes.sides)
            .and(Spectrum::need(sizes.rank + 1)),
        round,
    )
}

/// The holes in a strong component make weaker ones that are not real, and that fit what was
/// observed just as well. So components are let in from the strongest down, as fast as the fill
/// closes their holes (Jain and Netrapalli, 2015).
#[inline(never)]
fn complete<'w>(
    problem: &Problem,
    rng: &mut (impl RngCore + Clone),
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Fitted<'w>, Error> {
    require_kinds()?;
    let (counts, start) = (&problem.counts, &ctx.part(0.0, 0.0));
    let mut model = Factors::reserved(counts, 2 * Factors::panels(problem.rank), ws)?;
    model.set_ones(start)?;
    let mut spectrum = Spectrum::new(problem.rank + 1, ws)?;
    let distortion = distortion(problem, &model, rng.next_u64(), start, &mut ws.scope())?;
    let (rate, density) = (
        (UNEVENNESS * distortion).min(SLOWEST_RATE),
        counts.density(),
    );
    model.scale(0..1, density);
    let (mut floor, mut pace, mut last_change) = (1.0, 1.0, f64::INFINITY);
    let (mut round, mut passes) = (0, 0);
    loop {
        let [from, to] = [round, round + 1].map(|rounds| rounds as f64 / (rounds + 3) as f64);
        round += 1;
        floor *= if round < MOST_ROUNDS { rate } else { 0.0 };
        // Every round has the same seed, so that only the fill moves the fit.
        let (ws, rng) = (&mut ws.scope(), &mut rng.clone());
        let mut new = round::fit(problem, Some(&model), floor, rng, &ctx.part(from, to), ws)?;
        let change = step(
            problem,
            &mut model,
            &new.factors,
            pace,
            &ctx.part(to, to),
            ws,
        )?;
        passes += new.report.iterations;

        // Noise gives a fit about one cell's variance for each number in it.
        let noise = (new.factors.width * (counts.rows.len + counts.columns.len)) as f64 * density;
        let (onward, [first_value, edge]) = (pace * rate / (1.0 - rate), new.spectrum[0]);
        let is_open = floor * first_value < edge;
        let has_settled = is_open && round > 1 && change * onward * onward <= TOLERANCE * noise;
        if has_settled || round == MOST_ROUNDS {
            if !has_settled && change > noise {
                new.report.converged = false;
                new.report.warnings.insert(Warning::NotConverged);
            }
            new.report.iterations = passes;
            model.truncate(new.factors.width);
            spectrum.refill(new.spectrum.iter().copied())?;
            let Fitted {
                report, denoised, ..
            } = new;
            return Ok(Fitted {
                factors: model,
                spectrum,
                report,
                denoised,
            });
        }
        if is_open {
            pace *= if change > STALLED * last_change {
                0.5
            } else {
                1.0
            };
            last_change = change;
        }
    }
}

/// Moves `model` at most the share `pace` of the way to `new`. Returns their squared distance,
/// weighted by the exposures.
///
/// A round takes each pair to have had tᵢ tⱼ trials. Where it moved pairs that had more, it
/// overshot by that ratio.
fn step(
    problem: &Problem,
    model: &mut Factors,
    new: &Factors,
    pace: f64,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<f64, Error> {
    let rank = model.width.max(new.width);
    let added = model.add(new, -1.0, ctx)?;
    let [supposed, observed] = problem.fill(model, 0).squares(&problem.counts, ctx, ws)?;
    let overshot = observed > supposed && supposed > 0.0;
    let share = pace * if overshot { supposed / observed } else { 1.0 };
    model.scale(0..added.start, 1.0 - share);
    model.scale(added, -share);
    model.diagonalise(rank, ctx, ws)?;
    Ok(supposed)
}

/// The second singular value of the trials, scaled so that the first is 1. It is near 0 if pairs
/// are missing at random, however unevenly, and near 1 if whole blocks are.
fn distortion(
    problem: &Problem,
    ones: &Factors,
    seed: u64,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<f64, Error> {
    let mut scales = Sides::<&[f32]>::new();
    for (side, exposures) in ones.sides.iter().zip(&problem.exposures) {
        let (own, unit) = (
            ws.take(side.rows())?,
            1.0 / exposures.total(side.rows()) as f32,
        );
        ctx.update(own, |node, scale| {
            *scale = sqrtf(exposures.inverse(node) * unit)
        })?;
        scales.extend([&*own]);
    }
    let zeros = &*ws.filled(problem.counts.rows.len.max(problem.counts.columns.len), 0.0)?;
    let blocks = problem.blocks(Some(ones));
    let [forth, back] = [0, blocks.len() - 1].map(|side| Residual {
        matrix: Block {
            omits_counts: true,
            ..blocks[side]
        },
        removed: [zeros; 2],
        scales: [scales[side], *facing(&scales, side)],
    });
    let survey = Survey::new(&Gram(&forth, &back), SURVEY_STEPS, seed, ctx, ws)?;
    Ok(survey.largest_within(f64::INFINITY))
}
