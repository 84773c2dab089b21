//! Probabilities, missing links and new nodes.

use super::context::lrg_context;
use super::graph::{lrg_graph, read_graph};
use super::model::{lrg_model, read_model};
use super::status::lrg_status;
use crate::boundary::{guard, invalid, product, room, with_any_contents, write_all};
use lrgraphon_core::{Error, Link, Model};

/// Gives the probability of an edge for each of `count` pairs of nodes; 0 for a node with itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_predict(
    model: *const lrg_model,
    count: u64,
    sources: *const u32,
    targets: *const u32,
    probabilities: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let model = read_model(model, &call)?;
            let (sources, targets) = (
                call.input(sources, count, "sources")?,
                call.input(targets, count, "targets")?,
            );
            let output = call.output(probabilities, count, "probabilities")?;
            let pairs = || {
                sources
                    .iter()
                    .zip(targets)
                    .map(|(&i, &j)| (i as usize, j as usize))
            };
            if let Some(position) = pairs().position(|(i, j)| i.max(j) >= model.nodes()) {
                return Err(Error::IndexOutOfRange { position }.into());
            }
            call.run(
                |_| Ok(0),
                0,
                |_| {
                    let probability = |(i, j)| model.probability(i, j).unwrap_or_default();
                    write_all(output, pairs().map(probability));
                    Ok(())
                },
            )
        })
    }
}

/// Writes `rows` rows of the symmetric matrix of probabilities, from `first_row`, with `nodes`
/// values in each. It can be cancelled only at its start, so ask for a large matrix in parts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_predict_rows(
    model: *const lrg_model,
    first_row: u64,
    rows: u64,
    probabilities: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let model = read_model(model, &call)?;
            let nodes = model.nodes() as u64;
            if first_row.saturating_add(rows) > nodes {
                return invalid(c"the rows reach past the last node");
            }
            let output = call.output(probabilities, product(rows, nodes)?, "probabilities")?;
            call.run(
                |_| Ok(0),
                0,
                |job| {
                    let output = with_any_contents(output);
                    Ok(model.probability_rows(first_row as usize, output, &job.uninterrupted)?)
                },
            )
        })
    }
}

/// Gives the sum of the probabilities of all pairs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_expected_edges(
    model: *const lrg_model,
    edges: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (model, output) = (read_model(model, &call)?, call.output(edges, 1, "edges")?);
            let need =
                |threads| Model::expected_edges_workspace(model.nodes(), model.rank(), threads);
            call.run(need, 0, |mut job| {
                output[0].write(model.expected_edges(&job.ctx, &mut job.ws)?);
                Ok(())
            })
        })
    }
}

/// Finds the `count` likeliest pairs that are not edges of `graph`, or of all pairs if it is null.
/// They come likeliest first, each source below its target; `found` is less than `count` when
/// there are no more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_missing_links(
    model: *const lrg_model,
    graph: *const lrg_graph,
    count: u64,
    sources: *mut u32,
    targets: *mut u32,
    probabilities: *mut f64,
    found: *mut u64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let model = read_model(model, &call)?;
            let source = (!graph.is_null())
                .then(|| read_graph(graph, &call))
                .transpose()?;
            let sources = call.output(sources, count, "sources")?;
            let targets = call.output(targets, count, "targets")?;
            let probabilities = call.output(probabilities, count, "probabilities")?;
            let (found, count) = (call.output(found, 1, "found")?, sources.len());
            let need =
                |_, threads| Model::missing_links_workspace(model.nodes(), model.rank(), threads);
            call.run_perhaps_on(
                source,
                model.nodes(),
                need,
                room::<Link>(count),
                |graph, mut job| {
                    let links = job.store.filled(count, Link::default())?;
                    let filled = model.missing_links(graph, links, &job.ctx, &mut job.ws)?;
                    let links = &links[..filled];
                    write_all(sources, links.iter().map(|link| link.from));
                    write_all(targets, links.iter().map(|link| link.to));
                    write_all(probabilities, links.iter().map(|link| link.probability));
                    found[0].write(filled as u64);
                    Ok(())
                },
            )
        })
    }
}

/// Places `count` new nodes in a model, writing `rank` components for each. New node t links to
/// the known nodes `neighbours[offsets[t]]` up to but not including `neighbours[offsets[t + 1]]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_place_nodes(
    model: *const lrg_model,
    count: u64,
    offsets: *const u64,
    neighbours: *const u32,
    components: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let model = read_model(model, &call)?;
            let offsets = call.input(offsets, count.saturating_add(1), "offsets")?;
            if let Some(before) = offsets.windows(2).position(|pair| pair[0] > pair[1]) {
                return Err(Error::DecreasingOffsets {
                    position: before + 1,
                }
                .into());
            }
            let neighbours = call.input(neighbours, offsets[count as usize], "neighbours")?;
            let output = call.output(
                components,
                product(count, model.rank() as u64)?,
                "components",
            )?;
            let need = |threads| Model::place_nodes_workspace(model.nodes(), model.rank(), threads);
            let room = room::<f64>(output.len()).saturating_add(room::<usize>(offsets.len()));
            call.run(need, room, |mut job| {
                let starts = job.store.filled(offsets.len(), 0)?;
                for (start, &offset) in starts.iter_mut().zip(offsets) {
                    *start = offset as usize;
                }
                // The store's arrays are apart, and last as long as it does.
                let starts = &*core::ptr::from_ref(starts);
                job.store.stage(output, |draft| {
                    model.place_nodes(starts, neighbours, draft, &job.ctx, &mut job.ws)
                })
            })
        })
    }
}

/// For each of `count` rows of components from `lrg_place_nodes`, writes its probabilities with
/// the model's `nodes` nodes. For pairs of placed nodes, make a model of their rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_predict_placed(
    model: *const lrg_model,
    count: u64,
    components: *const f64,
    probabilities: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let model = read_model(model, &call)?;
            let (nodes, rank) = (model.nodes(), model.rank());
            let rows = call.input(components, product(count, rank as u64)?, "components")?;
            let output = call.output(
                probabilities,
                product(count, nodes as u64)?,
                "probabilities",
            )?;
            if !rows.iter().all(|value| value.is_finite()) {
                return invalid(c"the components of a placed node must be finite");
            }
            call.run(
                |_| Ok(0),
                0,
                |_| {
                    for (at, line) in with_any_contents(output)
                        .chunks_exact_mut(nodes.max(1))
                        .enumerate()
                    {
                        model.probabilities_from(&rows[at * rank..][..rank], line)?;
                    }
                    Ok(())
                },
            )
        })
    }
}
