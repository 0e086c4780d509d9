//! Pairs puzzles with the grids of `--position`, as both arrive: the k-th grid goes with the k-th
//! puzzle, and with one puzzle every grid goes with it.
//!
//! An answer may have no grid, or several. So a grid that plainly belongs to a nearby puzzle goes there.

use std::collections::VecDeque;
use std::iter::Fuse;
use std::sync::Arc;

use sudoku_sat::{Entry, Error};

use crate::advice::describe_error;
use crate::input::{Arrival, Inputs, Job, Position};

/// How many puzzles before and after its turn a grid is held against.
const REACH: usize = 256;
/// With fewer givens, any grid may keep most of them.
const FEWEST_TELLING_GIVENS: usize = 4;

pub struct Paired {
    puzzles: Fuse<Inputs>,
    positions: Fuse<Inputs>,
    ahead: VecDeque<Job>,
    /// The puzzles that have had their turn, the latest first.
    behind: VecDeque<(Arc<str>, Option<Entry>)>,
    /// A position whose puzzle has yet to be found.
    waiting: Option<Job>,
    /// The latest pair, whose grid a further one may replace.
    held: Option<Job>,
    ready: VecDeque<Arrival<Job>>,
    /// Whether the writer of the positions has waited for a result.
    is_conversation: bool,
}

impl Paired {
    pub fn new(puzzles: Inputs, positions: Inputs) -> Self {
        Self {
            puzzles: puzzles.fuse(),
            positions: positions.fuse(),
            ahead: VecDeque::new(),
            behind: VecDeque::new(),
            waiting: None,
            held: None,
            ready: VecDeque::new(),
            is_conversation: false,
        }
    }

    /// Returns whether there may be more to come.
    fn advance(&mut self) -> bool {
        if self.waiting.is_none() {
            match self.positions.next() {
                Some(Arrival::Job(position)) => self.waiting = Some(position),
                Some(Arrival::Stall) => {
                    self.is_conversation = true;
                    return self.stall();
                }
                None => {}
            }
        }
        let grid = self.waiting.as_ref().and_then(entry_of);
        let fits = |job: &Job| belongs(grid, entry_of(job));
        let is_placed = grid.is_none() || self.ahead.iter().any(fits);
        if self.ahead.is_empty() || !is_placed && self.ahead.len() < REACH {
            match self.puzzles.next() {
                Some(Arrival::Job(puzzle)) => self.ahead.push_back(puzzle),
                // A writer that waits for this result sends no further puzzle.
                Some(Arrival::Stall) if self.is_conversation => {
                    if !self.ahead.is_empty() {
                        self.pair();
                    }
                    return self.stall();
                }
                Some(Arrival::Stall) if self.held.as_ref().is_some_and(fits) => {}
                Some(Arrival::Stall) => return self.stall(),
                None => return self.pair(),
            }
            return true;
        }
        self.pair()
    }

    fn pair(&mut self) -> bool {
        let grid = self.waiting.as_ref().and_then(entry_of);
        let fits = |job: &Job| belongs(grid, entry_of(job));
        let turn = self.ahead.iter().position(fits);
        let is_only_puzzle = self.ahead.is_empty() && self.behind.len() == 1;
        let next = self.ahead.front().and_then(entry_of);
        let is_astray = turn != Some(0) && !is_only_puzzle && next.is_none_or(has_clues);
        let is_replaced = |job: &Job| fits(job) && (is_astray || turn != Some(0) && is_echo(job));
        if let Some(held) = self.held.as_mut().filter(|job| is_replaced(job)) {
            let repeats_puzzle = held.position.as_ref().is_some_and(|own| own.repeats_puzzle);
            held.position = Some(position_of(self.waiting.take(), repeats_puzzle));
            return true;
        }
        let is_late = is_astray
            && turn.is_none()
            && self
                .behind
                .iter()
                .any(|(_, own)| belongs(grid, own.as_ref()));
        self.ready.extend(self.held.take().map(Arrival::Job));
        if let Some(puzzle) = (!is_late).then(|| self.ahead.pop_front()).flatten() {
            self.behind.truncate(REACH);
            self.behind
                .push_front((Arc::clone(&puzzle.source), puzzle.entry.clone().ok()));
            let position = self.waiting.take_if(|_| turn.is_none_or(|turn| turn == 0));
            self.held = Some(Job {
                position: Some(position_of(position, false)),
                ..puzzle
            });
            return true;
        }
        let Some(position) = self.waiting.take() else {
            return false;
        };
        self.held = match self.behind.front() {
            Some((source, Some(only))) if is_only_puzzle => Some(Job {
                position: Some(position_of(Some(position), true)),
                ..Job::new(Arc::clone(source), Ok(only.clone()))
            }),
            _ if self.behind.len() < 2 && self.ahead.is_empty() => return false,
            _ => {
                let message = match self.ahead.is_empty() {
                    true => "--position has more grids than there are puzzles",
                    false => "--position has a further grid for a puzzle that has had its answer",
                };
                let error = Job::new(position.source, Err(Error::Invalid(message.into())));
                self.ready.push_back(Arrival::Job(error));
                if self.ahead.is_empty() {
                    self.behind.clear();
                }
                None
            }
        };
        true
    }

    fn stall(&mut self) -> bool {
        self.ready.extend(self.held.take().map(Arrival::Job));
        self.ready.push_back(Arrival::Stall);
        true
    }
}

impl Iterator for Paired {
    type Item = Arrival<Job>;

    fn next(&mut self) -> Option<Arrival<Job>> {
        while self.ready.is_empty() && self.advance() {}
        self.ready.pop_front()
    }
}

fn entry_of(job: &Job) -> Option<&Entry> {
    job.entry.as_ref().ok()
}

/// Any grid may be meant for a puzzle with hardly a clue.
fn has_clues(entry: &Entry) -> bool {
    let digits = entry.puzzle().givens().digits().iter();
    entry.puzzle().is_variant()
        || digits.filter(|&&digit| digit != 0).count() >= FEWEST_TELLING_GIVENS
}

/// Whether the grid keeps three in four of the givens or, where those are too few, solves the puzzle.
fn belongs(grid: Option<&Entry>, puzzle: Option<&Entry>) -> bool {
    let (Some(grid), Some(puzzle)) = (
        grid.map(|own| own.puzzle().givens()),
        puzzle.map(Entry::puzzle),
    ) else {
        return false;
    };
    let pairs = puzzle.givens().digits().iter().zip(grid.digits());
    let givens = pairs.filter(|&(&given, _)| given != 0);
    match givens.clone().count() {
        ..FEWEST_TELLING_GIVENS => puzzle.is_solved_by(grid),
        all => 4 * givens.filter(|(given, digit)| given == digit).count() >= 3 * all,
    }
}

/// Whether the position only repeats its puzzle.
fn is_echo(job: &Job) -> bool {
    let position = job
        .position
        .as_ref()
        .and_then(|own| own.entry.as_ref().ok());
    let both = position.zip(entry_of(job));
    both.is_some_and(|(grid, puzzle)| {
        grid.puzzle().givens().digits() == puzzle.puzzle().givens().digits()
    })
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
