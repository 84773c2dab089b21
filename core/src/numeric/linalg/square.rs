//! A small square matrix in the workspace, row by row.

use super::{add_multiple, symmetric_eigen};
use crate::numeric::runtime::Need;
use crate::{Error, Kernel, Workspace};
use core::ops::{Index, IndexMut};
use libm::sqrt;

pub(crate) struct Square<'w> {
    size: usize,
    cells: &'w mut [f64],
    kernel: Kernel,
}

impl Index<(usize, usize)> for Square<'_> {
    type Output = f64;

    #[inline(always)]
    fn index(&self, (row, column): (usize, usize)) -> &f64 {
        &self.cells[row * self.size + column]
    }
}

impl IndexMut<(usize, usize)> for Square<'_> {
    #[inline(always)]
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut f64 {
        &mut self.cells[row * self.size + column]
    }
}

impl<'w> Square<'w> {
    /// Room for `count` matrices, and the eigenvalues of each.
    pub(crate) fn need(size: usize, count: usize) -> Need {
        (0..count).fold(Need::new(), |need, _| {
            need.table::<f64>(size, size).table::<f64>(size, 2)
        })
    }

    pub(crate) fn from_fn(
        size: usize,
        kernel: Kernel,
        ws: &mut Workspace<'w>,
        cell: impl Fn(usize, usize) -> f64,
    ) -> Result<Self, Error> {
        let mut new = Self {
            size,
            cells: ws.take(size * size)?,
            kernel,
        };
        new.fill(cell);
        Ok(new)
    }

    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> &[f64] {
        &self.cells[row * self.size..][..self.size]
    }

    pub(crate) fn size(&self) -> usize {
        self.size
    }

    pub(crate) fn fill(&mut self, cell: impl Fn(usize, usize) -> f64) {
        for (row, cells) in self.cells.chunks_mut(self.size.max(1)).enumerate() {
            (0..).zip(cells).for_each(|(at, x)| *x = cell(row, at));
        }
    }

    pub(crate) fn add_multiple(&mut self, factor: f64, other: &Square) {
        add_multiple(self.cells, factor, other.cells);
    }

    pub(crate) fn transpose(&mut self) {
        for (a, b) in (0..self.size).flat_map(|a| (0..a).map(move |b| (a, b))) {
            self.cells.swap(a * self.size + b, b * self.size + a);
        }
    }

    pub(crate) fn set_transposed(&mut self, other: &Square) {
        self.fill(|row, column| other[(column, row)]);
    }

    /// Sets this matrix to `left` × `right`. Zeros of `left` cost nothing.
    pub(crate) fn set_product(&mut self, left: &Square, right: &Square) {
        self.cells.fill(0.0);
        self.kernel.run(
            #[inline(always)]
            || {
                for (row, out) in self.cells.chunks_mut(self.size.max(1)).enumerate() {
                    for k in 0..self.size {
                        let factor = left[(row, k)];
                        if factor != 0.0 {
                            add_multiple(out, factor, right.row(k));
                        }
                    }
                }
            },
        );
    }

    /// Replaces a symmetric matrix by its eigenvectors, one a row, and returns the eigenvalues,
    /// largest in size first.
    pub(crate) fn eigen<'v>(&mut self, ws: &mut Workspace<'v>) -> Result<&'v [f64], Error> {
        let (values, scratch) = ws.take(2 * self.size)?.split_at_mut(self.size);
        self.kernel.run(
            #[inline(always)]
            || symmetric_eigen(self.cells, values, scratch),
        );
        Ok(values)
    }

    /// Replaces the Gram matrix of some vectors by its Cholesky factor R, so that it was RᵀR.
    ///
    /// A vector that keeps less than the share `cutoff` of its square length in `squares` beside
    /// those before it gets a row of zeros. Returns the least share of any but the zero vectors.
    pub(crate) fn cholesky(&mut self, squares: impl Fn(usize) -> f64, cutoff: f64) -> f64 {
        let (size, mut least) = (self.size, 1f64);
        self.kernel.run(
            #[inline(always)]
            || {
                for k in 0..size {
                    let (row, later) = self.cells[k * size..].split_at_mut(size);
                    let share = row[k] / squares(k);
                    least = if share < least { share } else { least };
                    let scale = if share > cutoff {
                        1.0 / sqrt(row[k])
                    } else {
                        0.0
                    };
                    row[..k].fill(0.0);
                    row[k..].iter_mut().for_each(|x| *x *= scale);
                    for (at, other) in (k + 1..).zip(later.chunks_mut(size)) {
                        add_multiple(&mut other[at..], -row[at], &row[at..]);
                    }
                }
            },
        );
        least
    }

    /// Sets this matrix to the transposed inverse of a Cholesky factor. Its rows combine the
    /// vectors into orthonormal ones, or are zero where the factor's are.
    pub(crate) fn set_whitener(&mut self, factor: &Square) {
        let size = self.size;
        self.cells.fill(0.0);
        self.kernel.run(
            #[inline(always)]
            || {
                for k in (0..size).filter(|&k| factor[(k, k)] > 0.0) {
                    let (earlier, row) = self.cells.split_at_mut(k * size);
                    let scale = 1.0 / factor[(k, k)];
                    for (at, other) in earlier.chunks(size).enumerate() {
                        add_multiple(row, -factor[(at, k)] * scale, &other[..=at]);
                    }
                    row[k] = scale;
                }
            },
        );
    }
}
