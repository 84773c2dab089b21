//! The area under the ROC curve.

/// A score, the weight of a hidden edge with that score, and the weight of other pairs with it.
pub(crate) type Scored = [f32; 3];

/// The chance that a hidden edge outscores another pair, with ties counted as half. It is `None`
/// unless there are both. Sorts `pairs`.
pub(crate) fn auc(pairs: &mut [Scored]) -> Option<f64> {
    pairs.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
    let (mut edges, mut others, mut wins) = (0.0, 0.0, 0.0);
    for tied in pairs.chunk_by(|a, b| a[0] == b[0]) {
        let total = |at: usize| tied.iter().map(|pair| f64::from(pair[at])).sum::<f64>();
        let (tied_edges, tied_others) = (total(1), total(2));
        wins += tied_edges * (others + tied_others / 2.0);
        (edges, others) = (edges + tied_edges, others + tied_others);
    }
    (edges * others > 0.0).then(|| wins / (edges * others))
}

#[cfg(test)]
mod tests {
    use super::auc;

    #[test]
    fn weighs_pairs_and_halves_ties() {
        let pairs = &mut [[2., 1., 0.], [1., 0., 3.], [1., 1., 0.], [3., 0., 1.]];
        assert_eq!(auc(pairs), Some((3.0 + 1.5) / 8.0));
        assert_eq!(auc(&mut [[1.0, 1.0, 0.0]]), None);
    }
}
