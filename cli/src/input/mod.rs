//! Files and flags, as the arguments of an analysis.

mod file;
mod pairs;

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use lrgraphon_analysis::{Error, File, Nodes, Record, Value};
use lrgraphon_read::{Network, ReadOptions};

pub use file::{read_model, title};

pub const HEADING: &str = "Reading the network";

/// The files of a network, and the flags for reading them.
#[derive(Args)]
#[command(about = None, long_about = None)]
pub struct Files {
    /// The network: an edge list, a matrix, Matrix Market, GML, GraphML, GEXF or Pajek, gzipped
    /// or not; `-` is standard input. Several files are observations of one network, matched by name
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    #[command(flatten)]
    pub reading: Reading,
}

impl Files {
    /// Every file that is read, and `others`, for `keep_apart`.
    pub fn paths<'a>(&'a self, others: &[Option<&'a Path>]) -> Vec<Option<&'a Path>> {
        self.reading.paths(&self.files, others)
    }

    pub fn arguments(&self) -> Record<'_> {
        self.reading.arguments(&self.files)
    }
}

/// The flags of every command that reads a network.
#[derive(Args)]
#[command(about = None, long_about = None)]
pub struct Reading {
    /// An edge list of the pairs that were not observed, which count as neither edge nor non-edge
    #[arg(long, value_name = "PAIRS", help_heading = HEADING)]
    unobserved: Option<PathBuf>,

    #[command(flatten)]
    pub options: ReadOptions,
}

impl Reading {
    /// `files`, those that the flags name, and `others`, for `keep_apart`.
    pub fn paths<'a>(
        &'a self,
        files: &'a [PathBuf],
        others: &[Option<&'a Path>],
    ) -> Vec<Option<&'a Path>> {
        let flagged = [&self.options.node_table, &self.unobserved].map(Option::as_deref);
        let files = files.iter().map(|path| Some(&**path));
        files.chain(flagged).chain(others.iter().copied()).collect()
    }

    /// The network of `files`, if there are any.
    pub fn arguments<'a>(&'a self, files: &'a [PathBuf]) -> Record<'a> {
        let networks = files.iter().map(|path| self.network(path, false));
        Record::new()
            .with_some(
                "network",
                (!files.is_empty()).then(|| Value::List(networks.collect())),
            )
            .with_some(
                "unobserved",
                self.unobserved.as_deref().map(|path| self.pairs(path)),
            )
            .with_some("directed", self.options.directed.then_some(true))
            .with_some("bipartite", self.options.bipartite.then_some(true))
    }

    /// With `aloud`, the reader's notes are shown, since no summary will have them.
    pub fn network<'a>(&'a self, path: &'a Path, aloud: bool) -> Value<'a> {
        lazily(path, move |known| {
            let network = file::read(path, &beside(known, self.options.clone()))?;
            file::announce(&network, path, aloud);
            Ok(network)
        })
    }

    /// A file of pairs beside a network, whose own layout says nothing of it.
    pub fn pairs<'a>(&self, path: &'a Path) -> Value<'a> {
        let options = ReadOptions {
            encoding: self.options.encoding.clone(),
            bipartite: self.options.bipartite,
            ..ReadOptions::default()
        };
        pairs_with(path, options)
    }
}

/// A file of pairs that these flags lay out.
pub fn pairs_with(path: &Path, options: ReadOptions) -> Value<'_> {
    lazily(path, move |known| {
        pairs::read(path, &beside(known, options.clone()), known)
    })
}

/// The flags, with those that the kind of the `known` nodes implies.
fn beside(known: Option<&Nodes>, mut options: ReadOptions) -> ReadOptions {
    if let Some(known) = known {
        options.directed = known.directed;
        options.bipartite |= !known.directed && known.are_prefixed();
    }
    options
}

fn lazily<'a>(path: &Path, read: impl Fn(Option<&Nodes>) -> Result<Network> + 'a) -> Value<'a> {
    Value::File(File {
        title: title(path),
        read: Box::new(move |known| {
            read(known).map_err(|error| Error::new("file", format!("{error:#}")))
        }),
    })
}
