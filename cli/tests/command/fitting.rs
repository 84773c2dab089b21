//! `fit`, `counts` and `demo`: their flags, summaries and refusals.

use serde_json::json;

use crate::support::*;

#[test]
fn the_summary_says_what_was_read_merged_and_dropped() {
    let folder = Folder::new();
    folder.write(
        "g.csv",
        "source,target\nx,y\na,b\nb,a\nb,c\nb,c\nb,c\nc,c\nc,a\n",
    );
    let summary = folder.run("fit g.csv --largest-component -o m.json");
    for part in [
        "g.csv (edge list)",
        "of 8 links read: 1 loop dropped, 2 repeats dropped, 1 pair given in both directions merged",
        "2 of 5 nodes and 1 edge dropped",
        "3 nodes, 3 edges",
        "Wrote    m.json",
    ] {
        assert_has(&summary, part);
    }
    assert_eq!(
        folder.read_json("m.json")["node_names"],
        json!(["a", "b", "c"])
    );
}

#[test]
fn each_method_shows_how_it_chose_the_rank() {
    let folder = Folder::new();
    folder.run("sample --paper-graphon 7 --nodes 600 -o g.mtx");
    let refined = folder.run("fit g.mtx");
    for part in [
        "refined, rank 3, chosen from the data",
        "noise edge",
        "left out",
    ] {
        assert_has(&refined, part);
    }
    assert_has(&folder.run("fit g.mtx --method moments"), "rank tried");
    assert_eq!(
        folder.json("fit g.mtx --method moments --tau 0.99")["rank"],
        1
    );
}

#[test]
fn the_reference_component_orders_the_nodes() {
    let folder = Folder::with_model();
    let model = folder.json("fit graph.mtx --rank 2 --reference 2");
    let (order, rows): (Vec<usize>, Vec<Vec<f64>>) =
        (typed(&model["order"]), typed(&model["components"]));
    assert_eq!(model["reference"], 1);
    assert!(order.is_sorted_by_key(|&node| rows[node][1]));
}

#[test]
fn json_keeps_standard_output_to_itself() {
    let folder = Folder::with_model();
    let (printed, messages) = folder.run_both("fit graph.mtx --json");
    assert_eq!(printed, folder.read("model.json"));
    assert_has(&messages, "150 nodes");
    assert!(
        !messages.contains(['\r', '\x1b']),
        "a progress bar is only for a terminal"
    );
}

#[test]
fn bad_flags_are_refused_before_the_file_is_read() {
    let folder = Folder::new();
    for (arguments, cause) in [
        (
            "fit absent --rank 0",
            "--rank must be a whole number from 1",
        ),
        ("fit absent --rank 257", "from 1 to 256, not 257"),
        ("fit absent --rank 11 --max-rank 10", "from 1 to 10, not 11"),
        ("fit absent --max-rank 257", "from 1 to 256"),
        ("fit absent --max-rank 0", "from 1 to 256, not 0"),
        ("fit absent --method moments --rank 9", "from 1 to 8, not 9"),
        ("fit absent --method moments --tau 1.5", "tau"),
        ("fit absent --rank 2 --reference 3", "above the rank"),
        ("fit absent --plot picture.jpg", ".png or .svg"),
        (
            "fit absent -o nowhere/m.json",
            "cannot write nowhere/m.json",
        ),
        ("fit absent -o .", "it is a folder"),
        ("fit absent -o new/", "it is a folder"),
        ("fit absent -o p.svg --plot ./p.svg", "cannot both"),
        ("counts absent --rank 9", "8"),
        ("fit absent", "absent: cannot be opened"),
    ] {
        folder.refuses(arguments, cause);
    }
}

#[test]
fn flags_of_the_other_method_draw_a_warning() {
    let (_, messages) = Folder::with_model().run_both("fit graph.mtx --unguarded");
    assert_has(&messages, "--unguarded has no effect");
}

#[test]
fn counts_of_a_complete_graph_have_their_closed_form() {
    let folder = Folder::new();
    let edges: Vec<_> = (0..7).flat_map(|j| (0..j).map(move |i| (i, j))).collect();
    folder.write_graph("k7.mtx", 7, &edges);
    let counts = folder.json("counts k7.mtx --rank 4");
    assert_eq!(
        counts["cycles"],
        json!({"3": 35, "4": 105, "5": 252, "6": 420})
    );
    assert_eq!(counts["paths"][6], json!([6, 30, 120, 360]));
    let walks = folder.json("counts k7.mtx --rank 2 --counts walks");
    assert_eq!(
        (&walks["walks"], &walks["paths"][0]),
        (&json!(true), &json!([6, 30]))
    );
    assert!(
        folder.json("counts k7.mtx --rank 2 --counts sampled")["cycle_errors"]["4"].is_number()
    );
    assert_has(&folder.run("counts k7.mtx --rank 3"), "5     252");
}

#[test]
fn the_demo_beats_the_plain_estimates_and_draws_a_picture() {
    let folder = Folder::new();
    let report = folder.run("demo");
    let error = |estimate: &str| -> f64 {
        let row = report
            .lines()
            .find_map(|line| line.strip_prefix(estimate))
            .unwrap();
        row.split_whitespace()
            .find(|cell| cell.contains("e-"))
            .unwrap()
            .parse()
            .unwrap()
    };
    assert!(error("  refined, rank 3") < error("  moments"));
    assert!(error("  moments") < error("  the density everywhere"));
    // The variance of an edge, averaged over the blocks of graphon 7.
    assert!((error("  the network itself") - 0.1217).abs() < 0.01);
    assert!(folder.path("lrgraphon-demo.png").is_file());
}
