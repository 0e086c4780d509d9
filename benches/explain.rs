//! Prints the figures in `docs/explanations.md`. `SUDOKU_SAT_PUZZLES` names the public sets.

#[path = "../tests/common/mod.rs"]
mod common;

use std::path::Path;
use std::time::{Duration, Instant};

use sudoku_sat::{Error, Puzzle, Rating, Solver};

const LIMIT: Duration = Duration::from_secs(1);

fn main() {
    let root = common::public_sets();
    println!("| Measure | Result |\n|---|---|");
    correlate(&root, "human", "effort", Rating::effort);
    correlate(&root, "explainer", "hardest", Rating::hardest);
    let classic = |name| common::read_file(&root.join(format!("classic/{name}.txt")));
    time_explanations("`top95`", &classic("top95"));
    time_explanations(
        "the first 20 of `hardest1106`",
        &classic("hardest1106")[..20],
    );
    let mut variants = Vec::new();
    for file in std::fs::read_dir(root.join("variants")).unwrap() {
        let path = file.unwrap().path();
        if path
            .extension()
            .is_some_and(|extension| extension == "json")
        {
            variants.extend(common::read_file(&path));
        }
    }
    time_explanations("`variants`", &variants);
}

/// Each row of the set has a puzzle first, and the number to compare with last.
fn correlate(root: &Path, set: &str, name: &str, measure: fn(&Rating) -> f64) {
    let text = std::fs::read_to_string(root.join(format!("rated/{set}.tsv"))).unwrap();
    let mut solver = Solver::new();
    let mut ours = Vec::new();
    let mut theirs = Vec::new();
    let start = Instant::now();
    for row in text.lines().skip(1) {
        let fields: Vec<_> = row.split('\t').collect();
        ours.push(measure(
            &solver.rate(&fields[0].parse().unwrap()).unwrap().unwrap(),
        ));
        theirs.push(fields[fields.len() - 1].parse().unwrap());
    }
    let mean = start.elapsed() / ours.len() as u32;
    println!(
        "| Spearman correlation of `{name}` with `rated/{set}` | {:.3} |",
        spearman(&ours, &theirs)
    );
    println!("| `rate`, mean over `rated/{set}` | {mean:.1?} |");
}

fn spearman(one: &[f64], other: &[f64]) -> f64 {
    let [one, other] = [one, other].map(centred_ranks);
    let product = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    product(&one, &other) / (product(&one, &one) * product(&other, &other)).sqrt()
}

/// Twice each rank less the mean rank, with ties averaged.
fn centred_ranks(values: &[f64]) -> Vec<f64> {
    let rank = |value: &f64| {
        let below = values.iter().filter(|other| *other < value).count();
        let above = values.iter().filter(|other| *other > value).count();
        below as f64 - above as f64
    };
    values.iter().map(rank).collect()
}

/// A stopped explanation has no time of its own: it only ranks behind all that finished.
fn time_explanations(set: &str, puzzles: &[Puzzle]) {
    let mut solver = Solver::new().with_time_limit(LIMIT);
    let mut finished = Vec::new();
    for puzzle in puzzles {
        let start = Instant::now();
        let steps: Result<Vec<_>, Error> = solver.explain(puzzle).and_then(Iterator::collect);
        match steps {
            Ok(_) => finished.push(start.elapsed()),
            Err(error) => assert_eq!(error, Error::Timeout),
        }
    }
    finished.sort();
    let count = puzzles.len();
    let median = match finished.get(count / 2) {
        Some(time) => format!("{time:.1?}"),
        None => format!("over {LIMIT:?}"),
    };
    let tail = match count - finished.len() {
        0 => format!("worst {:.1?}", finished[count - 1]),
        stopped => format!("{stopped} of {count} stopped after {LIMIT:?}"),
    };
    println!("| `explain` {set} | median {median}, {tail} |");
}
