//! The E-step and the M-step against their equations in docs/methods.md, node by node.

use super::atoms::{Atoms, Field, Scalar};
use super::members::Members;
use super::posterior::{Chances, Posterior};
use super::tally::{Assignment, Tally};
use super::update::update;
use super::{Axes, Geometry};
use crate::numeric::linalg::{Panels, entry};
use crate::numeric::random::uniform_at;
use crate::{Context, Workspace};
use std::{vec, vec::Vec};

const NODES: usize = 90;
const ENDS: f64 = 2000.0;
const SIGNS: [f64; 3] = [1.0, 1.0, -1.0];
const GAINS: [f64; 3] = [0.0, 0.6, -0.8];
const SCALE: f64 = 0.3;
const WEIGHT: f64 = 0.022;
const CENTRES: [[f64; 3]; 3] = [[0.4, 0.2, 0.1], [0.5, -0.1, 0.15], [0.6, 0.05, -0.2]];

fn position(node: usize, k: usize) -> f64 {
    CENTRES[node % 3][k] + 0.4 * (f64::from(uniform_at(7, 3 * node + k)) - 0.5)
}

/// Runs `check` on the atoms that one M-step makes of the nodes' true labels.
fn after_one_step(check: impl FnOnce(&Atoms, &Geometry, &Panels, &mut Workspace)) {
    let (mut words, ctx) = (vec![0u64; 1 << 14], &Context::new());
    let ws = &mut Workspace::new(crate::numeric::kernels::cast(&mut words)).unwrap();
    let (mut axes, mut positions) = (Axes::of_activity(1, ws).unwrap(), Panels::new(NODES));
    let rows = positions.push(ws).unwrap();
    axes.count = 3;
    for k in 0..3 {
        (axes.signs[0].0[k], axes.gains[0].0[k]) = (SIGNS[k] as f32, GAINS[k] as f32);
        (0..NODES).for_each(|node| rows[node].0[k] = position(node, k) as f32);
    }
    let geometry = Geometry {
        axes: &axes,
        activity_weights: &[WEIGHT as f32; NODES],
        scales: &[SCALE as f32; NODES],
        exposures: Default::default(),
        exposure: NODES as f64,
        ends: ENDS,
    };
    let labels: Vec<_> = (0..NODES as u16).map(|node| node % 3).collect();
    let (mut atoms, members) = ([Atoms::take(3, 1, ws).unwrap()], Members::all(NODES));
    let labelled = Assignment::Labels(&labels);
    let tally = Tally::new(
        &positions, &geometry, &members, &atoms[0], labelled, ctx, ws,
    );
    update(&mut atoms, &[tally.unwrap()], &[geometry]);
    check(&atoms[0], &geometry, &positions, ws);
}

fn field(atoms: &Atoms, atom: usize, field: Field, k: usize) -> f64 {
    entry(atoms.get(atom, field), k).into()
}

#[test]
fn the_m_step_gives_mean_positions_and_the_noise_of_independent_links() {
    let total = |term: &dyn Fn(usize) -> f64| (0..NODES).map(term).sum::<f64>();
    let centre = |atom: usize, k| total(&|j| f64::from(j % 3 == atom) * position(j, k)) / 30.0;
    let pull = |j, k: usize| f64::from(k == 0) * WEIGHT + GAINS[k] * SCALE * SCALE * position(j, k);
    after_one_step(|atoms, _, _, _| {
        for (atom, k) in (0..9).map(|at| (at / 3, at % 3)) {
            let p = |j: usize| -> f64 {
                (0..3)
                    .map(|k| SIGNS[k] * centre(atom, k) * centre(j % 3, k))
                    .sum()
            };
            let covariance = |a, b| total(&|j| p(j) * (1.0 - p(j)) * pull(j, a) * pull(j, b));
            let mean = |k| total(&|j| p(j) * pull(j, k));
            let slope = centre(atom, k) / centre(atom, 0) + covariance(k, 0) / covariance(0, 0)
                - mean(k) / mean(0);
            let noise = match k {
                0 => covariance(0, 0),
                _ => {
                    covariance(k, k) - 2.0 * slope * covariance(k, 0)
                        + slope * slope * covariance(0, 0)
                }
            };
            for (which, wanted) in [
                (Field::Centre, centre(atom, k)),
                (Field::Slope, slope),
                (Field::Noise, noise),
            ] {
                let found = field(atoms, atom, which, k);
                assert!(
                    (found / wanted - 1.0).abs() < 1e-3,
                    "{found} is not {wanted}"
                );
            }
        }
    });
}

#[test]
fn the_e_step_gives_the_chances_of_bayes_rule() {
    after_one_step(|atoms, geometry, positions, ws| {
        let (posterior, links) = (Posterior::new(atoms, geometry, ws).unwrap(), ENDS.sqrt());
        let mut doubtful = 0;
        for node in 0..NODES {
            let (activity, degree) = (position(node, 0), links * position(node, 0));
            let likelihood = |atom: usize| {
                let (of, scalar) = (
                    |which, k| field(atoms, atom, which, k),
                    |which| f64::from(atoms.scalar(atom, which)),
                );
                let mean = links * of(Field::Centre, 0);
                let dispersion = scalar(Scalar::Spread) * ENDS / mean;
                let half_deviance = degree * (degree / mean).ln() - degree + mean;
                let direction = |k: usize| {
                    let centre = of(Field::Centre, k)
                        + of(Field::Slope, k) * (activity - of(Field::Centre, 0));
                    let variance = of(Field::Noise, k) * degree / mean;
                    (-(position(node, k) - centre).powi(2) / (2.0 * variance)).exp()
                        / variance.sqrt()
                };
                let of_degree = (-half_deviance / dispersion).exp() / dispersion.sqrt();
                scalar(Scalar::Mass) * of_degree * direction(1) * direction(2)
            };
            let (wanted, mut found) = ([0, 1, 2].map(likelihood), [0.0; 3]);
            let row = &positions.panels()[0][node..=node];
            posterior.for_each_likely(row, 1.0, &mut Chances::new(), |atom, chance, _| {
                found[atom] = f64::from(chance)
            });
            for atom in 0..3 {
                assert!((found[atom] - wanted[atom] / wanted.iter().sum::<f64>()).abs() < 1e-3);
            }
            doubtful += usize::from(found.iter().all(|&chance| chance < 0.95));
        }
        assert!(doubtful > 3, "{doubtful}");
    });
}
