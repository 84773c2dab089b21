//! Predicted probabilities against the shares of pairs that turn out to be hidden edges.

use crate::numeric::kernels::record;
use libm::log10;

/// Probabilities are tallied on a scale of logarithms, over this many powers of ten.
const DECADES: usize = 12;
const BINS_PER_DECADE: usize = 8;
/// A point rests on so many edges, which gives its share an error of about a fifth.
const FEWEST_EDGES: f64 = 25.0;
/// A point also has at least one in so many of the edges, which keeps the curve short.
const POINTS: f64 = 25.0;

record! {
    #[derive(Debug, Default)]
    pub(super) struct Bin {
        pairs: f64,
        /// The sum of their probabilities.
        predicted: f64,
        edges: f64,
    }
}

pub(super) type Bins = [Bin; DECADES * BINS_PER_DECADE];

/// Pairs that were given about the same probability of being a hidden edge.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CalibrationPoint {
    /// Their mean probability.
    pub predicted: f64,
    /// The share of them that were hidden edges.
    pub observed: f64,
    /// The number of those.
    pub edges: f64,
}

pub(super) fn tally(bins: &mut Bins, probability: f64, edges: f64, others: f64) {
    let from_top = (-log10(probability) * BINS_PER_DECADE as f64) as usize;
    let bin = &mut bins[(bins.len() - 1).saturating_sub(from_top)];
    bin.pairs += edges + others;
    bin.predicted += (edges + others) * probability;
    bin.edges += edges;
}

fn total(bins: &[Bin]) -> Bin {
    let sum = |field: fn(&Bin) -> f64| bins.iter().fold(0.0, |sum, bin| sum + field(bin));
    Bin {
        pairs: sum(|bin| bin.pairs),
        predicted: sum(|bin| bin.predicted),
        edges: sum(|bin| bin.edges),
    }
}

/// Joins neighbouring bins until each has enough edges, predicted or observed.
pub(super) fn points(bins: &Bins) -> impl Iterator<Item = CalibrationPoint> + Clone {
    let enough = FEWEST_EDGES.max(total(bins).edges / POINTS);
    let suffices = move |bins: &[Bin]| total(bins).predicted.max(total(bins).edges) >= enough;
    let mut rest = &bins[..];
    core::iter::from_fn(move || {
        let end = (1..rest.len()).find(|&end| suffices(&rest[..end]) && suffices(&rest[end..]));
        let joined;
        (joined, rest) = rest.split_at(end.unwrap_or(rest.len()));
        let all = total(joined);
        (all.pairs > 0.0).then(|| CalibrationPoint {
            predicted: all.predicted / all.pairs,
            observed: all.edges / all.pairs,
            edges: all.edges,
        })
    })
}
