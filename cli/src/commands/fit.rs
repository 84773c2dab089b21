//! `lrgraphon fit`

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

use super::fitting::Fitting;
use crate::engine::Engine;
use crate::input::Files;
use crate::output::{Destination, keep_apart, say};
use crate::plot::{Picture, Subject};
use crate::{save, summary};

#[derive(Args)]
pub struct Arguments {
    /// Save the model
    #[arg(short, long, value_name = "MODEL.json")]
    output: Option<PathBuf>,

    /// Draw the ordered heat map, the graphon, the components and the spectrum
    #[arg(long, value_name = "FILE.png|svg")]
    plot: Option<PathBuf>,

    /// Print the model file, and send the summary to standard error
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    fitting: Fitting,

    #[command(flatten)]
    files: Files,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let options = self.fitting.options()?;
        let saved = self.output.as_deref().map(Destination::new).transpose()?;
        let printed = self.json && !saved.as_ref().is_some_and(Destination::is_stdout);
        let printed = printed.then(Destination::stdout);
        let picture = self.plot.as_deref().map(Picture::new).transpose()?;
        let drawn = picture.as_ref().map(|picture| &picture.destination);
        let outputs = [saved.as_ref(), printed.as_ref(), drawn];
        keep_apart(&self.files.paths(&[]), &outputs)?;

        let layers = self.fitting.read(&self.files, engine)?;
        layers.with_input(engine, |input| {
            let mut memory = None;
            let fit = engine.fit(&input.network, &options, &mut memory)?;
            for destination in [&saved, &printed].into_iter().flatten() {
                destination.write(|sink| save::write_model(sink, input, &options, &fit))?;
            }
            if let Some(picture) = &picture {
                let subtitle = summary::caption(&input.network, &options, &fit);
                let subject = Subject::of(input, &fit, subtitle);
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
}
