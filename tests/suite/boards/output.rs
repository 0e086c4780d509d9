//! What is written for boards that are more than a shape.

use sudoku_sat::{Board, Cell, Clue, Grid, Position, Puzzle, Shape, Solver, View};

/// Sets the cells, in the board's order, from their values. A dot stays blank.
fn filled(board: &Board, values: &str) -> Grid {
    let mut grid = Puzzle::new(board.clone()).givens().clone();
    for (cell, value) in board.cells().zip(values.replace(' ', "").chars()) {
        if let Some(value) = value.to_digit(10) {
            grid.set(cell, board.digit_of(value as u16).unwrap())
                .unwrap();
        }
    }
    grid
}

/// A 4x6 with the values 0 to 5, two corners cut off and a hole.
fn with_gaps() -> Puzzle {
    let gaps = Cell::parse_list("r1c1 r2c3 r4c5 r4c6").unwrap();
    let board = Board::new(4, 6, 0..=5).unwrap().with_gaps(&gaps).unwrap();
    filled(&board, "0.2.4 1.3.5 ..0... 5..1").into()
}

fn twins(shape: Shape) -> Board {
    Board::overlapping(shape, &Cell::parse_list("r1c1 r3c3").unwrap()).unwrap()
}

fn shaded() -> Puzzle {
    let board = Board::new(2, 3, 1..=3).unwrap();
    filled(&board.with_layer("shade", 1, 2, 2).unwrap(), "1.. ..2 2.").into()
}

fn assert_drawn(text: &str, lines: &[&str]) {
    assert_eq!(text, lines.join("\n"), "\n{text}");
}

#[test]
fn gaps_are_empty_and_a_zero_is_no_blank() {
    let puzzle = with_gaps();
    let view = View::new(&puzzle);
    assert_drawn(
        &view.to_board(),
        &[
            "    ┌─────────────────┐",
            "    │ 0   .   2   . 4 │",
            "┌───┘   ┌───┐         │",
            "│ 1   . │   │ 3   . 5 │",
            "│       └───┘         │",
            "│ .   .   0   .   . . │",
            "│               ┌─────┘",
            "│ 5   .   .   1 │",
            "└───────────────┘",
        ],
    );
    assert_eq!(view.to_line(), "0 . 2 . 4 1 . 3 . 5 . . 0 . . . 5 . . 1");
    let svg = view.to_svg();
    assert_eq!(svg.matches(">0</text>").count(), 2);
    assert_eq!(
        svg.matches(r##"fill="#999""##).count(),
        1,
        "one gap is a hole"
    );
}

#[test]
fn overlapping_grids_show_their_boxes_or_else_their_outlines() {
    let boxed = filled(&twins(Shape::new(2, 2).unwrap()), "1234 .... ..21.4");
    assert_drawn(
        &boxed.to_string(),
        &[
            "┌─────┬─────┐",
            "│ 1 2 │ 3 4 │",
            "│ . . │ . . │",
            "├─────┼─────┼─────┐",
            "│ . . │ 2 1 │ . 4 │",
            "│ . . │ . . │ . . │",
            "└─────┼─────┼─────┤",
            "      │ . . │ . . │",
            "      │ . . │ . . │",
            "      └─────┴─────┘",
        ],
    );
    let latin = filled(&twins(Shape::new(1, 4).unwrap()), "").to_string();
    assert_eq!(latin.lines().nth(3), Some("│     ┌─────┼─────┐"));
}

#[test]
fn a_layer_follows_under_its_name() {
    let puzzle = shaded();
    let clue = Clue::Cell("shade:r1c1".parse().unwrap());
    let view = View::new(&puzzle).with_marked(&[clue]);
    assert_drawn(
        &view.to_board(),
        &[
            "┌─────────────┐",
            "│  1   .   .  │",
            "│  .   .   2  │",
            "└─────────────┘",
            "shade",
            "┌─────────┐",
            "│ [2]  .  │",
            "└─────────┘",
        ],
    );
    assert_eq!(view.to_line(), "1 . . . . 2");
    assert!(view.to_svg().contains(">shade</text>"));
}

#[test]
fn pencil_marks_are_values_and_a_layer_has_only_its_own() {
    let board = Board::new(1, 2, 0..=9).unwrap();
    let mut puzzle = Puzzle::new(board.with_layer("shade", 1, 1, 2).unwrap());
    puzzle.restrict(Cell::new(0, 0), [1, 10]).unwrap();
    let view = View::new(&puzzle);
    assert_eq!(view.to_line(), "09 0123456789");
    assert!(view.to_board().contains("shade\n┌────┐\n│ 01 │"));
}

#[test]
fn candidates_are_values() {
    let puzzle = filled(&Board::new(1, 2, 0..=2).unwrap(), "1.").into();
    let candidates = Solver::new().candidates(&puzzle).unwrap().unwrap();
    let view = View::new(&puzzle).with_candidates(&candidates);
    assert_eq!(view.to_line(), "1 02");
}

#[test]
fn an_answer_for_another_board_of_the_same_size_is_ignored() {
    let puzzle = shaded();
    let other = filled(&Board::new(2, 3, 1..=3).unwrap(), "123 231");
    let view = View::new(&puzzle);
    assert_eq!(view.clone().with_solution(&other).to_line(), view.to_line());
}

#[test]
fn nothing_reads_back_as_another_puzzle() {
    let square = Board::from(Shape::new(2, 2).unwrap());
    for board in [
        Board::free(4, 4, 1..=4).unwrap(),
        Board::new(4, 4, 1..=5).unwrap(),
        square.with_layer("shade", 4, 4, 2).unwrap(),
        twins(Shape::new(2, 2).unwrap()),
    ] {
        let puzzle = Puzzle::from(filled(&board, "12.. ..1."));
        let view = View::new(&puzzle);
        let refusals = [view.to_fpuzzles(), view.to_sudoku_maker()];
        for (editor, refusal) in ["f-puzzles", "Sudoku Maker"].into_iter().zip(refusals) {
            let expected = format!("{editor} cannot hold the {board}");
            assert_eq!(refusal.unwrap_err().to_string(), expected);
        }
        let is_held = board.layers().is_empty() && board.corners().is_empty();
        let copy = view.to_link().parse::<Puzzle>().ok();
        assert_eq!(copy.as_ref(), is_held.then_some(&puzzle), "{board}");
        assert!(puzzle.to_string().parse::<Puzzle>().is_err(), "{board}");
    }
}

#[test]
fn a_step_signs_the_value_that_it_places() {
    let puzzle = filled(&Board::new(1, 3, 0..=2).unwrap(), "1.2").into();
    let mut solver = Solver::new();
    let step = solver.explain(&puzzle).unwrap().next().unwrap().unwrap();
    let position = Position::new(&puzzle);
    let view = View::new(&puzzle).with_step(&position, &step);
    assert_eq!(view.to_line(), "1 =0 2");
    assert!(view.to_svg().contains(">=0</text>"));
}
