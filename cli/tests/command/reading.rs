//! What the command does with a reader's results. The readers have their own tests.

use serde_json::json;

use crate::support::*;

#[test]
fn a_doubt_is_shown_and_saved_with_the_model() {
    let folder = Folder::new();
    folder.write("g.txt", "a b 5\nb c 0\nc a 5\nc d 1\n");
    let (_, said) = folder.run_both("fit g.txt -o m.json");
    assert_has(&said, "warning: g.txt: every row was read as an edge");
    let saved = folder.read_json("m.json")["warnings"].to_string();
    assert_has(&saved, "--weight 3");
}

#[test]
fn a_node_table_adds_nodes_and_is_never_overwritten() {
    let folder = Folder::new();
    folder.write("g.csv", "from,to\na,b\nb,c\n");
    folder.write("n.csv", "id,age\nd,1\nc,2\nb,3\na,4\n");
    let model = folder.json("fit g.csv --node-table n.csv");
    assert_eq!(model["node_names"], json!(["a", "b", "c", "d"]));
    folder.refuses("fit g.csv --node-table n.csv -o n.csv", "is an input");
}

#[test]
fn a_pair_whose_weight_is_zero_is_still_predicted() {
    let folder = Folder::new();
    folder.write("g.csv", "from,to,weight\na,b,1\nb,c,1\na,c,0\n");
    assert_eq!(folder.json("fit g.csv -o m.json")["edges"], 2);
    assert_eq!(rows(&folder.run("predict m.json --pairs g.csv")).len(), 3);
}
