//! The rules of a puzzle in a player's words, for one that comes with no text of its own.

use super::{Puzzle, Symbols};

impl Puzzle {
    /// The rule of the board, and the [sentence](super::Rule::sentence) of each kind of clue.
    ///
    /// ```
    /// use sudoku_sat::{Puzzle, Symbols};
    ///
    /// let puzzle: Puzzle = "board 4x4\nanti-knight".parse()?;
    /// assert_eq!(
    ///     puzzle.rules_in_words(Symbols::NUMBERS),
    ///     "Use 1 to 4, with no repeat in a row, column or box. Cells a knight's move apart differ."
    /// );
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    pub fn rules_in_words(&self, symbols: Symbols) -> String {
        let mut sentences = vec![self.board_in_words(symbols)];
        if !self.marks().is_empty() {
            sentences.push("A cell with small digits holds one of them.".into());
        }
        for rule in self.rules() {
            let sentence = rule.sentence(self.board());
            if !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
        }
        sentences.join(" ")
    }

    fn board_in_words(&self, symbols: Symbols) -> String {
        let board = self.board();
        let [lowest, highest] = [1, board.size() as u16].map(|digit| symbols.name(board, digit));
        let region = match self.irregular_regions() {
            _ if self.proper_regions().is_empty() => None,
            Some(_) => Some("region"),
            None => Some("box"),
        };
        let houses = match (board.grids().is_empty(), region) {
            (true, None) => return format!("Use {lowest} to {highest}."),
            (true, Some(region)) => region.into(),
            (false, None) => "row or column".into(),
            (false, Some(region)) => format!("row, column or {region}"),
        };
        let scope = match board.corners() {
            [_, _, ..] => " of any grid",
            _ => "",
        };
        format!("Use {lowest} to {highest}, with no repeat in a {houses}{scope}.")
    }
}
