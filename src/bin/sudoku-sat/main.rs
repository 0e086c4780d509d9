//! The command line.

use std::io::{self, BufReader, Read};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, ValueEnum};
use sudoku_sat::{Encoding, Error, Grid, Puzzle, Reader, Solver};

/// Solves sudoku with MiniSat.
#[derive(Parser)]
struct Arguments {
    command: Command,
    /// A puzzle file [default: standard input]
    input: Option<PathBuf>,
    #[arg(long, default_value_t)]
    encoding: Encoding,
    #[arg(long, default_value = "1")]
    jobs: NonZeroUsize,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Command {
    Solve,
    Cnf,
}

fn main() -> ExitCode {
    run(&Arguments::parse()).unwrap_or_else(|error| {
        eprintln!("sudoku-sat: {error}");
        ExitCode::from(2)
    })
}

fn run(arguments: &Arguments) -> Result<ExitCode, Error> {
    let input: Box<dyn Read> = match &arguments.input {
        Some(path) => Box::new(std::fs::File::open(path)?),
        None => Box::new(io::stdin()),
    };
    let puzzles: Vec<Puzzle> = Reader::new(BufReader::new(input)).collect::<Result<_, Error>>()?;
    let first: &Puzzle = puzzles.first().ok_or(Error::Invalid("no puzzle found".into()))?;
    let new_solver = || Solver::new().with_encoding(arguments.encoding);
    if arguments.command == Command::Cnf {
        return new_solver().write_dimacs(first, io::stdout()).map(|()| ExitCode::SUCCESS);
    }
    let mut answers: Vec<Result<Option<Grid>, Error>> = vec![Ok(None); puzzles.len()];
    let share: usize = puzzles.len().div_ceil(arguments.jobs.get());
    std::thread::scope(|scope| {
        for (puzzles, answers) in puzzles.chunks(share).zip(answers.chunks_mut(share)) {
            let mut solver: Solver = new_solver();
            scope
                .spawn(move || puzzles.iter().zip(answers).for_each(|(puzzle, answer)| *answer = solver.solve(puzzle)));
        }
    });
    for answer in &answers {
        let line = |grid: Grid| {
            let digits: Vec<String> = grid.digits().iter().map(u16::to_string).collect();
            digits.join(if grid.shape().size() > 9 { " " } else { "" })
        };
        println!("{}", answer.clone()?.map_or("unsolvable".into(), line));
    }
    Ok(ExitCode::from(u8::from(answers.contains(&Ok(None)))))
}
