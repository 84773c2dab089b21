//! Cross-validation: how well hidden edges are told from pairs without an edge.

use super::calibration::{self, Bin, Bins};
use crate::analyses::links::auc::{Scored, auc};
use crate::analyses::links::hiding::Hiding;
use crate::model::fit::fit_network;
use crate::numeric::random::scramble;
use crate::numeric::runtime::{Need, room};
use crate::{
    Context, Error, Graph, LinkOptions, LinkPredictor, Network, NetworkShape, Observation, Options,
    Workspace,
};
use core::ffi::CStr;
use libm::{exp, fabs, log, log1p};

/// A fold hides this share of the edges, or fewer where that would be more than `FOLD_EDGES`.
const HIDDEN_SHARE: f64 = 0.1;
const FOLD_EDGES: usize = 20_000;
/// Folds are added until so many edges were hidden, which gives an AUC to about 0.01.
const ENOUGH_EDGES: f64 = 1000.0;
const MOST_FOLDS: usize = 5;
/// The pairs that are drawn in a fold, to stand for those without an edge.
const DRAWS: usize = 60_000;
/// Room for them and the hidden edges, whose number is random.
const PAIRS: usize = DRAWS + FOLD_EDGES + FOLD_EDGES / 4;
/// A model can say 0 or 1, and one surprise would then make its loss infinite. So this much of each
/// probability is replaced by the network's density.
const DOUBT: f64 = 0.01;

/// A way to predict links.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Predictor {
    /// The low-rank model.
    Model,
    /// The [`LinkPredictor`].
    Links,
    /// The product of the two nodes' degrees.
    Degrees,
}

impl Predictor {
    /// Every way.
    pub const ALL: &[Self] = &[Self::Model, Self::Links, Self::Degrees];

    /// Its name in every language, in snake case.
    pub fn name(self) -> &'static CStr {
        match self {
            Self::Model => c"model",
            Self::Links => c"link_predictor",
            Self::Degrees => c"degrees",
        }
    }
}

const PREDICTORS: usize = Predictor::ALL.len();

/// How well hidden edges were told from pairs without an edge.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Score {
    /// The chance that a hidden edge outranks such a pair.
    pub auc: f64,
    /// The mean, over all pairs that showed no edge, of −ln(the probability given to the truth).
    pub log_loss: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct CrossValidation<'w> {
    pub(super) folds: usize,
    pub(super) hidden_edges: usize,
    pub(super) scores: [Option<Score>; PREDICTORS],
    pub(super) bins: &'w [Bins],
}

impl<'w> CrossValidation<'w> {
    /// `fit` is the room for a fit.
    pub(super) fn need(shape: NetworkShape, fit: Need, threads: usize) -> Result<Need, Error> {
        let learning = LinkPredictor::workspace(shape, threads)?;
        let trial = LinkPredictor::trial_need(shape, PAIRS, threads).of::<u8>(learning);
        let fold = Fold::need(PAIRS).and(Graph::need(shape.graph()));
        Ok(fold.and(trial.or(fit)).of::<Bins>(PREDICTORS))
    }

    pub(super) fn new(
        whole: &Observation,
        options: &Options,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let edges = whole.graph.edges() as f64;
        let share = HIDDEN_SHARE.min(FOLD_EDGES as f64 / edges);
        let folds = MOST_FOLDS.min(libm::ceil(ENOUGH_EDGES / (share * edges)) as usize);
        let bins = ws.take::<Bins>(PREDICTORS)?;
        bins.as_flattened_mut().fill(Bin::default());
        let mut totals = [Total::default(); PREDICTORS];
        for fold in 0..folds {
            let [from, to] = [fold, fold + 1].map(|done| done as f64 / folds as f64);
            // The link predictor hides edges too, by another lot.
            let seed = scramble(options.seed ^ 1);
            let judge = |predictor: Predictor, pairs: &mut [Scored]| {
                totals[predictor as usize].add(pairs, &mut bins[predictor as usize]);
            };
            let (hiding, ctx) = (Hiding { seed, share, fold }, &ctx.part(from, to));
            run_fold(whole, hiding, options, judge, ctx, &mut ws.scope())?;
        }
        Ok(Self {
            folds,
            hidden_edges: totals[0].edges as usize,
            scores: totals.map(Total::score),
            bins,
        })
    }
}

room! {
    struct Fold<'w>(pairs: usize) {
        ends: [[u32; 2]; pairs],
        scored: [Scored; pairs],
        copy: [Scored; pairs],
    }
}

