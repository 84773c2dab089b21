//! Several learners, each of which leaves out a different part of the pairs. Their mean predicts, and
//! each is judged on the part that it left out.

use super::auc::{Scored, auc};
use super::evidence::{Features, MODEL, Settings};
use super::example::Example;
use super::learner::{self, Scratch, Weights};
use super::{LinkEvidence, LinkReport};
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::runtime::{Need, room};
use crate::{Context, Error, Kernel, Warnings, Workspace};
use core::array;
use core::ops::Range;
use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

const MEMBERS: usize = 4;
/// Added to each feature's variance, so that one that hardly varies is not blown up.
const LEAST_VARIANCE: f64 = 0.05;
/// In favour of the simpler of two predictions. It takes strong evidence, on Kass and Raftery's (1995) scale, to overcome them.
const PRIOR_LOG_ODDS: f64 = 3.0;
/// A cycle that chance made is evidence for each of its edges, held out or not, so the likelihood
/// counts it that often. The longest that the predictor counts has four.
const TIMES_COUNTED: f64 = 4.0;

room! {
    /// With the scratch to train them.
    pub(super) struct Members<'w>() {
        weights: [Weights; MEMBERS],
    } + Need::new().of::<Scratch>(MEMBERS);
}

pub(super) struct Committee<'w> {
    means: Features,
    scales: Features,
    members: &'w [Weights],
    /// The share of the members' correction that is made, from 0 to 1.
    trust: f32,
    /// The log odds if all pairs are alike, and the share of the way from the model's to those.
    even: f32,
    evening: f32,
}

#[inline(always)]
fn judge(example: &Example) -> usize {
    (example.lot * MEMBERS as f32) as usize % MEMBERS
}

