//! Random graphs from a model or from one of the paper's graphons.
//!
//! Between two groups of similar nodes, candidates are drawn at a rate that bounds all their
//! probabilities, by skipping geometric gaps, and each is kept with its probability over that rate.
//! Every pair so has exactly its own probability, and few pairs that are not edges are visited.

mod groups;

use crate::model::{check_sizes, clamp, unclamped};
use crate::random::uniform;
use crate::runtime::Need;

use crate::{Context, Error, Model, PaperGraphon, Workspace};
use groups::Groups;
use libm::{log, log1p};
use rand_core::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// From this rate, trying every pair is quicker than drawing the gaps.
const DENSE: f64 = 0.3;
/// Rejected candidates that are always worth waiting for: about a minute's worth at low rank.
const FREE_CANDIDATES: f64 = 4e9;
/// Those allowed on top for each edge. A block model may need one for each block, so this is well
/// above the highest rank.
const CANDIDATES_PER_EDGE: f64 = 1000.0;
/// Pairs from which the edges are estimated; they give a standard error of a few per cent.
const PROBES: usize = 4096;

/// One seeded random graph, whose edges are made as they are visited.
#[derive(Clone, Debug)]
pub struct Sampler<'w> {
    eigenvalues: &'w [f64],
    positions: &'w [f64],
    groups: Groups<'w>,
    rng: Xoshiro256PlusPlus,
    candidates: f64,
    expected_edges: f64,
}

impl<'w> Sampler<'w> {
    /// The bytes that a sampler of a graph on `nodes` nodes needs.
    pub fn workspace(nodes: usize, rank: usize, _threads: usize) -> Result<usize, Error> {
        check_sizes(nodes, rank)?;
        let arrays = Need::new()
            .of::<f64>(rank)
            .of::<f64>(nodes)
            .table::<f64>(nodes, rank);
        arrays.and(Groups::need(nodes, rank)).bytes()
    }

    /// A graph on the model's own nodes, or on `new_nodes` new ones. A new node draws a uniform
    /// position and takes the components of the node that stands there in the model's order.
    pub fn from_model(
        model: &Model,
        new_nodes: Option<usize>,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let known = model.nodes();
        let mut draft = Draft::new(new_nodes.unwrap_or(known), model.eigenvalues(), seed, ws)?;
        if new_nodes.is_none() {
            draft.rows.copy_from_slice(model.components());
            for place in 0..known {
                draft.positions[model.node_at(place)] = (place as f64 + 1.0) / (known as f64 + 1.0);
            }
        } else {
            draft.scatter(|u, row| match known {
                0 => row.fill(0.0),
                _ => row.copy_from_slice(model.row(model.node_at((u * known as f64) as usize))),
            });
        }
        draft.finish(ctx, ws)
    }

    /// A graph from one of the paper's graphons, with every probability multiplied by `sparsity`.
    pub fn from_paper_graphon(
        graphon: PaperGraphon,
        nodes: usize,
        sparsity: f64,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        if !(0.0..=1.0).contains(&sparsity) {
            return Err(Error::InvalidArgument(
                c"the sparsity must lie between 0 and 1",
            ));
        }
        let mut draft = Draft::new(nodes, graphon.coefficients(), seed, ws)?;
        draft
            .eigenvalues
            .iter_mut()
            .for_each(|value| *value *= sparsity);
        draft.scatter(|u, row| row.copy_from_slice(&graphon.factors(u)[..row.len()]));
        draft.finish(ctx, ws)
    }

    /// The number of nodes.
    pub fn nodes(&self) -> usize {
        self.positions.len()
    }

