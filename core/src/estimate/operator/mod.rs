//! Matrices that are known only by their products.

mod adjacency;
mod block;
mod counts;
mod fill;
mod residual;
mod side;

pub(crate) use adjacency::product_need;
pub(crate) use block::Block;
pub(crate) use counts::Counts;
pub(crate) use fill::Fill;
pub(crate) use residual::{Gram, Residual};
pub(crate) use side::{Exposures, Side, Sides, facing};

use crate::numeric::kernels::lanes::Vector;
use crate::{Context, Error, Workspace};

pub(crate) trait Operator: Sync {
    /// Whether this is B Bᵀ. A search then stands for the singular values of B, which are the
    /// roots of its eigenvalues.
    const IS_GRAM: bool = false;

    /// The number of rows.
    fn size(&self) -> usize;

    /// Multiplies the `WIDTH` columns of `source`. `finish` gets the number of each row, that row
    /// of the product, and that row of `out` to write.
    fn multiply<const WIDTH: usize, T: Send>(
        &self,
        source: &[Vector<WIDTH>],
        out: &mut [T],
        finish: impl Fn(usize, Vector<WIDTH>, &mut T) + Sync,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error>;
}
