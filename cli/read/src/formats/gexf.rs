//! GEXF. A hierarchy is flattened, and a dynamic graph is the union over time.

use crate::declared::{DeclaredNodes, Naming};
use crate::directions::names_arcs;
use crate::draft::Draft;
use crate::error::{Result, refuse};
use crate::xml::{Document, Element};
use crate::{Names, marks};

pub fn read(text: &str, draft: &mut Draft) -> Result<Names> {
    let (mut document, root) = Document::open(text)?;
    let mut nodes = DeclaredNodes::default();
    let (mut graphs, mut dynamic) = (0, false);
    let (mut weight_id, mut default_weight) = (None, None);
    // The id of the attribute that may hold sides, and that of the node whose values follow.
    let (mut side_id, mut node_id) = (None, None::<String>);
    while let Some(element) = document.descendant(&root)? {
        match element.name() {
            b"graph" => {
                graphs += 1;
                let are_arcs = element.attribute("defaultedgetype")?;
                draft.directions.are_arcs = are_arcs.as_deref().and_then(names_arcs);
                dynamic |= element
                    .attribute("mode")?
                    .is_some_and(|mode| mode == "dynamic");
            }
            b"attributes"
                if element
                    .attribute("class")?
                    .is_some_and(|class| class == "edge") =>
            {
                while let Some(attribute) = document.child(&element)? {
                    if attribute
                        .attribute("title")?
                        .is_some_and(|title| draft.is_weight(&title))
                    {
                        weight_id = attribute.attribute("id")?;
                        while let Some(child) = document.child(&attribute)? {
                            if child.name() == b"default" {
                                default_weight = Some(document.text(&child)?);
                            }
                        }
                    }
                }
            }
            b"attribute" => {
                let title = element.attribute("title")?.unwrap_or_default();
                if title == marks::KEYS[0] || (title == marks::KEYS[1] && side_id.is_none()) {
                    side_id = element.attribute("id")?;
                }
            }
            b"attvalue" if side_id.is_some() && element.attribute("for")? == side_id => {
                if let Some(id) = &node_id {
                    nodes.mark(id, element.attribute("value")?.as_deref())?;
                }
            }
            b"node" => {
                let Some(id) = element.attribute("id")? else {
                    refuse!(at element.offset, "the node has no id");
                };
                nodes.declare(&id, element.attribute("label")?.as_deref(), element.offset)?;
                node_id = Some(id);
            }
            b"edge" => {
                draft
                    .state_direction(element.attribute("type")?.as_deref().and_then(names_arcs))?;
                let (source, target) = (element.attribute("source")?, element.attribute("target")?);
                let weight = weight(&mut document, &element, weight_id.as_deref(), draft)?;
                nodes.add_edge(
                    [source.as_deref(), target.as_deref()],
                    weight.as_deref().or(default_weight.as_deref()),
                    element.offset,
                    draft,
                )?;
            }
            _ => {}
        }
    }
    document.close()?;
    if graphs == 0 {
        refuse!(at root.offset, "the document has no GEXF <graph> element");
    }
    if dynamic || graphs > 1 {
        draft.note("the graph changes over time; every edge that ever exists was read");
    }
    nodes.finish(Naming::Labels, draft)
}

/// The edge's own weight, else the first value of the attribute that is declared as its weight.
fn weight(
    document: &mut Document,
    edge: &Element,
    id: Option<&str>,
    draft: &Draft,
) -> Result<Option<String>> {
    let mut weight = if draft.is_weight("weight") {
        edge.attribute("weight")?
    } else {
        None
    };
    while let Some(value) = document.descendant(edge)? {
        if weight.is_none() && id.is_some() && value.name() == b"attvalue" {
            // GEXF 1.0 says "id" where later versions say "for".
            if value
                .attribute("for")?
                .or(value.attribute("id")?)
                .as_deref()
                == id
            {
                weight = value.attribute("value")?;
            }
        }
    }
    Ok(weight)
}
