//! Directed, bipartite, partly observed and repeated networks, through every command.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use crate::support::*;

const HEADER: &str = "source,target\n";

/// An edge list of the pairs of 1 to `rows` and 1 to `columns` that are `linked`.
fn list([rows, columns]: [usize; 2], linked: impl Fn(usize, usize) -> bool) -> String {
    let pairs = (1..=rows).flat_map(|i| (1..=columns).map(move |j| (i, j)));
    let lines = pairs
        .filter(|&(i, j)| linked(i, j))
        .map(|(i, j)| format!("{i},{j}\n"));
    HEADER.to_owned() + &lines.collect::<String>()
}

/// Three groups, each of which sends to the next. One arc, from 1 to 2, is left out.
fn cycle() -> String {
    list([45; 2], |i, j| (i + 1) % 3 == j % 3 && (i, j) != (1, 2))
}

/// Odd rows with odd columns and even with even, but for row 1 with column 3.
fn checkers() -> String {
    list([20, 30], |i, j| i % 2 == j % 2 && (i, j) != (1, 3))
}

/// Two cliques, of the odd and of the even nodes.
fn cliques(nodes: usize, kept: impl Fn(usize, usize) -> bool) -> String {
    list([nodes; 2], |i, j| i < j && i % 2 == j % 2 && kept(i, j))
}

fn fitted(edges: &str, flags: &str) -> (Folder, Value) {
    let folder = Folder::new();
    folder.write("g.csv", edges);
    let model = folder.json(&format!("fit g.csv -o m.json {flags}"));
    (folder, model)
}

fn predicted(folder: &Folder, flags: &str) -> BTreeMap<String, f64> {
    let table = folder.run(&format!("predict m.json {flags}"));
    let entry = |row: &Vec<&str>| (row[..2].join(" ").replace('"', ""), row[2].parse().unwrap());
    rows(&table).iter().map(entry).collect()
}

#[track_caller]
fn assert_sure(probabilities: &BTreeMap<String, f64>, likely: &[&str], unlikely: &[&str]) {
    assert!(
        likely.iter().all(|&pair| probabilities[pair] > 0.8),
        "{probabilities:?}"
    );
    assert!(
        unlikely.iter().all(|&pair| probabilities[pair] < 0.1),
        "{probabilities:?}"
    );
}

#[test]
fn a_directed_model_keeps_directions_in_every_command() {
    let (folder, model) = fitted(&cycle(), "--directed --plot fit.svg");
    assert_eq!(
        (&model["kind"], &model["format_version"]),
        (&json!("directed"), &json!(2))
    );
    assert_has(&folder.read("fit.svg"), "receivers");
    assert_sure(
        &predicted(&folder, "--pair 4 5 --pair 5 4"),
        &["4 5"],
        &["5 4"],
    );
    assert_sure(
        &predicted(&folder, "--missing-links 1 --graph g.csv"),
        &["1 2"],
        &[],
    );

    let (sent, received) = (
        list([1, 45], |_, j| j % 3 == 2),
        list([45, 1], |i, _| i % 3 == 0),
    );
    let received = received.replace(HEADER, "").replace(",1\n", ",new\n");
    folder.write("new.csv", sent.replace("\n1,", "\nnew,") + &received);
    let placed = predicted(&folder, "--new-nodes new.csv");
    assert_sure(&placed, &["new 2", "3 new"], &["2 new", "new 3"]);
    assert_has(&folder.run("predict m.json --components"), ",receiving_1");

    let motifs = folder.json("motifs m.json --graph g.csv");
    assert_eq!(motifs["observed"]["reciprocity"], 0.0);
    assert_close(&motifs["model"], &motifs["observed"], 0.05, "motifs");
    folder.run("sample m.json -o s.mtx");
    let again = folder.json("motifs m.json --graph s.mtx");
    assert_close(
        &again["observed"],
        &motifs["observed"],
        0.05,
        "a sample's motifs",
    );
    folder.refuses("counts g.csv --directed", "directed");
    folder.refuses("fit g.csv --directed --method moments", "directed");
    folder.refuses(
        "fit g.csv --directed --bipartite",
        "both bipartite and directed",
    );
}

#[test]
fn lost_directions_are_named_only_where_there_were_some() {
    let (folder, model) = fitted(&cycle(), "--seed 0");
    assert_eq!(model["kind"], "undirected");
    assert!(!folder.run_both("fit g.csv").1.contains("--directed"));
    folder.write(
        "returned.csv",
        cycle() + &list([45; 2], |i, j| i == 2 && j % 3 == 1).replace(HEADER, ""),
    );
    assert_has(&folder.run_both("fit returned.csv").1, "--directed");
    folder.write_graph("matrix.mtx", 45, &numbered_edges(&cycle()));
    assert_has(&folder.run_both("fit matrix.mtx").1, "--directed");
    folder.refuses(
        "motifs m.json --graph g.csv --directed",
        "the model is not directed",
    );
}

