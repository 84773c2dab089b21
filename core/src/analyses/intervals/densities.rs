//! Intervals for motif densities. The network's own densities are unbiased at any rank; the model
//! says how much each node and each link moves them.

use crate::model::fitted::{clamp, unclamped};
use crate::model::summary::mean_row;
use crate::numeric::linalg::{add_multiple, sum_over};
use crate::numeric::runtime::Need;
use crate::{Error, Model, Motifs, Workspace};
use core::array;
use libm::sqrt;

/// The share of a correction for shrinking that is taken as its own standard error.
pub(super) const CORRECTION_ERROR: f64 = 0.5;
/// The fields of [`Motifs`], in their order.
pub(super) const MOTIFS: usize = 7;
const TWO_STAR: usize = 1;
pub(super) const TRIANGLE: usize = 3;
pub(super) const TRANSITIVITY: usize = 6;
/// Each motif's nodes and symmetries. Transitivity counts triangles.
const SHAPES: [(u32, f64); MOTIFS] = [
    (2, 2.0),
    (3, 2.0),
    (4, 6.0),
    (3, 6.0),
    (4, 8.0),
    (5, 10.0),
    (3, 6.0),
];

pub(super) type ByMotif = [f64; MOTIFS];

/// The derivatives of the model's densities.
pub(super) struct Influence<'a> {
    pub(super) model: &'a Model<'a>,
    pub(super) mean_row: &'a [f64],
    /// The share of all nodes that each links to.
    pub(super) degrees: &'a [f64],
    /// The means of the components times the degree, and times its square.
    by_degree: [&'a [f64]; 2],
    /// The densities before the clamp.
    densities: ByMotif,
}

impl<'a> Influence<'a> {
    pub(super) fn need(nodes: usize, rank: usize) -> Need {
        Need::new()
            .of::<f64>(nodes)
            .of::<f64>(rank)
            .table::<f64>(2, rank)
    }

    pub(super) fn new<'w: 'a>(model: &'a Model<'a>, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        let (mean, degrees) = (mean_row(model, ws)?, ws.take::<f64>(model.nodes())?);
        let (once, twice) = ws.filled(2 * model.rank(), 0.0)?.split_at_mut(model.rank());
        let nodes = model.nodes() as f64;
        for (node, degree) in degrees.iter_mut().enumerate() {
            *degree = unclamped(model.eigenvalues(), model.row(node), mean);
            add_multiple(once, *degree / nodes, model.row(node));
            add_multiple(twice, *degree * *degree / nodes, model.row(node));
        }
        let mut influence = Self {
            model,
            mean_row: mean,
            degrees,
            by_degree: [once, twice],
            densities: [0.0; MOTIFS],
        };
        let means = influence.mean(|_, effect| effect);
        let mut densities: ByMotif = array::from_fn(|m| means[m] / f64::from(SHAPES[m].0));
        densities[TRANSITIVITY] = ratio(densities[TRIANGLE], densities[TWO_STAR]);
        influence.densities = densities;
        Ok(influence)
    }

    /// For each motif, the mean over the nodes of a `term` of their effect.
    fn mean(&self, term: impl Fn(usize, f64) -> f64) -> ByMotif {
        let mut sums = [0.0; MOTIFS];
        for node in 0..self.degrees.len() {
            for (m, effect) in self.of_node(node).into_iter().enumerate() {
                sums[m] += term(m, effect) / self.degrees.len() as f64;
            }
        }
        sums
    }

    /// The density of the copies that hold `node`, summed over the places that it can have in them.
    fn of_node(&self, node: usize) -> ByMotif {
        let (values, row, d) = (
            self.model.eigenvalues(),
            self.model.row(node),
            self.degrees[node],
        );
        let [once, twice] = self.by_degree.map(|mean| unclamped(values, row, mean));
        let walks = |steps| sum_over([values, row], |[value, x]| power(value, steps) * x * x);
        let stars = [2.0 * d, d * d + 2.0 * once, d * d * d + 3.0 * twice];
        self.with_transitivity(stars, [3.0 * walks(3), 4.0 * walks(4), 5.0 * walks(5)])
    }

