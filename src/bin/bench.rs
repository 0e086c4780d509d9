//! Times the solver on one thread, and verifies every answer.

use std::fs::File;
use std::io::BufReader;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::Parser;
use sudoku_sat::{Encoding, Entry, Error, Grid, Puzzle, Reader, Solver};

const BUILT_IN: &str = include_str!("../../benches/hard.txt");

/// Times sudoku-sat on one thread, and verifies every answer.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    /// Puzzle files [default: 100 built-in hard puzzles]
    files: Vec<PathBuf>,
    /// Encodings to time: plain, extended, reduced
    #[arg(short, long, value_delimiter = ',', default_value = "reduced")]
    encoding: Vec<Encoding>,
    /// Give up on a puzzle after this many seconds
    #[arg(short, long, value_name = "SECONDS", default_value_t = 60)]
    timeout: u64,
}

#[derive(Default)]
struct Tally {
    times: Vec<Duration>,
    conflicts: u64,
    unsolvable: usize,
    timed_out: usize,
}

fn main() -> ExitCode {
    let arguments: Arguments = Arguments::parse();
    println!(
        "{:<22} {:<8} {:>7} {:>10} {:>9} {:>9} {:>9} {:>10} {:>10} {:>8}",
        "set", "encoding", "puzzles", "per second", "median", "99th", "worst", "conflicts", "unsolvable", "timeouts"
    );
    let mut results: Vec<(String, Result<(), Error>)> = Vec::new();
    if arguments.files.is_empty() {
        results.push(("built-in".into(), time_set("built-in", BUILT_IN.as_bytes(), &arguments)));
    }
    for path in &arguments.files {
        let name: String = path.file_stem().unwrap_or_default().to_string_lossy().escape_debug().collect();
        let result: Result<(), Error> =
            File::open(path).map_err(Error::from).and_then(|file| time_set(&name, BufReader::new(file), &arguments));
        results.push((name, result));
    }
    let mut status: ExitCode = ExitCode::SUCCESS;
    for (name, result) in results {
        if let Err(error) = result {
            eprintln!("bench: {name}: {error}");
            status = ExitCode::from(2);
        }
    }
    status
}

fn time_set(name: &str, input: impl std::io::BufRead, arguments: &Arguments) -> Result<(), Error> {
    let puzzles: Vec<Puzzle> =
        Reader::new(input).map(|entry| entry.map(Entry::into_puzzle)).collect::<Result<_, Error>>()?;
    for &encoding in &arguments.encoding {
        let solver: Solver =
            Solver::new().with_encoding(encoding).with_time_limit(Duration::from_secs(arguments.timeout));
        let Tally { mut times, conflicts, unsolvable, timed_out } = time_puzzles(solver, &puzzles)?;
        times.sort();
        let count: usize = times.len();
        let percentile = |percent: usize| -> Duration { times[(count * percent).div_ceil(100) - 1] };
        println!(
            "{name:<22} {encoding:<8} {count:>7} {:>10.1} {:>9.1?} {:>9.1?} {:>9.1?} {:>10.1} {unsolvable:>10} {timed_out:>8}",
            count as f64 / times.iter().sum::<Duration>().as_secs_f64(),
            percentile(50),
            percentile(99),
            percentile(100),
            conflicts as f64 / count as f64,
        );
    }
    Ok(())
}

fn time_puzzles(mut solver: Solver, puzzles: &[Puzzle]) -> Result<Tally, Error> {
    let mut tally: Tally = Tally::default();
    for (index, puzzle) in puzzles.iter().enumerate() {
        let start: Instant = Instant::now();
        let answer: Result<Option<Grid>, Error> = solver.solve(puzzle);
        tally.times.push(start.elapsed());
        tally.conflicts += solver.statistics().conflicts();
        match answer {
            Ok(Some(solution)) if puzzle.is_solved_by(&solution) => {}
            Ok(Some(_)) => return Err(Error::Invalid(format!("wrong solution for puzzle {}", index + 1))),
            Ok(None) => tally.unsolvable += 1,
            Err(Error::Timeout) => tally.timed_out += 1,
            Err(error) => return Err(error),
        }
    }
    Ok(tally)
}
