//! One observation of a network, and how it is read from the caller's buffers.

use super::{Kind, NetworkShape, Source};
use crate::data::graph::Wanted;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Graph, Shape, Tidying, Workspace};
use core::slice;

/// One validated observation of a network, which lives in a workspace.
#[derive(Clone, Copy, Debug)]
pub struct Observation<'w> {
    pub(crate) kind: Kind<'w>,
    /// The observed edges. An arc from i to j among n nodes is an edge between i and n + j.
    pub(crate) graph: Graph<'w>,
    /// The unobserved pairs, numbered alike, if there are any. Each could be linked, and none is
    /// in `graph` or has an absent node.
    pub(crate) unobserved: Option<Graph<'w>>,
    /// 1 for each of the n nodes that is absent and 0 for the others; empty if none is.
    pub(crate) absent: &'w [u8],
}

impl<'w> Observation<'w> {
    /// The bytes that [`Observation::new`] needs.
    pub fn workspace(kind: Kind, source: &Source, _threads: usize) -> Result<usize, Error> {
        let shape = NetworkShape::new(kind, slice::from_ref(source));
        let graph = shape.graph().checked()?;
        let unobserved = match shape.unobserved {
            0 => Need::new(),
            pairs => Graph::need(Shape::new(graph.nodes, pairs)),
        };
        let need = Graph::need(graph).and(unobserved);
        need.of::<u8>(shape.nodes).bytes()
    }

    /// Validates `source` and copies it. Loops are dropped, and an edge within a side is refused.
    pub fn new(
        kind: Kind<'w>,
        source: &Source,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let shape = NetworkShape::new(kind, slice::from_ref(source));
        shape.graph().checked()?;
        source.check(kind)?;
        let absent = mark(source.absent, shape.nodes, ws)?;
        let reader = Reader {
            source,
            shape,
            absent,
        };
        let split = if shape.unobserved > 0 { 0.5 } else { 0.0 };
        let unobserved = reader.unobserved(&ctx.part(0.0, split), ws)?;
        let graph = reader.edges(unobserved, &ctx.part(split, 1.0), ws)?;
        Ok(Self {
            kind,
            graph,
            unobserved,
            absent,
        })
    }

    /// An observation of every pair.
    pub(crate) fn whole(kind: Kind<'w>, graph: Graph<'w>) -> Self {
        Self {
            kind,
            graph,
            unobserved: None,
            absent: &[],
        }
    }

    /// The observed edges. A directed network on n nodes has a graph on 2n, in which an arc from
    /// i to j is an edge between i and n + j.
    pub fn graph(&self) -> Graph<'w> {
        self.graph
    }

    /// How many of the pairs that could be linked were not observed, those of absent nodes too.
    pub fn unobserved_pairs(&self) -> u64 {
        self.kind.pairs(self.nodes(), |_| true) - self.observed_pairs()
    }

    pub(crate) fn observed_pairs(&self) -> u64 {
        let among_present = self.kind.pairs(self.nodes(), |node| !self.is_absent(node));
        among_present - self.unobserved.map_or(0, |pairs| pairs.edges() as u64)
    }

    pub(crate) fn nodes(&self) -> usize {
        self.graph.nodes() >> u32::from(self.kind == Kind::Directed)
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.unobserved.is_none() && self.absent.is_empty()
    }

    #[inline(always)]
    pub(crate) fn is_absent(&self, node: usize) -> bool {
        self.absent.get(node) == Some(&1)
    }

    pub(crate) fn has_edge(&self, i: usize, j: usize) -> bool {
        i.max(j) < self.nodes() && self.graph.has_edge(i, self.receiver(j))
    }

    pub(crate) fn is_observed(&self, i: usize, j: usize) -> bool {
        i.max(j) < self.nodes() && self.kind.allows(i, j) && self.has_cell(i, self.receiver(j))
    }

    /// Whether the pair of these nodes of the graph, which could be linked, was observed.
    pub(crate) fn has_cell(&self, a: usize, b: usize) -> bool {
        !(self.is_absent(a % self.nodes())
            || self.is_absent(b % self.nodes())
            || (self.unobserved).is_some_and(|pairs| pairs.has_edge(a, b)))
    }

    /// The node of the graphs that stands for `node` as a receiver.
    #[inline(always)]
    pub(crate) fn receiver(&self, node: usize) -> usize {
        node + self.kind.receivers_from(self.nodes())
    }
}

