//! Closed forms for paths of up to 3 edges and cycles of up to 5.

use super::lists::{self, precedes};
use crate::numeric::runtime::Need;

use super::rows::Rows;
use super::tops::{self, Pass, Rounded};
use super::walks::{Step, fill_by_node, multiply};
use super::{CLOSED_FORM_RANK, Totals};
use crate::data::graph::Storage;
use crate::numeric::kernels::wedges::bits_below;
use crate::{Context, CountMethod, Error, Graph, MAX_MOMENT_RANK, Shape, Workspace};

/// Nanoseconds for one bit of a popcount.
const BIT_WORK: f64 = 0.001;
/// Nanoseconds for one edge of a bit matrix and one top, when counting 5-cycles.
const BIT_EDGE_WORK: f64 = 0.05;

/// Nanoseconds for one entry of a list, which rise as the nodes outgrow the caches.
fn entry_work(graph: &Graph) -> f64 {
    (graph.nodes() as f64 / 150_000.0).clamp(2.0, 10.0)
}

pub(super) fn need(shape: Shape, may_sample: bool, threads: usize) -> Need {
    let passes = tops::need(shape, threads).of::<u32>(shape.nodes);
    let passes = passes
        .of::<Rounded>(if may_sample { shape.nodes } else { 0 })
        .of::<f64>(shape.nodes);
    passes.or(lists::Triangles::need(
        shape.nodes,
        shape.sparse_edges(),
        threads,
    ))
}

/// A bound on the work through rank 2 that reads only the degrees.
pub(super) fn work_bound(graph: &Graph) -> f64 {
    let nodes = graph.nodes() as f64;
    if let Storage::Packed(_) = graph.storage() {
        return BIT_WORK * nodes * nodes * nodes / 3.0;
    }
    // A list of length d is read once for each neighbour of higher degree: at most 2m / d times.
    let ends = 2.0 * graph.edges() as f64;
    let reads = |&degree: &u32| (f64::from(degree) * f64::from(degree)).min(ends);
    entry_work(graph) * graph.degrees().iter().map(reads).sum::<f64>()
}

/// Predicts each node's work and the size of its share. Returns the work of all wedges alone.
pub(super) fn predict(
    graph: &Graph,
    rank: usize,
    costs: &mut [f64],
    sizes: &mut [f64],
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<f64, Error> {
    let (degrees, edges) = (graph.degrees(), graph.edges() as f64);
    let with_joined = rank == CLOSED_FORM_RANK;
    let lists = match graph.storage() {
        Storage::Sparse(lists) => lists,
        Storage::Packed(bits) => {
            let per_pair = BIT_EDGE_WORK * edges / (bits.nodes as f64 * bits.nodes as f64);
            let per_pair = BIT_WORK + if with_joined { per_pair } else { 0.0 };
            fill_by_node(costs, &ctx.part(0.0, 0.1), |top| {
                per_pair * top as f64 * top as f64
            })?;
            fill_by_node(sizes, &ctx.part(0.1, 1.0), |top| {
                let words = bits.row(top).iter().enumerate();
                let earlier = words.map(|(at, word)| (word & bits_below(top, at)).count_ones());
                f64::from(earlier.sum::<u32>())
            })?;
            return Ok(work_bound(graph));
        }
    };
    let entry_work = entry_work(graph);
    let over_earlier = |top: usize, value: &dyn Fn(usize) -> f64| -> f64 {
        let neighbours = lists.row(top).iter().map(|&a| a as usize);
        let earlier = neighbours.filter(|&a| precedes(degrees, a, top));
        earlier.map(value).sum()
    };
    fill_by_node(sizes, &ctx.part(0.0, 0.2), |top| {
        over_earlier(top, &|_| 1.0)
    })?;
    fill_by_node(costs, &ctx.part(0.2, 0.4), |top| {
        entry_work * over_earlier(top, &|a| degrees[a].into())
    })?;
    let wedge_work = costs.iter().sum();
    if with_joined {
        let step = Step::take(graph.nodes(), ws)?;
        let (beyond, joined) = (step.before, step.after);
        let later = |x: usize| f64::from(degrees[x]) - sizes[x];
        multiply(graph, later, beyond, &ctx.part(0.4, 0.7))?;
        fill_by_node(joined, &ctx.part(0.7, 1.0), |top| {
            entry_work * over_earlier(top, &|a| beyond[a]).min(edges)
        })?;
        (costs.iter_mut().zip(joined)).for_each(|(cost, joined)| *cost += *joined);
    }
    Ok(wedge_work)
}

/// Turns the open walks in `paths` into what `totals` asks for, and counts the cycles.
pub(super) fn count(
    graph: &Graph,
    rows: &Rows,
    exact_triangles: bool,
    paths: &mut [f64],
    totals: &mut Totals,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let rank = totals.rank;
    let sampled = totals.method == CountMethod::Sampled;
    let mut cycles = [0; MAX_MOMENT_RANK];
    if let (1, false, Storage::Sparse(lists)) = (rank, sampled, graph.storage()) {
        cycles[0] = lists::triangles(lists, graph.degrees(), rows.range.clone(), ctx, ws)? as i128;
        totals.set_exact(cycles);
        return Ok(());
    }

    let with_joined = rank == CLOSED_FORM_RANK;
    let triangles = ws.take::<f64>(if with_joined { graph.nodes() } else { 0 })?;
    let shares = ws.take::<Rounded>(if sampled { rows.nodes.len() } else { 0 })?;
    let split = if exact_triangles { 0.5 } else { 1.0 };
    let pass = Pass { rows, with_joined };
    let sums = pass.run(graph, shares, triangles, &ctx.part(0.0, split), ws)?;
    if sampled {
        rows.add_up(totals, |place, k| shares[place][k]);
    } else {
        cycles[..CLOSED_FORM_RANK].copy_from_slice(&sums);
        totals.set_exact(cycles);
    }
    if exact_triangles {
        let pass = Pass {
            rows: &Rows::all(rows.range.clone(), ws.take(rows.range.len())?),
            with_joined: false,
        };
        pass.run(graph, &mut [], triangles, &ctx.part(split, 1.0), ws)?;
    }
    drop_repeats(graph, triangles, paths, totals);
    Ok(())
}

/// Takes the walks that repeat a node off the paths or, for walks, adds them to the cycles.
fn drop_repeats(graph: &Graph, triangles: &[f64], paths: &mut [f64], totals: &mut Totals) {
    for (node, row) in paths.chunks_exact_mut(totals.rank).enumerate() {
        let degree = f64::from(graph.degrees()[node]);
        // Every range has a part in a node's triangles, but only one has its other terms.
        let own_degree = row[0];
        if let [_, two, three] = row {
            *three -= 2.0 * triangles[node];
            if totals.walks {
                totals.cycles[2] += (degree - 1.0) * triangles[node];
            } else {
                *three -= *two + own_degree * (degree - 1.0);
            }
        }
        if let [_, two, ..] = row {
            *two -= own_degree;
            if totals.walks {
                totals.cycles[1] += own_degree * (2.0 * degree - 1.0) / 8.0;
            }
        }
    }
}
