//! Finds the columns of an edge list that hold the nodes and the weight.

use super::comments::Preamble;
use super::rows::Row;
use super::sample::{Sample, counts_up, is_number, is_text, values};
use super::{commented, doubts, header, kinship, lists, paired, shape, weights, words};
use crate::draft::{Draft, Zeros};
use crate::error::{Result, quoted, refuse};
use crate::number;

pub struct Layout<'a> {
    /// The names of the columns, each above its cells.
    pub header: Option<Row<'a>>,
    pub ends: [usize; 2],
    pub weight: Option<usize>,
    /// How many cells a row should have.
    pub width: usize,
    /// The number of nodes that the first row gives.
    pub nodes: Option<usize>,
}

/// Takes the header off the sample, and lays out what is left.
pub fn layout<'a>(
    sample: &mut Sample<'a>,
    preamble: &Preamble,
    draft: &mut Draft,
) -> Result<Layout<'a>> {
    let options = draft.options;
    let margin = shape::margin(&sample.rows);
    let by_name = options
        .columns
        .iter()
        .flatten()
        .any(|column| number::count(column).is_none());
    let commented =
        commented::header(sample, preamble, options).filter(|_| options.header != Some(false));
    let judge = || {
        let asked = options.columns.as_ref().map(|names| find_both(names, None));
        header::is_header(sample, asked.transpose()?.unwrap_or([margin, margin + 1]))
    };
    let mut nodes = None;
    let has_header = match options.header {
        // The flag also skips a row of sizes.
        Some(true) if commented.is_some() => {
            judge().unwrap_or(false) || header::may_be_sizes(sample)?
        }
        Some(header) => header,
        None if preamble.konect => false,
        None if by_name => commented.is_none(),
        None => {
            nodes = header::size_line(sample, draft)?;
            judge().or_else(|doubt| commented.as_ref().map(|_| false).ok_or(doubt))?
        }
    };
    let mut header = sample.rows.first().filter(|_| has_header).cloned();
    if let (Some(_), Some(first)) = (&commented, sample.rows.first()) {
        sample.table.offset = first.offset;
    }
    sample.drop_rows(usize::from(has_header || nodes.is_some()))?;
    match &mut header {
        Some(header) => align(header, sample, options.columns.is_some())?,
        None => header = commented,
    }
    let named = match &options.columns {
        Some(names) => Some(find_both(names, header.as_ref())?),
        None => (header.as_ref().and_then(words::named_ends)).or(preamble.konect.then_some([0, 1])),
    };
    let ends = match named {
        Some(ends) => ends,
        None => unnamed_ends(sample, header.as_ref(), draft)?,
    };
    if has_header && has_units(&sample.rows, ends) {
        sample.drop_rows(1)?;
        draft.note("the row under the header was skipped as one of units");
    }
    let filled = sample.rows.iter().map(Row::width);
    let width = match &header {
        Some(header) => header.width().max(filled.min().unwrap_or(0)),
        None => sample.rows.first().map_or(2, |first| first.cells.len()),
    };
    let weight = match &options.weight {
        Some(name)
            if sample
                .rows
                .first()
                .is_some_and(|row| row.get(2).starts_with('{'))
                && number::count(name).is_none() =>
        {
            Some(2)
        }
        Some(name) => Some(find(name, header.as_ref(), "--weight")?),
        None => weights::column(header.as_ref(), ends),
    };
    let layout = Layout {
        header,
        ends,
        weight,
        width,
        nodes,
    };
    layout.describe(sample, draft);
    let paired = (layout.header.as_ref()).is_some_and(|header| paired::are_ends(header, ends));
    doubts::check(sample, &layout, named.is_none() && !paired, draft);
    if matches!(draft.zeros, Zeros::Doubted(_)) {
        draft.zeros = weights::zeros(&layout, &sample.rows);
    }
    Ok(layout)
}

impl Layout<'_> {
    /// A column as a message calls it.
    pub fn name(&self, column: usize) -> String {
        match self.header.as_ref().map(|header| header.get(column)) {
            None | Some("") => (column + 1).to_string(),
            Some(name) => quoted(name),
        }
    }

    /// The column of weights, if its name says that it is.
    pub fn named_weight(&self) -> Option<usize> {
        let header = self.header.as_ref()?;
        self.weight
            .filter(|&column| weights::is_named(header, column, self.ends))
    }

    /// The names above the nodes, if they cannot be nodes themselves.
    pub fn sure_header(&self, sample: &Sample) -> Option<[&str; 2]> {
        let header = self.header.as_ref()?;
        let names = self.ends.map(|end| header.get(end));
        let numbered = sample
            .rows
            .first()
            .is_some_and(|row| is_number(row.get(self.ends[0])));
        (words::named_ends(header).is_some() || (numbered && is_text(names[0]))).then_some(names)
    }

    fn describe(&self, sample: &Sample, draft: &mut Draft) {
        let [source, target] = self.ends.map(|end| self.name(end));
        let unnamed = self.header.as_ref().is_some_and(|header| {
            let [one, other] = self.ends.map(|end| header.get(end));
            !words::is_pair(one, other)
                && self.ends.iter().all(|&end| {
                    sample
                        .rows
                        .first()
                        .is_some_and(|row| is_number(row.get(end)))
                })
        });
        if unnamed && !draft.options.bipartite {
            draft.note(format!("the columns {source} and {target} were read as one set of nodes; give --bipartite if they number different things"));
        } else if self.header.is_some() || sample.rows.first().is_some_and(|row| row.width() > 2) {
            draft.note(format!(
                "edges were read from the columns {source} and {target}"
            ));
        }
        if let Some(weight) = self.weight.filter(|_| draft.options.min_weight.is_some()) {
            draft.note(format!(
                "weights were read from the column {}",
                self.name(weight)
            ));
        }
    }
}

