//! Confidence intervals, all by formula. `docs/intervals.md` says what each assumes.

mod band;
mod densities;
mod eigenvalues;
mod evidence;
mod options;
mod pairs;
mod peers;

pub use options::IntervalOptions;

use crate::model::fitted::check_sizes;
use crate::numeric::runtime::room;
use crate::{Context, Error, Graph, Model, Motifs, Shape, Warning, Warnings, Workspace};
use densities::{Influence, TRIANGLE};
use evidence::Evidence;
use libm::sqrt;

/// The warnings of a fit that put its intervals in doubt.
const INHERITED: [Warning; 7] = [
    Warning::GuardSteppedDown,
    Warning::InvisibleComponent,
    Warning::NotConverged,
    Warning::RankCapped,
    Warning::BelowNoise,
    Warning::VerySparse,
    Warning::NetworksDiffer,
];
/// Standard errors by which the network's triangles may differ from the model's.
const MISFIT: f64 = 4.0;
/// The usual least count for a normal approximation to a binomial one.
const FEWEST_LINKS: f64 = 10.0;
/// A fitted eigenvalue whose square is under so many times the least that can be seen is faint: a
/// third of its component is noise. Pairs leave room for one unseen component, and two faint ones
/// suggest a spectrum that goes on.
const FAINT: f64 = 2.0;

room! {
    struct ByComponent<'w>(rank: usize) {
        estimates: [f64; rank],
        bounds: [[f64; 2]; rank],
        variances: [f64; rank],
    }
}

/// Intervals for the graphon that a network's nodes were drawn from. They live in a workspace.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Intervals<'w> {
    /// The model's eigenvalues, corrected for its shrinkage.
    pub eigenvalue_estimates: &'w [f64],
    /// A lower and an upper bound around each of those.
    pub eigenvalues: &'w [[f64; 2]],
    /// The network's own densities, or without it the model's, corrected likewise.
    pub motif_estimates: Motifs,
    /// The lower bounds on the densities, and the upper ones.
    pub motifs: [Motifs; 2],
    /// The assumptions that the fit or the network contradicts.
    pub warnings: Warnings,
}

impl<'w> Intervals<'w> {
    /// The bytes that [`Intervals::new`] needs for a model of this rank, and a graph of this shape
    /// or none.
    pub fn workspace(shape: Shape, rank: usize, threads: usize) -> Result<usize, Error> {
        check_sizes(shape.nodes, rank)?;
        let work = Influence::need(shape.nodes, rank).and(Evidence::need(shape, rank, threads)?);
        ByComponent::need(rank).and(work).bytes()
    }

    /// Intervals from an undirected model. Give the `graph` too if the model was fitted to that
    /// alone: the densities are then right even where the model is not.
    pub fn new(
        model: &Model,
        graph: Option<&Graph>,
        options: &IntervalOptions,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        options.check(model.kind())?;
        let (reach, rank, exposure) = (options.reach(), model.rank(), options.exposure(model)?);
        let ByComponent {
            estimates,
            bounds,
            variances,
        } = ByComponent::take(rank, ws)?;
        let ws = &mut ws.scope();
        let influence = Influence::new(model, ws)?;
        let evidence = match graph {
            Some(_) if exposure != 1.0 => {
                let cause =
                    c"give the graph only if it is all that was fitted, with every pair observed";
                return Err(Error::InvalidArgument(cause));
            }
            Some(graph) => Evidence::of_graph(graph, &influence, options.seed, ctx, ws)?,
            None => Evidence::of_model(&influence, exposure, ctx, ws)?,
        };

        eigenvalues::estimate(model, &evidence, estimates, variances);
        for (k, bounds) in bounds.iter_mut().enumerate() {
            *bounds =
                [-reach, reach].map(|z| (estimates[k] + z * sqrt(variances[k])).clamp(-1.0, 1.0));
        }
        let centres = evidence.densities;
        let of_motifs = influence.variances(
            &evidence.densities.values(),
            evidence.motif_noise,
            &evidence.motif_corrections,
        );

        let mut warnings = Warnings::default();
        warnings.extend(
            INHERITED
                .into_iter()
                .filter(|&one| options.warnings.contains(one)),
        );
        let unexplained = centres.triangle - estimates.iter().map(|x| x * x * x).sum::<f64>();
        let is_poor =
            centres.triangle > 0.0 && unexplained.abs() > MISFIT * sqrt(of_motifs[TRIANGLE]);
        let trials = (model.nodes().max(2) - 1) as f64 * exposure;
        let (links, limit) = (
            centres.edge * trials,
            centres.edge * (1.0 - centres.edge) / trials,
        );
        let faint = model
            .eigenvalues()
            .iter()
            .filter(|&&x| x * x < FAINT * limit);
        for (applies, warning) in [
            (graph.is_some() && centres.sampled, Warning::SampledCounts),
            (graph.is_some() && is_poor, Warning::UnexplainedTriangles),
            (
                eigenvalues::are_tied(estimates, variances),
                Warning::TiedEigenvalues,
            ),
            (eigenvalues::are_dominated(model), Warning::DominantNodes),
            (links.min(trials - links) < FEWEST_LINKS, Warning::FewLinks),
            (
                model.curve().is_none() && faint.count() > 1,
                Warning::FaintComponents,
            ),
        ] {
            warnings.extend(applies.then_some(warning));
        }
        Ok(Self {
            eigenvalue_estimates: estimates,
            eigenvalues: bounds,
            motif_estimates: centres,
            motifs: densities::bounds(&centres, &of_motifs, model.nodes(), reach),
            warnings,
        })
    }
}
