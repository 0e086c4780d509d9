//! Records as JSON objects, one a line.

use std::collections::BTreeMap;

use serde::ser::{Serialize, SerializeMap, Serializer};
use sudoku_sat::{Board, Cell, Clue, Count, Grid, Puzzle, Repair, View};

use crate::counts;
use crate::record::{Record, Subject};
use crate::status::Status;
use crate::steps;

pub fn write_record(out: &mut Vec<u8>, subject: Subject<'_>, record: &Record) {
    let size = Some(subject.puzzle.board().size());
    write_line(
        out,
        subject.source,
        subject.line,
        size,
        record.status,
        |object| add_fields(object, subject, record),
    );
}

fn add_fields(object: &mut Object<'_, '_>, subject: Subject<'_>, record: &Record) {
    let puzzle = subject.puzzle;
    let board = puzzle.board();
    let is_shape = board.as_shape().is_some();
    let names = |clues: &Vec<Clue>| -> Vec<String> {
        clues.iter().map(|&clue| name(puzzle, clue)).collect()
    };
    let boxes = board
        .boxes()
        .map(|(rows, columns)| format!("{rows}x{columns}"));
    object.field("box", &boxes);
    if !is_shape {
        object.field("rows", &board.rows());
        object.field("columns", &board.columns());
    }
    if !board.corners().is_empty() {
        let corners = board.corners().iter().map(Cell::to_string);
        object.field("corners", &Vec::from_iter(corners));
    }
    if record.is_the_puzzle() {
        object.grid("givens", Some(puzzle.givens()));
        if board
            .cells()
            .any(|cell| puzzle.pencil_marks(cell).is_some())
        {
            object.cells("pencil_marks", board, |cell| allowed_values(puzzle, cell));
        }
        // A futoshiki or a KenKen may be smaller than any shape.
        let has_link =
            || is_shape || is_small_latin_square(puzzle) || View::new(puzzle).to_iss().is_ok();
        if puzzle.is_variant() && has_link() {
            let view = View::new(puzzle);
            let solved = record
                .solution
                .as_ref()
                .map(|only| view.clone().with_solution(only));
            object.field("link", &solved.unwrap_or(view).to_link());
        }
        object.field("text", &View::new(puzzle).to_text());
    }
    object.grid("solution", record.solution.as_ref());
    object.grid("other", record.other.as_ref());
    object.optional(
        "steps",
        record.steps.as_ref().map(|all| steps::to_json(puzzle, all)),
    );
    if let Some(rating) = &record.rating {
        object.field("effort", &rating.effort());
        object.field("hardest", &rating.hardest());
        object.field("technique", rating.technique());
        object.optional(
            "difficulty",
            rating.difficulty().map(|level| level.to_string()),
        );
    }
    object.optional("count", record.count.map(Count::found));
    object.optional("exact", record.count.map(Count::is_exact));
    if let Some(all) = &record.candidates {
        object.cells("candidates", board, |cell| values_of(board, all.get(cell)));
    }
    if let Some(all) = &record.counts {
        object.cells("counts", board, |cell| {
            Vec::from_iter(counts::of_cell(all, cell).map(|(_, count)| count.found()))
        });
    }
    object.optional("clash", record.clash.as_ref().map(names));
    if let Some(diagnosis) = &record.diagnosis {
        object.field("minimal", &diagnosis.is_clash_minimal());
        if let Some(repairs) = diagnosis.repairs() {
            let names = repairs.iter().map(|&repair| repair_name(puzzle, repair));
            object.field("repairs", &Vec::from_iter(names));
            object.field("all_repairs", &diagnosis.has_all_repairs());
        }
    }
    object.optional("nudge", record.nudge.as_ref());
    object.optional("mistakes", record.mistakes.as_ref());
    object.optional("broken", record.broken.as_ref());
    object.optional("redundant", record.redundant.as_ref().map(names));
    object.optional("reason", record.reason.as_ref().map(|_| record.headline()));
    object.optional("message", record.message.as_ref());
    let notes = [subject.notes, subject.further_notes(record)].concat();
    object.optional("notes", (!notes.is_empty()).then_some(notes));
}

