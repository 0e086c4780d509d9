//! What a setter says of a puzzle besides its clues. It demands nothing, and goes wherever the
//! puzzle goes.

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};

use super::attempt::check_board;
use super::{Grid, Puzzle};
use crate::error::{Error, Result};

#[derive(Clone, Debug, Default)]
pub(crate) struct About {
    texts: BTreeMap<Topic, String>,
    solution: Option<Box<Grid>>,
}

/// What a text is about, in the order in which they are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Topic {
    Title,
    Author,
    Rules,
    SuccessMessage,
    /// The [unread parts](Puzzle::unread_parts), one a line.
    Unread,
    /// JSON that only that editor understands: drawings, colours, fog and the like.
    Fpuzzles,
    SudokuMaker,
}

impl Topic {
    /// Each with its key, on which stored data depends.
    const KEYS: [(Self, &str); 7] = [
        (Self::Title, "title"),
        (Self::Author, "author"),
        (Self::Rules, "ruleset"),
        (Self::SuccessMessage, "successMessage"),
        (Self::Unread, "unread"),
        (Self::Fpuzzles, "fpuzzles"),
        (Self::SudokuMaker, "sudokumaker"),
    ];

    pub(crate) fn key(self) -> &'static str {
        Self::KEYS[self as usize].1
    }

    fn of_key(key: &str) -> Option<Self> {
        let (topic, _) = Self::KEYS.iter().find(|(_, known)| *known == key)?;
        Some(*topic)
    }
}

impl About {
    pub(crate) fn get(&self, topic: Topic) -> Option<&str> {
        self.texts.get(&topic).map(String::as_str)
    }

    /// An empty text is none.
    pub(crate) fn set(&mut self, topic: Topic, text: impl Into<String>) {
        match text.into() {
            text if text.is_empty() => self.texts.remove(&topic),
            text => self.texts.insert(topic, text),
        };
    }

    /// A stored solution is an answer to the puzzle, and unread parts tell how it was read. Neither is
    /// part of it.
    fn own_texts(&self) -> impl Iterator<Item = (Topic, &str)> {
        self.texts().filter(|&(topic, _)| topic != Topic::Unread)
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = (Topic, &str)> {
        self.texts.iter().map(|(&topic, text)| (topic, &text[..]))
    }
}

impl PartialEq for About {
    fn eq(&self, other: &Self) -> bool {
        self.own_texts().eq(other.own_texts())
    }
}

impl Eq for About {}

impl Hash for About {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.own_texts().for_each(|text| text.hash(state));
    }
}

impl Puzzle {
    /// The setter's text under a key: `title`, `author`, `ruleset` or `successMessage`.
    ///
    /// ```
    /// let puzzle: sudoku_sat::Puzzle = "title Café №5\nboard 4x4".parse()?;
    /// assert_eq!(puzzle.about("title").as_deref(), Some("Café №5"));
    /// assert_eq!(puzzle.about("author"), None);
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    pub fn about(&self, key: &str) -> Option<String> {
        self.about.get(Topic::of_key(key)?).map(String::from)
    }

    /// Sets the text under a key of [`Self::about`]. An empty one takes it away.
    ///
    /// # Errors
    /// [`Error::Invalid`] for another key.
    pub fn set_about(&mut self, key: &str, text: &str) -> Result<()> {
        let unknown = || Error::Invalid(format!("{key:?} is not a key of `about`"));
        self.about
            .set(Topic::of_key(key).ok_or_else(unknown)?, text);
        Ok(())
    }

    /// The solution that the setter stored with the puzzle. It may have blanks, or be out of date,
    /// and two puzzles that differ only in it are equal.
    pub fn stored_solution(&self) -> Option<&Grid> {
        self.about.solution.as_deref()
    }

    /// Sets or takes away the [stored solution](Self::stored_solution).
    ///
    /// # Errors
    /// [`Error::Invalid`] if it is on another board.
    pub fn set_stored_solution(&mut self, solution: Option<Grid>) -> Result<()> {
        if let Some(grid) = &solution {
            check_board(grid.board(), self.board())?;
        }
        self.about.solution = solution.map(Box::new);
        Ok(())
    }
}
