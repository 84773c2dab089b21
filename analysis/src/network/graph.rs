//! What a graph object says beyond its edges: the sides of its nodes, and weights.

use super::layer::Layer;
use crate::error::{Result, refuse};
use crate::session::Session;
use crate::table::judge::words;
use crate::table::{Missing, Setting};
use crate::text::counted;
use crate::value::Value;

impl Layer<'_> {
    /// A mark may mean something else than a side, so the edges must bear it out.
    pub fn take_marks(&mut self, insist: bool, session: &Session) -> Result<()> {
        let (language, marks) = (session.language(), self.given.get("sides").array());
        let side =
            |marks: &crate::Array, at| marks.integer(at).filter(|side| (0..2).contains(side));
        let marks = marks.filter(|marks| marks.len() == self.nodes.count);
        let sides: Option<Vec<_>> = marks.and_then(|marks| {
            (0..marks.len())
                .map(|at| Some(side(marks, at)? as u8))
                .collect()
        });
        let Some(sides) = sides else {
            if insist {
                refuse!(
                    "{} needs a side, 0 or 1, for each node of a graph{}",
                    language.on("bipartite"),
                    match language {
                        crate::table::Language::R =>
                            ": give an igraph the vertex attribute `type`, or a network object the attribute `bipartite`",
                        _ => "",
                    }
                );
            }
            return Ok(());
        };
        let mut within = None;
        let mut look = |i: usize, j: usize, value: f64| {
            if i != j && sides[i] == sides[j] && !value.is_nan() {
                within.get_or_insert([i, j]);
            }
        };
        match self.lent {
            Some((matrix, _)) => matrix.for_each(look)?,
            None => (self.edges.iter()).for_each(|(i, j)| look(i as usize, j as usize, 1.0)),
        }
        match within {
            Some(ends) if insist => {
                return Err(super::edge_within_side(&self.nodes, ends, language));
            }
            None if insist || sides.contains(&0) && sides.contains(&1) => self.nodes.sides = sides,
            _ => {}
        }
        Ok(())
    }

    /// A graph declares its edges, so those of weight 0 stay unless a least weight is given.
    pub fn weigh(
        &mut self,
        least: Option<f64>,
        asked: Option<&str>,
        session: &Session,
    ) -> Result<()> {
        let (language, Value::Record(given)) = (session.language(), &mut self.given) else {
            return Ok(());
        };
        let attributes = match given.take("attributes") {
            Value::Table(attributes) => attributes.0,
            _ => Vec::new(),
        };
        let is_weight =
            |name: &str| asked.map_or_else(|| words::is_weight(name), |asked| asked == name);
        let found = attributes.into_iter().find(|(name, _)| is_weight(name));
        let Some((name, weights)) = found.and_then(|(name, all)| {
            Some((
                language.quoted(name),
                all.into_array().filter(|all| !all.is_text())?,
            ))
        }) else {
            if asked.is_some() || least.is_some() {
                refuse!(
                    "the graph's edges have no numbers under {}",
                    language.quoted(asked.unwrap_or("weight"))
                );
            }
            return Ok(());
        };
        let weight = |at: usize| {
            if at < weights.len() {
                weights.number(at)
            } else {
                1.0
            }
        };
        let count =
            |is_so: fn(f64) -> bool| (0..weights.len()).filter(|&at| is_so(weight(at))).count();
        let (zeros, gaps, keeps_gaps) = (
            count(|x| x == 0.0),
            count(f64::is_nan),
            self.options.na == Missing::Error,
        );
        if zeros > 0 && least.is_none() {
            let zeros = counted(zeros, "edge");
            let doubt = format!(
                "every edge of the graph was read, though {name} is zero for {zeros}; delete those if 0 means no edge"
            );
            session.warn("doubtful_weights", doubt);
        }
        if gaps > 0 && keeps_gaps {
            let [none, unknown] =
                ["zero", "unobserved"].map(|word| language.setting("na", Setting::Word(word)));
            let gaps = counted(gaps, "edge");
            let doubt = format!(
                "{name} is missing for {gaps}, each read as an edge; if they are none give {none}, and if that is not known, {unknown}"
            );
            session.warn("doubtful_weights", doubt);
        }
        if least.is_none() && (gaps == 0 || keeps_gaps) {
            return Ok(());
        }
        self.detach_with(|at, value| match weight(at) {
            gap if gap.is_nan() && !keeps_gaps => gap,
            light if least.is_some_and(|least| light < least) => 0.0,
            _ => value,
        })
    }
}
