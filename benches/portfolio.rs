//! Hard variants against an earlier release, and the puzzles in ISS's notation against ISS's times.
//!
//! `SUDOKU_SAT_PUZZLES` names the public sets, and `SUDOKU_SAT_BASELINE` the earlier `sudoku-sat`
//! program. Both programs are timed from start to end, puzzle by puzzle in turns. Arguments choose
//! the sets whose names contain them.

#[path = "../tests/common/mod.rs"]
mod common;

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

const PROGRAM: &str = env!("CARGO_BIN_EXE_sudoku-sat");
const SETS: [&[&str]; 4] = [
    &["iss-tarek", "iss-wecoc"],
    &["iss-mathemagic"],
    &["iss-lk-snipe-0"],
    &["js-"],
];
/// A puzzle that meets the limit counts with it.
const LIMIT_SECONDS: f64 = 10.0;
const SLOW_FOR_ISS_SECONDS: f64 = 0.02;

fn main() {
    let root = common::public_sets();
    let filters = Vec::from_iter(
        std::env::args()
            .skip(1)
            .filter(|word| !word.starts_with('-')),
    );
    let is_chosen =
        |name: &str| filters.is_empty() || filters.iter().any(|part| name.contains(part));
    if let Some(baseline) = std::env::var_os("SUDOKU_SAT_BASELINE") {
        for prefixes in SETS.iter().filter(|prefixes| is_chosen(&prefixes.concat())) {
            against_baseline(&root.join("variants"), prefixes, &baseline);
        }
    }
    if is_chosen("notation") {
        against_iss(&root);
    }
}

fn seconds(program: impl AsRef<OsStr>, file: &Path) -> f64 {
    let mut command = Command::new(program);
    command.args([
        "check",
        "--jobs",
        "1",
        "--timeout",
        &LIMIT_SECONDS.to_string(),
    ]);
    command
        .arg(file)
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    let start = Instant::now();
    let status = command.status().unwrap();
    assert!(matches!(status.code(), Some(0 | 1 | 3)), "{file:?}");
    start.elapsed().as_secs_f64()
}

fn against_baseline(folder: &Path, prefixes: &[&str], baseline: &OsStr) {
    let is_member = |file: &PathBuf| {
        let name = file.file_name().unwrap().to_string_lossy();
        name.ends_with(".json") && prefixes.iter().any(|prefix| name.starts_with(prefix))
    };
    let files = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let (mut ours, mut theirs, mut limited) = (0.0, 0.0, [0; 2]);
    for file in files.filter(is_member) {
        let times = [seconds(PROGRAM, &file), seconds(baseline, &file)];
        (ours, theirs) = (ours + times[0], theirs + times[1]);
        (0..2).for_each(|side| limited[side] += usize::from(times[side] >= LIMIT_SECONDS));
    }
    let ratio = ours / theirs;
    println!(
        "{prefixes:?}: {ours:.2} s against {theirs:.2} s, ratio {ratio:.2}; at the limit: {limited:?}"
    );
}

fn against_iss(root: &Path) {
    let hardest = common::read_file(&root.join("classic/hardest11plus.txt"));
    let grids = Vec::from_iter(
        hardest
            .iter()
            .map(|puzzle| common::for_sudoku_crate(puzzle.givens())),
    );
    let start = Instant::now();
    assert!(grids.iter().all(|grid| grid.some_solution().is_some()));
    let scale = start.elapsed().as_secs_f64() / grids.len() as f64 / common::REFERENCE_SECONDS;

    let (mut logarithms, mut behind, mut unsettled) = (Vec::new(), Vec::new(), Vec::new());
    let index = fs::read_to_string(root.join("iss/index.tsv")).unwrap();
    for row in index.lines().skip(1) {
        let fields: Vec<_> = row.split('\t').collect();
        let ours = || seconds(PROGRAM, &root.join(format!("iss/{}.iss", fields[0])));
        match fields[2]
            .parse::<f64>()
            .map(|milliseconds| milliseconds / 1e3)
        {
            Ok(theirs) if theirs > SLOW_FOR_ISS_SECONDS => {
                let (ours, theirs) = (ours(), theirs * scale);
                logarithms.push((ours / theirs).ln());
                behind.extend((ours > 3.0 * theirs + 0.05).then_some(fields[0]));
            }
            Ok(_) => {}
            Err(_) => unsettled.push(ours() < LIMIT_SECONDS),
        }
    }
    let (count, settled) = (
        logarithms.len(),
        unsettled.iter().filter(|&&is_settled| is_settled).count(),
    );
    let mean = (logarithms.iter().sum::<f64>() / count as f64).exp();
    println!(
        "The {count} that take ISS over 20 ms, its times scaled by {scale:.2}: geometric mean {mean:.2}"
    );
    println!("Over three times ISS's time plus 50 ms: {behind:?}");
    println!(
        "Of the {} that ISS does not settle, settled: {settled}",
        unsettled.len()
    );
}
