//! A network with values for its nodes, for Gephi, Cytoscape, NetworkX and igraph.

use std::borrow::Cow;
use std::io::{self, Write};

use anyhow::Result;
use lrgraphon_analysis::json::Object;
use lrgraphon_analysis::text::printable;
use lrgraphon_analysis::{Array, Items};
use serde_json::{Map, json};

use super::{Form, Sink};

/// Takes the two nodes of an edge.
pub type Visit<'v> = &'v mut dyn FnMut(usize, usize) -> io::Result<()>;

pub struct Graph<'a> {
    pub nodes: usize,
    pub name: &'a dyn Fn(usize) -> Cow<'a, str>,
    pub directed: bool,
    /// Each has a number for each node.
    pub attributes: Vec<(&'a str, Array<'a>)>,
}

impl Graph<'_> {
    pub fn write(
        &self,
        sink: &mut Sink,
        form: Form,
        edges: impl FnOnce(Visit) -> Result<()>,
    ) -> Result<()> {
        match form {
            Form::GraphMl => self.write_graphml(sink, edges),
            Form::Gexf => self.write_gexf(sink, edges),
            _ => self.write_json(sink, edges),
        }
    }

    fn id(&self, node: usize) -> String {
        let marks = [
            ("&", "&amp;"),
            ("<", "&lt;"),
            (">", "&gt;"),
            ("\"", "&quot;"),
            ("\t", "&#9;"),
            ("\n", "&#10;"),
            ("\r", "&#13;"),
        ];
        printable(
            &marks
                .iter()
                .fold((self.name)(node).into_owned(), |name, (mark, entity)| {
                    name.replace(mark, entity)
                }),
        )
    }

    fn direction(&self) -> &'static str {
        if self.directed {
            "directed"
        } else {
            "undirected"
        }
    }

    fn write_graphml(
        &self,
        sink: &mut Sink,
        edges: impl FnOnce(Visit) -> Result<()>,
    ) -> Result<()> {
        writeln!(
            sink,
            "{PROLOGUE}\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">"
        )?;
        for (title, values) in &self.attributes {
            let kind = if is_whole(values) { "int" } else { "double" };
            writeln!(
                sink,
                r#"  <key id="{title}" for="node" attr.name="{title}" attr.type="{kind}"/>"#
            )?;
        }
        writeln!(sink, r#"  <graph edgedefault="{}">"#, self.direction())?;
        for node in 0..self.nodes {
            write!(sink, r#"    <node id="{}">"#, self.id(node))?;
            for (title, values) in &self.attributes {
                write!(
                    sink,
                    r#"<data key="{title}">{}</data>"#,
                    values.number(node)
                )?;
            }
            writeln!(sink, "</node>")?;
        }
        edges(&mut |from, to| {
            writeln!(
                sink,
                r#"    <edge source="{}" target="{}"/>"#,
                self.id(from),
                self.id(to)
            )
        })?;
        Ok(writeln!(sink, "  </graph>\n</graphml>")?)
    }

    fn write_gexf(&self, sink: &mut Sink, edges: impl FnOnce(Visit) -> Result<()>) -> Result<()> {
        writeln!(
            sink,
            "{PROLOGUE}\n<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">"
        )?;
        writeln!(
            sink,
            "  <graph defaultedgetype=\"{}\">\n    <attributes class=\"node\">",
            self.direction()
        )?;
        for (title, values) in &self.attributes {
            let kind = if is_whole(values) {
                "integer"
            } else {
                "double"
            };
            writeln!(
                sink,
                r#"      <attribute id="{title}" title="{title}" type="{kind}"/>"#
            )?;
        }
        writeln!(sink, "    </attributes>\n    <nodes>")?;
        for node in 0..self.nodes {
            write!(
                sink,
                r#"      <node id="{0}" label="{0}"><attvalues>"#,
                self.id(node)
            )?;
            for (title, values) in &self.attributes {
                write!(
                    sink,
                    r#"<attvalue for="{title}" value="{}"/>"#,
                    values.number(node)
                )?;
            }
            writeln!(sink, "</attvalues></node>")?;
        }
        writeln!(sink, "    </nodes>\n    <edges>")?;
        let mut count = 0u64;
        edges(&mut |from, to| {
            count += 1;
            writeln!(
                sink,
                r#"      <edge id="{count}" source="{}" target="{}"/>"#,
                self.id(from),
                self.id(to)
            )
        })?;
        Ok(writeln!(sink, "    </edges>\n  </graph>\n</gexf>")?)
    }

    /// NetworkX's node-link form.
    fn write_json(&self, sink: &mut Sink, edges: impl FnOnce(Visit) -> Result<()>) -> Result<()> {
        let node = |node: usize| {
            let value = |all: &Array| {
                if is_whole(all) {
                    json!(all.integer(node))
                } else {
                    json!(all.number(node))
                }
            };
            let values = self
                .attributes
                .iter()
                .map(|(title, all)| (title.to_string(), value(all)));
            values
                .chain([("id".into(), json!((self.name)(node)))])
                .collect::<Map<_, _>>()
        };
        let mut object = Object::new(sink);
        object.field("directed", self.directed)?;
        object.field("multigraph", false)?;
        object.list("nodes", (0..self.nodes).map(node))?;
        let mut list = object.open_list("edges")?;
        edges(&mut |from, to| {
            list.push(json!({"source": (self.name)(from), "target": (self.name)(to)}))
        })?;
        list.end()?;
        Ok(object.end()?)
    }
}

const PROLOGUE: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

fn is_whole(values: &Array) -> bool {
    !matches!(values.items, Items::F64(_))
}
