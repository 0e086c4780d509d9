//! Times the solver on one thread, and verifies every answer.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::Parser;
use sudoku_sat::{Encoding, Entry, Error, Grid, Puzzle, Reader, Solver, Verdict};

const EXIT_INVALID: u8 = 2;
const BUILT_IN: [(&str, &str); 2] = [
    ("hard", include_str!("../../benches/hard.txt")),
    ("variants", include_str!("../../benches/variants.txt")),
];

/// Times sudoku-sat on one thread, and verifies every answer.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    /// Puzzle files [default: built-in hard puzzles and variants]
    files: Vec<PathBuf>,
    /// Encodings to time: plain, extended, reduced
    #[arg(short, long, value_delimiter = ',', default_value = "reduced")]
    encoding: Vec<Encoding>,
    /// Time check, which also looks for a second solution, instead of solve
    #[arg(long)]
    check: bool,
    /// Treat all files as one set
    #[arg(long)]
    together: bool,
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
    let arguments = Arguments::parse();
    println!(
        "{:<22} {:<8} {:>7} {:>10} {:>9} {:>9} {:>9} {:>10} {:>10} {:>8}",
        "set",
        "encoding",
        "puzzles",
        "per second",
        "median",
        "99th",
        "worst",
        "conflicts",
        "unsolvable",
        "timeouts"
    );
    let mut status = ExitCode::SUCCESS;
    let mut report = |name: &str, error: Error| {
        eprintln!("bench: {name}: {error}");
        status = ExitCode::from(EXIT_INVALID);
    };
    let built_in = BUILT_IN.iter().filter(|_| arguments.files.is_empty());
    let sets = built_in.map(|(name, text)| (name.to_string(), read(text.as_bytes())));
    let mut pooled = Vec::new();
    for (name, puzzles) in sets.chain(arguments.files.iter().map(|path| read_file(path))) {
        match puzzles {
            Ok(puzzles) if arguments.together => pooled.extend(puzzles),
            Ok(puzzles) => {
                if let Err(error) = time_set(&name, &puzzles, &arguments) {
                    report(&name, error);
                }
            }
            Err(error) => report(&name, error),
        }
    }
    if !pooled.is_empty() {
        if let Err(error) = time_set("all", &pooled, &arguments) {
            report("all", error);
        }
    }
    status
}

/// The set's name, and its puzzles.
fn read_file(path: &Path) -> (String, Result<Vec<Puzzle>, Error>) {
    let name: String = path
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .escape_debug()
        .collect();
    match File::open(path) {
        Ok(file) => (name, read(BufReader::new(file))),
        Err(error) => (name, Err(error.into())),
    }
}

fn read(input: impl BufRead) -> Result<Vec<Puzzle>, Error> {
    Reader::new(input)
        .map(|entry| entry.map(Entry::into_puzzle))
        .collect()
}

fn time_set(name: &str, puzzles: &[Puzzle], arguments: &Arguments) -> Result<(), Error> {
    for &encoding in &arguments.encoding {
        let solver = Solver::new()
            .with_encoding(encoding)
            .with_time_limit(Duration::from_secs(arguments.timeout));
        let Tally {
            mut times,
            conflicts,
            unsolvable,
            timed_out,
        } = time_puzzles(solver, puzzles, arguments.check)?;
        times.sort();
        let count = times.len();
        let percentile = |percent: usize| times[(count * percent).div_ceil(100) - 1];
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

fn time_puzzles(mut solver: Solver, puzzles: &[Puzzle], checks: bool) -> Result<Tally, Error> {
    let mut tally = Tally::default();
    for (index, puzzle) in puzzles.iter().enumerate() {
        let start = Instant::now();
        let answer = if checks {
            solver.check(puzzle).map(solutions_in)
        } else {
            solver.solve(puzzle).map(Vec::from_iter)
        };
        tally.times.push(start.elapsed());
        tally.conflicts += solver.statistics().conflicts();
        match answer {
            Ok(solutions)
                if solutions
                    .iter()
                    .all(|solution| puzzle.is_solved_by(solution)) =>
            {
                tally.unsolvable += usize::from(solutions.is_empty());
            }
            Ok(_) => {
                return Err(Error::Invalid(format!(
                    "wrong solution for puzzle {}",
                    index + 1
                )));
            }
            Err(Error::Timeout) => tally.timed_out += 1,
            Err(error) => return Err(error),
        }
    }
    Ok(tally)
}

fn solutions_in(verdict: Verdict) -> Vec<Grid> {
    match verdict {
        Verdict::Unique(only) => vec![only],
        Verdict::Multiple(one, other) => vec![one, other],
        _ => Vec::new(),
    }
}
