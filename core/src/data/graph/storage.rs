//! The two forms that the kernels compute on.

use super::Tidying;

/// A symmetric bit matrix with an empty diagonal. Rows are `stride` words long,
/// and their number is rounded up to a multiple of 64. All padding is zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BitMatrix<'w> {
    pub(crate) nodes: usize,
    pub(crate) stride: usize,
    pub(crate) words: &'w [u64],
}

impl<'w> BitMatrix<'w> {
    #[inline(always)]
    pub(crate) fn row(&self, node: usize) -> &'w [u64] {
        &self.words[node * self.stride..][..self.stride]
    }
}

/// Sorted lists of neighbours; each edge stands in the lists of both its ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Csr<'w> {
    pub(crate) offsets: &'w [usize],
    pub(crate) neighbours: &'w [u32],
}

impl<'w> Csr<'w> {
    #[inline(always)]
    pub(crate) fn row(&self, node: usize) -> &'w [u32] {
        &self.neighbours[self.offsets[node]..self.offsets[node + 1]]
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Storage<'w> {
    Packed(BitMatrix<'w>),
    Sparse(Csr<'w>),
}

impl Storage<'_> {
    pub(super) fn nodes(&self) -> usize {
        match self {
            Self::Packed(bits) => bits.nodes,
            Self::Sparse(lists) => lists.offsets.len() - 1,
        }
    }

    #[inline(always)]
    pub(super) fn degree(&self, node: usize) -> u32 {
        match self {
            Self::Packed(bits) => bits.row(node).iter().map(|word| word.count_ones()).sum(),
            Self::Sparse(lists) => lists.row(node).len() as u32,
        }
    }

    pub(super) fn has_edge(&self, i: usize, j: usize) -> bool {
        match self {
            Self::Packed(bits) => bits.row(i)[j / 64] >> (j % 64) & 1 == 1,
            Self::Sparse(lists) => lists.row(i).binary_search(&(j as u32)).is_ok(),
        }
    }

    #[inline(always)]
    pub(super) fn for_each_neighbour(&self, node: usize, mut visit: impl FnMut(usize)) {
        match self {
            Self::Packed(bits) => {
                for (at, mut word) in bits.row(node).iter().copied().enumerate() {
                    while word != 0 {
                        visit(64 * at + word.trailing_zeros() as usize);
                        word &= word - 1;
                    }
                }
            }
            // An iterator's `for_each` may stay out of line, and so outside the chosen kernel.
            Self::Sparse(lists) => {
                for &j in lists.row(node) {
                    visit(j as usize);
                }
            }
        }
    }
}

/// Symmetric storage, and what was learned of the input on the way to it.
pub(super) struct Built<'w> {
    pub(super) storage: Storage<'w>,
    pub(super) tidying: Tidying,
    pub(super) fills_both_triangles: bool,
}
