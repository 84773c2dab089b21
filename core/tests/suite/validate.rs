//! Validation, on networks that a low-rank model can give and on some that it cannot.

use crate::contexts::contexts;
use crate::model::support::*;
use crate::model::two_sided::*;
use lrgraphon_core::*;

/// The checks that object to a network's own fit. `truth` gives only the kind and the nodes.
fn objections(truth: &Model, seen: Seen, seed: u64) -> Vec<Check> {
    with_network(truth, &[seen], |network| {
        let (options, ctx) = (&Options::default(), &Context::new());
        in_memory(fit_network_workspace(network.shape(), options, 1), |ws| {
            let model = fit_network(network, options, ctx, ws).unwrap().model;
            in_memory(Draws::workspace(network.shape(), model.rank(), 1), |ws| {
                let draws = Draws::new(&model, &network.observations()[0], seed, ctx, ws).unwrap();
                let objecting = draws.comparisons().filter(Comparison::objects);
                objecting.map(|one| one.check()).collect()
            })
        })
    })
}

fn undirected(nodes: usize) -> Model<'static> {
    Model::new(nodes, &[], &[]).unwrap()
}

fn whole(edges: Edges) -> Seen {
    Seen(edges, vec![], vec![])
}

/// Each node is linked to the next `reach`, around a ring.
fn lattice(nodes: u32, reach: u32) -> Edges {
    (0..nodes)
        .flat_map(|i| (1..=reach).map(move |step| (i, (i + step) % nodes)))
        .collect()
}

const FAMILIES: usize = 12;

/// The objections to a draw from a low-rank graphon: the paper's seven, blocks, blocks with hubs,
/// a directed and a bipartite one, and the paper's fourth with a third of its pairs unobserved.
fn objections_to_draw(family: usize, nodes: usize, sparsity: f64, seed: u64) -> Vec<Check> {
    let paper = |id, seed| Drawn::from_paper(id, nodes, sparsity, seed).edges;
    let seen = match family {
        0..7 => whole(paper(family + 1, seed)),
        7 => {
            let block = |node: usize| (0..5).map(|k| f64::from(k == 4 || k == node % 4)).collect();
            let values = [0.7, 0.7, 0.7, 0.7, 0.1].map(|value| value * sparsity);
            whole(Owned::new(nodes, &values, block).sample(None, seed).edges)
        }
        8 => whole(
            Owned::heavy_tailed(nodes, 0.04 * sparsity, seed)
                .sample(None, seed)
                .edges,
        ),
        9 | 10 => {
            let mut truth = [TwoSided::directed, TwoSided::bipartite][family - 9](nodes, seed);
            truth
                .owned
                .values
                .iter_mut()
                .for_each(|value| *value *= sparsity);
            return objections(&truth.model(), whole(truth.draw(None, seed).0), seed);
        }
        _ => {
            let unobserved = Owned::new(nodes, &[1.0 / 3.0], |_| vec![1.0]).sample(None, !seed);
            Seen(paper(4, seed), unobserved.edges, vec![])
        }
    };
    objections(&undirected(nodes), seen, seed)
}

#[test]
fn draws_from_low_rank_graphons_are_seldom_objected_to() {
    let sizes = [(60, 1.0), (300, 0.1)];
    let all = (0..FAMILIES).flat_map(|family| sizes.map(|size| (family, size)));
    let found =
        all.map(|(family, (nodes, sparsity))| objections_to_draw(family, nodes, sparsity, 1));
    let objected: Vec<_> = found.filter(|checks| !checks.is_empty()).collect();
    assert!(objected.len() <= 3, "{objected:?}");
}

#[test]
fn a_complete_bipartite_graph_with_unobserved_pairs_is_not_objected_to() {
    // It is given as undirected, so the fit has to find that the sides have no edges within.
    for (rows, nodes) in [(8, 20), (20, 50), (60, 150), (5, 205)] {
        let across = (0..rows).flat_map(|i| (rows..nodes).map(move |j| (i, j)));
        let unobserved = Owned::new(nodes as usize, &[0.1], |_| vec![1.0]).sample(None, 1);
        let seen = Seen(across.collect(), unobserved.edges, vec![]);
        assert_eq!(objections(&undirected(nodes as usize), seen, 0), []);
    }
}

