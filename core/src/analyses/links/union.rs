//! Several observations of a network as one, which has the edges of all.

use crate::numeric::runtime::Need;
use crate::{Context, Error, Graph, Network, NetworkShape, Observation, Shape, Workspace};

/// A shape that covers the [`union`].
pub(super) fn shape(mut shape: NetworkShape) -> NetworkShape {
    shape.observations = 1;
    shape
}

pub(super) fn need(shape: NetworkShape) -> Need {
    if shape.observations == 1 {
        return Need::new();
    }
    let unobserved = Shape::new(shape.graph().nodes, shape.unobserved);
    (Graph::need(shape.graph()).and(Graph::need(unobserved))).of::<u8>(shape.nodes)
}

/// A node is absent if every observation lacks it. Two nodes that are merely never present together
/// pass for a pair without an edge, since there can be too many of those to list.
pub(super) fn union<'w>(
    network: &Network<'w>,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Observation<'w>, Error> {
    let (all, shape) = (network.observations(), network.shape());
    if let [only] = all {
        return Ok(*only);
    }
    let absent = ws.take::<u8>(shape.nodes)?;
    for (node, absent) in absent.iter_mut().enumerate() {
        *absent = all.iter().all(|one| one.is_absent(node)).into();
    }
    let edges = |visit: &mut dyn FnMut(usize, usize)| {
        for one in all {
            for_each_edge(one.graph, &mut *visit);
        }
    };
    let never_observed = |visit: &mut dyn FnMut(usize, usize)| {
        for pairs in all.iter().filter_map(|one| one.unobserved) {
            for_each_edge(pairs, |a, b| {
                if !network.is_observed(a, b - all[0].receiver(0)) {
                    visit(a, b);
                }
            });
        }
    };
    let graph = Graph::from_edges(shape.graph(), edges, ctx, ws)?;
    let unobserved = Shape::new(graph.nodes(), shape.unobserved);
    let unobserved = Graph::from_edges(unobserved, never_observed, ctx, ws)?;
    Ok(Observation {
        kind: network.kind(),
        graph,
        unobserved: Some(unobserved).filter(|pairs| pairs.edges() > 0),
        absent: if absent.contains(&1) { absent } else { &[] },
    })
}

/// Visits each edge from its lower node.
pub(super) fn for_each_edge(graph: Graph, mut visit: impl FnMut(usize, usize)) {
    for a in 0..graph.nodes() {
        graph.for_each_neighbour(a, |b| {
            if a < b {
                visit(a, b);
            }
        });
    }
}
