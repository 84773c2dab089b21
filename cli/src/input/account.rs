//! What was read, assumed, merged and dropped on the way to a network.

use std::path::Path;

use lrgraphon_core::{Kind, Network, Tidying};

use super::title;
use crate::output::say;
use crate::output::text::{counted, grouped};

#[derive(Default)]
pub struct Account {
    /// The file's name without its folder, or the first of several.
    pub title: String,
    pub format: String,
    /// What was skipped, assumed, merged or dropped.
    pub notes: Vec<String>,
    /// The doubts about the files, which have been shown.
    pub warnings: Vec<String>,
    /// What was dropped of the files' entries, once that is known.
    tidying: Option<Tidying>,
    /// Whether a file gave its edges directions.
    pub(super) has_arcs: bool,
}

impl Account {
    pub(super) fn new(files: &[(&Path, lrgraphon_read::Network)]) -> Self {
        let (mut account, mut formats) = (Self::default(), Vec::new());
        for (place, (path, file)) in files.iter().enumerate() {
            let is_common = |note| files.iter().all(|(_, other)| other.notes.contains(note));
            let named = |text: &String| format!("{}: {text}", title(path));
            for note in &file.notes {
                if !is_common(note) {
                    account.notes.push(named(note));
                } else if place == 0 {
                    account.notes.push(note.clone());
                }
            }
            account.warnings.extend(file.warnings.iter().map(|warning| {
                if files.len() > 1 {
                    named(&warning.text)
                } else {
                    warning.text.clone()
                }
            }));
            account.has_arcs |= file.has_arcs;
            if !formats.contains(&file.format.to_string()) {
                formats.push(file.format.to_string());
            }
        }
        account.format = formats.join(", ");
        account.title = match files {
            [(first, _), (second, _)] => format!("{} and {}", title(first), title(second)),
            [(first, _), _, ..] => format!("{} and {} more", title(first), files.len() - 1),
            _ => files.iter().map(|(only, _)| title(only)).collect(),
        };
        account
    }

    /// Shows a doubt, and keeps it for the model file.
    pub fn warn(&mut self, warning: String) {
        say(format_args!("warning: {warning}"));
        self.warnings.push(warning);
    }

    pub fn tidying(&self) -> Tidying {
        self.tidying.unwrap_or_default()
    }

    /// Notes what became of the `entries` from which `network` was built, unless it is only a
    /// part of one that was noted.
    pub(super) fn note_tidying(&mut self, network: &Network, entries: usize) {
        if self.tidying.is_some() {
            return;
        }
        let tidying = *self.tidying.insert(network.tidying());
        let one_way = tidying.one_way;
        let mirrored = match network.kind() {
            Kind::Undirected => network.edges() as u64 - one_way,
            _ => 0,
        };
        let changes: Vec<_> = [
            (tidying.loops, "loop", "dropped"),
            (tidying.repeats, "repeat", "dropped"),
            (mirrored, "pair", "given in both directions merged"),
            (tidying.hidden, "link", "left out as unobserved"),
        ]
        .into_iter()
        .filter(|&(count, ..)| count > 0)
        .map(|(count, noun, change)| format!("{} {change}", counted(count, noun)))
        .collect();
        if !changes.is_empty() {
            let entries = counted(entries, "link");
            self.notes
                .push(format!("of {entries} read: {}", changes.join(", ")));
        }
        if self.has_arcs && one_way > 0 {
            self.notes.push(format!(
                "{} of the edges went one way only; --directed keeps their directions",
                grouped(one_way)
            ));
        }
    }
}
