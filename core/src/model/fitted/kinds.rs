//! Directed and bipartite models.

use super::{Model, is_permutation};
use crate::{Error, Kind, Network};

impl<'a> Model<'a> {
    /// Makes the model directed: its components are those of the senders, and these, as many,
    /// are those of the receivers.
    pub fn with_receiving(self, receiving: &'a [f64]) -> Result<Self, Error> {
        let valid = !matches!(self.kind, Kind::Bipartite(_))
            && (self.kind == Kind::Directed || self.curve.is_empty())
            && receiving.len() == self.components.len()
            && receiving.iter().all(|x| x.is_finite());
        let directed = Self {
            kind: Kind::Directed,
            receiving,
            ..self
        };
        valid.then_some(directed).ok_or(Error::InvalidModel)
    }

    /// Gives the receivers of a directed model an order of their own, instead of the senders'.
    pub fn with_receiving_order(self, order: &'a [u32]) -> Result<Self, Error> {
        let valid = self.kind == Kind::Directed && is_permutation(order, self.nodes);
        let ordered = Self {
            receiving_order: Some(order),
            ..self
        };
        valid.then_some(ordered).ok_or(Error::InvalidModel)
    }

    /// Makes the model bipartite, with side 0 or 1 for each node. Give its order first, which
    /// must list all of side 0 before side 1.
    pub fn with_sides(self, sides: &'a [u8]) -> Result<Self, Error> {
        let kind = Kind::Bipartite(sides);
        kind.check(self.nodes)?;
        if self.kind == Kind::Directed || (self.kind == Kind::Undirected && !self.curve.is_empty())
        {
            return Err(Error::InvalidModel);
        }
        let bipartite = Self {
            kind,
            first_side: sides.iter().filter(|&&side| side == 0).count(),
            ..self
        };
        bipartite.with_sides_apart()
    }

    /// Undirected, directed or bipartite.
    pub fn kind(&self) -> Kind<'a> {
        self.kind
    }

    /// The receiving components of a directed model, `rank` numbers for each node.
    pub fn receiving(&self) -> Option<&'a [f64]> {
        (self.kind == Kind::Directed).then_some(self.receiving)
    }

    /// The order of the receivers, if they have their own.
    pub fn receiving_order(&self) -> Option<&'a [u32]> {
        self.receiving_order
    }

    pub(crate) fn check_network(&self, network: &Network) -> Result<(), Error> {
        let cause = match (self.kind, network.kind()) {
            _ if network.nodes() != self.nodes => {
                c"the graph and the model have different numbers of nodes"
            }
            (own, other) if own == other => return Ok(()),
            (Kind::Directed, _) => c"the model is directed, but the network is not",
            (_, Kind::Directed) => c"the network is directed, but the model is not",
            (Kind::Undirected, _) => c"the network is bipartite, but the model is not",
            (_, Kind::Undirected) => c"the model is bipartite, but the network is not",
            _ => c"the network and the model disagree on the side of a node",
        };
        Err(Error::InvalidArgument(cause))
    }
}
