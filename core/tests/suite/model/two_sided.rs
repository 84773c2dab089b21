//! Directed and bipartite models, and networks of every kind, for tests.

use super::support::*;
use lrgraphon_core::*;

/// A directed or bipartite model that owns its arrays.
pub struct TwoSided {
    pub owned: Owned,
    /// Only the rows and the order matter.
    pub receivers: Option<Owned>,
    pub sides: Vec<u8>,
}

impl TwoSided {
    pub fn directed(nodes: usize, seed: u64) -> Self {
        Self {
            owned: Owned::random(nodes, 3, seed),
            receivers: Some(Owned::random(nodes, 3, seed + 100)),
            sides: Vec::new(),
        }
    }

    /// Every third node is on side 0, and the others on side 1.
    pub fn bipartite(nodes: usize, seed: u64) -> Self {
        let plain = Owned::random(nodes, 2, seed);
        let sides: Vec<u8> = (0..nodes).map(|node| u8::from(node % 3 > 0)).collect();
        let mut owned = Owned::new(nodes, &[0.2, -0.2, 0.15, -0.15], |node| {
            let sign = 1.0 - 2.0 * f64::from(sides[node]);
            let pairs = plain.row(node).iter().flat_map(|&x| [x, sign * x]);
            pairs.collect()
        });
        owned.order = plain.order;
        owned.order.sort_by_key(|&node| sides[node as usize]);
        Self {
            owned,
            receivers: None,
            sides,
        }
    }

    pub fn both(nodes: usize, seed: u64) -> [Self; 2] {
        [Self::directed(nodes, seed), Self::bipartite(nodes, seed)]
    }

    /// Lets the first component, or pair of them, outweigh the others.
    pub fn never_clamped(mut self) -> Self {
        let (rank, first) = (self.owned.rank(), 1 + usize::from(self.receivers.is_none()));
        self.owned.values[..first]
            .iter_mut()
            .for_each(|value| *value *= 0.1);
        self.owned.values[first..]
            .iter_mut()
            .for_each(|value| *value *= 0.3);
        for role in self.receivers.iter_mut().chain([&mut self.owned]) {
            let firsts = role.rows.chunks_mut(rank).flat_map(|row| &mut row[..first]);
            firsts.for_each(|x| *x += 2.0 * x.signum());
        }
        self
    }

    pub fn model(&self) -> Model<'_> {
        let model = self.owned.model();
        match &self.receivers {
            Some(own) => (model.with_receiving(&own.rows))
                .and_then(|model| model.with_receiving_order(&own.order)),
            None => model.with_sides(&self.sides),
        }
        .unwrap()
    }

    pub fn nodes(&self) -> usize {
        self.owned.nodes()
    }

    pub fn role(&self, side: usize) -> &Owned {
        let receivers = self.receivers.as_ref().filter(|_| side == 1);
        receivers.unwrap_or(&self.owned)
    }

    /// The rows (0) or the columns (1), in order.
    pub fn axis(&self, side: usize) -> Vec<usize> {
        let ordered = self.role(side).order.iter().map(|&node| node as usize);
        let is_on = |&node: &usize| self.sides.get(node).is_none_or(|&own| own == side as u8);
        ordered.filter(is_on).collect()
    }

    pub fn pairs(&self) -> Vec<(usize, usize)> {
        let (rows, columns) = (self.axis(0), self.axis(1));
        let all = rows
            .iter()
            .flat_map(|&i| columns.iter().map(move |&j| (i, j)));
        all.filter(|(i, j)| i != j).collect()
    }

    /// The defining formula, also for a node against itself.
    pub fn link(&self, i: usize, j: usize) -> f64 {
        let (a, b) = (self.role(0).row(i), self.role(1).row(j));
        let terms = (0..a.len()).map(|k| self.owned.values[k] * a[k] * b[k]);
        terms.sum::<f64>().clamp(0.0, 1.0)
    }

    pub fn draw(&self, new_nodes: Option<usize>, seed: u64) -> (Edges, Vec<u8>) {
        let size = Sampler::workspace(new_nodes.unwrap_or(self.nodes()), self.owned.rank(), 1);
        in_memory(size, |ws| {
            let (ctx, mut edges) = (&Context::new(), Vec::new());
            let sampler = Sampler::from_model(&self.model(), new_nodes, seed, ctx, ws).unwrap();
            let visit = |i, j| {
                edges.push((i, j));
                true
            };
            sampler.for_each_edge(ctx, visit).unwrap();
            match sampler.kind() {
                Kind::Bipartite(sides) => (edges, sides.to_vec()),
                _ => (edges, Vec::new()),
            }
        })
    }

    pub fn with_graphon(&self, work: impl FnOnce(&Graphon)) {
        in_memory(
            Graphon::workspace(self.nodes(), self.owned.rank(), 1),
            |ws| work(&Graphon::new(&self.model(), &Context::new(), ws).unwrap()),
        )
    }

    pub fn motifs(&self) -> TwoSidedMotifs {
        let size = Model::motif_densities_workspace(self.nodes(), self.owned.rank(), 1);
        in_memory(size, |ws| {
            self.model().two_sided_motifs(&Context::new(), ws)
        })
        .unwrap()
    }
}

/// An observation's edges, its unobserved pairs and its absent nodes.
#[derive(Default)]
pub struct Seen(pub Edges, pub Edges, pub Vec<u32>);

impl Seen {
    pub fn has(&self, i: usize, j: usize) -> Option<bool> {
        let (Self(edges, unobserved, absent), pair) = (self, (i as u32, j as u32));
        let is_absent = absent.contains(&pair.0) || absent.contains(&pair.1);
        (i != j && !is_absent && !unobserved.contains(&pair)).then(|| edges.contains(&pair))
    }
}

pub fn with_network<R>(model: &Model, all: &[Seen], work: impl FnOnce(&Network) -> R) -> R {
    let unzip = |pairs: &Edges| -> (Vec<u32>, Vec<u32>) { pairs.iter().copied().unzip() };
    let lists: Vec<_> = all
        .iter()
        .map(|one| [unzip(&one.0), unzip(&one.1)])
        .collect();
    let sources = lists.iter().zip(all).map(|(lists, one)| {
        let [edges, unobserved] = lists.each_ref().map(|(from, to)| {
            let layout = Layout::Edges {
                from: Indices::U32(from),
                to: Indices::U32(to),
                values: None,
                base: 0,
            };
            View::new(model.nodes(), layout)
        });
        Source::new(edges)
            .with_unobserved(unobserved)
            .with_absent(&one.2)
    });
    let (sources, kind): (Vec<_>, _) = (sources.collect(), model.kind());
    let sizes = sources
        .iter()
        .map(|one| Observation::workspace(kind, one, 1));
    in_memory(sizes.sum(), |ws| {
        let ws = &mut ws.scope();
        let read = |one| Observation::new(kind, one, &Context::new(), ws).unwrap();
        work(&Network::new(&sources.iter().map(read).collect::<Vec<_>>()).unwrap())
    })
}
