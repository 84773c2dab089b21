//! `--node-table`: a table with a row for each node, which adds those that are in no edge.
//!
//! The network's own names settle the layout: the delimiter and the column are those that find
//! the most of them.

use std::borrow::Cow;

use super::nodes::canonical;
use super::rewrite::{UNIT, with_unit_separators};
use super::rows::{Marked, Row, Rows, SPACE};
use super::sample::{is_number, is_text};
use super::{header, words};
use crate::draft::Draft;
use crate::error::{Result, counted, quoted, refuse};
use crate::guard::unguarded;
use crate::interner::Interner;
use crate::{Names, ReadOptions, memory, number, sides};

/// The names are looked for in this many of the first columns.
const SEARCHED_COLUMNS: usize = 32;

struct NodeTable<'a> {
    /// Starts at the header, if there is one.
    rows: Rows<'a>,
    /// The column of names.
    key: usize,
    /// How many of the network's nodes it holds.
    found: usize,
}

pub fn add_nodes(
    text: &str,
    options: &ReadOptions,
    names: &mut Names,
    draft: &mut Draft,
) -> Result<()> {
    with_table(
        text,
        options,
        Index::new(names)?,
        draft,
        |table, index, draft| table.add(index, names, draft),
    )
}

/// Each node's cell in the `column` of this name or position, empty if the table lacks the node.
pub fn node_column(
    text: &str,
    options: &ReadOptions,
    column: &str,
    names: &Names,
    draft: &mut Draft,
) -> Result<Names> {
    with_table(
        text,
        options,
        Index::new(names)?,
        draft,
        |table, index, draft| table.column(column, index, names, draft),
    )
}

/// Finds the table's layout, and hands it to `work`.
fn with_table<T>(
    text: &str,
    options: &ReadOptions,
    mut index: Index,
    draft: &mut Draft,
    work: impl FnOnce(NodeTable, &mut Index, &mut Draft) -> Result<T>,
) -> Result<T> {
    let asked = options.delimiter.as_deref();
    let rewritten = asked
        .map(|marks| with_unit_separators(text, marks))
        .transpose()?;
    let trials = [b',', b'\t', b';', b'|', SPACE, UNIT].map(|delimiter| (text, delimiter));
    let mut table: Option<NodeTable> = None;
    for (text, delimiter) in rewritten
        .as_deref()
        .map(|text| (text, UNIT))
        .into_iter()
        .chain(trials)
    {
        if table.as_ref().is_none_or(|best| best.found < index.given) {
            let trial = NodeTable::split(text, delimiter, &index);
            let merit = |table: &Option<NodeTable>| table.as_ref().map(|table| table.found);
            if merit(&trial) > merit(&table) {
                table = trial;
            }
        }
    }
    let Some(table) = table.filter(|table| table.found > 0 || index.given == 0) else {
        let example = index
            .names
            .names()
            .iter()
            .next()
            .map(quoted)
            .unwrap_or_default();
        refuse!("no column of the node table holds the network's nodes, such as {example}");
    };
    let text = table.rows.text;
    work(table, &mut index, draft).map_err(|fault| fault.on_line_of(text))
}

impl<'a> NodeTable<'a> {
    fn split(text: &'a str, delimiter: u8, index: &Index) -> Option<Self> {
        let mut rows = Rows::new(text, 0, None).split_at(delimiter);
        rows.marked = Marked::Name;
        let (mut scan, mut row) = (rows.clone(), Row::default());
        // For each node, a bit for each column that holds it.
        let mut holders = memory::filled(0_u32, index.known).ok()?;
        let mut first = Row::default();
        while scan.next(&mut row).ok()? {
            for (column, cell) in row.texts().take(SEARCHED_COLUMNS).enumerate() {
                if let Some(node) = index.find(cell) {
                    holders[node as usize] |= 1 << column;
                }
            }
            // A line of one cell above wider ones is a title.
            let after_title =
                first.width() == 1 && row.width() > 1 && index.find(first.get(0)).is_none();
            if first.cells.is_empty() || after_title {
                (rows.offset, first) = (row.offset, row.clone());
            }
        }
        let found = |column: usize| {
            holders
                .iter()
                .filter(|&&bits| bits >> column & 1 == 1)
                .count()
        };
        let merit = |&column: &usize| (found(column), words::is_key(first.get(column)));
        let key = (0..first.width().min(SEARCHED_COLUMNS))
            .rev()
            .max_by_key(merit)?;
        Some(Self {
            rows,
            key,
            found: found(key),
        })
    }

    fn add(mut self, index: &mut Index, names: &mut Names, draft: &mut Draft) -> Result<()> {
        let mut row = Row::default();
        let mut column = (self.key + 1).to_string();
        if self.has_header(index, draft)? {
            self.rows.next(&mut row)?;
            column = quoted(row.get(self.key));
        }
        let mut listed = memory::filled(false, index.known)?;
        let side_column = self.side_column(index, &draft.sides)?;
        while self.rows.next(&mut row)? {
            let name = row.get(self.key);
            if name.is_empty() {
                refuse!(at row.offset, "the row has no node in the column {column}");
            }
            let name = index.spelling(name);
            let node = index
                .names
                .intern(&canonical(&name))
                .map_err(|fault| fault.at(row.offset))?;
            match listed.get_mut(node as usize) {
                Some(listed) => *listed = true,
                None if node as usize == index.known + names.len() - index.given => {
                    names.push(&name)?;
                    if let Some((column, words)) = &side_column {
                        let side =
                            (0..2).find(|&side| words[usize::from(side)] == row.get(*column));
                        memory::push(&mut draft.sides, side.unwrap_or(sides::UNKNOWN))?;
                    }
                }
                None => {}
            }
        }
        let added = counted(names.len() - index.given, "node");
        draft.note(format!(
            "{added} without edges added from the node table's column {column}"
        ));
        if let Some(node) = listed.iter().position(|&listed| !listed) {
            let absent = counted(index.known - self.found, "node");
            let example = quoted(index.names.names().get(node));
            draft.warn(format!(
                "the node table lacks {absent} of the network, such as {example}; they were kept"
            ));
        }
        Ok(())
    }

