//! The model as plain data.

use super::context::lrg_memory;
use super::graph::node_count;
use super::options::LRG_RANK_LIMIT;
use crate::boundary::{Call, Growable, Result, Store, product, read};
use lrgraphon_core::{Error, Model};

/// A model: for i != j, p(i, j) is the sum over k of
/// `eigenvalues[k] * components[i * rank + k] * components[j * rank + k]`, clamped to [0, 1].
/// It is plain data: copy the arrays anywhere, and point a new `lrg_model` at them.
#[repr(C)]
pub struct lrg_model {
    /// `sizeof(lrg_model)`.
    pub size: u64,
    /// For `lrg_free`. Calls that read a model ignore it.
    pub memory: *mut lrg_memory,
    /// The number of nodes.
    pub nodes: u64,
    /// The number of components, up to `LRG_RANK_LIMIT`; 0 for a graph without edges.
    pub rank: u32,
    /// Nonzero if the graphon smooths the ordered components, zero if it interpolates them.
    pub smoothed: u32,
    /// `rank` values on the graphon's scale, largest in size first.
    pub eigenvalues: *const f64,
    /// `rank` values for each node in turn.
    pub components: *const f64,
    /// The nodes in their order along the graphon's axis, or null for the order of their numbers.
    pub order: *const u32,
}

/// # Safety
/// The model's arrays must be as its fields describe them, and outlive `'a`.
pub(super) unsafe fn read_model<'a>(model: *const lrg_model, call: &Call) -> Result<Model<'a>> {
    // SAFETY: the caller's promise.
    unsafe {
        let given = read(model, "model")?;
        let (nodes, rank) = (node_count(given.nodes)?, u64::from(given.rank));
        if given.rank as usize > LRG_RANK_LIMIT {
            return Err(Error::InvalidModel.into());
        }
        let eigenvalues = call.input(given.eigenvalues, rank, "eigenvalues")?;
        let components = call.input(given.components, product(given.nodes, rank)?, "components")?;
        let model = Model::new(nodes, eigenvalues, components)?.smoothed(given.smoothed != 0);
        if given.order.is_null() {
            return Ok(model);
        }
        Ok(model.with_order(call.input(given.order, given.nodes, "order")?)?)
    }
}

impl lrg_model {
    pub(super) fn new(model: &Model, mut store: Store) -> Result<Self> {
        Ok(Self {
            nodes: model.nodes() as u64,
            rank: model.rank() as u32,
            smoothed: model.is_smoothed().into(),
            eigenvalues: store.keep(model.eigenvalues())?,
            components: store.keep(model.components())?,
            order: store.keep(model.order().unwrap_or_default())?,
            memory: store.into_memory(),
            ..Self::zeroed()
        })
    }
}
