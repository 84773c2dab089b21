//! `lrgraphon demo`

use std::path::PathBuf;
use std::time::Instant;

use anyhow::Result;
use clap::{Args, value_parser};
use lrgraphon_core::{Graph, Method, Options, PaperGraphon, Sampler};
use lrgraphon_system::Memory;

use super::choices::{fraction, paper_graphon};
use crate::calls::Source;
use crate::engine::{Engine, filled};
use crate::output::text::{significant, table};
use crate::output::{Destination, Progress, say};
use crate::plot::{Picture, Subject};
use crate::summary;

#[derive(Args)]
pub struct Arguments {
    /// Which of the paper's graphons to draw from, 1 to 7
    #[arg(long, value_name = "K", default_value = "7", value_parser = paper_graphon)]
    paper_graphon: (usize, PaperGraphon),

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
        let picture = Picture::new(&self.plot)?;
        let ((number, graphon), nodes, sparsity) =
            (self.paper_graphon, self.nodes.into(), self.sparsity);
        let (mut sampler_memory, mut graph_memory) = (None, None);
        let sampler = engine.sampler(
            &Source::Paper {
                graphon,
                nodes,
                sparsity,
            },
            self.seed,
            &mut sampler_memory,
        )?;
        let graph = draw(&sampler, engine, &mut graph_memory)?;
        let positions = sampler.positions();
        let truth = |i: usize, j: usize| {
            sparsity * graphon.value(positions[i], positions[j]).unwrap_or(0.0)
        };
        let row = |estimate: String, seconds: Option<f64>, guess: &dyn Fn(usize, usize) -> f64| {
            let time = seconds.map(|seconds| format!("{} ms", significant(1e3 * seconds, 2)));
            [
                estimate,
                format!("{:.2e}", mean_squared_error(nodes, guess, &truth)),
                time.unwrap_or_default(),
            ]
        };

        let title = format!("The paper's graphon {number}");
        let mut text = summary::entry(
            "Drew",
            [format!(
                "{} from the paper's graphon {number}, of rank {}",
                summary::size(&graph.into()),
                graphon.rank()
            )],
        );
        let mut rows = Vec::new();
        for method in [Method::Refined, Method::Moments] {
            let (mut options, mut memory) = (Options::default(), None);
            (options.method, options.seed) = (method, self.seed);
            let start = Instant::now();
            let fit = engine.fit(&graph.into(), &options, &mut memory)?;
            let seconds = start.elapsed().as_secs_f64();
            let fitted = |i, j| fit.model.probability(i, j).unwrap_or(0.0);
            rows.push(row(
                summary::headline(&options, &fit),
                Some(seconds),
                &fitted,
            ));
            if method == Method::Refined {
                text += &summary::fit(&options, &fit);
                let subject = Subject {
                    title: &title,
                    subtitle: format!(
                        "{}  ·  mean squared error {}",
                        summary::caption(&graph.into(), &options, &fit),
                        rows[0][1]
                    ),
                    network: &graph.into(),
                    fit: &fit,
                    name: Box::new(|node| (node + 1).to_string()),
                    truth: Some(&truth),
                };
                picture.draw_fit(&subject, engine)?;
                fit.report
                    .warnings
                    .iter()
                    .for_each(|warning| say(format_args!("warning: {warning}")));
            }
        }
        let density = 2.0 * graph.edges() as f64 / (nodes * (nodes - 1)) as f64;
        rows.push(row("the density everywhere".into(), None, &|_, _| density));
        rows.push(row("the network itself".into(), None, &|i, j| {
            graph.has_edge(i, j).into()
        }));

        text += &format!(
            "\n{}\n",
            summary::entry(
                "Error",
                ["against the true probabilities, over all pairs".into()]
            )
        );
        text += &table(b"<>>", ["estimate", "mean squared error", "time"], rows);
        text += &summary::written(&[Some(&picture.destination)]);
        text += &summary::entry(
            "Next",
            ["lrgraphon fit YOUR-NETWORK --plot fit.png -o model.json".into()],
        );
        Destination::stdout().write_text(&text)
    }
}

fn draw<'w>(
    sampler: &Sampler,
    engine: &Engine,
    memory: &'w mut Option<Memory>,
) -> Result<Graph<'w>> {
    let edges = sampler.for_each_edge(&engine.context(), |_, _| true)? as usize;
    let (mut from, mut to) = (filled(0, edges)?, filled(0, edges)?);
    let mut slots = from.iter_mut().zip(&mut to);
    engine.watch(&Progress::new("drawing"), |ctx| {
        sampler.for_each_edge(ctx, |i, j| {
            slots
                .next()
                .map(|(from, to)| (*from, *to) = (i, j))
                .is_some()
        })
    })?;
    engine.graph(sampler.nodes(), &from, &to, memory)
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
