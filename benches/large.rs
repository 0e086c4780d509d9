//! Times large grids at each density, and draws `docs/large-grids.svg`.
//!
//! `SUDOKU_SAT_PUZZLES` names the folder of public sets. Without it, only empty grids are timed.
//! An argument sets the time limit in seconds.

#[path = "../tests/common/mod.rs"]
mod common;

use std::fmt::Write;
use std::time::{Duration, Instant};

use sudoku_sat::{Error, Grid, Puzzle, Shape, Solver};

const DEFAULT_LIMIT_SECONDS: f64 = 60.0;
/// Each size of the sweep, and the colour of its line.
const SIZES: [(usize, &str); 4] = [
    (36, "#1a5fb4"),
    (49, "#26a269"),
    (64, "#e66100"),
    (81, "#a51d2d"),
];
const PERCENTS: [usize; 9] = [10, 20, 30, 40, 50, 60, 70, 80, 90];

fn main() {
    let limit = std::env::args()
        .find_map(|argument| argument.parse().ok())
        .unwrap_or(DEFAULT_LIMIT_SECONDS);
    let mut solver = Solver::new().with_time_limit(Duration::from_secs_f64(limit));
    for size in [64, 100, 144, 225] {
        let empty = Grid::empty(Shape::for_size(size).unwrap()).into();
        let seconds = in_words(time(&empty, &mut solver));
        println!(
            "empty {size}x{size}: {seconds}, peak memory so far {}",
            peak_memory().unwrap_or_default()
        );
    }
    let Some(root) = common::public_sets_if_any() else {
        return;
    };
    let mut medians = Vec::new();
    for (size, _) in SIZES {
        let mut line = Vec::new();
        for percent in PERCENTS {
            let puzzles = common::read_file(&root.join(format!("sweep/{size}_{percent}.txt")));
            let mut times: Vec<_> = puzzles
                .iter()
                .map(|puzzle| time(puzzle, &mut solver))
                .collect();
            let words: Vec<_> = times.iter().map(|&seconds| in_words(seconds)).collect();
            println!("{size}x{size}, {percent}% given: {}", words.join(", "));
            times.sort_by(f64::total_cmp);
            line.push(times[times.len() / 2]);
        }
        medians.push(line);
    }
    std::fs::write(
        concat!(env!("CARGO_MANIFEST_DIR"), "/docs/large-grids.svg"),
        plot(&medians, limit).unwrap(),
    )
    .unwrap();
}

/// Infinite if the limit passes first.
fn time(puzzle: &Puzzle, solver: &mut Solver) -> f64 {
    let start = Instant::now();
    let answer = solver.solve(puzzle);
    let seconds = start.elapsed().as_secs_f64();
    if answer == Err(Error::Timeout) {
        return f64::INFINITY;
    }
    assert!(puzzle.is_solved_by(&answer.unwrap().unwrap()));
    seconds
}

fn in_words(seconds: f64) -> String {
    if seconds.is_finite() {
        format!("{seconds:.3} s")
    } else {
        "no answer".into()
    }
}

fn peak_memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    Some(
        status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:"))?
            .trim()
            .into(),
    )
}

/// Time, on a logarithmic scale from 0.1 ms to 100 s, against density.
fn plot(medians: &[Vec<f64>], limit: f64) -> Result<String, std::fmt::Error> {
    let x = |percent: usize| 30 + 5 * percent;
    let y = |seconds: f64| (100.0 - 40.0 * seconds.clamp(1e-4, limit).log10()).round();
    let mut svg =
        String::from(r#"<svg xmlns="http://www.w3.org/2000/svg" width="560" height="310" "#);
    writeln!(
        svg,
        r#"font-family="sans-serif" font-size="12" text-anchor="middle">"#
    )?;
    writeln!(svg, r#"<rect width="560" height="310" fill="white"/>"#)?;
    for (seconds, label) in [
        (1e-4, "0.1 ms"),
        (1e-3, "1 ms"),
        (0.01, "10 ms"),
        (0.1, "0.1 s"),
        (1.0, "1 s"),
        (10.0, "10 s"),
    ] {
        let y = y(seconds);
        writeln!(svg, r#"<path d="M70 {y}H490" stroke="gainsboro"/>"#)?;
        writeln!(svg, r#"<text x="40" y="{y}" dy="4">{label}</text>"#)?;
    }
    for percent in PERCENTS {
        writeln!(svg, r#"<text x="{}" y="280">{percent}%</text>"#, x(percent))?;
    }
    let caption = format!("cells given; median of three grids; hollow: no answer in {limit} s");
    writeln!(svg, r#"<text x="280" y="300">{caption}</text>"#)?;
    for (index, ((size, color), times)) in SIZES.into_iter().zip(medians).enumerate() {
        let points = || {
            PERCENTS
                .into_iter()
                .zip(times)
                .map(|(percent, &time)| (x(percent), y(time), time))
        };
        let path: Vec<_> = points().map(|(x, y, _)| format!("{x},{y}")).collect();
        writeln!(svg, r#"<g stroke="{color}" stroke-width="2">"#)?;
        writeln!(
            svg,
            r#"<polyline points="{}" fill="none"/>"#,
            path.join(" ")
        )?;
        for (x, y, time) in points() {
            let fill = if time.is_finite() { color } else { "white" };
            writeln!(svg, r#"<circle cx="{x}" cy="{y}" r="3.5" fill="{fill}"/>"#)?;
        }
        let y = 40 + 18 * index;
        writeln!(
            svg,
            r#"</g><text x="525" y="{y}" fill="{color}">{size}x{size}</text>"#
        )?;
    }
    Ok(svg + "</svg>\n")
}
