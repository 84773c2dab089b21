//! From positions and signs to eigenvalues and orthonormal components.

use super::rows::Rows;
use super::sweep::Sweeper;
use crate::linalg::Square;
use crate::model::Estimate;
use crate::{Error, MAX_RANK};

/// A direction with less than this share of the largest square length holds only rounding.
const VANISHED: f64 = 1e-10;

/// Writes into the front of `room`. Directions in which all positions agree are dropped.
pub(super) fn diagonalise<'w>(
    positions: &Rows,
    signs: &[f32; MAX_RANK],
    room: Estimate<'w>,
    sweeper: &mut Sweeper,
) -> Result<Estimate<'w>, Error> {
    let (nodes, width) = (sweeper.nodes(), positions.rank);
    let sums = sweeper.sum_precisely(
        width * width,
        #[inline(always)]
        |node, sums| {
            let row = positions.row(node);
            for (sums, &a) in sums.chunks_mut(width).zip(row) {
                for (sum, &b) in sums.iter_mut().zip(row) {
                    *sum += f64::from(a) * f64::from(b);
                }
            }
        },
    )?;
    let gram = Square::from_fn(width, |a, b| sums[a * width + b] / nodes as f64);
    let (kept, basis) = gram.orthonormal_rows(VANISHED);
    let signs = Square::from_fn(width, |a, b| if a == b { signs[a].into() } else { 0.0 });
    let (values, turn) = basis.times(&gram).sandwich(&signs).eigen();
    let rank = values[..kept]
        .iter()
        .take_while(|value| value.abs() > VANISHED * values[0].abs())
        .count();
    let columns = turn.times(&basis).transposed();

    let (eigenvalues, components) = (
        &mut room.eigenvalues[..rank],
        &mut room.components[..nodes * rank],
    );
    eigenvalues.copy_from_slice(&values[..rank]);
    if rank > 0 {
        sweeper.update(
            components,
            rank,
            #[inline(always)]
            |node, out| {
                out.fill(0.0);
                for (k, &x) in positions.row(node).iter().enumerate() {
                    for (out, weight) in out.iter_mut().zip(columns.row(k)) {
                        *out += weight * f64::from(x);
                    }
                }
            },
        )?;
    }
    Ok(Estimate {
        eigenvalues,
        components,
        ..Estimate::default()
    })
}
