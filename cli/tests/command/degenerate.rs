//! Graphs with too little, or too regular, structure for either method's assumptions.

use serde_json::Value;

use crate::support::*;

type Edges = Vec<(usize, usize)>;

fn where_linked(nodes: usize, linked: impl Fn(usize, usize) -> bool) -> (usize, Edges) {
    let pairs = (0..nodes).flat_map(|j| (0..j).map(move |i| (i, j)));
    (nodes, pairs.filter(|&(i, j)| linked(i, j)).collect())
}

fn small_graphs() -> Vec<(&'static str, (usize, Edges))> {
    vec![
        ("one node", (1, vec![])),
        ("no edges", (10, vec![])),
        ("one edge", (2, vec![(0, 1)])),
        ("two separate edges", (4, vec![(0, 1), (2, 3)])),
        ("path of three", (3, vec![(0, 1), (1, 2)])),
        ("star", where_linked(50, |i, _| i == 0)),
        ("ring", where_linked(60, |i, j| j - i == 1 || j - i == 59)),
        ("tree", where_linked(63, |i, j| i == (j - 1) / 2)),
        ("complete", where_linked(30, |_, _| true)),
        (
            "complete bipartite",
            where_linked(32, |i, j| i < 12 && j >= 12),
        ),
        ("twin cliques", where_linked(40, |i, j| i / 20 == j / 20)),
        ("mostly isolated", where_linked(500, |_, j| j < 8)),
    ]
}

/// Fits g.mtx on one thread and on three, which must agree. Reading the model back shows it finite.
fn repeatable_fit(folder: &Folder, flags: &str) -> Value {
    folder.run(&format!("fit g.mtx {flags} --threads 1 -o m.json"));
    let again = folder.run(&format!("fit g.mtx {flags} --threads 3 --json"));
    assert!(
        again == folder.read("m.json"),
        "{flags}: the threads changed the model"
    );
    serde_json::from_str(&again).unwrap()
}

#[test]
fn both_methods_expect_about_the_observed_edges() {
    let folder = Folder::new();
    for (name, (nodes, edges)) in small_graphs() {
        folder.write_graph("g.mtx", nodes, &edges);
        for flags in [
            "--method refined",
            "--method moments",
            "--rank 8",
            "--method moments --rank 8",
        ] {
            let model = repeatable_fit(&folder, flags);
            let p = probabilities(&model);
            let expected: f64 = (0..nodes)
                .flat_map(|j| (0..j).map(move |i| (i, j)))
                .map(|(i, j)| p(i, j))
                .sum();
            let observed = edges.len() as f64;
            assert!(
                (expected - observed).abs() <= 0.3 * observed,
                "{name}, {flags}: {expected} edges for {observed}"
            );
            assert_eq!(model["rank"] == 0, edges.is_empty(), "{name}, {flags}");
        }
    }
}

#[test]
fn every_command_takes_their_models() {
    let folder = Folder::new();
    for (name, (nodes, edges)) in small_graphs() {
        folder.write_graph("g.mtx", nodes, &edges);
        folder.run("fit g.mtx -o m.json --plot p.svg");
        let picture = folder.read("p.svg");
        assert!(
            !picture.contains("NaN,") && !picture.contains("\"NaN") && !picture.contains("inf,"),
            "{name}"
        );
        let missing = folder.run("predict m.json --missing-links 3 --graph g.mtx");
        assert_eq!(
            rows(&missing).len(),
            3.min(nodes * (nodes - 1) / 2 - edges.len()),
            "{name}"
        );
        assert_eq!(
            rows(&folder.run("predict m.json --matrix")).len(),
            nodes,
            "{name}"
        );
        let grid: Vec<Vec<f64>> = typed(&folder.json("graphon m.json --grid 5")["values"]);
        assert!(
            grid.concat()
                .iter()
                .all(|value| (0.0..=1.0).contains(value)),
            "{name}"
        );
        let motifs = folder.json("motifs m.json --graph g.mtx");
        assert!(
            motifs["model"]["edge"].is_f64() && motifs["observed"]["edge"].is_f64(),
            "{name}"
        );
        assert_has(
            &folder.run("sample m.json --nodes 20 --format mtx"),
            "\n20 20 ",
        );
    }
}

#[test]
fn a_rank_too_high_is_lowered_with_a_warning() {
    let folder = Folder::new();
    folder.write_graph("g.mtx", 3, &[(0, 1), (1, 2)]);
    for method in ["refined", "moments"] {
        let (summary, messages) =
            folder.run_both(&format!("fit g.mtx --method {method} --rank 6 -o m.json"));
        assert_has(&summary, "lowered from 6");
        assert_has(&messages, "lowered");
        assert_has(
            &folder.read_json("m.json")["warnings"].to_string(),
            "lowered",
        );
    }
}

#[test]
fn nodes_past_sixteen_bits_are_fitted() {
    let folder = Folder::new();
    folder.run("sample --paper-graphon 6 --nodes 70000 --sparsity 0.0007 -o g.mtx");
    for flags in ["--method refined", "--method moments"] {
        let model = repeatable_fit(&folder, flags);
        assert_eq!(model["node_names"][69_999], "70000");
        let drawn = rows(&folder.run("sample m.json")).len() as f64;
        assert!(
            (drawn / typed::<f64>(&model["edges"]) - 1.0).abs() < 0.1,
            "{flags}: {drawn}"
        );
    }
}

#[test]
fn a_misread_table_is_named_with_the_flag_that_mends_it() {
    let folder = Folder::new();
    for ((nodes, edges), cause, flag) in [
        (where_linked(9, |_, _| true), "every pair", "--min-weight"),
        (
            where_linked(12, |i, j| j == i + 6),
            "table of nodes",
            "--columns",
        ),
        (
            where_linked(9, |i, _| i == 0),
            "relation words",
            "--columns",
        ),
    ] {
        folder.write_graph("g.mtx", nodes, &edges);
        let (_, messages) = folder.run_both("fit g.mtx");
        assert_has(&messages, cause);
        assert_has(&messages, flag);
    }
}
