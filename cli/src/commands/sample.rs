//! `lrgraphon sample`

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use clap::{ArgGroup, Args, ValueEnum};
use lrgraphon_core::{Context, Kind, PaperGraphon, Sampler};
use lrgraphon_read::Names;

use super::choices::{fraction, paper_graphon, positive};
use crate::calls::Source;
use crate::engine::{Engine, filled};
use crate::input::read_model;
use crate::output::text::counted;
use crate::output::{Destination, Progress, Sink, csv, keep_apart, say, warn_if_vast};

#[derive(Args)]
#[command(group = ArgGroup::new("source").required(true))]
pub struct Arguments {
    /// A model file; `-` is standard input
    #[arg(value_name = "MODEL.json", group = "source")]
    model: Option<PathBuf>,

    /// Draw from the paper's graphon with this number, 1 to 7
    #[arg(long, value_name = "K", value_parser = paper_graphon, group = "source", requires = "nodes")]
    paper_graphon: Option<(usize, PaperGraphon)>,

    /// Draw this many new nodes, named from 1 [default: the model's own nodes]
    #[arg(long, value_name = "N", value_parser = positive)]
    nodes: Option<usize>,

    /// Multiply the probabilities of the paper's graphon by this [default: 1]
    #[arg(long, value_name = "RHO", value_parser = fraction, conflicts_with = "model")]
    sparsity: Option<f64>,

    /// Decides the network
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    /// The format to write [default: mtx if the output's name ends in .mtx, or else edgelist]
    #[arg(long, value_name = "F")]
    format: Option<Format>,

    /// Write here instead of to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Also write each new node's position on the graphon's axis, as CSV
    #[arg(long, value_name = "FILE", requires = "nodes")]
    positions: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// CSV, with the nodes' names
    #[value(name = "edgelist", alias = "csv")]
    EdgeList,
    /// Matrix Market, which numbers the nodes and keeps those without an edge
    Mtx,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let destination = Destination::or_stdout(self.output.as_deref())?;
        let positions = self
            .positions
            .as_deref()
            .map(Destination::new)
            .transpose()?;
        keep_apart(
            &[self.model.as_deref()],
            &[Some(&destination), positions.as_ref()],
        )?;
        let saved = self.model.as_deref().map(read_model).transpose()?;
        let model = saved.as_ref().map(|saved| saved.model()).transpose()?;
        let source = match (&model, self.paper_graphon, self.nodes) {
            (Some(model), ..) => Source::Model(model, self.nodes),
            (_, Some((_, graphon)), Some(nodes)) => Source::Paper {
                graphon,
                nodes,
                sparsity: self.sparsity.unwrap_or(1.0),
            },
            _ => unreachable!("the parser requires a source"),
        };
        let mut memory = None;
        let sampler = engine.sampler(&source, self.seed, &mut memory)?;
        warn_if_vast(sampler.expected_edges(), "edges");
        if let Some(positions) = positions {
            positions.write(|sink| write_positions(sink, &sampler))?;
        }
        let names = saved
            .as_ref()
            .filter(|_| self.nodes.is_none())
            .map(|saved| &saved.names);
        let mut account = None;
        engine.watch(&Progress::of_writing(&destination), |ctx| {
            destination.write(|sink| {
                account = Some(match self.format() {
                    Format::EdgeList => write_edge_list(sink, &sampler, names, ctx)?,
                    Format::Mtx => write_market(sink, &sampler, ctx)?,
                });
                Ok(())
            })
        })?;
        if let Some(account) = account {
            say(format_args!(
                "drew {} and {account}",
                counted(sampler.nodes(), "node")
            ));
        }
        Ok(())
    }

    fn format(&self) -> Format {
        let extension = self.output.as_deref().and_then(|path| path.extension());
        let is_market = extension.is_some_and(|extension| extension.eq_ignore_ascii_case("mtx"));
        self.format.unwrap_or(if is_market {
            Format::Mtx
        } else {
            Format::EdgeList
        })
    }
}