fn mark<'w>(listed: &[u32], nodes: usize, ws: &mut Workspace<'w>) -> Result<&'w [u8], Error> {
    let marks = ws.filled(if listed.is_empty() { 0 } else { nodes }, 0)?;
    for &node in listed {
        let cause = c"an absent node is not among the nodes";
        *(marks.get_mut(node as usize)).ok_or(Error::InvalidArgument(cause))? = 1;
    }
    Ok(marks)
}

struct Reader<'a> {
    source: &'a Source<'a>,
    shape: NetworkShape<'a>,
    absent: &'a [u8],
}

impl Reader<'_> {
    fn are_present(&self, i: usize, j: usize) -> bool {
        self.absent.is_empty() || self.absent[i] | self.absent[j] == 0
    }

    fn unobserved<'w>(
        &self,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Option<Graph<'w>>, Error> {
        let (source, kind) = (self.source, self.shape.kind);
        if self.shape.unobserved == 0 {
            return Ok(None);
        }
        let receivers = kind.receivers_from(self.shape.nodes);
        let pairs = |ctx: &Context, visit: &mut dyn FnMut(usize, usize)| {
            let mut visit = |i, j| {
                if kind.allows(i, j) && self.are_present(i, j) {
                    visit(i, receivers + j);
                }
            };
            if source.missing_as_unobserved {
                (source.view).for_each_cell(Wanted::Missing, &ctx.part(0.0, 0.5), &mut visit)?;
            }
            if let Some(listed) = source.unobserved {
                listed.for_each_cell(Wanted::Set, &ctx.part(0.5, 1.0), &mut visit)?;
            }
            Ok(Tidying::default())
        };
        let shape = Shape::new(self.shape.graph().nodes, self.shape.unobserved);
        Ok(Some(Graph::from_pairs(shape, &pairs, ctx, ws)?).filter(|pairs| pairs.edges() > 0))
    }

    fn edges<'w>(
        &self,
        unobserved: Option<Graph>,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Graph<'w>, Error> {
        let (source, kind) = (self.source, self.shape.kind);
        let view = match source.missing_as_unobserved {
            true => source.view.missing_as_zero(true),
            false => source.view,
        };
        if kind == Kind::Undirected && unobserved.is_none() && self.absent.is_empty() {
            return Graph::new(&view, ctx, ws);
        }
        let receivers = kind.receivers_from(self.shape.nodes);
        let pairs = |ctx: &Context, visit: &mut dyn FnMut(usize, usize)| {
            let (mut hidden, mut fault) = (0, None);
            let tidying = view.for_each_cell(Wanted::Set, ctx, |from, to| {
                let is_listed = |pairs: Graph| pairs.has_edge(from, receivers + to);
                if !kind.allows(from, to) {
                    fault.get_or_insert(Error::EdgeWithinSide { from, to });
                } else if !self.are_present(from, to) || unobserved.is_some_and(is_listed) {
                    hidden += 1;
                } else {
                    visit(from, receivers + to);
                }
            })?;
            let missing = tidying.missing * u64::from(!source.missing_as_unobserved);
            fault.map_or(
                Ok(Tidying {
                    hidden,
                    missing,
                    ..tidying
                }),
                Err,
            )
        };
        let graph = Graph::from_pairs(self.shape.graph(), &pairs, ctx, ws)?;
        Ok(match kind {
            Kind::Undirected => graph.read_from(&view),
            _ => graph.two_sided(),
        })
    }
}
