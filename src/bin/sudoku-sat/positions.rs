//! Pairs puzzles with the grids of `--position`, as both arrive: the k-th grid goes with the k-th
//! puzzle, and with one puzzle every grid goes with it.

use std::iter::Fuse;
use std::sync::Arc;

use sudoku_sat::{Entry, Error};

use crate::advice::describe_error;
use crate::input::{Arrival, Inputs, Job, Position};

pub struct Paired {
    puzzles: Fuse<Inputs>,
    positions: Fuse<Inputs>,
    /// A position whose puzzle has yet to arrive.
    waiting: Option<Job>,
    seen: Seen,
}

/// The puzzles so far.
enum Seen {
    None,
    One(Arc<str>, Box<Entry>),
    Several,
    /// No further grid can get a puzzle, and the user has been told why.
    Spoilt,
}

impl Paired {
    pub fn new(puzzles: Inputs, positions: Inputs) -> Self {
        Self {
            puzzles: puzzles.fuse(),
            positions: positions.fuse(),
            waiting: None,
            seen: Seen::None,
        }
    }

    fn with_position(&mut self, puzzle: Job) -> Job {
        self.seen = match (&self.seen, &puzzle.entry) {
            (Seen::None, Ok(entry)) => Seen::One(Arc::clone(&puzzle.source), entry.clone().into()),
            (Seen::None, Err(_)) => Seen::Spoilt,
            _ => Seen::Several,
        };
        Job {
            position: Some(position_of(self.waiting.take(), false)),
            ..puzzle
        }
    }

    /// For a position that comes after the last puzzle.
    fn with_no_new_puzzle(&mut self, position: Job) -> Option<Job> {
        match &self.seen {
            Seen::One(source, entry) => Some(Job {
                position: Some(position_of(Some(position), true)),
                ..Job::new(Arc::clone(source), Ok(Entry::clone(entry)))
            }),
            Seen::Several => {
                self.seen = Seen::Spoilt;
                let error =
                    Error::Invalid("--position has more grids than there are puzzles".into());
                Some(Job::new(position.source, Err(error)))
            }
            Seen::None | Seen::Spoilt => None,
        }
    }
}

impl Iterator for Paired {
    type Item = Arrival<Job>;

    fn next(&mut self) -> Option<Arrival<Job>> {
        if self.waiting.is_none() {
            match self.positions.next() {
                Some(Arrival::Job(position)) => self.waiting = Some(position),
                Some(Arrival::Stall) => return Some(Arrival::Stall),
                None => {}
            }
        }
        Some(match self.puzzles.next() {
            Some(Arrival::Job(puzzle)) => Arrival::Job(self.with_position(puzzle)),
            Some(Arrival::Stall) => Arrival::Stall,
            None => {
                let position = self.waiting.take()?;
                Arrival::Job(self.with_no_new_puzzle(position)?)
            }
        })
    }
}

fn position_of(read: Option<Job>, repeats_puzzle: bool) -> Box<Position> {
    let entry = match read {
        Some(Job { source, entry, .. }) => {
            entry.map_err(|error| format!("in --position, {}", describe_error(&source, &error)))
        }
        None => Err("--position has no grid for this puzzle".into()),
    };
    Box::new(Position {
        entry: entry.map_err(Error::Invalid),
        repeats_puzzle,
    })
}
