use super::support::*;

/// Homomorphism densities from dense products of the clamped matrix.
fn by_dense_products(owned: &Owned) -> [f64; 6] {
    let n = owned.nodes();
    let matrix: Vec<_> = (0..n * n)
        .map(|at| owned.link(at / n, at % n) / n as f64)
        .collect();
    let times_matrix = |left: &[f64]| {
        let mut product = vec![0.0; n * n];
        for (at, factor) in left.iter().enumerate() {
            let (sums, source) = (&mut product[at / n * n..][..n], &matrix[at % n * n..]);
            sums.iter_mut()
                .zip(source)
                .for_each(|(sum, x)| *sum += factor * x);
        }
        product
    };
    let square = times_matrix(&matrix);
    let cube = times_matrix(&square);
    let trace = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum();
    let star = |arms| {
        matrix
            .chunks(n)
            .map(|row| row.iter().sum::<f64>().powi(arms))
            .sum::<f64>()
            / n as f64
    };
    [
        star(1),
        star(2),
        star(3),
        trace(&matrix, &square),
        trace(&matrix, &cube),
        trace(&square, &cube),
    ]
}

#[track_caller]
fn assert_ratios_near_one(found: [f64; 6], expected: [f64; 6], tolerance: f64) {
    found
        .into_iter()
        .zip(expected)
        .for_each(|(a, b)| assert_near(a / b, 1.0, tolerance));
}

#[test]
fn two_equal_blocks_have_their_closed_forms_at_any_size() {
    for (nodes, second) in [(2, 0.1), (50_000, -0.1f64)] {
        let motifs = Owned::new(nodes, &[0.2, second], |node| {
            vec![1.0, [1.0, -1.0][node % 2]]
        })
        .motif_densities();
        let cycle = |length| 0.2f64.powi(length) + second.powi(length);
        assert_ratios_near_one(
            densities(motifs),
            [0.2, 0.04, 0.008, cycle(3), cycle(4), cycle(5)],
            1e-9,
        );
        assert_near(motifs.transitivity, cycle(3) / 0.04, 1e-9);
        assert!(!motifs.sampled);
    }
}

#[test]
fn the_clamp_is_exact_on_small_models() {
    for owned in [
        Owned::random(101, 5, 1),
        Owned::random(90, 70, 1),
        Owned::heavy_tailed(130, 0.02, 2),
    ] {
        assert_ratios_near_one(
            densities(owned.motif_densities()),
            by_dense_products(&owned),
            1e-10,
        );
    }
}

#[test]
fn the_clamp_is_estimated_closely_on_large_models() {
    // Repeating every node leaves the graphon, and so its densities, as they were.
    for small in [Owned::random(200, 5, 3), Owned::heavy_tailed(300, 0.01, 4)] {
        let mut random = Random::new(5);
        let mut large = Owned::new(100 * small.nodes(), &small.values, |node| {
            small.row(node / 100).to_vec()
        });
        (1..large.nodes()).for_each(|at| large.order.swap(at, random.below(at + 1)));
        assert!(large.motif_densities().sampled);
        assert_ratios_near_one(
            densities(large.motif_densities()),
            by_dense_products(&small),
            0.04,
        );
    }
}

/// The share of arrangements of distinct nodes in which every edge of `motif` is present.
fn by_enumeration(nodes: u32, edges: &[(u32, u32)], motif: &[(usize, usize)]) -> f64 {
    let size = motif.iter().map(|edge| edge.1).max().unwrap() + 1;
    let (mut arrangements, mut present) = (0.0, 0.0);
    for code in 0..nodes.pow(size as u32) {
        let at = |k: usize| code / nodes.pow(k as u32) % nodes;
        if pairs(size).all(|(a, b)| at(a) != at(b)) {
            let linked =
                |&(a, b): &(usize, usize)| edges.contains(&(at(a).min(at(b)), at(a).max(at(b))));
            arrangements += 1.0;
            present += f64::from(motif.iter().all(linked));
        }
    }
    present / f64::max(arrangements, 1.0)
}

#[test]
fn observed_densities_are_those_of_enumeration() {
    let shapes: [&[_]; 6] = [
        &[(0, 1)],
        &[(0, 1), (0, 2)],
        &[(0, 1), (0, 2), (0, 3)],
        &[(0, 1), (1, 2), (0, 2)],
        &[(0, 1), (1, 2), (2, 3), (0, 3)],
        &[(0, 1), (1, 2), (2, 3), (3, 4), (0, 4)],
    ];
    for nodes in 0..12 {
        let edges = Drawn::from_paper(2, nodes, 1.0, 1).edges;
        let (motifs, expected) = (
            observed_motifs(nodes, &edges),
            shapes.map(|shape| by_enumeration(nodes as u32, &edges, shape)),
        );
        densities(motifs)
            .into_iter()
            .zip(expected)
            .for_each(|(a, b)| assert_near(a, b, 1e-12));
        assert_near(motifs.transitivity * expected[1], expected[3], 1e-12);
        assert!(!motifs.sampled);
    }
}
