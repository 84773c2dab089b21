//! The nodes and the pairs that a user names.

use super::Pairs;
use super::layer::{Layer, as_record, matrix_of};
use crate::error::{Result, refuse};
use crate::finder::Finder;
use crate::memory::filled;
use crate::nodes::{Naming, Nodes, integer};
use crate::session::Session;
use crate::table::{self, Language, Missing, Names, side_by_prefix};
use crate::text::counted;
use crate::value::{Items, Value};

/// Finds the nodes that a user names. Those that are not known are numbered after the others.
pub(crate) struct Seeker<'a> {
    finder: Finder<'a>,
    session: &'a Session<'a>,
    /// Whether a number was taken as a position though the nodes have names.
    took_positions: bool,
    has_text: bool,
}

impl<'a> Seeker<'a> {
    pub fn new(known: &'a Nodes, session: &'a Session) -> Result<Self> {
        Ok(Self {
            finder: Finder::new(known, session.language())?,
            session,
            took_positions: false,
            has_text: false,
        })
    }

    /// In R a number is a position, unless the nodes are known by numbers.
    fn takes_positions(&self) -> bool {
        let known = self.finder.known;
        self.session.language() == Language::R
            && known.naming == Naming::Text
            && !known.are_prefixed()
    }

    fn at(&mut self, position: i64) -> Result<u32> {
        let (name, node) = (position.to_string(), self.finder.at(position, 1));
        let is_other = self
            .finder
            .exactly(&name)
            .is_some_and(|other| Some(other) != node);
        if is_other && node.is_some() && !self.session.has_warned("ambiguous_node") {
            self.session.warn(
                "ambiguous_node",
                format!("{name} was taken as a position, but it is also another node's name; pass strings to mean names"),
            );
        }
        self.took_positions = true;
        node.map_or_else(|| self.finder.stranger(&name), Ok)
    }

    /// A vector of names or of indices. A name that lacks its side's prefix is sought on `side`.
    pub fn nodes(&mut self, given: Value, side: Option<u8>) -> Result<Vec<u32>> {
        let given = match given {
            Value::Record(mut factor) if !factor.get("codes").is_none() => {
                let levels = factor.take("levels").into_array();
                let base = self.session.language().first_number();
                let codes = factor
                    .take("codes")
                    .into_array()
                    .map(|codes| codes.into_indices(base));
                let (Some(levels), Some(codes)) = (levels, codes.transpose()?.flatten()) else {
                    refuse!("a node's name is missing");
                };
                let name = |&code: &u32| {
                    ((code as usize) < levels.len()).then(|| levels.label(code as usize))?
                };
                Some(
                    Items::Text(crate::value::names(
                        codes.iter().map(|code| name(code).unwrap_or_default()),
                    )?)
                    .into(),
                )
            }
            other => other.into_array(),
        };
        let Some(given) =
            given.filter(|all| all.is_empty() || !matches!(all.items, Items::Bool(_)))
        else {
            refuse!(wrong_type: "nodes must be names or numbers");
        };
        let (mut nodes, by_position) = (filled(0, given.len())?, self.takes_positions());
        self.has_text |= given.is_text();
        for (at, node) in nodes.iter_mut().enumerate() {
            let known = match (given.integer(at), &given.items, self.finder.known.naming) {
                (Some(index), Items::Index(_), _) => match self.finder.at(index, 0) {
                    None => refuse!("the index {index} names no node"),
                    known => known,
                },
                (Some(number), _, Naming::Positions(base)) => self.finder.at(number, base),
                (Some(number), ..) if by_position => Some(self.at(number)?),
                _ => None,
            };
            *node = match (known, known.is_none().then(|| given.label(at)).flatten()) {
                (Some(node), _) => node,
                (_, Some(name)) => self.finder.number(&name, side)?,
                _ if !given.is_text() && given.number(at).is_finite() => {
                    refuse!("{} is not a node: it is not whole", given.number(at))
                }
                _ => refuse!("a node's name is missing, or is a number that is not whole"),
            };
        }
        Ok(nodes)
    }

    /// Pairs as two vectors, or as a table, a file or a matrix whose edges they are.
    pub fn pairs(&mut self, given: Value, what: &str) -> Result<Pairs> {
        let pairs = match as_record(given) {
            Value::Record(mut ends) if !ends.get("source").is_none() => Pairs {
                from: self.nodes(ends.take("source"), Some(0))?,
                to: self.nodes(ends.take("target"), Some(1))?,
            },
            other => self.edges(other, what, true)?.0,
        };
        if pairs.from.len() != pairs.to.len() {
            refuse!(wrong_shape: "each pair needs a source and a target");
        }
        let side = |node: u32| self.finder.known.sides.get(node as usize);
        if self.took_positions
            && pairs
                .iter()
                .any(|(i, j)| side(i).is_some() && side(i) == side(j))
        {
            let doubt = "numbers were taken as positions among the nodes of both sides, and some pairs then lie within a side; pass names to mean rows and columns";
            self.session.warn("ambiguous_node", doubt.into());
        }
        Ok(pairs)
    }

