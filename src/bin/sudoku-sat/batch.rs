//! Spreads jobs over threads. Each thread reads a page of jobs, answers them and hands in the page,
//! so there is no serial stage to outgrow, and memory is bounded by the pages in flight.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use sudoku_sat::{Interrupter, Solver};

use crate::arguments::Settings;
use crate::input::Step;
use crate::output::{Output, Page, say};
use crate::printer::Printer;
use crate::progress::{Progress, is_watched};
use crate::tally::Tally;

/// Pages grow while they take less time than this, so that locking costs little and results flow.
const PAGE_TIME: Duration = Duration::from_millis(2);
/// In units of one classic 9x9.
const MAX_PAGE_WEIGHT: usize = 256;
const EXIT_INTERRUPTED: i32 = 130;

/// Something to do for each job of a batch.
pub trait Task: Sync {
    type Job;

    /// A guess at the job's cost, where a classic 9x9 is 1.
    fn weight(job: &Self::Job) -> usize;

    fn perform(&self, job: Self::Job, solver: &mut Solver, printer: &mut Printer<'_>);
}

struct Shared {
    output: Output,
    pages_taken: AtomicU64,
    is_cancelled: AtomicBool,
}

/// Returns the exit status.
pub fn run<T: Task>(
    task: &T,
    progress: Progress,
    steps: impl Iterator<Item = Step<T::Job>> + Send,
    settings: &Settings,
) -> u8 {
    let start = Instant::now();
    let shared = Arc::new(Shared {
        output: Output::new(progress),
        pages_taken: AtomicU64::new(0),
        is_cancelled: AtomicBool::new(false),
    });
    let mut solvers: Vec<Solver> = (0..settings.jobs()).map(|_| settings.solver()).collect();
    stop_on_ctrl_c(
        Arc::clone(&shared),
        solvers.iter().map(Solver::interrupter).collect(),
    );

    let steps = Mutex::new(steps.fuse());
    let work = |solver| {
        work(
            task,
            &steps,
            solver,
            Printer::new(&shared.output, settings),
            &shared,
        )
    };
    std::thread::scope(|scope| {
        let own = solvers.pop();
        for solver in solvers {
            // If the system refuses a thread, the others do its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, move || work(solver));
        }
        own.map(work);
    });
    shared.output.close(0, |tally| {
        if shared.is_cancelled.load(Ordering::SeqCst) {
            exit_interrupted(tally);
        }
        if tally.total() > 1 && is_watched() {
            say(&tally.summary(start.elapsed()));
        }
        tally.exit_status()
    })
}

fn work<T: Task>(
    task: &T,
    steps: &Mutex<impl Iterator<Item = Step<T::Job>>>,
    mut solver: Solver,
    mut printer: Printer<'_>,
    shared: &Shared,
) {
    let mut capacity = 1;
    let mut jobs = Vec::new();
    while !shared.is_cancelled.load(Ordering::SeqCst) {
        printer.page.number = {
            let mut steps = steps.lock().unwrap_or_else(PoisonError::into_inner);
            let mut weight = 0;
            while weight < capacity {
                match steps.next() {
                    Some(Step::Job(job)) => {
                        weight += T::weight(&job);
                        jobs.push(job);
                    }
                    Some(Step::Stall) if jobs.is_empty() => {}
                    None if jobs.is_empty() => return,
                    Some(Step::Stall) | None => break,
                }
            }
            shared.pages_taken.fetch_add(1, Ordering::SeqCst)
        };
        let start = Instant::now();
        for job in jobs.drain(..) {
            printer.page.is_cut_short |= shared.is_cancelled.load(Ordering::Relaxed);
            if !printer.page.is_cut_short {
                task.perform(job, &mut solver, &mut printer);
            }
        }
        capacity = if start.elapsed() < PAGE_TIME {
            2 * capacity
        } else {
            capacity / 2
        }
        .clamp(1, MAX_PAGE_WEIGHT);
        shared
            .output
            .deliver(std::mem::take::<Page>(&mut printer.page));
    }
}

/// The handler ends the process itself, since a thread may be stuck waiting for input.
fn stop_on_ctrl_c(shared: Arc<Shared>, interrupters: Vec<Interrupter>) {
    // Without a handler, Ctrl-C still ends the program, only less tidily.
    let _ = ctrlc::set_handler(move || {
        shared.is_cancelled.store(true, Ordering::SeqCst);
        interrupters.iter().for_each(Interrupter::interrupt);
        // The output may be stuck in a pipe that nobody reads.
        std::thread::spawn(|| {
            std::thread::sleep(Duration::from_secs(1));
            std::process::exit(EXIT_INTERRUPTED);
        });
        shared
            .output
            .close(shared.pages_taken.load(Ordering::SeqCst), exit_interrupted);
    });
}

fn exit_interrupted(tally: &Tally) {
    say(&format!("interrupted, with {} done", tally.total()));
    std::process::exit(EXIT_INTERRUPTED);
}
