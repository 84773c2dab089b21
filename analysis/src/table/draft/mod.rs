//! The edges and notes that a reader gathers.

pub mod directions;
pub mod marks;
pub mod nodes;
pub(super) mod numbering;
pub mod padding;
pub mod sides;
mod sorting;
pub mod strays;
mod weights;

use directions::Directions;

use crate::table::error::{Result, counted, quoted, refuse};
use crate::table::number::{self, Value};
use crate::table::{
    Format, Language, Missing, Names, Network, Options, Setting, Warning, limits, memory,
};

/// What a node costs a fit, as measured on sparse networks.
const FITTED_NODE_BYTES: usize = 500;

/// What the user is told of a reading.
#[derive(Default)]
pub struct Remarks {
    pub notes: Vec<String>,
    pub warnings: Vec<Warning>,
    pub read_as: String,
}

impl Remarks {
    pub fn warn(&mut self, kind: &'static str, text: impl Into<String>) {
        let text = text.into();
        self.warnings.push(Warning { kind, text });
    }
}

/// What becomes of a listed edge whose weight is 0, unless `--min-weight` decides.
pub enum Zeros {
    Dropped,
    Kept,
    /// It is kept with a warning, which names the column if there is one, and ends in the doubt.
    Doubted {
        column: Option<String>,
        doubt: String,
    },
}

pub struct Draft<'a> {
    pub options: &'a Options,
    pub from: Vec<u32>,
    pub to: Vec<u32>,
    /// The places in `from` and `to`, in increasing order, of pairs that are unobserved and no
    /// edges. They stand among the edges for as long as nodes may be renumbered.
    pub unobserved: Vec<usize>,
    pub directions: Directions,
    /// Each node's side, or the marks that may be sides; empty if there are none.
    pub sides: Vec<u8>,
    pub remarks: Remarks,
    /// Whether a comma in a number is known to be a decimal comma.
    pub decimal_comma: bool,
    pub zeros: Zeros,
    /// Whether the weights are known to be such, so that a missing one leaves its edge in doubt.
    pub has_weights: bool,
    text_bytes: usize,
    weighted: usize,
    unweighted: usize,
    weightless: usize,
    too_light: usize,
    /// Edges that were kept though their weight is missing.
    unweighed: usize,
    pub missing: usize,
}

impl<'a> Draft<'a> {
    pub fn new(options: &'a Options, remarks: Remarks, text_bytes: usize) -> Self {
        let zeros = match options.weight {
            _ if options.pairs => Zeros::Kept,
            Some(_) => Zeros::Dropped,
 None => Zeros::Doubted { column: None, doubt: "with the weight 0 kept, since the file declares them; a --min-weight above 0 drops them".into() },
                    };
        Self {
            options,
            from: Vec::new(),
            to: Vec::new(),
            unobserved: Vec::new(),
            directions: Directions::default(),
            sides: Vec::new(),
            remarks,
            decimal_comma: false,
            zeros,
            has_weights: options.weight.is_some() && !options.pairs,
            unweighed: 0,
            text_bytes,
            weighted: 0,
            unweighted: 0,
            weightless: 0,
            too_light: 0,
            missing: 0,
        }
    }

    pub fn note(&mut self, note: impl Into<String>) {
        self.remarks.notes.push(note.into());
    }

    /// Says that the network may not be the one that was meant, and what would settle it.
    pub fn warn(&mut self, warning: impl Into<String>) {
        self.remarks.warn("reading", warning);
    }

    /// Tells of a guess that is likely right. The command shows its notes on every run, and the
    /// other front ends only in a summary, so there it is a warning.
    pub fn tell(&mut self, kind: &'static str, text: String) {
        match self.options.language {
            Language::Command => self.note(text),
            _ => self.remarks.warn(kind, text),
        }
    }

    pub fn note_once(&mut self, note: &str) {
        if !self.remarks.notes.iter().any(|other| other == note) {
            self.note(note);
        }
    }

    #[inline(always)]
    pub fn push(&mut self, from: u32, to: u32) -> Result<()> {
        memory::push(&mut self.from, from)?;
        memory::push(&mut self.to, to)
    }

    fn push_unobserved(&mut self, from: u32, to: u32) -> Result<()> {
        memory::push(&mut self.unobserved, self.from.len())?;
        self.push(from, to)
    }

    /// Records whether the edges that follow say that they are arcs.
    pub fn state_direction(&mut self, is_arc: Option<bool>) -> Result<()> {
        self.directions.state(self.from.len(), is_arc)
    }

    /// Whether a listed pair's weight marks it as unobserved.
    #[inline]
    pub fn is_unobserved(&mut self, weight: Option<&str>) -> bool {
        let is_unobserved = self.options.na == Missing::Unobserved
            && !matches!(self.zeros, Zeros::Kept)
            && weight.is_some_and(|text| number::value(text) == Value::Missing);
        self.weighted += usize::from(is_unobserved);
        is_unobserved
    }

