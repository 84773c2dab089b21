//! Matches a matrix's rows with its columns, and names its nodes.

use super::pattern::Pattern;
use super::rims::{self, Entries};
use super::rows::counts_up;
use super::{doubts, words};
use crate::table::draft::nodes::{canonical, distinct_names};
use crate::table::draft::{Draft, sides};
use crate::table::error::{Result, counted, refuse};
use crate::table::number::is_number;
use crate::table::{Format, Holder, Interner, Language, Names, Setting, memory};

/// The node of a row or column that is none.
pub const LEFT_OUT: u32 = u32::MAX;

/// A matrix's size, and the names of its rows and of its columns where it has them.
pub struct Margins {
    pub shape: [usize; 2],
    pub names: [Names; 2],
    /// `None` for a file.
    pub holder: Option<Holder>,
    /// Whether the caller's type is a matrix, whose shape then says if it has two sides.
    pub is_typed: bool,
}

/// What a matrix's rows and columns stand for.
pub struct Plan {
    /// Empty for a typed square without names.
    pub names: Names,
    /// The node of each row and of each column. Empty where each is the node of its own number.
    pub nodes: [Vec<u32>; 2],
}

impl Plan {
    /// The nodes of a cell, unless it is left out.
    #[inline]
    pub fn pair(&self, cell: [usize; 2]) -> Option<[u32; 2]> {
        let pair = [0, 1].map(|axis| {
            self.nodes[axis]
                .get(cell[axis])
                .copied()
                .unwrap_or(cell[axis] as u32)
        });
        (!pair.contains(&LEFT_OUT)).then_some(pair)
    }
}

impl Margins {
    pub fn name(&self, axis: usize, line: usize) -> Option<&str> {
        (line < self.names[axis].len()).then(|| self.names[axis].get(line))
    }

    /// A row or column as a message calls it.
    pub fn label(&self, axis: usize, line: usize, language: Language) -> String {
        match self.name(axis, line) {
            None | Some("") => (line + language.first_number()).to_string(),
            Some(name) => language.quoted(name),
        }
    }

    /// Finds the nodes. Rims and codes are looked for only if `is_searched`, since that takes
    /// several passes over the cells.
    pub fn plan(&self, entries: Entries, is_searched: bool, draft: &mut Draft) -> Result<Plan> {
        let whole = self.shape.map(|size| 0..size);
        let kept = if is_searched {
            rims::trim(self, entries, draft)?
        } else {
            whole.clone()
        };
        let inner: Entries = &|visit| {
            entries(&mut |row, column, value| {
                if kept[0].contains(&row) && kept[1].contains(&column) {
                    visit(row - kept[0].start, column - kept[1].start, value);
                }
            });
        };
        if is_searched {
            rims::doubt_codes(kept[1].len(), inner, draft);
        }
        if kept == whole {
            return self.match_lines(entries, draft);
        }
        let mut names = <[Names; 2]>::default();
        for axis in 0..2 {
            for name in kept[axis].clone().filter_map(|line| self.name(axis, line)) {
                names[axis].push(name)?;
            }
        }
        let shape = kept.clone().map(|range| range.len());
        let mut plan = Self {
            shape,
            names,
            ..*self
        }
        .match_lines(inner, draft)?;
        let mut left_out = Vec::new();
        for axis in 0..2 {
            let node = |line: usize| match kept[axis].contains(&line) {
                true => (plan.nodes[axis].get(line - kept[axis].start).copied())
                    .unwrap_or((line - kept[axis].start) as u32),
                false => {
                    left_out.push(format!(
                        "the {} {}",
                        ["row", "column"][axis],
                        self.label(axis, line, draft.options.language)
                    ));
                    LEFT_OUT
                }
            };
            plan.nodes[axis] = memory::collect(whole[axis].clone().map(node))?;
        }
        draft.remarks.read_as += &format!("; left out: {}", left_out.join(", "));
        Ok(plan)
    }

