use crate::support::{Network, *};
use lrgraphon_core::*;
use std::collections::BTreeSet;

/// Sizes on both sides of a word, a block of rows and a vector.
const SIZES: [usize; 11] = [1, 2, 7, 63, 64, 65, 128, 129, 511, 512, 513];

/// Directed entries with loops and repeats, mirrored at the given rate.
fn entries(nodes: usize, count: usize, mirrored: f64) -> Vec<(usize, usize)> {
    let (mut uniform, mut entries) = (uniforms((nodes + count) as u64), Vec::new());
    for _ in 0..count {
        let [i, j] = [(); 2].map(|()| (uniform() * nodes as f64) as usize);
        entries.push((i, j));
        entries.extend((uniform() < mirrored).then_some((j, i)));
    }
    entries
}

/// Each size sparse and dense, with some, and all, of the entries mirrored.
fn cases() -> impl Iterator<Item = (usize, Vec<(usize, usize)>)> {
    SIZES.into_iter().flat_map(|n| {
        let kinds = [(n / 3, 0.3), (n / 3, 1.0), (2 * n, 1.0), (n * n / 20, 0.5)];
        kinds.map(|(count, mirrored)| (n, entries(n, count, mirrored)))
    })
}

fn lists_of(graph: &Graph) -> Vec<Vec<usize>> {
    let list = |node| {
        let mut list = Vec::new();
        graph.for_each_neighbour(node, |other| list.push(other));
        assert_eq!(list.len(), graph.degrees()[node] as usize);
        list
    };
    (0..graph.nodes()).map(list).collect()
}

fn assert_reads_as(nodes: usize, layout: Layout, entries: &[(usize, usize)]) {
    let lists = Network::new(nodes, entries.iter().copied()).lists();
    let links: Vec<_> = entries.iter().filter(|(i, j)| i != j).copied().collect();
    let distinct: BTreeSet<_> = links.iter().copied().collect();
    let one_way = distinct
        .iter()
        .filter(|&&(i, j)| !distinct.contains(&(j, i)));
    let dropped = [
        entries.len() - links.len(),
        links.len() - distinct.len(),
        one_way.count(),
    ];
    let view = View::new(nodes, layout);
    for ctx in contexts() {
        in_memory(Graph::workspace(view.shape(), ctx.threads()), |ws| {
            let graph = Graph::new(&view, &ctx, ws).unwrap();
            let Tidying {
                loops,
                repeats,
                one_way,
                ..
            } = graph.tidying();
            assert!(lists_of(&graph) == lists, "{nodes} nodes");
            assert_eq!([loops, repeats, one_way], dropped.map(|count| count as u64));
            assert!(links.iter().all(|&(i, j)| graph.has_edge(j, i)));
        });
    }
}

fn distinct(entries: &[(usize, usize)]) -> Vec<(usize, usize)> {
    BTreeSet::from_iter(entries.iter().copied())
        .into_iter()
        .collect()
}

