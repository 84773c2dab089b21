//! A network of any kind as a matrix of pairs, each with a count of links and a number of trials.

use super::adjacency::multiply_rows;
use super::{Exposures, Side};
use crate::numeric::kernels::lanes::{Lanes, Vector};
use crate::numeric::runtime::Need;
use crate::{Context, Error, Graph, Kind, Network, Observation, Workspace};
use libm::sqrt;

#[derive(Clone, Copy)]
pub(crate) struct Counts<'a> {
    pub(crate) observations: &'a [Observation<'a>],
    pub(crate) rows: Side<'a>,
    pub(crate) columns: Side<'a>,
    /// What a link or a trial counts for: less than 1 where they are not independent.
    pub(crate) weight: f32,
}

impl<'a> Counts<'a> {
    /// The scratch of a product, for graphs of so many nodes.
    pub(crate) fn need(nodes: usize) -> Need {
        Need::new()
            .of::<Lanes>(nodes)
            .of::<Lanes>(nodes)
            .of::<Lanes>(nodes)
    }

    /// With the smaller side of a bipartite network for rows, so that its search is the shorter.
    pub(crate) fn new<'w: 'a>(network: &'a Network, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        let nodes = network.nodes();
        let (rows, columns) = match network.kind() {
            Kind::Bipartite(sides) => (Side::listed(sides, 0, ws)?, Side::listed(sides, 1, ws)?),
            kind => (
                Side::run(0, nodes),
                Side::run(kind.receivers_from(nodes), nodes),
            ),
        };
        let counts = Self {
            observations: network.observations(),
            rows,
            columns,
            weight: 1.0,
        };
        Ok(if rows.len > columns.len {
            counts.transposed()
        } else {
            counts
        })
    }

    /// A directed network as an undirected one, in which a pair has two trials of this weight.
    pub(crate) fn folded(self, weight: f32) -> Self {
        let both = Side::folded(self.rows.len);
        Self {
            rows: both,
            columns: both,
            weight,
            ..self
        }
    }

    /// The matrix from the rows and, unless it is symmetric, from the columns.
    pub(crate) fn sides(self) -> impl Iterator<Item = Self> {
        let is_symmetric = self.rows.node(0) == self.columns.node(0);
        [self, self.transposed()]
            .into_iter()
            .take(2 - usize::from(is_symmetric))
    }

    /// The side of a node of the graph, and its place there.
    #[inline(always)]
    pub(crate) fn locate(&self, node: usize) -> (usize, usize) {
        match self.rows.place(node) {
            Some(place) => (0, place),
            None => (1, self.columns.place(node).unwrap_or(0)),
        }
    }

    /// The share of the trials that gave a link.
    pub(crate) fn density(&self) -> f64 {
        let total =
            |count: fn(&Observation) -> f64| self.observations.iter().map(count).sum::<f64>();
        total(|one| one.graph.edges() as f64) / total(|one| one.observed_pairs() as f64)
    }

    /// Those of a pair that is in every observation.
    pub(crate) fn most_trials(&self) -> f32 {
        self.trials_each() * self.observations.len() as f32
    }

    /// Those of a pair of different nodes.
    pub(crate) fn trials(&self, row: usize, column: usize) -> f32 {
        let cells = self.rows.nodes(row).zip(self.columns.nodes(column).rev());
        let count = |(a, b)| {
            self.observations
                .iter()
                .filter(|one| one.has_cell(a, b))
                .count()
        };
        cells.map(count).sum::<usize>() as f32 * self.weight
    }

    fn transposed(self) -> Self {
        Self {
            rows: self.columns,
            columns: self.rows,
            ..self
        }
    }

    /// Whether the row and the column of one number are one node, and so no pair.
    pub(crate) fn has_diagonal(&self) -> bool {
        !matches!(self.observations[0].kind, Kind::Bipartite(_))
    }

    pub(crate) fn has_gaps(&self) -> bool {
        !self.observations.iter().all(Observation::is_whole)
    }

