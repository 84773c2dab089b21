//! Reads a model file as a stream, and refuses one that is damaged or too new.

mod fields;
mod limit;

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read};

use anyhow::{Context, Result, anyhow, bail, ensure};
use lrgraphon_core::{Kind, MAX_RANK, Model, RANK_LIMIT};
use lrgraphon_read::Names;
use serde::Deserialize;
use serde_json::error::Category;

use fields::{List, Rows, Version};
use limit::ShortValues;

/// The newest version that this release reads.
const FORMAT_VERSION: u64 = 2;

/// The oldest version that can hold `model`. Version 1's loaders would call a file above their
/// rank damaged and take a directed one for undirected, but they know a later version for what it is.
pub fn format_version(model: &Model) -> u64 {
    let is_first = model.rank() <= MAX_RANK && model.kind() != Kind::Directed;
    if is_first { 1 } else { 2 }
}

/// The word for a kind, in the file and in summaries.
pub fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Directed => "directed",
        Kind::Bipartite(_) => "bipartite",
        _ => "undirected",
    }
}

const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// The fields that a model needs. Others are skipped, so that a release can add some.
#[derive(Deserialize)]
struct Fields {
    #[serde(rename = "format_version")]
    _version: Version,
    kind: Option<String>,
    nodes: usize,
    edges: Option<usize>,
    networks: Option<usize>,
    unobserved: Option<u64>,
    rank: usize,
    eigenvalues: List<f64>,
    #[serde(deserialize_with = "fields::names")]
    node_names: Names,
    components: Rows,
    order: Option<List<u32>>,
    sides: Option<List<u8>>,
    receiving: Option<Rows>,
    receiving_order: Option<List<u32>>,
    #[serde(default)]
    smoothed: bool,
}

/// The contents of a model file, which agree with each other.
#[derive(Debug)]
pub struct SavedModel {
    /// One name for each node.
    pub names: Names,
    /// The edges of the network that was fitted, if the file says.
    pub edges: Option<usize>,
    /// How many observations of the network were fitted.
    pub networks: usize,
    /// The pairs that were unobserved, summed over those.
    pub unobserved: u64,
    /// Each node's side if the model is bipartite; else empty.
    pub sides: Vec<u8>,
    eigenvalues: Vec<f64>,
    components: Vec<f64>,
    order: Option<Vec<u32>>,
    receiving: Option<Vec<f64>>,
    receiving_order: Option<Vec<u32>>,
    smoothed: bool,
}

impl SavedModel {
    /// Reads and checks a model file.
    pub fn read(input: impl Read) -> Result<Self> {
        let mut input = BufReader::with_capacity(1 << 16, ShortValues::new(input));
        if input.fill_buf()?.starts_with(BYTE_ORDER_MARK) {
            input.consume(BYTE_ORDER_MARK.len());
        }
        match input.fill_buf()?.trim_ascii_start().first() {
            Some(b'{') => {}
            None => bail!("the model file is empty"),
            Some(_) => {
                bail!("this is not a model file; `lrgraphon fit FILE -o MODEL.json` writes one")
            }
        }
        let fields: Fields = serde_json::from_reader(input).map_err(explain)?;
        let saved = Self::checked(fields).context("the model file is damaged")?;
        index_names(&saved.names)?;
        Ok(saved)
    }

    fn checked(fields: Fields) -> Result<Self> {
        fields.check_sizes()?;
        let saved = Self {
            names: fields.node_names,
            edges: fields.edges,
            networks: fields.networks.unwrap_or(1),
            unobserved: fields.unobserved.unwrap_or(0),
            sides: fields.sides.map(|sides| sides.0).unwrap_or_default(),
            eigenvalues: fields.eigenvalues.0,
            components: fields.components.values,
            order: fields.order.map(|order| order.0),
            receiving: fields.receiving.map(|rows| rows.values),
            receiving_order: fields.receiving_order.map(|order| order.0),
            smoothed: fields.smoothed,
        };
        let kind = kind_name(saved.model()?.kind());
        let stated = fields.kind.as_deref().unwrap_or("undirected");
        ensure!(
            stated == kind,
            "its kind is {:?}, but its fields are those of the kind {kind:?}",
            stated.chars().take(48).collect::<String>()
        );
        Ok(saved)
    }

