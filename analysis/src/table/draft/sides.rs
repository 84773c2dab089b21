//! Bipartite files, whose two sides are different nodes even where they share a name.

use super::Draft;
use crate::table::error::Result;
use crate::table::interner::Interner;
use crate::table::{Names, memory};

/// What the names of each side start with, where the sides share a name.
pub const SIDE_PREFIXES: [&str; 2] = ["L:", "R:"];
/// The side of a node that nothing has placed yet.
pub const UNKNOWN: u8 = u8::MAX;

/// The side that a name's prefix tells.
pub fn side_by_prefix(name: &str) -> Option<u8> {
    (0..2).find(|&side| name.starts_with(SIDE_PREFIXES[usize::from(side)]))
}

/// Puts the right side's nodes after the left's. Each edge's `to` counts within the right side.
pub fn join(left: &Names, right: &Names, draft: &mut Draft) -> Result<Names> {
    let mut seen = Interner::default();
    for name in left.iter() {
        seen.intern(name)?;
    }
    let clash = right.iter().any(|name| seen.find(name).is_some());
    let mut names = Names::default();
    for (prefix, side) in SIDE_PREFIXES.into_iter().zip([left, right]) {
        for name in side.iter() {
            names.push(&[if clash { prefix } else { "" }, name].concat())?;
        }
    }
    link(left.len(), right.len(), clash, draft)?;
    Ok(names)
}

/// As `join`, for two sides that are both numbered from 1.
pub fn join_numbered(left: usize, right: usize, draft: &mut Draft) -> Result<Names> {
    let mut names = Names::default();
    names.reserve(left.saturating_add(right), 2)?;
    for (prefix, count) in SIDE_PREFIXES.into_iter().zip([left, right]) {
        for number in 1..=count {
            names.push_number(prefix, number)?;
        }
    }
    link(left, right, true, draft)?;
    Ok(names)
}

fn link(left: usize, right: usize, prefixed: bool, draft: &mut Draft) -> Result<()> {
    for node in &mut draft.to {
        *node += left as u32;
    }
    draft.sides = split_at(left, left + right)?;
    note_sizes(prefixed, draft);
    Ok(())
}

/// The sides of `nodes` nodes, of which the first `left` are on side 0.
pub fn split_at(left: usize, nodes: usize) -> Result<Vec<u8>> {
    let mut sides = memory::filled(1, nodes)?;
    sides[..left].fill(0);
    Ok(sides)
}

pub fn note_sizes(prefixed: bool, draft: &mut Draft) {
    let [left, right] = [0, 1].map(|side| draft.sides.iter().filter(|&&own| own == side).count());
    let naming = if prefixed {
        ", whose names start with L: and R:"
    } else {
        ""
    };
    if !draft.options.pairs {
        draft.note(format!(
            "read as bipartite, with sides of {left} and {right} nodes{naming}"
        ));
    }
}

/// Keeps the names that `lists` use, and renumbers `lists`.
pub fn side(names: &Names, lists: &mut [&mut [u32]]) -> Result<Names> {
    const UNUSED: u32 = u32::MAX;
    let mut places = memory::filled(UNUSED, names.len())?;
    for &node in lists.iter().flat_map(|list| list.iter()) {
        places[node as usize] = 0;
    }
    let mut kept = Names::default();
    for (node, place) in places.iter_mut().enumerate() {
        if *place != UNUSED {
            *place = kept.len() as u32;
            kept.push(names.get(node))?;
        }
    }
    for node in lists.iter_mut().flat_map(|list| list.iter_mut()) {
        *node = places[*node as usize];
    }
    Ok(kept)
}
