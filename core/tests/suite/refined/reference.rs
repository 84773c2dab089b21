//! The equations of docs/methods.md on dense matrices, as plainly as they can be written.

use crate::support::Network;

type Matrix = Vec<Vec<f64>>;

pub fn each(nodes: usize, value: impl FnMut(usize) -> f64) -> Vec<f64> {
    (0..nodes).map(value).collect()
}

pub fn sum(nodes: usize, term: impl FnMut(usize) -> f64) -> f64 {
    (0..nodes).map(term).sum()
}

pub struct Component {
    pub value: f64,
    pub edge: f64,
    pub threshold: f64,
    raw: f64,
    vector: Vec<f64>,
}

impl Component {
    fn shrunk(&self) -> f64 {
        let above = |bound: f64| (self.value.powi(2) - bound * bound).max(0.0);
        above(self.edge).min(2.0 * above(self.threshold)).sqrt()
    }
}

pub struct Reference {
    degrees: Vec<f64>,
    pub activities: Vec<f64>,
    scales: Vec<f64>,
    energies: Vec<f64>,
    pub first_value: f64,
    /// Those that pass their thresholds, largest in size first.
    pub components: Vec<Component>,
}

impl Reference {
    pub fn new(network: &Network) -> Self {
        let (n, lists) = (network.nodes, network.lists());
        let times = |x: &[f64]| each(n, |i| lists[i].iter().map(|&j| x[j]).sum());
        let degrees = times(&vec![1.0; n]);

        let weights = each(n, |i| 1.0 / (1.0 - (degrees[i] / n as f64).min(0.5)));
        let pulled = times(&weights);
        let total = sum(n, |i| weights[i] * pulled[i]);
        let activities = each(n, |i| pulled[i] / total.sqrt());

        let scales = scales(&degrees, times);
        let squares = times(&each(n, |i| scales[i].powi(2)));
        let cell = |i: usize, j: usize| {
            let link = f64::from(lists[i].contains(&j));
            scales[i] * (link - activities[i] * activities[j]) * scales[j]
        };
        let pairs = eigenpairs((0..n).map(|i| each(n, |j| cell(i, j))).collect());
        let component = |(raw, vector)| Component {
            value: raw,
            edge: 1.0,
            threshold: 1.0,
            raw,
            vector,
        };
        let mut reference = Self {
            first_value: sum(n, |i| (scales[i] * activities[i]).powi(2)),
            energies: each(n, |i| scales[i].powi(2) * squares[i]),
            components: pairs.into_iter().map(component).collect(),
            degrees,
            activities,
            scales,
        };
        (0..40).for_each(|_| reference.judge());
        reference.components.retain(|c| c.shrunk() > 0.0);
        (reference.components).sort_by(|a, b| b.value.abs().total_cmp(&a.value.abs()));
        reference
    }

    /// One step towards the values and thresholds that agree with each other.
    fn judge(&mut self) {
        let (n, energies) = (self.degrees.len(), &self.energies);
        let cells = each(n, |i| self.scales[i].powi(2));
        let first = each(n, |i| cells[i] * self.activities[i].powi(2));
        let all = |i: usize, weight: fn(&Component) -> f64| -> f64 {
            let terms = self.components.iter();
            terms.map(|c| weight(c) * c.vector[i].powi(2)).sum()
        };
        let diagonal = each(n, |i| {
            (first[i] + all(i, |c| c.shrunk() * c.value.signum())).clamp(0.0, cells[i])
        });
        let explained = each(n, |i| {
            first[i] * self.first_value + all(i, |c| c.shrunk().powi(2))
        });
        let edge = |share: f64| (1.0 + 1.5 / (n as f64).powf(2.0 / 3.0)) * share.max(0.01).sqrt();
        let left = each(n, |i| (energies[i] - explained[i]).max(0.0));
        let typical = edge(sum(n, |i| left[i].powi(2) / energies[i]) / sum(n, |i| left[i]));
        for c in &mut self.components {
            let under = |x: &[f64]| sum(n, |i| c.vector[i].powi(2) * x[i]);
            c.value = c.raw + under(&diagonal);
            c.edge = edge(1.0 - under(&explained) / under(energies));
            c.threshold = c.edge.max(typical).max(2.0 * under(&cells));
        }
    }

