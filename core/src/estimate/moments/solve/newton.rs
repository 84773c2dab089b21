//! Finds eigenvalues from their power sums Σₖ λₖᵃ, a = 3..=rank + 2, by damped Newton steps.
//!
//! The unknowns are the cubes λₖ³. In them the Jacobian stays regular where an eigenvalue passes
//! through zero, and is singular only at ties. A real solution is unique, so the first start that
//! reaches one ends the search; without any, the best least-squares point is returned.

use super::{PerComponent, least_squares};
use crate::MAX_MOMENT_RANK;
use crate::numeric::linalg::sort_short;
use libm::{cbrt, pow, sqrt};

/// The scaled equations count as solved below this residual.
const TOLERANCE: f64 = 1e-12;
/// Ends a descent that creeps towards a tie, where Newton's steps converge only linearly.
const MOST_STEPS: usize = 200;
/// The damping starts at a tenth of the scaled Jacobian's size. At its least it is lost in that
/// matrix's rounding, and at its most a step is below the tolerance.
const FIRST_DAMPING: f64 = 0.1;
const LEAST_DAMPING: f64 = 1e-14;
const MOST_DAMPING: f64 = 1e6;
/// What a good step divides the damping by, and a bad one multiplies it by. They differ so that
/// the two cannot alternate between the same values.
const DAMPING_FALL: f64 = 4.0;
const DAMPING_RISE: f64 = 3.0;

/// The eigenvalues at one rank.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Solution {
    /// Largest in size first.
    pub(crate) values: PerComponent,
    /// The norm of what is left of the equations, scaled so that the largest side is 1.
    pub(crate) residual: f64,
    pub(crate) steps: usize,
}

impl Solution {
    /// Whether the equations hold, and not only in least squares.
    pub(crate) fn is_exact(&self) -> bool {
        self.residual <= TOLERANCE
    }
}

/// Solves for as many eigenvalues as there are `sums`.
pub(crate) fn eigenvalues(sums: &[f64]) -> Solution {
    let rank = sums.len();
    let root = |(k, sum): (usize, &f64)| pow(sum.abs(), 1.0 / (k + 3) as f64);
    let scale = sums.iter().enumerate().map(root).fold(0.0, f64::max);
    if scale == 0.0 {
        return Solution::default();
    }
    let mut targets = PerComponent::default();
    for (k, (target, sum)) in targets.iter_mut().zip(sums).enumerate() {
        *target = sum / pow(scale, (k + 3) as f64);
    }
    let system = System { rank, targets };
    let mut best = system.descend(start(rank, 0, 0));
    let mut steps = best.steps;
    let starts = (0..DECAYS.len()).flat_map(|decay| (0..=rank).map(move |signs| (decay, signs)));
    for (decay, negatives) in starts.skip(1) {
        if best.is_exact() {
            break;
        }
        let found = system.descend(start(rank, decay, negatives));
        steps += found.steps;
        if found.residual < best.residual {
            best = found;
        }
    }
    best.values = best.values.map(|value| value * scale);
    sort_short(&mut best.values[..rank], |&a, &b| {
        (a.abs(), a) > (b.abs(), b)
    });
    Solution { steps, ..best }
}

/// How quickly the eigenvalues of a start fall, and how large its first negative one is.
const DECAYS: [(f64, f64); 3] = [(0.6, 0.5), (0.85, 0.9), (0.3, 0.2)];
/// The scaling puts the largest eigenvalue near 1, and the others take a little of each sum.
const FIRST_POSITIVE: f64 = 0.95;

fn start(rank: usize, decay: usize, negatives: usize) -> PerComponent {
    let (decay, first_negative) = DECAYS[decay];
    let mut values = PerComponent::default();
    let (positive, negative) = values[..rank].split_at_mut(rank - negatives);
    for (values, mut next) in [(positive, FIRST_POSITIVE), (negative, -first_negative)] {
        for value in values {
            (*value, next) = (next, next * decay);
        }
    }
    values
}

