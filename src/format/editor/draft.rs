//! The entry that an importer fills. It keeps to the limit on rules, and knows what to do about
//! a player's work, and about a rule that is not understood.

use std::collections::HashSet;

use serde_json::Value;

use super::fields::{Fault, Outcome, is_set};
use crate::error::{Advice, Error, Result};
use crate::format::entry::Saved;
use crate::format::{Entry, Note, NoteKind};
use crate::puzzle::{Attempt, Board, Cell, Figure, Grid, Puzzle, Rule, Shape, Topic};

const MAX_RULES: usize = 20_000;

pub(super) struct Draft {
    pub(super) entry: Entry,
    ignores_unknown_rules: bool,
    attempt: Option<Result<Attempt>>,
    has_entries: bool,
    has_marks: bool,
}

impl Draft {
    pub(super) fn new(puzzle: Puzzle, ignores_unknown_rules: bool) -> Self {
        Self {
            entry: Entry::new(puzzle, 1),
            ignores_unknown_rules,
            attempt: None,
            has_entries: false,
            has_marks: false,
        }
    }

    pub(super) fn board(&self) -> Board {
        self.entry.puzzle.board().clone()
    }

    pub(super) fn add(&mut self, rule: Rule) -> Outcome<()> {
        if self.entry.puzzle.rules().len() == MAX_RULES {
            return Err(Fault::new(
                "the puzzle has more than the limit of 20,000 rules",
            ));
        }
        Ok(self.entry.puzzle.add_rule(rule)?)
    }

    /// An error by default, since leaving out a rule would make it another puzzle. `fault` says what
    /// is wrong, and `what` names the rule in a note.
    pub(super) fn leave_out(&mut self, what: &str, fault: &str) -> Outcome<()> {
        if !self.ignores_unknown_rules {
            let advice = Some(Advice::IgnoreUnknownRules);
            return Err(Fault {
                advice,
                ..Fault::new(fault)
            });
        }
        self.entry
            .note(NoteKind::LeftOut, format!("going on without {what}"));
        Ok(())
    }

    /// Keeps what a player wrote into a cell. Corner marks are left out: they say where a digit may
    /// go in a box, and cross nothing out.
    pub(super) fn add_player_cell(
        &mut self,
        cell: Cell,
        value: Outcome<Option<u16>>,
        centre_marks: Outcome<Vec<u16>>,
        has_corner_marks: bool,
    ) {
        let has_value = !matches!(value, Ok(None));
        let has_centre_marks = !centre_marks.as_ref().is_ok_and(Vec::is_empty);
        self.has_entries |= has_value;
        self.has_marks |= has_centre_marks || has_corner_marks;
        if !has_value && !has_centre_marks {
            return;
        }
        let board = self.board();
        let damaged =
            |fault: Fault| Error::Invalid(format!("in the player's {cell}, {}", fault.message));
        let digit_of = |value| {
            let fault = || Error::Invalid(format!("the player's {value} does not fit {cell}"));
            board.digit_of(value).ok_or_else(fault)
        };
        let add = |mut attempt: Attempt| {
            if let Some(value) = value.map_err(damaged)? {
                attempt.set_digit(cell, digit_of(value)?)?;
            }
            let digits: Result<Vec<_>> = centre_marks
                .map_err(damaged)?
                .into_iter()
                .map(digit_of)
                .collect();
            attempt.set_pencil_marks(cell, digits?)?;
            Ok(attempt)
        };
        let so_far = self.attempt.take();
        let so_far = so_far.unwrap_or_else(|| Ok(Grid::blank(board.clone()).into()));
        self.attempt = Some(so_far.and_then(add));
    }

    /// For an editor in which setters leave the solution in the grid.
    pub(super) fn take_full_grid_as_solution(&mut self) {
        let (Some(Ok(attempt)), puzzle) = (&self.attempt, &mut self.entry.puzzle) else {
            return;
        };
        let digits = attempt.digits().slots().iter().zip(puzzle.givens().slots());
        let digits = Vec::from_iter(digits.map(|(&entry, &given)| entry.max(given)));
        if !digits.contains(&0) {
            let _ =
                puzzle.set_stored_solution(Some(Grid::from_valid(puzzle.board().clone(), digits)));
            self.has_entries = false;
        }
    }

    pub(super) fn end_cells(&mut self) {
        if let Some(attempt) = self.attempt.take() {
            self.entry
                .save(attempt.map_or_else(Saved::Damaged, Saved::Apart));
        }
        let notes = [
            (
                self.has_entries,
                "a player's entries, the digits not marked as given, are ignored",
            ),
            (
                self.has_marks,
                "a player's centre and corner pencil marks are ignored",
            ),
        ];
        for (_, text) in notes.into_iter().filter(|&(is_so, _)| is_so) {
            let mut note = Note::new(NoteKind::LeftOut, text);
            note.is_about_attempt = true;
            self.entry.add_note(note);
        }
    }

    /// A colour that is not on a clue may be a rule, such as an extra region. Call this after all rules.
    pub(super) fn account_for_colors(&mut self, colored: &[Cell]) {
        let puzzle = &mut self.entry.puzzle;
        let is_shaded = |rule: &&Rule| !matches!(rule.form().figure, Figure::None);
        let rules = puzzle
            .rules()
            .iter()
            .filter(|rule| !colored.is_empty() && is_shaded(rule));
        let on_clues =
            HashSet::<Cell>::from_iter(rules.flat_map(|rule| rule.cells(puzzle.board())));
        if let Some(cell) = colored.iter().find(|cell| !on_clues.contains(cell)) {
            puzzle.add_unread(&format!("the colour of {cell}"));
        }
    }

    pub(super) fn keep_extras(&mut self, editor: Topic, extras: Value) {
        if is_set(&extras) {
            self.entry.puzzle.about.set(editor, extras.to_string());
        }
    }
}

/// An empty puzzle with these regions. Where they are boxes, it has their shape instead of `usual`.
pub(super) fn puzzle_with_regions(regions: &[Vec<Cell>], usual: Shape) -> Result<Puzzle> {
    let shape = shape_with_boxes(regions, usual.size()).unwrap_or(usual);
    let mut puzzle = Puzzle::from(Grid::empty(shape));
    puzzle.set_regions(regions)?;
    Ok(puzzle)
}

/// The shape whose boxes these regions are, if there is one.
fn shape_with_boxes(regions: &[Vec<Cell>], size: usize) -> Option<Shape> {
    if regions.len() != size {
        return None;
    }
    for rows in (1..=size).filter(|rows| size % rows == 0) {
        let Ok(shape) = Shape::new(rows, size / rows) else {
            continue;
        };
        let is_in_one_box = |region: &Vec<Cell>| {
            let first = shape.box_of(region[0]);
            region.iter().all(|&cell| shape.box_of(cell) == first)
        };
        if regions.iter().all(is_in_one_box) {
            return Some(shape);
        }
    }
    None
}
