//! Finds the two columns that hold the ends of the edges, by scoring every pair of columns.
//!
//! The ends have names that belong together, share their values as no other two columns do, and
//! are seldom equal. Times, weights and the rows' numbers do none of this.

use super::CLEAR;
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
/// Ends share at least this part of their values, and from the second part on it is fully shown.
const OVERLAP: [f64; 2] = [0.24, 0.6];

pub struct Choice {
    pub ends: [usize; 2],
    /// Whether the header says that these are ends.
    pub is_named: bool,
    pub allows_gaps: bool,
    pub doubt: Option<String>,
}

#[derive(Clone, Copy)]
struct Candidate {
    pair: [usize; 2],
    /// The points of its names, of its shared values, and in all.
    names: f64,
    sharing: f64,
    points: f64,
    /// How many nodes it would give, and how many of them are in both columns.
    nodes: usize,
    shared: usize,
    /// A column that is unlike one of nodes.
    flaw: Option<usize>,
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

struct Evidence<'s, 'a> {
    header: Option<&'s Row<'a>>,
    profile: Profile,
    columns: &'s [usize],
    kinds: &'s [Kind],
    /// The first two columns.
    leading: [usize; 2],
    /// The reading that stands unless another is clearly better, and whether the header names it.
    usual: [usize; 2],
    is_named: bool,
}

impl Evidence<'_, '_> {
    /// The usual reading, and the best other one that anything speaks for.
    fn rank(&self) -> (Candidate, Option<Candidate>) {
        let mut candidates = vec![self.score(self.usual)];
        for (place, &one) in self.columns.iter().enumerate() {
            let pairs = self.columns[place + 1..].iter().map(|&other| [one, other]);
            candidates.extend(
                pairs
                    .filter(|pair| !pair.iter().all(|end| self.usual.contains(end)))
                    .map(|pair| self.score(pair)),
            );
        }
        // The ends' attributes come in pairs too: after the ends, or with fewer values.
        let networks: Vec<Candidate> = (candidates.iter().copied())
            .filter(|own| own.sharing > 0.0 && own.flaw.is_none())
            .collect();
        for own in &mut candidates {
            let describes = |other: &Candidate| {
                let follows =
                    own.pair != self.usual && other.pair.iter().all(|&end| end < own.pair[0]);
                let is_coarser = self.is_named
                    && own.nodes * 4 <= other.nodes * 3
                    && (other.names > 0.0
                        || (other.pair[1] == other.pair[0] + 1
                            && self.kind(other.pair[0]) == Kind::Word));
                other.pair.iter().all(|end| !own.pair.contains(end)) && (follows || is_coarser)
            };
            if networks.iter().any(describes) {
                own.points -= 6.0;
                own.flaw.get_or_insert(own.pair[0]);
            }
        }
        let standing = candidates[0];
        let rivals = candidates[1..].iter().filter_map(|&own| {
            let is_rich = own.sharing == 0.0 && self.is_rich(own.pair, standing.sharing);
            // Ids and names side by side give one network, and small weights share a little.
            let is_same = own.nodes == standing.nodes && own.shared == standing.shared;
            let shares_more =
                own.sharing > 0.0 && own.shared * standing.nodes >= 2 * standing.shared * own.nodes;
            let has_grounds = is_rich || shares_more || (own.names > 0.0 && !is_same);
            let points = own.points + if is_rich { 2.0 } else { 0.0 };
            (has_grounds || standing.flaw.is_some()).then_some(Candidate { points, ..own })
        });
        (
            standing,
            rivals
                .rev()
                .max_by(|one, other| one.points.total_cmp(&other.points)),
        )
    }

    fn name(&self, column: usize) -> &str {
        self.header.map_or("", |header| header.get(column))
    }

    fn kind(&self, column: usize) -> Kind {
        let place = self.columns.iter().position(|&own| own == column);
        place.map_or(Kind::Word, |place| self.kinds[place])
    }

    /// Between two sides nothing is shared. There a label has fewer values than the nodes that it
    /// describes, so a column of words with as many may be nodes itself.
    fn is_rich(&self, [one, other]: [usize; 2], usual_sharing: f64) -> bool {
        let fewest = self
            .usual
            .map(|end| self.profile.distinct(end))
            .into_iter()
            .min()
            .unwrap_or(0);
        let is_paired = self
            .header
            .is_some_and(|header| words::are_paired(header, self.usual));
        let are_apart = usual_sharing == 0.0
            && self.profile.overlap(self.usual).shared == 0
            && !is_paired
            && !self.is_named;
        self.usual.contains(&one)
            && other <= self.usual[1] + 3
            && self.kind(other) == Kind::Word
            && self.profile.distinct(other) >= fewest.max(2)
            && are_apart
    }

