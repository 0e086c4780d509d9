//! The puzzles of all inputs, one after another.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, ErrorKind, IsTerminal};
use std::sync::Arc;

use sudoku_sat::{Board, Entry, Error, InputFormat, Reader, Shape, Symbols};

use crate::advice::{describe_error, notes_of};
use crate::arguments::Settings;
use crate::output::say;
use crate::pipe::Pipe;
use crate::progress::Progress;

const BUFFER_BYTES: usize = 1 << 16;
const MIN_BUFFER_BYTES: u64 = 64;
/// The progress bar follows the bytes read, so even a small file is read in about this many steps.
const PROGRESS_STEPS: u64 = 200;

pub struct Job {
    pub source: Arc<str>,
    pub entry: Result<Entry, Error>,
    pub position: Option<Box<Position>>,
}

impl Job {
    pub fn new(source: Arc<str>, entry: Result<Entry, Error>) -> Self {
        Self {
            source,
            entry,
            position: None,
        }
    }
}

/// What `--position` has for a puzzle.
pub struct Position {
    pub entry: Result<Entry, Error>,
    /// Whether the puzzle came with an earlier position too, and so has had its notes shown.
    pub repeats_puzzle: bool,
}

/// What the input gives next.
pub enum Arrival<T> {
    Job(T),
    /// Reading on may block, so the jobs read so far should be answered first.
    Stall,
}

type Stream = Box<dyn BufRead + Send>;

pub struct Inputs {
    waiting: std::vec::IntoIter<OsString>,
    current: Option<(Arc<str>, Reader<Stream>)>,
    format: Option<InputFormat>,
    shape: Option<Shape>,
    board: Option<Result<Board, Error>>,
    symbols: Option<Symbols>,
    rules: Option<String>,
    ignores_unknown_rules: bool,
    progress: Progress,
}

impl Inputs {
    pub fn new(mut names: Vec<OsString>, settings: &Settings) -> Self {
        if names.is_empty() {
            names.push("-".into());
        }
        let file_size = |name| {
            fs::metadata(name)
                .ok()
                .filter(fs::Metadata::is_file)
                .map(|file| file.len())
        };
        let is_typed = io::stdin().is_terminal() && names.iter().any(|name| name == "-");
        let progress = if is_typed {
            Progress::hidden()
        } else {
            Progress::new(names.iter().map(file_size).sum())
        };
        Self::with_progress(names, settings, progress)
    }

    /// The puzzles in a text, which is never taken for the name of a file.
    pub fn of_text(text: &str, settings: &Settings) -> Self {
        let mut inputs = Self::with_progress(Vec::new(), settings, Progress::hidden());
        let stream = Box::new(io::Cursor::new(text.as_bytes().to_vec()));
        inputs.current = Some(("text".into(), inputs.reader(stream)));
        inputs
    }

    fn with_progress(names: Vec<OsString>, settings: &Settings, progress: Progress) -> Self {
        Self {
            waiting: names.into_iter(),
            current: None,
            format: settings.input_format,
            shape: settings.shape,
            board: settings.board(),
            symbols: settings.symbols,
            rules: settings.rules.clone(),
            ignores_unknown_rules: settings.ignore_unknown_rules,
            progress,
        }
    }

    /// Grids of digits, which need not be in the puzzles' format and have no rules.
    pub fn of_positions(name: OsString, settings: &Settings) -> Self {
        Self {
            format: None,
            rules: None,
            ignores_unknown_rules: true,
            ..Self::new(vec![name], settings)
        }
    }

    pub fn progress(&self) -> Progress {
        self.progress.clone()
    }