#[test]
fn a_bipartite_model_never_links_within_a_side() {
    let (folder, model) = fitted(&checkers(), "--bipartite --plot fit.svg");
    assert_eq!(
        (&model["kind"], &model["format_version"]),
        (&json!("bipartite"), &json!(1))
    );
    assert_has(&folder.read("fit.svg"), "second side");
    assert_has(&folder.run("fit g.csv --bipartite"), "left out");
    // The formula of version 1, which knows no sides, gives the same probabilities.
    let (p, nodes) = (probabilities(&model), 0..50);
    let formula = nodes
        .clone()
        .map(|i| nodes.clone().map(|j| p(i, j)).collect::<Vec<_>>());
    let matrix = &folder.json("predict m.json --matrix")["probabilities"];
    assert_close(
        matrix,
        &json!(formula.collect::<Vec<_>>()),
        1e-12,
        "the matrix",
    );

    folder.write("pairs.csv", "5,5\n5,6\nL:5,L:7\n");
    let pairs = predicted(&folder, "--pairs pairs.csv");
    assert_sure(&pairs, &["L:5 R:5"], &["L:5 R:6"]);
    assert_eq!(pairs["L:5 L:7"], 0.0);
    assert_sure(
        &predicted(&folder, "--missing-links 1 --graph g.csv"),
        &["L:1 R:3"],
        &[],
    );

    let row = list([1, 30], |_, j| j % 2 == 0).replace("\n1,", "\n99,");
    let column = list([20, 1], |i, _| i % 2 == 1).replace(",1\n", ",99\n");
    folder.write("new.csv", row + &column.replace(HEADER, ""));
    let placed = predicted(&folder, "--new-nodes new.csv");
    assert_eq!(placed.len(), 30 + 20);
    assert_sure(
        &placed,
        &["L:99 R:2", "R:99 L:1"],
        &["L:99 R:1", "R:99 L:2"],
    );
    folder.write("within.csv", format!("{HEADER}L:99,L:1\n"));
    folder.refuses("predict m.json --new-nodes within.csv", "same side");
    folder.refuses(
        "predict m.json --missing-links 1 --graph pairs.csv",
        "same side",
    );

    let motifs = folder.json("motifs m.json --graph g.csv");
    assert_close(
        &motifs["observed"]["edge"],
        &json!(299.0 / 600.0),
        1e-12,
        "density",
    );
    assert_close(&motifs["model"], &motifs["observed"], 0.05, "motifs");
    assert_eq!(motifs["model"]["triangle"], 0.0);
    let sample = folder.run("sample m.json");
    assert!(
        rows(&sample)
            .iter()
            .all(|row| row[0].contains("L:") && row[1].contains("R:"))
    );
    folder.run("sample m.json -o s.mtx");
    assert_eq!(folder.json("fit s.mtx")["sides"], model["sides"]);
    folder.run("sample m.json --nodes 100 --positions u.csv");
    assert_eq!(
        rows(&folder.read("u.csv"))
            .iter()
            .filter(|row| row[2] == "0")
            .count(),
        40
    );
}

#[test]
fn moments_and_counts_take_two_sides_as_one_set() {
    let (folder, model) = fitted(&checkers(), "--bipartite --method moments");
    assert_eq!(model["kind"], "undirected");
    assert_has(&model["warnings"].to_string(), "two sides");
    assert_eq!(folder.json("counts g.csv --bipartite")["cycles"]["3"], 0);
    assert_eq!(
        predicted(&folder, "--missing-links 2 --graph g.csv --bipartite").len(),
        2
    );
}

#[test]
fn a_node_table_tells_the_sides_of_its_nodes() {
    let folder = Folder::new();
    folder.write("g.csv", "from,to\nAnn,lunch\nBo,lunch\nBo,dance\n");
    let table = "id,town,role\nAnn,a,person\nBo,b,person\nCy,a,person\nlunch,a,event\ndance,a,event\nfair,b,event\n";
    folder.write("n.csv", table);
    let model = folder.json("fit g.csv --bipartite --node-table n.csv");
    assert_eq!(model["node_names"][4], "Cy");
    assert_eq!(model["sides"], json!([0, 0, 1, 1, 0, 1]));
}

