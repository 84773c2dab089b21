//! What a fit is given, and what it reports: networks, options and warnings.

pub(crate) mod graph;
pub(crate) mod network;
pub(crate) mod options;
pub(crate) mod report;
pub(crate) mod warning;
