//! Criterion benchmarks. `SUDOKU_SAT_PUZZLES` names a folder of public sets to add to the built-in
//! ones.

#[path = "../tests/common/mod.rs"]
mod common;

use std::hint::black_box;
use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode, Throughput};
use oorandom::Rand32;
use sudoku_sat::{Encoding, Grid, Kind, Puzzle, Reader, Recipe, Shape, Solver};

/// The highest level among the killers that are explained.
const HARDEST_KILLER: f64 = 8.0;

type Group<'a> = BenchmarkGroup<'a, WallTime>;
type Set = (String, Vec<Puzzle>);

fn public_sets(folder: &str, names: &[&str]) -> Vec<Set> {
    let Some(root) = common::public_sets_if_any() else {
        return Vec::new();
    };
    names
        .iter()
        .map(|&name| {
            (
                name.into(),
                common::read_file(&root.join(format!("{folder}/{name}.txt"))),
            )
        })
        .collect()
}

fn classic_sets() -> Vec<Set> {
    let mut sets = vec![(
        "hard".into(),
        common::HARD.lines().map(common::puzzle).collect(),
    )];
    sets.extend(public_sets(
        "classic",
        &["17clue", "top1465", "hardest11plus"],
    ));
    sets
}

fn group<'a>(criterion: &'a mut Criterion, name: &str, puzzles: usize) -> Group<'a> {
    let mut group = criterion.benchmark_group(name);
    group
        .throughput(Throughput::Elements(puzzles as u64))
        .sampling_mode(SamplingMode::Flat)
        .sample_size(10);
    group
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(3));
    group
}

fn time_each<T, R>(group: &mut Group<'_>, name: &str, items: &[T], mut work: impl FnMut(&T) -> R) {
    group.bench_function(name, |bencher| {
        bencher.iter(|| {
            for item in items {
                black_box(work(item));
            }
        })
    });
}

fn time_encodings(group: &mut Group<'_>, puzzles: &[Puzzle]) {
    for encoding in [Encoding::Reduced, Encoding::Extended] {
        let mut solver = Solver::new().with_encoding(encoding);
        time_each(group, &encoding.to_string(), puzzles, |puzzle| {
            solver.solve(puzzle).unwrap()
        });
        time_each(
            group,
            &format!("{encoding}, encoding alone"),
            puzzles,
            |puzzle| solver.clause_count(puzzle).unwrap(),
        );
    }
}

fn for_sudoku_crate(puzzles: &[Puzzle]) -> Vec<sudoku::Sudoku> {
    puzzles
        .iter()
        .map(|puzzle| common::for_sudoku_crate(puzzle.givens()))
        .collect()
}

fn solve_classic(criterion: &mut Criterion) {
    for (name, puzzles) in classic_sets() {
        let mut group = group(criterion, &format!("solve {name}"), puzzles.len());
        time_encodings(&mut group, &puzzles);
        time_each(
            &mut group,
            "sudoku crate",
            &for_sudoku_crate(&puzzles),
            |puzzle| puzzle.some_solution(),
        );
    }
}

fn solve_large(criterion: &mut Criterion) {
    let mut rng = Rand32::new(0);
    let mut seeded = |side, percent_given| {
        let shape = Shape::for_size(side).unwrap();
        let solutions: Vec<_> = (0..30)
            .map(|_| common::random_solution(&mut rng, shape))
            .collect();
        let puzzles = solutions
            .iter()
            .map(|solution| common::thinned(&mut rng, solution, percent_given).into());
        (format!("{side}x{side}"), puzzles.collect())
    };
    // Nearer to half full, a few 25x25s take most of the time. `25_lloyd_45` has enough of those.
    let mut sets = vec![seeded(16, 38), seeded(25, 40)];
    sets.extend(public_sets("large", &["16_top44", "25_lloyd_45"]));
    for (name, puzzles) in sets {
        time_encodings(
            &mut group(criterion, &format!("solve {name}"), puzzles.len()),
            &puzzles,
        );
    }
}

fn solve_empty(criterion: &mut Criterion) {
    let mut solver = Solver::new();
    let mut group = group(criterion, "solve empty", 1);
    for side in [36, 64, 100] {
        let empty = [Grid::empty(Shape::for_size(side).unwrap()).into()];
        time_each(&mut group, &format!("{side}x{side}"), &empty, |puzzle| {
            solver.solve(puzzle).unwrap()
        });
    }
}

