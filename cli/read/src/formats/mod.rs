//! The formats that have a grammar of their own, as tables do not.

pub mod dimacs;
pub mod dl;
pub mod dot;
pub mod gexf;
pub mod gml;
pub mod graphml;
pub mod graphs_jl;
pub mod json;
pub mod market;
pub mod metis;
pub mod pajek;
pub mod sif;
pub mod tgf;
