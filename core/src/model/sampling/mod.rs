//! Random graphs from a model or from one of the paper's graphons.
//!
//! Between two groups of similar nodes, candidates are drawn at a rate that bounds all their
//! probabilities, by skipping geometric gaps, and each is kept with its probability over that rate.
//! Every pair so has exactly its own probability, and few pairs that are not edges are visited.

mod groups;

use crate::model::fitted::{check_sizes, clamp, unclamped};
use crate::numeric::random::uniform;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Kind, Model, PaperGraphon, Workspace};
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
    kind: Kind<'w>,
    /// Those of the rows and of the columns, which are the same in an undirected graph.
    groups: [Groups<'w>; 2],
    rng: Xoshiro256PlusPlus,
    candidates: f64,
    expected_edges: f64,
}

impl<'w> Sampler<'w> {
    /// The bytes that a sampler of a graph on `nodes` nodes needs.
    pub fn workspace(nodes: usize, rank: usize, _threads: usize) -> Result<usize, Error> {
        check_sizes(nodes, rank)?;
        let side = groups::Room::need(nodes, rank).table::<f64>(nodes, rank);
        let arrays = Need::new().of::<f64>(rank).of::<f64>(nodes).of::<u8>(nodes);
        arrays.and(side).and(side).bytes()
    }

    /// A graph on the model's own nodes, or on `new_nodes` new ones. A new node draws a uniform
    /// position and takes the components of the node that stands there in the model's order, both
    /// the sending and the receiving ones. New nodes fill two sides in the model's proportion,
    /// side 0 first.
    pub fn from_model(
        model: &Model,
        new_nodes: Option<usize>,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let nodes = new_nodes.unwrap_or(model.nodes());
        check_sizes(nodes, model.rank())?;
        let (kind, axes) = (kind_of_sample(model, new_nodes, ws)?, model.axes());
        let mut draft = Draft::new(kind, nodes, model.eigenvalues(), seed, ws)?;
        let axis_of = |node| axes[usize::from(!kind.is_on(0, node))];
        if new_nodes.is_none() {
            // A directed node's position is the sender's, so the rows come last.
            for axis in axes.into_iter().rev() {
                for (place, node) in axis.ordered().enumerate() {
                    draft.positions[node] = (place as f64 + 1.0) / (axis.len as f64 + 1.0);
                }
            }
            draft.fill(|side, node, _, row| row.copy_from_slice(axes[side].row(node)));
        } else {
            draft.scatter();
            draft.fill(|side, node, u, row| match axis_of(node) {
                axis if axis.len == 0 => row.fill(0.0),
                axis => {
                    let like = axis.node_at((u * axis.len as f64) as usize);
                    row.copy_from_slice(axes[side].row(like));
                }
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
        let mut draft = Draft::new(Kind::Undirected, nodes, graphon.coefficients(), seed, ws)?;
        draft
            .eigenvalues
            .iter_mut()
            .for_each(|value| *value *= sparsity);
        draft.scatter();
        draft.fill(|_, _, u, row| row.copy_from_slice(&graphon.factors(u)[..row.len()]));
        draft.finish(ctx, ws)
    }

    /// The number of nodes.
    pub fn nodes(&self) -> usize {
        self.positions.len()
    }

    /// The kind of the graph, with the sides of its own nodes.
    pub fn kind(&self) -> Kind<'w> {
        self.kind
    }

    /// Each node's latent position, from 0 to 1: along its side, or among the senders.
    pub fn positions(&self) -> &'w [f64] {
        self.positions
    }

    /// An estimate of the number of edges, usually within a few per cent, for reserving memory.
    pub fn expected_edges(&self) -> f64 {
        self.expected_edges
    }

    /// Visits each edge once, and returns their number. The first node is the sender, the one of
    /// side 0, or else the lower. Every call gives the same edges.
    ///
    /// If `visit` returns `false`, the call ends with [`Error::Cancelled`].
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
                    let (i, j) = (self.groups[0].nodes[a], self.groups[1].nodes[b]);
                    let is_swapped = self.kind == Kind::Undirected && j < i;
                    if !(if is_swapped { visit(j, i) } else { visit(i, j) }) {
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
        let row = |side: usize, at: usize| &self.groups[side].rows[at * rank..][..rank];
        if self.kind == Kind::Directed && self.groups[0].nodes[a] == self.groups[1].nodes[b] {
            return 0.0;
        }
        clamp(unclamped(self.eigenvalues, row(0, a), row(1, b)))
    }

    /// The pairs of groups that can have edges.
    fn blocks(&self) -> impl Iterator<Item = Block> + use<'w> {
        let ([rows, columns], eigenvalues) = (self.groups, self.eigenvalues);
        let is_symmetric = self.kind == Kind::Undirected;
        let end = move |a| {
            if is_symmetric {
                a + 1
            } else {
                columns.runs.len()
            }
        };
        let pairs = (0..rows.runs.len()).flat_map(move |a| (0..end(a)).map(move |b| (a, b)));
        let blocks = pairs.map(move |(a, b)| {
            let ceiling = rows.bounds(a).ceiling(&columns.bounds(b), eigenvalues);
            let runs = [rows.runs[a], columns.runs[b]];
            Block {
                starts: runs.map(|[start, _]| start),
                sizes: runs.map(|[start, end]| (end - start) as u64),
                inside: is_symmetric && a == b,
                rate: if ceiling > DENSE { 1.0 } else { ceiling },
            }
        });
        blocks.filter(|block| block.rate >= f64::MIN_POSITIVE && block.pairs() > 0)
    }
}

