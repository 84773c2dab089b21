//! The flags that say how to read a file.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use lrgraphon_analysis::table::{Format, Language, Missing, Options};

/// A value of a flag, its name and aliases, and its help.
type Choice<T> = (T, &'static [&'static str], &'static str);

#[rustfmt::skip]
const FORMATS: &[Choice<Format>] = &[
    (Format::EdgeList, &["edgelist", "edge-list", "edges", "snap", "konect"], "One edge a row: CSV, TSV, whitespace, SNAP, KONECT, Gephi, BioGRID, STRING"),
    (Format::Matrix, &["matrix", "adjacency"], "An adjacency matrix, with or without row and column names"),
    (Format::AdjacencyList, &["adjlist"], "A node and then all of its neighbours on each row"),
    (Format::MatrixMarket, &["mtx", "matrix-market"], "Matrix Market"),
    (Format::Gml, &["gml"], "Graph Modelling Language"),
    (Format::GraphMl, &["graphml"], "GraphML"),
    (Format::Gexf, &["gexf"], "Gephi's XML format"),
    (Format::Pajek, &["pajek", "net"], "Pajek .net or .paj"),
    (Format::Sif, &["sif"], "Cytoscape's Simple Interaction Format"),
    (Format::Json, &["json"], "Node-link JSON: NetworkX, D3, Cytoscape"),
    (Format::Dl, &["dl", "ucinet"], "UCINET DL"),
    (Format::Metis, &["metis"], "METIS or Chaco"),
    (Format::Tgf, &["tgf"], "Trivial Graph Format"),
    (Format::Dimacs, &["dimacs"], "DIMACS"),
    (Format::Dot, &["dot"], "Graphviz DOT"),
    (Format::GraphsJl, &["lg"], "What Graphs.jl's savegraph writes"),
];

#[rustfmt::skip]
const MISSING: &[Choice<Missing>] = &[
    (Missing::Error, &["error"], "Stop, and say where it is"),
    (Missing::Zero, &["zero"], "There is no edge"),
    (Missing::Unobserved, &["unobserved"], "Nobody knows whether there is an edge"),
];

fn one_of<T: Copy + Send + Sync>(
    choices: &'static [Choice<T>],
) -> impl TypedValueParser<Value = T> {
    let values = choices
        .iter()
        .map(|(_, names, help)| PossibleValue::new(names[0]).aliases(&names[1..]).help(help));
    PossibleValuesParser::new(values).try_map(|word| {
        let word = word.to_ascii_lowercase();
        let choice = choices.iter().find(|(_, names, _)| names.contains(&&*word));
        choice.map(|choice| choice.0).ok_or("not one of the values")
    })
}

/// How to read a network file. The default tells everything from the content.
#[derive(Args, Clone, Debug, Default)]
#[command(about = None, long_about = None)]
pub struct ReadOptions {
    /// The file's format [default: told from its content]
    #[arg(long, value_name = "F", ignore_case = true, value_parser = one_of(FORMATS), help_heading = HEADING)]
    pub format: Option<Format>,

    /// The number of nodes, so that those without edges are kept
    #[arg(long, value_name = "N", help_heading = HEADING)]
    pub nodes: Option<usize>,

    /// A table with a row for each node, so that those without edges are kept
    #[arg(long, value_name = "FILE", conflicts_with = "nodes", help_heading = HEADING)]
    pub node_table: Option<PathBuf>,

    /// The workbook's sheet, by name or by position from 1 [default: "edges", else the first]
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    pub sheet: Option<String>,

    /// What NA or an empty cell means in a matrix, or as a weight
    #[arg(long, value_name = "ACTION", value_parser = one_of(MISSING), default_value = "error", help_heading = HEADING)]
    pub na: Missing,

