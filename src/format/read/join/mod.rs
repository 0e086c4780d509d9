//! Items to puzzles and messages, in order.
//!
//! A killer's cages or a jigsaw's regions may stand before or after its givens. So the latest
//! puzzle stays open, with whatever [`Extra`]s belong to it, until something shows that it is whole.

mod extras;
mod guards;

use std::collections::VecDeque;

use super::item::{Extra, Heading, Item, Remark};
use super::options::Options;
use crate::error::{Error, Result};
use crate::format::iss::add_items;
use crate::format::text::Place;
use crate::format::{Entry, Symbols};
use extras::Extras;

/// More about one puzzle would say nothing new.
const MOST_REMARKS: usize = 8;

#[derive(Debug, Default)]
pub(super) struct Joiner {
    pub(super) options: Options,
    /// Items in ISS's notation, for every puzzle.
    pub(super) added_rules: Option<String>,
    pub(super) has_wrong_rules: bool,
    pub(super) ready: VecDeque<Result<Entry>>,
    open: Option<Result<Entry>>,
    extras: Extras,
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
                self.close();
                self.deliver(result, None);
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
            Item::End => self.close(),
        }
    }

    /// The input has ended, so its last heading can only be about the puzzle before it.
    pub(super) fn finish(&mut self) {
        if self.is_under_heading {
            self.remarks.extend(self.of_section.take());
        }
        self.close();
    }

    /// Ends the open puzzle because its writer may be waiting for the answer.
    pub(super) fn release(&mut self) {
        // Extras without givens are not a puzzle yet, so nobody waits for their answer.
        if let Some(open) = &self.open {
            let is_answered = open.is_ok();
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
        if self.open.is_some() {
            self.close();
        }
        self.remarks
            .extend(self.of_section.iter().chain(&self.of_input).cloned());
        self.has_own_heading = std::mem::take(&mut self.is_under_heading);
        self.are_extras_first = !self.extras.is_empty();
        self.was_released_early = false;
        self.open = Some(result);
    }

    /// Gives the open puzzle, or else the next, something that was written apart from its givens.
    fn attach(&mut self, place: Place, extra: Extra) {
        if self.was_released_early {
            let message =
                "this belongs to a puzzle that has been answered without it; write both at once";
            return self.push(Item::Whole(Err(place.error(message))));
        }
        let starts_next =
            self.open.is_some() && self.are_extras_first && self.extras.has_kind_of(&extra);
        if starts_next || self.extras.excludes(&extra) {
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
        self.of_section = self.of_section.take().or(heading.remark);
        self.is_under_heading = true;
    }

    /// Ends the open puzzle. Extras that have no givens become a puzzle, or an error, of their own.
    fn close(&mut self) {
        self.was_released_early = false;
        let mut result = self.open.take();
        if !self.extras.is_empty() {
            let extras = std::mem::take(&mut self.extras);
            result = Some(extras.apply(result, self.options.ignores_unknown_rules));
        }
        self.remarks.extend(self.below.take());
        let remarks = std::mem::take(&mut self.remarks);
        if let Some(result) = result {
            self.deliver(result, Some(&remarks));
        }
    }

    /// The user's rules come before the remarks, since they may be the variant that a title names.
    /// A whole puzzle, such as a link, has no `remarks`, and is not suspected.
    fn deliver(&mut self, mut result: Result<Entry>, remarks: Option<&[Remark]>) {
        if self.has_wrong_rules {
            return;
        }
        if let (Ok(entry), Some(items)) = (&mut result, &self.added_rules) {
            if let Err(error) = add_items(&mut entry.puzzle, items) {
                self.has_wrong_rules = true;
                let message = format!("in the added rules, {error}");
                return self.ready.push_back(Err(Error::Invalid(message)));
            }
        }
        if let (Ok(entry), Some(remarks)) = (&mut result, remarks) {
            for remark in remarks {
                guards::heed(remark, entry, &self.options);
            }
            guards::check_low_givens(entry, &self.options);
        }
        self.ready
            .push_back(guards::on_stated_board(result, &self.options));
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
