//! What the links add to a model: how much it shrank, and how noisy they are. The network tells
//! both, and without it the model does, from its peers.

use super::densities::{ByMotif, Influence, MOTIFS, TRANSITIVITY, power};

use super::peers::Peers;
use crate::numeric::linalg::add_multiple;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Graph, Model, Motifs, Shape, Workspace};

/// Work is cut into so many parts whatever the threads, so that sums are made in one order.
const PARTS: usize = 32;
/// Where the densities are done, as a share of the progress.
const COUNTED: f64 = 0.7;

/// Each sum is over ordered pairs, where a pair's cell has the variance v.
pub(super) struct Evidence<'w> {
    /// What shrinking took from each eigenvalue.
    pub(super) corrections: &'w [f64],
    /// For each component, Σ (xᵢ xⱼ)² v.
    pub(super) noise: &'w [f64],
    /// For each motif, Σ slope² v.
    pub(super) motif_noise: &'w [f64],
    /// Estimates of the graphon's densities.
    pub(super) densities: Motifs,
    /// The part of each that is a correction for shrinking.
    pub(super) motif_corrections: ByMotif,
}

/// Of one component x.
pub(super) struct Moments {
    /// Σ x².
    pub(super) second: f64,
    /// Σ x⁴.
    pub(super) fourth: f64,
    /// Σ (xᵢ xⱼ)² over i ≠ j, and at least 1.
    pub(super) pairs: f64,
}

pub(super) fn moments(model: &Model, k: usize) -> Moments {
    let squares = model
        .components()
        .iter()
        .skip(k)
        .step_by(model.rank())
        .map(|x| x * x);
    let (second, fourth) = squares.fold((0.0, 0.0), |(a, b), x| (a + x, b + x * x));
    Moments {
        second,
        fourth,
        pairs: (second * second - fourth).max(1.0),
    }
}

/// 1 for a model of the refined method, and 0 for one of moments, whose eigenvalues are unbiased.
fn shrank(model: &Model) -> f64 {
    model.is_smoothed().into()
}

fn width(rank: usize) -> usize {
    2 * rank + MOTIFS
}

impl<'w> Evidence<'w> {
    pub(super) fn need(shape: Shape, rank: usize, threads: usize) -> Result<Need, Error> {
        let counting = Graph::motif_densities_workspace(shape, threads)?;
        let plugging = Model::motif_densities_workspace(shape.nodes, rank, threads)?;
        let sums = Peers::need(rank).table::<f64>(PARTS, width(rank));
        Ok(sums.or(Need::new().of::<u8>(counting.max(plugging))))
    }

    /// A link's (1 − p) has the mean p (1 − p), so no pass over all pairs is needed.
    ///
    /// Shrinking takes from an eigenvalue as much as fitting the noise adds to the network's
    /// Rayleigh quotient along the component (by Stein's lemma), so the truth lies halfway.
    pub(super) fn of_graph(
        graph: &Graph,
        influence: &Influence,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let (model, kernel) = (influence.model, ctx.kernel());
        model.check_network(&(*graph).into())?;
        let densities = graph.motif_densities(seed, &ctx.part(0.0, COUNTED), &mut ws.scope())?;
        let (width, length) = (width(model.rank()), graph.nodes().div_ceil(PARTS));
        let parts = ws.filled(PARTS * width, 0.0)?;
        let tasks = parts.chunks_mut(width).enumerate();
        ctx.part(COUNTED, 1.0).for_each(tasks, |(part, sums)| {
            kernel.run(
                #[inline(always)]
                || {
                    for i in part * length..graph.nodes().min((part + 1) * length) {
                        graph.for_each_neighbour(
                            i,
                            #[inline(always)]
                            |j| {
                                if j < i {
                                    add_pair(sums, influence, [i, j], 2.0, |p| 1.0 - p);
                                }
                            },
                        );
                    }
                },
            );
        })?;
        let (sums, rest) = parts.split_at_mut(width);
        (rest.chunks(width)).for_each(|part| add_multiple(sums, 1.0, part));
        for (k, fitted) in model.eigenvalues().iter().enumerate() {
            sums[k] = (sums[k] / moments(model, k).pairs - fitted) / 2.0 * shrank(model);
        }
        Ok(Self::new(sums, densities, [0.0; MOTIFS]))
    }

    /// A posterior mean has less variance than the truth, by the posterior's own variance.
    pub(super) fn of_model(
        influence: &Influence,
        exposure: f64,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let (model, values) = (influence.model, influence.model.eigenvalues());
        let fitted = model.motif_densities(ctx, &mut ws.scope())?;
        let (peers, sums) = (
            Peers::new(model, exposure, ws)?,
            ws.filled(width(model.rank()), 0.0)?,
        );
        let (nodes, count) = (model.nodes() as f64, peers.numbers().len() as f64);
        let weight = 2.0 * nodes * (nodes - 1.0) / (count * (count - 1.0)) / exposure;
        for (at, &i) in peers.numbers().iter().enumerate() {
            for &j in &peers.numbers()[..at] {
                add_pair(sums, influence, [i, j], weight, |p| p * (1.0 - p));
            }
        }

        let (corrections, mut stars) = (&mut sums[..model.rank()], [0.0; 2]);
        corrections.fill(0.0);
        let share = shrank(model) / count;
        for &node in peers.numbers() {
            let (row, degree) = (model.row(node), influence.degrees[node]);
            let likeness = peers.likeness(row, Some(node));
            for (k, correction) in corrections.iter_mut().enumerate() {
                *correction += values[k] * peers.doubt_of_component(&likeness, row, k) * share;
            }
            let variance = peers.doubt_of_sum(&likeness, row, influence.mean_row).left * share;
            stars = [stars[0] + variance, stars[1] + 3.0 * degree * variance];
        }
        let cycles = [3, 4, 5].map(|length| {
            let each = values.iter().zip(&*corrections);
            each.map(|(&value, more)| power(value + more, length) - power(value, length))
                .sum()
        });
        let mut added = [
            0.0, stars[0], stars[1], cycles[0], cycles[1], cycles[2], 0.0,
        ];
        let before = fitted.values();
        let densities = Motifs::new(
            core::array::from_fn(|m| before[m] + added[m]),
            fitted.sampled,
        );
        added[TRANSITIVITY] = densities.transitivity - fitted.transitivity;
        Ok(Self::new(sums, densities, added))
    }

    fn new(sums: &'w [f64], densities: Motifs, motif_corrections: ByMotif) -> Self {
        let (by_component, motif_noise) = sums.split_at(sums.len() - MOTIFS);
        let (corrections, noise) = by_component.split_at(by_component.len() / 2);
        Self {
            corrections,
            noise,
            motif_noise,
            densities,
            motif_corrections,
        }
    }
}

/// Adds a pair `weight` times to Σ xᵢ xⱼ for each component, and to the two sums of noise.
#[inline(always)]
fn add_pair(
    sums: &mut [f64],
    influence: &Influence,
    [i, j]: [usize; 2],
    weight: f64,
    variance: impl Fn(f64) -> f64,
) {
    let (a, b) = (influence.model.row(i), influence.model.row(j));
    let variance = weight * variance(influence.model.between(a, b));
    let (products, rest) = sums.split_at_mut(a.len());
    let (noise, motif_noise) = rest.split_at_mut(a.len());
    for ((product, noise), (a, b)) in products.iter_mut().zip(noise).zip(a.iter().zip(b)) {
        *product += weight * (a * b);
        *noise += variance * (a * b) * (a * b);
    }
    add_multiple(
        motif_noise,
        variance,
        &influence.of_pair(i, j).map(|slope| slope * slope),
    );
}
