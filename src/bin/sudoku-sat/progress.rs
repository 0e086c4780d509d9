//! The progress bar on standard error.

use std::io::{self, IsTerminal, Read};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use sudoku_sat::Monitor;

/// Short runs never show a bar.
const DELAY: Duration = Duration::from_millis(700);
const TICK: Duration = Duration::from_millis(100);
const BAR: &str = "{wide_bar} {percent:>3}% {msg}{prefix}, {elapsed}";
const SPINNER: &str = "{spinner} {msg}{prefix}, {elapsed}";

/// Whether a person is watching standard error, and no pager or filter shares the screen.
pub fn is_watched() -> bool {
    let is_piped = || {
        std::fs::metadata("/dev/stdout")
            .is_ok_and(|about| !about.is_file() && !io::stdout().is_terminal())
    };
    io::stderr().is_terminal() && !is_piped()
}

#[derive(Clone)]
pub struct Progress {
    bar: ProgressBar,
    may_show: bool,
}

impl Progress {
    pub fn hidden() -> Self {
        Self {
            bar: ProgressBar::hidden(),
            may_show: false,
        }
    }

    /// A bar that fills up to `total`, or a spinner if the total is not known or is reached.
    pub fn new(total: Option<u64>) -> Self {
        let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden());
        Self {
            bar: bar.with_message("working"),
            may_show: is_watched(),
        }
    }

    /// While one puzzle takes long, the bar shows what the `monitors` say of it.
    pub fn start(&self, monitors: Vec<Monitor>) {
        let bar = self.bar.clone();
        if self.may_show {
            std::thread::spawn(move || {
                std::thread::sleep(DELAY);
                if !bar.is_finished() {
                    choose_style(&bar);
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    bar.enable_steady_tick(TICK);
                }
                watch(&bar, &monitors);
            });
        }
    }

    /// Advances the bar as the stream is read.
    pub fn counting<R: Read>(&self, stream: R) -> impl Read + use<R> {
        self.bar.wrap_read(stream)
    }

    /// Advances the bar as the items are taken.
    pub fn stepping<I: Iterator>(&self, items: I) -> impl Iterator<Item = I::Item> + use<I> {
        let bar = self.bar.clone();
        items.inspect(move |_| bar.inc(1))
    }

    /// Runs `print` with the bar out of the way, then shows how many puzzles are done.
    pub fn print<T>(&self, puzzles_done: u64, print: impl FnOnce() -> T) -> T {
        if !self.may_show {
            return print();
        }
        self.bar.set_message(format!("{puzzles_done} done"));
        self.bar.set_prefix("");
        self.bar.suspend(print)
    }

    pub fn finish(&self) {
        self.bar.finish_and_clear();
    }
}

fn watch(bar: &ProgressBar, monitors: &[Monitor]) {
    while !bar.is_finished() {
        let done = bar.message();
        std::thread::sleep(DELAY);
        let mut news = String::new();
        if bar.message() == done {
            if let Some(cells) = monitors.iter().filter_map(Monitor::cells_left).max() {
                news += &format!(", {cells} cells left");
            }
            if let Some(conflicts @ 1..) = monitors.iter().map(Monitor::conflicts).max() {
                news += &format!(", {conflicts} conflicts");
            }
        }
        bar.set_prefix(news);
        choose_style(bar);
    }
}

/// The bar measures what has been read, so it would stand at 100% while the last puzzles run.
fn choose_style(bar: &ProgressBar) {
    let template = match bar.length() {
        Some(total) if bar.position() < total => BAR,
        _ => SPINNER,
    };
    if let Ok(style) = ProgressStyle::with_template(template) {
        bar.set_style(style);
    }
}
