//! A logistic regression with one hidden layer, which corrects the model's log odds.

use super::evidence::{FEATURES, Features};
use super::example::Example;
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::random::uniform;
use rand_core::RngCore;

/// The hidden units, in panels of sixteen.
const PANELS: usize = 2;
pub(super) const UNITS: usize = PANELS * LANES;
/// For each feature its weights in the hidden units, then the units' in the output, then the features' own.
const OUTPUT: usize = FEATURES * PANELS;
const DIRECT: usize = OUTPUT + PANELS;
pub(super) type Weights = [Lanes; DIRECT + 2];
/// The gradient, its running mean, and its recent peak.
pub(super) type Scratch = [Weights; 3];

/// AdaMax's steps (Kingma and Ba, 2015), with their decay rates. The step size falls linearly to zero.
const BATCH: usize = 128;
const EPOCHS: usize = 5;
const FEWEST_STEPS: usize = 2000;
const STEP_SIZE: f32 = 0.05;
const DECAY: [f32; 2] = [0.9, 0.99];
/// The precisions of the normal priors on the weights, for standardised features. As priors they
/// fade with more examples, so that a small network stays near the model, and a large one is free.
const HIDDEN_PRECISION: f32 = 2.0;
const DIRECT_PRECISION: f32 = 10.0;

struct Pass {
    outputs: [Lanes; PANELS],
    slopes: [Lanes; PANELS],
    correction: f32,
}

/// The units are rectifiers whose corner is rounded by a parabola.
#[inline(always)]
fn forward(weights: &Weights, features: &Features) -> Pass {
    let mut outputs = [Lanes::ZERO; PANELS];
    for feature in 0..FEATURES {
        let value = features[feature / LANES].0[feature % LANES];
        for panel in 0..PANELS {
            outputs[panel] += weights[feature * PANELS + panel] * value;
        }
    }
    let mut slopes = outputs;
    let mut sum = weights[DIRECT] * features[0] + weights[DIRECT + 1] * features[1];
    for panel in 0..PANELS {
        slopes[panel] = outputs[panel].clamp(0.0, 1.0);
        outputs[panel] = slopes[panel] * (outputs[panel] - slopes[panel] * 0.5);
        sum += outputs[panel] * weights[OUTPUT + panel];
    }
    Pass {
        outputs,
        slopes,
        correction: sum.sum(),
    }
}

#[inline(always)]
pub(super) fn correction(weights: &Weights, features: &Features) -> f32 {
    forward(weights, features).correction
}

impl Example {
    #[inline(always)]
    fn add_gradient(&self, weights: &Weights, gradient: &mut Weights) {
        let pass = forward(weights, &self.features);
        let (probability, chance) = self.chances(self.baseline + pass.correction);
        let error = (chance - self.hidden) * (1.0 - probability);
        let mut errors = pass.slopes;
        for panel in 0..PANELS {
            gradient[OUTPUT + panel] += pass.outputs[panel] * error;
            errors[panel] = errors[panel] * weights[OUTPUT + panel] * error;
        }
        for feature in 0..FEATURES {
            let value = self.features[feature / LANES].0[feature % LANES];
            for panel in 0..PANELS {
                gradient[feature * PANELS + panel] += errors[panel] * value;
            }
        }
        gradient[DIRECT] += self.features[0] * error;
        gradient[DIRECT + 1] += self.features[1] * error;
    }
}

/// Sets `weights` to those of highest posterior for the examples that `is_own` picks, which are in a random order.
#[inline(always)]
pub(super) fn train(
    weights: &mut Weights,
    [gradient, means, peaks]: &mut Scratch,
    examples: &[Example],
    is_own: impl Fn(&Example) -> bool,
    rng: &mut impl RngCore,
) {
    // Each unit starts with an input of variance 1, and no say in the output.
    let width = libm::sqrt(12.0 / FEATURES as f64);
    weights.fill(Lanes::ZERO);
    weights[..OUTPUT].fill_with(|| Lanes::from_fn(|_| (uniform(rng) - 0.5) * width));
    means.fill(Lanes::ZERO);
    peaks.fill(Lanes::ZERO);
    let batches = examples.len().div_ceil(BATCH);
    let steps = (EPOCHS * batches).max(FEWEST_STEPS);
    for (step, batch) in examples.chunks(BATCH).cycle().take(steps).enumerate() {
        for (at, gradient) in gradient.iter_mut().enumerate() {
            *gradient = weights[at]
                * (if at < DIRECT {
                    HIDDEN_PRECISION
                } else {
                    DIRECT_PRECISION
                } / batches as f32);
        }
        for example in batch {
            if is_own(example) {
                example.add_gradient(weights, gradient);
            }
        }
        let size = STEP_SIZE * (1.0 - step as f32 / steps as f32);
        for at in 0..weights.len() {
            // The offsets keep a dead unit's numbers from becoming subnormal, which is slow.
            let gradient = gradient[at] + Lanes::splat(1e-9);
            means[at] = means[at] * DECAY[0] + gradient * (1.0 - DECAY[0]);
            peaks[at] = (peaks[at] * DECAY[1])
                .max(gradient.map(f32::abs))
                .max(Lanes::splat(1e-4));
            weights[at] = weights[at] - means[at] * size / peaks[at];
        }
    }
}
