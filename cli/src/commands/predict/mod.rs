//! `lrgraphon predict`

mod missing;
mod new_nodes;
mod tables;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use clap::{ArgGroup, Args};
use lrgraphon_cli::index_names;
use lrgraphon_read::{Format, Names, Network, ReadOptions};

use super::choices::positive;
use crate::engine::{Engine, filled};
use crate::input::{self, Reading, read_model};
use crate::output::text::printable;
use crate::output::{Printing, keep_apart, say};
use tables::Tables;

const QUESTIONS: [&str; 5] = ["pair", "pairs", "matrix", "missing_links", "components"];

#[derive(Args)]
#[command(
    override_usage = "lrgraphon predict <MODEL.json> <--pair A B | --pairs FILE | --matrix | --missing-links K --graph FILE | --components | --new-nodes FILE> [OPTIONS]"
)]
#[command(group = ArgGroup::new("one").args(QUESTIONS))]
#[command(group = ArgGroup::new("any").args(QUESTIONS).arg("new_nodes").multiple(true).required(true))]
pub struct Arguments {
    /// A model file; `-` is standard input
    #[arg(value_name = "MODEL.json")]
    model: PathBuf,

    /// The probability of a link between two nodes, by name; may be repeated
    #[arg(long, num_args = 2, value_names = ["A", "B"], allow_hyphen_values = true)]
    pair: Vec<String>,

    /// The probability for each row of an edge list
    #[arg(long, value_name = "FILE")]
    pairs: Option<PathBuf>,

    /// The whole matrix of probabilities
    #[arg(long)]
    matrix: bool,

    /// The K likeliest links that --graph lacks
    #[arg(long, value_name = "K", value_parser = positive, requires = "graph")]
    missing_links: Option<usize>,

    /// The observed network, for --missing-links
    #[arg(long, value_name = "FILE", conflicts_with_all = ["pair", "pairs", "matrix", "components"], requires = "missing_links")]
    graph: Option<PathBuf>,

    /// Each node's components
    #[arg(long)]
    components: bool,

    /// First add the unknown nodes of this edge list, placed by their links to known nodes. With
    /// no other question, gives each new node's probability with each known one
    #[arg(long, value_name = "FILE")]
    new_nodes: Option<PathBuf>,

    #[command(flatten)]
    printing: Printing,

    #[command(flatten)]
    reading: Reading,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let destination = self.printing.destination()?;
        let inputs = [
            Some(&*self.model),
            self.pairs.as_deref(),
            self.graph.as_deref(),
            self.new_nodes.as_deref(),
            self.reading.node_table(),
        ];
        keep_apart(&inputs, &[Some(&destination)])?;
        let mut saved = read_model(&self.model)?;
        let known = saved.names.len();
        let mut new_links = Vec::new();
        if let Some(path) = &self.new_nodes {
            let network = announced(input::read(path, &self.reading.options)?, path);
            new_links =
                new_nodes::add(&mut saved, &network, engine).with_context(|| input::title(path))?;
        }
        let model = saved.model()?;
        let tables = Tables {
            model: &model,
            names: &saved.names,
            destination: &destination,
            json: self.printing.json,
        };

        if !self.pair.is_empty() {
            let nodes = look_up(self.pair.iter().map(String::as_str), &saved.names)?;
            tables.links(nodes.chunks_exact(2).map(|pair| (pair[0], pair[1])))
        } else if let Some(path) = &self.pairs {
            let pairs = self.read_pairs(path, &saved.names)?;
            input::warn(&pairs, path);
            let Network {
                names, from, to, ..
            } = announced(pairs, path);
            let nodes = look_up(names.iter(), &saved.names).with_context(|| input::title(path))?;
            tables.links(
                from.iter()
                    .zip(&to)
                    .map(|(&i, &j)| (nodes[i as usize], nodes[j as usize])),
            )
        } else if let Some((count, path)) = self.missing_links.zip(self.graph.as_deref()) {
            let observed = self.reading.with_input(path, engine, |input| {
                missing::observed(input, &saved, &new_links)
            })?;
            let links = missing::likeliest(&model, observed, count, engine)?;
            tables.links(links.iter().map(|link| (link.from, link.to)))
        } else if self.matrix {
            tables.matrix(engine)
        } else if self.components {
            tables.components()
        } else {
            let (known, all) = (known as u32, model.nodes() as u32);
            tables.links((known..all).flat_map(|new| (0..known).map(move |old| (new, old))))
        }
    }

    /// The model's names settle what a reader must guess: a first row of nodes is no header.
    fn read_pairs(&self, path: &Path, known: &Names) -> Result<Network> {
        let mut bytes = Vec::new();
        input::with_file(path, |file| Ok(file.read_to_end(&mut bytes)?))?;
        let read = |options: &ReadOptions| {
            input::restore_names(lrgraphon_read::read(
                &bytes[..],
                &input::title(path),
                options,
            )?)
        };
        let asked = &ReadOptions {
            pairs: true,
            ..self.reading.options.clone()
        };
        let headless = ReadOptions {
            header: asked.header.or(Some(false)),
            ..asked.clone()
        };
        let all_known = |network: &Network| {
            network.format == Format::EdgeList && look_up(network.names.iter(), known).is_ok()
        };
        read(&headless)
            .ok()
            .filter(all_known)
            .map_or_else(|| read(asked), Ok)
    }
}

/// Passes on what the reader assumed or skipped.
fn announced(network: Network, path: &Path) -> Network {
    for note in &network.notes {
        say(format_args!("{}: {}", input::title(path), printable(note)));
    }
    network
}

/// The node of `known` for each of `names`, where there is one.
fn match_names<'a>(
    names: impl ExactSizeIterator<Item = &'a str>,
    known: &Names,
) -> Result<Vec<Option<u32>>> {
    let (index, mut nodes) = (index_names(known)?, filled(None, names.len())?);
    for (node, name) in nodes.iter_mut().zip(names) {
        *node = index.get(name).copied();
    }
    Ok(nodes)
}

/// As `match_names`, where every name must be known.
fn look_up<'a>(
    names: impl ExactSizeIterator<Item = &'a str> + Clone,
    known: &Names,
) -> Result<Vec<u32>> {
    let (matches, mut nodes) = (match_names(names.clone(), known)?, filled(0, names.len())?);
    for ((node, matched), name) in nodes.iter_mut().zip(matches).zip(names) {
        let unknown =
            || anyhow!("the model has no node named {name:?}; --new-nodes adds nodes to it");
        *node = matched.ok_or_else(unknown)?;
    }
    Ok(nodes)
}
