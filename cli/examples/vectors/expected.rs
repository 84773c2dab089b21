//! What the core gives for a few small graphs, which every host must reproduce.

#[path = "networks.rs"]
mod networks;

use anyhow::Result;
use lrgraphon_core::{
    Context, CountMethod, Graph, Graphon, Indices, Layout, Link, Method, Model, Motifs, Options,
    PaperGraphon, Sampler, View, Workspace, count_subgraphs, fit,
};
use lrgraphon_system::Memory;
use serde_json::{Value, json};

const ABOUT: &str = "Results that every host must reproduce within the absolute tolerance. Nodes \
    count from 0, cycles from length 3, and a rank_asked of null is the automatic rank. \
    Regenerate with: cargo run -p lrgraphon-cli --example vectors";

/// Ample for each graph's calls together.
const WORKSPACE_BYTES: usize = 1 << 30;

struct Case {
    name: &'static str,
    nodes: u32,
    /// The rank that the method of moments is asked for.
    rank: Option<usize>,
    probability: fn(u32, u32) -> f64,
}

/// Between them they have both storages, a negative eigenvalue and nodes without an edge.
const CASES: [Case; 4] = [
    Case {
        name: "two_blocks",
        nodes: 70,
        rank: Some(2),
        probability: |i, j| [0.7, 0.06, 0.6][usize::from(i % 3 == 0) + usize::from(j % 3 == 0)],
    },
    Case {
        name: "opposed",
        nodes: 48,
        rank: Some(2),
        probability: |i, j| if (i < 16) == (j < 16) { 0.08 } else { 0.85 },
    },
    Case {
        name: "gradient",
        nodes: 40,
        rank: None,
        probability: |i, j| f64::from((i + 10) * (j + 10)) / 2500.0,
    },
    Case {
        name: "sparse",
        nodes: 130,
        rank: Some(1),
        probability: |i, j| if (i < 80) == (j < 80) { 0.05 } else { 0.003 },
    },
];

pub fn vectors() -> Result<Value> {
    let mut memory = Memory::new(WORKSPACE_BYTES)?;
    let graphs = CASES
        .iter()
        .map(|case| graph_results(case, &mut memory.workspace()));
    let graphs = graphs.collect::<Result<Vec<_>>>()?;
    let (graphon, nodes, sparsity, seed) = (7, 30, 0.5, 11);
    let (paper, ws) = (PaperGraphon::new(graphon)?, &mut memory.workspace());
    let sampler = Sampler::from_paper_graphon(paper, nodes, sparsity, seed, &Context::new(), ws)?;
    let mut paper_sample = sample(&sampler, seed)?;
    paper_sample["graphon"] = json!(graphon);
    paper_sample["sparsity"] = json!(sparsity);
    paper_sample["positions"] = json!(sampler.positions());
    Ok(json!({
        "about": ABOUT, "tolerance": 1e-9, "graphs": graphs, "paper_sample": paper_sample,
        "networks": networks::vectors(&mut memory.workspace())?,
    }))
}

/// A generator of its own, so that the graphs stay put when the core changes.
fn uniforms(mut state: u64) -> impl FnMut() -> f64 {
    move || {
        state = state
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (state >> 11) as f64 / (1u64 << 53) as f64
    }
}

fn edge_view<'a>(nodes: u32, from: &'a [u32], to: &'a [u32]) -> View<'a> {
    let layout = Layout::Edges {
        from: Indices::U32(from),
        to: Indices::U32(to),
        values: None,
        base: 0,
    };
    View::new(nodes as usize, layout)
}

fn edges(case: &Case) -> (Vec<u32>, Vec<u32>) {
    let mut uniform = uniforms(case.nodes.into());
    let pairs = (0..case.nodes).flat_map(|i| (i + 1..case.nodes).map(move |j| (i, j)));
    pairs
        .filter(|&(i, j)| uniform() < (case.probability)(i, j))
        .unzip()
}

