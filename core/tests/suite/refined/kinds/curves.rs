//! Positions and graphons, against those that the networks were drawn from.

use super::{Nodes, Seen, sides};
use crate::support::{contexts, in_memory, uniforms};
use lrgraphon_core::*;
use std::f64::consts::{PI, TAU};

type Function = fn(f64, f64) -> f64;

const SIZE: usize = 400;
const PLAIN: Nodes = Nodes(Kind::Undirected, SIZE);
const GRID: usize = 40;

#[derive(Debug, PartialEq)]
struct Found {
    graphon: Vec<f64>,
    positions: Vec<f64>,
    errors: Vec<f64>,
    order: Vec<u32>,
    rank: usize,
    /// The root mean square errors of the probabilities, and of the graphon at the positions.
    misses: [f64; 2],
}

/// Evenly spread, so that the sample's graphon is the population's, and in no order.
fn position(node: usize) -> f64 {
    (node as f64 * 0.618_033_988_749_895 + 0.3) % 1.0
}

fn chance(f: Function) -> impl Fn(usize, usize) -> f64 + Copy {
    move |i, j| f(position(i), position(j))
}

fn decay(u: f64, v: f64) -> f64 {
    0.7 * (-2.5 * (u - v).abs()).exp()
}

fn ring(u: f64, v: f64) -> f64 {
    0.35 + 0.3 * (TAU * (u - v)).cos()
}

/// It is not symmetric, and no mirror leaves it alone.
fn skewed(u: f64, v: f64) -> f64 {
    0.1 + 0.5 * u * v * v + 0.3 * (1.0 - u) * (PI * v).sin()
}

fn find(nodes: Nodes, seen: &[Seen], f: Function, options: &Options, ctx: &Context) -> Found {
    let found = nodes.with_fit(seen, options, ctx, |fit| {
        let (model, mut grid) = (fit.model, vec![0.0; GRID * GRID]);
        in_memory(Graphon::workspace(nodes.1, model.rank(), 1), |ws| {
            let graphon = Graphon::new(&model, ctx, ws).unwrap();
            graphon.grid(GRID, &mut grid, ctx).unwrap();
            let miss = |value: &dyn Fn(usize, usize) -> f64| {
                let squares = nodes
                    .pairs()
                    .map(|(i, j)| (value(i, j) - chance(f)(i, j)).powi(2));
                (squares.sum::<f64>() / nodes.pairs().count() as f64).sqrt()
            };
            let receivers = fit.positions.len().saturating_sub(nodes.1);
            let at_positions = |i: usize, j: usize| match fit.positions {
                [] => 0.0,
                all => graphon.value(all[i], all[receivers + j]).unwrap(),
            };
            Found {
                graphon: grid,
                positions: fit.positions.to_vec(),
                errors: fit.position_errors.to_vec(),
                order: model.order().unwrap().to_vec(),
                rank: model.rank(),
                misses: [
                    miss(&|i, j| model.probability(i, j).unwrap()),
                    miss(&at_positions),
                ],
            }
        })
    });
    found.unwrap()
}

fn draw_and_find(nodes: Nodes, f: Function) -> Found {
    let seen = [nodes.draw(1, chance(f))];
    find(nodes, &seen, f, &Options::default(), &Context::new())
}

/// The root mean square difference from `f`, with each axis mirrored or not.
fn graphon_error(found: &Found, f: Function) -> f64 {
    let error = |mirrors: usize| {
        let at = |k: usize, bit: usize| {
            (k as f64 / (GRID - 1) as f64 - (mirrors >> bit & 1) as f64).abs()
        };
        let gaps = (0..GRID * GRID).map(|k| found.graphon[k] - f(at(k / GRID, 0), at(k % GRID, 1)));
        (gaps.map(|gap| gap * gap).sum::<f64>() / (GRID * GRID) as f64).sqrt()
    };
    (0..4).map(error).fold(f64::INFINITY, f64::min)
}

#[test]
fn smooth_graphons_come_out_whole() {
    let product: Function = |u, v| (0.2 + 0.7 * u) * (0.2 + 0.7 * v);
    // Least squares with r free components has the error √(2 r p (1 − p) / n).
    for (f, rank, most) in [
        (decay as Function, 4.0, 0.03),
        (ring, 3.0, 0.015),
        (product, 1.0, 0.008),
    ] {
        let (found, free) = (
            draw_and_find(PLAIN, f),
            f64::sqrt(2.0 * rank * 0.19 / SIZE as f64),
        );
        assert!(
            graphon_error(&found, f) < most,
            "{}",
            graphon_error(&found, f)
        );
        let share = if rank > 1.0 { 0.7 } else { 1.05 };
        assert!(
            found.misses.iter().all(|&miss| miss < share * free),
            "{:?}",
            found.misses
        );
        let along = found
            .order
            .iter()
            .map(|&node| found.positions[node as usize]);
        assert!(along.is_sorted());
    }
    assert_eq!(
        [ring, product].map(|f| draw_and_find(PLAIN, f).rank),
        [3, 1]
    );
}

