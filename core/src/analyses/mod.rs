//! The questions that are put to a network and its model.

pub(crate) mod colour_scale;
pub(crate) mod communities;
pub(crate) mod heat_map;
pub(crate) mod intervals;
pub(crate) mod links;
pub(crate) mod missing_links;
pub(crate) mod motifs;
pub(crate) mod placement;
pub(crate) mod validate;
