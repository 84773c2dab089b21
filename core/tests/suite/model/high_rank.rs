//! Block models with more than 32 components, whose results have closed forms.

use super::support::*;
use lrgraphon_core::*;

const INSIDE: f64 = 0.5;
const BETWEEN: f64 = 0.02;

/// Equal blocks of consecutive nodes, in Helmert's contrasts.
fn planted(blocks: usize, size: usize) -> Owned {
    let mut values = vec![(INSIDE - BETWEEN) / blocks as f64; blocks];
    values[0] += BETWEEN;
    Owned::new(blocks * size, &values, |node| {
        let contrast = |k: usize| {
            let value = if node / size == k {
                -(k as f64)
            } else {
                f64::from(node / size < k)
            };
            value * (blocks as f64 / (k * k + k) as f64).sqrt()
        };
        [1.0].into_iter().chain((1..blocks).map(contrast)).collect()
    })
}

fn chance(a: usize, b: usize) -> f64 {
    if a == b { INSIDE } else { BETWEEN }
}

#[test]
fn the_rank_ends_at_its_limit() {
    let zeros = [0.0; RANK_LIMIT + 1];
    assert_eq!(Model::new(1, &zeros, &zeros), Err(Error::InvalidModel));
    assert!(Model::new(1, &zeros[1..], &zeros[1..]).is_ok());
    assert!(Graphon::workspace(1, RANK_LIMIT + 1, 1).is_err());
}

#[test]
fn the_graphon_keeps_every_block() {
    let (blocks, size) = (40, 200);
    let mut owned = planted(blocks, size);
    owned.smoothed = true;
    owned.with_graphon(|graphon| {
        let mut row = vec![0.0; blocks];
        for node in 0..owned.nodes() {
            let u = (node + 1) as f64 / (owned.nodes() + 1) as f64;
            graphon.components(u, &mut row).unwrap();
            (row.iter().zip(owned.row(node))).for_each(|(&a, &b)| assert_near(a, b, 1e-9));
        }
    });
}

#[test]
fn a_new_node_lands_at_the_posterior_mean_of_its_blocks() {
    let (blocks, size) = (48, 10);
    let mut owned = planted(blocks, size);
    // Scaled down, a few links are what the model expects, and no correction is due.
    owned.values.iter_mut().for_each(|value| *value *= 0.2);
    let links = vec![3, 7, 100, 479];
    let likelihood = |block: usize| {
        let term = |j: usize| {
            let p = 0.2 * chance(block, j / size);
            if links.contains(&(j as u32)) {
                p
            } else {
                1.0 - p
            }
        };
        (0..owned.nodes()).map(term).product::<f64>()
    };
    let total: f64 = (0..blocks).map(likelihood).sum();
    let placed = owned.place(std::slice::from_ref(&links)).unwrap();
    for (k, found) in placed.into_iter().enumerate() {
        let terms = (0..blocks).map(|block| likelihood(block) * owned.row(block * size)[k]);
        assert_near(found, terms.sum::<f64>() / total, 1e-9);
    }
}

#[test]
fn every_use_works_at_the_highest_rank_on_a_small_stack() {
    let uses = || {
        let (blocks, size) = (RANK_LIMIT, 4);
        let mut owned = planted(blocks, size);
        owned.smoothed = true;
        for (cell, found) in owned.heat_map(blocks).into_iter().enumerate() {
            assert_near(found, chance(cell / blocks, cell % blocks), 1e-12);
        }
        let edges: f64 = pairs(blocks * size)
            .map(|(i, j)| chance(i / size, j / size))
            .sum();
        assert_near(owned.expected_edges(), edges, 1e-6);
        assert_near(
            owned.sample(None, 1).edges.len() as f64,
            edges,
            4.0 * edges.sqrt(),
        );
        let (motifs, first) = (owned.motif_densities(), owned.values[0]);
        let cycle = |length| owned.values.iter().map(|value| value.powi(length)).sum();
        let expected = [
            first,
            first.powi(2),
            first.powi(3),
            cycle(3),
            cycle(4),
            cycle(5),
        ];
        for (found, expected) in densities(motifs).into_iter().zip(expected) {
            assert_near(found / expected, 1.0, 1e-9);
        }
        let is_inside = |link: &Link| link.from as usize / size == link.to as usize / size;
        assert!(owned.missing_links(None, 6 * blocks).iter().all(is_inside));
        let placed = owned.place(&[vec![8, 9, 10, 500]]).unwrap();
        let to = |node| {
            owned
                .model()
                .probability_between(&placed, owned.row(node))
                .unwrap()
        };
        assert!(to(11) > 0.9 * INSIDE && to(12) < 2.0 * BETWEEN);
        owned.smoothed = false;
        let corners = [INSIDE, BETWEEN, BETWEEN, INSIDE];
        owned
            .grid(2)
            .into_iter()
            .zip(corners)
            .for_each(|(a, b)| assert_near(a, b, 1e-12));
        owned.smoothed = true;
        assert!(owned.grid(2)[0] > 5.0 * owned.grid(2)[1]);
    };
    // One rank × rank array would take 512 KB.
    let thread = std::thread::Builder::new().stack_size(96 << 10);
    thread.spawn(uses).unwrap().join().unwrap();
}
