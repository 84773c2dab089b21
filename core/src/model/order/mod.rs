//! The order of the nodes along the graphon's axis.

mod along;
mod centres;
mod clusters;
mod communities;
mod path;
mod points;
mod reference;
mod rows;
mod sides;

#[cfg(test)]
mod tests;

pub(crate) use sides::{assemble, need_of_axes, of_axes};
