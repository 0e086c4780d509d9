//! The layouts of other programs and languages, and boards with drawn regions.

use sudoku_sat::{Cell, Grid, Puzzle, Shape, View};

use super::{message, read, rows};
use crate::common::CLASSIC;

const SMALL: &str = "12.4..1..3..4..1";

#[test]
fn hodoku_lines_keep_placed_digits_and_deleted_candidates() {
    let placed = CLASSIC.replace('5', "+5");
    assert_eq!(read(&placed), [CLASSIC]);
    let puzzle: Puzzle = format!(":0901-1:4:{placed}:413 213:113::").parse().unwrap();
    assert_eq!(
        puzzle.pencil_marks(Cell::new(0, 2)),
        Some(vec![1, 3, 5, 6, 7, 8, 9])
    );
    assert!(message(&format!(":0000:x:{placed}:41::")).contains("deleted candidate"));
}

#[test]
fn progress_is_not_a_puzzle() {
    let grid = rows(".", "").join("\n");
    let state = grid.replacen('.', "4", 1);
    assert_eq!(
        read(format!(
            "[State]\n{state}\n\n[Puzzle]\n{grid}\n[Solution]\n{state}\n\n{CLASSIC}"
        )),
        [CLASSIC; 2]
    );
    let layer = "1 2 . 4\n. . 1 .\n. 3 . .\n4 . . 1\n";
    assert_eq!(read(format!("pzprv3\nsudoku\n4\n{layer}{layer}")), [SMALL]);
    assert!(message(&format!("pzprv3\nnurikabe\n4\n4\n{layer}")).contains("nurikabe"));
}

#[test]
fn matrices_and_triples() {
    for text in [
        "m <- matrix(c(1,0,0,4, 2,0,3,0,\n0,1,0,0, 4,NA,0,1), 4, 4)",
        "rbind(c(1,2,0,4),\nc(0,0,1,0),\nc(0,3,0,0),\nc(4,0,0,1))",
        "A = [1 2 ...\n0 4; 0 0 1 0 % two\n0 3 0 0; 4 0 0 1];",
        "A = [1 0 0 4; 2 0 3 0; 0 1 0 0; 4 0 0 1]';",
        "param g (tr):\n1 2 3 4 :=\n1 1 . . 4\n2 2 . 3 .\n3 . 1 . .\n4 4 . . 1;",
        "col,row,value\n0,0,1\n1,0,2\n3,0,4\n2,1,1\n1,2,3\n0,3,4\n3,3,1",
        "4\n1 1 1\n1 2 2\n1 4 4\n2 3 1\n3 2 3\n4 1 4\n4 4 1",
        "B = [1,1,1;\n1,2,2;\n1,4,4;\n2,3,1;\n3,2,3;\n4,1,4;\n4,4,1];",
    ] {
        assert_eq!(read(text), [SMALL], "{text}");
    }
    let doubt = message("1 1 9\n2 3 4\n5 5 1\n8 8 2");
    assert!(doubt.contains("triple") && doubt.contains("from 0 or from 1"));
}

#[test]
fn drawn_jigsaws_and_latin_squares_read_back() {
    let jigsaw: Puzzle = format!("{SMALL}\n\nAAAB\nCABB\nCCDB\nCDDD")
        .parse()
        .unwrap();
    assert!(jigsaw.is_variant());
    let mut puzzles = vec![jigsaw];
    for (rows, columns) in [(1, 9), (9, 1), (5, 1), (1, 5)] {
        let mut grid = Grid::empty(Shape::new(rows, columns).unwrap());
        grid.set(Cell::new(1, 2), 3).unwrap();
        puzzles.push(grid.into());
    }
    for puzzle in puzzles {
        let board = View::new(&puzzle).to_board();
        assert_eq!(board.parse::<Puzzle>().unwrap(), puzzle, "{board}");
    }
    let ruled = format!(
        "+-----------------+\n|{}|\n+-----------------+",
        rows(".", " ").join("|\n+-----------------+\n|")
    );
    assert_eq!(ruled.parse::<Puzzle>().unwrap().shape(), Shape::CLASSIC);
}
