//! Names that are more likely a slip, or a piece of some notation, than a node.

use std::collections::HashSet;

use super::Draft;
use crate::table::Names;
use crate::table::error::quoted;
use crate::table::number::is_number;

const SAMPLED_NAMES: usize = 2000;

pub fn remark(names: &Names, draft: &mut Draft) {
    note_slips(names, draft);
    let sample = || names.iter().take(SAMPLED_NAMES);
    let bare = |name| {
        str::trim_matches(
            name,
            ['(', ')', '[', ']', '{', '}', '<', '>', ':', ';', ',', '\''],
        )
    };
    let is_cut = |name: &&str| {
        let count = |marks: [char; 4]| name.matches(marks).count();
        count(['(', '[', '{', '<']) != count([')', ']', '}', '>'])
    };
    let mut seen = HashSet::new();
    let twins = sample().filter(|name| !seen.insert(bare(name))).count();
    // An odd name here and there is no pattern.
    let is_common = |count: usize| count * 5 >= sample().count();
    if (is_common(twins) || is_common(sample().filter(is_cut).count()))
        && let Some(name) = sample().find(|name| is_cut(name) || bare(name) != *name)
    {
        draft.warn(format!(
            "names such as {} hold a bracket or punctuation, which may be the file's notation and not theirs; if so, remove it",
            quoted(name)
        ));
    }
}

fn note_slips(names: &Names, draft: &mut Draft) {
    let mut words = names.iter().filter(|name| !is_number(name));
    let few: Vec<&str> = words.by_ref().take(3).collect();
    if !few.is_empty() && words.next().is_none() && names.len() > 2 * few.len() {
        let few: Vec<String> = few.into_iter().map(quoted).collect();
        draft.note(format!(
            "the names are numbers except for {}; check that these are nodes",
            few.join(", ")
        ));
    } else if names.iter().any(|name| name == "NA") {
        draft.note("\"NA\" was read as the name of a node");
    }
}