    /// What the components add to θ θᵀ where no mixture is trusted.
    pub fn shrunk_components(&self) -> Matrix {
        let n = self.degrees.len();
        let weight = |c: &Component| {
            let per_link = sum(n, |i| {
                c.vector[i].powi(2) * self.energies[i] / self.degrees[i]
            });
            let signal = (c.value.abs() + c.shrunk()) / 2.0;
            let overlap = c.shrunk() / signal;
            let reliability = (overlap * (1.0 + 4.0 * per_link * c.edge.powi(2)).sqrt()).min(1.0);
            c.value.signum() * signal / overlap * reliability.powi(2)
        };
        let weights: Vec<_> = self.components.iter().map(weight).collect();
        let cell = |i: usize, j: usize| {
            let terms = self.components.iter().zip(&weights);
            let scaled: f64 = terms.map(|(c, w)| w * c.vector[i] * c.vector[j]).sum();
            scaled / (self.scales[i] * self.scales[j])
        };
        (0..n).map(|i| each(n, |j| cell(i, j))).collect()
    }
}

/// Where a rising function of a positive number passes 0.
fn root(function: impl Fn(f64) -> f64) -> f64 {
    let (mut low, mut high) = (1e-4f64, 1e4f64);
    for _ in 0..30 {
        let middle = (low * high).sqrt();
        *(if function(middle) < 0.0 {
            &mut low
        } else {
            &mut high
        }) = middle;
    }
    low
}

/// The diagonal of S, for a graph in which every node has a link.
fn scales(degrees: &[f64], times: impl Fn(&[f64]) -> Vec<f64>) -> Vec<f64> {
    let n = degrees.len();
    let mean = sum(n, |i| degrees[i]) / n as f64;
    let dampings = each(n, |i| mean / (mean + degrees[i]));
    let around = times(&dampings);
    // The w² for which (w / (1 − w²))² is the strength times the node's coupling.
    let square = |strength: f64, i: usize| {
        let entry = (strength * dampings[i] * around[i] / degrees[i]).sqrt();
        (((1.0 + 4.0 * entry * entry).sqrt() - 1.0) / (2.0 * entry)).powi(2)
    };
    let strength = root(|strength| {
        sum(n, |i| {
            let (d, square) = (degrees[i], square(strength, i));
            d * (d - 1.0) * square * square - d * square
        })
    });
    each(n, |i| {
        let reaction = square(strength, i) / (1.0 - square(strength, i));
        (strength.sqrt() * dampings[i] / (1.0 + degrees[i] * reaction)).sqrt()
    })
}

/// By Jacobi's rotations.
fn eigenpairs(mut a: Matrix) -> Vec<(f64, Vec<f64>)> {
    let n = a.len();
    let mut vectors: Matrix = (0..n).map(|i| each(n, |j| f64::from(i == j))).collect();
    let pairs = (0..n).flat_map(|q| (0..q).map(move |p| (p, q)));
    for (p, q) in std::iter::repeat_n(pairs, 8).flatten() {
        if a[p][q].abs() < 1e-12 {
            continue;
        }
        let (sin, cos) = ((2.0 * a[p][q] / (a[q][q] - a[p][p])).atan() / 2.0).sin_cos();
        let turn = |x: f64, y: f64| (cos * x - sin * y, sin * x + cos * y);
        for k in 0..n {
            (a[p][k], a[q][k]) = turn(a[p][k], a[q][k]);
            (vectors[p][k], vectors[q][k]) = turn(vectors[p][k], vectors[q][k]);
        }
        for row in &mut a {
            (row[p], row[q]) = turn(row[p], row[q]);
        }
    }
    (0..n).map(|k| a[k][k]).zip(vectors).collect()
}
