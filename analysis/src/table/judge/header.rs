//! Tells whether an edge list's first row is an edge.

use std::collections::HashMap;
use std::hash::BuildHasher;

use foldhash::quality::FixedState;

use super::rows::{Row, Table, counts_up};
use super::words;
use crate::table::draft::Draft;
use crate::table::error::{Result, quoted, refuse};
use crate::table::number::{self, is_number, is_text};

/// Whether the first row names the columns. `ends` are the columns that would hold its nodes.
pub fn is_header(table: Table, ends: [usize; 2]) -> Result<bool> {
    let [first, body @ ..] = table.rows else {
        return Ok(false);
    };
    let names = ends.map(|end| first.get(end));
    if words::named_ends(first).is_some() {
        return Ok(true);
    }
    if first.filled().count() < 2 {
        return Ok(false);
    }
    if body.is_empty() {
        let cornered = first.get(0).is_empty() && first.filled().all(is_text);
        let labelled = first.width() > 2 && words::is_noun(names[0]) && first.filled().all(is_text);
        return Ok(cornered || labelled || names.iter().all(|name| words::is_noun(name)));
    }
    if names[0].is_empty()
        && first.filled().count() > 1
        && counts_up(body.iter().take(2).map(|row| row.get(ends[0])))
    {
        return Ok(true);
    }
    let is_numeric = |column| {
        let cells = || {
            body.iter()
                .map(move |row| row.get(column))
                .filter(|&cell| cell != first.get(column))
        };
        cells().any(is_number) && cells().filter(|cell| is_text(cell)).count() * 10 <= body.len()
    };
    if names.iter().any(|name| is_number(name)) {
        // pandas numbers the columns that have no names.
        let no_numbers = body
            .iter()
            .all(|row| ends.iter().all(|&end| !is_number(row.get(end))));
        return Ok(first.get(0) == "0" && counts_up(first.texts()) && no_numbers && body.len() > 1);
    }
    if recurs(table, names)? {
        return Ok(false);
    }
    if (0..first.width().min(64)).any(|column| is_text(first.get(column)) && is_numeric(column)) {
        return Ok(true);
    }
    if first
        .texts()
        .any(|text| is_number(text) || text.starts_with('{'))
    {
        return Ok(false);
    }
    judge_words(first, body, ends)
}

/// Judges a first row of words that appear nowhere else: a header, or an edge that stands alone.
fn judge_words(first: &Row, body: &[Row], ends: [usize; 2]) -> Result<bool> {
    let names = ends.map(|end| first.get(end));
    let nodes = || body.iter().flat_map(|row| ends.map(|end| row.get(end)));
    let like_nodes = names
        .iter()
        .all(|name| nodes().any(|node| are_alike(name, node)));
    let paired = words::is_pair(names[0], names[1]);
    let variables = matches!(names, ["u", "v"] | ["i", "j"] | ["x", "y"]);
    let mut degrees = HashMap::new();
    nodes().for_each(|node| *degrees.entry(node).or_insert(0) += 1);
    let alone = body
        .iter()
        .filter(|row| ends.iter().all(|&end| degrees[row.get(end)] == 1))
        .count();
    if like_nodes && !variables {
        return Ok(false);
    }
    if !like_nodes
        && (paired
            || (body.len() > 7 && stand_out(names, nodes()))
            || names.iter().all(|name| words::is_noun(name)))
    {
        return Ok(true);
    }
    if alone * 2 > body.len() && !paired && !names.iter().any(|name| words::is_noun(name)) {
        return Ok(false);
    }
    let heads = |column: usize| {
        let name = first.get(column);
        name.len() > 2
            && body
                .iter()
                .all(|row| row.get(column) != name && !are_alike(name, row.get(column)))
    };
    let is_context = |column| words::is_context(first.get(column)) && heads(column);
    if words::adjacent_pairs(first).any(|pair| pair[0] > ends[0] && pair.into_iter().all(heads))
        || (0..first.width().min(64)).any(is_context)
    {
        return Ok(true);
    }
    refuse!(
        at first.offset,
        "{} and {} appear in no other row, so they may name the columns or be an edge; give --header yes or --header no, or --skip for a title",
        quoted(names[0]),
        quoted(names[1])
    )
}

/// Whether both names differ from every node in having, or in lacking, some kind of character.
fn stand_out<'n>(names: [&str; 2], nodes: impl Iterator<Item = &'n str> + Clone) -> bool {
    let kinds: [fn(char) -> bool; 4] = [
        char::is_uppercase,
        char::is_lowercase,
        char::is_numeric,
        char::is_whitespace,
    ];
    kinds.into_iter().any(|kind| {
        let has = names[0].contains(kind);
        names[1].contains(kind) == has && nodes.clone().all(|node| node.contains(kind) != has)
    })
}

