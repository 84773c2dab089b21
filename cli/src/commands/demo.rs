//! `lrgraphon demo`

use std::path::PathBuf;
use std::time::Instant;

use anyhow::Result;
use clap::{Args, value_parser};
use lrgraphon_analysis::text::{entry, significant, table};
use lrgraphon_analysis::{Matrix, Record, Value, run};
use lrgraphon_core::PaperGraphon;

use super::fraction;
use crate::engine::Engine;
use crate::output::{Destination, Progress, text_of, written};
use crate::plot::{Picture, Subject};

#[derive(Args)]
pub struct Arguments {
    /// Which of the paper's graphons to draw from, 1 to 7
    #[arg(long, value_name = "K", default_value_t = 7)]
    paper_graphon: usize,

    /// How many nodes to draw; the error is taken over all pairs, so at most 20000
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = value_parser!(u16).range(2..=20_000))]
    nodes: u16,

    /// Multiply every probability by this
    #[arg(long, value_name = "RHO", default_value_t = 1.0, value_parser = fraction)]
    sparsity: f64,

    /// Decides the network and its fits
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    /// Where the picture goes
    #[arg(
        long,
        value_name = "FILE.png|svg",
        default_value = "lrgraphon-demo.png"
    )]
    plot: PathBuf,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let (picture, number, nodes) = (
            Picture::new(&self.plot)?,
            self.paper_graphon,
            usize::from(self.nodes),
        );
        let seeded = || Record::new().with("seed", Value::Unsigned(self.seed));
        let source = seeded()
            .with("paper_graphon", number)
            .with("nodes", nodes)
            .with("sparsity", self.sparsity);
        let (drawn, graphon) = (
            run("sample", source, engine.session)?,
            PaperGraphon::new(number)?,
        );
        let [from, to] = ["source", "target"].map(|end| drawn.get("edges").get(end).indices());
        let positions = drawn.get("positions").numbers();
        let truth = |i: usize, j: usize| {
            self.sparsity * graphon.value(positions[i], positions[j]).unwrap_or(0.0)
        };
        let row = |estimate: String, seconds: Option<f64>, guess: &dyn Fn(usize, usize) -> f64| {
            let time = seconds.map(|seconds| format!("{} ms", significant(1e3 * seconds, 2)));
            [
                estimate,
                format!("{:.2e}", mean_squared_error(nodes, guess, &truth)),
                time.unwrap_or_default(),
            ]
        };

        let (mut text, mut rows, mut plain) = (String::new(), Vec::new(), Vec::new());
        for method in ["refined", "moments"] {
            let network = Record::new()
                .with("graph", Value::Matrix(Matrix::of_edges(nodes, from, to)))
                .with("symmetric", true);
            engine.with_job(
                "fit",
                seeded().with("network", network).with("method", method),
                |job| {
                    let start = Instant::now();
                    let (result, seconds) = (job.run()?, start.elapsed().as_secs_f64());
                    let (input, saved) = (job.input()?, job.model()?);
                    let model = saved.model()?;
                    rows.push(row(saved.headline(), Some(seconds), &|i, j| {
                        model.probability(i, j).unwrap_or(0.0)
                    }));
                    if method == "moments" {
                        let density = 2.0 * from.len() as f64 / (nodes * (nodes - 1)) as f64;
                        plain.push(row("the density everywhere".into(), None, &|_, _| density));
                        plain.push(row("the network itself".into(), None, &|i, j| {
                            input.network.has_edge(i, j).into()
                        }));
                        engine.session.take_warnings();
                        return Ok(());
                    }
                    let origin = format!(
                        "{} from the paper's graphon {number}, of rank {}",
                        input.size(),
                        graphon.rank()
                    );
                    text = entry("Drew", [origin]) + &text_of(&result, &["summary"]);
                    let (title, headline) = (
                        format!("The paper's graphon {number}"),
                        format!("{}  ·  mean squared error {}", saved.headline(), rows[0][1]),
                    );
                    engine.show_warnings();
                    picture.draw_fit(&Subject {
                        title: &title,
                        truth: Some(&truth),
                        ..Subject::of(job, &headline)?
                    })
                },
            )?;
        }
        text += &format!(
            "\n{}\n",
            entry(
                "Error",
                ["against the true probabilities, over all pairs".into()]
            )
        );
        text += &table(
            b"<>>",
            ["estimate", "mean squared error", "time"],
            rows.into_iter().chain(plain),
        );
        text += &written(&[Some(&picture.destination)]);
        text += &entry(
            "Next",
            ["lrgraphon fit YOUR-NETWORK --plot fit.png -o model.json".into()],
        );
        Destination::stdout().write_text(&text)
    }
}

fn mean_squared_error(
    nodes: usize,
    guess: &dyn Fn(usize, usize) -> f64,
    truth: &dyn Fn(usize, usize) -> f64,
) -> f64 {
    let progress = Progress::new("measuring the error");
    let row = |i: usize| {
        progress.show((i as f64 / nodes as f64).powi(2));
        (0..i)
            .map(|j| (guess(i, j) - truth(i, j)).powi(2))
            .sum::<f64>()
    };
    (0..nodes).map(row).sum::<f64>() / (nodes * (nodes - 1) / 2) as f64
}
