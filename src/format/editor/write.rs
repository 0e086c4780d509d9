//! Links, the only output that keeps a puzzle's rules and reads back as the same puzzle.

use super::game_link::game_link;
use super::{fpuzzles, sudokumaker};
use crate::error::Error;
use crate::format::View;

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
        if let Some(link) = game_link(self.puzzle) {
            return link;
        }
        let link = self.to_fpuzzles().or_else(|_| self.to_sudoku_maker());
        let link = link.ok().or_else(|| self.to_iss_link());
        link.unwrap_or_else(|| fpuzzles_link(&fpuzzles::export(self).json))
    }

    /// An f-puzzles link. The parts of a labelled rule become clues of their own.
    ///
    /// # Errors
    /// [`Error::Invalid`], naming the rule or the board, if the format cannot hold it.
    pub fn to_fpuzzles(&self) -> Result<String, Error> {
        let export = fpuzzles::export(self);
        match export.loss {
            Some(error) => Err(error),
            None => Ok(fpuzzles_link(&export.json)),
        }
    }

    /// A Sudoku Maker link. A solution that is shown goes into the grid as a player's entries.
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
        let json = sudokumaker::export(self)?;
        let payload = lz_str::compress_to_encoded_uri_component(json.as_str());
        let payload = payload.replace('+', "%2B");
        Ok(format!("https://sudokumaker.app/?puzzle={payload}"))
    }
}

fn fpuzzles_link(json: &str) -> String {
    let payload = lz_str::compress_to_base64(json);
    // The crate pads with one `=` more than lz-string itself does.
    let payload = payload.trim_end_matches('=');
    let padding = "=".repeat(payload.len().next_multiple_of(BASE64_GROUP) - payload.len());
    format!("https://www.f-puzzles.com/?load={payload}{padding}")
}
