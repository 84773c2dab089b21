//! The apostrophe that the command's own CSV puts before a name that a spreadsheet would compute.

use crate::Names;
use crate::draft::Draft;
use crate::error::{Result, counted};

/// Whether a spreadsheet would compute `name`, or would once its leading apostrophes are gone.
/// Guarding the latter too keeps different names different.
pub fn needs_guard(name: &str) -> bool {
    let bare = name.trim_start_matches(|c: char| c == '\'' || c.is_whitespace());
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let negative_integer = bare.strip_prefix('-').is_some_and(is_digits);
    let formula = bare.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    formula && !negative_integer
        || name
            .trim_start_matches('\'')
            .starts_with(['\t', '\r', '\n'])
}

/// The name that the command would have written as `cell`, if it guarded one.
pub(crate) fn unguarded(cell: &str) -> Option<&str> {
    cell.strip_prefix('\'').filter(|name| needs_guard(name))
}

/// Takes the apostrophes off, unless a bare formula shows that another program wrote the table.
pub(crate) fn restore(names: &mut Names, draft: &mut Draft) -> Result<()> {
    let guarded = names.iter().filter_map(unguarded).count();
    let is_bare = |name: &str| needs_guard(name) && unguarded(name).is_none();
    if guarded == 0 || names.iter().any(is_bare) {
        return Ok(());
    }
    let mut bare = Names::default();
    for name in names.iter() {
        bare.push(unguarded(name).unwrap_or(name))?;
    }
    *names = bare;
    let names = counted(guarded, "name");
    draft.note(format!(
        "the apostrophe that keeps a spreadsheet from computing a cell was taken off {names}"
    ));
    Ok(())
}
