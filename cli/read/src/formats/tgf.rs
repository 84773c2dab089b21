//! The Trivial Graph Format: a line for each node, a line that is `#`, and a line for each edge.

use std::collections::HashSet;

use crate::declared::{DeclaredNodes, Naming};
use crate::draft::Draft;
use crate::error::{Result, refuse};
use crate::lines::{Lines, first_word, next_line};
use crate::{Names, number};

/// An edge list may hold an empty comment too, but the lines above it do not declare those below.
pub fn fits(text: &str) -> bool {
    let Some(divider) = divider(text) else {
        return false;
    };
    let nodes = || Lines::new(&text[..divider], 0).map(|(_, line)| first_word(line));
    let mut ids = HashSet::new();
    if !nodes().all(|(id, _)| !id.starts_with('#') && ids.try_reserve(1).is_ok() && ids.insert(id))
    {
        return false;
    }
    let like_edges = nodes().any(|(_, label)| ids.contains(first_word(label).0));
    let mut declared = Lines::new(text, next_line(text, divider)).map(|(_, line)| {
        let (source, rest) = first_word(line);
        ids.contains(source) && ids.contains(first_word(rest).0)
    });
    declared.next() == Some(true) && (!like_edges || declared.all(|known| known))
}

pub fn read(text: &str, draft: &mut Draft) -> Result<Names> {
    let Some(divider) = divider(text) else {
        refuse!(
            "the line \"#\" between the nodes and edges of the Trivial Graph Format is missing"
        );
    };
    let mut nodes = DeclaredNodes::default();
    for (offset, line) in Lines::new(&text[..divider], 0) {
        let (id, label) = first_word(line);
        nodes.declare(id, Some(label.trim()), offset)?;
    }
    for (offset, line) in Lines::new(text, next_line(text, divider)) {
        let (source, rest) = first_word(line);
        let (target, label) = first_word(rest);
        let ends = [source, target].map(|end| Some(end).filter(|end| !end.is_empty()));
        let weight = Some(label.trim()).filter(|label| number::decimal(label).is_some());
        nodes.add_edge(ends, weight, offset, draft)?;
    }
    nodes.finish(Naming::Labels, draft)
}

/// Where the first line that starts with `#` is, if it holds nothing else.
fn divider(text: &str) -> Option<usize> {
    let start = memchr::memmem::find(text.as_bytes(), b"\n#")? + 1;
    (text[start..next_line(text, start)].trim_ascii() == "#").then_some(start)
}
