//! A sample of pairs, which favours those whose probabilities the clamp may move.

use super::factors::Factors;
use crate::estimate::operator::{Counts, Sides, facing};
use crate::numeric::kernels::lanes::{Lanes, Vector};
use crate::numeric::linalg::Panels;
use crate::numeric::random::{scramble, uniform_at};
use crate::numeric::runtime::Need;
use crate::{Context, Error, Workspace};
use libm::sqrtf;

/// Bounds on the nodes that are drawn. Only the clamp's share of the edges is estimated from
/// them, and to a few hundredths of itself.
const DRAWS: (usize, usize) = (256, 16_384);
/// The pairs that each draw is in.
pub(super) const PAIRS: usize = 8;

/// The most nodes that are drawn on a side.
pub(super) fn draws(nodes: usize) -> usize {
    nodes.saturating_mul(2).clamp(DRAWS.0, DRAWS.1)
}

pub(super) struct Pairs<'w> {
    /// The nodes that were drawn on each side.
    pub(super) drawn: Sides<&'w [u32]>,
    /// The model's value at each pair, and the trials that the pair stands for.
    pub(super) cells: &'w [[f32; 2]],
    seed: u64,
}

impl<'w> Pairs<'w> {
    pub(super) fn need(nodes: usize, sides: usize) -> Need {
        let each = Need::new().of::<u32>(draws(nodes)).of::<f32>(nodes);
        each.times(sides).table::<[f32; 2]>(draws(nodes), PAIRS)
    }

    /// Few pairs suffice where the model `is_blocks`, since the clamp then has little to move.
    pub(super) fn new(
        model: &Factors,
        counts: &Counts,
        is_blocks: bool,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let (mut all_chances, mut drawn) = (Sides::new(), Sides::new());
        for (side, positions) in (0..).zip(&model.sides) {
            let chances = chances(positions, model.weights, ctx, ws)?;
            let count = draws(if is_blocks { 0 } else { chances.len() });
            drawn.extend([draw(chances, count, seed.rotate_left(side), ws)?]);
            all_chances.extend([chances]);
        }
        let (rows, columns) = (drawn[0], *facing(&drawn, 0));
        let (row_chances, column_chances) = (all_chances[0], *facing(&all_chances, 0));
        let cells = ws.take::<[f32; 2]>(rows.len() * PAIRS * usize::from(!columns.is_empty()))?;
        let (count, most_trials) = (cells.len() as f32, counts.most_trials());
        let (has_diagonal, has_gaps) = (counts.has_diagonal(), counts.has_gaps());
        let pairs = Self {
            drawn,
            cells: &[],
            seed,
        };
        ctx.update(
            cells,
            #[inline(always)]
            |at, cell| {
                let [row, column] = pairs.ends(at);
                let [i, j] = [rows[row], columns[column]].map(|node| node as usize);
                let trials = match (has_diagonal && i == j, has_gaps) {
                    (true, _) => 0.0,
                    (_, true) => counts.trials(i, j),
                    _ => most_trials,
                };
                let chance = row_chances[i] * column_chances[j];
                *cell = [model.at(i, j), trials / (chance * count)];
            },
        )?;
        Ok(Self { cells, ..pairs })
    }

    /// Σ p (1 − p) / Σ p, over all trials.
    pub(super) fn noise(&self, ctx: &Context) -> Result<f64, Error> {
        let [links, squares] = ctx.total(self.cells.len(), |at| {
            let (chance, weight) = (self.cells[at][0].clamp(0.0, 1.0), self.cells[at][1]);
            [weight * chance, weight * chance * chance]
        })?;
        Ok(1.0 - squares / links.max(f64::MIN_POSITIVE))
    }

    /// The places of a pair's row and column among the drawn nodes.
    #[inline(always)]
    pub(super) fn ends(&self, at: usize) -> [usize; 2] {
        let columns = facing(&self.drawn, 0).len() as u64;
        let other = (scramble(!self.seed.wrapping_add(at as u64)) >> 32) * columns;
        [at / PAIRS, (other >> 32) as usize]
    }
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
fn draw<'w>(
    chances: &[f32],
    count: usize,
    seed: u64,
    ws: &mut Workspace<'w>,
) -> Result<&'w [u32], Error> {
    let drawn = ws.take::<u32>(count)?;
    let (mut len, mut reached) = (0, 0.0);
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
