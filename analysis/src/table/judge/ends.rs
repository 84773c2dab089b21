//! Chooses the two columns that hold the ends of the edges.

use super::CLEAR;
use super::evidence::Evidence;
use super::layout::Layout;
use super::profile::{Kind, Profile, kind};
use super::rows::{Row, Table, counts_up, values};
use super::words;
use crate::table::draft::Draft;
use crate::table::error::{Result, refuse};
use crate::table::{Setting, number};

/// The ends are among so many first columns, unless their names show them.
const MOST_COLUMNS: usize = 8;
/// A sorted list shows few of its sources early on, so a doubt is checked on this many rows.
const MOST_ROWS: usize = 500_000;

pub struct Choice {
    pub ends: [usize; 2],
    /// Whether the header says that these are ends.
    pub is_named: bool,
    pub allows_gaps: bool,
    pub doubt: Option<String>,
}

pub fn choose(table: Table, layout: &Layout, draft: &mut Draft) -> Result<Choice> {
    let header = layout.own_header();
    let named = header.and_then(words::ends_of_header);
    let choice = |ends, is_named, doubt| Choice {
        ends,
        is_named,
        allows_gaps: false,
        doubt,
    };
    if let (Some(header), Some(ends)) = (header, named)
        && words::is_bare_end(header.get(ends[0]))
        && !is_period(table.rows, header, ends)
    {
        return Ok(choice(ends, true, None));
    }
    if let Some(header) = header.filter(|_| named.is_none())
        && let Some(ends) = interactors(table, header)?
    {
        return Ok(Choice {
            allows_gaps: true,
            ..choice(ends, true, None)
        });
    }
    // MITAB may come without its header. It has 15 columns or more, and ids after their databases.
    let is_mitab =
        |row: &Row| row.cells.len() >= 15 && row.texts().any(|text| text.starts_with("psi-mi:"));
    if header.is_none() && table.rows.first().is_some_and(is_mitab) {
        return Ok(Choice {
            allows_gaps: true,
            ..choice([0, 1], true, None)
        });
    }
    let mut columns = usable_columns(table, layout);
    let leading = columns.first_chunk().copied().unwrap_or([0, 1]);
    let usual = named.unwrap_or(leading);
    columns.truncate(MOST_COLUMNS);
    columns.extend(usual);
    columns.sort_unstable();
    columns.dedup();
    let period =
        named.filter(|&ends| header.is_some_and(|header| is_period(table.rows, header, ends)));
    let kinds: Vec<Kind> = columns
        .iter()
        .map(
            |&column| match period.is_some_and(|ends| ends.contains(&column)) {
                true => Kind::Date,
                false => kind(table.rows, column),
            },
        )
        .collect();
    let weigh = |most_rows| -> Result<_> {
        let profile = Profile::new(table, &columns, most_rows)?;
        let evidence = Evidence {
            header,
            profile,
            columns: &columns,
            kinds: &kinds,
            leading,
            usual,
            is_named: named.is_some(),
        };
        Ok(evidence.rank())
    };
    let (mut standing, mut rival) = weigh(table.rows.len())?;
    if !table.complete && rival.is_some_and(|rival| rival.points > standing.points - CLEAR) {
        (standing, rival) = weigh(MOST_ROWS)?;
    }

    let language = draft.options.language;
    let advise = |ends: [usize; 2]| {
        let keys = oriented(header, ends).map(|end| layout.key(end));
        language.setting("columns", Setting::Pair([&keys[0], &keys[1]]))
    };
    let read = |ends: &[usize]| format!("edges were read from the columns {}", layout.names(ends));
    let mut doubt = None;
    match rival {
        // Two columns that are both fit to be nodes may be meant, whatever the others are like.
        Some(rival)
            if rival.points >= standing.points + CLEAR
                && (standing.flaw.is_some()
                    || rival.pair.iter().any(|end| usual.contains(end))) =>
        {
            let text = format!(
                "{}, which look more like nodes than {}; {} reads those, and {} settles it",
                read(&rival.pair),
                layout.names(&usual),
                advise(usual),
                advise(rival.pair)
            );
            match (rival.sharing > 0.0, rival.names > 0.0) {
                (true, true) => {}
                (true, false) if named.is_none() => draft.tell("guessed_columns", text),
                _ => doubt = Some(text),
            }
            standing = rival;
        }
        Some(rival) if rival.points > standing.points - CLEAR => {
            let but = match standing.flaw.filter(|_| rival.sharing == 0.0) {
                Some(flaw) => format!("{} may not hold nodes", layout.name(flaw)),
                None => format!("the nodes may be in {}", layout.names(&rival.pair)),
            };
            doubt = Some(format!(
                "{}, but {but}; give {} or {}",
                read(&usual),
                advise(rival.pair),
                advise(usual)
            ));
        }
        _ => {
            let fractions = usual
                .into_iter()
                .find(|&end| kind(table.rows, end) == Kind::Fraction);
            doubt = fractions.filter(|_| !draft.options.pairs && named.is_none()).map(|end| {
                let option = language.option("columns");
                format!("the column {} was read as nodes, but holds fractions; {option} says which two hold the nodes", layout.name(end))
            });
        }
    }
    let ends = oriented(header, standing.pair);
    if let Some(header) = header {
        let names = ends.map(|end| words::plain(header.get(end)));
        let lists_nodes = names[0] == "id"
            && matches!(&*names[1], "label" | "name")
            && values(table.rows, &ends[..1]).len() == table.rows.len();
        if lists_nodes || names.iter().any(|name| name == "weight") {
            let nodes = if table.holder.is_none() {
                "--node-table".into()
            } else {
                language.option("nodes")
            };
            let text = format!(
                "the columns {} do not look like an edge's source and target; {} names the two that are, and {nodes} takes a table of nodes",
                layout.names(&ends),
                language.option("columns")
            );
            // The packages have always gone on here.
            if table.holder.is_none() {
                refuse!(at header.offset, "{text}");
            }
            doubt = Some(text);
        }
        if draft.options.directed && names == ["head", "tail"] {
            let (same, reversed) = (advise(ends), advise([ends[1], ends[0]]));
            doubt.get_or_insert(format!("arcs were read from heads to tails, as in knowledge graphs, but graph theory has them the other way; give {same}, or {reversed} to reverse them"));
        }
    }
    Ok(choice(ends, standing.names > 0.0, doubt))
}

