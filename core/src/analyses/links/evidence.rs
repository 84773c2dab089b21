//! What the predictor knows of a pair.

use super::arcs::{ArcSpread, ArcWalks};
use super::diffusion::Diffusion;
use super::pair::{Pair, Tagged};
use super::paths::{self, Paths, Spread, Spreads, Walks};
use super::skeleton::{self, Skeleton};
use super::{LinkEvidence, LinkOptions};
use crate::model::fit::{fit_network, fit_network_workspace};
use crate::numeric::kernels::lanes::{LANES, Lanes, Vector};
use crate::numeric::kernels::record;
use crate::numeric::random::scramble;
use crate::numeric::runtime::Need;
use crate::{
    Context, Error, Kind, MAX_RANK, Model, NetworkShape, Observation, Options, Shape, Workspace,
};
use core::f32::consts::E;
use core::mem;
use core::ops::Range;

/// The logarithms of positive measures of a pair, and then zeros. The first is the constant 1.
pub(super) type Features = [Lanes; 2];
pub(super) const FEATURES: usize = 31;
/// The place of the model's log odds.
pub(super) const MODEL: usize = 1;

/// The model's share in the pair's baseline. The rest goes by degree, since the model can say 0.
const MODEL_SHARE: f32 = 0.95;
/// The least chance that a pair has no edge, which keeps the odds finite.
const LEAST_DOUBT: f32 = 0.02;
/// The pairs of a node's neighbours that estimate its clustering.
const WEDGES: usize = 32;
const PAIRS_PER_TASK: usize = 512;

impl LinkEvidence {
    pub(super) fn features(self) -> Range<usize> {
        match self {
            Self::Model => MODEL..2,
            Self::Degrees => 2..6,
            Self::CommonNeighbours => 6..9,
            Self::PathsOfThree => 9..12,
            Self::LongWalks => 12..17,
            Self::Surroundings => 17..23,
            Self::Reciprocity => 23..25,
            Self::DirectedPaths => 25..FEATURES,
        }
    }
}

/// What every network that a predictor looks at has in common.
#[derive(Clone, Copy)]
pub(super) struct Settings<'a> {
    /// The caller's network, whose degrees decide which nodes are hubs.
    pub(super) whole: &'a Observation<'a>,
    hub_threshold: u32,
    pub(super) hidden_share: f32,
    pub(super) seed: u64,
}

impl<'a> Settings<'a> {
    pub(super) fn new(
        whole: &'a Observation<'a>,
        options: &LinkOptions,
        ws: &mut Workspace,
    ) -> Result<Self, Error> {
        let degrees = ws.scope().take::<u32>(whole.nodes())?;
        for (node, degree) in degrees.iter_mut().enumerate() {
            *degree = total_degree(whole, node);
        }
        Ok(Self {
            whole,
            hub_threshold: paths::hub_threshold(degrees, whole.graph.edges()),
            hidden_share: options.hidden_share as f32,
            seed: options.seed,
        })
    }

    /// The log odds of a hidden edge, if all pairs are alike.
    pub(super) fn even_log_odds(&self) -> f32 {
        let (edges, pairs) = (
            self.whole.graph.edges() as f32,
            self.whole.observed_pairs() as f32,
        );
        libm::logf(hidden_odds(
            (edges + 0.5) / (pairs + 1.0),
            self.hidden_share,
        ))
    }
}

/// The odds that a pair without an edge has a hidden one, if it shows one with the chance `seen`.
#[inline(always)]
fn hidden_odds(seen: f32, hidden_share: f32) -> f32 {
    let edge = seen / (1.0 - hidden_share);
    (hidden_share * edge / (1.0 - edge).max(LEAST_DOUBT)).max(f32::MIN_POSITIVE)
}

/// A node's edges, or its arcs in both directions.
fn total_degree(network: &Observation, node: usize) -> u32 {
    network
        .graph
        .degrees()
        .iter()
        .skip(node)
        .step_by(network.nodes())
        .sum()
}

record! {
    struct Surroundings {
        neighbours_degree: f32,
        clustering: f32,
    }
}

pub(super) struct Evidence<'w> {
    pub(super) network: Observation<'w>,
    pub(super) model: Model<'w>,
    pub(super) skeleton: Skeleton<'w>,
    pub(super) paths: Paths<'w>,
    diffusion: Diffusion<'w>,

    surroundings: &'w [Surroundings],
    /// The share of the caller's edges that `network` has.
    kept: f32,
    pub(super) hidden_share: f32,
}

fn model_options(seed: u64) -> Options {
    Options {
        seed,
        max_rank: MAX_RANK,
        ..Options::default()
    }
}

