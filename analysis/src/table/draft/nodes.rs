//! Turns the names in an edge list into nodes.
//!
//! While every name is a number, the edges hold the numbers themselves and nothing is looked up.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::Draft;
use super::numbering::renumber;
use super::strays;
use super::{padding, sides};
use crate::table::error::{Result, counted, quoted};
use crate::table::interner::{BATCH, Interner};
use crate::table::number::{plain_integer, whole_number};
use crate::table::{Names, limits, memory};

/// How many nodes a file declares.
#[derive(Clone, Copy)]
pub enum Sizes {
    Unknown,
    Total(usize),
    Sides([usize; 2]),
}

pub struct Nodes<'a> {
    bipartite: bool,
    /// Present once a name is not a number. The edges then hold places in it.
    interner: Option<Interner>,
    /// The ends of edges that wait to be looked up together.
    waiting: Vec<Cow<'a, str>>,
    /// Sources and targets that may be in no edge.
    lone: [Vec<u32>; 2],
}

impl<'a> Nodes<'a> {
    pub fn new(bipartite: bool) -> Self {
        Self {
            bipartite,
            interner: None,
            waiting: Vec::with_capacity(BATCH),
            lone: Default::default(),
        }
    }

    /// Whether the edges hold the names themselves, as numbers.
    pub fn are_numbers(&self) -> bool {
        self.interner.is_none()
    }

