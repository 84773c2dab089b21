//! Small invented files, each an example of a kind that is easy to misread.

use std::collections::BTreeSet;
use std::path::Path;

use crate::check::try_read;

/// The file, its flags, its nodes and edges, and the words of its one warning if it has one.
#[rustfmt::skip]
const CASES: &[(&str, &str, [usize; 2], &str)] = &[
    ("attribute-pair-a.csv", "", [5, 7], ""),
    ("choice-columns-a.csv", "", [8, 17], ""),
    ("counts-as-ends-a.csv", "", [20, 75], ""),
    ("declared-undirected-a.json", "--directed", [4, 6], "no direction"),
    ("declared-undirected-b.dot", "--directed", [4, 6], "no direction"),
    ("extra-line-as-node-a.csv", "", [22, 36], "Trees searched"),
    ("formula-weights-a.xlsx", "--min-weight 0", [5, 7], "formula"),
    ("keyed-links-a.json", "", [4, 4], ""),
    ("label-case-a.dl", "", [3, 3], ""),
    ("marked-cells-a.dat", "--min-weight 1", [8, 16], ""),
    ("marked-cells-a.dat", "", [8, 16], "cells of 10"),
    ("merged-cells-a.xlsx", "", [5, 7], ""),
    ("metis-no-constraints-a.graph", "", [4, 3], ""),
    ("no-partner-a.mitab", "", [6, 5], ""),
    ("node-table-d.csv", "", [9, 8], "table of nodes"),
    ("reopened-subgraph-a.dot", "", [4, 3], ""),
    ("saved-arrays-a.npz", "", [5, 5], ""),
    ("several-relations-a.csv", "", [5, 10], "--weight 3"),
    ("size-line-d.txt", "", [7, 3], ""),
    ("size-line-e.txt", "", [9, 4], ""),
    ("space-before-quote-a.csv", "", [7, 7], ""),
    ("square-two-mode-a.csv", "", [10, 16], "--bipartite"),
    ("square-two-mode-a.csv", "--bipartite", [10, 16], ""),
    ("wide-sif-a.txt", "", [4, 4], ""),
];

#[test]
fn each_gives_its_network() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/awkward");
    let mut wrong = Vec::new();
    for &(file, flags, sizes, says) in CASES {
        let read = try_read(std::fs::read(folder.join(file)).unwrap(), flags).map(|network| {
            let is_directed = flags.contains("--directed");
            let pair = |(&i, &j): (&u32, &u32)| if is_directed || i < j { (i, j) } else { (j, i) };
            let pairs = network.from.iter().zip(&network.to).filter(|(i, j)| i != j);
            let edges = pairs.map(pair).collect::<BTreeSet<_>>().len();
            ([network.names.len(), edges], network.warnings)
        });
        let is_right = read.as_ref().is_ok_and(|(found, warnings)| {
            let told = warnings.iter().all(|warning| warning.text.contains(says));
            *found == sizes && told && warnings.len() == usize::from(!says.is_empty())
        });
        if !is_right {
            wrong.push(format!("{file} {flags}: {read:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
