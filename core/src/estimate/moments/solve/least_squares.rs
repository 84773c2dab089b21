//! Small damped least-squares problems, by Givens rotations. The normal equations would square a
//! condition number that is already large.

use super::PerComponent;
use crate::MAX_MOMENT_RANK;
use libm::sqrt;

/// The `x` that minimises ‖`rows` · x − `right`‖² + `damping`² ‖x‖², for as many unknowns as rows.
/// The damping must be positive.
pub(super) fn solve(rows: &[PerComponent], right: &PerComponent, damping: f64) -> PerComponent {
    let size = rows.len();
    let mut upper = [PerComponent::default(); MAX_MOMENT_RANK];
    (0..size).for_each(|k| upper[k][k] = damping);
    let mut x = PerComponent::default();
    for (mut row, mut value) in rows.iter().copied().zip(*right) {
        for k in 0..size {
            let length = sqrt(upper[k][k] * upper[k][k] + row[k] * row[k]);
            let (cosine, sine) = (upper[k][k] / length, row[k] / length);
            let rotate = |a: &mut f64, b: &mut f64| {
                (*a, *b) = (cosine * *a + sine * *b, cosine * *b - sine * *a);
            };
            (k..size).for_each(|j| rotate(&mut upper[k][j], &mut row[j]));
            rotate(&mut x[k], &mut value);
        }
    }
    for k in (0..size).rev() {
        let known: f64 = (k + 1..size).map(|j| upper[k][j] * x[j]).sum();
        x[k] = (x[k] - known) / upper[k][k];
    }
    x
}
