//! Intervals for the probability of a link.

use super::IntervalOptions;
use super::densities::power;
use super::peers::Peers;
use crate::model::fitted::{check_sizes, clamp, unclamped};
use crate::{Context, Error, Model, Workspace};
use libm::sqrt;

/// The share of the room for a faint component that a curve needs. With it, pairs of graphons with
/// a kink, whose components never end, were held about as often as the level says.
const ON_A_CURVE: f64 = 0.75;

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
                let margin = reach * sqrt(variance(self, &peers, [i, j], clamp(value)));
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

/// The squared error of the probability `p` of a pair.
#[inline(always)]
fn variance(model: &Model, peers: &Peers, [i, j]: [usize; 2], p: f64) -> f64 {
    let (a, b, nodes) = (model.row(i), model.row(j), model.nodes() as f64);
    let (first, second) = (peers.likeness(a, Some(i)), peers.likeness(b, Some(j)));
    let (x, y) = (
        peers.doubt_of_sum(&first, a, b),
        peers.doubt_of_sum(&second, b, a),
    );
    let cell = p * (1.0 - p) / f64::from(peers.exposure);
    // The links between two sets of peers are in the error of both rows. Within one set they
    // rightly count twice, since its table is symmetric.
    let shared = cell * (1.0 - first.overlap(&second)) / (first.alike * second.alike);
    let of_rows = x.left + y.left - shared.min(x.left).min(y.left);
    // A curve finds any that follows the positions, so it needs less of the room.
    let share = if model.curve().is_some() {
        ON_A_CURVE
    } else {
        1.0
    };
    let unseen = share
        * sqrt(first.limit() * second.limit())
        * peers.room(&first, a)
        * peers.room(&second, b);
    let hidden = model.eigenvalues().first().map_or(0.0, |value| {
        let each =
            peers.hidden(&first, a, 0) * b[0] * b[0] + peers.hidden(&second, b, 0) * a[0] * a[0];
        value * value * each
    });
    // Even a network without links leaves room for one.
    of_rows + unseen + hidden + power(1.0 / nodes, 4)
}
