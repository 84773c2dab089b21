use super::*;

/// The relative error of a singular value decomposition at the true rank, to first order.
fn svd_error(nodes: Nodes, numbers: usize, chance: impl Fn(usize, usize) -> f64) -> f64 {
    let total = |power| {
        nodes
            .pairs()
            .map(|(i, j)| chance(i, j).powi(power))
            .sum::<f64>()
    };
    numbers as f64 * (total(1) / total(2) - 1.0) / nodes.pairs().count() as f64
}

#[test]
fn directed_blocks_are_recovered_far_better_than_by_an_svd() {
    let nodes = Nodes(Kind::Directed, 300);
    for seed in 0..4 {
        let fitted = nodes.fit(&[nodes.draw(seed, flows)]);
        let share = nodes.error(&fitted, flows) / svd_error(nodes, 3 * 600, flows);
        assert!(
            fitted.rank == 3 && share < 0.1,
            "rank {}, {share}",
            fitted.rank
        );
    }
}

#[test]
fn a_smooth_hierarchy_keeps_its_direction() {
    let nodes = Nodes(Kind::Directed, 300);
    let chance = |i: usize, j: usize| 0.05 + 0.7 * (i * (300 - j)) as f64 / 9e4;
    for seed in 0..4 {
        let fitted = nodes.fit(&[nodes.draw(seed, chance)]);
        assert!(nodes.error(&fitted, chance) < svd_error(nodes, 2 * 600, chance));
        assert!(fitted.probabilities[290][10] > 4.0 * fitted.probabilities[10][290]);
    }
}

#[test]
fn bipartite_blocks_are_recovered_whichever_side_is_larger_and_however_they_are_numbered() {
    let in_runs = |first: usize| (0..450).map(|node| u8::from(node >= first)).collect();
    for (seed, sides) in (0..).zip([sides(450, 2), sides(450, 4), in_runs(120), in_runs(330)]) {
        let nodes = Nodes(Kind::Bipartite(&sides), 450);
        let fitted = nodes.fit(&[nodes.draw(seed, flows)]);
        let share = nodes.error(&fitted, flows) / svd_error(nodes, 3 * 450, flows);
        assert!(
            fitted.rank == 6 && share < 0.25,
            "rank {}, {share}",
            fitted.rank
        );
        for (i, row) in fitted.probabilities.iter().enumerate() {
            assert!((0..450).all(|j| sides[i] != sides[j] || row[j] == 0.0));
        }
    }
}

#[test]
fn noise_between_two_sides_is_not_taken_for_a_component() {
    for seed in 0..24 {
        let (density, sides) = (
            [0.03, 0.2, 0.5, 0.9][seed % 4],
            sides(240, [2, 12][seed / 4 % 2]),
        );
        for (kind, count, rank) in [(Kind::Directed, 120, 1), (Kind::Bipartite(&sides), 240, 2)] {
            let nodes = Nodes(kind, count);
            let fitted = nodes.fit(&[nodes.draw(seed as u64, |_, _| density)]);
            assert_eq!(fitted.rank, rank, "{seed}");
        }
    }
}

#[test]
fn a_network_whose_links_all_return_gets_nearly_the_undirected_fit() {
    let (both_ways, directed) = (Nodes(Kind::Undirected, 300), Nodes(Kind::Directed, 300));
    let chance = |i, j| communities(i, j) * (0.2 + i as f64 / 400.0) * (0.2 + j as f64 / 400.0);
    for seed in 0..3 {
        let mut seen = [both_ways.draw(seed, chance)];
        let (plain, (from, to)) = (both_ways.fit(&seen), seen[0].edges.clone());
        seen[0].edges = ([&from[..], &to].concat(), [to, from].concat());
        let fitted = directed.fit(&seen);
        let gap = directed.error(&fitted, |i, j| plain.probabilities[i][j]);
        assert_eq!(fitted.rank, plain.rank);
        assert!(gap < 0.2 * both_ways.error(&plain, chance), "{gap}");
    }
}

#[test]
fn returned_links_do_not_blur_the_directions() {
    let (pairs, nodes) = (Nodes(Kind::Undirected, 300), Nodes(Kind::Directed, 300));
    for seed in 0..3 {
        // One draw decides both arcs of a pair, which returns as many links as can be.
        let (from, to) = pairs.choose(seed, flows);
        let (back_to, back_from) = pairs.choose(seed, |i, j| flows(j, i));
        let edges = ([from, back_from].concat(), [to, back_to].concat());
        let fitted = nodes.fit(&[Seen {
            edges,
            ..Seen::default()
        }]);
        let share = nodes.error(&fitted, flows) / svd_error(nodes, 3 * 600, flows);
        assert!(share < 0.25, "{share}");
    }
}
