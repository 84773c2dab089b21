//! Exact counts and walks, on every kernel and view.

use super::reference;
use crate::support::{Network, *};
use lrgraphon_core::CountMethod::{Auto, Exact, Walks};
use lrgraphon_core::*;
use std::cell::Cell;

/// Around the tiles of 4 rows, the words of 32 and 64 bits, and the lines of 512.
const SMALL_SIZES: [usize; 21] = [
    0, 1, 2, 3, 4, 5, 7, 8, 9, 31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257,
];
/// Around a line of 512 bits, the 992 that a byte can sum, and a square or task of 1024 rows.
const LARGE_SIZES: [usize; 7] = [511, 512, 513, 993, 1023, 1024, 1025];

fn first_columns(table: &[f64], columns: usize, kept: usize) -> Vec<f64> {
    let rows = table.chunks(columns);
    rows.flat_map(|row| &row[..kept]).copied().collect()
}

fn assert_simple_counts(network: &Network, highest: usize) {
    let (paths, cycles) = reference::simple(network, highest);
    network.as_graph(|graph| {
        for (at, ctx) in contexts().iter().enumerate() {
            for rank in 1..=highest {
                let found = count(graph, rank, Exact, 0, ctx).unwrap();
                let case = (network.nodes, graph.edges(), at, rank);
                assert_eq!(found.exact.unwrap(), cycles[..rank], "{case:?}");
                assert!(
                    found.paths == first_columns(&paths, highest, rank),
                    "{case:?}"
                );
            }
        }
    });
}

fn assert_walks(network: &Network, ranks: &[usize]) {
    let (paths, cycles) = reference::walks(network, 8);
    network.as_graph(|graph| {
        for &rank in ranks {
            let first = count(graph, rank, Walks, 0, &Context::new()).unwrap();
            assert_close(&first.cycles, &cycles[..rank], 1e-12);
            assert_close(&first.paths, &first_columns(&paths, 8, rank), 1e-12);
            assert!(first.is_walks && first.exact.is_none());
            for ctx in contexts() {
                assert!(count(graph, rank, Walks, 0, &ctx).unwrap() == first);
            }
        }
    });
}

/// Just dense enough to be held as bits.
fn packed(nodes: usize) -> Network {
    let chance = (12.0 / nodes as f64).clamp(0.034, 0.7);
    let network = Network::random(nodes, nodes as u64, |_, _| chance);
    assert!(network.edges.len() >= nodes * nodes / 64);
    network
}

/// Sparse enough to be held as lists.
fn listed(nodes: usize) -> Network {
    let edges = (nodes * nodes / 64).saturating_sub(1).min(2 * nodes);
    Network::with_hubs(nodes, edges, nodes as u64)
}

#[test]
fn closed_forms_on_bits_match_brute_force() {
    for nodes in SMALL_SIZES.into_iter().chain(LARGE_SIZES) {
        assert_simple_counts(&packed(nodes), 3);
    }
}

#[test]
fn closed_forms_on_lists_match_brute_force() {
    for nodes in SMALL_SIZES.into_iter().chain(LARGE_SIZES).chain([2049]) {
        assert_simple_counts(&listed(nodes), 3);
    }
}

#[test]
fn enumeration_matches_brute_force() {
    for nodes in 0..=11 {
        assert_simple_counts(&packed(nodes), 8);
    }
    for nodes in [63, 64, 65] {
        assert_simple_counts(&Network::random(nodes, 1, |_, _| 0.08), 6);
        assert_simple_counts(&listed(2 * nodes), 5);
    }
}

#[test]
fn walks_match_matrix_powers() {
    for nodes in SMALL_SIZES {
        assert_walks(&packed(nodes), &[1, 2, 3, 4, 5, 6, 7, 8]);
        assert_walks(&listed(nodes), &[1, 2, 3, 4, 5, 6, 7, 8]);
    }
    assert_walks(&packed(1025), &[3, 5]);
}

#[test]
fn a_complete_graph_fills_every_counter() {
    for (nodes, contexts) in [(1100, contexts()), (2113, vec![Context::new()])] {
        let falling = |from: usize, len| (0..len).map(|k| (from - k) as i128).product::<i128>();
        let cycles = [3, 4, 5].map(|len| falling(nodes, len) / (2 * len as i128));
        let paths = [1, 2, 3].map(|len| falling(nodes - 1, len) as f64);
        Network::with(nodes, |_, _| true).as_graph(|graph| {
            for ctx in contexts {
                let found = count(graph, 3, Auto, 0, &ctx).unwrap();
                assert_eq!(found.exact.unwrap(), cycles);
                assert!(found.paths.chunks(3).all(|row| row == paths));
            }
        });
    }
}