#[test]
fn a_model_with_the_triangles_of_chance_is_objected_to_where_there_are_none() {
    let across = (0..20).flat_map(|i| (20..50).map(move |j| (i, j)));
    let even = Owned::new(50, &[0.49], |_| vec![1.0]);
    with_network(&even.model(), &[whole(across.collect())], |network| {
        in_memory(Draws::workspace(network.shape(), 1, 1), |ws| {
            let seen = &network.observations()[0];
            let draws = Draws::new(&even.model(), seen, 0, &Context::new(), ws).unwrap();
            let mut objecting = draws.comparisons().filter(Comparison::objects);
            assert!(objecting.any(|one| one.check() == Check::Triangles));
        })
    });
}

#[test]
fn a_count_outside_all_draws_is_never_called_close() {
    // Arcs are returned a little more often than chance would have it.
    let (nodes, mut random, mut arcs) = (200, Random::new(1), Edges::new());
    for (i, j) in (0..nodes).flat_map(|i| (0..i).map(move |j| (i, j))) {
        let there = random.below(100) < 10;
        let back = random.below(100) < if there { 15 } else { 10 };
        arcs.extend(
            there
                .then_some((i, j))
                .into_iter()
                .chain(back.then_some((j, i))),
        );
    }
    let directed = undirected(nodes as usize).with_receiving(&[]).unwrap();
    let judge = |result: Validation| {
        let mut all = result.comparisons();
        let mutual = all.find(|one| one.check() == Check::MutualPairs).unwrap();
        assert!(mutual.worst().observed > mutual.worst().upper);
        assert!(mutual.lies_outside() && !mutual.objects());
        result.to_string()
    };
    let verdict = validated(&directed, &[whole(arcs)], &Context::new(), judge).unwrap();
    assert!(
        verdict.starts_with("The model fits, but not exactly"),
        "{verdict}"
    );
    assert!(verdict.contains("somewhat more mutual pairs") && !verdict.contains("close"));
}

#[test]
fn what_no_low_rank_model_gives_is_objected_to() {
    let found = objections(&undirected(1500), whole(lattice(1500, 2)), 0);
    assert_eq!(
        found,
        [Check::Degrees, Check::Triangles, Check::SharedPartners]
    );

    // Each column has a twin, with the same rows.
    let mut random = Random::new(1);
    let edges: Edges = (0..2000)
        .map(|_| (random.below(1000) as u32, random.below(1000) as u32))
        .collect();
    let sides: Vec<u8> = (0..3000).map(|node| u8::from(node >= 1000)).collect();
    let twins = edges
        .iter()
        .flat_map(|&(i, j)| [(i, 1000 + j), (i, 2000 + j)]);
    let bipartite = undirected(3000).with_sides(&sides).unwrap();
    assert!(objections(&bipartite, whole(twins.collect()), 0).contains(&Check::FourCycles));
}

#[test]
fn a_network_s_own_values_are_those_of_enumeration() {
    for case in TwoSided::both(30, 2) {
        let (model, seen) = (case.model(), whole(case.draw(None, 1).0));
        let arc = |i, j| seen.has(i, j) == Some(true);
        let linked = |i, j| arc(i, j) || arc(j, i);
        let shared = |i, j| (0..30).filter(|&k| linked(i, k) && linked(j, k)).count();
        let on_edges = || {
            pairs(30)
                .filter(|&(i, j)| linked(i, j))
                .map(|(i, j)| shared(i, j))
        };
        let degrees = |side: usize| -> Vec<usize> {
            let degree = |i| (0..30).filter(|&j| [arc(i, j), arc(j, i)][side]).count();
            (0..30).map(degree).filter(|&degree| degree > 0).collect()
        };
        let values = |check| match check {
            Check::OutDegrees | Check::RowDegrees => degrees(0),
            Check::InDegrees | Check::ColumnDegrees => degrees(1),
            Check::SharedPartners => on_edges().collect(),
            Check::Triangles => vec![on_edges().sum::<usize>() / 3],
            Check::MutualPairs => vec![pairs(30).filter(|&(i, j)| arc(i, j) && arc(j, i)).count()],
            _ => vec![
                pairs(30)
                    .map(|(i, j)| shared(i, j) * shared(i, j).saturating_sub(1))
                    .sum::<usize>()
                    / 4,
            ],
        };
        with_network(&model, std::slice::from_ref(&seen), |network| {
            in_memory(Draws::workspace(network.shape(), model.rank(), 1), |ws| {
                let draws = Draws::new(&model, &network.observations()[0], 0, &Context::new(), ws);
                for one in draws.unwrap().comparisons() {
                    let values = values(one.check());
                    for range in one.ranges() {
                        let reaching = values.iter().filter(|&&x| x >= range.at_least as usize);
                        let share = reaching.count() as f64 / values.len() as f64;
                        let wanted = if one.check().is_count() {
                            values[0] as f64
                        } else {
                            share
                        };
                        assert_eq!(range.observed, wanted, "{:?}", one.check());
                        assert!(
                            range.lower <= range.mean + 1e-12 && range.mean <= range.upper + 1e-12
                        );
                    }
                    assert!(!one.objects());
                }
            })
        });
    }
}

