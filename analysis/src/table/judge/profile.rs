//! What the values of a table's columns are like, and which of them two columns share.

use std::collections::HashMap;
use std::hash::BuildHasher;

use foldhash::fast::FixedState;

use super::rows::{Row, Table, counts_up};
use crate::table::error::Result;
use crate::table::number::{self, Value};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Word,
    Whole,
    Fraction,
    Date,
    Truth,
}

/// The kind of most of a column's values.
pub fn kind(rows: &[Row], column: usize) -> Kind {
    use Kind::*;
    let of = |text: &str| match number::value(text) {
        Value::Missing => None,
        Value::Number(number) if number.fract() != 0.0 => Some(Fraction),
        Value::Number(_) if number::is_number(text) => Some(Whole),
        Value::Number(_) => Some(Truth),
        Value::Text => {
            let is_mark = |c: char| matches!(c, '-' | '/' | ':');
            let dated = text.starts_with(|c: char| c.is_ascii_digit()) && text.contains(is_mark);
            let letters = text.chars().filter(|c| c.is_alphabetic()).count();
            Some(if dated && letters <= "UTC".len() {
                Date
            } else {
                Word
            })
        }
    };
    let kinds: Vec<Kind> = rows.iter().filter_map(|row| of(row.get(column))).collect();
    let is_most = |kind: &Kind| kinds.iter().filter(|&own| own == kind).count() * 2 > kinds.len();
    [Whole, Fraction, Date, Truth]
        .into_iter()
        .find(is_most)
        .unwrap_or(Word)
}

/// How often each value occurs in each of some columns.
pub struct Profile {
    columns: Vec<usize>,
    counts: Vec<HashMap<u64, u32, FixedState>>,
    /// For each two columns, the rows in which they agree.
    loops: Vec<usize>,
    pub rows: usize,
    /// Whether each column is 1, 2, 3 and so on.
    counting: Vec<bool>,
}

/// What two columns have in common.
pub struct Overlap {
    /// The values that are in both, and in either.
    pub shared: usize,
    pub values: usize,
    pub loops: usize,
    /// The loops that there would be if the columns had nothing to do with each other.
    pub chance_loops: f64,
}

impl Profile {
    pub fn new(table: Table, columns: &[usize], most_rows: usize) -> Result<Self> {
        let counts_rows = |&column: &usize| {
            table.rows.len() > 2 && counts_up(table.rows.iter().map(|row| row.get(column)))
        };
        let mut profile = Self {
            columns: columns.to_vec(),
            counts: vec![HashMap::default(); columns.len()],
            loops: vec![0; columns.len().pow(2)],
            rows: 0,
            counting: columns.iter().map(counts_rows).collect(),
        };
        let mut hashes = Vec::new();
        table.scan(|row| {
            hashes.clear();
            let texts = columns.iter().map(|&column| row.get(column));
            hashes.extend(
                texts.map(|text| (!text.is_empty()).then(|| FixedState::default().hash_one(text))),
            );
            for (place, hash) in hashes.iter().enumerate() {
                let Some(value) = *hash else { continue };
                profile.counts[place].try_reserve(1)?;
                *profile.counts[place].entry(value).or_default() += 1;
                for other in (0..place).filter(|&other| hashes[other] == *hash) {
                    profile.loops[other * columns.len() + place] += 1;
                }
            }
            profile.rows += 1;
            Ok(profile.rows < most_rows)
        })?;
        Ok(profile)
    }

    fn place(&self, column: usize) -> usize {
        (self.columns.iter().position(|&own| own == column)).unwrap_or(0)
    }

    pub fn distinct(&self, column: usize) -> usize {
        self.counts[self.place(column)].len()
    }

    pub fn counts_rows(&self, column: usize) -> bool {
        self.counting[self.place(column)] && self.distinct(column) == self.rows
    }

    pub fn overlap(&self, pair: [usize; 2]) -> Overlap {
        let [first, second] = pair.map(|column| self.place(column));
        let (one, other) = (&self.counts[first], &self.counts[second]);
        let (few, many) = if one.len() < other.len() {
            (one, other)
        } else {
            (other, one)
        };
        let (mut shared, mut products) = (0, 0);
        for (value, &count) in few {
            if let Some(&other) = many.get(value) {
                shared += 1;
                products += u64::from(count) * u64::from(other);
            }
        }
        Overlap {
            shared,
            values: one.len() + other.len() - shared,
            loops: self.loops[first.min(second) * self.columns.len() + first.max(second)],
            chance_loops: products as f64 / self.rows.max(1) as f64,
        }
    }
}
