//! The binding against brute force, formulas with known answers, limits and misuse.

use std::time::{Duration, Instant};

use oorandom::Rand32;
use sudoku_sat::minisat::{DimacsError, Error, Lit, Options, Outcome, Solver, Stop, Var};

#[path = "common/drat.rs"]
mod drat;

fn numbers(lits: &[Lit]) -> drat::Clause {
    lits.iter().map(|lit| lit.to_dimacs()).collect()
}

fn holds(lit: Lit, assignment: u32) -> bool {
    (assignment >> lit.var().index() & 1 == 1) == lit.is_positive()
}

fn random_lits(rng: &mut Rand32, vars: &[Var], count: u32) -> Vec<Lit> {
    let mut pick = || {
        let var = vars[rng.rand_range(0..vars.len() as u32) as usize];
        if rng.rand_range(0..2) == 0 {
            var.positive()
        } else {
            var.negative()
        }
    };
    (0..count).map(|_| pick()).collect()
}

fn pigeonhole(solver: &mut Solver, pigeons: usize, holes: usize) -> Vec<Vec<Lit>> {
    let seats: Vec<Vec<Lit>> = (0..pigeons)
        .map(|_| solver.new_vars(holes).unwrap().map(Var::positive).collect())
        .collect();
    solver.add_clauses(&seats).unwrap();
    for (index, one) in seats.iter().enumerate() {
        for other in &seats[..index] {
            solver
                .add_clauses(one.iter().zip(other).map(|(&a, &b)| [!a, !b]))
                .unwrap();
        }
    }
    seats
}

#[test]
fn random_call_sequences_agree_with_brute_force() {
    let (mut satisfiable, mut failed_assumptions, mut contradictions) = (0, 0, 0);
    for seed in 0..60 {
        let mut rng = Rand32::new(seed);
        let options = Options::default()
            .with_seed(rng.rand_u32())
            .with_random_frequency(f64::from(rng.rand_range(0..3)) / 2.0)
            .with_restart_interval(rng.rand_range(1..4));
        let mut solver = Solver::with_options(options).unwrap();
        let mut vars: Vec<Var> = solver.new_vars(4).unwrap().collect();
        let mut models: Vec<u32> = (0..1 << 10).collect();
        let mut assumptions = Vec::new();
        // A search with a proof has a loop of its own, so only half of them write one.
        let writes_proof = seed % 2 == 0;
        let (mut formula, mut proof) = (Vec::new(), Vec::new());
        for _ in 0..400 {
            let var = vars[rng.rand_range(0..vars.len() as u32) as usize];
            match rng.rand_range(0..100) {
                0 => {
                    solver.reset().unwrap();
                    vars = solver.new_vars(6).unwrap().collect();
                    models = (0..1 << 10).collect();
                    assumptions.clear();
                    (formula, proof) = (Vec::new(), Vec::new());
                }
                1..10 if vars.len() < 10 => vars.push(solver.new_var().unwrap()),
                10..35 => {
                    let lengths = [3, 3, 4, 3, 2, 5, 3, 4, 3, 4, 3, 1];
                    let clauses: Vec<Vec<Lit>> = (0..rng.rand_range(0..4))
                        .map(|_| {
                            let length = lengths[rng.rand_range(0..12) as usize];
                            random_lits(&mut rng, &vars, length)
                        })
                        .collect();
                    solver.add_clauses(&clauses).unwrap();
                    formula.extend(clauses.iter().map(|clause| numbers(clause)));
                    models.retain(|&model| {
                        clauses
                            .iter()
                            .all(|clause| clause.iter().any(|&lit| holds(lit, model)))
                    });
                }
                35..40 => solver
                    .set_phase(
                        var,
                        [None, Some(true), Some(false)][rng.rand_range(0..3) as usize],
                    )
                    .unwrap(),
                40..45 => solver
                    .set_activity(var, f64::from(rng.rand_float()))
                    .unwrap(),
                45..50 => solver.set_conflict_budget(
                    [None, None, Some(0), Some(1)][rng.rand_range(0..4) as usize],
                ),
                _ => {
                    // Keeping a prefix exercises the reuse of the trail between searches.
                    assumptions.truncate(rng.rand_range(0..4) as usize);
                    let extra = rng.rand_range(0..3);
                    assumptions.extend(random_lits(&mut rng, &vars, extra));
                    let allows = |lits: &[Lit], model| lits.iter().all(|&lit| holds(lit, model));
                    let outcome = match writes_proof {
                        true => solver.solve_with_proof(&assumptions, &mut proof),
                        false => solver.solve_assuming(&assumptions),
                    };
                    match outcome.unwrap() {
                        Outcome::Satisfiable(model) => {
                            let bits = vars
                                .iter()
                                .map(|&v| u32::from(model.value(v).unwrap()) << v.index())
                                .sum();
                            assert!(
                                models.contains(&bits) && allows(&assumptions, bits),
                                "seed {seed}"
                            );
                            satisfiable += 1;
                        }
                        Outcome::Unsatisfiable(failed) => {
                            assert!(
                                failed.iter().all(|lit| assumptions.contains(lit)),
                                "seed {seed}"
                            );
                            assert!(
                                !models.iter().any(|&model| allows(&failed, model)),
                                "seed {seed}"
                            );
                            let denial = Vec::from_iter(failed.iter().map(|lit| -lit.to_dimacs()));
                            assert!(!writes_proof || drat::proves(&formula, &proof, &denial));
                            *(if failed.is_empty() {
                                &mut contradictions
                            } else {
                                &mut failed_assumptions
                            }) += 1;
                        }
                        other => assert_eq!(other, Outcome::Unknown(Stop::ConflictBudget)),
                    }
                }
            }
        }
    }
    assert!(satisfiable > 500 && failed_assumptions > 500 && contradictions > 500);
}

