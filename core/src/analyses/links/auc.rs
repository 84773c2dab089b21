//! The area under the ROC curve.

use crate::numeric::kernels::record;

record! {
    /// A score, with the weights of the hidden edges and of the other pairs that it stands for.
    pub(crate) struct Scored {
        pub(crate) score: f32,
        pub(crate) edges: f32,
        pub(crate) others: f32,
    }
}

impl Scored {
    /// A hidden edge, or else an absent pair that was to be drawn `exposure` times.
    pub(crate) fn new(score: f32, is_hidden: bool, exposure: f32) -> Self {
        Self {
            score,
            edges: is_hidden.into(),
            others: if is_hidden { 0.0 } else { 1.0 / exposure },
        }
    }
}

/// The chance that a hidden edge outscores another pair, with ties counted as half. It is `None`
/// unless there are both. Sorts `pairs`.
pub(crate) fn auc(pairs: &mut [Scored]) -> Option<f64> {
    pairs.sort_unstable_by(|a, b| a.score.total_cmp(&b.score));
    let (mut edges, mut others, mut wins) = (0.0, 0.0, 0.0);
    for tied in pairs.chunk_by(|a, b| a.score == b.score) {
        let tied_edges: f64 = tied.iter().map(|pair| f64::from(pair.edges)).sum();
        let tied_others: f64 = tied.iter().map(|pair| f64::from(pair.others)).sum();
        wins += tied_edges * (others + tied_others / 2.0);
        (edges, others) = (edges + tied_edges, others + tied_others);
    }
    (edges * others > 0.0).then(|| wins / (edges * others))
}

#[cfg(test)]
mod tests {
    use super::{Scored, auc};

    #[test]
    fn weighs_pairs_and_halves_ties() {
        let edge = |score| Scored::new(score, true, 1.0);
        let other = |score, weight: f32| Scored::new(score, false, 1.0 / weight);
        let pairs = &mut [edge(2.0), other(1.0, 3.0), edge(1.0), other(3.0, 1.0)];
        assert_eq!(auc(pairs), Some((3.0 + 1.5) / 8.0));
        assert_eq!(auc(&mut [edge(1.0)]), None);
    }
}