    fn open(&self, name: &OsString) -> (Arc<str>, io::Result<Stream>) {
        let piped = |pipe| -> Stream { Box::new(BufReader::with_capacity(BUFFER_BYTES, pipe)) };
        if name == "-" {
            if io::stdin().is_terminal() {
                say(
                    "waiting for puzzles on standard input. Paste one, or press Ctrl-D to finish; --help shows more.",
                );
            }
            return ("-".into(), Pipe::new(io::stdin()).map(piped));
        }
        let text: Arc<str> = name.to_string_lossy().into();
        match File::open(name) {
            Ok(file) if file.metadata().is_ok_and(|about| about.is_file()) => {
                (text, Ok(self.counted(file)))
            }
            Ok(device) => (text, Pipe::new(device).map(piped)),
            Err(error)
                if error.kind() != ErrorKind::PermissionDenied && looks_like_puzzle(&text) =>
            {
                (
                    "argument".into(),
                    Ok(Box::new(io::Cursor::new(text.as_bytes().to_vec()))),
                )
            }
            Err(error) => (text, Err(error)),
        }
    }

    fn counted(&self, file: File) -> Stream {
        let length = file.metadata().map_or(0, |about| about.len());
        let step = (length / PROGRESS_STEPS).clamp(MIN_BUFFER_BYTES, BUFFER_BYTES as u64);
        let counted = self.progress.counting(file);
        Box::new(BufReader::with_capacity(step as usize, counted))
    }

    fn reader(&self, stream: Stream) -> Reader<Stream> {
        let mut reader = Reader::new(stream).with_look_ahead();
        if let Some(format) = self.format {
            reader = reader.with_format(format);
        }
        if let Some(shape) = self.shape {
            reader = reader.with_shape(shape);
        }
        if let Some(Ok(board)) = &self.board {
            reader = reader.with_grids(board.clone());
        }
        if let Some(symbols) = self.symbols {
            reader = reader.with_symbols(symbols);
        }
        if let Some(rules) = &self.rules {
            reader = reader.with_rules(rules);
        }
        if self.ignores_unknown_rules {
            reader.with_unknown_rules_ignored()
        } else {
            reader
        }
    }
}

/// Whether opening or reading an input can take for ever, as with a named pipe.
fn may_block(name: &OsString) -> bool {
    name == "-" || fs::metadata(name).is_ok_and(|about| !about.is_file())
}

/// A damaged puzzle counts, so that it gets a better message than "no such file".
fn looks_like_puzzle(text: &str) -> bool {
    !matches!(
        Reader::new(text.as_bytes()).next(),
        None | Some(Err(Error::Invalid(_)))
    )
}

impl Iterator for Inputs {
    type Item = Arrival<Job>;

    fn next(&mut self) -> Option<Arrival<Job>> {
        loop {
            if let Some((source, reader)) = &mut self.current {
                return match reader.next() {
                    Some(Err(Error::Io {
                        kind: ErrorKind::WouldBlock,
                        ..
                    })) => Some(Arrival::Stall),
                    Some(entry) => Some(Arrival::Job(Job::new(Arc::clone(source), entry))),
                    None => {
                        self.current = None;
                        if !self.waiting.as_slice().first().is_some_and(may_block) {
                            continue;
                        }
                        Some(Arrival::Stall)
                    }
                };
            }
            let name = self.waiting.next()?;
            if let Some(Err(error)) = self.board.clone() {
                self.waiting = Vec::new().into_iter();
                return Some(Arrival::Job(Job::new("--grids".into(), Err(error))));
            }
            match self.open(&name) {
                (source, Ok(stream)) => self.current = Some((source, self.reader(stream))),
                (source, Err(error)) => {
                    return Some(Arrival::Job(Job::new(source, Err(error.into()))));
                }
            }
        }
    }
}

/// Reads an input that must hold exactly one puzzle, or says why it does not.
pub fn only_puzzle(inputs: Inputs, reader: &str) -> Option<Entry> {
    let mut only = None;
    for arrival in inputs {
        let Arrival::Job(Job { source, entry, .. }) = arrival else {
            continue;
        };
        let complaint = match entry {
            Ok(entry) if only.is_none() => {
                for note in notes_of(&entry).0 {
                    say(&format!("{source}:{}: {note}", entry.line()));
                }
                only = Some(entry);
                continue;
            }
            Ok(second) => format!(
                "{source}:{}: {reader} takes one puzzle, and this is a second",
                second.line()
            ),
            Err(error) => describe_error(&source, &error),
        };
        say(&complaint);
        return None;
    }
    only
}
