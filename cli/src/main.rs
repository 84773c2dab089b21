//! The `lrgraphon` command: reads files, runs an analysis, and writes tables, models and pictures.
#![forbid(unsafe_code)]

mod commands;
mod engine;
mod flags;
mod input;
mod output;
mod plot;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser};
use lrgraphon_analysis::table::Language;
use lrgraphon_analysis::{Cause, Error, Session};
use lrgraphon_core::Context;

use commands::Command;
use engine::Engine;

/// Learns a low-rank graphon, and the probability of every link, from one network.
///
/// Try `lrgraphon demo`, then `lrgraphon fit FILE`. The method of moments is that of Fan, Ma, Leng
/// and Wu, "Low-Rank Graphon Learning for Networks".
#[derive(Parser)]
#[command(name = "lrgraphon", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// Threads to use, which never changes a result [default: one for each processor]
    #[arg(long, global = true, value_name = "T", display_order = 100)]
    threads: Option<usize>,
}

/// The status with which clap ends for the flags that it checks itself.
const BAD_FLAG: u8 = 2;

fn main() -> ExitCode {
    let matches = Arguments::command()
        .mut_subcommands(commands::with_flags)
        .get_matches();
    let Arguments { command, threads } =
        Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let outcome = lrgraphon_system::with_threads(threads.unwrap_or(0), |executor| {
        let bars = output::Bars::default();
        let engine = Engine {
            session: &Session::new(
                Context::new().with_executor(executor),
                &bars,
                Language::Command,
            ),
            flags: matches.subcommand().map_or(&matches, |(_, flags)| flags),
        };
        let outcome = command.run(&engine);
        engine.show_warnings();
        outcome
    });
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            output::say(format_args!("error: {error:#}"));
            match error.downcast_ref::<Error>() {
                Some(error) if error.cause == Cause::Option => ExitCode::from(BAD_FLAG),
                _ => ExitCode::FAILURE,
            }
        }
    }
}