    fn column(
        mut self,
        wanted: &str,
        index: &Index,
        names: &Names,
        draft: &mut Draft,
    ) -> Result<Names> {
        let (has_header, mut row) = (self.has_header(index, draft)?, Row::default());
        self.rows.clone().next(&mut row)?;
        let titles = || row.texts().filter(|_| has_header);
        let named = titles().position(|title| title == wanted);
        let named = named.or(titles().position(|title| title.eq_ignore_ascii_case(wanted)));
        let placed = wanted
            .parse::<usize>()
            .ok()
            .filter(|place| (1..=row.width()).contains(place));
        let Some(column) = named.or(placed.map(|place| place - 1)) else {
            let known = match has_header {
                true => titles()
                    .take(SEARCHED_COLUMNS)
                    .map(quoted)
                    .collect::<Vec<_>>()
                    .join(", "),
                false => format!("no header, and {}", counted(row.width(), "column")),
            };
            refuse!(
                "the node table has no column {}; it has {known}",
                quoted(wanted)
            );
        };
        let (mut cells, mut places) = (Names::default(), memory::filled(None, index.known)?);
        while self.rows.next(&mut row)? {
            if let Some(node) = index.find(row.get(self.key)) {
                places[node as usize] = Some(cells.len());
                cells.push(row.get(column))?;
            }
        }
        let mut by_node = Names::default();
        for name in names.iter() {
            let place = index.find(name).and_then(|node| places[node as usize]);
            by_node.push(place.map_or("", |place| cells.get(place)))?;
        }
        Ok(by_node)
    }

    /// The first column that has one word for all known nodes of each side, and the two words.
    fn side_column(&self, index: &Index, sides: &[u8]) -> Result<Option<(usize, [String; 2])>> {
        let (mut rows, mut row) = (self.rows.clone(), Row::default());
        let mut columns = vec![Some([None::<String>, None]); SEARCHED_COLUMNS];
        while !sides.is_empty() && rows.next(&mut row)? {
            let side = (index.find(row.get(self.key))).map(|node| sides[node as usize]);
            let Some(side) = side.filter(|&side| side != sides::UNKNOWN) else {
                continue;
            };
            for (column, words) in columns.iter_mut().enumerate() {
                words.take_if(|words| {
                    let word =
                        words[usize::from(side)].get_or_insert_with(|| row.get(column).into());
                    word != row.get(column) || column == self.key
                });
            }
        }
        Ok((0..).zip(columns).find_map(|(column, words)| match words? {
            [Some(first), Some(second)] if first != second => Some((column, [first, second])),
            _ => None,
        }))
    }

    /// Whether the first row is a header. Warns if it may be a node without edges.
    fn has_header(&self, index: &Index, draft: &mut Draft) -> Result<bool> {
        const SAMPLED_ROWS: usize = 100;
        let (mut rows, mut sample, mut row) = (self.rows.clone(), Vec::new(), Row::default());
        while sample.len() < SAMPLED_ROWS && rows.next(&mut row)? {
            sample.push(row.clone());
        }
        let [first, body @ ..] = &sample[..] else {
            return Ok(false);
        };
        let name = first.get(self.key);
        if index.find(name).is_some() || is_number(name) {
            return Ok(false);
        }
        let below = |column: usize| body.iter().map(move |row| row.get(column));
        let cells = || first.texts().take(SEARCHED_COLUMNS).enumerate();
        let heads_numbers = |(column, text)| {
            is_text(text)
                && below(column).all(|cell| !is_text(cell))
                && below(column).any(is_number)
        };
        if name.is_empty()
            || words::is_key(name)
            || words::is_noun(name)
            || cells().any(heads_numbers)
        {
            return Ok(true);
        }
        let is_value = |(column, text)| is_number(text) || below(column).any(|cell| cell == text);
        if cells().any(is_value) || below(self.key).any(|other| header::are_alike(name, other)) {
            return Ok(false);
        }
        let is_header = first.width() > 1;
        draft.warn(format!(
            "the node table's first row, with {}, was read as {}; a header that calls the column \"id\" settles it",
            quoted(name),
            if is_header { "its header" } else { "a node" }
        ));
        Ok(is_header)
    }
}

/// The network's names, under the spellings that an edge list takes for the same.
struct Index {
    names: Interner,
    /// How many nodes the network has, and how many of their names differ here.
    given: usize,
    known: usize,
    numbered: bool,
}

impl Index {
    fn new(given: &Names) -> Result<Self> {
        let mut names = Interner::default();
        for name in given.iter() {
            names.intern(&canonical(name))?;
        }
        Ok(Self {
            known: names.names().len(),
            names,
            given: given.len(),
            numbered: given
                .iter()
                .all(|name| number::plain_integer(name).is_some()),
        })
    }

    fn spelling<'t>(&self, name: &'t str) -> Cow<'t, str> {
        let is_known = || self.names.find(&canonical(name)).is_some();
        let name = unguarded(name).filter(|_| !is_known()).unwrap_or(name);
        let whole = number::whole_number(name).filter(|_| self.numbered);
        whole.map_or(name.into(), |number| number.to_string().into())
    }

    fn find(&self, name: &str) -> Option<u32> {
        self.names.find(&canonical(&self.spelling(name)))
    }
}
