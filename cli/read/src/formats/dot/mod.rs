//! Graphviz's DOT language. Subgraphs are flattened, and ports ignored.

mod tokens;

use std::borrow::Cow;
use std::ops::Range;

use crate::declared::{DeclaredNodes, Naming};
use crate::draft::Draft;
use crate::error::{Result, quoted, refuse};
use crate::{Names, limits, memory};
use tokens::Token::{End, Link, Mark, Word};
use tokens::Tokens;

type Value<'a> = Option<Cow<'a, str>>;

struct Parser<'a, 'd, 'o> {
    tokens: Tokens<'a>,
    nodes: DeclaredNodes,
    /// Every mention of a node in turn, so that a subgraph is a range of them.
    mentions: Vec<u32>,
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
        allowance: limits::most_links(text.len()),
        draft,
    };
    parser.draft.directions.are_arcs = open_graph(&mut parser.tokens)?;
    if parser.draft.directions.are_arcs.is_none() {
        return parser.expected("\"graph {\" or \"digraph {\"");
    }
    parser.block(1, None)?;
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
    /// Reads statements up to the closing brace. `weight` is that of an edge that gives none.
    fn block(&mut self, depth: usize, mut weight: Value<'a>) -> Result<()> {
        limits::check_nesting(depth, self.tokens.start)?;
        while !self.tokens.take(Mark('}'))? {
            if self.tokens.take(Word("edge"))? {
                weight = self.attributes()?.0.or(weight);
            } else if self.tokens.take(Word("node"))? || self.tokens.take(Word("graph"))? {
                self.attributes()?;
            } else if !self.tokens.take(Mark(';'))? {
                let start = self.tokens.start;
                self.statement(depth, &weight)
                    .map_err(|fault| fault.at(start))?;
            }
        }
        Ok(())
    }

    fn statement(&mut self, depth: usize, usual_weight: &Value<'a>) -> Result<()> {
        let mut chain = vec![self.operand(depth, usual_weight)?];
        while self.tokens.take(Link)? {
            let operand = self.operand(depth, usual_weight)?;
            memory::push(&mut chain, operand)?;
        }
        let (weight, label) = self.attributes()?;
        if let ([only], Some(label)) = (&chain[..], label)
            && only.len() == 1
            && label != "\\N"
        {
            self.nodes.label(self.mentions[only.start], &label)?;
        }
        let weight = weight.as_deref().or(usual_weight.as_deref());
        for pair in chain.windows(2) {
            let links = pair[0].len().saturating_mul(pair[1].len());
            let Some(left) = self.allowance.checked_sub(links) else {
                refuse!(
                    "links between subgraphs make more edges than the limit for a file of this size"
                );
            };
            self.allowance = left;
            for &from in &self.mentions[pair[0].clone()] {
                for &to in &self.mentions[pair[1].clone()] {
                    self.draft.add(from, to, weight)?;
                }
            }
        }
        Ok(())
    }

    /// Reads a subgraph, a list of nodes or a setting, and returns its range of `mentions`.
    fn operand(&mut self, depth: usize, weight: &Value<'a>) -> Result<Range<usize>> {
        let first = self.mentions.len();
        let is_subgraph = self.tokens.take(Word("subgraph"))?;
        if is_subgraph {
            self.tokens.name()?;
        }
        if self.tokens.take(Mark('{'))? {
            self.block(depth + 1, weight.clone())?;
        } else if is_subgraph {
            return self.expected("{");
        } else {
            self.node_list()?;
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

    /// Reads any lists of attributes, and returns the weight and the label among them.
    fn attributes(&mut self) -> Result<(Value<'a>, Value<'a>)> {
        let (mut weight, mut name, mut label) = (None, None, None);
        while self.tokens.take(Mark('['))? {
            while !self.tokens.take(Mark(']'))? {
                let key = self.name()?;
                let value = self.tokens.take(Mark('='))?.then(|| self.name());
                match (&*key, value.transpose()?) {
                    (key, value) if self.draft.is_weight(key) => weight = value,
                    ("name", value) => name = value,
                    ("label", value) => label = value,
                    _ => {}
                }
                while self.tokens.take(Mark(','))? || self.tokens.take(Mark(';'))? {}
            }
        }
        Ok((weight, name.or(label)))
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
