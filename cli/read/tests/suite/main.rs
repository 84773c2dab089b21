//! The readers' tests, in one program so that they link once.

mod arrays;
mod awkward;
mod check;
mod counts;
mod edge_lists;
mod encodings;
mod kept_tables;
mod kinds;
mod limits;
mod marked_formats;
mod matrices;
mod mistaken_tables;
mod node_tables;
mod other_formats;
mod published;
mod round_trips;
mod workbooks;
