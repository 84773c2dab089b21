//! Networks that are not plain graphs, against the probabilities that they were drawn from.

mod curves;
mod hubs;
mod several;
mod surviving;
mod thin;
mod two_sided;
mod unobserved;

use crate::support::{in_memory, uniforms};
use lrgraphon_core::*;

type Pairs = (Vec<u32>, Vec<u32>);

/// What was seen of a network once.
#[derive(Clone, Default)]
struct Seen {
    edges: Pairs,
    unobserved: Pairs,
    absent: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Nodes<'a>(Kind<'a>, usize);

#[derive(Debug, PartialEq)]
struct Outcome {
    rank: usize,
    report: Report,
    probabilities: Vec<Vec<f64>>,
}

impl Nodes<'_> {
    /// Each pair that can be linked, once.
    fn pairs(self) -> impl Iterator<Item = (usize, usize)> {
        let all = (0..self.1).flat_map(move |i| (0..self.1).map(move |j| (i, j)));
        all.filter(move |&(i, j)| match self.0 {
            Kind::Directed => i != j,
            Kind::Bipartite(sides) => sides[i] < sides[j],
            _ => i < j,
        })
    }

    fn choose(self, seed: u64, chance: impl Fn(usize, usize) -> f64) -> Pairs {
        let mut uniform = uniforms(seed);
        let chosen = self.pairs().filter(|&(i, j)| uniform() < chance(i, j));
        chosen.map(|(i, j)| (i as u32, j as u32)).unzip()
    }

    fn draw(self, seed: u64, chance: impl Fn(usize, usize) -> f64) -> Seen {
        Seen {
            edges: self.choose(seed, chance),
            ..Seen::default()
        }
    }

    fn fit(self, seen: &[Seen]) -> Outcome {
        self.try_fit(seen, &Options::default(), &Context::new())
            .unwrap()
    }

    fn try_fit(self, seen: &[Seen], options: &Options, ctx: &Context) -> Result<Outcome, Error> {
        self.with_fit(seen, options, ctx, |Fit { model, report, .. }| {
            let row = |i| {
                (0..self.1)
                    .map(|j| model.probability(i, j).unwrap())
                    .collect()
            };
            Outcome {
                rank: model.rank(),
                report,
                probabilities: (0..self.1).map(row).collect(),
            }
        })
    }

    /// Fits in just the workspace that the network's exact shape asks for.
    fn with_fit<R>(
        self,
        seen: &[Seen],
        options: &Options,
        ctx: &Context,
        read: impl FnOnce(Fit) -> R,
    ) -> Result<R, Error> {
        let Self(kind, nodes) = self;
        let sources = seen.iter().map(|one| {
            let source = Source::new(view(nodes, &one.edges)).with_absent(&one.absent);
            source.with_unobserved(view(nodes, &one.unobserved))
        });
        let sizes = sources
            .clone()
            .map(|source| Observation::workspace(kind, &source, 1));
        in_memory(sizes.sum(), |ws| {
            let ws = &mut ws.scope();
            let observations = sources.map(|source| Observation::new(kind, &source, ctx, ws));
            let observations = observations.collect::<Result<Vec<_>, _>>()?;
            let network = Network::new(&observations)?;
            let size = fit_network_workspace(network.shape(), options, ctx.threads())?;
            in_memory(Ok(size), |ws| {
                fit_network(&network, options, ctx, ws).map(read)
            })
        })
    }

    /// The squared error over the squared probabilities.
    fn error(self, outcome: &Outcome, chance: impl Fn(usize, usize) -> f64) -> f64 {
        let gap = |(i, j): (usize, usize)| (outcome.probabilities[i][j] - chance(i, j)).powi(2);
        let square = |(i, j)| chance(i, j).powi(2);
        self.pairs().map(gap).sum::<f64>() / self.pairs().map(square).sum::<f64>()
    }
}

impl Outcome {
    fn warns(&self, warning: Warning) -> bool {
        self.report.warnings.contains(warning)
    }
}

fn view(nodes: usize, (from, to): &Pairs) -> View<'_> {
    let (from, to, values, base) = (Indices::U32(from), Indices::U32(to), None, 0);
    View::new(
        nodes,
        Layout::Edges {
            from,
            to,
            values,
            base,
        },
    )
}

/// Three blocks that take turns among the nodes.
fn communities(i: usize, j: usize) -> f64 {
    if i % 3 == j % 3 {
        [0.7, 0.4, 0.55][i % 3]
    } else {
        0.1
    }
}

/// The same blocks, with links that mostly go one way.
fn flows(i: usize, j: usize) -> f64 {
    [[0.5, 0.6, 0.05], [0.05, 0.1, 0.5], [0.4, 0.02, 0.1]][i % 3][j % 3]
}

/// Side 0 has every so many nodes.
fn sides(nodes: usize, every: usize) -> Vec<u8> {
    (0..nodes).map(|node| u8::from(node % every != 0)).collect()
}
