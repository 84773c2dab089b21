//! UCINET's DL files: matrices, edge lists and node lists, of one mode or two.

mod header;

use super::market::cell_name;
use crate::declared::distinct_names;
use crate::draft::Draft;
use crate::error::{Result, quoted, refuse};
use crate::interner::Interner;
use crate::lines::Lines;
use crate::{Names, memory, number, padding, sides};
use header::{HEADER_MARKS, Header, Layout, words};

struct Data<'a> {
    header: Header<'a>,
    /// The labels of the rows, and those of the columns if they are other nodes.
    labels: [Labels; 2],
    /// Whether the header lists the labels.
    is_declared: bool,
}

#[derive(Default)]
struct Labels {
    written: Interner,
    /// Each label in capitals, to which UCINET turns them all, and the first node that has it.
    capitals: Interner,
    nodes: Vec<u32>,
}

impl Labels {
    fn add(&mut self, label: &str) -> Result<u32> {
        let node = self.written.intern(label)?;
        if self.capitals.intern(&label.to_uppercase())? as usize == self.nodes.len() {
            memory::push(&mut self.nodes, node)?;
        }
        Ok(node)
    }

    /// Makes one node of the labels that differ in case alone, if there are more than `size`.
    fn fold_case(&mut self, size: usize, ends: &mut [&mut Vec<u32>]) -> Result<()> {
        let written = self.written.names();
        if written.len() <= size {
            return Ok(());
        }
        let place = |label: &str| self.capitals.find(&label.to_uppercase()).unwrap_or(0);
        let places = memory::collect(written.iter().map(place))?;
        for node in ends.iter_mut().flat_map(|ends| ends.iter_mut()) {
            *node = places.get(*node as usize).copied().unwrap_or(*node);
        }
        let mut first = Interner::default();
        for &node in &self.nodes {
            first.intern(written.get(node as usize))?;
        }
        self.written = first;
        Ok(())
    }

    fn find_in_any_case(&self, label: &str) -> Option<u32> {
        Some(self.nodes[self.capitals.find(&label.to_uppercase())? as usize])
    }
}

pub fn fits(text: &str) -> bool {
    let mut words = words(text, 0, HEADER_MARKS).map(|(_, word)| word.to_ascii_lowercase());
    words.next().as_deref() == Some("dl")
        && (words.next()).is_some_and(|word| ["n", "nr", "nc", "nm", "format"].contains(&&*word))
        && text.contains(['=', ':'])
}

pub fn read(text: &str, draft: &mut Draft) -> Result<Names> {
    let mut header = Header::read(text)?;
    let [rows, columns] = header.sizes;
    if rows == 0 || columns == 0 {
        refuse!("the UCINET DL file does not give its size, as n or as nr and nc");
    }
    let [row_labels, column_labels] = &header.labels;
    let differ = !row_labels.is_empty() && !column_labels.is_empty() && row_labels != column_labels;
    header.two_mode |=
        differ || opens_with_new_row(text, &header) || rows != columns || draft.options.bipartite;
    let is_half = matches!(header.layout, Layout::UpperHalf | Layout::LowerHalf);
    if header.two_mode && is_half {
        refuse!("half of a matrix cannot describe a network of two modes");
    }
    draft.directions.are_arcs = is_half.then_some(false);
    let mut data = Data {
        is_declared: header.labels.iter().any(|labels| !labels.is_empty()),
        header,
        labels: Default::default(),
    };
    data.take_labels(draft)?;
    match data.header.layout {
        Layout::FullMatrix | Layout::UpperHalf | Layout::LowerHalf => {
            data.read_matrices(text, draft)?;
        }
        _ => data.read_lists(text, draft)?,
    }
    if let count @ 2.. = data.header.matrices {
        draft.warn(format!(
            "the file's {count} relations were merged into one network"
        ));
    }
    let [mut left, mut right] = data.labels;
    if !data.header.two_mode {
        left.fold_case(rows, &mut [&mut draft.from, &mut draft.to])?;
        draft.check_declared(rows)?;
        return names(left, rows, draft);
    }
    draft.check_declared(rows + columns)?;
    left.fold_case(rows, &mut [&mut draft.from])?;
    right.fold_case(columns, &mut [&mut draft.to])?;
    let (left, right) = (names(left, rows, draft)?, names(right, columns, draft)?);
    sides::join(&left, &right, draft)
}

/// Whether a matrix has embedded labels, and that of its first row is not among the columns'.
fn opens_with_new_row(text: &str, header: &Header) -> bool {
    let labels = || words(text, header.end, &[',']).map(|(_, word)| word);
    let columns = header.sizes[1];
    header.layout == Layout::FullMatrix
        && header.embedded == [true; 2]
        && (labels().nth(columns)).is_some_and(|row| {
            labels()
                .take(columns)
                .all(|column| !column.eq_ignore_ascii_case(row))
        })
}

