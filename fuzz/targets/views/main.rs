//! Any buffers give an error exactly when a naive reading does, else the same edges and a sound fit.
#![no_main]

mod buffers;

use buffers::{Buffers, Edges, Recipe};
use libfuzzer_sys::arbitrary::{self, Arbitrary};
use lrgraphon_core::{Context, Error, Graph, Kernel, Method, Options, View, fit, fit_workspace};
use lrgraphon_system::Memory;

#[derive(Arbitrary, Debug)]
struct Input {
    portable: bool,
    moments: bool,
    guarded: bool,
    rank: Option<u8>,
    recipe: Recipe,
}

libfuzzer_sys::fuzz_target!(|input: Input| {
    let kernel = if input.portable {
        Kernel::Portable
    } else {
        Kernel::best()
    };
    let ctx = Context::new().with_kernel(kernel).unwrap();
    let buffers = Buffers::new(&input.recipe);
    buffers.with_view(|view: View| {
        let mut memory = Memory::new(Graph::workspace(view.shape(), 1).unwrap()).unwrap();
        match (
            Graph::new(&view, &ctx, &mut memory.workspace()),
            buffers.naive_edges(),
        ) {
            (Ok(graph), Some(edges)) => {
                compare(&graph, &edges);
                check_fit(&graph, &input, &ctx);
            }
            (Err(error), None) => assert_ne!(error, Error::WorkspaceTooSmall),
            (graph, edges) => panic!(
                "{:?} but naively {edges:?}",
                graph.map(|graph| graph.edges())
            ),
        }
    });
});

fn compare(graph: &Graph, edges: &Edges) {
    let mut found = Vec::new();
    for node in 0..graph.nodes() {
        let before = found.len();
        graph.for_each_neighbour(node, |other| found.push((node, other)));
        assert_eq!(graph.degrees()[node] as usize, found.len() - before);
    }
    assert!(found.iter().eq(edges));
    assert_eq!(2 * graph.edges(), edges.len());
    assert!(edges.iter().all(|&(i, j)| graph.has_edge(i, j)));
}

fn check_fit(graph: &Graph, input: &Input, ctx: &Context) {
    let mut options = Options::default();
    options.method = if input.moments {
        Method::Moments
    } else {
        Method::Refined
    };
    options.guarded = input.guarded;
    options.rank = input
        .rank
        .map(|rank| 1 + usize::from(rank % if input.moments { 8 } else { 32 }));
    let mut memory = Memory::new(fit_workspace(graph.shape(), &options, 1).unwrap()).unwrap();
    let model = fit(graph, &options, ctx, &mut memory.workspace())
        .unwrap()
        .model;
    assert_eq!(model.nodes(), graph.nodes());
    assert!(
        model
            .eigenvalues()
            .iter()
            .chain(model.components())
            .all(|value| value.is_finite())
    );
    assert!(model.eigenvalues().is_sorted_by(|a, b| a.abs() >= b.abs()));
}
