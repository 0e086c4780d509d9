//! What the symbols in a grid's cells stand for. The same character is a digit in one file and a
//! blank in another, so the whole grid decides, and doubt is an error.

use std::collections::BTreeSet;

use crate::error::{Error, Result};
use crate::format::Symbols;
use crate::format::read::lexer::{
    Row, Spacing, characters, is_blank, is_blank_character, is_candidate_set, number, shortened,
    without_tags,
};
use crate::format::read::thresholds::{LARGEST_FIGURE, MAX_QUOTED_CHARACTERS};
use crate::format::text::Text;
use crate::puzzle::{DigitSet, Grid, Puzzle, Shape};

/// A grid is written in letters alone if they outnumber figures by more than this. The figures are
/// then typos.
const LETTERS_PER_STRAY_FIGURE: usize = 8;

/// One cell as it was written.
#[derive(Clone, Copy)]
pub(crate) struct Token<'a> {
    text: &'a Text,
    word: &'a str,
}

impl<'a> Token<'a> {
    pub(crate) fn all_of(row: &'a Row) -> impl Iterator<Item = Self> {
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
        let word = shortened(self.word, MAX_QUOTED_CHARACTERS);
        self.text
            .error_on(self.word, format!("{word:?} {complaint}"))
    }
}

/// Tells numbers, 1-9A-G, 0-F and A-P apart. The error has those that remain, and what is in doubt.
pub(crate) fn infer_symbols(
    tokens: &[Token<'_>],
    spacing: Spacing,
) -> std::result::Result<Symbols, (Vec<Symbols>, String)> {
    let size = tokens.len().isqrt();
    let count = |wanted: &dyn Fn(u8) -> bool| {
        tokens
            .iter()
            .filter(|token| token.symbol().is_some_and(wanted))
            .count()
    };
    let letters =
        count(&|symbol| symbol.is_ascii_alphabetic() && !is_blank_character(char::from(symbol)));
    let figures = count(&|symbol| matches!(symbol, b'1'..=b'9'));
    let is_lower_case =
        count(&|symbol| symbol.is_ascii_lowercase()) > count(&|symbol| symbol.is_ascii_uppercase());
    let run = |first| Symbols::run(first, size, is_lower_case);
    let has_long_numbers = tokens
        .iter()
        .any(|token| token.word.len() > 1 && !is_blank(token.word));
    if letters > LETTERS_PER_STRAY_FIGURE * figures && !has_long_numbers {
        return Ok(letters_of_word(tokens, size)
            .or(run(b'A'))
            .unwrap_or_default());
    }

    let uses_letters = size > LARGEST_FIGURE
        && !has_long_numbers
        && (letters > 0 || figures > 0 && spacing != Spacing::Apart);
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
        Some(from_zero) if uses_letters && letters > 0 && zeros == 0 => {
            let doubt = format!("the symbols could be {from_zero} or {from_one}");
            Err((vec![from_zero, from_one], doubt))
        }
        _ if zero_is_digit && zeros <= size => {
            Err((Vec::new(), "0 could be a digit or a blank here".into()))
        }
        _ => Ok(from_one),
    }
}

