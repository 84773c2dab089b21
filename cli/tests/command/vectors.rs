//! tests/vectors.json against the core, the command and brute force.

#[path = "../../examples/vectors/expected.rs"]
mod expected;

use serde_json::{Value, json};

use crate::support::*;

fn committed() -> Value {
    serde_json::from_slice(&std::fs::read(shared_tests().join("vectors.json")).unwrap()).unwrap()
}

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

fn zipped<T: serde::de::DeserializeOwned>(first: &Value, second: &Value) -> Vec<(T, T)> {
    items(first)
        .iter()
        .zip(items(second))
        .map(|(a, b)| (typed(a), typed(b)))
        .collect()
}

fn pairs(holder: &Value) -> Vec<(usize, usize)> {
    zipped(&holder["from"], &holder["to"])
}

#[test]
fn the_core_reproduces_them() {
    let committed = committed();
    let place = "(if the change is meant, run `cargo run -p lrgraphon-cli --example vectors`) ";
    assert_close(
        &expected::vectors().unwrap(),
        &committed,
        typed(&committed["tolerance"]),
        place,
    );
}

#[test]
fn their_counts_are_those_of_brute_force() {
    fn extend(
        path: &mut Vec<usize>,
        neighbours: &[Vec<usize>],
        paths: &mut [u64; 3],
        closed: &mut [u64; 3],
    ) {
        for &next in &neighbours[path[path.len() - 1]] {
            if next == path[0] && path.len() >= 3 {
                closed[path.len() - 3] += 1;
            } else if path.len() < 5 && !path.contains(&next) {
                if let Some(count) = paths.get_mut(path.len() - 1) {
                    *count += 1;
                }
                path.push(next);
                extend(path, neighbours, paths, closed);
                path.pop();
            }
        }
    }
    for graph in items(&committed()["graphs"]) {
        let mut neighbours = vec![Vec::new(); typed(&graph["nodes"])];
        for (i, j) in pairs(graph) {
            neighbours[i].push(j);
            neighbours[j].push(i);
        }
        let (mut paths, mut closed) = (vec![[0; 3]; neighbours.len()], [0; 3]);
        for (start, paths) in paths.iter_mut().enumerate() {
            extend(&mut vec![start], &neighbours, paths, &mut closed);
        }
        let cycles = [closed[0] / 6, closed[1] / 8, closed[2] / 10];
        assert_eq!(
            graph["counts"],
            json!({"rank": 3, "cycles": cycles, "paths": paths})
        );
    }
}

#[test]
fn the_command_reproduces_them() {
    let (vectors, folder) = (committed(), Folder::new());
    let tolerance = typed(&vectors["tolerance"]);
    for graph in items(&vectors["graphs"]) {
        folder.write_graph("g.mtx", typed(&graph["nodes"]), &pairs(graph));
        let counts = folder.json("counts g.mtx --rank 3");
        let cycles = &graph["counts"]["cycles"];
        assert_eq!(
            counts["cycles"],
            json!({"3": cycles[0], "4": cycles[1], "5": cycles[2]})
        );
        assert_eq!(counts["paths"], graph["counts"]["paths"]);
        assert_eq!(
            (&counts["nodes"], &counts["edges"]),
            (&graph["nodes"], &graph["edges"])
        );
        for fit in items(&graph["fits"]) {
            let place = format!("{} {}", graph["name"], fit["method"]);
            assert_close(&through_the_command(&folder, fit), fit, tolerance, &place);
        }
        let observed = &folder.json("motifs m.json --graph g.mtx")["observed"];
        assert_close(
            observed,
            &graph["observed_motifs"],
            tolerance,
            "observed motifs",
        );
    }

    let paper = &vectors["paper_sample"];
    let [graphon, nodes, sparsity, seed] =
        ["graphon", "nodes", "sparsity", "seed"].map(|key| &paper[key]);
    let flags =
        format!("--paper-graphon {graphon} --nodes {nodes} --sparsity {sparsity} --seed {seed}");
    assert_eq!(
        numbered_edges(&folder.run(&format!("sample {flags} --positions u.csv"))),
        pairs(paper)
    );
    let positions: Vec<f64> = rows(&folder.read("u.csv"))
        .iter()
        .map(|row| row[1].parse().unwrap())
        .collect();
    assert_close(
        &json!(positions),
        &paper["positions"],
        tolerance,
        "positions",
    );
}

#[test]
fn the_command_reproduces_those_of_every_kind() {
    let (vectors, folder) = (committed(), Folder::new());
    for network in items(&vectors["networks"]) {
        let (files, mut flags) = write_network(&folder, network);
        if network["kind"] == "directed" {
            flags += " --directed";
        }
        let expected = &network["fit"];
        let model = folder.json(&format!(
            "fit {} --seed 1 -o m.json{flags}",
            files.join(" ")
        ));
        for key in ["kind", "nodes", "sides", "edges", "unobserved"] {
            assert_eq!(model[key], network[key], "{key}");
        }
        let graphs: String = files
            .iter()
            .map(|file| format!(" --graph {file}"))
            .collect();
        let mut answers = uses(&folder, &model, expected, &graphs);
        let keys = expected["motifs"].as_object().unwrap().keys();
        answers["motifs"] = keys
            .map(|key| (key, answers["motifs"][key].clone()))
            .collect();
        for key in ["receiving", "receiving_order"] {
            answers[key] = model[key].clone();
        }
        let place = network["name"].to_string();
        assert_close(&answers, expected, typed(&vectors["tolerance"]), &place);
    }
}

