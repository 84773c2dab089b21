//! Ranks above 32, which need version 2 of the model file.

use serde_json::json;

use crate::support::*;

/// Nodes 2k and 2k + 1 are linked with probability 1/2, and no others are.
fn write_pairs(folder: &Folder, rank: usize) {
    let row = |node: usize| (0..rank).map(move |k| f64::from(u8::from(k == node / 2)));
    let components: Vec<Vec<_>> = (0..2 * rank).map(|node| row(node).collect()).collect();
    let names: Vec<_> = (1..=2 * rank).map(|node| node.to_string()).collect();
    let model = json!({
        "format_version": 2, "nodes": 2 * rank, "rank": rank, "eigenvalues": vec![0.5; rank],
        "node_names": names, "components": components,
    });
    folder.write("m.json", model.to_string());
}

#[test]
fn every_command_takes_the_highest_rank() {
    let folder = Folder::new();
    write_pairs(&folder, 256);
    assert_has(&folder.run("predict m.json --pair 511 512"), "511,512,0.5");
    assert_eq!(
        rows(&folder.run("predict m.json --components"))[511].len(),
        257
    );
    let pairs: Vec<_> = (0..255).map(|k| (2 * k, 2 * k + 1)).collect();
    folder.write_graph("g.mtx", 512, &pairs);
    let missing = folder.run("predict m.json --missing-links 1 --graph g.mtx");
    assert_has(&missing, "511,512,0.5");
    folder.write("new.csv", "source,target\nnew,511\nnew,512\n");
    assert_has(&folder.run("predict m.json --new-nodes new.csv"), "new,");
    assert_eq!(
        folder.json("graphon m.json --at 1 1")["points"][0]["value"],
        0.5
    );
    folder.run("graphon m.json --plot p.svg");
    assert!(typed::<f64>(&folder.json("motifs m.json")["model"]["edge"]) > 0.0);
    let drawn = market_edges(&folder.run("sample m.json --format mtx"));
    assert!((96..160).contains(&drawn.len()), "{}", drawn.len());
}

#[test]
fn the_frozen_version_2_file_opens() {
    let folder = Folder::new();
    folder.write(
        "m.json",
        std::fs::read(shared_tests().join("compat/model-v2.json")).unwrap(),
    );
    assert_has(&folder.run("predict m.json --pair n65 n66"), "n65,n66,0.5");
}

#[test]
fn a_model_is_written_in_the_oldest_version_that_holds_it() {
    let version = |rank: usize| {
        let ones = vec![1; rank];
        let given = json!({"format_version": 2, "nodes": 1, "rank": rank, "eigenvalues": ones, "node_names": ["a"], "components": [ones]});
        let mut written = Vec::new();
        read_model(given.to_string().as_bytes())
            .unwrap()
            .write(&mut written)
            .unwrap();
        typed::<u64>(
            &serde_json::from_slice::<serde_json::Value>(&written).unwrap()["format_version"],
        )
    };
    assert_eq!([0, 32, 33].map(version), [1, 1, 2]);
}

#[test]
fn the_maximum_rank_bounds_a_fit() {
    let folder = Folder::new();
    let pairs = (0..480).flat_map(|j| (j - j % 12..j).map(move |i| (i, j)));
    folder.write_graph("cliques.mtx", 480, &pairs.collect::<Vec<_>>());
    for most in [5, 32] {
        let model = folder.json(&format!("fit cliques.mtx --max-rank {most}"));
        assert!(typed::<usize>(&model["rank"]) <= most);
        assert_eq!(model["format_version"], 1);
    }
    folder.run("fit cliques.mtx -o m.json --plot p.svg");
    let model = folder.read_json("m.json");
    let rank: usize = typed(&model["rank"]);
    assert!(rank == 40 && model["format_version"] == 2, "{rank}");
    assert!(typed::<Vec<f64>>(&model["spectrum"]).len() >= rank);
}