fn kind_of_sample<'w>(
    model: &Model,
    new_nodes: Option<usize>,
    ws: &mut Workspace<'w>,
) -> Result<Kind<'w>, Error> {
    let known = match model.kind() {
        Kind::Undirected => return Ok(Kind::Undirected),
        Kind::Directed => return Ok(Kind::Directed),
        Kind::Bipartite(sides) => sides,
    };
    let sides = ws.filled(new_nodes.unwrap_or(known.len()), 1)?;
    if let Some(nodes) = new_nodes {
        let share = model.dimensions()[0] as f64 / known.len().max(1) as f64;
        sides[..libm::round(share * nodes as f64) as usize].fill(0);
    } else {
        sides.copy_from_slice(known);
    }
    Ok(Kind::Bipartite(sides))
}

/// A sampler's nodes, before they are grouped.
struct Draft<'w> {
    kind: Kind<'w>,
    eigenvalues: &'w mut [f64],
    positions: &'w mut [f64],
    /// The components of each side's nodes, by their numbers. An undirected graph has only side 0.
    rows: [&'w mut [f64]; 2],
    rng: Xoshiro256PlusPlus,
}

fn members(kind: Kind, nodes: usize, side: usize) -> impl Iterator<Item = usize> {
    let is_used = side == 0 || kind != Kind::Undirected;
    (0..nodes).filter(move |&node| is_used && kind.is_on(side, node))
}

impl<'w> Draft<'w> {
    fn new(
        kind: Kind<'w>,
        nodes: usize,
        values: &[f64],
        seed: u64,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        check_sizes(nodes, values.len())?;
        let eigenvalues = ws.take::<f64>(values.len())?;
        eigenvalues.copy_from_slice(values);
        // A fit may be given the same seed, and must not share the stream that made its graph.
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        rng.long_jump();
        let len = |side| {
            members(kind, nodes, side)
                .count()
                .saturating_mul(values.len())
        };
        Ok(Self {
            kind,
            eigenvalues,
            positions: ws.take(nodes)?,
            rows: [ws.take(len(0))?, ws.take(len(1))?],
            rng,
        })
    }

    fn scatter(&mut self) {
        self.positions.fill_with(|| uniform(&mut self.rng));
    }

    /// Lets `write` make each row from its side, its node and that node's position.
    fn fill(&mut self, write: impl Fn(usize, usize, f64, &mut [f64])) {
        let (nodes, width) = (self.positions.len(), self.eigenvalues.len().max(1));
        for (side, rows) in self.rows.iter_mut().enumerate() {
            for (row, node) in rows.chunks_mut(width).zip(members(self.kind, nodes, side)) {
                write(side, node, self.positions[node], row);
            }
        }
    }

    fn finish(self, ctx: &Context, ws: &mut Workspace<'w>) -> Result<Sampler<'w>, Error> {
        let (kind, nodes, mut rng) = (self.kind, self.positions.len(), self.rng);
        let ([rows, columns], numbers) = (self.rows, |side| members(kind, nodes, side));
        let mut group = |side, rows, ctx: &Context| {
            Groups::new(
                numbers(side).count(),
                numbers(side),
                rows,
                self.eigenvalues,
                ctx,
                ws,
            )
        };
        let groups = match kind {
            Kind::Undirected => [group(0, rows, ctx)?; 2],
            _ => [
                group(0, rows, &ctx.part(0.0, 0.5))?,
                group(1, columns, &ctx.part(0.5, 1.0))?,
            ],
        };
        let mut sampler = Sampler {
            eigenvalues: self.eigenvalues,
            positions: self.positions,
            kind,
            groups,
            rng: Xoshiro256PlusPlus::from_rng(&mut rng),
            candidates: 1.0,
            expected_edges: 0.0,
        };
        let probes = (PROBES / (groups[0].runs.len() * groups[1].runs.len())).max(2) as u64;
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
