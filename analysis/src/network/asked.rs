//! The pairs that a user asks about, of which some may name a node that is not known.

use super::{Pairs, Seeker};
use crate::error::{Result, refuse};
use crate::memory::collected;
use crate::nodes::Nodes;
use crate::options::options;
use crate::session::Session;
use crate::table::Names;
use crate::text::counted;
use crate::value::{Record, Value};

options! {
    /// Pairs of nodes to ask about
    pub(crate) PAIRS "pairs": Data;
}

pub(crate) struct Asked {
    all: Pairs,
    /// Those whose nodes are both known.
    pub known: Pairs,
    nodes: usize,
    strangers: Names,
}

impl Asked {
    pub fn find(given: Value, known: &Nodes, session: &Session) -> Result<Self> {
        let mut seeker = Seeker::new(known, session)?;
        let file = match &given {
            Value::File(file) => format!("{}: ", file.title),
            _ => String::new(),
        };
        let all = seeker.pairs(given, &session.language().option(PAIRS.name))?;
        let mut found = Pairs::default();
        found.append(&all)?;
        found.renumber(|node| ((node as usize) < known.count).then_some(node));
        if let Some(cause) = seeker.why_unknown().map(|cause| file + &cause) {
            if found.is_empty() {
                refuse!(unknown_nodes: "{cause}");
            }
            let (blank, names) = (all.len() - found.len(), seeker.strangers().len());
            let done = format!(
                "no value is given for {} with {}",
                counted(blank, "pair"),
                counted(names, "unknown name")
            );
            session.warn_or_refuse("unknown_nodes", cause, &done)?;
        }
        Ok(Self {
            all,
            known: found,
            nodes: known.count,
            strangers: seeker.strangers().clone(),
        })
    }

    /// The table `links`, from columns that have a value for each known pair.
    pub fn into_links<const N: usize>(
        self,
        columns: [(&'static str, Vec<f64>); N],
    ) -> Result<Record<'static>> {
        let mut values = Record::new();
        for (name, column) in columns {
            let mut column = column.into_iter();
            let value = |(i, j): (u32, u32)| {
                ((i.max(j) as usize) < self.nodes)
                    .then(|| column.next())
                    .flatten()
            };
            let values_of_all = self
                .all
                .iter()
                .map(value)
                .map(|value| value.unwrap_or(f64::NAN));
            values.set(name, collected(values_of_all)?);
        }
        let links = Record::new().with("links", Value::Table(self.all.into_columns().and(values)));
        Ok(links.with_some(
            "unknown_names",
            (!self.strangers.is_empty()).then_some(self.strangers),
        ))
    }
}
