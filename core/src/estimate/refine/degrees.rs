//! The degrees that a model gives the nodes of a side, and how far to move them to the observed ones.

use super::factors::Factors;
use super::round::Problem;
use crate::estimate::operator::{Counts, facing};
use crate::numeric::kernels::lanes::{LANES, Lanes, Vector};
use crate::numeric::parts::require_kinds;
use crate::numeric::runtime::{Need, sum_need};
use crate::{Context, Error, Workspace};
use core::f32::consts::LOG2_E;

pub(super) struct Degrees<'w> {
    pub(super) observed: &'w [u32],
    /// Their sum.
    pub(super) ends: f64,
    /// What the model expects of each node's trials, before the clamp.
    pub(super) unclamped: &'w [f32],
    /// log₂(1 + d), for the degree d that a node would have were all of its pairs observed. That is
    /// the model's unless it is in doubt, so that the nodes of a block still agree.
    pub(super) octaves: &'w [f32],
    doubt: f32,
    /// The ratio of real variance to that of chance, at a degree of 1.
    spread: f32,
}

impl<'w> Degrees<'w> {
    /// Beside a product with the fill.
    pub(super) fn need(nodes: usize, rank: usize) -> Need {
        let panels = rank.div_ceil(LANES);
        let kept = Need::new().of::<f32>(nodes).times(3);
        kept.and(sum_need(nodes, panels)).of::<Lanes>(panels)
    }

    /// `doubt` is that of the denoiser, and a link has `noise` times a Poisson variance.
    pub(super) fn new<'s: 'w>(
        model: &Factors,
        problem: &Problem<'w>,
        side: usize,
        [doubt, noise]: [f64; 2],
        ctx: &Context,
        ws: &mut Workspace<'s>,
    ) -> Result<Self, Error> {
        let counts = &problem.counts.sides().nth(side).unwrap_or(problem.counts);
        let (observed, exposures) = (counts.degrees(ctx, ws)?, problem.exposures[side]);
        let (nodes, ends) = (
            observed.len(),
            observed.iter().map(|&d| u64::from(d)).sum::<u64>() as f64,
        );
        let mean = (ends / exposures.total(nodes)) as f32;
        let [scatter, squares] = ctx.total(nodes, |node| {
            let typical = mean * exposures.at(node);
            let offset = observed[node] as f32 - typical;
            [offset * offset, typical * typical]
        })?;
        let spread = (scatter / noise.max(f32::EPSILON.into()) - ends).max(0.0) / squares;

        let (unclamped, octaves) = (ws.take(nodes)?, ws.take(nodes)?);
        whole_rows(model, counts, side, octaves, ctx, &mut ws.scope())?;
        if counts.has_gaps() {
            require_kinds()?;
            problem
                .fill(model, side)
                .expected_links(counts, unclamped, ctx, ws)?;
        } else {
            unclamped.copy_from_slice(octaves);
        }
        ctx.update(
            octaves,
            #[inline(always)]
            |node, whole| {
                let degree = *whole + doubt as f32 * (observed[node] as f32 - unclamped[node]);
                *whole = Vector([1.0 + degree.max(0.0)]).ln().0[0] * LOG2_E;
            },
        )?;
        Ok(Self {
            observed,
            ends,
            unclamped,
            octaves,
            doubt: doubt as f32,
            spread: spread as f32,
        })
    }

    /// The share of the way from the model's degree to the observed one. Chance gives a degree d a
    /// variance in proportion to d, and real differences one in proportion to d².
    #[inline(always)]
    pub(super) fn pull(&self, node: usize) -> f32 {
        let real = self.spread * self.observed[node] as f32;
        self.doubt * real / (1.0 + real)
    }
}

/// Sets `out` to the sums of the model's rows over all trials, made or not.
fn whole_rows(
    model: &Factors,
    counts: &Counts,
    side: usize,
    out: &mut [f32],
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let (own, others) = (
        model.sides[side].panels(),
        facing(&model.sides, side).panels(),
    );
    let sums = ws.take::<Lanes>(others.len())?;
    let totals = ctx.sum(
        counts.columns.len,
        others.len(),
        ws,
        #[inline(always)]
        |nodes, sums| {
            for (panel, sum) in others.iter().zip(sums) {
                *sum += panel[nodes.clone()]
                    .iter()
                    .fold(Lanes::ZERO, |sum, &x| sum + x);
            }
        },
    )?;
    for (sum, totals) in sums.iter_mut().zip(&*totals) {
        *sum = Lanes::from_fn(|lane| totals[lane]);
    }
    let (has_diagonal, trials) = (counts.has_diagonal(), counts.most_trials());
    ctx.update(
        out,
        #[inline(always)]
        |node, out| {
            let mut terms = Lanes::ZERO;
            for (at, (own, others)) in own.iter().zip(others).enumerate() {
                let partners = if has_diagonal {
                    sums[at] - others[node]
                } else {
                    sums[at]
                };
                terms += own[node] * model.weights[at] * partners;
            }
            *out = terms.sum() * trials;
        },
    )
}
