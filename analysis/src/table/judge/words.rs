//! What the names of columns and rows say.

use super::rows::{Row, counts_up};
use super::vocabulary::*;

/// Headers longer than this are not searched for named columns, which takes quadratic time.
const WIDEST: usize = 256;

/// A column's name without its case, spaces and punctuation.
pub fn plain(name: &str) -> String {
    name.chars()
        .filter(|c| c.is_alphanumeric())
        .take(64)
        .flat_map(char::to_lowercase)
        .collect()
}

/// The columns that a header surely names as source and target, such as `From` and `To`,
/// or `source_id` and `target_id`.
pub fn named_ends(row: &Row) -> Option<[usize; 2]> {
    let names: Vec<String> = row.texts().take(WIDEST).map(plain).collect();
    let mut found = Vec::new();
    for (tier, (sources, targets)) in ENDS.iter().enumerate() {
        for (source, name) in names.iter().enumerate() {
            for stem in sources.iter().filter_map(|word| stem(name, word)) {
                let is_target = |name: &String| {
                    targets
                        .iter()
                        .any(|word| self::stem(name, word) == Some(stem))
                };
                // `source1,target1` is an edge between two nodes.
                if !stem.contains(|c: char| c.is_ascii_digit())
                    && let Some(target) = names.iter().position(is_target)
                {
                    found.push((
                        (
                            !stem.is_empty(),
                            tier,
                            !["id", "node", "vertex"]
                                .iter()
                                .any(|end| stem.ends_with(end)),
                        ),
                        [source, target],
                    ));
                }
            }
        }
    }
    found
        .into_iter()
        .filter(|(_, [source, target])| source != target)
        .min()
        .map(|(_, ends)| ends)
}

/// What is left of a name that starts or ends with `word`.
fn stem<'n>(name: &'n str, word: &str) -> Option<&'n str> {
    name.strip_prefix(word).or_else(|| name.strip_suffix(word))
}

/// As `named_ends`, with names that are as sure in a header but could be nodes in another row.
pub fn ends_of_header(header: &Row) -> Option<[usize; 2]> {
    let find = |word| {
        header
            .texts()
            .take(WIDEST)
            .position(|name| plain(name) == word)
    };
    named_ends(header).or_else(|| {
        let pair = [find("node1")?, find("node2")?];
        are_paired(header, pair).then_some(pair)
    })
}

/// Whether a name is only the word for an end, as `from` is and `from_city` is not.
pub fn is_bare_end(name: &str) -> bool {
    let name = plain(name);
    name == "node1" || ENDS.iter().any(|(sources, _)| sources.contains(&&*name))
}

fn differ_by(names: [&str; 2], (one, other): (&str, &str)) -> bool {
    stem(names[0], one).is_some_and(|rest| stem(names[1], other) == Some(rest))
}

/// Whether the names say that an arc goes from the first to the second, as `pre` and `post` do.
pub fn is_arc(first: &str, second: &str) -> bool {
    let names = [&*plain(first), &*plain(second)];
    let ends = ENDS.iter().flat_map(|(ones, others)| {
        ones.iter()
            .flat_map(|&one| others.iter().map(move |&other| (one, other)))
    });
    ends.chain(ROLES.iter().copied())
        .any(|words| differ_by(names, words))
}

/// Whether two names belong together as the ends of an edge do, such as `node1` and `node2`.
pub fn is_pair(first: &str, second: &str) -> bool {
    let names = [&*plain(first), &*plain(second)];
    let paired = |&(one, other)| differ_by(names, (one, other)) || differ_by(names, (other, one));
    PAIRS.iter().any(paired) || is_arc(first, second) || is_arc(second, first)
}

/// Whether two columns' names are a pair. Names that run on, such as V1, V2, V3, say nothing.
pub fn are_paired(header: &Row, [one, other]: [usize; 2]) -> bool {
    let name = header.get(one);
    let alike = header
        .texts()
        .take(WIDEST)
        .filter(|text| series(text).is_some_and(|own| series(name) == Some(own)));
    let spelled_on = ["abc", "xyz", "ijk"].contains(&&*plain(
        &[name, header.get(other), header.get(other + 1)].concat(),
    ));
    is_pair(name, header.get(other)) && alike.count() <= 2 && !spelled_on
}

/// What is left of a numbered name, such as `friend2` or `2nd friend`, without its number.
pub fn series(name: &str) -> Option<String> {
    // Choices may be lettered too, as in `friend_a`.
    let lettered = name
        .rsplit_once([' ', '_', '.'])
        .filter(|&(rest, last)| last.len() == 1 && is_choice(rest));
    if let Some((rest, _)) = lettered {
        return Some(plain(rest));
    }
    let name = plain(name);
    let ordinals = [
        "best", "1st", "2nd", "3rd", "4th", "5th", "first", "second", "third", "fourth", "fifth",
    ];
    let bare = ordinals.iter().find_map(|word| name.strip_prefix(word));
    let bare = bare.unwrap_or_else(|| name.trim_end_matches(|c: char| c.is_ascii_digit()));
    (bare.len() < name.len()).then(|| bare.into())
}

