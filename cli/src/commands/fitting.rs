//! The flags that decide a fit.

use anyhow::{Result, ensure};
use clap::Args;
use lrgraphon_core::{CountMethod, Method, Options, RANK_LIMIT, Shape, fit_workspace};

use super::choices::{COUNT_METHODS, METHODS, one_of, positive};
use crate::engine::Engine;
use crate::input::{Files, Layers};
use crate::output::say;

const MOMENTS: &str = "For --method moments";

#[derive(Args)]
pub struct Fitting {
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

    /// How paths and cycles are counted [default: auto]
    #[arg(long, value_name = "HOW", value_parser = one_of(COUNT_METHODS), help_heading = MOMENTS)]
    counts: Option<CountMethod>,

    /// Keep components even when the network does not bear them out
    #[arg(long, help_heading = MOMENTS)]
    unguarded: bool,

    /// Stop raising the rank when the ratio of eigenvalues falls to this [default: 0.2]
    #[arg(long, value_name = "T", help_heading = MOMENTS)]
    tau: Option<f64>,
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

impl Fitting {
    /// The network of `files`, as the method can take it.
    pub fn read(&self, files: &Files, engine: &Engine) -> Result<Layers> {
        let mut layers = files.read(engine)?;
        if self.method == Method::Moments && layers.forget_sides() {
            layers.account.warn(
                "the method of moments cannot keep two sides apart, so pairs within a side get \
                 probabilities too; the refined method fits a bipartite model"
                    .into(),
            );
        }
        Ok(layers)
    }

    pub fn options(&self) -> Result<Options> {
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
