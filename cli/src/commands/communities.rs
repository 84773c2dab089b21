//! `lrgraphon communities`

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use clap::Args;
use lrgraphon_core::{Communities, Kind, Warnings};

use super::choices::positive;
use super::fitting::Fitting;
use crate::engine::Engine;
use crate::input::{Files, Input};
use crate::output::json::Object;
use crate::output::text::{grouped, significant};
use crate::output::{Printing, Sink, csv, keep_apart, say};
use crate::plot::{Colouring, Picture, Subject};
use crate::summary;

/// The most communities whose table fits a terminal.
const MOST_TABULATED: usize = 8;
const MOST_LISTED: usize = 12;

#[derive(Args)]
pub struct Arguments {
    /// The number of communities, on both sides together, up to 256 [default: chosen from the links]
    #[arg(long, value_name = "K", value_parser = positive)]
    count: Option<usize>,

    /// Draw the network by community, with the borders between them
    #[arg(long, value_name = "FILE.png|svg")]
    plot: Option<PathBuf>,

    /// Colour the picture's nodes by this column of --node-table: its name, or its position from 1
    #[arg(long, visible_alias = "color", value_name = "COLUMN", requires_all = ["plot", "node_table"])]
    colour: Option<String>,

    #[command(flatten)]
    fitting: Fitting,

    #[command(flatten)]
    printing: Printing,

    #[command(flatten)]
    files: Files,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let options = self.fitting.options()?;
        // The core checks the count here, before a long read.
        Communities::workspace(0, 0, self.count, 1)?;
        let destination = self.printing.destination()?;
        let picture = self.plot.as_deref().map(Picture::new).transpose()?;
        let outputs = [
            Some(&destination),
            picture.as_ref().map(|picture| &picture.destination),
        ];
        keep_apart(&self.files.paths(&[]), &outputs)?;

        self.fitting
            .read(&self.files, engine)?
            .with_input(engine, |input| {
                let colouring = self
                    .colour
                    .as_deref()
                    .map(|column| self.colouring(column, input))
                    .transpose()?;
                let (network, mut memory) = (&input.network, None);
                let fit = engine.fit(network, &options, &mut memory)?;
                let (model, count) = (&fit.model, self.count);
                let mut memory = engine.memory(|threads| {
                    Communities::workspace(model.nodes(), model.rank(), count, threads)
                })?;
                let found = engine.run("finding communities", &mut memory, |ctx, ws| {
                    Communities::new(network, model, count, options.seed, ctx, ws)
                })?;
                destination.write(|sink| match self.printing.json {
                    true => write_json(sink, input, &found, fit.report.warnings),
                    false => write_csv(sink, input, &found),
                })?;
                if let Some(picture) = &picture {
                    let subtitle = format!("{}  ·  {}", summary::size(network), headline(&found));
                    let subject = Subject::of(input, &fit, subtitle);
                    picture.draw_communities(&subject, &found, colouring.as_ref(), engine)?;
                }
                let text = summary::network(input)
                    + &summary::entry("Fit", [summary::headline(&options, &fit)])
                    + &describe(&found, network.kind())
                    + &summary::written(&outputs);
                say(text.trim_end());
                input.warn(fit.report.warnings);
                Ok(())
            })
    }

    fn colouring(&self, column: &str, input: &Input) -> Result<Colouring> {
        let options = &self.files.reading.options;
        let path = options.node_table.as_deref().filter(|path| path.is_file());
        let Some(path) = path else {
            bail!(
                "--colour reads the node table a second time, so that must be a file and no pipe"
            );
        };
        let cells = lrgraphon_read::read_node_column(path, column, input.names, options)?;
        ensure!(
            cells.iter().any(|cell| !cell.is_empty()),
            "the node table's column {column:?} is empty for every node"
        );
        Ok(Colouring::new(column, &cells))
    }
}

fn write_csv(sink: &mut Sink, input: &Input, found: &Communities) -> Result<()> {
    writeln!(sink, "node,community,probability")?;
    for (node, &label) in found.labels.iter().enumerate() {
        csv::write_name(sink, input.names.get(node))?;
        write!(sink, ",{label}")?;
        csv::end_row(
            sink,
            &[found.probabilities[node * found.count() + label as usize]],
        )?;
    }
    Ok(())
}

fn write_json(
    sink: &mut Sink,
    input: &Input,
    found: &Communities,
    warnings: Warnings,
) -> Result<()> {
    let (mut object, width) = (Object::new(sink), found.count().max(1));
    object.field("count", found.count())?;
    object.field("sizes", found.sizes)?;
    if let Kind::Bipartite(_) = input.network.kind() {
        object.field("sides", found.sides)?;
    }
    object.list("link_probabilities", found.link_probabilities.chunks(width))?;
    object.list(
        "warnings",
        input.doubts(warnings).iter().map(|one| one.to_string()),
    )?;
    object.list("node_names", input.names.iter())?;
    object.field("community", found.labels)?;
    object.field("order", found.order)?;
    object.list("probabilities", found.probabilities.chunks(width))?;
    Ok(object.end()?)
}

fn headline(found: &Communities) -> String {
    match found.count() {
        1 => "1 community".into(),
        count => format!("{count} communities"),
    }
}

/// The sizes and, if it is small, the table of link probabilities.
fn describe(found: &Communities, kind: Kind) -> String {
    let count = found.count();
    let mut lines = vec![headline(found)];
    if let Kind::Bipartite(_) = kind {
        let first = found.sides.iter().filter(|&&side| side == 0).count();
        lines[0] += &format!(
            ", {first} on the first side and {} on the second",
            count - first
        );
    }
    if count > MOST_TABULATED {
        let sizes: Vec<_> = found.sizes.iter().take(MOST_LISTED).map(grouped).collect();
        let more = if count > MOST_LISTED { "  ..." } else { "" };
        lines.push(format!("sizes  {}{more}", sizes.join("  ")));
        return summary::entry("Found", lines);
    }
    let mut text = summary::entry("Found", lines);
    let to = if kind == Kind::Directed {
        "an arc to"
    } else {
        "a link with"
    };
    text += &format!("\n{:22}probability of {to}\n  community    nodes", "");
    text.extend((0..count).map(|k| format!("{k:>10}")));
    for (k, row) in found.link_probabilities.chunks(count.max(1)).enumerate() {
        text += &format!("\n  {k:>9}{:>9}", grouped(found.sizes[k]));
        text.extend(row.iter().map(|&p| format!("{:>10}", significant(p, 3))));
    }
    text + "\n"
}
