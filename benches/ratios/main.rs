//! Prints the table in `docs/performance.md`. `SUDOKU_SAT_PUZZLES` names the folder of public sets.
//!
//! Criterion times one thing after another, so a machine whose speed drifts skews its ratios. Here
//! the two sides take turns, and each keeps its best round.

#[path = "../../tests/common/mod.rs"]
mod common;
mod timing;
mod variants;

use std::hint::black_box;

use sudoku::Sudoku;

use sudoku_sat::{Encoding, Puzzle, Reader, Recipe, Shape, Solver, View};
use timing::race;

fn each<T, R>(items: &[T], mut work: impl FnMut(&T) -> R) -> impl FnMut() {
    move || {
        for item in items {
            black_box(work(item));
        }
    }
}

fn against_specialist(name: &str, puzzles: &[Puzzle]) -> f64 {
    let theirs: Vec<Sudoku> = puzzles
        .iter()
        .map(|puzzle| common::for_sudoku_crate(puzzle.givens()))
        .collect();
    let mut solver = Solver::new();
    let check = each(puzzles, |puzzle| solver.check(puzzle).unwrap());
    race(
        &format!("check `{name}`"),
        "`sudoku` crate",
        puzzles.len(),
        check,
        each(&theirs, |grid| grid.is_uniquely_solvable()),
    );
    let solve = each(puzzles, |puzzle| solver.solve(puzzle).unwrap());
    race(
        &format!("solve `{name}`"),
        "`sudoku` crate",
        puzzles.len(),
        solve,
        each(&theirs, |grid| grid.some_solution()),
    )
}

fn from_text_to_text(name: &str, text: &str) {
    let mut solver = Solver::new();
    let lines: Vec<_> = text.lines().collect();
    let ours = || {
        for entry in Reader::new(text.as_bytes()) {
            let puzzle = entry.unwrap().into_puzzle();
            let solution = solver
                .solve(&puzzle)
                .unwrap()
                .filter(|grid| puzzle.is_solved_by(grid))
                .unwrap();
            black_box(View::new(&puzzle).with_solution(&solution).to_line());
        }
    };
    let theirs = each(&lines, |line| {
        Sudoku::from_str_line(line)
            .unwrap()
            .some_solution()
            .unwrap()
            .to_str_line()
    });
    race(
        &format!("read, solve and write {name}"),
        "`sudoku` crate",
        lines.len(),
        ours,
        theirs,
    );
}

fn against_extended(name: &str, puzzles: &[Puzzle]) {
    let [reduced, extended] = [Encoding::Reduced, Encoding::Extended].map(|encoding| {
        let mut solver = Solver::new().with_encoding(encoding);
        each(puzzles, move |puzzle| solver.solve(puzzle).unwrap())
    });
    race(
        &format!("solve `{name}`"),
        "`extended`",
        puzzles.len(),
        reduced,
        extended,
    );
}

fn counting() {
    const LIMIT: usize = 20_000;
    let loosen = |line: &str| {
        let mut line = line.to_owned();
        for _ in 0..2 {
            let given = line.find(|cell| cell != '.').unwrap();
            line.replace_range(given..=given, ".");
        }
        common::puzzle(&line)
    };
    let puzzles: Vec<_> = common::HARD.lines().map(loosen).collect();
    let theirs: Vec<_> = puzzles
        .iter()
        .map(|puzzle| common::for_sudoku_crate(puzzle.givens()))
        .collect();
    let mut solver = Solver::new();
    let ours = each(&puzzles, |puzzle| {
        solver.count(puzzle, LIMIT as u64).unwrap()
    });
    let theirs = each(&theirs, |grid| grid.solutions_count_up_to(LIMIT));
    race(
        "count `hard` less two givens, up to 20,000",
        "`sudoku` crate",
        puzzles.len(),
        ours,
        theirs,
    );
}

fn main() {
    println!("| Work | sudoku-sat | Rival | Its time | Ratio |\n|---|---|---|---|---|");
    let mut solver = Solver::new();
    let recipe = Recipe::new(Shape::CLASSIC);
    let line = |seed| {
        View::new(solver.generate(&recipe, seed).unwrap().unwrap().puzzle()).to_line() + "\n"
    };
    from_text_to_text(
        "generated minimal puzzles",
        &(0..5000).map(line).collect::<String>(),
    );
    counting();
    let Some(root) = common::public_sets_if_any() else {
        against_specialist(
            "hard",
            &common::HARD
                .lines()
                .map(common::puzzle)
                .collect::<Vec<Puzzle>>(),
        );
        return;
    };
    let path = |folder, name| root.join(format!("{folder}/{name}.txt"));
    for name in ["easy", "17clue"] {
        from_text_to_text(
            &format!("`{name}`"),
            &std::fs::read_to_string(path("classic", name)).unwrap(),
        );
    }
    let [_, specialist] = ["top1465", "hardest11plus"]
        .map(|name| against_specialist(name, &common::read_file(&path("classic", name))));
    for (folder, names) in [
        ("classic", &["hardest11plus", "sukaku", "sukaku_hard"][..]),
        ("large", &["16_top44", "25_lloyd_45"]),
    ] {
        for name in names {
            against_extended(name, &common::read_file(&path(folder, name)));
        }
    }
    variants::against_iss(
        &root.join("variants"),
        specialist / common::REFERENCE_SECONDS,
    );
}
