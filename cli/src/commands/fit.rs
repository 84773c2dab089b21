//! `lrgraphon fit`

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

use crate::engine::Engine;
use crate::input::Files;
use crate::output::{Destination, Form, keep_apart, say_lines, text_of, written};
use crate::plot::{Picture, Subject};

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
    files: Files,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let saved = self.output.as_deref().map(Destination::new).transpose()?;
        let printed = self.json && !saved.as_ref().is_some_and(Destination::is_stdout);
        let printed = printed.then(Destination::stdout);
        let picture = Picture::of(&self.plot)?;
        let outputs = [
            saved.as_ref(),
            printed.as_ref(),
            Picture::destination(&picture),
        ];
        keep_apart(&self.files.paths(&[]), &outputs)?;
        Form::named(self.output.as_deref(), &[Form::Json])?;

        engine.with_job("fit", self.files.arguments(), |job| {
            let result = job.run()?;
            for destination in [&saved, &printed].into_iter().flatten() {
                destination.write(|sink| Ok(job.model()?.write(sink)?))?;
            }
            if let Some(picture) = &picture {
                picture.draw_fit(&Subject::of(job, &job.model()?.headline())?)?;
            }
            let text = text_of(&result, &["reading", "summary"]) + &written(&outputs);
            if outputs.into_iter().flatten().any(Destination::is_stdout) {
                say_lines(&text);
                return Ok(());
            }
            Destination::stdout().write_text(&text)
        })
    }
}
