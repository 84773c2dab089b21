//! DIMACS graphs (cliques, colourings, flows and shortest paths), and PACE's variant.

use crate::draft::Draft;
use crate::error::{Result, quoted, refuse};
use crate::lines::Lines;
use crate::{Names, limits, number};

pub fn fits(text: &str) -> bool {
    lines(text)
        .next()
        .is_some_and(|(_, line)| problem(line).is_some())
}

pub fn read(text: &str, draft: &mut Draft) -> Result<Names> {
    let mut lines = lines(text);
    let (start, first) = lines.next().unwrap_or_default();
    let Some((kind, nodes, edges)) = problem(first) else {
        refuse!(at start, "expected a DIMACS line such as \"p edge 5 7\", but found {}", quoted(first));
    };
    if ["cnf", "sat", "hs"].iter().any(|end| kind.ends_with(end)) {
        refuse!(at start, "a DIMACS problem of the kind {} is not a network", quoted(kind));
    }
    limits::check_nodes(nodes).map_err(|fault| fault.at(start))?;
    draft.directions.are_arcs = ["edge", "col"].contains(&kind).then_some(false);
    let mut listed = 0;
    for (offset, line) in lines {
        let is_edge = read_line(line, nodes, draft).map_err(|fault| fault.at(offset))?;
        listed += usize::from(is_edge);
    }
    draft.check_listed(edges, listed);
    draft.numbered_names(nodes).map_err(|fault| fault.at(start))
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    Lines::new(text, 0).filter(|(_, line)| !line.starts_with(['c', '%', '#']))
}

/// The kind of problem, and its numbers of nodes and edges.
fn problem(line: &str) -> Option<(&str, usize, usize)> {
    let words: Vec<&str> = line.split_ascii_whitespace().take(5).collect();
    match words[..] {
        ["p", kind, nodes, edges] if number::count(kind).is_none() => {
            Some((kind, number::count(nodes)?, number::count(edges)?))
        }
        _ => None,
    }
}

/// Returns whether the line is an edge.
fn read_line(line: &str, nodes: usize, draft: &mut Draft) -> Result<bool> {
    let mut words = line.split_ascii_whitespace().peekable();
    match words.next_if(|word| number::count(word).is_none()) {
        None | Some("e" | "a") => {}
        // These describe nodes and the drawing.
        Some("n" | "v" | "d" | "x") => return Ok(false),
        Some(_) => refuse!("{} is not a DIMACS line that can be read", quoted(line)),
    }
    let mut end = || number::node(words.next().unwrap_or(""), nodes);
    let (from, to) = (end()?, end()?);
    draft.add(from, to, words.last())?;
    Ok(true)
}