    /// The edges of a network, or all its rows if those are `pairs`, and its nodes' numbers and sides.
    pub fn edges(
        &mut self,
        given: Value,
        what: &str,
        pairs: bool,
    ) -> Result<(Pairs, Vec<(u32, u8)>)> {
        let (known, given) = (self.finder.known, as_record(given));
        let options = table::Options {
            language: self.session.language(),
            na: if matrix_of(&given).is_some() {
                Missing::Zero
            } else {
                Missing::Error
            },
            pairs,
            ..super::options_beside(known, &given)
        };
        let mut layer = Layer::read(given, options, Some(known), self.session)?;
        layer.warn(layer.file(), self.session);
        let places = match super::by_position(known, &layer.nodes, &layer)? {
            Some(places) => places,
            None if layer.bare_shape().is_some() => refuse!(
                wrong_shape: "{what} has {}, but a mask must have the shape of the matrix, with {}",
                counted(layer.nodes.count, "node"),
                counted(known.count, "node")
            ),
            None if layer.nodes.naming == Naming::Numbers && self.takes_positions() => {
                let numbers = layer.nodes.names.iter().filter_map(integer);
                numbers
                    .map(|number| self.at(number))
                    .collect::<Result<_>>()?
            }
            None => self.finder.numbers(&layer.nodes)?,
        };
        self.has_text |= layer.nodes.naming == Naming::Text;
        layer.detach()?;
        if !pairs && !layer.unobserved.is_empty() {
            refuse!(
                "new nodes cannot be placed by unobserved pairs; give each one's links to all known nodes"
            );
        }
        layer.edges.renumber(|node| Some(places[node as usize]));
        Ok((
            layer.edges,
            places.into_iter().zip(layer.nodes.sides).collect(),
        ))
    }

    /// The names that are not known.
    pub fn strangers(&self) -> &Names {
        &self.finder.new
    }

    /// The first of those, as a message shows it.
    pub fn first_stranger(&self) -> Option<String> {
        let name = self.strangers().iter().next()?;
        Some(self.session.language().name(name, self.has_text))
    }

    pub fn why_unknown(&self) -> Option<String> {
        let (name, known) = (self.first_stranger()?, self.finder.known);
        let mut cause = match self.session.language() {
            Language::Python | Language::Julia => format!("{name} is not a node of the network"),
            Language::R => format!("the network has no node {name}"),
            _ => format!("there is no node named {name}"),
        };
        if known.are_prefixed() && side_by_prefix(self.strangers().get(0)).is_none() {
            cause += "; say on which side it is, since the names start with \"L:\" or \"R:\"";
        }
        Some(cause)
    }

    /// Refuses the first name that is not known.
    pub fn expect_known(&self) -> Result<()> {
        match self.why_unknown() {
            Some(cause) => refuse!("{cause}"),
            None => Ok(()),
        }
    }

    /// A new node's side is told by its prefix, else by a known partner, else by where it stood.
    pub fn sides_of_strangers(&self, pairs: &Pairs, as_read: &[(u32, u8)]) -> Result<Vec<u8>> {
        let known = self.finder.known;
        if known.sides.is_empty() {
            return Ok(Vec::new());
        }
        let mut sides = filled(1, self.strangers().len())?;
        let mut set = |node: u32, side: u8| {
            if let Some(place) = (node as usize).checked_sub(known.count) {
                sides[place] = side;
            }
        };
        pairs.from.iter().for_each(|&node| set(node, 0));
        as_read.iter().for_each(|&(node, side)| set(node, side));
        for (node, partner) in pairs.iter().flat_map(|(i, j)| [(i, j), (j, i)]) {
            if let Some(side) = known.sides.get(partner as usize) {
                set(node, 1 - side);
            }
        }
        if known.are_prefixed() {
            for (side, name) in sides.iter_mut().zip(self.strangers().iter()) {
                *side = side_by_prefix(name).unwrap_or(*side);
            }
        }
        Ok(sides)
    }
}

/// A table of links from new nodes to `known` ones on `side`: the new nodes' names, and the links.
pub(crate) fn read_links(
    given: Value,
    seeker: &mut Seeker,
    side: Option<u8>,
) -> Result<(Names, Pairs)> {
    let options = table::Options {
        language: seeker.session.language(),
        format: Some(table::Format::EdgeList),
        bipartite: true,
        ..Default::default()
    };
    let layer = Layer::read(given, options, None, seeker.session)?;
    layer.warn(None, seeker.session);
    let (nodes, mut links) = (layer.nodes, layer.edges);
    let on = |side: u8| {
        let all = nodes
            .names
            .iter()
            .zip(&nodes.sides)
            .filter(move |(_, own)| **own == side);
        all.map(move |(name, _)| crate::nodes::bare(name, side))
    };
    let known = match on(1).map(integer).collect::<Option<Vec<_>>>() {
        Some(numbers)
            if numbers
                .iter()
                .any(|n| seeker.finder.exactly(&n.to_string()).is_none()) =>
        {
            Items::I64(numbers.into())
        }
        _ => Items::Text(crate::value::names(on(1))?),
    };
    let (new, known) = (
        crate::value::names(on(0))?,
        seeker.nodes(known.into(), side)?,
    );
    links
        .to
        .iter_mut()
        .for_each(|node| *node = known[*node as usize - new.len()]);
    Ok((new, links))
}
