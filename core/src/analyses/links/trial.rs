//! Tries a predictor on edges that were hidden before it saw the network.

use super::LinkPredictor;
use super::auc::Scored;
use super::evidence::Evidence;
use super::hiding::Hiding;
use super::pair::Tagged;
use super::sampler::{Ends, Sampler};
use crate::numeric::runtime::Need;
use crate::{Context, Error, NetworkShape, Observation, Workspace};
use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

impl LinkPredictor<'_> {
    /// The scratch of [`LinkPredictor::trial`] for so many pairs.
    pub(crate) fn trial_need(shape: NetworkShape, pairs: usize, threads: usize) -> Need {
        let scoring = Evidence::describing_need(shape, threads.max(1)).of::<Tagged>(pairs);
        scoring.and(Ends::need(shape.nodes))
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
            let (from, to) = tagged.pair.ends();
            *ends = [from as u32, to as u32];
        }
        evidence.describe(
            pairs,
            &mut scored[..count],
            |tagged, features, walks| {
                let (from, to) = tagged.pair.ends();
                let exposure = sampler.expected_draws(from, to, walks);
                Scored::new(self.committee.log_odds(features), tagged.tag == 1, exposure)
            },
            ctx,
            ws,
        )?;
        Ok(count)
    }
}
