//! What a result is written as, which its file's name may say.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::{Args, ValueEnum};

use super::Destination;

/// Formats of networks and workbooks that the command reads, so that a user may expect to get them.
const NEVER_WRITTEN: [&str; 8] = ["dot", "gml", "gv", "net", "ods", "sif", "xls", "xlsx"];

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Form {
    /// CSV, with the nodes' names
    #[value(name = "edgelist", alias = "csv")]
    Plain,
    /// Matrix Market, which numbers the nodes and keeps those without an edge
    Mtx,
    /// GraphML, with each node's position
    #[value(name = "graphml")]
    GraphMl,
    /// GEXF, likewise
    Gexf,
    /// Node-link JSON, likewise
    Json,
}

impl Form {
    /// The form that a file's name says, if it says any, which must be one of those `offered`.
    pub fn named(path: Option<&Path>, offered: &[Self]) -> Result<Option<Self>> {
        let Some((path, extension)) =
            path.and_then(|path| Some((path, path.extension()?.to_str()?.to_lowercase())))
        else {
            return Ok(None);
        };
        let form = Self::from_str(&extension, false)
            .ok()
            .filter(|&form| form != Self::Plain);
        if form.map_or(NEVER_WRITTEN.contains(&&*extension), |form| {
            !offered.contains(&form)
        }) {
            bail!(
                "cannot write {}: this result is not written as .{extension}; `communities` and `sample` write \
                 networks as .graphml and .gexf, and every command writes .json",
                path.display()
            );
        }
        Ok(form)
    }
}

/// The flags of a command that prints one result.
#[derive(Args)]
#[command(about = None, long_about = None)]
pub struct Printing {
    /// Print JSON instead of a table
    #[arg(long)]
    pub json: bool,

    /// Write here instead of to standard output, as JSON if the name ends in .json
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

impl Printing {
    /// Where the result goes, and whether as JSON.
    pub fn destination(&self) -> Result<(Destination, bool)> {
        self.destination_for(&[Form::Json])
            .map(|(destination, form)| (destination, form == Form::Json))
    }

    /// Where the result goes, and in which of the forms that are `offered` beside the plain one.
    pub fn destination_for(&self, offered: &[Form]) -> Result<(Destination, Form)> {
        let offered = if self.json { &[Form::Json] } else { offered };
        let form = Form::named(self.output.as_deref(), offered)?;
        let usual = if self.json { Form::Json } else { Form::Plain };
        Ok((
            Destination::or_stdout(self.output.as_deref())?,
            form.unwrap_or(usual),
        ))
    }
}
