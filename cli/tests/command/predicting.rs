//! `predict`, `graphon` and `motifs`, against the formula of the model file.

use serde_json::json;

use crate::support::*;

#[test]
fn pairs_come_back_in_their_order() {
    let folder = Folder::with_model();
    let p = probabilities(&folder.read_json("model.json"));
    folder.write("pairs.csv", "source,target\n9,150\n2,1\n9,150\n4,4\n");
    let table = folder.run("predict model.json --pairs pairs.csv");
    assert_eq!(
        table,
        folder.run("predict model.json --pair 9 150 --pair 2 1 --pair 9 150 --pair 4 4")
    );
    let found: Vec<f64> = rows(&table)
        .iter()
        .map(|row| row[2].parse().unwrap())
        .collect();
    assert_close(
        &json!(found),
        &json!([p(8, 149), p(1, 0), p(8, 149), 0]),
        1e-12,
        "pairs",
    );
}

#[test]
fn missing_links_are_the_likeliest_that_the_network_lacks() {
    let folder = Folder::with_model();
    let (p, observed) = (
        probabilities(&folder.read_json("model.json")),
        market_edges(&folder.read("graph.mtx")),
    );
    // Another order of the nodes, and one that the model lacks.
    let lines: String = observed
        .iter()
        .rev()
        .map(|(i, j)| format!("{},{}\n", j + 1, i + 1))
        .collect();
    folder.write("again.csv", format!("source,target\nstranger,1\n{lines}"));
    let (table, messages) =
        folder.run_both("predict model.json --missing-links 40 --graph again.csv");
    assert_has(&messages, "left out 1 node");
    assert!(
        numbered_edges(&table)
            .iter()
            .all(|link| !observed.contains(link))
    );

    let pairs = (0..150).flat_map(|j| (0..j).map(move |i| (i, j)));
    let mut best: Vec<f64> = pairs
        .filter(|pair| observed.binary_search(pair).is_err())
        .map(|(i, j)| p(i, j))
        .collect();
    best.sort_by(|a, b| b.total_cmp(a));
    let found: Vec<f64> = rows(&table)
        .iter()
        .map(|row| row[2].parse().unwrap())
        .collect();
    assert_close(&json!(found), &json!(best[..40]), 1e-12, "missing links");
    let all = folder.run("predict model.json --missing-links 99999999999 --graph graph.mtx");
    assert_eq!(rows(&all).len(), best.len());
}

#[test]
fn a_new_node_with_an_old_one_s_links_gets_its_probabilities() {
    let folder = Folder::with_model();
    let (p, observed) = (
        probabilities(&folder.read_json("model.json")),
        market_edges(&folder.read("graph.mtx")),
    );
    let degree = |node| {
        observed
            .iter()
            .filter(|&&(i, j)| i == node || j == node)
            .count()
    };
    let hub = (0..150).max_by_key(|&node| degree(node)).unwrap();
    let ends = observed
        .iter()
        .filter(|&&(i, j)| i == hub || j == hub)
        .map(|(i, j)| i + j - hub + 1);
    let lines: String = ends
        .clone()
        .map(|other| format!("{other},twin\n"))
        .collect();
    folder.write("new.csv", format!("source,target\n{lines}twin,loner\n"));

    let (table, messages) = folder.run_both("predict model.json --new-nodes new.csv");
    assert_has(&messages, "placed 2 new nodes");
    assert_has(&messages, "1 link between two new or two known nodes");
    let table = rows(&table);
    assert_eq!(
        (table.len(), table[0][0], table[150][0]),
        (300, "twin", "loner")
    );
    let gap: f64 = (0..150)
        .map(|j| (table[j][2].parse::<f64>().unwrap() - p(hub, j)).abs())
        .sum();
    assert!(gap / 150.0 < 0.06, "{gap}");

    let missing = folder
        .run("predict model.json --new-nodes new.csv --missing-links 99999 --graph graph.mtx");
    let of_twin = rows(&missing)
        .iter()
        .filter(|row| row.contains(&"twin"))
        .count();
    assert_eq!(of_twin, 150 - ends.count());
}

#[test]
fn the_graphon_s_grid_agrees_with_its_points() {
    let folder = Folder::with_model();
    let (grid, table) = (
        folder.json("graphon model.json --grid 5"),
        folder.run("graphon model.json --grid 5"),
    );
    assert_eq!(grid["positions"], json!([0.0, 0.25, 0.5, 0.75, 1.0]));
    let point = folder.run("graphon model.json --at 0.25 1");
    assert_eq!(
        rows(&point),
        [["0.25", "1", &grid["values"][1][4].to_string()]]
    );
    assert_eq!(rows(&table)[9], rows(&point)[0]);
    assert_eq!(rows(&folder.run("graphon model.json")).len(), 101 * 101);
}

#[test]
fn motifs_stand_beside_the_observed_ones() {
    let folder = Folder::with_model();
    let (motifs, counts) = (
        folder.json("motifs model.json --graph graph.mtx"),
        folder.json("counts graph.mtx"),
    );
    let triangles = typed::<f64>(&counts["cycles"]["3"]) * 6.0 / (150.0 * 149.0 * 148.0);
    assert_close(
        &motifs["observed"]["triangle"],
        &json!(triangles),
        1e-12,
        "observed",
    );
    assert_close(
        &motifs["model"]["triangle"],
        &json!(triangles),
        0.15 * triangles,
        "plug-in",
    );
    folder.write_graph("other.mtx", 3, &[(0, 1)]);
    let (table, messages) = folder.run_both("motifs model.json --graph other.mtx");
    assert_has(&table, "transitivity");
    assert_has(&messages, "not the network that was fitted");
}

#[test]
fn unanswerable_questions_are_refused() {
    let folder = Folder::with_model();
    folder.write("strangers.csv", "source,target\nx,y\n");
    for (arguments, cause) in [
        ("predict model.json", "required"),
        (
            "predict model.json --matrix --components",
            "cannot be used with",
        ),
        ("predict model.json --missing-links 5", "--graph"),
        ("predict model.json --pair 1 151", "no node named \"151\""),
        (
            "predict model.json --pairs strangers.csv",
            "strangers.csv: there is no node named \"x\"",
        ),
        (
            "predict model.json --missing-links 5 --graph strangers.csv",
            "none of the nodes",
        ),
        (
            "predict model.json --new-nodes strangers.csv",
            "none of its nodes",
        ),
        ("predict model.json --new-nodes graph.mtx", "already has"),
        ("predict - --pairs -", "only one file"),
        ("graphon model.json --at 0.5 1.5", "from 0 to 1"),
        ("graphon model.json --at -0.5 0.5", "from 0 to 1"),
        ("graphon model.json --grid 1", "--grid"),
        ("graphon absent.json", "absent.json: cannot be opened"),
    ] {
        folder.refuses(arguments, cause);
    }
}
