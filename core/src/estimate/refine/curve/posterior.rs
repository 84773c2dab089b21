//! The E-step: each node's posterior over a grid of positions, given where its partners stand.
//!
//! log p(links of i | u) = Σⱼ Aᵢⱼ logit f(u, uⱼ) + Σⱼ log(1 − f(u, uⱼ))
//!
//! The logit is written in polynomials of uⱼ, so the first sum needs only one product with the
//! network. That leaves its mean exact, since f(u, ·) is such a polynomial itself.

use super::axis::{Axis, MOST_POINTS, matrix, terms_at, times};
use super::data::Data;
use crate::estimate::operator::Exposures;
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::linalg::Square;
use crate::numeric::random::uniform_at;
use crate::numeric::runtime::room;
use crate::{Context, Error, Workspace};

/// Smaller chances add nothing that single precision would show.
const LEAST_CHANCE: f32 = 1e-6;
/// Far below the logarithm of that, and far above where single precision turns slow.
const LEAST_LOG: f32 = -30.0;

/// One number for each point of a grid.
pub(super) type OnGrid = [Lanes; MOST_POINTS / LANES];

room! {
    /// The polynomials at the middles of equal steps from 0 to 1.
    pub(super) struct Grid<'w>(points: usize) {
        pub(super) terms: [Lanes; points],
    }

    /// An affine function of a vector at each point of a grid, for sixteen points at a time.
    pub(super) struct Scores<'w>(points: usize) {
        pub(super) slopes: [[Lanes; LANES]; points / LANES] = [Lanes::ZERO; LANES],
        pub(super) constants: [Lanes; points / LANES] = Lanes::ZERO,
    }
}

impl<'w> Grid<'w> {
    pub(super) fn new(points: usize, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        let grid = Self::take(points, ws)?;
        for (at, terms) in grid.terms.iter_mut().enumerate() {
            *terms = terms_at((at as f64 + 0.5) / points as f64);
        }
        Ok(grid)
    }
}

/// The sum of the `vectors` with these weights.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn combine(vectors: &[Lanes; LANES], weights: &Lanes) -> Lanes {
    // Two sums, so that the additions need not wait for each other.
    let (mut even, mut odd) = (Lanes::ZERO, Lanes::ZERO);
    for at in (0..LANES).step_by(2) {
        even += vectors[at] * weights.0[at];
        odd += vectors[at + 1] * weights.0[at + 1];
    }
    even + odd
}

/// The values of the curve with these `coefficients` at sixteen points, a point in each lane.
pub(super) fn across(points: &[Lanes], coefficients: &Square) -> [Lanes; LANES] {
    let mut columns = [Lanes::ZERO; LANES];
    for (lane, &terms) in points.iter().enumerate() {
        let values = times(terms, coefficients);
        (0..LANES).for_each(|at| columns[at].0[lane] = values.0[at]);
    }
    columns
}

impl<'w> Scores<'w> {
    /// The log likelihood of a node's sums of polynomials, and the new [`Axis::noise`] of its side.
    #[inline(never)]
    pub(super) fn of_links(
        graphon: &Square,
        grid: &Grid,
        partners: &Axis,
        data: &Data,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<(Self, Lanes), Error> {
        let (scores, ws) = (Self::take(grid.terms.len(), ws)?, &mut ws.scope());
        let (mut transposed, mut inverse) = (matrix(ctx, ws)?, matrix(ctx, ws)?);
        transposed.set_transposed(&partners.whitener);
        inverse.set_product(&transposed, &partners.whitener);
        let (total, [low, high]) = (partners.cells.masses.iter().sum::<f64>(), data.bounds());
        let (mut noise, panels) = (
            Lanes::ZERO,
            scores.slopes.iter_mut().zip(&mut *scores.constants),
        );
        for (points, (slopes, constant)) in grid.terms.chunks(LANES).zip(panels) {
            let rows = across(points, graphon);
            ctx.kernel().run(
                #[inline(always)]
                || {
                    let (mut moments, mut variances) = ([Lanes::ZERO; LANES], Lanes::ZERO);
                    for (terms, &mass) in partners.cells.terms.iter().zip(&*partners.cells.masses) {
                        let (linked, share) = (
                            combine(&rows, terms).clamp(low, high),
                            (mass / total) as f32,
                        );
                        let absent = log_complement(linked);
                        let logit = (linked.ln() - absent) * share;
                        (0..LANES).for_each(|at| moments[at] += logit * terms.0[at]);
                        *constant += absent * mass as f32;
                        variances += (linked - linked * linked) * share;
                    }
                    for (at, slope) in slopes.iter_mut().enumerate() {
                        *slope = combine(&moments, &Lanes::from_fn(|other| inverse[(at, other)]));
                    }
                    for (&terms, &variance) in points.iter().zip(&variances.0) {
                        noise += terms * terms * variance;
                    }
                },
            );
        }
        Ok((scores, noise / grid.terms.len() as f32))
    }

    /// The scores of `vector`, with the constants times `weight`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn of<'a>(
        &self,
        vector: &Lanes,
        weight: f32,
        out: &'a mut OnGrid,
    ) -> &'a mut [Lanes] {
        let out = &mut out[..self.slopes.len()];
        for (out, (slopes, &constant)) in
            out.iter_mut().zip(self.slopes.iter().zip(&*self.constants))
        {
            *out = combine(slopes, vector) + constant * weight;
        }
        out
    }
}

