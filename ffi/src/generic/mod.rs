//! The generic call: the caller's values in, an analysis, and its values out.

mod arguments;
mod result;

use crate::api::status::*;
use crate::api::value::lrg_value;
use crate::boundary::{Call, Failure, Result};
use core::ffi::{CStr, c_char};
use lrgraphon_analysis::table::Language;
use lrgraphon_analysis::{Cause, Error, Record, Session, Value, Watcher};
pub(crate) use result::release;

struct Callback<'a>(&'a dyn Fn(f64) -> bool);

impl Watcher for Callback<'_> {
    fn watch(&self, _: &'static str, _: f64, of_all: f64) -> bool {
        self.0(of_all)
    }
}

/// # Safety
/// The pointers must be as the header describes them.
pub(crate) unsafe fn run(
    analysis: *const c_char,
    given: *const lrg_value,
    output: *mut *mut lrg_value,
    call: Call,
) -> Result<()> {
    // SAFETY: the caller's promise.
    let output = unsafe { output.as_mut() }.ok_or(Failure::Null("result"))?;
    // SAFETY: the caller's promise.
    let read = || unsafe {
        let name = (!analysis.is_null()).then(|| CStr::from_ptr(analysis).to_string_lossy());
        Ok((
            name.ok_or(Failure::Null("analysis"))?,
            arguments::read(given, &call)?,
        ))
    };
    let mut warnings = None;
    let outcome = read().and_then(|(name, given)| {
        call.run_allocating(|context, poll| {
            let callback = Callback(poll);
            let session = Session::new(context, &callback, Language::C);
            let outcome = lrgraphon_analysis::run(&name, given, &session);
            warnings = Some(session.warning_table()?);
            // The work is done, so it is too late to cancel.
            Ok(outcome.inspect(|_| _ = poll(1.0))?)
        })
    });
    let (record, outcome) = match outcome {
        Ok(record) => (record, Ok(())),
        Err(failure) => (Record::new().with("error", explain(&failure)), Err(failure)),
    };
    let none = || {
        let column = || Value::from(lrgraphon_analysis::table::Names::default());
        Value::Table(
            Record::new()
                .with("name", column())
                .with("message", column()),
        )
    };
    *output = result::publish(record.with("warnings", warnings.unwrap_or_else(none)))?;
    outcome
}

fn explain(failure: &Failure) -> Record<'static> {
    match failure {
        Failure::Analysis(error) => error.to_record(),
        Failure::Core(error) => Error::from(*error).to_record(),
        Failure::Panic => Error::new("internal", failure.to_string()).to_record(),
        _ => Error::new("invalid_argument", failure.to_string()).to_record(),
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Analysis(error)
    }
}

pub(crate) fn status(error: &Error) -> lrg_status {
    match (error.name, error.cause) {
        (_, Cause::Core(cause)) => Failure::Core(cause).status(),
        ("out_of_memory", _) => LRG_OUT_OF_MEMORY,
        ("invalid_fit" | "newer_format", _) => LRG_INVALID_MODEL,
        _ => LRG_INVALID_ARGUMENT,
    }
}
