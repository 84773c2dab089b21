//! Sides, directions and unobserved pairs.

use std::collections::BTreeSet;

use lrgraphon_read::Network;

use crate::check::*;

fn listed(network: &Network, from: &[u32], to: &[u32]) -> String {
    let name = |&node: &u32| network.names.get(node as usize);
    let pairs = from
        .iter()
        .zip(to)
        .map(|(i, j)| format!("{}>{}", name(i), name(j)));
    Vec::from_iter(pairs.collect::<BTreeSet<_>>()).join(" ")
}

fn arcs(text: &str) -> String {
    let network = try_read(text, "--directed").unwrap();
    listed(&network, &network.from, &network.to)
}

/// The edges, and after a bar the unobserved pairs.
fn told(text: &str, flags: &str) -> String {
    let network = try_read(text, &format!("--na unobserved {flags}")).unwrap();
    let [from, to] = &network.unobserved;
    let edges = listed(&network, &network.from, &network.to);
    format!("{edges} | {}", listed(&network, from, to))
}

fn graphml(keys: &str, graph: &str) -> String {
    format!("<graphml>{keys}<graph {graph}</graph></graphml>")
}

#[test]
fn an_edge_that_is_said_to_have_no_direction_is_two_arcs() {
    let gml = |directed| {
        format!("graph [ node [id 1] node [id 2] edge [source 2 target 1] directed {directed} ]")
    };
    let json = |directed| {
        format!(r#"{{"directed": {directed}, "links": [{{"source": 2, "target": 1}}]}}"#)
    };
    let market = |kind| format!("%%MatrixMarket matrix coordinate pattern {kind}\n2 2 1\n2 1\n");
    let edge = r#"<edge source="2" target="1"/>"#;
    let gexf = |kind| {
        format!(r#"<gexf><graph defaultedgetype="{kind}"><edges>{edge}</edges></graph></gexf>"#)
    };
    let xml = |kind| graphml("", &format!(r#"edgedefault="{kind}">{edge}"#));
    for [both_ways, one_way] in [
        [0, 1].map(gml),
        [false, true].map(json),
        ["symmetric", "general"].map(market),
        ["undirected", "directed"].map(gexf),
        ["undirected", "directed"].map(xml),
        ["Edges", "Arcs"].map(|kind| format!("*Vertices 2\n*{kind}\n2 1\n")),
        ["sym", "asym"].map(|kind| format!("% {kind} unweighted\n2 1\n")),
        ["u", "d"].map(|kind| format!("2,1,{kind},graph,2,Int64,simplegraph\n2,1\n")),
        ["none", "back"].map(|word| format!("digraph {{ 1 -> 2 [dir={word}] }}")),
        ["Undirected", "Directed"].map(|kind| format!("Source,Target,Type\n2,1,{kind}\n")),
        [true, false].map(|word| {
            format!(r#"{{"edges": [{{"source": 2, "target": 1, "undirected": {word}}}]}}"#)
        }),
        ["graph { 2 -- 1 }", "digraph { 2 -> 1 }"].map(String::from),
    ] {
        assert_eq!(arcs(&both_ways), "1>2 2>1", "{both_ways}");
        assert_eq!(arcs(&one_way), "2>1", "{one_way}");
        warns(&try_read(&both_ways, "--directed").unwrap(), "no direction");
        assert!(!try_read(&both_ways, "").unwrap().has_arcs, "{both_ways}");
    }
    assert!(try_read(gml(1), "").unwrap().has_arcs);
    let mixed = "*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n*Arcs\n3 1\n";
    assert_eq!(arcs(mixed), "1>2 2>3 3>1 3>2");
}

#[test]
fn a_missing_value_can_mark_its_pair() {
    let shuffled = ",c,a,b\na,NA,0,1\nb,0,1,0\nc,0,,0\n";
    assert_eq!(told(shuffled, ""), "a>b b>a | a>c c>a");
    assert_eq!(told(",x,y,z\na,1,NA,0\nb,0,0,1\n", ""), "a>x b>z | a>y");
    let list = "from,to,weight\n7,8,NA\n7,9,1\na,7,\na,8,0\na,9,2\n9,8,NA\n";
    assert_eq!(told(list, ""), "7>9 a>9 | 7>8 9>8 a>7");
    assert_eq!(told(list, "--min-weight 2"), "a>9 | 7>8 9>8 a>7");
    let market = "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 nan\n3 1 1\n";
    assert_eq!(told(market, "--directed"), "1>3 3>1 | 1>2 2>1");
    refused(
        "0,1,,1\n1,0,,0\n,,,\n1,0,,0\n",
        "--na unobserved",
        3,
        "write NA",
    );
    // A missing year is no missing edge, and a blank half is no missing pair.
    assert_eq!(told("from,to,year\na,b,NA\nb,c,2001\n", ""), "a>b b>c | ");
    assert_eq!(
        told(",a,b,c\na,0,,\nb,1,0,\nc,NA,1,0\n", ""),
        "b>a c>b | c>a"
    );
}

#[test]
fn marks_are_sides_where_the_edges_bear_them_out() {
    let gml = |key: &str, last: u8| {
        format!(
            "graph [ node [id 1 {key} 1] node [id 2 {key} 0] node [id 3 {key} {last}]
             edge [source 1 target 2] edge [source 2 target 3] ]"
        )
    };
    let node = |id, mark| format!(r#"<node id="{id}"><data key="k">{mark}</data></node>"#);
    let nodes = [node(1, true), node(2, false), node(3, true)].concat();
    let key = r#"<key id="k" for="node" attr.name="type"/>"#;
    let node = |id, mark| {
        format!(
            r#"<node id="{id}"><attvalues><attvalue for="0" value="{mark}"/></attvalues></node>"#
        )
    };
    let gexf = format!(
        r#"<gexf><graph><attributes class="node"><attribute id="0" title="bipartite"/></attributes><nodes>{}</nodes></graph></gexf>"#,
        [node(1, 1), node(2, 0), node(3, 1)].concat()
    );
    let json = r#"{"nodes": [{"id": 1, "bipartite": 1}, {"id": 2, "bipartite": 0},
        {"id": 3, "bipartite": 1}], "links": [{"source": 1, "target": 2}]}"#;
    let xml = graphml(key, &format!(r#">{nodes}<edge source="1" target="2"/>"#));
    for text in [&gml("bipartite", 1), &gml("type", 1), &xml, &gexf, json] {
        assert_eq!(try_read(text, "").unwrap().sides, [1, 0, 1], "{text}");
        assert_eq!(try_read(text, "--directed").unwrap().sides, [0; 0]);
    }
    assert_eq!(try_read(gml("type", 0), "").unwrap().sides, [0; 0]);
    let two_mode = "*Vertices 3 1\n*Edges\n1 2\n3 1\n";
    assert_eq!(try_read(two_mode, "").unwrap().sides, [0, 1, 1]);
    let web = ",x,y,z\na,1,1,0\nb,0,0,1\n";
    assert_eq!(arcs(web), "a>x a>y b>z");
    refused(
        web,
        "--directed --bipartite",
        0,
        "both bipartite and directed",
    );
}

#[test]
fn the_flag_finds_the_sides_that_edges_imply() {
    let paths = "graph { a -- b; c -- d; e -- f; d -- b; c -- e; x -- y; z }";
    let network = try_read(paths, "--bipartite").unwrap();
    assert_eq!(network.sides, [0, 1, 1, 0, 0, 1, 0, 1, 1]);
    warns(&network, "1 node without edges put on the second side");
    let triangle = try_read("graph { a -- b -- c -- a }", "--bipartite").unwrap();
    assert!(triangle.sides.is_empty());
    warns(&triangle, "cycle of odd length");
}
