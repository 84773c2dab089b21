use crate::support::Network;
pub use crate::support::in_memory;
use lrgraphon_core::*;
use rand_core::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

pub type Edges = Vec<(u32, u32)>;

pub struct Random(Xoshiro256PlusPlus);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn uniform(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn below(&mut self, end: usize) -> usize {
        (self.uniform() * end as f64) as usize
    }
}

pub fn with_graph<R>(nodes: usize, edges: &[(u32, u32)], work: impl FnOnce(&Graph) -> R) -> R {
    let ends = edges.iter().map(|&(i, j)| (i as usize, j as usize));
    Network::new(nodes, ends).as_graph(work)
}

/// A model that owns its arrays.
#[derive(Clone, Debug)]
pub struct Owned {
    pub values: Vec<f64>,
    pub rows: Vec<f64>,
    pub order: Vec<u32>,
    pub smoothed: bool,
    pub curve: Vec<f64>,
}

impl Owned {
    pub fn new(nodes: usize, values: &[f64], row: impl FnMut(usize) -> Vec<f64>) -> Self {
        Self {
            values: values.to_vec(),
            rows: (0..nodes).flat_map(row).collect(),
            order: (0..nodes as u32).collect(),
            smoothed: false,
            curve: Vec::new(),
        }
    }

    /// Eigenvalues of both signs, a shuffled order, and values that leave [0, 1] on both sides.
    pub fn random(nodes: usize, rank: usize, seed: u64) -> Self {
        let mut random = Random::new(seed);
        let values: Vec<_> = (0..rank).map(|k| [0.4, -0.3, 0.2][k % 3]).collect();
        let mut owned = Self::new(nodes, &values, |_| {
            (0..rank)
                .map(|k| 2.0 * random.uniform() - f64::from(k > 0))
                .collect()
        });
        (1..nodes).for_each(|at| owned.order.swap(at, random.below(at + 1)));
        owned
    }

    /// Degrees with a power-law tail, in three communities of which two avoid each other.
    pub fn heavy_tailed(nodes: usize, scale: f64, seed: u64) -> Self {
        let mut random = Random::new(seed);
        Self::new(nodes, &[scale, 0.8 * scale, -0.5 * scale], |node| {
            let weight = (1.0 - random.uniform()).powf(-0.6);
            let direction = [[1.0, 1.2, 0.0], [1.0, -1.0, 1.0], [1.0, -0.5, -1.3]][node % 3];
            direction.map(|x| x * weight).to_vec()
        })
    }

    pub fn fitted(nodes: usize, edges: &[(u32, u32)], options: &Options) -> Self {
        with_graph(nodes, edges, |graph| {
            in_memory(fit_workspace(graph.shape(), options, 1), |ws| {
                let model = fit(graph, options, &Context::new(), ws).unwrap().model;
                Self {
                    values: model.eigenvalues().to_vec(),
                    rows: model.components().to_vec(),
                    order: model.order().unwrap().to_vec(),
                    smoothed: model.is_smoothed(),
                    curve: model.curve().unwrap_or_default().to_vec(),
                }
            })
        })
    }

    pub fn nodes(&self) -> usize {
        self.order.len()
    }

    pub fn rank(&self) -> usize {
        self.values.len()
    }

    pub fn row(&self, node: usize) -> &[f64] {
        &self.rows[node * self.rank()..][..self.rank()]
    }

