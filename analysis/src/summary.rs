//! What a reader is told of a network and of its fit.

use lrgraphon_core::Kind;

use crate::model::Saved;
use crate::network::Input;
use crate::nodes::Nodes;
use crate::table::Language;
use crate::text::{counted, ends_of, entry, grouped, number, printable, significant, table};
use crate::value::Value;

/// A residual above this needs a word of explanation beside "converged".
const PLAINLY_SMALL: f64 = 0.05;
/// The cycle equations have a real solution if they can be met to this.
const SOLVED: f64 = 1e-6;

fn size_of(nodes: &Nodes, edges: Option<usize>, networks: usize) -> String {
    let mut size = match (nodes.kind(), nodes.side_sizes().map(grouped)) {
        (Kind::Directed, _) => format!("directed, {}", counted(nodes.count, "node")),
        (Kind::Bipartite(_), [first, second]) => format!("bipartite, {first} + {second} nodes"),
        _ => counted(nodes.count, "node"),
    };
    if let Some(edges) = edges {
        size += &format!(
            ", {}",
            counted(edges, if nodes.directed { "arc" } else { "edge" })
        );
    }
    if networks > 1 {
        size += &format!(" in {networks} networks");
    }
    size
}

fn mean_degree(nodes: &Nodes, edges: usize, networks: usize) -> String {
    let (ends, degree) = if nodes.directed {
        (1.0, "out-degree")
    } else {
        (2.0, "degree")
    };
    let mean = ends * edges as f64 / nodes.count as f64 / networks as f64;
    format!(", mean {degree} {}", significant(mean, 3))
}

impl Input<'_> {
    /// The kind, the nodes and the edges in a few words.
    pub fn size(&self) -> String {
        size_of(
            self.nodes,
            Some(self.network.edges()),
            self.network.observations().len(),
        )
    }

    /// What was read, what became of it, and the network that it made.
    pub fn summary(&self) -> String {
        let (account, network, nodes) = (&self.account, &self.network, self.nodes.count);
        let source = match &*account.title {
            "" => account.format.clone(),
            title => format!("{title} ({})", account.format),
        };
        let observations = network.observations();
        let mut shape = self.size() + &mean_degree(self.nodes, network.edges(), observations.len());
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
        let notes = account.notes.iter().map(|note| printable(note));
        entry("Read", [source].into_iter().chain(notes)) + &entry("Network", [shape])
    }
}

/// A rank in words. Between two sides, each singular value takes a pair of components.
pub(crate) fn rank_words(rank: usize, nodes: &Nodes) -> String {
    match nodes.kind() {
        Kind::Bipartite(_) if rank > 0 => {
            format!("rank {} between the sides ({rank} components)", rank / 2)
        }
        _ => format!("rank {rank}"),
    }
}