    /// The points against a column's holding nodes, beside its `partner`.
    fn against(&self, column: usize, partner: usize) -> f64 {
        let (name, profile) = (self.name(column), &self.profile);
        let is_id = ["id", "no", "number"]
            .iter()
            .any(|end| words::plain(name).ends_with(end));
        // In a ring or a path both ends differ from row to row.
        let is_alone =
            profile.distinct(partner) < profile.rows || self.kind(partner) != self.kind(column);
        let numbers_rows = profile.counts_rows(column)
            || (is_id && profile.rows > 2 && profile.distinct(column) == profile.rows);
        match self.kind(column) {
            Kind::Fraction | Kind::Date | Kind::Truth => 5.0,
            _ if words::is_circumstance(name)
                || words::is_weight(name)
                || words::is_measure(name) =>
            {
                5.0
            }
            _ if words::is_of_an_end(name) => 5.0,
            _ if words::is_context(name) => 3.0,
            _ if profile.distinct(column) == 1 && profile.rows > 2 => 3.0,
            _ if numbers_rows && is_alone && column == self.leading[0] => 2.0,
            _ => 0.0,
        }
    }

    fn score(&self, pair: [usize; 2]) -> Candidate {
        let ([one, other], profile) = (pair, &self.profile);
        let overlap = profile.overlap(pair);
        let is_place =
            |word: &str| word.starts_with("start") || word.starts_with('x') || word.ends_with('x');
        let names = match self.header {
            _ if words::is_of_an_end(self.name(one)) || self.kind(one) == Kind::Date => 0.0,
            _ if self.is_named && pair == self.usual => 7.0,
            Some(header) if words::are_paired(header, pair) => {
                match pair != self.leading && is_place(&words::plain(self.name(one))) {
                    true => 1.0,
                    false => 5.0,
                }
            }
            _ => 0.0,
        };
        let is_paired_first = names > 0.0 && pair == self.leading;
        let against = [[one, other], [other, one]].map(|[column, partner]| {
            if is_paired_first && self.kind(column) != Kind::Fraction {
                0.0
            } else {
                self.against(column, partner)
            }
        });

        let share = overlap.shared as f64 / overlap.values.max(1) as f64;
        let worded = self.kind(other) == Kind::Word;
        // Small numbers are shared by chance: between a node and a weight, and with row numbers.
        let skips_numbers = other > one + 1 && self.kind(one + 1) == Kind::Whole && names == 0.0;
        let numbers_rows = profile.counts_rows(one) && against[0] > 0.0;
        let is_telling = if worded {
            overlap.shared >= 2
        } else {
            overlap.shared >= 3 && !skips_numbers && !numbers_rows
        };
        let mut sharing = 0.0;
        if is_telling && (share > OVERLAP[0] || pair == self.usual) {
            sharing = 4.0 * (share / OVERLAP[1]).min(1.0) + if worded { 2.0 } else { 0.0 };
            // A weight would now and then equal its node; the two ends of a contact never do.
            if overlap.loops == 0 {
                sharing += (overlap.chance_loops / 2.5 - 0.5).clamp(0.0, 4.0);
            }
        }
        let is_tiny = overlap.values <= 2 && profile.rows > 3;
        let signs = [
            (pair == self.usual, 2.0),
            (pair == self.leading, 2.0),
            (other == one + 1 && pair != self.usual, 0.5),
            ((self.kind(one) == Kind::Word) != worded, -1.0),
            (overlap.loops * 5 > profile.rows && !is_paired_first, -3.0),
            (is_tiny && !is_paired_first, -5.0),
        ];
        let signs: f64 = signs.iter().filter(|sign| sign.0).map(|sign| sign.1).sum();
        // A star's centre is one value too, so that is no flaw.
        let flaw = (0..2).find(|&end| {
            is_tiny
                || (against[end] > 0.0 && profile.distinct(pair[end]) > 1)
                || against[end] > 3.0
                || words::is_context(self.name(pair[end]))
        });
        Candidate {
            pair,
            names,
            sharing,
            points: names + sharing + signs - against[0] - against[1],
            nodes: overlap.values,
            shared: overlap.shared,
            flaw: flaw.map(|end| pair[end]),
        }
    }
}
