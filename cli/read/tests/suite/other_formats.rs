//! SIF, JSON, UCINET DL, METIS, TGF, DIMACS, DOT and Graphs.jl.

use lrgraphon_read::{Format, ReadOptions, read};

use crate::check::{all_read, reads, refused, surely_reads, warns};

const NAMED: &str = "a~b|b~c|d";
const NUMBERED: &str = "1~2|2~3|4";

#[test]
fn json_whose_links_are_kept_under_keys() {
    for text in [
        r#"{"a": ["b"], "b": ["a", "c"], "d": []}"#,
        r#"{"a": {"b": {"weight": 2}}, "b": {"c": {}}, "d": {}}"#,
        r#"{"a": {"b": 1, "c": 0, "d": 0}, "b": {"a": 1, "c": 2}, "c": {}, "d": {}}"#,
        r#"{"a": [["b", 0.5]], "b": [{"target": "c"}], "d": []}"#,
        r#"{"nodes": {"a": {}, "b": {}, "c": {}, "d": {}}, "links": {"a": ["b"], "c": ["b"]}}"#,
        r#"{"nodes": ["a", "b", "c", "d"], "edges": {"e1": {"from": "a", "to": "b"}, "e2": {"from": "b", "to": "c"}}}"#,
        r#"{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}, {"id": "d"}], "adjacency": [[{"id": "b"}], [{"id": "c"}], [], []]}"#,
    ] {
        reads(text, "", "a~b|b~c|d");
    }
    reads(
        r#"{"source": {"0": "a", "1": "b"}, "target": {"0": "b", "1": "c"}}"#,
        "",
        "a~b|b~c",
    );
    reads(
        r#"{"from": [1, 2], "to": [2, 3], "weight": [5, 1]}"#,
        "--min-weight 2",
        "1~2|3",
    );
    refused(
        r#"{"size": {"x": 1, "y": 2}, "origin": [3, 4]}"#,
        "",
        0,
        "no list",
    );
}

#[test]
fn sif_with_attributes_after_its_target() {
    let extended = "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tSOURCE\na\tbinds\tb\tX\nb\tbinds\tc\n\nPARTICIPANT\tPARTICIPANT_TYPE\tNAME\na\tProtein\tA\n";
    reads(extended, "", "a~b|b~c");
    for text in [
        "a pp b 0.9\nb pp c 0.4\nc pp a 0.7\n",
        "a pp b X\nb pp c X\na pp c Y\n",
    ] {
        crate::check::warns(&reads(text, "", "a~b|b~c|c~a"), "attributes");
    }
    reads(
        "a pp b x\nb pp c y\nc pp a z\n",
        "",
        "a~b|b~c|c~a|a~x|b~y|c~z",
    );
}

#[test]
fn sif() {
    all_read(
        &[
            "a pp b\nb pd c\nd\n",
            "b\tinteracts with\ta\tc\r\nd\r\n",
            "b likes a c\na likes b\nd\n",
        ],
        NAMED,
    );
    surely_reads("r 1\tpd\tg 1\nr 1\tpd\tg 2\n", "", "r 1~g 1|r 1~g 2");
    let unknown = "r1 binds g1\nr2 cuts g2\n";
    surely_reads(unknown, "--format sif", "r1~g1|r2~g2");
    let named = read(unknown.as_bytes(), "x.SIF", &ReadOptions::default()).unwrap();
    assert_eq!(named.format, Format::Sif);
    surely_reads("a pp b\nb pp c\n", "--columns 1,2", "a~pp|b~pp");
    refused("a pp b\nb pp\n", "--format sif", 2, "no target");
}

