//! Grows a subspace of the scaled residual until it holds every component that clears the noise.

use super::noise::{Component, Noise};
use super::scaling::Scaling;
use crate::estimate::operator::Operator;
use crate::estimate::spectral::{Filter, Lanczos, Pair, Subspace, Survey};
use crate::numeric::kernels::lanes::LANES;
use crate::numeric::linalg::Panels;
use crate::numeric::runtime::{List, Need};
use crate::{Context, Error, Workspace};
use libm::sqrt;
use rand_core::RngCore;

/// Vectors beyond the wanted ones. With so many, a random start all but surely holds enough of
/// each (Halko, Martinsson and Tropp, 2011).
const SPARE: usize = 4;
/// The residual at which a vector has settled, over the noise edge. The edge is 2σ, so the error
/// that is left adds under 1% to the variance of the noise.
const TOLERANCE: f64 = 0.03;
/// Below so many nodes the tolerance falls in proportion. There a single node can tip the denoiser,
/// so that what the seed leaves in a vector would show, and passes cost next to nothing.
const SMALL: f64 = 1000.0;
/// A component a share δ above the edge holds 8δ / degree of the squared probabilities. The
/// search looks closely enough to miss only those that hold less than this…
const NEGLIGIBLE_SHARE: f64 = 0.01;
/// …within these bounds on δ. The passes grow as 1 / √δ.
const RESOLUTIONS: (f64, f64) = (0.01, 0.1);
/// The weakest components, which together hold this share of the squared eigenvalues, are kept as
/// they are found. They crowd at the edge, where settling takes the most passes and gains least.
const UNSETTLED_SHARE: f64 = 0.05;
const MOST_ROUNDS: usize = 40;

pub(super) struct Search<'w> {
    pub(super) subspace: Subspace<'w>,
    pub(super) noise: Noise<'w>,
    pub(super) survey: Survey,
    pub(super) converged: bool,
    /// The most components that may be kept.
    most: usize,
    /// δ.
    resolution: f64,
    /// The cut beyond which the subspace is known to miss nothing, if there is one.
    searched: Option<f64>,
}

/// Where the search is to stop.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub(super) most: usize,
    /// Whether `most` vectors are wanted even if they are noise.
    pub(super) is_exact: bool,
    /// No smaller eigenvalue is wanted.
    pub(super) floor: f64,
}

impl<'w> Search<'w> {
    /// The first panel is half full.
    pub(super) fn most_panels(nodes: usize, most: usize) -> usize {
        let beyond_first = (most + SPARE).min(nodes + 1).saturating_sub(LANES / 2);
        1 + beyond_first.div_ceil(LANES)
    }

    /// The most vectors that are multiplied at once.
    pub(super) fn most_lanes(nodes: usize, most: usize) -> usize {
        match Self::most_panels(nodes, most) {
            1 => LANES / 2,
            _ => LANES,
        }
    }

    /// What it keeps beside its vectors.
    pub(super) fn need(nodes: usize, most: usize) -> Need {
        let room = Self::most_panels(nodes, most) * LANES;
        List::<Pair>::need(room).and(List::<Component>::need(room))
    }

    pub(super) fn scratch_need(nodes: usize, panels: usize, threads: usize) -> Need {
        Subspace::scratch_need(nodes, panels, threads)
            .or(Lanczos::need(nodes))
            .or(Noise::need(nodes, panels))
    }

