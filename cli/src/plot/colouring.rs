//! Colours for the nodes, from a column of their table, and the key to them.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use colorous::{DARK2, TABLEAU10, VIRIDIS};
use lrgraphon_read::Names;

use super::font::can_draw;
use super::maps::shortened;
use super::scene::{Anchor, Area, Colour, MUTED, Mark, Point, SHADE, Scene, Style};
use lrgraphon_analysis::text::{number, printable};

/// The colours of both palettes but their greys, which are kept for the rare and the unknown.
const CATEGORIES: usize = 16;
/// Steps of the scale for numbers.
const SHADES: usize = 64;
const UNKNOWN: u8 = u8::MAX;
const LONGEST_LABEL: usize = 18;
/// The room for one entry of the key, and how many stand in a row.
const ENTRY: (f32, f32) = (165.0, 20.0);
const ENTRIES_IN_ROW: usize = 6;

pub struct Colouring {
    column: String,
    /// Each node's place in the `key`.
    ranks: Vec<u8>,
    key: Key,
}

enum Key {
    /// The commonest values first. Those beyond the colours share the next place.
    Categories(Vec<String>),
    /// The least number and the greatest, where there are more than colours.
    Numbers(f64, f64),
}

impl Colouring {
    pub fn new(column: &str, cells: &Names) -> Self {
        let is_known = |cell: &&str| !["", "NA"].contains(cell);
        let mut counts = BTreeMap::new();
        cells
            .iter()
            .filter(is_known)
            .for_each(|cell| *counts.entry(cell).or_insert(0usize) += 1);
        let value = |cell: &str| cell.parse::<f64>().ok().filter(|value| value.is_finite());
        let numbers: Option<Vec<f64>> = counts.keys().map(|cell| value(cell)).collect();
        let ranks = |rank: &dyn Fn(&str) -> usize| {
            let of = |cell| {
                if is_known(&cell) {
                    rank(cell) as u8
                } else {
                    UNKNOWN
                }
            };
            cells.iter().map(of).collect()
        };
        let (ranks, key) = match numbers.filter(|numbers| numbers.len() > CATEGORIES) {
            Some(numbers) => {
                let least = numbers.iter().copied().fold(f64::MAX, f64::min);
                let most = numbers.iter().copied().fold(f64::MIN, f64::max);
                let share = |cell: &str| (value(cell).unwrap_or(least) - least) / (most - least);
                (
                    ranks(&|cell| (share(cell) * (SHADES - 1) as f64).round() as usize),
                    Key::Numbers(least, most),
                )
            }
            None => {
                let mut words: Vec<&str> = counts.keys().copied().collect();
                words.sort_by_key(|word| Reverse(counts[word]));
                words.truncate(CATEGORIES);
                let rank = |cell: &str| {
                    words
                        .iter()
                        .position(|&word| word == cell)
                        .unwrap_or(CATEGORIES)
                };
                (
                    ranks(&rank),
                    Key::Categories(words.iter().map(|word| printable(word)).collect()),
                )
            }
        };
        Self {
            column: printable(column),
            ranks,
            key,
        }
    }

    /// Nodes of one colour have one rank.
    pub(super) fn rank(&self, node: usize) -> u8 {
        self.ranks[node]
    }

    pub(super) fn colour(&self, node: usize) -> Colour {
        self.colour_of(self.ranks[node])
    }

    fn colour_of(&self, rank: u8) -> Colour {
        let mut palette = TABLEAU10[..9].iter().chain(&DARK2[..7]);
        match self.key {
            _ if rank == UNKNOWN => SHADE,
            Key::Numbers(..) => VIRIDIS.eval_rational(rank.into(), SHADES),
            Key::Categories(_) => palette.nth(rank.into()).copied().unwrap_or(MUTED),
        }
    }

    /// Draws the key from its top left corner, and returns the height of its lower edge. Without
    /// `any_letters`, a label that the font lacks is numbered instead.
    pub(super) fn draw_key(&self, scene: &mut Scene, (left, top): Point, any_letters: bool) -> f32 {
        let legible = |text: &str, otherwise: String| match any_letters || can_draw(text) {
            true => shortened(text, LONGEST_LABEL),
            false => otherwise,
        };
        scene.text(
            (left, top),
            legible(&self.column, "Colours".into()),
            Style::HEADING,
        );
        let (style, top) = (Style::LABEL.anchored(Anchor::Start), top + ENTRY.1);
        let mut entries = Vec::new();
        let mut first = 0;
        match &self.key {
            Key::Categories(words) => {
                let label = |(rank, word): (u8, &String)| {
                    (rank, legible(word, format!("value {}", rank + 1)))
                };
                entries.extend((0..).zip(words).map(label));
                if self.ranks.contains(&(CATEGORIES as u8)) {
                    entries.push((CATEGORIES as u8, "others".into()));
                }
            }
            &Key::Numbers(least, most) => {
                let bar = Area::new(left + 64.0, top - 6.0, 2.0 * ENTRY.0, 12.0);
                let shades = (0..SHADES as u8).map(|rank| self.colour_of(rank));
                scene.add(Mark::Cells(bar, shades.collect(), SHADES));
                scene.text(
                    (bar.left - 6.0, top),
                    number(least),
                    style.anchored(Anchor::End),
                );
                scene.text((bar.right() + 6.0, top), number(most), style);
                first = 3;
            }
        }
        if self.ranks.contains(&UNKNOWN) {
            entries.push((UNKNOWN, "not given".into()));
        }
        let mut y = top;
        for (place, (rank, label)) in (first..).zip(entries) {
            let x = left + (place % ENTRIES_IN_ROW) as f32 * ENTRY.0;
            y = top + (place / ENTRIES_IN_ROW) as f32 * ENTRY.1;
            scene.add(Mark::Fill(
                Area::new(x, y - 6.0, 12.0, 12.0),
                self.colour_of(rank),
            ));
            scene.text((x + 18.0, y), label, style);
        }
        y
    }
}
