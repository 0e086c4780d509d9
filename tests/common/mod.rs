//! Helpers for the tests: a brute-force oracle, seeded puzzles, and the public sets.
#![allow(dead_code)]

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use oorandom::Rand32;
use sudoku_sat::{Cell, Clue, Count, Encoding, Grid, Puzzle, Reader, Shape, Solver};

/// The `sudoku` crate's time for a puzzle of `hardest11plus` on the machine where ISS was timed.
pub const REFERENCE_SECONDS: f64 = 40e-6;
pub const CLASSIC: &str =
    "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";
pub const CLASSIC_SOLUTION: &str =
    "534678912672195348198342567859761423426853791713924856961537284287419635345286179";
pub const HARD: &str = include_str!("../../benches/hard.txt");
/// `{"size":"` and 9 MiB of `a` through `lz_str::compress_to_base64`, which takes 20 s.
pub const BOMB: &str = include_str!("../data/bomb.txt").trim_ascii_end();

pub fn puzzle(text: &str) -> Puzzle {
    text.parse().unwrap()
}

pub fn variants() -> Vec<Puzzle> {
    read_file(&Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/variants.txt"))
}

/// The folder of public puzzle sets, for a benchmark that can go on without them.
pub fn public_sets_if_any() -> Option<PathBuf> {
    let folder = std::env::var_os("SUDOKU_SAT_PUZZLES").map(PathBuf::from);
    if folder.is_none() {
        eprintln!("public sets left out: SUDOKU_SAT_PUZZLES is not set");
    }
    folder
}

/// The folder of public puzzle sets. A test that calls this is `#[ignore]`d and has `public_` in
/// its name, by which `.ci/run` leaves it out where there are no sets.
pub fn public_sets() -> PathBuf {
    std::env::var_os("SUDOKU_SAT_PUZZLES")
        .expect("set SUDOKU_SAT_PUZZLES to the folder of public sets: see docs/performance.md")
        .into()
}

pub fn read_file(path: &Path) -> Vec<Puzzle> {
    let bytes = std::fs::read(path).unwrap();
    Reader::new(&bytes[..])
        .map(|entry| {
            entry
                .unwrap_or_else(|error| panic!("{path:?}: {error}"))
                .into_puzzle()
        })
        .collect()
}

pub fn below(rng: &mut Rand32, end: usize) -> usize {
    rng.rand_range(0..end as u32) as usize
}

pub fn shuffled<T>(rng: &mut Rand32, items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    for index in 1..items.len() {
        items.swap(index, below(rng, index + 1));
    }
    items
}

/// A full grid: a fixed pattern with its digits, and the lines within each band, shuffled.
pub fn random_solution(rng: &mut Rand32, shape: Shape) -> Grid {
    let (size, height, width) = (shape.size(), shape.box_rows(), shape.box_columns());
    let mut lines = |band| -> Vec<usize> {
        (0..size / band)
            .flat_map(|index| shuffled(rng, index * band..(index + 1) * band))
            .collect()
    };
    let (rows, columns, digits) = (lines(height), lines(width), lines(size));
    let digit = |cell: Cell| {
        let (row, column) = (rows[cell.row()], columns[cell.column()]);
        digits[(row % height * width + row / height + column) % size] as u16 + 1
    };
    Grid::from_digits(shape, shape.cells().map(digit).collect::<Vec<_>>()).unwrap()
}

pub fn thinned(rng: &mut Rand32, solution: &Grid, percent_kept: usize) -> Grid {
    let digits: Vec<u16> = solution
        .digits()
        .iter()
        .map(|&digit| {
            if below(rng, 100) < percent_kept {
                digit
            } else {
                0
            }
        })
        .collect();
    Grid::from_digits(solution.shape(), digits).unwrap()
}

/// Some of a solution's digits; at times also a random given, or random pencil marks.
pub fn random_puzzle(rng: &mut Rand32, shape: Shape, percent_kept: usize) -> Puzzle {
    let size = shape.size();
    let solution = random_solution(rng, shape);
    let mut givens = thinned(rng, &solution, percent_kept);
    let random_cell = |rng: &mut Rand32| Cell::new(below(rng, size), below(rng, size));
    if below(rng, 3) == 0 {
        givens
            .set(random_cell(rng), below(rng, size) as u16 + 1)
            .unwrap();
    }
    let mut puzzle = Puzzle::from(givens);
    for _ in 0..below(rng, 2) * below(rng, 6) {
        let cell = random_cell(rng);
        puzzle
            .restrict(cell, (1..=size as u16).filter(|_| below(rng, 4) != 0))
            .unwrap();
    }
    puzzle
}

pub fn digits_at(puzzle: &Puzzle, cell: Cell) -> RangeInclusive<u16> {
    1..=puzzle.board().values_at(cell).len() as u16
}

/// Every solution, in lexicographic order, by plain backtracking.
pub fn brute_force(puzzle: &Puzzle) -> Vec<Grid> {
    fn extend(puzzle: &Puzzle, open: &[Cell], grid: &mut Grid, found: &mut Vec<Grid>) {
        let Some((&cell, rest)) = open.split_first() else {
            return found.extend(puzzle.is_solved_by(grid).then(|| grid.clone()));
        };
        let peers = puzzle
            .board()
            .cells()
            .filter(|&other| puzzle.sees(cell, other));
        let taken: Vec<u16> = peers.filter_map(|other| grid.get(other)).collect();
        for digit in digits_at(puzzle, cell).filter(|digit| !taken.contains(digit)) {
            grid.set(cell, digit).unwrap();
            extend(puzzle, rest, grid, found);
        }
        grid.set(cell, 0).unwrap();
    }
    let open: Vec<Cell> = puzzle
        .board()
        .cells()
        .filter(|&cell| puzzle.givens().get(cell).is_none())
        .collect();
    let mut found = Vec::new();
    extend(puzzle, &open, &mut puzzle.givens().clone(), &mut found);
    found
}

pub fn for_sudoku_crate(grid: &Grid) -> sudoku::Sudoku {
    sudoku::Sudoku::from_bytes_slice(
        &grid
            .digits()
            .iter()
            .map(|&digit| digit as u8)
            .collect::<Vec<_>>(),
    )
    .unwrap()
}

/// The grids of `data/reported.tsv`, each with its count as written there.
pub fn reported() -> Vec<(Puzzle, &'static str)> {
    let rows = include_str!("../data/reported.tsv").lines().skip(1);
    rows.map(|row| row.split('\t').collect::<Vec<_>>())
        .map(|fields| (puzzle(fields[0]), fields[1]))
        .collect()
}

/// Checks the listing, the count and the candidates against the true solutions.
pub fn assert_matches(solver: &mut Solver, puzzle: &Puzzle, expected: &[Grid]) {
    let sorted = |grids: &[Grid]| {
        let digits = |grid: &Grid| Vec::from_iter(puzzle.board().cells().map(|cell| grid[cell]));
        let mut digits = Vec::from_iter(grids.iter().map(digits));
        digits.sort();
        digits
    };
    let listed: Vec<Grid> = solver
        .solutions(puzzle)
        .unwrap()
        .take(expected.len() + 1)
        .map(Result::unwrap)
        .collect();
    assert!(
        sorted(&listed) == sorted(expected),
        "{} of {} for {puzzle:?}",
        listed.len(),
        expected.len()
    );
    assert_eq!(
        solver.count(puzzle, u64::MAX),
        Ok(Count::Exactly(expected.len() as u64))
    );
    let candidates = solver.candidates(puzzle).unwrap();
    assert_eq!(candidates.is_none(), expected.is_empty());
    for (candidates, cell) in candidates
        .iter()
        .flat_map(|all| puzzle.board().cells().map(move |cell| (all, cell)))
    {
        let digits: BTreeSet<u16> = expected.iter().filter_map(|grid| grid.get(cell)).collect();
        assert_eq!(candidates.get(cell), Vec::from_iter(digits));
    }
}

/// The puzzle with these clues alone.
pub fn keeping(puzzle: &Puzzle, clues: &[Clue]) -> Puzzle {
    let mut kept = Puzzle::new(puzzle.board().clone());
    for &clue in clues {
        if let Clue::Cell(cell) = clue {
            let given = puzzle.givens().get(cell);
            kept.set_given(cell, given.unwrap_or(0)).unwrap();
            if let Some(marks) = puzzle.pencil_marks(cell) {
                kept.restrict(cell, marks).unwrap();
            }
        } else if let Clue::Rule(index) = clue {
            kept.add_rule(puzzle.rules()[index].clone()).unwrap();
        }
    }
    kept
}

pub fn assert_minimal_clash(puzzle: &Puzzle, clash: &[Clue]) {
    let mut solver = Solver::new().with_encoding(Encoding::Extended);
    assert_eq!(
        solver.solve(&keeping(puzzle, clash)),
        Ok(None),
        "{clash:?} in {puzzle:?}"
    );
    for dropped in clash {
        let rest = keeping(
            puzzle,
            &clash
                .iter()
                .copied()
                .filter(|clue| clue != dropped)
                .collect::<Vec<_>>(),
        );
        assert!(
            solver
                .solve(&rest)
                .unwrap()
                .is_some_and(|grid| rest.is_solved_by(&grid)),
            "{clash:?} in {puzzle:?}"
        );
    }
}