    /// Keep only the edges whose weight is at least W; their nodes all stay
    #[arg(
        long,
        value_name = "W",
        allow_negative_numbers = true,
        value_parser = finite,
        help_heading = HEADING
    )]
    pub min_weight: Option<f64>,

    /// The column or edge attribute of weights, of which 0 means no edge [default: weight]
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    pub weight: Option<String>,

    /// Whether a table's first row names its columns [default: told from its content]
    #[arg(
        long,
        value_name = "yes|no",
        hide_possible_values = true,
        value_parser = PossibleValuesParser::new(["yes", "no"]).map(|word| word == "yes"),
        help_heading = HEADING
    )]
    pub header: Option<bool>,

    /// An edge list's two columns of nodes, by name or by position from 1
    #[arg(long, value_name = "SOURCE,TARGET", value_parser = pair, help_heading = HEADING)]
    pub columns: Option<[String; 2]>,

    /// The marks that start a comment line in a table, or `none` [default: # and %]
    #[arg(long, value_name = "MARKS", help_heading = HEADING)]
    pub comment: Option<String>,

    /// What separates a table's columns: `tab`, `space`, or any characters, such as ; or ::
    #[arg(long, value_name = "D", allow_hyphen_values = true, value_parser = delimiter, help_heading = HEADING)]
    pub delimiter: Option<String>,

    /// Skip this many lines at the top of a table
    #[arg(long, value_name = "LINES", help_heading = HEADING)]
    pub skip: Option<usize>,

    /// Sources and targets, or a matrix's rows and columns, are different nodes
    #[arg(long, help_heading = HEADING)]
    pub bipartite: bool,

    /// Keep directions: from a source to a target, or from a matrix's row to its column
    #[arg(long, help_heading = HEADING)]
    pub directed: bool,

    /// The text encoding, such as windows-1250 or shift_jis [default: told from the content]
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    pub encoding: Option<String>,

    /// The rows are pairs to ask about, so that one whose weight is 0 counts too.
    #[arg(skip)]
    pub pairs: bool,
}

impl ReadOptions {
    /// The flags that a data frame could have too.
    pub(crate) fn of_table(&self) -> Options {
        Options {
            language: Language::Command,
            format: self.format,
            na: self.na,
            directed: self.directed,
            bipartite: self.bipartite,
            one_set: false,
            pairs: self.pairs,
            header: self.header,
            columns: self.columns.clone(),
            weight: self.weight.clone(),
            min_weight: self.min_weight,
            nodes: self.nodes,
        }
    }

    /// Whether a flag lays the file out as a table.
    pub(crate) fn describe_table(&self) -> bool {
        self.columns.is_some() || self.header.is_some() || self.skip.is_some()
    }

    /// The flags that were given but mean nothing for `format`.
    pub(crate) fn flags_unused_by(&self, format: Format) -> impl Iterator<Item = &'static str> {
        use Format::EdgeList;
        let table = format.is_table();
        [
            ("--header", self.header.is_some(), table),
            ("--delimiter", self.delimiter.is_some(), table),
            ("--comment", self.comment.is_some(), table),
            ("--skip", self.skip.is_some(), table),
            ("--columns", self.columns.is_some(), format == EdgeList),
            (
                "--weight",
                self.weight.is_some(),
                format.has_named_weights(),
            ),
        ]
        .into_iter()
        .filter_map(|(flag, given, used)| (given && !used).then_some(flag))
    }
}

const HEADING: &str = "Reading the network";

fn finite(text: &str) -> Result<f64, &'static str> {
    let value = text.parse().ok().filter(|value: &f64| value.is_finite());
    value.ok_or("expected a number")
}

fn pair(text: &str) -> Result<[String; 2], &'static str> {
    match text.split(',').map(str::trim).collect::<Vec<_>>()[..] {
        [source, target] if source != target => Ok([source.to_owned(), target.to_owned()]),
        _ => Err("expected two different columns, such as 2,3 or sender,receiver"),
    }
}

fn delimiter(text: &str) -> Result<String, &'static str> {
    let marks = match text {
        "tab" => "\t",
        "space" | "whitespace" => " ",
        "comma" => ",",
        "semicolon" => ";",
        marks => marks,
    };
    if marks.contains(['"', '\n', '\r']) || marks.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return Err("expected punctuation other than a quote, `tab` or `space`");
    }
    Ok(marks.replace("\\t", "\t"))
}
