//! The vectors of directed, bipartite, partly observed and repeated networks.

use anyhow::Result;
use lrgraphon_core::{
    Context, Kind, Link, Network, Observation, Options, Sampler, Source, Workspace, fit_network,
};
use serde_json::{Value, json};

use super::{edge_view, graphon, links, motifs, sample, uniforms};

struct Case {
    name: &'static str,
    kind: Kind<'static>,
    nodes: u32,
    probability: fn(u32, u32) -> f64,
    unobserved_share: f64,
    /// For each observation, the nodes that it lacks.
    absent: &'static [&'static [u32]],
}

/// The rows come first, so that a host can give the network as a rectangular matrix.
const SIDES: [u8; 64] = {
    let (mut sides, mut row) = ([1; 64], 0);
    while row < 24 {
        (sides[row], row) = (0, row + 1);
    }
    sides
};

fn two_blocks(i: u32, j: u32) -> f64 {
    [0.75, 0.08, 0.6][usize::from(i.is_multiple_of(3)) + usize::from(j.is_multiple_of(3))]
}

const CASES: [Case; 4] = [
    Case {
        name: "directed",
        kind: Kind::Directed,
        nodes: 48,
        probability: |i, j| [[0.1, 0.8], [0.6, 0.05]][usize::from(i < 20)][usize::from(j % 2 == 0)],
        unobserved_share: 0.0,
        absent: &[&[]],
    },
    Case {
        name: "bipartite",
        kind: Kind::Bipartite(&SIDES),
        nodes: SIDES.len() as u32,
        probability: two_blocks,
        unobserved_share: 0.0,
        absent: &[&[]],
    },
    Case {
        name: "unobserved",
        kind: Kind::Undirected,
        nodes: 54,
        probability: two_blocks,
        unobserved_share: 0.2,
        absent: &[&[]],
    },
    Case {
        name: "several",
        kind: Kind::Undirected,
        nodes: 42,
        probability: two_blocks,
        unobserved_share: 0.0,
        absent: &[&[], &[40, 41], &[41]],
    },
];

type Pairs = (Vec<u32>, Vec<u32>);

pub fn vectors(ws: &mut Workspace) -> Result<Vec<Value>> {
    CASES
        .iter()
        .map(|case| results(case, &mut ws.scope()))
        .collect()
}

/// The edges and the unobserved pairs of each observation.
fn draw(case: &Case) -> Vec<[Pairs; 2]> {
    let mut uniform = uniforms(case.nodes.into());
    let is_pair = |&(i, j): &(u32, u32)| match case.kind {
        Kind::Directed => i != j,
        Kind::Bipartite(sides) => sides[i as usize] < sides[j as usize],
        _ => i < j,
    };
    let observe = |absent: &&[u32]| {
        let present = || (0..case.nodes).filter(|node| !absent.contains(node));
        let pairs = present().flat_map(|i| present().map(move |j| (i, j)));
        let (unobserved, observed): (Vec<_>, Vec<_>) =
            (pairs.filter(is_pair)).partition(|_| uniform() < case.unobserved_share);
        let is_edge = |&(i, j): &(u32, u32)| uniform() < (case.probability)(i, j);
        let edges = observed.into_iter().filter(is_edge).unzip();
        [edges, unobserved.into_iter().unzip()]
    };
    case.absent.iter().map(observe).collect()
}

fn results(case: &Case, ws: &mut Workspace) -> Result<Value> {
    let (mut observations, mut listed) = (Vec::new(), Vec::new());
    for ([edges, unobserved], absent) in draw(case).iter().zip(case.absent) {
        let source = Source::new(edge_view(case.nodes, &edges.0, &edges.1))
            .with_unobserved(edge_view(case.nodes, &unobserved.0, &unobserved.1))
            .with_absent(absent);
        observations.push(Observation::new(case.kind, &source, &Context::new(), ws)?);
        listed.push(json!({
            "from": edges.0, "to": edges.1, "absent": absent,
            "unobserved": {"from": unobserved.0, "to": unobserved.1},
        }));
    }
    let network = Network::new(&observations)?;
    let (kind, sides) = match case.kind {
        Kind::Directed => ("directed", None),
        Kind::Bipartite(sides) => ("bipartite", Some(sides)),
        _ => ("undirected", None),
    };
    Ok(json!({
        "name": case.name, "kind": kind, "nodes": case.nodes, "sides": sides,
        "edges": network.edges(), "unobserved": network.unobserved_pairs(),
        "observations": listed, "fit": fit_results(&network, ws)?,
    }))
}

fn fit_results(network: &Network, ws: &mut Workspace) -> Result<Value> {
    let (ctx, mut options) = (&Context::new(), Options::default());
    options.seed = 1;
    let fit = fit_network(network, &options, ctx, ws)?;
    let model = &fit.model;
    let rows = |values: &[f64]| json!(values.chunks(model.rank()).collect::<Vec<_>>());
    let warnings = fit
        .report
        .warnings
        .iter()
        .map(|warning| warning.to_string());
    let mut missing = [Link::default(); 5];
    model.network_missing_links(network, &mut missing, ctx, ws)?;
    let densities = if model.kind() == Kind::Undirected {
        motifs(&model.motif_densities(ctx, ws)?)
    } else {
        let motifs = model.two_sided_motifs(ctx, ws)?;
        json!({
            "edge": motifs.edge, "row_two_star": motifs.row_two_star,
            "column_two_star": motifs.column_two_star, "four_cycle": motifs.four_cycle,
            "reciprocity": motifs.reciprocity,
        })
    };
    Ok(json!({
        "seed": options.seed, "rank": model.rank(), "eigenvalues": model.eigenvalues(),
        "components": rows(model.components()), "receiving": model.receiving().map(rows),
        "order": model.order(), "receiving_order": model.receiving_order(),
        "warnings": warnings.collect::<Vec<_>>(),
        "pairs": links(model, [(0, 1), (1, 0), (3, 39), (41, 2), (7, 7)]),
        "missing_links": links(model, missing.map(|link| (link.from, link.to))),
        "graphon": graphon(model, ws)?,
        "motifs": densities,
        "sample": sample(&Sampler::from_model(model, Some(25), 7, ctx, ws)?, 7)?,
    }))
}
