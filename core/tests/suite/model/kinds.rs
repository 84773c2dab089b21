//! Every use of a directed or bipartite model, against its matrix of probabilities.

use super::support::*;
use super::two_sided::*;
use lrgraphon_core::*;

/// Two draws, of which one has unobserved pairs and the other absent nodes.
fn partly_seen(case: &TwoSided) -> [Seen; 2] {
    let draw = |seed| case.draw(None, seed).0;
    let unobserved = draw(3).into_iter().step_by(3).collect();
    [
        Seen(draw(1), unobserved, vec![]),
        Seen(draw(2), vec![], vec![0, 5]),
    ]
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), x| (sum + x, count + 1.0));
    sum / count
}

#[test]
fn predictions_follow_the_formula_and_are_zero_within_a_side() {
    for case in TwoSided::both(50, 1) {
        let (model, mut wanted, mut found) = (case.model(), [0.0; 2500], [f64::NAN; 2500]);
        for (i, j) in case.pairs() {
            wanted[i * 50 + j] = case.link(i, j);
            if model.kind() != Kind::Directed {
                wanted[j * 50 + i] = case.link(i, j);
            }
        }
        model
            .probability_rows(0, &mut found, &Context::new())
            .unwrap();
        for (at, (&found, wanted)) in found.iter().zip(wanted).enumerate() {
            assert_near(found, wanted, 1e-14 * wanted.ceil());
            assert_eq!(model.probability(at / 50, at % 50), Some(found));
        }
    }
}

#[test]
fn expected_edges_are_the_sum_over_pairs() {
    let large = [TwoSided::directed(4200, 2), TwoSided::bipartite(6300, 2)];
    for (cases, tolerance) in [(TwoSided::both(60, 2), 1e-12), (large, 0.003)] {
        for case in cases {
            let (model, columns) = (case.model(), case.axis(1));
            let row = |i| {
                columns
                    .iter()
                    .filter(|&&j| j != i)
                    .map(|&j| case.link(i, j))
                    .sum::<f64>()
            };
            let size = Model::expected_edges_workspace(model.nodes(), model.rank(), 1);
            let found = in_memory(size, |ws| model.expected_edges(&Context::new(), ws)).unwrap();
            assert_near(
                found / case.axis(0).into_iter().map(row).sum::<f64>(),
                1.0,
                tolerance,
            );
        }
    }
}

#[test]
fn missing_links_are_the_likeliest_pairs_that_no_observation_links() {
    for (nodes, count) in [(12, 1000), (400, 300), (1500, 40)] {
        for mut case in TwoSided::both(nodes, 3) {
            // Few edges keep the test quick, and no probability reaches 1.
            case.owned
                .values
                .iter_mut()
                .for_each(|value| *value *= 2.0 / nodes as f64);
            let (model, seen) = (case.model(), partly_seen(&case));
            with_network(&model, &seen, |network| {
                let mut links = vec![Link::default(); count];
                let size = Model::missing_links_workspace(nodes, model.rank(), 1);
                let found = in_memory(size, |ws| {
                    model.network_missing_links(network, &mut links, &Context::new(), ws)
                });
                let open = case
                    .pairs()
                    .into_iter()
                    .filter(|&(i, j)| !network.has_edge(i, j));
                let mut wanted: Vec<_> = open
                    .map(|(i, j)| (-model.probability(i, j).unwrap(), i, j))
                    .collect();
                wanted.sort_unstable_by(|a, b| a.partial_cmp(b).unwrap());
                wanted.truncate(count);
                let listed = links[..found.unwrap()].iter();
                let listed =
                    listed.map(|link| (-link.probability, link.from as usize, link.to as usize));
                assert_eq!(listed.collect::<Vec<_>>(), wanted);
            });
        }
    }
}

