use super::support::*;
use lrgraphon_core::*;
use std::cell::Cell;

fn assert_matches_brute_force(owned: &Owned, graph: Option<&Graph>) {
    let model = owned.model();
    let mut all: Vec<_> = pairs(owned.nodes())
        .filter(|&(i, j)| !graph.is_some_and(|graph| graph.has_edge(i, j)))
        .map(|(i, j)| (i as u32, j as u32, model.probability(i, j).unwrap()))
        .collect();
    all.sort_by(|a, b| b.2.total_cmp(&a.2));
    for count in [0, 1, 10, 700, all.len() + 3] {
        let found = owned.missing_links(graph, count);
        let found: Vec<_> = found
            .iter()
            .map(|link| (link.from, link.to, link.probability))
            .collect();
        assert!(
            found == all[..count.min(all.len())],
            "{count} links of {:?}",
            owned.values
        );
    }
}

/// Nodes that repeat the rows of a small random model, up to `noise`.
fn blocks(nodes: usize, rank: usize, noise: f64, seed: u64) -> Owned {
    let (kinds, mut random) = (Owned::random(rank + 1, rank, seed), Random::new(seed));
    let values: Vec<_> = kinds.values.iter().map(|value| value / 4.0).collect();
    Owned::new(nodes, &values, |_| {
        let row = kinds.row(random.below(rank + 1));
        row.iter().map(|x| x + noise * random.uniform()).collect()
    })
}

#[test]
fn the_search_agrees_with_sorting_every_pair() {
    for (seed, (nodes, rank)) in (0..).zip([
        (2, 1),
        (13, 2),
        (90, 0),
        (150, 1),
        (200, 2),
        (260, 5),
        (170, 32),
        (300, 45),
        (120, 256),
    ]) {
        let mut negative = Owned::random(nodes, rank, seed);
        negative.values.iter_mut().for_each(|value| *value *= -0.5);
        let mut models = vec![
            Owned::random(nodes, rank, seed),
            Owned::heavy_tailed(nodes, 0.01, seed),
            negative,
        ];
        models.extend([0.0, 3e-16, 1e-9, 0.05].map(|noise| blocks(nodes, rank, noise, seed)));
        for owned in models {
            assert_matches_brute_force(&owned, None);
            with_graph(nodes, &owned.sample(None, seed).edges, |graph| {
                assert_matches_brute_force(&owned, Some(graph))
            });
        }
    }
}

#[test]
fn few_of_a_large_model_s_pairs_are_visited() {
    let nodes = 60_000;
    let opposed = Owned::new(nodes, &[0.2, -0.2], |node| vec![1.0, [1.0, -1.0][node % 2]]);
    let models = [
        Owned::random(nodes, 3, 1),
        Owned::heavy_tailed(nodes, 1e-6, 2),
        blocks(nodes, 8, 0.0, 3),
        blocks(nodes, 8, 1e-7, 4),
        opposed,
    ];
    for owned in models {
        // The callback comes once in 2²⁰ steps; all pairs would make 1700 calls.
        let calls = Cell::new(0);
        let count = |_| calls.replace(calls.get() + 1) < 100;
        let (ctx, mut links) = (Context::new().with_progress(&count), [Link::default(); 100]);
        let size = Model::missing_links_workspace(nodes, owned.rank(), 1);
        let found = in_memory(size, |ws| {
            owned.model().missing_links(None, &mut links, &ctx, ws)
        });
        assert_eq!(found, Ok(100), "{:?}", owned.values);
    }
}

#[test]
fn a_graph_of_another_size_is_refused() {
    let outcome = with_graph(4, &[(0, 1)], |graph| {
        in_memory(Model::missing_links_workspace(5, 1, 1), |ws| {
            Owned::random(5, 1, 0)
                .model()
                .missing_links(Some(graph), &mut [], &Context::new(), ws)
        })
    });
    assert!(matches!(outcome, Err(Error::InvalidArgument(_))));
}
