//! A pointwise band for the graphon's components, where the nodes lie on a curve or one component
//! orders them.
//!
//! To first order, a node at position U with components x moves the curve G of component k, at u, by
//! Gₖ′(u) (u − [U ≤ u]) − Gₖ(u) (xₖ² − 1) / 2 + Σₗ Gₗ(u) xₖ xₗ λₗ / (λₖ − λₗ), over n: it shifts the
//! quantile, rescales the component, and turns it towards the others.

use super::IntervalOptions;
use super::densities::power;
use super::peers::Peers;
use crate::numeric::linalg::dot;
use crate::{Context, Error, Graphon, Model, RANK_LIMIT, Workspace};
use libm::sqrt;

/// The most nodes over which that effect is averaged.
const SAMPLE: usize = 1024;
/// The steps to either side in which the curve's range is sought.
const STEPS: i32 = 4;
/// With the first of these mean degrees, a curve cannot tell a step from a slope, and is no surer
/// than one node's place on it. By the second, trials needed no allowance for that.
const FEW_LINKS: [f64; 2] = [10.0, 40.0];

impl Model<'_> {
    /// The bytes that [`Model::component_band`] needs.
    pub fn component_band_workspace(
        nodes: usize,
        rank: usize,
        threads: usize,
    ) -> Result<usize, Error> {
        let graphon = Graphon::workspace(nodes, rank, threads)?;
        let bytes = graphon.checked_add(Peers::need(rank).bytes()?);
        bytes.ok_or(Error::SizeOverflow)
    }

    /// Fills `out` with a lower and an upper bound on each of [`Graphon::components`], for each of
    /// the `positions` in turn. The model must have a curve, or the order of one component.
    pub fn component_band(
        &self,
        positions: &[f64],
        options: &IntervalOptions,
        out: &mut [[f64; 2]],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        options.check(self.kind())?;
        let (reach, rank, ws) = (options.reach(), self.rank(), &mut ws.scope());
        let along = |k: usize| (0..self.nodes()).map(move |place| self.row(self.node_at(place))[k]);
        let orders = |k| along(k).is_sorted() || along(k).rev().is_sorted();
        if self.nodes() == 0 || (self.curve().is_none() && !(0..rank).any(orders)) {
            let cause = c"no one component orders the nodes, so the components have no band";
            return Err(Error::InvalidArgument(cause));
        }
        let len = positions.len().saturating_mul(rank);
        let out = out.get_mut(..len).ok_or(Error::ShortBuffer)?;
        let graphon = Graphon::new(self, &ctx.part(0.0, 0.5), ws)?;
        (positions.iter()).try_for_each(|&u| graphon.value(u, u).map(drop))?;
        let band = Band {
            model: self,
            peers: Peers::new(self, options.exposure(self)?, ws)?,
            graphon,
            reach,
        };
        let points = out.chunks_mut(rank).zip(positions);
        (ctx.part(0.5, 1.0)).for_each(points, |(bounds, &u)| band.fill(u, bounds))
    }
}

struct Band<'a> {
    model: &'a Model<'a>,
    peers: Peers<'a>,
    graphon: Graphon<'a>,
    reach: f64,
}

impl Band<'_> {
    fn curve(&self, u: f64) -> [f64; RANK_LIMIT] {
        let mut row = [0.0; RANK_LIMIT];
        // It refuses only a position outside the axis.
        let _ = self.graphon.components(u.clamp(0.0, 1.0), &mut row);
        row
    }

    fn fill(&self, u: f64, bounds: &mut [[f64; 2]]) {
        let (nodes, centre) = (self.model.nodes() as f64, self.curve(u));
        // The slope is taken to each side over the quantile's own interval (Woodruff, 1952), so
        // that the band spans a jump.
        let window = self.reach * sqrt((u * (1.0 - u) + 1.0 / nodes) / nodes);
        let (first, last) = (self.curve(u - window), self.curve(u + window));
        (bounds.iter_mut().zip(centre)).for_each(|(range, x)| *range = [x; 2]);
        for step in -STEPS..=STEPS {
            let near = self.curve(u + window * f64::from(step) / f64::from(STEPS));
            for ([low, high], x) in bounds.iter_mut().zip(near) {
                (*low, *high) = (low.min(x), high.max(x));
            }
        }
        let likeness = self.peers.likeness(&centre, None);
        // Rows are found from degrees, which an unseen component moves as far as it has a mean.
        let (mut spanned, mut density) = (0.0, 0.0);
        for (k, value) in self.model.eigenvalues().iter().enumerate() {
            let square = power(self.peers.mean(k), 2);
            (spanned, density) = (spanned + square, density + value * square);
        }
        let room = self.peers.room(&likeness, &centre[..bounds.len()]);
        let unseen = likeness.limit() * room * (1.0 - spanned).max(0.0);
        let links = density * nodes * f64::from(self.peers.exposure);
        let fewness = ((FEW_LINKS[1] - links) / (FEW_LINKS[1] - FEW_LINKS[0])).clamp(0.0, 1.0);
        for (k, range) in bounds.iter_mut().enumerate() {
            let (peers, value) = (self.peers.component(k), self.model.eigenvalues()[k]);
            let alone = likeness.noise.weigh(&peers, |x| x * x) / (value * value);
            // Noise blurs the nodes towards where there are fewer, as the denoiser pulls them back.
            let blur = likeness.weights.weigh(&peers, |x| x - centre[k] as f32) / likeness.alike;
            let bias = match self.model.curve() {
                None => blur * blur + unseen / (value * value),
                Some(_) => fewness * fewness * self.peers.doubt_of_component(&likeness, &centre, k),
            };
            let noise = alone / likeness.alike + bias + self.peers.hidden(&likeness, &centre, k);
            let [shifts, both, turns] = self.moments(k, u, &centre);
            for (bound, side) in range.iter_mut().zip([-1.0, 1.0]) {
                let slope = ((*bound - centre[k]) / window).copysign(last[k] - first[k]);
                let drawing = slope * slope * shifts + 2.0 * slope * both + turns;
                let margin = self.reach * sqrt(drawing.max(0.0) / nodes + noise);
                *bound = centre[k] + side * margin.min(f64::MAX);
            }
        }
    }

    /// The variances of a node's shift and of the rest of its effect, around their covariance.
    fn moments(&self, k: usize, u: f64, centre: &[f64]) -> [f64; 3] {
        let (model, values) = (self.model, self.model.eigenvalues());
        let mut weights = [0.0; RANK_LIMIT];
        for (l, value) in values.iter().enumerate() {
            // Tied components can turn freely, which a factor of √n says.
            let most = sqrt(model.nodes() as f64);
            let turn = (value / (values[k] - value)).max(-most).min(most);
            weights[l] = centre[l] * if l == k { -0.5 } else { turn };
        }
        let size = model.nodes().min(SAMPLE);
        let [mut mean, mut square, mut below, mut share] = [0.0; 4];
        for at in 0..size {
            let position = (at as f64 + 0.5) / size as f64;
            let row = model.row(model.node_at((position * model.nodes() as f64) as usize));
            let (effect, is_below) = (row[k] * dot(row, &weights), f64::from(position <= u));
            (mean, square) = (mean + effect, square + effect * effect);
            (below, share) = (below + effect * is_below, share + is_below);
        }
        let [mean, square, below, share] = [mean, square, below, share].map(|x| x / size as f64);
        let shifts = u * (1.0 - u) + 1.0 / model.nodes() as f64;
        [shifts, share * mean - below, square - mean * mean]
    }
}