#[test]
fn joined_hubs_of_degree_100_000_are_counted_exactly() {
    let leaves = 100_000;
    let spokes = (3..leaves + 3).flat_map(|leaf| (0..3).map(move |hub| (hub, leaf)));
    let network = Network::new(leaves + 3, spokes.chain([(0, 1), (1, 2), (0, 2)]));
    let (leaves, pairs) = (leaves as i128, (leaves * (leaves - 1) / 2) as i128);
    let cycles = [1 + 3 * leaves, 3 * leaves + 3 * pairs, 6 * pairs];
    for rank in [1, 3] {
        assert_eq!(
            network.count(rank, Auto).unwrap().exact.unwrap(),
            cycles[..rank]
        );
    }
}

#[test]
fn a_graph_keeps_its_cycles_when_spread_over_many_nodes() {
    let small = listed(1025);
    let cycles = reference::simple(&small, 3).1;
    for nodes in [65_536, 65_537] {
        let spread = |node| nodes - 1 - 63 * node;
        let large = Network::new(
            nodes,
            small.edges.iter().map(|&(i, j)| (spread(i), spread(j))),
        );
        for rank in [1, 3] {
            assert_eq!(
                large.count(rank, Exact).unwrap().exact.unwrap(),
                cycles[..rank]
            );
        }
    }
}

#[test]
fn every_view_gives_the_same_counts() {
    for network in [63, 64, 65, 129]
        .into_iter()
        .flat_map(|n| [packed(n), listed(n)])
    {
        let (nodes, lists) = (network.nodes, network.lists());
        let (mut cells, mut words) = (vec![0.0; nodes * nodes], vec![0; nodes * nodes / 64 + 1]);
        let (mut offsets, mut indices) = (vec![1], Vec::new());
        for (i, list) in lists.iter().enumerate() {
            for &j in list.iter().rev() {
                cells[i * nodes + j] = 1.0;
                words[(i * nodes + j) / 64] |= 1 << ((i * nodes + j) % 64);
                indices.extend((j < i).then_some(j as i32 + 1));
            }
            offsets.push(indices.len() as i32 + 1);
        }
        let layouts = [
            Layout::Dense {
                cells: Cells::F64(&cells),
                origin: 0,
                row_stride: 1,
                column_stride: nodes as isize,
            },
            Layout::Bits {
                words: &words,
                row_stride: nodes,
            },
            Layout::Compressed {
                offsets: Indices::I32(&offsets),
                indices: Indices::I32(&indices),
                values: None,
                base: 1,
                by_column: true,
            },
        ];
        let (paths, cycles) = reference::simple(&network, 3);
        for layout in layouts {
            let counting = |graph: &Graph| count(graph, 3, Exact, 0, &Context::new());
            let found = viewed(View::new(nodes, layout), counting).unwrap();
            assert_eq!((&found.paths, &found.exact.unwrap()), (&paths, &cycles));
        }
    }
}

#[test]
fn auto_is_exact_through_rank_three_and_walks_above() {
    let method = |rank| packed(40).count(rank, Auto).unwrap().method;
    assert_eq!([1, 3, 4, 8].map(method), [Exact, Exact, Walks, Walks]);
}

#[test]
fn too_much_work_and_impossible_ranks_are_refused() {
    let network = Network::random(300, 1, |_, _| 0.5);
    assert_eq!(network.count(5, Exact), Err(Error::TooMuchWork));
    for rank in [0, 9, usize::MAX] {
        let size = count_subgraphs_workspace(Shape::new(10, 10), rank, 1);
        assert!(matches!(size, Err(Error::InvalidArgument(_))));
    }
    let huge = count_subgraphs_workspace(Shape::new(MAX_NODES + 1, 0), 1, 1);
    assert_eq!(huge, Err(Error::SizeOverflow));
}

#[test]
fn sparse_graphs_need_memory_in_proportion() {
    let size = |nodes| count_subgraphs_workspace(Shape::new(nodes, 10 * nodes), 8, 2).unwrap();
    assert!(size(1_000_000) < 600_000_000);
    assert!(size(1_000_000) < 11 * size(100_000));
}

#[test]
fn progress_rises_and_can_cancel() {
    for network in [packed(200), listed(300)] {
        for (rank, method) in [(1, Exact), (3, Exact), (4, Exact), (6, Walks)] {
            let reached = Cell::new(0.0);
            let watch = |done: f64| {
                assert!(done + 1e-12 >= reached.replace(done), "{rank} {method:?}");
                done < 0.3
            };
            let ctx = Context::new().with_progress(&watch);
            let outcome = network.as_graph(|graph| count(graph, rank, method, 0, &ctx));
            assert_eq!(outcome, Err(Error::Cancelled));
        }
    }
}
