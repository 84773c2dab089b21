//! Adds nodes to a model from their links to its own.

use anyhow::{Result, bail, ensure};
use lrgraphon_cli::SavedModel;
use lrgraphon_core::{Kind, Model};
use lrgraphon_read::Network;

use crate::engine::{Engine, filled};
use crate::input::{Matched, Nodes, Pairs};
use crate::output::say;
use crate::output::text::counted;

/// Adds the nodes of `file` that `saved` lacks, and returns its links as the model numbers them.
pub fn add(saved: &mut SavedModel, file: &mut Network, engine: &Engine) -> Result<Pairs> {
    ensure!(
        file.unobserved[0].is_empty(),
        "new nodes cannot be placed by unobserved pairs; give each one's links to all known nodes"
    );
    let matched = Nodes::of(saved).match_file(file)?;
    let (model, new) = (saved.model()?, matched.new.len());
    ensure!(new > 0, "the model already has every one of its nodes");
    ensure!(
        matched.found > 0,
        "the model has none of its nodes, so there is no link to place a node by"
    );
    check_sides(saved, &matched)?;

    // New nodes have the higher numbers, so an edge between a new and a known one goes from the new.
    let mut links = filled((0, 0), matched.pairs.len())?;
    for (link, (i, j)) in links.iter_mut().zip(matched.pairs.iter()) {
        *link = match model.kind() {
            Kind::Directed => (i, j),
            _ => (i.max(j), i.min(j)),
        };
    }
    links.sort_unstable();
    links.dedup();
    let is_placing =
        |&&(i, j): &&(u32, u32)| (i as usize >= model.nodes()) != (j as usize >= model.nodes());
    let used = links.iter().filter(is_placing).count();
    let unused = links.len() - used;
    let (rows, receiving) = place_all(&model, links, &matched, engine)?;
    saved.add_nodes(matched.new.iter(), &rows, &receiving, &matched.new_sides)?;

    say(format_args!(
        "placed {} by {} to known nodes",
        counted(new, "new node"),
        counted(used, "link")
    ));
    if unused > 0 {
        say(format_args!(
            "warning: {} between two new or two known nodes played no part in that",
            counted(unused, "link")
        ));
    }
    Ok(matched.pairs)
}

fn check_sides(saved: &SavedModel, matched: &Matched) -> Result<()> {
    let node = |node: u32| match (node as usize).checked_sub(saved.names.len()) {
        Some(new) => (matched.new.get(new), matched.new_sides.get(new)),
        None => (
            saved.names.get(node as usize),
            saved.sides.get(node as usize),
        ),
    };
    for (i, j) in matched.pairs.iter().filter(|(i, j)| i != j) {
        if let ((one, Some(side)), (other, Some(other_side))) = (node(i), node(j))
            && side == other_side
        {
            bail!("{one:?} and {other:?} are linked, but are on the same side");
        }
    }
    Ok(())
}

/// The components of the new nodes, and their receiving ones if the model is directed.
fn place_all(
    model: &Model,
    mut links: Vec<(u32, u32)>,
    matched: &Matched,
    engine: &Engine,
) -> Result<(Vec<f64>, Vec<f64>)> {
    let sides = &matched.new_sides;
    let on = |side: u8, links: &[(u32, u32)]| {
        let is_on_side = |new: usize| sides.get(new).is_none_or(|&own| own == side);
        place(model, side, links, matched.new.len(), is_on_side, engine)
    };
    let mut rows = on(0, &links)?;
    match model.kind() {
        Kind::Directed => {
            links.iter_mut().for_each(|link| *link = (link.1, link.0));
            links.sort_unstable();
            return Ok((rows, on(1, &links)?));
        }
        Kind::Bipartite(_) => {
            for (at, value) in on(1, &links)?.into_iter().enumerate() {
                if sides[at / model.rank()] == 1 {
                    rows[at] = value;
                }
            }
        }
        _ => {}
    }
    Ok((rows, Vec::new()))
}

/// A row for each of `new` nodes as if it were on `side`, from the sorted `links` of those that are.
fn place(
    model: &Model,
    side: u8,
    links: &[(u32, u32)],
    new: usize,
    is_on_side: impl Fn(usize) -> bool,
    engine: &Engine,
) -> Result<Vec<f64>> {
    let (known, rank) = (model.nodes(), model.rank());
    let placing = links.iter().filter_map(|&(from, to)| {
        let from = (from as usize).checked_sub(known)?;
        ((to as usize) < known && is_on_side(from)).then_some((from, to))
    });
    let (mut offsets, mut neighbours) = (filled(0, new + 1)?, filled(0, placing.clone().count())?);
    for (neighbour, (from, to)) in neighbours.iter_mut().zip(placing) {
        *neighbour = to;
        offsets[from + 1] += 1;
    }
    for node in 0..new {
        offsets[node + 1] += offsets[node];
    }
    let mut rows = filled(0.0, new * rank)?;
    let mut memory = engine.memory(|threads| Model::place_nodes_workspace(known, rank, threads))?;
    engine.run("placing nodes", &mut memory, |ctx, ws| {
        model.place_on_side(side, &offsets, &neighbours, &mut rows, ctx, ws)
    })?;
    Ok(rows)
}
