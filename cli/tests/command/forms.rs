//! A file is written in the format that its name says, or not at all.

use serde_json::{Value, json};

use crate::support::*;

#[test]
fn a_name_that_ends_in_json_gets_json() {
    let folder = Folder::with_model();
    for arguments in [
        "communities graph.mtx",
        "predict model.json --pair 1 2",
        "motifs model.json",
        "graphon model.json --grid 2",
    ] {
        folder.run(&format!("{arguments} -o out.JSON"));
        assert_eq!(
            folder.read_json("out.JSON"),
            folder.json(arguments),
            "{arguments}"
        );
    }
}

#[test]
fn a_format_that_a_result_does_not_have_is_refused() {
    let folder = Folder::with_model();
    for arguments in [
        "fit graph.mtx -o x.gexf",
        "predict model.json --matrix -o x.graphml",
        "communities graph.mtx --json -o x.gexf",
        "communities graph.mtx -o x.xlsx",
        "sample model.json -o x.gml",
    ] {
        folder.refuses(arguments, "is not written as");
    }
}

#[test]
fn a_network_reads_back_from_each_format() {
    let folder = Folder::new();
    folder.write(
        "g.csv",
        "source,target\n<a>,b&c\nb&c,\"d\"\"\"\n\"d\"\"\",<a>\n<a>,Zoë\n",
    );
    let counts = |file: &str| {
        let counts = folder.json(&format!("counts {file}"));
        json!([counts["node_names"], counts["paths"], counts["cycles"]])
    };
    for name in ["c.gexf", "c.graphml"] {
        folder.run(&format!("communities g.csv -o {name}"));
        assert_eq!(counts(name), counts("g.csv"), "{name}");
        for attribute in ["\"community\"", "\"position\"", "\"probability\""] {
            assert_eq!(
                folder.read(name).matches(attribute).count(),
                2 + 4,
                "{name}"
            );
        }
    }
    for name in ["s.mtx", "s.gexf", "s.graphml", "s.json"] {
        folder.run(&format!("sample --paper-graphon 2 --nodes 30 -o {name}"));
        assert_eq!(counts(name), counts("s.mtx"), "{name}");
    }
    let positions = folder.run("sample --paper-graphon 2 --nodes 30 -o s.mtx --positions -");
    let written: Vec<Value> = typed(&folder.read_json("s.json")["nodes"]);
    assert!(
        rows(&positions)
            .iter()
            .zip(written)
            .all(|(row, node)| row[1].parse::<f64>().ok() == node["position"].as_f64())
    );
}
