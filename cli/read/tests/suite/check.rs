//! Assertions on what a text reads as.

use std::collections::BTreeSet;

use clap::Parser;
use lrgraphon_read::{Network, ReadError, ReadOptions, read};

#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    options: ReadOptions,
}

pub fn try_read(bytes: impl AsRef<[u8]>, flags: &str) -> Result<Network, ReadError> {
    let flags = Flags::parse_from(["read"].into_iter().chain(flags.split_whitespace()));
    read(bytes.as_ref(), "file", &flags.options)
}

/// A simple undirected graph by names: its nodes and its edges.
pub type Named = (BTreeSet<String>, BTreeSet<[String; 2]>);

pub fn edge(one: &str, other: &str) -> [String; 2] {
    [one.min(other).into(), one.max(other).into()]
}

pub fn named(network: &Network) -> Named {
    let name = |&node: &u32| network.names.get(node as usize);
    let nodes: BTreeSet<String> = network.names.iter().map(Into::into).collect();
    assert_eq!(nodes.len(), network.names.len(), "names repeat");
    let ends = network
        .from
        .iter()
        .map(name)
        .zip(network.to.iter().map(name));
    (nodes, ends.map(|(from, to)| edge(from, to)).collect())
}

/// `graph` lists edges as `a~b` and nodes without edges as `c`, with `|` between them.
#[track_caller]
pub fn reads(bytes: impl AsRef<[u8]>, flags: &str, graph: &str) -> Network {
    let shown = String::from_utf8_lossy(bytes.as_ref());
    let network = try_read(&bytes, flags).unwrap_or_else(|error| panic!("{error} in {shown:?}"));
    let items = || graph.split('|');
    let nodes = items()
        .flat_map(|item| item.split('~'))
        .map(Into::into)
        .collect();
    let edges = items()
        .filter_map(|item| item.split_once('~'))
        .map(|(a, b)| edge(a, b))
        .collect();
    assert_eq!(named(&network), (nodes, edges), "in {shown:?}");
    network
}

#[track_caller]
pub fn all_read(texts: &[&str], graph: &str) {
    for text in texts {
        surely_reads(text, "", graph);
    }
}

#[track_caller]
pub fn notes(network: &Network, words: &str) {
    assert!(
        network.notes.iter().any(|note| note.contains(words)),
        "{:?}",
        network.notes
    );
}

#[track_caller]
pub fn warns(network: &Network, words: &str) {
    let warnings = &network.warnings;
    assert!(
        warnings.iter().any(|warning| warning.text.contains(words)),
        "{warnings:?}"
    );
}

#[track_caller]
pub fn doubted(text: &str, words: &str) {
    let network = try_read(text, "").unwrap();
    let mut warnings = network.warnings.iter();
    assert!(
        warnings.any(|warning| warning.text.contains(words)),
        "{:?} in {text:?}, read as {}",
        network.warnings,
        network.read_as
    );
}

/// As `reads`, and without a warning.
#[track_caller]
pub fn surely_reads(bytes: impl AsRef<[u8]>, flags: &str, graph: &str) -> Network {
    let network = reads(&bytes, flags, graph);
    let shown = String::from_utf8_lossy(bytes.as_ref());
    assert!(
        network.warnings.is_empty(),
        "{:?} in {shown:?}",
        network.warnings
    );
    network
}

/// `line` is 0 for an error that belongs to no line.
#[track_caller]
pub fn refused(bytes: impl AsRef<[u8]>, flags: &str, line: usize, words: &str) {
    match try_read(&bytes, flags) {
        Ok(network) => panic!(
            "{:?} was read as {:?}",
            String::from_utf8_lossy(bytes.as_ref()),
            named(&network)
        ),
        Err(error) => assert!(
            error.message.contains(words) && error.line.unwrap_or(0) == line,
            "{error}"
        ),
    }
}