fn validated<R>(
    truth: &Model,
    seen: &[Seen],
    ctx: &Context,
    work: impl FnOnce(Validation) -> R,
) -> Result<R, Error> {
    with_network(truth, seen, |network| {
        let size = validate_workspace(network.shape(), &Options::default(), ctx.threads())?;
        in_memory(Ok(size), |ws| {
            validate(network, &Options::default(), ctx, ws).map(work)
        })
    })
}

#[test]
fn scores_on_two_blocks_have_their_closed_forms() {
    let (within, across) = (0.3, 0.02);
    let values = [(within + across) / 2.0, (within - across) / 2.0];
    let truth = Owned::new(400, &values, |node| vec![1.0, [1.0, -1.0][node % 2]]);
    let seen = [whole(truth.sample(None, 3).edges)];
    // The entropy of being a hidden edge, over the pairs that show none.
    let loss = |chances: &[f64]| {
        let shown: f64 = chances.iter().map(|p| 1.0 - 0.9 * p).sum();
        let lost = |p: &f64| [0.1 * p, 1.0 - p].map(|part| -part * (part / (1.0 - 0.9 * p)).ln());
        chances.iter().flat_map(lost).sum::<f64>() / shown
    };
    let best = 0.5 + 0.5 * (within / (within + across) - (1.0 - within) / (2.0 - within - across));
    let judge = |result: Validation| {
        assert!(result.fits() && result.to_string().starts_with("The model fits"));
        assert_eq!((result.rank(), result.folds(), result.draws()), (2, 1, 39));
        for &predictor in Predictor::ALL {
            let (auc, log_loss) = match predictor {
                Predictor::Degrees => (0.5, loss(&values[..1])),
                _ => (best, loss(&[within, across])),
            };
            let score = result.score(predictor).unwrap();
            assert_near(score.auc, auc, 0.035);
            assert_near(score.log_loss / log_loss, 1.0, 0.07);
            let edges = result.calibration(predictor).map(|point| point.edges);
            assert_eq!(edges.sum::<f64>(), result.hidden_edges() as f64);
        }
        for point in result.calibration(Predictor::Model) {
            assert_near(
                point.observed / point.predicted,
                1.0,
                0.1 + 3.0 / point.edges.sqrt(),
            );
        }
        format!("{result:?}")
    };
    let mut results = Vec::new();
    for ctx in [contexts().first().unwrap(), contexts().last().unwrap()] {
        results.push(validated(&truth.model(), &seen, ctx, judge).unwrap());
    }
    assert!(
        results[0] == results[1],
        "threads or kernels changed a result"
    );
}

#[test]
fn tiny_networks_get_a_verdict_or_a_reason() {
    let verdict = |nodes, seen: &[Seen]| {
        let result = validated(&undirected(nodes), seen, &Context::new(), |one| {
            one.to_string()
        });
        result.unwrap_or_else(|error| error.to_string())
    };
    assert!(verdict(2, &[whole(vec![(0, 1)])]).ends_with("to test predictions."));
    assert!(verdict(7, &[whole(lattice(7, 3))]).starts_with("The model fits"));
    assert!(verdict(5, &[whole(vec![])]).contains("no edges"));
    assert!(verdict(7, &[whole(lattice(7, 1)), whole(lattice(7, 2))]).contains("several networks"));
}