#[test]
fn pigeons_fit_exactly_when_there_are_enough_holes() {
    let mut solver = Solver::new().unwrap();
    for holes in 0..=7 {
        solver.reset().unwrap();
        pigeonhole(&mut solver, holes + 1, holes);
        assert_eq!(solver.solve(), Ok(Outcome::Unsatisfiable(vec![])));
        solver.reset().unwrap();
        pigeonhole(&mut solver, holes, holes);
        assert!(matches!(solver.solve(), Ok(Outcome::Satisfiable(_))));
    }
}

#[test]
fn a_proof_is_confirmed_whole_and_rejected_in_part() {
    let mut solver = Solver::new().unwrap();
    let seats = pigeonhole(&mut solver, 7, 6);
    let mut formula = Vec::from_iter(seats.iter().map(|seat| numbers(seat)));
    for (index, one) in seats.iter().enumerate() {
        for other in &seats[..index] {
            formula.extend(one.iter().zip(other).map(|(&a, &b)| numbers(&[!a, !b])));
        }
    }
    let mut proof = Vec::new();
    assert!(!solver.solve_with_proof(&[], &mut proof).unwrap().is_sat());
    assert!(proof.contains(&b'd') && drat::proves(&formula, &proof, &[]));
    let lines = Vec::from_iter(proof.split_inclusive(|&byte| byte == b'\n'));
    let start = lines[..20].concat();
    assert!(!drat::proves(&formula, &start, &[]));
    assert!(!drat::proves(&formula, &[&start[..], b"0\n"].concat(), &[]));
}

#[test]
fn a_proof_that_cannot_be_whole_is_an_error() {
    let mut solver = Solver::new().unwrap();
    pigeonhole(&mut solver, 8, 7);
    let mut too_small = [0; 100];
    let cut_short = solver.solve_with_proof(&[], &mut too_small[..]);
    assert_eq!(cut_short, Err(Error::Write(std::io::ErrorKind::WriteZero)));
    assert_eq!(
        solver.solve_with_proof(&[], Vec::new()),
        Err(Error::GapInProof)
    );
    solver.reset().unwrap();
    pigeonhole(&mut solver, 3, 2);
    assert!(solver.solve_with_proof(&[], &mut too_small[..1]).is_err());
    assert_eq!(solver.solve(), Ok(Outcome::Unsatisfiable(vec![])));
}

#[test]
fn a_proof_that_ends_within_a_line_is_not_continued() {
    struct Panicking;
    impl std::io::Write for Panicking {
        fn write(&mut self, _: &[u8]) -> std::io::Result<usize> {
            panic!("in the writer")
        }
        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }
    // The first meets no conflict, and the second writes in the middle of its search.
    for (pigeons, assumes) in [(2, true), (8, false)] {
        for panics in [false, true] {
            let mut solver = Solver::new().unwrap();
            let holes = if assumes { pigeons } else { pigeons - 1 };
            let seats = pigeonhole(&mut solver, pigeons, holes);
            let assumed = [seats[0][0], seats[1][0]];
            let assumed = if assumes { &assumed[..] } else { &[] };
            if panics {
                let prove = || solver.solve_with_proof(assumed, Panicking);
                assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(prove)).is_err());
            } else {
                assert!(solver.solve_with_proof(assumed, &mut [0][..]).is_err());
            }
            assert_eq!(
                solver.solve_with_proof(assumed, Vec::new()),
                Err(Error::GapInProof)
            );
            assert!(!solver.solve_assuming(assumed).unwrap().is_sat());
        }
    }
}