#[test]
fn edge_lists_skip_entries_of_value_zero() {
    for (nodes, entries) in cases() {
        let (from, to): (Vec<_>, Vec<_>) = entries
            .iter()
            .map(|&(i, j)| (i as u32 + 1, j as i64 + 1))
            .unzip();
        let values: Vec<_> = (0..entries.len()).map(|at| (at % 3) as f32 - 1.0).collect();
        let set = entries
            .iter()
            .zip(&values)
            .filter(|(_, value)| **value != 0.0);
        let layout = Layout::Edges {
            from: Indices::U32(&from),
            to: Indices::I64(&to),
            values: Some(Cells::F32(&values)),
            base: 1,
        };
        assert_reads_as(
            nodes,
            layout,
            &set.map(|(entry, _)| *entry).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn compressed_rows_may_be_tidy_or_not() {
    for (nodes, mut untidy) in cases() {
        untidy.sort_by_key(|entry| entry.0);
        let mut tidy = distinct(&untidy);
        tidy.retain(|(i, j)| i != j);
        // One entry short of symmetric, which only the check of symmetry can notice.
        let lopsided = tidy.iter().skip(1).copied().collect();
        for (entries, base) in [(untidy, 0), (tidy, 1), (lopsided, 0)] {
            let starts = (0..=nodes).map(|row| entries.partition_point(|entry| entry.0 < row));
            let offsets: Vec<_> = starts.map(|start| (start + base) as i64).collect();
            let indices: Vec<_> = entries
                .iter()
                .map(|entry| (entry.1 + base) as i32)
                .collect();
            let layout = Layout::Compressed {
                offsets: Indices::I64(&offsets),
                indices: Indices::I32(&indices),
                values: None,
                base,
                by_column: false,
            };
            assert_reads_as(nodes, layout, &entries);
        }
    }
}

#[test]
fn dense_cells_may_have_any_strides() {
    for (nodes, entries) in cases() {
        let (entries, n) = (distinct(&entries), nodes as isize);
        for (row_stride, column_stride) in [(n + 3, 1), (1, n), (-2 * n, 2)] {
            let origin = (1 - n) * row_stride.min(0);
            let mut cells = vec![0; 2 * nodes * (nodes + 3)];
            for &(i, j) in &entries {
                cells[(origin + i as isize * row_stride + j as isize * column_stride) as usize] =
                    -2;
            }
            let doubles: Vec<_> = cells.iter().map(|&cell| f64::from(cell)).collect();
            let bytes: Vec<_> = cells.iter().map(|&cell| cell as u8).collect();
            for cells in [Cells::I32(&cells), Cells::F64(&doubles), Cells::U8(&bytes)] {
                let layout = Layout::Dense {
                    cells,
                    origin: origin as usize,
                    row_stride,
                    column_stride,
                };
                assert_reads_as(nodes, layout, &entries);
            }
        }
    }
}

#[test]
fn rows_of_bits_may_start_inside_a_word() {
    for (nodes, entries) in cases() {
        let (entries, row_stride) = (distinct(&entries), nodes + 5);
        let mut words = vec![0; nodes * row_stride / 64 + 1];
        let padding = (0..nodes).map(|row| (row, nodes + 1));
        for (i, j) in entries.iter().copied().chain(padding) {
            words[(i * row_stride + j) / 64] |= 1 << ((i * row_stride + j) % 64);
        }
        assert_reads_as(
            nodes,
            Layout::Bits {
                words: &words,
                row_stride,
            },
            &entries,
        );
    }
}

#[test]
fn the_largest_component_keeps_its_edges_and_its_order() {
    for (nodes, entries) in cases() {
        let network = Network::new(nodes, entries);
        let (lists, mut labels) = (network.lists(), Vec::from_iter(0..nodes));
        while let Some(&(i, j)) = network.edges.iter().find(|&&(i, j)| labels[i] != labels[j]) {
            let (low, high) = (labels[i].min(labels[j]), labels[i].max(labels[j]));
            labels
                .iter_mut()
                .filter(|label| **label == high)
                .for_each(|label| *label = low);
        }
        let members = |label| {
            (0..nodes)
                .filter(|&node| labels[node] == label)
                .collect::<Vec<_>>()
        };
        let wanted = (0..nodes).rev().map(members).max_by_key(Vec::len).unwrap();
        let renumbered = |node: &usize| {
            lists[*node]
                .iter()
                .map(|j| wanted.binary_search(j).unwrap())
        };
        let wanted_lists: Vec<Vec<_>> = wanted
            .iter()
            .map(|node| renumbered(node).collect())
            .collect();
        network.as_graph(|graph| {
            in_memory(Graph::largest_component_workspace(graph.shape(), 1), |ws| {
                let (component, kept) = graph.largest_component(&Context::new(), ws).unwrap();
                assert!(
                    kept.iter()
                        .map(|&node| node as usize)
                        .eq(wanted.iter().copied())
                );
                assert_eq!(lists_of(&component), wanted_lists);
            });
        });
    }
}
