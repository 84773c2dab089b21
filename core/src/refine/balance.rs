//! The factor that gives a model the network's number of edges. Without it, the clamp of negative
//! values to zero would add some.

use crate::kernels::lanes::Lanes;
use crate::linalg::{Panels, Row};
use crate::random::{scramble, uniform_at};
use crate::runtime::{Need, sum_need};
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

pub(super) fn need(nodes: usize, rank: usize) -> Need {
    let pairs = Need::new()
        .of::<u32>(draws(nodes))
        .table::<[f32; 2]>(draws(nodes), PAIRS);
    pairs
        .of::<f32>(nodes)
        .and(sum_need(nodes, 2 * rank.div_ceil(16)))
}

/// The factor on p(i, j) = Σ `signs` xᵢ xⱼ at which the clamped values add up to `ends`.
pub(super) fn factor(
    positions: &Panels,
    signs: &Row,
    ends: f64,
    seed: u64,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<f64, Error> {
    let (ws, panels) = (&mut ws.scope(), positions.panels());
    let unclamped = unclamped_total(positions, signs, ctx, ws)?;
    let chances = chances(positions, ctx, ws)?;
    let drawn = draw(chances, seed, ws)?;
    let pairs = ws.take::<[f32; 2]>(drawn.len() * PAIRS)?;
    let count = pairs.len() as f32;
    ctx.update(
        pairs,
        #[inline(always)]
        |at, pair| {
            let other = (scramble(!seed.wrapping_add(at as u64)) >> 32) * drawn.len() as u64;
            let [i, j] = [at / PAIRS, (other >> 32) as usize].map(|at| drawn[at] as usize);
            let mut terms = Lanes::ZERO;
            for (panel, &signs) in panels.iter().zip(signs) {
                terms += panel[i] * panel[j] * signs;
            }
            *pair = [
                terms.sum(),
                f32::from(i != j) / (chances[i] * chances[j] * count),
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
    positions: &Panels,
    signs: &Row,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<f64, Error> {
    let sums = ctx.sum(
        positions.rows(),
        2 * positions.len(),
        &mut ws.scope(),
        #[inline(always)]
        |nodes, sums| {
            for (panel, sums) in positions.panels().iter().zip(sums.chunks_mut(2)) {
                let (mut plain, mut squares) = (Lanes::ZERO, Lanes::ZERO);
                for &x in &panel[nodes.clone()] {
                    (plain, squares) = (plain + x, squares + x * x);
                }
                (sums[0], sums[1]) = (sums[0] + plain, sums[1] + squares);
            }
        },
    )?;
    let columns = sums.chunks(2).zip(signs).flat_map(|(sums, signs)| {
        let terms = sums[0].iter().zip(&sums[1]).zip(signs.0);
        terms.map(|((plain, squares), sign)| f64::from(sign) * (plain * plain - squares))
    });
    Ok(columns.sum())
}

/// Half by the length of a position, which bounds how far its pairs fall below 0, and half by the
/// square, since only the longest pass 1.
fn chances<'w>(
    positions: &Panels,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<&'w [f32], Error> {
    let chances = ws.take::<f32>(positions.rows())?;
    let [lengths, squares] = ctx.update_and_total(
        chances,
        #[inline(always)]
        |node, length| {
            let mut squares = Lanes::ZERO;
            for panel in positions.panels() {
                squares += panel[node] * panel[node];
            }
            *length = sqrtf(squares.sum());
            crate::kernels::lanes::Vector([*length, *length * *length])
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