#[test]
fn a_reset_solver_searches_like_a_new_one() {
    let run = |solver: &mut Solver| {
        pigeonhole(solver, 8, 7);
        assert_eq!(solver.solve(), Ok(Outcome::Unsatisfiable(vec![])));
        solver.statistics()
    };
    let mut solver = Solver::with_options(Options::default().with_random_frequency(0.1)).unwrap();
    let fresh = run(&mut solver);
    assert!(fresh.conflicts() > 100 && fresh.decisions() > 100 && fresh.restarts() > 1);
    solver.reset().unwrap();
    // A deadline must not alter the search either.
    solver.set_deadline(Some(Instant::now() + Duration::from_secs(3600)));
    assert_eq!(run(&mut solver), fresh);
}

#[test]
fn each_limit_gives_unknown_and_leaves_the_solver_usable() {
    let mut solver = Solver::new().unwrap();
    let seats = pigeonhole(&mut solver, 20, 19);

    solver.set_conflict_budget(Some(50));
    for round in 1..=2 {
        assert_eq!(solver.solve(), Ok(Outcome::Unknown(Stop::ConflictBudget)));
        assert!((50 * round..70 * round).contains(&solver.statistics().conflicts()));
    }
    solver.set_conflict_budget(None);

    solver.set_deadline(Some(Instant::now() + Duration::from_millis(20)));
    assert_eq!(solver.solve(), Ok(Outcome::Unknown(Stop::Deadline)));
    solver.set_deadline(None);

    let interrupter = solver.interrupter();
    let search = std::thread::spawn(move || (solver.solve(), solver));
    std::thread::sleep(Duration::from_millis(20));
    interrupter.interrupt();
    let (outcome, mut solver) = search.join().unwrap();
    assert_eq!(outcome, Ok(Outcome::Unknown(Stop::Interrupt)));

    let Ok(Outcome::Unsatisfiable(mut failed)) = solver.solve_assuming(&[seats[0][0], seats[1][0]])
    else {
        panic!()
    };
    failed.sort();
    assert_eq!(failed, [seats[0][0], seats[1][0]]);
    drop(solver);
    interrupter.interrupt();
}

#[test]
fn foreign_and_stale_literals_are_refused() {
    let mut solver = Solver::new().unwrap();
    let stale = solver.new_var().unwrap();
    solver.reset().unwrap();
    let own = solver.new_var().unwrap();
    let foreign = Solver::new().unwrap().new_var().unwrap();
    for var in [stale, foreign] {
        assert_eq!(
            solver.add_clauses([[own.positive()], [var.positive()]]),
            Err(Error::UnknownVariable)
        );
        assert_eq!(
            solver.solve_assuming(&[var.negative()]),
            Err(Error::UnknownVariable)
        );
        assert_eq!(solver.set_phase(var, None), Err(Error::UnknownVariable));
        assert_eq!(solver.set_activity(var, 1.0), Err(Error::UnknownVariable));
    }
    let Ok(Outcome::Satisfiable(model)) = solver.solve_assuming(&[own.negative()]) else {
        panic!()
    };
    for var in [stale, foreign, solver.new_var().unwrap()] {
        assert_eq!(model.value(var), Err(Error::UnknownVariable));
    }
}

#[test]
fn settings_out_of_range_are_refused() {
    let default = Options::default();
    for options in [
        default.with_restart_interval(0),
        default.with_restart_interval(u32::MAX),
        default.with_random_frequency(f64::NAN),
        default.with_random_frequency(-0.1),
        default.with_activity_decay(0.0),
        default.with_activity_decay(1.5),
    ] {
        assert_eq!(
            Solver::with_options(options).err(),
            Some(Error::InvalidOption)
        );
    }
    let mut solver = Solver::new().unwrap();
    let var = solver.new_var().unwrap();
    for activity in [f64::NAN, f64::INFINITY, -1.0] {
        assert_eq!(
            solver.set_activity(var, activity),
            Err(Error::InvalidOption)
        );
    }
    for count in [Solver::MAX_VARS, usize::MAX] {
        assert_eq!(solver.new_vars(count).err(), Some(Error::TooManyVariables));
    }
    assert_eq!(solver.var_count(), 1);
}

#[test]
fn phase_and_activity_choose_the_model() {
    for favourite in 0..3 {
        let mut solver = Solver::new().unwrap();
        let vars: Vec<Var> = solver.new_vars(3).unwrap().collect();
        for index in 0..3 {
            solver
                .add_clause(&[vars[index].negative(), vars[(index + 1) % 3].negative()])
                .unwrap();
            solver.set_phase(vars[index], Some(true)).unwrap();
        }
        solver.set_activity(vars[favourite], 1.0).unwrap();
        let Ok(Outcome::Satisfiable(model)) = solver.solve() else {
            panic!()
        };
        assert!(
            vars.iter()
                .all(|&var| model.value(var) == Ok(var.index() == favourite))
        );
    }
}

