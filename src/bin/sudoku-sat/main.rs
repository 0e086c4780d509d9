//! The command line: arguments, threads, progress and exit status. The puzzle logic is the
//! library's.

mod advice;
mod answer;
mod arguments;
mod batch;
mod counts;
mod explanations;
mod fallback;
mod generate;
mod html;
mod input;
mod json;
mod output;
mod pipe;
mod player;
mod positions;
mod printer;
mod progress;
mod proof;
mod reasons;
mod record;
mod rules;
mod serve;
mod status;
mod steps;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use sudoku_sat::Error;

use answer::Question;
use arguments::{Arguments, Command, Common, Format, Playing};
use input::{Arrival, Inputs, only_puzzle};
use output::{exit_after_write_error, say};
use positions::Paired;
use status::EXIT_INVALID;

fn main() -> ExitCode {
    let ask = |question, common: Common| {
        let inputs = Inputs::new(common.inputs, &common.settings);
        batch::run(&question, inputs.progress(), inputs, &common.settings)
    };
    ExitCode::from(match Arguments::parse().command {
        Command::Solve {
            all: false, common, ..
        } => ask(Question::Solve, common),
        Command::Solve {
            all: true,
            limit,
            common,
        } => ask(Question::SolveAll { limit }, common),
        Command::Count { limit, common } => ask(Question::Count { limit }, common),
        Command::Check {
            redundant,
            proof: None,
            common,
        } => ask(
            Question::Check {
                lists_redundant: redundant,
                proof: None,
            },
            common,
        ),
        Command::Check {
            redundant,
            proof,
            common,
        } => ask_of_one(
            &Question::Check {
                lists_redundant: redundant,
                proof,
            },
            common,
        ),
        Command::Explain {
            steps,
            why,
            mut common,
        } => {
            common.settings.format.get_or_insert(Format::Line);
            let question = match why {
                Some((cell, value)) => Question::Why { cell, value },
                None => Question::Explain { limit: steps },
            };
            ask(question, common)
        }
        Command::Rate { mut common } => {
            common.settings.format.get_or_insert(Format::Line);
            ask(Question::Rate, common)
        }
        Command::Hint { nudge, mut playing } => {
            playing.common.settings.format.get_or_insert(Format::Line);
            ask_of_player(
                &Question::Hint {
                    shows_steps: !nudge,
                },
                playing,
            )
        }
        Command::Verify { playing } => ask_of_player(&Question::Verify, playing),
        Command::Candidates {
            counts: None,
            common,
        } => ask(Question::Candidates, common),
        Command::Candidates {
            counts: Some(limit),
            common,
        } => ask(Question::CandidateCounts { limit }, common),
        Command::Generate { wishes, settings } => generate::run(&wishes, settings),
        Command::Convert { common } => ask(Question::Convert, common),
        Command::Cnf { common } => write_cnf(common),
        Command::Serve { port, timeout } => serve::run(port, timeout),
        Command::Rules => match rules::listing() {
            Ok(text) => print(text.as_bytes()),
            Err(error) => {
                say(&error.to_string());
                EXIT_INVALID
            }
        },
        Command::Completions { shell } => write_completions(shell),
    })
}

fn ask_of_one(question: &Question, Common { inputs, settings }: Common) -> u8 {
    let inputs = Inputs::new(inputs, &settings);
    let progress = inputs.progress();
    let jobs: Vec<_> = inputs
        .filter(|arrival| matches!(arrival, Arrival::Job(_)))
        .take(2)
        .collect();
    if jobs.len() > 1 {
        say("--proof takes one puzzle, and this input has more");
        return EXIT_INVALID;
    }
    if let Question::Check {
        proof: Some(prefix),
        ..
    } = question
    {
        if let Err(error) = proof::make_room(prefix) {
            say(&error.to_string());
            return EXIT_INVALID;
        }
    }
    batch::run(question, progress, jobs.into_iter(), &settings)
}

fn ask_of_player(question: &Question, Playing { position, common }: Playing) -> u8 {
    let Common { inputs, settings } = common;
    let reads_stdin = inputs.is_empty() || inputs.iter().any(|name| name == "-");
    let puzzles = Inputs::new(inputs, &settings);
    let Some(position) = position else {
        return batch::run(question, puzzles.progress(), puzzles, &settings);
    };
    if reads_stdin && position == "-" {
        say("the puzzles and --position cannot both come from standard input");
        return EXIT_INVALID;
    }
    let positions = Inputs::of_positions(position, &settings);
    let progress = positions.progress();
    batch::run(
        question,
        progress,
        Paired::new(puzzles, positions),
        &settings,
    )
}

fn write_completions(shell: clap_complete::Shell) -> u8 {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "sudoku-sat", &mut script);
    print(&script)
}

fn print(text: &[u8]) -> u8 {
    match io::stdout().write_all(text) {
        Ok(()) => 0,
        Err(error) => exit_after_write_error(error.kind(), &error, 0),
    }
}

fn write_cnf(Common { inputs, settings }: Common) -> u8 {
    let Some(entry) = only_puzzle(Inputs::new(inputs, &settings), "cnf") else {
        return EXIT_INVALID;
    };
    match settings
        .solver()
        .write_dimacs(entry.puzzle(), io::stdout().lock())
    {
        Ok(()) => 0,
        Err(Error::Io { kind, message, .. }) => exit_after_write_error(kind, &message, 0),
        Err(error) => {
            say(&error.to_string());
            if error == Error::Timeout {
                status::EXIT_TIMEOUT
            } else {
                EXIT_INVALID
            }
        }
    }
}
