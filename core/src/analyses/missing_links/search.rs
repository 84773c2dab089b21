//! Branch and bound over pairs of sets of nodes, which are cut only when they need to be.

use super::Link;
use super::budget::{Budget, SCREEN_STEPS};
use super::screen::{Cut, Rows, Screen, Summary};
use crate::model::summary::{partition, weight};
use crate::numeric::runtime::room;
use crate::{Context, Error, Kind, Model, Network, Workspace};

/// With this few nodes on each side, trying every pair costs no more than screening them.
const FEW: usize = 2 * SCREEN_STEPS;
/// Below this depth sets are halved by count, which limits the recursion.
const DEEP: usize = 96;
/// The heaviest nodes go first, since their links usually set a threshold that few others reach.
/// They are this many, and enough more to have 32 pairs for each result.
const HEAVY: usize = 1024;

room! {
    /// For the rows and then the columns.
    pub(super) struct Room<'w>(nodes: usize, sides: usize, rank: usize) {
        nodes: [u32; sides, nodes],
        weights: [f64; sides, nodes],
    } + Summary::need(rank).times(2);
}

/// Fills `best` with the likeliest links, in order; there must be enough of them. Returns the
/// tolerance that was reached, which is zero if they are exact.
pub(super) fn run(
    model: &Model,
    network: Option<&Network>,
    budget: Budget,
    best: &mut [Link],
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<f64, Error> {
    let ([rows, columns], is_two_sided) = (model.axes(), model.kind() != Kind::Undirected);
    let sides = 1 + usize::from(is_two_sided);
    let Room { nodes, weights } = Room::take(model.nodes(), sides, model.rank(), ws)?;
    let (nodes, ws) = (
        &mut nodes[..rows.len + (sides - 1) * columns.len],
        &mut ws.scope(),
    );
    let members = rows
        .nodes()
        .chain(columns.nodes().map(|j| model.nodes() + j));
    for (slot, node) in nodes.iter_mut().zip(members) {
        *slot = node as u32;
        weights[node] = weight(model.eigenvalues(), Rows::row(model, *slot));
    }
    best.fill(Link::NONE);
    let (first, second) = nodes.split_at_mut(rows.len);
    let [(heavy, rest), others] = [first, second].map(|set| heavy_first(set, weights, best.len()));
    let screen = Screen::new(Rows { model, weights }, ws)?;
    let mut search = Search {
        model,
        network,
        weights,
        screen,
        best,
        budget,
        ctx,
    };
    if is_two_sided {
        for set in [heavy, rest] {
            search.across(set, others.0, 0)?;
            search.across(set, others.1, 0)?;
        }
        (search.best.iter_mut()).for_each(|link| link.to -= model.nodes() as u32);
    } else {
        search.parts((heavy, rest), 0)?;
    }
    search.best.sort_unstable_by(Link::compare);
    Ok(search.budget.tolerance())
}

fn heavy_first<'s>(
    set: &'s mut [u32],
    weights: &[f64],
    results: usize,
) -> (&'s mut [u32], &'s mut [u32]) {
    let heavy = (set.len() / 2).min(HEAVY + (64 * results).isqrt());
    let weight = |node: &u32| weights[*node as usize];
    if !set.is_empty() {
        set.select_nth_unstable_by(heavy, |a, b| weight(b).total_cmp(&weight(a)).then(a.cmp(b)));
    }
    let (heavy, rest) = set.split_at_mut(heavy);
    // Rows are read fastest in the order of their storage.
    rest.sort_unstable();
    (heavy, rest)
}

struct Search<'a> {
    model: &'a Model<'a>,
    network: Option<&'a Network<'a>>,
    weights: &'a [f64],
    screen: Screen<'a>,
    /// A heap of the best links so far, with the worst of them on top.
    best: &'a mut [Link],
    budget: Budget,
    ctx: &'a Context<'a>,
}

