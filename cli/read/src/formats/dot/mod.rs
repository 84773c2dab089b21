//! Graphviz's DOT language. Subgraphs are flattened, and ports ignored.

mod tokens;

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use crate::declared::{DeclaredNodes, Naming};
use crate::draft::Draft;
use crate::error::{Result, quoted, refuse};
use crate::{Names, limits, memory};
use tokens::Token::{End, Link, Mark, Word};
use tokens::Tokens;

/// The attributes that matter to a network.
#[derive(Clone, Default)]
struct Attributes<'a> {
    weight: Option<Cow<'a, str>>,
    /// `forward`, `back`, `both` or `none`.
    direction: Option<Cow<'a, str>>,
    label: Option<Cow<'a, str>>,
}

impl Attributes<'_> {
    fn or(self, usual: &Self) -> Self {
        Self {
            weight: self.weight.or_else(|| usual.weight.clone()),
            direction: self.direction.or_else(|| usual.direction.clone()),
            ..self
        }
    }
}

struct Parser<'a, 'd, 'o> {
    tokens: Tokens<'a>,
    nodes: DeclaredNodes,
    /// Every mention of a node in turn, so that a subgraph is a range of them.
    mentions: Vec<u32>,
    /// The mentions in each subgraph that has a name, which may be opened many times.
    subgraphs: HashMap<Cow<'a, str>, Vec<Range<usize>>>,
    /// How many more links the file may make.
    allowance: usize,
    draft: &'d mut Draft<'o>,
}

pub fn fits(text: &str) -> bool {
    Tokens::new(text)
        .and_then(|mut tokens| open_graph(&mut tokens))
        .is_ok_and(|opened| opened.is_some())
}

pub fn read(text: &str, draft: &mut Draft) -> Result<Names> {
    let mut parser = Parser {
        tokens: Tokens::new(text)?,
        nodes: DeclaredNodes::default(),
        mentions: Vec::new(),
        subgraphs: HashMap::new(),
        allowance: limits::most_links(text.len()),
        draft,
    };
    parser.draft.directions.are_arcs = open_graph(&mut parser.tokens)?;
    if parser.draft.directions.are_arcs.is_none() {
        return parser.expected("\"graph {\" or \"digraph {\"");
    }
    parser.block(1, Attributes::default())?;
    parser.tokens.take(Mark(';'))?;
    if parser.tokens.next != End {
        if open_graph(&mut parser.tokens)?.is_none() {
            return parser.expected("the end of the file");
        }
        parser
            .draft
            .note("the file holds several networks, and only the first was read");
    }
    parser.nodes.finish(Naming::Ids, draft)
}

/// Whether the graph that opens here is directed, if one does.
fn open_graph(tokens: &mut Tokens) -> Result<Option<bool>> {
    tokens.take(Word("strict"))?;
    let is_directed = tokens.take(Word("digraph"))?;
    if !is_directed && !tokens.take(Word("graph"))? {
        return Ok(None);
    }
    tokens.name()?;
    Ok(tokens.take(Mark('{'))?.then_some(is_directed))
}

impl<'a> Parser<'a, '_, '_> {
    /// Reads statements up to the closing brace. `usual` holds for an edge that says nothing.
    fn block(&mut self, depth: usize, mut usual: Attributes<'a>) -> Result<()> {
        limits::check_nesting(depth, self.tokens.start)?;
        while !self.tokens.take(Mark('}'))? {
            if self.tokens.take(Word("edge"))? {
                usual = self.attributes()?.or(&usual);
            } else if self.tokens.take(Word("node"))? || self.tokens.take(Word("graph"))? {
                self.attributes()?;
            } else if !self.tokens.take(Mark(';'))? {
                let start = self.tokens.start;
                self.statement(depth, &usual)
                    .map_err(|fault| fault.at(start))?;
            }
        }
        Ok(())
    }

