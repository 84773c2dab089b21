//! Communities against planted ones, and their tables against plain counting.

use crate::degenerate::degenerate;
use crate::support::{self, assert_close, contexts, in_memory, uniforms};
use lrgraphon_core::*;

#[derive(Debug, PartialEq)]
struct Found {
    labels: Vec<u32>,
    probabilities: Vec<f64>,
    sizes: Vec<u32>,
    sides: Vec<u8>,
    table: Vec<f64>,
}

/// Fits the network, finds its communities, and checks that their parts agree with each other.
fn find(network: &Network, count: Option<usize>, ctx: &Context) -> Result<Found, Error> {
    let (options, nodes) = (Options::default(), network.nodes());
    let size = fit_network_workspace(network.shape(), &options, ctx.threads());
    in_memory(size, |ws| {
        let model = fit_network(network, &options, ctx, ws)?.model;
        let size = Communities::workspace(nodes, model.rank(), count, ctx.threads())?;
        in_memory(Ok(size), |ws| {
            let found = Communities::new(network, &model, count, 0, ctx, ws)?;
            check(&found, network);
            model.with_order(found.order).unwrap();
            Ok(Found {
                labels: found.labels.to_vec(),
                probabilities: found.probabilities.to_vec(),
                sizes: found.sizes.to_vec(),
                sides: found.sides.to_vec(),
                table: found.link_probabilities.to_vec(),
            })
        })
    })
}

fn check(found: &Communities, network: &Network) {
    let (count, nodes, label) = (found.count(), network.nodes(), |i: usize| {
        found.labels[i] as usize
    });
    for (k, &size) in found.sizes.iter().enumerate() {
        assert!(size > 0 && size as usize == (0..nodes).filter(|&i| label(i) == k).count());
    }
    assert!((0..count).is_sorted_by_key(|k| (found.sides[k], u32::MAX - found.sizes[k])));
    assert!(found.order.is_sorted_by_key(|&node| label(node as usize)));
    for row in found.probabilities.chunks(count.max(1)) {
        assert_close(&[row.iter().sum()], &[1.0], 1e-12);
    }
    let (mut links, mut pairs) = (vec![0.0; count * count], vec![0.0f64; count * count]);
    for (i, j) in (0..nodes).flat_map(|i| (0..nodes).map(move |j| (i, j))) {
        links[label(i) * count + label(j)] += f64::from(network.has_edge(i, j));
        pairs[label(i) * count + label(j)] += f64::from(network.is_observed(i, j));
    }
    let shares: Vec<_> = links
        .iter()
        .zip(pairs)
        .map(|(links, pairs)| links / pairs.max(1.0))
        .collect();
    assert_close(found.link_probabilities, &shares, 1e-12);
}

fn in_graph(network: &support::Network, count: Option<usize>) -> Result<Found, Error> {
    network.as_graph(|graph| find(&(*graph).into(), count, &Context::new()))
}

/// The share of nodes that are not in the commonest planted group of their community.
fn misplaced(labels: &[u32], planted: impl Fn(usize) -> usize) -> f64 {
    let mut counts = [[0; 16]; 16];
    (labels.iter().enumerate())
        .for_each(|(node, &label)| counts[label as usize][planted(node)] += 1);
    let right: u32 = counts.iter().map(|row| row.iter().max().unwrap()).sum();
    1.0 - f64::from(right) / labels.len() as f64
}

fn planted(nodes: usize, groups: usize, [within, between]: [f64; 2]) -> support::Network {
    support::Network::random(nodes, 1, |i, j| {
        if i % groups == j % groups {
            within
        } else {
            between
        }
    })
}

#[test]
fn planted_groups_are_found_whether_close_or_opposed() {
    for (groups, rates) in [
        (2, [0.1, 0.02]),
        (2, [0.02, 0.1]),
        (3, [0.02, 0.15]),
        (12, [0.4, 0.01]),
    ] {
        let found = in_graph(&planted(600, groups, rates), None).unwrap();
        assert_eq!(found.sizes.len(), groups);
        assert!(misplaced(&found.labels, |node| node % groups) < 0.01);
    }
}

#[test]
fn faint_groups_within_clear_ones_are_found() {
    let rate = |i: usize, j: usize| match (i % 2 == j % 2, i % 6 == j % 6) {
        (_, true) => 0.14,
        (true, _) => 0.05,
        _ => 0.002,
    };
    let network = support::Network::random(900, 1, rate);
    for count in [None, Some(6)] {
        let found = in_graph(&network, count).unwrap();
        assert_eq!(found.sizes.len(), 6);
        assert!(misplaced(&found.labels, |node| node % 6) < 0.06);
    }
}

