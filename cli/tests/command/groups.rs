//! `communities` and `intervals`.

use crate::support::{Folder, assert_has, rows, typed};

/// Holds `teams.csv`: two cliques, a0 to a19 and b0 to b11, with one edge between them.
fn teams() -> Folder {
    let (folder, mut edges) = (Folder::new(), "source,target\na0,b0\n".to_string());
    for (team, size) in [("a", 20), ("b", 12)] {
        let pairs = (0..size).flat_map(|i| (0..i).map(move |j| (i, j)));
        edges.extend(pairs.map(|(i, j)| format!("{team}{i},{team}{j}\n")));
    }
    folder.write("teams.csv", edges);
    folder
}

#[test]
fn communities_come_by_name_in_both_forms() {
    let folder = teams();
    let (csv, summary) = folder.run_both("communities teams.csv");
    assert_has(&summary, "2 communities");
    let found = folder.json("communities teams.csv");
    assert_eq!(typed::<[u32; 2]>(&found["sizes"]), [20, 12]);
    let table: [[f64; 2]; 2] = typed(&found["link_probabilities"]);
    assert_eq!(table, [[1.0, 1.0 / 240.0], [1.0 / 240.0, 1.0]]);
    assert_eq!(rows(&csv).len(), 32);
    for (node, row) in rows(&csv).iter().enumerate() {
        let team = usize::from(row[0].starts_with('b'));
        assert!(found["node_names"][node] == row[0] && found["community"][node] == team);
        assert_eq!(row[1], team.to_string());
        assert!(row[2].parse::<f64>().unwrap() > 0.99);
    }
    assert_eq!(folder.json("communities teams.csv --count 3")["count"], 3);
    folder.refuses(
        "communities teams.csv --count 33",
        "more communities than nodes",
    );
    folder.refuses("communities absent.csv --count 300", "from 1 to 256");
}

#[test]
fn a_bipartite_network_has_communities_on_each_side() {
    let (folder, pairs) = (
        Folder::new(),
        (0..30).flat_map(|i| (0..40).map(move |j| (i, j))),
    );
    let edges = pairs
        .filter(|(i, j)| i % 2 == j % 2)
        .map(|(i, j)| format!("p{i},e{j}\n"));
    folder.write(
        "events.csv",
        "source,target\n".to_string() + &edges.collect::<String>(),
    );
    let found = folder.json("communities events.csv --bipartite --plot sides.png");
    assert_eq!(typed::<[u32; 4]>(&found["sizes"]), [15, 15, 20, 20]);
    assert_eq!(typed::<[u8; 4]>(&found["sides"]), [0, 0, 1, 1]);
    folder.run("communities events.csv --directed --plot arcs.png");
    folder.refuses("intervals events.csv --bipartite", "undirected");
}

#[test]
fn the_picture_has_borders_and_the_colours_of_a_column() {
    let folder = teams();
    let people = (0..20)
        .map(|i| format!("{i}.5,a{i},north\n"))
        .chain((0..11).map(|i| format!("NA,b{i},south\n")));
    folder.write(
        "people.csv",
        "age,id,office\n".to_string() + &people.collect::<String>(),
    );
    let draw = "communities teams.csv --node-table people.csv --plot map.svg --colour";
    for (column, words) in [
        ("office", [">north<", ">south<"]),
        ("1", [">0.5000<", ">19.50<"]),
    ] {
        folder.run(&format!("{draw} {column}"));
        let picture = folder.read("map.svg");
        words
            .into_iter()
            .chain([">not given<"])
            .for_each(|word| assert_has(&picture, word));
        assert_eq!(picture.matches("stroke=\"#d9701a\"").count(), 4);
    }
    folder.refuses(&format!("{draw} height"), "\"office\"");
    folder.refuses(
        "communities teams.csv --plot map.svg --colour office",
        "--node-table",
    );
}

#[test]
fn intervals_widen_with_the_level_and_surround_the_predictions() {
    let folder = Folder::with_model();
    folder.write("pairs.csv", "source,target\n1,2\n150,3\n");
    let [narrow, wide] = [0.5, 0.99].map(|level| {
        folder.json(&format!(
            "intervals graph.mtx --pairs pairs.csv --level {level}"
        ))
    });
    // The paper's graphon 7 has three equal blocks, whose table has this trace of its cube.
    let triangles =
        (0.85f64.powi(3) + 0.25f64.powi(3) + 0.6f64.powi(3) + 0.06 * 1.7 + 0.006) / 27.0;
    let [[a, b], [c, d]] =
        [&narrow, &wide].map(|found| typed::<[f64; 2]>(&found["motifs"]["triangle"]));
    assert!(c < a && b < d && c < triangles && triangles < d);
    let predicted = folder.json("predict model.json --pairs pairs.csv");
    let csv = folder.run("intervals graph.mtx --pairs pairs.csv --level 0.99");
    for (k, row) in rows(&csv).iter().enumerate() {
        let link = &wide["links"][k];
        assert_eq!(link["probability"], predicted["links"][k]["probability"]);
        let [p, lower, upper] =
            ["probability", "lower", "upper"].map(|key| typed::<f64>(&link[key]));
        assert!(lower < p && p < upper && link["source"] == row[0]);
        assert!((row[4].parse::<f64>().unwrap() - upper).abs() < 1e-15);
    }
    assert_has(&folder.run("intervals graph.mtx"), "95% intervals");
    folder.refuses("intervals graph.mtx --level 95", "between 0 and 1");
}

#[test]
fn the_band_is_drawn_where_a_component_orders_the_nodes() {
    let folder = Folder::with_model();
    folder.run("sample --paper-graphon 2 --nodes 150 -o curve.mtx");
    let band = &folder.json("intervals curve.mtx --level 0.9 --plot band.svg")["band"];
    let [lower, curve, upper] =
        ["lower", "components", "upper"].map(|key| typed::<Vec<[f64; 1]>>(&band[key]));
    assert!(
        !curve.is_empty()
            && (0..curve.len()).all(|at| lower[at] < curve[at] && curve[at] < upper[at])
    );
    let picture = folder.read("band.svg");
    ["<polygon", "90% band"]
        .into_iter()
        .for_each(|part| assert_has(&picture, part));
}
