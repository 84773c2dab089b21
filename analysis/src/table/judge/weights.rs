//! Where an edge list keeps its weights, and what a 0 among them means.

use std::collections::{HashMap, HashSet};

use super::layout::Layout;
use super::rows::{Row, Table};
use super::words;
use crate::table::Setting;
use crate::table::draft::{Draft, Zeros};
use crate::table::number::{self, Value};

/// The column that is named as the weight, else the only one that may be, or in a table without
/// names the first that holds numbers after the nodes.
pub(super) fn column(layout: &Layout, rows: &[Row]) -> Option<usize> {
    let next = layout.ends[0].max(layout.ends[1]) + 1;
    let after = next..layout.width.min(next + MOST_COLUMNS);
    let Some(header) = layout.own_header() else {
        let has_dictionary = rows.iter().any(|row| row.get(next).starts_with('{'));
        let numeric = after
            .clone()
            .find(|&column| !has_dictionary && holds_numbers(rows, column));
        return numeric.or(Some(next));
    };
    let is_amount = |&column: &usize| is_named(header, column, layout.ends);
    let mut others = after
        .clone()
        .filter(|&column| !words::is_context(header.get(column)));
    (words::weight_column(header).filter(|column| !layout.ends.contains(column)))
        .or((header.width() <= next + 1).then_some(next))
        .or_else(|| after.clone().find(is_amount))
        .or_else(|| {
            others
                .next()
                .filter(|_| others.next().is_none() && lists_every_pair(layout, rows))
        })
}

/// Weights are looked for in this many columns after the nodes.
const MOST_COLUMNS: usize = 256;

fn holds_numbers(rows: &[Row], column: usize) -> bool {
    let cells = || rows.iter().map(|row| number::value(row.get(column)));
    cells().any(|cell| cell != Value::Missing) && cells().all(|cell| cell != Value::Text)
}

/// Whether a column's name says that it holds the weights. Among other attributes, a count of
/// something is as likely to be one of them.
fn is_named(header: &Row, column: usize, ends: [usize; 2]) -> bool {
    let is_rival = |(other, name)| {
        other != column
            && !ends.contains(&other)
            && !words::is_context(name)
            && !words::is_corner(header, other)
    };
    let name = header.get(column);
    words::is_weight(name) || (words::is_count(name) && !header.texts().enumerate().any(is_rival))
}

/// Whether there is a row for nearly every pair, in all or within classes, so that the rows
/// alone tell nothing.
fn lists_every_pair(layout: &Layout, rows: &[Row]) -> bool {
    /// Those of five nodes. Fewer are all present by chance.
    const FEWEST_PAIRS: usize = 10;
    let mut partners: HashMap<&str, HashSet<&str>> = HashMap::new();
    let mut sources = HashSet::new();
    for [source, target] in rows.iter().map(|row| layout.ends.map(|end| row.get(end))) {
        sources.insert(source);
        partners.entry(source).or_default().insert(target);
        partners.entry(target).or_default().insert(source);
    }
    let (mut listed, mut possible, mut seen) = (0, 0, HashSet::new());
    for &start in partners.keys() {
        let mut class = Vec::from_iter(seen.insert(start).then_some(start));
        for place in 0.. {
            let Some(node) = class.get(place) else { break };
            class.extend(partners[node].iter().filter(|&&other| seen.insert(other)));
        }
        let size = class.len();
        let asking = class.iter().filter(|&node| sources.contains(node)).count();
        let others = |node: &&str| partners[node].iter().filter(|other| *other != node).count();
        listed += class.iter().map(others).sum::<usize>() / 2;
        // Only some may have been asked, about everyone or about another side. A star shows nothing.
        let has_sides = class.iter().all(|node| {
            partners[node]
                .iter()
                .all(|other| sources.contains(node) != sources.contains(other))
        });
        possible += match has_sides {
            true => asking.max(3) * (size - asking).max(3) * usize::from(size > 0),
            false => asking * (size - asking) + asking * (asking - 1) / 2,
        };
    }
    listed >= FEWEST_PAIRS && listed * 10 >= possible * 8
}

/// Settles what a 0 among the weights means, where no option has said.
pub(super) fn settle_zeros(layout: &Layout, table: Table, draft: &mut Draft) {
    let (rows, language) = (table.rows, draft.options.language);
    let count = |column, test: fn(f64) -> bool| {
        let passes = |row: &&Row| matches!(number::value(row.get(column)), Value::Number(number) if test(number));
        rows.iter().filter(passes).count()
    };
    let zeros = |column| count(column, |weight| weight == 0.0);
    let advice = |column| language.setting("weight", Setting::Text(&layout.key(column)));
    let name = |column| layout.own_header().map_or("", |header| header.get(column));
    let Some(column) = layout.weight else {
        draft.zeros = Zeros::Kept;
        let is_relation = |&column: &usize| {
            !layout.ends.contains(&column) && !words::is_context(name(column)) && zeros(column) > 1
        };
        let relations: Vec<usize> = (layout.ends[1]..layout.width.min(MOST_COLUMNS))
            .filter(is_relation)
            .collect();
        if !relations.is_empty()
            && draft.options.min_weight.is_none()
            && lists_every_pair(layout, rows)
        {
            let text = format!(
                "every row was read as an edge, though the table lists nearly every pair and has zeros in {}; {} reads that relation alone",
                layout.names(&relations),
                advice(relations[0])
            );
            draft.remarks.warn("doubtful_weights", text);
        }
        return;
    };
    let is_weight = layout
        .own_header()
        .is_some_and(|header| is_named(header, column, layout.ends))
        || rows.iter().any(|row| row.get(column).starts_with('{'));
    let negatives = count(column, |weight| weight < 0.0);
    let is_empty = rows
        .iter()
        .all(|row| number::value(row.get(column)) == Value::Missing);
    let doubt = if words::is_context(name(column)) || (is_empty && table.complete && rows.len() > 1)
    {
        draft.zeros = Zeros::Kept;
        return;
    } else if (is_weight || negatives == 0) && zeros(column) > 1 && lists_every_pair(layout, rows) {
        None
    } else if !is_weight {
        Some("it may be a time or a label; if it holds weights")
    } else {
        // Logarithms and scores pass through 0 now and then.
        (zeros(column) < negatives).then_some(
            "more are negative, so it may be one of the signed weights; if it means no edge",
        )
    };
    draft.zeros = match doubt {
        None => Zeros::Dropped,
        Some(doubt) => Zeros::Doubted {
            column: Some(layout.name(column)),
            doubt: format!("{doubt}, {} drops those rows", advice(column)),
        },
    };
    draft.has_weights = is_weight;
}

/// The weight in a column, or in the dictionary that NetworkX writes from there on.
pub fn read<'r>(row: &'r Row, column: usize, draft: &Draft) -> Option<&'r str> {
    let text = &*row.cells.get(column)?.text;
    if !text.starts_with('{') {
        return Some(text);
    }
    let mut words = row
        .texts()
        .skip(column)
        .flat_map(str::split_ascii_whitespace);
    words.find(|word| {
        word.ends_with(':') && draft.is_weight(word.trim_matches(['{', '\'', '"', ':']))
    })?;
    let value = words.next()?.trim_end_matches([',', '}', ')']);
    // NumPy's numbers print as np.float64(0.5).
    value.rsplit('(').next()
}
