//! Pairs of named nodes with their probabilities.

use std::io::Write;

use anyhow::Result;
use lrgraphon_read::Names;
use serde::Serialize;
use serde_json::Value;

use super::json::Object;
use super::{Destination, csv};

#[derive(Serialize)]
struct NamedLink<'a> {
    source: &'a str,
    target: &'a str,
    probability: f64,
}

/// Writes CSV, or else JSON that starts with the fields of `json`.
pub fn write_links(
    destination: &Destination,
    names: &Names,
    links: impl Iterator<Item = ((u32, u32), f64)>,
    json: Option<&[(&str, Value)]>,
) -> Result<()> {
    let links = links.map(|((from, to), probability)| NamedLink {
        source: names.get(from as usize),
        target: names.get(to as usize),
        probability,
    });
    destination.write(|sink| {
        if let Some(fields) = json {
            let mut object = Object::new(sink);
            for (key, value) in fields {
                object.field(key, value)?;
            }
            object.list("links", links)?;
            return Ok(object.end()?);
        }
        writeln!(sink, "source,target,probability")?;
        for link in links {
            csv::write_pair(sink, link.source, link.target)?;
            csv::end_row(sink, &[link.probability])?;
        }
        Ok(())
    })
}
