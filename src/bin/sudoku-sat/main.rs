//! The command line: arguments, threads, progress and exit status. The puzzle logic is the library's.

mod answer;
mod arguments;
mod batch;
mod input;
mod output;
mod pipe;
mod progress;
mod record;
mod tally;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use sudoku_sat::{Entry, Error};

use answer::Question;
use arguments::{Arguments, Command, Common};
use input::{Inputs, Job, Step};
use output::{exit_after_write_error, say};
use tally::EXIT_INVALID;

fn main() -> ExitCode {
    let ask = |question: Question, common: Common| -> u8 {
        let inputs: Inputs = Inputs::new(common.inputs, &common.settings);
        batch::run(&question, inputs.progress(), inputs, &common.settings)
    };
    ExitCode::from(match Arguments::parse().command {
        Command::Solve { common } => ask(Question::Solve, common),
        Command::Convert { common } => ask(Question::Convert, common),
        Command::Cnf { common } => write_cnf(common),
        Command::Completions { shell } => {
            let mut script: Vec<u8> = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "sudoku-sat", &mut script);
            io::stdout().write_all(&script).map_or_else(|error| exit_after_write_error(error.kind(), &error, 0), |()| 0)
        }
    })
}

fn write_cnf(Common { inputs, settings }: Common) -> u8 {
    let Some(entry): Option<Entry> = only_puzzle(Inputs::new(inputs, &settings), "cnf") else { return EXIT_INVALID };
    match settings.solver().write_dimacs(entry.puzzle(), io::stdout().lock()) {
        Ok(()) => 0,
        Err(Error::Io { kind, message, .. }) => exit_after_write_error(kind, &message, 0),
        Err(error) => {
            say(&error.to_string());
            if error == Error::Timeout { tally::EXIT_TIMEOUT } else { EXIT_INVALID }
        }
    }
}

/// Reads an input that must hold exactly one puzzle, or says why it does not.
fn only_puzzle(inputs: Inputs, reader: &str) -> Option<Entry> {
    let mut only: Option<Entry> = None;
    for step in inputs {
        let Step::Job(Job { source, entry }) = step else { continue };
        let complaint: String = match entry {
            Ok(entry) if only.is_none() => {
                entry.notes().iter().for_each(|note| say(&format!("{source}:{}: {note}", entry.line())));
                only = Some(entry);
                continue;
            }
            Ok(second) => format!("{source}:{}: {reader} takes one puzzle, and this is a second", second.line()),
            Err(error) => answer::describe_input_error(&source, &error),
        };
        say(&complaint);
        return None;
    }
    only
}
