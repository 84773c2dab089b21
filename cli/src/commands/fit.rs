//! `lrgraphon fit`

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;
use lrgraphon_core::{CountMethod, Method, Options, RANK_LIMIT, Shape, fit_workspace};

use super::choices::{COUNT_METHODS, METHODS, one_of, positive};
use crate::engine::Engine;
use crate::input::Files;
use crate::output::{Destination, keep_apart, say};
use crate::plot::{Picture, Subject};
use crate::{save, summary};

const MOMENTS: &str = "For --method moments";

#[derive(Args)]
pub struct Arguments {
    /// The estimator; `moments` is the paper's
    #[arg(long, value_name = "M", default_value = "refined", value_parser = one_of(METHODS))]
    method: Method,

    /// The number of components: at most --max-rank, or 8 for moments
    #[arg(long, value_name = "auto|N", default_value = "auto", value_parser = rank)]
    rank: Rank,

    /// The highest rank that may be chosen or given, up to 256
    #[arg(long, value_name = "N", default_value_t = RANK_LIMIT, value_parser = positive)]
    max_rank: usize,

    /// Order the nodes by this component, counted from 1 [default: the method's choice]
    #[arg(long, value_name = "K", value_parser = positive)]
    reference: Option<usize>,

    /// Decides every random choice
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    /// Save the model
    #[arg(short, long, value_name = "MODEL.json")]
    output: Option<PathBuf>,

    /// Draw the ordered heat map, the graphon, the components and the spectrum
    #[arg(long, value_name = "FILE.png|svg")]
    plot: Option<PathBuf>,

    /// Print the model file, and send the summary to standard error
    #[arg(long)]
    json: bool,

    /// How paths and cycles are counted [default: auto]
    #[arg(long, value_name = "HOW", value_parser = one_of(COUNT_METHODS), help_heading = MOMENTS)]
    counts: Option<CountMethod>,

    /// Keep components even when the network does not bear them out
    #[arg(long, help_heading = MOMENTS)]
    unguarded: bool,

    /// Stop raising the rank when the ratio of eigenvalues falls to this [default: 0.2]
    #[arg(long, value_name = "T", help_heading = MOMENTS)]
    tau: Option<f64>,

    #[command(flatten)]
    files: Files,
}

#[derive(Clone, Copy)]
struct Rank(Option<usize>);

fn rank(text: &str) -> Result<Rank, &'static str> {
    match text {
        "auto" => Ok(Rank(None)),
        _ => (positive(text).map(|rank| Rank(Some(rank))))
            .or(Err("expected `auto` or a whole number, at least 1")),
    }
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let options = self.options()?;
        let saved = self.output.as_deref().map(Destination::new).transpose()?;
        let printed = self.json && !saved.as_ref().is_some_and(Destination::is_stdout);
        let printed = printed.then(Destination::stdout);
        let picture = self.plot.as_deref().map(Picture::new).transpose()?;
        let drawn = picture.as_ref().map(|picture| &picture.destination);
        let outputs = [saved.as_ref(), printed.as_ref(), drawn];
        keep_apart(&self.files.paths(&[]), &outputs)?;

        let mut layers = self.files.read(engine)?;
        if options.method == Method::Moments && layers.forget_sides() {
            layers.account.warn(
                "the method of moments cannot keep two sides apart, so pairs within a side get \
                 probabilities too; the refined method fits a bipartite model"
                    .into(),
            );
        }
        layers.with_input(engine, |input| {
            let mut memory = None;
            let fit = engine.fit(&input.network, &options, &mut memory)?;
            for destination in [&saved, &printed].into_iter().flatten() {
                destination.write(|sink| save::write_model(sink, input, &options, &fit))?;
            }
            if let Some(picture) = &picture {
                let subject = Subject {
                    title: &input.account.title,
                    subtitle: summary::caption(&input.network, &options, &fit),
                    network: &input.network,
                    fit: &fit,
                    name: &|node| input.names.get(node).into(),
                    truth: None,
                };
                picture.draw_fit(&subject, engine)?;
            }
            let text = summary::network(input)
                + &summary::fit(&options, &fit)
                + &summary::written(&outputs);
            if outputs.into_iter().flatten().any(Destination::is_stdout) {
                say(text.trim_end());
            } else {
                Destination::stdout().write_text(&text)?;
            }
            input.warn(fit.report.warnings);
            Ok(())
        })
    }

    fn options(&self) -> Result<Options> {
        let mut options = Options::default();
        options.method = self.method;
        options.rank = self.rank.0;
        options.max_rank = self.max_rank;
        options.counts = self.counts.unwrap_or(options.counts);
        options.guarded = !self.unguarded;
        options.tau = self.tau.unwrap_or(options.tau);
        options.reference = self.reference.map(|component| component - 1);
        options.seed = self.seed;
        // The core checks the options here, before a long read.
        fit_workspace(Shape::new(0, 0), &options, 1)?;
        if let (Some(reference), Some(rank)) = (self.reference, options.rank) {
            ensure!(
                reference <= rank,
                "--reference {reference} is above the rank, {rank}"
            );
        }
        let for_moments = [
            ("--counts", options.counts != CountMethod::Auto),
            ("--unguarded", self.unguarded),
            ("--tau", self.tau.is_some()),
        ];
        for (flag, given) in for_moments {
            if given && self.method != Method::Moments {
                say(format_args!(
                    "warning: {flag} has no effect without --method moments"
                ));
            }
        }
        Ok(options)
    }
}