#[test]
fn a_new_node_is_placed_where_its_links_came_from() {
    let cases = TwoSided::both(900, 4).map(TwoSided::never_clamped);
    for (case, side) in cases.iter().flat_map(|case| [(case, 0), (case, 1)]) {
        let (model, partners, mut random) = (case.model(), case.axis(1 - side), Random::new(5));
        let link = |own, other| [case.link(own, other), case.link(other, own)][side];
        let (own, mut offsets, mut links) = (&case.axis(side)[..20], vec![0], Vec::new());
        for &node in own {
            let linked = partners
                .iter()
                .filter(|&&other| random.uniform() < link(node, other));
            links.extend(linked.map(|&other| other as u32));
            offsets.push(links.len());
        }
        let (mut rows, mut line) = (vec![f64::NAN; own.len() * model.rank()], [f64::NAN; 900]);
        in_memory(Model::place_nodes_workspace(900, model.rank(), 1), |ws| {
            model.place_on_side(side as u8, &offsets, &links, &mut rows, &Context::new(), ws)
        })
        .unwrap();
        let errors = own
            .iter()
            .zip(rows.chunks(model.rank()))
            .map(|(&node, row)| {
                model
                    .probabilities_on_side(side as u8, row, &mut line)
                    .unwrap();
                assert!((0..900).all(|other| line[other] == 0.0 || partners.contains(&other)));
                mean(
                    partners
                        .iter()
                        .map(|&other| (line[other] - link(node, other)).powi(2)),
                )
            });
        // Least squares alone would have this error, were every variance at its greatest.
        assert!(mean(errors) < 0.25 * 3.0 / partners.len() as f64);
    }
}

#[test]
fn the_graphon_passes_through_the_nodes_of_each_axis() {
    for case in TwoSided::both(20, 6) {
        let (rows, columns) = (case.axis(0), case.axis(1));
        let at = |place: usize, axis: &[usize]| (place + 1) as f64 / (axis.len() + 1) as f64;
        case.with_graphon(|graphon| {
            for (a, b) in (0..rows.len()).flat_map(|a| (0..columns.len()).map(move |b| (a, b))) {
                let value = graphon.value(at(a, &rows), at(b, &columns)).unwrap();
                assert_near(value, case.link(rows[a], columns[b]), 1e-12);
            }
        });
    }
}

#[test]
fn heat_maps_average_runs_of_rows_and_columns() {
    for case in TwoSided::both(36, 9) {
        let (model, seen, ctx) = (case.model(), partly_seen(&case), &Context::new());
        let (mut fitted, mut observed) = ([f64::NAN; 12], [f64::NAN; 12]);
        model.rectangular_heat_map(3, 4, &mut fitted, ctx).unwrap();
        with_network(&model, &seen, |network| {
            in_memory(
                Model::network_heat_map_workspace(network.shape(), 4, 1),
                |ws| {
                    model
                        .network_heat_map(network, [3, 4], &mut observed, ctx, ws)
                        .unwrap()
                },
            )
        });
        let (rows, columns) = (case.axis(0), case.axis(1));
        for cell in 0..12 {
            let down = rows.chunks(rows.len() / 3).nth(cell / 4).unwrap();
            let across = columns.chunks(columns.len() / 4).nth(cell % 4).unwrap();
            let mut pairs = case.pairs();
            pairs.retain(|(i, j)| down.contains(i) && across.contains(j));
            assert_near(
                fitted[cell],
                mean(pairs.iter().map(|&(i, j)| case.link(i, j))),
                1e-12,
            );
            let told = seen
                .iter()
                .flat_map(|one| pairs.iter().filter_map(|&(i, j)| one.has(i, j)));
            assert_near(observed[cell], mean(told.map(f64::from)), 1e-12);
        }
    }
}

#[test]
fn each_pair_is_drawn_with_its_own_probability_and_no_other_ever() {
    const DRAWS: u64 = 400;
    for case in TwoSided::both(40, 10) {
        let mut counts = [0.0; 1600];
        for (i, j) in (0..DRAWS).flat_map(|seed| case.draw(None, seed).0) {
            counts[(40 * i + j) as usize] += 1.0 / DRAWS as f64;
        }
        for (i, j) in case.pairs() {
            let (p, share) = (case.link(i, j), std::mem::take(&mut counts[40 * i + j]));
            assert_near(
                share,
                p,
                4.5 * (p * (1.0 - p) / DRAWS as f64).sqrt() + 0.005,
            );
        }
        assert_eq!(counts, [0.0; 1600]);
    }
}

#[test]
fn new_nodes_fill_both_sides_in_proportion() {
    let case = TwoSided::bipartite(30, 11);
    let (edges, sides) = case.draw(Some(1200), 1);
    assert_eq!(sides, [vec![0; 400], vec![1; 800]].concat());
    assert!(edges.iter().all(|&(i, j)| i < 400 && j >= 400));
    assert_near(
        edges.len() as f64 / 320_000.0 / case.motifs().edge,
        1.0,
        0.1,
    );
}

