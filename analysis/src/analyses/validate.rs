//! Whether a low-rank model fits a network.

use std::ffi::CStr;

use lrgraphon_core::{Comparison, Predictor, Validation, validate, validate_workspace};

use super::{Analysis, fit};
use crate::error::Result;
use crate::job::Job;
use crate::network::READING;
use crate::session::Step;
use crate::summary::rank_words;
use crate::text::{counted, entry, grouped, in_words, number, table};
use crate::value::{Array, Items, Record, Value, names};

pub(super) const VALIDATE: Analysis = Analysis::new(
    "validate",
    &[fit::FOR_ANY_METHOD, fit::FOR_MOMENTS, READING],
    run,
);

fn run(job: &Job) -> Result<Record<'static>> {
    let (input, options) = (job.input()?, fit::options(job.arguments, job.session)?);
    let mut memory = job
        .session
        .memory(|threads| validate_workspace(input.network.shape(), &options, threads))?;
    let found = &job
        .session
        .run(Step("validating", 1.0), &mut memory, |ctx, ws| {
            validate(&input.network, &options, ctx, ws)
        })?;
    input.warn(found.warnings(), job.session);
    let headline = format!(
        "{}, {}",
        fit::method_name(options.method),
        rank_words(found.rank(), input.nodes)
    );
    Ok(Record::new()
        .with("fits", found.fits())
        .with("verdict", found.to_string())
        .with("rank", found.rank())
        .with("folds", found.folds())
        .with("hidden_edges", found.hidden_edges())
        .with("draws", found.draws())
        .and(predictions(found)?)
        .and(comparisons(found)?)
        .with(
            "summary",
            format!(
                "{}\n{}\n{found}\n",
                entry("Fit", [headline.clone()]),
                tables(found)
            ),
        )
        .with("headline", headline))
}

/// A column's name, and its cell in a row.
type Column<T> = (&'static str, fn(&T) -> f64);

/// A table whose first column names each row.
fn named<T>(
    title: &'static str,
    rows: &[(&CStr, T)],
    columns: &[Column<T>],
) -> Result<Record<'static>> {
    let mut table = Record::new().with(
        title,
        names(rows.iter().map(|row| row.0.to_string_lossy()))?,
    );
    for (name, cell) in columns {
        table.set(
            name,
            rows.iter().map(|row| cell(&row.1)).collect::<Vec<_>>(),
        );
    }
    Ok(table)
}

fn predictions(found: &Validation) -> Result<Record<'static>> {
    let all = || Predictor::ALL.iter().copied();
    let scores: Vec<_> = all().map(|one| (one.name(), found.score(one))).collect();
    let scores = named(
        "predictor",
        &scores,
        &[
            ("auc", |score| score.map_or(f64::NAN, |score| score.auc)),
            ("log_loss", |score| {
                score.map_or(f64::NAN, |score| score.log_loss)
            }),
        ],
    )?;
    let points: Vec<_> = all()
        .flat_map(|one| found.calibration(one).map(move |point| (one.name(), point)))
        .collect();
    let points = named(
        "predictor",
        &points,
        &[
            ("predicted", |point| point.predicted),
            ("observed", |point| point.observed),
            ("edges", |point| point.edges),
        ],
    )?;
    Ok(Record::new()
        .with("scores", Value::Table(scores))
        .with("calibration", Value::Table(points)))
}

fn comparisons(found: &Validation) -> Result<Record<'static>> {
    let all = || found.comparisons();
    let checks: Vec<_> = all().map(|one| (one.check().name(), ())).collect();
    let checks = named("check", &checks, &[])?.with(
        "objects",
        Items::Bool(all().map(|one| one.objects().into()).collect()),
    );
    let ranges: Vec<_> = all()
        .flat_map(|one| one.ranges().map(move |range| (one.check().name(), range)))
        .collect();
    let mut table = named(
        "check",
        &ranges,
        &[
            ("observed", |range| range.observed),
            ("lower", |range| range.lower),
            ("mean", |range| range.mean),
            ("upper", |range| range.upper),
        ],
    )?;
    table.0.insert(
        1,
        (
            "at_least",
            Array::integers(ranges.iter().map(|row| row.1.at_least)).into(),
        ),
    );
    Ok(Record::new()
        .with("checks", Value::Table(checks))
        .with("ranges", Value::Table(table))
        .with("check_titles", names(all().map(|one| one.check().words()))?))
}

fn tables(result: &Validation) -> String {
    let draws = format!("{} draws", result.draws());
    let heading = ["check", "network", &draws, ""];
    let mut text = table(b"<>><", heading, result.comparisons().map(check_row));
    let scores = Predictor::ALL.iter().filter_map(|&predictor| {
        let (score, name) = (result.score(predictor)?, in_words(predictor.name()));
        Some([name, format!("{:.3}", score.auc), number(score.log_loss)])
    });
    if result.hidden_edges() > 0 {
        let hidden = format!("on {}", counted(result.hidden_edges(), "hidden edge"));
        text = text + "\n" + &table(b"<>>", [&hidden, "AUC", "log loss"], scores);
    }
    text
}

/// A distribution is shown where it is furthest from the draws'.
fn check_row(one: Comparison) -> [String; 4] {
    let (check, range) = (one.check(), one.worst());
    let values = [range.observed, range.lower, range.upper];
    let (name, [observed, lower, upper]) = if check.is_count() {
        (check.words().into(), values.map(grouped))
    } else {
        let name = format!("{} of {} or more", check.words(), grouped(range.at_least));
        (name, values.map(|share| format!("{:.1}%", 100.0 * share)))
    };
    let mark = match (one.objects(), one.lies_outside()) {
        (true, _) => "objects",
        (_, true) => "outside, but within its margin",
        _ => "",
    };
    [name, observed, format!("{lower} to {upper}"), mark.into()]
}
