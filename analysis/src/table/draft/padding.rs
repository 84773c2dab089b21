//! `--nodes`: adds the nodes that a file leaves out because they have no edges.

use super::Draft;
use crate::table::error::{Result, counted, refuse};
use crate::table::number::plain_integer;
use crate::table::{Names, memory};

const PREFIX: &str = "isolated ";

pub fn pad(names: &mut Names, total: usize, draft: &mut Draft) -> Result<()> {
    let Some(extra) = total.checked_sub(names.len()) else {
        refuse!(
            "--nodes {total} is fewer than the {} that the file has",
            counted(names.len(), "node")
        );
    };
    if extra == 0 {
        return Ok(());
    }
    draft.check_declared(total)?;
    let numbered = names.iter().all(|name| plain_integer(name).is_some());
    let prefix = if numbered { "" } else { PREFIX };
    let mut taken = memory::collect(
        names
            .iter()
            .filter_map(|name| plain_integer(name.strip_prefix(prefix)?)),
    )?;
    taken.sort_unstable();
    names.reserve(extra, prefix.len())?;
    for number in unused(&taken).take(extra) {
        names.push_number(prefix, number as usize)?;
    }
    note_added(extra, total, draft);
    Ok(())
}

pub fn note_added(added: usize, total: usize, draft: &mut Draft) {
    if added > 0 {
        draft.note(format!(
            "{} without edges added to make {total}",
            counted(added, "node")
        ));
    }
}

/// The numbers from 1 that are not in the sorted list `taken`.
pub fn unused(taken: &[u32]) -> impl Iterator<Item = u32> {
    let mut taken = taken
        .iter()
        .copied()
        .skip_while(|&number| number == 0)
        .peekable();
    (1..).filter(move |number| taken.next_if_eq(number).is_none())
}
