//! Tries a predictor on edges that were hidden before it saw the network.

use super::LinkPredictor;
use super::auc::Scored;
use super::evidence::Evidence;
use super::hiding::Hiding;
use super::pair::{Pair, Tagged};
use super::sampler::Sampler;
use crate::numeric::runtime::Need;
use crate::{Context, Error, NetworkShape, Observation, Workspace};
use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

impl LinkPredictor<'_> {
    /// The scratch of [`LinkPredictor::trial`] for so many pairs.
    pub(crate) fn trial_need(shape: NetworkShape, pairs: usize, threads: usize) -> Need {
        let scoring = Evidence::describing_need(shape, threads.max(1)).of::<Tagged>(pairs);
        scoring.and(Sampler::need(shape.nodes))
    }

    /// Lists `draws` or fewer pairs that `whole` does not link, weighted to stand for all of them,
    /// and as many of the hidden edges as there is room for. Their scores are log odds. Returns
    /// how many pairs there are.
    pub(crate) fn trial(
        &self,
        (whole, hiding): (&Observation, Hiding),
        draws: usize,
        (ends, scored): (&mut [[u32; 2]], &mut [Scored]),
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<usize, Error> {
        let (evidence, ws) = (&self.evidence, &mut ws.scope());
        let sampler = Sampler::new(evidence, draws, ws)?;
        let (pairs, mut count) = (ws.take::<Tagged>(ends.len())?, 0);
        let mut list = |from, to, is_hidden: bool| {
            if let Some(slot) = pairs.get_mut(count) {
                *slot = evidence.pair(from, to).tagged(is_hidden.into());
                count += 1;
            }
        };
        let seed = hiding.seed.wrapping_add(hiding.fold as u64);
        sampler.draw(&mut Xoshiro256PlusPlus::seed_from_u64(seed), |from, to| {
            if whole.is_observed(from, to) && !whole.has_edge(from, to) {
                list(from, to, false);
            }
        });
        hiding.for_each_hidden(whole, |from, to| list(from, to, true));
        let pairs = &mut pairs[..count];
        pairs.sort_unstable();
        for (ends, tagged) in ends.iter_mut().zip(&*pairs) {
            let (from, to) = Pair::of(tagged).ends();
            *ends = [from as u32, to as u32];
        }
        evidence.describe(
            pairs,
            &mut scored[..count],
            |tagged, features, walks| {
                let ((from, to), log_odds) =
                    (Pair::of(tagged).ends(), self.committee.log_odds(features));
                match tagged[1] {
                    0 => [log_odds, 0.0, 1.0 / sampler.expected_draws(from, to, walks)],
                    _ => [log_odds, 1.0, 0.0],
                }
            },
            ctx,
            ws,
        )?;
        Ok(count)
    }
}
