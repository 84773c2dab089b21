//! GML, GraphML, GEXF and Pajek.

use crate::check::{all_read, notes, reads, refused, warns};

const GRAPH: &str = "A & B~C #1|D";

#[test]
fn gml() {
    let text = r#"Creator "x" # a comment
        graph [ directed 1
          edge [ source 5 target 7 value 2 graphics [ source 9 ] ]
          node [ id 5 label "A &amp; B" graphics [ label "no" ] ]
          node [ id 7 label "C #1" ] node[id 9 name "D"] ]"#;
    reads(text, "", GRAPH);
    reads(text, "--min-weight 3", "A & B|C #1|D");
    reads(
        "graph [ node [ id 1 label \"a\" ] node [ id 2 label \"a\" ] ]",
        "",
        "a|a (2)",
    );
    refused(
        "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]",
        "",
        3,
        "not declared",
    );
    refused("graph [\nnode [ id 1 ]\n", "", 2, "cut short");
}

#[test]
fn graphml() {
    let keys = r#"<key id="n" for="node" attr.name="name"/><key id="w" for="edge" attr.name="weight"><default>2</default></key>"#;
    let igraph = format!(
        r#"<?xml version="1.0"?><graphml xmlns="x">{keys}<graph>
        <node id="n0"><data key="n">A &amp; B</data></node><node id="n1"><data key="n"><![CDATA[C #1]]></data></node>
        <node id="n2"><data key="n">D</data></node><!-- <edge source="n0" target="n2"/> -->
        <edge target="n0" source="n1"/></graph></graphml>"#
    );
    let networkx = r#"<graphml><graph><node id="A &amp; B"/><node id='C #1'/><node id="D"/>
        <edge source="A &#38; B" target="C #1"/></graph></graphml>"#;
    all_read(&[&igraph, networkx], GRAPH);
    reads(&igraph, "--min-weight 2", GRAPH);
    reads(&igraph, "--min-weight 3", "A & B|C #1|D");
    refused(
        "<graphml><graph>\n<hyperedge/></graph></graphml>",
        "",
        2,
        "hyperedge",
    );
    refused(
        "<graphml><graph>\n<node id='a'></graph></graphml>",
        "",
        2,
        "damaged",
    );
    refused("<graphml><graph>\n<node id='a'/>", "", 2, "cut short");
}

#[test]
fn gexf() {
    let text = r#"<gexf version="1.3"><graph mode="dynamic"><nodes>
        <node id="0" label="A &amp; B"><nodes><node id="1" label="C #1"/></nodes></node><node id="D"/></nodes>
        <edges><edge source="0" target="1" weight="0"><spells><spell start="1"/></spells></edge></edges></graph></gexf>"#;
    notes(&reads(text, "", GRAPH), "over time");
    reads(text, "--min-weight 1", "A & B|C #1|D");
}

#[test]
fn pajek() {
    let vertices =
        "% note\n*Network x\n*Vertices 3\n1 \"A & B\" 0.1 0.2 ic Red\n 2 \"C #1\"\n3 D\n";
    for links in [
        "*Arcs\n*Edges\n1 2 0.5 c Blue\n",
        "*arcslist\n1 2\n3\n",
        "*Matrix\n0 1 0\n1 0 0\n0 0 0\n",
        "*Edges\n1 2\n*Partition p\n*Vertices 3\n1\n1\n2\n",
    ] {
        reads(format!("{vertices}{links}"), "", GRAPH);
    }
    reads(
        "*Vertices 3\n1 \"2\"\n3 \"1\"\n*Edges\n1 2\n",
        "",
        "2 (1)~2|1",
    );
    reads("*Vertices 3 1\n*Matrix\n0 1\n", "", "1~3|2");
    refused("*Vertices 2\n*Edges\n1 3\n", "", 3, "2 declared");
}

#[test]
fn names_may_hold_html_entities() {
    let name = "Jos&eacute; &#38; Zo&#xEB; &c; R&D";
    all_read(
        &[
            &format!("graph [ node [ id 1 label \"{name}\" ] ]"),
            &format!("*Vertices 1\n1 \"{name}\"\n*Edges\n"),
        ],
        "José & Zoë &c; R&D",
    );
}

#[test]
fn graphml_labels_that_repeat_do_not_replace_the_ids() {
    let node = |(id, label)| format!("<node id='{id}'><data key='label'>{label}</data></node>");
    let nodes = [(1, "x"), (2, "y"), (3, "x")].map(node).concat();
    let text = format!("<graphml><key id='label'/><graph>{nodes}</graph></graphml>");
    notes(&reads(text, "", "1|2|3"), "repeat");
}

#[test]
fn gexf_attributes_have_defaults() {
    let text = "<gexf><graph><attributes class='edge'><attribute id='0' title='calls'><default>5</default></attribute></attributes>
        <edge source='a' target='b'/><edge source='b' target='c'><attvalues><attvalue for='0' value='2'/></attvalues></edge></graph></gexf>";
    reads(text, "--weight calls --min-weight 3", "a~b|c");
}

#[test]
fn a_declared_edge_of_weight_zero_is_kept_with_a_warning() {
    let text = "graph [ edge [ source 1 target 2 weight 0 ] edge [ source 2 target 3 weight 1 ] ]";
    warns(&reads(text, "", "1~2|2~3"), "weight 0");
    reads(text, "--weight weight", "1|2~3");
}

#[test]
fn other_formats_are_named_and_not_misread() {
    for (text, words) in [
        ("{'a': ['b', 'c'], 'b': ['c']}", "Python"),
        ("nodedef>name VARCHAR\na\n", "GDF"),
        (
            "<!DOCTYPE html>\n<html><body>Not found</body></html>",
            "web page",
        ),
        ("# a\nb 1\nc 2\n# b\nc 1\n", "LGL"),
        ("PK\u{3}\u{4}", "zip"),
    ] {
        refused(text, "", 0, words);
    }
}

#[test]
fn a_pajek_file_that_ends_among_its_vertices_is_noted() {
    notes(&reads("*Vertices 2\n1 a\n", "", "2|a"), "cut short");
}
