//! The sides of a file that has one list of nodes: those that it marks, or that its edges imply.

use super::Draft;
use super::sides::{self, UNKNOWN};
use crate::table::error::{Result, counted, quoted};
use crate::table::{Names, memory};

/// The attributes in which NetworkX and igraph keep a node's side.
pub const KEYS: [&str; 2] = ["bipartite", "type"];

/// Keeps the marks in `draft.sides` if the edges bear them out. Failing that, `--bipartite` asks
/// for the sides that the edges imply.
pub fn settle(names: &Names, draft: &mut Draft) -> Result<()> {
    let marks = std::mem::take(&mut draft.sides);
    let is_marked = marks.len() == names.len()
        && [0, 1].iter().all(|side| marks.contains(side))
        && !marks.contains(&UNKNOWN);
    let is_across = |(i, j): (usize, usize)| marks[i] != marks[j];
    if is_marked && edges(draft).all(is_across) {
        draft.sides = marks;
    } else if draft.options.bipartite {
        match implied(names.len(), draft)? {
            Ok(sides) => draft.sides = sides,
            Err((i, j)) => draft.warn(format!(
                "--bipartite was ignored, since the edge between {} and {} closes a cycle of odd length",
                quoted(names.get(i)),
                quoted(names.get(j))
            )),
        }
    }
    if !draft.sides.is_empty() {
        sides::note_sizes(false, draft);
    }
    Ok(())
}

fn edges<'d>(draft: &'d Draft) -> impl Iterator<Item = (usize, usize)> + 'd {
    let ends = draft.from.iter().zip(&draft.to);
    (ends.map(|(&i, &j)| (i as usize, j as usize))).filter(|(i, j)| i != j)
}

/// Two sides that every edge crosses, with each component's first source on side 0, or else an
/// edge that allows none.
fn implied(nodes: usize, draft: &Draft) -> Result<std::result::Result<Vec<u8>, (usize, usize)>> {
    let mut forest = Forest(memory::collect((0..nodes as u32).map(|node| (node, 0)))?);
    for (i, j) in edges(draft) {
        let ((one, one_side), (other, other_side)) = (forest.root(i), forest.root(j));
        if one != other {
            forest.0[other] = (one as u32, one_side ^ other_side ^ 1);
        } else if one_side == other_side {
            return Ok(Err((i, j)));
        }
    }
    let mut sides = memory::filled(UNKNOWN, nodes)?;
    for (i, j) in edges(draft) {
        let (root, side) = forest.root(i);
        if sides[root] == UNKNOWN {
            sides[root] = side;
        }
        (sides[i], sides[j]) = (sides[root] ^ side, sides[root] ^ side ^ 1);
    }
    Ok(Ok(sides))
}

/// For each node, a parent in its component, and 1 if that is on the other side.
struct Forest(Vec<(u32, u8)>);

impl Forest {
    /// The root above `node`, and 1 if it is on the other side. Halves the path to it.
    fn root(&mut self, mut node: usize) -> (usize, u8) {
        let mut side = 0;
        while self.0[node].0 as usize != node {
            let (parent, step) = self.0[node];
            let (above, next_step) = self.0[parent as usize];
            self.0[node] = (above, step ^ next_step);
            (node, side) = (above as usize, side ^ step ^ next_step);
        }
        (node, side)
    }
}

/// Gives a side to the nodes that nothing has placed, which have no edge.
pub fn complete(names: &Names, draft: &mut Draft) -> Result<()> {
    if draft.sides.is_empty() {
        return Ok(());
    }
    while draft.sides.len() < names.len() {
        memory::push(&mut draft.sides, UNKNOWN)?;
    }
    let mut guessed = 0_usize;
    for (side, name) in draft.sides.iter_mut().zip(names.iter()) {
        if *side == UNKNOWN {
            let named = sides::side_by_prefix(name);
            guessed += usize::from(named.is_none());
            *side = named.unwrap_or(1);
        }
    }
    if guessed > 0 {
        draft.warn(format!(
            "{} without edges put on the second side, since nothing tells; a --node-table with a column of sides would",
            counted(guessed, "node")
        ));
    }
    Ok(())
}