impl Search<'_> {
    /// Searches the pairs inside one set.
    fn within(&mut self, set: &mut [u32], depth: usize) -> Result<(), Error> {
        let set = self.heavy_enough(set, self.heaviest(set));
        if set.len() <= FEW {
            return (1..set.len()).try_for_each(|at| self.try_pairs(&set[at..=at], &set[..at]));
        }
        self.budget.spend(SCREEN_STEPS * set.len(), self.ctx)?;
        let (threshold, screen) = (self.threshold(), &mut self.screen);
        let (set, cut) = self.ctx.kernel().run(
            #[inline(always)]
            move || screen.prune_within(set, threshold),
        );
        self.parts(self.halve(set, cut, depth), depth + 1)
    }

    /// Searches the pairs inside a set that has been cut in two.
    fn parts(
        &mut self,
        (first, second): (&mut [u32], &mut [u32]),
        depth: usize,
    ) -> Result<(), Error> {
        self.within(first, depth)?;
        self.across(first, second, depth)?;
        self.within(second, depth)
    }

    /// Searches the pairs with one node in each set.
    fn across(&mut self, a: &mut [u32], b: &mut [u32], depth: usize) -> Result<(), Error> {
        let a = self.heavy_enough(a, self.heaviest(b));
        let b = self.heavy_enough(b, self.heaviest(a));
        let (small, large) = if a.len() < b.len() { (a, b) } else { (b, a) };
        if small.len() <= SCREEN_STEPS || large.len() <= FEW {
            return self.try_pairs(small, large);
        }
        self.budget
            .spend(SCREEN_STEPS * (small.len() + large.len()), self.ctx)?;
        let (threshold, screen) = (self.threshold(), &mut self.screen);
        let pruned = self.ctx.kernel().run(
            #[inline(always)]
            move || screen.prune_across(small, large, threshold),
        );
        let Some([(small, small_cut), (large, large_cut)]) = pruned else {
            return Ok(());
        };
        let (whole, set, cut) = if small_cut.width > large_cut.width && depth < DEEP {
            (large, small, small_cut)
        } else {
            (small, large, large_cut)
        };
        let (first, second) = self.halve(set, cut, depth);
        self.across(first, whole, depth + 1)?;
        self.across(second, whole, depth + 1)
    }

    fn row(&self, node: u32) -> &[f64] {
        Rows::row(self.model, node)
    }

    fn heaviest(&self, set: &[u32]) -> f64 {
        set.iter()
            .map(|&node| self.weights[node as usize])
            .fold(0.0, f64::max)
    }

    /// The nodes that may have a good link to one of this weight. It is cheaper than a screen.
    fn heavy_enough<'s>(&self, set: &'s mut [u32], partner: f64) -> &'s mut [u32] {
        let least = self.threshold().probability;
        let reaches = |set: &[u32], at: usize| self.weights[set[at] as usize] * partner >= least;
        let kept = partition(set, set.len(), reaches, <[u32]>::swap);
        &mut set[..kept]
    }

    fn threshold(&self) -> Link {
        self.budget.threshold(self.best[0])
    }

    /// Cuts through the middle of the widest component, which keeps communities whole. Tied rows
    /// are cut by node number, which is the order of their links.
    fn halve<'s>(
        &self,
        set: &'s mut [u32],
        cut: Cut,
        depth: usize,
    ) -> (&'s mut [u32], &'s mut [u32]) {
        let len = set.len();
        let mut at = 0;
        if cut.width > 0.0 && depth < DEEP && len > 1 {
            let value = |node| self.row(node)[cut.component];
            // The middle of two adjacent numbers is one of them, so try both ways to compare.
            let strict = set.iter().any(|&node| value(node) < cut.middle);
            let is_low = |node| value(node) < cut.middle || !strict && value(node) == cut.middle;
            let side = is_low(cut.favourite);
            at = partition(set, len, |set, at| is_low(set[at]) == side, <[u32]>::swap);
        }
        if (at == 0 || at == len) && len > 1 {
            at = len / 2;
            set.select_nth_unstable(at);
        }
        set.split_at_mut(at)
    }

    fn try_pairs(&mut self, few: &[u32], many: &[u32]) -> Result<(), Error> {
        let (model, network, best) = (self.model, self.network, &mut *self.best);
        self.ctx.kernel().run(
            #[inline(always)]
            || {
                for &j in many {
                    for &i in few {
                        let probability = model.between(Rows::row(model, i), Rows::row(model, j));
                        let link = Link::new(i, j, probability);
                        let is_open = || {
                            let (i, j) = (link.from as usize, link.to as usize % model.nodes());
                            i != j && !network.is_some_and(|network| network.has_edge(i, j))
                        };
                        if probability >= best[0].probability && link.beats(&best[0]) && is_open() {
                            replace_worst(best, link);
                        }
                    }
                }
            },
        );
        self.budget.spend(few.len() * many.len(), self.ctx)
    }
}

fn replace_worst(heap: &mut [Link], link: Link) {
    let mut at = 0;
    while 2 * at + 1 < heap.len() {
        let mut child = 2 * at + 1;
        child += usize::from(
            heap.get(child + 1)
                .is_some_and(|next| heap[child].beats(next)),
        );
        if !link.beats(&heap[child]) {
            break;
        }
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = link;
}
