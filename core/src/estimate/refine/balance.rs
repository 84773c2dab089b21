//! The factor that gives a model the network's number of edges. Without it, the clamp of negative
//! values to zero would add some.

use super::factors::Factors;
use super::round::Problem;
use crate::estimate::operator::{Sides, facing};
use crate::numeric::kernels::lanes::{LANES, Lanes, Vector};
use crate::numeric::linalg::{Panels, entry};
use crate::numeric::parts::require_kinds;
use crate::numeric::random::{scramble, uniform_at};
use crate::numeric::runtime::{Need, sum_need};
use crate::{Context, Error, Workspace};
use libm::sqrtf;

/// Bounds on the nodes that are drawn. Only the clamp's share of the edges is estimated from
/// them, and to a few hundredths of itself.
const DRAWS: (usize, usize) = (256, 16_384);
/// The pairs that each draw is in.
const PAIRS: usize = 8;
/// Each step leaves the share of the error that pairs clamped to 1 hold.
const STEPS: usize = 4;

fn draws(nodes: usize) -> usize {
    nodes.saturating_mul(2).clamp(DRAWS.0, DRAWS.1)
}

/// For each side.
pub(super) fn need(nodes: usize, rank: usize) -> Need {
    let pairs = Need::new()
        .of::<u32>(draws(nodes))
        .table::<[f32; 2]>(draws(nodes), PAIRS);
    pairs
        .of::<f32>(nodes)
        .and(sum_need(nodes, 2 * rank.div_ceil(LANES)))
}

/// The factor on `model` at which its clamped values, over all trials, add up to `ends`.
pub(super) fn factor(
    model: &Factors,
    problem: &Problem,
    ends: f64,
    seed: u64,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<f64, Error> {
    let (ws, counts) = (&mut ws.scope(), &problem.counts);
    let (has_gaps, has_diagonal, most_trials) = (
        counts.has_gaps(),
        counts.has_diagonal(),
        counts.most_trials(),
    );
    let unclamped = match has_gaps {
        true => {
            require_kinds()?;
            problem.fill(model, 0).expected_links(counts, ctx, ws)?
        }
        false => f64::from(most_trials) * unclamped_total(model, has_diagonal, ctx, ws)?,
    };
    let mut draws = Sides::new();
    for (side, positions) in (0..).zip(&model.sides) {
        let chances = chances(positions, model.weights, ctx, ws)?;
        draws.extend([(chances, draw(chances, seed.rotate_left(side), ws)?)]);
    }
    let ((row_chances, rows), (column_chances, columns)) = (draws[0], *facing(&draws, 0));
    let pairs = ws.take::<[f32; 2]>(rows.len() * PAIRS * usize::from(!columns.is_empty()))?;
    let count = pairs.len() as f32;
    ctx.update(
        pairs,
        #[inline(always)]
        |at, pair| {
            let other = (scramble(!seed.wrapping_add(at as u64)) >> 32) * columns.len() as u64;
            let [i, j] = [rows[at / PAIRS], columns[(other >> 32) as usize]].map(|at| at as usize);
            let trials = match (has_diagonal && i == j, has_gaps) {
                (true, _) => 0.0,
                (_, true) => counts.trials(i, j),
                _ => most_trials,
            };
            *pair = [
                model.at(i, j),
                trials / (row_chances[i] * column_chances[j] * count),
            ];
        },
    )?;
    let mut factor = 1.0;
    for _ in 0..STEPS {
        let [added] = ctx.total(pairs.len(), |at| {
            let (value, weight) = (pairs[at][0] * factor as f32, pairs[at][1]);
            [weight * (value.clamp(0.0, 1.0) - value)]
        })?;
        let total = factor * unclamped + added;
        factor *= if total > 0.0 { ends / total } else { 1.0 };
    }
    Ok(factor)
}

/// The sum over all pairs of different nodes.
fn unclamped_total(
    model: &Factors,
    has_diagonal: bool,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<f64, Error> {
    let (ws, mut totals) = (&mut ws.scope(), Sides::new());
    for (side, positions) in model.sides.iter().enumerate() {
        let others = if has_diagonal {
            facing(&model.sides, side)
        } else {
            positions
        };
        let sums = ctx.sum(
            positions.rows(),
            2 * positions.len(),
            ws,
            #[inline(always)]
            |nodes, sums| {
                let panels = positions.panels().iter().zip(others.panels());
                for ((panel, other), sums) in panels.zip(sums.chunks_mut(2)) {
                    let (mut plain, mut own) = (Lanes::ZERO, Lanes::ZERO);
                    for (&x, &y) in panel[nodes.clone()].iter().zip(&other[nodes.clone()]) {
                        (plain, own) = (plain + x, own + x * y);
                    }
                    (sums[0], sums[1]) = (sums[0] + plain, sums[1] + own);
                }
            },
        )?;
        totals.extend([&*sums]);
    }
    let term = |k: usize| {
        let (at, lane) = (2 * (k / LANES), k % LANES);
        let all = totals[0][at][lane] * facing(&totals, 0)[at][lane];
        f64::from(entry(model.weights, k))
            * (all - f64::from(has_diagonal) * totals[0][at + 1][lane])
    };
    Ok((0..model.width).map(term).sum())
}

/// Half by the length of a position, which bounds how far its pairs fall below 0, and half by the
/// square, since only the longest pass 1.
fn chances<'w>(
    positions: &Panels,
    weights: &[Lanes],
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<&'w [f32], Error> {
    let chances = ws.take::<f32>(positions.rows())?;
    let [lengths, squares] = ctx.update_and_total(
        chances,
        #[inline(always)]
        |node, length| {
            let mut squares = Lanes::ZERO;
            for (panel, weights) in positions.panels().iter().zip(weights) {
                squares += panel[node] * panel[node] * weights.map(f32::abs);
            }
            *length = sqrtf(squares.sum());
            Vector([*length, *length * *length])
        },
    )?;
    let (of_length, of_square) = ((0.5 / lengths) as f32, (0.5 / squares) as f32);
    ctx.update(chances, |_, x| *x *= of_length + of_square * *x)?;
    Ok(chances)
}

/// One node from each of equal runs of the `chances`.
fn draw<'w>(chances: &[f32], seed: u64, ws: &mut Workspace<'w>) -> Result<&'w [u32], Error> {
    let drawn = ws.take::<u32>(draws(chances.len()))?;
    let (count, mut len, mut reached) = (drawn.len(), 0, 0.0);
    let mut due = f64::from(uniform_at(seed, 0));
    for (node, &chance) in (0..).zip(chances) {
        reached += f64::from(chance) * count as f64;
        while due < reached && len < count {
            (drawn[len], len) = (node, len + 1);
            due = len as f64 + f64::from(uniform_at(seed, len));
        }
    }
    Ok(&drawn[..len])
}
