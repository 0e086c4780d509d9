//! Connected areas and regions to be found, against brute force over their layers.

use oorandom::Rand32;
use sudoku_sat::{Board, Cell, Encoding, Grid, Puzzle, Rule, Shape, Solver, minisat};

use crate::common::*;

fn assert_every_encoding_finds(puzzle: &Puzzle, expected: &[Grid]) {
    for encoding in [Encoding::Reduced, Encoding::Extended] {
        let mut solver = Solver::new().with_encoding(encoding);
        assert_matches(&mut solver, puzzle, expected);
    }
    // The exported formula has no lazy clauses, and must allow the same grids.
    let mut text = Vec::new();
    let mut solver = Solver::new().with_encoding(Encoding::Extended);
    solver.write_dimacs(puzzle, &mut text).unwrap();
    let mut other = minisat::Solver::new().unwrap();
    other.read_dimacs(&text[..], 100_000).unwrap();
    let candidates = puzzle.board().size() * puzzle.board().cells().count();
    let mut count = 0;
    while let Some(model) = other.solve().unwrap().model() {
        let placed = model
            .iter()
            .take(candidates)
            .filter(|lit| lit.is_positive());
        other
            .add_clause(&Vec::from_iter(placed.map(|lit| !lit)))
            .unwrap();
        count += 1;
    }
    assert_eq!(count, expected.len(), "{puzzle:?}");
}

#[test]
fn two_areas_of_a_shading_agree_with_brute_force() {
    let mut rng = Rand32::new(23);
    let board = Board::free(3, 4, 1..=3).unwrap();
    let mut total = 0;
    for round in 0..12 {
        let mut puzzle = Puzzle::new(board.clone());
        for cell in shuffled(&mut rng, board.cells()).into_iter().take(5) {
            puzzle
                .set_given(cell, 1 + below(&mut rng, 3) as u16)
                .unwrap();
        }
        let area = |digit, size| Rule::Connected {
            cells: board.cells().collect(),
            digits: vec![digit],
            size,
        };
        puzzle
            .add_rule(area(1, (round % 3 == 0).then_some(5)))
            .unwrap();
        puzzle
            .add_rule(if round % 2 == 0 {
                area(2, None)
            } else {
                Rule::AnyOf(vec![area(2, Some(3)), area(3, None)])
            })
            .unwrap();
        let expected = brute_force(&puzzle);
        assert_every_encoding_finds(&puzzle, &expected);
        total += expected.len();
    }
    assert!(total > 100, "{total}");
}

/// Each way to give the cells from `next` on a region, with none over four cells.
fn label(puzzle: &Puzzle, grid: &mut Grid, labels: &[Cell], next: usize, found: &mut Vec<Grid>) {
    let Some(&cell) = labels.get(next) else {
        return found.extend(puzzle.is_solved_by(grid).then(|| grid.clone()));
    };
    let below = |cell: Cell| Cell::new(cell.row(), cell.column());
    let highest = labels[..next].iter().map(|&earlier| grid[earlier]).max();
    for region in 1..=highest.unwrap_or(0).min(3) + 1 {
        let repeats =
            |&earlier: &Cell| grid[earlier] == region && grid[below(earlier)] == grid[below(cell)];
        if !labels[..next].iter().any(repeats) {
            grid.set(cell, region).unwrap();
            label(puzzle, grid, labels, next + 1, found);
        }
    }
}

#[test]
fn regions_to_be_found_agree_with_brute_force() {
    let mut rng = Rand32::new(24);
    let latin = Shape::new(1, 4).unwrap();
    let board = Board::from(latin).with_layer("CC", 4, 4, 4).unwrap();
    let labels = Vec::from_iter(board.cells().skip(16));
    let mut total = 0;
    for round in 0..4 {
        let solution = random_solution(&mut rng, Shape::new(2, 2).unwrap());
        let givens = thinned(&mut rng, &solution, 65);
        let mut puzzle = Puzzle::new(board.clone());
        for cell in latin.cells() {
            puzzle
                .set_given(cell, givens.get(cell).unwrap_or(0))
                .unwrap();
        }
        puzzle
            .add_rule(Rule::UnknownRegions { layer: "CC".into() })
            .unwrap();
        let (counter, origin) = (Cell::new(1, 1), labels[5]);
        let further = [
            Rule::Odd(counter),
            Rule::CountMatches {
                counter,
                origin,
                arms: vec![labels[6..8].to_vec(), vec![labels[1]], vec![labels[4]]],
                offset: 1,
            },
            Rule::CountDistinct {
                counter,
                cells: labels[2..8].to_vec(),
            },
            Rule::ExtraRegion(vec![labels[0], labels[5]]),
        ];
        puzzle.add_rule(further[round].clone()).unwrap();
        let mut expected = Vec::new();
        for square in brute_force(&Grid::from_digits(latin, givens.digits()).unwrap().into()) {
            let mut grid = puzzle.givens().clone();
            latin
                .cells()
                .for_each(|cell| grid.set(cell, square[cell]).unwrap());
            label(&puzzle, &mut grid, &labels, 0, &mut expected);
        }
        assert_every_encoding_finds(&puzzle, &expected);
        total += expected.len();
    }
    assert!(total > 20, "{total}");
}

#[test]
fn general_rules_past_their_limits_are_refused() {
    let mut puzzle = Puzzle::from(Grid::empty(Shape::CLASSIC));
    let cells = Cell::parse_list("r1c1 r1c2").unwrap();
    let regex = |pattern: &str| Rule::Regex {
        cells: cells.clone(),
        pattern: pattern.into(),
    };
    let deep = (0..40).fold(regex(".."), |inner, _| Rule::AnyOf(vec![inner]));
    for (rule, cause) in [
        (regex("(1{1000}){1000}"), "limit of 10,000"),
        (regex("(12"), "no regular expression"),
        (regex(r"\d"), "may only have"),
        (deep, "limit of 32"),
        (Rule::AnyOf(vec![Rule::NonConsecutive]), "cannot be a part"),
        (
            Rule::Table {
                cells: cells.clone(),
                tuples: vec![vec![1]],
            },
            "one value for each cell",
        ),
        (Rule::UnknownRegions { layer: "CC".into() }, "needs a layer"),
    ] {
        let message = puzzle.add_rule(rule).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert!(Rule::table(puzzle.board(), puzzle.board().cells().collect(), |_| true).is_err());
}
