//! Prints the table in `docs/performance.md`. `SUDOKU_SAT_PUZZLES` names the folder of public sets.
//!
//! Criterion times one thing after another, so a machine whose speed drifts skews its ratios. Here
//! the two sides take turns, and each keeps its best round.

#[path = "../tests/common/mod.rs"]
mod common;

use std::hint::black_box;
use std::path::Path;
use std::time::{Duration, Instant};

use sudoku::Sudoku;
use sudoku_sat::{Encoding, Error, Puzzle, Reader, Recipe, Shape, Solver, View};

/// The `sudoku` crate's time for a puzzle of `hardest11plus` on the machine where ISS was timed.
const REFERENCE_SECONDS: f64 = 40e-6;
const VARIANT_LIMIT: Duration = Duration::from_secs(15);
const RACE_TIME: Duration = Duration::from_secs(15);
const VARIANT_ROUNDS: usize = 4;
/// A variant that takes longer than this is timed only once.
const SLOW_SECONDS: f64 = 2.0;

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

/// Prints one row, and returns the rival's time for a puzzle.
fn race(
    work: &str,
    rival: &str,
    puzzles: usize,
    mut ours: impl FnMut(),
    mut theirs: impl FnMut(),
) -> f64 {
    let start = Instant::now();
    let mut best = [f64::MAX; 2];
    while start.elapsed() < RACE_TIME {
        best = [
            best[0].min(seconds(&mut ours)),
            best[1].min(seconds(&mut theirs)),
        ];
    }
    let [ours, theirs] = best.map(|total| Duration::from_secs_f64(total / puzzles as f64));
    println!(
        "| {work} | {ours:.1?} | {rival} | {theirs:.1?} | {:.2} |",
        best[0] / best[1]
    );
    theirs.as_secs_f64()
}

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

/// `index.tsv` has each puzzle's name first, and ISS's milliseconds seventh unless it gave up.
fn against_iss(folder: &Path, scale: f64) {
    let index = std::fs::read_to_string(folder.join("index.tsv")).unwrap();
    let mut solver = Solver::new().with_time_limit(VARIANT_LIMIT);
    let rows: Vec<Vec<&str>> = index
        .lines()
        .skip(1)
        .map(|line| line.split('\t').collect())
        .collect();
    let scaled = |fields: &Vec<&str>| {
        fields[6]
            .parse()
            .map_or(f64::INFINITY, |milliseconds: f64| {
                scale * milliseconds / 1e3
            })
    };
    let mut times = [
        vec![f64::INFINITY; rows.len()],
        rows.iter().map(scaled).collect(),
    ];
    // The scale comes from a best round, so all but the slow puzzles get several too.
    for round in 0..VARIANT_ROUNDS {
        for (fields, best) in rows
            .iter()
            .zip(&mut times[0])
            .filter(|(_, best)| round == 0 || **best < SLOW_SECONDS)
        {
            let puzzle = common::read_file(&folder.join(format!("{}.json", fields[0]))).remove(0);
            *best = best.min(seconds(|| {
                assert!(matches!(solver.check(&puzzle), Ok(_) | Err(Error::Timeout)))
            }));
        }
    }
    let is_killer = |name: &str| name.starts_with("iss-tarek") || name.starts_with("iss-wecoc");
    let family = times.each_ref().map(|times| {
        times
            .iter()
            .zip(&rows)
            .filter(|(_, fields)| is_killer(fields[0]))
            .map(|(time, _)| time)
            .sum()
    });
    let medians = times.each_mut().map(|times| {
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    });
    for (work, pair) in [
        ("check variants, median", medians),
        ("check `iss-tarek*` and `iss-wecoc*`, total", family),
    ] {
        let [ours, theirs] = pair.map(Duration::from_secs_f64);
        println!(
            "| {work} | {ours:.1?} | ISS | {theirs:.1?} | {:.2} |",
            pair[0] / pair[1]
        );
    }
    let settled = times[0].partition_point(|&time| time < VARIANT_LIMIT.as_secs_f64());
    println!(
        "\n{settled} of {} variants are settled within {VARIANT_LIMIT:?}.",
        times[0].len()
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
    let Some(root) = common::public_sets() else {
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
    against_iss(&root.join("variants"), specialist / REFERENCE_SECONDS);
}
