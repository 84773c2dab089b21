//! `lrgraphon communities`

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use clap::Args;
use lrgraphon_analysis::{Array, Items, Job, Nodes, Record, collected, filled};

use crate::engine::Engine;
use crate::input::Files;
use crate::output::graph::Graph;
use crate::output::result::write_json;
use crate::output::{Form, Printing, Sink, csv, keep_apart, say_lines, text_of, written};
use crate::plot::{Colouring, Margin, Picture, Subject};

const FIELDS: &[&str] = &[
    "count",
    "sizes",
    "sides",
    "link_probabilities",
    "warnings",
    "node_names",
    "community",
    "order",
    "probabilities",
];

#[derive(Args)]
pub struct Arguments {
    /// Draw the network by community, with the borders between them
    #[arg(long, value_name = "FILE.png|svg")]
    plot: Option<PathBuf>,

    /// Colour the picture's nodes by this column of --node-table: its name, or its position from 1
    #[arg(long, visible_alias = "color", value_name = "COLUMN", requires_all = ["plot", "node_table"])]
    colour: Option<String>,

    #[command(flatten)]
    printing: Printing,

    #[command(flatten)]
    files: Files,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let (destination, form) =
            self.printing
                .destination_for(&[Form::Json, Form::GraphMl, Form::Gexf])?;
        let picture = Picture::of(&self.plot)?;
        let outputs = [Some(&destination), Picture::destination(&picture)];
        keep_apart(&self.files.paths(&[]), &outputs)?;

        engine.with_job("communities", self.files.arguments(), |job| {
            let colouring = self
                .colour
                .as_deref()
                .map(|column| self.colouring(column, job.nodes()?));
            let (colouring, found) = (colouring.transpose()?, job.run()?);
            destination.write(|sink| match form {
                Form::Plain => write_csv(sink, job.nodes()?, &found),
                Form::Json => write_json(sink, job, &found, FIELDS),
                _ => write_graph(sink, form, job, &found),
            })?;
            if let Some(picture) = &picture {
                let subject = Subject::of(job, &text_of(&found, &["headline"]))?;
                picture.draw_communities(&subject, &found, colouring.as_ref())?;
            }
            say_lines(&(text_of(&found, &["reading", "summary"]) + &written(&outputs)));
            Ok(())
        })
    }

    fn colouring(&self, column: &str, nodes: &Nodes) -> Result<Colouring> {
        let options = &self.files.reading.options;
        let path = options.node_table.as_deref().filter(|path| path.is_file());
        let Some(path) = path else {
            bail!(
                "--colour reads the node table a second time, so that must be a file and no pipe"
            );
        };
        let cells = lrgraphon_read::read_node_column(path, column, &nodes.names, options)?;
        ensure!(
            cells.iter().any(|cell| !cell.is_empty()),
            "the node table's column {column:?} is empty for every node"
        );
        Ok(Colouring::new(column, &cells))
    }
}

/// Each node's probability of its own community.
fn certainties<'a>(found: &'a Record) -> impl ExactSizeIterator<Item = f64> + 'a {
    let (all, count) = (
        found.get("probabilities").numbers(),
        found.get("count").count().unwrap_or(0),
    );
    let labels = found.get("community").indices().iter().enumerate();
    labels.map(move |(node, &label)| all[node * count + label as usize])
}

fn write_csv(sink: &mut Sink, nodes: &Nodes, found: &Record) -> Result<()> {
    writeln!(sink, "node,community,probability")?;
    for ((name, label), certainty) in nodes
        .names()
        .zip(found.get("community").indices())
        .zip(certainties(found))
    {
        csv::write_name(sink, &name)?;
        write!(sink, ",{label}")?;
        csv::end_row(sink, [certainty])?;
    }
    Ok(())
}

/// The network, with each node's community and its position on the graphon's axis.
fn write_graph(sink: &mut Sink, form: Form, job: &Job, found: &Record) -> Result<()> {
    let (input, model) = (job.input()?, job.model()?.model()?);
    let (nodes, mut positions) = (input.nodes, filled(0.0, model.nodes())?);
    // The senders' order stands for a directed model, so the rows come last.
    for margin in Margin::both(&model).iter().rev() {
        (0..margin.len()).for_each(|place| {
            positions[margin.node_at(place)] = (place + 1) as f64 / (margin.len() + 1) as f64
        });
    }
    let mut attributes = vec![
        (
            "community",
            Array::indices(found.get("community").indices()),
        ),
        (
            "probability",
            Items::F64(collected(certainties(found))?.into()).into(),
        ),
        ("position", Items::F64(positions.into()).into()),
    ];
    attributes.extend(
        (!nodes.sides.is_empty()).then(|| ("bipartite", Items::U8((&nodes.sides).into()).into())),
    );
    let graph = Graph {
        nodes: nodes.count(),
        name: &|node| nodes.name(node),
        directed: nodes.directed,
        attributes,
    };
    let links = input.links()?;
    let ends = links
        .get("source")
        .indices()
        .iter()
        .zip(links.get("target").indices());
    let mut edges = collected(ends)?;
    edges.sort_unstable();
    edges.dedup();
    graph.write(sink, form, |visit| {
        Ok(edges
            .iter()
            .try_for_each(|&(&from, &to)| visit(from as usize, to as usize))?)
    })
}
