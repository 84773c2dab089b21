//! Pajek networks (.net), and the first network of a project (.paj).

use std::borrow::Cow;

use super::market::cell_name;
use crate::declared::{distinct_names, note_other_graphs};
use crate::draft::Draft;
use crate::entities::unescape;
use crate::error::{Result, quoted, refuse};
use crate::lines::{Lines, first_word};
use crate::{Names, limits, memory, number, sides};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    /// A title, or a project's partition or vector.
    Ignored,
    Vertices,
    Pairs,
    Lists,
    Matrix {
        cells_read: u64,
    },
}

struct Pajek<'a> {
    size: usize,
    /// The size of the first side of a two-mode network, else 0.
    first_mode: usize,
    /// The number of the first vertex: 1, or 0 where the vertex list starts there.
    base: usize,
    labels: Vec<(u32, Cow<'a, str>)>,
    section: Section,
}

pub fn starts_network(line: &str) -> bool {
    let (word, rest) = keyword(line);
    let size = rest.split_ascii_whitespace().next().and_then(number::count);
    line.starts_with('*') && (word == "network" || (word == "vertices" && size.is_some()))
}

fn keyword(line: &str) -> (String, &str) {
    let line = line.trim_start_matches(['*', ' ']);
    let (word, rest) = line.split_at(
        line.find(|c: char| !c.is_ascii_alphabetic())
            .unwrap_or(line.len()),
    );
    (word.to_ascii_lowercase(), rest)
}

pub fn read(text: &str, draft: &mut Draft) -> Result<Names> {
    let mut network: Option<Pajek> = None;
    let (mut networks, mut relations, mut in_other_object) = (0, 0, false);
    let (mut size_offset, mut has_links) = (0, false);
    for (offset, line) in Lines::new(text, 0).filter(|(_, line)| !line.starts_with(['%', '#'])) {
        if !line.starts_with('*') {
            if let Some(network) = &mut network {
                network
                    .read_line(line, draft)
                    .map_err(|fault| fault.at(offset))?;
            }
            continue;
        }
        let (word, rest) = keyword(line);
        let section = match word.as_str() {
            "network" | "partition" | "vector" | "permutation" | "cluster" | "hierarchy" => {
                in_other_object = word != "network";
                Section::Ignored
            }
            _ if in_other_object => Section::Ignored,
            "vertices" => {
                networks += 1;
                if networks == 1 {
                    network = Some(Pajek::new(rest).map_err(|fault| fault.at(offset))?);
                    size_offset = offset;
                }
                Section::Vertices
            }
            "arcs" | "edges" => Section::Pairs,
            "arcslist" | "edgeslist" => Section::Lists,
            "matrix" => Section::Matrix { cells_read: 0 },
            "description" | "end" => Section::Ignored,
            _ => refuse!(at offset, "{} is not a Pajek section that can be read", quoted(line)),
        };
        match &mut network {
            Some(network) => {
                network.end_section(offset)?;
                network.section = if networks == 1 {
                    section
                } else {
                    Section::Ignored
                };
                let is_listed = matches!(section, Section::Pairs | Section::Lists);
                draft.state_direction(is_listed.then(|| word.starts_with("arcs")))?;
                has_links |= !matches!(network.section, Section::Ignored | Section::Vertices);
                relations += usize::from(networks == 1 && rest.trim_start().starts_with(':'));
            }
            None if section == Section::Ignored => {}
            None => refuse!(at offset, "{} comes before *Vertices", quoted(line)),
        }
    }
    let Some(network) = network else {
        refuse!("the *Vertices line of a Pajek network is missing");
    };
    network.end_section(text.len() - 1)?;
    note_other_graphs(networks, draft);
    if !has_links {
        draft.note("the file has no *Edges, *Arcs or *Matrix section; it may be cut short");
    }
    if relations > 1 {
        draft.note("the file's relations were merged into one network");
    }
    network.names(draft).map_err(|fault| fault.at(size_offset))
}

impl<'a> Pajek<'a> {
    fn new(sizes: &str) -> Result<Self> {
        let mut words = sizes.split_ascii_whitespace().map(number::count);
        let Some(size) = words.next().flatten() else {
            refuse!("*Vertices is not followed by the number of vertices");
        };
        limits::check_nodes(size)?;
        let first_mode = words.next().flatten().unwrap_or(0);
        if first_mode > size {
            refuse!("a side of {first_mode} vertices is larger than the whole network of {size}");
        }
        Ok(Self {
            size,
            first_mode,
            base: 1,
            labels: Vec::new(),
            section: Section::Ignored,
        })
    }

