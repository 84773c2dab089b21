//! What is measured on a network and on each of its model's draws.

use crate::analyses::links::hiding::Hiding;
use crate::numeric::runtime::Need;
use crate::{
    Context, CountMethod, Error, Graph, Kind, NetworkShape, Observation, Shape, Workspace,
    count_subgraphs, count_subgraphs_workspace,
};
use core::ffi::CStr;

/// Shared partners are counted on about so many edges, which gives their shares to 0.007.
const SAMPLED_EDGES: usize = 5000;
/// The sample's size is random, and has this much room.
const MOST_SAMPLED: usize = SAMPLED_EDGES + SAMPLED_EDGES / 4;

/// A feature in which a network is compared with draws from its model. The numbers never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Check {
    /// The nodes' degrees.
    Degrees,
    /// The number of triangles, whatever the directions of their arcs.
    Triangles,
    /// For each linked pair, the nodes linked to both, in either direction.
    SharedPartners,
    /// The arcs that each node sends.
    OutDegrees,
    /// The arcs that each node receives.
    InDegrees,
    /// The number of pairs with arcs both ways.
    MutualPairs,
    /// The degrees on side 0.
    RowDegrees,
    /// The degrees on side 1.
    ColumnDegrees,
    /// The number of 4-cycles.
    FourCycles,
}

/// A check's value on one network.
pub(super) enum Measure<'a> {
    Count(f64),
    /// A number for each linked node or each edge, in order of size.
    Sorted(&'a [u32]),
}

impl Check {
    /// Every check, by its number.
    pub const ALL: &[Self] = &[
        Self::Degrees,
        Self::Triangles,
        Self::SharedPartners,
        Self::OutDegrees,
        Self::InDegrees,
        Self::MutualPairs,
        Self::RowDegrees,
        Self::ColumnDegrees,
        Self::FourCycles,
    ];

    /// The most checks of one kind of network.
    pub(super) const MOST: usize = 5;

    /// Its name in every language, in snake case.
    pub fn name(self) -> &'static CStr {
        match self {
            Self::Degrees => c"degrees",
            Self::Triangles => c"triangles",
            Self::SharedPartners => c"shared_partners",
            Self::OutDegrees => c"out_degrees",
            Self::InDegrees => c"in_degrees",
            Self::MutualPairs => c"mutual_pairs",
            Self::RowDegrees => c"row_degrees",
            Self::ColumnDegrees => c"column_degrees",
            Self::FourCycles => c"four_cycles",
        }
    }

    /// Its name for people.
    pub fn words(self) -> &'static str {
        match self {
            Self::Degrees => "degrees",
            Self::Triangles => "triangles",
            Self::SharedPartners => "shared partners",
            Self::OutDegrees => "out-degrees",
            Self::InDegrees => "in-degrees",
            Self::MutualPairs => "mutual pairs",
            Self::RowDegrees => "row degrees",
            Self::ColumnDegrees => "column degrees",
            Self::FourCycles => "4-cycles",
        }
    }

    /// Whether it is one number. The others are distributions.
    pub fn is_count(self) -> bool {
        self.edges().is_some()
    }

    /// The edges of the subgraph that it counts, if it is a count.
    pub(super) fn edges(self) -> Option<u8> {
        match self {
            Self::MutualPairs => Some(2),
            Self::Triangles => Some(3),
            Self::FourCycles => Some(4),
            _ => None,
        }
    }

    /// The count, or an edge's shared partners, if the edges of `network` fell evenly. It is 0 for
    /// degrees, which a model follows, and for 4-cycles, of which no network has fewer.
    pub(super) fn by_chance(self, network: &Observation) -> f64 {
        let (nodes, pairs) = (
            network.nodes(),
            network.kind.pairs(network.nodes(), |_| true),
        );
        let density = network.graph.edges() as f64 / pairs.max(1) as f64;
        let linked = match network.kind {
            Kind::Directed => density * (2.0 - density),
            _ => density,
        };
        let unordered = Kind::Undirected.pairs(nodes, |_| true) as f64;
        let partners = nodes.saturating_sub(2) as f64 * linked * linked;
        match self {
            Self::MutualPairs => unordered * density * density,
            Self::Triangles => unordered * linked * partners / 3.0,
            Self::SharedPartners => partners,
            _ => 0.0,
        }
    }

    pub(super) fn of(kind: Kind) -> &'static [Self] {
        use Check::*;
        match kind {
            Kind::Undirected => &[Degrees, Triangles, SharedPartners],
            Kind::Directed => &[
                OutDegrees,
                InDegrees,
                Triangles,
                SharedPartners,
                MutualPairs,
            ],
            Kind::Bipartite(_) => &[RowDegrees, ColumnDegrees, FourCycles],
        }
    }
}

