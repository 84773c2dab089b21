//! Tells a file's format from its content.

use crate::error::{Result, quoted, refuse};
use crate::formats::{dimacs, dl, dot, gml, graphs_jl, json, market, metis, pajek, sif, tgf};
use crate::lines::Lines;
use crate::xml::Document;
use crate::{Format, ReadOptions};

/// The text's format. `None` means a table.
pub fn format(text: &str, file_name: &str, options: &ReadOptions) -> Result<Option<Format>> {
    if options.format.is_some() {
        return Ok(options.format);
    }
    let unmarked = || unmarked_format(text, file_name).filter(|_| !options.describe_table());
    Ok(marked_format(text)?.or_else(unmarked))
}

/// Formats that look like tables, and show only in how their lines agree.
fn unmarked_format(text: &str, file_name: &str) -> Option<Format> {
    let name = file_name.to_ascii_lowercase();
    let named_sif = name.trim_end_matches(".gz").ends_with(".sif");
    Some(match text {
        _ if graphs_jl::fits(text) => Format::GraphsJl,
        _ if metis::fits(text) => Format::Metis,
        _ if tgf::fits(text) => Format::Tgf,
        _ if sif::fits(text, named_sif) => Format::Sif,
        _ => return None,
    })
}

fn marked_format(text: &str) -> Result<Option<Format>> {
    let is_comment = |line: &str| line.starts_with(['%', '#']);
    let lines = Lines::new(text, 0).map(|(_, line)| line);
    if lines
        .clone()
        .take_while(|line| is_comment(line))
        .any(market::is_banner)
    {
        return Ok(Some(Format::MatrixMarket));
    }
    let content: Vec<&str> = lines.filter(|line| !is_comment(line)).take(8).collect();
    if content.iter().any(|line| pajek::starts_network(line)) {
        return Ok(Some(Format::Pajek));
    }
    let marks = [
        (json::fits as fn(&str) -> bool, Format::Json),
        (dot::fits, Format::Dot),
        (gml::starts_graph, Format::Gml),
        (dl::fits, Format::Dl),
        (dimacs::fits, Format::Dimacs),
    ];
    if let Some(&(_, format)) = marks.iter().find(|(fits, _)| fits(text)) {
        return Ok(Some(format));
    }
    let Some(first) = content.first() else {
        return Ok(None);
    };
    if first.starts_with('<') {
        let declared = first.starts_with("<?") || first.starts_with("<!");
        match Document::open(text) {
            Ok((_, root)) => match root.name() {
                b"graphml" => return Ok(Some(Format::GraphMl)),
                b"gexf" => return Ok(Some(Format::Gexf)),
                b"html" | b"HTML" => {
                    refuse!("the file is a web page, not a network; its download may have failed")
                }
                // Without an end tag, this is a table of names in angle brackets.
                _ if !declared && !text.contains("</") => {}
                name => refuse!(
                    "the file is XML with the root {}; only GraphML and GEXF can be read",
                    quoted(&String::from_utf8_lossy(name))
                ),
            },
            Err(fault)
                if declared || first.starts_with("<graphml") || first.starts_with("<gexf") =>
            {
                return Err(fault);
            }
            Err(_) => {}
        }
    }
    if let Some(what) = foreign_format(&content).or(is_lgl(text).then_some("LGL")) {
        refuse!(
            "the file looks like {what}, which cannot be read; save the network as an edge list or GraphML, or give --format edgelist if it already is an edge list"
        );
    }
    Ok(None)
}

/// LGL heads the neighbours of each node with `# name`, which would pass for a comment.
fn is_lgl(text: &str) -> bool {
    let lines: Vec<&str> = Lines::new(text, 0)
        .map(|(_, line)| line)
        .take(500)
        .collect();
    let head = |line| str::strip_prefix(line, "# ").filter(|name| !name.contains(' '));
    let listed = |name: &str| {
        lines
            .iter()
            .any(|line| line.split(' ').next() == Some(name))
    };
    let mut later = lines
        .iter()
        .skip_while(|line| line.starts_with('#'))
        .filter_map(|line| head(line));
    lines.first().is_some_and(|first| head(first).is_some()) && later.any(listed)
}

/// Text formats that would otherwise pass for an edge list of nonsense.
fn foreign_format(lines: &[&str]) -> Option<&'static str> {
    let opening: String = lines
        .iter()
        .flat_map(|line| line.chars().chain([' ']))
        .take(200)
        .collect();
    let opening = opening.to_ascii_lowercase();
    let words: Vec<&str> = opening
        .split([' ', '\t', ',', '='])
        .filter(|word| !word.is_empty())
        .collect();
    let packed = words.concat();
    let starts = |marks: &[&str]| marks.iter().any(|mark| packed.starts_with(mark));
    Some(match words[..] {
        _ if starts(&["{'", "[{'"]) && packed.contains("':") => "a Python dictionary",
        _ if starts(&["{\"", "[{"])
            || packed.contains("{\"nodes\":")
            || packed.contains("{\"directed\":") =>
        {
            "JSON with other text around it"
        }
        ["*node", "data", ..] | ["*tie", "data", ..] => "NetDraw VNA",
        ["*edges" | "*arcs", ..] => "a Pajek file without its *Vertices line",
        _ if starts(&["nodedef>"]) => "GDF",
        _ if starts(&["leda.graph"]) => "LEDA",
        _ if starts(&["(tlp"]) => "Tulip",
        _ if starts(&["versionhttps://git-lfs"]) => "a Git LFS pointer in place of the data",
        _ => return None,
    })
}