    fn match_lines(&self, entries: Entries, draft: &mut Draft) -> Result<Plan> {
        let (options, language) = (draft.options, draft.options.language);
        let ([rows, columns], [height, width]) = (&self.names, self.shape);
        let is_crossed =
            self.holder == Some(Holder::Crossed) && !rows.is_empty() && !columns.is_empty();
        let size = format!(
            "{} and {}",
            counted(height, "row"),
            counted(width, "column")
        );
        draft.remarks.read_as = format!("a matrix of {size}, which are different nodes");
        if options.bipartite {
            return self.two_sided(draft);
        }
        let places = if rows == columns {
            Vec::new()
        } else {
            places(rows, columns)?
        };
        let shared = places.iter().flatten().count();
        let in_step = || {
            rows.iter()
                .zip(columns.iter())
                .filter(|&(row, column)| is_respelled(row, column))
        };
        let stand_ins = self.names.iter().filter(|names| is_stand_in(names)).count();
        let sides = language.setting("bipartite", Setting::On);
        let [as_matrix, as_edges] =
            ["matrix", "edgelist"].map(|word| language.setting("format", Setting::Word(word)));
        let one_set = |columns: Vec<u32>, draft: &mut Draft| {
            draft.remarks.read_as = format!("a matrix of {size}, which are the same nodes");
            let by_columns = rows.is_empty() || (is_stand_in(rows) && !is_stand_in(&self.names[1]));
            let names = match self.is_typed {
                true => self.names[usize::from(rows.is_empty())].clone(),
                false => self.side(usize::from(by_columns), draft)?,
            };
            Ok(Plan {
                names,
                nodes: [Vec::new(), columns],
            })
        };
        if height == width {
            if shared == width
                && places
                    .iter()
                    .zip(0..)
                    .any(|(&place, column)| place != Some(column))
            {
                draft.note(
                    "the columns are in another order than the rows, and were matched by name",
                );
                return one_set(memory::collect(places.into_iter().flatten())?, draft);
            }
            if rows == columns
                || shared == width
                || (!is_crossed && (stand_ins > 0 || in_step().count() == width))
            {
                let is_open =
                    stand_ins > 0 && !(self.is_typed || options.directed || options.one_set);
                if is_open
                    && (rows != columns || rows.is_empty())
                    && Pattern::of(entries).is_like_two_modes(width)
                {
                    let text = format!(
                        "the rows and columns were read as the same nodes, but the diagonal is like any other cells and the two halves are unrelated; give {sides} if they are two sides, or {}",
                        language.setting("directed", Setting::On)
                    );
                    draft.remarks.warn("two_mode", text);
                }
                return one_set(Vec::new(), draft);
            }
        }
        let is_apart = shared == 0
            && in_step().next().is_none()
            && !(self.is_typed && height == width && repeat(rows)?);
        if self.is_typed && !is_crossed && (height != width || is_apart) {
            return self.two_sided(draft);
        }
        if height == width && !is_crossed {
            let is_asked = options.format == Some(Format::Matrix) && !self.is_typed;
            let like_one_set = !is_apart || Pattern::of(entries).is_hollow_or_symmetric();
            if is_asked && !like_one_set {
                let text = format!(
                    "the rows and columns were read as the same nodes, though they share no name; give {sides} if they are two sides"
                );
                draft.remarks.warn("two_mode", text);
            }
            if is_asked {
                return one_set(Vec::new(), draft);
            }
            if like_one_set {
                let stranger = (0..width).find(|&column| {
                    places.get(column).is_none_or(Option::is_none)
                        && !is_respelled(rows.get(column), columns.get(column))
                });
                let cause = match repeat(rows)? {
                    true => "columns cannot be matched to rows, because their names repeat".into(),
                    false => format!(
                        "the column {} has no row of that name",
                        self.label(1, stranger.unwrap_or(0), language)
                    ),
                };
                let same = if self.is_typed {
                    "remove the names".into()
                } else {
                    format!("give {as_matrix}")
                };
                refuse!(
                    "{cause}; give {sides} if the table is two-mode, or {same} if its rows and columns are the same nodes in the same order"
                );
            }
        }
        let shares_numbers = columns
            .iter()
            .zip(&places)
            .any(|(name, place)| place.is_some() && is_number(name.trim_start_matches('X')));
        let is_nameless = rows.is_empty() || columns.is_empty() || (stand_ins == 2 && !is_crossed);
        if !self.is_typed && (is_nameless || shares_numbers) {
            let otherwise = match (height, self.holder, language) {
                (_, Some(_), Language::R) => {
                    "read a matrix that has no header with `header = FALSE`".into()
                }
                (_, Some(_), Language::Python) => {
                    "read a matrix that has no header with header=None".into()
                }
                (2 | 3, ..) => doubts::transposed(language).into(),
                _ => format!("give {as_edges} if each row is an edge"),
            };
            refuse!(
                "the matrix has {size}, so it is not square; {otherwise}; give {sides} if it is a two-mode table, whose rows and columns are different nodes"
            );
        }
        let stranger = places
            .iter()
            .position(Option::is_none)
            .filter(|_| shared == height);
        let merged = match stranger.map(|column| self.label(1, column, language)) {
            Some(name) => format!(
                ", with a row and a column of one name as one node, and {name} as a node too"
            ),
            None if shared > 0 => ", with a row and a column of one name as one node".into(),
            None => String::new(),
        };
        let text = format!(
            "this could be a two-mode table or a list of edges, and was read as a two-mode table, whose {size} are the nodes{merged}; give {sides} if they are two sides, or {as_edges}"
        );
        let is_sure = is_crossed || (height != width && stand_ins == 0 && shared == 0);
        match (
            self.is_typed || options.one_set || options.directed,
            is_sure,
        ) {
            (true, _) => {}
            (false, true) if !matches!(language, Language::R | Language::Python) => {}
            (false, _) => draft.remarks.warn("two_mode", text),
        }
        if shared == 0 && !options.directed {
            return self.two_sided(draft);
        }
        draft.remarks.read_as =
            format!("a matrix of {size}, which are one node where they have one name");
        self.united(&places)
    }

