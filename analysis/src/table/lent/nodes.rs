//! Numbers the nodes of two typed columns.
//!
//! Numbers come in rising order, factors in that of their levels, and words as they first appear.

use std::collections::HashMap;
use std::ops::Range;

use super::{Column, Meaning, Values};
use crate::table::draft::numbering::renumber;
use crate::table::draft::{Draft, sides, strays};
use crate::table::error::{Result, counted, refuse};
use crate::table::number::{is_number, plain_integer};
use crate::table::{Interner, Language, Missing, Names, canonical, memory};

/// The node of a cell that is missing.
pub const GAP: u32 = u32::MAX;
/// From here on, doubles skip whole numbers.
const EXACT_DOUBLES: i128 = 1 << f64::MANTISSA_DIGITS;

pub struct Found<const N: usize> {
    pub names: Names,
    pub numbered: bool,
    /// Each column's node in each row.
    pub ends: [Vec<u32>; N],
}

/// `top` is an edge to put before the `rows`.
pub fn find(
    ends: [Column; 2],
    rows: Range<usize>,
    top: Option<[&str; 2]>,
    declared: [Option<Column>; 2],
    draft: &mut Draft,
) -> Result<Found<2>> {
    if !draft.options.bipartite {
        return number(ends, rows, top, declared[0], draft);
    }
    if declared[0].is_some() != declared[1].is_some() {
        let nodes = draft.options.language.option("nodes");
        refuse!("{nodes} must be a list of two for a bipartite network: the nodes of each side");
    }
    let mut side = |side: usize| {
        number(
            [ends[side]],
            rows.clone(),
            top.map(|top| [top[side]]),
            declared[side],
            draft,
        )
    };
    let (left, right) = (side(0)?, side(1)?);
    let ([sources], [mut targets]) = (left.ends, right.ends);
    (targets.iter_mut().filter(|node| **node != GAP))
        .for_each(|node| *node += left.names.len() as u32);
    let names = sides::join(&left.names, &right.names, draft)?;
    let numbered = left.numbered && right.numbered && names.iter().take(1).all(is_number);
    Ok(Found {
        names,
        numbered,
        ends: [sources, targets],
    })
}

fn number<const N: usize>(
    columns: [Column; N],
    rows: Range<usize>,
    top: Option<[&str; N]>,
    declared: Option<Column>,
    draft: &mut Draft,
) -> Result<Found<N>> {
    for column in columns
        .iter()
        .filter(|column| matches!(column.values, Values::F64(_)))
    {
        check_doubles(column, rows.clone(), draft)?;
    }
    let are_numbers = columns.iter().all(Column::is_numeric);
    let small = (are_numbers && top.is_none()).then(|| small_numbers(columns, rows.clone()));
    let mut found = match small.transpose()?.flatten() {
        Some(found) => found,
        None => {
            // A header among the cells has made text of them.
            let may_be_numbers = are_numbers || rows.start > 0;
            let mut found = words(columns, rows, top, draft)?;
            if may_be_numbers {
                sort_numbers(&mut found)?;
            }
            found
        }
    };
    if let Some(declared) = declared {
        declare(&mut found, declared, draft.options.language)?;
    }
    Ok(found)
}

fn check_doubles(column: &Column, rows: Range<usize>, draft: &mut Draft) -> Result<()> {
    let mut largest = 0;
    for row in rows {
        match column.integer(row) {
            Some(number) => largest = largest.max(number.unsigned_abs()),
            None if column.meaning == Meaning::Time
                || column.number(row).is_some_and(f64::is_nan) => {}
            None => refuse!(
                "a node's number must be whole, and {} is not; are the ends of the edges in other columns?",
                column.padded(row)
            ),
        }
    }
    let text = "some nodes are numbers above 2^53, which a double cannot hold exactly, so different ids may have been rounded to one; read those columns as text";
    if largest >= EXACT_DOUBLES as u128
        && !draft
            .remarks
            .warnings
            .iter()
            .any(|warning| warning.text == text)
    {
        draft.remarks.warn("doubtful_names", text);
    }
    Ok(())
}

/// The quick way, for numbers that are all present and below 2³¹.
fn small_numbers<const N: usize>(
    columns: [Column; N],
    rows: Range<usize>,
) -> Result<Option<Found<N>>> {
    let mut ends = [const { Vec::new() }; N];
    for (column, nodes) in columns.iter().zip(&mut ends) {
        nodes.try_reserve_exact(rows.len())?;
        let small = |row| {
            column
                .integer(row)
                .filter(|number| (0..=i32::MAX.into()).contains(number))
        };
        nodes.extend(rows.clone().map_while(small).map(|number| number as u32));
        if nodes.len() < rows.len() {
            return Ok(None);
        }
    }
    let (names, _) = renumber(&mut ends.each_mut().map(Vec::as_mut_slice), 0)?;
    Ok(Some(Found {
        names,
        numbered: true,
        ends,
    }))
}

/// Gives each name a node, whatever the spaces around it and however Unicode stores it.
struct Index<'a> {
    keys: Interner,
    names: Names,
    /// The spelling in a column of text, such as 007, of what a column of numbers holds as 7.
    spellings: HashMap<String, &'a str>,
    /// Present if words for a missing value are no names, and true if the names are codes like NA.
    gaps_among_codes: Option<bool>,
}

