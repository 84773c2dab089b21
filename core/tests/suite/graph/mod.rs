//! Every view against a plain set of pairs.

mod misreadings;
mod refusals;
mod views;
