//! A chain of `lrg_graph`s as one network of any kind.

use super::graph::{LRG_BIPARTITE, LRG_DIRECTED, LRG_UNDIRECTED, lrg_graph};
use crate::boundary::{Bytes, Call, Job, Result, Source, invalid, read, room, total};
use core::{ptr, slice};
use lrgraphon_core::{self as rust, Kind, Network, NetworkShape, Observation};

/// A network that is yet to be read, and whose structs have been checked.
#[derive(Clone, Copy)]
pub(super) struct NetworkSource<'a> {
    first: *const lrg_graph,
    /// The graph, if the network is nothing more.
    plain: Option<Source<'a>>,
    shape: NetworkShape<'a>,
    /// The rows of a rectangular matrix, or 0.
    rows: usize,
    /// The workspace that holds all of the observations.
    bytes: usize,
}

/// # Safety
/// Each graph of the chain must be as its fields describe it, and outlive `'a`.
pub(super) unsafe fn read_network<'a>(
    graph: *const lrg_graph,
    call: &Call,
) -> Result<NetworkSource<'a>> {
    // SAFETY: the caller's promise.
    unsafe {
        let first = read(graph, "graph")?;
        let (kind, source) = first.observation(call)?;
        let mut network = NetworkSource {
            first: graph,
            plain: None,
            shape: NetworkShape::new(kind, &[source]),
            rows: first.rows as usize,
            bytes: Observation::workspace(kind, &source, 1)?,
        };
        if first.why_not_plain().is_none() {
            network.plain = Some(first.plain(call)?);
            return Ok(network);
        }
        // Brent's test for a circle: each graph is compared with the last at a power of two.
        let (mut next, mut marked) = (first.next, graph);
        while !next.is_null() {
            if ptr::eq(next, marked) {
                return invalid(c"the chain of `next` graphs runs in a circle");
            }
            let later = read(next, "next")?;
            if later.nodes != first.nodes {
                return invalid(c"the networks have different numbers of nodes");
            } else if (later.kind, later.rows) != (first.kind, first.rows) {
                return invalid(c"the networks differ in their `kind` or their `rows`");
            }
            let (kind, source) = later.observation(call)?;
            network.shape = network.shape.and(&source);
            network.bytes = total(&[network.bytes, Observation::workspace(kind, &source, 1)?])?;
            if network.shape.observations.is_power_of_two() {
                marked = next;
            }
            next = later.next;
        }
        Ok(network)
    }
}

impl lrg_graph {
    /// Why work that takes only a plain graph must refuse this one.
    pub(super) fn why_not_plain(&self) -> Option<&'static core::ffi::CStr> {
        let is_partial =
            self.missing_as_unobserved != 0 || !self.unobserved.is_null() || self.absent_count != 0;
        match self.kind {
            LRG_DIRECTED => Some(c"the method of moments cannot take a directed network"),
            LRG_BIPARTITE => Some(c"the method of moments cannot take a bipartite network"),
            _ if is_partial => Some(c"the method of moments cannot take unobserved pairs"),
            _ if self.next.is_null() => None,
            _ => Some(c"the method of moments cannot take several networks"),
        }
    }

    /// The kind, whose sides are empty if the matrix is rectangular.
    pub(super) unsafe fn read_kind<'a>(&self, call: &Call) -> Result<Kind<'a>> {
        match (self.kind, self.rows != 0, !self.sides.is_null()) {
            (LRG_UNDIRECTED, false, false) => Ok(Kind::Undirected),
            (LRG_DIRECTED, false, false) => Ok(Kind::Directed),
            (LRG_UNDIRECTED | LRG_DIRECTED, ..) => {
                invalid(c"`rows` and `sides` need the kind LRG_BIPARTITE")
            }
            (LRG_BIPARTITE, true, false) => Ok(Kind::Bipartite(&[])),
            (LRG_BIPARTITE, false, has_sides) if has_sides || self.nodes == 0 => {
                // SAFETY: the caller's promise.
                unsafe { call.input(self.sides, self.nodes, "sides") }.map(Kind::Bipartite)
            }
            (LRG_BIPARTITE, ..) => {
                invalid(c"a bipartite graph needs either at least one of `rows`, or its `sides`")
            }
            _ => invalid(c"the graph's kind is unknown"),
        }
    }

    unsafe fn observation<'a>(&self, call: &Call) -> Result<(Kind<'a>, rust::Source<'a>)> {
        if self.largest_component != 0 && self.why_not_plain().is_some() {
            return invalid(
                c"`largest_component` needs one undirected network with every pair observed",
            );
        }
        // SAFETY: the caller's promise.
        unsafe {
            let kind = self.read_kind(call)?;
            let mut source = rust::Source::new(self.view(call)?)
                .missing_as_unobserved(self.missing_as_unobserved != 0)
                .with_absent(call.input(self.absent, self.absent_count, "absent")?);
            if !self.unobserved.is_null() {
                let pairs = read(self.unobserved, "unobserved")?;
                if pairs.rows != 0 && pairs.rows != self.rows {
                    return invalid(c"the unobserved pairs and the network differ in their `rows`");
                }
                source = source.with_unobserved(pairs.view(call)?);
            }
            Ok((kind, source))
        }
    }
}

