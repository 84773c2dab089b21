//! Hubs and leaves keep their degrees where the links are not independent.

use super::*;

const NODES: usize = 400;

/// Groups of a few members who all link to each other. Some nodes are in very many.
fn teams(nodes: Nodes, seed: u64) -> Pairs {
    let (mut uniform, mut linked) = (uniforms(seed), vec![[false; NODES]; NODES]);
    for team in 0..120 {
        let member = |_| (uniform().powi(2) * NODES as f64) as usize;
        let members: Vec<_> = (0..[3, 4, 5, 16][team % 16 / 5]).map(member).collect();
        for &i in &members {
            members.iter().for_each(|&j| linked[i][j] = true);
        }
    }
    nodes.choose(0, |i, j| f64::from(linked[i][j]))
}

#[test]
fn on_each_side_of_every_kind() {
    let sides = sides(NODES, 2);
    for kind in [Kind::Undirected, Kind::Directed, Kind::Bipartite(&sides)] {
        for hidden in [0.0, 0.1] {
            let nodes = Nodes(kind, NODES);
            let (edges, unobserved) = (teams(nodes, 1), nodes.choose(2, |_, _| hidden));
            let [is_edge, is_hidden] = [&edges, &unobserved].map(|(from, to)| {
                let mut table = vec![[false; NODES]; NODES];
                (from.iter().zip(to)).for_each(|(&i, &j)| table[i as usize][j as usize] = true);
                table
            });
            let fitted = nodes.fit(&[Seen {
                edges,
                unobserved,
                absent: vec![],
            }]);
            // The observed and the expected degree of each node, as the first and the second end.
            let mut degrees = [[[0.0; 2]; NODES]; 2];
            let second = usize::from(kind != Kind::Undirected);
            for (i, j) in nodes.pairs().filter(|&(i, j)| !is_hidden[i][j]) {
                for (side, node) in [(0, i), (second, j)] {
                    degrees[side][node][0] += f64::from(is_edge[i][j]);
                    degrees[side][node][1] += fitted.probabilities[i][j];
                }
            }
            for degrees in &mut degrees[..=second] {
                degrees.sort_by(|a, b| b[0].total_cmp(&a[0]));
                let linked = degrees.partition_point(|degree| degree[0] > 0.0);
                let [hubs, leaves] = [0..8, linked * 3 / 4..linked].map(|ranks| {
                    let total = |k: usize| degrees[ranks.clone()].iter().map(|d| d[k]).sum::<f64>();
                    total(1) / total(0)
                });
                assert!(
                    (0.92..1.08).contains(&hubs) && leaves < 1.35,
                    "{kind:?}, {hidden}: {hubs}, {leaves}"
                );
            }
        }
    }
}
