//! Lends the core its threads and memory, passes on its progress, and gathers the warnings.

use std::cell::{Cell, RefCell};

use lrgraphon_core::{Context, Error as Core, Warnings, Workspace};
use lrgraphon_system::Memory;

use crate::error::{Error, Result};
use crate::memory::headroom;
use crate::table::Language;
use crate::table::Setting;
use crate::value::{Record, Value, names};

/// Hears how the work goes, on the calling thread.
pub trait Watcher {
    /// Gets the shares that are done of a step and of the whole call, and tells whether to go on.
    fn watch(&self, activity: &'static str, of_step: f64, of_all: f64) -> bool;

    fn step_ended(&self) {}
}

/// Nobody watches.
impl Watcher for () {
    fn watch(&self, _: &'static str, _: f64, _: f64) -> bool {
        true
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Warning {
    /// Such as `no_edges`. It never changes.
    pub name: &'static str,
    pub message: String,
    /// Whether the reader of a file has shown it already.
    pub shown: bool,
}

/// One piece of work: what it is called, and the share that it takes of the work that is left.
#[derive(Clone, Copy)]
pub struct Step(pub &'static str, pub f64);

pub struct Session<'a> {
    context: Context<'a>,
    watcher: &'a dyn Watcher,
    done: Cell<f64>,
    pub(crate) language: Cell<Language>,
    /// The names of the warnings that the caller wants as errors.
    pub(crate) refused: RefCell<Vec<String>>,
    warnings: RefCell<Vec<Warning>>,
}

impl<'a> Session<'a> {
    /// `context` has the threads and the kernel. An argument may name another language.
    pub fn new(context: Context<'a>, watcher: &'a dyn Watcher, language: Language) -> Self {
        Self {
            context,
            watcher,
            done: Cell::new(0.0),
            language: Cell::new(language),
            refused: RefCell::default(),
            warnings: RefCell::default(),
        }
    }

    pub(crate) fn language(&self) -> Language {
        self.language.get()
    }

    /// The threads, for work that shows no progress of its own.
    pub fn context(&self) -> Context<'a> {
        self.context
    }

    /// Reserves the memory that `size` asks for, given the number of threads, or what can be had.
    pub fn memory(&self, size: impl FnOnce(usize) -> CoreResult<usize>) -> Result<Memory> {
        self.memory_from(None, size)
    }

    /// As [`Session::memory`], for work whose least need may be known.
    pub(crate) fn memory_from(
        &self,
        least: Option<usize>,
        size: impl FnOnce(usize) -> CoreResult<usize>,
    ) -> Result<Memory> {
        let most = size(self.context.threads())?;
        let _kept_free = headroom(most)?;
        Ok(Memory::up_to(most, least)?)
    }

    /// Runs one call of the core in `memory`.
    pub fn run<'w, T>(
        &self,
        step: Step,
        memory: &'w mut Memory,
        call: impl FnOnce(&Context, &mut Workspace<'w>) -> CoreResult<T>,
    ) -> Result<T> {
        let (outcome, shortfall) =
            memory.lend(|mut ws| self.watch(step, |ctx, _| call(ctx, &mut ws)));
        outcome.map_err(|error| match (error, shortfall) {
            (Core::WorkspaceTooSmall, Some(lack)) => lack.into(),
            (Core::TooMuchWork, _) => {
                let (mut error, language) = (Error::from(error), self.language());
                let (sampled, rank) = (
                    language.setting("counts", Setting::Word("sampled")),
                    language.option("rank"),
                );
                error.message += &format!(" ({sampled}, {rank})");
                error
            }
            _ => error.into(),
        })
    }

    /// Runs work that reports its progress: through the context, or by itself through the function.
    pub fn watch<T>(
        &self,
        Step(activity, share): Step,
        work: impl FnOnce(&Context, &dyn Fn(f64) -> CoreResult<()>) -> CoreResult<T>,
    ) -> CoreResult<T> {
        let (start, width) = (self.done.get(), share * (1.0 - self.done.get()));
        let hear = |done| self.watcher.watch(activity, done, start + width * done);
        let report = |done| hear(done).then_some(()).ok_or(Core::Cancelled);
        let outcome = report(0.0).and_then(|()| work(&self.context.with_progress(&hear), &report));
        self.watcher.step_ended();
        self.done.set(start + width);
        outcome
    }

    pub(crate) fn warn(&self, name: &'static str, message: String) {
        self.note(Warning {
            name,
            message,
            shown: false,
        });
    }

    pub(crate) fn note(&self, warning: Warning) {
        let mut all = self.warnings.borrow_mut();
        if all.iter().all(|other| other.message != warning.message) {
            all.push(warning);
        }
    }

    pub(crate) fn warn_of(&self, warnings: Warnings) {
        for warning in warnings.iter() {
            let name = warning.name().to_str().unwrap_or_default();
            self.warn(name, warning.to_string());
        }
    }

    pub(crate) fn has_warned(&self, name: &str) -> bool {
        self.warnings.borrow().iter().any(|one| one.name == name)
    }

    pub(crate) fn refuses(&self, name: &str) -> bool {
        self.refused.borrow().iter().any(|other| other == name)
    }

    /// Warns of a `cause` and of what is done about it, unless the caller wants an error.
    pub(crate) fn warn_or_refuse(
        &self,
        name: &'static str,
        cause: String,
        done: &str,
    ) -> Result<()> {
        if self.refuses(name) {
            return Err(Error::new(name, cause));
        }
        self.warn(name, format!("{cause}; {done}"));
        Ok(())
    }

    /// The messages of the warnings so far.
    pub fn messages(&self) -> Result<Value<'static>> {
        Ok(names(self.warnings.borrow().iter().map(|one| &one.message))?.into())
    }

    pub fn take_warnings(&self) -> Vec<Warning> {
        self.warnings.take()
    }

    /// The warnings so far, as a result's table.
    pub fn warning_table(&self) -> Result<Value<'static>> {
        let kinds = names(self.warnings.borrow().iter().map(|one| one.name))?;
        let table = Record::new().with("name", kinds);
        Ok(Value::Table(table.with("message", self.messages()?)))
    }
}

type CoreResult<T> = std::result::Result<T, Core>;