impl Index<'_> {
    fn node(&mut self, name: &str) -> Result<u32> {
        let name = name.trim();
        if name.is_empty()
            || (self.gaps_among_codes).is_some_and(|codes| strays::is_gap(name, codes))
        {
            return Ok(GAP);
        }
        let name = self.spellings.get(name).unwrap_or(&name);
        let node = self.keys.intern(&canonical(name))?;
        if node as usize == self.names.len() {
            self.names.push(name)?;
        }
        Ok(node)
    }
}

fn words<const N: usize>(
    columns: [Column; N],
    rows: Range<usize>,
    top: Option<[&str; N]>,
    draft: &mut Draft,
) -> Result<Found<N>> {
    let sample: Vec<_> = rows
        .clone()
        .take(1000)
        .map(|row| columns[0].text(row))
        .collect();
    let among_codes = strays::are_codes(sample.iter().map(|name| &**name));
    let mut index = Index {
        keys: Interner::default(),
        names: Names::default(),
        spellings: spellings(&columns, rows.clone()),
        gaps_among_codes: (draft.options.na != Missing::Error).then_some(among_codes),
    };
    if !index.spellings.is_empty() {
        let count = counted(index.spellings.len(), "id");
        draft.note(format!("{count} with leading zeros in a column of text matched with the numbers of the other column"));
    }
    let mut ends = [const { Vec::new() }; N];
    let mut of_levels = [const { Vec::new() }; N];
    for (place, column) in columns.iter().enumerate() {
        ends[place].try_reserve_exact(rows.len() + 1)?;
        if let Values::Coded { levels, .. } = column.values {
            of_levels[place] = memory::filled(None, levels.len())?;
            let is_header = |level| rows.start > 0 && column.level(0) == Some(level);
            for (level, name) in levels.iter().enumerate() {
                if column.meaning == Meaning::Factor && !is_header(level) {
                    of_levels[place][level] = Some(index.node(name)?);
                }
            }
        }
    }
    for (nodes, name) in ends.iter_mut().zip(top.into_iter().flatten()) {
        nodes.push(index.node(name)?);
    }
    for row in rows {
        for (place, column) in columns.iter().enumerate() {
            let node = match column.level(row).map(|level| &mut of_levels[place][level]) {
                Some(&mut Some(node)) => node,
                Some(unseen) => *unseen.insert(index.node(&column.padded(row))?),
                None => index.node(&column.padded(row))?,
            };
            ends[place].push(node);
        }
    }
    strays::remark(&index.names, draft);
    Ok(Found {
        names: index.names,
        numbered: false,
        ends,
    })
}

/// A reader makes numbers of one column's ids, and leaves the other's as text for one word in it.
fn spellings<'a>(columns: &[Column<'a>], rows: Range<usize>) -> HashMap<String, &'a str> {
    let mut found: HashMap<&str, Option<&str>> = HashMap::new();
    for column in columns
        .iter()
        .filter(|_| columns.iter().any(Column::is_numeric))
    {
        for row in rows.clone().filter(|_| !column.is_numeric()) {
            if let std::borrow::Cow::Borrowed(text) = column.text(row)
                && is_number(text)
            {
                let only = found
                    .entry(strays::bare_name(text, true))
                    .or_insert(Some(text));
                only.take_if(|other| *other != text);
            }
        }
    }
    let respelled = found
        .into_iter()
        .filter(|&(number, text)| text != Some(number));
    respelled
        .filter_map(|(number, text)| Some((number.into(), text?)))
        .collect()
}

/// Puts the nodes in rising order, if all their names are whole numbers in their plain spelling.
fn sort_numbers<const N: usize>(found: &mut Found<N>) -> Result<()> {
    let plain = |name: &str| {
        name.parse::<i128>()
            .ok()
            .filter(|number| plain_integer(name).is_some() || number.to_string() == name)
    };
    let mut order = memory::collect(found.names.iter().map_while(plain).zip(0..))?;
    if order.len() < found.names.len() {
        return Ok(());
    }
    order.sort_unstable();
    let (mut names, mut places) = (Names::default(), memory::filled(0, order.len())?);
    for &(_, node) in &order {
        places[node] = names.len() as u32;
        names.push(found.names.get(node))?;
    }
    found.replace(names, &places);
    found.numbered = true;
    Ok(())
}

fn declare<const N: usize>(
    found: &mut Found<N>,
    declared: Column,
    language: Language,
) -> Result<()> {
    let (mut keys, mut names, nodes) = (
        Interner::default(),
        Names::default(),
        language.option("nodes"),
    );
    for name in (0..declared.len()).map(|row| declared.text(row)) {
        if name.is_empty() || keys.intern(&canonical(&name))? as usize != names.len() {
            refuse!("{nodes} must name each node once, and none may be missing");
        }
        names.push(&name)?;
    }
    let places = memory::collect(
        found
            .names
            .iter()
            .map(|name| keys.find(&canonical(name)).unwrap_or(GAP)),
    )?;
    // A factor's unused levels need not be declared.
    if let Some(&node) =
        (found.ends.iter().flatten()).find(|&&node| places.get(node as usize) == Some(&GAP))
    {
        let name = found.names.get(node as usize);
        let shown = if found.numbered && language == Language::Python {
            name.into()
        } else {
            language.quoted(name)
        };
        refuse!("the node {shown} has an edge but is not in {nodes}");
    }
    found.replace(names, &places);
    found.numbered = declared.is_numeric();
    Ok(())
}

impl<const N: usize> Found<N> {
    fn replace(&mut self, names: Names, places: &[u32]) {
        for node in self.ends.iter_mut().flatten().filter(|node| **node != GAP) {
            *node = places[*node as usize];
        }
        self.names = names;
    }
}
