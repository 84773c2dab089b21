//! Eigenpairs of a symmetric matrix: Householder reflections to tridiagonal form, then QL steps
//! with Wilkinson's shift.

use super::dot;
use libm::{copysign, sqrt};

/// Overwrites the symmetric `matrix` with its eigenvectors, one a row, and fills `values` with the
/// eigenvalues, largest in size first. `scratch` is as long as `values`.
#[inline(always)]
pub(crate) fn symmetric_eigen(matrix: &mut [f64], values: &mut [f64], scratch: &mut [f64]) {
    let n = values.len();
    let (matrix, off_diagonal) = (&mut matrix[..n * n], &mut scratch[..n]);
    tridiagonalise(matrix, values, off_diagonal);
    diagonalise(matrix, values, off_diagonal);
    for k in 0..n {
        let size = |i: usize| (values[i].abs(), values[i]);
        let largest = (k..n).fold(k, |best, i| if size(i) > size(best) { i } else { best });
        if largest != k {
            values.swap(k, largest);
            let (head, tail) = matrix.split_at_mut(largest * n);
            head[k * n..][..n].swap_with_slice(&mut tail[..n]);
        }
    }
}

#[inline(always)]
fn subtract_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    for (target, source) in target.iter_mut().zip(source) {
        *target -= factor * source;
    }
}

/// Leaves in `matrix` the rows Q with Q A Qᵀ tridiagonal; `off_diagonal[i]` joins `i` and `i + 1`.
#[inline(always)]
fn tridiagonalise(matrix: &mut [f64], diagonal: &mut [f64], off_diagonal: &mut [f64]) {
    let n = diagonal.len();
    off_diagonal.fill(0.0);
    for i in (1..n).rev() {
        // Row i becomes u, of the reflection I − u uᵀ that clears it left of the off-diagonal.
        let (leading, row) = matrix.split_at_mut(i * n);
        let u = &mut row[..i];
        let length = copysign(sqrt(dot(u, u)), u[i - 1]);
        if length.abs() < 1e-150 {
            u.fill(0.0);
            continue;
        }
        off_diagonal[i - 1] = -length;
        u[i - 1] += length;
        let scale = 1.0 / sqrt(length * u[i - 1]);
        u.iter_mut().for_each(|x| *x *= scale);
        let w = &mut diagonal[..i];
        for (w, row) in w.iter_mut().zip(leading.chunks(n)) {
            *w = dot(&row[..i], u);
        }
        subtract_multiple(w, dot(w, u) / 2.0, u);
        for (j, row) in leading.chunks_mut(n).enumerate() {
            subtract_multiple(row, u[j], w);
            subtract_multiple(row, w[j], u);
        }
    }
    for i in 0..n {
        let (leading, rest) = matrix.split_at_mut(i * n);
        let u = &mut rest[..=i];
        diagonal[i] = u[i];
        for row in leading.chunks_mut(n) {
            let projection = dot(&row[..i], &u[..i]);
            subtract_multiple(row, projection, &u[..i]);
            row[i] = 0.0;
        }
        u.fill(0.0);
        u[i] = 1.0;
    }
}

/// Turns `diagonal` into the eigenvalues of a tridiagonal matrix, in no order, and turns the rows
/// of `vectors`, of any width, with it. `off_diagonal[i]` joins `i` and `i + 1`.
#[inline(always)]
pub(crate) fn diagonalise(vectors: &mut [f64], diagonal: &mut [f64], off_diagonal: &mut [f64]) {
    let n = diagonal.len();
    let width = vectors.len() / n.max(1);
    let size = diagonal
        .iter()
        .chain(&*off_diagonal)
        .fold(0.0, |size: f64, x| size.max(x.abs()));
    for first in 0..n {
        // A handful of sweeps is usual; the limit only stops NaN from looping.
        for _ in 0..60 {
            let split = (first..n - 1).find(|&i| off_diagonal[i].abs() <= f64::EPSILON * size);
            let last = split.unwrap_or(n - 1);
            if last == first {
                break;
            }
            let rows = &mut vectors[first * width..(last + 1) * width];
            sweep(
                rows,
                &mut diagonal[first..=last],
                &mut off_diagonal[first..last],
            );
        }
    }
}

/// One shifted QL step on an unreduced block: a bulge is chased from its foot to its head.
#[inline(always)]
fn sweep(vectors: &mut [f64], diagonal: &mut [f64], off_diagonal: &mut [f64]) {
    let (last, n) = (off_diagonal.len(), vectors.len() / diagonal.len());
    let (half_gap, link) = ((diagonal[1] - diagonal[0]) / 2.0, off_diagonal[0]);
    let root = copysign(sqrt(half_gap * half_gap + link * link), half_gap);
    let shift = diagonal[0] - link * link / (half_gap + root);
    let (mut kept, mut bulge) = (diagonal[last] - shift, off_diagonal[last - 1]);
    for i in (0..last).rev() {
        let length = sqrt(kept * kept + bulge * bulge);
        let (c, s) = if length > 0.0 {
            (kept / length, bulge / length)
        } else {
            (1.0, 0.0)
        };
        if i + 1 < last {
            off_diagonal[i + 1] = length;
        }
        let (upper, lower, link) = (diagonal[i], diagonal[i + 1], off_diagonal[i]);
        let mixed = s * (upper - lower) + 2.0 * c * link;
        (diagonal[i], diagonal[i + 1]) = (upper - s * mixed, lower + s * mixed);
        off_diagonal[i] = c * mixed - link;
        if i > 0 {
            (kept, bulge) = (off_diagonal[i], s * off_diagonal[i - 1]);
            off_diagonal[i - 1] *= c;
        }
        let (upper, lower) = vectors[i * n..(i + 2) * n].split_at_mut(n);
        for (a, b) in upper.iter_mut().zip(lower) {
            (*a, *b) = (c * *a - s * *b, s * *a + c * *b);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand_core::{RngCore, SeedableRng};
    use std::vec;

    #[test]
    fn eigenpairs_rebuild_the_matrix_and_are_orthonormal() {
        let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        for (n, zeros) in (0..40).flat_map(|n| [(n, 1), (n, 12)]) {
            let mut matrix = vec![0.0; n * n];
            for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
                let value = f64::from(rng.next_u32() % 5) - 2.0;
                matrix[i * n + j] = if rng.next_u32() % zeros == 0 {
                    value
                } else {
                    0.0
                };
                matrix[j * n + i] = matrix[i * n + j];
            }
            let (mut vectors, mut values) = (matrix.clone(), vec![0.0; n]);
            symmetric_eigen(&mut vectors, &mut values, &mut vec![0.0; n]);
            assert!(values.is_sorted_by(|a, b| a.abs() >= b.abs()));
            for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
                let terms = (0..n).map(|k| values[k] * vectors[k * n + i] * vectors[k * n + j]);
                assert!((terms.sum::<f64>() - matrix[i * n + j]).abs() < 1e-11);
                let overlap = dot(&vectors[i * n..][..n], &vectors[j * n..][..n]);
                assert!((overlap - f64::from(i == j)).abs() < 1e-12);
            }
        }
    }
}
