//! Which network a table holds.
//!
//! A table says nothing about itself, so each reading of its first rows gets points for what
//! speaks for it. The usual reading stands unless another leads by `CLEAR`. Within that margin a
//! warning names both, with the options that give each.

mod cells;
pub(super) mod doubts;
mod ends;
mod evidence;
mod grid;
pub mod header;
pub(super) mod labels;
mod layout;
pub(super) mod matrix;
mod neighbours;
mod pattern;
mod profile;
pub(super) mod rims;
mod rows;
mod vocabulary;
pub mod weights;
pub mod words;

pub use layout::Layout;
pub use neighbours::advice as advise_neighbours;
pub use rows::{Cell, Row, Source, Table, counts_up, values};

use super::draft::{Draft, Remarks};
use super::error::{Result, refuse};
use super::{Format, Holder, Names, Options, Setting};

/// The lead in points that settles a choice. A point is meant as about a factor of e in the odds,
/// so this is 20 to 1; the points themselves are estimates, and the tests hold their outcomes.
const CLEAR: f64 = 3.0;

pub enum Reading<'a> {
    /// The draft holds the network.
    Done(Format, Names),
    /// Each row is an edge. The caller reads them, since it knows the quickest way.
    Edges(Layout<'a>),
}

/// Judges the table, which is known to be of `format` if that is given.
pub fn judge<'a>(
    table: Table<'_, 'a>,
    format: Option<Format>,
    draft: &mut Draft,
) -> Result<Reading<'a>> {
    let options = draft.options;
    let is_open = format.is_none() && options.columns.is_none();
    let choices = neighbours::choices(table).filter(|_| !options.pairs);
    if format == Some(Format::AdjacencyList) || (is_open && choices.is_some()) {
        let names = neighbours::read(table, choices, draft)?;
        return Ok(Reading::Done(Format::AdjacencyList, names));
    }
    let mut rival = None;
    let asked = format == Some(Format::Matrix);
    if (asked || is_open)
        && let Some((grid, points)) = grid::find(table, asked, options)?
    {
        if points >= CLEAR {
            return Ok(Reading::Done(
                Format::Matrix,
                matrix::read(table, grid, draft)?,
            ));
        }
        let is_square =
            table.complete && grid.columns > 2 && grid.cells(table).len() == grid.columns;
        let as_matrix = (points > -CLEAR)
            .then(|| advise_matrix(table, grid, options))
            .flatten();
        // A data frame has a header whatever it holds, so its header tells less than a file's.
        let is_frame =
            table.holder == Some(Holder::Frame) && points.is_finite() && !options.bipartite;
        if is_square && ((as_matrix.is_some() && points >= 0.0) || is_frame) {
            let say = |word| options.language.setting("format", Setting::Word(word));
            refuse!(
                at table.rows[0].offset,
                "this square table of numbers could be an adjacency matrix, a two-mode table or a list of edges; give {} or {}",
                as_matrix.unwrap_or_else(|| say("matrix")),
                say("edgelist")
            );
        }
        rival = as_matrix;
    }
    layout::find(table, format.is_none(), rival, draft).map(Reading::Edges)
}

/// The options under which the table does read as a matrix, if there are any.
fn advise_matrix(table: Table, grid: grid::Grid, options: &Options) -> Option<String> {
    let sample = Table {
        source: &table.rows,
        ..table
    };
    let settings = [
        ("format", Setting::Word("matrix")),
        ("bipartite", Setting::On),
    ];
    (1..=2).find_map(|count| {
        let tried = Options {
            format: Some(Format::Matrix),
            bipartite: options.bipartite || count == 2,
            na: super::Missing::Zero,
            ..options.clone()
        };
        let mut draft = Draft::new(&tried, Remarks::default(), usize::MAX);
        matrix::read(sample, grid, &mut draft).ok()?;
        let mut warnings = draft.remarks.warnings.iter();
        let is_settled = warnings.all(|warning| warning.kind != "two_mode");
        is_settled.then(|| options.language.settings(&settings[..count]))
    })
}
