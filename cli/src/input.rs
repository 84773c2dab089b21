//! From a network file to the core's graph, with an account of what was read, merged and dropped.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use clap::Args;
use lrgraphon_cli::SavedModel;
use lrgraphon_core::{Graph, Shape};
use lrgraphon_read::{Format, Names, Network, ReadOptions};

use crate::engine::{Engine, check_headroom};
use crate::output::csv::{needs_guard, unguarded};
use crate::output::text::{counted, grouped, printable};
use crate::output::{reading_notice, say};

/// The flags of every command that reads a network.
#[derive(Args)]
#[command(about = None, long_about = None)]
pub struct Reading {
    /// Keep only the largest connected component
    #[arg(long, help_heading = "Reading the network")]
    largest_component: bool,

    #[command(flatten)]
    pub options: ReadOptions,
}

/// A network that is ready for the core.
pub struct Input<'a> {
    pub graph: Graph<'a>,
    /// The file's name, without its folder.
    pub title: String,
    pub format: Format,
    /// What was skipped, assumed, merged or dropped.
    pub notes: Vec<String>,
    /// The reader's doubts, which have been shown.
    pub warnings: Vec<String>,
    names: &'a Names,
    /// The file's number for each node, when only some were kept.
    kept: Option<&'a [u32]>,
}

impl Input<'_> {
    pub fn name(&self, node: usize) -> &str {
        self.names
            .get(self.kept.map_or(node, |kept| kept[node] as usize))
    }

    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.graph.nodes()).map(|node| self.name(node))
    }
}

impl Reading {
    /// The second file that is read, if there is one.
    pub fn node_table(&self) -> Option<&Path> {
        self.options.node_table.as_deref()
    }

    /// Reads `path` and hands the network to `work`.
    pub fn with_input<T>(
        &self,
        path: &Path,
        engine: &Engine,
        work: impl FnOnce(&Input) -> Result<T>,
    ) -> Result<T> {
        let Network {
            names,
            from,
            to,
            format,
            mut notes,
            warnings,
        } = read(path, &self.options)?;
        let size = format!("a network of {}", counted(names.len(), "node"));
        let mut memory = None;
        let whole = engine
            .graph(names.len(), &from, &to, &mut memory)
            .context(size.clone())?;
        notes.extend(tidying_note(&whole, from.len()));
        drop((from, to));

        let mut component_memory;
        let (mut graph, mut kept) = (whole, None);
        if self.largest_component {
            let need = |threads| Graph::largest_component_workspace(whole.shape(), threads);
            component_memory = engine.memory(need).context(size)?;
            let (component, nodes) =
                engine.run("finding components", &mut component_memory, |ctx, ws| {
                    whole.largest_component(ctx, ws)
                })?;
            (graph, kept) = (component, Some(nodes));
            notes.push(component_note(whole.shape(), graph.shape()));
        }
        let title = title(path);
        work(&Input {
            graph,
            title,
            format,
            notes,
            warnings,
            names: &names,
            kept,
        })
    }
}

pub fn read(path: &Path, options: &ReadOptions) -> Result<Network> {
    let notice = reading_notice(path);
    let network = lrgraphon_read::read_path(path, options)?;
    drop(notice);
    warn(&network, path);
    restore_names(network).with_context(|| title(path))
}

/// Passes on the reader's doubts, before any long work that they may make pointless.
pub fn warn(network: &Network, path: &Path) {
    for warning in &network.warnings {
        say(format_args!(
            "warning: {}: {}",
            title(path),
            printable(warning)
        ));
    }
}

/// Names that this command guarded against spreadsheets become themselves again.
pub fn restore_names(mut network: Network) -> Result<Network> {
    check_headroom()?;
    let guarded = network.names.iter().filter_map(unguarded).count();
    let is_bare = |name: &str| needs_guard(name) && unguarded(name).is_none();
    let is_table = matches!(network.format, Format::EdgeList | Format::Matrix);
    if is_table && guarded > 0 && !network.names.iter().any(is_bare) {
        let mut names = Names::default();
        for name in network.names.iter() {
            names
                .try_push(unguarded(name).unwrap_or(name))
                .map_err(|cause| anyhow!("{cause}"))?;
        }
        network.names = names;
        let names = counted(guarded, "name");
        network.notes.push(format!(
            "the apostrophe that keeps a spreadsheet from computing a cell was taken off {names}"
        ));
    }
    Ok(network)
}

/// A file's name without its folder, fit to be shown.
pub fn title(path: &Path) -> String {
    match path.file_name() {
        Some(name) if name != "-" => printable(&name.to_string_lossy()),
        _ => "standard input".into(),
    }
}

/// Hands `read` the file at `path`, or standard input when that is `-`. Errors name the file.
pub fn with_file<T>(path: &Path, read: impl FnOnce(&mut dyn Read) -> Result<T>) -> Result<T> {
    if path == Path::new("-") {
        return read(&mut io::stdin().lock()).context("standard input");
    }
    let _notice = reading_notice(path);
    let file = File::open(path).context("cannot be opened");
    file.and_then(|mut file| read(&mut file))
        .with_context(|| path.display().to_string())
}

pub fn read_model(path: &Path) -> Result<SavedModel> {
    with_file(path, |file| {
        let saved = SavedModel::read(file)?;
        check_headroom()?;
        Ok(saved)
    })
}

fn tidying_note(graph: &Graph, entries: usize) -> Option<String> {
    let tidying = graph.tidying();
    let mirrored = graph.edges() as u64 - tidying.one_way;
    let changes: Vec<_> = [
        (tidying.loops, "loop", "dropped"),
        (tidying.repeats, "repeat", "dropped"),
        (mirrored, "pair", "given in both directions merged"),
    ]
    .into_iter()
    .filter(|&(count, ..)| count > 0)
    .map(|(count, noun, change)| format!("{} {change}", counted(count, noun)))
    .collect();
    let note = || {
        format!(
            "of {} read: {}",
            counted(entries, "link"),
            changes.join(", ")
        )
    };
    (!changes.is_empty()).then(note)
}

fn component_note(whole: Shape, kept: Shape) -> String {
    if kept.nodes == whole.nodes {
        return "the network is connected, so its largest component is all of it".into();
    }
    format!(
        "the largest component was kept: {} of {} and {} dropped",
        grouped(whole.nodes - kept.nodes),
        counted(whole.nodes, "node"),
        counted(whole.edges - kept.edges, "edge"),
    )
}