#[test]
fn unobserved_pairs_are_neither_edges_nor_non_edges() {
    let is_seen = |i: usize, j: usize| !(i * i + 3 * j + i * j / 7).is_multiple_of(3);
    let folder = Folder::new();
    folder.write("g.csv", cliques(60, is_seen));
    folder.write("whole.csv", cliques(60, |_, _| true));
    let unseen = list([60; 2], |i, j| i < j && !is_seen(i, j));
    folder.write("u.csv", &unseen);
    let model = folder.json("fit g.csv --unobserved u.csv -o m.json --plot fit.svg");
    assert_eq!(model["unobserved"], rows(&unseen).len());
    assert_has(&folder.read("fit.svg"), "unobserved");
    let p = probabilities(&model);
    assert!(
        numbered_edges(&unseen)
            .iter()
            .all(|&(i, j)| (p(i, j) > 0.85) == (i % 2 == j % 2))
    );

    let cell = |i: usize, j: usize| match is_seen(i.min(j), i.max(j)) {
        true => ["1", "0"][(i + j) % 2],
        false => "NA",
    };
    let row = |i| (1..=60).map(|j| cell(i, j)).collect::<Vec<_>>().join(",") + "\n";
    folder.write("matrix.csv", (1..=60).map(row).collect::<String>());
    for other in ["matrix.csv --na unobserved", "whole.csv --unobserved u.csv"] {
        let same = folder.json(&format!("fit {other}"));
        assert_eq!(same["components"], model["components"], "{other}");
    }
    folder.refuses("fit matrix.csv", "--na unobserved");
    folder.refuses("fit g.csv --unobserved u.csv -o u.csv", "is an input");
    folder.refuses(
        "fit g.csv --unobserved u.csv --method moments",
        "unobserved",
    );
    folder.refuses(
        "motifs m.json --graph g.csv --unobserved u.csv",
        "unobserved",
    );

    let silent = list([1, 60], |_, _| true).replace("\n1,", "\nsilent,");
    folder.write("u.csv", silent.replace(HEADER, ""));
    let (_, said) = folder.run_both("fit whole.csv --unobserved u.csv -o m.json");
    assert_has(&said, "1 node that the network lacks added");
    assert_eq!(folder.read_json("m.json")["unobserved"], 60);
    let unknown = predicted(&folder, "--pair silent 1")["silent 1"];
    assert!((0.3..0.7).contains(&unknown), "{unknown}");
}

#[test]
fn several_files_are_matched_by_name() {
    let folder = Folder::new();
    let named = |edges: String| {
        edges
            .replace('\n', "\nn")
            .replace(',', ",n")
            .replacen("ntarget", "target", 1)
    };
    let write = |name: &str, edges: String| folder.write(name, named(edges).trim_end_matches('n'));
    write("a.csv", cliques(40, |i, _| i > 10));
    write("b.csv", cliques(30, |_, _| true));
    let model = folder.json("fit a.csv b.csv -o m.json");
    assert_eq!(
        (&model["nodes"], &model["networks"]),
        (&json!(40), &json!(2))
    );
    assert_eq!(model["unobserved"], 2 * (40 * 39 - 30 * 29) / 2);
    // Nodes 1 and 39 are never in one file.
    let pairs = predicted(&folder, "--pair n1 n39 --pair n1 n40 --pair n1 n3");
    assert_sure(&pairs, &["n1 n39", "n1 n3"], &["n1 n40"]);
    let missing = predicted(&folder, "--missing-links 50 --graph a.csv --graph b.csv");
    assert!(missing.values().all(|&probability| probability > 0.8));

    folder.write(
        "n.csv",
        (1..=40).fold("id\n".to_owned(), |all, node| all + &format!("n{node}\n")),
    );
    assert_eq!(
        folder.json("fit a.csv b.csv --node-table n.csv")["unobserved"],
        0
    );
    write("c.csv", list([30; 2], |i, j| i < j && j < 16 || j == i + 1));
    assert_has(&folder.run_both("fit b.csv c.csv").1, "networks differ");
}

#[test]
fn the_sides_of_several_files_are_matched_with_or_without_prefixes() {
    let folder = Folder::new();
    folder.write("a.csv", "from,to\n1,3\n2,4\n");
    folder.write("b.csv", "from,to\n1,1\n2,3\n");
    let names =
        |files: &str| folder.json(&format!("fit {files} --bipartite"))["node_names"].clone();
    assert_eq!(names("a.csv a.csv"), json!(["1", "2", "3", "4"]));
    assert_eq!(
        names("a.csv b.csv"),
        json!(["L:1", "L:2", "R:3", "R:4", "R:1"])
    );
    folder.write("wide.csv", ",x,y,z\na,1,1,0\nb,0,0,1\n");
    folder.refuses(
        "fit a.csv wide.csv",
        "wide.csv has two sides, but a.csv has not",
    );
}

