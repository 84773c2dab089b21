//! Reads the rows of an edge list.

use std::mem::take;

use lrgraphon_analysis::table::Language;
use lrgraphon_analysis::table::draft::strays;
use lrgraphon_analysis::table::judge::{Layout, advise_neighbours};

use super::comments::{self, Preamble};
use super::nodes::{Nodes, Sizes};
use super::quick::Quick;
use super::removals::History;
use super::rows::{Row, SPACE};
use super::sample::{Sample, is_number, is_text, values};
use super::{weights, words};
use crate::draft::{Draft, Zeros};
use crate::error::{Result, counted, quoted, refuse};
use crate::number::{self, Value};
use crate::{Missing, Names, limits};

struct Reader<'s, 'a> {
    sample: &'s Sample<'a>,
    layout: &'s Layout<'a>,
    nodes: Nodes<'a>,
    /// Files that were joined end to end repeat their header.
    sure_header: Option<[&'s str; 2]>,
    /// Whether rows of any width are edges.
    lenient: bool,
    /// Whether a bare NA is no name, since the names are numbers or in quotes.
    na_is_missing: bool,
    /// Present if words for a missing value are no names, and true if the names are codes like NA.
    gaps_among_codes: Option<bool>,
    /// Whether a source has several rows, as in no adjacency list.
    sources_repeat: bool,
    /// Whether the rows are pairs to ask about, in which an empty name is just an unknown one.
    asks_pairs: bool,
    history: Option<History>,
    rows: usize,
    headers: usize,
    incomplete: usize,
}

/// `has_own_marks` says that a flag has set the marks of comments.
pub fn read<'a>(
    sample: &Sample<'a>,
    layout: &Layout<'a>,
    preamble: &Preamble,
    has_own_marks: bool,
    draft: &mut Draft,
) -> Result<Names> {
    if let Some(declared) = preamble.declared {
        limits::check_nodes(declared.nodes[0].max(declared.nodes[1]))
            .map_err(|fault| fault.at(declared.offset))?;
    }
    let mut ends = sample
        .rows
        .iter()
        .flat_map(|row| layout.ends.iter().filter_map(|&end| row.cells.get(end)));
    let options = draft.options;
    let among_codes = strays::are_codes(ends.clone().map(|cell| &*cell.text));
    draft.directions.are_arcs = preamble.are_arcs.or(draft.directions.are_arcs);
    let dynamic = preamble.dynamic && options.min_weight.is_none() && !options.pairs;
    let mut reader = Reader {
        sample,
        layout,
        nodes: Nodes::new(preamble.bipartite || draft.options.bipartite),
        sure_header: layout.sure_header(&sample.rows),
        lenient: preamble.konect || draft.options.columns.is_some(),
        na_is_missing: ends.all(|cell| cell.quoted || !is_text(&cell.text)),
        gaps_among_codes: (layout.allows_gaps || options.na != Missing::Error)
            .then_some(among_codes),
        sources_repeat: values(&sample.rows, &layout.ends[..1]).len() < sample.rows.len(),
        asks_pairs: options.pairs,
        history: dynamic.then(History::default),
        rows: 0,
        headers: 0,
        incomplete: 0,
    };
    let (mut rows, mut row) = (sample.table.clone(), Row::default());
    let first = sample.rows.first().map_or(0, |first| first.offset);
    let mut comments = 0;
    let plain = layout.ends == [0, 1]
        && options.min_weight.is_none()
        && !has_own_marks
        && options.na != Missing::Unobserved
        && !dynamic;
    let weight = layout
        .weight
        .filter(|_| !matches!(draft.zeros, Zeros::Kept));
    let quick = layout
        .width
        .checked_sub(2)
        .filter(|_| plain)
        .map(|extra| Quick {
            text: rows.text,
            delimiter: rows.delimiter,
            extra,
            weight: weight.and_then(|column| column.checked_sub(2)),
            has_weights: draft.has_weights,
        });
    while rows.next(&mut row)? {
        if row.offset <= first {
            rows.comments = 0;
        }
        if row.marked {
            comments::check_doubtful(&row, sample)?;
            comments += usize::from(row.offset > first);
        } else {
            reader
                .read_row(&mut row, draft)
                .map_err(|fault| fault.at(row.offset))?;
        }
        if let Some(quick) = quick.filter(|_| row.offset >= first) {
            reader
                .read_quickly(quick, &mut rows.offset, draft)
                .map_err(|fault| fault.at(rows.offset))?;
        }
    }
    for (count, noun, fate) in [
        (
            comments + rows.comments,
            "comment line",
            "among the edges skipped",
        ),
        (reader.headers, "repeat", "of the header skipped"),
        (
            reader.incomplete,
            "row",
            "without a source or target gave no edge",
        ),
    ] {
        if count > 0 {
            draft.note(format!("{} {fate}", counted(count, noun)));
        }
    }
    let sizes = preamble
        .sizes(reader.rows, draft)
        .or(layout.nodes.map(Sizes::Total))
        .unwrap_or(Sizes::Unknown);
    let names = reader.nodes.finish(sizes, draft);
    let names = names.map_err(|fault| match preamble.declared {
        Some(declared) => fault.at(declared.offset),
        None => fault,
    })?;
    if let Some(history) = reader.history {
        history.apply(preamble.are_arcs == Some(false), draft)?;
    }
    Ok(names)
}

