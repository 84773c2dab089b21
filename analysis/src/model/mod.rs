//! A model as named parts, which is how hosts keep it and how its file has it.

mod fields;
mod limit;
mod read;
mod write;

use lrgraphon_core::{CURVE_TERMS, Error as Core, Model, RANK_LIMIT, Warnings};

use crate::error::{Error, Result, refuse};
use crate::nodes::{Nodes, kind_name};
use crate::options::options;
use crate::table::Language;
use crate::value::{Array, Items, Record, Value};
use fields::FIELDS;
pub(crate) use read::read_file;
pub(crate) use write::write_file;

options! {
    /// A model, as a fit or a model file gives it
    pub(crate) MODEL "model": Data;
}

/// A model whose parts have their types, and agree in size.
#[derive(Debug)]
pub struct Saved<'a> {
    /// All but those that `nodes` holds.
    parts: Record<'a>,
    pub nodes: Nodes,
}

impl<'a> Saved<'a> {
    /// Checks the parts that a host or a file gives. Those that no release knows are dropped.
    pub(crate) fn new(mut given: Record<'a>, language: Language) -> Result<Self> {
        let mut parts = Record::new();
        for &(name, kind) in FIELDS {
            // The file has a null for these where they do not apply.
            let is_named = given.has(name) && matches!(name, "reference" | "counts");
            match kind.convert(given.take(name), language.first_number())? {
                Some(Value::None) if !is_named => {}
                Some(value) => parts.set(name, value),
                None => refuse!("{}", kind.fault(name)),
            }
        }
        let (Some([rows, _]), Some(eigenvalues)) = (
            parts.get("components").array().and_then(|all| all.shape),
            parts.get("eigenvalues").array().map(Array::len),
        ) else {
            refuse!("it lacks eigenvalues or components");
        };
        let count = parts.get("nodes").count().unwrap_or(rows);
        let rank = parts.get("rank").count().unwrap_or(eigenvalues);
        if count == 0 && !language.allows_no_nodes() {
            refuse!("it has no nodes");
        } else if rank > RANK_LIMIT {
            refuse!("its rank is above the limit of {RANK_LIMIT}");
        }
        let mut parts = parts.with("nodes", count).with("rank", rank);
        for &(name, kind) in FIELDS {
            if let Some(array) = parts.get(name).array() {
                kind.check_size(name, array, &parts)?;
            }
        }
        let nodes = take_nodes(&mut parts, count, language)?;
        Ok(Self { parts, nodes })
    }

    /// As [`Saved::new`], for the argument of a call.
    pub(crate) fn of_argument(given: Value<'a>, language: Language) -> Result<Self> {
        let Value::Record(given) = given else {
            refuse!(wrong_type: "the model must be a record of its parts");
        };
        Self::new(given, language).map_err(|error| damaged(language.network_and_model()[1], error))
    }

    /// A model that was just made, with its own `parts` and any that tell how.
    pub(crate) fn of_model(model: &Model, nodes: Nodes, parts: Record<'a>) -> Result<Self> {
        let rows = |values: &[f64]| {
            crate::memory::copied(values).map(|all| Array::matrix(all, model.nodes(), model.rank()))
        };
        let order = |order: &[u32]| crate::memory::copied(order).map(Array::indices);
        let parts = parts
            .with("rank", model.rank())
            .with("eigenvalues", model.eigenvalues().to_vec())
            .with("smoothed", model.is_smoothed())
            .with("components", rows(model.components())?)
            .with_some("receiving", model.receiving().map(rows).transpose()?)
            .with_some("order", model.order().map(order).transpose()?)
            .with_some(
                "receiving_order",
                model.receiving_order().map(order).transpose()?,
            );
        Ok(Self { parts, nodes })
    }