/// Whether two names are of one series: single letters, or one word with different numbers.
pub fn are_alike(one: &str, other: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let letters = |name| str::chars(name).filter(move |&c| !is_digit(c));
    match (one.as_bytes(), other.as_bytes()) {
        ([one], [other]) => one.is_ascii_uppercase() == other.is_ascii_uppercase(),
        _ => one.contains(is_digit) && other.contains(is_digit) && letters(one).eq(letters(other)),
    }
}

/// Whether a later row holds one of the names, other than in a copy of the first row.
fn recurs(table: Table, names: [&str; 2]) -> Result<bool> {
    if !names
        .iter()
        .any(|name| table.source.may_hold(table.rows[1].offset, name))
    {
        return Ok(false);
    }
    let mut found = false;
    table.below(1).scan(|row| {
        let holds = row.filled().take(3).any(|text| names.contains(&text));
        found = holds
            && !(words::is_pair(names[0], names[1])
                && row.texts().eq(table.rows[0].texts())
                && is_number(table.rows[1].get(0)));
        Ok(!found)
    })?;
    Ok(found)
}

/// Whether the first row gives the numbers of nodes and edges, and these agree with the rest.
pub fn may_be_sizes(table: Table) -> Result<bool> {
    Ok(sizes(table)?.is_some())
}

/// How well a first row's numbers of nodes and edges agree with the rest.
#[derive(PartialEq)]
enum Agreement {
    /// In another order, or with names for nodes.
    Loose,
    /// There is a row for each edge.
    Usual,
    /// Every other row has its reverse, and there are two for each edge.
    Mirrored,
}

fn sizes(table: Table) -> Result<Option<(usize, usize, Agreement)>> {
    let texts = table
        .rows
        .iter()
        .take(1)
        .flat_map(|first| first.texts().take(4));
    let sizes: Option<Vec<usize>> = texts.map(number::count).collect();
    let (one, other) = match sizes.as_deref() {
        Some(&[one, other]) => (one, other),
        Some(&[nodes, again, edges]) if nodes == again => (nodes, edges),
        _ => return Ok(None),
    };
    let (mut rows, mut largest, most) = (0, 0, one.max(other));
    let mut imbalance = 0_u64;
    let named = table.rows[1..]
        .iter()
        .all(|row| is_text(row.get(0)) && is_text(row.get(1)));
    table.below(1).scan(|row| {
        rows += 1;
        let node = |end| number::count(row.get(end)).unwrap_or(if named { 0 } else { usize::MAX });
        largest = largest.max(node(0)).max(node(1));
        let hash = |ends: [usize; 2]| FixedState::default().hash_one(ends.map(|end| row.get(end)));
        imbalance = imbalance
            .wrapping_add(hash([0, 1]))
            .wrapping_sub(hash([1, 0]));
        Ok(rows / 2 <= most && largest <= most)
    })?;
    if rows == other && largest <= one && rows > 0 {
        return Ok(Some((
            one,
            other,
            if named {
                Agreement::Loose
            } else {
                Agreement::Usual
            },
        )));
    }
    if rows == other.saturating_mul(2)
        && largest <= one
        && other > 1
        && imbalance == 0
        && one != other
    {
        return Ok(Some((one, other, Agreement::Mirrored)));
    }
    // The other ways agree by chance more often, so the last node must be in an edge.
    let agree = |&(nodes, edges): &(usize, usize)| {
        let is_last = nodes.checked_sub(largest).is_some_and(|gap| gap < 2);
        is_last && edges > 2 && (rows == edges || rows == edges.saturating_mul(2))
    };
    let found = [(one, other), (other, one)].into_iter().find(agree);
    Ok(found.map(|(nodes, edges)| (nodes, edges, Agreement::Loose)))
}

/// The number of nodes, if the first row gives the numbers of nodes and edges and is no edge.
pub fn size_line(table: Table, draft: &mut Draft) -> Result<Option<usize>> {
    /// With fewer edges, the first of them too often passes for such a row.
    const FEWEST_EDGES: usize = 8;
    let Some((nodes, edges, agreement)) = sizes(table)? else {
        return Ok(None);
    };
    let first = &table.rows[0];
    let doubt = format!("the first row may be a size line, of {nodes} nodes and {edges} edges");
    let cure = format!("give --header yes --nodes {nodes} to skip it, or --header no");
    let is_usual = agreement == Agreement::Usual;
    if (is_usual && edges < FEWEST_EDGES) || agreement == Agreement::Loose {
        draft.warn(format!("{doubt}, but was read as an edge; {cure}"));
        return Ok(None);
    }
    if is_usual && edges <= nodes && first.width() == 2 {
        refuse!(at first.offset, "{doubt}, or be an edge; {cure}");
    }
    draft.note(format!("the first row was read as the size: {nodes} nodes and {edges} edges; --header no reads it as an edge"));
    Ok(Some(nodes))
}