#[test]
fn uneven_degrees_make_no_group_and_hide_none() {
    let pull = |node: usize| 3.0 / (1.0 + node as f64 / 20.0).sqrt();
    for (between, groups) in [(1.0, 1), (0.1, 2)] {
        let rate = |i: usize, j: usize| if i % 2 == j % 2 { 0.08 } else { 0.08 * between };
        let network = support::Network::random(600, 2, |i, j| pull(i) * pull(j) * rate(i, j));
        let found = in_graph(&network, None).unwrap();
        assert_eq!(found.sizes.len(), groups);
        assert!(misplaced(&found.labels, |node| node % groups) < 0.02);
    }
}

#[test]
fn probabilities_say_how_often_a_label_is_right() {
    let found = in_graph(&planted(2000, 2, [0.008, 0.002]), None).unwrap();
    let wrong = misplaced(&found.labels, |node| node % 2);
    let doubt = found
        .probabilities
        .chunks(2)
        .map(|row| row[0].min(row[1]))
        .sum::<f64>()
        / 2000.0;
    assert!(
        wrong > 0.02 && (doubt / wrong - 1.0).abs() < 0.3,
        "{doubt} against {wrong}"
    );
}

#[test]
fn a_given_count_is_kept() {
    let network = planted(300, 4, [0.4, 0.03]);
    for count in [1, 2, 4, 9] {
        let found = in_graph(&network, Some(count)).unwrap();
        assert_eq!(found.sizes.len(), count);
        let whole_groups = count.min(4) as f64 / 4.0;
        assert!(misplaced(&found.labels, |node| node % 4) < 1.01 - whole_groups);
    }
    for count in [0, 257] {
        assert!(matches!(
            in_graph(&network, Some(count)),
            Err(Error::InvalidArgument(_))
        ));
    }
    assert!(in_graph(&support::Network::new(9, [(0, 1)]), Some(3)).is_err());
}

#[test]
fn degenerate_networks_have_consistent_communities() {
    for (name, network) in degenerate()
        .into_iter()
        .filter(|(_, network)| network.nodes <= 600)
    {
        in_graph(&network, None).expect(name);
        if let Ok(found) = in_graph(&network, Some(2)) {
            assert_eq!(found.sizes.len(), 2, "{name}");
        }
    }
}

#[test]
fn neither_threads_nor_kernels_change_a_bit() {
    planted(300, 5, [0.15, 0.02]).as_graph(|graph| {
        let all: Vec<_> = contexts()
            .iter()
            .map(|ctx| find(&(*graph).into(), None, ctx).unwrap())
            .collect();
        assert!(all.iter().all(|found| *found == all[0]));
    });
}

fn two_sided(
    kind: Kind<'static>,
    [rows, columns]: [usize; 2],
    chance: impl Fn(usize, usize) -> f64,
) -> Found {
    let mut uniform = uniforms(3);
    let cell = |at: usize| u8::from(uniform() < chance(at / columns, at % columns));
    let cells: Vec<u8> = (0..rows * columns).map(cell).collect();
    let layout = Layout::Dense {
        cells: Cells::U8(&cells),
        origin: 0,
        row_stride: columns as isize,
        column_stride: 1,
    };
    let source = Source::new(match kind {
        Kind::Directed => View::new(rows, layout),
        _ => View::rectangular(rows, columns, layout),
    });
    in_memory(Observation::workspace(kind, &source, 1), |ws| {
        let observation = Observation::new(kind, &source, &Context::new(), ws).unwrap();
        find(&observation.into(), None, &Context::new()).unwrap()
    })
}

#[test]
fn groups_that_only_directions_show_are_found() {
    let next = |i: usize, j: usize| {
        if (i + 1) % 3 == j % 3 {
            0.15
        } else if i % 3 == j % 3 {
            0.085
        } else {
            0.02
        }
    };
    let found = two_sided(Kind::Directed, [300, 300], next);
    assert_eq!(found.sizes, [100; 3]);
    assert!(misplaced(&found.labels, |node| node % 3) < 0.01);
}

#[test]
fn each_side_has_its_own_communities() {
    let sides: Vec<u8> = (0..500).map(|node| u8::from(node >= 200)).collect();
    let table = [[0.4, 0.05, 0.2], [0.05, 0.4, 0.2]];
    let found = two_sided(Kind::Bipartite(sides.leak()), [200, 300], |i, j| {
        table[i % 2][j % 3]
    });
    assert_eq!(found.sides, [0, 0, 1, 1, 1]);
    let group = |node: usize| {
        if node < 200 {
            node % 2
        } else {
            2 + (node - 200) % 3
        }
    };
    assert!(misplaced(&found.labels, group) < 0.02);
}