    fn read_line(&mut self, line: &'a str, draft: &mut Draft) -> Result<()> {
        let mut words = line.split_ascii_whitespace();
        match self.section {
            Section::Ignored => {}
            Section::Vertices => {
                let (id, rest) = first_word(line);
                if id == "0" && self.labels.is_empty() {
                    self.base = 0;
                }
                let vertex = self.vertex(id)?;
                memory::push(&mut self.labels, (vertex, unescape(first_word(rest).0)?))?;
            }
            Section::Pairs => {
                // A line may start with the number of its relation, as in "2: 1 5".
                let mut words = words.skip_while(|word| word.ends_with(':'));
                let (Some(from), Some(to)) = (words.next(), words.next()) else {
                    refuse!("expected two vertices, but found {}", quoted(line));
                };
                let (from, to) = (self.vertex(from)?, self.vertex(to)?);
                let weight = words.next().filter(|word| number::decimal(word).is_some());
                draft.add(from, to, weight)?;
            }
            Section::Lists => {
                let from = self.vertex(words.next().unwrap_or(""))?;
                for word in words {
                    let to = self.vertex(word.trim_start_matches('-'))?;
                    draft.add(from, to, None)?;
                }
            }
            Section::Matrix { mut cells_read } => {
                let (rows, columns) = self.matrix_shape();
                for word in words {
                    if cells_read == rows * columns {
                        refuse!("there are more values than a {rows} by {columns} matrix holds");
                    }
                    let (row, column) =
                        ((cells_read / columns) as u32, (cells_read % columns) as u32);
                    let to = column + self.first_mode as u32;
                    if row != to || number::is_given(word) {
                        draft.add_cell(row, to, word, || cell_name(row, column))?;
                    }
                    cells_read += 1;
                }
                self.section = Section::Matrix { cells_read };
            }
        }
        Ok(())
    }

    fn matrix_shape(&self) -> (u64, u64) {
        let rows = if self.first_mode > 0 {
            self.first_mode
        } else {
            self.size
        };
        (rows as u64, (self.size - self.first_mode) as u64)
    }

    fn end_section(&self, offset: usize) -> Result<()> {
        let (rows, columns) = self.matrix_shape();
        match self.section {
            Section::Matrix { cells_read } if cells_read < rows * columns => {
                refuse!(at offset, "the {rows} by {columns} matrix ends after {cells_read} values")
            }
            _ => Ok(()),
        }
    }

    fn vertex(&self, word: &str) -> Result<u32> {
        match number::count(word).and_then(|id| id.checked_sub(self.base)) {
            Some(vertex) if vertex < self.size => Ok(vertex as u32),
            _ => refuse!(
                "{} is not the number of one of the {} declared vertices",
                quoted(word),
                self.size
            ),
        }
    }

    fn names(mut self, draft: &mut Draft) -> Result<Names> {
        draft.check_declared(self.size)?;
        if self.first_mode > 0 {
            draft.sides = sides::split_at(self.first_mode, self.size)?;
        }
        self.labels.sort_unstable();
        self.labels.dedup();
        if let Some(pair) = self.labels.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            refuse!(
                "vertex {} is listed twice, as {} and {}",
                pair[0].0 as usize + self.base,
                quoted(&pair[0].1),
                quoted(&pair[1].1)
            );
        }
        self.labels.retain(|label| !label.1.is_empty());
        let is_labelled = |vertex| {
            self.labels
                .binary_search_by_key(&vertex, |label| label.0 as usize)
                .is_ok()
        };
        let labels = self.labels.iter().map(|&(vertex, ref label)| {
            let id = vertex as usize + self.base;
            // A vertex without a label is named by its number, which no label may then take.
            let namesake = number::plain_integer(label)
                .and_then(|number| (number as usize).checked_sub(self.base));
            match namesake.filter(|&other| other < self.size && !is_labelled(other)) {
                Some(_) => (Cow::Owned(format!("{label} ({id})")), id),
                None => (Cow::Borrowed(&**label), id),
            }
        });
        let labels = distinct_names(labels, draft)?;
        let mut labels = self
            .labels
            .iter()
            .map(|label| label.0 as usize)
            .zip(labels.iter())
            .peekable();
        let mut names = Names::default();
        names.reserve(self.size, 0)?;
        for vertex in 0..self.size {
            match labels.next_if(|label| label.0 == vertex) {
                Some((_, label)) => names.push(label)?,
                None => names.push_number("", vertex + self.base)?,
            }
        }
        Ok(names)
    }
}
