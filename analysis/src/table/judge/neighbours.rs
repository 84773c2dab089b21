//! Rows that each hold a node and then its neighbours: adjacency lists, and surveys with a column
//! for each choice.

use std::borrow::Cow;
use std::collections::HashSet;

use super::layout::Layout;
use super::rows::{Cell, Row, Table, values};
use super::words;
use crate::table::draft::Draft;
use crate::table::draft::nodes::{Nodes, Sizes};
use crate::table::error::{Result, counted, refuse};
use crate::table::number::{self, Value, is_text};
use crate::table::{Language, Names, Setting, memory};

/// The columns of a survey.
pub struct Choices {
    respondent: usize,
    columns: Vec<usize>,
    /// The columns of further questions, which are not read.
    others: Vec<usize>,
}

/// Finds numbered columns, such as `friend1` and `friend2`, beside one that names each row's node.
pub fn choices(table: Table) -> Option<Choices> {
    const WIDEST: usize = 256;
    let [header, body @ ..] = table.rows else {
        return None;
    };
    let labels = values(body, &[0]);
    let is_matrix = header.texts().skip(1).any(|name| labels.contains(name));
    let is_other =
        is_matrix || words::ends_of_header(header).is_some() || words::is_invented(header);
    if table.header == Some(false) || header.width() > WIDEST || is_other {
        return None;
    }
    let stems: Vec<Option<String>> = header.texts().map(words::series).collect();
    let mut questions = (0..stems.len()).filter_map(|first| {
        let stem = stems[first]
            .as_ref()
            .filter(|stem| !stem.is_empty() && !stems[..first].contains(&stems[first]))?;
        let columns = (first..stems.len()).filter(|&column| stems[column] == stems[first]);
        Choices::check(header, body, columns.collect(), words::is_choice(stem))
    });
    let first = questions.next()?;
    let others = questions.flat_map(|other| other.columns).collect();
    Some(Choices { others, ..first })
}

impl Choices {
    /// Whether the `columns` hold choices. `is_asked` says that their names are a survey's.
    fn check(header: &Row, body: &[Row], columns: Vec<usize>, is_asked: bool) -> Option<Self> {
        let chosen: HashSet<&str> = values(body, &columns)
            .into_iter()
            .filter(|text| !is_gap(text))
            .collect();
        let nearly_all = |test: &dyn Fn(&Row) -> bool| {
            body.iter().filter(|row| test(row)).count() * 10 >= body.len() * 9
        };
        // Choices differ and come before the blanks, as counts and answers of yes or no do not.
        let is_list = |row: &Row| {
            let (mut seen, is_none) = (HashSet::new(), |text: &&str| is_gap(text) || is_code(text));
            let cells = columns.iter().map(|&column| row.get(column));
            let is_packed = is_asked
                || cells
                    .clone()
                    .skip_while(|text| !is_none(text))
                    .all(|text| is_none(&text));
            is_packed
                && cells
                    .filter(|text| !is_none(text))
                    .all(|text| seen.insert(text))
        };
        if columns.len() < 2 || chosen.len() < 3 || !nearly_all(&is_list) {
            return None;
        }
        let known = |column| values(body, &[column]).intersection(&chosen).count();
        // A respondent has one row, or one for each wave.
        let is_key = |&column: &usize| {
            values(body, &[column]).len() == body.len()
                || (is_asked && columns.len() > 2 && known(column) * 2 > chosen.len())
        };
        let is_own = |column| !words::is_corner(header, column);
        let keys = (0..header.width())
            .rev()
            .filter(|column| !columns.contains(column))
            .filter(is_key);
        let respondent =
            keys.max_by_key(|&column| (is_own(column), known(column), column < columns[0]))?;
        let (known, name) = (known(respondent), header.get(respondent));
        // Two numbered columns after the rows' ids are as likely an edge's ends.
        let (are_many, worded) = (columns.len() > 2, chosen.iter().all(|text| is_text(text)));
        let names_others = nearly_all(&|row| {
            columns
                .iter()
                .all(|&column| row.get(column) != row.get(respondent))
        });
        let are_peers = known * 2 > chosen.len()
            && (worded
                || (are_many && names_others && is_own(respondent) && known * 2 > body.len()));
        let is_person =
            is_text(body[0].get(respondent)) && words::is_noun(name) && !words::is_key(name);
        let are_answers = is_asked && (are_many || known * 2 > body.len() || is_person);
        (are_peers || are_answers).then_some(Self {
            respondent,
            columns,
            others: Vec::new(),
        })
    }
}

