//! What the degrees alone decide: the first component, and a scaling of the rest under which noise
//! has no eigenvalue beyond ±1. `docs/methods.md` derives both.

use super::fill_energy::fill_energies;
use crate::estimate::operator::{Block, Exposures, Operator, Residual, Sides, facing};
use crate::numeric::kernels::lanes::Vector;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Workspace};
use libm::{exp, log, sqrt, sqrtf};

/// Newton's method needs about four. A forest has no solution, and ends at the limit.
const MOST_STEPS: usize = 12;
/// The longest step, as a logarithm.
const LONGEST_STEP: f64 = 2.0;
const TOLERANCE: f64 = 1e-3;
/// A link from a node counts for 1 / (1 − its density), up to the density of largest variance.
/// Beyond it, one node that is linked to all would drown the others.
const DENSEST: f32 = 0.5;

/// The links of each node of a side.
#[derive(Clone, Copy)]
pub(super) struct Degrees<'w> {
    counts: &'w [u32],
    /// What a link counts for.
    weight: f32,
    /// Their sum.
    pub(super) ends: f64,
    /// The nodes that have a link.
    linked: f64,
}

impl<'w> Degrees<'w> {
    fn new(counts: &'w [u32], weight: f32) -> Self {
        Self {
            counts,
            weight,
            ends: counts.iter().map(|&d| u64::from(d)).sum::<u64>() as f64 * f64::from(weight),
            linked: counts.iter().filter(|&&d| d > 0).count() as f64,
        }
    }

    #[inline(always)]
    pub(super) fn at(&self, node: usize) -> f32 {
        self.counts[node] as f32 * self.weight
    }

    /// The share of a squared degree that is not chance: d (d − 1) has the square of d's mean.
    #[inline(always)]
    pub(super) fn true_share(&self, node: usize) -> f32 {
        1.0 - 1.0 / self.at(node).max(1.0)
    }

    fn mean(&self) -> f64 {
        self.ends / self.linked
    }
}

/// That of the rows, or of the columns.
pub(super) struct SideScaling<'w> {
    pub(super) degrees: Degrees<'w>,
    pub(super) exposures: Exposures<'w>,
    /// θ = A w / √(wᵀ A w). Taking θ θᵀ from a matrix lowers its rank by exactly one.
    pub(super) activities: &'w mut [f32],
    /// w / √(wᵀ A w): what a link to each node adds to an activity.
    pub(super) activity_weights: &'w mut [f32],
    /// The diagonal of S.
    pub(super) scales: &'w mut [f32],
    /// The sum over the links in each row of S A S of their squares.
    pub(super) energies: &'w mut [f32],
    /// The square length of S θ.
    pub(super) first_square: f64,
    /// The same, less what chance in the degrees adds to it.
    pub(super) true_first_square: f64,
    /// The mean of the energies, weighted by themselves.
    typical_energy: f64,
    /// The mean of one over the exposures, weighted as the squares of the counts' means are.
    pub(super) typical_inverse: f64,
}

pub(super) struct Scaling<'w> {
    pub(super) sides: Sides<SideScaling<'w>>,
    /// For each row, as its energy but of the fill. Empty if there is none.
    pub(super) fill_energies: &'w [f32],
}

impl<'w> Scaling<'w> {
    /// For each side, beside its degrees.
    pub(super) fn need(nodes: usize) -> Need {
        (0..5).fold(Need::new(), |need, _| need.of::<f32>(nodes))
    }

