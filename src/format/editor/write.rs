//! Links that are ready to publish: with the puzzle's rules, its words and its solution.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use super::document::import;
use super::fields::Members;
use super::fpuzzles::{self, Audience};
use super::game_link::game_link;
use super::sudokumaker;
use crate::error::Error;
use crate::format::{Symbols, View};
use crate::puzzle::{Topic, UNREAD_LABEL};

const BASE64_GROUP: usize = 4;

impl View<'_> {
    /// A link that holds the whole puzzle, rules included, and the solution if one is shown. It is
    /// an f-puzzles link, or else one to Sudoku Maker, or else to the Interactive Sudoku Solver. A plain
    /// futoshiki or KenKen gets a link to Simon Tatham's Unequal or Keen, and neither
    /// those nor the Interactive Sudoku Solver's hold a solution.
    ///
    /// A program can state rules and boards that none of them holds. The link then says so, and is
    /// refused when it is read. [`Self::to_fpuzzles`], [`Self::to_sudoku_maker`] and
    /// [`Self::to_iss`] return an error instead.
    ///
    /// ```
    /// use sudoku_sat::{Puzzle, Rule, View};
    ///
    /// let mut puzzle: Puzzle = "1..............4".parse()?;
    /// puzzle.add_rule(Rule::AntiKnight)?;
    /// assert_eq!(View::new(&puzzle).to_link().parse::<Puzzle>()?, puzzle);
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    pub fn to_link(&self) -> String {
        // Only the editors' links have a place for words.
        let is_all_read = self.puzzle.unread_parts().is_empty();
        let link = game_link(self.puzzle).filter(|_| is_all_read);
        let link = link.or_else(|| self.to_fpuzzles().ok());
        let link = link.or_else(|| self.to_sudoku_maker().ok());
        let link = link.or_else(|| self.to_iss_link().filter(|_| is_all_read));
        link.unwrap_or_else(|| fpuzzles_link(r#"{"a puzzle that f-puzzles cannot hold":true}"#))
    }

    /// An f-puzzles link. It has the setter's words, or else [ours](crate::Puzzle::rules_in_words), and
    /// the solution that is shown or stored. The parts of a labelled rule become clues of their own.
    ///
    /// # Errors
    /// [`Error::Invalid`], naming the rule or the board, if the format cannot hold it.
    pub fn to_fpuzzles(&self) -> Result<String, Error> {
        let json = self.published(|words| fpuzzles::export(self, Audience::Setters, words))?;
        Ok(fpuzzles_link(&json))
    }

    /// The link that players open in SudokuPad. It holds what [`Self::to_fpuzzles`] does.
    ///
    /// # Errors
    /// As for [`Self::to_fpuzzles`].
    pub fn to_sudokupad(&self) -> Result<String, Error> {
        let json = self.published(|words| fpuzzles::export(self, Audience::Players, words))?;
        let payload = lz_str::compress_to_base64(json.as_str());
        let payload = utf8_percent_encode(payload.trim_end_matches('='), NON_ALPHANUMERIC);
        Ok(format!("https://sudokupad.app/fpuz{payload}"))
    }

    /// A Sudoku Maker link, with words as for [`Self::to_fpuzzles`]. A solution goes into the grid as a
    /// player's entries.
    ///
    /// ```
    /// use sudoku_sat::{Cell, Edge, Puzzle, Rule, View};
    ///
    /// let mut puzzle: Puzzle = "1..............4".parse()?;
    /// puzzle.add_rule(Rule::NumberedRoom(Edge::Left(1), 3))?;
    /// assert_eq!(View::new(&puzzle).to_sudoku_maker()?.parse::<Puzzle>()?, puzzle);
    ///
    /// puzzle.add_rule(Rule::Zipper(Cell::parse_list("r2c1 r2c2 r2c3")?))?;
    /// let error = View::new(&puzzle).to_sudoku_maker().unwrap_err();
    /// assert_eq!(error.to_string(), "Sudoku Maker cannot hold the zipper line from r2c1 to r2c3");
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`], naming the rule, the pencil marks or the board, if the format cannot
    /// hold them.
    pub fn to_sudoku_maker(&self) -> Result<String, Error> {
        let json = self.published(|words| sudokumaker::export(self, words))?;
        let payload = lz_str::compress_to_encoded_uri_component(json.as_str());
        let payload = payload.replace('+', "%2B");
        Ok(format!("https://sudokumaker.app/?puzzle={payload}"))
    }

    /// Our words speak of the clues as the editor has them, which may be other rules than the puzzle's.
    fn published(&self, export: impl Fn(&str) -> Result<Members, Error>) -> Result<String, Error> {
        let read_back =
            || import(export("")?, false).map_err(|fault| Error::Invalid(fault.message));
        let mut words = match self.puzzle.about.get(Topic::Rules) {
            Some(own) => own.into(),
            None => read_back()?.puzzle.rules_in_words(Symbols::NUMBERS),
        };
        let mut unread = self.puzzle.unread_beyond_texts();
        if !unread.is_empty() {
            let copy = read_back()?.puzzle;
            unread.retain(|part| !copy.unread_parts().contains(part));
        }
        words.extend(unread.iter().map(|part| format!("\n{UNREAD_LABEL}{part}")));
        serde_json::to_string(&export(&words)?).map_err(|error| Error::Invalid(error.to_string()))
    }
}

fn fpuzzles_link(json: &str) -> String {
    let payload = lz_str::compress_to_base64(json);
    // The crate pads with one `=` more than lz-string itself does.
    let payload = payload.trim_end_matches('=');
    let padding = "=".repeat(payload.len().next_multiple_of(BASE64_GROUP) - payload.len());
    format!("https://www.f-puzzles.com/?load={payload}{padding}")
}
