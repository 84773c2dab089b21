//! The words that headers use, without case or punctuation.

/// Words that surely mean an edge's two ends, the surest first.
pub const ENDS: [(&[&str], &[&str]); 4] = [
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
pub const PAIRS: &[(&str, &str)] = &[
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
    ("out", "in"),
    ("v", "w"),
    ("s", "t"),
    ("home", "away"),
    ("winner", "loser"),
];

/// Words for two ends that also tell the source, which is the first. Some are endings.
pub const ROLES: &[(&str, &str)] = &[
    ("pre", "post"),
    ("er", "ee"),
    ("or", "ee"),
    ("er", "ed"),
    ("actor", "receiver"),
    ("actor", "recipient"),
    ("initiator", "receiver"),
    ("aggressor", "victim"),
    ("citing", "cited"),
    ("subject", "object"),
    ("giver", "taker"),
    ("giver", "receiver"),
    ("donor", "recipient"),
    ("lender", "borrower"),
    ("exporter", "importer"),
    ("regulator", "target"),
    ("upstream", "downstream"),
];

/// What a survey calls the columns in which each respondent names others.
pub const CHOICES: &[&str] = &[
    "choice", "like", "friend", "pal", "nom", "alter", "pick", "neighbo", "partner", "mate",
    "advis", "tie",
];

/// Words in the name of a row or column that tells how much was sampled, and is no node.
pub const EFFORTS: &[&str] = &[
    "abundance",
    "abundances",
    "effort",
    "examined",
    "hours",
    "mean",
    "minutes",
    "num",
    "number",
    "observed",
    "richness",
    "sampled",
    "samples",
    "sampling",
    "searched",
    "surveyed",
    "frequency",
    "frequencies",
    "individuals",
    "degree",
];

pub const NOUNS: &[&str] = &[
    "child",
    "consumer",
    "ego",
    "host",
    "insect",
    "parasite",
    "plant",
    "pollinator",
    "predator",
    "prey",
    "pupil",
    "resource",
    "respondent",
    "species",
    "tf",
    "visitor",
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

pub const WEIGHTS: [&str; 6] = ["weight", "weights", "value", "w", "count", "strength"];

/// Other names of weights, which are looked for only when no column has one of those.
pub const AMOUNTS: &[&str] = &[
    "val",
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

/// Words for when an edge is, or of what kind, and so for neither a node nor a weight.
pub const CIRCUMSTANCES: &[&str] = &[
    "t",
    "ts",
    "time",
    "timestamp",
    "date",
    "datetime",
    "hour",
    "day",
    "week",
    "month",
    "year",
    "wave",
    "rel",
    "relation",
    "relationship",
    "predicate",
    "interaction",
    "interactiontype",
    "edgetype",
];

/// Words for an edge's setting, which in some studies is a node.
pub const SETTINGS: &[&str] = &[
    "period", "season", "session", "site", "plot", "habitat", "location", "study", "network",
    "layer", "type", "kind",
];