    /// Adds nodes with these rows of components, and with receiving rows or sides if the model has
    /// them. They have no place in the order, so it goes.
    pub fn add_nodes<'a>(
        &mut self,
        names: impl Iterator<Item = &'a str>,
        rows: &[f64],
        receiving: &[f64],
        sides: &[u8],
    ) -> Result<()> {
        let grow = || -> Result<(), String> {
            (self.order, self.receiving_order) = (None, None);
            fields::append(&mut self.components, rows)?;
            fields::append(&mut self.sides, sides)?;
            if let Some(own) = &mut self.receiving {
                fields::append(own, receiving)?;
            }
            for side in (0..2).filter(|_| !self.sides.is_empty()) {
                for (node, _) in (0..).zip(&self.sides).filter(|&(_, &own)| own == side) {
                    fields::append(self.order.get_or_insert_default(), &[node])?;
                }
            }
            names
                .into_iter()
                .try_for_each(|name| self.names.try_push(name))
        };
        grow().map_err(|cause| anyhow!(cause))
    }

    /// The model, over this one's arrays.
    pub fn model(&self) -> Result<Model<'_>> {
        let mut model = self.undirected()?;
        if !self.sides.is_empty() {
            model = model.with_sides(&self.sides)?;
        }
        if let Some(receiving) = &self.receiving {
            ensure!(self.sides.is_empty(), "it has both sides and receiving");
            model = model.with_receiving(receiving)?;
        }
        match &self.receiving_order {
            Some(order) => (model.with_receiving_order(order)).map_err(|_| {
                anyhow!("receiving_order does not list each node of a directed model once")
            }),
            None => Ok(model),
        }
    }

    /// The model as a loader that knows no kinds has it, which is right for a bipartite one too.
    pub fn undirected(&self) -> Result<Model<'_>> {
        let model = Model::new(self.names.len(), &self.eigenvalues, &self.components)?;
        let model = model.smoothed(self.smoothed);
        match &self.order {
            Some(order) => {
                (model.with_order(order)).map_err(|_| anyhow!("order does not list each node once"))
            }
            None => Ok(model),
        }
    }
}

impl Fields {
    fn check_sizes(&self) -> Result<()> {
        ensure!(self.nodes > 0, "it has no nodes");
        ensure!(
            self.rank <= RANK_LIMIT,
            "its rank is above the limit of {RANK_LIMIT}"
        );
        let (nodes, rank) = (("nodes", self.nodes), ("rank", self.rank));
        let receiving = self.receiving.as_ref();
        let lengths = [
            ("eigenvalues", Some(self.eigenvalues.0.len()), rank),
            ("node_names", Some(self.node_names.len()), nodes),
            ("components", Some(self.components.count), nodes),
            ("each row of components", Some(self.components.width), rank),
            ("order", self.order.as_ref().map(|all| all.0.len()), nodes),
            ("sides", self.sides.as_ref().map(|all| all.0.len()), nodes),
            ("receiving", receiving.map(|rows| rows.count), nodes),
            (
                "each row of receiving",
                receiving.map(|rows| rows.width),
                rank,
            ),
        ];
        for (list, length, (size, expected)) in lengths {
            if let Some(length) = length.filter(|&length| length != expected) {
                bail!("{list} has length {length}, but {size} is {expected}");
            }
        }
        Ok(())
    }
}

/// Each name's node.
pub fn index_names(names: &Names) -> Result<HashMap<&str, u32>> {
    let mut index = HashMap::new();
    index
        .try_reserve(names.len())
        .map_err(|_| anyhow!(fields::NO_MEMORY))?;
    for (node, name) in (0..).zip(names.iter()) {
        ensure!(
            index.insert(name, node).is_none(),
            "the model file is damaged: two nodes have the name {:?}",
            name.chars().take(48).collect::<String>()
        );
    }
    Ok(index)
}

fn explain(error: serde_json::Error) -> anyhow::Error {
    // A message may quote a string of the file, whatever its length.
    let text: String = error.to_string().chars().take(240).collect();
    match error.classify() {
        _ if text.starts_with(fields::NEWER) || text.starts_with(fields::NO_MEMORY) => {
            anyhow!("{}", text.split(" at line ").next().unwrap_or_default())
        }
        Category::Io => anyhow!("the model file cannot be read: {text}"),
        Category::Eof => anyhow!(
            "the model file is damaged: it ends early, at line {}",
            error.line()
        ),
        Category::Syntax | Category::Data => anyhow!("the model file is damaged: {text}"),
    }
}
