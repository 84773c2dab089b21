//! The nodes of several networks together, matched by name.

use foldhash::{HashMap, HashMapExt};

use super::layer::Layer;
use crate::error::{Result, refuse};
use crate::memory::{filled, reserve};
use crate::nodes::{Naming, Nodes, bare, prefixed};
use crate::session::Session;
use crate::table::{Names, canonical};

/// Puts the layers on one list of nodes, in order of appearance. Those of two sides are matched
/// side by side, since one network may need prefixes where another does not.
pub(super) fn unite(layers: &mut [Layer], session: &Session) -> Result<Nodes> {
    let first = &layers[0].nodes;
    if layers.iter().all(|layer| layer.nodes == *first) {
        return Ok(first.clone());
    }
    check_alike(layers, session)?;
    let (mut index, mut sides, mut places) = (HashMap::new(), Vec::new(), Vec::new());
    let (mut names, mut had_prefixes) = (Names::default(), false);
    for layer in layers.iter() {
        if layer.nodes.repeated_name(session.language())?.is_some() {
            refuse!("the networks cannot be matched, because node names repeat within one");
        }
        let mut own = filled(0, layer.nodes.count)?;
        reserve(&mut sides, layer.nodes.sides.len())?;
        for (place, (name, side)) in own.iter_mut().zip(layer.nodes.with_sides()) {
            let plain = side.map_or(&*name, |side| bare(&name, side));
            had_prefixes |= plain != name;
            let next = index.len() as u32;
            *place = *index
                .entry((canonical(plain).trim().to_owned(), side))
                .or_insert(next);
            if *place == next {
                names.push(plain)?;
                sides.extend(side);
            }
        }
        places.push(own);
    }
    if names.len() == places.iter().map(Vec::len).sum::<usize>() {
        let cause = "the networks have no node in common, though they are matched by node name";
        session.warn_or_refuse(
            "no_common_nodes",
            cause.into(),
            "no pair across them was observed",
        )?;
    }
    let is_on_both = |(name, side): &(String, _)| {
        *side == Some(0) && index.contains_key(&(name.clone(), Some(1)))
    };
    let need_prefixes = had_prefixes || index.keys().any(is_on_both);
    if need_prefixes {
        names = crate::value::names(
            names
                .iter()
                .zip(&sides)
                .map(|(name, &side)| prefixed(name, side)),
        )?;
    }
    let are_numbers = !need_prefixes
        && layers
            .iter()
            .all(|layer| layer.nodes.naming != Naming::Text);
    let nodes = Nodes {
        sides,
        directed: first.directed,
        ..Nodes::named(names, are_numbers)
    };
    for (layer, own) in layers.iter_mut().zip(places) {
        layer.renumber(&own, nodes.count)?;
        layer.absent = others(&own, nodes.count)?;
    }
    Ok(nodes)
}

fn check_alike(layers: &[Layer], session: &Session) -> Result<()> {
    let with = |sides: bool| {
        layers
            .iter()
            .position(|layer| layer.nodes.sides.is_empty() != sides)
    };
    if let (Some(two), Some(one)) = (with(true), with(false)) {
        let title = |at: usize| super::title(layers, at, session);
        refuse!(
            wrong_shape: "only some of the networks are two-sided: {} has two sides, but {} has not; give {} if both have",
            title(two),
            title(one),
            session.language().on("bipartite")
        );
    }
    let mut shapes = layers.iter().filter_map(Layer::bare_shape);
    let is_mixed = shapes.clone().count() > 0
        && layers
            .iter()
            .any(|layer| layer.nodes.sides.is_empty() && layer.nodes.naming == Naming::Text);
    if is_mixed
        || shapes
            .next()
            .is_some_and(|first| shapes.any(|shape| shape != first))
    {
        refuse!(wrong_shape: "the networks cannot be matched: name the nodes of each, or give matrices of one shape without names");
    }
    Ok(())
}

/// The numbers below `count` that are not in `listed`.
fn others(listed: &[u32], count: usize) -> Result<Vec<u32>> {
    let (mut is_listed, mut others) = (filled(false, count)?, Vec::new());
    listed
        .iter()
        .for_each(|&node| is_listed[node as usize] = true);
    reserve(&mut others, count.saturating_sub(listed.len()))?;
    others.extend((0..count as u32).filter(|&node| !is_listed[node as usize]));
    Ok(others)
}
