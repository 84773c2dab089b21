//! Lays out a list of edges: its header, and the columns of its nodes and its weights.

use super::rows::{Row, Table, counts_up, values};
use super::{doubts, ends, grid, header, neighbours, weights, words};
use crate::table::draft::{Draft, Zeros};
use crate::table::error::{Result, refuse};
use crate::table::number::{self, is_number, is_text};
use crate::table::{Language, Options, Setting};

pub struct Layout<'a> {
    /// The names of the columns, each above its cells.
    pub header: Option<Row<'a>>,
    /// How many of the table's first rows are no edges.
    pub above: usize,
    pub ends: [usize; 2],
    pub weight: Option<usize>,
    /// How many cells a row should have.
    pub width: usize,
    /// The number of nodes that the first row gives.
    pub nodes: Option<usize>,
    /// Whether the format lets a row name one node alone, as MITAB does with `-`.
    pub allows_gaps: bool,
    language: Language,
    /// How many columns at the left are not the holder's own, but its row names.
    hidden: usize,
}

/// `is_open` says that the table may be no list of edges, and `as_matrix` how it is a matrix.
pub(super) fn find<'a>(
    table: Table<'_, 'a>,
    is_open: bool,
    as_matrix: Option<String>,
    draft: &mut Draft,
) -> Result<Layout<'a>> {
    let (options, language) = (draft.options, draft.options.language);
    let mut layout = Layout::headed(table, draft)?;
    let mut body = table.below(layout.above);
    let (mut is_named, mut of_columns) = (true, None);
    match &options.columns {
        Some(names) => layout.ends = layout.find_both(names)?,
        None if table.starts_with_ends => {}
        None => {
            let choice = ends::choose(body, &layout, draft)?;
            (layout.ends, layout.allows_gaps) = (choice.ends, choice.allows_gaps);
            (is_named, of_columns) = (choice.is_named, choice.doubt);
        }
    }
    if layout.header.is_some()
        && layout.above > 0
        && table.holder.is_none()
        && has_units(body.rows, layout.ends)
    {
        (body, layout.above) = (body.below(1), layout.above + 1);
        draft.note("the row under the header was skipped as one of units");
    }
    let rows = body.rows;
    let has_dictionary = rows.first().is_some_and(|row| row.get(2).starts_with('{'));
    layout.weight = match &options.weight {
        Some(name) if has_dictionary && number::count(name).is_none() => Some(2),
        Some(name) => Some(layout.find(name, "weight")?),
        None => weights::column(&layout, rows),
    };
    if matches!(draft.zeros, Zeros::Doubted { .. }) {
        weights::settle_zeros(&layout, body, draft);
    }
    layout.describe(rows, draft);
    // Gephi's tables have a column that says so.
    let is_type = |&column: &usize| {
        layout
            .own_header()
            .is_some_and(|header| words::plain(header.get(column)) == "type")
    };
    let says_undirected = |column| {
        rows.iter()
            .all(|row| row.get(column).eq_ignore_ascii_case("undirected"))
    };
    if options.directed
        && !rows.is_empty()
        && (0..layout.width).find(is_type).is_some_and(says_undirected)
    {
        draft.directions.are_arcs = Some(false);
    }

    // Only the likeliest other reading is named.
    let is_open = is_open && !is_named;
    let is_bare = layout.own_header().is_none() || table.holder.is_none();
    let on_its_side = || {
        doubts::too_few_rows(rows, language)
            .filter(|_| is_bare && (table.holder.is_none() || rows.len() > 1))
    };
    let as_matrix = as_matrix.map(|advice| {
        format!(
            "edges were read from the columns {}, but it could be a two-mode table or a matrix; give {advice} if it is, and otherwise {}",
            layout.names(&layout.ends),
            language.setting("format", Setting::Word("edgelist"))
        )
    });
    let as_neighbours = || {
        let advice = neighbours::advice(body, layout.header.is_some(), language);
        neighbours::are_listed(rows, layout.ends)
            .then(|| format!("the other columns look like nodes too, and were ignored; {advice}"))
    };
    let of_nodes = || doubts::table_of_nodes(rows, layout.header.as_ref()?, layout.ends);
    let of_columns = of_columns.or_else(|| (is_open && !options.pairs).then(of_nodes)?);
    let doubt = (is_open
        .then(on_its_side)
        .flatten()
        .map(|text| ("ambiguous_table", text)))
    .or(as_matrix.filter(|_| is_open).map(|text| ("two_mode", text)))
    .or_else(|| {
        is_open
            .then(as_neighbours)?
            .map(|text| ("ambiguous_table", text))
    })
    .or(of_columns.map(|text| ("guessed_columns", text)))
    .or_else(|| doubts::lists_in_cells(rows, layout.ends).map(|text| ("doubtful_names", text)));
    if let Some((kind, text)) =
        doubt.filter(|(kind, _)| !options.pairs || *kind == "guessed_columns")
    {
        draft.remarks.warn(kind, text);
    }
    Ok(layout)
}

