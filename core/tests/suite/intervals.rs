//! Intervals against closed forms, and how often they hold the truth.

use crate::degenerate::degenerate;
use crate::support::{self, assert_close, blocks, contexts, in_memory, uniforms};
use lrgraphon_core::*;

const POSITIONS: [f64; 5] = [0.1, 0.3, 0.5, 0.7, 0.9];

#[derive(Debug, PartialEq)]
struct Bounds {
    eigenvalues: Vec<[f64; 2]>,
    motifs: Vec<[f64; 2]>,
    /// Of each even node with the next.
    pairs: Vec<[f64; 2]>,
    band: Option<Vec<[f64; 2]>>,
    warnings: Warnings,
}

fn bound(
    model: &Model,
    graph: Option<&Graph>,
    options: &IntervalOptions,
    ctx: &Context,
) -> Result<Bounds, Error> {
    let (nodes, rank, threads) = (model.nodes(), model.rank(), ctx.threads());
    let (from, to): (Vec<u32>, Vec<u32>) =
        (0..nodes as u32 / 2).map(|k| (2 * k, 2 * k + 1)).unzip();
    let (mut pairs, mut band) = (
        vec![[0.0; 2]; from.len()],
        vec![[0.0; 2]; POSITIONS.len() * rank],
    );
    in_memory(
        Model::probability_intervals_workspace(rank, threads),
        |ws| model.probability_intervals(&from, &to, options, &mut pairs, ctx, ws),
    )?;
    let has_band = in_memory(
        Model::component_band_workspace(nodes, rank, threads),
        |ws| {
            model
                .component_band(&POSITIONS, options, &mut band, ctx, ws)
                .is_ok()
        },
    );
    let shape = graph.map_or(Shape::new(nodes, 0), Graph::shape);
    in_memory(Intervals::workspace(shape, rank, threads), |ws| {
        let found = Intervals::new(model, graph, options, ctx, ws)?;
        let [lower, upper] = found.motifs.map(Motifs::values);
        Ok(Bounds {
            eigenvalues: found.eigenvalues.to_vec(),
            motifs: lower.into_iter().zip(upper).map(Into::into).collect(),
            pairs,
            band: has_band.then_some(band),
            warnings: found.warnings,
        })
    })
}

fn at_level(level: f64) -> IntervalOptions {
    let mut options = IntervalOptions::default();
    options.level = level;
    options
}

/// At 90%, with the graph and without it.
fn fit_and_bound(network: &support::Network, ctx: &Context) -> [Bounds; 2] {
    network.as_graph(|graph| {
        let (options, mut asked) = (Options::default(), at_level(0.9));
        in_memory(
            fit_workspace(graph.shape(), &options, ctx.threads()),
            |ws| {
                let fit = fit(graph, &options, ctx, ws).unwrap();
                asked.warnings = fit.report.warnings;
                [Some(graph), None].map(|graph| bound(&fit.model, graph, &asked, ctx).unwrap())
            },
        )
    })
}

fn holds(&[lower, upper]: &[f64; 2], truth: f64) -> f64 {
    f64::from(lower <= truth && truth <= upper)
}

