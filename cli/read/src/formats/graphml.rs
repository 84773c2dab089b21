//! GraphML. Nested graphs are flattened into the outer one.

use crate::declared::{DeclaredNodes, Naming, note_other_graphs};
use crate::directions::{names_arcs, truth};
use crate::draft::Draft;
use crate::error::{Result, refuse};
use crate::xml::{Document, Element};
use crate::{Names, marks};

/// The ids of the data keys that matter here.
#[derive(Default)]
struct Keys {
    name: Option<String>,
    label: Option<String>,
    /// yEd keeps a node's label inside its drawing.
    drawing: Option<String>,
    side: Option<String>,
    /// NetworkX declares one key for each type that the weights have.
    weights: Vec<String>,
    default_weight: Option<String>,
}

struct GraphMl<'a> {
    document: Document<'a>,
    keys: Keys,
    nodes: DeclaredNodes,
    nested: bool,
}

pub fn read(text: &str, draft: &mut Draft) -> Result<Names> {
    let (document, root) = Document::open(text)?;
    let mut file = GraphMl {
        document,
        keys: Keys::default(),
        nodes: DeclaredNodes::default(),
        nested: false,
    };
    let mut graphs = 0;
    while let Some(element) = file.document.child(&root)? {
        graphs += usize::from(element.name() == b"graph");
        match element.name() {
            b"key" => file.read_key(&element, draft)?,
            b"graph" if graphs == 1 => file.read_graph(&element, draft)?,
            _ => {}
        }
    }
    file.document.close()?;
    if graphs == 0 {
        refuse!(at root.offset, "the document has no GraphML <graph> element");
    }
    note_other_graphs(graphs, draft);
    if file.nested {
        draft.note("nested graphs were merged into one, and the nodes that hold them kept");
    }
    file.nodes.finish(Naming::Ids, draft)
}

impl GraphMl<'_> {
    fn read_key(&mut self, key: &Element, draft: &Draft) -> Result<()> {
        const MAX_WEIGHT_KEYS: usize = 16;
        let id = key.attribute("id")?;
        let name = key
            .attribute("attr.name")?
            .or(id.clone())
            .unwrap_or_default();
        let domain = key.attribute("for")?;
        let applies_to = |kind| {
            domain
                .as_deref()
                .is_none_or(|domain| domain == kind || domain == "all")
        };
        if applies_to("edge") && draft.is_weight(&name) && self.keys.weights.len() < MAX_WEIGHT_KEYS
        {
            self.keys.weights.extend(id);
            while let Some(child) = self.document.child(key)? {
                if child.name() == b"default" {
                    self.keys.default_weight = Some(self.document.text(&child)?);
                }
            }
        } else if applies_to("node") && name.eq_ignore_ascii_case("name") {
            self.keys.name = id;
        } else if applies_to("node") && name.eq_ignore_ascii_case("label") {
            self.keys.label = id;
        } else if applies_to("node") && marks::KEYS.contains(&&*name) {
            if self.keys.side.is_none() || name == marks::KEYS[0] {
                self.keys.side = id;
            }
        } else if key.attribute("yfiles.type")?.as_deref() == Some("nodegraphics") {
            self.keys.drawing = id;
        }
        Ok(())
    }

    fn read_graph(&mut self, graph: &Element, draft: &mut Draft) -> Result<()> {
        let are_arcs = graph.attribute("edgedefault")?;
        let are_arcs = are_arcs.as_deref().and_then(names_arcs);
        while let Some(element) = self.document.child(graph)? {
            match element.name() {
                b"node" => self.read_node(&element, draft)?,
                b"edge" => self.read_edge(&element, are_arcs, draft)?,
                b"hyperedge" => {
                    refuse!(at element.offset, "a hyperedge cannot be read as an edge between two nodes")
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn read_node(&mut self, node: &Element, draft: &mut Draft) -> Result<()> {
        let Some(id) = node.attribute("id")? else {
            refuse!(at node.offset, "the node has no id");
        };
        let (mut name, mut label, mut side) = (None, None, None);
        while let Some(child) = self.document.child(node)? {
            if child.name() == b"graph" {
                self.nested = true;
                self.read_graph(&child, draft)?;
            } else if let key @ Some(_) = child.attribute("key")? {
                if key == self.keys.name {
                    name = Some(self.document.text(&child)?);
                } else if key == self.keys.label {
                    label = Some(self.document.text(&child)?);
                } else if key == self.keys.side {
                    side = Some(self.document.text(&child)?);
                } else if key == self.keys.drawing {
                    while let Some(part) = self.document.descendant(&child)? {
                        if part.name() == b"NodeLabel" && label.is_none() {
                            label = Some(self.document.text(&part)?);
                        }
                    }
                }
            }
        }
        self.nodes
            .declare(&id, name.or(label).as_deref(), node.offset)?;
        self.nodes.mark(&id, side.as_deref())
    }

    fn read_edge(
        &mut self,
        edge: &Element,
        are_arcs: Option<bool>,
        draft: &mut Draft,
    ) -> Result<()> {
        let (source, target) = (edge.attribute("source")?, edge.attribute("target")?);
        let mut weight = None;
        while let Some(child) = self.document.child(edge)? {
            if child.name() == b"graph" {
                self.nested = true;
                self.read_graph(&child, draft)?;
            } else if child
                .attribute("key")?
                .is_some_and(|key| self.keys.weights.contains(&key))
            {
                weight = Some(self.document.text(&child)?);
            }
        }
        let weight = weight.as_deref().or(self.keys.default_weight.as_deref());
        let is_arc = edge.attribute("directed")?;
        draft.state_direction(is_arc.as_deref().and_then(truth).or(are_arcs))?;
        self.nodes.add_edge(
            [source.as_deref(), target.as_deref()],
            weight,
            edge.offset,
            draft,
        )
    }
}