impl<'a> Layout<'a> {
    /// The first two columns of a table, under this header.
    pub(super) fn new(table: Table, header: Option<Row<'a>>, options: &Options) -> Self {
        let filled = table.rows.iter().map(Row::width);
        let width = match &header {
            Some(header) if table.holder.is_some() => header.cells.len(),
            Some(header) => header.width().max(filled.min().unwrap_or(0)),
            None => table.rows.first().map_or(2, |first| first.cells.len()),
        };
        Self {
            header,
            above: 0,
            ends: [0, 1],
            weight: None,
            width,
            nodes: None,
            allows_gaps: false,
            language: options.language,
            hidden: usize::from(table.has_row_names),
        }
    }

    /// Finds the header, or a row of sizes in its place.
    fn headed(table: Table<'_, 'a>, draft: &mut Draft) -> Result<Self> {
        let options = draft.options;
        let margin = grid::margin(table.rows);
        let by_name =
            (options.columns.iter().flatten()).any(|column| number::count(column).is_none());
        let commented = table.commented.filter(|_| table.header != Some(false));
        let judge = || {
            let asked = (options.columns.as_ref())
                .map(|names| Self::new(table, None, options).find_both(names));
            header::is_header(table, asked.transpose()?.unwrap_or([margin, margin + 1]))
        };
        let mut nodes = None;
        let has_header = match table.header {
            // The flag also skips a row of sizes.
            Some(true) if commented.is_some() => {
                judge().unwrap_or(false) || header::may_be_sizes(table)?
            }
            Some(header) => header,
            None if table.starts_with_ends => false,
            None if by_name => commented.is_none(),
            None => {
                nodes = header::size_line(table, draft)?;
                judge().or_else(|doubt| commented.map(|_| false).ok_or(doubt))?
            }
        };
        let above = usize::from(has_header || nodes.is_some());
        let mut header = table.rows.first().filter(|_| has_header).cloned();
        if let Some(header) = &mut header {
            align(header, table.below(1).rows, options.columns.is_some())?;
        }
        let layout = Self::new(table.below(above), header.or(commented.cloned()), options);
        Ok(Self {
            above,
            nodes,
            ..layout
        })
    }