    /// One set of nodes: the rows, and then the columns that no row is named as.
    fn united(&self, places: &[Option<u32>]) -> Result<Plan> {
        let (mut names, mut nodes) = (Interner::default(), [Vec::new(), Vec::new()]);
        for name in self.names[0].iter() {
            memory::push(&mut nodes[0], names.intern(name.trim())?)?;
        }
        for (column, name) in self.names[1].iter().enumerate() {
            let node = match places.get(column) {
                Some(&Some(row)) => nodes[0][row as usize],
                _ => names.intern(name.trim())?,
            };
            memory::push(&mut nodes[1], node)?;
        }
        Ok(Plan {
            names: names.into_names(),
            nodes,
        })
    }

    fn side(&self, axis: usize, draft: &mut Draft) -> Result<Names> {
        if !self.names[axis].is_empty() {
            return distinct_names(self.names[axis].iter().zip(1..), draft);
        }
        let mut names = Names::default();
        for line in 0..self.shape[axis] {
            names.push_number("", line + draft.options.language.first_number())?;
        }
        Ok(names)
    }

    fn two_sided(&self, draft: &mut Draft) -> Result<Plan> {
        let (left, right) = (self.side(0, draft)?, self.side(1, draft)?);
        let columns = memory::collect((left.len() as u32..).take(right.len()))?;
        let names = sides::join(&left, &right, draft)?;
        Ok(Plan {
            names,
            nodes: [Vec::new(), columns],
        })
    }
}

fn repeat(names: &Names) -> Result<bool> {
    let mut seen = Interner::default();
    for name in names.iter() {
        seen.intern(name)?;
    }
    Ok(seen.names().len() < names.len())
}

/// For each column, the one row of the same name, which may be padded or as R respells it.
fn places(rows: &Names, columns: &Names) -> Result<Vec<Option<u32>>> {
    let bare: fn(&str) -> String = |name| canonical(name.trim()).into_owned();
    let mut best = Vec::new();
    for (spell_row, spell_column) in [
        (
            str::to_owned as fn(&str) -> String,
            str::to_owned as fn(&str) -> String,
        ),
        (bare, bare),
        (spelled_by_r, bare),
    ] {
        let mut index = Interner::default();
        for row in rows.iter() {
            index.intern(&spell_row(row))?;
        }
        let mut free = memory::filled(index.names().len() == rows.len(), rows.len())?;
        let claim = |column| {
            (index.find(&spell_column(column)))
                .filter(|&row| std::mem::take(&mut free[row as usize]))
        };
        let places = memory::collect(columns.iter().map(claim))?;
        let found = |places: &[Option<u32>]| places.iter().flatten().count();
        if found(&places) > found(&best) {
            best = places;
        }
    }
    Ok(best)
}

/// A name as R's `read.csv` turns it into a column's.
fn spelled_by_r(name: &str) -> String {
    let prefix = if name.starts_with(|c: char| c.is_alphabetic() || c == '.') {
        ""
    } else {
        "X"
    };
    let kept = |c: char| {
        if c.is_alphanumeric() || c == '_' {
            c
        } else {
            '.'
        }
    };
    prefix.chars().chain(name.chars().map(kept)).collect()
}

fn is_respelled(row: &str, column: &str) -> bool {
    let bare = |name: &str| words::plain(&canonical(name));
    row == column
        || spelled_by_r(row) == column
        || (bare(row) == bare(column) && !bare(row).is_empty())
}

/// Whether there are no names, or only those that a program makes up: 1, 2, ... or V1, V2, ...
fn is_stand_in(names: &Names) -> bool {
    let number = |name| str::trim_matches(name, ['V', 'X', 'x', '[', ']', ',']);
    names.is_empty() || counts_up(names.iter().map(number))
}
