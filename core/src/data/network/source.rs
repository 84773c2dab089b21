//! One observation, as the caller has it.

use super::Kind;
use crate::{Error, View};

/// One observation in the caller's memory: its edges, and what was not observed.
///
/// A pair that is both linked and unobserved is unobserved: its edge is left out, and counted in
/// [`Tidying::hidden`](crate::Tidying::hidden). So edges can be held out of a fit by listing them.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub(super) view: View<'a>,
    pub(super) missing_as_unobserved: bool,
    pub(super) unobserved: Option<View<'a>>,
    pub(super) absent: &'a [u32],
}

impl<'a> Source<'a> {
    /// The edges of `view`, with every pair observed.
    pub fn new(view: View<'a>) -> Self {
        Self {
            view,
            missing_as_unobserved: false,
            unobserved: None,
            absent: &[],
        }
    }

    /// Whether a missing value marks its pair as unobserved, whatever the view says of missing
    /// values. Unless the network is directed, either of a pair's two cells is enough.
    pub fn missing_as_unobserved(self, missing_as_unobserved: bool) -> Self {
        Self {
            missing_as_unobserved,
            ..self
        }
    }

    /// Marks as unobserved the pairs that are edges of `pairs`, a view on as many nodes. Pairs
    /// that cannot be linked are ignored.
    pub fn with_unobserved(self, pairs: View<'a>) -> Self {
        Self {
            unobserved: Some(pairs),
            ..self
        }
    }

    /// Marks as unobserved every pair of these nodes, which count from zero.
    pub fn with_absent(self, absent: &'a [u32]) -> Self {
        Self { absent, ..self }
    }

    pub(super) fn most_unobserved(&self) -> usize {
        let missing = self.missing_as_unobserved && self.view.can_be_missing();
        let views = [missing.then_some(self.view), self.unobserved];
        let entries = views.into_iter().flatten().map(|view| view.shape().edges);
        entries.fold(0, usize::saturating_add)
    }

    pub(super) fn check(&self, kind: Kind) -> Result<(), Error> {
        let nodes = self.view.shape().nodes;
        kind.check(nodes)?;
        for view in [Some(self.view), self.unobserved].into_iter().flatten() {
            view.check_lengths()?;
            if view.shape().nodes != nodes {
                return Err(Error::InvalidArgument(
                    c"the unobserved pairs and the network have different numbers of nodes",
                ));
            }
            if kind == Kind::Directed && view.is_rectangular() {
                return Err(Error::InvalidArgument(
                    c"a network cannot be both bipartite and directed",
                ));
            }
        }
        Ok(())
    }
}
