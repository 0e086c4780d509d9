//! What the layouts of other programs' notations share: they are named, and not read.

use std::sync::Arc;

use super::layout::Claim;
use crate::format::read::assemble::Assembler;
use crate::format::read::classify::{Kind, classify, without_comment};
use crate::format::text::Text;

/// Makes the piece one error, placed at `word`, which is a slice of it.
pub(super) fn refuse(piece: &Text, word: &str, message: &str, assembler: &mut Assembler) -> Claim {
    assembler.end_block();
    let error = piece.error_on(word, message);
    assembler.results().push_whole(Err(error));
    Claim::Read
}

/// Whether `word`, a slice of the one-line piece, only says where a puzzle came from: it stands in
/// a comment, in a credit, or beside the puzzle itself.
pub(super) fn is_aside(piece: &Arc<Text>, word: &str, assembler: &Assembler) -> bool {
    let span = piece.span_of(word);
    let before = &piece.as_str()[..span.start];
    let after = &piece.as_str()[span.end..];
    let label = before.trim_start().to_ascii_lowercase();
    without_comment(before).len() < before.len()
        || ["source", "from", "credit"]
            .iter()
            .any(|credit| label.starts_with(credit))
        || has_cells(piece, before, assembler)
        || has_cells(piece, after, assembler)
}

/// Whether this slice of the piece would be read as a puzzle.
pub(super) fn has_cells(piece: &Arc<Text>, part: &str, assembler: &Assembler) -> bool {
    matches!(
        classify(piece, part, assembler.interpreter.symbols),
        Kind::Puzzles(_)
    )
}
