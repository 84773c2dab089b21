//! Data frames and matrices, as hosts lend them. The command's readers test the same judge on files.

mod frames;
mod lend;
mod matrices;
mod random;
