//! Cytoscape's Simple Interaction Format: a node, a kind of relation, and any number of targets.

use std::collections::HashSet;

use crate::Names;
use crate::draft::Draft;
use crate::error::{Result, counted, quoted, refuse};
use crate::interner::Interner;
use crate::lines::Lines;
use crate::table::{is_text, names_ends};

const SAMPLED_LINES: usize = 1000;

/// The relations of Cytoscape's manual, which count only as whole words.
const CODES: [&str; 8] = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"];

/// How the relations of Cytoscape, Pathway Commons and regulatory networks start.
const VERBS: [&str; 8] = [
    "interacts",
    "activates",
    "inhibits",
    "represses",
    "regulates",
    "controls-",
    "in-complex-with",
    "catalysis-precedes",
];

/// Whether the second column holds relations. The format has no mark, so unless the file is
/// `named` as one, the words must be known ones, or rows of several lengths must show them up.
pub fn fits(text: &str, named: bool) -> bool {
    let (mut kinds, mut sources, mut targets) = (HashSet::new(), HashSet::new(), HashSet::new());
    let (mut widths, mut relations) = (HashSet::new(), 0);
    for (_, cells) in rows(text).take(SAMPLED_LINES) {
        let cells: Vec<&str> = cells.take(SAMPLED_LINES).collect();
        match cells[..] {
            [_] => {}
            [source, kind, ref others @ ..] if !others.is_empty() => {
                if relations == 0 && names_ends(&cells) {
                    return false;
                }
                sources.insert(source);
                kinds.insert(kind);
                targets.extend(others.iter().copied());
                relations += 1;
            }
            _ => return false,
        }
        widths.insert(cells.len());
    }
    let is_known = |kind: &&str| {
        let kind = kind.to_ascii_lowercase();
        CODES.contains(&kind.as_str()) || VERBS.iter().any(|verb| kind.starts_with(verb))
    };
    let apart = kinds.is_disjoint(&sources) && kinds.is_disjoint(&targets);
    let known = kinds.iter().filter(|kind| is_known(kind)).count() * 2 >= kinds.len();
    let shown_up = widths.len() > 1
        && kinds.len() * 2 <= relations
        && kinds.iter().all(|kind| is_text(kind))
        && !sources.is_disjoint(&targets)
        && !sources.iter().any(|name| name.contains([',', ';']));
    relations > 0 && (named || (apart && (known || shown_up)))
}

pub fn read(text: &str, draft: &mut Draft) -> Result<Names> {
    let (mut nodes, mut kinds) = (Interner::default(), Interner::default());
    for (offset, cells) in rows(text) {
        read_row(cells, &mut nodes, &mut kinds, draft).map_err(|fault| fault.at(offset))?;
    }
    if let count @ 2.. = kinds.names().len() {
        let kinds = counted(count, "kind");
        draft.note(format!("{kinds} of relation merged into one network"));
    }
    Ok(nodes.into_names())
}

/// Names may hold spaces only in a file that has tabs.
fn rows(text: &str) -> impl Iterator<Item = (usize, impl Iterator<Item = &str>)> {
    let lines = Lines::new(text, 0).filter(|(_, line)| !line.starts_with('#'));
    let tabbed = (lines.clone().take(SAMPLED_LINES)).any(|(_, line)| line.contains('\t'));
    lines.map(move |(offset, line)| {
        let cells = line.split(move |c| c == '\t' || (c == ' ' && !tabbed));
        (offset, cells.map(unquoted).filter(|cell| !cell.is_empty()))
    })
}

fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    let inside = cell
        .strip_prefix('"')
        .and_then(|cell| cell.strip_suffix('"'));
    inside.unwrap_or(cell)
}

fn read_row<'a>(
    cells: impl Iterator<Item = &'a str>,
    nodes: &mut Interner,
    kinds: &mut Interner,
    draft: &mut Draft,
) -> Result<()> {
    let mut cells = cells.peekable();
    let Some(source) = cells.next() else {
        return Ok(());
    };
    let source = nodes.intern(source)?;
    if let Some(kind) = cells.next() {
        if cells.peek().is_none() {
            refuse!("the SIF relation {} has no target", quoted(kind));
        }
        kinds.intern(kind)?;
    }
    cells.try_for_each(|target| draft.add(source, nodes.intern(target)?, None))
}
