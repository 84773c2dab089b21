//! Counts of paths and cycles, and the paper's choice of a rank from them.

use lrgraphon_core::{
    CountMethod, Counts, Graph, MAX_MOMENT_RANK, count_subgraphs, count_subgraphs_workspace,
    select_rank, select_rank_workspace,
};

use super::{Analysis, fit};
use crate::error::{Result, refuse};
use crate::job::Job;
use crate::memory::copied;
use crate::network::READING;
use crate::options::{Opt, SEED, options};
use crate::session::Step;
use crate::text::{entry, grouped, number, table};
use crate::value::{Array, Record, names};

/// Doubles hold every whole number up to this.
const LARGEST_WHOLE: f64 = (1u64 << 53) as f64;

options! {
    /// Count paths of up to this many edges from each node, and cycles of up to 2 more
    RANK "rank": Whole(1, MAX_MOMENT_RANK as u64), default "1", flag "N";
}
const HOW: Opt = Opt {
    help: "How to count; `auto` counts as a fit would, by walks above rank 3",
    ..fit::COUNTS
};

pub(super) const COUNTS: Analysis =
    Analysis::new("counts", &[&[RANK, HOW, SEED], READING], count).on_one_set();
pub(super) const SELECT_RANK: Analysis =
    Analysis::new("select_rank", &[fit::FOR_MOMENTS, &[SEED], READING], select).on_one_set();

fn plain<'j>(job: &Job<'j, '_>) -> Result<Graph<'j>> {
    match job.input()?.network.plain() {
        Some(graph) => Ok(graph),
        None => refuse!(
            "paths and cycles cannot be counted in a directed network, in several, or with unobserved pairs"
        ),
    }
}

fn select(job: &Job) -> Result<Record<'static>> {
    let (graph, options) = (plain(job)?, fit::options(job.arguments, job.session)?);
    let mut memory = job
        .session
        .memory(|threads| select_rank_workspace(graph.shape(), &options, threads))?;
    let found = job
        .session
        .run(Step("counting", 1.0), &mut memory, |ctx, ws| {
            select_rank(&graph, &options, ctx, ws)
        })?;
    job.input()?.warn(found.warnings, job.session);
    Ok(Record::new()
        .with("rank", found.rank)
        .with("rank_trials", fit::trials(&found.trials)))
}

fn count(job: &Job) -> Result<Record<'static>> {
    let (input, graph, arguments) = (job.input()?, plain(job)?, job.arguments);
    let rank = arguments.count(&RANK).unwrap_or(1);
    let memory = job
        .session
        .memory(|threads| count_subgraphs_workspace(graph.shape(), rank, threads));
    let mut memory =
        memory.map_err(|error| error.within(format!("cannot count in {}", input.size())))?;
    let counts = job
        .session
        .run(Step("counting", 1.0), &mut memory, |ctx, ws| {
            count_subgraphs(
                &graph,
                rank,
                fit::count_method(arguments),
                arguments.seed(),
                ctx,
                ws,
            )
        })?;
    let exact = counts
        .exact_cycles()
        .map(|all| names(all.iter().map(i128::to_string)));
    Ok(input
        .nodes
        .to_record()?
        .with("edges", graph.edges())
        .with("rank", rank)
        .with("counts", fit::count_name(counts.method()))
        .with("walks", counts.is_walks())
        .with("cycles", counts.cycles().to_vec())
        .with_some("exact_cycles", exact.transpose()?)
        .with("cycle_errors", counts.cycle_errors().to_vec())
        .with(
            "paths",
            Array::matrix(copied(counts.paths())?, graph.nodes(), rank),
        )
        .with("summary", tables(&counts)))
}

fn tables(counts: &Counts) -> String {
    let rounded = |value: f64| match value {
        0.0..LARGEST_WHOLE => grouped(value.round()),
        _ => number(value),
    };
    let sampled = counts.method() == CountMethod::Sampled;
    let cycles = (0..counts.rank()).map(|k| {
        let total = counts
            .exact_cycles()
            .map_or_else(|| rounded(counts.cycles()[k]), |exact| grouped(exact[k]));
        let error = if sampled {
            format!("± {}", rounded(counts.cycle_errors()[k]))
        } else {
            String::new()
        };
        [(k + 3).to_string(), total, error]
    });
    let paths = (0..counts.rank()).map(|k| {
        let from_each = counts.paths()[k..].iter().step_by(counts.rank());
        let mean = from_each.clone().sum::<f64>() / counts.nodes() as f64;
        [
            (k + 1).to_string(),
            if mean < 1000.0 {
                number(mean)
            } else {
                rounded(mean)
            },
            rounded(from_each.fold(0.0, |most, &paths| paths.max(most))),
        ]
    });
    let (closed, open) = if counts.is_walks() {
        ("closed walks / (2 x length)", "mean walks from a node")
    } else {
        ("cycles", "mean paths from a node")
    };
    let error = if sampled { "standard error" } else { "" };
    format!(
        "{}\n{}\n{}",
        entry("Counts", [fit::count_name(counts.method()).into()]),
        table(b">>>", ["length", closed, error], cycles),
        table(b">>>", ["length", open, "most"], paths)
    )
}
