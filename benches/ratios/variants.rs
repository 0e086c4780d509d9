//! The public variants, against the times of the Interactive Sudoku Solver that come with them.

use std::path::Path;
use std::time::Duration;

use sudoku_sat::{Error, Puzzle, Solver};

use crate::timing::{print_row, seconds};

const LIMIT: Duration = Duration::from_secs(15);
const ROUNDS: usize = 4;
/// A puzzle that takes longer is timed only once.
const SLOW_SECONDS: f64 = 1.0;
/// The classes of puzzle, by ISS's time on its own machine.
const QUICK_SECONDS: f64 = 0.01;
const HARD_SECONDS: f64 = 1.0;

struct Variant {
    name: String,
    text: String,
    /// Infinite where ISS gave up.
    iss: f64,
    ours: f64,
}

/// `scale` turns ISS's times into this machine's.
pub fn against_iss(folder: &Path, scale: f64) {
    let mut variants = read_index(folder);
    let mut solver = Solver::new().with_time_limit(LIMIT);
    // The scale comes from a best round, so all but the slow puzzles get several too.
    for round in 0..ROUNDS {
        for variant in variants
            .iter_mut()
            .filter(|variant| round == 0 || variant.ours < SLOW_SECONDS)
        {
            variant.ours = variant.ours.min(time_check(variant, &mut solver));
        }
    }
    let print_total = |work: &str, is_in: &dyn Fn(&Variant) -> bool| {
        let members = || variants.iter().filter(|variant| is_in(variant));
        let theirs: f64 = members().map(|variant| variant.iss * scale).sum();
        print_row(
            work,
            members().map(|variant| variant.ours).sum(),
            "ISS",
            theirs,
        );
    };
    let median = |time: &dyn Fn(&Variant) -> f64| {
        let mut times: Vec<_> = variants.iter().map(time).collect();
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    };
    print_row(
        "check variants, median",
        median(&|variant| variant.ours),
        "ISS",
        median(&|variant| variant.iss * scale),
    );
    print_total("check variants that ISS does in 10 ms, total", &|variant| {
        variant.iss < QUICK_SECONDS
    });
    print_total("check `iss-tarek*` and `iss-wecoc*`, total", &|variant| {
        variant.name.starts_with("iss-tarek") || variant.name.starts_with("iss-wecoc")
    });
    two_threads(&variants);

    let is_settled = |variant: &&Variant| variant.ours < LIMIT.as_secs_f64();
    println!(
        "\n{} of {} variants are settled within {LIMIT:?}.",
        variants.iter().filter(is_settled).count(),
        variants.len()
    );
    let is_far_behind = |variant: &&Variant| {
        variant.iss < HARD_SECONDS && variant.ours > 3.0 * scale * variant.iss + 0.05
    };
    let behind: Vec<_> = variants
        .iter()
        .filter(is_far_behind)
        .map(|variant| &variant.name)
        .collect();
    println!("Over three times ISS's time plus 50 ms, where that is under 1 s: {behind:?}");
}

fn two_threads(variants: &[Variant]) {
    let mut solver = Solver::new().with_time_limit(LIMIT).with_threads(2);
    let mut one = 0.0;
    let mut two = 0.0;
    for variant in variants
        .iter()
        .filter(|variant| variant.iss > HARD_SECONDS && variant.ours < LIMIT.as_secs_f64())
    {
        one += variant.ours;
        two += time_check(variant, &mut solver);
    }
    print_row(
        "check settled variants that take ISS over 1 s, two threads",
        two,
        "one thread",
        one,
    );
}

/// Reading is included.
fn time_check(variant: &Variant, solver: &mut Solver) -> f64 {
    seconds(|| {
        let puzzle: Puzzle = variant.text.parse().unwrap();
        assert!(matches!(solver.check(&puzzle), Ok(_) | Err(Error::Timeout)));
    })
}

/// `index.tsv` has each puzzle's name first, and ISS's milliseconds seventh unless it gave up.
fn read_index(folder: &Path) -> Vec<Variant> {
    let mut variants = Vec::new();
    for line in std::fs::read_to_string(folder.join("index.tsv"))
        .unwrap()
        .lines()
        .skip(1)
    {
        let fields: Vec<_> = line.split('\t').collect();
        variants.push(Variant {
            name: fields[0].into(),
            text: std::fs::read_to_string(folder.join(format!("{}.json", fields[0]))).unwrap(),
            iss: fields[6].parse().unwrap_or(f64::INFINITY) / 1e3,
            ours: f64::INFINITY,
        });
    }
    variants
}
