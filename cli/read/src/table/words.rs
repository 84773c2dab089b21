//! The words that headers use.

use super::rows::Row;

/// Words that surely mean an edge's two ends, the surest first.
const ENDS: [(&[&str], &[&str]); 4] = [
    (&["source"], &["target"]),
    (&["from"], &["to"]),
    (
        &["source", "src", "from", "origin", "orig", "sender"],
        &[
            "target",
            "tgt",
            "trg",
            "dst",
            "dest",
            "destination",
            "receiver",
            "recipient",
            "sink",
        ],
    ),
    (&["ego"], &["alter"]),
];

/// Words that may mean an edge's two ends, but may be dates, coordinates or nodes.
const PAIRS: [(&str, &str); 14] = [
    ("1", "2"),
    ("0", "1"),
    ("a", "b"),
    ("i", "j"),
    ("u", "v"),
    ("x", "y"),
    ("start", "end"),
    ("head", "tail"),
    ("parent", "child"),
    ("row", "col"),
    ("left", "right"),
    ("first", "second"),
    ("citing", "cited"),
    ("out", "in"),
];

const NOUNS: [&str; 30] = [
    "actor",
    "author",
    "character",
    "column",
    "country",
    "edge",
    "event",
    "follower",
    "followee",
    "friend",
    "from",
    "gene",
    "group",
    "id",
    "item",
    "label",
    "member",
    "movie",
    "name",
    "neighbor",
    "neighbour",
    "node",
    "person",
    "protein",
    "source",
    "student",
    "target",
    "to",
    "user",
    "vertex",
];

const WEIGHTS: [&str; 6] = ["weight", "weights", "value", "w", "count", "strength"];

/// Other names of weights, which are looked for only when no column has one of those.
const AMOUNTS: [&str; 16] = [
    "counts",
    "freq",
    "frequency",
    "n",
    "wt",
    "combinedscore",
    "abundance",
    "amount",
    "volume",
    "flow",
    "visits",
    "contacts",
    "interactions",
    "calls",
    "messages",
    "trips",
];

/// Words for when, where or of what kind an edge is, and so for neither a node nor a weight.
const CONTEXTS: [&str; 24] = [
    "t",
    "time",
    "timestamp",
    "date",
    "day",
    "week",
    "month",
    "year",
    "wave",
    "period",
    "season",
    "session",
    "site",
    "plot",
    "habitat",
    "location",
    "study",
    "network",
    "layer",
    "type",
    "kind",
    "relation",
    "relationship",
    "interaction",
];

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
                        (!stem.is_empty(), tier, !stem.ends_with("id")),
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

/// Whether two names belong together as the ends of an edge do, such as `node1` and `node2`.
pub fn is_pair(first: &str, second: &str) -> bool {
    let (first, second) = (plain(first), plain(second));
    let paired = |one: &str, other: &str| {
        stem(&first, one).is_some_and(|rest| stem(&second, other) == Some(rest))
    };
    PAIRS.iter().any(|(one, other)| paired(one, other))
        || ENDS.iter().any(|(ones, others)| {
            ones.iter()
                .any(|one| others.iter().any(|other| paired(one, other)))
        })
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

pub fn is_context(name: &str) -> bool {
    CONTEXTS.contains(&&*plain(name))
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

/// Whether a cell is what R, pandas or a person writes above a column of row names.
pub fn is_corner(name: &str) -> bool {
    matches!(
        plain(name).as_str(),
        "" | "unnamed0" | "index" | "rownames" | "rowname"
    )
}

pub fn is_total(name: &str) -> bool {
    matches!(
        plain(name).as_str(),
        "total" | "totals" | "sum" | "grandtotal"
    )
}
