//! Recovery of sparse block models, over seeds and over their parameters.

use super::refined;
use crate::support::*;
use lrgraphon_core::{Options, RANK_LIMIT};

/// Node i is in group i mod `groups`. A share `inside` of the edges stays within a group, and the
/// rest falls anywhere. Groups can be detected if `degree` × `inside`² is above 1.
#[derive(Clone, Copy, Debug)]
struct Planted {
    nodes: usize,
    groups: usize,
    degree: f64,
    inside: f64,
}

impl Planted {
    fn new(nodes: usize, groups: usize, degree: f64, inside: f64) -> Self {
        Self {
            nodes,
            groups,
            degree,
            inside,
        }
    }

    fn draw(self, seed: u64) -> Network {
        let mut uniform = uniforms(seed);
        let edges = (0..(self.nodes as f64 * self.degree / 2.0) as usize).map(|_| {
            let [i, j] = [0; 2].map(|_| (uniform() * self.nodes as f64) as usize);
            let within = j - j % self.groups + i % self.groups;
            (i, if uniform() < self.inside { within } else { j })
        });
        Network::new(self.nodes, edges)
    }

    fn chance(self, i: usize, j: usize) -> f64 {
        let within = f64::from(i % self.groups == j % self.groups) * self.groups as f64;
        let rate = self.degree / self.nodes as f64 * (self.inside * within + 1.0 - self.inside);
        1.0 - (-rate).exp()
    }

    /// The squared error of a fit over that of a constant, away from the first ten nodes.
    fn error(self, fitted: &Fitted) -> f64 {
        let (model, mut uniform) = (fitted.model(self.nodes), uniforms(99));
        let (mut ours, mut constant) = (0.0, 0.0);
        for _ in 0..20_000 {
            let [i, j] = [0; 2].map(|_| 10 + (uniform() * (self.nodes - 10) as f64) as usize);
            let weight = f64::from(i != j);
            ours += weight * (model.probability(i, j).unwrap() - self.chance(i, j)).powi(2);
            constant += weight * (self.degree / self.nodes as f64 - self.chance(i, j)).powi(2);
        }
        ours / constant
    }
}

fn unlimited(seed: u64) -> Options {
    let mut options = refined(None);
    (options.max_rank, options.seed) = (RANK_LIMIT, seed);
    options
}

#[test]
fn weak_communities_are_found_at_any_degree() {
    for seed in 0..3 {
        for (groups, degree) in [(2, 3.0), (2, 10.0), (3, 8.0), (2, 30.0)] {
            let planted = Planted::new(6000, groups, degree, (1.8 / degree).sqrt());
            let fitted = planted.draw(seed).fit(&unlimited(seed));
            let (rank, error) = (fitted.eigenvalues.len(), planted.error(&fitted));
            assert!(
                rank >= groups && error < 0.85,
                "{planted:?}, {seed}: {rank}, {error}"
            );
        }
    }
}

#[test]
fn hubs_of_any_degree_leave_the_communities_standing() {
    let planted = Planted::new(6000, 2, 10.0, 0.6);
    for (seed, degree) in (0..).zip([30, 100, 200, 300, 450, 700, 1500, 4000]) {
        let (mut network, mut uniform) = (planted.draw(seed), uniforms(seed + 50));
        let spokes = (0..10 * degree).map(|k| (k % 10, (uniform() * 6000.0) as usize));
        network.edges.extend(spokes);
        let fitted = network.fit(&unlimited(seed));
        let chance = |i, j| fitted.model(6000).probability(i, j).unwrap();
        let told_apart = (10..5998).filter(|&i| chance(i, i + 2) > chance(i, i + 1));
        let count = told_apart.count();
        assert!(count > 4800, "{degree}: {count}");
    }
}

#[test]
fn many_clear_communities_are_recovered_almost_exactly() {
    for (seed, groups) in (0..).zip([12, 33, 70]) {
        let planted = Planted::new(100 * groups, groups, 30.0, 0.8);
        let fitted = planted.draw(seed).fit(&unlimited(seed));
        let (rank, error) = (fitted.eigenvalues.len(), planted.error(&fitted));
        assert!(rank == groups && error < 0.02, "{groups}: {rank}, {error}");
    }
}

#[test]
fn the_true_rank_does_no_harm_when_it_is_given() {
    for (seed, inside) in (0..).zip([0.3, 0.45, 0.6]) {
        let planted = Planted::new(1500, 3, 20.0, inside);
        let network = planted.draw(seed);
        let [chosen, given] =
            [None, Some(3)].map(|rank| planted.error(&network.fit(&refined(rank))));
        assert!(given < 1.1 * chosen + 1e-3, "{inside}: {given}, {chosen}");
    }
}
