//! Spreads jobs over threads. Each thread reads a page of jobs, answers them and hands in the page,
//! so there is no serial stage to outgrow, and memory is bounded by the pages in flight.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use sudoku_sat::{Interrupter, Solver};

use crate::arguments::{Format, Settings};
use crate::html::{WebPage, WebPageKind};
use crate::input::Arrival;
use crate::output::{Output, lock, say};
use crate::printer::Printer;
use crate::progress::{Progress, is_watched};
use crate::status::StatusCounts;

/// The time that one page of results should take. Shorter pages cost more locking, and longer ones
/// hold results back.
const PAGE_TIME: Duration = Duration::from_millis(2);
/// The most work on one page, where a classic 9x9 weighs 1.
const MAX_PAGE_WEIGHT: usize = 256;
/// A slow puzzle holds back the results before it on its page for no longer than this.
const FLUSH_INTERVAL: Duration = Duration::from_millis(20);
/// After Ctrl-C, the program ends within this time whatever else happens.
const EXIT_GRACE: Duration = Duration::from_secs(1);
const EXIT_INTERRUPTED: i32 = 130;

/// Something to do for each job of a batch.
pub trait Work: Sync {
    type Job: Send;

    /// A guess at the job's cost, where a classic 9x9 is 1.
    fn weight(job: &Self::Job) -> usize;

    /// How the records are laid out as a web page.
    fn layout(&self) -> WebPageKind {
        WebPageKind::Booklet
    }

    fn perform(&self, job: Self::Job, solver: &mut Solver, printer: &mut Printer<'_>);
}

struct Shared {
    output: Output,
    pages_taken: AtomicU64,
    is_cancelled: AtomicBool,
}

/// Returns the exit status.
pub fn run<T: Work>(
    task: &T,
    progress: Progress,
    arrivals: impl Iterator<Item = Arrival<T::Job>> + Send,
    settings: &Settings,
) -> u8 {
    let start = Instant::now();
    let mut solvers: Vec<Solver> = (0..settings.jobs()).map(|_| settings.solver()).collect();
    progress.start(solvers.iter().map(Solver::monitor).collect());
    let document = (settings.format() == Format::Html).then(|| {
        WebPage::new(task.layout(), settings.per_page).with_title(settings.title.as_deref())
    });
    let shared = Arc::new(Shared {
        output: Output::new(progress, document),
        pages_taken: AtomicU64::new(0),
        is_cancelled: AtomicBool::new(false),
    });

    stop_on_ctrl_c(
        Arc::clone(&shared),
        solvers.iter().map(Solver::interrupter).collect(),
    );

    let mut arrivals = arrivals.fuse();
    let (first_jobs, is_all) = take_first(&mut arrivals, settings.jobs());
    let threads = if is_all {
        settings.jobs() / first_jobs.len().max(1)
    } else {
        1
    };
    let arrivals = Mutex::new(
        first_jobs
            .into_iter()
            .map(Arrival::Job)
            .chain([Arrival::Stall])
            .chain(arrivals),
    );
    let run_worker = |solver: Solver, _working: mpsc::Sender<()>| {
        let printer = Printer::new(&shared.output, settings, task.layout());
        work(
            task,
            &arrivals,
            solver.with_threads(threads),
            printer,
            &shared,
        );
    };
    std::thread::scope(|scope| {
        // Nothing is sent. The channel closes when the last worker ends.
        let (working, ended) = mpsc::channel();
        let output = &shared.output;
        let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            while ended.recv_timeout(FLUSH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                output.flush();
            }
        });
        let own = solvers.pop();
        for solver in solvers {
            let working = working.clone();
            // If the system refuses a thread, the others do its share.
            let _ = std::thread::Builder::new()
                .spawn_scoped(scope, move || run_worker(solver, working));
        }
        if let Some(solver) = own {
            run_worker(solver, working);
        }
    });
    shared.output.close(0, |counts| {
        if shared.is_cancelled.load(Ordering::SeqCst) {
            exit_interrupted(counts);
        }
        if counts.total() > 1 && is_watched() {
            say(&counts.summary(start.elapsed()));
        }
        counts.exit_status()
    })
}

