use super::support::*;
use lrgraphon_core::*;

#[test]
fn rows_pairs_and_placed_rows_follow_the_formula() {
    let owned = Owned::random(400, 43, 1);
    let (model, mut rows, mut one) = (owned.model(), vec![0.0; 390 * 400], vec![0.0; 400]);
    model
        .probability_rows(10, &mut rows, &Context::new())
        .unwrap();
    for (i, row) in (10..).zip(rows.chunks(400)) {
        model.probabilities_from(owned.row(i), &mut one).unwrap();
        for j in 0..400 {
            assert_near(one[j], owned.link(i, j), 1e-14);
            assert_eq!(row[j], if i == j { 0.0 } else { one[j] });
            assert_eq!(model.probability(j, i), Some(row[j]));
            assert_eq!(
                model.probability_between(owned.row(j), owned.row(i)),
                Ok(one[j])
            );
        }
    }
}

#[test]
fn wrong_sizes_are_refused() {
    let (owned, ctx) = (Owned::random(5, 2, 1), Context::new());
    let (model, mut out) = (owned.model(), [7.0; 10]);
    assert!(model.probability_rows(4, &mut out, &ctx).is_err());
    assert!(model.probability_rows(usize::MAX, &mut out, &ctx).is_err());
    assert!(model.probability_rows(0, &mut out[..7], &ctx).is_err());
    assert!(model.probabilities_from(&[1.0], &mut out).is_err());
    assert!(
        model
            .probabilities_from(&[1.0, f64::NAN], &mut out)
            .is_err()
    );
    assert_eq!(model.heat_map(4, &mut out, &ctx), Err(Error::ShortBuffer));
    assert_eq!(
        model.heat_map(usize::MAX, &mut out, &ctx),
        Err(Error::SizeOverflow)
    );
    assert_eq!(out, [7.0; 10]);
}

#[test]
fn expected_edges_are_the_sum_over_pairs() {
    let positive = Owned::new(6000, &[0.1], |node| vec![1.0 + (node % 7) as f64 / 7.0]);
    let cases = [
        (Owned::random(300, 3, 2), 1e-12),
        (Owned::random(300, RANK_LIMIT, 2), 1e-12),
        (Owned::random(5000, 40, 3), 5e-3),
        (positive, 1e-9),
        (Owned::random(7000, 3, 3), 2e-3),
        (Owned::heavy_tailed(9000, 1e-3, 4), 1e-2),
    ];
    for (owned, tolerance) in cases {
        let sum: f64 = pairs(owned.nodes()).map(|(i, j)| owned.link(i, j)).sum();
        assert_near(owned.expected_edges() / sum, 1.0, tolerance);
    }
}

/// The mean of `value` over distinct ordered nodes in each cell.
fn binned(owned: &Owned, size: usize, value: impl Fn(usize, usize) -> f64) -> Vec<f64> {
    let run = |cell: usize| {
        let start = cell * owned.nodes() / size;
        &owned.order[start..((cell + 1) * owned.nodes() / size).max(start + 1)]
    };
    let mean = |cell: usize| {
        let (down, across) = (run(cell / size), run(cell % size));
        let all = down
            .iter()
            .flat_map(|&i| across.iter().map(move |&j| (i as usize, j as usize)));
        let values: Vec<_> = all
            .filter(|(i, j)| i != j || down.len() == 1)
            .map(|(i, j)| value(i, j))
            .collect();
        values.iter().sum::<f64>() / values.len() as f64
    };
    (0..size * size).map(mean).collect()
}

#[test]
fn heat_maps_average_runs_of_ordered_nodes() {
    let owned = Owned::random(50, 37, 5);
    with_graph(50, &owned.sample(None, 1).edges, |graph| {
        for size in [0, 1, 7, 33, 50, 51, 128] {
            let mut observed = vec![f64::NAN; size * size];
            in_memory(Model::observed_heat_map_workspace(50, 1), |ws| {
                owned
                    .model()
                    .observed_heat_map(graph, size, &mut observed, &Context::new(), ws)
                    .unwrap();
            });
            let found = [owned.heat_map(size), observed].concat();
            let expected = [
                binned(&owned, size, |i, j| owned.link(i, j)),
                binned(&owned, size, |i, j| f64::from(graph.has_edge(i, j))),
            ];
            found
                .iter()
                .zip(expected.concat())
                .for_each(|(&a, b)| assert_near(a, b, 1e-12));
        }
    });
}

#[test]
fn a_large_heat_map_is_thinned_without_bias() {
    let owned = Owned::new(300_000, &[1.0], |node| vec![node as f64 / 3e5]);
    for (cell, value) in owned.heat_map(10).into_iter().enumerate() {
        let middle = |k: usize| (k as f64 + 0.5) / 10.0;
        assert_near(value, middle(cell / 10) * middle(cell % 10), 1e-4);
    }
}
