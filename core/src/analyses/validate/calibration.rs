//! Predicted probabilities against the shares of pairs that turn out to be hidden edges.

use libm::log10;

/// Probabilities are tallied on a scale of logarithms, over this many powers of ten.
const DECADES: usize = 12;
const BINS_PER_DECADE: usize = 8;
/// A point rests on so many edges, which gives its share an error of about a fifth.
const FEWEST_EDGES: f64 = 25.0;
/// A point also has at least one in so many of the edges, which keeps the curve short.
const POINTS: f64 = 25.0;

/// For each bin: its pairs, the sum of their probabilities, and its hidden edges.
pub(super) type Bins = [[f64; 3]; DECADES * BINS_PER_DECADE];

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
    let (bin, pairs) = (
        &mut bins[(bins.len() - 1).saturating_sub(from_top)],
        edges + others,
    );
    *bin = add(*bin, &[pairs, pairs * probability, edges]);
}

fn add(sums: [f64; 3], bin: &[f64; 3]) -> [f64; 3] {
    [0, 1, 2].map(|at| sums[at] + bin[at])
}

/// Joins neighbouring bins until each has enough edges, predicted or observed.
pub(super) fn points(bins: &Bins) -> impl Iterator<Item = CalibrationPoint> + Clone {
    let total = |bins: &[[f64; 3]]| bins.iter().fold([0.0; 3], add);
    let enough = FEWEST_EDGES.max(total(bins)[2] / POINTS);
    let suffices = move |bins: &[[f64; 3]]| total(bins)[1..].iter().any(|&edges| edges >= enough);
    let mut rest = &bins[..];
    core::iter::from_fn(move || {
        let end = (1..rest.len()).find(|&end| suffices(&rest[..end]) && suffices(&rest[end..]));
        let joined;
        (joined, rest) = rest.split_at(end.unwrap_or(rest.len()));
        let [pairs, predicted, edges] = total(joined);
        (pairs > 0.0).then(|| CalibrationPoint {
            predicted: predicted / pairs,
            observed: edges / pairs,
            edges,
        })
    })
}