    /// The header, unless a program made it up.
    pub(super) fn own_header(&self) -> Option<&Row<'a>> {
        self.header
            .as_ref()
            .filter(|header| !words::is_invented(header))
    }

    fn position(&self, column: usize) -> String {
        (column.saturating_sub(self.hidden) + self.language.first_number()).to_string()
    }

    /// A column as a message calls it.
    pub fn name(&self, column: usize) -> String {
        match self.header.as_ref().map(|header| header.get(column)) {
            _ if column < self.hidden => "the row names".into(),
            None | Some("") => self.position(column),
            Some(name) => self.language.quoted(name),
        }
    }

    /// `"a", "b" and "c"`, cut short if they are many.
    pub(super) fn names(&self, columns: &[usize]) -> String {
        const SHOWN: usize = 6;
        let mut names: Vec<String> = columns
            .iter()
            .take(SHOWN)
            .map(|&column| self.name(column))
            .collect();
        if columns.len() > SHOWN {
            names.push(format!("{} more", columns.len() - SHOWN));
        }
        let last = names.pop().unwrap_or_default();
        if names.is_empty() {
            last
        } else {
            format!("{} and {last}", names.join(", "))
        }
    }

    /// A column as an option takes it. A position needs no quotes in a shell.
    pub(super) fn key(&self, column: usize) -> String {
        let name = self.own_header().map_or("", |header| header.get(column));
        match self.language != Language::Command && is_text(name) {
            true => name.into(),
            false => self.position(column),
        }
    }

    /// `; left out: ...`, if there are columns that are not `used`.
    pub(super) fn left_out(&self, rows: &[Row], used: &[usize]) -> String {
        let is_idle = |column: &usize| {
            !used.contains(column) && rows.iter().any(|row| !row.get(*column).is_empty())
        };
        let idle: Vec<usize> = (self.hidden..self.width).filter(is_idle).collect();
        match idle.is_empty() {
            true => String::new(),
            false => format!("; left out: {}", self.names(&idle)),
        }
    }

    /// The names above the nodes, if they cannot be nodes themselves.
    pub fn sure_header(&self, rows: &[Row]) -> Option<[&str; 2]> {
        let header = self.header.as_ref()?;
        let names = self.ends.map(|end| header.get(end));
        let numbered = rows
            .first()
            .is_some_and(|row| is_number(row.get(self.ends[0])));
        (words::named_ends(header).is_some() || (numbered && is_text(names[0]))).then_some(names)
    }

    /// Whether the names of the ends suggest that they number different things.
    pub fn names_two_things(&self) -> bool {
        self.own_header().is_some_and(|header| {
            let [one, other] = self.ends.map(|end| header.get(end));
            is_text(one) && is_text(other) && !words::is_pair(one, other)
        })
    }

    fn describe(&self, rows: &[Row], draft: &mut Draft) {
        let options = draft.options;
        let [source, target] = self.ends.map(|end| self.name(end));
        let mut line = match options.directed {
            true => format!("arcs from the column {source} to the column {target}"),
            false => format!("edges from the columns {source} and {target}"),
        };
        let mut used = self.ends.to_vec();
        let counts = matches!(draft.zeros, Zeros::Dropped) || options.min_weight.is_some();
        if let Some(weight) = self.weight.filter(|&weight| counts && weight < self.width) {
            line += &format!(", with weights from {}", self.name(weight));
            used.push(weight);
        }
        draft.remarks.read_as = line + &self.left_out(rows, &used);
        let numbered =
            (rows.first()).is_some_and(|row| self.ends.iter().all(|&end| is_number(row.get(end))));
        if numbered && self.names_two_things() && !options.bipartite && !options.one_set {
            let advice = self.language.setting("bipartite", Setting::On);
            draft.note(format!("the columns {source} and {target} were read as one set of nodes; give {advice} if they number different things"));
        }
    }

    fn find_both(&self, [source, target]: &[String; 2]) -> Result<[usize; 2]> {
        let ends = [self.find(source, "columns")?, self.find(target, "columns")?];
        if ends[0] == ends[1] {
            refuse!("{} names one column twice", self.language.option("columns"));
        }
        Ok(ends)
    }

    /// A column by its position, or else by its name.
    fn find(&self, name: &str, option: &str) -> Result<usize> {
        let (language, first) = (self.language, self.language.first_number());
        if let Some(column) = number::count(name).and_then(|position| position.checked_sub(first)) {
            return Ok(column.min(u32::MAX as usize) + self.hidden);
        }
        let named = format!(
            "{} names the column {}",
            language.option(option),
            language.quoted(name)
        );
        let Some(header) = &self.header else {
            refuse!("{named}, but the table has no header; give its position from {first}");
        };
        let exact = header.texts().position(|text| text == name);
        match exact
            .or_else(|| (header.texts()).position(|text| words::plain(text) == words::plain(name)))
        {
            Some(column) => Ok(column),
            None => {
                let names: Vec<String> = header
                    .filled()
                    .take(12)
                    .map(|name| language.quoted(name))
                    .collect();
                refuse!(at header.offset, "{named}, but the header has {}", names.join(", "))
            }
        }
    }
}

/// R's `write.table` puts no name above the column of row names, so the header is one short.
fn align(header: &mut Row, body: &[Row], columns_given: bool) -> Result<()> {
    let one_longer = |row: &Row| row.cells.len() == header.cells.len() + 1;
    let filled = body.iter().any(|row| row.width() > header.cells.len());
    if !filled || !body.iter().all(one_longer) || values(body, &[0]).len() < body.len() {
        return Ok(());
    }
    let labels = || body.iter().map(|row| row.get(0));
    let like_r = body.iter().all(|row| row.cells[0].quoted) && header.cells[0].quoted;
    let all = |test: fn(&str) -> bool| body.iter().all(|row| test(row.get(1)) && test(row.get(2)));
    // A ring or a tree with weights also counts up in its first column.
    let like_ends = all(|text| number::whole_number(text).is_some())
        && values(body, &[2]).len() > 2
        && body.len() > values(body, &[1]).len().max(4);
    if like_r || (counts_up(labels()) && (all(is_text) || like_ends)) {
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
