//! Chooses the format in which a puzzle is printed, so that it reads back as the same puzzle.

use sudoku_sat::{Error, Puzzle, Shape, Symbols, View};

use crate::arguments::Format;
use crate::record::Subject;
use crate::status::Status;

/// For a puzzle that a line cannot hold, in a pipe.
pub fn for_pipe(subject: Subject<'_>, status: Status) -> Format {
    let puzzle = subject.puzzle;
    if !puzzle.is_variant() || puzzle.rules().is_empty() && !puzzle.board().corners().is_empty() {
        return Format::Text;
    }
    // A board shows the clues of a futoshiki or a KenKen.
    let mut formats = Vec::from_iter((!puzzle.rules().is_empty()).then_some(Format::Grid));
    if View::new(puzzle).to_fpuzzles().is_err() {
        formats.extend([Format::Sudokumaker, Format::Iss]);
    } else if status == Status::Generated {
        formats.push(Format::Fpuzzles);
    }
    first_holding(&formats, subject)
}

/// The first of these formats that holds the puzzle, or else our notation, which holds any.
pub fn first_holding(formats: &[Format], subject: Subject<'_>) -> Format {
    let mut formats = formats.iter().copied();
    formats
        .find(|&format| holds(format, subject))
        .unwrap_or(Format::Text)
}

/// Whether the puzzle's clues read back from this format, with no flag.
pub fn holds(format: Format, subject: Subject<'_>) -> bool {
    let puzzle = subject.puzzle;
    // Most puzzles are classics, for which reading each back would take as long as all the rest.
    if let Some(shape) = puzzle.board().as_shape().filter(|_| !puzzle.is_variant()) {
        match format {
            Format::Line if Shape::for_size(shape.size()) != Ok(shape) => return false,
            Format::Line | Format::Grid if subject.symbols == Symbols::NUMBERS => return true,
            _ => {}
        }
    }
    let text = written(format, &View::new(puzzle).with_symbols(subject.symbols));
    let read = text.and_then(|text| text.parse::<Puzzle>());
    read.is_ok_and(|read| read.has_same_clues(puzzle))
}

/// The view in one of the formats that are read back. Any other gives our notation.
pub fn written(format: Format, view: &View<'_>) -> Result<String, Error> {
    match format {
        Format::Line => Ok(view.to_line()),
        Format::Grid => Ok(view.to_board()),
        Format::Fpuzzles => view.to_fpuzzles(),
        Format::Sudokupad => view.to_sudokupad(),
        Format::Sudokumaker => view.to_sudoku_maker(),
        Format::Iss => view.to_iss(),
        Format::Text | Format::Json | Format::Svg | Format::Html => Ok(view.to_text()),
    }
}