#[test]
fn at_most_one_and_exactly_one_agree_with_brute_force() {
    let mut solver = Solver::new().unwrap();
    let mut rng = Rand32::new(1);
    for size in 0..=10 {
        for case in 0..8 {
            let is_exact = case % 2 == 0;
            solver.reset().unwrap();
            let vars: Vec<Var> = solver.new_vars(size).unwrap().collect();
            // Random literals bring repeats and opposites.
            let lits = match case {
                0 | 1 => vars.iter().map(|var| var.positive()).collect(),
                _ => random_lits(&mut rng, &vars, size as u32),
            };
            if is_exact {
                solver.add_exactly_one(&lits).unwrap();
            } else {
                solver.add_at_most_one(&lits).unwrap();
            }
            for assignment in 0..1 << size {
                let all = vars.iter().flat_map(|var| [var.positive(), var.negative()]);
                let assumed: Vec<Lit> = all.filter(|&lit| holds(lit, assignment)).collect();
                let count = lits.iter().filter(|&&lit| holds(lit, assignment)).count();
                let outcome = solver.solve_assuming(&assumed).unwrap();
                assert_eq!(outcome.is_sat(), count == 1 || (count == 0 && !is_exact));
                if let Some(model) = outcome.model() {
                    assert_eq!(model.iter().len(), solver.var_count());
                    assert_eq!(Vec::from_iter(model)[..size], assumed);
                }
            }
        }
    }
}

#[test]
fn dimacs_files_and_numbers_are_read() {
    let mut solver = Solver::new().unwrap();
    let text = "c one\r\np cnf 4 3\r\n1\n c two\n\t2 0 -1 0\n-2 -3 0\n%\n0\n";
    solver.read_dimacs(text.as_bytes(), 4).unwrap();
    solver.add_dimacs_clause(&[3, 4]).unwrap();
    let outcome = solver.solve().unwrap();
    let shown = Vec::from_iter(outcome.model().unwrap().iter().map(|lit| lit.to_string()));
    assert_eq!(shown, ["-1", "2", "-3", "4"]);
    for number in [0, 5, -5, i32::MIN] {
        assert_eq!(
            solver.add_dimacs_clause(&[1, number]),
            Err(Error::InvalidLiteral)
        );
    }
    solver.read_dimacs("p cnf 0 1\n0".as_bytes(), 0).unwrap();
    assert_eq!(solver.var_count(), 4);
    assert_eq!(solver.solve(), Ok(Outcome::Unsatisfiable(Vec::new())));
}

#[test]
fn bad_dimacs_says_where_and_changes_nothing() {
    let mut solver = Solver::new().unwrap();
    for (text, start) in [
        ("", "line 1, column 1: expected"),
        ("1 2 0", "line 1, column 1: expected"),
        ("p cnf 2\n1 0", "line 2, column 1: expected"),
        ("p cnf 2 1 1\n0", "line 1, column 11: expected"),
        ("p cnf -2 1", "line 1, column 7: this count"),
        (
            "p cnf 2000000000 1",
            "line 1, column 7: 2000000000 variables",
        ),
        ("p cnf 2 2\n0\n1 -3 0", "line 3, column 3: -3 is beyond"),
        ("p cnf 2 1\n-9223372036854775808 0", "line 2, column 1: -9"),
        ("p cnf 2 1\n1 \u{1b} 0", "line 2, column 3: `\\x1b`"),
        ("p cnf 2 1\n1 2", "line 2, column 4: the last clause"),
        ("p cnf 2 2\n1 0\n", "line 3, column 1: the file ends"),
        ("p cnf 2 1\n1 0 2 0", "line 2, column 5: more clauses"),
    ] {
        let error = solver.read_dimacs(text.as_bytes(), usize::MAX).unwrap_err();
        assert!(error.to_string().starts_with(start), "{text:?}: {error}");
    }
    let over_limit = solver.read_dimacs("p cnf 10 0".as_bytes(), 9);
    assert!(matches!(
        over_limit,
        Err(DimacsError::Invalid { column: 7, .. })
    ));
    let endless = solver.read_dimacs(std::io::repeat(b'1'), 9);
    assert!(matches!(
        endless,
        Err(DimacsError::Invalid { column: 1, .. })
    ));
    assert_eq!(solver.var_count(), 0);
    assert!(solver.solve().unwrap().is_sat());
}

#[test]
fn a_late_interrupt_can_be_cleared() {
    let mut solver = Solver::new().unwrap();
    let interrupter = solver.interrupter();
    interrupter.interrupt();
    assert_eq!(solver.solve(), Ok(Outcome::Unknown(Stop::Interrupt)));
    interrupter.interrupt();
    interrupter.clear();
    assert!(solver.solve().unwrap().is_sat());
}
