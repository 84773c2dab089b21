//! A graphon's values and components, and heat maps.

use std::borrow::Cow;

use lrgraphon_core::{ColourScale, Error, Graphon, Model, PaperGraphon};
use lrgraphon_system::Memory;

use super::Analysis;
use crate::error::{Result, refuse};
use crate::job::Job;
use crate::memory::filled;
use crate::model::MODEL;
use crate::network::{Input, READING};
use crate::options::{Opt, options};
use crate::session::{Session, Step};
use crate::value::{Array, Record};

/// Between two looks at the progress callback.
const POINTS_PER_BLOCK: usize = 1 << 14;

options! {
    /// The paper's graphon with this number, in place of a model
    pub(super) PAPER_GRAPHON "paper_graphon": Whole(1, 7), flag "K";
    /// Positions from 0 to 1: of senders, or of nodes on side 0
    U "u": Data;
    /// As many positions of their partners
    V "v": Data;
    /// 0 for the senders or side 0, and 1 for the others
    SIDE "side": Whole(0, 1), default "0";
    /// The cells along each side
    SIZE "size": Whole(1, 1 << 16), default "256";
    /// The cells of a heat map
    VALUES "values": Data;
}

pub(super) const GRAPHON: Analysis =
    Analysis::new("graphon", &[&[MODEL, PAPER_GRAPHON, U, V]], values);

pub(super) const GRAPHON_COMPONENTS: Analysis =
    Analysis::new("graphon_components", &[&[MODEL, U, SIDE]], |job| {
        let (model, side) = (
            job.model()?.model()?,
            job.arguments.count(&SIDE).unwrap_or(0),
        );
        Ok(Record::new().with(
            "components",
            components(&model, &positions(job, &U)?, side, job.session)?,
        ))
    });

pub(super) const HEAT_MAP: Analysis =
    Analysis::new("heat_map", &[&[MODEL, SIZE], READING], |job| {
        let size = job.arguments.count(&SIZE).unwrap_or(1);
        let cells = job
            .session
            .heat_map(&job.model()?.model()?, job.input, [size; 2])?;
        Ok(Record::new().with("values", Array::matrix(cells, size, size)))
    });

pub(super) const COLOUR_SCALE: Analysis = Analysis::new("colour_scale", &[&[VALUES]], |job| {
    let scale = ColourScale::suiting(&numbers(job, &VALUES)?);
    Ok(Record::new()
        .with("top", scale.top)
        .with("root", u64::from(scale.root)))
});

fn numbers<'a>(job: &Job<'_, 'a>, option: &Opt) -> Result<Cow<'a, [f64]>> {
    match job
        .arguments
        .take(option)
        .into_array()
        .map(Array::into_numbers)
        .transpose()?
        .flatten()
    {
        Some(numbers) => Ok(numbers),
        None => refuse!(wrong_type: "{} must be numbers", job.language().option(option.name)),
    }
}

fn positions<'a>(job: &Job<'_, 'a>, option: &Opt) -> Result<Cow<'a, [f64]>> {
    let positions = numbers(job, option)?;
    match positions
        .iter()
        .find(|position| !(0.0..=1.0).contains(*position))
    {
        Some(other) => refuse!(
            "{} must be numbers from 0 to 1, not {other}",
            job.language().option(option.name)
        ),
        None => Ok(positions),
    }
}

fn values(job: &Job) -> Result<Record<'static>> {
    let (u, v, mut memory) = (positions(job, &U)?, positions(job, &V)?, None);
    if u.len() != v.len() {
        refuse!(wrong_shape: "there must be as many positions in u as in v");
    }
    let mut values = filled(0.0, u.len())?;
    let mut fill = |value: &dyn Fn(f64, f64) -> std::result::Result<f64, Error>| {
        each(u.len(), job.session, |at| {
            value(u[at], v[at]).map(|found| values[at] = found)
        })
    };
    match job
        .arguments
        .count(&PAPER_GRAPHON)
        .map(PaperGraphon::new)
        .transpose()?
    {
        Some(graphon) => fill(&|u, v| graphon.value(u, v))?,
        None => {
            let graphon = job.session.graphon(&job.model()?.model()?, &mut memory)?;
            fill(&|u, v| graphon.value(u, v))?;
        }
    }
    Ok(Record::new().with("values", values))
}

/// A row of components for each position.
pub(super) fn components(
    model: &Model,
    u: &[f64],
    side: usize,
    session: &Session,
) -> Result<Array<'static>> {
    let (rank, mut memory) = (model.rank(), None);
    let (graphon, mut rows) = (
        session.graphon(model, &mut memory)?,
        filled(0.0, u.len().saturating_mul(rank))?,
    );
    each(u.len(), session, |at| match side {
        0 => graphon.components(u[at], &mut rows[at * rank..][..rank]),
        _ => graphon.column_components(u[at], &mut rows[at * rank..][..rank]),
    })?;
    Ok(Array::matrix(rows, u.len(), rank))
}

fn each(
    count: usize,
    session: &Session,
    mut work: impl FnMut(usize) -> std::result::Result<(), Error>,
) -> Result<()> {
    Ok(session.watch(Step("evaluating", 1.0), |_, report| {
        (0..count).try_for_each(|at| match at % POINTS_PER_BLOCK {
            0 => report(at as f64 / count as f64).and_then(|()| work(at)),
            _ => work(at),
        })
    })?)
}

impl Session<'_> {
    pub fn graphon<'w>(
        &self,
        model: &Model<'w>,
        memory: &'w mut Option<Memory>,
    ) -> Result<Graphon<'w>> {
        let reserved =
            self.memory(|threads| Graphon::workspace(model.nodes(), model.rank(), threads))?;
        self.run(Step("ordering", 0.5), memory.insert(reserved), |ctx, ws| {
            Graphon::new(model, ctx, ws)
        })
    }

    /// The model's probabilities in its order, or the network's edges, averaged over cells.
    pub fn heat_map(
        &self,
        model: &Model,
        input: Option<&Input>,
        [rows, columns]: [usize; 2],
    ) -> Result<Vec<f64>> {
        let (mut cells, step) = (
            filled(0.0, rows.saturating_mul(columns))?,
            Step("drawing", 1.0),
        );
        if let Some(Input { network, .. }) = input {
            let mut memory = self.memory(|threads| {
                Model::network_heat_map_workspace(network.shape(), columns, threads)
            })?;
            self.run(step, &mut memory, |ctx, ws| {
                model.network_heat_map(network, [rows, columns], &mut cells, ctx, ws)
            })?;
        } else {
            self.watch(step, |ctx, _| {
                model.rectangular_heat_map(rows, columns, &mut cells, ctx)
            })?;
        }
        Ok(cells)
    }
}
