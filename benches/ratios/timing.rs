//! Times two sides in turns, so that a machine whose speed drifts does not skew their ratio.

use std::time::{Duration, Instant};

const RACE_TIME: Duration = Duration::from_secs(6);

pub fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

/// Prints one row from each side's best round, and returns the rival's time for a puzzle.
pub fn race(
    work: &str,
    rival: &str,
    puzzles: usize,
    mut ours: impl FnMut(),
    mut theirs: impl FnMut(),
) -> f64 {
    let start = Instant::now();
    let mut our_best = f64::MAX;
    let mut their_best = f64::MAX;
    while start.elapsed() < RACE_TIME {
        our_best = our_best.min(seconds(&mut ours) / puzzles as f64);
        their_best = their_best.min(seconds(&mut theirs) / puzzles as f64);
    }
    print_row(work, our_best, rival, their_best);
    their_best
}

pub fn print_row(work: &str, ours: f64, rival: &str, theirs: f64) {
    let ratio = ours / theirs;
    let [ours, theirs] = [ours, theirs].map(Duration::from_secs_f64);
    println!("| {work} | {ours:.1?} | {rival} | {theirs:.1?} | {ratio:.2} |");
}
