//! Paths from each node and totals of cycles: all that the method of moments reads of a graph.

mod enumeration;
mod lists;
mod plan;
mod rows;
mod short;
mod tops;
mod walks;

pub(crate) use walks::multiply;

use crate::numeric::kernels::Plain;
use crate::numeric::runtime::Need;
use crate::{Context, CountMethod, Error, Graph, MAX_MOMENT_RANK, Shape, Workspace};
use core::ops::Range;
use plan::{Plan, Route};

/// Through this rank, simple paths and cycles have closed forms.
pub(crate) const CLOSED_FORM_RANK: usize = 3;
/// Doubles hold every integer below this.
const EXACT_IN_F64: f64 = (1u64 << 53) as f64;

/// The counts that a fit of some rank, or any lower one, needs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Counts<'w> {
    paths: &'w [f64],
    totals: Totals,
}

/// The part of the counts that does not grow with the graph.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Totals {
    pub(crate) rank: usize,
    pub(crate) method: CountMethod,
    pub(crate) walks: bool,
    cycles: [f64; MAX_MOMENT_RANK],
    errors: [f64; MAX_MOMENT_RANK],
    exact: Option<[i128; MAX_MOMENT_RANK]>,
}

impl Totals {
    fn zero(rank: usize, method: CountMethod, walks: bool) -> Self {
        Self {
            rank,
            method,
            walks,
            cycles: [0.0; MAX_MOMENT_RANK],
            errors: [0.0; MAX_MOMENT_RANK],
            exact: None,
        }
    }

    fn set_exact(&mut self, cycles: [i128; MAX_MOMENT_RANK]) {
        self.cycles = cycles.map(|count| count as f64);
        self.exact = (self.method == CountMethod::Exact).then_some(cycles);
    }

    pub(crate) fn with_paths(self, paths: &[f64]) -> Counts<'_> {
        Counts {
            paths,
            totals: self,
        }
    }
}

impl<'w> Counts<'w> {
    /// Counts made elsewhere, or added up from shares, laid out as [`paths`](Self::paths) and
    /// [`cycles`](Self::cycles) describe. The rank is the length of `cycles`.
    pub fn new(
        nodes: usize,
        paths: &'w [f64],
        cycles: &[f64],
        is_walks: bool,
    ) -> Result<Self, Error> {
        let rank = checked_rank(cycles.len())?;
        Shape::new(nodes, 0).checked()?;
        let possible = |&degree: &f64| (0.0..=nodes as f64 - 1.0).contains(&degree);
        let cause = if nodes.checked_mul(rank) != Some(paths.len()) {
            c"each node needs as many path counts as there are cycle totals"
        } else if !paths.iter().chain(cycles).all(|count| count.is_finite()) {
            c"a count is not finite"
        } else if !paths.iter().step_by(rank).all(possible) {
            c"the paths of length 1 are degrees, so they must lie between 0 and nodes - 1"
        } else {
            let method = if is_walks {
                CountMethod::Walks
            } else {
                CountMethod::Exact
            };
            let mut totals = Totals::zero(rank, method, is_walks);
            totals.cycles[..rank].copy_from_slice(cycles);
            return Ok(totals.with_paths(paths));
        };
        Err(Error::InvalidArgument(cause))
    }

    /// The number of nodes.
    pub fn nodes(&self) -> usize {
        self.paths.len() / self.rank()
    }

    /// The highest rank that these counts can fit.
    pub fn rank(&self) -> usize {
        self.totals.rank
    }

    /// How they were made; never [`CountMethod::Auto`].
    pub fn method(&self) -> CountMethod {
        self.totals.method
    }

    /// Whether nodes may repeat: always for walks, and for sampled counts above rank 3.
    pub fn is_walks(&self) -> bool {
        self.totals.walks
    }

    /// A row for each node, with the paths of 1 to `rank` edges that start there. Walks that end
    /// where they began are left out, except from sampled counts. Walks are rounded beyond 2⁵³.
    pub fn paths(&self) -> &'w [f64] {
        self.paths
    }

    /// The cycles of 3 to `rank` + 2 edges, each counted once, and rounded beyond 2⁵³. For walks
    /// these are the closed walks divided by twice their length.
    pub fn cycles(&self) -> &[f64] {
        &self.totals.cycles[..self.rank()]
    }

    /// The first column of the paths.
    pub(crate) fn degrees(&self) -> impl Iterator<Item = f64> + use<'w> {
        self.paths.iter().step_by(self.rank()).copied()
    }

    /// The standard error of each cycle total; zero unless it was sampled.
    pub fn cycle_errors(&self) -> &[f64] {
        &self.totals.errors[..self.rank()]
    }

    /// The cycle totals without rounding, if they were counted here by [`CountMethod::Exact`].
    /// Only a share from [`count_rows`] can be negative.
    pub fn exact_cycles(&self) -> Option<&[i128]> {
        Some(&self.totals.exact.as_ref()?[..self.rank()])
    }
}

fn checked_rank(rank: usize) -> Result<usize, Error> {
    (1..=MAX_MOMENT_RANK)
        .contains(&rank)
        .then_some(rank)
        .ok_or(Error::InvalidArgument(
            c"the rank of subgraph counts must be from 1 to 8",
        ))
}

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
        let long = walks::need(shape, threads).or(enumeration::need(shape.nodes, threads));
        counting = counting.or(long);
    }
    plan::need(shape.nodes, counting).or(walks::open_need(shape.nodes))
}

/// What to count.
pub(crate) struct Request {
    rank: usize,
    method: CountMethod,
    seed: u64,
    rows: Range<usize>,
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
            Route::ClosedForm => short::count(graph, &plan, paths, &mut totals, ctx, ws),
            Route::Walks => walks::closed(graph, &plan.rows, paths, &mut totals, ctx, ws),
            Route::Enumeration => {
                enumeration::count(graph, &plan.rows, paths, &mut totals, ctx, ws)
            }
        }?;
        Ok(totals)
    }
}

/// How many threads get scratch memory of their own, which grows with the nodes.
fn workers(threads: usize) -> usize {
    threads.clamp(1, 32)
}

/// An array of `len` cells for each worker, with unspecified contents.
fn per_worker<'w, T: Plain>(
    len: usize,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<&'w mut [T], Error> {
    ws.take(len.saturating_mul(workers(ctx.threads())))
}
