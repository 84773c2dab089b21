//! What Graphs.jl's `savegraph` writes: the sizes, then an edge on each line.

use crate::declared::note_other_graphs;
use crate::draft::Draft;
use crate::error::{Result, quoted, refuse};
use crate::lines::Lines;
use crate::{Names, limits, number};

pub fn fits(text: &str) -> bool {
    let mut lines = lines(text).map(|(_, line)| line);
    let (first, second) = (lines.next().unwrap_or(""), lines.next());
    // In an edge list whose third column is "u" or "d", the rows are all as wide.
    let narrower = second.is_some_and(|line| line.split(',').count() < 4);
    sizes(first).is_some() && (narrower || first.ends_with("simplegraph"))
}

pub fn read(text: &str, draft: &mut Draft) -> Result<Names> {
    let mut lines = lines(text);
    let (start, first) = lines.next().unwrap_or_default();
    let Some((nodes, edges)) = sizes(first) else {
        refuse!(at start, "expected a Graphs.jl line such as \"5,3,u,graph\", but found {}", quoted(first));
    };
    limits::check_nodes(nodes).map_err(|fault| fault.at(start))?;
    draft.directions.are_arcs = first.split(',').nth(2).map(|kind| kind.trim() == "d");
    let (mut graphs, mut listed) = (1, 0);
    for (offset, line) in lines {
        graphs += usize::from(sizes(line).is_some());
        if graphs == 1 {
            read_edge(line, nodes, draft).map_err(|fault| fault.at(offset))?;
            listed += 1;
        }
    }
    note_other_graphs(graphs, draft);
    draft.check_listed(edges, listed);
    draft.numbered_names(nodes).map_err(|fault| fault.at(start))
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    Lines::new(text, 0).filter(|(_, line)| !line.starts_with('#'))
}

fn sizes(line: &str) -> Option<(usize, usize)> {
    let mut cells = line.split(',').map(str::trim);
    let sizes = (number::count(cells.next()?)?, number::count(cells.next()?)?);
    (matches!(cells.next()?, "u" | "d") && cells.next().is_some()).then_some(sizes)
}

fn read_edge(line: &str, nodes: usize, draft: &mut Draft) -> Result<()> {
    let mut cells = line.split(',').map(str::trim);
    let mut end = || number::node(cells.next().unwrap_or(""), nodes);
    let (from, to) = (end()?, end()?);
    draft.add(from, to, cells.next())
}
