//! What rules mean on boards that are more than a shape, judged on grids that are written by hand.

use sudoku_sat::{Board, View};

use super::*;

/// The values of the board's cells, one figure each.
fn filled(board: &Board, values: &str) -> Grid {
    let mut grid = Puzzle::new(board.clone()).givens().clone();
    let values: Vec<_> = values
        .chars()
        .filter_map(|value| value.to_digit(10))
        .collect();
    assert_eq!(values.len(), board.cells().count());
    for (cell, value) in board.cells().zip(values) {
        grid.set(cell, board.digit_of(value as u16).unwrap())
            .unwrap();
    }
    grid
}

fn free(rows: usize, columns: usize) -> Board {
    Board::free(rows, columns, 0..=5).unwrap()
}

fn with_gap(board: Board, gaps: &str) -> Board {
    board.with_gaps(&cells(gaps)).unwrap()
}

fn with_layer(board: Board) -> Board {
    board.with_layer("a", 1, 2, 3).unwrap()
}

/// Two 4x4 grids that share a box.
fn twins() -> Board {
    Board::overlapping(Shape::new(2, 2).unwrap(), &cells("r1c1 r3c3")).unwrap()
}

fn cell(name: &str) -> Cell {
    name.parse().unwrap()
}

fn pair(names: &str) -> [Cell; 2] {
    cells(names).try_into().unwrap()
}

#[test]
fn digits_differ_only_where_the_board_says() {
    let rectangle = Board::new(2, 3, 0..=3).unwrap();
    for (board, good, bad) in [
        (rectangle.clone(), "013 120", "013 023"),
        (with_gap(rectangle, "r1c2"), "0 3 120", "3 3 120"),
        (
            free(2, 4).with_boxes(2, 2).unwrap(),
            "0101 2323",
            "0101 2320",
        ),
        (
            twins(),
            "1234 3412 214312 432134 1243 3421",
            "1234 3412 214312 432134 3421 1234",
        ),
    ] {
        let puzzle = Puzzle::new(board.clone());
        assert!(puzzle.is_solved_by(&filled(&board, good)), "{good}");
        assert!(!puzzle.is_solved_by(&filled(&board, bad)), "{bad}");
    }
}

#[test]
fn a_solution_fills_the_layers_of_the_same_board() {
    let board = with_layer(free(1, 2));
    let mut puzzle = Puzzle::new(board.clone());
    let mut grid = filled(&board, "55 22");
    assert!(puzzle.is_solved_by(&grid));
    assert!(!Puzzle::new(free(1, 2)).is_solved_by(&grid));
    puzzle.set_given(cell("a:r1c1"), 1).unwrap();
    assert!(!puzzle.is_solved_by(&grid));
    grid.set(cell("a:r1c1"), 1).unwrap();
    assert!(puzzle.is_solved_by(&grid));
    grid.set(cell("a:r1c2"), 0).unwrap();
    assert!(!puzzle.is_solved_by(&grid));
    assert!(<[[u8; 6]; 6]>::try_from(&grid).is_err());
}