#[test]
fn intervals_hold_the_truth_about_as_often_as_their_level_says() {
    const NODES: usize = 200;
    const DRAWS: u64 = 150;
    // The graphon g(u) g(v) for g = 0.2 + 0.6 u, whose moments are integrals of polynomials.
    let g = |u: f64| 0.2 + 0.6 * u;
    let [m1, m2, m3] = [2, 3, 4].map(|k| (0.8f64.powi(k) - 0.2f64.powi(k)) / (0.6 * f64::from(k)));
    let cycles = [3, 4, 5].map(|length| m2.powi(length));
    let motifs = [
        m1 * m1,
        m1 * m1 * m2,
        m1.powi(3) * m3,
        cycles[0],
        cycles[1],
        cycles[2],
        (m2 / m1).powi(2),
    ];
    let mut held = [[0.0; 10]; 2];
    for seed in 0..DRAWS {
        let mut uniform = uniforms(1000 + seed);
        let pulls: Vec<_> = (0..NODES).map(|_| g(uniform())).collect();
        let network = support::Network::random(NODES, seed, |i, j| pulls[i] * pulls[j]);
        for (held, bounds) in held
            .iter_mut()
            .zip(fit_and_bound(&network, &Context::new()))
        {
            (0..7).for_each(|m| held[m] += holds(&bounds.motifs[m], motifs[m]));
            held[7] += holds(&bounds.eigenvalues[0], m2);
            for (range, pair) in bounds.pairs.iter().zip(pulls.chunks(2)) {
                held[8] += holds(range, pair[0] * pair[1]) / (NODES / 2) as f64;
            }
            for (range, u) in bounds.band.unwrap().iter().zip(POSITIONS) {
                held[9] += holds(range, g(u) / m2.sqrt()) / POSITIONS.len() as f64;
            }
        }
    }
    let shares = held.map(|row| row.map(|count| count / DRAWS as f64));
    assert!(
        shares
            .as_flattened()
            .iter()
            .all(|share| (0.82..0.98).contains(share)),
        "{shares:?}"
    );
}

/// The share of pairs that are held, and their intervals' mean width, over some draws.
fn pairs_held(graphon: impl Fn(f64, f64) -> f64) -> [f64; 2] {
    let (nodes, draws, mut totals) = (400, 8, [0.0; 2]);
    for seed in 0..draws {
        let positions: Vec<_> = std::iter::repeat_with(uniforms(50 + seed))
            .take(nodes)
            .collect();
        let chance = |i: usize, j: usize| graphon(positions[i], positions[j]);
        let [bounds, _] = fit_and_bound(
            &support::Network::random(nodes, seed, chance),
            &Context::new(),
        );
        for (k, range) in bounds.pairs.iter().enumerate() {
            totals[0] += holds(range, chance(2 * k, 2 * k + 1));
            totals[1] += range[1] - range[0];
        }
    }
    totals.map(|total| total / (draws as usize * nodes / 2) as f64)
}

#[test]
fn pairs_allow_for_faint_components_and_stay_narrow_in_clear_blocks() {
    let cores = |u: f64, v: f64| usize::from(u < 0.2) + usize::from(v < 0.2);
    let faint_core = pairs_held(|u, v| [0.1, 0.26, 0.55][cores(u, v)]);
    let decay = pairs_held(|u, v| 0.7 * (-2.5 * (u - v).abs()).exp());
    let clear = pairs_held(|u, v| [0.4, 0.05, 0.6][cores(u, v)]);
    for [held, _] in [faint_core, decay, clear] {
        assert!(held > 0.83, "{faint_core:?} {decay:?} {clear:?}");
    }
    // A row of its own would give about 0.13.
    assert!(clear[1] < 0.02, "{clear:?}");
}

#[test]
fn the_band_holds_at_a_mean_degree_of_ten() {
    let (nodes, draws) = (400, 30);
    for slope in [0.4, 1.6] {
        let g = |u: f64| 1.0 + slope * (u - 0.5);
        let (size, mut held) = ((1.0 + slope * slope / 12.0).sqrt(), 0.0);
        for seed in 0..draws {
            let pulls: Vec<_> = std::iter::repeat_with(uniforms(90 + seed))
                .take(nodes)
                .map(g)
                .collect();
            let network = support::Network::random(nodes, seed, |i, j| pulls[i] * pulls[j] / 40.0);
            let [bounds, _] = fit_and_bound(&network, &Context::new());
            let band = bounds.band.unwrap();
            let first = band
                .iter()
                .step_by(band.len() / POSITIONS.len())
                .zip(POSITIONS);
            held += first
                .map(|(range, u)| holds(range, g(u) / size))
                .sum::<f64>();
        }
        let share = held / (draws as usize * POSITIONS.len()) as f64;
        assert!(share >= 0.8, "{slope}: {share}");
    }
}