/// log(1 − p), which keeps its digits where p is as small as in a sparse network.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn log_complement(p: Lanes) -> Lanes {
    let rounded = Lanes::splat(1.0) - p;
    rounded.ln() + ((Lanes::splat(1.0) - rounded) - p) / rounded
}

/// What one sweep draws from.
pub(super) struct Sweep<'a> {
    pub(super) scores: &'a Scores<'a>,
    pub(super) grid: &'a Grid<'a>,
    pub(super) exposures: Exposures<'a>,
    pub(super) seed: u64,
    /// The weight of this sweep in the posterior means.
    pub(super) share: f32,
}

impl Sweep<'_> {
    /// Draws each node's cell given its `sums`, and adds its posterior mean of the polynomials.
    #[inline(never)]
    pub(super) fn draw(
        &self,
        sums: &[Lanes],
        cells: &mut [u8],
        means: &mut [Lanes],
        ctx: &Context,
    ) -> Result<(), Error> {
        let (kernel, length) = (ctx.kernel(), Context::task_length(sums.len()));
        let tasks = cells.chunks_mut(length).zip(means.chunks_mut(length));
        ctx.for_each(tasks.enumerate(), |(task, (cells, means))| {
            kernel.run(
                #[inline(always)]
                || {
                    let scratch = &mut [Lanes::ZERO; _];
                    for (node, (cell, mean)) in (task * length..).zip(cells.iter_mut().zip(means)) {
                        let chances = self
                            .scores
                            .of(&sums[node], self.exposures.at(node), scratch);
                        let total = exponentiate(chances);
                        *cell = pick(chances, total * uniform_at(self.seed, node));
                        if self.share > 0.0 {
                            *mean += self.total_terms(chances) * (self.share / total);
                        }
                    }
                },
            );
        })
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn total_terms(&self, chances: &[Lanes]) -> Lanes {
        let mut total = Lanes::ZERO;
        for (chances, terms) in chances.iter().zip(self.grid.terms.as_chunks().0) {
            if chances.largest() > LEAST_CHANCE {
                total += combine(terms, chances);
            }
        }
        total
    }
}

/// Turns log likelihoods into likelihoods of at most 1, and returns their sum.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn exponentiate(logs: &mut [Lanes]) -> f32 {
    let (mut best, mut total) = (logs[0], Lanes::ZERO);
    logs.iter().for_each(|&log| best = best.max(log));
    let best = best.largest();
    for log in logs {
        *log = (*log - best).max(Lanes::splat(LEAST_LOG)).exp();
        total += *log;
    }
    total.sum()
}

/// The point at which the `chances` add up to `due`.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn pick(chances: &[Lanes], mut due: f32) -> u8 {
    let mut panel = 0;
    while panel + 1 < chances.len() && due >= chances[panel].sum() {
        due -= chances[panel].sum();
        panel += 1;
    }
    let mut lane = 0;
    for &chance in &chances[panel].0[..LANES - 1] {
        due -= chance;
        lane += usize::from(due >= 0.0);
    }
    (panel * LANES + lane) as u8
}