    #[inline(never)]
    pub(super) fn run(
        operator: &impl Operator,
        scaling: &Scaling,
        goal: Goal,
        rng: &mut impl RngCore,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let size = operator.size();
        let resolution = NEGLIGIBLE_SHARE * scaling.mean_degree() / 8.0;
        let resolution = resolution.clamp(RESOLUTIONS.0, RESOLUTIONS.1);
        let emergence = Filter {
            cut: 1.0,
            value: 1.0 + resolution,
            growth: 2.0 * sqrt(size as f64),
        };
        let start = &ctx.part(0.0, 0.0);
        let survey = Survey::new(operator, emergence.degree(), rng.next_u64(), start, ws)?;
        let room = Self::most_panels(size, goal.most) * LANES;
        let subspace = Subspace::new(size, room, survey.largest_within(f64::INFINITY).abs(), ws)?;
        let mut noise = Noise::new(room, goal.floor, ws)?;
        noise.judge(scaling, &subspace, start, ws)?;
        let mut search = Self {
            noise,
            subspace,
            survey,
            converged: true,
            most: goal.most,
            resolution,
            searched: None,
        };
        if goal.most == 0 || (search.weakest_seen().is_none() && !goal.is_exact) {
            return Ok(search);
        }
        let mut is_exhausted = false;
        for round in 0..MOST_ROUNDS {
            let done = (round + 1) as f64 / (round + 3) as f64;
            let (ctx, count) = (&ctx.part(done, done), search.subspace.pairs.len());
            let wanted = if goal.is_exact {
                goal.most
            } else {
                search.wanted()
            };
            let may_miss = search.searched.is_none() && count < goal.most + SPARE;
            let grows = !is_exhausted && (may_miss || count < wanted + SPARE);
            if grows {
                search.grow(operator, wanted, rng, ctx, ws)?;
            } else if !search.polish(operator, wanted, ctx, ws)? {
                return Ok(search);
            }
            search.subspace.resolve(operator, ctx, ws)?;
            search.noise.judge(scaling, &search.subspace, ctx, ws)?;
            is_exhausted |= search.subspace.pairs.len() >= size
                || (grows && search.subspace.pairs.len() <= count);
        }
        search.converged = false;
        Ok(search)
    }

    /// Component `k`, with the length of its vector's image for its eigenvalue. Some eigenvalue is
    /// at least as large, though noise or a mix with −λ hides it from the vector's own value.
    fn promised(&self, k: usize) -> Component {
        let (pair, component) = (self.subspace.pairs[k], self.noise.components[k]);
        let value = component.value - pair.value + pair.stretch().copysign(pair.value);
        Component { value, ..component }
    }

    /// The number of vectors up to the last that must settle.
    fn wanted(&self) -> usize {
        let count = self.noise.components.len();
        let energy = |c: Component| f64::from(c.is_clear()) * c.shrunk() * c.shrunk();
        let energies = (0..count.min(self.most)).map(|k| energy(self.promised(k)));
        // At the limit of the rank, the weakest components are those that are left out.
        let is_capped = count > self.most && self.promised(self.most).is_clear();
        let mut spare = f64::from(!is_capped) * UNSETTLED_SHARE * energies.clone().sum::<f64>();
        let last = { energies }.rposition(|energy| {
            spare -= energy;
            spare < 0.0
        });
        last.map_or(0, |last| last + 1)
    }

    /// Where the noise ends, by the vectors that it holds, which gather where it is largest.
    pub(super) fn cut(&self) -> f64 {
        let noisy = self.noise.components.iter().filter(|c| !c.is_clear());
        let (count, sum) = noisy.fold((0.0, 0.0), |(count, sum), c| (count + 1.0, sum + c.edge));
        (sum / count).max(self.noise.edge)
    }

    /// What a value of the survey must pass. It falls short of an eigenvalue that it barely shows.
    pub(super) fn survey_threshold(&self) -> f64 {
        self.cut() * (1.0 + self.resolution / 2.0)
    }

    fn weakest_seen(&self) -> Option<f64> {
        self.survey.weakest_beyond(self.survey_threshold())
    }

    /// The filter that draws a component of this size out of a random vector.
    fn filter_for(&self, value: f64) -> Filter {
        let (cut, size) = (self.cut(), self.subspace.vectors.rows());
        Filter {
            cut,
            value: value.max(cut * (1.0 + self.resolution)),
            growth: sqrt(size as f64 / SPARE as f64) / TOLERANCE,
        }
    }

