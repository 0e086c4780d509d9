//! The entry that an importer fills. It keeps to the limit on rules, and knows what to do about
//! a rule that is not understood.

use super::limits::MAX_RULES;
use super::value::Value;
use crate::error::{Advice, Error, Result};
use crate::format::entry::Saved;
use crate::format::{Entry, Note, NoteKind};
use crate::puzzle::{Attempt, Board, Cell, Grid, Puzzle, Rule, Shape};

pub(super) struct Draft {
    pub(super) entry: Entry,
    ignores_unknown_rules: bool,
    /// Each part of a labelled rule counts.
    rule_count: usize,
    attempt: Option<Result<Attempt>>,
}

impl Draft {
    pub(super) fn new(puzzle: Puzzle, root: Value<'_>, ignores_unknown_rules: bool) -> Self {
        Self {
            entry: Entry::new(puzzle, root.text.line_at(root.node.span().start)),
            ignores_unknown_rules,
            rule_count: 0,
            attempt: None,
        }
    }

    pub(super) fn shape(&self) -> Shape {
        self.entry.puzzle.shape()
    }

    pub(super) fn board(&self) -> Board {
        self.entry.puzzle.board().clone()
    }

    pub(super) fn add(&mut self, rule: Rule, place: Value<'_>) -> Result<()> {
        self.check_room(rule.parts().len(), place)?;
        self.rule_count += rule.parts().len();
        let puzzle = &mut self.entry.puzzle;
        puzzle.add_rule(rule).map_err(|error| place.error(error))
    }

    pub(super) fn add_if_any(&mut self, rule: Option<Rule>, place: Value<'_>) -> Result<()> {
        rule.map_or(Ok(()), |rule| self.add(rule, place))
    }

    pub(super) fn check_room(&self, more_rules: usize, place: Value<'_>) -> Result<()> {
        if self.rule_count + more_rules > MAX_RULES {
            return Err(place.error("the puzzle has more than the limit of 20,000 rules"));
        }
        Ok(())
    }

    /// An error by default, since leaving out a rule would make it another puzzle. `fault` says what
    /// is wrong, and `what` names the rule in a note.
    pub(super) fn leave_out(&mut self, what: &str, fault: &str, place: Value<'_>) -> Result<()> {
        if !self.ignores_unknown_rules {
            return Err(place.bare_error(fault).advising(Advice::IgnoreUnknownRules));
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
        value: Option<Value<'_>>,
        centre_marks: Option<Result<Vec<u16>>>,
    ) {
        if value.is_none() && centre_marks.is_none() {
            return;
        }
        let board = self.board();
        let digit_of = |value| {
            let fault = || Error::Invalid(format!("the player's {value} does not fit {cell}"));
            board.digit_of(value).ok_or_else(fault)
        };
        let add = |mut attempt: Attempt| {
            if let Some(value) = value {
                attempt.set_digit(cell, digit_of(value.number()?)?)?;
            }
            let marks = centre_marks.transpose()?.unwrap_or_default();
            let digits: Result<Vec<_>> = marks.into_iter().map(digit_of).collect();
            attempt.set_pencil_marks(cell, digits?)?;
            Ok(attempt)
        };
        let so_far = self.attempt.take();
        let so_far = so_far.unwrap_or_else(|| Ok(Grid::blank(board.clone()).into()));
        self.attempt = Some(so_far.and_then(add));
    }

    /// Ends the player's cells.
    pub(super) fn note_player(&mut self, has_entries: bool, has_marks: bool) {
        if let Some(attempt) = self.attempt.take() {
            self.entry
                .save(attempt.map_or_else(Saved::Damaged, Saved::Apart));
        }
        let mut add = |text| {
            let mut note = Note::new(NoteKind::LeftOut, text);
            note.is_about_attempt = true;
            self.entry.add_note(note);
        };
        if has_entries {
            add("a player's entries, the digits not marked as given, are ignored");
        }
        if has_marks {
            add("a player's centre and corner pencil marks are ignored");
        }
    }

    /// A setter may have put a rule in the text under this key, or in colours.
    pub(super) fn note_possible_rules(&mut self, text_key: Option<&str>, has_colors: bool) {
        if let Some(key) = text_key {
            self.entry.note(NoteKind::Decoration, format!(
                "the rules text ({key}) is not interpreted; a rule only it states is not applied"
            ));
        }
        if has_colors {
            self.entry.note(
                NoteKind::Decoration,
                "the cells' colours are taken as decoration; a rule they show is not applied",
            );
        }
    }

    /// Keeps a title or the like, to be written back.
    pub(super) fn keep_text(&mut self, key: &'static str, value: Value<'_>) {
        if value.is_string() {
            let text = value.content().into_owned();
            let _ = self.entry.puzzle.set_about(key, &text);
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