/// The scratch of [`measure`].
pub(super) fn need(shape: NetworkShape, threads: usize) -> Result<Need, Error> {
    let plain = Shape::new(shape.nodes, shape.edges);
    let (undirected, rank) = match shape.kind {
        Kind::Undirected => (Need::new(), 1),
        Kind::Directed => (Graph::need(plain), 1),
        Kind::Bipartite(_) => (Need::new(), 2),
    };
    let counting = Need::new().of::<u8>(count_subgraphs_workspace(plain, rank, threads)?);
    Ok(undirected.and(counting.or(Need::new().of::<u32>(shape.nodes.max(MOST_SAMPLED)))))
}

/// Visits the value of each of [`Check::of`] the network's kind, with its place in that list.
pub(super) fn measure(
    network: &Observation,
    seed: u64,
    mut visit: impl FnMut(usize, Measure),
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let (ws, quiet) = (&mut ws.scope(), &ctx.part(0.0, 0.0));
    let graph = without_directions(network, quiet, ws)?;
    for (place, check) in Check::of(network.kind).iter().enumerate() {
        let ws = &mut ws.scope();
        // Counts of a rank reach cycles that are two longer.
        let cycles = |length: usize, ws: &mut Workspace| {
            let counts = count_subgraphs(&graph, length - 2, CountMethod::Auto, seed, quiet, ws)?;
            Ok::<_, Error>(Measure::Count(libm::round(counts.cycles()[length - 3])))
        };
        let value = match check {
            Check::Degrees | Check::OutDegrees | Check::RowDegrees => degrees(network, 0, ws)?,
            Check::InDegrees | Check::ColumnDegrees => degrees(network, 1, ws)?,
            Check::Triangles => cycles(3, ws)?,
            Check::FourCycles => cycles(4, ws)?,
            Check::SharedPartners => shared_partners(graph, seed, ws)?,
            Check::MutualPairs => Measure::Count((network.graph.edges() - graph.edges()) as f64),
        };
        visit(place, value);
    }
    ctx.report(1.0)
}

fn without_directions<'w>(
    network: &Observation<'w>,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Graph<'w>, Error> {
    if network.kind != Kind::Directed {
        return Ok(network.graph);
    }
    let nodes = network.nodes();
    let arcs = |visit: &mut dyn FnMut(usize, usize)| {
        (0..nodes).for_each(|from| {
            network
                .graph
                .for_each_neighbour(from, |to| visit(from, to - nodes))
        });
    };
    Graph::from_edges(Shape::new(nodes, network.graph.edges()), arcs, ctx, ws)
}

/// Nodes without links are left out, since a list of edges cannot show how many there were.
fn degrees<'w>(
    network: &Observation,
    side: usize,
    ws: &mut Workspace<'w>,
) -> Result<Measure<'w>, Error> {
    let all = &network.graph.degrees()[side * network.receiver(0)..][..network.nodes()];
    let (degrees, mut count) = (ws.take(all.len())?, 0);
    for (node, &degree) in all.iter().enumerate() {
        degrees[count] = degree;
        count += usize::from(degree > 0 && network.kind.is_on(side, node));
    }
    Ok(sorted(&mut degrees[..count]))
}

fn shared_partners<'w>(
    graph: Graph,
    seed: u64,
    ws: &mut Workspace<'w>,
) -> Result<Measure<'w>, Error> {
    let (partners, mut count) = (ws.filled(MOST_SAMPLED, 0u32)?, 0);
    let sample = Hiding {
        seed,
        share: SAMPLED_EDGES as f64 / graph.edges() as f64,
        fold: 0,
    };
    sample.for_each_hidden(&Observation::whole(Kind::Undirected, graph), |a, b| {
        if let Some(shared) = partners.get_mut(count) {
            let is_lesser = graph.degrees()[a] < graph.degrees()[b];
            let (few, many) = if is_lesser { (a, b) } else { (b, a) };
            graph.for_each_neighbour(few, |k| *shared += u32::from(graph.has_edge(many, k)));
            count += 1;
        }
    });
    Ok(sorted(&mut partners[..count]))
}

fn sorted(values: &mut [u32]) -> Measure<'_> {
    values.sort_unstable();
    Measure::Sorted(values)
}
