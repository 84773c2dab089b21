//! Cytoscape's Simple Interaction Format: a node, a kind of relation, and any number of targets.

use std::collections::HashSet;

use crate::Names;
use crate::draft::Draft;
use crate::error::{Result, counted, quoted, refuse};
use crate::interner::Interner;
use crate::lines::Lines;
use crate::number::{is_number, is_text};
use crate::table::names_ends;
use lrgraphon_analysis::table::judge::words;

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
    if has_header(text) {
        return true;
    }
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
    let extended = has_header(text);
    let is_wide = extended || has_attributes(text);
    if is_wide {
        draft.remarks.read_as =
            "edges from the columns 1 and 3; left out: the columns after them".into();
    }
    if is_wide && !extended {
        draft.warn("the cells after the third were taken for attributes of the edges, and not for further targets; --columns 1,3 says so");
    }
    for (offset, cells) in rows(text).skip(usize::from(extended)) {
        // A table of the nodes follows, under its own header.
        if extended && text[offset..].starts_with("PARTICIPANT\t") {
            break;
        }
        read_row(
            cells.take(if is_wide { 3 } else { usize::MAX }),
            &mut nodes,
            &mut kinds,
            draft,
        )
        .map_err(|fault| fault.at(offset))?;
    }
    if let count @ 2.. = kinds.names().len() {
        let kinds = counted(count, "kind");
        draft.note(format!("{kinds} of relation merged into one network"));
    }
    Ok(nodes.into_names())
}

/// Whether it is Pathway Commons' extended SIF, which has one target a row and then attributes.
fn has_header(text: &str) -> bool {
    let names: Vec<String> = (rows(text).take(1).flat_map(|(_, cells)| cells.take(3)))
        .map(words::plain)
        .collect();
    names == ["participanta", "interactiontype", "participantb"]
}

/// Whether each row goes on after its first target, with scores or labels that are no nodes.
fn has_attributes(text: &str) -> bool {
    let sample: Vec<Vec<&str>> = (rows(text).take(SAMPLED_LINES))
        .map(|(_, cells)| cells.take(SAMPLED_LINES).collect())
        .collect();
    if sample.len() < 3 || sample.iter().any(|cells| cells.len() < 4) {
        return false;
    }
    let nodes: HashSet<&str> = sample
        .iter()
        .flat_map(|cells| [cells[0], cells[2]])
        .collect();
    let fourths: HashSet<&str> = sample.iter().map(|cells| cells[3]).collect();
    let are_scores =
        fourths.iter().all(|cell| is_number(cell)) && nodes.iter().all(|node| is_text(node));
    // Each source's targets would be on one row.
    let sources: HashSet<&str> = sample.iter().map(|cells| cells[0]).collect();
    fourths.is_disjoint(&nodes)
        && (are_scores || sources.len() < sample.len() || fourths.len() * 2 <= sample.len())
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
