//! `lrgraphon graphon`

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, value_parser};
use lrgraphon_analysis::filled;
use lrgraphon_analysis::json::Object;
use lrgraphon_analysis::text::counted;
use lrgraphon_core::Graphon;
use serde_json::json;

use super::fraction;
use crate::engine::Engine;
use crate::input::{read_model, title};
use crate::output::{Printing, Sink, csv, keep_apart};
use crate::plot::Picture;

const DEFAULT_GRID: u32 = 101;

#[derive(Args)]
pub struct Arguments {
    /// A model file; `-` is standard input
    #[arg(value_name = "MODEL.json")]
    model: PathBuf,

    /// Evaluate on N × N evenly spaced points, the ends included [default: 101]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(2..=1_000_000))]
    grid: Option<u32>,

    /// Evaluate at this point; may be repeated
    #[arg(long, num_args = 2, value_names = ["U", "V"], value_parser = fraction, allow_negative_numbers = true, conflicts_with = "grid")]
    at: Vec<f64>,

    /// Draw the graphon; values are then printed only if another flag asks for them
    #[arg(long, value_name = "FILE.png|svg")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    printing: Printing,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let picture = Picture::of(&self.plot)?;
        let asked = self.grid.is_some()
            || !self.at.is_empty()
            || self.printing.json
            || self.printing.output.is_some();
        let table = (asked || picture.is_none()).then(|| self.printing.destination());
        let table = table.transpose()?;
        keep_apart(
            &[Some(&self.model)],
            &[
                table.as_ref().map(|table| &table.0),
                Picture::destination(&picture),
            ],
        )?;

        let saved = read_model(&self.model)?;
        let (model, mut memory) = (saved.model()?, None);
        let graphon = engine.session.graphon(&model, &mut memory)?;
        if let Some(picture) = picture {
            let subtitle = format!(
                "{}  ·  rank {}",
                counted(model.nodes(), "node"),
                model.rank()
            );
            picture.draw_graphon(&title(&self.model), &subtitle, &graphon, engine.session)?;
        }
        table.map_or(Ok(()), |(table, json)| {
            table.write(|sink| self.write_values(sink, &graphon, json))
        })
    }

    fn write_values(&self, sink: &mut Sink, graphon: &Graphon, json: bool) -> Result<()> {
        let size = self.grid.unwrap_or(DEFAULT_GRID);
        let positions = (0..size).map(|step| f64::from(step) / f64::from(size - 1));
        let points = self.at.chunks_exact(2).map(|point| (point[0], point[1]));
        match (json, self.at.is_empty()) {
            (true, true) => write_json_grid(sink, graphon, positions),
            (true, false) => write_json_points(sink, graphon, points),
            (false, true) => {
                let row = |u| positions.clone().map(move |v| (u, v));
                write_csv(sink, graphon, positions.clone().flat_map(row))
            }
            (false, false) => write_csv(sink, graphon, points),
        }
    }
}

fn write_csv(
    sink: &mut Sink,
    graphon: &Graphon,
    points: impl Iterator<Item = (f64, f64)>,
) -> Result<()> {
    writeln!(sink, "u,v,value")?;
    for (u, v) in points {
        write!(sink, "{u},{v}")?;
        csv::end_row(sink, [graphon.value(u, v)?])?;
    }
    Ok(())
}

fn write_json_points(
    sink: &mut Sink,
    graphon: &Graphon,
    points: impl Iterator<Item = (f64, f64)>,
) -> Result<()> {
    let mut object = Object::new(sink);
    let mut list = object.open_list("points")?;
    for (u, v) in points {
        list.push(json!({"u": u, "v": v, "value": graphon.value(u, v)?}))?;
    }
    list.end()?;
    Ok(object.end()?)
}

fn write_json_grid(
    sink: &mut Sink,
    graphon: &Graphon,
    positions: impl Iterator<Item = f64>,
) -> Result<()> {
    let positions: Vec<f64> = positions.collect();
    let mut row = filled(0.0, positions.len())?;
    let mut object = Object::new(sink);
    object.field("positions", &positions)?;
    let mut list = object.open_list("values")?;
    for &u in &positions {
        for (value, &v) in row.iter_mut().zip(&positions) {
            *value = graphon.value(u, v)?;
        }
        list.push(&row)?;
    }
    list.end()?;
    Ok(object.end()?)
}
