//! Where results go, and the forms that they take.

pub mod csv;
mod destination;
pub mod json;
mod links;
mod progress;
pub mod text;

use std::fmt::Display;
use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

pub use destination::{Destination, Sink, keep_apart};
pub use links::write_links;
pub use progress::{Progress, reading_notice};

/// The flags of a command that prints one result.
#[derive(Args)]
#[command(about = None, long_about = None)]
pub struct Printing {
    /// Print JSON instead of a table
    #[arg(long)]
    pub json: bool,

    /// Write here instead of to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

impl Printing {
    pub fn destination(&self) -> Result<Destination> {
        Destination::or_stdout(self.output.as_deref())
    }
}

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Gives the user a chance to stop an output that could fill a disk.
pub fn warn_if_vast(count: f64, things: &str) {
    if count > 1e9 {
        let count = text::significant(count, 2);
        say(format_args!("warning: this writes about {count} {things}"));
    }
}
