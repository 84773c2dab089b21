//! `sample`

use crate::support::*;

#[test]
fn the_seed_decides_the_network_in_both_formats() {
    let folder = Folder::with_model();
    let drawn = numbered_edges(&folder.run("sample model.json --nodes 500 --seed 3 --threads 1"));
    assert_eq!(
        drawn,
        market_edges(
            &folder.run("sample model.json --nodes 500 --seed 3 --format mtx --threads 3")
        )
    );
    assert_ne!(
        drawn,
        numbered_edges(&folder.run("sample model.json --nodes 500 --seed 4"))
    );
}

#[test]
fn a_sparse_draw_has_the_expected_edges_and_keeps_its_nodes() {
    let folder = Folder::new();
    let flags = "sample --paper-graphon 1 --nodes 20000 --sparsity 0.0005";
    folder.run(&format!("{flags} -o g.mtx"));
    let counts = folder.json("counts g.mtx");
    let expected = 0.15 * 0.0005 * 20000.0 * 19999.0 / 2.0;
    assert_eq!(counts["nodes"], 20000);
    assert!((typed::<f64>(&counts["edges"]) - expected).abs() < 4.0 * expected.sqrt());
    assert_has(
        &folder.run_both(flags).1,
        "without an edge, which --format mtx keeps",
    );
}

#[test]
fn an_unclear_source_is_refused() {
    let folder = Folder::new();
    for (arguments, cause) in [
        ("sample", "required"),
        ("sample --paper-graphon 3", "--nodes"),
        ("sample --paper-graphon 8 --nodes 5", "1 to 7"),
        (
            "sample --paper-graphon 1 --nodes 5 --sparsity 2",
            "from 0 to 1",
        ),
        (
            "sample m.json --paper-graphon 1 --nodes 5",
            "cannot be used with",
        ),
        ("sample m.json --sparsity 0.5", "cannot be used with"),
        (
            "sample --paper-graphon 1 --nodes 99999999999",
            "from 1 to 2147483647",
        ),
    ] {
        folder.refuses(arguments, cause);
    }
}
