//! Runs the command as a user would. One test program, because each takes seconds to link.

mod degenerate;
mod fitting;
mod forms;
mod groups;
mod high_ranks;
mod kinds;
mod links;
mod model_file;
mod names;
#[cfg(unix)]
mod outputs;
mod pictures;
mod predicting;
mod reading;
mod real_networks;
mod sampling;
mod support;
#[cfg(unix)]
mod tutorial;
mod validate;
mod vectors;