/// A wordoku has a letter for each digit, in no run. They count in alphabetical order. One letter
/// outside the run from A may be a typo.
fn letters_of_word(tokens: &[Token<'_>], size: usize) -> Option<Symbols> {
    let written = tokens.iter().filter(|token| !is_blank(token.word));
    let letters: BTreeSet<_> = written.map(|token| token.word).collect();
    let is_outside =
        |letter: &&&str| usize::from_str_radix(letter, 36).is_ok_and(|value| value >= 10 + size);
    let is_word = letters.len() == size && letters.iter().filter(is_outside).count() > 1;
    String::from_iter(letters).parse().ok().filter(|_| is_word)
}

pub(crate) fn read_cells(tokens: &[Token<'_>], shape: Shape, symbols: Symbols) -> Result<Puzzle> {
    let size = shape.size();
    // Among plain digits, `-3` or `+5` may mean anything.
    let has_pencil_marks = || {
        tokens
            .iter()
            .filter(|token| is_candidate_set(token.word))
            .count()
            > 1
    };
    let allows_tags = || size <= LARGEST_FIGURE && has_pencil_marks();

    let mut digits = vec![0; tokens.len()];
    let mut marks = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        if let Some(digit) = read_digit(token.word, size, symbols) {
            digits[index] = digit;
        } else if !is_blank(token.word) {
            let untagged = without_tags(token.word).filter(|_| allows_tags());
            let word = untagged.as_deref().unwrap_or(token.word);
            let Some(allowed) = read_marks(word, size, symbols) else {
                let complaint = format!("is not a digit of a {size}x{size} grid, or a blank");
                return Err(token.error(&complaint));
            };
            marks.push((index, allowed));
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

pub(super) fn read_digit(word: &str, size: usize, symbols: Symbols) -> Option<u16> {
    if symbols == Symbols::NUMBERS {
        let digit = number(word)?;
        return (1..=size).contains(&digit).then_some(digit as u16);
    }
    match word.as_bytes() {
        [symbol] => symbols.digit_of(*symbol),
        _ => None,
    }
}

/// Pencil marks are `127` up to 9x9, and `2/7/11` in larger grids.
fn read_marks(word: &str, size: usize, symbols: Symbols) -> Option<DigitSet> {
    let digit_of = |mark| read_digit(mark, size, symbols);
    if word == "∅" {
        return Some(DigitSet::EMPTY);
    }
    if size > LARGEST_FIGURE {
        return word.split('/').map(digit_of).collect();
    }
    // SudoCue puts `u` before a player's entry.
    let marks = match word.strip_prefix('u') {
        None | Some("") => word,
        Some(rest) => rest,
    };
    let allowed = characters(marks)
        .map(digit_of)
        .collect::<Option<DigitSet>>()?;
    // A word that repeats a figure is some other number.
    let figures = word.bytes().filter(u8::is_ascii_digit).count();
    (allowed.len() == figures).then_some(allowed)
}

/// A cell with one candidate is a given.
pub(crate) fn with_marks(
    shape: Shape,
    mut digits: Vec<u16>,
    marks: Vec<(usize, DigitSet)>,
) -> Puzzle {
    for &(index, allowed) in &marks {
        if let Some(digit) = allowed.single() {
            digits[index] = digit;
        }
    }
    let mut puzzle = Puzzle::from(Grid::from_valid(shape, digits));
    for (index, allowed) in marks {
        if allowed.single().is_none() {
            puzzle.restrict_to(shape.cell_at(index), allowed);
        }
    }
    puzzle
}

/// Reads N characters for each cell, the k-th being k or a blank. `None`: the line is not of that
/// kind.
pub(crate) fn read_candidate_line(row: &Row, stated: Option<Shape>) -> Result<Option<Puzzle>> {
    let size = (Shape::MIN_SIZE..=LARGEST_FIGURE).find(|size| size.pow(3) == row.width());
    let Some(size) = size.filter(|&size| stated.is_none_or(|shape| shape.size() == size)) else {
        return Ok(None);
    };
    let mut marks: Vec<_> = (0..size * size)
        .map(|cell| (cell, DigitSet::EMPTY))
        .collect();
    // 64 and 729 characters are also the cells of an 8x8 and of a 27x27.
    let is_letter = |word: &&str| word.starts_with(char::is_alphabetic);
    let is_lettered = || row.words().filter(is_letter).count() > size;
    let may_be_plain_grid = stated.is_none() && (size == 4 || (size == 9 && is_lettered()));
    for (index, token) in Token::all_of(row).enumerate() {
        if is_blank(token.word) {
            continue;
        }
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
    let emptied = marks.iter().filter(|(_, allowed)| allowed.is_empty());
    if may_be_plain_grid && emptied.count() > 1 {
        return Ok(None);
    }
    let shape = match stated {
        Some(shape) => shape,
        None => Shape::for_size(size)?,
    };
    Ok(Some(with_marks(shape, vec![0; size * size], marks)))
}
