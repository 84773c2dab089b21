//! Work that starts by reading a graph.

use super::call::{Bytes, total};
use super::{Call, Job, Result};
use lrgraphon_core::{Graph, Shape, View};

/// A graph that is yet to be read.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub(crate) view: View<'a>,
    pub(crate) largest_component: bool,
}

impl Call<'_> {
    /// As [`Call::run`], after reading a graph. `work` also gets the numbers that the nodes have in
    /// the view, if those differ.
    pub(crate) fn run_on(
        self,
        source: Source,
        need: impl Fn(Shape, usize) -> Bytes,
        room: usize,
        work: impl FnOnce(&Graph, Option<&[u32]>, Job) -> Result<()>,
    ) -> Result<()> {
        let Source {
            view,
            largest_component,
        } = source;
        let need = |threads| source_workspace(view.shape(), largest_component, threads, need);
        self.run(need, room, |mut job| {
            let mut graph = Graph::new(&view, &job.ctx.part(0.0, 0.08), &mut job.ws)?;
            let mut kept = None;
            if largest_component {
                let found = graph.largest_component(&job.ctx.part(0.08, 0.1), &mut job.ws)?;
                (graph, kept) = (found.0, Some(found.1));
            }
            job.ctx = job.ctx.part(0.1, 1.0);
            work(&graph, kept, job)
        })
    }

    /// As [`Call::run_on`], for work on `nodes` nodes that can do without the graph.
    pub(crate) fn run_perhaps_on(
        self,
        source: Option<Source>,
        nodes: usize,
        need: impl Fn(Shape, usize) -> Bytes,
        room: usize,
        work: impl FnOnce(Option<&Graph>, Job) -> Result<()>,
    ) -> Result<()> {
        match source {
            Some(source) => self.run_on(source, need, room, |graph, _, job| work(Some(graph), job)),
            None => {
                let need = |threads| need(Shape::new(nodes, 0), threads);
                self.run(need, room, |job| work(None, job))
            }
        }
    }
}

/// The bytes to read a graph within `shape`, and then to do work that takes `need` bytes.
pub(crate) fn source_workspace(
    shape: Shape,
    largest_component: bool,
    threads: usize,
    need: impl Fn(Shape, usize) -> Bytes,
) -> Bytes {
    let (graph, work) = (Graph::workspace(shape, threads)?, need(shape, threads)?);
    if !largest_component {
        return total(&[graph, work]);
    }
    // The component of a sparse graph may be dense, which the core holds and sizes differently.
    let dense_nodes = shape.nodes.min(shape.edges.saturating_mul(64).isqrt());
    let dense = need(Shape::new(dense_nodes, shape.edges), threads)?;
    let component = Graph::largest_component_workspace(shape, threads)?;
    total(&[graph, component, work.max(dense)])
}
