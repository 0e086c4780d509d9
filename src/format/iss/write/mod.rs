//! Writes a puzzle as items. A rule becomes the item that names it, if ISS has one that means just the
//! same on this board, and otherwise its constraints.

mod board;
mod constraints;
mod named;
mod writer;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::syntax::{Item, MAX_DEPTH, MAX_ITEMS, MAX_WORDS};
use crate::error::{Error, Result};
use crate::format::View;
use crate::format::notation::{rule_text, text_comment_lines};
pub(super) use writer::Writer;

const LINK_START: &str = "https://sigh.github.io/Interactive-Sudoku-Solver/?q=";
const ESCAPED_IN_LINK: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'.')
    .remove(b'~')
    .remove(b'_')
    .remove(b'-');

impl View<'_> {
    /// The puzzle in the notation of the Interactive Sudoku Solver: one item a line, with no final
    /// newline. A solution that is shown is written as givens. Comments keep the setter's words, and
    /// the names of the rules that ISS has no item for.
    ///
    /// ```
    /// use sudoku_sat::{Puzzle, Rule, View};
    ///
    /// let mut puzzle: Puzzle = "1..............4".parse()?;
    /// puzzle.add_rule(Rule::AntiKnight)?;
    /// let text = View::new(&puzzle).to_iss()?;
    /// assert_eq!(text, ".Shape~4x4\n.~R1C1_1\n.~R4C4_4\n.AntiKnight");
    /// assert_eq!(text.parse::<Puzzle>()?, puzzle);
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`], naming the board or the rule, if the notation cannot hold it.
    pub fn to_iss(&self) -> Result<String> {
        let mut lines = Vec::from_iter(self.iss_items()?.iter().map(Item::to_string));
        lines.splice(1..1, text_comment_lines(self.puzzle));
        Ok(lines.join("\n"))
    }

    /// Leaves out a solution, and renames no layer, since either would make it another puzzle.
    pub(in crate::format) fn to_iss_link(&self) -> Option<String> {
        if board::layer_names(self.puzzle)
            .iter()
            .any(|(name, written)| name != written)
        {
            return None;
        }
        let text = View::new(self.puzzle).to_iss().ok()?;
        let items = text
            .lines()
            .map(str::trim)
            .filter(|line| !line.starts_with('#'));
        let items = String::from_iter(items);
        Some(format!(
            "{LINK_START}{}",
            utf8_percent_encode(&items, ESCAPED_IN_LINK)
        ))
    }

    fn iss_items(&self) -> Result<Vec<Item>> {
        let refusal = |what: String| Error::Invalid(format!("ISS's notation cannot hold {what}"));
        let puzzle = self.puzzle;
        board::check(puzzle.board()).map_err(refusal)?;
        let mut writer = Writer::new(puzzle);
        let mut items = writer.layout.items.clone();
        items.extend(writer.givens(self.solution));
        items.extend(
            writer
                .has_tied_ranks()
                .then(|| Item::new("FullRankTies", vec!["any".into()])),
        );
        let mut open = items.len();
        for rule in puzzle.rules() {
            if let Some(named) = writer.by_name(rule) {
                named
                    .into_iter()
                    .for_each(|item| writer::append(item, &mut items, open));
                continue;
            }
            let item = writer.in_general_items(rule);
            let mut item = item.ok_or_else(|| refusal(format!("the {rule}")))?;
            item.clue = Some(rule_text(rule, puzzle.board()));
            items.push(item);
            open = items.len();
        }
        let (count, words, depth) = extent(&items);
        if count > MAX_ITEMS || words > MAX_WORDS || depth > MAX_DEPTH {
            return Err(refusal(
                "this puzzle: it would be past the limits on items and their nesting".into(),
            ));
        }
        Ok(items)
    }
}

/// The number of items, that of their words, and their depth.
fn extent(items: &[Item]) -> (usize, usize, usize) {
    let mut total = (0, 0, 0);
    for item in items {
        let (count, words, depth) = extent(&item.children);
        let is_container = usize::from(count > 0);
        total.0 += 1 + count + is_container;
        total.1 += 2 + words + item.arguments.len();
        total.2 = total.2.max(depth + is_container);
    }
    total
}
