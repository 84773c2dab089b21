//! The network and its fitted rows, as the curve's steps read them.

use crate::estimate::operator::{Block, Exposures, Operator, Sides, facing};
use crate::estimate::refine::factors::Factors;
use crate::estimate::refine::round::Problem;
use crate::estimate::refine::search::Search;
use crate::numeric::kernels::lanes::{LANES, Lanes, Vector};
use crate::{Context, Error, Workspace};
use libm::sqrt;

/// A polynomial may leave \[0, 1\]. No pair is taken to be surer than at this share of the density,
/// or of its complement, so that one link cannot rule a position out.
const FLOOR: f64 = 0.05;

/// A vector for each node.
type Source<'a> = &'a (dyn Fn(usize) -> &'a Lanes + Sync);

pub(super) struct Data<'a> {
    /// Unit vectors, and their eigenvalues or singular values.
    pub(super) rows: &'a Factors<'a>,
    /// The pair i, j has tᵢ tⱼ trials in these, since the rows fill in any that were not made.
    blocks: Sides<Block<'a>>,
    pub(super) exposures: &'a [Exposures<'a>],
    /// The sum of each side's exposures.
    totals: Sides<f64>,
    pub(super) density: f64,
    /// The inverse of the standard deviation of an average pair's share of links.
    pub(super) sharpness: f64,
    /// The columns that the workspace has room to multiply at once.
    lanes: usize,
}

impl<'a> Data<'a> {
    pub(super) fn new(problem: &'a Problem, rows: &'a Factors) -> Self {
        let sides = || rows.sides.iter().zip(&problem.exposures);
        let totals: Sides<_> = sides().map(|(side, t)| t.total(side.rows())).collect();
        let mean = |side: usize| totals[side] / rows.sides[side].rows() as f64;
        let (density, trials) = (problem.counts.density(), mean(0) * mean(totals.len() - 1));
        Self {
            rows,
            blocks: problem.blocks(problem.counts.has_gaps().then_some(rows)),
            exposures: &problem.exposures,
            totals,
            density,
            lanes: Search::most_lanes(rows.sides[0].rows(), problem.rank - 1),
            sharpness: sqrt(trials / (density * (1.0 - density))),
        }
    }

    pub(super) fn sides(&self) -> usize {
        self.blocks.len()
    }

    /// The side that the nodes of `side` link to.
    pub(super) fn partner(&self, side: usize) -> usize {
        self.sides() - 1 - side
    }

    pub(super) fn nodes(&self, side: usize) -> usize {
        self.rows.sides[side].rows()
    }

    /// The trials of all pairs, in both orders if there is one side.
    pub(super) fn trials(&self) -> f64 {
        self.totals[0] * self.totals[self.partner(0)]
    }

    pub(super) fn mean_degree(&self) -> f64 {
        2.0 * self.density * self.trials() / (self.nodes(0) + self.nodes(self.partner(0))) as f64
    }

    /// The sixteen strongest components of each node.
    pub(super) fn leading(&self, side: usize) -> &[Lanes] {
        self.rows.sides[side].panels()[0]
    }

    /// The factors that put those in units of their noise.
    pub(super) fn scales(&self) -> Lanes {
        self.rows.weights[0] * self.sharpness as f32
    }

    /// The least and the greatest probability that a likelihood uses.
    pub(super) fn bounds(&self) -> [f32; 2] {
        [FLOOR * self.density, 1.0 - FLOOR * (1.0 - self.density)].map(|x| x as f32)
    }

    /// Sums `source` over each node's links. The rows stand in for a node's pair with itself,
    /// whose lack would move each eigenvalue by about as much as the noise does.
    #[inline(never)]
    pub(super) fn multiply(
        &self,
        side: usize,
        source: Source,
        out: &mut [Lanes],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        match self.lanes {
            LANES => self.multiply_by::<LANES>(side, source, out, ctx, ws)?,
            _ => self.multiply_by::<{ LANES / 2 }>(side, source, out, ctx, ws)?,
        }
        if !self.blocks[side].counts.has_diagonal() {
            return Ok(());
        }
        let (own, others) = (self.exposures[side], *facing(self.exposures, side));
        ctx.part(1.0, 1.0).update(
            out,
            #[inline(always)]
            |node, sum| {
                let chance = self.rows.at(node, node).clamp(0.0, 1.0);
                *sum += *source(node) * (chance * own.at(node) * others.at(node));
            },
        )
    }

    fn multiply_by<const WIDTH: usize>(
        &self,
        side: usize,
        source: Source,
        out: &mut [Lanes],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let ws = &mut ws.scope();
        let part = ws.take::<Vector<WIDTH>>(self.nodes(self.partner(side)))?;
        for first in (0..LANES).step_by(WIDTH) {
            let [from, to] = [first, first + WIDTH].map(|lane| lane as f64 / LANES as f64);
            ctx.part(from, from).update(part, |node, part| {
                part.0.copy_from_slice(&source(node).0[first..][..WIDTH])
            })?;
            self.blocks[side].multiply(
                part,
                out,
                #[inline(always)]
                |_, sum, out| out.0[first..][..WIDTH].copy_from_slice(&sum.0),
                &ctx.part(from, to),
                ws,
            )?;
        }
        Ok(())
    }
}
