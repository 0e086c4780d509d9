//! The `rules` command, which lists the catalogue.

use sudoku_sat::{Error, Puzzle, RuleKind};

/// Each kind's example and other names, and below them its sentence.
pub fn listing() -> Result<String, Error> {
    let mut text = String::new();
    for kind in RuleKind::all() {
        let puzzle: Puzzle = kind.example().parse()?;
        let aliases = match Vec::from_iter(kind.aliases()).join(", ") {
            none if none.is_empty() => none,
            aliases => format!("  # or {aliases}"),
        };
        let sentence = puzzle.rules()[0].sentence(puzzle.board());
        text += &format!("{}{aliases}\n    {sentence}\n", kind.example());
    }
    Ok(text)
}
