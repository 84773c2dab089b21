//! What was read, assumed, merged and dropped on the way to a network.

use lrgraphon_core::{Graph, Kind, Network, Tidying, Warning, Warnings};

use super::layer::Layer;
use crate::session::Session;
use crate::table::Format;
use crate::text::{counted, grouped};

#[derive(Default)]
pub struct Account {
    /// The file's name, or the first of several. Empty if no file was read.
    pub title: String,
    pub(crate) format: String,
    /// What was read, skipped, assumed, merged or dropped.
    pub(crate) notes: Vec<String>,
    /// Which columns of the first table were read, and as what.
    pub(crate) read_as: String,
    /// What was dropped of the entries, once that is known.
    tidying: Option<Tidying>,
    /// Missing values that were read as no edge before the core saw them.
    missing: u64,
    /// Whether the input gave its edges directions.
    has_arcs: bool,
    /// Whether one direction surely stands for both.
    is_symmetric: bool,
    /// Whether the caller lists each edge once by design.
    is_listed_once: bool,
}

impl Account {
    pub(super) fn new(layers: &[Layer], session: &Session) -> Self {
        let (mut notes, mut formats) = (Vec::new(), Vec::new());
        let notes_of = |layer: &Layer| {
            let all = [&layer.reading.read_as]
                .into_iter()
                .chain(&layer.reading.notes);
            all.filter(|note| !note.is_empty())
                .cloned()
                .collect::<Vec<_>>()
        };
        let all_notes: Vec<_> = layers.iter().map(notes_of).collect();
        let title = |at: usize| super::title(layers, at, session);
        for (at, layer) in layers.iter().enumerate() {
            for note in &all_notes[at] {
                if !all_notes.iter().all(|others| others.contains(note)) {
                    notes.push(format!("{}: {note}", title(at)));
                } else if at == 0 {
                    notes.push(note.clone());
                }
            }
            layer.warn(
                (layers.len() > 1 && layer.file().is_some())
                    .then(|| title(at))
                    .as_deref(),
                session,
            );
            let format = if layer.is_graph() {
                "graph".into()
            } else {
                layer.reading.format.to_string()
            };
            if !formats.contains(&format) {
                formats.push(format);
            }
        }
        let is_listed_once = |layer: &Layer| {
            layer.is_symmetric()
                || layer.file().is_none() && layer.reading.format == Format::EdgeList
        };
        Self {
            title: match layers.len() {
                _ if layers[0].file().is_none() => String::new(),
                1 => title(0),
                2 => format!("{} and {}", title(0), title(1)),
                count => format!("{} and {} more", title(0), count - 1),
            },
            format: formats.join(", "),
            notes,
            read_as: layers[0].reading.read_as.clone(),
            tidying: None,
            missing: 0,
            has_arcs: layers.iter().any(|layer| layer.reading.has_arcs),
            is_symmetric: layers.iter().all(Layer::is_symmetric),
            is_listed_once: layers.iter().all(is_listed_once),
        }
    }

    /// Notes what became of the entries from which `network` was built, unless it is only a part
    /// of one that was noted.
    pub(super) fn note_tidying(&mut self, network: &Network, layers: &[Layer], session: &Session) {
        if self.tidying.is_some() {
            return;
        }
        let tidying = *self.tidying.insert(network.tidying());
        self.missing = layers
            .iter()
            .map(|layer| layer.reading.missing as u64)
            .sum();
        let (one_way, is_listed) = (tidying.one_way, !layers.iter().any(Layer::is_lent));
        let mirrored = match network.kind() {
            Kind::Undirected if is_listed => network.edges() as u64 - one_way,
            _ => 0,
        };
        let changes: Vec<_> = [
            (tidying.loops, "loop", "dropped"),
            (tidying.repeats, "repeat", "dropped"),
            (mirrored, "pair", "given in both directions merged"),
            (tidying.hidden, "link", "left out as unobserved"),
            (tidying.missing, "missing cell", "read as no edge"),
        ]
        .into_iter()
        .filter(|&(count, ..)| count > 0)
        .map(|(count, noun, change)| format!("{} {change}", counted(count, noun)))
        .collect();
        if !changes.is_empty() {
            let entries = counted(
                layers.iter().map(|one| one.edges.len()).sum::<usize>(),
                "link",
            );
            let of = if is_listed {
                format!("of {entries} read: ")
            } else {
                String::new()
            };
            self.notes.push(of + &changes.join(", "));
        }
        if self.has_arcs && one_way > 0 {
            let (one_way, directed) = (grouped(one_way), session.language().on("directed"));
            (self.notes).push(format!(
                "{one_way} of the edges went one way only; {directed} keeps their directions"
            ));
        }
    }

    pub(super) fn note_component(&mut self, whole: &Graph, kept: &Graph) {
        self.notes.push(match whole.nodes() - kept.nodes() {
            0 => "the network is connected, so its largest component is all of it".into(),
            dropped => format!(
                "the largest component was kept: {} of {} and {} dropped",
                grouped(dropped),
                counted(whole.nodes(), "node"),
                counted(whole.edges() - kept.edges(), "edge"),
            ),
        });
    }

    /// The core's `warnings` about `network`, less or more what only its input could tell.
    pub(crate) fn doubts(&self, network: &Network, warnings: Warnings) -> Warnings {
        let lost = self.has_arcs && 2 * network.tidying().one_way > network.edges() as u64;
        let bit = |is_set: bool, warning: Warning| u64::from(is_set) << warning as u32;
        // Unused options were named before the read.
        let moot = bit(self.is_symmetric, Warning::OneWayEdges) | bit(true, Warning::UnusedOptions);
        Warnings::from_bits((warnings.bits() | bit(lost, Warning::OneWayEdges)) & !moot)
    }

    /// What was dropped. An edge that is listed once by design is one-way only if `doubts` say so.
    pub(crate) fn tidying(&self, doubts: Warnings) -> Tidying {
        let mut tidying = self.tidying.unwrap_or_default();
        tidying.missing += self.missing;
        if self.is_listed_once && !doubts.contains(Warning::OneWayEdges) {
            tidying.one_way = 0;
        }
        tidying
    }
}
