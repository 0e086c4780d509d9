//! Prints the figures in `docs/explanations.md`. `SUDOKU_SAT_PUZZLES` names the public sets, and
//! `SUDOKU_SAT_BASELINE` an earlier `sudoku-sat` program to compare with.

#[path = "../tests/common/mod.rs"]
mod common;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::Value;
use sudoku_sat::{Error, Puzzle, Rating, Solver};

const LIMIT: Duration = Duration::from_secs(1);
const PROGRAM: &str = env!("CARGO_BIN_EXE_sudoku-sat");
const COMPARISON_SECONDS: &str = "10";
/// Parts of the names of puzzles that were made to test solvers, or that are no variants.
const FOR_SOLVERS: [&str; 18] = [
    "iss-tarek",
    "iss-wecoc",
    "iss-mathemagic",
    "iss-hs-killer",
    "iss-long-sums",
    "iss-16x16",
    "iss-classic",
    "iss-anti-knight-slow",
    "iss-arrow-slow",
    "killer-slow",
    "partial-slow",
    "snipe",
    "-hard",
    "pencilmark",
    "iss-force-non",
    "skyscraper-all",
    "coverage",
    "-test",
];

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
    let variants = set_for_people(&root.join("variants"));
    let puzzles = Vec::from_iter(variants.iter().flat_map(|file| common::read_file(file)));
    time_explanations("the variants set for people", &puzzles);
    if let Some(baseline) = std::env::var_os("SUDOKU_SAT_BASELINE") {
        compare_lengths(&variants, &baseline);
    }
}

/// The unique variants, but for those that were made to test solvers.
fn set_for_people(folder: &Path) -> Vec<PathBuf> {
    let index = std::fs::read_to_string(folder.join("index.tsv")).unwrap();
    let mut files = Vec::new();
    for row in index.lines().skip(1) {
        let fields: Vec<_> = row.split('\t').collect();
        if fields[3] == "1" && !FOR_SOLVERS.iter().any(|part| fields[0].contains(part)) {
            files.push(folder.join(format!("{}.json", fields[0])));
        }
    }
    files
}

/// Totals over the puzzles that both programs explain within the limit.
fn compare_lengths(files: &[PathBuf], baseline: &OsStr) {
    let (mut totals, mut count) = ([[0; 3]; 2], 0);
    for file in files {
        let [Some(ours), Some(theirs)] = [PROGRAM.as_ref(), baseline].map(|own| lengths(own, file))
        else {
            continue;
        };
        count += 1;
        for measure in 0..3 {
            totals[0][measure] += ours[measure];
            totals[1][measure] += theirs[measure];
        }
    }
    let names = [
        "steps that place nothing",
        "facts outside singles",
        "forcing nets",
    ];
    for (name, (ours, theirs)) in names.iter().zip(totals[0].into_iter().zip(totals[1])) {
        let ratio = ours as f64 / theirs as f64;
        println!(
            "| {name}, in {count} of them | {ours} against the baseline's {theirs}: {ratio:.2} |"
        );
    }
}

/// The steps that place nothing, the facts of all steps but singles of one fact, and the nets.
fn lengths(program: &OsStr, file: &Path) -> Option<[usize; 3]> {
    let mut command = Command::new(program);
    command.args([
        "explain",
        "--jobs",
        "1",
        "--format",
        "json",
        "--timeout",
        COMPARISON_SECONDS,
    ]);
    let record: Value =
        serde_json::from_slice(&command.arg(file).output().unwrap().stdout).unwrap();
    let mut lengths = [0; 3];
    for step in record["steps"].as_array()? {
        let length = |field: &str| step[field].as_array().unwrap().len();
        let technique = step["technique"].as_str().unwrap();
        lengths[0] += usize::from(length("places") == 0);
        if !technique.ends_with("single") || length("uses") > 1 {
            lengths[1] += length("uses");
        }
        lengths[2] += usize::from(technique == "forcing net");
    }
    (record["status"] == "explained").then_some(lengths)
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
