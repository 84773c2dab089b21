//! Runs an analysis with the command's flags, under a progress bar, and shows its warnings.

use anyhow::Result;
use clap::ArgMatches;
use lrgraphon_analysis::text::printable;
use lrgraphon_analysis::{Job, Record, Session, Warning, prepare};

use crate::flags;
use crate::output::say;

pub struct Engine<'a> {
    pub session: &'a Session<'a>,
    /// The flags of the subcommand.
    pub flags: &'a ArgMatches,
}

impl Engine<'_> {
    /// Hands `work` the analysis of this name, with `given` and those of its flags that were set.
    pub fn with_job<T>(
        &self,
        name: &str,
        given: Record,
        work: impl FnOnce(&Job) -> Result<T>,
    ) -> Result<T> {
        prepare(
            name,
            flags::values(name, self.flags).and(given),
            self.session,
            |job| Ok(work(&job)),
        )?
    }

    /// Prints the warnings so far, each with the flag that cures it.
    pub fn show_warnings(&self) {
        for Warning { name, message, .. } in
            self.session.take_warnings().iter().filter(|one| !one.shown)
        {
            let flag = match *name {
                "all_pairs_linked" => " (--min-weight)",
                "only_pairs" | "only_stars" => " (--columns)",
                "one_way_edges" => " (--directed)",
                _ => "",
            };
            say(format_args!("warning: {}{flag}", printable(message)));
        }
    }
}
