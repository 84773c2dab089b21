//! Whether a low-rank model fits a network. `docs/validation.md` has the method.

mod calibration;
mod comparison;
mod draws;
mod prediction;
mod statistics;
mod verdict;

pub use calibration::CalibrationPoint;
pub use comparison::{Comparison, DrawnRange};
pub use draws::Draws;
pub use prediction::{Predictor, Score};
pub use statistics::Check;

use crate::model::fit::{fit_network, fit_network_workspace};
use crate::numeric::runtime::Need;
use crate::{Context, Error, Network, NetworkShape, Options, Warnings, Workspace};
use draws::Tables;
use prediction::CrossValidation;

/// The result of [`validate`], which lives in a workspace. It displays as the verdict in plain
/// words, with a sentence on each line.
#[derive(Clone, Copy, Debug)]
pub struct Validation<'w> {
    rank: usize,
    warnings: Warnings,
    draws: Draws<'w>,
    prediction: CrossValidation<'w>,
}

/// The bytes that [`validate`] needs.
pub fn validate_workspace(
    shape: NetworkShape,
    options: &Options,
    threads: usize,
) -> Result<usize, Error> {
    check_single(shape.observations)?;
    let fit = Need::new().of::<u8>(fit_network_workspace(shape, options, threads)?);
    let rank = options.rank.unwrap_or(options.max_rank);
    let drawing = fit.and(Draws::scratch(shape, rank, threads)?);
    let predicting = CrossValidation::need(shape, fit, threads)?;
    Tables::need().and(drawing.or(predicting)).bytes()
}

/// Fits `network` with `options`, compares it with networks drawn from that model, and tests
/// further fits on edges that are hidden from them. Several observations are refused.
pub fn validate<'w>(
    network: &Network,
    options: &Options,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Validation<'w>, Error> {
    check_single(network.observations().len())?;
    if network.edges() == 0 {
        return Err(Error::InvalidArgument(
            c"the network has no edges, so there is nothing to validate",
        ));
    }
    let (observed, room) = (&network.observations()[0], Tables::take(ws)?);
    let (rank, warnings, draws) = {
        let ws = &mut ws.scope();
        let fit = fit_network(network, options, &ctx.part(0.0, 0.1), ws)?;
        let ctx = &ctx.part(0.1, 0.4);
        let draws = Draws::within(room, observed, &fit.model, options.seed, ctx, ws)?;
        (fit.model.rank(), fit.report.warnings, draws)
    };
    Ok(Validation {
        rank,
        warnings,
        draws,
        prediction: CrossValidation::new(observed, options, &ctx.part(0.4, 1.0), ws)?,
    })
}

fn check_single(observations: usize) -> Result<(), Error> {
    let cause = c"several networks cannot be validated together; validate each on its own";
    (observations == 1)
        .then_some(())
        .ok_or(Error::InvalidArgument(cause))
}

impl<'w> Validation<'w> {
    /// Whether no comparison objects.
    pub fn fits(&self) -> bool {
        !self.comparisons().any(|one| one.objects())
    }

    /// The rank of the fit to the whole network.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The warnings of that fit.
    pub fn warnings(&self) -> Warnings {
        self.warnings
    }

    /// How many networks were drawn from its model.
    pub fn draws(&self) -> usize {
        self.draws.count()
    }

    /// The network against those draws, for each check that suits its kind.
    pub fn comparisons(&self) -> impl Iterator<Item = Comparison<'w>> + Clone + use<'w> {
        self.draws.comparisons()
    }

    /// How many times edges were hidden, and everything was fitted again.
    pub fn folds(&self) -> usize {
        self.prediction.folds
    }

    /// The edges that were hidden, in all folds together.
    pub fn hidden_edges(&self) -> usize {
        self.prediction.hidden_edges
    }

    /// How well a predictor told hidden edges from pairs without an edge; `None` if the network is
    /// so small, or so full, that no fold had both.
    pub fn score(&self, predictor: Predictor) -> Option<Score> {
        self.prediction.scores[predictor as usize]
    }

    /// A predictor's calibration curve, from its lowest probabilities to its highest.
    pub fn calibration(
        &self,
        predictor: Predictor,
    ) -> impl Iterator<Item = CalibrationPoint> + Clone + use<'w> {
        calibration::points(&self.prediction.bins[predictor as usize])
    }
}