    /// n² times the slope of each density in the cell (i, j), its mirror moving along.
    #[inline(always)]
    pub(super) fn of_pair(&self, i: usize, j: usize) -> ByMotif {
        let rows = [
            self.model.eigenvalues(),
            self.model.row(i),
            self.model.row(j),
        ];
        let walks = |steps| sum_over(rows, |[value, a, b]| power(value, steps) * a * b);
        let (a, b) = (self.degrees[i], self.degrees[j]);
        let stars = [1.0, a + b, 1.5 * (a * a + b * b)];
        self.with_transitivity(stars, [3.0 * walks(2), 4.0 * walks(3), 5.0 * walks(4)])
    }

    #[inline(always)]
    fn with_transitivity(&self, [a, b, c]: [f64; 3], [d, e, f]: [f64; 3]) -> ByMotif {
        let slope = ratio(
            d - self.densities[TRANSITIVITY] * b,
            self.densities[TWO_STAR],
        );
        [a, b, c, d, e, f, slope]
    }

    /// The variances of the estimated densities, from the draw of the nodes and from the noise of
    /// the links. Where the network has more of a motif than the model, they grow in proportion.
    pub(super) fn variances(
        &self,
        observed: &ByMotif,
        link_noise: &[f64],
        corrections: &ByMotif,
    ) -> ByMotif {
        let (nodes, means) = (self.degrees.len() as f64, self.mean(|_, effect| effect));
        let spreads = self.mean(|m, effect| (effect - means[m]) * (effect - means[m]));
        let steps = steps(observed, nodes);
        array::from_fn(|m| {
            let scale = ratio(observed[m], self.densities[m]).max(1.0);
            let first_order = spreads[m] / nodes + 2.0 * link_noise[m] / power(nodes, 4);
            // Copies that are rare vary as a Poisson count does. For edges that is the first order.
            let counting = if m == 0 { 0.0 } else { observed[m] * steps[m] };
            scale * scale * first_order
                + counting * (1.0 - observed[m])
                + power(CORRECTION_ERROR * corrections[m], 2)
        })
    }
}

/// What one more copy of each motif would add to its density.
fn steps(observed: &ByMotif, nodes: f64) -> ByMotif {
    let mut steps = SHAPES.map(|(size, symmetries)| {
        let ways: f64 = (0..size).map(|k| (nodes - f64::from(k)).max(0.0)).product();
        (symmetries / ways).min(1.0)
    });
    steps[TRANSITIVITY] = (steps[TRANSITIVITY] / observed[TWO_STAR]).min(1.0);
    steps
}

/// The lower and the upper bounds. They are even on the scale of the root, as suits counts, and the
/// upper starts from one more copy, so that a count of none has room.
pub(super) fn bounds(
    observed: &Motifs,
    variances: &ByMotif,
    nodes: usize,
    reach: f64,
) -> [Motifs; 2] {
    let (densities, sampled) = (observed.values(), observed.sampled);
    let steps = steps(&densities, nodes as f64);
    [-1.0, 1.0].map(|side: f64| {
        let [
            edge,
            two_star,
            three_star,
            triangle,
            four_cycle,
            five_cycle,
            transitivity,
        ] = array::from_fn(|m| {
            let (density, step) = (densities[m], steps[m]);
            let spread = if density > 0.0 {
                variances[m] / density
            } else {
                step
            };
            let root = sqrt(density + step * side.max(0.0)) + side * reach * sqrt(spread) / 2.0;
            clamp(root * root.abs())
        });
        Motifs {
            edge,
            two_star,
            three_star,
            triangle,
            four_cycle,
            five_cycle,
            transitivity,
            sampled,
        }
    })
}

#[inline(always)]
pub(super) fn power(x: f64, exponent: u32) -> f64 {
    (0..exponent).fold(1.0, |product, _| product * x)
}

#[inline(always)]
fn ratio(above: f64, below: f64) -> f64 {
    if below > 0.0 { above / below } else { 0.0 }
}