    /// `blocks` has the matrix from each side.
    pub(super) fn new<'s: 'w>(
        blocks: &[Block<'w>],
        exposures: &[Exposures<'w>],
        ctx: &Context,
        ws: &mut Workspace<'s>,
    ) -> Result<Self, Error> {
        let mut sides = Sides::new();
        for (Block { counts, .. }, &exposures) in blocks.iter().zip(exposures) {
            let nodes = counts.rows.len;
            sides.extend([SideScaling {
                degrees: Degrees::new(counts.degrees(ctx, ws)?, counts.weight),
                exposures,
                activities: ws.take(nodes)?,
                activity_weights: ws.take(nodes)?,
                scales: ws.take(nodes)?,
                energies: ws.take(nodes)?,
                first_square: 0.0,
                true_first_square: 0.0,
                typical_energy: 0.0,
                typical_inverse: 1.0,
            }]);
        }
        let mut scaling = Self {
            sides,
            fill_energies: &[],
        };
        scaling.set_activities(blocks, ctx, ws)?;
        scaling.set_scales(blocks, ctx, ws)?;
        scaling.set_energies(blocks, ctx, ws)?;
        if blocks[0].fill.is_some() {
            let energies = ws.take(blocks[0].size())?;
            let scales = [&*scaling.sides[0].scales, facing(&scaling.sides, 0).scales];
            fill_energies(&blocks[0], scales, energies, ctx, ws)?;
            scaling.fill_energies = energies;
        }
        Ok(scaling)
    }

    fn set_activities(
        &mut self,
        blocks: &[Block],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let weight_on = |side: usize| {
            let (own, other) = (&self.sides[side], facing(&self.sides, side));
            let partners = other.exposures.total(other.scales.len()) as f32;
            let (degrees, exposures) = (own.degrees, own.exposures);
            move |node| {
                let density = degrees.at(node) / (exposures.at(node) * partners);
                1.0 / (1.0 - density.min(DENSEST))
            }
        };
        let weights: Sides<_> = (0..blocks.len()).map(weight_on).collect();
        for (at, (side, block)) in self.sides.iter_mut().zip(blocks).enumerate() {
            times(block, facing(&weights[..], at), side.activities, ctx, ws)?;
        }
        let rows = &*self.sides[0].activities;
        let [total] = ctx.total(rows.len(), |node| [weights[0](node) * rows[node]])?;
        let unit = (1.0 / sqrt(total.max(f32::EPSILON.into()))) as f32;
        for (side, weight) in self.sides.iter_mut().zip(&weights) {
            ctx.update(side.activities, |_, activity| *activity *= unit)?;
            ctx.update(side.activity_weights, |node, out| {
                *out = weight(node) * unit
            })?;
        }
        Ok(())
    }

    fn set_scales(
        &mut self,
        blocks: &[Block],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        // Links count for less at nodes above the mean degree, so that hubs cannot set the edge.
        let damping_on = |side: &SideScaling<'w>| {
            let (degrees, mean) = (side.degrees, side.degrees.mean() as f32);
            move |node| mean / (mean + degrees.at(node))
        };
        let dampings: Sides<_> = self.sides.iter().map(damping_on).collect();
        // For now the energies hold the couplings.
        for (at, (side, block)) in self.sides.iter_mut().zip(blocks).enumerate() {
            let (degrees, damping) = (side.degrees, &dampings[at]);
            times(
                &block.counts.into(),
                facing(&dampings[..], at),
                side.energies,
                ctx,
                ws,
            )?;
            ctx.update(side.energies, |node, x| {
                *x *= damping(node) / degrees.at(node).max(degrees.weight)
            })?;
        }
        let strength = self.critical_strength(ctx)?;
        let is_filled = blocks[0].fill.is_some();
        for (side, damping) in self.sides.iter_mut().zip(&dampings) {
            let (degrees, couplings) = (side.degrees, &*side.energies);
            ctx.update(side.scales, |node, scale| {
                // The row of a node without links is then only the error of the fill. No link
                // bounds its scale or counts its noise, so it would pass for a component.
                let is_left_out = is_filled && degrees.at(node) == 0.0;
                let diagonal = 1.0 + degrees.at(node) * reaction(strength * couplings[node]);
                *scale =
                    f32::from(!is_left_out) * sqrtf(sqrtf(strength) * damping(node) / diagonal);
            })?;
        }
        Ok(())
    }

    fn set_energies(
        &mut self,
        blocks: &[Block],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        for (at, block) in blocks.iter().enumerate() {
            let energies = core::mem::take(&mut self.sides[at].energies);
            let (side, other) = (&self.sides[at], &*facing(&self.sides, at).scales);
            times(
                &block.counts.into(),
                &|node| other[node] * other[node],
                energies,
                ctx,
                ws,
            )?;
            let [first, true_first, total, squares, exposed] =
                ctx.update_and_total(energies, |node, energy| {
                    let (square, activity) =
                        (side.scales[node] * side.scales[node], side.activities[node]);
                    *energy *= square;

                    Vector([
                        square * activity * activity,
                        square * activity * activity * side.degrees.true_share(node),
                        *energy,
                        *energy * *energy,
                        *energy * side.exposures.at(node),
                    ])
                })?;
            let side = &mut self.sides[at];
            (side.energies, side.first_square) = (energies, first);
            side.true_first_square = true_first;
            (side.typical_energy, side.typical_inverse) = (squares / total, total / exposed);
        }
        Ok(())
    }

    /// The factor on the couplings at which noise, spreading along paths that never step back,
    /// neither grows nor dies: Σ d (d − 1) w⁴ = Σ d w². Between two sides it may grow on the way
    /// there by as much as it dies on the way back.
    fn critical_strength(&self, ctx: &Context) -> Result<f32, Error> {
        // On a regular graph the couplings are 1/4, and w² is about one over the degree.
        let mut strength = 4.0 / self.mean_degree() as f32;
        for _ in 0..MOST_STEPS {
            let (mut excess, mut typical, count) = (0.0, 0.0, self.sides.len() as f64);
            for SideScaling {
                degrees,
                energies: couplings,
                ..
            } in &self.sides
            {
                let [arrivals, departures, squares] = ctx.total(
                    couplings.len(),
                    #[inline(always)]
                    |node| {
                        let (degree, reaction) =
                            (degrees.at(node), reaction(strength * couplings[node]));
                        let square = reaction / (1.0 + reaction);
                        let twice = degree * square * square;
                        [degree * square, twice * (degree - 1.0).max(0.0), twice]
                    },
                )?;
                excess += log(departures / arrivals) / count;
                typical += squares / arrivals / count;
            }
            if excess.abs() < TOLERANCE {
                break;
            }
            let slope = (1.0 - typical).max(TOLERANCE) / (1.0 + typical);
            strength *= exp((-excess / slope).clamp(-LONGEST_STEP, LONGEST_STEP)) as f32;
        }
        Ok(strength)
    }

    fn both<T>(&self, of: impl Fn(&SideScaling) -> T) -> [T; 2] {
        [of(&self.sides[0]), of(facing(&self.sides, 0))]
    }

    pub(super) fn mean_degree(&self) -> f64 {
        let [rows, columns] = self.both(|side| side.degrees.mean());
        sqrt(rows * columns)
    }

    /// The eigenvalue of S θ θᵀ S.
    pub(super) fn first_value(&self) -> f64 {
        let [rows, columns] = self.both(|side| side.first_square);
        sqrt(rows * columns)
    }

    /// The size of the symmetric matrix whose noise edge wavers as much (Johnstone, 2001).
    pub(super) fn effective_size(&self) -> f64 {
        let [rows, columns] = self.both(|side| sqrt(side.degrees.linked));
        match &self.sides[..] {
            [only] => only.degrees.linked,
            _ => sqrt(rows * columns) * (rows + columns),
        }
    }

    /// Noise of energy a² in a row and b² in a column has singular values up to a + b. This is
    /// (a − b) / (a + b).
    pub(super) fn lean(&self) -> f64 {
        let [rows, columns] = self.both(|side| sqrt(side.typical_energy));
        (rows - columns) / (rows + columns)
    }

    /// The share by which (a + b)² passes 1. Noise in few links reaches less far than its energy
    /// would if it were spread over all cells, as that of the fill is.
    pub(super) fn sparse_relief(&self) -> f64 {
        let [rows, columns] = self.both(|side| sqrt(side.typical_energy));
        ((rows + columns) * (rows + columns) - 1.0).max(0.0)
    }

    /// S (A − θ θᵀ) S, for the matrix A from a side.
    pub(super) fn residual<'a>(&'a self, side: usize, matrix: Block<'a>) -> Residual<'a> {
        let (own, other) = (&self.sides[side], facing(&self.sides, side));
        Residual {
            matrix,
            removed: [own.activities, other.activities],
            scales: [own.scales, other.scales],
        }
    }
}

/// Sets `out` to the product with a positive vector. Only a fill can take that below 0.
fn times(
    block: &Block,
    vector: &(impl Fn(usize) -> f32 + Sync),
    out: &mut [f32],
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let ws = &mut ws.scope();
    let source = ws.take::<Vector<1>>(block.counts.columns.len)?;
    ctx.update(source, |node, x| x.0[0] = vector(node))?;
    block.multiply(source, out, |_, sum, out| *out = sum.0[0].max(0.0), ctx, ws)
}

/// What a link adds to the diagonal of the Bethe Hessian, w² / (1 − w²), given the square of its
/// entry, w / (1 − w²).
#[inline(always)]
fn reaction(square: f32) -> f32 {
    2.0 * square / (1.0 + sqrtf(1.0 + 4.0 * square))
}
