//! The matrix that the estimator reads, from the nodes of one side to those that they link to.

use super::adjacency::multiply_rows;
use super::{Counts, Fill, Operator};
use crate::numeric::kernels::lanes::Vector;
use crate::numeric::parts::require_kinds;
use crate::{Context, Error, Workspace};

/// The counts, plus the fill if some pairs had fewer trials than others.
#[derive(Clone, Copy)]
pub(crate) struct Block<'a> {
    pub(crate) counts: Counts<'a>,
    pub(crate) fill: Option<Fill<'a>>,
    /// Whether to leave the counts out, so that this is the fill alone.
    pub(crate) omits_counts: bool,
}

impl<'a> From<Counts<'a>> for Block<'a> {
    fn from(counts: Counts<'a>) -> Self {
        Self {
            counts,
            fill: None,
            omits_counts: false,
        }
    }
}

impl Block<'_> {
    /// Apart from `finish`, so that it is compiled once for each width.
    #[inline(never)]
    fn product<'w, const WIDTH: usize>(
        &self,
        source: &[Vector<WIDTH>],
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<&'w [Vector<WIDTH>], Error> {
        let product = ws.take(self.size())?;
        match self.omits_counts {
            true => product.fill(Vector::ZERO),
            false => self.counts.product(source, product, ctx, ws)?,
        }
        if let Some(fill) = &self.fill {
            fill.add(&self.counts, source, product, ctx, ws)?;
        }
        Ok(product)
    }
}

impl Operator for Block<'_> {
    fn size(&self) -> usize {
        self.counts.rows.len
    }

    fn multiply<const WIDTH: usize, T: Send>(
        &self,
        source: &[Vector<WIDTH>],
        out: &mut [T],
        finish: impl Fn(usize, Vector<WIDTH>, &mut T) + Sync,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        if let (Some(graph), None) = (self.counts.adjacency(), &self.fill) {
            let (ws, first) = (&mut ws.scope(), self.counts.rows.span().start);
            let source = self.counts.spread(source, ctx, ws)?;
            return multiply_rows(&graph, first, source, out, finish, ctx, ws);
        }
        require_kinds()?;
        let product = self.product(source, ctx, &mut ws.scope())?;
        ctx.update(
            out,
            #[inline(always)]
            |row, out| finish(row, product[row], out),
        )
    }
}
