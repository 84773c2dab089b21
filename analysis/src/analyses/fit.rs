//! A model of a network.

use lrgraphon_core::{
    CountMethod, Fit, MAX_MOMENT_RANK, Method, Options, RANK_LIMIT, RankTrial, fit_network,
    fit_network_workspace,
};
use lrgraphon_system::least_fit_workspace;

use super::Analysis;
use crate::error::{Result, refuse};
use crate::job::Job;
use crate::model::Saved;
use crate::network::READING;
use crate::options::{Arguments, Opt, SEED, Type, options};
use crate::session::{Session, Step};
use crate::table::{Language, Setting};
use crate::value::{Array, Record, Value};

const METHODS: [&str; 2] = ["refined", "moments"];
const COUNT_WORDS: [&str; 4] = ["auto", "exact", "walks", "sampled"];
const COUNT_METHODS: [CountMethod; 4] = [
    CountMethod::Auto,
    CountMethod::Exact,
    CountMethod::Walks,
    CountMethod::Sampled,
];
const MOST: u64 = RANK_LIMIT as u64;

options! {
    /// The estimator; `moments` is the paper's
    pub(crate) METHOD "method": Choice(&METHODS), default "refined", flag "M";
    /// The number of components: at most the maximum rank, or 8 for moments
    RANK "rank": Rank(MOST), default "auto", flag "auto|N";
    /// The highest rank that may be chosen or given
    MAX_RANK "max_rank": Whole(1, MOST), default "256", flag "N";
    /// Order the nodes by this component, in place of the method's choice
    REFERENCE "reference": Position(MOST), flag "K";
    /// How paths and cycles are counted for moments
    pub(super) COUNTS "counts": Choice(&COUNT_WORDS), default "auto", flag "HOW";
    /// Moments drops the components that the network does not bear out
    GUARDED "guarded": Bool, default "true", flag "";
    /// Moments stops raising the rank when the ratio of eigenvalues falls to this
    TAU "tau": Share, default "0.2", flag "T";
}

pub(super) const FOR_MOMENTS: &[Opt] = &[COUNTS, GUARDED, TAU];
pub(super) const FOR_ANY_METHOD: &[Opt] = &[METHOD, RANK, MAX_RANK, REFERENCE, SEED];

pub(super) const FIT: Analysis =
    Analysis::new("fit", &[FOR_ANY_METHOD, FOR_MOMENTS, READING], |job| {
        let saved = job.given_or_fitted(1.0)?;
        let origin = match job.arguments.count(&RANK) {
            None => ", chosen from the data".into(),
            Some(asked) if asked == saved.rank() => ", as asked".into(),
            Some(asked) => format!(", lowered from {asked}"),
        };
        Ok(Record::new().with(
            "summary",
            saved.overview(&origin, job.language()) + &saved.tables(job.language()),
        ))
    });

pub(super) fn count_method(arguments: &Arguments) -> CountMethod {
    arguments
        .choice(&COUNTS, &COUNT_METHODS)
        .unwrap_or_default()
}

pub(super) fn count_name(method: CountMethod) -> &'static str {
    COUNT_WORDS[COUNT_METHODS
        .iter()
        .position(|&other| other == method)
        .unwrap_or(0)]
}

pub(super) fn method_name(method: Method) -> &'static str {
    METHODS[usize::from(method == Method::Moments)]
}

/// The core's options. An analysis that takes no method counts, as moments does.
pub(crate) fn options(arguments: &Arguments, session: &Session) -> Result<Options> {
    let (mut options, language) = (Options::default(), session.language());
    let unused = |options: &Options| {
        let defaults = Options::default();
        [
            (options.counts != defaults.counts).then(|| language.option(COUNTS.name)),
            (!options.guarded).then(|| match language {
                Language::Command => language.on("unguarded"),
                _ => language.option(GUARDED.name),
            }),
            (options.tau != defaults.tau).then(|| language.option(TAU.name)),
        ]
    };
    options.method = arguments
        .choice(&METHOD, &[Method::Refined, Method::Moments])
        .unwrap_or(Method::Moments);
    options.max_rank = arguments.count(&MAX_RANK).unwrap_or(RANK_LIMIT);
    (options.rank, options.reference) = (arguments.count(&RANK), arguments.count(&REFERENCE));
    (options.counts, options.guarded) = (count_method(arguments), arguments.is_set(&GUARDED));
    (options.tau, options.seed) = (
        arguments.number(&TAU).unwrap_or(options.tau),
        arguments.seed(),
    );

    let highest = match options.method {
        Method::Moments => options.max_rank.min(MAX_MOMENT_RANK),
        _ => options.max_rank,
    };
    let kind = Type::Rank(highest as u64);
    Opt { kind, ..RANK }.check(options.rank.map_or(Value::None, Value::from), language)?;
    let highest = options.rank.unwrap_or(highest);
    if let Some(reference) = options.reference.filter(|&reference| reference >= highest) {
        let kind = Type::Position(highest as u64);
        let (name, requirement) = (
            language.subject(REFERENCE.name),
            Opt { kind, ..REFERENCE }.requirement(language),
        );
        refuse!(
            "{name} must {requirement}, since {} is above the rank",
            reference + language.first_number()
        );
    }
    if options.method != Method::Moments {
        let moments = language.setting(METHOD.name, Setting::Word("moments"));
        for name in unused(&options).into_iter().flatten() {
            let cause =
                format!("{name} has no effect: counts, guarded and tau apply only to {moments}");
            session.warn_or_refuse("unused_options", cause, "it was ignored")?;
        }
    }
    Ok(options)
}

