//! The `lrgraphon` command: reads files, calls the core, and writes tables, models and pictures.
#![forbid(unsafe_code)]

mod band;
mod calls;
mod commands;
mod engine;
mod input;
mod output;
mod plot;
mod save;
mod summary;

use std::process::ExitCode;

use clap::Parser;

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

fn main() -> ExitCode {
    let Arguments { command, threads } = Arguments::parse();
    let run = |executor: &dyn lrgraphon_core::Executor| command.run(&Engine::new(executor));
    match lrgraphon_system::with_threads(threads.unwrap_or(0), run) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            output::say(format_args!("error: {error:#}"));
            ExitCode::FAILURE
        }
    }
}
