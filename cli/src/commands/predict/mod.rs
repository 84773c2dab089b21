//! `lrgraphon predict`

mod missing;
mod new_nodes;
mod tables;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::{ArgGroup, Args};
use lrgraphon_cli::SavedModel;
use lrgraphon_core::{Kind, Model};
use lrgraphon_read::Names;

use super::choices::positive;
use crate::engine::Engine;
use crate::input::{self, Nodes, Pairs, Reading, read_model, read_pairs};
use crate::output::{Printing, keep_apart};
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

    /// The probability of a link between two nodes, or from A to B, by name; may be repeated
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

    /// The observed network, for --missing-links; repeat it for several
    #[arg(long, value_name = "FILE", conflicts_with_all = ["pair", "pairs", "matrix", "components"], requires = "missing_links")]
    graph: Vec<PathBuf>,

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
        let others = [
            Some(&*self.model),
            self.pairs.as_deref(),
            self.new_nodes.as_deref(),
        ];
        keep_apart(
            &self.reading.paths(&self.graph, &others),
            &[Some(&destination)],
        )?;
        let mut saved = read_model(&self.model)?;
        let known = saved.names.len();
        let new_links = (self.new_nodes.as_deref())
            .map(|path| self.add_nodes(path, &mut saved, engine))
            .transpose()?;
        let model = saved.model()?;
        let tables = Tables {
            model: &model,
            names: &saved.names,
            destination: &destination,
            json: self.printing.json,
        };

        if !self.pair.is_empty() {
            let sides = [0, 1].map(Some);
            let ends = self.pair.iter().enumerate();
            let ends = ends.map(|(at, name)| (name.as_str(), sides[at % 2]));
            let (nodes, unknown) = Nodes::of(&saved).numbers(ends)?;
            check_known(&unknown)?;
            tables.links(nodes.chunks_exact(2).map(|pair| (pair[0], pair[1])))
        } else if let Some(path) = &self.pairs {
            let matched = read_pairs(path, &self.reading.options_for(&saved)?, Nodes::of(&saved))?;
            check_known(&matched.new).with_context(|| input::title(path))?;
            tables.links(matched.pairs.iter())
        } else if let Some(count) = self.missing_links {
            let layers = self.reading.read_for(&saved, &self.graph, engine)?;
            let links = missing::likeliest(&saved, layers, new_links, count, engine)?;
            tables.links(links.iter().map(|link| (link.from, link.to)))
        } else if self.matrix {
            tables.matrix(engine)
        } else if self.components {
            tables.components()
        } else {
            tables.links(new_with_known(&model, known as u32))
        }
    }

    fn add_nodes(&self, path: &Path, saved: &mut SavedModel, engine: &Engine) -> Result<Pairs> {
        let mut file = input::read(path, &self.reading.options_for(saved)?)?;
        input::announce(&file, path);
        new_nodes::add(saved, &mut file, engine).with_context(|| input::title(path))
    }
}

fn check_known(unknown: &Names) -> Result<()> {
    match unknown.iter().next() {
        Some(name) => bail!("the model has no node named {name:?}; --new-nodes adds nodes to it"),
        None => Ok(()),
    }
}

/// The pairs of a new and a known node that could be linked.
fn new_with_known<'a>(model: &Model<'a>, known: u32) -> impl Iterator<Item = (u32, u32)> + 'a {
    let (kind, new) = (model.kind(), known..model.nodes() as u32);
    let pairs = new.flat_map(move |new| (0..known).map(move |old| (new, old)));
    pairs
        .flat_map(move |(new, old)| match kind {
            Kind::Directed => [Some((new, old)), Some((old, new))],
            Kind::Bipartite(sides) if sides[new as usize] == sides[old as usize] => [None; 2],
            _ => [Some((new, old)), None],
        })
        .flatten()
}