impl<'w> Evidence<'w> {
    pub(super) fn need(shape: NetworkShape, threads: usize) -> Result<Need, Error> {
        let fit = fit_network_workspace(shape, &model_options(0), threads)?;
        let panels = Diffusion::panels(Shape::new(shape.nodes, 0));
        Ok(skeleton::Room::need(shape.nodes, shape.edges)
            .and(Paths::need(shape.nodes))
            .and(Diffusion::need(shape.nodes, panels))
            .of::<Surroundings>(shape.nodes)
            .of::<u8>(fit))
    }

    pub(super) fn new(
        network: &Observation<'w>,
        kept: f32,
        settings: &Settings,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let Settings {
            whole,
            seed,
            hidden_share,
            ..
        } = *settings;
        let model = fit_network(
            &(*network).into(),
            &model_options(seed),
            &ctx.part(0.0, 0.5),
            ws,
        )?
        .model;
        let skeleton = Skeleton::new(network, ws)?;
        let is_hub = |node| total_degree(whole, node) > settings.hub_threshold;
        let paths = Paths::new(&skeleton, is_hub, ws)?;
        let panels = Diffusion::panels(Shape::new(whole.nodes(), whole.graph.edges()));
        let diffusion = Diffusion::new(&skeleton, panels, seed, &ctx.part(0.5, 0.9), ws)?;
        let surroundings = ws.take::<Surroundings>(skeleton.nodes())?;
        let tasks = surroundings.chunks_mut(PAIRS_PER_TASK).enumerate();
        ctx.part(0.9, 1.0).for_each(tasks, |(task, rows)| {
            for (node, row) in (task * PAIRS_PER_TASK..).zip(rows) {
                row.neighbours_degree = neighbours_degree(&skeleton, node);
                row.clustering = clustering(&skeleton, node);
            }
        })?;
        Ok(Self {
            network: *network,
            model,
            skeleton,
            paths,
            diffusion,
            surroundings,
            kept,
            hidden_share,
        })
    }

    pub(super) fn pair(&self, from: usize, to: usize) -> Pair {
        Pair::new(from, to, self.network.kind, &self.skeleton)
    }

    /// The degree of `from` as a sender, and of `to` as a receiver.
    #[inline(always)]
    pub(super) fn degrees(&self, from: usize, to: usize) -> [u32; 2] {
        let degrees = self.network.graph.degrees();
        [degrees[from], degrees[self.network.receiver(to)]]
    }

    /// The scratch of [`Evidence::describe`].
    pub(super) fn describing_need(shape: NetworkShape, threads: usize) -> Need {
        let arcs = ArcSpread::need(shape.kind.receivers_from(shape.nodes), threads);
        Spreads::need(shape.nodes, threads).and(arcs)
    }

    /// Sets each of `out` from the evidence on one of `pairs`, which are sorted.
    pub(super) fn describe<T: Send>(
        &self,
        mut pairs: &[Tagged],
        mut out: &mut [T],
        result: impl Fn(&Tagged, &Features, Walks) -> T + Sync,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let Self {
            network,
            skeleton,
            paths,
            ..
        } = self;
        let ws = &mut ws.scope();
        let spreads = Spread::for_threads(paths, ctx.threads(), ws)?.zip(ArcSpread::for_threads(
            network,
            ctx.threads(),
            ws,
        )?);
        // A task ends where a source does, so that none is spread twice.
        let tasks = (0..pairs.len().div_ceil(PAIRS_PER_TASK)).map(move |_| {
            let last = pairs[..pairs.len().min(PAIRS_PER_TASK)]
                .last()
                .map(|last| last.pair.source());
            let length = pairs.partition_point(|one| Some(one.pair.source()) <= last);
            let (own, results);
            (own, pairs) = pairs.split_at(length);
            (results, out) = mem::take(&mut out).split_at_mut(length);
            (own, results)
        });
        let kernel = ctx.kernel();
        ctx.for_each_with(spreads, tasks, |(spread, arcs), (pairs, out)| {
            kernel.run(
                #[inline(always)]
                || {
                    let mut source = None;
                    for (tagged, out) in pairs.iter().zip(out) {
                        let pair = tagged.pair;
                        if source.replace(pair.source()) != Some(pair.source()) {
                            arcs.start_from(pair.source(), spread.reached(), network, paths);
                            spread.start_from(pair.source(), skeleton);
                        }
                        let walks = spread.walks_to(pair.other(), skeleton);
                        let source_sends = pair.ends().0 == pair.source();
                        let directed = arcs.walks_with(pair.other(), source_sends, network, paths);
                        *out = result(tagged, &self.features(pair, walks, directed), walks);
                    }
                },
            );
        })
    }

    /// The odds of a hidden edge from `from` to `to`, by the model alone.
    #[inline(always)]
    fn model_odds(&self, from: usize, to: usize) -> f32 {
        let [sent, received] = self.degrees(from, to).map(|degree| degree as f32);
        let ends = self.network.graph.edges() as f32
            * if self.network.kind == Kind::Undirected {
                2.0
            } else {
                1.0
            };
        let smoothed = ends + self.skeleton.nodes() as f32 / 2.0;
        let by_degree = (sent + 0.5) / smoothed * (received + 0.5) / smoothed * (ends + 1.0);
        let by_model = self.model.probability(from, to).unwrap_or(0.0) as f32;
        let seen = MODEL_SHARE * by_model + (1.0 - MODEL_SHARE) * by_degree;
        hidden_odds(seen / self.kept, self.hidden_share)
    }