pub fn write_unreadable(
    out: &mut Vec<u8>,
    source: &str,
    line: usize,
    column: usize,
    message: &str,
) {
    write_line(out, source, line, None, Status::Invalid, |object| {
        object.field("column", &column);
        object.field("message", message);
    });
}

/// Writes the fields that every object starts with, and then those that `add_rest` adds.
fn write_line(
    out: &mut Vec<u8>,
    source: &str,
    line: usize,
    size: Option<usize>,
    status: Status,
    add_rest: impl FnOnce(&mut Object<'_, '_>),
) {
    if let Ok(map) = serde_json::Serializer::new(&mut *out).serialize_map(None) {
        let mut object = Object(map);
        object.field("source", source);
        object.field("line", &line);
        object.field("size", &size);
        object.field("status", status.word());
        add_rest(&mut object);
        let _ = object.0.end();
    }
    out.push(b'\n');
}

fn is_small_latin_square(puzzle: &Puzzle) -> bool {
    !puzzle.rules().is_empty()
        && Board::new(3, 3, 1..=3).is_ok_and(|board| board == *puzzle.board())
}

fn name(puzzle: &Puzzle, clue: Clue) -> String {
    match clue {
        Clue::Cell(cell) => cell.to_string(),
        _ => puzzle.describe(clue).trim_start_matches("the ").to_owned(),
    }
}

fn repair_name(puzzle: &Puzzle, repair: Repair) -> String {
    match repair {
        Repair::Remove(clue) => name(puzzle, clue),
        _ => puzzle
            .describe_repair(repair)
            .trim_start_matches("the ")
            .to_owned(),
    }
}

/// The values that a cell's own given and pencil marks allow.
fn allowed_values(puzzle: &Puzzle, cell: Cell) -> Vec<u16> {
    let board = puzzle.board();
    let mut values = match puzzle.pencil_marks(cell) {
        Some(digits) => values_of(board, digits),
        None => board.values_at(cell).collect(),
    };
    if let Some(given) = puzzle.givens().get(cell) {
        values.retain(|&value| value == board.value_of(given));
    }
    values
}

fn values_of(board: &Board, digits: Vec<u16>) -> Vec<u16> {
    digits
        .into_iter()
        .map(|digit| board.value_of(digit))
        .collect()
}

/// A JSON object that is written field by field. Writing to memory cannot fail.
struct Object<'a, 'out>(
    <&'a mut serde_json::Serializer<&'out mut Vec<u8>> as Serializer>::SerializeMap,
);

impl Object<'_, '_> {
    fn field(&mut self, name: &str, value: &(impl Serialize + ?Sized)) {
        let _ = self.0.serialize_entry(name, value);
    }

    fn optional(&mut self, name: &str, value: Option<impl Serialize>) {
        if let Some(value) = value {
            self.field(name, &value);
        }
    }

    /// A blank is 0 on a board that is a shape. On any other it is `null`, since 0 can be a value.
    fn grid(&mut self, name: &str, grid: Option<&Grid>) {
        let Some(grid) = grid else {
            return;
        };
        let board = grid.board();
        if board.as_shape().is_some() {
            self.field(name, grid.digits());
        } else {
            self.cells(name, board, |cell| {
                grid.get(cell).map(|digit| board.value_of(digit))
            });
        }
    }

