//! What the comments above a table declare, and whether `#word` starts a comment or a name.

use super::nodes::Sizes;
use super::rows::{Marked, Row, Rows, SPACE};
use super::sample::{Sample, is_number, values};
use super::words;
use crate::draft::Draft;
use crate::error::{Fault, Result, quoted};
use crate::lines::{Lines, next_line};
use crate::{Format, ReadOptions, number};

/// The sizes that a KONECT or SNAP file declares.
#[derive(Clone, Copy)]
pub struct Declared {
    pub edges: Option<usize>,
    /// The nodes among the sources and among the targets, which are the same unless bipartite.
    pub nodes: [usize; 2],
    pub offset: usize,
}

#[derive(Default)]
pub struct Preamble {
    pub start: usize,
    /// From a spreadsheet's `sep=;` line.
    pub delimiter: Option<u8>,
    pub konect: bool,
    pub bipartite: bool,
    pub are_arcs: Option<bool>,
    /// Whether rows remove edges as well as add them.
    pub dynamic: bool,
    pub declared: Option<Declared>,
    has_comments: bool,
    /// NetworkX stamps its adjacency lists with the time.
    stamped: bool,
}

impl Preamble {
    pub fn read(text: &str, start: usize, options: &ReadOptions) -> Self {
        let mut preamble = Self {
            start,
            ..Self::default()
        };
        let first = text[start..next_line(text, start)].trim_end_matches(['\r', '\n']);
        if let [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', mark] =
            first.trim_matches('"').as_bytes()
        {
            preamble.delimiter = Some(*mark);
            preamble.start = next_line(text, start);
        }
        if options.comment.as_deref() == Some("none") {
            return preamble;
        }
        for (offset, line) in
            Lines::new(text, preamble.start).take_while(|(_, line)| line.starts_with(['#', '%']))
        {
            let inside = line.trim_start_matches(['#', '%']);
            preamble.has_comments = true;
            preamble.read_comment(line, inside, offset);
        }
        preamble
    }

    fn read_comment(&mut self, line: &str, inside: &str, offset: usize) {
        let words = inside
            .split([' ', '\t', ',', ';', ':'])
            .filter(|word| !word.is_empty());
        let words: Vec<String> = words.take(5).map(str::to_ascii_lowercase).collect();
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let counts: Option<Vec<usize>> = words.iter().map(|word| number::count(word)).collect();
        let mut declare = |edges, nodes| {
            self.declared.get_or_insert(Declared {
                edges,
                nodes,
                offset,
            });
        };
        match (&words[..], counts.as_deref()) {
            (&[kind @ ("sym" | "asym" | "bip"), ..], _) if line.starts_with('%') => {
                self.konect = true;
                self.bipartite = kind == "bip";
                self.are_arcs = (!self.bipartite).then_some(kind != "sym");
                self.dynamic = words.get(1) == Some(&"dynamic");
            }
            (_, Some(&[edges, left, right])) if self.konect => declare(Some(edges), [left, right]),
            (_, Some(&[edges, nodes])) if self.konect && !self.bipartite => {
                declare(Some(edges), [nodes; 2])
            }
            (&["nodes", nodes] | &["nodes", nodes, "edges", _], _) => {
                if let Some(nodes) = number::count(nodes) {
                    declare(
                        words.get(3).and_then(|edges| number::count(edges)),
                        [nodes; 2],
                    );
                }
            }
            (&["gmt", _, _, _, _], _) => self.stamped = true,
            _ => {}
        }
    }

    /// The nodes that the file declares, unless its `rows` show that it is only a part.
    pub fn sizes(&self, rows: usize, draft: &mut Draft) -> Option<Sizes> {
        let declared = self.declared?;
        let agrees = (declared.edges).is_none_or(|edges| draft.check_listed(edges, rows));
        match declared.nodes {
            sides if self.bipartite => Some(Sizes::Sides(sides)),
            _ if !agrees && !self.konect => None,
            [sources, targets] => Some(Sizes::Total(sources.max(targets))),
        }
    }

    pub fn format(&self) -> Option<Format> {
        let listed = self.konect
            || self
                .declared
                .is_some_and(|declared| declared.edges.is_some());
        listed
            .then_some(Format::EdgeList)
            .or(self.stamped.then_some(Format::AdjacencyList))
    }
}

/// Settles what lines that start like `#word` are, where the sample shows it.
pub fn settle<'a>(mut rows: Rows<'a>, preamble: &Preamble) -> Result<Rows<'a>> {
    if rows.marked != Marked::Doubtful {
        return Ok(rows);
    }
    let sample = Sample::take(rows.clone())?;
    let (plain, marked) = (&sample.rows, &sample.marked);
    let starts = values(marked, &[0]);
    let is_name =
        |text: &str| text.len() > 1 && rows.is_marked(text) && !number::is_spreadsheet_error(text);
    let marked_target =
        |row: &Row| is_name(row.get(1)) || row.texts().skip(1).any(|text| starts.contains(text));
    let nothing_else = plain.len() < 2
        && marked.len() > plain.len()
        && marked
            .iter()
            .all(|row| row.width() > 1 && row.width() == marked[0].width());
    let numbered = plain.last().is_some_and(|row| is_number(row.get(0)));
    let above_header = |row: &Row| {
        plain.first().is_some_and(|first| row.offset < first.offset)
            && words::named_ends(&plain[0]).is_some()
    };
    let header = plain
        .first()
        .is_some_and(|first| words::named_ends(first).is_some());
    // CSV has no comments, and R and pandas read such rows as names.
    let plain_csv = header && rows.delimiter != SPACE && !preamble.has_comments;
    rows.marked = if plain.iter().chain(marked).any(marked_target) || (nothing_else && !numbered) {
        Marked::Name
    } else if numbered || preamble.stamped {
        Marked::Comment
    } else if plain_csv
        && marked
            .iter()
            .all(|row| !above_header(row) && row.cells.len() == plain[0].cells.len())
    {
        Marked::Name
    } else {
        Marked::Doubtful
    };
    Ok(rows)
}

/// Refuses a marked row that would pass for one of the table's edges.
pub fn check_doubtful(row: &Row, sample: &Sample) -> Result<()> {
    let alike = sample
        .rows
        .last()
        .is_some_and(|last| last.cells.len() == row.cells.len());
    let linked = || {
        sample
            .rows
            .iter()
            .any(|other| other.texts().take(2).any(|name| name == row.get(1)))
    };
    if alike
        && (sample.table.delimiter != SPACE || linked())
        && !words::is_pair(row.get(0), row.get(1))
    {
        return Err(doubt(row));
    }
    Ok(())
}

/// In lists of neighbours, any marked row of several cells would pass for one.
pub fn check_lists(rows: &Rows) -> Result<()> {
    let (mut rows, mut row) = (rows.clone(), Row::default());
    let may_be_marked = rows.marked == Marked::Doubtful && rows.text.contains(['#', '%']);
    while may_be_marked && rows.next(&mut row)? {
        if row.marked && row.width() > 1 {
            return Err(doubt(&row));
        }
    }
    Ok(())
}

fn doubt(row: &Row) -> Fault {
    let mark = row.get(0).chars().next().unwrap_or('#');
    let name = quoted(row.get(0));
    Fault::new(format!(
        "{name} may start a comment or be a name; give --comment '{mark}' or --comment none"
    ))
    .at(row.offset)
}