    /// The graph, if the rows are a run of those of its adjacency matrix.
    pub(super) fn adjacency(&self) -> Option<Graph<'a>> {
        match self.observations {
            [only] if self.rows.is_run() => Some(only.graph),
            _ => None,
        }
    }

    /// What each observation adds to the trials of a pair that it has.
    pub(super) fn trials_each(&self) -> f32 {
        self.weight * self.rows.copies() as f32
    }

    /// The links of each row, before the weight.
    pub(crate) fn degrees<'w: 'a>(
        &self,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<&'a [u32], Error> {
        if let Some(graph) = self.adjacency() {
            return Ok(&graph.degrees()[self.rows.span()]);
        }
        let degrees = ws.filled(self.rows.len, 0u32)?;
        for one in self.observations {
            ctx.update(degrees, |row, degree| {
                let each = self.rows.nodes(row).map(|node| one.graph.degrees()[node]);
                *degree = each.fold(*degree, u32::saturating_add);
            })?;
        }
        Ok(degrees)
    }

    /// The t whose products have the trials' sum in every row and column.
    pub(crate) fn exposures<'w>(
        &self,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Exposures<'w>, Error> {
        if self.observations.len() == 1 && self.rows.copies() == 1 && !self.has_gaps() {
            return Ok(Exposures::default());
        }
        let (shares, own) = (
            ws.filled(self.rows.len, 0.0)?,
            usize::from(self.has_diagonal()),
        );
        let unit = self.weight / (self.columns.len - own) as f32;
        for one in self.observations {
            let present = (0..self.columns.len).filter(|&at| is_present(one, &self.columns, at));
            let partners = present.count().saturating_sub(own);
            ctx.update(shares, |row, share| {
                for node in self
                    .rows
                    .nodes(row)
                    .filter(|_| is_present(one, &self.rows, row))
                {
                    let missed = one.unobserved.map_or(0, |pairs| pairs.degrees()[node]);
                    *share += (partners - missed as usize) as f32 * unit;
                }
            })?;
        }
        let scale = sqrt(shares.len() as f64 / Exposures(shares).total(shares.len())) as f32;
        ctx.update(shares, |_, share| *share *= scale)?;
        Ok(Exposures(shares))
    }

    /// `source` at the nodes of the graph. Unless the sides are mingled, a product links only to
    /// columns, and the other nodes are left as they were.
    #[inline(never)]
    pub(super) fn spread<'s, 'w: 's, const WIDTH: usize>(
        &self,
        source: &'s [Vector<WIDTH>],
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<&'s [Vector<WIDTH>], Error> {
        let nodes = self.observations[0].graph.nodes();
        if source.len() == nodes {
            return Ok(source);
        }
        let are_apart = self.rows.is_run() && self.columns.is_run();
        let span = if are_apart {
            self.columns.span()
        } else {
            0..nodes
        };
        let spread = ws.take(nodes)?;
        ctx.update(
            &mut spread[span.clone()],
            #[inline(always)]
            |at, x| {
                *x = (self.columns.place(span.start + at))
                    .map_or(Vector::ZERO, |at| source[at] * self.weight)
            },
        )?;
        Ok(spread)
    }

    /// Sets `out` to the product with `source`.
    pub(super) fn product<const WIDTH: usize>(
        &self,
        source: &[Vector<WIDTH>],
        out: &mut [Vector<WIDTH>],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let (ws, span) = (&mut ws.scope(), self.rows.span());
        let spread = self.spread(source, ctx, ws)?;
        let add_up = |sums: &mut [Vector<WIDTH>], ws: &mut Workspace| {
            self.observations
                .iter()
                .enumerate()
                .try_for_each(|(at, one)| {
                    multiply_rows(
                        &one.graph,
                        span.start,
                        spread,
                        sums,
                        #[inline(always)]
                        |_, sum, out| *out = if at == 0 { sum } else { *out + sum },
                        ctx,
                        ws,
                    )
                })
        };
        if span.len() == out.len() {
            return add_up(out, ws);
        }
        let sums = ws.take(span.len())?;
        add_up(sums, ws)?;
        ctx.update(
            out,
            #[inline(always)]
            |row, x| {
                *x =
                    (self.rows.nodes(row)).fold(Vector::ZERO, |x, node| x + sums[node - span.start])
            },
        )
    }
}

#[inline(always)]
pub(super) fn is_present(one: &Observation, side: &Side, place: usize) -> bool {
    one.absent.is_empty() || !one.is_absent(side.node(place) % one.nodes())
}
