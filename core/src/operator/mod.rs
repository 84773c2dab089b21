//! Symmetric matrices that are known only by their products.

mod adjacency;
mod residual;

pub(crate) use adjacency::product_need;
pub(crate) use residual::Residual;

use crate::kernels::lanes::Vector;
use crate::{Context, Error, Workspace};

pub(crate) trait Operator: Sync {
    /// The number of rows, and of columns.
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
