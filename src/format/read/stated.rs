//! Gathers the lines of our own notation into paragraphs. They may be a whole puzzle, or stand beside
//! a grid in another layout, and `join` decides which.

use super::item::{Item, Paragraph};
use crate::error::Error;
use crate::format::notation::{Certainty, Statement, parse_line};
use crate::format::text::Place;
use crate::puzzle::Shape;
use crate::puzzle::{Topic, may_state_rule, quoted_sentence};

const MAX_STATEMENTS: usize = 500_000;
const MAX_BYTES: usize = 32 << 20;

#[derive(Debug, Default)]
pub(super) struct Gatherer {
    /// The paragraphs that have ended.
    pub(super) items: Vec<Item>,
    /// Lines that were taken for rows, but belong to a grid in another layout.
    pub(super) declined: Vec<(usize, String)>,
    paragraph: Paragraph,
    /// What the latest `board` line has said of rows that have not ended yet.
    awaited: Option<Rows>,
    /// Of the latest puzzle.
    statements: usize,
    bytes: usize,
    /// Whether a statement has come since the last empty line, and whether any has.
    is_among_statements: bool,
    has_seen_statement: bool,
    has_seen_board: bool,
    pub(super) follows_gap: bool,
}

#[derive(Debug)]
struct Rows {
    /// The side, if the board is a plain square. Its grid may then be in any layout.
    side: Option<usize>,
    lines: Vec<(usize, String)>,
}

/// A line that may be a statement, if no layout claims it.
pub(super) struct Doubtful(Vec<(Place, Statement)>, Certainty);

impl Gatherer {
    /// Whether a line may change anything here without being a statement.
    pub(super) fn is_active(&self) -> bool {
        self.is_among_statements || self.awaited.is_some()
    }

    /// Whether more must come, or an empty line, before the puzzle can be answered.
    pub(super) fn is_within_puzzle(&self) -> bool {
        self.has_seen_board && !self.paragraph.statements.is_empty()
    }

    /// Takes a line that is surely ours. `written` is the same line, before it was made plain.
    pub(super) fn offer(
        &mut self,
        place: Place,
        line: &str,
        written: &str,
    ) -> Result<(), Option<Doubtful>> {
        let content = line.trim();
        if content.is_empty() {
            self.end_paragraph(true);
            self.is_among_statements = false;
            self.follows_gap = true;
            return Err(None);
        }
        if let Some(comment) = content.strip_prefix('#') {
            let is_ours = self.is_among_statements || self.has_seen_board || is_parked(comment);
            let is_statement = || parse_line(comment, comment, place).1 == Certainty::Sure;
            if is_ours && may_state_rule(comment) && !is_parked(comment) && !is_statement() {
                let part = Statement::Text(Topic::Unread, quoted_sentence(comment.trim()));
                if self.has_room(place, 1, comment.len()) {
                    self.paragraph.push(place, part);
                }
            }
            return if is_ours { Ok(()) } else { Err(None) };
        }
        if self
            .awaited
            .as_ref()
            .is_some_and(|rows| rows.takes(content))
        {
            self.add_row(place, content);
            return Ok(());
        }
        if !content.starts_with(|first: char| first.is_ascii_alphabetic()) {
            return Err(None);
        }
        let (statements, certainty) = parse_line(line, written, place);
        let is_ours = match &statements[0].1 {
            _ if certainty == Certainty::Sure => true,
            Statement::Solution(_) | Statement::RegionLabels(_) => self.has_seen_statement,
            Statement::Text(..) | Statement::End => self.is_among_statements,
            _ => false,
        };
        if !is_ours {
            return Err(Some(Doubtful(statements, certainty)));
        }
        self.add(statements, line.len());
        Ok(())
    }

    /// Takes a line that no layout has claimed, if it is likely a statement, or is text within a puzzle
    /// that is all in our notation.
    pub(super) fn offer_again(&mut self, line: Doubtful, is_text: impl FnOnce() -> bool) -> bool {
        let Doubtful(statements, certainty) = line;
        let is_inside = self.has_seen_board && self.is_among_statements;
        let is_ours = certainty == Certainty::Likely || is_inside && is_text();
        if is_ours {
            self.add(statements, 0);
        }
        is_ours
    }

    /// A line has come that is none of ours.
    pub(super) fn interrupt(&mut self) {
        self.end_paragraph(false);
        self.awaited = None;
        self.follows_gap = false;
        (self.statements, self.bytes) = (0, 0);
    }

    pub(super) fn end_paragraph(&mut self, precedes_gap: bool) {
        self.end_rows();
        let mut paragraph = std::mem::take(&mut self.paragraph);
        paragraph.precedes_gap = precedes_gap;
        if !paragraph.statements.is_empty() {
            self.items.push(Item::Stated(paragraph));
        }
    }

