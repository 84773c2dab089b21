//! Networks of every kind, held as plain graphs.

mod kind;
mod observation;
mod shape;
mod source;

pub use kind::Kind;
pub use observation::Observation;
pub use shape::NetworkShape;
pub use source::Source;

use crate::{Error, Graph, Tidying};
use core::slice;

/// One or several observations of an undirected, directed or bipartite network.
///
/// ```
/// use lrgraphon_core::*;
///
/// // Two people and three events. Nobody knows whether the second went to the last.
/// let cells = Cells::F64(&[1.0, 1.0, 0.0, 0.0, 1.0, f64::NAN]);
/// let layout = Layout::Dense { cells, origin: 0, row_stride: 3, column_stride: 1 };
/// let source = Source::new(View::rectangular(2, 3, layout)).missing_as_unobserved(true);
/// let kind = Kind::Bipartite(&[0, 0, 1, 1, 1]);
///
/// let mut bytes = vec![0; Observation::workspace(kind, &source, 1)? + 7];
/// let aligned = bytes.as_ptr().align_offset(8);
/// let ws = &mut Workspace::new(&mut bytes[aligned..])?;
///
/// let network = Network::from(Observation::new(kind, &source, &Context::new(), ws)?);
/// assert!(network.has_edge(0, 2) && network.is_observed(1, 2) && !network.is_observed(1, 4));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Network<'a> {
    first: Observation<'a>,
    /// All of them, if there is more than the first.
    several: Option<&'a [Observation<'a>]>,
}

impl<'a> From<Observation<'a>> for Network<'a> {
    fn from(first: Observation<'a>) -> Self {
        Self {
            first,
            several: None,
        }
    }
}

impl<'a> From<Graph<'a>> for Network<'a> {
    fn from(graph: Graph<'a>) -> Self {
        Observation::whole(Kind::Undirected, graph).into()
    }
}

impl<'a> Network<'a> {
    /// Independent observations with common probabilities. They have one kind, and number their
    /// nodes alike.
    pub fn new(observations: &'a [Observation<'a>]) -> Result<Self, Error> {
        let Some((&first, others)) = observations.split_first() else {
            return Err(Error::InvalidArgument(c"no network was given"));
        };
        let cause = if others.iter().any(|other| other.nodes() != first.nodes()) {
            c"the networks have different numbers of nodes"
        } else if others.iter().any(|other| other.kind != first.kind) {
            c"the networks are of different kinds, or disagree on the side of a node"
        } else {
            let several = Some(observations);
            return Ok(Self { first, several });
        };
        Err(Error::InvalidArgument(cause))
    }

    /// Undirected, directed or bipartite.
    pub fn kind(&self) -> Kind<'a> {
        self.first.kind
    }

    /// The number of nodes, on both sides together.
    pub fn nodes(&self) -> usize {
        self.first.nodes()
    }

    /// The exact shape, for sizing later calls.
    pub fn shape(&self) -> NetworkShape<'a> {
        let all = || self.observations().iter();
        let unobserved = all().filter_map(|one| Some(one.unobserved?.edges()));
        let absent = all().map(|one| (0..self.nodes()).filter(|&i| one.is_absent(i)).count());
        NetworkShape {
            kind: self.kind(),
            nodes: self.nodes(),
            observations: all().len(),
            edges: self.edges(),
            unobserved: unobserved.fold(0, usize::saturating_add),
            absent: absent.fold(0, usize::saturating_add),
        }
    }

    /// The edges or arcs of all the observations together.
    pub fn edges(&self) -> usize {
        let counts = self.observations().iter().map(|one| one.graph.edges());
        counts.fold(0, usize::saturating_add)
    }

    /// The pairs that could be linked but were not observed, summed over the observations.
    pub fn unobserved_pairs(&self) -> u64 {
        let counts = self
            .observations()
            .iter()
            .map(Observation::unobserved_pairs);
        counts.fold(0, u64::saturating_add)
    }

    /// What was changed in reading, summed over the observations.
    pub fn tidying(&self) -> Tidying {
        let all = || self.observations().iter().map(|one| one.graph.tidying());
        Tidying {
            loops: all().map(|one| one.loops).sum(),
            repeats: all().map(|one| one.repeats).sum(),
            one_way: all().map(|one| one.one_way).sum(),
            missing: all().map(|one| one.missing).sum(),
            hidden: all().map(|one| one.hidden).sum(),
        }
    }

    /// The pairs that any observation links.
    pub(crate) fn linked_pairs(&self) -> u64 {
        let all = self.observations();
        let mut pairs = self.first.graph.edges() as u64;
        for (at, later) in all.iter().enumerate().skip(1) {
            for i in 0..later.graph.nodes() {
                later.graph.for_each_neighbour(i, |j| {
                    pairs +=
                        u64::from(i < j && !all[..at].iter().any(|one| one.graph.has_edge(i, j)));
                });
            }
        }
        pairs
    }

    /// Never empty.
    pub fn observations(&self) -> &[Observation<'a>] {
        self.several.unwrap_or(slice::from_ref(&self.first))
    }

    /// Whether any observation has an edge, or an arc, from `i` to `j`.
    pub fn has_edge(&self, i: usize, j: usize) -> bool {
        self.observations().iter().any(|one| one.has_edge(i, j))
    }

    /// Whether any observation tells if there is an edge from `i` to `j`.
    pub fn is_observed(&self, i: usize, j: usize) -> bool {
        self.observations().iter().any(|one| one.is_observed(i, j))
    }

    /// The graph, if the network is a single undirected one with every pair observed.
    pub fn plain(&self) -> Option<Graph<'a>> {
        let is_plain = self.kind() == Kind::Undirected
            && self.observations().len() == 1
            && self.first.is_whole();
        is_plain.then_some(self.first.graph)
    }
}