fn listed(motifs: TwoSidedMotifs) -> [f64; 5] {
    let TwoSidedMotifs {
        edge,
        row_two_star,
        column_two_star,
        four_cycle,
        ..
    } = motifs;
    let mutual = motifs.reciprocity.map_or(0.0, |share| share * edge);
    [edge, row_two_star, column_two_star, four_cycle, mutual]
}

#[test]
fn a_model_s_motifs_are_those_of_its_matrix() {
    let large = [TwoSided::directed(800, 12), TwoSided::bipartite(1200, 12)];
    for (cases, tolerance) in [(TwoSided::both(45, 12), 1e-10), (large, 0.01)] {
        for case in cases {
            let (rows, columns) = (case.axis(0), case.axis(1));
            let line = |&i: &usize| columns.iter().map(|&j| case.link(i, j)).collect();
            let matrix: Vec<Vec<f64>> = rows.iter().map(line).collect();
            let degrees = || matrix.iter().map(|row| mean(row.iter().copied()));
            let shared = |a: &[f64], b: &[f64]| mean(a.iter().zip(b).map(|(x, y)| x * y));
            let twos = || {
                matrix
                    .iter()
                    .flat_map(|a| matrix.iter().map(move |b| (a, b)))
            };
            let returned =
                |&i: &usize| mean(rows.iter().map(|&j| case.link(i, j) * case.link(j, i)));
            let wanted = [
                mean(degrees()),
                mean(degrees().map(|degree| degree * degree)),
                mean((0..columns.len()).map(|j| mean(matrix.iter().map(|row| row[j])).powi(2))),
                mean(twos().map(|(a, b)| shared(a, b).powi(2))),
                mean(rows.iter().map(returned)) * f64::from(case.sides.is_empty()),
            ];
            crate::support::assert_close(&listed(case.motifs()), &wanted, tolerance);
        }
    }
}

#[test]
fn a_network_s_motifs_are_those_of_enumeration() {
    for case in TwoSided::both(13, 13) {
        let mut seen = partly_seen(&case);
        seen[0].1.clear();
        let found = with_network(&case.model(), &seen, |network| {
            in_memory(
                Network::motif_densities_workspace(network.shape(), 1),
                |ws| network.two_sided_motifs(0, &Context::new(), ws).unwrap(),
            )
        });
        // Each motif as its arcs among rows 0 and 1 and columns 2 and 3.
        let motifs: [&[(usize, usize)]; 5] = [
            &[(0, 2)],
            &[(0, 2), (0, 3)],
            &[(0, 2), (1, 2)],
            &[(0, 2), (0, 3), (1, 2), (1, 3)],
            &[(0, 2), (2, 0)],
        ];
        let axes = [0, 0, 1, 1].map(|side| case.axis(side));
        let wanted = motifs.map(|arcs| {
            let is_used = |end: usize| arcs.iter().any(|&(a, b)| a == end || b == end);
            let mut places = vec![Vec::new()];
            for (end, axis) in axes.iter().enumerate() {
                let choices = if is_used(end) {
                    axis.clone()
                } else {
                    vec![100 + end]
                };
                let longer = |place: &Vec<usize>| -> Vec<_> {
                    let free = choices.iter().filter(|node| !place.contains(node));
                    free.map(|&node| [place.clone(), vec![node]].concat())
                        .collect()
                };
                places = places.iter().flat_map(longer).collect();
            }
            let has = |one: &Seen, place: &[usize]| {
                arcs.iter().try_fold(true, |all, &(a, b)| {
                    Some(all & one.has(place[a], place[b])?)
                })
            };
            let told = seen
                .iter()
                .flat_map(|one| places.iter().filter_map(move |place| has(one, place)));
            mean(told.map(f64::from))
        });
        assert!(wanted[3] > 0.0);
        crate::support::assert_close(&listed(found), &wanted, 1e-12);
    }
}

#[test]
fn a_model_with_an_empty_side_has_finite_results() {
    for nodes in [0, 1] {
        for case in TwoSided::both(nodes, 14) {
            let mut cells = [f64::NAN; 4];
            case.model()
                .heat_map(2, &mut cells, &Context::new())
                .unwrap();
            assert!(
                cells
                    .iter()
                    .chain(&listed(case.motifs()))
                    .all(|x| x.is_finite())
            );
            case.with_graphon(|graphon| assert!(graphon.value(0.2, 0.9).unwrap().is_finite()));
            assert!(case.draw(None, 1).0.is_empty());
            assert!(case.draw(Some(5), 1).0.iter().all(|(i, j)| i != j));
        }
    }
}