impl Saved<'_> {
    /// The method and the rank, in a few words.
    pub fn headline(&self) -> String {
        let counts = self
            .get("counts")
            .text()
            .map(|counts| format!(" ({counts})"));
        let method = printable(self.get("method").text().unwrap_or("unknown method"));
        format!(
            "{method}{}, {}",
            printable(&counts.unwrap_or_default()),
            rank_words(self.rank(), &self.nodes)
        )
    }

    /// How many values of the spectrum were kept.
    pub fn kept_values(&self) -> usize {
        match self.get("spectrum").numbers().len() {
            // A curve has components of its own.
            judged @ 1.. if self.is_curve() => judged - 1,
            _ => self.rank() >> u32::from(!self.nodes.sides.is_empty()),
        }
    }

    /// All that the model's own parts tell.
    pub(crate) fn summary(&self, language: Language) -> String {
        let (edges, networks) = (
            self.get("edges").count(),
            self.get("networks").count().unwrap_or(1).max(1),
        );
        let mut size = size_of(&self.nodes, edges, networks);
        size.extend(edges.map(|edges| mean_degree(&self.nodes, edges, networks)));
        size.extend(self.nodes.kept.as_ref().map(|_| " (the largest component)"));
        let changes = [
            ("loops", "loops dropped"),
            ("repeats", "repeats dropped"),
            ("one_way", "one-way edges made undirected"),
            ("missing", "missing cells read as zero"),
            ("unobserved", "unobserved pairs"),
            ("hidden", "links left out as unobserved"),
        ];
        let changes = changes.into_iter().filter_map(|(name, words)| {
            let count = self.get(name).whole().filter(|&count| count > 0)?;
            Some(format!("{words}: {}", grouped(count)))
        });
        let warnings = self
            .get("warnings")
            .texts()
            .map(|text| entry("Warning", [printable(&text)]));
        entry("Network", [size].into_iter().chain(changes))
            + &entry("Read", self.get("read").text().map(printable))
            + &self.overview("", language)
            + &warnings.collect::<String>()
            + &self.tables(language)
    }

    /// The fit, and how its solver ended. `origin` follows the rank.
    pub(crate) fn overview(&self, origin: &str, language: Language) -> String {
        let mut lines = vec![self.headline() + origin];
        if let Some(steps) = self.get("iterations").count().filter(|&steps| steps > 0) {
            let (steps, size) = (
                counted(steps, "iteration"),
                self.get("residual").number().unwrap_or(0.0),
            );
            let residual = significant(size, 2);
            lines.push(match self.get("converged") {
                Value::Bool(false) => format!("did not converge in {steps}, residual {residual}"),
                _ if self.is_by_moments() && size > SOLVED => {
                    format!("the cycle equations have no exact solution; the closest, after {steps}, has residual {residual}")
                }
                _ if size > PLAINLY_SMALL => format!(
                    "stopped after {steps}, once the solver's error was small beside the noise; \
                     beside the weakest component it is {residual}"
                ),
                _ => format!("converged in {steps}, residual {residual}"),
            });
        }
        if let Some(reference) = self.get("reference").count() {
            lines.push(format!(
                "nodes ordered by component {}",
                reference + language.first_number()
            ));
        }
        entry("Fit", lines) + &entry("Graphon", self.shape())
    }

    /// Whether the graphon is a curve or the rows.
    fn shape(&self) -> Vec<String> {
        if !self.is_curve() {
            let words = "the fitted rows in order, not smoothed";
            return Vec::from_iter((self.rank() > 0).then(|| words.into()));
        }
        let errors =
            ["position_errors", "receiving_position_errors"].map(|name| self.get(name).numbers());
        let (count, sum) = (
            errors[0].len() + errors[1].len(),
            errors.into_iter().flatten().sum::<f64>(),
        );
        let error = (count > 0).then(|| {
            let mean = significant(sum / count as f64, 2);
            format!("their positions, from 0 to 1, have a mean standard error of {mean}")
        });
        ["smooth: the nodes lie on a curve".into()]
            .into_iter()
            .chain(error)
            .collect()
    }

    fn is_by_moments(&self) -> bool {
        self.get("method").text() == Some("moments")
    }

    /// The eigenvalues, and what decided the rank.
    pub(crate) fn tables(&self, language: Language) -> String {
        match self.rank() {
            0 => String::new(),
            _ if self.is_by_moments() => self.means(language) + &self.rank_trials(),
            _ => self.eigenvalues() + &self.spectrum(language),
        }
    }

    fn means(&self, language: Language) -> String {
        let rows = self
            .get("eigenvalues")
            .numbers()
            .iter()
            .enumerate()
            .map(|(k, &value)| {
                let mean = self.get("means").numbers().get(k).map(|&mean| number(mean));
                [
                    (k + language.first_number()).to_string(),
                    number(value),
                    mean.unwrap_or_default(),
                ]
            });
        format!(
            "\n{}",
            table(b">>>", ["component", "eigenvalue", "mean"], rows)
        )
    }

    fn rank_trials(&self) -> String {
        let trials = self.get("rank_trials").list();
        if trials.len() < 2 {
            return String::new();
        }
        let rows = trials.iter().map(|trial| {
            let values: Vec<_> = trial
                .get("eigenvalues")
                .numbers()
                .iter()
                .map(|&value| number(value))
                .collect();
            let mark = if values.len() == self.rank() {
                "kept"
            } else {
                ""
            };
            let residual = trial.get("residual").number().unwrap_or(f64::NAN);
            [
                values.len().to_string(),
                values.join("  "),
                significant(residual, 2),
                mark.into(),
            ]
        });
        format!(
            "\n{}",
            table(b"><><", ["rank tried", "eigenvalues", "residual", ""], rows)
        )
    }

    fn eigenvalues(&self) -> String {
        let (mut values, mut heading) = (
            self.get("eigenvalues").numbers().to_vec(),
            "Eigenvalues of the graphon",
        );
        if !self.nodes.sides.is_empty() {
            values.retain(|&value| value > 0.0);
            heading = "Eigenvalues of the graphon, each also with a minus sign";
        }
        let line = |values: &[f64]| {
            values
                .iter()
                .map(|&value| format!("{:>12}", number(value)))
                .collect::<String>()
        };
        let lines: String = values.chunks(6).map(|values| line(values) + "\n").collect();
        format!("\n{heading}\n{lines}")
    }

    /// Of a long spectrum, the ends tell the story.
    fn spectrum(&self, language: Language) -> String {
        let row = |(k, (&value, &edge)): (usize, (&f64, &f64))| {
            let ratio = if edge > 0.0 {
                format!("{:.2}", value.abs() / edge)
            } else {
                String::new()
            };
            let verdict = if k < self.kept_values() {
                "kept"
            } else {
                "left out"
            };
            [
                (k + language.first_number()).to_string(),
                number(value),
                number(edge),
                ratio,
                verdict.into(),
            ]
        };
        let values = self
            .get("spectrum")
            .numbers()
            .iter()
            .zip(self.get("noise_edge").numbers());
        if values.len() == 0 {
            return String::new();
        }
        let rows = ends_of(values.enumerate().map(row), 5, 3);
        let heading = match self.nodes.kind() {
            Kind::Undirected => "Spectrum",
            _ => "Singular values",
        };
        let table = table(b">>>><", ["", "value", "noise edge", "ratio", ""], rows);
        format!("\n{heading} of the degree-scaled adjacency\n{table}")
    }
}
