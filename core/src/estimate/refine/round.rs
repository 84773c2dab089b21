//! One round of the estimator: scale, search, shrink and denoise. It is the whole fit unless some
//! pairs were observed less often than others.

use super::embedding::{Embedding, Spectrum};
use super::factors::Factors;
use super::scaling::Scaling;
use super::search::{Goal, Search};
use crate::estimate::denoise::{self, Geometry, Outcome};
use crate::estimate::operator::{
    Block, Counts, Exposures, Fill, Gram, Operator, Residual, Sides, facing, product_need,
};
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::linalg::Panels;
use crate::numeric::parts::require_kinds;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Kind, NetworkShape, Report, Workspace};
use rand_core::RngCore;

/// Where the search ends, as a share of the progress.
const SEARCHED: f64 = 0.8;

/// What decides the workspace.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    /// The most on a side.
    pub(super) nodes: usize,
    pub(super) graph_nodes: usize,
    pub(super) sides: usize,
    pub(super) rank: usize,
    pub(super) threads: usize,
    pub(super) has_gaps: bool,
    is_plain: bool,
}

impl Sizes {
    pub(super) fn new(shape: NetworkShape, rank: usize, threads: usize) -> Self {
        Self {
            nodes: shape.nodes,
            graph_nodes: shape.graph().nodes,
            sides: 1 + usize::from(shape.kind != Kind::Undirected),
            rank,
            threads,
            has_gaps: shape.unobserved > 0 || shape.absent > 0,
            is_plain: shape.is_plain(),
        }
    }

    /// Those of a directed network without its directions.
    pub(super) fn folded(self) -> Self {
        Self { sides: 1, ..self }
    }

    pub(super) fn panels(self) -> usize {
        self.rank.div_ceil(LANES)
    }

    /// The scratch of a product with any operator.
    pub(super) fn product(self) -> Need {
        let lanes = match self.is_plain {
            true => Search::most_lanes(self.nodes, self.rank - 1),
            false => LANES,
        };
        let plain = Residual::need(self.nodes, lanes).and(product_need(lanes, self.threads));
        if self.is_plain {
            return plain;
        }
        (plain.and(Counts::need(self.graph_nodes)))
            .and(Fill::need(self.nodes, 2 * self.panels()))
            .of::<Lanes>(self.nodes)
    }
}

/// A matrix to fit.
pub(super) struct Problem<'a> {
    pub(super) counts: Counts<'a>,
    pub(super) exposures: Sides<Exposures<'a>>,
    pub(super) rank: usize,
    /// Whether that rank is wanted even if it is noise.
    pub(super) is_exact: bool,
}

impl<'a> Problem<'a> {
    pub(super) fn need(sizes: Sizes) -> Need {
        let nodes = if sizes.is_plain { 0 } else { sizes.nodes };
        Need::new().of::<f32>(nodes).times(sizes.sides)
    }

    pub(super) fn new<'w: 'a>(
        counts: Counts<'a>,
        rank: usize,
        is_exact: bool,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let ctx = &ctx.part(0.0, 0.0);
        let exposures = counts.sides().map(|counts| counts.exposures(ctx, ws));
        Ok(Self {
            counts,
            exposures: exposures.collect::<Result<_, _>>()?,
            rank,
            is_exact,
        })
    }

    /// What `model` expects of the trials that were not made, seen from a side.
    pub(super) fn fill<'b>(&'b self, model: &'b Factors, side: usize) -> Fill<'b> {
        Fill {
            weights: model.weights,
            positions: [&model.sides[side], facing(&model.sides, side)],
            exposures: [self.exposures[side], *facing(&self.exposures, side)],
        }
    }

    /// The matrix from each side, filled in by `model`.
    pub(super) fn blocks<'b>(&'b self, model: Option<&'b Factors>) -> Sides<Block<'b>> {
        let block = |(side, counts)| Block {
            fill: model.map(|model| self.fill(model, side)),
            ..Block::from(counts)
        };
        self.counts.sides().enumerate().map(block).collect()
    }
}

pub(super) struct Fitted<'w> {
    pub(super) factors: Factors<'w>,
    pub(super) spectrum: Spectrum<'w>,
    pub(super) report: Report,
    pub(super) denoised: Outcome,
}

