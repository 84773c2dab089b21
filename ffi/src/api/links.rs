//! The link predictor.

use super::context::{lrg_context, lrg_memory};
use super::graph::lrg_graph;
use super::network::read_network;
use super::status::lrg_status;
use crate::boundary::{Call, Growable, Job, Result, Store, guard, invalid, read, room, write_all};
use core::ffi::c_char;
use core::ptr;
use lrgraphon_core::{
    Error, Link, LinkEvidence, LinkOptions, LinkPredictor, Network, NetworkShape,
};

const EVIDENCE_KINDS: usize = LinkEvidence::ALL.len();

/// What `lrg_predict_links` is asked: either the `top` likeliest links, or the probabilities of
/// given pairs. With neither, it only tells how well links can be predicted.
#[repr(C)]
pub struct lrg_link_query {
    /// `sizeof(lrg_link_query)`.
    pub size: u64,
    /// The share of the true edges that the network lacks, from 0.000001 to 0.999; 0 means 0.1.
    pub hidden_share: f64,
    /// Decides every random choice.
    pub seed: u64,
    /// How many of the likeliest absent links to find: overall, or for each of `nodes`.
    pub top: u64,
    /// The length of `nodes`; 0 asks for the likeliest links overall.
    pub node_count: u64,
    /// The nodes whose links are wanted, counted from 0, none of them twice.
    pub nodes: *const u32,
    /// The length of `sources` and of `targets`. If it is not 0, `top` and `node_count` must be.
    pub pair_count: u64,
    /// The first node of each pair, counted from 0.
    pub sources: *const u32,
    /// The second node of each pair.
    pub targets: *const u32,
}

/// Pairs with the probability that each is a hidden edge, and how well the predictor found the
/// edges that it hid from itself. An empty array is null.
#[repr(C)]
pub struct lrg_links {
    /// `sizeof(lrg_links)`.
    pub size: u64,
    /// For `lrg_free`.
    pub memory: *mut lrg_memory,
    /// The number of pairs. It is less than was asked when the network lacks no more links.
    pub count: u64,
    /// The first node of each pair, from 0. Among the likeliest links that is the node that was
    /// asked about, or the sender, or the node of side 0, or else the lower node.
    pub sources: *const u32,
    /// The second node of each pair.
    pub targets: *const u32,
    /// Strictly between 0 and 1, except that a given pair has 1 if it is an edge already, and 0 if
    /// it cannot be linked.
    pub probabilities: *const f64,
    /// The chance that a hidden edge outranks a pair without an edge, on pairs that were not learned
    /// from; NaN if the network has too few of either.
    pub auc: f64,
    /// The same for the low-rank model alone.
    pub model_auc: f64,
    /// How many edges the predictor hid from itself.
    pub hidden_edges: u64,
    /// The length of `importances`.
    pub evidence_count: u64,
    /// How much each kind of evidence mattered, as shares; `lrg_link_evidence_name` names them.
    pub importances: *const f64,
    /// Doubts that the network was read as it was meant, as in `lrg_report.warnings`.
    pub warnings: u64,
}

/// The name of a place in `lrg_links.importances`, such as "common_neighbours", in static memory;
/// null past the last. The names never change.
#[unsafe(no_mangle)]
pub extern "C" fn lrg_link_evidence_name(index: u64) -> *const c_char {
    let evidence = usize::try_from(index)
        .ok()
        .and_then(|at| LinkEvidence::ALL.get(at));
    evidence.map_or(ptr::null(), |evidence| evidence.name().as_ptr())
}

/// Learns to predict the links of a network, and answers `query`. It needs no model. Given pairs
/// keep their order. The likeliest links come likeliest first, for each of `query.nodes` in turn.
/// Several networks count as one that has the edges of all. `largest_component` must be 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_predict_links(
    graph: *const lrg_graph,
    query: *const lrg_link_query,
    links: *mut lrg_links,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (source, query) = (read_network(graph, &call)?, read(query, "query")?);
            let question = Question::new(&query, source.shape().nodes, &call)?;
            let output = call.output_struct(links, "links")?;
            let mut options = LinkOptions::default();
            options.seed = query.seed;
            if query.hidden_share != 0.0 {
                options.hidden_share = query.hidden_share;
            }
            let need = |shape: NetworkShape, threads| question.workspace(shape, threads);
            call.run_on_kept(source, need, question.room(), |network, kept, job| {
                if kept.is_some() {
                    return invalid(
                        c"links are predicted for a whole network, not for its `largest_component`",
                    );
                }
                output.write(&question.answer(network, &options, job)?);
                Ok(())
            })
        })
    }
}

#[derive(Clone, Copy)]
enum Question<'a> {
    Top(usize),
    TopOf(&'a [u32], usize),
    Pairs(&'a [u32], &'a [u32]),
}