    fn end_rows(&mut self) {
        let Some(rows) = self.awaited.take_if(|rows| !rows.lines.is_empty()) else {
            return;
        };
        if !rows.are_whole() {
            self.declined = rows.lines;
            return;
        }
        for (number, row) in rows.lines {
            self.paragraph
                .push(Place::of_line(number), Statement::Givens(row));
        }
    }

    fn add_row(&mut self, place: Place, row: &str) {
        self.note_line();
        if self.has_room(place, 1, row.len()) {
            let rows = self.awaited.iter_mut();
            rows.for_each(|rows| rows.lines.push((place.line, row.into())));
        }
    }

    fn add(&mut self, statements: Vec<(Place, Statement)>, bytes: usize) {
        self.end_rows();
        let (place, first) = &statements[0];
        if self.paragraph.repeats(first) {
            self.end_paragraph(false);
        }
        if first.is_board() || first.is_title() {
            (self.statements, self.bytes) = (0, 0);
        }
        self.note_line();
        if !self.has_room(*place, statements.len(), bytes) {
            return;
        }
        for (place, statement) in statements {
            self.expect_rows(&statement);
            self.paragraph.push(place, statement);
        }
    }

    fn note_line(&mut self) {
        if self.paragraph.statements.is_empty() {
            self.paragraph.follows_gap |= self.follows_gap;
        }
        self.follows_gap = false;
        self.is_among_statements = true;
        self.has_seen_statement = true;
    }

    fn expect_rows(&mut self, statement: &Statement) {
        let side = match *statement {
            Statement::Board(rows, columns, false) if rows == columns => Some(rows.into()),
            Statement::Board(..) | Statement::NamedBoard(_) => None,
            Statement::Values(..) | Statement::Grids(_) | Statement::Gaps(_) => {
                return self.awaited.iter_mut().for_each(|rows| rows.side = None);
            }
            _ => return,
        };
        self.has_seen_board = true;
        self.awaited = Some(Rows {
            side: side.filter(|&side| side >= Shape::MIN_SIZE),
            lines: Vec::new(),
        });
    }

    /// Past a limit, the puzzle gets one error, and its further lines are only skipped.
    fn has_room(&mut self, place: Place, statements: usize, bytes: usize) -> bool {
        let is_within = |own: &Self| own.statements <= MAX_STATEMENTS && own.bytes <= MAX_BYTES;
        let had_room = is_within(self);
        self.statements += statements;
        self.bytes += bytes;
        if had_room && !is_within(self) {
            let message = "this puzzle is larger than the limit of 500,000 statements and 32 MiB";
            let error = Error::Invalid(message.into());
            self.paragraph.push(place, Statement::Wrong(error));
        }
        is_within(self)
    }
}

impl Rows {
    fn takes(&self, line: &str) -> bool {
        let is_cell = |word: &str| word == "." || word.bytes().all(|byte| byte.is_ascii_digit());
        match self.side {
            Some(side) => {
                let words = line.split_whitespace();
                words.clone().count() == side && words.clone().all(is_cell)
            }
            None => {
                line.starts_with(|first: char| first == '.' || first.is_ascii_digit())
                    && !line.contains([':', '~', '='])
            }
        }
    }

    fn are_whole(&self) -> bool {
        self.side.is_none_or(|side| self.lines.len() == side)
    }
}

/// Whether a comment is a rule that is set aside, perhaps after a word and a colon.
fn is_parked(comment: &str) -> bool {
    let rule = comment.split_once(": ").map_or(comment, |(_, rule)| rule);
    let (statements, certainty) = parse_line(rule, rule, Place::of_line(1));
    let has_cells = |(_, statement): &(Place, Statement)| matches!(statement, Statement::Rule(_, fields) if !fields.cells.is_empty());
    certainty == Certainty::Sure && statements.iter().any(has_cells)
}

/// Whether a string in a document is a puzzle in our notation.
pub(super) fn is_notation(text: &str) -> bool {
    let is_board = |line: &str| {
        let is_named = line
            .get(.."board ".len())
            .is_some_and(|name| name.eq_ignore_ascii_case("board "));
        is_named && parse_line(line, line, Place::of_line(1)).0[0].1.is_board()
    };
    text.lines().any(is_board)
}

/// Reads such a string, all of which is reported at one place.
pub(super) fn read_string(place: Place, text: &str) -> Vec<Item> {
    let mut gatherer = Gatherer::default();
    gatherer.items.push(Item::End);
    for line in text.lines().filter(|line| !line.trim().is_empty()) {
        if gatherer.offer(place, line, line).is_err() {
            gatherer.add(parse_line(line, line, place).0, line.len());
        }
    }
    gatherer.end_rows();
    if !gatherer.declined.is_empty() {
        return vec![Item::Whole(Err(
            place.error("the rows in this text do not fill its board")
        ))];
    }
    gatherer.end_paragraph(true);
    gatherer.items.push(Item::End);
    gatherer.items
}
