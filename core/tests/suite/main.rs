//! The core's tests, in one program so that they share their helpers.

mod graph;
mod model;
mod moments;
mod refined;

mod communities;
mod contexts;
mod degenerate;
mod intervals;
mod layers;
mod links;
mod max_rank;
mod published;
mod support;
mod validate;