impl<'a> Question<'a> {
    /// # Safety
    /// The query's arrays must be as its fields describe them, and outlive `'a`.
    unsafe fn new(query: &lrg_link_query, nodes: usize, call: &Call) -> Result<Self> {
        let top = usize::try_from(query.top).unwrap_or(usize::MAX);
        // SAFETY: the caller's promise.
        unsafe {
            Ok(match (query.top, query.node_count, query.pair_count) {
                (0, 0, count) => Self::Pairs(
                    call.input(query.sources, count, "sources")?,
                    call.input(query.targets, count, "targets")?,
                ),
                (_, 0, 0) => Self::Top(top.min(nodes.saturating_mul(nodes))),
                (1.., count, 0) => {
                    Self::TopOf(call.input(query.nodes, count, "nodes")?, top.min(nodes))
                }
                (_, _, 0) => return invalid(c"top must say how many links each node is to get"),
                _ => {
                    return invalid(
                        c"ask for the likeliest links or for given pairs, not for both",
                    );
                }
            })
        }
    }

    fn most_links(self) -> usize {
        match self {
            Self::Top(count) => count,
            Self::TopOf(nodes, count) => count.saturating_mul(nodes.len()),
            Self::Pairs(sources, _) => sources.len(),
        }
    }

    fn room(self) -> usize {
        let count = self.most_links();
        let arrays = [
            room::<Link>(count),
            room::<u32>(count),
            room::<u32>(count),
            room::<f64>(count),
        ];
        arrays
            .into_iter()
            .fold(room::<f64>(EVIDENCE_KINDS), usize::saturating_add)
    }

    fn workspace(self, shape: NetworkShape, threads: usize) -> core::result::Result<usize, Error> {
        let asking = match self {
            Self::Top(count) => LinkPredictor::top_workspace(shape, count, threads),
            Self::TopOf(nodes, count) => {
                LinkPredictor::top_of_workspace(shape, nodes.len(), count, threads)
            }
            Self::Pairs(sources, _) => {
                LinkPredictor::score_workspace(shape, sources.len(), threads)
            }
        };
        Ok(LinkPredictor::workspace(shape, threads)?.saturating_add(asking?))
    }

    fn answer(self, network: &Network, options: &LinkOptions, mut job: Job) -> Result<lrg_links> {
        let (store, ws) = (&mut job.store, &mut job.ws.scope());
        let predictor = LinkPredictor::new(network, options, &job.ctx.part(0.0, 0.7), ws)?;
        let (ctx, mut result) = (&job.ctx.part(0.7, 1.0), lrg_links::zeroed());
        if let Self::Pairs(sources, targets) = self {
            let probabilities = store.filled(sources.len(), 0.0)?;
            predictor.score(sources, targets, probabilities, ctx, ws)?;
            result.probabilities = start(probabilities);
            result.sources = gathered(store, sources.iter().copied())?;
            result.targets = gathered(store, targets.iter().copied())?;
            result.count = sources.len() as u64;
        } else {
            let links = store.filled(self.most_links(), Link::default())?;
            let found = match self {
                Self::TopOf(nodes, count) => predictor.top_of(nodes, count, links, ctx, ws)?,
                _ => predictor.top(links, ctx, ws)?,
            };
            // SAFETY: the store's arrays are apart, and last as long as it does.
            let links = unsafe { &*ptr::from_ref(&links[..found]) };
            result.sources = gathered(store, links.iter().map(|link| link.from))?;
            result.targets = gathered(store, links.iter().map(|link| link.to))?;
            result.probabilities = gathered(store, links.iter().map(|link| link.probability))?;
            result.count = found as u64;
        }
        let report = predictor.report();
        Ok(lrg_links {
            auc: report.auc.unwrap_or(f64::NAN),
            model_auc: report.model_auc.unwrap_or(f64::NAN),
            hidden_edges: report.hidden_edges as u64,
            warnings: report.warnings.bits(),
            evidence_count: EVIDENCE_KINDS as u64,
            importances: gathered(
                store,
                LinkEvidence::ALL
                    .iter()
                    .map(|&evidence| report.importance(evidence)),
            )?,
            memory: job.store.into_memory(),
            ..result
        })
    }
}

/// An array in the store with these values.
fn gathered<T: Copy>(
    store: &mut Store,
    values: impl ExactSizeIterator<Item = T>,
) -> Result<*const T> {
    let array = store.uninit(values.len())?;
    write_all(array, values);
    Ok(start(array).cast())
}

fn start<T>(array: &[T]) -> *const T {
    if array.is_empty() {
        ptr::null()
    } else {
        array.as_ptr()
    }
}
