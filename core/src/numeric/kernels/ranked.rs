//! The sums of [`wedges`](super::wedges) for a sparse graph.

use super::prefetch;
use super::wedges::WedgeSums;

/// Where a list starts and, in two halves, how many of its entries are earlier nodes and how many
/// it has. Finding any part of a list thus costs one cache miss.
pub(crate) type Bounds = [u64; 2];

/// Sorted lists of neighbours whose nodes are numbered by rising degree. A hub is then the top of
/// its cycles, and its list is read once instead of once for each neighbour.
#[derive(Clone, Copy)]
pub(crate) struct RankedLists<'w> {
    pub(crate) bounds: &'w [Bounds],
    pub(crate) neighbours: &'w [u32],
}

impl<'w> RankedLists<'w> {
    pub(crate) fn bounds(start: usize, earlier: usize, degree: usize) -> Bounds {
        [start as u64, (earlier as u64) << 32 | degree as u64]
    }

    #[inline(always)]
    pub(crate) fn degree(&self, node: u32) -> usize {
        self.bounds[node as usize][1] as u32 as usize
    }

    #[inline(always)]
    fn all(&self, node: u32) -> &'w [u32] {
        &self.neighbours[self.bounds[node as usize][0] as usize..][..self.degree(node)]
    }

    /// The neighbours before `node`, and those after it.
    #[inline(always)]
    pub(crate) fn around(&self, node: u32) -> (&'w [u32], &'w [u32]) {
        let earlier = self.bounds[node as usize][1] >> 32;
        self.all(node).split_at(earlier as usize)
    }
}

/// The wedges of one top at a time.
pub(crate) struct ListWedges<'w> {
    /// `w(x)`; all zero between tops.
    pub(crate) counts: &'w mut [u32],
    /// The nodes whose count is not zero; one longer than `counts`.
    pub(crate) reached: &'w mut [u32],
}

/// How many lists ahead to fetch, so that the waits for memory overlap.
const AHEAD: usize = 8;

impl ListWedges<'_> {
    /// The sums of `top`. It shows the wedges to `inspect` before it clears them.
    pub(crate) fn sums<R>(
        &mut self,
        lists: RankedLists,
        top: u32,
        with_joined: bool,
        inspect: impl FnOnce(WedgeSums, &[u32]) -> R,
    ) -> R {
        let (mut sums, mut found) = (WedgeSums::default(), 0);
        let middles = lists.around(top).0;
        for &middle in middles.iter().take(4 * AHEAD) {
            prefetch(lists.all(middle), 0);
            prefetch(lists.all(middle), 15);
        }
        for &middle in middles {
            let mut pairs = 0;
            for &x in lists.all(middle).iter().take_while(|&&x| x < top) {
                let w = &mut self.counts[x as usize];
                self.reached[found] = x;
                found += usize::from(*w == 0);
                pairs += u64::from(*w);
                *w += 1;
            }
            sums.pairs += u128::from(pairs);
        }
        let reached = &self.reached[..found];
        if with_joined {
            sums.joined = self.joined(lists, top, reached);
        }
        let result = inspect(sums, self.counts);
        reached.iter().for_each(|&x| self.counts[x as usize] = 0);
        result
    }

    fn joined(&self, lists: RankedLists, top: u32, reached: &[u32]) -> u128 {
        let mut joined = 0;
        for (at, &x) in reached.iter().enumerate() {
            if let Some(&[near, .., far]) = reached.get(at + AHEAD..=at + 2 * AHEAD) {
                prefetch(lists.bounds, far as usize);
                prefetch(lists.around(near).1, 0);
            }
            let later = lists.around(x).1.iter().take_while(|&&y| y < top);
            let around: u64 = later.map(|&y| u64::from(self.counts[y as usize])).sum();
            joined += u128::from(around) * u128::from(self.counts[x as usize]);
        }
        joined
    }
}