impl<'w> Committee<'w> {
    /// Standardises the examples' features, and learns from them.
    pub(super) fn train(
        Members { weights: members }: Members<'w>,
        examples: &mut [Example],
        settings: &Settings,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<Self, Error> {
        let (means, scales) = standards(examples);
        for example in &mut *examples {
            example.features = standardise(&example.features, &means, &scales);
        }
        let (examples, seed, kernel) = (&*examples, settings.seed, ctx.kernel());
        let tasks = members.iter_mut().zip(ws.scope().take::<Scratch>(MEMBERS)?);
        ctx.for_each(tasks.enumerate(), |(member, (weights, scratch))| {
            let rng = &mut Xoshiro256PlusPlus::seed_from_u64(seed.wrapping_add(1 + member as u64));
            let is_own = |example: &Example| judge(example) != member;
            kernel.run(
                #[inline(always)]
                || learner::train(weights, scratch, examples, is_own, rng),
            );
        })?;
        let mut committee = Self {
            means,
            scales,
            members,
            trust: 0.0,
            even: settings.even_log_odds(),
            evening: 1.0,
        };
        let evenly = committee.loss(examples, 0..0, kernel);
        committee.evening = 0.0;
        let alone = committee.loss(examples, 0..0, kernel);
        committee.trust = 1.0;
        // The held-out likelihoods weigh the corrected model against the model alone.
        let gain = alone - committee.loss(examples, 0..0, kernel);
        // Pairs are held out, but their nodes are not. A learner can spend a unit on knowing a
        // node's degree, and so tell when it has lost an edge. Where there is nothing to learn, a
        // parameter that is judged on its own data still gains ½ (Wilks, 1938).
        let memorised = settings.whole.nodes().min(learner::UNITS) as f64 / 2.0;
        let doubt = libm::exp(PRIOR_LOG_ODDS - (gain - memorised) / TIMES_COUNTED);
        committee.trust = (1.0 / (1.0 + doubt)) as f32;
        // The model of a small network may itself show only chance.
        let support = libm::exp(evenly - alone - PRIOR_LOG_ODDS);
        committee.evening = (1.0 - committee.trust) / (1.0 + support) as f32;
        Ok(committee)
    }

    /// The log odds of a hidden edge.
    #[inline(always)]
    pub(super) fn log_odds(&self, features: &Features) -> f32 {
        let (standard, mut sum) = (standardise(features, &self.means, &self.scales), 0.0);
        for weights in self.members {
            sum += learner::correction(weights, &standard);
        }
        self.weighed(features[0].0[MODEL], sum / MEMBERS as f32)
    }

    #[inline(always)]
    fn weighed(&self, model: f32, correction: f32) -> f32 {
        model + self.evening * (self.even - model) + self.trust * correction
    }

    /// What a member that did not learn from `example` makes of it.
    #[inline(always)]
    fn held_out(&self, example: &Example) -> f32 {
        let correction = learner::correction(&self.members[judge(example)], &example.features);
        self.weighed(example.baseline, correction)
    }

    /// The held-out log loss, when each example takes the `swapped` features from the next.
    fn loss(&self, examples: &[Example], swapped: Range<usize>, kernel: Kernel) -> f64 {
        kernel.run(
            #[inline(always)]
            || {
                let mut loss = 0.0;
                for pair in examples.windows(2) {
                    let example = pair[0].with_features_of(&pair[1], swapped.clone());
                    loss += example.loss(self.held_out(&example));
                }
                loss
            },
        )
    }

    pub(super) fn report(
        &self,
        examples: &[Example],
        warnings: Warnings,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<LinkReport, Error> {
        let scored = ws.scope().take::<Scored>(examples.len())?;
        let mut auc_of = |score: &dyn Fn(&Example) -> f32| {
            for (scored, example) in scored.iter_mut().zip(examples) {
                *scored = Scored::new(score(example), example.hidden > 0.0, example.exposure);
            }
            auc(scored)
        };
        Ok(LinkReport {
            auc: auc_of(&|example| self.held_out(example)),
            model_auc: auc_of(&|example| example.baseline),
            hidden_edges: examples.iter().filter(|one| one.hidden > 0.0).count(),
            warnings,
            importances: self.importances(examples, ctx)?,
        })
    }

    /// The rise in the loss when each example takes one kind of evidence from the next, as a share of all the rises.
    fn importances(
        &self,
        examples: &[Example],
        ctx: &Context,
    ) -> Result<[f64; LinkEvidence::ALL.len()], Error> {
        let (mut rises, kernel) = ([0.0; LinkEvidence::ALL.len()], ctx.kernel());
        let least = self.loss(examples, 0..0, kernel);
        ctx.for_each(
            rises.iter_mut().zip(LinkEvidence::ALL),
            |(rise, evidence)| {
                *rise = (self.loss(examples, evidence.features(), kernel) - least).max(0.0);
            },
        )?;
        let total = rises.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        Ok(rises.map(|rise| rise / total))
    }
}

#[inline(always)]
fn standardise(features: &Features, means: &Features, scales: &Features) -> Features {
    [
        (features[0] - means[0]) * scales[0],
        (features[1] - means[1]) * scales[1],
    ]
}

/// Each feature's mean and the inverse of its deviation. The constant stays as it is.
fn standards(examples: &[Example]) -> (Features, Features) {
    let mut moments = [[0.0; 2]; 2 * LANES];
    for example in examples {
        let values = example.features.iter().flat_map(|lanes| &lanes.0);
        for (moments, &value) in moments.iter_mut().zip(values) {
            let value = f64::from(value);
            *moments = [moments[0] + value, moments[1] + value * value];
        }
    }
    let mut moments = moments.map(|sums| sums.map(|sum| sum / examples.len().max(1) as f64));
    moments[0] = [0.0, 1.0];
    let features = |value: &dyn Fn([f64; 2]) -> f64| -> Features {
        array::from_fn(|half| Lanes::from_fn(|lane| value(moments[half * LANES + lane])))
    };
    (
        features(&|[mean, _]| mean),
        features(&|[mean, square]| 1.0 / libm::sqrt(square - mean * mean + LEAST_VARIANCE)),
    )
}