/// Writes a file for each observation, and returns their names and the flags that they need.
fn write_network(folder: &Folder, network: &Value) -> (Vec<String>, String) {
    let (mut files, mut flags) = (Vec::new(), String::new());
    let sides: Option<Vec<u8>> = typed(&network["sides"]);
    let rows = sides.map(|sides| format!(" {}", sides.iter().filter(|&&side| side == 0).count()));
    let links = if network["kind"] == "directed" {
        "Arcs"
    } else {
        "Edges"
    };
    let lines = |holder: &Value| -> String {
        let line = |(i, j): &(usize, usize)| format!("{} {}\n", i + 1, j + 1);
        pairs(holder).iter().map(line).collect()
    };
    for (at, observation) in items(&network["observations"]).iter().enumerate() {
        // The absent nodes are the last.
        let nodes = typed::<usize>(&network["nodes"]) - items(&observation["absent"]).len();
        let (rows, edges) = (rows.as_deref().unwrap_or(""), lines(observation));
        files.push(format!("{at}.net"));
        folder.write(
            &files[at],
            format!("*Vertices {nodes}{rows}\n*{links}\n{edges}"),
        );
        if !pairs(&observation["unobserved"]).is_empty() {
            folder.write("unobserved.txt", lines(&observation["unobserved"]));
            flags += " --unobserved unobserved.txt";
        }
    }
    (files, flags)
}

/// Asks the questions of `fit` about g.mtx, and gives the answers in its form.
fn through_the_command(folder: &Folder, fit: &Value) -> Value {
    let rank = fit["rank_asked"]
        .as_u64()
        .map_or("auto".into(), |rank| rank.to_string());
    let (method, seed) = (fit["method"].as_str().unwrap(), &fit["seed"]);
    let model = folder.json(&format!(
        "fit g.mtx --method {method} --rank {rank} --seed {seed} -o m.json"
    ));
    let neighbours: Vec<usize> = typed(&fit["new_node"]["neighbours"]);
    let new_links: String = neighbours
        .iter()
        .map(|node| format!("new,{}\n", node + 1))
        .collect();
    folder.write("new.csv", format!("source,target\n{new_links}"));
    let placed = &folder.json("predict m.json --new-nodes new.csv --components")["components"];

    let mut answers = uses(folder, &model, fit, " --graph g.mtx");
    answers["method"] = model["method"].clone();
    answers["rank_asked"] = fit["rank_asked"].clone();
    answers["new_node"] = json!({"neighbours": neighbours, "components": items(placed).last()});
    answers
}

/// The answers of `model`, saved as m.json, to those questions of `fit` that suit every kind.
fn uses(folder: &Folder, model: &Value, fit: &Value, graphs: &str) -> Value {
    let links = |flags: &str| {
        let links = &folder.json(&format!("predict m.json{flags}"))["links"];
        let node = |name: &Value| typed::<String>(name).parse::<usize>().unwrap() - 1;
        let nodes = |key| {
            items(links)
                .iter()
                .map(|link| node(&link[key]))
                .collect::<Vec<_>>()
        };
        let probability: Vec<_> = items(links)
            .iter()
            .map(|link| &link["probability"])
            .collect();
        json!({"from": nodes("source"), "to": nodes("target"), "probability": probability})
    };
    let asked: String = pairs(&fit["pairs"])
        .iter()
        .map(|(i, j)| format!(" --pair {} {}", i + 1, j + 1))
        .collect();
    let missing = items(&fit["missing_links"]["from"]).len();

    let (u, v) = (&fit["graphon"]["u"], &fit["graphon"]["v"]);
    let at: String = zipped::<f64>(u, v)
        .iter()
        .map(|(u, v)| format!(" --at {u} {v}"))
        .collect();
    let points = &folder.json(&format!("graphon m.json{at}"))["points"];
    let values: Vec<_> = items(points).iter().map(|point| &point["value"]).collect();

    let (seed, nodes) = (&fit["sample"]["seed"], &fit["sample"]["nodes"]);
    let drawn =
        numbered_edges(&folder.run(&format!("sample m.json --nodes {nodes} --seed {seed}")));
    let (from, to): (Vec<_>, Vec<_>) = drawn.into_iter().unzip();

    let mut answers = json!({
        "pairs": links(&asked),
        "missing_links": links(&format!(" --missing-links {missing}{graphs}")),
        "graphon": {"u": u, "v": v, "value": values},
        "motifs": folder.json("motifs m.json")["model"],
        "sample": {"seed": seed, "nodes": nodes, "from": from, "to": to},
    });
    for key in [
        "seed",
        "rank",
        "eigenvalues",
        "components",
        "order",
        "warnings",
    ] {
        answers[key] = model[key].clone();
    }
    answers
}
