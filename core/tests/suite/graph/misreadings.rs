//! The warnings for tables that were read as the wrong network.

use crate::degenerate::ring;
use crate::support::{Network, moments, uniforms};
use lrgraphon_core::Warning::{self, AllPairsLinked, OnlyPairs, OnlyStars};

fn verdict(network: &Network) -> Option<Warning> {
    let fitted = network.fit(&moments(Some(1)));
    let mut found = [AllPairsLinked, OnlyPairs, OnlyStars].into_iter();
    let first = found.find(|&warning| fitted.warns(warning));
    assert!(!found.any(|warning| fitted.warns(warning)));
    first
}

fn misread_tables() -> Vec<(&'static str, Network, Warning)> {
    let mut random = uniforms(3);
    let rounded = Network::with(60, |_, _| random() > 0.04);
    let relations = Network::with(203, |word, _| word < 3 && random() < 0.7);
    let ids_and_names = Network::new(120, (0..60).map(|row| (row, 60 + row)));
    let ids_and_kinds = Network::new(80, (0..80).map(|row| (row, row * row % 5)));
    let row_ids = Network::new(260, (0..200).map(|row| (60 + row, row * 7 % 60)));
    let two_mode = Network::with(28, |i, j| i < 8 && j >= 8);
    vec![
        ("distances", Network::with(12, |_, _| true), AllPairsLinked),
        ("rounded correlations", rounded, AllPairsLinked),
        ("full two-mode table", two_mode, AllPairsLinked),
        ("ids and names", ids_and_names, OnlyPairs),
        ("ids and numbered kinds", ids_and_kinds, OnlyStars),
        ("row ids", row_ids, OnlyStars),
        ("one relation", Network::with(60, |i, _| i == 0), OnlyStars),
        ("three relations", relations, OnlyStars),
    ]
}

#[test]
fn misread_tables_are_named_despite_isolated_nodes_and_stray_rows() {
    for (name, network, warning) in misread_tables() {
        assert_eq!(verdict(&network), Some(warning), "{name}");
        let past = network.nodes;
        let strays = [(past, past + 1), (past + 2, 5)];
        let untidy = Network::new(20 * past, network.edges.into_iter().chain(strays));
        assert_eq!(verdict(&untidy), Some(warning), "untidy {name}");
    }
}

#[test]
fn the_smallest_tables_are_named() {
    let pairs = Network::new(8, (0..4).map(|row| (row, 4 + row)));
    assert_eq!(verdict(&pairs), Some(OnlyPairs));
    assert_eq!(verdict(&Network::with(5, |i, _| i == 0)), Some(OnlyStars));
    let complete = Network::with(4, |_, _| true);
    assert_eq!(verdict(&complete), Some(AllPairsLinked));
}

#[test]
fn ordinary_networks_pass() {
    let mut networks = vec![
        ring(3),
        ring(4),
        ring(50),
        Network::with(127, |i, j| i == (j - 1) / 2),
        Network::with(40, |i, j| i / 20 == j / 20),
        Network::with(40, |i, j| i == 0 || j == i + 1),
    ];
    for seed in 0..5 {
        for chance in [0.005, 0.02, 0.5, 0.85] {
            networks.push(Network::random(300, seed, |_, _| chance));
        }
        let across = |i, j| if (i < 20) == (j < 20) { 0.0 } else { 0.7 };
        networks.push(Network::random(100, seed, across));
        networks.push(Network::with_hubs(500, 700, seed));
    }
    for (at, network) in networks.iter().enumerate() {
        assert_eq!(verdict(network), None, "network {at}");
    }
}