    /// Each node's latent position, from 0 to 1.
    pub fn positions(&self) -> &'w [f64] {
        self.positions
    }

    /// An estimate of the number of edges, usually within a few per cent, for reserving memory.
    pub fn expected_edges(&self) -> f64 {
        self.expected_edges
    }

    /// Visits each edge once, lower node first, and returns their number. Every call gives the
    /// same edges. If `visit` returns `false`, the call ends with [`Error::Cancelled`].
    pub fn for_each_edge(
        &self,
        ctx: &Context,
        visit: impl FnMut(u32, u32) -> bool,
    ) -> Result<u64, Error> {
        ctx.kernel().run(
            #[inline(always)]
            || self.draw(ctx, visit),
        )
    }

    #[inline(always)]
    fn draw(&self, ctx: &Context, mut visit: impl FnMut(u32, u32) -> bool) -> Result<u64, Error> {
        let (mut rng, mut tried, mut edges) = (self.rng.clone(), 0u64, 0);
        for block in self.blocks() {
            let (pairs, rate) = (block.pairs(), block.rate);
            let (stretch, mut next) = (1.0 / log1p(-rate), 0u64);
            loop {
                if rate < 1.0 {
                    next = next.saturating_add((log(1.0 - uniform(&mut rng)) * stretch) as u64);
                }
                if next >= pairs {
                    break;
                }
                let (a, b) = block.pair(next);
                if uniform(&mut rng) * rate < self.probability(a, b) {
                    let (i, j) = (self.groups.nodes[a], self.groups.nodes[b]);
                    if !visit(i.min(j), i.max(j)) {
                        return Err(Error::Cancelled);
                    }
                    edges += 1;
                }
                if tried.is_multiple_of(1 << 16) {
                    ctx.report(tried as f64 / self.candidates)?;
                }
                (next, tried) = (next + 1, tried + 1);
            }
        }
        Ok(edges)
    }

    #[inline(always)]
    fn probability(&self, a: usize, b: usize) -> f64 {
        let rank = self.eigenvalues.len();
        let row = |at: usize| &self.groups.rows[at * rank..][..rank];
        clamp(unclamped(self.eigenvalues, row(a), row(b)))
    }

    /// The pairs of groups that can have edges.
    fn blocks(&self) -> impl Iterator<Item = Block> + use<'w> {
        let (groups, runs, eigenvalues) = (self.groups, self.groups.runs, self.eigenvalues);
        let pairs = (0..runs.len()).flat_map(|a| (0..=a).map(move |b| (a, b)));
        let blocks = pairs.map(move |(a, b)| {
            let ceiling = groups.bounds(a).ceiling(&groups.bounds(b), eigenvalues);
            Block {
                starts: [runs[a][0], runs[b][0]],
                sizes: [runs[a], runs[b]].map(|[start, end]| (end - start) as u64),
                inside: a == b,
                rate: if ceiling > DENSE { 1.0 } else { ceiling },
            }
        });
        blocks.filter(|block| block.rate >= f64::MIN_POSITIVE && block.pairs() > 0)
    }
}

/// A sampler's nodes, before they are grouped.
struct Draft<'w> {
    eigenvalues: &'w mut [f64],
    positions: &'w mut [f64],
    rows: &'w mut [f64],
    rng: Xoshiro256PlusPlus,
}

impl<'w> Draft<'w> {
    fn new(nodes: usize, values: &[f64], seed: u64, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        check_sizes(nodes, values.len())?;
        let eigenvalues = ws.take::<f64>(values.len())?;
        eigenvalues.copy_from_slice(values);
        // A fit may be given the same seed, and must not share the stream that made its graph.
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        rng.long_jump();
        Ok(Self {
            eigenvalues,
            positions: ws.take(nodes)?,
            rows: ws.take(nodes.saturating_mul(values.len()))?,
            rng,
        })
    }

    /// Draws each node's position, from which `fill` makes its row.
    fn scatter(&mut self, fill: impl Fn(f64, &mut [f64])) {
        let rank = self.eigenvalues.len();
        for (node, position) in self.positions.iter_mut().enumerate() {
            *position = uniform(&mut self.rng);
            fill(*position, &mut self.rows[node * rank..][..rank]);
        }
    }

    fn finish(self, ctx: &Context, ws: &mut Workspace<'w>) -> Result<Sampler<'w>, Error> {
        let (nodes, mut rng) = (self.positions.len(), self.rng);
        let groups = Groups::new(nodes, self.rows, self.eigenvalues, ctx, ws)?;
        let mut sampler = Sampler {
            eigenvalues: self.eigenvalues,
            positions: self.positions,
            groups,
            rng: Xoshiro256PlusPlus::from_rng(&mut rng),
            candidates: 1.0,
            expected_edges: 0.0,
        };
        let probes = (PROBES / groups.runs.len().pow(2)).max(2) as u64;
        for block in sampler.blocks() {
            let (pairs, probes) = (block.pairs(), probes.min(block.pairs()));
            let mut pick = |t| {
                if probes == pairs {
                    t
                } else {
                    rng.next_u64() % pairs
                }
            };
            let picked = (0..probes).map(|t| block.pair(pick(t)));
            let sum: f64 = picked.map(|(a, b)| sampler.probability(a, b)).sum();
            sampler.expected_edges += sum / probes as f64 * pairs as f64;
            sampler.candidates += block.rate * pairs as f64;
        }
        if sampler.candidates > FREE_CANDIDATES + CANDIDATES_PER_EDGE * sampler.expected_edges {
            return Err(Error::InvalidArgument(
                c"the model's components cancel so closely that sampling would take too long",
            ));
        }
        Ok(sampler)
    }
}

/// The pairs between two groups, or inside one, and a bound on their probabilities.
struct Block {
    starts: [usize; 2],
    sizes: [u64; 2],
    inside: bool,
    rate: f64,
}

impl Block {
    fn pairs(&self) -> u64 {
        match self.sizes {
            [size, _] if self.inside => size * size.saturating_sub(1) / 2,
            [rows, columns] => rows * columns,
        }
    }

    /// The pair with this number. Inside a group, nodes sit on a ring and are paired with those
    /// one step ahead, then two, and so on until every pair has come up once.
    #[inline(always)]
    fn pair(&self, number: u64) -> (usize, usize) {
        let size = self.sizes[0];
        let (a, mut b) = (number % size, number / size);
        if self.inside {
            b += a + 1;
            b -= if b >= size { size } else { 0 };
        }
        (self.starts[0] + a as usize, self.starts[1] + b as usize)
    }
}
