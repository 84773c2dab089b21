//! The graphon f(u, v) of a model, and the paper's seven examples.

mod paper;

pub use paper::PaperGraphon;

use crate::model::fitted::{check_sizes, clamp, table, unclamped};
use crate::numeric::legendre::{CURVE_TERMS, legendre};
use crate::numeric::linalg::add_multiple;
use crate::numeric::runtime::room;
use crate::{Context, Error, Kind, Model, RANK_LIMIT, Workspace};

/// A model's function on the unit square. It is the model's [curve](Model::curve), if it has one.
/// Otherwise it is the model's rows in order: the node at place k of n, counted from 1, stands at
/// k / (n + 1), and components run straight from one node to the next.
///
/// In f(u, v), u runs over the senders or side 0, and v over the receivers or side 1.
#[derive(Clone, Copy, Debug)]
pub struct Graphon<'w> {
    eigenvalues: &'w [f64],
    /// For the rows and for the columns: the components of each node in order, or of each degree.
    tables: [&'w [f64]; 2],
    is_curve: bool,
}

room! {
    struct Copies<'w>(rows: usize, rank: usize) {
        eigenvalues: [f64; rank],
        tables: [f64; rows, rank],
    }
}

impl<'w> Graphon<'w> {
    /// The bytes that [`Graphon::new`] needs.
    pub fn workspace(nodes: usize, rank: usize, _threads: usize) -> Result<usize, Error> {
        check_sizes(nodes, rank)?;
        Copies::need(nodes.max(CURVE_TERMS).saturating_mul(2), rank).bytes()
    }

    /// Copies the model's curve, or lays out its components in its order.
    pub fn new(model: &Model, ctx: &Context, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        ctx.report(0.0)?;
        let (rank, is_curve) = (model.rank(), model.curve().is_some());
        let axes = &model.axes()[..1 + usize::from(model.kind() != Kind::Undirected)];
        let rows = |side: usize| {
            if is_curve {
                CURVE_TERMS
            } else {
                axes[side].len
            }
        };
        let Copies {
            eigenvalues,
            tables,
        } = Copies::take((0..axes.len()).map(rows).sum(), rank, ws)?;
        eigenvalues.copy_from_slice(model.eigenvalues());
        match model.curve() {
            Some(coefficients) => tables.copy_from_slice(coefficients),
            None => {
                let ordered = axes
                    .iter()
                    .flat_map(|axis| axis.ordered().map(|node| axis.row(node)));
                (tables.chunks_mut(rank.max(1)).zip(ordered))
                    .for_each(|(to, row)| to.copy_from_slice(row));
            }
        }
        let last = tables.len() - rows(axes.len() - 1) * rank;
        Ok(Self {
            eigenvalues,
            tables: [&tables[..rows(0) * rank], &tables[last..]],
            is_curve,
        })
    }

    /// The probability of an edge between positions `u` and `v`, both from 0 to 1.
    pub fn value(&self, u: f64, v: f64) -> Result<f64, Error> {
        let (a, b) = (&mut [0.0; RANK_LIMIT], &mut [0.0; RANK_LIMIT]);
        self.evaluate(0, position(u)?, a);
        self.evaluate(1, position(v)?, b);
        Ok(clamp(unclamped(self.eigenvalues, a, b)))
    }

    /// Fills `out` with each component's value at position `u` among the rows.
    pub fn components(&self, u: f64, out: &mut [f64]) -> Result<(), Error> {
        self.components_on(0, u, out)
    }

    /// Fills `out` with each component's value at position `v` among the receivers, or on side 1.
    pub fn column_components(&self, v: f64, out: &mut [f64]) -> Result<(), Error> {
        self.components_on(1, v, out)
    }

    fn components_on(&self, side: usize, u: f64, out: &mut [f64]) -> Result<(), Error> {
        let (u, row) = (position(u)?, table(out, 1, self.eigenvalues.len())?);
        self.evaluate(side, u, row);
        Ok(())
    }

    /// Fills `size` × `size` values, at equal steps from 0 to 1. A grid of one point has it at 1/2.
    pub fn grid(&self, size: usize, out: &mut [f64], ctx: &Context) -> Result<(), Error> {
        let at = |k: usize| {
            if size > 1 {
                k as f64 / (size - 1) as f64
            } else {
                0.5
            }
        };
        let rows = table(out, size, size)?.chunks_mut(size.max(1));
        let kernel = ctx.kernel();
        ctx.for_each(rows.enumerate(), |(i, values)| {
            let (a, b) = (&mut [0.0; RANK_LIMIT], &mut [0.0; RANK_LIMIT]);
            self.evaluate(0, at(i), a);
            kernel.run(
                #[inline(always)]
                || {
                    for (j, value) in values.iter_mut().enumerate() {
                        self.evaluate(1, at(j), b);
                        *value = clamp(unclamped(self.eigenvalues, a, b));
                    }
                },
            );
        })
    }

    /// Writes the components at `u` to the front of `row`.
    #[inline(always)]
    fn evaluate(&self, side: usize, u: f64, row: &mut [f64]) {
        let (table, rank) = (self.tables[side], self.eigenvalues.len());
        let (row, at) = (&mut row[..rank], |at: usize| &table[at * rank..][..rank]);
        row.fill(0.0);
        if self.is_curve {
            (0..)
                .zip(legendre(u))
                .for_each(|(degree, term)| add_multiple(row, term, at(degree)));
        } else if let Some(last) = (table.len() / rank.max(1)).checked_sub(1) {
            let place = (u * (last as f64 + 2.0) - 1.0).clamp(0.0, last as f64);
            let (below, part) = (place as usize, place - (place as usize) as f64);
            add_multiple(row, 1.0 - part, at(below));
            add_multiple(row, part, at(last.min(below + 1)));
        }
        row.iter_mut().for_each(|x| {
            *x = if x.is_nan() {
                0.0
            } else {
                x.clamp(f64::MIN, f64::MAX)
            }
        });
    }
}

fn position(u: f64) -> Result<f64, Error> {
    let cause = c"a position must lie between 0 and 1";
    (0.0..=1.0)
        .contains(&u)
        .then_some(u)
        .ok_or(Error::InvalidArgument(cause))
}
