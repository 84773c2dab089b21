//! Splits a table into rows of cells.

use lrgraphon_analysis::table::judge::Source;
pub use lrgraphon_analysis::table::judge::{Cell, Row};

use super::quotes::Quotes;
use crate::error::{Result, refuse};
use crate::limits::MAX_COLUMNS;
use crate::lines::{Lines, next_line};
use crate::{memory, number};

/// The delimiter that stands for any run of spaces and tabs.
pub const SPACE: u8 = b' ';

/// What a line is when it starts like `#word`. One that starts like `# word` is a comment.
#[derive(Clone, Copy, PartialEq)]
pub enum Marked {
    Comment,
    Name,
    /// It is yielded with `Row::marked` set.
    Doubtful,
}

#[derive(Clone)]
pub struct Rows<'a> {
    pub text: &'a str,
    pub offset: usize,
    pub delimiter: u8,
    pub marked: Marked,
    /// How many comment lines have been passed.
    pub comments: usize,
    marks: &'a str,
    quotes: Quotes,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, offset: usize, marks: Option<&'a str>) -> Self {
        Self {
            text,
            offset,
            delimiter: SPACE,
            marked: marks.map_or(Marked::Doubtful, |_| Marked::Comment),
            comments: 0,
            marks: marks.map_or("#%", |marks| if marks == "none" { "" } else { marks }),
            quotes: Quotes::default(),
        }
    }

    pub fn split_at(&self, delimiter: u8) -> Self {
        Self {
            delimiter,
            ..self.clone()
        }
    }

    pub fn from(&self, offset: usize) -> Self {
        Self {
            offset,
            ..self.clone()
        }
    }

    /// Whether the text starts with a comment mark.
    pub fn is_marked(&self, text: &str) -> bool {
        text.starts_with(|c| self.marks.contains(c))
    }

    /// Reads the next row that is neither empty nor a comment. Returns false at the end.
    #[inline]
    pub fn next(&mut self, row: &mut Row<'a>) -> Result<bool> {
        row.after_gap = false;
        while let Some(first) = self.text.as_bytes().get(self.offset) {
            row.offset = self.offset;
            row.marked = false;
            if !first.is_ascii_digit() && self.is_comment(&mut row.marked) {
                self.comments += 1;
                self.offset = next_line(self.text, self.offset);
                continue;
            }
            match self.split(row) {
                Ok(()) if row.width() == 0 => row.after_gap = true,
                Ok(()) => return Ok(true),
                Err(fault) => return Err(fault.at(row.offset)),
            }
        }
        Ok(false)
    }

    #[inline]
    fn is_comment(&self, marked: &mut bool) -> bool {
        let rest = &self.text[self.offset..];
        let mut chars = rest.chars().skip_while(|&c| c == ' ' || c == '\t');
        if !chars
            .next()
            .is_some_and(|first| self.marks.chars().any(|mark| mark == first))
        {
            // The fence of a table that was copied from Markdown.
            return rest.starts_with("```");
        }
        if number::is_spreadsheet_error(rest) {
            return false;
        }
        let glued = chars
            .next()
            .is_some_and(|c| !c.is_whitespace() && !self.marks.contains(c));
        *marked = glued && self.marked == Marked::Doubtful;
        !glued || self.marked == Marked::Comment
    }

    #[inline]
    fn split(&mut self, row: &mut Row<'a>) -> Result<()> {
        let (bytes, delimiter) = (self.text.as_bytes(), self.delimiter);
        let spaced = delimiter == SPACE;
        let other = if spaced { b'\t' } else { delimiter };
        let is_padding =
            |byte: u8| byte == b' ' || byte == b'\r' || (byte == b'\t' && delimiter != b'\t');
        let mut at = self.offset;
        row.cells.clear();
        loop {
            while bytes.get(at).is_some_and(|&byte| is_padding(byte)) {
                at += 1;
            }
            let first = bytes.get(at).copied().unwrap_or(b'\n');
            if spaced
                && (first == b'\n'
                    || (first == b'#' && row.cells.len() >= 2 && self.ends_in_comment(at)))
            {
                self.offset = next_line(self.text, at);
                return Ok(());
            }
            let quoted = if first == b'"' && !row.marked {
                self.quotes.read(&self.text[at..], delimiter)?
            } else {
                None
            };
            let cell = if let Some((text, length)) = quoted {
                at += length;
                Cell { text, quoted: true }
            } else {
                let start = at;
                while bytes
                    .get(at)
                    .is_some_and(|&byte| byte != delimiter && byte != other && byte != b'\n')
                {
                    at += 1;
                }
                Cell {
                    text: trim(&self.text[start..at]).into(),
                    quoted: false,
                }
            };
            if row.cells.len() == MAX_COLUMNS {
                refuse!("the row has more columns than the limit of {MAX_COLUMNS}");
            }
            memory::push(&mut row.cells, cell)?;
            if bytes.get(at).is_none_or(|&byte| byte == b'\n') {
                self.offset = bytes.len().min(at + 1);
                return Ok(());
            }
            at += 1;
        }
    }

    fn ends_in_comment(&self, at: usize) -> bool {
        let alone = self
            .text
            .as_bytes()
            .get(at + 1)
            .is_none_or(u8::is_ascii_whitespace);
        self.marks.contains('#') && (alone || self.marked == Marked::Comment)
    }
}

impl<'a> Source<'a> for Rows<'a> {
    fn scan(&self, offset: usize, visit: &mut dyn FnMut(&Row<'a>) -> Result<bool>) -> Result<()> {
        let (mut rows, mut row) = (self.from(offset), Row::default());
        while rows.next(&mut row)? && (row.marked || visit(&row)?) {}
        Ok(())
    }

    fn blank_row(&self) -> Option<usize> {
        let is_blank = |line: &str| line.bytes().all(|byte| byte == self.delimiter);
        let blank = Lines::new(self.text, 0).find(|(_, line)| is_blank(line));
        blank.map(|(offset, _)| offset)
    }

    fn may_hold(&self, offset: usize, text: &str) -> bool {
        let rest = &self.text.as_bytes()[offset..];
        text.contains('"') || memchr::memmem::find(rest, text.as_bytes()).is_some()
    }
}

#[inline]
fn trim(text: &str) -> &str {
    match text.as_bytes() {
        [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => text,
        [only] if only.is_ascii_graphic() => text,
        // Files joined end to end keep their byte-order marks.
        _ => text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}'),
    }
}
