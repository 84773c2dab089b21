//! Paths from each node and totals of cycles: all that the method of moments reads of a graph.

mod enumeration;
mod lists;
mod plan;
mod result;
mod rows;
mod short;
mod tops;
mod walks;

pub(crate) use plan::Request;
pub use result::Counts;
pub(crate) use result::{CLOSED_FORM_RANK, Totals};
pub(crate) use walks::multiply;

use crate::numeric::runtime::Need;
use crate::{Context, CountMethod, Error, Graph, Shape, Workspace};
use core::ops::Range;
use plan::{Plan, Route};
use result::checked_rank;

/// Doubles hold every integer below this.
const EXACT_IN_F64: f64 = (1u64 << 53) as f64;

/// The bytes that [`count_subgraphs`] and [`count_rows`] need.
pub fn count_subgraphs_workspace(
    shape: Shape,
    rank: usize,
    threads: usize,
) -> Result<usize, Error> {
    let (shape, rank) = (shape.checked()?, checked_rank(rank)?);
    let scratch = need(shape, rank, CountMethod::Sampled, threads);
    scratch.table::<f64>(shape.nodes, rank).bytes()
}

/// Counts what a fit of this rank needs; at rank 1, degrees and triangles.
///
/// The work is predicted first. Beyond about 20 seconds, or 5 for walks, [`CountMethod::Auto`]
/// samples with `seed`. Exact counts and walks that are asked for by name are never sampled: they
/// give [`Error::TooMuchWork`] beyond about an hour, or half a minute if exact above rank 3.
pub fn count_subgraphs<'w>(
    graph: &Graph,
    rank: usize,
    method: CountMethod,
    seed: u64,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Counts<'w>, Error> {
    Request::whole(graph, rank, method, seed).count(graph, ctx, ws)
}

/// The share of the counts that is charged to the nodes `rows`, which is never sampled.
///
/// Over ranges that cover each node once, the paths and the cycles of the shares add up, element
/// by element, to the counts of the graph. [`Counts::new`] takes the sums.
pub fn count_rows<'w>(
    graph: &Graph,
    rank: usize,
    method: CountMethod,
    rows: Range<usize>,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Counts<'w>, Error> {
    if rows.start > rows.end || rows.end > graph.nodes() {
        return Err(Error::InvalidArgument(c"the rows must be a range of nodes"));
    }
    let method = match method {
        CountMethod::Auto if rank <= CLOSED_FORM_RANK => CountMethod::Exact,
        CountMethod::Auto => CountMethod::Walks,
        CountMethod::Sampled => {
            return Err(Error::InvalidArgument(c"a range of rows cannot be sampled"));
        }
        chosen => chosen,
    };
    let whole = Request::whole(graph, rank, method, 0);
    Request { rows, ..whole }.count(graph, ctx, ws)
}

/// The scratch memory of [`Request::count_into`], at this rank or any lower one.
pub(crate) fn need(shape: Shape, rank: usize, method: CountMethod, threads: usize) -> Need {
    let mut counting = short::need(shape, plan::may_sample(shape.nodes, method), threads);
    if rank > CLOSED_FORM_RANK {
        let long = walks::need(shape, threads).or(enumeration::Scratch::need(shape.nodes, threads));
        counting = counting.or(long);
    }
    plan::need(shape.nodes, counting).or(walks::Step::need(shape.nodes))
}

impl Request {
    fn count<'w>(
        &self,
        graph: &Graph,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Counts<'w>, Error> {
        let paths = ws.take(graph.nodes().saturating_mul(checked_rank(self.rank)?))?;
        let totals = self.count_into(graph, paths, ctx, &mut ws.scope())?;
        Ok(totals.with_paths(paths))
    }

    /// Fills `paths`, which has `rank` cells for each node.
    pub(crate) fn count_into(
        &self,
        graph: &Graph,
        paths: &mut [f64],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<Totals, Error> {
        let rank = self.rank;
        walks::open(graph, rank, paths, &ctx.part(0.0, 0.05), &mut ws.scope())?;
        let plan = Plan::new(graph, self, paths, &ctx.part(0.05, 0.1), ws)?;
        // The simple paths are differences of these walks, so the walks must not be rounded.
        if plan.method == CountMethod::Exact && paths.iter().any(|&walks| walks >= EXACT_IN_F64) {
            return Err(Error::CountOverflow);
        }
        paths[..self.rows.start * rank].fill(0.0);
        paths[self.rows.end * rank..].fill(0.0);
        let is_walks = plan.method == CountMethod::Walks || plan.route == Route::Walks;
        let mut totals = Totals::zero(rank, plan.method, is_walks);
        let ctx = &ctx.part(0.1, 1.0);
        match plan.route {
            Route::ClosedForm => short::count(
                graph,
                &plan.rows,
                plan.exact_triangles,
                paths,
                &mut totals,
                ctx,
                ws,
            ),
            Route::Walks => walks::closed(graph, &plan.rows, paths, &mut totals, ctx, ws),
            Route::Enumeration => {
                enumeration::count(graph, &plan.rows, paths, &mut totals, ctx, ws)
            }
        }?;
        Ok(totals)
    }
}
