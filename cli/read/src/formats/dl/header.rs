//! What a DL file says before `data:`.

use std::iter::Peekable;

use crate::error::{Result, quoted, refuse};
use crate::lines::Lines;
use crate::{limits, memory, number};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Layout {
    #[default]
    FullMatrix,
    UpperHalf,
    LowerHalf,
    EdgeList,
    NodeList,
    /// Each line is the next row's: a count, and then that many neighbours.
    CountedList,
}

/// Its pairs describe the rows and then the columns.
#[derive(Default)]
pub struct Header<'a> {
    pub sizes: [usize; 2],
    pub labels: [Vec<&'a str>; 2],
    /// Whether the data hold labels, and not numbers.
    pub embedded: [bool; 2],
    pub layout: Layout,
    pub two_mode: bool,
    pub no_diagonal: bool,
    pub matrices: usize,
    /// Where the data start.
    pub end: usize,
}

/// Yields the offset and text of each word or quoted phrase from `at` on.
pub fn words<'a>(
    text: &'a str,
    mut at: usize,
    marks: &'static [char],
) -> impl Iterator<Item = (usize, &'a str)> {
    let is_gap = move |c: char| c.is_whitespace() || marks.contains(&c);
    std::iter::from_fn(move || {
        let rest = text[at..].trim_start_matches(is_gap);
        let start = text.len() - rest.len();
        let phrase = rest.strip_prefix('"').and_then(|inside| {
            let end = inside.find(['"', '\n'])?;
            inside[end..].starts_with('"').then_some(&inside[..end])
        });
        let word = phrase.or_else(|| rest.split(is_gap).next().filter(|word| !word.is_empty()))?;
        at = start + word.len() + phrase.map_or(0, |_| 2);
        Some((start, word))
    })
}

pub const HEADER_MARKS: &[char] = &[',', '=', ':'];

impl<'a> Header<'a> {
    pub fn read(text: &'a str) -> Result<Self> {
        let mut header = Self {
            matrices: 1,
            ..Self::default()
        };
        let mut words = words(text, 0, HEADER_MARKS).peekable();
        let mut sides = [true; 2];
        loop {
            let Some((offset, word)) = words.next() else {
                refuse!("the \"data:\" of a UCINET DL file is missing");
            };
            let keyword = word.to_ascii_lowercase();
            let mut value = || words.next().map_or("", |(_, word)| word);
            let mut count = || match number::count(value()) {
                Some(count) => limits::check_nodes(count).map(|()| count),
                None => refuse!("{} is not followed by a count", quoted(word)),
            };
            let mut count = || count().map_err(|fault| fault.at(offset));
            match keyword.as_str() {
                "dl" => {}
                "n" => header.sizes = [count()?; 2],
                "nr" => header.sizes[0] = count()?,
                "nc" => header.sizes[1] = count()?,
                "nm" => header.matrices = count()?,
                "format" => header.set_layout(value(), offset)?,
                "diagonal" => header.no_diagonal = value().eq_ignore_ascii_case("absent"),
                "row" => sides = [true, false],
                "column" | "col" => sides = [false, true],
                "matrix" | "level" => sides = [false; 2],
                "labels" | "label" => {
                    header.read_labels(text, &mut words, sides)?;
                    sides = [true; 2];
                }
                "data" => {
                    let rest = text[offset + word.len()..].trim_start_matches([' ', ':']);
                    header.end = text.len() - rest.len();
                    return Ok(header);
                }
                _ => {
                    refuse!(at offset, "{} is not a UCINET DL keyword that can be read", quoted(word))
                }
            }
        }
    }

    fn set_layout(&mut self, name: &str, offset: usize) -> Result<()> {
        self.layout = match name.to_ascii_lowercase().as_str() {
            "fullmatrix" | "fm" => Layout::FullMatrix,
            "upperhalf" | "uh" => Layout::UpperHalf,
            "lowerhalf" | "lh" => Layout::LowerHalf,
            "edgelist" | "edgelist1" | "el1" | "edgelist2" | "el2" => Layout::EdgeList,
            "nodelist" | "nodelist1" | "nl1" | "nodelist2" | "nl2" => Layout::NodeList,
            "nodelist1b" => Layout::CountedList,
            _ => {
                refuse!(at offset, "the UCINET DL format {} cannot be read; export a full matrix or an edge list", quoted(name))
            }
        };
        self.two_mode = name.ends_with('2');
        Ok(())
    }

    fn read_labels(
        &mut self,
        text: &'a str,
        words: &mut Peekable<impl Iterator<Item = (usize, &'a str)>>,
        sides: [bool; 2],
    ) -> Result<()> {
        let embedded = words.next_if(|(_, word)| word.eq_ignore_ascii_case("embedded"));
        let (mut labels, mut start) = (Vec::new(), None);
        while embedded.is_none()
            && let Some((offset, label)) =
                words.next_if(|&(offset, _)| !starts_phrase(text, offset))
        {
            start.get_or_insert(offset);
            memory::push(&mut labels, label)?;
        }
        // Some programs write a label on each line, with spaces and without quotes.
        let size = self.sizes[usize::from(!sides[0])];
        if let (Some(start), Some(&(end, _))) = (start, words.peek()) {
            let lines = Lines::new(&text[..end], start).map(|(_, line)| line.trim_matches('"'));
            if labels.len() > size && lines.clone().count() == size {
                labels = memory::collect(lines)?;
            }
        }
        for side in (0..2).filter(|&side| sides[side]) {
            match embedded {
                Some(_) => self.embedded[side] = true,
                None => self.labels[side].clone_from(&labels),
            }
        }
        Ok(())
    }
}

/// Whether a list of labels ends here. A label may be a keyword, but for what follows that.
fn starts_phrase(text: &str, offset: usize) -> bool {
    const LONGEST_BYTES: usize = 32;
    const PHRASES: [&str; 12] = [
        "data:",
        "format=",
        "nm=",
        "diagonal=",
        "diagonalabsent",
        "diagonalpresent",
        "labels",
        "rowlabels",
        "collabels",
        "columnlabels",
        "matrixlabels",
        "levellabels",
    ];
    let bytes = text[offset..].bytes().take(LONGEST_BYTES);
    let packed: Vec<u8> = bytes
        .filter(|byte| !b" \t\r".contains(byte))
        .map(|byte| byte.to_ascii_lowercase())
        .collect();
    PHRASES
        .iter()
        .any(|phrase| packed.starts_with(phrase.as_bytes()))
}
