//! Improves a directed fit by a second view: the network with its directions dropped.
//!
//! That view estimates only the symmetric part of the probabilities, but with half as many numbers.
//! So it sees weaker components, above all where links are returned.

use super::completion;
use super::factors::Factors;
use super::round::{Fitted, Problem, Sizes};
use crate::numeric::kernels::lanes::LANES;
use crate::numeric::parts::require_kinds;
use crate::numeric::random::scramble;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Warning, Workspace};
use libm::sqrt;
use rand_xoshiro::Xoshiro256PlusPlus;

/// So many arcs tell the share that is returned to within a hundredth.
const ARCS: usize = 1 << 16;
/// The standard errors by which the returns must pass the model's. Chance does so once in 700.
const SIGNIFICANT: f64 = 3.0;
/// A view with less weight could take under a tenth from the squared error, for twice the time.
const LEAST_WEIGHT: f64 = 0.05;
/// The directed fit, its transpose and the undirected fit.
const PARTS: usize = 3;

/// What `symmetrise` keeps, and its scratch.
pub(super) fn need(sizes: Sizes) -> (Need, Need) {
    let (nodes, panels) = (sizes.nodes, PARTS * sizes.panels());
    let (kept, scratch) = completion::need(sizes.folded());
    let adding = Factors::scratch_need(nodes, panels * LANES, sizes.threads);
    (
        Factors::need(nodes, panels).times(2),
        kept.and(scratch).or(adding),
    )
}

/// Moves the symmetric part of `fitted` towards the undirected fit, and leaves the rest.
///
/// The share ρ of the pairs acts as one, and so as in the undirected view. On the others the views
/// count alike, as far as the denoiser has left any noise to average.
#[inline(never)]
pub(super) fn symmetrise<'w>(
    fitted: &mut Fitted<'w>,
    problem: &Problem,
    rng: &mut Xoshiro256PlusPlus,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<(), Error> {
    require_kinds()?;
    let (correlation, end) = (correlation(problem, &fitted.factors), &ctx.part(1.0, 1.0));
    let weight = correlation + (1.0 - correlation) * (1.0 - fitted.report.shrinkage) / 2.0;
    if weight < LEAST_WEIGHT {
        return Ok(());
    }
    let mut sum = Factors::reserved(&problem.counts, PARTS * Factors::panels(problem.rank), ws)?;
    let rank = {
        let (ws, report) = (&mut ws.scope(), &mut fitted.report);
        // Two trials of correlation ρ tell as much as 2 / (1 + ρ) independent ones.
        let counts = problem.counts.folded((1.0 / (1.0 + correlation)) as f32);
        let folded = Problem::new(counts, problem.rank, problem.is_exact, ctx, ws)?;
        let other = completion::fit(&folded, rng, ctx, ws)?;
        sum.add(&other.factors, weight, end)?;
        report.iterations += other.report.iterations;
        report.converged &= other.report.converged;
        let is_shared = |warning: &Warning| *warning != Warning::BelowNoise;
        report
            .warnings
            .extend(other.report.warnings.iter().filter(is_shared));
        other.factors.width.max(fitted.factors.width)
    };
    sum.add(&fitted.factors, 1.0 - weight / 2.0, end)?;
    sum.add_transposed(&fitted.factors, -weight / 2.0, end)?;
    // What lies past the rank of both views is only their disagreement.
    sum.diagonalise(rank, end, ws)?;
    fitted.factors = sum;
    Ok(())
}

/// The ρ for which an arc is returned with the chance p + ρ (1 − p), where `model` gives p. It is 0
/// unless more arcs are returned than chance allows.
fn correlation(problem: &Problem, model: &Factors) -> f64 {
    let (observations, nodes) = (problem.counts.observations, problem.counts.rows.len);
    let stride = observations
        .iter()
        .map(|one| one.graph.edges() as u64)
        .sum::<u64>()
        .div_ceil(ARCS as u64);
    // One more in the variance allows for the skew of a small count.
    let (mut excess, mut room, mut variance) = (0.0, 0.0, 1.0);
    for sender in (0..nodes).filter(|&node| scramble(node as u64).is_multiple_of(stride)) {
        for one in observations {
            one.graph.for_each_neighbour(sender, |end| {
                let receiver = end - nodes;
                if one.is_observed(receiver, sender) {
                    let chance = f64::from(model.at(receiver, sender).clamp(0.0, 1.0));
                    excess += f64::from(one.has_edge(receiver, sender)) - chance;
                    room += 1.0 - chance;
                    // A pair that is linked both ways can count twice.
                    variance += 2.0 * chance * (1.0 - chance);
                }
            });
        }
    }
    if excess > SIGNIFICANT * sqrt(variance) {
        excess / room
    } else {
        0.0
    }
}
