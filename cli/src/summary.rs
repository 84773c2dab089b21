//! What `fit` tells a reader: the network, the fit, and how its rank was decided.

use lrgraphon_cli::{SavedModel, kind_name};
use lrgraphon_core::{Fit, Kind, Method, Network, Options, Report};

use crate::commands::choices::{count_name, method_name};
use crate::input::Input;
use crate::output::text::{counted, grouped, number, printable, significant, table};
use crate::output::{Destination, say};

/// A label in the margin, and lines beside it.
pub fn entry(label: &str, lines: impl IntoIterator<Item = String>) -> String {
    let labels = [label].into_iter().chain(std::iter::repeat(""));
    labels
        .zip(lines)
        .map(|(label, line)| format!("{label:<9}{line}\n"))
        .collect()
}

pub fn size(network: &Network) -> String {
    let (kind, nodes) = (network.kind(), network.nodes());
    let nodes = match kind {
        Kind::Undirected => counted(nodes, "node"),
        Kind::Bipartite(sides) => {
            let second = sides.iter().filter(|&&side| side == 1).count();
            format!(
                "bipartite, {} + {} nodes",
                grouped(nodes - second),
                grouped(second)
            )
        }
        _ => format!("{}, {}", kind_name(kind), counted(nodes, "node")),
    };
    let edges = counted(
        network.edges(),
        if kind == Kind::Directed {
            "arc"
        } else {
            "edge"
        },
    );
    match network.observations().len() {
        1 => format!("{nodes}, {edges}"),
        several => format!("{nodes}, {edges} in {several} networks"),
    }
}

/// The files, and what became of their contents.
pub fn reading(input: &Input) -> String {
    let account = &input.account;
    let source = format!("{} ({})", account.title, account.format);
    let notes = account.notes.iter().map(|note| printable(note));
    entry("Read", [source].into_iter().chain(notes))
}

pub fn network(input: &Input) -> String {
    let (network, nodes) = (&input.network, input.network.nodes());
    let observations = network.observations();
    let (ends, degree) = match network.kind() {
        Kind::Directed => (1.0, "out-degree"),
        _ => (2.0, "degree"),
    };
    let mean = ends * network.edges() as f64 / nodes as f64 / observations.len() as f64;
    let mut shape = format!("{}, mean {degree} {}", size(network), significant(mean, 3));
    // A directed network's graph has each node twice, as a sender and as a receiver.
    let is_isolated = |&node: &usize| {
        let mut degrees = observations.iter().map(|one| one.graph().degrees());
        degrees.all(|all| all[node..].iter().step_by(nodes).all(|&degree| degree == 0))
    };
    match (0..nodes).filter(is_isolated).count() {
        0 => {}
        isolated => shape += &format!(", {} without an edge", counted(isolated, "node")),
    }
    match network.unobserved_pairs() {
        0 => {}
        pairs => shape += &format!(", {} unobserved", counted(pairs, "pair")),
    }
    reading(input) + &entry("Network", [shape])
}

/// The files among `outputs`.
pub fn written(outputs: &[Option<&Destination>]) -> String {
    let files = outputs.iter().flatten().filter(|output| output.is_file());
    match entry("Wrote", files.map(|file| printable(file.name()))) {
        none if none.is_empty() => none,
        files => format!("\n{files}"),
    }
}

/// The network and its fit in one line.
pub fn caption(network: &Network, options: &Options, fit: &Fit) -> String {
    format!("{}  ·  {}", size(network), headline(options, fit))
}

/// The method and the rank, in a few words.
pub fn headline(options: &Options, fit: &Fit) -> String {
    let counts = fit
        .report
        .counts
        .map(|counts| format!(" ({})", count_name(counts)));
    let (method, rank) = (method_name(options.method), fit.model.rank());
    format!("{method}{}, rank {rank}", counts.unwrap_or_default())
}

