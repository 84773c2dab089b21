//! Fits the nodes' positions and a smooth graphon together, and puts the result in place of the
//! rows if the nodes do lie on that curve. `docs/graphon.md` has the equations.

mod axis;
mod centres;
mod chain;
mod data;
mod path;
mod position;
mod posterior;
mod regression;
mod replace;
mod start;
mod verdict;

use super::factors::Factors;
use super::round::{Problem, Sizes};
use crate::estimate::operator::Sides;
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::legendre::CURVE_TERMS;
use crate::numeric::runtime::{Need, room};
use crate::{Context, Error, Workspace};
use axis::{MOST_POINTS, matrices_need, matrix};
use chain::Chain;
use data::Data;
use position::Target;
use posterior::Scores;
use replace::Components;
use start::{Arcs, Sample, Start};

/// Two for each polynomial. So many nodes on each side, and points of the grid, are the least.
const FEWEST: usize = 2 * CURVE_TERMS;
/// With fewer links a node on average, its sums are far from normal, and the verdict cannot tell
/// a road map from a curve.
const FEWEST_LINKS: f64 = 8.0;
/// Points of the grid for each standard error of a position. Rounding to them adds a twelfth to the
/// variance of a draw, and next to nothing to a posterior mean.
const POINTS_PER_ERROR: f64 = 1.0;
/// A finer grid than one point for so many nodes would be mostly empty.
const NODES_PER_POINT: usize = 4;
/// The share of the links that a limit on the rank may take from a curve. The rows are balanced
/// to about that.
const LOST_LINKS: f64 = 0.02;

room! {
    /// A curve on one side, in the components of the factors.
    pub(super) struct SideCurve<'w>(nodes: usize) {
        /// The components' coefficients of each polynomial.
        pub(super) coefficients: [Lanes; CURVE_TERMS],
        /// Each node's position, and its error.
        pub(super) places: [[f32; 2]; nodes],
    }
}

fn points(wanted: usize, nodes: usize) -> usize {
    let points = wanted.min(nodes / NODES_PER_POINT);
    points.clamp(FEWEST, MOST_POINTS).next_multiple_of(LANES)
}

/// What [`fit`] keeps, and its scratch.
pub(super) fn need(sizes: Sizes) -> (Need, Need) {
    let (nodes, sides, points) = (sizes.nodes, sizes.sides, points(MOST_POINTS, sizes.nodes));
    if nodes < FEWEST {
        return Default::default();
    }
    let product = sizes.product();
    let (chain, turn) = Chain::need(nodes, sides, points, product);
    let (components, replacing) = Components::need(nodes, sizes.threads);
    let ending = (replacing.or(Scores::need(points)).and(components)).and(matrices_need(1));
    let running = turn.or(verdict::need(nodes, points, product)).or(ending);
    let starts = Arcs::need(nodes).times(sides);
    (
        SideCurve::need(nodes).times(sides),
        starts.and(Sample::need(nodes).or(chain.and(running))),
    )
}

/// Returns each side's curve if the nodes lie on one, and then replaces the diagonal `factors`.
#[inline(never)]
pub(super) fn fit<'w>(
    factors: &mut Factors,
    problem: &Problem,
    seed: u64,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Option<Sides<SideCurve<'w>>>, Error> {
    let borrowed = Data::new(problem, factors);
    let data = &borrowed;
    let sides = || 0..data.sides();
    let may_be_curve = sides().all(|side| data.nodes(side) >= FEWEST)
        && data.mean_degree() >= FEWEST_LINKS
        && factors.width > 0
        && data.sharpness.is_finite()
        && verdict::keeps_components(data, factors.weights[0]);
    if !may_be_curve {
        return Ok(None);
    }
    let curves = sides().map(|side| SideCurve::take(data.nodes(side), ws));
    let (mut curves, ws) = (curves.collect::<Result<Sides<_>, _>>()?, &mut ws.scope());
    let Some(mut chain) = run(data, seed, ctx, ws)? else {
        return Ok(None);
    };
    let ctx = &ctx.part(1.0, 1.0);
    for side in sides() {
        if !verdict::explains_links(data, side, &chain.axes, &chain.graphon, ctx, ws)? {
            return Ok(None);
        }
        chain.graphon.transpose();
    }
    let (noise, means) = (chain.noise(data, 0), &chain.means);
    let components = Components::new(&chain.average, noise, means, problem.rank, ctx, ws)?;
    let held = components.along_rows(data, &chain.means, ctx, ws)?;
    let lost = 1.0 - components.density() / chain.average[(0, 0)];
    let least_rank = if problem.is_exact { problem.rank } else { 1 };
    if components.rank < least_rank
        || lost.abs() > LOST_LINKS
        || !verdict::keeps_components(data, held)
    {
        return Ok(None);
    }

    let sharpness = data.sharpness as f32;
    drop(borrowed);
    components.replace(factors, &chain.means, ctx, ws)?;
    let mut coefficients = matrix(ctx, ws)?;
    for (side, curve) in curves.iter_mut().enumerate() {
        components.express(side, factors, &chain.means, &mut coefficients, ctx, ws)?;
        for (degree, row) in curve.coefficients.iter_mut().enumerate() {
            *row = Lanes::from_fn(|k| coefficients[(degree, k)]);
        }
        let target = Target {
            grid: &chain.grid,
            coefficients: &coefficients,
            scales: factors.weights[0] * sharpness,
        };
        let rows = &factors.sides[side].panels()[0];
        target.locate(rows, chain.means[side].terms, curve.places, ctx, ws)?;
    }
    Ok(Some(curves))
}

/// Runs a chain from the order of the rows, unless they are all alike or plainly on no curve.
#[inline(never)]
fn run<'w>(
    data: &Data,
    seed: u64,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Option<Chain<'w>>, Error> {
    let first = &ctx.part(0.0, 0.0);
    let mut starts = Sides::new();
    for side in 0..data.sides() {
        match Start::new(data, side, first, ws)? {
            Some(start) => starts.extend([start]),
            None => return Ok(None),
        }
    }
    if starts.iter().all(Start::is_flat) {
        return Ok(None);
    }
    let length = starts.iter().map(Start::length).fold(0.0, f64::max);
    let nodes = data.nodes(0).max(data.nodes(data.partner(0)));
    let points = points((POINTS_PER_ERROR * length) as usize, nodes);
    let mut chain = Chain::new(data, &starts, points, first, ws)?;
    chain.run(data, length, seed, ctx, ws)?;
    Ok(Some(chain))
}
