//! New nodes, placed in a model from their links to its own.

use lrgraphon_core::{Kind, Model};

use super::Analysis;
use super::predict::CELLS_PER_BLOCK;
use crate::error::{Result, refuse};
use crate::job::Job;
use crate::memory::{collected, filled};
use crate::model::{MODEL, Saved};
use crate::network::{Pairs, Seeker, edge_within_side, read_links};
use crate::options::options;
use crate::session::{Session, Step};
use crate::table::Setting;
use crate::text::counted;
use crate::value::{Array, Record, Value};

options! {
    /// The known nodes that each new node links to
    NEIGHBOURS "neighbours": Data;
    /// The side of the new nodes; in a directed model 0 sends and 1 receives
    SIDE "side": Whole(0, 1);
    /// A row of components for each new node
    COMPONENTS "components": Data;
    /// A list of edges between new nodes and known ones
    NEW_LINKS "links": Data;
}

pub(super) const PLACE: Analysis = Analysis::new("place", &[&[MODEL, NEIGHBOURS, SIDE]], place);
pub(super) const PREDICT_PLACED: Analysis = Analysis::new(
    "predict_placed",
    &[&[MODEL, COMPONENTS, SIDE]],
    predict_placed,
);
pub(super) const ADD_NODES: Analysis =
    Analysis::new("add_nodes", &[&[MODEL, NEW_LINKS]], add_nodes);

/// The side that was given. A directed model has no default.
fn side(job: &Job) -> Result<Option<u8>> {
    let side = job.arguments.count(&SIDE).map(|side| side as u8);
    if side.is_none() && job.model()?.nodes.directed {
        refuse!(
            "a directed fit needs {} for new senders, or 1 for new receivers",
            job.language().setting(SIDE.name, Setting::Text("0"))
        );
    }
    Ok(side)
}

fn place(job: &Job) -> Result<Record<'static>> {
    let (saved, side) = (job.model()?, side(job)?);
    let (mut seeker, opposite) = (
        Seeker::new(&saved.nodes, job.session)?,
        side.map(|side| 1 - side),
    );
    let (mut links, mut names) = (Pairs::default(), None);
    let count = match job.arguments.take(&NEIGHBOURS) {
        Value::List(groups) => {
            let count = groups.len();
            for (new, group) in (0..).zip(groups).filter(|(_, group)| !group.is_none()) {
                seeker
                    .nodes(group, opposite)?
                    .into_iter()
                    .try_for_each(|known| links.push(new, known))?;
            }
            count
        }
        Value::Record(mut given) if given.get("table").is_none() => {
            links.to = seeker.nodes(given.take("nodes"), opposite)?;
            let counts = given
                .take("counts")
                .into_array()
                .map(|counts| counts.into_indices(0))
                .transpose()?
                .flatten();
            let Some(counts) = counts.filter(|all| {
                all.iter().map(|&count| count as usize).sum::<usize>() == links.to.len()
            }) else {
                refuse!(wrong_shape: "the counts of the neighbours must add up to their number");
            };
            links.from = (0..)
                .zip(&*counts)
                .flat_map(|(new, &count)| std::iter::repeat_n(new, count as usize))
                .collect();
            counts.len()
        }
        table => {
            let read = read_links(table, &mut seeker, opposite)?;
            links = read.1;
            names.insert(read.0).len()
        }
    };
    seeker.expect_known()?;
    let mut sides = filled(side.unwrap_or(0), count)?;
    for (new, known) in links
        .iter()
        .filter(|_| side.is_none() && !saved.nodes.sides.is_empty())
    {
        sides[new as usize] = 1 - saved.nodes.sides[known as usize];
    }
    let rows = rows_of_new(&saved.model()?, links.iter(), &sides, job.session)?;
    Ok(Record::new()
        .with("components", Array::matrix(rows, count, saved.rank()))
        .with("sides", sides)
        .with_some("names", names))
}

/// A row for each new node on its side, from links between a new node and a known one.
fn rows_of_new(
    model: &Model,
    links: impl Iterator<Item = (u32, u32)>,
    sides: &[u8],
    session: &Session,
) -> Result<Vec<f64>> {
    let (mut links, rank): (Vec<_>, _) = (links.collect(), model.rank());
    links.sort_unstable();
    links.dedup();
    let mut rows = filled(0.0, sides.len().saturating_mul(rank))?;
    for side in (0..2).filter(|side| sides.contains(side)) {
        let (mut offsets, mut neighbours) = (filled(0, sides.len() + 1)?, Vec::new());
        for &(new, known) in links.iter().filter(|link| sides[link.0 as usize] == side) {
            neighbours.push(known);
            offsets[new as usize + 1] += 1;
        }
        (0..sides.len()).for_each(|new| offsets[new + 1] += offsets[new]);
        let mut placed = filled(0.0, rows.len())?;
        let mut memory =
            session.memory(|threads| Model::place_nodes_workspace(model.nodes(), rank, threads))?;
        session.run(Step("placing nodes", 0.5), &mut memory, |ctx, ws| {
            model.place_on_side(side, &offsets, &neighbours, &mut placed, ctx, ws)
        })?;
        for at in (0..rows.len()).filter(|at| sides[at / rank] == side) {
            rows[at] = placed[at];
        }
    }
    Ok(rows)
}

