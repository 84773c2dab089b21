//! A pair of nodes as one number, which sorts the pairs of a source together.

use super::skeleton::Skeleton;
use crate::Kind;
use crate::numeric::kernels::record;

record! {
    /// A pair, and a number that its user keeps with it.
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    pub(super) struct Tagged {
        pub(super) pair: Pair,
        pub(super) tag: u64,
    }
}

record! {
    /// Its source is the end with more neighbours, so that the other end's are the ones to pass over.
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    pub(super) struct Pair {
        pub(super) code: u64,
    }
}

impl Pair {
    /// Unless the network is directed, the order of `from` and `to` does not matter.
    pub(super) fn new(from: usize, to: usize, kind: Kind, skeleton: &Skeleton) -> Self {
        let size = |node| (skeleton.degree(node), node);
        let (source, other) = if size(from) > size(to) {
            (from, to)
        } else {
            (to, from)
        };
        let source_is_second = match kind {
            Kind::Undirected => false,
            Kind::Directed => source == to,
            Kind::Bipartite(sides) => sides[source] == 1,
        };
        let code = (source as u64) << 32 | (other as u64) << 1 | u64::from(source_is_second);
        Self { code }
    }

    pub(super) const fn tagged(self, tag: u64) -> Tagged {
        Tagged { pair: self, tag }
    }

    pub(super) fn source(self) -> usize {
        (self.code >> 32) as usize
    }

    pub(super) fn other(self) -> usize {
        (self.code as u32 >> 1) as usize
    }

    /// The sender first, or the node of side 0, or else the source.
    pub(super) fn ends(self) -> (usize, usize) {
        match self.code & 1 {
            0 => (self.source(), self.other()),
            _ => (self.other(), self.source()),
        }
    }
}