pub fn fit(options: &Options, fit: &Fit) -> String {
    let Fit { model, report, .. } = fit;
    let origin = match options.rank {
        None => "chosen from the data".into(),
        Some(asked) if asked == model.rank() => "as asked".into(),
        Some(asked) => format!("lowered from {asked}"),
    };
    let mut lines = vec![format!("{}, {origin}", headline(options, fit))];
    if report.iterations > 0 {
        let state = if report.converged {
            "converged"
        } else {
            "did not converge"
        };
        let (steps, residual) = (
            counted(report.iterations, "iteration"),
            significant(report.residual, 2),
        );
        lines.push(format!("{state} in {steps}, residual {residual}"));
    }
    if let Some(reference) = report.reference {
        lines.push(format!("nodes ordered by component {}", reference + 1));
    }
    let text = entry("Fit", lines);
    match options.method {
        _ if model.rank() == 0 => text,
        Method::Moments => {
            text + &means(model.eigenvalues(), report) + &rank_trials(report, model.rank())
        }
        _ => text + &eigenvalues(model.eigenvalues()) + &spectrum(fit),
    }
}

fn means(eigenvalues: &[f64], report: &Report) -> String {
    let rows = eigenvalues.iter().enumerate().map(|(k, &value)| {
        let mean = report.means.get(k).map(|&mean| number(mean));
        [(k + 1).to_string(), number(value), mean.unwrap_or_default()]
    });
    format!(
        "\n{}",
        table(b">>>", ["component", "eigenvalue", "mean"], rows)
    )
}

fn rank_trials(report: &Report, rank: usize) -> String {
    if report.rank_trials.len() < 2 {
        return String::new();
    }
    let rows = report.rank_trials.iter().map(|trial| {
        let values: Vec<_> = trial
            .eigenvalues
            .iter()
            .map(|&value| number(value))
            .collect();
        let mark = if values.len() == rank { "kept" } else { "" };
        [
            values.len().to_string(),
            values.join("  "),
            significant(trial.residual, 2),
            mark.into(),
        ]
    });
    format!(
        "\n{}",
        table(b"><><", ["rank tried", "eigenvalues", "residual", ""], rows)
    )
}

fn eigenvalues(values: &[f64]) -> String {
    let line = |values: &[f64]| {
        values
            .iter()
            .map(|&value| format!("{:>12}", number(value)))
            .collect::<String>()
    };
    let lines: String = values.chunks(6).map(|values| line(values) + "\n").collect();
    format!("\nEigenvalues of the graphon\n{lines}")
}

/// How many values of the spectrum were kept. In a bipartite model each gives two components.
pub fn kept(fit: &Fit) -> usize {
    match fit.model.kind() {
        Kind::Bipartite(_) => fit.model.rank() / 2,
        _ => fit.model.rank(),
    }
}

/// What decided the rank. Of a long spectrum, the ends tell the story.
fn spectrum(fit: &Fit) -> String {
    const FIRST: usize = 5;
    const LAST: usize = 3;
    let row = |(k, (&value, &edge)): (usize, (&f64, &f64))| {
        let ratio = if edge > 0.0 {
            format!("{:.2}", value.abs() / edge)
        } else {
            String::new()
        };
        let verdict = if k < kept(fit) { "kept" } else { "left out" };
        [
            (k + 1).to_string(),
            number(value),
            number(edge),
            ratio,
            verdict.into(),
        ]
    };
    let mut rows: Vec<_> = fit
        .spectrum
        .iter()
        .zip(fit.noise_edge)
        .enumerate()
        .map(row)
        .collect();
    if rows.len() > FIRST + LAST + 1 {
        rows.splice(
            FIRST..rows.len() - LAST,
            [["...", "", "", "", ""].map(String::from)],
        );
    }
    let table = table(b">>>><", ["", "value", "noise edge", "ratio", ""], rows);
    let heading = match fit.model.kind() {
        Kind::Undirected => "Spectrum of the degree-scaled adjacency",
        Kind::Directed => "Singular values of the degree-scaled adjacency",
        _ => "Singular values of the degree-scaled adjacency, each for a pair of components",
    };
    format!("\n{heading}\n{table}")
}

pub fn warn_if_not_fitted(network: &Network, saved: &SavedModel) {
    let (nodes, edges) = (saved.names.len(), saved.edges.unwrap_or(network.edges()));
    if (nodes, edges) != (network.nodes(), network.edges()) {
        say(format_args!(
            "warning: this is not the network that was fitted, which had {} and {}; \
             if it should be, read it with the same flags, such as --largest-component",
            counted(nodes, "node"),
            counted(edges, "edge")
        ));
    }
}
