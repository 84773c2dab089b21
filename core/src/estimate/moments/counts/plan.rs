//! Predicts the work of counting, and chooses between counting all, sampling and refusing.
//!
//! Work is in rough nanoseconds of one core. It depends on the graph alone, so that neither the
//! processor nor the threads change a result.

use super::rows::Rows;
use super::{CLOSED_FORM_RANK, enumeration, short, walks};
use crate::numeric::runtime::{Need, room};
use crate::{Context, CountMethod, Error, Graph, Workspace};
use core::ops::Range;

const SECOND: f64 = 1e9;
/// Beyond this, `Auto` samples cycles.
const CYCLE_LIMIT: f64 = 20.0 * SECOND;
/// Beyond this, `Auto` samples walks, which lose less by it and are counted at several ranks.
const WALK_LIMIT: f64 = 5.0 * SECOND;
/// What a sample may cost.
const SAMPLE_BUDGET: f64 = SECOND;
/// Enumeration grows so fast with the rank that a long run is more likely a mistake than a wish.
const ENUMERATION_LIMIT: f64 = 30.0 * SECOND;
/// Beyond this, counts that were asked for by name are refused.
const NAMED_LIMIT: f64 = 3600.0 * SECOND;

/// What to count.
pub(crate) struct Request {
    pub(super) rank: usize,
    pub(super) method: CountMethod,
    pub(super) seed: u64,
    pub(super) rows: Range<usize>,
}

impl Request {
    pub(crate) fn whole(graph: &Graph, rank: usize, method: CountMethod, seed: u64) -> Self {
        Self {
            rank,
            method,
            seed,
            rows: 0..graph.nodes(),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Route {
    ClosedForm,
    Walks,
    Enumeration,
}

pub(super) struct Plan<'w> {
    pub(super) route: Route,
    pub(super) method: CountMethod,
    pub(super) rows: Rows<'w>,
    /// Whether 5-cycles are sampled although there is time for the triangles of every node.
    pub(super) exact_triangles: bool,
}

/// Whether closed forms may be sampled. A node's predicted work is at most 3 n² nanoseconds in a
/// small graph, which is far within [`CYCLE_LIMIT`].
pub(super) fn may_sample(nodes: usize, method: CountMethod) -> bool {
    method == CountMethod::Sampled || nodes > 1000
}

room! {
    /// Each node's work, and the size of its share.
    struct Predicted<'w>(nodes: usize) {
        costs: [f64; nodes],
        sizes: [f64; nodes],
    } + walks::Step::need(nodes);
}

/// The room for a plan, and for the `counting` that follows it.
pub(super) fn need(nodes: usize, counting: Need) -> Need {
    (Predicted::need(nodes).or(counting)).of::<u32>(Rows::room(nodes))
}

impl<'w> Plan<'w> {
    /// `open_walks` has a row for each node, with its walks of 1 to `rank` edges.
    pub(super) fn new(
        graph: &Graph,
        request: &Request,
        open_walks: &[f64],
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let (rank, range) = (request.rank, request.rows.clone());
        let route = match request.method {
            _ if rank <= CLOSED_FORM_RANK => Route::ClosedForm,
            CountMethod::Exact => Route::Enumeration,
            _ => Route::Walks,
        };
        let (limit, method) = match request.method {
            CountMethod::Auto if route == Route::Walks => (WALK_LIMIT, CountMethod::Walks),
            CountMethod::Auto => (CYCLE_LIMIT, CountMethod::Exact),
            CountMethod::Sampled => (f64::NEG_INFINITY, CountMethod::Sampled),
            named if route == Route::Enumeration => (ENUMERATION_LIMIT, named),
            named => (NAMED_LIMIT, named),
        };
        let room = ws.take(Rows::room(graph.nodes()))?;
        let counting_all = |room| {
            Ok(Self {
                route,
                method,
                rows: Rows::all(range.clone(), room),
                exact_triangles: false,
            })
        };
        if rank < CLOSED_FORM_RANK && short::work_bound(graph) <= limit {
            return counting_all(room);
        }

        let ws = &mut ws.scope();
        let Predicted { costs, sizes } = Predicted::take(graph.nodes(), ws)?;
        let mut exact_triangles = false;
        let walks_of = open_walks.chunks_exact(rank);
        match route {
            Route::ClosedForm => {
                let wedge_work = short::predict(graph, rank, costs, sizes, ctx, ws)?;
                exact_triangles = rank == CLOSED_FORM_RANK && wedge_work <= CYCLE_LIMIT;
            }
            Route::Walks => walks::predict(graph, walks_of, costs, sizes),
            Route::Enumeration => enumeration::predict(walks_of, costs),
        }
        if costs[range.clone()].iter().sum::<f64>() <= limit {
            return counting_all(room);
        }
        if !matches!(request.method, CountMethod::Auto | CountMethod::Sampled) {
            return Err(Error::TooMuchWork);
        }
        Ok(Self {
            route,
            method: CountMethod::Sampled,
            rows: Rows::sample(sizes, costs, SAMPLE_BUDGET, request.seed, room),
            exact_triangles,
        })
    }
}
