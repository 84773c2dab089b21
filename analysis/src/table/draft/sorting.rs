//! Sorts a draft's pairs into edges, arcs and unobserved pairs, once its nodes have their numbers.

use super::Draft;
use crate::table::error::{Result, counted};
use crate::table::{Format, Setting, memory};

/// Whether the order of an edge's ends means something.
pub fn has_arcs(draft: &Draft, format: Format) -> bool {
    let ends = || draft.from.iter().zip(&draft.to);
    let is_whole_matrix = || {
        matches!(format, Format::Matrix | Format::MatrixMarket)
            && draft.directions.are_arcs.is_none()
            && ends().any(|(i, j)| i < j)
            && ends().any(|(i, j)| i > j)
    };
    draft.directions.any_arc() || is_whole_matrix()
}

/// Leaves only edges in the draft, and returns the unobserved pairs.
pub fn take_unobserved(draft: &mut Draft, nodes: usize, format: Format) -> Result<[Vec<u32>; 2]> {
    if draft.options.directed {
        add_returns(draft)?;
    }
    let places = std::mem::take(&mut draft.unobserved);
    let ends = |&place: &usize| [draft.from[place], draft.to[place]];
    let is_triangle = format == Format::Matrix && !draft.options.directed && draft.sides.is_empty();
    let blank = (0..2).filter(|_| is_triangle).find(|&end| {
        let half = places.iter().map(ends).filter(|ij| ij[end] < ij[1 - end]);
        half.count() as u64 == nodes as u64 * (nodes as u64).saturating_sub(1) / 2
    });
    // A matrix with one half left blank gives each pair in the other.
    let is_told = |ij: &[u32; 2]| blank.is_none_or(|end| ij[end] > ij[1 - end]);
    let told = |end: usize| {
        places
            .iter()
            .map(ends)
            .filter(is_told)
            .map(move |ij| ij[end])
    };
    let unobserved = [memory::collect(told(0))?, memory::collect(told(1))?];
    if !places.is_empty() {
        for list in [&mut draft.from, &mut draft.to] {
            let (mut all, mut places) = (0.., places.iter().copied().peekable());
            list.retain(|_| all.next().and_then(|at| places.next_if_eq(&at)).is_none());
        }
    }
    Ok(unobserved)
}

/// Makes two arcs of each edge that the file says has no direction.
fn add_returns(draft: &mut Draft) -> Result<()> {
    let (given, mut doubled) = (draft.from.len(), 0);
    for place in 0..given {
        if draft.directions.is_arc(place) != Some(false) {
            continue;
        }
        doubled += 1;
        let (from, to) = (draft.from[place], draft.to[place]);
        if from != to {
            if draft.unobserved.binary_search(&place).is_ok() {
                memory::push(&mut draft.unobserved, draft.from.len())?;
            }
            draft.push(to, from)?;
        }
    }
    match doubled {
        0 => {}
        _ if doubled < given || draft.options.pairs => draft.note(format!(
            "{} without a direction read as two arcs each",
            counted(doubled, "edge")
        )),
        _ => draft.warn(format!(
            "the input says that its edges have no direction, so {} reads each as two arcs",
            draft.options.language.setting("directed", Setting::On)
        )),
    }
    Ok(())
}
