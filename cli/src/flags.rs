//! The flags that follow from the options of an analysis, which also checks their values.

use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command};
use lrgraphon_analysis::{ANALYSES, Opt, READING, Record, Type, Value};

use crate::input::HEADING;

fn options(analysis: &str) -> impl Iterator<Item = &'static Opt> {
    let named = ANALYSES.iter().filter(move |one| one.name == analysis);
    named
        .flat_map(|one| one.options())
        .filter(|option| option.flag.is_some())
}

/// Gives a command the flags of an analysis.
pub fn add(command: Command, analysis: &str) -> Command {
    command.args(options(analysis).map(flag))
}

fn flag(option: &Opt) -> Arg {
    let is_reading = READING.iter().any(|other| other.name == option.name);
    let flag = Arg::new(option.name).help_heading(is_reading.then_some(HEADING));
    let (long, help): (&str, _) = (option.name.replace('_', "-").leak(), option.help);
    match option.kind {
        Type::Bool if option.default == "true" => {
            let help = format!("Turn this off: {}{}", help[..1].to_lowercase(), &help[1..]);
            flag.long(&*format!("un{long}").leak())
                .help(help)
                .action(ArgAction::SetFalse)
        }
        Type::Bool => flag.long(long).help(help).action(ArgAction::SetTrue),
        kind => flag
            .long(long)
            .help(match kind {
                Type::Choice(words) => format!("{help}: {}", words.join(", ")),
                _ => help.into(),
            })
            .value_name(option.flag.unwrap_or_default())
            .default_value(Some(option.default).filter(|default| !default.is_empty()))
            .allow_negative_numbers(true),
    }
}

/// The flags of `analysis` that the command has, as its arguments.
pub fn values(analysis: &str, flags: &ArgMatches) -> Record<'static> {
    let value = |option: &Opt| match option.kind {
        Type::Bool => {
            let &truth = flags.try_get_one::<bool>(option.name).ok()??;
            (flags.value_source(option.name) == Some(ValueSource::CommandLine))
                .then_some(Value::Bool(truth))
        }
        _ => Some(
            flags
                .try_get_one::<String>(option.name)
                .ok()??
                .as_str()
                .into(),
        ),
    };
    Record(
        options(analysis)
            .filter_map(|option| Some((option.name, value(option)?)))
            .collect(),
    )
}
