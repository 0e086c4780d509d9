//! Items to puzzles and messages, in order.
//!
//! A killer's cages or a jigsaw's regions may stand before or after its givens. So the latest
//! puzzle stays open, with whatever [`Extra`]s belong to it, until something shows that it is whole.

mod extras;
mod guards;
mod statements;

use std::collections::VecDeque;

use super::item::{Extra, Heading, Item, Paragraph, Remark};
use super::options::Options;
use crate::error::{Error, Result};
use crate::format::text::Place;
use crate::format::{Entry, Symbols};
use extras::Extras;
pub(super) use guards::with_what_it_seems;

/// More about one puzzle would say nothing new.
const MOST_REMARKS: usize = 8;

#[derive(Debug, Default)]
pub(super) struct Joiner {
    pub(super) options: Options,
    /// Rules as the user typed them, for every puzzle.
    pub(super) added_rules: Option<String>,
    pub(super) has_wrong_rules: bool,
    pub(super) ready: VecDeque<Result<Entry>>,
    open: Option<Result<Entry>>,
    /// Whether that is a link or the like, to which only statements can belong.
    is_whole: bool,
    extras: Extras,
    stated: Paragraph,
    answer: Option<String>,
    /// A paragraph whose puzzle is not known until the next item comes.
    held: Option<Paragraph>,
    /// Where the rules are that stood above the latest grid that had any.
    rules_above: Option<Remark>,
    /// Whether the open puzzle came after its extras, which is then the order of this input.
    are_extras_first: bool,
    /// Whether the latest puzzle was handed out before it was known to be whole.
    was_released_early: bool,
    /// Whether this input has puzzles in several parts, so that the open one may lack some.
    pub(super) has_seen_extras: bool,
    pub(super) has_result: bool,
    expects_solution: bool,
    previous_symbols: Symbols,
    /// What is said of the open puzzle, of those under the latest heading, and of the whole input.
    remarks: Vec<Remark>,
    of_section: Option<Remark>,
    of_input: Option<Remark>,
    /// What stands right below the open puzzle: its rules, or the title of the next.
    below: Option<Remark>,
    /// Whether a heading has come since the open puzzle, and whether one came before it.
    is_under_heading: bool,
    has_own_heading: bool,
}

impl Joiner {
    pub(super) fn push(&mut self, item: Item) {
        self.has_result |= item.is_result();
        self.place_held(item.is_givens() || matches!(item, Item::Whole(_)));
        match item {
            Item::Givens(result) => self.open(result),
            Item::Ambiguous(readings, doubt) => {
                let mut readings = readings.into_iter();
                self.open(
                    readings
                        .find(|entry| entry.symbols == self.previous_symbols)
                        .ok_or(doubt),
                );
            }
            Item::Whole(result) => {
                if self.open.is_some() || self.stated.has_board || !self.extras.is_empty() {
                    self.close();
                }
                let is_answered = result.is_err();
                self.take_headings();
                (self.open, self.is_whole) = (Some(result), true);
                self.was_released_early = false;
                if is_answered {
                    self.close();
                }
            }
            Item::Stated(paragraph) => {
                self.has_seen_extras = true;
                self.held = Some(paragraph);
            }
            Item::Extra(place, extra) => self.attach(place, extra),
            Item::Heading(heading) => self.start_section(heading),
            Item::Remark(remark) if self.remarks.len() < MOST_REMARKS => self.remarks.push(remark),
            Item::Remark(_) => {}
            Item::Saved(saved) => {
                if let Some(Ok(entry)) = &mut self.open {
                    entry.save(saved);
                }
            }
            Item::Answer(answer) => self.answer = Some(answer),
            Item::End => self.close(),
        }
    }

    /// The input has ended, so its last heading can only be about the puzzle before it.
    pub(super) fn finish(&mut self) {
        self.place_held(false);
        if self.is_under_heading {
            self.remarks.extend(self.of_section.take());
        }
        self.close();
    }

    /// Ends the open puzzle because its writer may be waiting for the answer.
    pub(super) fn release(&mut self) {
        self.place_held(false);
        // Extras without givens are not a puzzle yet, so nobody waits for their answer.
        if self.open.is_some() || self.stated.has_board {
            let is_answered = !matches!(self.open, Some(Err(_)));
            self.close();
            self.was_released_early = is_answered;
        }
    }

    fn open(&mut self, result: Result<Entry>) {
        if std::mem::take(&mut self.expects_solution) && self.is_stored_solution(&result) {
            return;
        }
        if let Ok(entry) = &result {
            self.previous_symbols = entry.symbols;
            self.below
                .take_if(|title| self.has_own_heading && title.place.line + 1 == entry.line);
        }
        if self.open.is_some() || self.stated.has_rows {
            self.close();
        }
        if !self.stated.statements.is_empty() {
            self.rules_above = statements::remark_for_later_grids(&self.stated);
        } else if self.is_under_heading {
            self.rules_above = None;
        }
        self.take_headings();
        self.are_extras_first = !self.extras.is_empty();
        self.was_released_early = false;
        self.open = Some(result);
    }