    /// Writes an entry for each cell of the main grid, with `null` for a gap. The layers follow in
    /// `NAME_layers`, or for the solution in `layers`.
    fn cells<T: Serialize>(&mut self, name: &str, board: &Board, entry: impl Fn(Cell) -> T) {
        let nulls = |count| -> Vec<Option<T>> { (0..count).map(|_| None).collect() };
        let mut main = nulls(board.rows() * board.columns());
        let mut layers = BTreeMap::new();
        for layer in board.layers() {
            let entries = nulls(layer.rows() * layer.columns());
            layers.insert(layer.name(), (layer.columns(), entries));
        }
        for cell in board.cells() {
            let (columns, entries) = match cell.layer().and_then(|name| layers.get_mut(name)) {
                Some((columns, entries)) => (*columns, entries),
                None => (board.columns(), &mut main),
            };
            entries[cell.row() * columns + cell.column()] = Some(entry(cell));
        }
        self.field(name, &main);
        let layers: BTreeMap<_, _> = layers.iter().map(|(name, (_, all))| (name, all)).collect();
        match name {
            _ if layers.is_empty() => {}
            "solution" => self.field("layers", &layers),
            _ => self.field(&format!("{name}_layers"), &layers),
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};
    use sudoku_sat::Solver;

    use super::*;

    /// A row of three with a gap in the middle, the values 0 to 2, a given 0 and a layer.
    fn puzzle() -> Puzzle {
        let board = Board::new(1, 3, 0..=2).unwrap();
        let board = board.with_gaps(&[Cell::new(0, 1)]).unwrap();
        let mut puzzle = Puzzle::new(board.with_layer("shade", 2, 1, 2).unwrap());
        puzzle.set_given(Cell::new(0, 0), 1).unwrap();
        puzzle.restrict("shade:r2c1".parse().unwrap(), [2]).unwrap();
        puzzle
    }

    fn written(puzzle: &Puzzle, record: &Record) -> Value {
        let mut out = Vec::new();
        write_record(&mut out, Subject::bare(puzzle), record);
        serde_json::from_slice(&out).unwrap()
    }

    #[test]
    fn grids_hold_values_with_null_for_a_blank_or_a_gap() {
        let puzzle = puzzle();
        let filled = |digits: [u16; 3]| {
            let mut grid = puzzle.givens().clone();
            for (cell, digit) in puzzle.board().cells().skip(1).zip(digits) {
                grid.set(cell, digit).unwrap();
            }
            Some(grid)
        };
        let record = Record {
            solution: filled([3, 1, 2]),
            other: filled([2, 2, 2]),
            ..Record::new(Status::Generated)
        };
        let expected = json!({
            "source": "", "line": 1, "status": "generated",
            "size": 3, "rows": 1, "columns": 3, "box": null,
            "givens": [0, null, null], "givens_layers": {"shade": [null, null]},
            "pencil_marks": [[0], null, [0, 1, 2]], "pencil_marks_layers": {"shade": [[0, 1], [1]]},
            "solution": [0, null, 2], "layers": {"shade": [0, 1]},
            "other": [0, null, 1], "other_layers": {"shade": [1, 1]},
            "text": "board 1x3\nvalues 0-2\ngaps r1c2\nlayer shade 2x1 2\n0   .\nmarks 1 shade:r2c1",
        });
        assert_eq!(written(&puzzle, &record), expected);
    }

    #[test]
    fn candidates_and_steps_hold_values() {
        let mut puzzle = puzzle();
        let mut solver = Solver::new();
        let mut record = Record::new(Status::Solved);
        record.candidates = solver.candidates(&puzzle).unwrap();
        let object = written(&puzzle, &record);
        assert_eq!(object["candidates"], json!([[0], null, [1, 2]]));
        assert_eq!(object["candidates_layers"], json!({"shade": [[0, 1], [1]]}));

        puzzle.set_given(Cell::new(0, 2), 2).unwrap();
        puzzle.restrict("shade:r1c1".parse().unwrap(), [1]).unwrap();
        record.steps = Some(solver.explain(&puzzle).unwrap().flatten().collect());
        let steps = written(&puzzle, &record)["steps"].to_string();
        assert!(steps.contains(r#""places":["shade:r1c1=0"]"#), "{steps}");
    }
}
