//! Stochastic EM (Celeux and Diebolt, 1985): positions are drawn given the graphon, and the graphon
//! is fitted given the positions.

use super::axis::{Axis, Cells, matrices_need, matrix};
use super::data::Data;
use super::posterior::{Grid, Scores, Sweep};
use super::regression::{self, Noise, Regression};
use super::start::Start;
use crate::estimate::operator::Sides;
use crate::numeric::kernels::lanes::Lanes;
use crate::numeric::linalg::Square;
use crate::numeric::random::scramble;
use crate::numeric::runtime::{Need, room};
use crate::{Context, Error, Workspace};
use core::ops::RangeInclusive;

/// The shorter a curve is beside its noise, the less a round gains, and the more the draws vary.
/// So it takes this many rounds over its length in standard errors. Twice as many took at most 2%
/// from the matrix's error in trials.
const ROUNDS_BY_LENGTH: f64 = 200.0;
const ROUNDS: RangeInclusive<f64> = 6.0..=14.0;
/// So many nodes tell a mean square to a few hundredths.
const SAMPLE: usize = 4096;

room! {
    /// Each node's posterior mean of the polynomials.
    pub(super) struct Means<'w>(nodes: usize) {
        pub(super) terms: [Lanes; nodes] = Lanes::ZERO,
    }
}

impl Means<'_> {
    /// The share of the variance of a function with these coefficients that the nodes' links tell.
    pub(super) fn known(&self, coefficients: &[f64]) -> f64 {
        let vector = Lanes::from_fn(|degree| coefficients[degree]);
        let some = self.terms.iter().step_by(self.terms.len().div_ceil(SAMPLE));
        let values = some.clone().map(|&terms| f64::from((terms * vector).sum()));
        values.map(|x| x * x).sum::<f64>() / some.len() as f64
    }
}

pub(super) struct Chain<'w> {
    pub(super) grid: Grid<'w>,
    pub(super) axes: Sides<Axis<'w>>,
    pub(super) means: Sides<Means<'w>>,
    /// The latest coefficients, with a row for each degree of the side whose turn it is.
    pub(super) graphon: Square<'w>,
    /// Their mean over the rounds, with the first side's degrees for rows.
    pub(super) average: Square<'w>,
}

impl<'w> Chain<'w> {
    /// What it keeps, and its scratch beside that of a `product`.
    pub(super) fn need(nodes: usize, sides: usize, points: usize, product: Need) -> (Need, Need) {
        let side = (Cells::need(nodes, points).and(Means::need(nodes))).and(matrices_need(1));
        let drawing = Scores::need(points).and(matrices_need(2));
        let turn = product.or(drawing).or(regression::Scratch::need(points));
        (
            side.times(sides)
                .and(Grid::need(points))
                .and(matrices_need(2)),
            turn.of::<Lanes>(nodes).and(matrices_need(1)),
        )
    }

    pub(super) fn new(
        data: &Data,
        starts: &[Start],
        points: usize,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let (mut axes, mut means) = (Sides::new(), Sides::new());
        for (side, start) in starts.iter().enumerate() {
            let mut axis = Axis {
                cells: Cells::take(data.nodes(side), points, ws)?,
                whitener: matrix(ctx, ws)?,
                noise: Lanes::splat((data.density * (1.0 - data.density)) as f32),
            };
            start.place(data, side, points, axis.cells.of_node, ctx)?;
            axis.spread(data.exposures[side], ctx, ws)?;
            axes.extend([axis]);
            means.extend([Means::take(data.nodes(side), ws)?]);
        }
        Ok(Self {
            grid: Grid::new(points, ws)?,
            axes,
            means,
            graphon: matrix(ctx, ws)?,
            average: matrix(ctx, ws)?,
        })
    }

    /// The variances of the coefficients, with the degrees of `side` for rows.
    pub(super) fn noise(&self, data: &Data, side: usize) -> Noise {
        let (own, others) = (&self.axes[side], &self.axes[data.partner(side)]);
        Noise::new(own.noise, others.noise, data.trials())
    }

    #[inline(never)]
    pub(super) fn run(
        &mut self,
        data: &Data,
        length: f64,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        // From three components on, the path may have taken a wrong turn, which rounds mend.
        let rounds = match data.rows.width {
            ..3 => (ROUNDS_BY_LENGTH / length).clamp(*ROUNDS.start(), *ROUNDS.end()),
            _ => *ROUNDS.end(),
        };
        // The first half forgets the start, and the second is averaged.
        let (rounds, settling) = (rounds as usize, rounds as usize / 2);
        let turns = rounds * data.sides();
        for turn in 0..turns {
            let [from, to] = [turn, turn + 1].map(|turn| turn as f64 / turns as f64);
            let seed = scramble(seed.wrapping_add(turn as u64));
            let share = f32::from(turn / data.sides() >= settling) / (rounds - settling) as f32;
            self.take_turn(
                data,
                turn,
                share,
                seed,
                &ctx.part(from, to),
                &mut ws.scope(),
            )?;
        }
        Ok(())
    }

    /// Moves all nodes of one side at once. The regression pairs their new positions with the
    /// partners' old ones, which they were drawn from, so in an undirected network too the two
    /// are a draw from their joint posterior.
    fn take_turn(
        &mut self,
        data: &Data,
        turn: usize,
        share: f32,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let (side, end) = (turn % data.sides(), &ctx.part(1.0, 1.0));
        let (partners, mut whitener) = (&self.axes[data.partner(side)], matrix(ctx, ws)?);
        whitener.fill(|a, b| partners.whitener[(a, b)]);
        let sums = ws.take::<Lanes>(data.nodes(side))?;
        let terms = |node: usize| &partners.cells.terms[usize::from(partners.cells.of_node[node])];
        data.multiply(side, &terms, sums, ctx, ws)?;
        if turn == 0 {
            self.regress(data, side, sums, &whitener, end, ws)?;
        }
        if side == 0 {
            self.average.add_multiple(share.into(), &self.graphon);
        }
        {
            let (ws, partners) = (&mut ws.scope(), &self.axes[data.partner(side)]);
            let (scores, noise) =
                Scores::of_links(&self.graphon, &self.grid, partners, data, end, ws)?;
            let sweep = Sweep {
                scores: &scores,
                grid: &self.grid,
                exposures: data.exposures[side],
                seed,
                share,
            };
            let axis = &mut self.axes[side];
            sweep.draw(sums, axis.cells.of_node, self.means[side].terms, end)?;
            axis.noise = noise;
            axis.spread(data.exposures[side], end, ws)?;
        }
        self.regress(data, side, sums, &whitener, end, ws)?;
        self.graphon.transpose();
        Ok(())
    }

    fn regress(
        &mut self,
        data: &Data,
        side: usize,
        sums: &[Lanes],
        whitener: &Square,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let regression = Regression {
            own: &self.axes[side],
            whitener,
            noise: self.noise(data, side),
            trials: data.trials(),
            is_symmetric: data.sides() == 1,
        };
        regression.fit(sums, &mut self.graphon, ctx, ws)
    }
}
