//! From network files and flags to the core's network, with an account of what was read.
//!
//! A command flattens [`Files`] into its arguments and calls [`Files::with_input`].

mod account;
mod file;
mod layers;
mod nodes;
mod pairs;
mod union;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::Args;
use lrgraphon_cli::SavedModel;
use lrgraphon_core::{Kind, Network, Warning, Warnings};
use lrgraphon_read::{Names, ReadOptions};

use crate::engine::Engine;
use crate::output::say;
pub use account::Account;
pub use file::{announce, read, read_model, title};
pub use layers::Layers;
pub use nodes::{Matched, Nodes};
pub use pairs::{Pairs, read_pairs};

const HEADING: &str = "Reading the network";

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

    /// The network as lists, for a command that changes it before [`Layers::with_input`].
    pub fn read(&self, engine: &Engine) -> Result<Layers> {
        self.reading.read(&self.files, engine)
    }

    /// Reads the files and hands the network to `work`.
    pub fn with_input<T>(
        &self,
        engine: &Engine,
        work: impl FnOnce(&Input) -> Result<T>,
    ) -> Result<T> {
        self.read(engine)?.with_input(engine, work)
    }
}

/// The flags of every command that reads a network.
#[derive(Args)]
#[command(about = None, long_about = None)]
pub struct Reading {
    /// Keep only the largest connected component
    #[arg(long, help_heading = HEADING)]
    largest_component: bool,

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

    pub fn read(&self, files: &[PathBuf], engine: &Engine) -> Result<Layers> {
        self.read_with(files, &self.options, engine)
    }

    /// Reads a network to set beside a model, whose kind then needs no flag.
    pub fn read_for(
        &self,
        saved: &SavedModel,
        files: &[PathBuf],
        engine: &Engine,
    ) -> Result<Layers> {
        let mut layers = self.read_with(files, &self.options_for(saved)?, engine)?;
        if saved.sides.is_empty() {
            layers.forget_sides();
        }
        Ok(layers)
    }

    /// The flags, with those that the model's kind implies.
    pub fn options_for(&self, saved: &SavedModel) -> Result<ReadOptions> {
        let directed = saved.model()?.kind() == Kind::Directed;
        anyhow::ensure!(
            directed || !self.options.directed,
            "--directed was given, but the model is not directed; fit it with --directed"
        );
        Ok(ReadOptions {
            directed,
            bipartite: self.options.bipartite || (!directed && Nodes::of(saved).are_prefixed()),
            ..self.options.clone()
        })
    }

    fn read_with(
        &self,
        files: &[PathBuf],
        options: &ReadOptions,
        engine: &Engine,
    ) -> Result<Layers> {
        let mut layers = Layers::read(files, options)?;
        if let Some(path) = &self.unobserved {
            let pairs = read_pairs(path, &pairs::own_flags(options), layers.nodes())?;
            layers.hide(pairs, path).with_context(|| title(path))?;
        }
        if self.largest_component {
            layers.keep_largest_component(engine)?;
        }
        Ok(layers)
    }
}

/// A network that is ready for the core.
pub struct Input<'a> {
    pub network: Network<'a>,
    /// A name for each node of the network.
    pub names: &'a Names,
    pub account: Account,
}

impl Input<'_> {
    /// The pairs of an edge list, in its order, all of whose nodes the network must have.
    pub fn read_pairs(&self, path: &Path, reading: &Reading) -> Result<Pairs> {
        let sides = match self.network.kind() {
            Kind::Bipartite(sides) => sides,
            _ => &[],
        };
        let names = self.names;
        let flags = pairs::own_flags(&reading.options);
        let Matched { pairs, new, .. } = read_pairs(path, &flags, Nodes { names, sides })?;
        match new.iter().next() {
            Some(name) => anyhow::bail!("{}: the network has no node named {name:?}", title(path)),
            None => Ok(pairs),
        }
    }

    /// The core's `warnings` about this network, and any that only its files could tell.
    pub fn doubts(&self, warnings: Warnings) -> Warnings {
        let one_way = self.network.tidying().one_way;
        let lost = self.account.has_arcs && 2 * one_way > self.network.edges() as u64;
        Warnings::from_bits(warnings.bits() | u64::from(lost) << Warning::OneWayEdges as u32)
    }

    /// Prints [`Input::doubts`], each with the flag that cures it.
    pub fn warn(&self, warnings: Warnings) {
        for warning in self.doubts(warnings).iter() {
            let flag = match warning {
                // Unused options were named before the read, by their flags.
                Warning::UnusedOptions => continue,
                Warning::AllPairsLinked => " (--min-weight)",
                Warning::OnlyPairs | Warning::OnlyStars => " (--columns)",
                Warning::OneWayEdges => " (--directed)",
                _ => "",
            };
            say(format_args!("warning: {warning}{flag}"));
        }
    }
}
