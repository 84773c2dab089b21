//! Prints what a file reads as: `cargo run -p lrgraphon-read --example count -- FILE`.

use std::process::ExitCode;

use clap::Parser;
use lrgraphon_read::{ReadOptions, read_path};

#[path = "../tests/suite/counts.rs"]
mod counts;

/// Counts the nodes, edges and triangles of a network file
#[derive(Parser)]
struct Arguments {
    /// The file, or - for standard input
    file: std::path::PathBuf,
    /// Also print the node names, sorted
    #[arg(long)]
    names: bool,
    /// Only read the file and say how long that took
    #[arg(long)]
    time: bool,
    #[command(flatten)]
    options: ReadOptions,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let start = std::time::Instant::now();
    let network = match read_path(&arguments.file, &arguments.options) {
        Ok(network) => network,
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    };
    eprintln!("read: {}", network.read_as);
    for note in &network.notes {
        eprintln!("note: {note}");
    }
    for warning in &network.warnings {
        eprintln!("warning: {}", warning.text);
    }
    if arguments.time {
        println!("{} rows in {:.3?}", network.from.len(), start.elapsed());
        return ExitCode::SUCCESS;
    }
    let (nodes, edges, triangles) = counts::counts(&network);
    println!(
        "{}: {nodes} nodes, {edges} edges, {triangles} triangles",
        network.format
    );
    if arguments.names {
        let mut names: Vec<&str> = network.names.iter().collect();
        names.sort_unstable();
        println!("{names:?}");
    }
    ExitCode::SUCCESS
}