#[test]
fn the_largest_component_keeps_the_kind() {
    let folder = Folder::new();
    folder.write("g.csv", "from,to\nx,y\na,b\nc,b\nc,d\n");
    folder.write("u.csv", "from,to\na,d\na,y\n");
    for (flag, edges) in [("--directed", "a b c d"), ("--bipartite", "a c b d")] {
        let model = folder.json(&format!(
            "fit g.csv --largest-component --unobserved u.csv {flag}"
        ));
        assert_eq!(typed::<Vec<String>>(&model["node_names"]).join(" "), edges);
        assert_eq!(
            (&model["edges"], &model["unobserved"]),
            (&json!(3), &json!(1))
        );
    }
}

#[test]
fn degenerate_networks_get_a_finite_fit_or_a_clear_error() {
    let folder = Folder::new();
    let market =
        |sizes: &str| format!("%%MatrixMarket matrix coordinate pattern general\n{sizes}\n");
    for (text, flags) in [
        (market("1 5 3\n1 1\n1 2\n1 4"), ""),
        (market("5 1 1\n2 1"), ""),
        (market("3 4 0"), ""),
        (market("1 1 1\n1 1"), " --bipartite"),
        (market("1 1 0"), " --directed"),
        (market("4 4 0"), " --directed"),
        (market("2 2 1\n1 2"), " --directed"),
        (market("3 3 0"), " g"),
        (list([6; 2], |_, _| true), " --directed"),
        (list([6; 2], |_, _| true), " --bipartite"),
        (
            ",a,b,c\na,0,1,NA\nb,1,0,NA\nc,NA,NA,0\n".into(),
            " --na unobserved",
        ),
    ] {
        folder.write("g", &text);
        folder.run(&format!("fit g -o m.json --plot fit.svg{flags}"));
        for command in [
            "predict m.json --matrix",
            "motifs m.json",
            "graphon m.json --grid 3",
        ] {
            assert!(
                !folder.json(command).to_string().contains("null"),
                "{command}: {text}"
            );
        }
        folder.run("predict m.json --missing-links 3 --graph g --na zero");
        folder.run("sample m.json --nodes 5 --format mtx");
    }
    folder.write("g", ",a,b,c\na,0,NA,NA\nb,NA,0,NA\nc,NA,NA,0\n");
    folder.refuses("fit g --na unobserved", "every pair is unobserved");
    folder.write("a", "from,to\na,b\nb,c\n");
    folder.write("x", "from,to\nx,y\ny,z\n");
    folder.refuses("fit a x", "no node in common");
    folder.refuses("links a x --top 1", "no node in common");
    folder.refuses("fit a --unobserved x", "none of its nodes");
    folder.write("none", HEADER);
    assert_eq!(folder.json("fit a --unobserved none")["unobserved"], 0);
}

#[test]
fn the_frozen_files_give_their_formulas() {
    let folder = Folder::new();
    let open = |name: &str| {
        std::fs::copy(
            shared_tests().join("compat").join(name),
            folder.path("m.json"),
        )
        .unwrap();
        for command in [
            "motifs m.json",
            "graphon m.json --plot f.svg",
            "sample m.json",
        ] {
            folder.run(command);
        }
        folder.read_json("m.json")
    };
    let bipartite = open("model-v1-bipartite.json");
    let pairs = predicted(&folder, "--pair Ann lunch --pair dance Bo --pair Ann Bo");
    assert_eq!(Vec::from_iter(pairs.into_values()), [0.0, 0.75, 0.375]);
    let directed = open("model-v2-directed.json");
    let pairs = predicted(
        &folder,
        "--pair grass hare --pair hare grass --pair hare fox",
    );
    assert_eq!(Vec::from_iter(pairs.into_values()), [0.75, 0.875, 0.0]);

    let mut causes = BTreeSet::new();
    for (model, field, value) in [
        (&bipartite, "kind", json!("undirected")),
        (&bipartite, "sides", json!([0, 1, 0, 1])),
        (&bipartite, "sides", json!([0, 1, 0, 1, 2])),
        (&bipartite, "order", json!([1, 0, 2, 3, 4])),
        (&bipartite, "receiving", bipartite["components"].clone()),
        (&directed, "kind", json!("signed")),
        (&directed, "receiving", json!([[1], [1], [1], [1]])),
        (&directed, "receiving_order", json!([0, 0, 1, 2])),
    ] {
        let mut damaged = model.clone();
        damaged[field] = value;
        let error = read_model(damaged.to_string().as_bytes()).unwrap_err();
        assert_has(&format!("{error:#}"), field);
        assert!(causes.insert(format!("{error:#}")));
    }
}
