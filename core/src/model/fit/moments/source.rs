//! Where the search for a rank gets its counts.

use crate::estimate::moments::counts::{CLOSED_FORM_RANK, Request, Totals};
use crate::{Context, CountMethod, Counts, Error, Graph, Options, Workspace};

pub(super) enum Source<'s> {
    /// Counts made elsewhere, perhaps with their graph.
    Given(Counts<'s>, Option<&'s Graph<'s>>),
    Counting(Counter<'s>),
}

/// A graph, and the last counts that were made of it.
pub(super) struct Counter<'s> {
    graph: &'s Graph<'s>,
    options: &'s Options,
    highest_rank: usize,
    paths: &'s mut [f64],
    last: Option<Totals>,
}

pub(super) fn degrees<'g>(graph: &Graph<'g>) -> impl Iterator<Item = f64> + use<'g> {
    graph.degrees().iter().map(|&degree| degree.into())
}

impl<'s> Source<'s> {
    pub(super) fn counting<'w: 's>(
        graph: &'s Graph,
        options: &'s Options,
        highest_rank: usize,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        // Rank 1 reads only the degrees.
        let columns = if highest_rank > 1 { highest_rank } else { 0 };
        Ok(Self::Counting(Counter {
            graph,
            options,
            highest_rank,
            paths: ws.take(graph.nodes().saturating_mul(columns))?,
            last: None,
        }))
    }

    pub(super) fn graph(&self) -> Option<&'s Graph<'s>> {
        match *self {
            Self::Given(_, graph) => graph,
            Self::Counting(Counter { graph, .. }) => Some(graph),
        }
    }

    pub(super) fn nodes(&self) -> usize {
        match self {
            Self::Given(counts, _) => counts.nodes(),
            Self::Counting(Counter { graph, .. }) => graph.nodes(),
        }
    }

    pub(super) fn degrees(&self) -> impl Iterator<Item = f64> {
        (0..self.nodes()).map(|node| match self {
            Self::Given(counts, _) => counts.paths()[node * counts.rank()],
            Self::Counting(Counter { graph, .. }) => graph.degrees()[node].into(),
        })
    }

    /// The highest rank that can be tried. Its longest cycle needs two more nodes than that.
    pub(super) fn highest_rank(&self) -> usize {
        let counted = match self {
            Self::Given(counts, _) => counts.rank(),
            Self::Counting(counter) => counter.highest_rank,
        };
        counted.min(self.nodes().saturating_sub(2)).max(1)
    }

    /// Counts that serve a fit at `rank`. They are made only if the last ones do not.
    pub(super) fn counts(
        &mut self,
        rank: usize,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<Counts<'_>, Error> {
        let counter = match self {
            Self::Given(counts, _) => return Ok(*counts),
            Self::Counting(counter) => counter,
        };
        let (graph, method) = (counter.graph, counter.options.counts);
        let walks = match method {
            CountMethod::Exact => false,
            CountMethod::Walks => true,
            CountMethod::Auto | CountMethod::Sampled => rank > CLOSED_FORM_RANK,
        };
        let totals = match counter.last {
            Some(totals) if totals.rank >= rank && totals.walks == walks => totals,
            _ => {
                // Walks give the next even rank for the same work.
                let ahead = walks && rank > CLOSED_FORM_RANK && rank % 2 == 1;
                let rank = counter.highest_rank.min(rank + usize::from(ahead));
                let paths = &mut counter.paths[..graph.nodes() * rank];
                counter.last = None;
                let request = Request::whole(graph, rank, method, counter.options.seed);
                *counter
                    .last
                    .insert(request.count_into(graph, paths, ctx, &mut ws.scope())?)
            }
        };
        Ok(totals.with_paths(&counter.paths[..graph.nodes() * totals.rank]))
    }
}