/// Up to `count` jobs that need no waiting, and whether the input ends with them. If it does, the
/// threads that get no puzzle can help with the others.
fn take_first<J>(arrivals: &mut impl Iterator<Item = Arrival<J>>, count: usize) -> (Vec<J>, bool) {
    let mut jobs = Vec::new();
    while jobs.len() < count {
        match arrivals.next() {
            Some(Arrival::Job(job)) => jobs.push(job),
            Some(Arrival::Stall) if jobs.is_empty() => {}
            Some(Arrival::Stall) => break,
            None => return (jobs, true),
        }
    }
    (jobs, false)
}

fn work<T: Work>(
    task: &T,
    arrivals: &Mutex<impl Iterator<Item = Arrival<T::Job>>>,
    mut solver: Solver,
    mut printer: Printer<'_>,
    shared: &Shared,
) {
    let mut capacity = 1;
    let mut jobs = Vec::new();
    while !shared.is_cancelled.load(Ordering::SeqCst) {
        let Some(number) = take_page::<T>(arrivals, capacity, &mut jobs, shared) else {
            return;
        };
        printer.page.number = number;
        let start = Instant::now();
        for job in jobs.drain(..) {
            printer.page.is_cut_short |= shared.is_cancelled.load(Ordering::Relaxed);
            if !printer.page.is_cut_short {
                task.perform(job, &mut solver, &mut printer);
                printer.keep_flowing();
            }
        }
        if start.elapsed() < PAGE_TIME {
            capacity = (2 * capacity).min(MAX_PAGE_WEIGHT);
        } else {
            capacity = (capacity / 2).max(1);
        }
        printer.deliver();
    }
}

/// Fills `jobs` up to a weight of `capacity`, and returns the page's number unless the input is at
/// its end. The number is taken under the lock, so that pages are in input order.
fn take_page<T: Work>(
    arrivals: &Mutex<impl Iterator<Item = Arrival<T::Job>>>,
    capacity: usize,
    jobs: &mut Vec<T::Job>,
    shared: &Shared,
) -> Option<u64> {
    let mut arrivals = lock(arrivals);
    let mut weight = 0;
    while weight < capacity {
        match arrivals.next() {
            Some(Arrival::Job(job)) => {
                weight += T::weight(&job);
                jobs.push(job);
            }
            Some(Arrival::Stall) if jobs.is_empty() => {}
            None if jobs.is_empty() => return None,
            Some(Arrival::Stall) | None => break,
        }
    }
    Some(shared.pages_taken.fetch_add(1, Ordering::SeqCst))
}

/// The handler ends the process itself, since a thread may be stuck waiting for input.
fn stop_on_ctrl_c(shared: Arc<Shared>, interrupters: Vec<Interrupter>) {
    // A shell starts background jobs with SIGINT ignored, and `try_set_handler` leaves that alone.
    #[cfg(not(unix))]
    use ctrlc::set_handler;
    #[cfg(unix)]
    use ctrlc::try_set_handler as set_handler;

    // Without a handler, Ctrl-C still ends the program, only less tidily.
    let _ = set_handler(move || {
        shared.is_cancelled.store(true, Ordering::SeqCst);
        for interrupter in &interrupters {
            interrupter.interrupt();
        }
        // The output may be stuck in a pipe that nobody reads.
        std::thread::spawn(|| {
            std::thread::sleep(EXIT_GRACE);
            std::process::exit(EXIT_INTERRUPTED);
        });
        shared
            .output
            .close(shared.pages_taken.load(Ordering::SeqCst), exit_interrupted);
    });
}

fn exit_interrupted(counts: &StatusCounts) {
    say(&format!("interrupted, with {} done", counts.total()));
    std::process::exit(EXIT_INTERRUPTED);
}
