//! METIS and Chaco graphs: the sizes, then a line of neighbours for each node in turn.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;

use crate::draft::Draft;
use crate::error::{Result, quoted, refuse};
use crate::lines::next_line;
use crate::{Names, limits, number};

struct Sizes {
    nodes: usize,
    edges: usize,
    /// How many numbers describe a node before its neighbours.
    node_values: usize,
    weighted: bool,
}

/// The format has no mark, but no other table lists each edge at both of its ends in this way.
pub fn fits(text: &str) -> bool {
    let hash = |pair: (u32, u32)| FixedState::default().hash_one(pair);
    let (mut imbalance, mut links) = (0_u64, 0);
    let walked = walk(text, |from, to, _| {
        imbalance = imbalance
            .wrapping_add(hash((from, to)))
            .wrapping_sub(hash((to, from)));
        links += usize::from(from != to);
        Ok(())
    });
    walked.is_ok() && imbalance == 0 && links > 0
}

pub fn read(text: &str, draft: &mut Draft) -> Result<Names> {
    let (Sizes { nodes, edges, .. }, links) =
        walk(text, |from, to, weight| draft.add(from, to, weight))?;
    draft.check_listed(edges, links / 2);
    draft.numbered_names(nodes)
}

/// Visits each link with its weight, and returns the declared sizes and the number of links.
fn walk(
    text: &str,
    mut visit: impl FnMut(u32, u32, Option<&str>) -> Result<()>,
) -> Result<(Sizes, usize)> {
    // A blank line is a node without neighbours, so it cannot be skipped.
    let starts = std::iter::successors(Some(0), |&start| Some(next_line(text, start)));
    let mut lines = starts
        .take_while(|&start| start < text.len())
        .map(|start| (start, text[start..next_line(text, start)].trim_ascii()))
        .filter(|(_, line)| !line.starts_with(['%', '#']))
        .skip_while(|(_, line)| line.is_empty());
    let (start, first) = lines.next().unwrap_or_default();
    let Some(sizes) = sizes(first) else {
        refuse!(at start, "expected METIS's numbers of nodes and edges, but found {}", quoted(first));
    };
    limits::check_nodes(sizes.nodes).map_err(|fault| fault.at(start))?;
    let mut links = 0;
    for (node, (offset, line)) in lines.enumerate().filter(|(_, (_, line))| !line.is_empty()) {
        if node >= sizes.nodes {
            refuse!(at offset, "there are more lines than the {} nodes that the file declares", sizes.nodes);
        }
        let mut words = line.split_ascii_whitespace().skip(sizes.node_values);
        while let Some(word) = words.next() {
            let weight = sizes.weighted.then(|| words.next().unwrap_or(""));
            number::node(word, sizes.nodes)
                .and_then(|other| visit(node as u32, other, weight))
                .map_err(|fault| fault.at(offset))?;
            links += 1;
        }
    }
    Ok((sizes, links))
}

fn sizes(line: &str) -> Option<Sizes> {
    let words = line.split_ascii_whitespace().take(5);
    let counts: Vec<usize> = words.map(number::count).collect::<Option<_>>()?;
    let (nodes, edges, code, node_weights) = match counts[..] {
        [nodes, edges] => (nodes, edges, 0, 1),
        [nodes, edges, code] => (nodes, edges, code, 1),
        [nodes, edges, code, node_weights] => (nodes, edges, code, node_weights.max(1)),
        _ => return None,
    };
    // The code's digits say whether nodes have sizes, nodes have weights and edges have weights.
    let digits = [code / 100, code / 10 % 10, code % 10];
    digits.iter().all(|&digit| digit < 2).then(|| Sizes {
        nodes,
        edges,
        node_values: digits[0].saturating_add(digits[1] * node_weights),
        weighted: digits[2] == 1,
    })
}
