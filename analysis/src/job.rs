//! What every analysis does first: check the arguments, open the model and read the network.

use crate::analyses::{ANALYSES, Analysis, fit};
use crate::error::{Error, Result, refuse};
use crate::model::{MODEL, Saved};
use crate::network::{self, Input, MATCHED, NETWORK, Purpose};
use crate::nodes::Nodes;
use crate::options::{Arguments, Opt, options};
use crate::session::Session;
use crate::table::Language;
use crate::value::Record;

options! {
    /// Spells the advice in messages, and tells whether unnamed nodes count from 0 or 1
    LANGUAGE "language": Choice(&["c", "python", "r", "julia", "command"]);
    /// The names of the warnings that should be errors
    REFUSE "refuse": Data;
}

/// An analysis whose arguments are ready.
pub struct Job<'j, 'a> {
    analysis: &'static Analysis,
    pub session: &'j Session<'j>,
    pub(crate) arguments: &'j Arguments<'a>,
    pub(crate) saved: Option<&'j Saved<'a>>,
    pub(crate) input: Option<&'j Input<'j>>,
    /// The model that the analysis fitted for itself.
    pub(crate) fitted: std::cell::OnceCell<Saved<'static>>,
}

/// Runs the analysis of this name. Its warnings are left in the session.
pub fn run(name: &str, arguments: Record, session: &Session) -> Result<Record<'static>> {
    prepare(name, arguments, session, |job| {
        let result = job.run()?;
        let fitted = job.fitted.into_inner().map(Saved::into_record);
        Ok(result.with_some("model", fitted.transpose()?))
    })
}

/// Hands `work` the job, for a caller that wants its network or its model as well as its result.
pub fn prepare<T>(
    name: &str,
    mut given: Record,
    session: &Session,
    work: impl FnOnce(Job) -> Result<T>,
) -> Result<T> {
    let Some(analysis) = ANALYSES.iter().find(|analysis| analysis.name == name) else {
        refuse!("there is no analysis named {name:?}");
    };
    let common = Record::new().with(LANGUAGE.name, given.take(LANGUAGE.name));
    let common = Arguments::new([&LANGUAGE].into_iter(), common, session.language())?;
    let languages = [
        Language::C,
        Language::Python,
        Language::R,
        Language::Julia,
        Language::Command,
    ];
    session.language.set(
        common
            .choice(&LANGUAGE, &languages)
            .unwrap_or(session.language.get()),
    );
    let refused = given.take(REFUSE.name).into_array().map(crate::Value::from);
    session.refused.replace(
        refused
            .iter()
            .flat_map(|all| all.texts())
            .map(String::from)
            .collect(),
    );

    let arguments = &Arguments::new(analysis.options(), given, session.language())?;
    let saved = arguments
        .has(&MODEL)
        .then(|| Saved::of_argument(arguments.take(&MODEL), session.language()));
    let saved = saved.transpose()?;
    let fit_options =
        (analysis.takes(&fit::METHOD) && saved.is_none()).then(|| fit::options(arguments, session));
    let fit_options = fit_options.transpose()?;
    let job = |input| Job {
        analysis,
        session,
        arguments,
        saved: saved.as_ref(),
        input,
        fitted: Default::default(),
    };
    if !arguments.has(&NETWORK) {
        return work(job(None));
    }
    let purpose = match (&saved, &fit_options) {
        (Some(saved), _) => {
            // Only the model can tell the sides of a bipartite network's nodes.
            let keeps_own = analysis.takes(&MATCHED) && !arguments.is_set(&MATCHED);
            Purpose::Beside(&saved.nodes, !keeps_own || !saved.nodes.sides.is_empty())
        }
        (_, Some(options)) => Purpose::Fit(options),
        _ if analysis.joins_sides => Purpose::OneSet,
        _ => Purpose::AsGiven,
    };
    network::with_input(arguments, purpose, session, |input| {
        work(Job {
            input: Some(input),
            ..job(None)
        })
    })
}

impl<'j, 'a> Job<'j, 'a> {
    /// The result, but for a model that was fitted on the way, which [`Job::model`] then has.
    pub fn run(&self) -> Result<Record<'static>> {
        let result = (self.analysis.run)(self)?;
        let as_given = self.input.is_some_and(|input| input.nodes_as_given);
        Ok(result
            .with("nodes_as_given", as_given)
            .with_some("reading", self.input.map(Input::summary)))
    }

    pub(crate) fn language(&self) -> Language {
        self.session.language()
    }

    pub(crate) fn lacks(&self, option: &Opt) -> Error {
        let message = format!(
            "{} needs {}",
            self.analysis.name,
            self.language().option(option.name)
        );
        Error::new("invalid_argument", message)
    }

    pub fn input(&self) -> Result<&'j Input<'j>> {
        self.input.ok_or_else(|| self.lacks(&NETWORK))
    }

    /// The nodes of the network, or else those of the model.
    pub fn nodes(&self) -> Result<&'j Nodes> {
        let of_model = self.saved.map(|saved| &saved.nodes);
        (self.input.map(|input| input.nodes).or(of_model)).ok_or_else(|| self.lacks(&NETWORK))
    }

    /// The model that was given, or else the one that the analysis has fitted.
    pub fn model(&self) -> Result<&Saved<'_>> {
        self.saved
            .or(self.fitted.get())
            .ok_or_else(|| self.lacks(&MODEL))
    }
}
