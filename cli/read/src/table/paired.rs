//! Columns whose names come as a pair, such as `gene_a` and `gene_b`, wherever they stand.

use super::rows::Row;
use super::sample::{Sample, values};
use super::words;
use crate::draft::Draft;
use crate::error::{Result, quoted};

/// Whether two columns' names are a pair. Names that run on, such as V1, V2, V3, say nothing.
pub fn are_ends(header: &Row, [one, other]: [usize; 2]) -> bool {
    let runs_on = header.get(other + 1).ends_with(['2', '3']);
    words::is_pair(header.get(one), header.get(other)) && !runs_on
}

/// BioGRID names each interactor in several ways, and has `-` where one of them fails. The first
/// pair of columns without such a gap holds the nodes.
pub fn interactors(sample: &Sample, header: &Row) -> Result<Option<[usize; 2]>> {
    let is_interactor =
        |&[one, _]: &[usize; 2]| words::plain(header.get(one)).contains("interactor");
    let mut pairs: Vec<_> = words::adjacent_pairs(header)
        .filter(is_interactor)
        .collect();
    let first = pairs.first().copied();
    pairs.retain(|&[one, _]| !words::plain(header.get(one)).contains("organism"));
    if pairs.len() > 1 {
        sample.scan(0, |row| {
            pairs.retain(|ends| ends.iter().all(|&end| !matches!(row.get(end), "" | "-")));
            Ok(!pairs.is_empty())
        })?;
    }
    Ok(pairs.first().copied().or(first))
}

/// The first pair of columns, if the one that would be the sources only tells the rows apart.
pub fn after_row_ids(
    rows: &[Row],
    header: &Row,
    ends: [usize; 2],
    draft: &mut Draft,
) -> Option<[usize; 2]> {
    let is_place = |column| {
        let name = words::plain(header.get(column));
        ["x", "start"]
            .iter()
            .any(|word| name.starts_with(word) || name.ends_with(word))
    };
    let pair = words::adjacent_pairs(header).next()?;
    let ids = values(rows, &ends[..1]);
    let name = words::plain(header.get(ends[0]));
    let is_id = ["id", "no", "number"].iter().any(|end| name.ends_with(end));
    let only_ids = ids.len() == rows.len() && ids.is_disjoint(&values(rows, &pair));
    if pair[0] <= ends[0] || !is_id || !only_ids || is_place(pair[0]) || !are_ends(header, pair) {
        return None;
    }
    draft.warn(format!(
        "the column {} was taken for the rows' ids, and edges were read from {} and {}; --columns chooses others",
        quoted(header.get(ends[0])),
        quoted(header.get(pair[0])),
        quoted(header.get(pair[1]))
    ));
    Some(pair)
}
