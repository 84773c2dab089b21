//! The nodes that a node could be mistaken for. Their rows stand in for the prior of its own, so
//! their spread is what the denoiser leaves of the noise: none in a block, all of it on a curve.

use super::densities::power;
use crate::model::fitted::unclamped;
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::linalg::dot;
use crate::numeric::runtime::Need;
use crate::{Error, Model, Workspace};
use libm::sqrt;

const PANELS: usize = 16;
/// The most nodes that stand for all.
const PEERS: usize = PANELS * LANES;
/// No node is taken to be surer of its links than if it had this many, or lacked this many.
const FEWEST_LINKS: f32 = 0.5;
/// Nodes whose degrees cannot differ by this share are taken to be alike, as in a clear block.
const ALIKE: f64 = 0.05;
/// The standard errors by which the degrees must vary beyond chance before the denoiser shows it.
const UNSEEN_ERRORS: f64 = 3.0;
/// The least argument of [`Lanes::exp`].
const UNDERFLOW: f32 = -80.0;

/// One number for each peer.
#[derive(Clone, Copy)]
pub(super) struct Values([Lanes; PANELS]);

impl Values {
    #[inline(always)]
    fn total(&self) -> f64 {
        self.weigh(self, |_| Lanes::splat(1.0))
    }

    #[inline(always)]
    fn from_fn(value: impl Fn(usize) -> Lanes) -> Self {
        let mut values = [Lanes::ZERO; PANELS];
        (0..PANELS).for_each(|panel| values[panel] = value(panel));
        Self(values)
    }

    /// The sum of these values times a `term` of the `others`.
    #[inline(always)]
    pub(super) fn weigh(&self, others: &Self, term: impl Fn(Lanes) -> Lanes) -> f64 {
        let mut sum = Lanes::ZERO;
        (0..PANELS).for_each(|panel| sum += self.0[panel] * term(others.0[panel]));
        sum.sum().into()
    }
}

/// Nodes at even steps along the model's order.
pub(super) struct Peers<'a> {
    model: &'a Model<'a>,
    /// How many nodes each peer stands for.
    nodes: [Lanes; PANELS],
    numbers: [usize; PEERS],
    /// How often each pair was observed.
    pub(super) exposure: f32,
    components: &'a [[Lanes; PANELS]],
}

/// What the noise of its links leaves open about one row.
pub(super) struct Likeness {
    /// Weights under which the squares of a function of the peers add up to the variance of its
    /// mean over the row's links and non-links.
    pub(super) noise: Values,
    /// How many nodes each peer stands for, times their likelihood beside the row's own.
    pub(super) weights: Values,
    /// The total of the `weights`, and 1 for the node itself.
    pub(super) alike: f64,
    /// Whether the fit drew the row towards its peers, as only the refined method does.
    is_denoised: bool,
}

/// The variance of something that is estimated from one row.
#[derive(Clone, Copy)]
pub(super) struct Doubt {
    /// What its peers leave of the variance that the row would have alone.
    pub(super) left: f64,
    /// The part of that which comes from their differing, and so is 0 in a block.
    differing: f64,
}

impl Likeness {
    /// What is left is the spread of the `peers` around the row's `own` value, and the noise of a
    /// mean over them.
    #[inline(always)]
    fn doubt(&self, peers: &Values, own: f64, alone: f64) -> Doubt {
        let spread = (self.weights).weigh(peers, |x| (x - own as f32) * (x - own as f32));
        let pooled = |variance: f64| match self.is_denoised {
            true => (variance / self.alike).min(alone),
            false => alone,
        };
        Doubt {
            left: pooled(spread + alone),
            differing: pooled(spread),
        }
    }

    /// The greatest λ² of a component that cannot be seen: the variance of one of the row's cells,
    /// over n (Baik, Ben Arous and Péché, 2005).
    #[inline(always)]
    pub(super) fn limit(&self) -> f64 {
        self.noise.total()
    }

    /// From 0, if two rows share no peer, to 1 if they have the same.
    #[inline(always)]
    pub(super) fn overlap(&self, other: &Self) -> f64 {
        let [a, b] = [self, other].map(|one| one.weights.weigh(&one.weights, |x| x));
        self.weights.weigh(&other.weights, |x| x) / sqrt(a * b).max(1.0)
    }
}

impl<'a> Peers<'a> {
    pub(super) fn need(rank: usize) -> Need {
        Need::new().of::<[Lanes; PANELS]>(rank)
    }

    pub(super) fn new<'w: 'a>(
        model: &'a Model<'a>,
        exposure: f64,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let count = model.nodes().min(PEERS);
        let components = ws.filled(model.rank(), [Lanes::ZERO; PANELS])?;
        let (mut numbers, mut nodes) = ([usize::MAX; PEERS], [Lanes::ZERO; PANELS]);
        for (peer, number) in numbers[..count].iter_mut().enumerate() {
            let place = (2 * peer + 1) as u64 * model.nodes() as u64 / (2 * count) as u64;
            *number = model.node_at(place as usize);
            nodes[peer / LANES].0[peer % LANES] = model.nodes() as f32 / count as f32;
            for (values, &x) in components.iter_mut().zip(model.row(*number)) {
                values[peer / LANES].0[peer % LANES] = x as f32;
            }
        }
        Ok(Self {
            model,
            nodes,
            numbers,
            exposure: exposure as f32,
            components,
        })
    }

    pub(super) fn numbers(&self) -> &[usize] {
        &self.numbers[..self.model.nodes().min(PEERS)]
    }

