//! The size that noise alone gives an eigenvalue, and what is left of a component that passes it.

use super::scaling::Scaling;
use crate::estimate::operator::facing;
use crate::estimate::spectral::Subspace;
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::kernels::record;
use crate::numeric::linalg::ZERO_ROW;
use crate::numeric::runtime::{List, Need, sum_need};
use crate::{Context, Error, Workspace};
use libm::{cbrt, hypot, sqrt, sqrtf};

/// The largest eigenvalue of noise, over its limit, is 1 + W / (2 n^⅔) for W of the Tracy–Widom
/// law. W passes 3 about once in 600 draws.
const TRACY_WIDOM: f64 = 3.0;
/// Noise is taken to keep at least this share of the variance. It bounds the range of the
/// eigenvalues that the search must part, and shrinks a noiseless component by under 1%.
const LEAST_NOISE: f64 = 1e-2;
/// The edge and the components depend on each other, and settle geometrically.
const MOST_STEPS: usize = 8;
const TOLERANCE: f64 = 3e-3;
/// A threshold above the edge ceases to shrink a component from √2 times itself.
const TAPER: f64 = 2.0;
/// The sums that each vector needs.
const SUMS: usize = 5;

record! {
    /// An eigenvector of the scaled residual, beside the noise where it lies.
    #[derive(Default)]
    pub(super) struct Component {
        /// The eigenvalue, had the adjacency the diagonal that the model gives it.
        pub(super) value: f64,
        /// Where the spectrum of the noise ends, were it everywhere as it is under this vector.
        pub(super) edge: f64,
        /// What the value must pass.
        pub(super) threshold: f64,
        /// The eigenvalue of a single link.
        pub(super) cell: f64,
        /// One over the number of links along which noise spreads from a node.
        pub(super) sparsity: f64,
        /// As [`Scaling::lean`]; 0 for a symmetric matrix.
        pub(super) lean: f64,
    }
}

impl Component {
    pub(super) fn is_clear(&self) -> bool {
        self.value.abs() > self.threshold
    }

    /// The size that gives the least squared error (Gavish and Donoho, 2017). It falls to zero at
    /// the threshold, so that no component is kept or dropped whole.
    pub(super) fn shrunk(&self) -> f64 {
        let [near, far] = self.clearances();
        near * (far / self.value.abs())
    }

    /// The size of the true eigenvalue, which the noise has pushed outwards.
    pub(super) fn signal(&self) -> f64 {
        let [near, far] = self.clearances();
        (far + near) / 2.0
    }

    /// The squared cosine between the vector of a side and the true one (Benaych-Georges and
    /// Nadakuditi, 2011 and 2012).
    pub(super) fn overlap(&self, side: usize) -> f64 {
        let (signal, lean) = (self.signal(), [self.lean, -self.lean][side]);
        let [own, other] = [lean, -lean].map(|lean| hypot(signal, self.edge * (1.0 + lean) / 2.0));
        (self.shrunk() / signal * (own / other)).min(1.0)
    }

    /// √(value² − b²), for both ends b of the singular values of noise.
    fn clearances(&self) -> [f64; 2] {
        let above = |bound: f64| (self.value * self.value - bound * bound).max(0.0);
        let near = above(self.edge).min(TAPER * above(self.threshold));
        [near, above(self.lean * self.edge)].map(sqrt)
    }
}

pub(super) struct Noise<'w> {
    /// One for each Ritz vector.
    pub(super) components: List<'w, Component>,
    /// The edge for a vector that lies wherever noise is left. No threshold is lower.
    pub(super) edge: f64,
    /// The least that it may be.
    floor: f64,
}

impl<'w> Noise<'w> {
    pub(super) fn need(nodes: usize, panels: usize) -> Need {
        sum_need(nodes, SUMS * panels + 1)
    }

    /// `room` is the most vectors that it will judge.
    pub(super) fn new(room: usize, floor: f64, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        Ok(Self {
            components: List::new(room, ws)?,
            edge: floor,
            floor,
        })
    }

    /// The scaling puts the edge at 1 if each cell has the variance p. It has p (1 − p), so the
    /// edge falls with the share of each row's energy that the components explain.
    pub(super) fn judge(
        &mut self,
        scaling: &Scaling,
        subspace: &Subspace,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let (size, floor) = (scaling.effective_size(), self.floor);
        let margin = 1.0 + TRACY_WIDOM / 2.0 / cbrt(size * size);
        let components = subspace.pairs.iter().map(|pair| Component {
            value: pair.value,
            edge: margin,
            threshold: margin.max(floor),
            lean: scaling.lean(),
            ..Component::default()
        });
        self.components.refill(components)?;
        self.edge = margin;
        for _ in 0..MOST_STEPS {
            if self.update(scaling, subspace, margin, ctx, &mut ws.scope())? < TOLERANCE {
                break;
            }
        }
        Ok(())
    }