    /// Each offset is about the least value of its measure that says anything, and keeps the logarithm finite.
    #[inline(always)]
    fn features(&self, pair: Pair, walks: Walks, directed: ArcWalks) -> Features {
        let (from, to) = pair.ends();
        let [sent, received] = self.degrees(from, to).map(|degree| degree as f32);
        let [least, most] =
            [pair.other(), pair.source()].map(|node| self.skeleton.degree(node).max(1) as f32);
        let parts = [from, to].map(|node| self.skeleton.components[node] as usize);
        let smaller =
            self.skeleton.component_ends[parts[0]].min(self.skeleton.component_ends[parts[1]]);
        let (mut overlaps, mut apart) = ([1.0; 3], E);
        if parts[0] == parts[1] {
            (overlaps, apart) = (
                self.diffusion
                    .overlaps(from, to)
                    .map(|x| (1.01 + x) / (1.01 - x)),
                1.0,
            );
        }
        let (mut opposite, mut back) = ([0.0; 2], (1.0, 1.0));
        if self.network.kind == Kind::Directed {
            opposite = self.degrees(to, from).map(|degree| degree as f32);
            back = (
                if self.network.has_edge(to, from) {
                    E
                } else {
                    1.0
                },
                self.model_odds(to, from),
            );
        }
        // Hiding edges shrinks a measure by `kept` once or twice. Undoing that suits large counts, and
        // distorts small ones, which keep their values. The square root is the way between.
        let twice = 1.0 / self.kept;
        let once = libm::sqrtf(twice);
        let measures: [f32; FEATURES] = [
            E,
            self.model_odds(from, to),
            0.5 + sent * once,
            0.5 + received * once,
            0.5 + opposite[0] * once,
            0.5 + opposite[1] * once,
            0.5 + walks.common * twice,
            0.3 + walks.common * once / least,
            0.02 + walks.allocation * once,
            0.02 + walks.three * twice,
            0.002 + walks.three_allocation * once,
            0.02 + walks.three * once / libm::sqrtf(least * most),
            overlaps[0],
            overlaps[1],
            overlaps[2],
            apart,
            0.5 + smaller as f32,
            0.5 + self.surroundings[from].neighbours_degree * once,
            0.5 + self.surroundings[to].neighbours_degree * once,
            0.3 + self.surroundings[from].clustering * once,
            0.3 + self.surroundings[to].clustering * once,
            1e-4 + self.diffusion.seclusion(from),
            1e-4 + self.diffusion.seclusion(to),
            back.0,
            back.1,
            0.5 + directed.forward * twice,
            0.5 + directed.backward * twice,
            0.5 + directed.common_receivers * twice,
            0.5 + directed.common_senders * twice,
            0.02 + directed.three * twice,
            0.02 + directed.three * once / libm::sqrtf((sent * received).max(1.0)),
        ];
        let mut padded = [1.0; 2 * LANES];
        padded[..FEATURES].copy_from_slice(&measures);
        let halves = padded.as_chunks().0;
        [Vector(halves[0]).ln(), Vector(halves[1]).ln()]
    }
}

fn neighbours_degree(skeleton: &Skeleton, node: usize) -> f32 {
    let neighbours = skeleton.lists.row(node);
    let ends: usize = neighbours
        .iter()
        .map(|&other| skeleton.degree(other as usize))
        .sum();
    ends as f32 / neighbours.len().max(1) as f32
}

/// The share of the pairs of a node's neighbours that are linked, from all pairs or a sample.
fn clustering(skeleton: &Skeleton, node: usize) -> f32 {
    let neighbours = skeleton.lists.row(node);
    let degree = neighbours.len();
    let is_closed = |&(a, b): &(usize, usize)| {
        skeleton
            .lists
            .row(neighbours[a] as usize)
            .binary_search(&neighbours[b])
            .is_ok()
    };
    let wedges = degree.saturating_mul(degree.saturating_sub(1)) / 2;
    let closed = if wedges <= WEDGES {
        (0..degree)
            .flat_map(|a| (0..a).map(move |b| (a, b)))
            .filter(is_closed)
            .count()
    } else {
        let draw = |k: usize| {
            let bits = scramble((node as u64 + 1) * WEDGES as u64 + k as u64);
            let first = bits as u32 as usize % degree;
            (
                first,
                (first + 1 + (bits >> 32) as usize % (degree - 1)) % degree,
            )
        };
        (0..WEDGES).map(draw).filter(is_closed).count()
    };
    closed as f32 / wedges.clamp(1, WEDGES) as f32
}
