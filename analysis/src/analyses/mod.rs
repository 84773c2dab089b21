//! The analyses. Each takes named arguments, and gives named results.

mod communities;
mod counts;
pub(crate) mod fit;
mod graphon;
mod inspect;
mod intervals;
mod links;
mod motifs;
mod place;
mod predict;
mod sample;
mod validate;

use crate::error::Result;
use crate::job::Job;
use crate::options::Opt;
use crate::value::Record;

/// A name, the options that it takes, and the work.
pub struct Analysis {
    pub name: &'static str,
    options: &'static [&'static [Opt]],
    /// Whether two sides count as one set of nodes.
    pub(crate) joins_sides: bool,
    pub(crate) run: fn(&Job) -> Result<Record<'static>>,
}

pub static ANALYSES: &[Analysis] = &[
    fit::FIT,
    validate::VALIDATE,
    communities::COMMUNITIES,
    intervals::INTERVALS,
    links::LINKS,
    counts::COUNTS,
    counts::SELECT_RANK,
    motifs::MOTIFS,
    predict::PREDICT,
    predict::FITTED,
    predict::MISSING_LINKS,
    predict::EXPECTED_EDGES,
    place::PLACE,
    place::PREDICT_PLACED,
    place::ADD_NODES,
    graphon::GRAPHON,
    graphon::GRAPHON_COMPONENTS,
    graphon::HEAT_MAP,
    graphon::COLOUR_SCALE,
    sample::SAMPLE,
    inspect::READ,
    inspect::FIND_NODES,
    inspect::SUMMARY,
    inspect::READ_MODEL,
    inspect::WRITE_MODEL,
    inspect::OPTIONS,
];

impl Analysis {
    const fn new(
        name: &'static str,
        options: &'static [&'static [Opt]],
        run: fn(&Job) -> Result<Record<'static>>,
    ) -> Self {
        Self {
            name,
            options,
            joins_sides: false,
            run,
        }
    }

    const fn on_one_set(self) -> Self {
        Self {
            joins_sides: true,
            ..self
        }
    }

    pub fn options(&self) -> impl Iterator<Item = &'static Opt> + use<> {
        self.options.iter().copied().flatten()
    }

    pub(crate) fn takes(&self, option: &Opt) -> bool {
        self.options().any(|own| own.name == option.name)
    }
}
