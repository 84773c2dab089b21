use super::*;

const NODES: usize = 240;

/// Fits `chance` with these pairs hidden. Read as non-edges, they would give errors of 0.1 to 0.5.
#[track_caller]
fn assert_completes(
    kind: Kind,
    chance: fn(usize, usize) -> f64,
    hidden: impl Fn(usize, usize) -> f64,
) {
    let nodes = Nodes(kind, NODES);
    for seed in 0..2 {
        let unobserved = nodes.choose(100 + seed, &hidden);
        let fitted = nodes.fit(&[Seen {
            unobserved,
            ..nodes.draw(seed, chance)
        }]);
        let error = nodes.error(&fitted, chance);
        assert!(
            fitted.report.converged && error < 0.03,
            "rank {}, {error}",
            fitted.rank
        );
    }
}

fn unevenly(i: usize, j: usize) -> f64 {
    let asked = |node: usize| 0.55 + 0.45 * node as f64 / NODES as f64;
    1.0 - asked(i) * asked(j)
}

#[test]
fn pairs_that_are_missing_unevenly_are_predicted_in_every_kind() {
    assert_completes(Kind::Undirected, communities, unevenly);
    assert_completes(Kind::Directed, flows, unevenly);
    assert_completes(Kind::Bipartite(&sides(NODES, 2)), flows, unevenly);
}

#[test]
fn a_whole_block_of_missing_pairs_is_predicted() {
    let is_asked = |node| node < NODES / 2;
    let hidden = |i, j| f64::from(!is_asked(i) && !is_asked(j));
    assert_completes(Kind::Undirected, communities, hidden);
    assert_completes(Kind::Directed, flows, hidden);
}

#[test]
fn pairs_may_be_missing_by_the_blocks_of_their_nodes() {
    assert_completes(Kind::Undirected, communities, |i, j| {
        0.5 * f64::from(i % 3 == j % 3)
    });
    assert_completes(Kind::Undirected, communities, |i, j| {
        0.5 * f64::from(i % 3 != j % 3)
    });
}

#[test]
fn a_node_that_was_never_observed_gets_the_mean_row_and_harms_no_other() {
    let nodes = Nodes(Kind::Undirected, NODES);
    let whole = nodes.draw(1, communities);
    let listed = Seen {
        unobserved: nodes.choose(0, |i, _| f64::from(i < 30)),
        ..whole.clone()
    };
    let absent = Seen {
        absent: (0..30).collect(),
        ..whole
    };
    for seen in [listed, absent] {
        let fitted = nodes.fit(&[seen]);
        let mean = |j| (0..3).map(|i| communities(i, j)).sum::<f64>() / 3.0;
        let best = |i, j| match (i < 30, j < 30) {
            (true, true) => (0..3).map(mean).sum::<f64>() / 3.0,
            (true, false) => mean(j),
            _ => communities(i, j),
        };
        assert!(nodes.error(&fitted, best) < 0.005);
    }
}

#[test]
fn a_sender_that_was_never_asked_still_receives_as_its_block_does() {
    let nodes = Nodes(Kind::Directed, NODES);
    let unobserved = nodes.choose(0, |i, _| f64::from(i < 30));
    let fitted = nodes.fit(&[Seen {
        unobserved,
        ..nodes.draw(2, flows)
    }]);
    let best = |i, j| match i < 30 {
        true => (0..3).map(|i| flows(i, j)).sum::<f64>() / 3.0,
        false => flows(i, j),
    };
    assert!(nodes.error(&fitted, best) < 0.01);
}