fn check(criterion: &mut Criterion) {
    let mut solver = Solver::new();
    for (name, puzzles) in classic_sets() {
        let mut group = group(criterion, &format!("check {name}"), puzzles.len());
        time_each(&mut group, "reduced", &puzzles, |puzzle| {
            solver.check(puzzle).unwrap()
        });
        time_each(
            &mut group,
            "sudoku crate",
            &for_sudoku_crate(&puzzles),
            |puzzle| puzzle.is_uniquely_solvable(),
        );
    }
}

fn killers() -> Vec<Puzzle> {
    let mut solver = Solver::new();
    let recipe = Recipe::of_kind(Kind::Killer, Shape::CLASSIC);
    (0..40)
        .map(|seed| solver.generate(&recipe, seed).unwrap().unwrap())
        .map(|generated| generated.puzzle().clone())
        .collect()
}

fn check_variants(criterion: &mut Criterion) {
    let mut solver = Solver::new();
    let mut puzzles = common::variants();
    puzzles.extend(killers());
    let mut group = group(criterion, "check variants", puzzles.len());
    time_each(&mut group, "reduced", &puzzles, |puzzle| {
        solver.check(puzzle).unwrap()
    });
    time_each(&mut group, "reduced, encoding alone", &puzzles, |puzzle| {
        solver.clause_count(puzzle).unwrap()
    });
}

fn count(criterion: &mut Criterion) {
    let mut solver = Solver::new();
    let empty = [Grid::empty(Shape::CLASSIC).into()];
    let mut group = group(criterion, "count empty 9x9", 1);
    for limit in [10_000, 100_000] {
        time_each(&mut group, &limit.to_string(), &empty, |puzzle| {
            solver.count(puzzle, limit).unwrap()
        });
    }
}

fn generate(criterion: &mut Criterion) {
    let mut solver = Solver::new();
    let of_kind = |kind| Recipe::of_kind(kind, Shape::CLASSIC);
    for (name, recipe, count) in [
        ("9x9", of_kind(Kind::Classic), 50),
        ("16x16", Recipe::new(Shape::for_size(16).unwrap()), 8),
        ("jigsaw", of_kind(Kind::Jigsaw), 20),
        ("killer", of_kind(Kind::Killer), 20),
        (
            "hardest 4-6",
            of_kind(Kind::Classic).with_hardest(4.0..=6.0),
            20,
        ),
    ] {
        let seeds: Vec<u64> = (0..count).collect();
        let mut group = group(criterion, &format!("generate {name}"), seeds.len());
        time_each(&mut group, "any", &seeds, |&seed| {
            solver.generate(&recipe, seed).unwrap()
        });
    }
}

fn explain(criterion: &mut Criterion) {
    let mut solver = Solver::new();
    let hard = common::HARD.lines().take(20).map(common::puzzle).collect();
    // A few harder killers would outweigh all the rest. `explain.rs` has such, and takes medians.
    let mut killers = killers();
    killers.retain(|killer| solver.rate(killer).unwrap().unwrap().hardest() <= HARDEST_KILLER);
    for (name, puzzles) in [("hard", hard), ("killer", killers)] {
        let mut group = group(criterion, &format!("explain {name}"), puzzles.len());
        time_each(&mut group, "steps", &puzzles, |puzzle| {
            solver.explain(puzzle).unwrap().map(Result::unwrap).count()
        });
        time_each(&mut group, "rating", &puzzles, |puzzle| {
            solver.rate(puzzle).unwrap()
        });
    }
}

fn read(criterion: &mut Criterion) {
    let rows = include_str!("../tests/data/sudokumaker.tsv")
        .lines()
        .skip(1);
    let links: Vec<_> = rows.filter_map(|row| row.rsplit('\t').next()).collect();
    for (name, text) in [
        ("lines", common::HARD),
        ("f-puzzles links", include_str!("variants.txt")),
        ("Sudoku Maker links", &links.join("\n")),
    ] {
        let read = |text: &&str| Reader::new(text.as_bytes()).count();
        let mut group = group(criterion, &format!("read {name}"), read(&text));
        time_each(&mut group, "detected", &[text], read);
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    solve_classic(&mut criterion);
    solve_large(&mut criterion);
    solve_empty(&mut criterion);
    check(&mut criterion);
    check_variants(&mut criterion);
    count(&mut criterion);
    generate(&mut criterion);
    explain(&mut criterion);
    read(&mut criterion);
    criterion.final_summary();
}
