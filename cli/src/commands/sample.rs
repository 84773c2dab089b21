//! `lrgraphon sample`

use std::borrow::Cow;
use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use clap::{ArgGroup, Args, ValueEnum};
use lrgraphon_analysis::text::counted;
use lrgraphon_analysis::{Items, Nodes, Record, filled};
use lrgraphon_core::{Context, Kind, Sampler};

use crate::engine::Engine;
use crate::input::read_model;
use crate::output::graph::{Graph, Visit};
use crate::output::{Destination, Form, Progress, Sink, csv, keep_apart, say, warn_if_vast};

#[derive(Args)]
#[command(group = ArgGroup::new("source").required(true))]
pub struct Arguments {
    /// A model file; `-` is standard input
    #[arg(value_name = "MODEL.json", group = "source")]
    model: Option<PathBuf>,

    /// The format to write [default: as the output's name says, or else edgelist]
    #[arg(long, value_name = "F")]
    format: Option<Form>,

    /// Write here instead of to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Also write each new node's position on the graphon's axis, as CSV
    #[arg(long, value_name = "FILE", requires = "nodes")]
    positions: Option<PathBuf>,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let form = match self.format {
            Some(form) => form,
            None => {
                Form::named(self.output.as_deref(), Form::value_variants())?.unwrap_or(Form::Plain)
            }
        };
        Form::named(self.positions.as_deref(), &[])?;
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
        let model = saved.map(|saved| saved.into_record()).transpose()?;

        engine.with_job("sample", Record::new().with_some("model", model), |job| {
            let mut memory = None;
            let sampler = &job.sampler(&mut memory)?;
            warn_if_vast(sampler.expected_edges(), "edges");
            if let Some(positions) = positions {
                positions.write(|sink| write_positions(sink, sampler))?;
            }
            let names = job
                .nodes()
                .ok()
                .filter(|_| !engine.flags.contains_id("nodes"));
            let (progress, mut account) = (Progress::of_writing(&destination), None);
            let show = |share| {
                progress.show(share);
                true
            };
            let ctx = &engine.session.context().with_progress(&show);
            destination.write(|sink| {
                account = Some(match form {
                    Form::Plain => write_edge_list(sink, sampler, names, ctx)?,
                    Form::Mtx => write_market(sink, sampler, ctx)?,
                    _ => write_graph(sink, form, sampler, names, ctx)?,
                });
                Ok(())
            })?;
            drop(progress);
            if let Some(account) = account {
                say(format_args!(
                    "drew {} and {account}",
                    counted(sampler.nodes(), "node")
                ));
            }
            Ok(())
        })
    }
}

/// Returns an account of the edges.
fn write_graph(
    sink: &mut Sink,
    form: Form,
    sampler: &Sampler,
    names: Option<&Nodes>,
    ctx: &Context,
) -> Result<String> {
    let mut attributes = vec![("position", Items::F64(sampler.positions().into()).into())];
    if let Kind::Bipartite(sides) = sampler.kind() {
        attributes.push(("bipartite", Items::U8(sides.into()).into()));
    }
    let graph = Graph {
        nodes: sampler.nodes(),
        name: &|node| {
            names.map_or_else(
                || Cow::Owned((node + 1).to_string()),
                |names| names.name(node),
            )
        },
        directed: sampler.kind() == Kind::Directed,
        attributes,
    };
    let mut edges = 0;
    graph.write(sink, form, |visit| {
        write_edges(sampler, ctx, visit).map(|count| edges = count)
    })?;
    Ok(counted(edges, "edge"))
}

/// Writes each edge, stopping at the first failure, and returns their number.
fn write_edges(sampler: &Sampler, ctx: &Context, write: Visit) -> Result<u64> {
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
    names: Option<&Nodes>,
    ctx: &Context,
) -> Result<String> {
    let mut linked = filled(false, sampler.nodes())?;
    writeln!(sink, "source,target")?;
    let edges = write_edges(sampler, ctx, &mut |from, to| {
        (linked[from], linked[to]) = (true, true);
        match names {
            Some(names) => csv::write_pair(sink, &names.name(from), &names.name(to))
                .and_then(|()| csv::end_row(sink, [])),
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
    write_edges(
        sampler,
        &ctx.part(0.3, 1.0),
        &mut |from, to| match sampler.kind() {
            Kind::Undirected => writeln!(sink, "{} {}", to + 1, from + 1),
            Kind::Bipartite(_) => writeln!(sink, "{} {}", numbers[from], numbers[to]),
            _ => writeln!(sink, "{} {}", from + 1, to + 1),
        },
    )?;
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
