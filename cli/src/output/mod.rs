//! Where results go, and the forms that they take.

pub mod csv;
mod destination;
mod form;
pub mod graph;
mod progress;
pub mod result;

use std::fmt::Display;
use std::io::{self, Write};

use lrgraphon_analysis::Record;
use lrgraphon_analysis::text::{entry, printable, significant};

pub use destination::{Destination, Sink, keep_apart};
pub use form::{Form, Printing};
pub use progress::{Bars, Progress, reading_notice};

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// As [`say`], for lines that may be none.
pub fn say_lines(text: &str) {
    if !text.is_empty() {
        say(text.trim_end());
    }
}

/// These texts of a result, one after the other.
pub fn text_of(result: &Record, fields: &[&str]) -> String {
    fields
        .iter()
        .filter_map(|name| result.get(name).text())
        .collect()
}

/// Names the files among `outputs`.
pub fn written(outputs: &[Option<&Destination>]) -> String {
    let files = outputs.iter().flatten().filter(|output| output.is_file());
    match entry("Wrote", files.map(|file| printable(file.name()))) {
        none if none.is_empty() => none,
        files => format!("\n{files}"),
    }
}

/// Gives the user a chance to stop an output that could fill a disk.
pub fn warn_if_vast(count: f64, things: &str) {
    if count > 1e9 {
        let count = significant(count, 2);
        say(format_args!("warning: this writes about {count} {things}"));
    }
}
