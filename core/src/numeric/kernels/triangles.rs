//! Counts triangles in lists that hold each edge once, at its end of lower degree.

use super::prefetch;
use core::ops::Range;

/// Bits of a span that hold the length. Such a list is no longer than √(2 · edges).
const LENGTH_BITS: u32 = 24;
/// Lists of up to this many entries in all are near enough without fetching ahead.
const CACHED_ENTRIES: usize = 1 << 19;
/// A byte is a quicker mark than a bit, while the marks of all nodes fit the cache.
const CACHED_NODES: usize = 1 << 16;

/// Where a list lies, in one word so that finding it costs one cache miss.
#[inline(always)]
pub(crate) fn span(start: usize, len: usize) -> u64 {
    (start as u64) << LENGTH_BITS | len as u64
}

/// For each node, its neighbours of higher degree.
#[derive(Clone, Copy)]
pub(crate) struct Oriented<'w> {
    pub(crate) spans: &'w [u64],
    pub(crate) heads: &'w [u32],
}

impl<'w> Oriented<'w> {
    /// Spans can address this many entries.
    pub(crate) const MAX_ENTRIES: u64 = 1 << (64 - LENGTH_BITS);

    #[inline(always)]
    fn list(&self, node: usize) -> &'w [u32] {
        let span = self.spans[node];
        &self.heads[(span >> LENGTH_BITS) as usize..][..(span % (1 << LENGTH_BITS)) as usize]
    }

    /// The triangles whose lowest node is among `nodes`. `marks` has a byte for each node, and is
    /// zero before and after.
    #[inline(always)]
    pub(crate) fn triangles(&self, nodes: Range<usize>, marks: &mut [u8]) -> u128 {
        if self.spans.len() <= CACHED_NODES {
            self.count::<1>(nodes, marks)
        } else {
            self.count::<8>(nodes, marks)
        }
    }

    #[inline(always)]
    fn count<const PER_BYTE: u32>(&self, nodes: Range<usize>, marks: &mut [u8]) -> u128 {
        let byte = |node: u32| (node / PER_BYTE) as usize;
        let mut triangles = 0;
        for node in nodes.clone() {
            if self.heads.len() > CACHED_ENTRIES && node + 4 < nodes.end {
                self.fetch_ahead(node + 2, node + 4);
            }
            let own = self.list(node);
            if own.len() < 2 {
                continue;
            }
            for &head in own {
                marks[byte(head)] |= 1 << (head % PER_BYTE);
            }
            let mut found = 0;
            for &head in own {
                for &third in self.list(head as usize) {
                    found += u64::from(marks[byte(third)]) >> (third % PER_BYTE) & 1;
                }
            }
            triangles += u128::from(found);
            own.iter().for_each(|&head| marks[byte(head)] = 0);
        }
        triangles
    }

    /// Fetches the lists that `near` will read, and the spans that `far` will.
    #[inline(always)]
    fn fetch_ahead(&self, near: usize, far: usize) {
        for &head in self.list(far) {
            prefetch(self.spans, head as usize);
        }
        for &head in self.list(near) {
            let list = self.list(head as usize);
            prefetch(list, 0);
            prefetch(list, list.len().saturating_sub(1));
        }
    }
}