    /// Whether an edge attribute is the one that `--min-weight` looks at.
    pub fn is_weight(&self, attribute: &str) -> bool {
        attribute.eq_ignore_ascii_case(self.options.weight.as_deref().unwrap_or("weight"))
    }

    /// The attributes that may hold the weight. Mark Newman's files and D3 call it "value".
    pub fn weight_keys(&self) -> [&'a str; 2] {
        let asked = self.options.weight.as_deref();
        asked.map_or(["weight", "value"], |key| [key; 2])
    }

    /// Refuses, before any is named, more nodes than could be fitted. Those that the text is too
    /// short to mention cost nothing to declare, so the memory is checked for them alone.
    pub fn check_declared(&self, nodes: usize) -> Result<()> {
        limits::check_nodes(nodes)?;
        let unmentioned = nodes.saturating_sub(self.text_bytes);
        if unmentioned > 0 && !memory::could_hold(unmentioned.saturating_mul(FITTED_NODE_BYTES)) {
            refuse!("there is not enough memory for {nodes} nodes, most of which have no edge");
        }
        Ok(())
    }

    /// The names "1" to `nodes`, for a file that declares that many.
    pub fn numbered_names(&self, nodes: usize) -> Result<Names> {
        self.check_declared(nodes)?;
        Names::numbered(nodes)
    }

    /// Compares the number of edges that a file declares with that of its rows.
    pub fn check_listed(&mut self, declared: usize, listed: usize) -> bool {
        // An undirected edge may be listed in both directions, or counted in both.
        let agrees =
            [listed, 2 * listed].contains(&declared) || declared.saturating_mul(2) == listed;
        let counts = format!(
            "the file declares {} but lists {listed}",
            counted(declared, "edge")
        );
        match agrees {
            true => {}
            false if listed < declared => self.warn(counts + "; it may be cut short"),
            false => self.note(counts),
        }
        agrees
    }

    pub fn finish(mut self, names: Names, format: Format) -> Result<Network> {
        let language = self.options.language;
        if self.unweighed > 0 {
            let rows = counted(self.unweighed, "row");
            let advice = language.advise_on_missing();
            self.tell(
                "doubtful_weights",
                format!("the weight is missing in {rows}, each read as an edge; {advice}"),
            );
        }
        if self.missing > 0 {
            self.note(format!(
                "{} read as 0",
                counted(self.missing, "missing value")
            ));
        }
        if let Some(name) = self.options.weight.as_deref()
            && format.has_named_weights()
            && self.weighted == 0
            && self.unweighted > 0
        {
            refuse!(
                "{} names {}, and there are no weights of that name",
                language.option("weight"),
                quoted(name)
            );
        }
        self.remark_on_zeros();
        if let Some(least) = self.options.min_weight {
            if self.weighted == 0 && self.unweighted > 0 {
                refuse!(
                    "{} found no weights; {} names the column or attribute that holds them",
                    language.option("min_weight"),
                    language.option("weight")
                );
            }
            if self.unweighted > 0 {
                self.note(format!(
                    "{} without a weight taken to weigh 1",
                    counted(self.unweighted, "edge")
                ));
            }
            self.note(format!(
                "{} dropped for a weight under {least}",
                counted(self.too_light, "edge")
            ));
        }
        let has_arcs = sorting::has_arcs(&self, format);
        let unobserved = sorting::take_unobserved(&mut self, names.len(), format)?;
        Ok(Network {
            names,
            numbered: false,
            in_place: false,
            end_columns: None,
            missing: self.missing,
            read_as: self.remarks.read_as,
            from: self.from,
            to: self.to,
            unobserved,
            sides: self.sides,
            has_arcs,
            format,
            notes: self.remarks.notes,
            warnings: self.remarks.warnings,
        })
    }

    fn remark_on_zeros(&mut self) {
        let edges = counted(self.weightless, "edge");
        let keeping = self
            .options
            .language
            .setting("min_weight", Setting::Text("0"));
        let doubt = match &self.zeros {
            _ if self.weightless == 0 => return,
            Zeros::Kept => return,
            Zeros::Doubted {
                column: None,
                doubt,
            } => format!("{edges} {doubt}"),
            Zeros::Doubted {
                column: Some(column),
                doubt,
            } => format!(
                "every row was read as an edge, though the column {column} is zero in {}: {doubt}",
                counted(self.weightless, "row")
            ),
            Zeros::Dropped if self.from.is_empty() => {
                format!("every weight is 0, so there is no edge; {keeping} keeps such edges")
            }
            Zeros::Dropped => {
                return self.note(format!(
                    "{edges} dropped for a weight of 0; {keeping} keeps them"
                ));
            }
        };
        self.remarks.warn("doubtful_weights", doubt);
    }
}