#[test]
fn node_link_json() {
    let nodes = r#""nodes": [{"id": "a"}, {"id": "b", "x": NaN}, {"id": "c"}, {"id": "d"}]"#;
    let links = r#"[{"source": "a", "target": "b", "weight": 2}, {"target": "c", "source": "b"}]"#;
    let elements = r#"{"data": {"id": "7", "name": "a"}}, {"data": {"id": "8", "name": "b"}},
        {"data": {"id": "9", "name": "c"}}, {"data": {"id": "10", "name": "d"}}"#;
    let edges = r#"{"data": {"id": "11", "source": "7", "target": "8"}}, {"data": {"source": 8, "target": 9}}"#;
    let by_place = r#""links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]"#;
    let networkx = format!(r#"{{"directed": false, "graph": {{}}, {nodes}, "edges": {links}}}"#);
    all_read(
        &[
            &networkx,
            &format!("{{\"links\": {links},\n{nodes}}}"),
            &format!("{{{nodes}, {by_place}}}"),
            &format!(
                r#"{{"nodes": [{{"name": "a"}}, {{"name": "b"}}, {{"name": "c"}}, {{"name": "d"}}], {by_place}}}"#
            ),
            &format!(
                r#"{{"data": {{}}, "elements": {{"nodes": [{elements}], "edges": [{edges}]}}}}"#
            ),
            &format!("[{edges}, {elements}]"),
            &format!(
                r#"{{"graph": {{"nodes": {{"a": {{}}, "b": {{}}, "c": {{}}, "d": {{}}}}, "edges": {links}}}}}"#
            ),
            &format!(
                r#"{{{nodes}, "links": [{{"source": {{"id": "a"}}, "target": {{"id": "b"}}}}, {{"from": "b", "to": "\u0063"}}]}}"#
            ),
            r#"{"nodes": ["a", "b", "c", "d"], "edges": [["a", "b"], ["b", "c"]]}"#,
        ],
        NAMED,
    );
    reads(&networkx, "--min-weight 2", "a~b|c|d");
    refused(&networkx, "--weight calls", 0, "no weights of that name");
    let shuffled =
        r#"{"nodes": [{"id": 2}, {"id": 0}, {"id": 1}], "links": [{"source": 0, "target": 1}]}"#;
    surely_reads(shuffled, "", "0~1|2");
    surely_reads(r#"[{"from": [0, 1], "to": "NaN"}]"#, "", "[0,1]~NaN");
    refused(
        format!("{{{nodes},\n\"links\": [{{\"source\": \"a\", \"target\": \"z\"}}]}}"),
        "",
        2,
        "not declared",
    );
    refused(format!("{{{nodes},\n\"links\": ["), "", 2, "cut short");
    let adjacency = r#"{"graph": [["name", "x"]], "nodes": [{"id": 0}], "adjacency": [[]]}"#;
    refused(adjacency, "", 0, "no list");
    refused(format!("var graph = {networkx};"), "", 0, "other text");
    refused(r#"{"a": ["b", "c"]}"#, "", 0, "no list");
}

#[test]
fn ucinet_dl() {
    let labels = "labels:\na,b,\"c\" d\n";
    all_read(
        &[
            &format!(
                "DL N=4\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nROW {labels}COLUMN {labels}DATA:\n0 1 0 0\n1 0 2 0\n0 2 0 0 0 0 0 0\n"
            ),
            &format!(
                "dl n 4, format = lowerhalf, diagonal = absent\n{labels}data:\n1\n0 1\n0 0 0\n"
            ),
            &format!("dl n=4 format=upperhalf\n{labels}data:\n0 1 0 0\n0 1 0\n0 0\n0\n"),
            &format!("dl\nformat = edgelist1\nn = 4\n{labels}data:\n1 2\n2 3 0.5\n3 4 0\n"),
            &format!("dl n=4 format=nodelist1b\n{labels}data:\n1 2\n2 1 3\n0\n0\n"),
            "dl n=4 format=nodelist1 labels embedded\ndata:\nb a c\nd\n",
            "dl n=4\nlabels embedded\ndata:\n a b c d\nB 1 0 1 0\nA 0 1 0 0\nc 0 1 0 0\nd 0 0 0 0\n",
        ],
        NAMED,
    );
    all_read(
        &[
            "dl nr=2, nc=2\nrow labels:\na b\ncol labels:\nx y\ndata:\n1 0\n1 1\n",
            "dl nr=2 nc=2 labels embedded data:\nx y\na 1 0\nb 1 1\n",
            "dl nr=2 nc=2 format=edgelist2\nrow labels embedded\ncol labels embedded\ndata:\na x\nb x\nb y\n",
        ],
        "a~x|b~x|b~y",
    );
    surely_reads(
        "dl n=2\nlabels:\nOn a, b\nc d\ndata:\n0 1 0 0\n",
        "",
        "On a, b~c d",
    );
    let two = "dl n=3 nm=2\nlevel labels:\nkin work\ndata:\n0 1 0 0 0 0 0 0 0\n0 0 0 0 0 1 0 0 0\n";
    warns(&reads(two, "", "1~2|2~3"), "merged");
    refused("dl n=2\ndata:\n0 1\n1\n", "", 4, "cut short");
    refused("dl n=2\ndata:\n0 1\n1 0\n1\n", "", 5, "more values");
    refused(
        "dl n=2 format=el1 labels embedded data:\na b\nb c\n",
        "",
        3,
        "one label more",
    );
    refused("dl n=2 format=blockmatrix\ndata:\n", "", 1, "blockmatrix");
}

#[test]
fn metis() {
    all_read(
        &[
            "4 2\n2\n1 3\n2\n\n",
            "% a comment\n4 2\r\n2\r\n% another\r\n1 3\r\n2",
            "4 2 001\n2 9\n1 9 3 7\n2 7\n\n",
            "4 2 11 2\n5 5 2 9\n5 5 1 9 3 7\n5 5 2 7\n5 5\n",
        ],
        NUMBERED,
    );
    surely_reads("3 1\n\n3\n2\n", "", "1|2~3");
    surely_reads("4 4\n2 4\n1 3\n2 4\n1 3\n", "", "1~2|2~3|3~4|4~1");
    reads("4 4\n1 2\n2 3\n3 4\n4 1\n", "", "4~4|1~2|2~3|3~4|4~1");
    let cut = "5 7\n2 3\n1 3\n1 2 4 5\n";
    refused(cut, "", 4, "--format metis");
    warns(
        &reads(cut, "--format metis", "1~2|1~3|2~3|3~4|3~5"),
        "cut short",
    );
}

#[test]
fn trivial_graph_format() {
    all_read(
        &[
            "1 a\n2 b\n3 c\n4 d\n#\n1 2 knows well\n2 3\n",
            "a\r\nb\r\nc\r\nd\r\n#\r\na b\r\nb c\r\n",
        ],
        NAMED,
    );
    surely_reads("1 2\n2 3\n#\n3 4\n", "", "1~2|2~3|3~4");
    refused("1 a\n2 b\n#\n1 2\n2 3\n", "", 5, "not declared");
}

#[test]
fn dimacs_and_graphs_jl() {
    all_read(
        &[
            "c a comment\nc\np edge 4 2\nn 1 5\ne 1 2\ne 2 3\n",
            "p sp 4 4\na 1 2 7\na 2 1 7\na 2 3 1\na 3 2 1\n",
            "p tw 4 2\n1 2\n2 3\n",
            "4,2,u,graph,2,Int64,simplegraph\n1,2\n2,3\n",
            "4, 2, d, first\n1, 2\n2, 3\n2, 1, u, second\n1, 2\n",
        ],
        NUMBERED,
    );
    warns(
        &reads("p edge 4 9\ne 1 2\ne 2 3\n", "", NUMBERED),
        "cut short",
    );
    refused("p edge 2 1\ne 1 3\n", "", 2, "from 1 to 2");
    refused("p cnf 2 1\n1 -2 0\n", "", 1, "not a network");
    surely_reads(
        "1,2,u,x\n2,3,d,x\n3,1,u,x\n1,4,u,x\n",
        "",
        "1~2|2~3|3~1|1~4",
    );
}

#[test]
fn dot() {
    all_read(
        &[
            "graph { a -- b -- c; d }",
            "/* x */ strict DiGraph \"g\" {\n rankdir=LR; node [shape=box] // y\n b:p:n->{a c} [label=<<b>z</b>>]\n \"d\" [label=\"e\"] }",
            "graph G { subgraph cluster { a; \"\" + \"c\" } -- b\n# 1\n d }",
            "graph { 0 [name=a]; 1 [label=b]; 2 [label=\"c\"]; 3 [label=d]; 0--1; 1--2 }",
        ],
        NAMED,
    );
    let weighted = "graph { { edge [weight=5]; a -- b } b -- c; c -- d [weight=3, color=red] }";
    reads(weighted, "--min-weight 2", "a~b|c~d");
    refused("graph {\na -- b\n", "", 2, "cut short");
    refused("graph {\na -- ;\n}", "", 2, "expected a name");
}
