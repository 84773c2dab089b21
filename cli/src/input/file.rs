//! Opens one file, and passes on what its reader has to say.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result};
use lrgraphon_analysis::Saved;
use lrgraphon_analysis::table::Language;
use lrgraphon_analysis::text::printable;
use lrgraphon_read::{Network, ReadOptions};

use crate::output::{reading_notice, say};

pub fn read(path: &Path, options: &ReadOptions) -> Result<Network> {
    let _notice = reading_notice(path);
    Ok(lrgraphon_read::read_path(path, options)?)
}

/// A file's name without its folder, fit to be shown.
pub fn title(path: &Path) -> String {
    match path.file_name() {
        Some(name) if name != "-" => printable(&name.to_string_lossy()),
        _ => "standard input".into(),
    }
}

/// Hands `read` the file at `path`, or standard input when that is `-`. Errors name the file.
pub fn with_file<T>(path: &Path, read: impl FnOnce(&mut dyn Read) -> Result<T>) -> Result<T> {
    if path == Path::new("-") {
        return read(&mut io::stdin().lock()).context("standard input");
    }
    let _notice = reading_notice(path);
    let file = File::open(path).context("cannot be opened");
    file.and_then(|mut file| read(&mut file))
        .with_context(|| path.display().to_string())
}

pub fn read_model(path: &Path) -> Result<Saved<'static>> {
    with_file(path, |file| Ok(Saved::read(file, Language::Command)?))
}

/// Passes on the reader's doubts, before any long work that they may make pointless. With
/// `notes`, also what it assumed or skipped.
pub fn announce(network: &Network, path: &Path, notes: bool) {
    let title = title(path);
    for warning in &network.warnings {
        say(format_args!(
            "warning: {title}: {}",
            printable(&warning.text)
        ));
    }
    for note in network.notes.iter().filter(|_| notes) {
        say(format_args!("{title}: {}", printable(note)));
    }
}