    pub fn model(&self) -> Model<'_> {
        let mut model = Model::new(self.nodes(), &self.values, &self.rows).unwrap();
        if !self.curve.is_empty() {
            model = model.with_curve(&self.curve).unwrap();
        }
        model
            .with_order(&self.order)
            .unwrap()
            .smoothed(self.smoothed)
    }

    /// The defining formula, also for a node against itself.
    pub fn link(&self, i: usize, j: usize) -> f64 {
        let terms = (0..self.rank()).map(|k| self.values[k] * self.row(i)[k] * self.row(j)[k]);
        terms.sum::<f64>().clamp(0.0, 1.0)
    }

    pub fn expected_edges(&self) -> f64 {
        let size = Model::expected_edges_workspace(self.nodes(), self.rank(), 1);
        in_memory(size, |ws| self.model().expected_edges(&Context::new(), ws)).unwrap()
    }

    pub fn missing_links(&self, graph: Option<&Graph>, count: usize) -> Vec<Link> {
        let mut links = vec![Link::default(); count];
        let size = Model::missing_links_workspace(self.nodes(), self.rank(), 1);
        let found = in_memory(size, |ws| {
            self.model()
                .missing_links(graph, &mut links, &Context::new(), ws)
        });
        links.truncate(found.unwrap());
        links
    }

    pub fn place(&self, links: &[Vec<u32>]) -> Result<Vec<f64>, Error> {
        let mut offsets = vec![0];
        links
            .iter()
            .for_each(|list| offsets.push(offsets[offsets.len() - 1] + list.len()));
        let mut rows = vec![f64::NAN; links.len() * self.rank()];
        in_memory(
            Model::place_nodes_workspace(self.nodes(), self.rank(), 1),
            |ws| {
                self.model()
                    .place_nodes(&offsets, &links.concat(), &mut rows, &Context::new(), ws)
            },
        )?;
        Ok(rows)
    }

    pub fn motif_densities(&self) -> Motifs {
        let size = Model::motif_densities_workspace(self.nodes(), self.rank(), 1);
        in_memory(size, |ws| self.model().motif_densities(&Context::new(), ws)).unwrap()
    }

    pub fn with_graphon<R>(&self, work: impl FnOnce(&Graphon) -> R) -> R {
        in_memory(Graphon::workspace(self.nodes(), self.rank(), 1), |ws| {
            work(&Graphon::new(&self.model(), &Context::new(), ws).unwrap())
        })
    }

    pub fn grid(&self, size: usize) -> Vec<f64> {
        let mut grid = vec![f64::NAN; size * size];
        self.with_graphon(|graphon| graphon.grid(size, &mut grid, &Context::new()))
            .unwrap();
        grid
    }

    pub fn heat_map(&self, size: usize) -> Vec<f64> {
        let mut cells = vec![f64::NAN; size * size];
        self.model()
            .heat_map(size, &mut cells, &Context::new())
            .unwrap();
        cells
    }

    pub fn sample(&self, new_nodes: Option<usize>, seed: u64) -> Drawn {
        in_memory(
            Sampler::workspace(new_nodes.unwrap_or(self.nodes()), self.rank(), 1),
            |ws| {
                Drawn::new(
                    &Sampler::from_model(&self.model(), new_nodes, seed, &Context::new(), ws)
                        .unwrap(),
                )
            },
        )
    }
}

#[derive(Debug, PartialEq)]
pub struct Drawn {
    pub edges: Edges,
    pub positions: Vec<f64>,
    pub expected_edges: f64,
}

impl Drawn {
    fn new(sampler: &Sampler) -> Self {
        let mut edges = Vec::new();
        let count = sampler.for_each_edge(&Context::new(), |from, to| {
            edges.push((from, to));
            true
        });
        assert_eq!(count, Ok(edges.len() as u64));
        Self {
            edges,
            positions: sampler.positions().to_vec(),
            expected_edges: sampler.expected_edges(),
        }
    }

    pub fn from_paper(id: usize, nodes: usize, sparsity: f64, seed: u64) -> Self {
        let graphon = PaperGraphon::new(id).unwrap();
        in_memory(Sampler::workspace(nodes, graphon.rank(), 1), |ws| {
            let sampler =
                Sampler::from_paper_graphon(graphon, nodes, sparsity, seed, &Context::new(), ws);
            Self::new(&sampler.unwrap())
        })
    }
}

pub fn pairs(nodes: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..nodes).flat_map(move |i| (i + 1..nodes).map(move |j| (i, j)))
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}

pub fn densities(motifs: Motifs) -> [f64; 6] {
    [
        motifs.edge,
        motifs.two_star,
        motifs.three_star,
        motifs.triangle,
        motifs.four_cycle,
        motifs.five_cycle,
    ]
}

pub fn observed_motifs(nodes: usize, edges: &[(u32, u32)]) -> Motifs {
    with_graph(nodes, edges, |graph| {
        in_memory(Graph::motif_densities_workspace(graph.shape(), 1), |ws| {
            graph.motif_densities(0, &Context::new(), ws)
        })
        .unwrap()
    })
}
