//! Times the solver on one thread. Outside the timing, it verifies each solution and each claim
//! that there is none.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::Parser;
use sudoku_sat::minisat::Statistics;
use sudoku_sat::{Encoding, Entry, Error, Grid, Method, Puzzle, Reader, Solver, Verdict};

const EXIT_INVALID: u8 = 2;
const BUILT_IN: [(&str, &str); 2] = [
    ("hard", include_str!("../../benches/hard.txt")),
    ("variants", include_str!("../../benches/variants.txt")),
];

/// Times sudoku-sat on one thread, and verifies each solution and each "unsolvable".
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
    reached_minisat: usize,
    settled_by: Vec<Method>,
}

/// What verifying an answer showed.
#[derive(Debug, PartialEq)]
enum Judgement {
    Solved,
    Unsolvable,
    /// The answer was "no solution", and the referee met a limit.
    Unconfirmed(Error),
    Wrong,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    println!(
        "{:<22} {:<8} {:>7} {:>10} {:>9} {:>9} {:>9} {:>10} {:>10} {:>8} {:>15}  settled by",
        "set",
        "encoding",
        "puzzles",
        "per second",
        "median",
        "99th",
        "worst",
        "conflicts",
        "unsolvable",
        "timeouts",
        "reached MiniSat"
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
        let Tally {
            mut times,
            conflicts,
            unsolvable,
            timed_out,
            reached_minisat,
            settled_by,
        } = time_puzzles(name, puzzles, encoding, arguments)?;
        times.sort();
        let count = times.len();
        let percentile = |percent: usize| times[(count * percent).div_ceil(100) - 1];
        println!(
            "{name:<22} {encoding:<8} {count:>7} {:>10.1} {:>9.1?} {:>9.1?} {:>9.1?} {:>10.1} {unsolvable:>10} {timed_out:>8} {reached_minisat:>15}  {}",
            count as f64 / times.iter().sum::<Duration>().as_secs_f64(),
            percentile(50),
            percentile(99),
            percentile(100),
            conflicts as f64 / count as f64,
            shares(&settled_by),
        );
    }
    Ok(())
}

/// Such as "deduction 12, MiniSat 2".
fn shares(methods: &[Method]) -> String {
    let mut shares = Vec::new();
    for (method, name) in [
        (Method::Deduction, "deduction"),
        (Method::DepthFirst, "depth first"),
        (Method::MiniSat, "MiniSat"),
        (Method::LocalSearch, "local search"),
    ] {
        let count = methods.iter().filter(|&&own| own == method).count();
        shares.extend((count > 0).then(|| format!("{name} {count}")));
    }
    shares.join(", ")
}

fn time_puzzles(
    name: &str,
    puzzles: &[Puzzle],
    encoding: Encoding,
    arguments: &Arguments,
) -> Result<Tally, Error> {
    let solver_with = |encoding| {
        Solver::new()
            .with_encoding(encoding)
            .with_time_limit(Duration::from_secs(arguments.timeout))
    };
    let mut solver = solver_with(encoding);
    let mut referee = solver_with(match encoding {
        Encoding::Reduced => Encoding::Extended,
        _ => Encoding::Reduced,
    });
    let mut tally = Tally::default();
    for (number, puzzle) in (1..).zip(puzzles) {
        let start = Instant::now();
        let answer = if arguments.check {
            solver.check(puzzle).map(solutions_in)
        } else {
            solver.solve(puzzle).map(Vec::from_iter)
        };
        tally.times.push(start.elapsed());
        tally.conflicts += solver.statistics().conflicts();
        tally.reached_minisat += usize::from(solver.statistics() != Statistics::default());
        tally
            .settled_by
            .extend(answer.is_ok().then(|| solver.settled_by()));
        match answer.map(|solutions| verify(puzzle, &solutions, &mut referee)) {
            Ok(Judgement::Solved) => {}
            Ok(Judgement::Unsolvable) => tally.unsolvable += 1,
            Ok(Judgement::Unconfirmed(why)) => eprintln!(
                "bench: {name}: puzzle {number} is not counted as unsolvable, since a second encoding gave no answer: {why}"
            ),
            Ok(Judgement::Wrong) => {
                return Err(Error::Invalid(format!("wrong answer for puzzle {number}")));
            }
            Err(Error::Timeout) => tally.timed_out += 1,
            Err(error) => return Err(error),
        }
    }
    Ok(tally)
}

/// Solutions are held against the rules. "No solution" has no such evidence, so the referee, which
/// has another encoding, looks for one.
fn verify(puzzle: &Puzzle, solutions: &[Grid], referee: &mut Solver) -> Judgement {
    match solutions {
        [] => match referee.solve(puzzle) {
            Ok(None) => Judgement::Unsolvable,
            Ok(Some(_)) => Judgement::Wrong,
            Err(error) => Judgement::Unconfirmed(error),
        },
        [one, other] if one == other => Judgement::Wrong,
        _ if solutions.iter().all(|grid| puzzle.is_solved_by(grid)) => Judgement::Solved,
        _ => Judgement::Wrong,
    }
}

fn solutions_in(verdict: Verdict) -> Vec<Grid> {
    match verdict {
        Verdict::Unique(only) => vec![only],
        Verdict::Multiple(one, other) => vec![one, other],
        _ => Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn false_answers_are_caught() {
        let open: Puzzle = "1...............".parse().unwrap();
        let right: Grid = "1234341221434321".parse().unwrap();
        let wrong: Grid = "2134342112434312".parse().unwrap();
        let mut referee = Solver::new().with_encoding(Encoding::Extended);
        for (solutions, finding) in [
            (vec![right.clone()], Judgement::Solved),
            (vec![], Judgement::Wrong),
            (vec![right.clone(), wrong], Judgement::Wrong),
            (vec![right.clone(), right], Judgement::Wrong),
        ] {
            assert_eq!(verify(&open, &solutions, &mut referee), finding);
        }
    }

    #[test]
    fn unsolvable_needs_the_referees_word() {
        let broken: Puzzle = "12.....3......3.".parse().unwrap();
        let mut referee = Solver::new().with_encoding(Encoding::Extended);
        assert_eq!(verify(&broken, &[], &mut referee), Judgement::Unsolvable);
        let finding = verify(&broken, &[], &mut referee.with_memory_limit(1));
        assert!(matches!(finding, Judgement::Unconfirmed(_)), "{finding:?}");
    }
}
