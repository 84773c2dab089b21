//! What is done with a fitted model, against brute force and closed forms.

mod extremes;
mod fitted;
mod graphon;
mod high_rank;
mod kinds;
mod missing;
mod motifs;
mod placement;
mod predict;
mod repeatable;
mod sampling;
pub mod support;
pub mod two_sided;
