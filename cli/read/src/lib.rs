//! Reads a network from a file as people have it, telling the format by content.

#![forbid(unsafe_code)]

mod declared;
mod decode;
mod detect;
mod entities;
mod error;
mod formats;
mod guard;
mod limits;
mod lines;
mod load;
mod numpy;
mod options;
mod source;
mod table;
mod workbook;
mod xml;

use std::io::Read;
use std::path::Path;

use draft::{Draft, Remarks};
pub use error::ReadError;
use error::refuse;
use formats::{
    dimacs, dl, dot, gexf, gml, graphml, graphs_jl, json, market, metis, pajek, sif, tgf,
};
pub use guard::needs_guard;
use lrgraphon_analysis::table::draft::{self, directions, marks, padding, sides, strays};
pub use lrgraphon_analysis::table::{
    Format, Missing, Names, Network, SIDE_PREFIXES, side_by_prefix,
};
use lrgraphon_analysis::table::{interner, memory, number};
pub use options::ReadOptions;
use source::Source;
use workbook::Wanted;

/// Reads the file at `path`, or standard input when it is `-`.
pub fn read_path(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Network, ReadError> {
    let mut remarks = Remarks::default();
    let source = Source::open(path.as_ref(), sheet(options), options, &mut remarks)?;
    read_source(&source, options, remarks)
}

/// Reads a network from `input`, which errors call `name`.
pub fn read(input: impl Read, name: &str, options: &ReadOptions) -> Result<Network, ReadError> {
    let mut remarks = Remarks::default();
    let source = Source::read(input, None, name, sheet(options), options, &mut remarks)?;
    read_source(&source, options, remarks)
}

/// Each of the `nodes`' cell in one column of the node table at `path`, empty where it has none.
/// The `column` is a name, or a position from 1.
pub fn read_node_column(
    path: &Path,
    column: &str,
    nodes: &Names,
    options: &ReadOptions,
) -> Result<Names, ReadError> {
    let of_table = options.of_table();
    let mut draft = Draft::new(&of_table, Remarks::default(), 0);
    let table = Source::open(path, Wanted::Nodes, options, &mut draft.remarks)?;
    table::node_column(&table.text, options, column, nodes, &mut draft)
        .map_err(|fault| table.error(fault))
}

fn sheet(options: &ReadOptions) -> Wanted<'_> {
    options
        .sheet
        .as_deref()
        .map_or(Wanted::Edges, Wanted::Asked)
}

fn read_source(
    source: &Source,
    options: &ReadOptions,
    remarks: Remarks,
) -> Result<Network, ReadError> {
    let of_table = options.of_table();
    let mut draft = Draft::new(&of_table, remarks, source.text.len());
    let (format, mut names) =
        parse(source, options, &mut draft).map_err(|fault| source.error(fault))?;
    if matches!(format, Format::EdgeList | Format::Matrix) {
        guard::restore(&mut names, &mut draft).map_err(|fault| source.error(fault))?;
    } else if !format.is_table() {
        strays::doubt_twins(&names, false, &mut draft);
    }
    if options.directed && !options.bipartite && !format.names_sides_apart() {
        // Marks may be sides, but the flag is sure.
        draft.sides.clear();
    } else if !format.names_sides_apart() {
        marks::settle(&names, &mut draft).map_err(|fault| source.error(fault))?;
    }
    if let Some(path) = options.node_table.as_deref().filter(|_| !options.pairs) {
        let table = Source::open(path, Wanted::Nodes, options, &mut draft.remarks)?;
        table::add_nodes(&table.text, options, &mut names, &mut draft)
            .map_err(|fault| table.error(fault))?;
    }
    finish(names, format, options, draft).map_err(|fault| source.error(fault))
}

fn parse(
    source: &Source,
    options: &ReadOptions,
    draft: &mut Draft,
) -> error::Result<(Format, Names)> {
    let text = &*source.text;
    limits::check_nodes(options.nodes.unwrap_or(0))?;
    if text.trim().is_empty() && options.nodes.is_none() {
        refuse!("the file is empty");
    }
    let format = if source.is_sheet {
        options.format
    } else {
        detect::format(text, &source.name, options)?
    };
    if options.sheet.is_some() && !source.is_sheet {
        draft.warn("--sheet was ignored, since the file is no workbook");
    }
    use Format::*;
    if !matches!(format, Some(Gml | GraphMl | Gexf | Json | Dot)) {
        limits::check_line_lengths(text)?;
    }
    let Some(format) = format else {
        return table::read(source, options, draft);
    };
    let read = match format {
        EdgeList | Matrix | AdjacencyList => return table::read(source, options, draft),
        MatrixMarket => market::read,
        Pajek => pajek::read,
        Gml => gml::read,
        GraphMl => graphml::read,
        Gexf => gexf::read,
        Sif => sif::read,
        Json => json::read,
        Dl => dl::read,
        Metis => metis::read,
        Tgf => tgf::read,
        Dimacs => dimacs::read,
        Dot => dot::read,
        GraphsJl => graphs_jl::read,
    };
    Ok((format, read(text, draft)?))
}

fn finish(
    mut names: Names,
    format: Format,
    options: &ReadOptions,
    mut draft: Draft,
) -> error::Result<Network> {
    for flag in options.flags_unused_by(format) {
        draft.note(format!(
            "{flag} does not apply to this format and was ignored"
        ));
    }
    if let Some(total) = options.nodes {
        padding::pad(&mut names, total, &mut draft)?;
    }
    if names.is_empty() && !options.pairs {
        refuse!(
            "the file holds no nodes and no edges; --nodes gives the size of a network without edges"
        );
    }
    marks::complete(&names, &mut draft)?;
    if options.directed && !draft.sides.is_empty() {
        refuse!("the file has two sides, and a network cannot be both bipartite and directed");
    }
    draft.finish(names, format)
}
