//! Intervals for the graphon's eigenvalues.

use super::densities::{CORRECTION_ERROR, power};
use super::evidence::{Evidence, Moments, moments};
use crate::Model;
use libm::sqrt;

/// Tied eigenvalues come out about 1.5 standard errors of their difference apart, and seldom 3.
const TIED: f64 = 3.0;
/// The usual least count for a normal approximation to a binomial one.
const FEWEST_CARRIERS: f64 = 10.0;
/// Hubs that link to all hold half of a component, so this is the share of one in three or four.
const HUB_SHARE: f64 = 0.125;

/// Fills in an estimate of each eigenvalue λ of the population, and its variance: λ² var(x²) / n
/// from the draw of the nodes, and then the noise of the links and the error of the correction.
pub(super) fn estimate(
    model: &Model,
    evidence: &Evidence,
    estimates: &mut [f64],
    variances: &mut [f64],
) {
    let nodes = model.nodes().max(1) as f64;
    for (k, &fitted) in model.eigenvalues().iter().enumerate() {
        let Moments {
            second,
            fourth,
            pairs,
        } = moments(model, k);
        estimates[k] = (fitted + evidence.corrections[k]).clamp(-1.0, 1.0);
        let spread = (fourth / nodes - power(second / nodes, 2)).max(0.0);
        variances[k] = power(estimates[k], 2) * spread / nodes
            + 2.0 * evidence.noise[k] / (pairs * pairs)
            + power(CORRECTION_ERROR * evidence.corrections[k], 2);
    }
}

pub(super) fn are_tied(estimates: &[f64], variances: &[f64]) -> bool {
    let mut pairs = (0..estimates.len()).flat_map(|k| (0..k).map(move |l| (k, l)));
    pairs.any(|(k, l)| {
        (estimates[k] - estimates[l]).abs() < TIED * sqrt(variances[k] + variances[l])
    })
}

/// A component that is even on m nodes, and zero elsewhere, has (Σ x²)² / Σ x⁴ = m.
/// The rest of a component can hide a few hubs from that count, so their share is judged too.
pub(super) fn are_dominated(model: &Model) -> bool {
    (0..model.rank()).any(|k| {
        let Moments { second, fourth, .. } = moments(model, k);
        let is_hub = |node: usize| power(model.row(node)[k], 2) > HUB_SHARE * second;
        second * second < FEWEST_CARRIERS * fourth || (0..model.nodes()).any(is_hub)
    })
}