fn graph_results(case: &Case, ws: &mut Workspace) -> Result<Value> {
    let (ctx, (from, to)) = (&Context::new(), edges(case));
    let graph = Graph::new(&edge_view(case.nodes, &from, &to), ctx, ws)?;
    let counts = count_subgraphs(&graph, 3, CountMethod::Exact, 0, ctx, ws)?;
    let whole = |values: &[f64]| values.iter().map(|&value| value as u64).collect::<Vec<_>>();
    let paths: Vec<_> = counts.paths().chunks(3).map(whole).collect();
    Ok(json!({
        "name": case.name, "nodes": case.nodes, "edges": graph.edges(), "from": from, "to": to,
        "counts": {"rank": 3, "cycles": whole(counts.cycles()), "paths": paths},
        "observed_motifs": motifs(&graph.motif_densities(0, ctx, ws)?),
        "fits": [
            fit_results(&graph, "refined", Method::Refined, None, ws)?,
            fit_results(&graph, "moments", Method::Moments, case.rank, ws)?,
        ],
    }))
}

fn fit_results(
    graph: &Graph,
    name: &str,
    method: Method,
    rank: Option<usize>,
    ws: &mut Workspace,
) -> Result<Value> {
    let (ctx, mut options) = (&Context::new(), Options::default());
    (options.method, options.rank, options.seed) = (method, rank, 1);
    let fitted = fit(graph, &options, ctx, ws)?;
    let model = &fitted.model;
    let warnings: Vec<_> = fitted
        .report
        .warnings
        .iter()
        .map(|warning| warning.to_string())
        .collect();

    let mut missing = [Link::default(); 5];
    model.missing_links(Some(graph), &mut missing, ctx, ws)?;
    let neighbours = [0, 3, 6, 9, 12, 15, 33];
    let mut placed = vec![0.0; model.rank()];
    model.place_nodes(&[0, neighbours.len()], &neighbours, &mut placed, ctx, ws)?;
    Ok(json!({
        "method": name, "rank_asked": rank, "seed": options.seed, "rank": model.rank(),
        "eigenvalues": model.eigenvalues(),
        "components": model.components().chunks(model.rank()).collect::<Vec<_>>(),
        "order": model.order(), "warnings": warnings,
        "pairs": links(model, [(0, 1), (0, 3), (39, 2), (20, 31), (7, 7)]),
        "missing_links": links(model, missing.map(|link| (link.from, link.to))),
        "new_node": {"neighbours": neighbours, "components": placed},
        "graphon": graphon(model, ws)?,
        "motifs": motifs(&model.motif_densities(ctx, ws)?),
        "sample": sample(&Sampler::from_model(model, Some(25), 7, ctx, ws)?, 7)?,
    }))
}

fn graphon(model: &Model, ws: &mut Workspace) -> Result<Value> {
    let (u, v) = (
        [0.0, 0.1, 0.25, 0.5, 0.9, 1.0],
        [0.0, 0.8, 0.25, 0.75, 0.95, 1.0],
    );
    let graphon = Graphon::new(model, &Context::new(), ws)?;
    let values = u.iter().zip(v).map(|(&u, v)| graphon.value(u, v));
    let values = values.collect::<Result<Vec<_>, _>>()?;
    Ok(json!({"u": u, "v": v, "value": values}))
}

fn links(model: &Model, pairs: [(u32, u32); 5]) -> Value {
    let probability = pairs.map(|(i, j)| model.probability(i as usize, j as usize));
    json!({"from": pairs.map(|pair| pair.0), "to": pairs.map(|pair| pair.1), "probability": probability})
}

fn motifs(motifs: &Motifs) -> Value {
    json!({
        "edge": motifs.edge, "two_star": motifs.two_star, "three_star": motifs.three_star,
        "triangle": motifs.triangle, "four_cycle": motifs.four_cycle,
        "five_cycle": motifs.five_cycle, "transitivity": motifs.transitivity,
    })
}

/// The edges are sorted, since hosts return them in their own order.
fn sample(sampler: &Sampler, seed: u64) -> Result<Value> {
    let mut edges = Vec::new();
    sampler.for_each_edge(&Context::new(), |from, to| {
        edges.push((from, to));
        true
    })?;
    edges.sort_unstable();
    let (from, to): (Vec<_>, Vec<_>) = edges.into_iter().unzip();
    Ok(json!({"seed": seed, "nodes": sampler.nodes(), "from": from, "to": to}))
}
