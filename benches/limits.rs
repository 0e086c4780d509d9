//! Prints what criterion cannot time: memory over a million calls and across resets, and how soon
//! a search stops. The argument `resets` selects that part alone.

#[path = "../tests/common/mod.rs"]
mod common;

use std::time::{Duration, Instant};

use sudoku_sat::minisat::{Error, Lit, Outcome, Solver, Var};
use sudoku_sat::{Grid, solve_grid};

fn resident_kilobytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let amount = status
        .lines()
        .find_map(|line| line.strip_prefix("VmRSS:"))?;
    amount.split_whitespace().next()?.parse().ok()
}

fn memory_growth() -> Option<()> {
    let grids: Vec<Grid> = common::HARD
        .lines()
        .map(|line| line.parse().unwrap())
        .collect();
    let after = |calls| {
        assert!(
            grids
                .iter()
                .cycle()
                .take(calls)
                .all(|grid| solve_grid(grid).unwrap().is_some())
        );
        resident_kilobytes()
    };
    let early = after(1000)?;
    let late = after(999_000)?;
    println!(
        "resident memory: {early} kB after 1,000 calls, {late} kB after 1,000,000 ({:.2}x)",
        late / early
    );
    Some(())
}

/// Each problem makes another literal's watch list long, so no list's memory is of use again.
fn memory_across_resets() -> Result<(), Error> {
    const PROBLEMS: usize = 300;
    const CLAUSES: usize = 100_000;
    let mut solver = Solver::new()?;
    let mut sizes = Vec::new();
    for problem in 0..PROBLEMS {
        solver.reset()?;
        let lits: Vec<Lit> = solver.new_vars(1000)?.map(Var::positive).collect();
        let others = lits[PROBLEMS..].iter().cycle().take(CLAUSES);
        solver.add_clauses(others.map(|&other| [lits[problem], other]))?;
        assert!(matches!(solver.solve()?, Outcome::Satisfiable(_)));
        sizes.extend(resident_kilobytes());
    }
    if let Some(first) = sizes.first() {
        let most = sizes.iter().copied().fold(0.0, f64::max);
        println!("resident memory: {first} kB after 1 problem, at most {most} kB over {PROBLEMS}");
    }
    Ok(())
}

fn worst_interrupt_delay(holes: usize) -> Result<Duration, Error> {
    let mut solver = Solver::new()?;
    let mut pigeons: Vec<Vec<Lit>> = Vec::new();
    for _ in 0..=holes {
        let pigeon: Vec<Lit> = solver.new_vars(holes)?.map(Var::positive).collect();
        solver.add_clause(&pigeon)?;
        solver.add_clauses(
            pigeons
                .iter()
                .flat_map(|other| other.iter().zip(&pigeon).map(|(&a, &b)| [!a, !b])),
        )?;
        pigeons.push(pigeon);
    }
    let mut worst = Duration::ZERO;
    for _ in 0..20 {
        let interrupter = solver.interrupter();
        let asker = std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(100));
            interrupter.interrupt();
            Instant::now()
        });
        assert!(matches!(solver.solve()?, Outcome::Unknown(_)));
        worst = worst.max(Instant::now().saturating_duration_since(asker.join().unwrap()));
    }
    Ok(worst)
}

fn main() -> Result<(), Error> {
    if std::env::args().any(|argument| argument == "resets") {
        return memory_across_resets();
    }
    if memory_growth().is_none() {
        println!("resident memory: not available on this system");
    }
    memory_across_resets()?;
    for holes in [15, 120] {
        println!(
            "worst of 20 interrupts, {holes} pigeonholes: {:.1?}",
            worst_interrupt_delay(holes)?
        );
    }
    Ok(())
}