/// Writes each edge, stopping at the first failure, and returns their number.
fn write_edges(
    sampler: &Sampler,
    ctx: &Context,
    mut write: impl FnMut(usize, usize) -> io::Result<()>,
) -> Result<u64> {
    let mut written = Ok(());
    let edges = sampler.for_each_edge(ctx, |from, to| {
        written = write(from as usize, to as usize);
        written.is_ok()
    });
    written?;
    Ok(edges?)
}

/// Returns an account of the edges.
fn write_edge_list(
    sink: &mut Sink,
    sampler: &Sampler,
    names: Option<&Names>,
    ctx: &Context,
) -> Result<String> {
    let mut linked = filled(false, sampler.nodes())?;
    writeln!(sink, "source,target")?;
    let edges = write_edges(sampler, ctx, |from, to| {
        (linked[from], linked[to]) = (true, true);
        match names {
            Some(names) => csv::write_pair(sink, names.get(from), names.get(to))
                .and_then(|()| csv::end_row(sink, &[])),
            None => writeln!(sink, "{},{}", from + 1, to + 1),
        }
    })?;
    let edges = counted(edges, "edge");
    Ok(match linked.iter().filter(|&&linked| !linked).count() {
        0 => edges,
        unseen => format!(
            "{edges}; an edge list leaves out the {} without an edge, which --format mtx keeps",
            counted(unseen, "node")
        ),
    })
}

/// Returns an account of the edges. They are drawn twice, since their number comes first.
fn write_market(sink: &mut Sink, sampler: &Sampler, ctx: &Context) -> Result<String> {
    let (nodes, edges) = (
        sampler.nodes(),
        sampler.for_each_edge(&ctx.part(0.0, 0.3), |_, _| true)?,
    );
    let (symmetry, [rows, columns]) = match sampler.kind() {
        Kind::Undirected => ("symmetric", [nodes; 2]),
        Kind::Bipartite(sides) => {
            let second = sides.iter().filter(|&&side| side == 1).count();
            ("general", [nodes - second, second])
        }
        _ => ("general", [nodes; 2]),
    };
    writeln!(
        sink,
        "%%MatrixMarket matrix coordinate pattern {symmetry}\n{rows} {columns} {edges}"
    )?;
    let numbers = numbers_within_sides(sampler)?;
    write_edges(sampler, &ctx.part(0.3, 1.0), |from, to| {
        match sampler.kind() {
            Kind::Undirected => writeln!(sink, "{} {}", to + 1, from + 1),
            Kind::Bipartite(_) => writeln!(sink, "{} {}", numbers[from], numbers[to]),
            _ => writeln!(sink, "{} {}", from + 1, to + 1),
        }
    })?;
    Ok(counted(edges, "edge"))
}

/// Each node's number on its side, from 1, or nothing if there are no sides.
fn numbers_within_sides(sampler: &Sampler) -> Result<Vec<u32>> {
    let Kind::Bipartite(sides) = sampler.kind() else {
        return Ok(Vec::new());
    };
    let (mut numbers, mut counts) = (filled(0, sides.len())?, [0; 2]);
    for (number, &side) in numbers.iter_mut().zip(sides) {
        counts[usize::from(side)] += 1;
        *number = counts[usize::from(side)];
    }
    Ok(numbers)
}

fn write_positions(sink: &mut Sink, sampler: &Sampler) -> Result<()> {
    let sides = match sampler.kind() {
        Kind::Bipartite(sides) => sides,
        _ => &[],
    };
    writeln!(
        sink,
        "node,position{}",
        if sides.is_empty() { "" } else { ",side" }
    )?;
    for (node, position) in sampler.positions().iter().enumerate() {
        let side = sides.get(node).map(|side| format!(",{side}"));
        writeln!(sink, "{},{position}{}", node + 1, side.unwrap_or_default())?;
    }
    Ok(())
}