    /// What the headings so far say holds for the puzzle that starts now.
    fn take_headings(&mut self) {
        self.remarks
            .extend(self.of_section.iter().chain(&self.of_input).cloned());
        self.has_own_heading = std::mem::take(&mut self.is_under_heading);
    }

    /// Gives the held paragraph to the open puzzle, unless it must start the next, or stands nearer to
    /// a grid that follows.
    fn place_held(&mut self, precedes_grid: bool) {
        let Some(paragraph) = self.held.take() else {
            return;
        };
        let is_nearer_next = match (paragraph.follows_gap, paragraph.precedes_gap) {
            (true, false) => true,
            (false, true) => false,
            _ => self.rules_above.is_some() || !paragraph.has_clues,
        };
        let has_grid = self.open.is_some() || self.stated.has_rows;
        let starts_next = paragraph
            .statements
            .iter()
            .any(|(_, it)| self.stated.repeats(it))
            || has_grid && (paragraph.has_rows || precedes_grid && is_nearer_next)
            || self.is_whole && paragraph.has_board;
        if self.was_released_early && paragraph.has_clues && !paragraph.has_board && !precedes_grid
        {
            return self.refuse_late(paragraph.statements[0].0);
        }
        if starts_next {
            self.close();
        }
        self.was_released_early = false;
        for (place, statement) in paragraph.statements {
            self.stated.push(place, statement);
        }
    }

    fn refuse_late(&mut self, place: Place) {
        let message =
            "this belongs to a puzzle that has been answered without it; write both at once";
        self.push(Item::Whole(Err(place.error(message))));
    }

    /// Gives the open puzzle, or else the next, something that was written apart from its givens.
    fn attach(&mut self, place: Place, extra: Extra) {
        if self.was_released_early {
            return self.refuse_late(place);
        }
        let starts_next =
            self.open.is_some() && self.are_extras_first && self.extras.has_kind_of(&extra);
        if starts_next || self.is_whole || self.extras.excludes(&extra) {
            self.close();
        }
        self.has_seen_extras = true;
        self.extras.add(place, extra);
    }

    fn start_section(&mut self, heading: Heading) {
        self.expects_solution |= heading.announces_solution;
        if !self.is_under_heading || heading.follows_gap && self.below.is_some() {
            self.of_section = None;
        }
        // A title with a gap and another title below it is that of the whole input.
        if heading.follows_gap && !self.has_result {
            self.of_input = self.of_input.take().or(self.of_section.take());
        }
        if !heading.follows_gap && self.open.is_some() && self.below.is_none() {
            self.below.clone_from(&heading.remark);
        }
        self.of_section = Remark::joined(self.of_section.take(), heading.remark);
        self.is_under_heading = true;
    }

    /// Ends the open puzzle. Extras that have no givens become a puzzle, or an error, of their own.
    fn close(&mut self) {
        self.was_released_early = false;
        let mut result = self.open.take();
        let stated = std::mem::take(&mut self.stated);
        let is_whole = std::mem::take(&mut self.is_whole) || stated.has_board;
        if !self.extras.is_empty() {
            if result.is_none() && stated.has_board {
                result = Some(statements::board_alone(&stated, &self.options));
            }
            let extras = std::mem::take(&mut self.extras);
            result = Some(extras.apply(result, self.options.ignores_unknown_rules));
        }
        if stated.statements.is_empty() {
            self.remarks.extend(self.rules_above.clone());
        } else if result.is_some() || stated.has_clues {
            result = Some(statements::apply(&stated, result, &self.options));
        }
        if let (Some(answer), Some(Ok(entry))) = (self.answer.take(), &mut result) {
            entry.set_answer(answer);
        }
        self.remarks.extend(self.below.take());
        let remarks = std::mem::take(&mut self.remarks);
        if let Some(result) = result {
            self.deliver(result, &remarks, is_whole);
        }
    }

    /// The user's rules come before the remarks, since they may be the variant that a title names.
    fn deliver(&mut self, mut result: Result<Entry>, remarks: &[Remark], is_whole: bool) {
        if self.has_wrong_rules {
            return;
        }
        if let (Ok(entry), Some(items)) = (&mut result, &self.added_rules) {
            if let Err(error) = statements::add_rules(&mut entry.puzzle, items) {
                self.has_wrong_rules = true;
                let message = format!("in the added rules, {error}");
                return self.ready.push_back(Err(Error::Invalid(message)));
            }
        }
        self.ready
            .push_back(guards::guarded(result, remarks, is_whole, &self.options));
    }

    fn is_stored_solution(&self, result: &Result<Entry>) -> bool {
        let (Some(Ok(open)), Ok(next)) = (&self.open, result) else {
            return false;
        };
        let givens = open.puzzle.givens().digits();
        let digits = next.puzzle.givens().digits();
        let is_kept = |(&given, &digit): (&u16, &u16)| digit != 0 && (given == 0 || given == digit);
        givens.len() == digits.len()
            && givens.contains(&0)
            && givens.iter().zip(digits).all(is_kept)
    }
}
