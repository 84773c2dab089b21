//! Nodes that are declared with an id and perhaps a label, as in GML, GraphML, GEXF and JSON.

use crate::directions::truth;
use crate::draft::Draft;
pub use crate::draft::nodes::distinct_names;
use crate::error::{Result, counted, quoted, refuse};
use crate::interner::Interner;
use crate::{Names, memory, number, sides};

#[derive(Clone, Copy)]
enum Status {
    /// Only an edge, at this offset, has named the node so far.
    Mentioned(usize),
    Declared {
        label: Option<u32>,
    },
}

/// What a format means its nodes to be called.
#[derive(Clone, Copy, PartialEq)]
pub enum Naming {
    /// Their labels, if these tell most of them apart.
    Labels,
    /// Their ids, unless these are serial numbers and no label repeats. igraph, Gephi, yEd and
    /// Cytoscape number the ids and keep the names beside them.
    Ids,
}

#[derive(Default)]
pub struct DeclaredNodes {
    ids: Interner,
    labels: Interner,
    statuses: Vec<Status>,
    repeats: usize,
    /// What may be the sides of the first so many nodes.
    marks: Vec<u8>,
}

impl DeclaredNodes {
    pub fn declare(&mut self, id: &str, label: Option<&str>, offset: usize) -> Result<()> {
        let node = self.mention(id, offset)? as usize;
        let label = label.filter(|label| !label.is_empty());
        let label = label
            .map(|label| self.labels.intern(label).map_err(|fault| fault.at(offset)))
            .transpose()?;
        match self.statuses[node] {
            Status::Mentioned(_) => self.statuses[node] = Status::Declared { label },
            Status::Declared { label: first } if first == label => self.repeats += 1,
            Status::Declared { .. } => {
                refuse!(at offset, "two different nodes have the id {}", quoted(id))
            }
        }
        Ok(())
    }

    /// Records a value that may be the side of a declared node.
    pub fn mark(&mut self, id: &str, value: Option<&str>) -> Result<()> {
        if let (Some(side), Some(node)) = (value.and_then(truth), self.ids.find(id)) {
            while self.marks.len() <= node as usize {
                memory::push(&mut self.marks, sides::UNKNOWN)?;
            }
            self.marks[node as usize] = side.into();
        }
        Ok(())
    }

    pub fn add_edge(
        &mut self,
        ends: [Option<&str>; 2],
        weight: Option<&str>,
        offset: usize,
        draft: &mut Draft,
    ) -> Result<()> {
        let [Some(source), Some(target)] = ends else {
            refuse!(at offset, "the edge has no {}", if ends[0].is_none() { "source" } else { "target" });
        };
        let (from, to) = (self.mention(source, offset)?, self.mention(target, offset)?);
        draft
            .add(from, to, weight)
            .map_err(|fault| fault.at(offset))
    }

    /// The node of this id, for a format in which any mention declares it.
    pub fn include(&mut self, id: &str, offset: usize) -> Result<u32> {
        let node = self.mention(id, offset)?;
        if let status @ Status::Mentioned(_) = &mut self.statuses[node as usize] {
            *status = Status::Declared { label: None };
        }
        Ok(node)
    }

    /// Gives a node a label in place of any that it has.
    pub fn label(&mut self, node: u32, label: &str) -> Result<()> {
        let label = (!label.is_empty()).then(|| self.labels.intern(label));
        self.statuses[node as usize] = Status::Declared {
            label: label.transpose()?,
        };
        Ok(())
    }

    pub fn has(&self, id: &str) -> bool {
        self.ids.find(id).is_some()
    }

    fn mention(&mut self, id: &str, offset: usize) -> Result<u32> {
        let node = self.ids.intern(id).map_err(|fault| fault.at(offset))?;
        if node as usize == self.statuses.len() {
            memory::push(&mut self.statuses, Status::Mentioned(offset))?;
        }
        Ok(node)
    }

    fn ids(&self) -> &Names {
        self.ids.names()
    }

    pub fn finish(mut self, naming: Naming, draft: &mut Draft) -> Result<Names> {
        draft.sides = std::mem::take(&mut self.marks);
        let any_declared = self
            .statuses
            .iter()
            .any(|status| matches!(status, Status::Declared { .. }));
        let mut labelled = 0_usize;
        for (id, status) in self.ids().iter().zip(&self.statuses) {
            match *status {
                Status::Mentioned(offset) if any_declared => {
                    refuse!(at offset, "the edge names the node {}, which is not declared", quoted(id))
                }
                Status::Declared { label: Some(_) } => labelled += 1,
                _ => {}
            }
        }
        if self.repeats > 0 {
            draft.note(format!(
                "{} merged",
                counted(self.repeats, "repeated node declaration")
            ));
        }
        let labels = self.labels.names();
        if labelled == 0 || (naming == Naming::Ids && !self.ids().iter().all(is_serial)) {
            return Ok(self.ids.into_names());
        }
        let fewest_labels = match naming {
            Naming::Labels => labelled.div_ceil(2),
            Naming::Ids => labelled,
        };
        if labels.len() < fewest_labels {
            draft.note("the labels repeat, so the nodes are named by their ids");
            return Ok(self.ids.into_names());
        }
        let pairs = self
            .ids()
            .iter()
            .zip(&self.statuses)
            .map(|(id, status)| match *status {
                Status::Declared { label: Some(label) } => (labels.get(label as usize), id),
                _ => (id, id),
            });
        distinct_names(pairs, draft)
    }
}

fn is_serial(id: &str) -> bool {
    id.split("::")
        .all(|part| number::count(part.trim_start_matches('n')).is_some())
}

pub fn note_other_graphs(count: usize, draft: &mut Draft) {
    if count > 1 {
        draft.note(format!(
            "the file holds {count} networks, and only the first was read"
        ));
    }
}
