//! Exhausts memory in child processes, under address-space limits that fail at different calls.
#![cfg_attr(not(target_os = "linux"), allow(unused))]

use std::process::Command;

use sudoku_sat::minisat::{Error, Lit, Solver, Var};

const WORKLOAD: &str = "SUDOKU_SAT_TEST_WORKLOAD";

fn exhaust(solver: &mut Solver, workload: &str) -> Result<(), Error> {
    let lits: Vec<Lit> = solver.new_vars(1000)?.map(Var::positive).collect();
    loop {
        match workload {
            "variables" => {
                let _ = solver.new_vars(10_000)?;
            }
            "clauses" => solver.add_clauses(lits.windows(2))?,
            _ => solver.add_clauses(std::iter::repeat(&lits))?,
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_memory_is_an_error() {
    if let Ok(workload) = std::env::var(WORKLOAD) {
        let mut solver = Solver::new().unwrap();
        assert_eq!(exhaust(&mut solver, &workload), Err(Error::OutOfMemory));
        assert_eq!(solver.solve().err(), Some(Error::OutOfMemory));
        assert_eq!(solver.reset(), Err(Error::OutOfMemory));
        drop(solver);
        // Dropping gave the memory back.
        assert!(Solver::new().unwrap().new_vars(100_000).is_ok());
        println!("survived");
        return;
    }
    for workload in ["variables", "clauses", "one endless batch"] {
        for kilobytes in [200_000, 230_000, 290_000] {
            let output = Command::new("sh")
                .arg("-c")
                .arg(format!("ulimit -v {kilobytes} && exec \"$0\" --nocapture"))
                .arg(std::env::current_exe().unwrap())
                .env(WORKLOAD, workload)
                .output()
                .unwrap();
            assert!(
                output.status.success(),
                "{workload} in {kilobytes} kB: {output:?}"
            );
            assert!(String::from_utf8_lossy(&output.stdout).contains("survived"));
        }
    }
}
