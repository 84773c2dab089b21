//! Reads a model file as a stream, and refuses one that is damaged or too new.

mod fields;
mod limit;

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read};

use anyhow::{Context, Result, anyhow, bail, ensure};
use lrgraphon_core::{MAX_RANK, Model, RANK_LIMIT};
use lrgraphon_read::Names;
use serde::Deserialize;
use serde_json::error::Category;

use fields::{List, Rows, Version};
use limit::ShortValues;

/// The newest version that this release reads.
const FORMAT_VERSION: u64 = 2;

/// The oldest version that can hold `model`. Version 1's loaders would call a file above their
/// rank damaged, but they know a later version for what it is.
pub fn format_version(model: &Model) -> u64 {
    if model.rank() <= MAX_RANK { 1 } else { 2 }
}

const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// The fields that a model needs. Others are skipped, so that a release can add some.
#[derive(Deserialize)]
struct Fields {
    #[serde(rename = "format_version")]
    _version: Version,
    nodes: usize,
    edges: Option<usize>,
    rank: usize,
    eigenvalues: List<f64>,
    #[serde(deserialize_with = "fields::names")]
    node_names: Names,
    components: Rows,
    order: Option<List<u32>>,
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
    eigenvalues: Vec<f64>,
    components: Vec<f64>,
    order: Option<Vec<u32>>,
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
        let Fields {
            nodes,
            rank,
            components,
            ..
        } = fields;
        ensure!(nodes > 0, "it has no nodes");
        ensure!(
            rank <= RANK_LIMIT,
            "its rank is above the limit of {RANK_LIMIT}"
        );
        let order = fields.order.map(|order| order.0);
        let lengths = [
            ("eigenvalues", fields.eigenvalues.0.len(), "rank", rank),
            ("node_names", fields.node_names.len(), "nodes", nodes),
            ("components", components.count, "nodes", nodes),
            ("each row of components", components.width, "rank", rank),
            (
                "order",
                order.as_ref().map_or(nodes, Vec::len),
                "nodes",
                nodes,
            ),
        ];
        for (list, length, size, expected) in lengths {
            ensure!(
                length == expected,
                "{list} has length {length}, but {size} is {expected}"
            );
        }
        let saved = Self {
            names: fields.node_names,
            edges: fields.edges,
            eigenvalues: fields.eigenvalues.0,
            components: components.values,
            order,
            smoothed: fields.smoothed,
        };
        saved.model()?;
        Ok(saved)
    }

    /// Adds nodes with these rows of components. They have no place in the order, so it goes.
    pub fn add_nodes<'a>(
        &mut self,
        names: impl Iterator<Item = &'a str>,
        rows: &[f64],
    ) -> Result<()> {
        self.order = None;
        fields::append(&mut self.components, rows).map_err(|cause| anyhow!(cause))?;
        for name in names {
            self.names
                .try_push(name)
                .map_err(|cause| anyhow!("{cause}"))?;
        }
        Ok(())
    }

    /// The model, over this one's arrays.
    pub fn model(&self) -> Result<Model<'_>> {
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