fn is_gap(text: &str) -> bool {
    number::value(text) == Value::Missing
}

/// What surveys write for no answer: 0, a negative number, or nines.
fn is_code(text: &str) -> bool {
    let nines = text.len() > 1 && text.bytes().all(|byte| byte == b'9');
    nines || number::decimal(text).is_some_and(|number| number <= 0.0)
}

/// Whether each node has one row, whose further cells are nodes as much as its second is.
pub fn are_listed(rows: &[Row], ends: [usize; 2]) -> bool {
    fn neighbours<'r>(row: &'r Row, first: usize) -> impl Iterator<Item = &'r str> {
        row.texts().skip(first).filter(|text| !is_gap(text))
    }
    let sources = values(rows, &ends[..1]);
    let listed = |row| neighbours(row, ends[1]);
    let further: Vec<&str> = rows.iter().flat_map(|row| listed(row).skip(1)).collect();
    let worded = rows.iter().any(|row| is_text(row.get(ends[1])));
    let like_a_node = |text: &&str| match worded {
        true => is_text(text),
        false => number::whole_number(text).is_some(),
    };
    let repeats = |row| {
        let mut seen = HashSet::from([Row::get(row, ends[0])]);
        !listed(row).all(|text| seen.insert(text) || is_code(text))
    };
    if sources.len() < rows.len().max(3)
        || further.is_empty()
        || !sources.iter().all(like_a_node)
        || !further.iter().all(like_a_node)
        || (!worded && rows.iter().filter(|row| repeats(row)).count() * 20 > rows.len())
    {
        return false;
    }
    let nodes = values(rows, &ends);
    let known = further.iter().filter(|text| nodes.contains(*text)).count();
    let lengths: HashSet<usize> = rows.iter().map(|row| listed(row).count()).collect();
    let second_is_node = nodes.len() < sources.len() + values(rows, &ends[1..]).len()
        || (worded && rows.iter().any(|row| further.contains(&row.get(ends[1]))));
    // Small weights are among the nodes too, but only a few of them.
    let varied = worded || further.iter().collect::<HashSet<_>>().len() * 3 > sources.len();
    lengths.len() > 2 || (second_is_node && varied && known * 2 >= further.len())
}

/// How to read a table as lists of neighbours. It names the file formats that look the same,
/// since this advice would misread them.
pub fn advice(table: Table, has_header: bool, language: Language) -> String {
    let (rows, is_file) = (table.rows, table.holder.is_none());
    let settings = [
        ("format", Setting::Word("adjlist")),
        ("header", Setting::Truth(true)),
    ];
    let settings = language.settings(&settings[..1 + usize::from(has_header && is_file)]);
    let numbered = |row: &Row| row.texts().all(|text| number::count(text).is_some());
    let seconds = values(rows, &[1]);
    let other = if is_file && !has_header && rows.iter().all(numbered) {
        ", or --format metis if the first row gives the sizes and each other one only neighbours"
    } else if is_file
        && seconds.iter().all(|text| is_text(text))
        && seconds.is_disjoint(&values(rows, &[0]))
    {
        ", or --format sif if its second cell is a kind of relation"
    } else {
        ""
    };
    format!("give {settings} if each row is a node and then its neighbours{other}")
}

