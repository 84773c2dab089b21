//! A short cut for the rows that nearly all of a large edge list consists of.
//!
//! It takes only rows that start with the two nodes and have no quotes or padding. Any other row
//! is left to the general reader, which gives the same result for these.

use super::rows::SPACE;
use crate::number;

const ONES: u64 = u64::from_le_bytes([1; 8]);

#[derive(Clone, Copy)]
pub struct Quick<'a> {
    pub text: &'a str,
    pub delimiter: u8,
    /// How many cells follow the two nodes.
    pub extra: usize,
    /// Which of them is a weight, of which 0 needs the general reader.
    pub weight: Option<usize>,
    /// Whether a missing weight needs it too.
    pub has_weights: bool,
}

impl<'a> Quick<'a> {
    /// The two numbers that start the row at `at`, and where the next row starts.
    #[inline]
    pub fn numbers(self, at: usize) -> Option<([u32; 2], usize)> {
        let (from, at) = self.number(at)?;
        let (to, at) = self.number(self.past_delimiter(at)?)?;
        Some(([from, to], self.next_row(at)?))
    }

    /// As `numbers`, for names.
    #[inline]
    pub fn names(self, at: usize) -> Option<([&'a str; 2], usize)> {
        let (from, at) = self.name(at)?;
        let (to, at) = self.name(self.past_delimiter(at)?)?;
        Some(([from, to], self.next_row(at)?))
    }

    #[inline]
    fn word(self, at: usize) -> Option<u64> {
        Some(u64::from_le_bytes(
            *self.text.as_bytes().get(at..)?.first_chunk()?,
        ))
    }

    /// Up to eight digits at once, and a ninth by itself.
    #[inline]
    fn number(self, at: usize) -> Option<(u32, usize)> {
        let digits = self.word(at)? ^ (ONES * u64::from(b'0'));
        let others = (digits | digits.wrapping_add(ONES * 6)) & (ONES * 0xf0);
        let length = others.trailing_zeros() as usize / 8;
        if length == 0 || (length > 1 && digits & 0xff == 0) {
            return None;
        }
        let digits = digits << (64 - 8 * length);
        let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
        let value = (fours * 10_000 + (fours >> 32)) as u32;
        match self.text.as_bytes().get(at + length) {
            Some(&ninth @ b'0'..=b'9') => Some((value * 10 + u32::from(ninth - b'0'), at + 9)),
            _ => Some((value, at + length)),
        }
    }

    /// A name that starts with a letter or digit, and runs to the delimiter or a control byte.
    #[inline]
    fn name(self, start: usize) -> Option<(&'a str, usize)> {
        let below = |word: u64, bound: u64| word.wrapping_sub(ONES * bound) & !word & (ONES * 0x80);
        let mut end = start;
        loop {
            let word = self.word(end)?;
            let stops = below(word, 0x20) | below(word ^ (ONES * u64::from(self.delimiter)), 1);
            end += stops.trailing_zeros() as usize / 8;
            if stops != 0 {
                break;
            }
        }
        let name = self.text.get(start..end)?;
        let bare = name.starts_with(char::is_alphanumeric)
            && name.ends_with(|c: char| !c.is_whitespace() && c != '\u{feff}');
        bare.then_some((name, end))
    }

    #[inline]
    fn is_delimiter(self, byte: u8) -> bool {
        byte == self.delimiter || (byte == b'\t' && self.delimiter == SPACE)
    }

    #[inline]
    fn past_delimiter(self, at: usize) -> Option<usize> {
        self.is_delimiter(*self.text.as_bytes().get(at)?)
            .then_some(at + 1)
    }

    /// Passes the row's other cells, if there are as many as there should be.
    #[inline]
    fn next_row(self, mut at: usize) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let is_plain = |&byte: &u8| byte > b'#' && !self.is_delimiter(byte);
        for cell in 0..self.extra {
            at = self.past_delimiter(at)?;
            let length = bytes[at..].iter().take_while(|byte| is_plain(byte)).count();
            if length == 0 && self.delimiter == SPACE {
                return None;
            }
            let may_be_zero = |text: &str| {
                let is_digit = |c: char| c.is_ascii_digit();
                number::is_zero(text)
                    || text.starts_with("{'")
                    || (self.has_weights && !text.ends_with(is_digit))
            };
            if self.weight == Some(cell) && may_be_zero(&self.text[at..at + length]) {
                return None;
            }
            at += length;
        }
        match bytes[at..] {
            [b'\n', ..] => Some(at + 1),
            [b'\r' | b' ', b'\n', ..] => Some(at + 2),
            _ => None,
        }
    }
}
