//! The model as plain data.

use super::context::lrg_memory;
use super::graph::{LRG_BIPARTITE, LRG_DIRECTED, LRG_UNDIRECTED, node_count};
use super::network::kind_code;
use super::options::LRG_RANK_LIMIT;
use crate::boundary::{Call, Growable, Result, Store, invalid, product, read};
use lrgraphon_core::{CURVE_TERMS, Error, Fit, Kind, Model};

/// The number of polynomials in a model's `curve`.
pub const LRG_CURVE_TERMS: usize = 16;
const _: () = assert!(LRG_CURVE_TERMS == CURVE_TERMS);

/// A model: for i != j, p(i, j) is the sum over k of
/// `eigenvalues[k] * components[i * rank + k] * components[j * rank + k]`, clamped to [0, 1].
/// In a directed model the last factor is from `receiving`; in a bipartite one p is 0 within a side.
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
    /// Nonzero if the components were denoised, as by the refined method. Intervals allow for that.
    pub smoothed: u32,
    /// `rank` values on the graphon's scale, largest in size first.
    pub eigenvalues: *const f64,
    /// `rank` values for each node in turn.
    pub components: *const f64,
    /// The nodes in their order along the graphon's axis, or null for the order of their numbers.
    /// A bipartite model must have all of side 0 before side 1.
    pub order: *const u32,
    /// `LRG_UNDIRECTED`, `LRG_DIRECTED` or `LRG_BIPARTITE`.
    pub kind: u64,
    /// Bipartite: 0 or 1 for each node.
    pub sides: *const u8,
    /// Directed: `rank` values for each node as a receiver. `components` are those as a sender.
    pub receiving: *const f64,
    /// Directed: the order of the receivers, or null for `order`.
    pub receiving_order: *const u32,
    /// Null unless the nodes lie on a curve, which then is the graphon: `rank` coefficients for each
    /// of `LRG_CURVE_TERMS` Legendre polynomials, orthonormal on [0, 1]. A directed or bipartite
    /// model has as many again, for the receivers or side 1.
    pub curve: *const f64,
    /// With a curve, each node's position on it from 0 to 1. A directed model has the senders' and
    /// then the receivers'. Calls that read a model ignore it.
    pub positions: *const f64,
    /// The standard error of each of the `positions`.
    pub position_errors: *const f64,
}

/// # Safety
/// The model's arrays must be as its fields describe them, and outlive `'a`.
pub(super) unsafe fn read_model<'a>(model: *const lrg_model, call: &Call) -> Result<Model<'a>> {
    // SAFETY: the caller's promise.
    unsafe {
        let given = read(model, "model")?;
        let model = read_rows(&given, call)?;
        if given.curve.is_null() {
            return Ok(model);
        }
        let axes = 1 + usize::from(model.kind() != Kind::Undirected);
        let len = axes * CURVE_TERMS * model.rank();
        Ok(model.with_curve(call.input(given.curve, len as u64, "curve")?)?)
    }
}

/// # Safety
/// As for [`read_model`].
unsafe fn read_rows<'a>(given: &lrg_model, call: &Call) -> Result<Model<'a>> {
    // SAFETY: the caller's promise.
    unsafe {
        let (nodes, rank) = (node_count(given.nodes)?, u64::from(given.rank));
        if given.rank as usize > LRG_RANK_LIMIT {
            return Err(Error::InvalidModel.into());
        }
        let eigenvalues = call.input(given.eigenvalues, rank, "eigenvalues")?;
        let components = call.input(given.components, product(given.nodes, rank)?, "components")?;
        let mut model = Model::new(nodes, eigenvalues, components)?.smoothed(given.smoothed != 0);
        if !given.order.is_null() {
            model = model.with_order(call.input(given.order, given.nodes, "order")?)?;
        }
        let has_sides = !given.sides.is_null();
        let has_receivers = !(given.receiving.is_null() && given.receiving_order.is_null());
        match (u32::try_from(given.kind), has_sides, has_receivers) {
            (Ok(LRG_UNDIRECTED), false, false) => Ok(model),
            (Ok(LRG_BIPARTITE), _, false) => {
                Ok(model.with_sides(call.input(given.sides, given.nodes, "sides")?)?)
            }
            (Ok(LRG_DIRECTED), false, _) => {
                let receiving =
                    call.input(given.receiving, components.len() as u64, "receiving")?;
                model = model.with_receiving(receiving)?;
                if given.receiving_order.is_null() {
                    return Ok(model);
                }
                let order = call.input(given.receiving_order, given.nodes, "receiving_order")?;
                Ok(model.with_receiving_order(order)?)
            }
            _ => invalid(c"the model's `kind` is unknown, or at odds with `sides` or `receiving`"),
        }
    }
}

/// The side that was asked for, or the only one of an undirected model.
pub(super) fn side_of(model: &Model, side: Option<u32>) -> Result<u8> {
    match side {
        None => Ok(model.only_side()?),
        Some(side @ 0..=1) => Ok(side as u8),
        Some(_) => invalid(c"a side must be 0 or 1"),
    }
}

impl lrg_model {
    pub(super) fn new(fit: &Fit, mut store: Store) -> Result<Self> {
        let model = &fit.model;
        let (kind, sides) = kind_code(model.kind());
        Ok(Self {
            kind: kind.into(),
            sides: store.keep(sides)?,
            receiving: store.keep(model.receiving().unwrap_or_default())?,
            receiving_order: store.keep(model.receiving_order().unwrap_or_default())?,
            nodes: model.nodes() as u64,
            rank: model.rank() as u32,
            smoothed: model.is_smoothed().into(),
            eigenvalues: store.keep(model.eigenvalues())?,
            components: store.keep(model.components())?,
            order: store.keep(model.order().unwrap_or_default())?,
            curve: store.keep(model.curve().unwrap_or_default())?,
            positions: store.keep(fit.positions)?,
            position_errors: store.keep(fit.position_errors)?,
            memory: store.into_memory(),
            ..Self::zeroed()
        })
    }
}
