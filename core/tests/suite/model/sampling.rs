use super::support::*;
use lrgraphon_core::*;
use std::collections::HashSet;

/// Checks that a sum of independent indicators is within five standard deviations of its mean.
#[track_caller]
fn assert_plausible(count: usize, chances: impl Iterator<Item = f64>) {
    let (mean, variance) = chances.fold((0.0, 0.0), |(m, v), p| (m + p, v + p * (1.0 - p)));
    let slack = if variance > 0.0 { 2.0 } else { 0.0 };
    assert_near(count as f64, mean, 5.0 * f64::sqrt(variance) + slack);
}

#[test]
fn each_pair_comes_up_with_its_own_probability() {
    let constant = |nodes| Owned::new(nodes, &[0.1], |_| vec![1.0]);
    for owned in [
        Owned::random(40, 3, 1),
        Owned::random(30, 41, 1),
        Owned::heavy_tailed(45, 0.01, 2),
        constant(8),
        constant(9),
    ] {
        let (nodes, draws) = (owned.nodes(), 1500);
        let mut counts = vec![0; nodes * nodes];
        for (i, j) in (0..draws).flat_map(|seed| owned.sample(None, seed).edges) {
            counts[i as usize * nodes + j as usize] += 1;
        }
        let (mut chi_squared, mut freedom) = (0.0, 0.0);
        for (i, j) in pairs(nodes) {
            let (p, count) = (owned.link(i, j), counts[i * nodes + j]);
            assert_plausible(count, (0..draws).map(|_| p));
            if (0.01..0.99).contains(&p) {
                chi_squared +=
                    (count as f64 - p * draws as f64).powi(2) / (draws as f64 * p * (1.0 - p));
                freedom += 1.0;
            }
        }
        assert_near(chi_squared, freedom, 4.0 * f64::sqrt(2.0 * freedom));
    }
}

#[test]
fn a_sparse_heavy_tailed_graph_is_simple_and_has_the_right_degrees() {
    let owned = Owned::heavy_tailed(3000, 1e-3, 3);
    let drawn = owned.sample(None, 9);
    assert!(drawn.edges.iter().all(|(i, j)| i < j));
    assert_eq!(
        drawn.edges.iter().collect::<HashSet<_>>().len(),
        drawn.edges.len()
    );
    assert_plausible(
        drawn.edges.len(),
        pairs(3000).map(|(i, j)| owned.link(i, j)),
    );
    assert_near(drawn.expected_edges / owned.expected_edges(), 1.0, 0.05);
    with_graph(3000, &drawn.edges, |graph| {
        for (i, &degree) in graph.degrees().iter().enumerate() {
            assert_plausible(
                degree as usize,
                (0..3000).filter(|&j| j != i).map(|j| owned.link(i, j)),
            );
        }
    });
    assert_eq!(drawn, owned.sample(None, 9));
    assert_ne!(drawn.edges, owned.sample(None, 10).edges);
}

/// Checks the edges between each two fifths of the axis, and that positions are uniform.
fn assert_follows(drawn: &Drawn, value: impl Fn(f64, f64) -> f64) {
    let (u, nodes) = (&drawn.positions, drawn.positions.len());
    let fifth = |i: usize| (5.0 * u[i]) as usize;
    let mut cells = vec![(0, Vec::new()); 25];
    pairs(nodes).for_each(|(i, j)| cells[5 * fifth(i) + fifth(j)].1.push(value(u[i], u[j])));
    drawn
        .edges
        .iter()
        .for_each(|&(i, j)| cells[5 * fifth(i as usize) + fifth(j as usize)].0 += 1);
    cells
        .into_iter()
        .for_each(|(count, chances)| assert_plausible(count, chances.into_iter()));
    for k in 0..5 {
        assert_plausible(
            (0..nodes).filter(|&i| fifth(i) == k).count(),
            (0..nodes).map(|_| 0.2),
        );
    }
}

#[test]
fn the_paper_s_graphons_are_followed_at_any_sparsity() {
    for (id, sparsity) in (1..=7).flat_map(|id| [(id, 1.0), (id, 0.03), (id, 0.0)]) {
        let graphon = PaperGraphon::new(id).unwrap();
        let drawn = Drawn::from_paper(id, 700, sparsity, id as u64);
        assert_follows(&drawn, |u, v| sparsity * graphon.value(u, v).unwrap());
    }
}

#[test]
fn new_nodes_take_the_components_at_their_positions() {
    let owned = Owned::random(7, 3, 6);
    let node = |u: f64| owned.order[(7.0 * u) as usize] as usize;
    assert_follows(&owned.sample(Some(900), 1), |u, v| {
        owned.link(node(u), node(v))
    });
    let own = owned.sample(None, 1).positions;
    assert_eq!(own[owned.order[2] as usize], 3.0 / 8.0);
}

#[test]
fn a_large_sparse_graph_has_the_closed_form_density() {
    // Graphon 6 has mean 0.05 + 0.15 · 0.4² + 0.25 · 0.6², and there are 2e10 pairs.
    let edges = Drawn::from_paper(6, 200_000, 1e-4, 1).edges.len();
    assert_near(edges as f64 / (0.164 * 1e-4 * 2e10), 1.0, 0.01);
}

#[test]
fn bad_arguments_and_a_refusing_visitor_give_errors() {
    let (graphon, ctx) = (PaperGraphon::new(1).unwrap(), Context::new());
    in_memory(Sampler::workspace(50, 1, 1), |ws| {
        for sparsity in [-0.1, 1.5, f64::NAN] {
            assert!(Sampler::from_paper_graphon(graphon, 50, sparsity, 0, &ctx, ws).is_err());
        }
        let sampler = Sampler::from_paper_graphon(graphon, 50, 1.0, 0, &ctx, ws).unwrap();
        assert_eq!(
            sampler.for_each_edge(&ctx, |_, _| false),
            Err(Error::Cancelled)
        );
    });
    assert_eq!(
        Sampler::workspace(usize::MAX, 1, 1),
        Err(Error::SizeOverflow)
    );
}