pub fn read(table: Table, choices: Option<Choices>, draft: &mut Draft) -> Result<Names> {
    let has_header = table.header.unwrap_or(choices.is_some());
    let header = table.rows.first().filter(|_| has_header);
    let body = table.below(usize::from(has_header));
    let (sample, language) = (body.rows, draft.options.language);
    let has_colons = sample.iter().all(|row| {
        let colon = |text: &str| text.ends_with(':') || text.contains(": ");
        colon(row.get(0)) && !row.texts().skip(1).any(colon)
    });
    // R and pandas fill short rows up with these.
    let is_filler =
        |text: &str| matches!(text, "NA" | "NaN" | "nan") || (choices.is_some() && is_gap(text));
    let padded = (sample.iter())
        .all(|row| row.cells.len() == sample[0].cells.len() && !is_filler(row.get(0)));
    if let (None, None, Some(first)) = (table.header, header, sample.first())
        && (words::is_noun(first.get(0)) || words::named_ends(first).is_some())
    {
        let name = language.quoted(first.get(0));
        draft.warn(format!("{name} was read as a node, but its row may be a header; give --header yes or --header no"));
    }
    let layout = Layout::new(body, header.cloned(), draft.options);
    let has_corner = table.has_row_names
        || header.is_some_and(|header| header.get(0).is_empty() && layout.width > 2);
    let first = (choices.as_ref()).map_or(usize::from(has_corner), |choices| choices.respondent);
    let mut respondents = HashSet::new();
    if choices.is_some() {
        body.scan(|row| {
            respondents.extend(is_code(row.get(first)).then(|| row.get(first).to_owned()));
            Ok(true)
        })?;
    }
    let (mut nodes, mut codes) = (Nodes::new(draft.options.bipartite), 0);
    body.scan(|row| {
        if choices.is_some() && words::is_total(row.get(first)) {
            draft.note_once("a row of totals was skipped");
            return Ok(true);
        }
        let mut row = Cow::Borrowed(row);
        if has_colons {
            split_at_colon(row.to_mut())?;
        }
        if row.get(first).is_empty() || row.get(first + 1).starts_with('{') {
            refuse!(at row.offset, "expected a node and then its neighbours; save the network as an edge list");
        }
        nodes.declare(row.get(first), 0, draft).map_err(|fault| fault.at(row.offset))?;
        for (column, cell) in row.cells.iter().enumerate() {
            let is_other = (choices.as_ref()).map_or(column <= first, |choices| !choices.columns.contains(&column));
            if is_other || cell.text.is_empty() || (padded && !cell.quoted && is_filler(&cell.text)) {
                continue;
            }
            if choices.is_some() && is_code(&cell.text) && !respondents.contains(&*cell.text) {
                codes += 1;
            } else if draft.keeps_edge(None)? {
                let ends = [row.cells[first].text.clone(), cell.text.clone()];
                nodes.link(ends, draft).map_err(|fault| fault.at(row.offset))?;
            }
        }
        Ok(true)
    })?;
    if let Some(Choices {
        columns, others, ..
    }) = choices
        .as_ref()
        .filter(|choices| !choices.others.is_empty())
    {
        let text = format!(
            "the choices in {} were read, but not those in {}; to read those, remove the first",
            layout.names(columns),
            layout.names(others)
        );
        draft.remarks.warn("guessed_columns", text);
    }
    if codes > 0 {
        draft.note(format!(
            "{} of 0, below 0 or all nines read as no answer",
            counted(codes, "choice")
        ));
    }
    let (others, left_out) = match &choices {
        Some(Choices { columns, .. }) => (
            layout.names(columns),
            layout.left_out(sample, &[&[first], &columns[..]].concat()),
        ),
        None => ("the rest of its row".into(), String::new()),
    };
    draft.remarks.read_as = format!(
        "a node from the column {}, and its neighbours from {others}{left_out}",
        layout.name(first)
    );
    nodes.finish(Sizes::Unknown, draft)
}

/// In `a: b, c` the first cell holds the node and a neighbour, or the others hold commas.
fn split_at_colon(row: &mut Row) -> Result<()> {
    for cell in row
        .cells
        .iter_mut()
        .filter(|cell| !cell.quoted && cell.text.ends_with(','))
    {
        cell.text.to_mut().pop();
    }
    let first = row.get(0);
    let parts = first
        .split_once(": ")
        .or(first.strip_suffix(':').map(|node| (node, "")));
    if let Some(parts) = parts {
        let [node, neighbour] = [parts.0, parts.1].map(|part| Cow::from(part.trim().to_owned()));
        row.cells[0].text = node;
        memory::push(
            &mut row.cells,
            Cell {
                text: neighbour,
                quoted: true,
            },
        )?;
    }
    Ok(())
}
