//! Branch and bound over pairs of sets of nodes, which are cut only when they need to be.

use super::Link;
use super::screen::{Cut, Screen};
use crate::summary::{Bounds, partition};
use crate::{Context, Error, Graph, Model};

/// With this few nodes on one side, trying every pair costs no more than bounding them.
const FEW: usize = 12;
/// Below this depth sets are halved by count, which limits the recursion.
const DEEP: usize = 96;
/// Steps that a search may take beyond those for its edges and results: some minutes' worth.
const PATIENCE: u64 = 1 << 33;

/// Fills `best` with the likeliest links among `nodes`, in order. There must be enough of them.
pub(super) fn run(
    model: &Model,
    graph: Option<&Graph>,
    nodes: &mut [u32],
    weights: &[f64],
    best: &mut [Link],
    ctx: &Context,
) -> Result<(), Error> {
    best.fill(Link::NONE);
    // The heaviest nodes go first: their links usually set a bar that few others can reach.
    let heavy = (nodes.len() / 2).min(1024 + 8 * best.len().isqrt());
    let weight = |node: &u32| weights[*node as usize];
    nodes.select_nth_unstable_by(heavy, |a, b| weight(b).total_cmp(&weight(a)).then(a.cmp(b)));
    let (heavy, rest) = nodes.split_at_mut(heavy);
    // Rows are read fastest in the order of their storage.
    rest.sort_unstable();
    let size = (graph.map_or(0, Graph::edges) + best.len() + model.nodes()) as u64;
    let mut search = Search {
        model,
        graph,
        bounds: Bounds::new(model.eigenvalues()),
        weights,
        best,
        ctx,
        steps: 0,
        usual_steps: 16 * size,
    };
    search.parts((heavy, rest), 0)?;
    best.sort_unstable_by(Link::compare);
    Ok(())
}

struct Search<'a> {
    model: &'a Model<'a>,
    graph: Option<&'a Graph<'a>>,
    bounds: Bounds<'a>,
    weights: &'a [f64],
    /// A heap of the best links so far, with the worst of them on top.
    best: &'a mut [Link],
    ctx: &'a Context<'a>,
    steps: u64,
    usual_steps: u64,
}

impl Search<'_> {
    /// Searches the pairs inside one set.
    fn within(&mut self, set: &mut [u32], depth: usize) -> Result<(), Error> {
        let set = self.heavy_enough(set, self.heaviest(set));
        if set.len() <= FEW {
            return (1..set.len()).try_for_each(|at| self.try_pairs(&set[at..=at], &set[..at]));
        }
        self.spend(set.len())?;
        let (set, cut) = self.screen().prune_within(set);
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
        if small.len() <= FEW / 4 || large.len() <= FEW {
            return self.try_pairs(small, large);
        }
        self.spend(small.len() + large.len())?;
        let [(small, small_cut), (large, large_cut)] = self.screen().prune_across(small, large);
        if small.is_empty() || large.is_empty() {
            return Ok(());
        }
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
        self.model.row(node as usize)
    }

    fn heaviest(&self, set: &[u32]) -> f64 {
        set.iter()
            .map(|&node| self.weights[node as usize])
            .fold(0.0, f64::max)
    }

    /// The nodes that may have a good link to one of this weight. It is cheaper than a screen.
    fn heavy_enough<'s>(&self, set: &'s mut [u32], partner: f64) -> &'s mut [u32] {
        let reaches = |set: &[u32], at: usize| {
            self.weights[set[at] as usize] * partner >= self.best[0].probability
        };
        let kept = partition(set, set.len(), reaches, <[u32]>::swap);
        &mut set[..kept]
    }

    fn screen(&self) -> Screen<'_> {
        Screen {
            model: self.model,
            bounds: &self.bounds,
            weights: self.weights,
            bar: self.best[0],
        }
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
        self.spend(few.len() * many.len())?;
        for &i in few {
            for &j in many {
                let link = Link::new(i, j, self.model.between(self.row(i), self.row(j)));
                let is_edge = |graph: &Graph| graph.has_edge(i as usize, j as usize);
                if link.beats(&self.best[0]) && !self.graph.is_some_and(is_edge) {
                    replace_worst(self.best, link);
                }
            }
        }
        Ok(())
    }

    fn spend(&mut self, steps: usize) -> Result<(), Error> {
        let before = self.steps;
        self.steps += steps as u64;
        if self.steps > PATIENCE + 16 * self.usual_steps {
            return Err(Error::InvalidArgument(
                c"too many pairs have almost the same probability to rank them in reasonable time",
            ));
        }
        if before >> 18 == self.steps >> 18 {
            return Ok(());
        }
        // The total is not known, so approach the end as the usual amount of work is passed.
        self.ctx
            .report(self.steps as f64 / (self.steps + self.usual_steps) as f64)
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