impl<'a> Reader<'_, 'a> {
    /// Reads rows from `offset` on for as long as they are plain.
    fn read_quickly(
        &mut self,
        quick: Quick<'a>,
        offset: &mut usize,
        draft: &mut Draft,
    ) -> Result<()> {
        if self.nodes.are_numbers() {
            while let Some(([from, to], next)) = quick.numbers(*offset) {
                draft.push(from, to)?;
                (*offset, self.rows) = (next, self.rows + 1);
            }
            return Ok(());
        }
        while let Some((names, next)) = quick.names(*offset) {
            if self.sure_header == Some(names) || names.iter().any(|name| self.is_na(name)) {
                break;
            }
            self.nodes.link([names[0].into(), names[1].into()], draft)?;
            (*offset, self.rows) = (next, self.rows + 1);
        }
        Ok(())
    }

    #[inline]
    fn read_row(&mut self, row: &mut Row<'a>, draft: &mut Draft) -> Result<()> {
        let layout = self.layout;
        let [source, target] = layout.ends;
        if row.cells.len() != layout.width {
            self.split_at_spaces(row)?;
            self.check_width(row)?;
        }
        if self.sure_header == Some([row.get(source), row.get(target)]) {
            self.headers += 1;
            return Ok(());
        }
        self.rows += 1;
        if self.is_missing(row, source) || self.is_missing(row, target) {
            return self.read_incomplete(row, draft);
        }
        let weight = layout
            .weight
            .and_then(|column| weights::read(row, column, draft));
        let is_unobserved = self.history.is_none() && draft.is_unobserved(weight);
        let kept = is_unobserved || draft.keeps_edge(weight)?;
        if let Some(history) = self.history.as_mut().filter(|_| kept) {
            history.record(row)?;
        }
        let ends = [
            take(&mut row.cells[source].text),
            take(&mut row.cells[target].text),
        ];
        if is_unobserved {
            return self.nodes.link_unobserved(ends, draft);
        }
        if kept {
            return self.nodes.link(ends, draft);
        }
        ends.iter()
            .enumerate()
            .try_for_each(|(side, name)| self.nodes.declare(name, side, draft))
    }

    #[inline]
    fn is_missing(&self, row: &Row, column: usize) -> bool {
        row.cells
            .get(column)
            .is_none_or(|cell| match cell.text.as_bytes() {
                [] => !self.asks_pairs,

                [b'#', ..] => number::is_spreadsheet_error(&cell.text),
                _ => !cell.quoted && self.is_na(&cell.text),
            })
    }

    #[inline]
    fn is_na(&self, text: &str) -> bool {
        let is_gap = |among_codes| strays::is_gap(text, among_codes);
        self.gaps_among_codes.is_some_and(is_gap)
            || (self.na_is_missing
                && !text.starts_with(|c: char| c.is_ascii_digit())
                && number::value(text) == Value::Missing)
    }

    #[cold]
    fn read_incomplete(&mut self, row: &Row, draft: &mut Draft) -> Result<()> {
        let [source, target] = self.layout.ends;
        if row.filled().next().is_some_and(words::is_total) && row.filled().skip(1).all(is_number) {
            self.rows -= 1;
            draft.note_once("a row of totals was skipped");
            return Ok(());
        }
        let is_first = self.rows == 1 && self.layout.header.is_none();
        let skip = if is_first {
            "--skip passes lines above the table; "
        } else {
            ""
        };
        if row.cells.len() <= source.max(target) {
            let line = self.sample.table.text[row.offset..]
                .lines()
                .next()
                .unwrap_or("");
            let advice = match row.cells.len() {
                1 if self.sample.rows.iter().all(|row| row.width() == 1) => {
                    "--delimiter says what separates them".into()
                }
                1 => format!(
                    "--delimiter says what separates them; {}",
                    self.list_advice()
                ),
                _ => "--columns says where they are".into(),
            };
            refuse!(
                "expected a source and a target, but found {}; {skip}{advice}",
                quoted(line.trim())
            );
        }
        if draft.options.na == Missing::Error && !self.layout.allows_gaps {
            let end = if self.is_missing(row, source) {
                "source"
            } else {
                "target"
            };
            refuse!(
                "the row's {end} is missing; {skip}--na zero reads such a row as no edge and keeps its other node"
            );
        }
        self.incomplete += 1;
        for (side, end) in [source, target].into_iter().enumerate() {
            if !self.is_missing(row, end) {
                self.nodes.declare(row.get(end), side, draft)?;
            }
        }
        Ok(())
    }

    /// Lists of numbers that were edited by hand have a space here and there for a tab.
    fn split_at_spaces(&self, row: &mut Row<'a>) -> Result<()> {
        let table = &self.sample.table;
        let mut words = row.get(0).split_ascii_whitespace();
        if table.delimiter == b'\t' && words.clone().count() > 1 && words.all(is_number) {
            table.split_at(SPACE).from(row.offset).next(row)?;
        }
        Ok(())
    }

    /// A row of another width may hold a name that was split, or a list of neighbours.
    fn check_width(&self, row: &Row) -> Result<()> {
        let (found, expected) = (row.width(), self.layout.width);
        let first = self.sample.rows.first().unwrap_or(row);
        let (longer, shorter) = if found > first.width() {
            (row, first)
        } else {
            (first, row)
        };
        let extra = longer.get(2);
        let harmless = if self.layout.header.is_some() {
            // Between spaces, a cell that is left out shifts those after it.
            let placed = self.sample.table.delimiter != SPACE || self.layout.ends == [0, 1];
            found == expected || (found < expected && placed)
        } else {
            let is_weight =
                is_number(extra) && (self.sources_repeat || number::count(extra).is_none());
            let same_kind = if shorter.width() == 2 {
                longer.width() == 3
            } else {
                is_number(shorter.get(2))
            };
            found == first.width() || (is_weight && same_kind)
        };
        if self.lenient || harmless || found < 2 || extra.starts_with('{') {
            return Ok(());
        }
        let inside = if self.sample.table.delimiter == SPACE {
            "a space"
        } else {
            "the delimiter"
        };
        refuse!(
            "the row has {} where the first has {expected}; put quotes around a name that holds {inside}, or give --columns {},{} if the other cells are no nodes; {}",
            counted(found, "cell"),
            self.layout.ends[0] + 1,
            self.layout.ends[1] + 1,
            self.list_advice()
        )
    }

    fn list_advice(&self) -> String {
        advise_neighbours(
            self.sample.as_table(),
            self.layout.header.is_some(),
            Language::Command,
        )
    }
}
