use super::*;

#[test]
fn the_error_falls_with_the_number_of_networks_of_every_kind() {
    let sides = sides(200, 2);
    let chance = |i: usize, j: usize| (0.1 + i as f64 / 250.0) * (0.1 + j as f64 / 250.0);
    for kind in [Kind::Undirected, Kind::Directed, Kind::Bipartite(&sides)] {
        let nodes = Nodes(kind, 200);
        let seen: Vec<_> = (0..8).map(|seed| nodes.draw(seed, chance)).collect();
        let [one, all] = [&seen[..1], &seen].map(|seen| nodes.error(&nodes.fit(seen), chance));
        assert!(all < one / 5.0, "{all} against {one}");
    }
}

#[test]
fn several_networks_show_communities_that_one_cannot() {
    let nodes = Nodes(Kind::Undirected, 300);
    let chance = |i: usize, j: usize| if i % 2 == j % 2 { 0.52 } else { 0.48 };
    let seen: Vec<_> = (0..16).map(|seed| nodes.draw(seed, chance)).collect();
    assert_eq!([nodes.fit(&seen[..1]).rank, nodes.fit(&seen).rank], [1, 2]);
}

#[test]
fn networks_that_share_few_nodes_predict_pairs_that_none_has() {
    let nodes = Nodes(Kind::Undirected, 360);
    let part = |part: u32| Seen {
        absent: (60..360).filter(|node| (node - 60) / 100 != part).collect(),
        ..nodes.draw(part.into(), communities)
    };
    let fitted = nodes.fit(&[0, 1, 2].map(part));
    assert!(fitted.rank == 3 && nodes.error(&fitted, communities) < 0.01);
}

#[test]
fn the_difference_of_networks_that_are_alike_is_standard_normal() {
    let (sides, mut scores) = (sides(90, 2), Vec::new());
    for seed in 0..60 {
        let kind = [Kind::Undirected, Kind::Directed, Kind::Bipartite(&sides)][seed as usize % 3];
        let nodes = Nodes(kind, 90);
        // No low-rank model holds these probabilities.
        let chance = |i, j| {
            if (i * j) % 7 < 2 {
                0.9
            } else {
                0.3 * communities(i, j)
            }
        };
        let mut seen = [0, 1, 2].map(|k| nodes.draw(3 * seed + k, chance));
        if seed % 4 == 0 {
            seen[0].absent = (0..20).collect();
            seen[1].unobserved = nodes.choose(1000 + seed, |_, _| 0.3);
        }
        let fitted = nodes.fit(&seen);
        assert!(!fitted.warns(Warning::NetworksDiffer), "{seed}");
        scores.push(fitted.report.difference);
    }
    let moment = |power| scores.iter().map(|x| x.powi(power)).sum::<f64>() / 60.0;
    assert!(
        moment(1).abs() < 0.5 && (0.5..1.7).contains(&moment(2)),
        "{scores:?}"
    );
}

#[test]
fn networks_with_other_communities_or_another_density_differ() {
    let nodes = Nodes(Kind::Undirected, 150);
    let halves = |i: usize, j: usize| if i % 2 == j % 2 { 0.5 } else { 0.2 };
    let first = nodes.draw(0, halves);
    // Every node has the same expected degree here.
    let regrouped = nodes.draw(1, |i, j| halves(i / 75, j / 75));
    let thinner = nodes.draw(2, |i, j| 0.7 * halves(i, j));
    for other in [regrouped, thinner] {
        let fitted = nodes.fit(&[first.clone(), other]);
        assert!(
            fitted.warns(Warning::NetworksDiffer),
            "{}",
            fitted.report.difference
        );
    }
    assert!(
        !nodes
            .fit(&[first.clone(), first])
            .warns(Warning::NetworksDiffer)
    );
}
