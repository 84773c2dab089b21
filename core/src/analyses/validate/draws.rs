//! Networks drawn from the model on its own nodes, and seen as the real one was.

use super::comparison::{self, Comparison, Curve};
use super::statistics::{self, Check};
use crate::numeric::kernels::record;
use crate::numeric::random::scramble;
use crate::numeric::runtime::{Need, room};
use crate::{Context, Error, Graph, Model, NetworkShape, Observation, Sampler, Shape, Workspace};

/// A further draw falls within the range of so many 19 times in 20.
const MOST_DRAWS: usize = 39;
/// Draws from a large network's model hardly differ, so they stop at this many nodes and edges in
/// all, once there are the fewest.
const DRAWN_IN_ALL: usize = 4_000_000;
const FEWEST_DRAWS: usize = 9;

record! {
    /// The curves of one check.
    #[derive(Debug)]
    struct Table {
        by_chance: f64,
        points: Curve,
        observed: Curve,
        draws: [Curve; MOST_DRAWS],
    }
}

room! {
    pub(super) struct Tables<'w>() {
        tables: [Table; Check::MOST],
    }
}

/// A network against networks drawn from a model of it: the quicker half of
/// [`validate`](crate::validate), for any model.
#[derive(Clone, Copy, Debug)]
pub struct Draws<'w> {
    count: usize,
    checks: &'static [Check],
    tables: &'w [Table],
}

/// Room for the edges of a draw, which chance alone never fills.
fn most_edges(edges: usize) -> usize {
    edges.saturating_mul(2).saturating_add(1000)
}

impl<'w> Draws<'w> {
    /// The bytes that [`Draws::new`] needs for a model of this rank.
    pub fn workspace(shape: NetworkShape, rank: usize, threads: usize) -> Result<usize, Error> {
        let scratch = Self::scratch(shape, rank, threads)?;
        Tables::need().and(scratch).bytes()
    }

    /// Draws networks from `model`, and measures them and `network`.
    pub fn new(
        model: &Model,
        network: &Observation,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        model.check_network(&(*network).into())?;
        let tables = Tables::take(ws)?;
        Self::within(tables, network, model, seed, ctx, ws)
    }

    pub(super) fn scratch(
        mut shape: NetworkShape,
        rank: usize,
        threads: usize,
    ) -> Result<Need, Error> {
        let pairs = shape.nodes.saturating_mul(shape.nodes);
        shape.edges = most_edges(shape.edges).min(pairs);
        let sampling = Need::new().of::<u8>(Sampler::workspace(shape.nodes, rank, threads)?);
        let measuring = Graph::need(shape.graph()).and(statistics::need(shape, threads)?);
        Ok(sampling.or(measuring).of::<[u32; 2]>(shape.edges))
    }

    pub(super) fn within(
        Tables { tables }: Tables<'w>,
        network: &Observation,
        model: &Model,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<Self, Error> {
        let size = network.nodes().saturating_add(network.graph.edges());
        let count = (DRAWN_IN_ALL / size.max(1)).clamp(FEWEST_DRAWS, MOST_DRAWS);
        let step = |at: usize| {
            let done = at as f64 / (count + 1) as f64;
            (
                scramble(!seed).wrapping_add(at as u64),
                ctx.part(done, done),
            )
        };
        let (seed, first) = step(0);
        let visit = |check: usize, measure: statistics::Measure| {
            tables[check].by_chance = Check::of(network.kind)[check].by_chance(network);
            tables[check].points = comparison::points(&measure);
            tables[check].observed = comparison::curve(&measure, &tables[check].points);
        };
        statistics::measure(network, seed, visit, &first, ws)?;
        for at in 1..=count {
            let ((seed, ctx), ws) = (step(at), &mut ws.scope());
            let drawn = draw(network, model, seed, &ctx, ws)?;
            let visit = |check: usize, measure: statistics::Measure| {
                tables[check].draws[at - 1] = comparison::curve(&measure, &tables[check].points);
            };
            statistics::measure(&drawn, !seed, visit, &ctx, ws)?;
        }
        Ok(Self {
            count,
            checks: Check::of(network.kind),
            tables,
        })
    }

    /// How many networks were drawn.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The network against them, for each check that suits its kind.
    pub fn comparisons(self) -> impl Iterator<Item = Comparison<'w>> + Clone {
        (self.checks.iter().zip(self.tables)).map(move |(&check, table)| Comparison {
            check,
            by_chance: table.by_chance,
            points: &table.points,
            observed: &table.observed,
            draws: &table.draws[..self.count],
        })
    }
}

/// A draw without the pairs that `network` did not observe.
fn draw<'w>(
    network: &Observation<'w>,
    model: &Model,
    seed: u64,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Observation<'w>, Error> {
    let pairs = network.nodes().saturating_mul(network.nodes());
    let (edges, mut count) = (ws.take(most_edges(network.graph.edges()).min(pairs))?, 0);
    let keep = |from: u32, to: u32| {
        if network.is_observed(from as usize, to as usize) {
            if let Some(edge) = edges.get_mut(count) {
                *edge = [from, to];
            }
            count += 1;
        }
        true
    };
    Sampler::from_model(model, None, seed, ctx, &mut ws.scope())?.for_each_edge(ctx, keep)?;
    let edges: &[[u32; 2]] = edges.get(..count).ok_or(Error::InvalidArgument(
        c"the model does not fit at all: it gives more than twice the network's edges",
    ))?;
    let listed = |visit: &mut dyn FnMut(usize, usize)| {
        for &[from, to] in edges {
            visit(from as usize, network.receiver(to as usize));
        }
    };
    let graph = Graph::from_edges(Shape::new(network.graph.nodes(), count), listed, ctx, ws)?;
    Ok(Observation { graph, ..*network })
}