    /// The variance that the noise leaves in component `k` of a `row`.
    pub(super) fn doubt_of_component(&self, likeness: &Likeness, row: &[f64], k: usize) -> f64 {
        let (peers, value) = (self.component(k), self.model.eigenvalues()[k]);
        let alone = likeness.noise.weigh(&peers, |x| x * x) / (value * value);
        likeness.doubt(&peers, row[k], alone).left
    }

    /// The variance in component `k` of a `row` that the peers do not show, because they were
    /// shrunk themselves. If the true values have τ² times the variance of the noise, and
    /// ρ = τ² / (1 + τ²), the shrunk ones have ρ² / (1 − ρ) times it, and as a prior they leave
    /// ρ (1 − ρ)² / (1 − ρ + ρ²) times it too little. The first ρ is taken around the row, so that
    /// a block has none.
    #[inline(always)]
    pub(super) fn hidden(&self, likeness: &Likeness, row: &[f64], k: usize) -> f64 {
        let (peers, value) = (self.component(k), self.model.eigenvalues()[k]);
        let (nodes, all) = (self.model.nodes() as f64, Values(self.nodes));
        let alone = likeness.noise.weigh(&peers, |x| x * x) / (value * value);
        if !(likeness.is_denoised && alone > 0.0 && alone.is_finite()) {
            return 0.0;
        }
        let mean = self.mean(k) as f32;
        let spread = all.weigh(&peers, |x| (x - mean) * (x - mean)) / nodes / alone;
        let overall = (sqrt(spread * (spread + 4.0)) - spread) / 2.0;
        // With one component, no blocks vouch that the nodes are alike. The fit would have taken
        // them to be so at a τ² of up to some standard errors of their variance, √(2 / n).
        let least = f64::from(self.model.rank() == 1)
            * (UNSEEN_ERRORS * sqrt(2.0 / nodes) - ALIKE * ALIKE / alone);
        let near = sqrt(likeness.doubt(&peers, row[k], alone).differing / alone);
        alone * near.max(least) * power(1.0 - overall, 2) / (1.0 - overall + overall * overall)
    }

    /// The square that a component too faint to be fitted may have at this `row`. If the fit
    /// spanned all functions of the nodes that it can tell apart, as in blocks of full rank, the
    /// row's square length would be n over the number of nodes like it. The rest is room, which is
    /// taken to be no more uneven than the fitted components.
    #[inline(always)]
    pub(super) fn room(&self, likeness: &Likeness, row: &[f64]) -> f64 {
        let (nodes, square) = (self.model.nodes() as f64, dot(row, row));
        // The peers may miss the size of a block by one of them.
        let room = nodes / (likeness.alike + f64::from(self.nodes[0].0[0])) - square;
        room.min((square / row.len() as f64).max(1.0)).max(0.0)
    }

    /// The variance that the noise leaves in the row's unclamped probability with an `other` row.
    #[inline(always)]
    pub(super) fn doubt_of_sum(&self, likeness: &Likeness, row: &[f64], other: &[f64]) -> Doubt {
        let values = self.model.eigenvalues();
        let alone = likeness.noise.weigh(&self.combine(|k| other[k]), |x| x * x);
        likeness.doubt(
            &self.combine(|k| values[k] * other[k]),
            unclamped(values, row, other),
            alone,
        )
    }

    pub(super) fn mean(&self, k: usize) -> f64 {
        Values(self.nodes).weigh(&self.component(k), |x| x) / self.model.nodes() as f64
    }

    pub(super) fn component(&self, k: usize) -> Values {
        Values(self.components[k])
    }

    /// For each peer, the sum of its components times these coefficients.
    #[inline(always)]
    fn combine(&self, coefficient: impl Fn(usize) -> f64) -> Values {
        let mut sums = [Lanes::ZERO; PANELS];
        for (k, values) in self.components.iter().enumerate() {
            let coefficient = coefficient(k) as f32;
            (0..PANELS).for_each(|panel| sums[panel] += values[panel] * coefficient);
        }
        Values(sums)
    }

    /// A `node` that has this row is no peer of its own.
    #[inline(always)]
    pub(super) fn likeness(&self, row: &[f64], node: Option<usize>) -> Likeness {
        let (values, nodes) = (self.model.eigenvalues(), self.model.nodes() as f32);
        let (links, least) = (
            self.combine(|k| values[k] * row[k]),
            (FEWEST_LINKS / (nodes * self.exposure)).min(0.5),
        );
        let noise = Values::from_fn(|panel| {
            let p = links.0[panel].clamp(least, 1.0 - least);
            (p - p * p) * self.nodes[panel] / (nodes * nodes * self.exposure)
        });
        let mut logs = [Lanes::ZERO; PANELS];
        for (k, peers) in self.components.iter().enumerate() {
            let variance = noise.weigh(&Values(*peers), |x| x * x);
            let scale = (values[k] * values[k] / (2.0 * variance)).min(f32::MAX.into()) as f32;
            for (log, &x) in logs.iter_mut().zip(peers) {
                *log += (x - row[k] as f32) * (x - row[k] as f32) * -scale;
            }
        }
        let mut weights = Values::from_fn(|panel| {
            logs[panel].max(Lanes::splat(UNDERFLOW)).exp() * self.nodes[panel]
        });
        if let Some(peer) = self.numbers.iter().position(|&number| Some(number) == node) {
            weights.0[peer / LANES].0[peer % LANES] = 0.0;
        }
        let alike = 1.0 + weights.total();
        Likeness {
            noise,
            weights,
            alike,
            is_denoised: self.model.is_smoothed(),
        }
    }
}