impl Job<'_, '_> {
    /// The model that was given, or else a fit of the network, as this `share` of the work.
    pub(crate) fn given_or_fitted(&self, share: f64) -> Result<&Saved<'_>> {
        if self.saved.is_none() && self.fitted.get().is_none() {
            let (input, session) = (self.input()?, self.session);
            let (network, options) = (&input.network, options(self.arguments, session)?);
            let least = least_fit_workspace(network.nodes(), &options)?;
            let memory = session.memory_from(Some(least), |threads| {
                fit_network_workspace(network.shape(), &options, threads)
            });
            let mut memory = memory.map_err(|error| match error.name {
                "out_of_memory" => error.within(format!("cannot fit {}", input.size())),
                _ => error,
            })?;
            let fit = session.run(Step("fitting", share), &mut memory, |ctx, ws| {
                fit_network(network, &options, ctx, ws)
            })?;
            let doubts = input.warn(fit.report.warnings, session);
            let parts = input
                .to_record(doubts)
                .with("warnings", session.messages()?)
                .and(report(&fit, &options))
                .and(curve(&fit)?);
            let saved = Saved::of_model(&fit.model, input.nodes.clone(), parts)?;
            self.fitted.get_or_init(|| saved);
        }
        self.model()
    }
}

/// The curve and each node's place on it, if the nodes lie on one.
fn curve(fit: &Fit) -> Result<Record<'static>> {
    let (mut parts, model) = (Record::new(), &fit.model);
    let Some(coefficients) = model.curve() else {
        return Ok(parts);
    };
    let rows = coefficients.len() / model.rank();
    parts.set(
        "curve",
        Array::matrix(coefficients.to_vec(), rows, model.rank()),
    );
    for (names, values) in [
        (["positions", "receiving_positions"], fit.positions),
        (
            ["position_errors", "receiving_position_errors"],
            fit.position_errors,
        ),
    ] {
        for (name, values) in names.into_iter().zip(values.chunks(model.nodes())) {
            parts.set(name, crate::memory::copied(values)?);
        }
    }
    Ok(parts)
}

/// How the fit decided.
fn report(fit: &Fit, options: &Options) -> Record<'static> {
    let report = &fit.report;
    let parts = Record::new()
        .with("method", method_name(options.method))
        .with("seed", Value::Unsigned(options.seed))
        .with("converged", report.converged)
        .with("iterations", report.iterations)
        .with("residual", report.residual)
        .with(
            "reference",
            report
                .reference
                .map_or(Value::None, |at| Value::Index(at as u32)),
        );
    match options.method {
        Method::Moments => parts
            .with(
                "counts",
                report
                    .counts
                    .map_or(Value::None, |counts| count_name(counts).into()),
            )
            .with("guarded", options.guarded)
            .with("tau", options.tau)
            .with("means", report.means.to_vec())
            .with("cycle_errors", report.cycle_errors.to_vec())
            .with("rank_trials", trials(&report.rank_trials)),
        _ => parts
            .with("spectrum", fit.spectrum.to_vec())
            .with("noise_edge", fit.noise_edge.to_vec())
            .with("shrinkage", report.shrinkage),
    }
}

pub(super) fn trials(trials: &[RankTrial]) -> Value<'static> {
    let trial = |trial: &RankTrial| {
        Record::new()
            .with("eigenvalues", trial.eigenvalues.to_vec())
            .with("residual", trial.residual)
            .into()
    };
    Value::List(trials.iter().map(trial).collect())
}