    /// Adds panels until one meets the noise, or their number has doubled and the edge is stale.
    fn grow(
        &mut self,
        operator: &impl Operator,
        wanted: usize,
        rng: &mut impl RngCore,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<(), Error> {
        // Where the survey saw only noise, any vectors will do.
        let filter = self.filter_for(self.weakest_seen().unwrap_or(2.0 * self.cut()));
        let (mut count, panels) = (self.subspace.pairs.len(), self.subspace.vectors.len());
        let most = Self::most_panels(operator.size(), self.most);
        for panel in panels..(2 * panels).clamp(1, most) {
            let lanes = if panel == 0 { LANES / 2 } else { LANES };
            self.subspace.extend(lanes, rng.next_u64(), ctx, ws)?;
            let has_grown =
                (self.subspace).filter(operator, panel, filter, 1.0 / TOLERANCE, ctx, ws)?;
            self.searched = (!has_grown).then_some(filter.cut);
            count += lanes;
            if !has_grown && count >= wanted + SPARE {
                break;
            }
        }
        Ok(())
    }

    /// Filters the panels that have unsettled vectors, or may hide a component because the edge
    /// has fallen. Says whether there were any.
    fn polish(
        &mut self,
        operator: &impl Operator,
        given: usize,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<bool, Error> {
        self.subspace.measure(operator, ctx, ws)?;
        let wanted = given.max(self.wanted());
        let stretches = self.subspace.pairs.iter().map(Pair::stretch);
        // At the limit of the rank, the subspace ends among components.
        let cut = stretches.reduce(f64::min).unwrap_or(0.0).max(self.cut());
        let known = self.searched.unwrap_or(0.0);
        let clear = self.noise.components.iter().rposition(Component::is_clear);
        let clear = clear.map_or(0, |last| last + 1).max(given);
        let is_stale = clear < self.most && known > cut * (1.0 + self.resolution);
        let hidden = (self.weakest_seen())
            .filter(|&value| is_stale && value < known * (1.0 + self.resolution))
            .map(|value| self.filter_for(value));
        if hidden.is_some() {
            self.searched = Some(self.cut());
        }
        let mut has_changed = false;
        for panel in 0..self.subspace.vectors.len() {
            let lanes = panel * LANES..self.subspace.pairs.len().min((panel + 1) * LANES);
            let searching = hidden.filter(|_| lanes.contains(&clear));
            let settling = lanes.filter_map(|k| self.settling(k, wanted, cut));
            let filter = settling.chain(searching).max_by_key(Filter::degree);
            if filter.is_some() {
                self.subspace.part_signs(operator, panel, ctx, ws)?;
                has_changed = true;
            }
            if has_changed {
                let idle = Filter {
                    growth: 1.0,
                    ..self.filter_for(cut)
                };
                let filter = filter.unwrap_or(idle);
                (self.subspace).filter(operator, panel, filter, f64::INFINITY, ctx, ws)?;
            }
        }
        Ok(has_changed)
    }

    /// The filter that would settle vector `k`, if it matters and has not.
    fn settling(&self, k: usize, wanted: usize, cut: f64) -> Option<Filter> {
        let (pair, least) = (self.subspace.pairs[k], cut * (1.0 + self.resolution));
        let smallness = (self.subspace.vectors.rows() as f64 / SMALL).min(1.0);
        let excess = pair.residual / (TOLERANCE * smallness * cut);
        (k < wanted && self.promised(k).is_clear() && excess > 1.0).then(|| Filter {
            cut,
            value: pair.stretch().max(least),
            // A polynomial is ±1 at best within the cut, so ask for twice as much.
            growth: 2.0 * excess,
        })
    }

    pub(super) fn into_vectors(self) -> Panels<'w> {
        self.subspace.vectors
    }
}