fn predict_placed(job: &Job) -> Result<Record<'static>> {
    let (model, side) = (job.model()?.model()?, side(job)?);
    let (nodes, rank) = (model.nodes(), model.rank());
    let given = job.arguments.take(&COMPONENTS).into_array();
    let shape = given
        .as_ref()
        .and_then(|all| all.shape)
        .filter(|shape| shape[1] == rank);
    let (Some([count, _]), Some(rows)) =
        (shape, given.map(Array::into_numbers).transpose()?.flatten())
    else {
        refuse!(wrong_shape: "{} must be a matrix with {}", job.language().option(COMPONENTS.name), counted(rank, "column"));
    };
    // Components cancel within a side, so a row gets nothing from the side that it is not on.
    let sides = match (side, model.kind()) {
        (Some(side), _) => side..side + 1,
        (_, Kind::Bipartite(_)) => 0..2,
        _ => 0..1,
    };
    let (mut all, mut part) = (
        filled(0.0, count.saturating_mul(nodes))?,
        filled(0.0, nodes)?,
    );
    job.session.watch(Step("predicting", 1.0), |_, report| {
        for (new, sums) in all.chunks_mut(nodes).enumerate() {
            if new * nodes % CELLS_PER_BLOCK < nodes {
                report(new as f64 / count as f64)?;
            }
            for side in sides.clone() {
                model.probabilities_on_side(side, &rows[new * rank..][..rank], &mut part)?;
                sums.iter_mut()
                    .zip(&part)
                    .for_each(|(sum, value)| *sum += value);
            }
        }
        Ok(())
    })?;
    Ok(Record::new().with("probabilities", Array::matrix(all, count, nodes)))
}

/// The model with the nodes that it lacks, which have no place in its order, and their links.
fn add_nodes(job: &Job) -> Result<Record<'static>> {
    let (saved, session) = (job.model()?, job.session);
    let (model, known, mut seeker) = (
        saved.model()?,
        saved.nodes.count as u32,
        Seeker::new(&saved.nodes, session)?,
    );
    let (links, as_read) = seeker.edges(job.arguments.take(&NEW_LINKS), NEW_LINKS.name, false)?;
    let (count, sides) = (
        seeker.strangers().len(),
        seeker.sides_of_strangers(&links, &as_read)?,
    );
    if count == 0 {
        refuse!("the model already has every one of its nodes");
    } else if links.iter().all(|(i, j)| i.min(j) >= known) {
        refuse!("the model has none of its nodes, so there is no link to place a node by");
    }
    let mut nodes = saved.nodes.clone();
    nodes.append(seeker.strangers(), &sides)?;
    let side = |node: u32| nodes.sides.get(node as usize);
    if let Some((i, j)) = links
        .iter()
        .find(|&(i, j)| i != j && side(i).is_some() && side(i) == side(j))
    {
        return Err(edge_within_side(
            &nodes,
            [i as usize, j as usize],
            job.language(),
        ));
    }

    // New nodes have the higher numbers, so an edge between a new and a known one goes from the new.
    let mut distinct = collected(links.iter().map(|(i, j)| {
        if nodes.directed {
            (i, j)
        } else {
            (i.max(j), i.min(j))
        }
    }))?;
    distinct.sort_unstable();
    distinct.dedup();
    let placing = |&(i, j): &(u32, u32)| (i >= known && j < known).then(|| (i - known, j));
    let (sent, received) = (
        distinct.iter().filter_map(placing),
        distinct.iter().filter_map(|&(i, j)| placing(&(j, i))),
    );
    let used = sent.clone().count() + received.clone().count();
    let sides = if sides.is_empty() {
        filled(0, count)?
    } else {
        sides
    };
    let components = [
        model.components(),
        &rows_of_new(&model, sent, &sides, session)?,
    ]
    .concat();
    let receiving = model.receiving().map(|own| {
        rows_of_new(&model, received, &filled(1, count)?, session).map(|new| [own, &new].concat())
    });
    let (receiving, mut order) = (receiving.transpose()?, collected(0..nodes.count as u32)?);
    order.sort_by_key(|&node| side(node));
    let mut grown =
        Model::new(nodes.count, model.eigenvalues(), &components)?.with_order(&order)?;
    if let Some(receiving) = &receiving {
        grown = grown.with_receiving(receiving)?;
    }
    if distinct.len() > used {
        let unused = counted(distinct.len() - used, "link");
        session.warn(
            "unused_links",
            format!("{unused} between two new or two known nodes played no part in placing"),
        );
    }
    let parts = Record::new().with_some("edges", saved.get("edges").count());
    Ok(Record::new()
        .with(
            "model",
            Saved::of_model(&grown, nodes, parts)?.into_record()?,
        )
        .with("links", Value::Table(links.into_columns()))
        .with(
            "summary",
            format!(
                "placed {} by {} to known nodes\n",
                counted(count, "new node"),
                counted(used, "link")
            ),
        ))
}
