//! Intervals for the probability of a link.

use super::IntervalOptions;
use super::peers::Peers;
use crate::model::{check_sizes, clamp, unclamped};
use crate::{Context, Error, Model, Workspace};
use libm::sqrt;

impl Model<'_> {
    /// The bytes that [`Model::probability_intervals`] needs.
    pub fn probability_intervals_workspace(rank: usize, _threads: usize) -> Result<usize, Error> {
        check_sizes(0, rank)?;
        Peers::need(rank).bytes()
    }

    /// Fills `out` with a lower and an upper bound on the probability of each pair. They hold it
    /// for the level's share of all pairs.
    pub fn probability_intervals(
        &self,
        sources: &[u32],
        targets: &[u32],
        options: &IntervalOptions,
        out: &mut [[f64; 2]],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        options.check(self.kind())?;
        let reach = options.reach();
        if sources.len() != targets.len() {
            let cause = c"the sources and the targets differ in number";
            return Err(Error::InvalidArgument(cause));
        }
        let is_stray = |(i, j): (&u32, &u32)| *i.max(j) as usize >= self.nodes();
        if let Some(position) = sources.iter().zip(targets).position(is_stray) {
            return Err(Error::IndexOutOfRange { position });
        }
        let out = out.get_mut(..sources.len()).ok_or(Error::ShortBuffer)?;
        let ws = &mut ws.scope();
        let peers = Peers::new(self, options.exposure(self)?, ws)?;
        ctx.update(
            out,
            #[inline(always)]
            |at, bounds| {
                let (i, j) = (sources[at] as usize, targets[at] as usize);
                let value = unclamped(self.eigenvalues(), self.row(i), self.row(j));
                let margin = reach * sqrt(variance(self, &peers, i, j));
                *bounds = match i == j {
                    true => [0.0; 2],
                    false => [
                        clamp(clamp(value) - margin),
                        (clamp(value) + margin).min(1.0),
                    ],
                };
            },
        )
    }
}

/// The error comes from each of the two rows.
#[inline(always)]
fn variance(model: &Model, peers: &Peers, i: usize, j: usize) -> f64 {
    // Even a network without links leaves room for one.
    let least = 1.0 / (model.nodes() as f64 * model.nodes() as f64);
    let mut sum = least * least;
    for (own, other) in [(i, j), (j, i)] {
        let likeness = peers.likeness(model.row(own), Some(own));
        sum += peers.doubt_of_sum(&likeness, model.row(own), model.row(other));
    }
    sum
}
