use std::io::Write;

use lrgraphon_read::{Network, ReadError};

use crate::check::{try_read, warns};

fn with_table(edges: &str, table: &str) -> Result<Network, ReadError> {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(table.as_bytes()).unwrap();
    try_read(edges, &format!("--node-table {}", file.path().display()))
}

#[track_caller]
fn gives(edges: &str, table: &str, names: &[&str]) -> Network {
    let network = with_table(edges, table).unwrap();
    assert_eq!(network.names.iter().collect::<Vec<_>>(), names, "{table}");
    network
}

#[test]
fn nodes_without_edges_are_added_from_the_column_that_holds_the_others() {
    for table in [
        "id,outlet,reach\nAnn Lee,x,1\nCy,y,2\nBob,z,3\n",
        "\"\";\"age\";\"who\"\n\"1\";20;\"Cy\"\n\"2\";21;\"Bob\"\n\"3\";22;\"Ann Lee\"\n",
        "Our class\n\n#name\tteam\nBob\tx\nAnn Lee\ty\nCy\tx\nCy\tx\n",
        "Ann Lee\nCy\nBob\n",
        "name\nCy\nAnn Lee\nBob\n",
        "Cy,x\nAnn Lee,x\nBob,y\n",
    ] {
        let network = gives("from,to\nAnn Lee,Bob\n", table, &["Ann Lee", "Bob", "Cy"]);
        assert_eq!(
            (network.from, network.to, network.warnings),
            (vec![0], vec![1], vec![])
        );
    }
    gives("from,to\n'=a,b\n", "id\nb\n'=a\n'@c\n", &["=a", "b", "@c"]);
    gives("1 2\n", ",id\n0,1.0\n1,2.0\n2,9.0\n", &["1", "2", "9"]);
    gives("from,to\n", "age,id\n5,a\n6,b\n", &["a", "b"]);
}

#[test]
fn a_table_that_disagrees_with_the_network_is_reported() {
    warns(
        &gives("a b\nb c\n", "id\na\nb\nd\n", &["a", "b", "c", "d"]),
        "lacks 1 node",
    );
    let doubtful = "Cy\nAnn\nBob\n";
    warns(
        &gives("from,to\nAnn,Bob\n", doubtful, &["Ann", "Bob", "Cy"]),
        "first row",
    );
    let error = with_table("a b\n", "id\nx\ny\n").unwrap_err();
    assert!(
        error.message.contains("no column") && error.file != "file",
        "{error}"
    );
    assert_eq!(
        with_table("a b\n", "id,x\na,1\nb,1\n,2\n")
            .unwrap_err()
            .line,
        Some(4)
    );
}
