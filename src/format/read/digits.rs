//! What the symbols in a grid's cells stand for.

use super::row::{Row, Spacing, is_blank, is_blank_character, number};
use crate::error::{Error, Result};
use crate::format::Symbols;
use crate::format::text::Text;
use crate::puzzle::{DigitSet, Grid, Puzzle, Shape};

/// One cell as it was written.
#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    text: &'a Text,
    word: &'a str,
}

impl<'a> Token<'a> {
    pub(super) fn all_of(row: &'a Row) -> impl Iterator<Item = Self> {
        row.words().map(|word| Self {
            text: &row.text,
            word,
        })
    }

    fn symbol(self) -> Option<u8> {
        if let [only] = *self.word.as_bytes() {
            Some(only)
        } else {
            None
        }
    }

    fn error(self, complaint: &str) -> Error {
        let word: String = self.word.chars().take(20).collect();
        self.text.error_at(
            self.text.span_of(self.word).start,
            format!("{word:?} {complaint}"),
        )
    }
}

/// Tells numbers, 1-9A-G, 0-F and A-P apart. The error says what is in doubt.
pub(super) fn infer_symbols(
    tokens: &[Token<'_>],
    spacing: Spacing,
    previous: Symbols,
) -> std::result::Result<Symbols, String> {
    let size = tokens.len().isqrt();
    let count = |wanted: &dyn Fn(u8) -> bool| {
        tokens
            .iter()
            .filter(|token| token.symbol().is_some_and(wanted))
            .count()
    };
    let letters: usize =
        count(&|symbol| symbol.is_ascii_alphabetic() && !is_blank_character(char::from(symbol)));
    let figures = count(&|symbol| matches!(symbol, b'1'..=b'9'));
    let is_lower_case =
        count(&|symbol| symbol.is_ascii_lowercase()) > count(&|symbol| symbol.is_ascii_uppercase());
    let run = |first| Symbols::run(first, size, is_lower_case);
    let has_long_numbers = tokens
        .iter()
        .any(|token| token.word.len() > 1 && !is_blank(token.word));
    if letters > 8 * figures && !has_long_numbers {
        return Ok(run(b'A').unwrap_or_default());
    }

    let uses_letters =
        size > 9 && !has_long_numbers && (letters > 0 || figures > 0 && spacing != Spacing::Apart);
    let from_one = if uses_letters {
        run(b'1').or(run(b'0')).unwrap_or_default()
    } else {
        Symbols::NUMBERS
    };
    let has_highest = tokens.iter().any(|token| {
        number(token.word) == Some(size)
            || token.symbol().and_then(|symbol| from_one.digit_of(symbol)) == Some(size as u16)
    });
    let zeros = count(&|symbol| symbol == b'0');
    let has_other_blanks = tokens
        .iter()
        .any(|token| token.word != "0" && is_blank(token.word));
    let zero_is_digit = zeros > 0 && (has_other_blanks || zeros == size && uses_letters);
    match run(b'0') {
        _ if has_highest => Ok(from_one),
        Some(from_zero) if uses_letters && zero_is_digit => Ok(from_zero),
        Some(from_zero) if uses_letters && letters > 0 && zeros == 0 => [from_zero, from_one]
            .into_iter()
            .find(|&symbols| symbols == previous)
            .ok_or_else(|| {
                format!("the symbols could be {from_zero} or {from_one}; say which with --symbols")
            }),
        _ if zero_is_digit && zeros <= size => {
            Err("0 could be a digit or a blank here; name the digits with --symbols".into())
        }
        _ => Ok(from_one),
    }
}

pub(super) fn read_cells(tokens: &[Token<'_>], shape: Shape, symbols: Symbols) -> Result<Puzzle> {
    let size = shape.size();
    let digit_of = |word: &str| match word.as_bytes() {
        [symbol] if symbols != Symbols::NUMBERS => symbols.digit_of(*symbol),
        _ => number(word)
            .filter(|digit| (1..=size).contains(digit) && symbols == Symbols::NUMBERS)
            .map(|digit| digit as u16),
    };
    let mut digits = vec![0; tokens.len()];
    let mut marks = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        if let Some(digit) = digit_of(token.word) {
            digits[index] = digit;
        } else if !is_blank(token.word) {
            let allowed = match token.word {
                "∅" => Some(DigitSet::EMPTY),
                word if size > 9 => word.split('/').map(digit_of).collect(),
                word => word
                    .strip_prefix('u')
                    .filter(|rest| !rest.is_empty())
                    .unwrap_or(word)
                    .split_inclusive(|_| true)
                    .map(digit_of)
                    .collect(),
            };
            let is_set = |allowed: &DigitSet| {
                size > 9
                    || allowed.len() == token.word.matches(|c: char| c.is_ascii_digit()).count()
            };
            let complaint = || format!("is not a digit of a {size}x{size} grid, or a blank");
            marks.push((
                index,
                allowed
                    .filter(is_set)
                    .ok_or_else(|| token.error(&complaint()))?,
            ));
        }
    }
    // A lone "12" among blanks is more likely a slip of the finger than the puzzle's only pencil
    // mark.
    if let [(index, _)] = marks[..] {
        if number(tokens[index].word).is_some()
            && digits.iter().filter(|&&digit| digit == 0).count() > 1
        {
            return Err(tokens[index].error(&format!(
                "is not a digit of a {size}x{size} grid, and no other cell has pencil marks"
            )));
        }
    }
    Ok(with_marks(shape, digits, marks))
}

/// A cell with one candidate is a given.
pub(super) fn with_marks(
    shape: Shape,
    mut digits: Vec<u16>,
    mut marks: Vec<(usize, DigitSet)>,
) -> Puzzle {
    marks.retain(|(index, allowed)| {
        allowed
            .single()
            .map(|digit| digits[*index] = digit)
            .is_none()
    });
    let mut puzzle: Puzzle = Grid::from_valid(shape, digits).into();
    marks
        .into_iter()
        .for_each(|(index, allowed)| puzzle.restrict_to(shape.cell_at(index), allowed));
    puzzle
}

/// Reads N characters for each cell, the k-th being k or a blank. `None`: the line is not of that
/// kind.
pub(super) fn read_candidate_line(row: &Row, stated: Option<Shape>) -> Result<Option<Puzzle>> {
    let size = (Shape::MIN_SIZE..=9).find(|size| size.pow(3) == row.width());
    let Some(size) = size.filter(|&size| stated.is_none_or(|shape| shape.size() == size)) else {
        return Ok(None);
    };
    let mut marks: Vec<(usize, DigitSet)> = (0..size * size)
        .map(|cell| (cell, DigitSet::EMPTY))
        .collect();
    // 64 and 729 characters are also the cells of an 8x8 and of a 27x27.
    let may_be_plain_grid = stated.is_none()
        && (size == 4
            || size == 9
                && row
                    .words()
                    .filter(|word| word.starts_with(char::is_alphabetic))
                    .count()
                    > 9);
    for (index, token) in Token::all_of(row)
        .enumerate()
        .filter(|(_, token)| !is_blank(token.word))
    {
        let expected = index % size + 1;
        if number(token.word) != Some(expected) {
            let complaint = format!("stands where a line of candidates has {expected} or a blank");
            return if may_be_plain_grid {
                Ok(None)
            } else {
                Err(token.error(&complaint))
            };
        }
        marks[index / size].1.insert(expected as u16);
    }
    if may_be_plain_grid
        && marks
            .iter()
            .filter(|(_, allowed)| allowed.is_empty())
            .count()
            > 1
    {
        return Ok(None);
    }
    let shape = stated.map_or_else(|| Shape::for_size(size), Ok)?;
    Ok(Some(with_marks(shape, vec![0; size * size], marks)))
}
