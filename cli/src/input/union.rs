//! The nodes of several files together, matched by name.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Result, bail};
use lrgraphon_read::{Names, Network};

use super::nodes::{bare, prefixed, push_name, with_sides};
use super::title;
use crate::engine::{filled, reserve};

#[derive(Default)]
pub struct Union {
    pub names: Names,
    pub sides: Vec<u8>,
    /// For each file, the number here of each of its nodes.
    pub numbers: Vec<Vec<u32>>,
}

/// Nodes come in order of appearance. Those of two sides are matched side by side, since one file
/// may need prefixes where another does not.
pub fn unite(files: &[(&Path, Network)]) -> Result<Union> {
    let with = |sides: bool| files.iter().find(|file| file.1.sides.is_empty() != sides);
    if let (Some((two, _)), Some((one, _))) = (with(true), with(false)) {
        bail!(
            "{} has two sides, but {} has not; give --bipartite if both have",
            title(two),
            title(one)
        );
    }
    let (mut union, mut index, mut nodes) = (Union::default(), HashMap::new(), Vec::new());
    let mut had_prefixes = false;
    for (_, file) in files {
        let mut numbers = filled(0, file.names.len())?;
        index.try_reserve(numbers.len())?;
        reserve(&mut nodes, numbers.len())?;
        for (number, (name, side)) in numbers.iter_mut().zip(with_sides(&file.names, &file.sides)) {
            let node = (side.map_or(name, |side| bare(name, side)), side);
            had_prefixes |= node.0 != name;
            *number = *index.entry(node).or_insert_with(|| {
                nodes.push(node);
                nodes.len() as u32 - 1
            });
        }
        union.numbers.push(numbers);
    }
    let is_on_both =
        |&(name, side): &(&str, _)| side == Some(0) && index.contains_key(&(name, Some(1)));
    let need_prefixes = had_prefixes || nodes.iter().any(is_on_both);
    reserve(&mut union.sides, nodes.len())?;
    for (name, side) in nodes {
        match side.filter(|_| need_prefixes) {
            Some(side) => push_name(&mut union.names, &prefixed(name, side))?,
            None => push_name(&mut union.names, name)?,
        }
        union.sides.extend(side);
    }
    Ok(union)
}
