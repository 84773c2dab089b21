//! The bound on the search's work.
//!
//! Finding the greatest product among n rows is not known to take much less than n² steps at high
//! rank. So the search is exact only within a budget. Past it, a set of pairs is passed over unless
//! its bound, less a share t, beats the worst link kept; t rises from 0 to 1 over a second budget.
//! Whatever is left out is then at most 1 / (1 − t) times as likely as the last link listed.

use super::Link;
use crate::{Context, Error};

/// The products of components that any search may spend: a few seconds' worth.
const PRODUCTS: u64 = 1 << 33;
/// What a pair costs apart from its components, in products.
const PAIR_OVERHEAD: u64 = 16;
/// The steps allowed on top, so that a large input alone never exhausts the budget. An easy search
/// screens each node a few times, and tries a few pairs around each edge and result.
const STEPS_PER_NODE: u64 = 4 * SCREEN_STEPS as u64;
const STEPS_PER_LINK: u64 = 8;
/// A step tries one pair. Screening a node reads its row four times, and seldom from the cache.
pub(super) const SCREEN_STEPS: usize = 16;
/// Steps between two calls of the progress callback.
const REPORT_EVERY: u64 = 1 << 20;

pub(super) struct Budget {
    spent: u64,
    exact: u64,
}

impl Budget {
    /// `links` counts the graph's edges and the results that are wanted.
    pub(super) fn new(nodes: usize, links: u64, rank: usize) -> Self {
        let for_size = STEPS_PER_NODE * nodes as u64 + STEPS_PER_LINK * links;
        Self::of(PRODUCTS / (rank as u64 + PAIR_OVERHEAD) + for_size)
    }

    pub(super) fn of(exact: u64) -> Self {
        Self { spent: 0, exact }
    }

    pub(super) fn spend(&mut self, steps: usize, ctx: &Context) -> Result<(), Error> {
        let before = self.spent;
        self.spent += steps as u64;
        if before / REPORT_EVERY == self.spent / REPORT_EVERY {
            return Ok(());
        }
        ctx.report(self.spent as f64 / (2 * self.exact) as f64)
    }

    /// The share t. As a fourth power it stays tiny for long, which is all that near ties need.
    pub(super) fn tolerance(&self) -> f64 {
        let over = (self.spent.saturating_sub(self.exact) as f64 / self.exact as f64).min(1.0);
        (over * over) * (over * over)
    }

    /// What a bound must beat for its pairs to be searched, given the worst link kept.
    pub(super) fn threshold(&self, worst: Link) -> Link {
        if self.spent <= self.exact || worst == Link::NONE {
            return worst;
        }
        // No link wins a tie against the pair (0, 0). `min` turns 0 / 0 into infinity.
        let raised = worst.probability / (1.0 - self.tolerance());
        Link::new(0, 0, raised.min(f64::INFINITY))
    }
}
