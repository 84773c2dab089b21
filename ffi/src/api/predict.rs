//! Probabilities and missing links.

use super::context::lrg_context;
use super::graph::lrg_graph;
use super::model::{lrg_model, read_model};
use super::network::read_network;
use super::status::lrg_status;
use crate::boundary::{Job, guard, invalid, product, room, with_any_contents, write_all};
use lrgraphon_core::{Error, Link, Model, Network};

/// Gives the probability of an edge for each of `count` pairs of nodes, or of an arc from source to
/// target; 0 for a node with itself, and within a side.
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

/// Writes `rows` rows of the matrix of probabilities, from `first_row`, with `nodes`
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

/// Gives the sum of the probabilities of all pairs, ordered ones if the model is directed.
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
/// They come likeliest first; `found` is less than `count` when there are no more. A source is the
/// sender, the node of side 0, or else the lower. Unobserved pairs are among the candidates, and an
/// edge of any of several networks is not.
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
                .then(|| read_network(graph, &call))
                .transpose()?;
            let sources = call.output(sources, count, "sources")?;
            let targets = call.output(targets, count, "targets")?;
            let probabilities = call.output(probabilities, count, "probabilities")?;
            let (found, count) = (call.output(found, 1, "found")?, sources.len());
            let need =
                |threads| Model::missing_links_workspace(model.nodes(), model.rank(), threads);
            let mut work = |network: Option<&Network>, mut job: Job| {
                let (links, ws) = (job.store.filled(count, Link::default())?, &mut job.ws);
                let filled = match network {
                    Some(network) => model.network_missing_links(network, links, &job.ctx, ws)?,
                    None => model.missing_links(None, links, &job.ctx, ws)?,
                };
                let links = &links[..filled];
                write_all(sources, links.iter().map(|link| link.from));
                write_all(targets, links.iter().map(|link| link.to));
                write_all(probabilities, links.iter().map(|link| link.probability));
                found[0].write(filled as u64);
                Ok(())
            };
            let room = room::<Link>(count);
            match source {
                Some(source) => call.run_on_network(
                    source,
                    |_, threads| need(threads),
                    room,
                    |network, job| work(Some(network), job),
                ),
                None => call.run(need, room, |job| work(None, job)),
            }
        })
    }
}