    /// A part other than those of [`Saved::nodes`].
    pub fn get(&self, name: &str) -> &Value<'a> {
        self.parts.get(name)
    }

    pub fn rank(&self) -> usize {
        self.get("eigenvalues").numbers().len()
    }

    /// The model, over this one's arrays.
    pub fn model(&self) -> Result<Model<'_>> {
        let mut model = self.undirected()?;
        if !self.nodes.sides.is_empty() {
            model = model.with_sides(&self.nodes.sides).map_err(invalid)?;
        }
        if self.nodes.directed {
            model = model
                .with_receiving(self.get("receiving").numbers())
                .map_err(invalid)?;
        }
        if let order @ Value::Array(_) = self.get("receiving_order") {
            model = model.with_receiving_order(order.indices()).map_err(|_| {
                invalid("receiving_order does not list each node of a directed model once")
            })?;
        }
        match self.get("curve") {
            Value::None => Ok(model),
            curve => model.with_curve(curve.numbers()).map_err(|_| {
                invalid(format!(
                    "curve must have {CURVE_TERMS} finite rows for each axis"
                ))
            }),
        }
    }

    /// Whether the nodes lie on a curve, which then is the graphon.
    pub fn is_curve(&self) -> bool {
        !self.get("curve").is_none()
    }

    /// The model as a loader that knows no kinds has it, which is right for a bipartite one too.
    pub(crate) fn undirected(&self) -> Result<Model<'_>> {
        let [eigenvalues, components] =
            ["eigenvalues", "components"].map(|name| self.get(name).numbers());
        let model = Model::new(self.nodes.count, eigenvalues, components)
            .map_err(|_: Core| invalid("its eigenvalues or its components are not all finite"))?;
        let model = model.smoothed(self.get("smoothed").is_true());
        match self.get("order") {
            Value::None => Ok(model),
            order => (model.with_order(order.indices()))
                .map_err(|_| invalid("order does not list each node once")),
        }
    }

    /// Those of the fit's warnings that are the core's.
    pub(crate) fn warnings(&self) -> Warnings {
        let was_given = |text: String| self.get("warnings").texts().any(|given| given == text);
        let given = Warnings::from_bits(u64::MAX)
            .iter()
            .filter(|warning| was_given(warning.to_string()));
        Warnings::from_bits(given.fold(0, |bits, warning| bits | 1 << warning as u32))
    }

    /// All parts, in the order of the file.
    pub fn into_record(mut self) -> Result<Record<'a>> {
        let (mut of_nodes, mut record) = (self.nodes.to_record()?, Record::new());
        for &(name, _) in FIELDS {
            for source in [&mut of_nodes, &mut self.parts] {
                if source.has(name) {
                    record.set(name, source.take(name));
                }
            }
        }
        Ok(record.and(of_nodes))
    }
}

fn take_nodes(parts: &mut Record, count: usize, language: Language) -> Result<Nodes> {
    let mut nodes = match parts.take("node_names").into_array() {
        Some(names) => Nodes::labelled(names)?,
        None => Nodes::unnamed(count, language.first_number()),
    };
    if let Some(Items::U8(sides)) = parts.take("sides").into_array().map(|all| all.items) {
        nodes.sides = sides.into_owned();
    }
    if let Some(Items::Index(kept)) = parts.take("kept").into_array().map(|all| all.items) {
        nodes.kept = Some(kept.into_owned());
    }
    nodes.directed = !parts.get("receiving").is_none();
    let stated = parts.take("kind");
    let stated = stated.text().unwrap_or("undirected");
    if !["undirected", "directed", "bipartite"].contains(&stated) {
        refuse!("it has the unknown kind {}", language.name(stated, true));
    }
    for (part, has_it, owner) in [
        ("sides", !nodes.sides.is_empty(), "bipartite"),
        ("receiving", nodes.directed, "directed"),
    ] {
        if has_it != (stated == owner) {
            let verb = if has_it { "has" } else { "lacks" };
            refuse!(
                "its kind is {stated}, but it {verb} {part}, a part of every {owner} model and of no other"
            );
        }
    }
    if nodes.sides.iter().any(|&side| side > 1) {
        refuse!("sides holds a number other than 0 and 1");
    }
    debug_assert_eq!(kind_name(nodes.kind()), stated);
    Ok(nodes)
}

fn invalid(cause: impl ToString) -> Error {
    damaged("the model", Error::new("invalid_fit", cause.to_string()))
}

fn damaged(what: &str, error: Error) -> Error {
    match error.name {
        "out_of_memory" => error,
        _ => {
            let cause = error
                .message
                .strip_prefix("the model is damaged: ")
                .unwrap_or(&error.message);
            Error::new("invalid_fit", format!("{what} is damaged: {cause}"))
        }
    }
}
