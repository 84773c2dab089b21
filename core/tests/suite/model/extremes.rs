use super::support::*;
use lrgraphon_core::*;

fn assert_everything_is_in_range(owned: &Owned, seed: u64) {
    let nodes = owned.nodes();
    let (motifs, links) = (owned.motif_densities(), owned.missing_links(None, 20));
    assert_eq!(links.len(), pairs(nodes).take(20).count());
    let mut chances = [owned.heat_map(9), owned.grid(9), densities(motifs).to_vec()].concat();
    chances.extend(
        links
            .iter()
            .map(|link| link.probability)
            .chain([motifs.transitivity]),
    );
    chances.push(owned.expected_edges() / pairs(nodes).count().max(1) as f64);
    assert!(chances.iter().all(|p| (0.0..=1.0).contains(p)), "{owned:?}");
    let placed = owned
        .place(&[vec![], (0..nodes as u32).step_by(2).collect()])
        .unwrap();
    assert!(placed.iter().all(|x| x.is_finite()), "{owned:?}");
    for new_nodes in [None, Some(0), Some(1), Some(70)] {
        let drawn = owned.sample(new_nodes, seed);
        assert!(drawn.expected_edges.is_finite());
        assert!(
            drawn
                .edges
                .iter()
                .all(|&(i, j)| i < j && (j as usize) < drawn.positions.len())
        );
    }
}

#[test]
fn empty_tiny_and_absurd_models_give_finite_answers() {
    let sizes = [
        0.0,
        5e-324,
        1e-200,
        1e-9,
        1.0,
        3.0,
        1e9,
        1e150,
        1e200,
        f64::MAX,
    ];
    for seed in 0..400 {
        let mut random = Random::new(seed);
        let (nodes, rank) = (
            [0, 1, 2, 7, 60][seed as usize % 5],
            [0, 1, 2, 3, 32, 45][random.below(6)],
        );
        let palette = [(); 3].map(|()| sizes[random.below(sizes.len())]);
        let mut numbers = || {
            (0..rank)
                .map(|_| palette[random.below(3)] * [1.0, -1.0][random.below(2)])
                .collect()
        };
        let values: Vec<f64> = numbers();
        let mut owned = Owned::new(nodes, &values, |_| numbers());
        owned.smoothed = seed % 2 == 0;
        assert_everything_is_in_range(&owned, seed);
    }
}

#[test]
fn large_models_without_any_edge_are_quickly_found_empty() {
    for (values, size) in [
        (&[][..], 0.0),
        (&[-1.0], 1.0),
        (&[1.0, -1.0], 1.0),
        (&[1.0, -1.0], 1e300),
    ] {
        let owned = Owned::new(300_000, values, |_| vec![size; values.len()]);
        assert_eq!(owned.sample(None, 0).edges, []);
        assert_eq!(owned.expected_edges(), 0.0);
        assert_eq!(densities(owned.motif_densities()), [0.0; 6]);
        let last = owned.missing_links(None, 3)[2];
        assert_eq!((last.from, last.to, last.probability), (0, 3, 0.0));
    }
}

#[test]
fn sampling_that_would_never_end_is_refused() {
    let mut random = Random::new(1);
    let owned = Owned::new(200_000, &[1.0, -1.0], |_| vec![1e6 * random.uniform(); 2]);
    in_memory(Sampler::workspace(200_000, 2, 1), |ws| {
        let sampler = Sampler::from_model(&owned.model(), None, 0, &Context::new(), ws);
        assert!(matches!(sampler, Err(Error::InvalidArgument(_))));
    });
}