/// R's `write.table` puts no name above the column of row names, so the header is one short.
fn align(header: &mut Row, sample: &Sample, columns_given: bool) -> Result<()> {
    let body = &sample.rows;
    let one_longer = |row: &Row| row.cells.len() == header.cells.len() + 1;
    let filled = body.iter().any(|row| row.width() > header.cells.len());
    if !filled || !body.iter().all(one_longer) || values(body, &[0]).len() < body.len() {
        return Ok(());
    }
    let labels = || body.iter().map(|row| row.get(0));
    let like_r = body.iter().all(|row| row.cells[0].quoted) && header.cells[0].quoted;
    let worded = body
        .iter()
        .all(|row| is_text(row.get(1)) && is_text(row.get(2)));
    if like_r || kinship::has_row_numbers(body) || (worded && counts_up(labels())) {
        header.cells.insert(0, Default::default());
    } else if labels().all(is_number) && !columns_given {
        refuse!(
            at header.offset,
            "the header has one name fewer than the rows have cells; give --columns 2,3 if the first cell names the row, else --columns 1,2"
        );
    }
    Ok(())
}

/// Whether the first row has only words, with none for the nodes or above nodes that are numbers.
fn has_units(rows: &[Row], ends: [usize; 2]) -> bool {
    let [first, body @ ..] = rows else {
        return false;
    };
    let numbered = body.len() > 2
        && body
            .iter()
            .all(|row| ends.iter().all(|&end| is_number(row.get(end))));
    let nameless = ends.iter().all(|&end| first.get(end).is_empty());
    (numbered || nameless) && !first.filled().any(is_number)
}

fn unnamed_ends(sample: &Sample, header: Option<&Row>, draft: &mut Draft) -> Result<[usize; 2]> {
    if let Some(header) = header
        && let Some(ends) = paired::interactors(sample, header)?
    {
        return Ok(ends);
    }
    let body = &sample.rows;
    let width = body.iter().map(Row::width).max().unwrap_or(0).min(64);
    let in_use = |&column: &usize| {
        header.is_some_and(|header| !header.get(column).is_empty())
            || body.iter().any(|row| !row.get(column).is_empty())
    };
    let is_arrow = |column| {
        body.iter()
            .all(|row| matches!(row.get(column), "->" | "--" | "-" | "<->" | "→" | "=>"))
    };
    let mut columns: Vec<usize> = (0..width)
        .filter(in_use)
        .filter(|&column| !is_arrow(column))
        .collect();
    let distinct = |column| values(body, &[column]).len() == body.len();
    if columns.len() > 2
        && header.is_some_and(|header| words::is_corner(header.get(columns[0])))
        && distinct(columns[0])
    {
        columns.remove(0);
    }
    let first_two = columns.first_chunk().copied().unwrap_or([0, 1]);
    let found = kinship::ends(sample, header, &columns);
    let mut ends = *found.as_ref().unwrap_or(&first_two);
    if let Some(header) = header {
        if found.is_ok() && ends == first_two {
            ends = paired::after_row_ids(body, header, ends, draft).unwrap_or(ends);
        }
        let names = ends.map(|end| words::plain(header.get(end)));
        if names.iter().any(|name| name == "weight")
            || (names[0] == "id" && matches!(names[1].as_str(), "label" | "name"))
        {
            refuse!(
                at header.offset,
                "the columns {} and {} do not look like an edge's source and target; --columns names the two that are, and --node-table takes a table of nodes",
                quoted(header.get(ends[0])),
                quoted(header.get(ends[1]))
            );
        }
    }
    match found {
        Ok(_) => Ok(ends),
        Err(doubt) if doubts::lists_neighbours(body, ends) => {
            Err(doubt.with_advice(&lists::advice(sample, header.is_some())))
        }
        Err(doubt) => Err(doubt),
    }
}

fn find_both([source, target]: &[String; 2], header: Option<&Row>) -> Result<[usize; 2]> {
    let ends = [
        find(source, header, "--columns")?,
        find(target, header, "--columns")?,
    ];
    if ends[0] == ends[1] {
        refuse!("--columns names one column twice");
    }
    Ok(ends)
}

/// A column by its position from 1, or else by its name.
fn find(name: &str, header: Option<&Row>, flag: &str) -> Result<usize> {
    if let Some(position @ 1..=crate::limits::MAX_COLUMNS) = number::count(name) {
        return Ok(position - 1);
    }
    let Some(header) = header else {
        refuse!(
            "{flag} names the column {}, but the table has no header; give its position from 1",
            quoted(name)
        );
    };
    let exact = header.texts().position(|text| text == name);
    match exact.or_else(|| {
        header
            .texts()
            .position(|text| words::plain(text) == words::plain(name))
    }) {
        Some(column) => Ok(column),
        None => {
            let names: Vec<String> = header.filled().take(12).map(quoted).collect();
            refuse!(at header.offset, "{flag} names the column {}, but the header has {}", quoted(name), names.join(", "))
        }
    }
}
