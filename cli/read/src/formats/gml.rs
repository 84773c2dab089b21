//! GML: nested lists of keys and values.

use std::borrow::Cow;

use crate::declared::{DeclaredNodes, Naming, note_other_graphs};
use crate::directions::truth;
use crate::draft::Draft;
use crate::entities::unescape;
use crate::error::{Result, quoted, refuse};
use crate::lines::next_line;
use crate::{Names, limits, marks};

#[derive(Clone, Copy)]
enum Token<'a> {
    Open,
    Close,
    Word(&'a str),
    Text(&'a str),
    End,
}

/// A key with its value, or with `None` when a list opens.
type Entry<'a> = (&'a str, Option<&'a str>);

struct Parser<'a> {
    text: &'a str,
    offset: usize,
    /// Where the last token started.
    start: usize,
    depth: usize,
}

pub fn starts_graph(text: &str) -> bool {
    let mut parser = Parser {
        text,
        offset: 0,
        start: 0,
        depth: 0,
    };
    let mut entries = std::iter::from_fn(|| parser.entry().ok().flatten()).take(32);
    entries.any(|(key, value)| key.eq_ignore_ascii_case("graph") && value.is_none())
}

pub fn read(text: &str, draft: &mut Draft) -> Result<Names> {
    let mut parser = Parser {
        text,
        offset: 0,
        start: 0,
        depth: 0,
    };
    let mut nodes = DeclaredNodes::default();
    let mut graphs = 0;
    while let Some((key, value)) = parser.entry()? {
        let is_graph = value.is_none() && key.eq_ignore_ascii_case("graph");
        graphs += usize::from(is_graph);
        if is_graph && graphs == 1 {
            read_graph(&mut parser, &mut nodes, draft)?;
        } else if value.is_none() {
            parser.fields([])?;
        }
    }
    if graphs == 0 {
        refuse!("the \"graph [\" of a GML file is missing");
    }
    note_other_graphs(graphs, draft);
    nodes.finish(Naming::Labels, draft)
}

fn read_graph(parser: &mut Parser, nodes: &mut DeclaredNodes, draft: &mut Draft) -> Result<()> {
    let weight_keys = draft.weight_keys();
    while let Some((key, value)) = parser.entry()? {
        let offset = parser.start;
        if let Some(value) = value {
            if key.eq_ignore_ascii_case("directed") {
                draft.directions.are_arcs = truth(value);
            }
            continue;
        }
        if key.eq_ignore_ascii_case("node") {
            let [id, label, name, side, kind] =
                parser.fields(["id", "label", "name", marks::KEYS[0], marks::KEYS[1]])?;
            let label = label.or(name);
            let Some(id) = id.as_ref().or(label.as_ref()) else {
                refuse!(at offset, "the node has no id");
            };
            nodes.declare(id, label.as_deref(), offset)?;
            nodes.mark(id, side.or(kind).as_deref())?;
        } else if key.eq_ignore_ascii_case("edge") {
            let [source, target, weight, value] =
                parser.fields(["source", "target", weight_keys[0], weight_keys[1]])?;
            nodes.add_edge(
                [source.as_deref(), target.as_deref()],
                weight.or(value).as_deref(),
                offset,
                draft,
            )?;
        } else {
            parser.fields([])?;
        }
    }
    Ok(())
}

impl<'a> Parser<'a> {
    /// Reads to the end of the open list, and returns the first value of each of `keys` in it.
    fn fields<const N: usize>(&mut self, keys: [&str; N]) -> Result<[Option<Cow<'a, str>>; N]> {
        let mut values = [const { None }; N];
        let depth = self.depth;
        while self.depth >= depth {
            if let Some((key, Some(value))) = self.entry()?
                && self.depth == depth
                && let Some(place) = keys
                    .iter()
                    .position(|wanted| wanted.eq_ignore_ascii_case(key))
                && values[place].is_none()
            {
                values[place] = Some(unescape(value)?);
            }
        }
        Ok(values)
    }

    /// The next entry, or `None` at the end of a list or of the file.
    fn entry(&mut self) -> Result<Option<Entry<'a>>> {
        let key = match self.token()? {
            Token::Word(key) if key.starts_with(|c: char| c.is_alphabetic() || c == '_') => key,
            Token::Close if self.depth > 0 => {
                self.depth -= 1;
                return Ok(None);
            }
            Token::End if self.depth == 0 => return Ok(None),
            Token::End => {
                refuse!(at self.text.len() - 1, "the file ends before a closing ]; it may be cut short")
            }
            _ => {
                refuse!(at self.start, "expected a GML key, but found {}", quoted(&self.text[self.start..self.offset]))
            }
        };
        let key_start = self.start;
        match self.token()? {
            Token::Word(value) | Token::Text(value) => Ok(Some((key, Some(value)))),
            Token::Open => {
                self.depth += 1;
                limits::check_nesting(self.depth, self.start)?;
                Ok(Some((key, None)))
            }
            Token::Close | Token::End => {
                refuse!(at key_start, "the key {} has no value", quoted(key))
            }
        }
    }

    fn token(&mut self) -> Result<Token<'a>> {
        let rest = loop {
            let rest = self.text[self.offset..].trim_start();
            self.start = self.text.len() - rest.len();
            if !rest.starts_with('#') {
                break rest;
            }
            self.offset = next_line(self.text, self.start);
        };
        let (token, length) = match rest.as_bytes().first() {
            None => (Token::End, 0),
            Some(b'[') => (Token::Open, 1),
            Some(b']') => (Token::Close, 1),
            Some(b'"') => {
                let Some(end) = closing_quote(rest.as_bytes()) else {
                    refuse!(at self.start, "the quote is never closed");
                };
                (Token::Text(&rest[1..end]), end + 1)
            }
            Some(_) => {
                let end = rest
                    .find(|c: char| c.is_whitespace() || "[]\"".contains(c))
                    .unwrap_or(rest.len());
                (Token::Word(&rest[..end]), end)
            }
        };
        self.offset = self.start + length;
        Ok(token)
    }
}

/// GML has no backslash escapes, yet some programs write `\"`. That is taken for a quote
/// inside the text unless it is the last quote on its line.
fn closing_quote(bytes: &[u8]) -> Option<usize> {
    memchr::memchr_iter(b'"', bytes).skip(1).find(|&end| {
        let next =
            || memchr::memchr2(b'"', b'\n', &bytes[end + 1..]).map(|found| bytes[end + 1 + found]);
        bytes[end - 1] != b'\\' || next() != Some(b'"')
    })
}
