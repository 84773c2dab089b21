//! Names that are more likely a slip, or a piece of some notation, than a node.

use std::collections::{HashMap, HashSet};

use super::Draft;
use super::nodes::canonical;
use crate::table::error::quoted;
use crate::table::number::{decimal, is_number};
use crate::table::{Names, Setting};

const SAMPLED_NAMES: usize = 2000;

pub fn remark(names: &Names, draft: &mut Draft) {
    note_slips(names, draft);
    if !draft.options.pairs {
        doubt_gaps(names, draft);
        doubt_twins(names, true, draft);
    }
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
    }
}

/// Whether a name is what programs write for a missing value. Among two-letter codes NA is Namibia.
pub fn is_gap(name: &str, among_codes: bool) -> bool {
    matches!(
        name,
        "NaN" | "nan" | "N/A" | "n/a" | "#N/A" | "<NA>" | "NULL" | "null" | "None" | "-" | "?"
    ) || (name == "NA" && !among_codes)
}

/// Whether most names are two capitals.
pub fn are_codes<'n>(names: impl Iterator<Item = &'n str>) -> bool {
    let is_code =
        |name: &str| name.len() == 2 && name.bytes().all(|byte| byte.is_ascii_uppercase());
    names
        .take(SAMPLED_NAMES)
        .map(|name| if is_code(name) { 1 } else { -1 })
        .sum::<i32>()
        > 0
}

fn doubt_gaps(names: &Names, draft: &mut Draft) {
    let (among_codes, language) = (are_codes(names.iter()), draft.options.language);
    if let Some(gap) = names.iter().find(|name| is_gap(name, among_codes)) {
        let advice = language.setting("na", Setting::Word("zero"));
        let text = format!(
            "{} was read as a node, but may be a missing value; {advice} reads its rows as no edge",
            language.quoted(gap)
        );
        draft.remarks.warn("doubtful_names", text);
    }
}

/// Names that differ only in the spaces around them, in how Unicode stores them, or in how
/// they spell a number.
pub fn doubt_twins(names: &Names, numbers_too: bool, draft: &mut Draft) {
    let pairs = || {
        names
            .iter()
            .map(|name| (canonical(bare_name(name, numbers_too)), name))
    };
    let odd: HashMap<_, _> = pairs().filter(|(bare, name)| bare != name).collect();
    let twin = |(bare, name)| Some((name, *odd.get(&bare).filter(|&&other| other != name)?));
    let Some((name, other)) = pairs().take_while(|_| !odd.is_empty()).find_map(twin) else {
        return;
    };
    let language = draft.options.language;
    if name.trim() == other.trim() {
        let name = language.quoted(name.trim());
        draft.remarks.warn("padded_names", format!("several nodes are named {name} but for spaces around the name; if they are one, trim the names"));
    } else {
        let cause = if name.is_ascii() {
            "spell the same number"
        } else {
            "differ only in their Unicode composition"
        };
        let [name, other] = [name, other].map(|name| language.quoted(name));
        draft.remarks.warn("doubtful_names", format!("{name} and {other} were read as two nodes, but {cause}; if they are one, spell them alike"));
    }
}

/// A name without padding, and a number without zeros before it or `.0` after it.
pub fn bare_name(name: &str, numbers_too: bool) -> &str {
    let name = name.trim();
    let digits = name.strip_suffix(".0").unwrap_or(name);
    if !numbers_too || digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return name;
    }
    &digits[(digits.len() - digits.trim_start_matches('0').len()).min(digits.len() - 1)..]
}

/// A spreadsheet keeps 15 digits of a long id, and may save it as 9.1E+17.
pub fn doubt_rounding(names: &Names, draft: &mut Draft) {
    const KEPT_DIGITS: usize = 15;
    let is_scientific = |name: &str| name.contains("E+") || name.contains("e+");
    let is_long = |name: &&str| {
        (name.len() > KEPT_DIGITS || is_scientific(name))
            && decimal(name).is_some_and(|id| id >= 1e11)
    };
    let long: Vec<&str> = names.iter().take(SAMPLED_NAMES).filter(is_long).collect();
    let is_cut = |name: &&str| {
        name.len() > KEPT_DIGITS && name.bytes().skip(KEPT_DIGITS).all(|digit| digit == b'0')
    };
    let is_short = |name: &&&str| is_scientific(name) && name.len() < KEPT_DIGITS;
    if let Some(name) = long
        .iter()
        .find(is_short)
        .or(long.get(2).filter(|_| long.iter().all(is_cut)))
    {
        let text = format!(
            "ids such as {} look rounded, so different nodes may have become one; save them as text, with all their digits",
            quoted(name)
        );
        draft.remarks.warn("doubtful_names", text);
    }
}
