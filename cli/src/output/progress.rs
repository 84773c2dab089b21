//! Signs of life on a terminal.

use std::cell::{OnceCell, RefCell};
use std::path::Path;
use std::time::{Duration, Instant};

use indicatif::{DecimalBytes, ProgressBar, ProgressFinish, ProgressStyle};
use lrgraphon_analysis::Watcher;

use super::Destination;

/// A bar for each step of an analysis.
#[derive(Default)]
pub struct Bars(RefCell<Option<Progress>>);

impl Watcher for Bars {
    fn watch(&self, activity: &'static str, of_step: f64, _: f64) -> bool {
        self.0
            .borrow_mut()
            .get_or_insert_with(|| Progress::new(activity))
            .show(of_step);
        true
    }

    fn step_ended(&self) {
        self.0.take();
    }
}

/// A bar on standard error, if that is a terminal. It appears only once the work proves long.
pub struct Progress {
    activity: &'static str,
    start: Instant,
    wanted: bool,
    bar: OnceCell<ProgressBar>,
}

impl Progress {
    const PATIENCE: Duration = Duration::from_millis(300);
    const STEPS: f64 = 1000.0;

    pub fn new(activity: &'static str) -> Self {
        Self {
            activity,
            start: Instant::now(),
            wanted: true,
            bar: OnceCell::new(),
        }
    }

    /// The progress of writing, which must not be drawn over what is written.
    pub fn of_writing(destination: &Destination) -> Self {
        Self {
            wanted: destination.is_unseen(),
            ..Self::new("writing")
        }
    }

    pub fn show(&self, share: f64) {
        if self.wanted && self.start.elapsed() > Self::PATIENCE {
            let bar = self.bar.get_or_init(|| self.new_bar());
            bar.set_position(bar.position().max((share * Self::STEPS) as u64));
        }
    }

    fn new_bar(&self) -> ProgressBar {
        let style = ProgressStyle::with_template("{msg} [{bar:30}] {percent:>3}% {elapsed}");
        ProgressBar::new(Self::STEPS as u64)
            .with_style(style.expect("the template is valid").progress_chars("=> "))
            .with_message(self.activity)
            .with_elapsed(self.start.elapsed())
            .with_finish(ProgressFinish::AndClear)
    }
}

/// Says on a terminal, until the result is dropped, that a large file is being read.
pub fn reading_notice(path: &Path) -> Option<ProgressBar> {
    const LARGE: u64 = 16 << 20;
    let bytes = path
        .metadata()
        .ok()
        .map(|about| about.len())
        .filter(|&bytes| bytes > LARGE)?;
    let notice = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
    notice.set_message(format!("reading {}", DecimalBytes(bytes)));
    Some(notice)
}