#[test]
fn a_constant_graphon_has_the_binomial_interval() {
    let (ones, p, pairs) = ([1.0; 400], 0.3, 400.0 * 399.0 / 2.0);
    let model = Model::new(400, &[0.3], &ones).unwrap().smoothed(true);
    for networks in [1, 4] {
        let mut options = IntervalOptions::default();
        options.networks = networks;
        let bounds = bound(&model, None, &options, &Context::new()).unwrap();
        let width = 2.0 * 1.96 * (p * (1.0 - p) / pairs / networks as f64).sqrt();
        let widths = [bounds.eigenvalues[0], bounds.motifs[0], bounds.pairs[0]].map(|[a, b]| b - a);
        assert_close(&widths, &[width; 3], 0.02);
    }
}

#[test]
fn contradicted_assumptions_are_named() {
    let warnings = |network| {
        let [with_graph, _] = fit_and_bound(&network, &Context::new());
        with_graph.warnings
    };
    let two = support::Network::random(400, 1, blocks([150, 400], [[0.5, 0.1], [0.1, 0.4]]));
    assert_eq!(warnings(two), Warnings::default());
    let equal = support::Network::random(400, 1, |i, j| if i % 4 == j % 4 { 0.4 } else { 0.05 });
    assert!(warnings(equal).contains(Warning::TiedEigenvalues));
    let teams = support::Network::random(900, 1, |i, j| if i / 3 == j / 3 { 1.0 } else { 0.004 });
    assert!(warnings(teams).contains(Warning::UnexplainedTriangles));
    let hubs = support::Network::random(400, 1, |i, _| if i < 3 { 0.9 } else { 0.01 });
    assert!(warnings(hubs).contains(Warning::DominantNodes));

    let thin = support::Network::random(400, 1, |_, _| 0.015);
    assert!(warnings(thin).contains(Warning::FewLinks));
    let near = |i: usize, j: usize| if i.abs_diff(j) < 12 { 0.5 } else { 0.02 };
    assert!(warnings(support::Network::random(400, 1, near)).contains(Warning::FaintComponents));

    let (model, mut options) = (
        Model::new(40, &[0.3], &[1.0; 40]).unwrap(),
        IntervalOptions::default(),
    );
    let capped = 1 << Warning::RankCapped as u32;
    options.warnings = Warnings::from_bits(capped | 1 << Warning::UnusedOptions as u32);
    assert_eq!(
        bound(&model, None, &options, &Context::new())
            .unwrap()
            .warnings
            .bits(),
        capped
    );
}

#[test]
fn bad_levels_and_other_kinds_are_refused() {
    let (model, ctx) = (Model::new(2, &[0.3], &[1.0; 2]).unwrap(), &Context::new());
    for level in [0.0, 1.0, 95.0, f64::NAN] {
        assert!(bound(&model, None, &at_level(level), ctx).is_err());
    }
    assert!(bound(&model, None, &at_level(0.5), ctx).is_ok());
    let directed = model.with_receiving(&[1.0; 2]).unwrap();
    assert!(bound(&directed, None, &at_level(0.5), ctx).is_err());
}

#[test]
fn degenerate_networks_have_finite_bounds_in_order() {
    for (name, network) in degenerate()
        .into_iter()
        .filter(|(_, network)| network.nodes <= 600)
    {
        for bounds in fit_and_bound(&network, &Context::new()) {
            let all = [
                bounds.eigenvalues,
                bounds.motifs,
                bounds.pairs,
                bounds.band.unwrap_or_default(),
            ];
            let is_sound = |&[a, b]: &[f64; 2]| a.is_finite() && b.is_finite() && a <= b;
            assert!(all.iter().flatten().all(is_sound), "{name}: {all:?}");
        }
    }
}

#[test]
fn neither_threads_nor_kernels_change_a_bit() {
    let network = support::Network::random(300, 1, blocks([100, 300], [[0.5, 0.1], [0.1, 0.3]]));
    let all: Vec<_> = contexts()
        .iter()
        .map(|ctx| fit_and_bound(&network, ctx))
        .collect();
    assert!(all.iter().all(|bounds| *bounds == all[0]));
}