/// Whether a header is one that a program made up: V1, V2 or 0, 1, after any row names.
pub fn is_invented(header: &Row) -> bool {
    let names = header.texts().skip_while(|name| name.is_empty());
    counts_up(names.map(|name| {
        name.trim_start_matches("Column")
            .trim_start_matches(['V', 'X', 'x'])
    }))
}

pub fn is_choice(name: &str) -> bool {
    let name = plain(name);
    CHOICES.iter().any(|word| stem(&name, word).is_some())
}

/// Whether a name is one that columns have and nodes seldom do, such as `person` or `user_id`.
pub fn is_noun(name: &str) -> bool {
    let name = plain(name);
    let bare = ["id", "name", "s"]
        .iter()
        .find_map(|end| name.strip_suffix(end))
        .unwrap_or(&name);
    NOUNS.contains(&name.as_str()) || NOUNS.contains(&bare)
}

pub fn weight_column(header: &Row) -> Option<usize> {
    WEIGHTS
        .iter()
        .find_map(|word| header.texts().position(|name| plain(name) == *word))
}

/// Whether a column's name says that 0 in it means no edge, as `weight` and `Freq` do.
pub fn is_weight(name: &str) -> bool {
    let name = plain(name);
    WEIGHTS.contains(&&*name) || AMOUNTS.contains(&&*name) || name.ends_with("weight")
}

/// Whether a name is like `n_calls` or `call_count`, which count something, if not the edge.
pub fn is_count(name: &str) -> bool {
    let mut parts = name.split([' ', '_', '.', '-']).map(plain);
    matches!(parts.next().as_deref(), Some("n" | "num" | "number"))
        || parts.next_back().as_deref() == Some("count")
}

/// Whether a name is like `from_x` or `to_year`: a place or a time of one end.
pub fn is_of_an_end(name: &str) -> bool {
    let coordinates = [
        "x",
        "y",
        "z",
        "lat",
        "lon",
        "lng",
        "long",
        "latitude",
        "longitude",
    ];
    let (name, mut words) = (
        plain(name),
        ENDS.iter()
            .flat_map(|(ones, others)| ones.iter().chain(*others)),
    );
    let is_value = |rest: &str| {
        coordinates.contains(&rest) || (rest.len() > 2 && is_circumstance(rest)) || is_measure(rest)
    };
    words.any(|word| stem(&name, word).is_some_and(is_value))
}

/// Whether a name is for something that is measured, of which 0 is a value like any other.
pub fn is_measure(name: &str) -> bool {
    let words = [
        "age", "distance", "duration", "length", "rating", "score", "stars",
    ];
    words.contains(&&*plain(name))
}

pub fn is_circumstance(name: &str) -> bool {
    CIRCUMSTANCES.contains(&&*plain(name))
}

/// Whether a name is for when, where or of what kind an edge is.
pub fn is_context(name: &str) -> bool {
    is_circumstance(name) || SETTINGS.contains(&&*plain(name))
}

/// Whether a name is one that a node table gives to its column of nodes.
pub fn is_key(name: &str) -> bool {
    matches!(
        &*plain(name),
        "id" | "name" | "node" | "nodeid" | "vertex" | "key"
    )
}

/// The neighbouring columns whose names belong together.
pub fn adjacent_pairs<'r>(header: &'r Row) -> impl Iterator<Item = [usize; 2]> + 'r {
    (1..header.width().min(WIDEST))
        .map(|second| [second - 1, second])
        .filter(|&[first, second]| is_pair(header.get(first), header.get(second)))
}

/// Whether a column has a name that R, pandas or a person gives to a column of row names.
pub fn is_corner(header: &Row, column: usize) -> bool {
    let name = header.get(column);
    let next = plain(header.get(column + 1));
    match &*plain(name) {
        "x" => next != "y",
        "x1" => name == "X.1",
        "v1" => next != "v2",
        "" | "unnamed0" | "unnamed01" | "index" | "rn" | "rownames" | "rowname" => true,
        _ => name.starts_with("..."),
    }
}

fn parts(name: &str) -> impl Iterator<Item = String> {
    name.split(|c: char| !c.is_alphanumeric())
        .filter(|part| !part.is_empty())
        .map(plain)
}

/// Whether a name is like `Total`, `Row sum` or `grand_total`.
pub fn is_total(name: &str) -> bool {
    let is_sum = |word: &str| {
        let word = ["grand", "row", "column", "col"]
            .iter()
            .find_map(|start| word.strip_prefix(start))
            .unwrap_or(word);
        matches!(
            word,
            "total" | "totals" | "totale" | "sum" | "sums" | "summe" | "suma" | "gesamt" | "σ"
        )
    };
    is_sum(&plain(name)) || parts(name).next().is_some_and(|first| first == "total")
}

/// Whether a name is like `Trees searched`, `Abundance` or `No. of hosts`.
pub fn is_effort(name: &str) -> bool {
    plain(name).starts_with("noof") || parts(name).any(|part| EFFORTS.contains(&&*part))
}
