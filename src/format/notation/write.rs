//! Writes a puzzle: its words, its board, its grid, its rules, and last what only programs read.

use super::build::implied_boxes;
use super::statement::TEXTS;
use super::values::{BLANK, values_in};
use super::words::{write_fields, write_text};
use crate::format::View;
use crate::format::record::{BoardRecord, Named, fields_of, has_parts};
use crate::puzzle::{Board, Cell, Layer, NAMED_BOARDS, Puzzle, Rule, Topic};

const INDENT: &str = "  ";

impl View<'_> {
    /// The puzzle in our own notation, with no final newline. It holds everything, and a solution
    /// that is shown becomes the [stored one](Puzzle::stored_solution).
    ///
    /// ```
    /// use sudoku_sat::{Puzzle, View};
    ///
    /// let puzzle: Puzzle = "1..............4\nkiller 3 r1c1 r1c2".parse()?;
    /// let text = View::new(&puzzle).to_text();
    /// assert_eq!(text, "board 4x4\n1 . . .\n. . . .\n. . . .\n. . . 4\ncage 3 r1c1 r1c2");
    /// assert_eq!(text.parse::<Puzzle>()?, puzzle);
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    pub fn to_text(&self) -> String {
        let (puzzle, board) = (self.puzzle, self.puzzle.board());
        let mut lines = texts(puzzle, |topic| topic < Topic::Fpuzzles);
        add_board(board, &mut lines);
        let givens = values_in(puzzle.givens(), board.main_cells());
        lines.extend(rows("", &givens, board.main_cells()));
        if puzzle.irregular_regions().is_some() {
            let label = |cell| puzzle.region_of(cell).map_or(BLANK.into(), region_label);
            let labels = Vec::from_iter(board.main_cells().map(label));
            lines.extend(rows("regions ", &labels, board.main_cells()));
        }
        for (cell, digit) in puzzle.givens().filled() {
            lines.extend(
                cell.layer()
                    .map(|_| format!("given {} {cell}", board.value_of(digit))),
            );
        }
        for (cell, allowed) in puzzle.marks() {
            let values = allowed
                .iter()
                .map(|digit| format!(" {}", board.value_of(digit)));
            lines.push(format!("marks{} {cell}", String::from_iter(values)));
        }
        for rule in puzzle.rules() {
            add_rule(rule, board, "", &mut lines);
        }
        if let Some(solution) = self.solution.or(puzzle.stored_solution()) {
            let values = values_in(solution, board.cells());
            lines.extend(rows("solution ", &values, board.cells()));
        }
        lines.extend(texts(puzzle, |topic| topic >= Topic::Fpuzzles));
        lines.join("\n")
    }
}

/// A rule on one line, with semicolons between any parts.
pub(crate) fn rule_text(rule: &Rule, board: &Board) -> String {
    let mut lines = Vec::new();
    add_rule(rule, board, "", &mut lines);
    Vec::from_iter(lines.iter().map(|line| line.trim_start())).join("; ")
}

pub(super) fn texts(puzzle: &Puzzle, is_wanted: fn(Topic) -> bool) -> Vec<String> {
    let mut lines = Vec::new();
    for (name, topic) in TEXTS.into_iter().filter(|&(_, topic)| is_wanted(topic)) {
        // A second title would start another puzzle.
        let is_break = |character| character == '\n' && topic != Topic::Title;
        let own = match topic {
            Topic::Unread => puzzle.unread_beyond_texts(),
            _ => Vec::from_iter(
                puzzle
                    .about
                    .get(topic)
                    .into_iter()
                    .flat_map(|text| text.split(is_break)),
            ),
        };
        for line in own {
            lines.push(format!("{name} {}", write_text(line)).trim_end().into());
        }
    }
    lines
}

fn add_board(board: &Board, lines: &mut Vec<String>) {
    let is_named =
        |name: &&str| !board.corners().is_empty() && Board::named(name).as_ref() == Some(board);
    if let Some(name) = NAMED_BOARDS
        .into_iter()
        .map(|(name, _)| name)
        .find(is_named)
    {
        return lines.push(format!("board {name}"));
    }
    let record = BoardRecord::of(board);
    let free = if record.free { " free" } else { "" };
    lines.push(format!("board {}x{}{free}", record.rows, record.columns));
    let (lowest, highest) = record.values;
    if record.values != (1, record.rows.max(record.columns)) || !record.grids.is_empty() {
        lines.push(format!("values {lowest}-{highest}"));
    }
    let is_row = |&sides: &(u16, u16)| !record.free && sides == (1, highest - lowest + 1);
    let boxes = record.boxes.filter(|sides| !is_row(sides));
    match boxes {
        _ if boxes == implied_boxes(&record) => {}
        Some((rows, columns)) => lines.push(format!("boxes {rows}x{columns}")),
        None => lines.push("boxes none".into()),
    }
    for (name, cells) in [("grids", &record.grids), ("gaps", &record.gaps)] {
        let names = Vec::from_iter(Named::values(cells).iter().map(Cell::to_string));
        lines.extend((!names.is_empty()).then(|| format!("{name} {}", names.join(" "))));
    }
    let of_layer = |layer: &Layer| {
        let (name, size) = (layer.name(), layer.size());
        format!("layer {name} {}x{} {size}", layer.rows(), layer.columns())
    };
    lines.extend(board.layers().iter().map(of_layer));
}

/// A word for each cell, in columns. A gap is left empty.
fn rows(prefix: &str, words: &[String], cells: impl Iterator<Item = Cell>) -> Vec<String> {
    let width = 1 + words.iter().map(String::len).max().unwrap_or(0);
    let placed = Vec::from_iter(cells.zip(words));
    let mut lines = Vec::new();
    for row in
        placed.chunk_by(|(one, _), (next, _)| one.moved_to(one.row(), next.column()) == *next)
    {
        let mut line = prefix.to_owned();
        for (cell, word) in row {
            let room = prefix.len() + width * (cell.column() + 1) - 1 - line.len();
            line += &format!("{word:>room$}");
        }
        lines.push(line);
    }
    lines
}

/// A letter, and past Z a letter and a number.
fn region_label(region: usize) -> String {
    let letter = char::from(b'A' + (region % 26) as u8);
    match region / 26 {
        0 => letter.into(),
        round => format!("{letter}{round}"),
    }
}

fn add_rule(rule: &Rule, board: &Board, indent: &str, lines: &mut Vec<String>) {
    let (name, mut fields) = (rule.kind().name(), fields_of(rule, board));
    if matches!(rule, Rule::Arrow { circle, .. } if circle.len() == 1) {
        fields.cells = vec![fields.cells.concat()];
    }
    let words = [vec![name.into()], write_fields(&fields)].concat();
    lines.push(format!("{indent}{}", words.join(" ")));
    for part in rule.inner() {
        add_rule(part, board, &format!("{indent}{INDENT}"), lines);
    }
    lines.extend(has_parts(name).then(|| format!("{indent}end")));
}