/// Lets `judge` see the same pairs with each predictor's log odds that they are hidden edges.
fn run_fold(
    whole: &Observation,
    hiding: Hiding,
    options: &Options,
    mut judge: impl FnMut(Predictor, &mut [Scored]),
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let ws = &mut ws.scope();
    let Fold { ends, scored, copy } = Fold::take(PAIRS, ws)?;
    let rest = hiding.rest(whole, &ctx.part(0.0, 0.05), ws)?;
    let network = Network::from(rest);
    let count = {
        let link_options = LinkOptions {
            hidden_share: hiding.share,
            seed: options.seed,
        };
        let ws = &mut ws.scope();
        let predictor = LinkPredictor::new(&network, &link_options, &ctx.part(0.05, 0.7), ws)?;
        predictor.trial(
            (whole, hiding),
            DRAWS,
            (ends, scored),
            &ctx.part(0.7, 0.8),
            ws,
        )?
    };
    let model = fit_network(&network, options, &ctx.part(0.8, 1.0), ws)?.model;
    let (degrees, copy) = (Degrees::new(rest), &mut copy[..count]);
    // Of the pairs with an edge's probability p, share · p are hidden edges and 1 − p have none.
    let log_odds = |seen: f64| {
        let p = (1.0 - DOUBT) * (seen / (1.0 - hiding.share)).min(1.0) + DOUBT * degrees.density;
        log(hiding.share * p / (1.0 - p)) as f32
    };
    for &predictor in Predictor::ALL {
        copy.copy_from_slice(&scored[..count]);
        for (Scored { score, .. }, ends) in copy.iter_mut().zip(&*ends) {
            let [from, to] = ends.map(|node| node as usize);
            *score = match predictor {
                Predictor::Model => log_odds(model.probability(from, to).unwrap_or(0.0)),
                Predictor::Links => *score,
                Predictor::Degrees => log_odds(degrees.probability(from, to)),
            };
        }
        judge(predictor, copy);
    }
    Ok(())
}

/// The model of Chung and Lu, in which only the degrees matter.
struct Degrees<'a> {
    network: Observation<'a>,
    /// Strictly between 0 and 1.
    density: f64,
    /// The rows and the columns that are not absent.
    present: [f64; 2],
}

impl<'a> Degrees<'a> {
    fn new(network: Observation<'a>) -> Self {
        let nodes = || (0..network.nodes()).filter(|&node| !network.is_absent(node));
        let on = |side| {
            nodes()
                .filter(|&node| network.kind.is_on(side, node))
                .count() as f64
        };
        Self {
            network,
            density: (network.graph.edges() as f64 + 0.5) / (network.observed_pairs() as f64 + 1.0),
            present: [on(0), on(1)],
        }
    }

    fn probability(&self, from: usize, to: usize) -> f64 {
        // An end's degree over an average one's with as many observed pairs. Half an edge is added
        // to both, so that a node without any can still get one.
        let activity = |end: usize, partners: f64| {
            let unobserved = (self.network.unobserved).map_or(0, |pairs| pairs.degrees()[end]);
            let average = (partners - f64::from(unobserved)) * self.density;
            (f64::from(self.network.graph.degrees()[end]) + 0.5) / (average + 0.5)
        };
        let ([rows, columns], to) = (self.present, self.network.receiver(to));
        self.density * activity(from, columns) * activity(to, rows)
    }
}

/// A predictor's sums over the folds.
#[derive(Clone, Copy, Default)]
struct Total {
    edges: f64,
    pairs: f64,
    loss: f64,
    /// Each fold's AUC, times its hidden edges.
    wins: f64,
}

impl Total {
    fn add(&mut self, pairs: &mut [Scored], bins: &mut Bins) {
        let Some(auc) = auc(pairs) else { return };
        for pair in pairs {
            let [log_odds, edges, others] = [pair.score, pair.edges, pair.others].map(f64::from);
            let against = log_odds.max(0.0) + log1p(exp(-fabs(log_odds)));
            self.loss += edges * (against - log_odds) + others * against;
            (self.edges, self.pairs) = (self.edges + edges, self.pairs + edges + others);
            self.wins += edges * auc;
            calibration::tally(bins, exp(log_odds - against), edges, others);
        }
    }

    fn score(self) -> Option<Score> {
        (self.edges > 0.0).then(|| Score {
            auc: self.wins / self.edges,
            log_loss: self.loss / self.pairs,
        })
    }
}