struct System {
    rank: usize,
    targets: PerComponent,
}

impl System {
    /// What each equation lacks, and the norm of that.
    fn shortfall(&self, values: &PerComponent) -> (PerComponent, f64) {
        let mut shortfall = self.targets;
        for &value in &values[..self.rank] {
            let mut power = value * value;
            for lack in &mut shortfall[..self.rank] {
                power *= value;
                *lack -= power;
            }
        }
        (shortfall, sqrt(shortfall.iter().map(|x| x * x).sum()))
    }

    /// The derivatives of each power sum by the cubes.
    fn jacobian(&self, values: &PerComponent) -> [PerComponent; MAX_MOMENT_RANK] {
        let mut powers = [1.0; MAX_MOMENT_RANK];
        core::array::from_fn(|k| {
            let row = powers.map(|power| power * (k + 3) as f64 / 3.0);
            (powers.iter_mut().zip(values)).for_each(|(power, value)| *power *= value);
            row
        })
    }

    /// Levenberg and Marquardt's steps, until none lowers the residual.
    fn descend(&self, mut values: PerComponent) -> Solution {
        let (mut shortfall, mut residual) = self.shortfall(&values);
        let (mut damping, mut steps) = (FIRST_DAMPING, 0);
        while steps < MOST_STEPS && residual > f64::EPSILON && damping < MOST_DAMPING {
            let jacobian = self.jacobian(&values);
            let change = least_squares::solve(&jacobian[..self.rank], &shortfall, damping);
            let mut moved = values;
            for (value, change) in moved[..self.rank].iter_mut().zip(change) {
                *value = cbrt(*value * *value * *value + change);
            }
            let (new_shortfall, new_residual) = self.shortfall(&moved);
            if new_residual < residual {
                (values, shortfall, residual) = (moved, new_shortfall, new_residual);
                damping = (damping / DAMPING_FALL).max(LEAST_DAMPING);
                steps += 1;
            } else {
                damping *= DAMPING_RISE;
            }
        }
        Solution {
            values,
            residual,
            steps,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand_core::{RngCore, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;
    use std::vec::Vec;

    fn power_sums(values: &[f64]) -> Vec<f64> {
        let sum = |power: usize| values.iter().map(|x| x.powi(power as i32)).sum();
        (3..values.len() + 3).map(sum).collect()
    }

    #[test]
    fn recovers_eigenvalues_of_any_rank_sign_and_scale() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut unit = || f64::from(random.next_u32()) / f64::from(u32::MAX);
        for trial in 0..400 {
            let mut size = 10f64.powf(-6.0 * unit());
            let truth: Vec<f64> = (0..1 + trial % MAX_MOMENT_RANK)
                .map(|_| {
                    size *= 0.55 + 0.35 * unit();
                    if unit() < 0.35 { -size } else { size }
                })
                .collect();
            let found = eigenvalues(&power_sums(&truth));
            assert!(found.is_exact(), "{truth:?} {found:?}");
            for (found, wanted) in found.values.iter().zip(&truth) {
                assert!((found / wanted - 1.0).abs() < 1e-3, "{truth:?} {found:?}");
            }
        }
    }

    #[test]
    fn ends_at_a_tie_when_there_is_no_real_solution() {
        let found = eigenvalues(&power_sums(&[0.2, 0.2, 0.2])[..2]);
        assert!(!found.is_exact() && found.residual < 0.2);
        assert!((found.values[0] - found.values[1]).abs() < 1e-4);
    }

    #[test]
    fn solves_opposite_and_vanishing_eigenvalues() {
        let opposite = eigenvalues(&power_sums(&[0.5, -0.5]));
        assert!(opposite.is_exact());
        assert!((opposite.values[0] * opposite.values[1] + 0.25).abs() < 1e-12);
        assert_eq!(eigenvalues(&[0.0; 3]).values, PerComponent::default());
    }
}