/// Whether `from` and `to`, after two other columns, hold dates or years.
fn is_period(rows: &[Row], header: &Row, ends: [usize; 2]) -> bool {
    let is_year =
        |text: &&str| number::whole_number(text).is_some_and(|year| (1800..2100).contains(&year));
    let are_times = kind(rows, ends[0]) == Kind::Date || values(rows, &ends).iter().all(is_year);
    ends[0] > 1 && words::plain(header.get(ends[0])) == "from" && are_times
}

/// Puts the source first, where the names tell it.
fn oriented(header: Option<&Row>, [one, other]: [usize; 2]) -> [usize; 2] {
    match header.is_some_and(|header| words::is_arc(header.get(other), header.get(one))) {
        true => [other, one],
        false => [one, other],
    }
}

/// The columns that hold something, but for arrows and the names of the rows.
fn usable_columns(table: Table, layout: &Layout) -> Vec<usize> {
    let (rows, header) = (table.rows, layout.header.as_ref());
    let width = rows
        .iter()
        .map(Row::width)
        .max()
        .unwrap_or(0)
        .max(layout.width)
        .min(64);
    let in_use = |&column: &usize| {
        header.is_some_and(|header| !header.get(column).is_empty())
            || rows.iter().any(|row| !row.get(column).is_empty())
    };
    let is_arrow = |column| {
        !rows.is_empty()
            && (rows.iter())
                .all(|row| matches!(row.get(column), "->" | "--" | "-" | "<->" | "→" | "=>"))
    };
    let mut columns: Vec<usize> = (usize::from(table.has_row_names)..width)
        .filter(in_use)
        .filter(|&column| !is_arrow(column))
        .collect();
    let names_rows = |column, next| {
        let is_quoted =
            |row: &Row, column: usize| row.cells.get(column).is_some_and(|cell| cell.quoted);
        let quoted_alone = rows.len() > 2
            && rows
                .iter()
                .all(|row| is_quoted(row, column) && !is_quoted(row, next));
        match header.filter(|header| words::is_corner(header, column)) {
            // The index that pandas writes repeats if frames were joined.
            Some(header) => {
                header.get(column).starts_with("Unnamed")
                    || values(rows, &[column]).len() == rows.len()
            }
            None => {
                quoted_alone
                    && table.holder.is_none()
                    && counts_up(rows.iter().map(|row| row.get(column)))
            }
        }
    };
    while columns.len() > 2 && names_rows(columns[0], columns[1]) {
        columns.remove(0);
    }
    columns
}

/// BioGRID and MITAB name each interactor in several ways, and have `-` where one of them fails.
/// The first pair of columns without such a gap holds the nodes, or else the first of all.
fn interactors(table: Table, header: &Row) -> Result<Option<[usize; 2]>> {
    let holds = |column, word| words::plain(header.get(column)).contains(word);
    let mut pairs: Vec<_> = words::adjacent_pairs(header)
        .filter(|&[one, _]| holds(one, "interactor"))
        .collect();
    let first = pairs.first().copied();
    pairs.retain(|&[one, _]| {
        !["organism", "taxid", "role", "type"]
            .iter()
            .any(|word| holds(one, word))
    });
    if pairs.len() > 1 {
        table.scan(|row| {
            pairs.retain(|ends| ends.iter().all(|&end| !matches!(row.get(end), "" | "-")));
            Ok(!pairs.is_empty())
        })?;
    }
    Ok(pairs.first().copied().or(first))
}
