//! What layouts, records and plain text all come down to, and what `join` makes puzzles of.

use super::address::Address;
use super::lexer::shortened;
use super::map::Map;
use super::thresholds::SHORTEST_PUZZLE_RUN;
use crate::error::{Error, Result};
use crate::format::Entry;
use crate::format::entry::Saved;
use crate::format::notation::{Stated, Statement};
use crate::format::text::Place;
use crate::puzzle::{CageLabel, Cell, Rule, UNREAD_LABEL, may_state_rule};

/// What is said of a puzzle is held against each of a section, which must not take long.
const MAX_REMARK_CHARACTERS: usize = 8000;

#[derive(Debug)]
pub(crate) enum Item {
    /// The givens of a puzzle, or why they cannot be read. Extras around them join them.
    Givens(Result<Entry>),
    /// Givens in each of several sets of symbols. Only the puzzle before can tell which is meant.
    Ambiguous(Vec<Entry>, Error),
    /// A result to which nothing around it can belong, such as a link.
    Whole(Result<Entry>),
    Extra(Place, Extra),
    Stated(Paragraph),
    /// A title or a comment on a line of its own.
    Heading(Heading),
    /// Something said of the latest puzzle alone.
    Remark(Remark),
    /// A player's work on the latest puzzle.
    Saved(Saved),
    /// What someone gave as the solution of the latest puzzle.
    Answer(String),
    /// Nothing further belongs to the latest puzzle.
    End,
}

/// A part of a puzzle that is written apart from its givens.
#[derive(Debug)]
pub(crate) enum Extra {
    Regions(Map),
    NoBoxes,
    /// Cages, whose sums are listed by their labels.
    CageMap(Map),
    CageSum(String, u32),
    Cage(Option<u32>, Vec<Address>),
    /// A cage of a KenKen.
    Arithmetic(CageLabel, Vec<Address>),
    /// The side of a futoshiki, and its pairs of a smaller and a larger cell.
    Signs(usize, Vec<[Cell; 2]>),
    Rule(Rule),
    /// Something that may be a rule and is not read, as "this looks like ..." describes it.
    Unread(String),
    /// A rule that cannot be read, which spoils its puzzle.
    Fault(Error),
}

/// Statements of our notation that stand together.
#[derive(Debug, Default)]
pub(crate) struct Paragraph {
    pub(crate) statements: Vec<Stated>,
    pub(crate) follows_gap: bool,
    pub(crate) precedes_gap: bool,
    pub(crate) has_board: bool,
    pub(crate) has_title: bool,
    pub(crate) has_rows: bool,
    /// Whether it has more than words for people.
    pub(crate) has_clues: bool,
}

impl Paragraph {
    pub(crate) fn push(&mut self, place: Place, statement: Statement) {
        self.has_board |= statement.is_board();
        self.has_title |= statement.is_title();
        self.has_rows |= matches!(statement, Statement::Givens(_));
        self.has_clues |= !matches!(statement, Statement::Text(..));
        self.statements.push((place, statement));
    }

    /// Whether one puzzle cannot have this too, so that it must start the next.
    pub(crate) fn repeats(&self, statement: &Statement) -> bool {
        self.has_board && statement.is_board() || self.has_title && statement.is_title()
    }
}

#[derive(Debug, Default)]
pub(crate) struct Heading {
    pub(crate) remark: Option<Remark>,
    pub(crate) follows_gap: bool,
    pub(crate) announces_solution: bool,
}

/// A hint that a puzzle has more rules than were read, in lines for
/// [`Puzzle::find_unread`](crate::Puzzle::find_unread).
#[derive(Clone, Debug)]
pub(crate) struct Remark {
    pub(crate) place: Place,
    pub(crate) text: String,
}

impl Remark {
    /// For a title or a comment. Most say nothing of rules.
    pub(crate) fn of_words(place: Place, text: &str) -> Option<Self> {
        let text = shortened(text, MAX_REMARK_CHARACTERS);
        let without_cells = || {
            let words = text
                .split([' ', ','])
                .filter(|word| word.len() >= SHORTEST_PUZZLE_RUN);
            words.fold(text.to_owned(), |rest, cells| rest.replacen(cells, "", 1))
        };
        may_state_rule(text).then(|| Self {
            place,
            text: without_cells(),
        })
    }

    /// For something that is no text.
    pub(crate) fn of_thing(place: Place, what: &str) -> Self {
        let text = format!("{UNREAD_LABEL}{what}");
        Self { place, text }
    }

    /// With that of the next line of the same heading.
    pub(crate) fn joined(earlier: Option<Self>, later: Option<Self>) -> Option<Self> {
        match (earlier, later) {
            (Some(mut first), Some(next)) if first.text.len() < MAX_REMARK_CHARACTERS => {
                first.text += &format!("\n{}", next.text);
                Some(first)
            }
            (first, next) => first.or(next),
        }
    }
}

impl Item {
    pub(crate) fn fault(error: Error) -> Self {
        Self::Givens(Err(error))
    }

    pub(crate) fn unread(place: Place, what: impl Into<String>) -> Self {
        Self::Extra(place, Extra::Unread(what.into()))
    }

    pub(crate) fn of_map(place: Place, map: Map) -> Self {
        match map.has_regions() {
            true => Self::Extra(place, Extra::Regions(map)),
            false => Self::Extra(place, Extra::CageMap(map)),
        }
    }

    pub(crate) fn is_givens(&self) -> bool {
        matches!(self, Self::Givens(_) | Self::Ambiguous(..))
    }

    /// Whether it ends in a puzzle or an error.
    pub(crate) fn is_result(&self) -> bool {
        match self {
            Self::Heading(_) | Self::Remark(_) | Self::Saved(_) | Self::Answer(_) | Self::End => {
                false
            }
            Self::Stated(paragraph) => paragraph.has_clues,
            _ => true,
        }
    }
}
