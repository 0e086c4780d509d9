//! Puts the results of all threads on standard output, in input order.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::html::{Item, WebPage};
use crate::progress::Progress;
use crate::status::{EXIT_INVALID, StatusCounts};

/// Threads may run this far ahead of a slow puzzle before they wait for it.
const MAX_PARKED_BYTES: usize = 4 << 20;
const CLOSING_WAIT: Duration = Duration::from_millis(500);

/// Prints a message. Control characters from file names or puzzles must not reach a terminal.
pub fn say(message: &str) {
    let mut visible = String::new();
    for character in message.chars() {
        if character.is_control() {
            visible.extend(character.escape_default());
        } else {
            visible.push(character);
        }
    }
    // There is nowhere to report that standard error is closed.
    let _ = writeln!(io::stderr(), "sudoku-sat: {visible}");
}

/// A reader that has seen enough, as `head` does, is no fault. A full disk is.
pub fn exit_after_write_error(kind: ErrorKind, cause: &dyn Display, status_so_far: u8) -> ! {
    if kind == ErrorKind::BrokenPipe {
        std::process::exit(status_so_far.into());
    }
    say(&format!("cannot write the results: {cause}"));
    std::process::exit(EXIT_INVALID.into())
}

/// The results of consecutive puzzles.
#[derive(Default)]
pub struct Page {
    /// The page's place in the output, from 0.
    pub number: u64,
    pub records: Vec<u8>,
    /// The records, if they go into a web page.
    pub items: Vec<Item>,
    pub messages: Vec<String>,
    pub counts: StatusCounts,
    /// The rest of this page was interrupted, so later pages would leave a gap.
    pub is_cut_short: bool,
}

/// The finished part of a thread's page, where [`Output::flush`] can reach it while the thread is
/// busy with a slow puzzle.
pub type Tray = Arc<Mutex<Page>>;

impl Page {
    /// Moves the results of `later` to the end of this page.
    pub fn append(&mut self, later: &mut Self) {
        self.number = later.number;
        self.is_cut_short = later.is_cut_short;
        self.records.append(&mut later.records);
        self.items.append(&mut later.items);
        self.messages.append(&mut later.messages);
        self.counts.add(&std::mem::take(&mut later.counts));
    }

    pub fn bytes(&self) -> usize {
        self.records.len()
            + self.items.iter().map(Item::bytes).sum::<usize>()
            + self.messages.iter().map(String::len).sum::<usize>()
            + size_of::<Self>()
    }
}

#[derive(Default)]
struct Backlog {
    next_number: u64,
    parked: BTreeMap<u64, Page>,
    parked_bytes: usize,
    counts: StatusCounts,
    is_closed: bool,
    document: Option<WebPage>,
}

pub struct Output {
    queue: Mutex<Backlog>,
    advanced: Condvar,
    trays: Mutex<Vec<Tray>>,
    progress: Progress,
}

impl Output {
    pub fn new(progress: Progress, document: Option<WebPage>) -> Self {
        Self {
            queue: Mutex::new(Backlog {
                document,
                ..Backlog::default()
            }),
            advanced: Condvar::new(),
            trays: Mutex::default(),
            progress,
        }
    }

    pub fn new_tray(&self) -> Tray {
        let tray = Tray::default();
        lock(&self.trays).push(Arc::clone(&tray));
        tray
    }

    /// Writes the finished results that are next in order.
    pub fn flush(&self) {
        for tray in lock(&self.trays).iter() {
            // A thread may hold its tray while it waits for its turn.
            match tray.try_lock() {
                Ok(mut page) if page.bytes() > size_of::<Page>() => {
                    self.deliver_so_far(&mut page, false)
                }
                _ => {}
            }
        }
    }

    /// Writes and empties an unfinished page if all pages before it are written, or waits for that.
    pub fn deliver_so_far(&self, page: &mut Page, may_wait: bool) {
        let mut queue = self.wait_until(|queue| !may_wait || queue.next_number == page.number);
        if queue.next_number == page.number {
            self.write(&mut queue, page);
            *page = Page {
                number: page.number,
                ..Page::default()
            };
        }
    }

    /// Writes a page as soon as all pages before it are written.
    pub fn deliver(&self, page: Page) {
        let number = page.number;
        let mut guard = self.wait_until(|queue| {
            queue.next_number == number || queue.parked_bytes < MAX_PARKED_BYTES
        });
        let queue = &mut *guard;
        queue.parked_bytes += page.bytes();
        queue.parked.insert(number, page);
        while let Some(page) = queue.parked.remove(&queue.next_number) {
            queue.parked_bytes -= page.bytes();
            queue.next_number += 1;
            self.write(queue, &page);
        }
        self.advanced.notify_all();
    }

    /// Waits a moment for the first `pages` pages, then writes no more. `conclude` gets the final
    /// counts.
    pub fn close<T>(&self, pages: u64, conclude: impl FnOnce(&StatusCounts) -> T) -> T {
        let is_pending = |queue: &mut Backlog| queue.next_number < pages;
        let waited =
            self.advanced
                .wait_timeout_while(self.wait_until(|_| true), CLOSING_WAIT, is_pending);
        let (mut queue, _) = waited.unwrap_or_else(PoisonError::into_inner);
        queue.is_closed = true;
        self.progress.finish();
        if let Some(document) = queue.document.take() {
            if let Err(error) = write_out(document.finish().as_bytes()) {
                exit_after_write_error(error.kind(), &error, queue.counts.exit_status());
            }
        }
        conclude(&queue.counts)
    }

    fn wait_until(&self, is_ready: impl Fn(&Backlog) -> bool) -> MutexGuard<'_, Backlog> {
        let queue = lock(&self.queue);
        self.advanced
            .wait_while(queue, |queue| !is_ready(queue))
            .unwrap_or_else(PoisonError::into_inner)
    }

    fn write(&self, queue: &mut Backlog, page: &Page) {
        if queue.is_closed {
            return;
        }
        queue.is_closed = page.is_cut_short;
        queue.counts.add(&page.counts);
        let written = self.progress.print(queue.counts.total(), || {
            for message in &page.messages {
                say(message);
            }
            match &mut queue.document {
                Some(document) => write_out(document.add(&page.items).as_bytes()),
                None => write_out(&page.records),
            }
        });
        if let Err(error) = written {
            self.progress.finish();
            exit_after_write_error(error.kind(), &error, queue.counts.exit_status());
        }
    }
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn write_out(bytes: &[u8]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes)?;
    out.flush()
}