impl<'a> NetworkSource<'a> {
    /// The workspace that reading takes however few the edges are, and the nodes that then remain.
    /// The largest component may be tiny.
    #[cfg(feature = "std")]
    pub(super) fn least(&self) -> Result<(usize, usize)> {
        let nodes = self.shape.nodes;
        let graph = rust::Graph::workspace(rust::Shape::new(nodes, 0), 1)?;
        let shrinks = self.plain.is_some_and(|plain| plain.largest_component);
        Ok((graph, if shrinks { 0 } else { nodes }))
    }

    /// A shape that covers the network.
    pub(super) fn shape(&self) -> NetworkShape<'a> {
        self.shape
    }
}

impl Call<'_> {
    /// As [`Call::run`], after reading a network. `need` gets a shape that covers it.
    pub(super) fn run_on_network(
        self,
        source: NetworkSource,
        need: impl Fn(NetworkShape, usize) -> Bytes,
        room: usize,
        work: impl FnOnce(&Network, Job) -> Result<()>,
    ) -> Result<()> {
        self.run_on_kept(source, need, room, |network, _, job| work(network, job))
    }

    /// As [`Call::run_on_network`], where `work` also gets the old numbers of the nodes, if only
    /// the largest component is kept.
    pub(super) fn run_on_kept(
        self,
        source: NetworkSource,
        need: impl Fn(NetworkShape, usize) -> Bytes,
        more_room: usize,
        work: impl FnOnce(&Network, Option<&[u32]>, Job) -> Result<()>,
    ) -> Result<()> {
        if let Some(plain) = source.plain {
            let need = |shape, threads| need(NetworkShape::from(shape), threads);
            return self.run_on(plain, need, more_room, |&graph, kept, job| {
                work(&graph.into(), kept, job)
            });
        }
        if cfg!(all(feature = "without-kinds", not(feature = "std"))) {
            return invalid(
                c"this build reads only one undirected network with every pair observed",
            );
        }
        let NetworkSource { shape, rows, .. } = source;
        let (count, sided) = (shape.observations, if rows > 0 { shape.nodes } else { 0 });
        let room = total(&[room::<Observation>(count), room::<u8>(sided), more_room])?;
        let need = |threads| total(&[source.bytes, need(shape, threads)?]);
        // Nothing can hold the chain before there is memory, so it is read a second time.
        let reader = self.reader();
        self.run(need, room, |mut job| {
            let sides = job.store.filled(sided, 1u8)?;
            sides[..rows].fill(0);
            let sides = ptr::from_ref(sides);
            let slots = job.store.uninit::<Observation>(count)?.as_mut_ptr();
            // SAFETY: `read_network`'s promise covers the chain. The store's arrays are apart and
            // last as long as it does, and every slot is written before it is read.
            let observations = unsafe {
                let mut next = source.first;
                for at in 0..count {
                    let graph = read(next, "next")?;
                    let (kind, given) = graph.observation(&reader)?;
                    let kind = if rows > 0 {
                        Kind::Bipartite(&*sides)
                    } else {
                        kind
                    };
                    let [from, to] = [at, at + 1].map(|done| READING * done as f64 / count as f64);
                    let ctx = job.ctx.part(from, to);
                    (*slots.add(at)).write(Observation::new(kind, &given, &ctx, &mut job.ws)?);
                    next = graph.next;
                }
                slice::from_raw_parts(slots.cast(), count)
            };
            job.ctx = job.ctx.part(READING, 1.0);
            work(&Network::new(observations)?, None, job)
        })
    }
}

/// The share of a call's progress that goes to reading.
const READING: f64 = 0.1;

/// A kind as the header has it: its number, and the sides if it has any.
// Inlined, it tests the length of sides that are not there, which Valgrind reports to its users.
#[inline(never)]
pub(super) fn kind_code<'a>(kind: Kind<'a>) -> (u32, &'a [u8]) {
    match kind {
        Kind::Directed => (LRG_DIRECTED, &[]),
        Kind::Bipartite(sides) => (LRG_BIPARTITE, sides),
        _ => (LRG_UNDIRECTED, &[]),
    }
}