#[test]
fn positions_are_as_far_out_as_their_errors_say() {
    let found = draw_and_find(PLAIN, decay);
    let square = |mirror: f64| {
        let score = |node: usize| {
            ((found.positions[node] - mirror).abs() - position(node)) / found.errors[node]
        };
        (0..SIZE).map(|node| score(node).powi(2)).sum::<f64>() / SIZE as f64
    };
    let square = square(0.0).min(square(1.0));
    assert!((0.7..1.3).contains(&square), "{square}");
    assert!(
        found
            .errors
            .iter()
            .all(|error| (0.005..0.1).contains(error))
    );
}

#[test]
fn both_axes_get_a_curve() {
    let (few, many) = (
        sides(3 * SIZE / 2, 3),
        sides(3 * SIZE / 2, 3)
            .iter()
            .map(|side| 1 - side)
            .collect::<Vec<_>>(),
    );
    for nodes in [
        Nodes(Kind::Directed, SIZE),
        Nodes(Kind::Bipartite(&few), few.len()),
        Nodes(Kind::Bipartite(&many), many.len()),
    ] {
        let found = draw_and_find(nodes, skewed);
        assert!(
            graphon_error(&found, skewed) < 0.02,
            "{}",
            graphon_error(&found, skewed)
        );
        assert!(
            found.misses.iter().all(|&miss| miss < 0.045),
            "{:?}",
            found.misses
        );
    }
}

#[test]
fn more_trials_place_the_nodes_better() {
    let whole = draw_and_find(PLAIN, decay);
    let partly = [Seen {
        unobserved: PLAIN.choose(7, |i, j| 0.25 * (i % 3 + j % 2) as f64),
        ..PLAIN.draw(1, chance(decay))
    }];
    let several: Vec<_> = (1..5).map(|seed| PLAIN.draw(seed, chance(decay))).collect();
    for (seen, trials) in [(&partly[..], 0.625f64), (&several, 4.0)] {
        let found = find(PLAIN, seen, decay, &Options::default(), &Context::new());
        let total = |found: &Found| found.errors.iter().sum::<f64>();
        for ratio in [
            total(&found) / total(&whole),
            found.misses[0] / whole.misses[0],
        ] {
            assert!(
                (0.8..1.3).contains(&(ratio * trials.sqrt())),
                "{trials}: {ratio}"
            );
        }
    }
}

#[test]
fn what_lies_on_no_curve_keeps_its_rows() {
    let others: [Function; 6] = [
        |_, _| 0.2,
        |u, v| if (u < 0.4) == (v < 0.4) { 0.3 } else { 0.1 },
        |u, v| {
            let pull = (0.3 + 3.0 * u % 1.0) * (0.3 + 3.0 * v % 1.0);
            pull * if (3.0 * u).floor() == (3.0 * v).floor() {
                0.2
            } else {
                0.04
            }
        },
        // A plane, whose second coordinate is the position's later digits.
        |u, v| {
            0.45 + 0.2 * (PI * u).cos() * (PI * v).cos()
                + 0.24 * (977.0 * u).cos() * (977.0 * v).cos()
        },
        |u, v| (0.01 / ((u + 0.002) * (v + 0.002)).sqrt()).min(1.0),
        // A smooth graphon, but for one hub.
        |u, v| {
            if [u, v].contains(&position(5)) {
                0.9
            } else {
                decay(u, v)
            }
        },
    ];
    for (case, f) in others.into_iter().enumerate() {
        assert!(
            draw_and_find(Nodes(Kind::Undirected, 2 * SIZE), f)
                .positions
                .is_empty(),
            "{case}"
        );
    }
}

#[test]
fn a_curve_gives_way_to_another_order_and_keeps_a_given_rank() {
    let seen = [PLAIN.draw(1, chance(decay))];
    let with = |rank, reference| {
        let mut options = Options::default();
        (options.rank, options.reference) = (rank, reference);
        find(PLAIN, &seen, decay, &options, &Context::new())
    };
    // The first component is an arch, so it folds the axis.
    assert!(with(None, Some(0)).positions.is_empty());
    assert_eq!([2, 20].map(|rank| with(Some(rank), None).rank), [2, 20]);
    assert_eq!(with(Some(4), None).positions.len(), SIZE);
}

#[test]
fn threads_and_kernels_change_no_bit_of_a_curve() {
    let seen = [PLAIN.draw(1, chance(ring))];
    let first = draw_and_find(PLAIN, ring);
    for ctx in contexts() {
        assert!(find(PLAIN, &seen, ring, &Options::default(), &ctx) == first);
    }
}

#[test]
fn small_smooth_networks_of_any_size_fit_their_workspace() {
    let mut uniform = uniforms(3);
    for size in (20..70).step_by(7) {
        let side = sides(2 * size, 2);
        for nodes in [
            Nodes(Kind::Undirected, size),
            Nodes(Kind::Directed, size),
            Nodes(Kind::Bipartite(&side), 2 * size),
        ] {
            let mut options = Options::default();
            options.max_rank = 2 + (6.0 * uniform()) as usize;
            let f: Function = |u, v| 0.95 * u * v;
            let found = find(
                nodes,
                &[nodes.draw(2, chance(f))],
                f,
                &options,
                &Context::new(),
            );
            assert!(
                found.misses[0] < 0.8 / (size as f64).sqrt()
                    && found.positions.iter().all(|u| (0.0..=1.0).contains(u))
            );
        }
    }
}