    fn statement(&mut self, depth: usize, usual: &Attributes<'a>) -> Result<()> {
        let mut chain = vec![self.operand(depth, usual, false)?];
        while self.tokens.take(Link)? {
            let operand = self.operand(depth, usual, true)?;
            memory::push(&mut chain, operand)?;
        }
        let own = self.attributes()?.or(usual);
        if let ([only], Some(label)) = (&chain[..], &own.label)
            && only.len() == 1
            && label != "\\N"
        {
            self.nodes.label(self.mentions[only.start], label)?;
        }
        // An arc goes where its arrow points, which `back` turns round.
        let direction = own.direction.as_deref();
        self.draft
            .state_direction(direction.map(|word| !matches!(word, "none" | "both")))?;
        for pair in chain.windows(2) {
            self.spend(pair[0].len().saturating_mul(pair[1].len()))?;
            for &one in &self.mentions[pair[0].clone()] {
                for &other in &self.mentions[pair[1].clone()] {
                    let (from, to) = if direction == Some("back") {
                        (other, one)
                    } else {
                        (one, other)
                    };
                    self.draft.add(from, to, own.weight.as_deref())?;
                }
            }
        }
        Ok(())
    }

    fn spend(&mut self, links: usize) -> Result<()> {
        let Some(left) = self.allowance.checked_sub(links) else {
            refuse!(
                "links between subgraphs make more edges than the limit for a file of this size"
            );
        };
        self.allowance = left;
        Ok(())
    }

    /// Reads a subgraph, a list of nodes or a setting, and returns its range of `mentions`.
    fn operand(
        &mut self,
        depth: usize,
        usual: &Attributes<'a>,
        is_linked: bool,
    ) -> Result<Range<usize>> {
        let first = self.mentions.len();
        let is_subgraph = self.tokens.take(Word("subgraph"))?;
        let name = is_subgraph
            .then(|| self.tokens.name())
            .transpose()?
            .flatten();
        if self.tokens.take(Mark('{'))? {
            self.block(depth + 1, usual.clone())?;
        } else if !is_subgraph {
            self.node_list()?;
        } else if name.is_none() {
            return self.expected("{");
        }
        if let Some(name) = name {
            let own = first..self.mentions.len();
            let mut parts = self.subgraphs.remove(&name).unwrap_or_default();
            if is_linked || self.tokens.next == Link {
                for part in &parts {
                    self.spend(part.len() + 1)?;
                    self.mentions.try_reserve(part.len())?;
                    self.mentions.extend_from_within(part.clone());
                }
            }
            memory::push(&mut parts, own)?;
            self.subgraphs.insert(name, parts);
        }
        Ok(first..self.mentions.len())
    }

    fn node_list(&mut self) -> Result<()> {
        loop {
            let (start, name) = (self.tokens.start, self.name()?);
            if self.tokens.take(Mark('='))? {
                return self.name().map(drop);
            }
            while self.tokens.take(Mark(':'))? {
                self.name()?;
            }
            memory::push(&mut self.mentions, self.nodes.include(&name, start)?)?;
            if !self.tokens.take(Mark(','))? {
                return Ok(());
            }
        }
    }

    /// Reads any lists of attributes.
    fn attributes(&mut self) -> Result<Attributes<'a>> {
        let (mut found, mut name) = (Attributes::default(), None);
        while self.tokens.take(Mark('['))? {
            while !self.tokens.take(Mark(']'))? {
                let key = self.name()?;
                let value = self.tokens.take(Mark('='))?.then(|| self.name());
                match (&*key, value.transpose()?) {
                    (key, value) if self.draft.is_weight(key) => found.weight = value,
                    ("dir", value) => found.direction = value,
                    ("name", value) => name = value,
                    ("label", value) => found.label = value,
                    _ => {}
                }
                while self.tokens.take(Mark(','))? || self.tokens.take(Mark(';'))? {}
            }
        }
        found.label = name.or(found.label);
        Ok(found)
    }

    fn name(&mut self) -> Result<Cow<'a, str>> {
        self.tokens
            .name()?
            .map_or_else(|| self.expected("a name"), Ok)
    }

    fn expected<T>(&self, what: &str) -> Result<T> {
        let start = self.tokens.start;
        if self.tokens.next == End {
            refuse!(at start.saturating_sub(1), "the DOT graph ends early; the file may be cut short");
        }
        let found = quoted(self.tokens.next_as_written());
        refuse!(at start, "expected {what} in the DOT graph, but found {found}")
    }
}