fn names(labels: Labels, size: usize, draft: &mut Draft) -> Result<Names> {
    let mut names = labels.written.into_names();
    if names.is_empty() {
        return Names::numbered(size);
    }
    padding::pad(&mut names, size, draft)?;
    Ok(names)
}

impl Data<'_> {
    fn labels(&mut self, side: usize) -> &mut Labels {
        &mut self.labels[side * usize::from(self.header.two_mode)]
    }

    fn take_labels(&mut self, draft: &mut Draft) -> Result<()> {
        for side in 0..2 {
            let (given, size) = (
                std::mem::take(&mut self.header.labels[side]),
                self.header.sizes[side],
            );
            if given.len() > size {
                refuse!(
                    "the file has {} labels for {size} nodes; put quotes around a label that holds a space",
                    given.len()
                );
            }
            if self.labels(side).nodes.is_empty() {
                for label in distinct_names(given.iter().zip(1..), draft)?.iter() {
                    self.labels(side).add(label)?;
                }
            }
        }
        Ok(())
    }

    /// The row (side 0) or column (side 1) that a word of the data names.
    fn node(&mut self, side: usize, word: &str) -> Result<u32> {
        let size = self.header.sizes[side];
        let (embedded, is_declared) = (self.header.embedded[side], self.is_declared);
        let labels = self.labels(side);
        let known = labels.written.find(word);
        if !embedded {
            return number::node(word, size).or_else(|fault| known.ok_or(fault));
        }
        // Other programs tell labels apart by case, so it is ignored only once all are known.
        if labels.written.names().len() < size {
            return known.map_or_else(|| labels.add(word), Ok);
        }
        match known.or_else(|| labels.find_in_any_case(word)) {
            Some(node) => Ok(node),
            None if labels.nodes.len() < size && !is_declared => labels.add(word),
            None => refuse!(
                "{} is one label more than the {size} that the file declares",
                quoted(word)
            ),
        }
    }

    fn read_lists(&mut self, text: &str, draft: &mut Draft) -> Result<()> {
        let mut row = 0;
        for (offset, line) in Lines::new(text, self.header.end) {
            // A lone mark ends each of several matrices.
            row = if matches!(line, "!" | "|") {
                0
            } else {
                row + 1
            };
            if row > 0 {
                self.read_line(line, row, draft)
                    .map_err(|fault| fault.at(offset))?;
            }
        }
        Ok(())
    }

    fn read_line(&mut self, line: &str, row: usize, draft: &mut Draft) -> Result<()> {
        let mut words = words(line, 0, &[',']).map(|(_, word)| word);
        let first = words.next().unwrap_or("");
        let from = match self.header.layout {
            Layout::CountedList => number::node(&row.to_string(), self.header.sizes[0])?,
            _ => self.node(0, first)?,
        };
        while let Some(word) = words.next() {
            let to = self.node(1, word)?;
            if self.header.layout != Layout::EdgeList {
                draft.add(from, to, None)?;
                continue;
            }
            return match words.next() {
                Some(value) => draft.add_cell(from, to, value, || "the value".into()),
                None => draft.add(from, to, None),
            };
        }
        Ok(())
    }

    fn read_matrices(&mut self, text: &str, draft: &mut Draft) -> Result<()> {
        let mut words = words(text, self.header.end, &[',']).filter(|(_, word)| *word != "!");
        let mut offset = self.header.end;
        let mut next = || {
            let Some((at, word)) = words.next() else {
                refuse!("the matrix ends early; the file may be cut short");
            };
            offset = at;
            Ok(word)
        };
        // Only a matrix without cells could be read again and again from no text.
        (0..self.header.matrices.min(text.len()))
            .try_for_each(|_| self.read_matrix(&mut next, draft))
            .map_err(|fault| fault.at(offset))?;
        if let Some((offset, _)) = words.next() {
            let [rows, columns] = self.header.sizes;
            refuse!(at offset, "there are more values than a {rows} by {columns} matrix holds");
        }
        Ok(())
    }

    fn read_matrix<'t>(
        &mut self,
        next: &mut impl FnMut() -> Result<&'t str>,
        draft: &mut Draft,
    ) -> Result<()> {
        let [rows, columns] = self.header.sizes.map(|size| size as u32);
        let mut places = Vec::new();
        while self.header.embedded[1] && places.len() < columns as usize {
            memory::push(&mut places, self.node(1, next()?)?)?;
        }
        for row in 0..rows {
            let from = if self.header.embedded[0] {
                self.node(0, next()?)?
            } else {
                row
            };
            let stored = match self.header.layout {
                Layout::UpperHalf => row..columns,
                Layout::LowerHalf => 0..columns.min(row + 1),
                _ => 0..columns,
            };
            for column in stored.filter(|&column| column != row || !self.header.no_diagonal) {
                let (to, value) = (*places.get(column as usize).unwrap_or(&column), next()?);
                if self.header.two_mode || from != to || number::is_given(value) {
                    draft.add_cell(from, to, value, || cell_name(row, column))?;
                }
            }
        }
        Ok(())
    }
}
