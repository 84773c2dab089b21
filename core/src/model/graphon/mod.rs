//! The graphon f(u, v) of a model, and the paper's seven examples.

mod paper;
mod polynomial;
mod smooth;

pub use paper::PaperGraphon;

use crate::model::fitted::{check_sizes, table};
use crate::numeric::runtime::Need;
use crate::{Context, Error, Kind, Model, RANK_LIMIT, Workspace};

/// On fewer nodes, any step could pass for noise.
const FEWEST_SMOOTHED: usize = 32;

/// A model's function on the unit square. The node at place k of n, counted from 1, stands at
/// k / (n + 1), and components run straight from one node to the next.
///
/// In f(u, v), u runs over the senders or side 0, and v over the receivers or side 1.
#[derive(Clone, Copy, Debug)]
pub struct Graphon<'w> {
    /// The components of the rows and of the columns in order, smoothed if the model asks for it.
    knots: [Model<'w>; 2],
}

impl<'w> Graphon<'w> {
    /// The bytes that [`Graphon::new`] needs.
    pub fn workspace(nodes: usize, rank: usize, _threads: usize) -> Result<usize, Error> {
        check_sizes(nodes, rank)?;
        let knots = Need::new().table::<f64>(nodes, rank);
        knots
            .and(knots)
            .of::<f64>(rank)
            .and(smooth::need(nodes, rank))
            .bytes()
    }

    /// Lays out the model's components in its order, and smooths them if [`Model::is_smoothed`].
    pub fn new(model: &Model, ctx: &Context, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        let eigenvalues = ws.take::<f64>(model.rank())?;
        eigenvalues.copy_from_slice(model.eigenvalues());
        let (eigenvalues, axes) = (&*eigenvalues, model.axes());
        let is_symmetric = model.kind() == Kind::Undirected;
        let mut lay_out = |side: usize, ctx: &Context| {
            let (axis, partners) = (axes[side], axes[1 - side]);
            let rows = ws.take::<f64>(axis.len * axis.rank())?;
            for (row, node) in rows.chunks_mut(axis.rank().max(1)).zip(axis.ordered()) {
                row.copy_from_slice(axis.row(node));
            }
            if model.is_smoothed() && axis.rank() > 0 && axis.len >= FEWEST_SMOOTHED {
                smooth::components(rows, partners, is_symmetric, ctx, &mut ws.scope())?;
            }
            Model::new(axis.len, eigenvalues, rows)
        };
        let knots = match is_symmetric {
            true => [lay_out(0, ctx)?; 2],
            false => [
                lay_out(0, &ctx.part(0.0, 0.5))?,
                lay_out(1, &ctx.part(0.5, 1.0))?,
            ],
        };
        Ok(Self { knots })
    }

    /// The probability of an edge between positions `u` and `v`, both from 0 to 1.
    pub fn value(&self, u: f64, v: f64) -> Result<f64, Error> {
        let (a, b) = (&mut [0.0; RANK_LIMIT], &mut [0.0; RANK_LIMIT]);
        self.interpolate(0, position(u)?, a);
        self.interpolate(1, position(v)?, b);
        Ok(self.knots[0].between(a, b))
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
        let (u, row) = (position(u)?, table(out, 1, self.knots[side].rank())?);
        row.fill(0.0);
        self.interpolate(side, u, row);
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
            self.interpolate(0, at(i), a);
            kernel.run(
                #[inline(always)]
                || {
                    for (j, value) in values.iter_mut().enumerate() {
                        self.interpolate(1, at(j), b);
                        *value = self.knots[0].between(a, b);
                    }
                },
            );
        })
    }

    /// Writes the components at `u` to the front of `row`, unless there are no nodes.
    #[inline(always)]
    fn interpolate(&self, side: usize, u: f64, row: &mut [f64]) {
        let knots = &self.knots[side];
        if let Some(last) = knots.nodes().checked_sub(1) {
            let place = (u * (last as f64 + 2.0) - 1.0).clamp(0.0, last as f64);
            let (below, part) = (place as usize, place - (place as usize) as f64);
            let (low, high) = (knots.row(below), knots.row(last.min(below + 1)));
            for (x, (low, high)) in row.iter_mut().zip(low.iter().zip(high)) {
                *x = (low * (1.0 - part) + high * part).clamp(f64::MIN, f64::MAX);
            }
        }
    }
}

fn position(u: f64) -> Result<f64, Error> {
    let cause = c"a position must lie between 0 and 1";
    (0.0..=1.0)
        .contains(&u)
        .then_some(u)
        .ok_or(Error::InvalidArgument(cause))
}