/// What `fit` keeps, and its scratch.
pub(super) fn need(sizes: Sizes) -> (Need, Need) {
    let Sizes {
        nodes, rank, sides, ..
    } = sizes;
    let panels = Search::most_panels(nodes, rank - 1);
    let searching = Search::scratch_need(nodes, panels, sizes.threads).and(sizes.product());
    let kept = Scaling::need(nodes)
        .of::<u32>(if sizes.is_plain { 0 } else { nodes })
        .and(Panels::need(nodes, panels.max(sizes.panels())));
    (
        kept.times(sides)
            .of::<f32>(if sizes.has_gaps { nodes } else { 0 })
            .and(Search::need(nodes, rank - 1))
            .and(Embedding::need(rank, sides)),
        searching.or(denoise::need(nodes, rank).times(sides)),
    )
}

/// Fits the counts, filled in by `model`. Components below the share `floor` of the first are
/// passed over.
#[inline(never)]
pub(super) fn fit<'w>(
    problem: &Problem,
    model: Option<&Factors>,
    floor: f64,
    rng: &mut impl RngCore,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Fitted<'w>, Error> {
    let blocks = problem.blocks(model);
    let scaling = Scaling::new(&blocks, &problem.exposures, &ctx.part(0.0, 0.0), ws)?;
    let goal = Goal {
        most: problem.rank - 1,
        is_exact: problem.is_exact,
        floor: floor * scaling.first_value(),
    };
    let mut report = Report::default();
    let mut embedding = embed(&blocks, &scaling, goal, &mut report, rng, ctx, ws)?;
    let ctx = &ctx.part(SEARCHED, SEARCHED);

    let geometries = (scaling.sides.iter().zip(&embedding.axes)).map(|(side, axes)| Geometry {
        axes,
        activity_weights: side.activity_weights,
        scales: side.scales,
        exposures: side.exposures,
        exposure: side.exposures.total(side.scales.len()),
        ends: side.degrees.ends,
    });
    let (geometries, seed): (Sides<_>, _) = (geometries.collect(), rng.next_u64());
    let denoised = denoise::posterior_means(&mut embedding.positions, &geometries, seed, ctx, ws)?;
    report.shrinkage = denoised.shrinkage;
    drop(geometries);
    Ok(Fitted {
        factors: Factors {
            sides: embedding.positions,
            weights: core::mem::take(&mut embedding.axes[0].signs),
            width: embedding.rank,
        },
        spectrum: embedding.spectrum,
        report,
        denoised,
    })
}

/// Searches for the components, and places the nodes by them.
#[inline(never)]
fn embed<'w>(
    blocks: &[Block],
    scaling: &Scaling,
    goal: Goal,
    report: &mut Report,
    rng: &mut impl RngCore,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Embedding<'w>, Error> {
    let searching = &ctx.part(0.0, SEARCHED);
    let (ctx, forth) = (
        &ctx.part(SEARCHED, SEARCHED),
        scaling.residual(0, blocks[0]),
    );
    let (search, across) = match blocks.get(1).map(|&back| scaling.residual(1, back)) {
        None => (
            Search::run(&forth, scaling, goal, rng, searching, ws)?,
            None,
        ),
        Some(back) => {
            require_kinds()?;
            let search = Search::run(&Gram(&forth, &back), scaling, goal, rng, searching, ws)?;
            let across = right_vectors(&back, &search, ctx, ws)?;
            (search, Some(across))
        }
    };
    Embedding::new(search, across, scaling, goal, report, ctx, ws)
}

/// v = Bᵀ u / σ, for each vector u of the search.
fn right_vectors<'w>(
    back: &Residual,
    search: &Search,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Panels<'w>, Error> {
    let (subspace, mut vectors) = (&search.subspace, Panels::new(back.size()));
    for (left, pairs) in subspace
        .vectors
        .panels()
        .iter()
        .zip(subspace.pairs.chunks(LANES))
    {
        let inverses = Lanes::from_fn(|lane| match pairs.get(lane) {
            Some(pair) if pair.value > f32::EPSILON.into() => 1.0 / pair.value,
            _ => 0.0,
        });
        let right = vectors.push(ws)?;
        back.multiply(
            left,
            right,
            #[inline(always)]
            |_, sum, out| *out = sum * inverses,
            ctx,
            ws,
        )?;
    }
    Ok(vectors)
}