#[test]
fn rules_speak_of_values_and_of_cells_that_exist() {
    let (row, left, corner) = (free(1, 3), Edge::Left(0), cell("r1c1"));
    let line = cells("r1c1 r1c2 r1c3");
    let layered = with_layer(free(1, 2));
    let pill = Rule::Arrow {
        circle: cells("r1c1 r1c2"),
        shaft: cells("r1c3"),
    };
    let zeros = Rule::Count {
        cells: line.clone(),
        digits: vec![0],
        counts: vec![2],
    };
    let killer = Rule::LittleKiller {
        start: cell("r2c2"),
        direction: Direction::DownRight,
        sum: 3,
    };
    let broken = with_gap(free(1, 4), "r1c3");
    for (board, rule, good, bad) in [
        (&row, Rule::Even(corner), "011", &["100"][..]),
        (&row, Rule::Ratio(pair("r1c1 r1c2"), 3), "001", &["031"]),
        (&row, Rule::NegativeRatio, "013", &["003", "012"]),
        (&row, pill, "044", &["404"]),
        (&row, zeros, "010", &["101"]),
        (&row, Rule::Entropic(line.clone()), "124", &["014", "234"]),
        (&row, Rule::Lockout(line), "043", &["042", "033"]),
        (&row, Rule::AntiKing, "010", &["001"]),
        (
            &row,
            Rule::ColumnIndexer(corner),
            "301",
            &["011", "411", "310"],
        ),
        (&row, Rule::XSum(left, 4), "225", &["400", "022"]),
        (&row, Rule::NumberedRoom(left, 0), "310", &["000", "400"]),
        (&row, Rule::Skyscraper(left, 1), "033", &["000", "133"]),
        (&broken, Rule::Skyscraper(left, 2), "12 5", &["21 5"]),
        (&broken, Rule::ColumnIndexer(corner), "40 1", &["31 1"]),
        (&broken, Rule::NonConsecutive, "02 3", &["01 3"]),
        (
            &with_gap(free(2, 3), "r1c2 r2c2"),
            Rule::AntiKnight,
            "01 01",
            &["01 20"],
        ),
        (
            &with_gap(free(3, 3), "r1c1"),
            killer,
            "55 515 552",
            &["55 515 553"],
        ),
        (&layered, Rule::AntiKing, "01 00", &["11 01"]),
        (&layered, Rule::Maximum(cell("a:r1c1")), "55 10", &["00 11"]),
        (
            &layered,
            Rule::ColumnIndexer(cell("a:r1c1")),
            "00 21",
            &["11 20"],
        ),
        (
            &layered,
            Rule::Sum(pair("r1c1 a:r1c1"), 2),
            "20 00",
            &["00 00"],
        ),
        (
            &Board::new(1, 4, 0..=3).unwrap(),
            Rule::Sandwich(left, 2),
            "1023",
            &["0123"],
        ),
        (&free(1, 1), Rule::RisingDiagonal, "0", &[]),
    ] {
        let puzzle = with_rules(Puzzle::new(board.clone()), [rule.clone()]);
        assert!(puzzle.is_solved_by(&filled(board, good)), "{rule}");
        for bad in bad {
            assert!(!puzzle.is_solved_by(&filled(board, bad)), "{rule}: {bad}");
        }
        let plain = View::new(&Puzzle::new(board.clone())).to_svg();
        assert_ne!(View::new(&puzzle).to_svg(), plain, "{rule}");
    }
}

#[test]
fn regions_may_be_small() {
    let board = with_layer(free(1, 3));
    let regions = [cells("r1c1 r1c2"), cells("r1c3")];
    let mut puzzle = Puzzle::new(board.clone());
    puzzle.set_regions(&regions).unwrap();
    let puzzle = with_rules(
        puzzle,
        [Rule::DisjointGroups, Rule::BoxIndexer(cell("r1c1"))],
    );
    for (values, solves) in [
        ("211", true),
        ("111", false),
        ("212", false),
        ("310", false),
    ] {
        let grid = filled(&board, &format!("{values} 00"));
        assert_eq!(puzzle.is_solved_by(&grid), solves, "{values}");
    }
    for (region, reason) in [
        ("", "0 cells, not from 1 to 6"),
        ("a:r1c1", "is in a layer"),
        ("r1c1", "some cells are in no region"),
    ] {
        let mut changed = puzzle.clone();
        let error = changed.set_regions(&[cells(region)]).unwrap_err();
        assert!(error.to_string().contains(reason), "{error}");
        assert_eq!(changed, puzzle);
    }

    let mut large = Puzzle::new(free(256, 256));
    let singles: Vec<_> = large.board().cells().map(|cell| vec![cell]).collect();
    assert!(large.set_regions(&singles).is_err());
    assert_eq!(large.set_regions(&singles[1..]), Ok(()));
}

#[test]
fn a_rule_that_does_not_suit_the_board_is_refused() {
    let six = Rule::Count {
        cells: cells("r1c1"),
        digits: vec![6],
        counts: vec![0],
    };
    let sandwich = |column| Rule::Sandwich(Edge::Top(column), 0);
    for (board, rule, reason) in [
        (free(2, 3), Rule::RisingDiagonal, "not square"),
        (
            with_gap(free(3, 3), "r2c2"),
            Rule::FallingDiagonal,
            "crosses a gap",
        ),
        (
            twins(),
            Rule::FallingDiagonal,
            "more cells than there are digits",
        ),
        (twins(), Rule::DisjointGroups, "more regions than digits"),
        (free(2, 2), Rule::DisjointGroups, "in no region"),
        (free(2, 2), Rule::BoxIndexer(cell("r1c1")), "in no region"),
        (free(6, 6), sandwich(0), "not a whole row or column"),
        (twins(), sandwich(2), "not a whole row or column"),
        (twins(), sandwich(5), "r1c6 is a gap"),
        (free(2, 2), six, "the digits are 0 to 5"),
        (free(2, 2), Rule::Odd(cell("a:r1c1")), "no layer a"),
    ] {
        let error = Puzzle::new(board).add_rule(rule).unwrap_err();
        assert!(error.to_string().contains(reason), "{reason}: {error}");
    }
    assert_eq!(Puzzle::new(twins()).add_rule(sandwich(0)), Ok(()));
}