    /// Returns the largest change of a component.
    fn update(
        &mut self,
        scaling: &Scaling,
        subspace: &Subspace,
        margin: f64,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<f64, Error> {
        let mut shrunk = ZERO_ROW;
        for (k, component) in self.components.iter().enumerate() {
            if component.is_clear() {
                shrunk[k / LANES].0[k % LANES] =
                    (component.shrunk() * component.value.signum()) as f32;
            }
        }
        let (rows, columns) = (&scaling.sides[0], facing(&scaling.sides, 0));
        let (first_square, inverse) = (columns.first_square as f32, columns.typical_inverse as f32);
        let (true_square, relief) = (
            columns.true_first_square as f32,
            scaling.sparse_relief() as f32,
        );
        let (panels, is_symmetric) = (subspace.vectors.panels(), scaling.sides.len() == 1);
        let sums = ctx.sum(
            rows.scales.len(),
            SUMS * panels.len() + 1,
            ws,
            #[inline(always)]
            |nodes, sums| {
                let (sums, overall) = sums.as_chunks_mut::<SUMS>();
                let (mut left, mut left_squared) = (0.0, 0.0);
                for node in nodes {
                    let (mut own, mut explained) = (Lanes::ZERO, Lanes::ZERO);
                    for (panel, &shrunk) in panels.iter().zip(&shrunk) {
                        let term = panel[node] * panel[node] * shrunk;
                        (own, explained) = (own + term, explained + term * shrunk);
                    }
                    let cell = rows.scales[node] * rows.scales[node];
                    let first = cell * rows.activities[node] * rows.activities[node];
                    // In T trials a count of mean m has the variance m − m² / T.
                    let (exposure, per_trial) = (
                        rows.exposures.at(node),
                        rows.exposures.inverse(node) * inverse,
                    );
                    // θ follows the chance in the degrees, and takes that out once. The fill,
                    // which does the rest, does not follow it.
                    let chance = first_square - true_square * rows.degrees.true_share(node);
                    let explained = (first * first_square + explained.sum()) * per_trial
                        - first * chance * (per_trial - 1.0).max(0.0);
                    let filled = scaling.fill_energies.get(node).unwrap_or(&0.0);
                    let explained = explained - relief * filled;
                    let energy = rows.energies[node].max(f32::MIN_POSITIVE);
                    let per_link = energy / rows.degrees.at(node).max(1.0);
                    let (own, cell) = match is_symmetric {
                        true => (
                            (first + own.sum()).clamp(0.0, cell * exposure * exposure),
                            cell,
                        ),
                        false => (0.0, sqrtf(per_link)),
                    };
                    let terms = [energy, explained, own, cell, per_link];
                    for (panel, sums) in panels.iter().zip(&mut *sums) {
                        let square = panel[node] * panel[node];
                        (0..SUMS).for_each(|k| sums[k] += square * terms[k]);
                    }
                    let rest = (energy - explained).max(0.0);
                    (left, left_squared) = (left + rest, left_squared + rest * (rest / energy));
                }
                overall[0].0[0] += left;
                overall[0].0[1] += left_squared;
            },
        )?;
        let (sums, overall) = sums.as_chunks::<SUMS>();
        // A share that is not a number, for want of any energy, counts as the least.
        let edge = |share: f64| margin * sqrt(share.max(LEAST_NOISE));
        self.edge = edge(overall[0][1] / overall[0][0]).max(self.floor);
        let mut change = 0f64;
        for (k, (component, pair)) in self.components.iter_mut().zip(&*subspace.pairs).enumerate() {
            let [energy, explained, own, cell, per_link] =
                sums[k / LANES].map(|sum| sum[k % LANES]);
            let (old, edge) = (*component, edge(1.0 - explained / energy));
            *component = Component {
                value: pair.value + own,
                edge,
                // However clean the graph, a stray path of links reaches two cells.
                threshold: edge.max(self.edge).max(2.0 * cell),
                cell,
                // On a regular graph a cell is 1 / (2√ρ).
                sparsity: 4.0 * per_link * edge * edge,
                lean: old.lean,
            };
            change = change.max((edge - old.edge).abs() + (component.value - old.value).abs());
        }
        Ok(change)
    }
}