    #[inline]
    pub fn link(&mut self, ends: [Cow<'a, str>; 2], draft: &mut Draft) -> Result<()> {
        if self.interner.is_none()
            && let (Some(from), Some(to)) = (plain_integer(&ends[0]), plain_integer(&ends[1]))
        {
            return draft.push(from, to);
        }
        for name in ends {
            limits::check_name(&name)?;
            self.waiting.push(name);
        }
        if self.waiting.len() == BATCH || self.interner.is_none() {
            self.flush(draft)?;
        }
        Ok(())
    }

    /// As `link`, for a pair that was not observed.
    pub fn link_unobserved(&mut self, ends: [Cow<'a, str>; 2], draft: &mut Draft) -> Result<()> {
        let place = draft.from.len() + self.waiting.len() / 2;
        memory::push(&mut draft.unobserved, place)?;
        self.link(ends, draft)
    }

    /// Keeps a node whether or not an edge names it. `side` is 0 for a source and 1 for a target.
    pub fn declare(&mut self, name: &str, side: usize, draft: &mut Draft) -> Result<()> {
        let node = match plain_integer(name) {
            Some(number) if self.interner.is_none() => number,
            _ => self.flush(draft)?.intern(name)?,
        };
        memory::push(&mut self.lone[side], node)
    }

    /// Looks up the waiting names, after the numbers that came before them.
    fn flush(&mut self, draft: &mut Draft) -> Result<&mut Interner> {
        let interner = match self.interner.take() {
            Some(interner) => interner,
            None => {
                let mut interner = Interner::default();
                for name in renumber(&mut self.lists(draft), 0)?.0.iter() {
                    interner.intern(name)?;
                }
                interner
            }
        };
        let interner = self.interner.insert(interner);
        if !self.waiting.is_empty() {
            let nodes = interner.intern_batch(&self.waiting)?;
            for pair in nodes[..self.waiting.len()].chunks_exact(2) {
                draft.push(pair[0], pair[1])?;
            }
            self.waiting.clear();
        }
        Ok(interner)
    }

    /// Every list of nodes: those of sources, then those of targets.
    fn lists<'s>(&'s mut self, draft: &'s mut Draft) -> [&'s mut [u32]; 4] {
        let [sources, targets] = &mut self.lone;
        [&mut draft.from, sources, &mut draft.to, targets]
    }

    fn replace(&mut self, draft: &mut Draft, by: &[u32]) {
        for node in self.lists(draft).into_iter().flatten() {
            *node = by[*node as usize];
        }
    }

    pub fn finish(mut self, sizes: Sizes, draft: &mut Draft) -> Result<Names> {
        let names = self.worded_names(draft)?;
        if self.bipartite {
            let sizes = if let Sizes::Sides(sizes) = sizes {
                sizes
            } else {
                [0; 2]
            };
            draft.check_declared(sizes[0] + sizes[1])?;
            let mut lists = self.lists(draft);
            let (sources, targets) = lists.split_at_mut(2);
            let side = |lists, size| match &names {
                Some(names) => sides::side(names, lists),
                None => renumber(lists, size).map(|(names, _)| names),
            };
            let (left, right) = (side(sources, sizes[0])?, side(targets, sizes[1])?);
            return sides::join(&left, &right, draft);
        }
        let declared = if let Sizes::Total(total) = sizes {
            total
        } else {
            0
        };
        let total = draft.options.nodes.unwrap_or(declared);
        draft.check_declared(total)?;
        let Some(mut names) = names else {
            let (names, added) = renumber(&mut self.lists(draft), total)?;
            padding::note_added(added, total, draft);
            return Ok(names);
        };
        if total > names.len() {
            padding::pad(&mut names, total, draft)?;
        }
        Ok(names)
    }

    /// The names, or `None` if all are numbers, which the edges then hold.
    fn worded_names(&mut self, draft: &mut Draft) -> Result<Option<Names>> {
        if self.interner.is_none() {
            return Ok(None);
        }
        let names = std::mem::take(self.flush(draft)?).into_names();
        let numbers = memory::collect(names.iter().map_while(whole_number))?;
        if numbers.len() == names.len() {
            if let Some((name, number)) = names
                .iter()
                .zip(&numbers)
                .find(|(name, _)| plain_integer(name).is_none())
            {
                draft.note(format!(
                    "the names are all whole numbers, so {} was read as {number}",
                    quoted(name)
                ));
            }
            self.replace(draft, &numbers);
            return Ok(None);
        }
        let names = self.merge_spellings(names, draft)?;
        strays::remark(&names, draft);
        strays::doubt_rounding(&names, draft);
        Ok(Some(names))
    }

    /// Makes one node of names that look the same and differ only in how Unicode stores them.
    fn merge_spellings(&mut self, names: Names, draft: &mut Draft) -> Result<Names> {
        if names.iter().all(|name| canonical(name) == name) {
            return Ok(names);
        }
        let (mut index, mut merged, mut places) =
            (Interner::default(), Names::default(), Vec::new());
        for name in names.iter() {
            let place = index.intern(&canonical(name))?;
            if place as usize == merged.len() {
                merged.push(name)?;
            }
            memory::push(&mut places, place)?;
        }
        if merged.len() < names.len() {
            let count = counted(names.len() - merged.len(), "name");
            draft.note(format!(
                "{count} merged with another that looks the same and is only encoded differently"
            ));
        }
        self.replace(draft, &places);
        Ok(merged)
    }
}

/// Makes one node of each label. A label that is taken gets its tag appended.
pub fn distinct_names(
    labels_and_tags: impl Iterator<Item = (impl AsRef<str>, impl std::fmt::Display)>,
    draft: &mut Draft,
) -> Result<Names> {
    let mut names = Interner::default();
    let mut renamed = Vec::new();
    for (node, (label, tag)) in labels_and_tags.enumerate() {
        if names.add_distinct(label.as_ref(), tag)? {
            memory::push(&mut renamed, node)?;
        }
    }
    if let Some(&first) = renamed.first() {
        draft.note(format!(
            "{} with the name of another kept apart, as in {}",
            counted(renamed.len(), "node"),
            quoted(names.names().get(first))
        ));
    }
    Ok(names.into_names())
}

/// A name in the one spelling under which it is compared: composed, and with plain spaces.
pub fn canonical(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return name.into();
    }
    name.nfc()
        .map(|c| if c == '\u{a0}' { ' ' } else { c })
        .collect()
}
