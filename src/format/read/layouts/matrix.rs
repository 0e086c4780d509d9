//! What the matrices of R, MATLAB and AMPL share: their cells come as one list, which may run down
//! the columns.

use std::sync::Arc;

use crate::format::read::assemble::Assembler;
use crate::format::read::row::Row;
use crate::format::read::slices::split_words;
use crate::format::text::Text;

/// `cells` are a square, and slices of `piece`.
pub(super) fn read(
    piece: &Arc<Text>,
    cells: &[&str],
    is_by_column: bool,
    assembler: &mut Assembler,
) {
    let size = cells.len().isqrt();
    let mut rows = Vec::new();
    for row in 0..size {
        let index = |column| {
            if is_by_column {
                column * size + row
            } else {
                row * size + column
            }
        };
        let words: Vec<_> = (0..size).map(|column| cells[index(column)]).collect();
        rows.push(Row::of_words(piece, words[0], &words));
    }
    assembler.interpreter.read_block(&rows, None);
}

/// R writes `NA` for a blank, and `5L` for a whole number.
pub(super) fn cells_of(code: &str) -> impl Iterator<Item = &str> {
    let words = split_words(code, [' ', '\t', ',', ';']);
    words.map(|word| {
        if word == "NA" {
            &word[..0]
        } else {
            word.trim_end_matches('L')
        }
    })
}
