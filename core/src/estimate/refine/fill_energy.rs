//! The noise that the fill brings into the scaled matrix, which the links alone do not show.

use crate::estimate::operator::{Block, Operator};
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::parts::require_kinds;
use crate::numeric::random::scramble;
use crate::{Context, Error, Workspace};

/// Sets `out` to the sum of the squares in each row of the fill, scaled by the `rows` and the
/// `columns`. That is the mean square of its product with random signs (Hutchinson, 1989). Only
/// means over many rows are used, so one panel of signs is enough.
#[inline(never)]
pub(super) fn fill_energies(
    block: &Block,
    [rows, columns]: [&[f32]; 2],
    out: &mut [f32],
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    require_kinds()?;
    let ws = &mut ws.scope();
    let signs = ws.take::<Lanes>(columns.len())?;
    ctx.update(signs, |node, row| {
        let bits = scramble(!(node as u64));
        *row =
            Lanes::from_fn(|lane| if bits >> lane & 1 == 0 { 1.0 } else { -1.0 }) * columns[node];
    })?;
    let fill = Block {
        omits_counts: true,
        ..*block
    };
    let mean_square = |node: usize, sum: Lanes, out: &mut f32| {
        *out = (sum * sum).sum() / LANES as f32 * rows[node] * rows[node]
    };
    fill.multiply(signs, out, mean_square, ctx, ws)
}
