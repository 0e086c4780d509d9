//! Solving, against brute force and the `sudoku` crate.

use std::collections::HashSet;
use std::time::Duration;

use oorandom::Rand32;
use sudoku_sat::{
    Cell, Clue, Encoding, Error, Grid, Puzzle, Recipe, Rule, Shape, Solver, Verdict, solve_grid,
};

use crate::common::*;

#[test]
fn every_encoding_agrees_with_brute_force() {
    let mut rng = Rand32::new(1);
    let mut solvers = [Encoding::Plain, Encoding::Extended, Encoding::Reduced]
        .map(|e| Solver::new().with_encoding(e));
    let mut unsolvable = 0;
    for (rows, columns, kept) in [
        (2, 2, 20),
        (2, 3, 35),
        (3, 2, 35),
        (1, 5, 35),
        (2, 4, 55),
        (3, 3, 60),
    ]
    .repeat(40)
    {
        let puzzle = random_puzzle(&mut rng, Shape::new(rows, columns).unwrap(), kept);
        let solutions = brute_force(&puzzle);
        unsolvable += usize::from(solutions.is_empty());
        for solver in &mut solvers {
            let answer = solver.solve(&puzzle).unwrap();
            assert!(
                answer.map_or(solutions.is_empty(), |grid| solutions.contains(&grid)),
                "{puzzle:?}"
            );
        }
    }
    assert!((40..200).contains(&unsolvable));
}

#[test]
fn hard_puzzles_and_spoilt_copies_agree_with_the_sudoku_crate() {
    let mut rng = Rand32::new(2);
    for line in HARD.lines() {
        let mut grid: Grid = line.parse().unwrap();
        for _ in 0..4 {
            let ours = solve_grid(&grid).unwrap();
            assert_eq!(
                ours.is_some(),
                for_sudoku_crate(&grid).some_solution().is_some(),
                "{grid}"
            );
            assert!(ours.is_none_or(|solution| Puzzle::from(grid.clone()).is_solved_by(&solution)));
            grid.set(
                Cell::new(below(&mut rng, 9), below(&mut rng, 9)),
                below(&mut rng, 10) as u16,
            )
            .unwrap();
        }
    }
}

#[test]
fn every_hard_puzzle_is_unique_and_needs_minisat() {
    let mut solver = Solver::new();
    let mut solutions = HashSet::new();
    for line in HARD.lines() {
        let puzzle = puzzle(line);
        let only = for_sudoku_crate(puzzle.givens()).solution().expect(line);
        solutions.insert(only.to_bytes());
        assert!(solver.clause_count(&puzzle).unwrap() > 0, "{line}");
        assert!(matches!(solver.check(&puzzle), Ok(Verdict::Unique(_))));
        assert!(solver.statistics().conflicts() > 0, "{line}");
    }
    assert_eq!(solutions.len(), 100);
}

#[test]
fn reported_grids_get_the_right_verdict() {
    for (puzzle, count) in reported() {
        let answer = Solver::new().solve(&puzzle).unwrap();
        assert!(answer.map_or(count == "0", |solution| puzzle.is_solved_by(&solution)));
    }
}

#[test]
fn large_shapes_are_solved() {
    let mut rng = Rand32::new(3);
    for (rows, columns, kept) in [
        (3, 4, 30),
        (2, 6, 0),
        (4, 4, 40),
        (5, 5, 0),
        (5, 6, 70),
        (9, 9, 80),
        (16, 32, 99),
    ] {
        let solution = random_solution(&mut rng, Shape::new(rows, columns).unwrap());
        let puzzle = Puzzle::from(thinned(&mut rng, &solution, kept));
        assert!(puzzle.is_solved_by(&Solver::new().solve(&puzzle).unwrap().unwrap()));
    }
}

#[test]
fn the_answer_does_not_depend_on_earlier_puzzles() {
    let mut rng = Rand32::new(4);
    let mut reused = Solver::new();
    for (rows, kept) in [(3, 15), (4, 30), (2, 10), (3, 25)].repeat(15) {
        let puzzle = random_puzzle(&mut rng, Shape::new(rows, 3).unwrap(), kept);
        let mut fresh = Solver::new();
        assert_eq!(reused.solve(&puzzle), fresh.solve(&puzzle));
        assert_eq!(reused.statistics(), fresh.statistics());
    }
}

#[test]
fn oversized_formulas_are_refused_but_clashing_givens_are_answered() {
    // Local search fills an empty 225x225 with no formula, but has no room for a 512x512.
    let mut grid = Grid::empty(Shape::for_size(512).unwrap());
    let solvers = || {
        [Encoding::Plain, Encoding::Extended, Encoding::Reduced]
            .map(|e| Solver::new().with_encoding(e))
    };
    for mut solver in solvers() {
        assert!(matches!(
            solver.solve(&grid.clone().into()),
            Err(Error::TooLarge { .. })
        ));
    }
    grid.set(Cell::new(0, 0), 200).unwrap();
    grid.set(Cell::new(14, 14), 200).unwrap();
    for mut solver in solvers() {
        assert_eq!(solver.solve(&grid.clone().into()), Ok(None));
    }
}

#[test]
fn limits_end_a_call_and_leave_the_solver_usable() {
    let mut rng = Rand32::new(5);
    let solution = random_solution(&mut rng, Shape::for_size(25).unwrap());
    let endless = Puzzle::from(thinned(&mut rng, &solution, 35));
    let solver = || Solver::new().with_encoding(Encoding::Plain);
    assert_eq!(
        solver()
            .with_time_limit(Duration::from_millis(30))
            .solve(&endless),
        Err(Error::Timeout)
    );

    let mut solver = solver().with_time_limit(Duration::MAX);
    let interrupter = solver.interrupter();
    std::thread::spawn(move || {
        std::thread::sleep(Duration::from_millis(30));
        interrupter.interrupt();
    });
    assert_eq!(solver.solve(&endless), Err(Error::Interrupted));
    assert_eq!(
        solver.solve(&puzzle(CLASSIC)),
        Ok(Some(CLASSIC_SOLUTION.parse().unwrap()))
    );
}

#[test]
fn the_textbook_encodings_have_their_documented_form() {
    let mut grid = Grid::empty(Shape::CLASSIC);
    grid.set(Cell::new(1, 2), 4).unwrap();
    for (encoding, clauses) in [(Encoding::Plain, 3241), (Encoding::Extended, 11989)] {
        let mut cnf = Vec::new();
        Solver::new()
            .with_encoding(encoding)
            .write_dimacs(&grid.clone().into(), &mut cnf)
            .unwrap();
        let cnf = String::from_utf8(cnf).unwrap();
        assert!(cnf.starts_with(&format!("p cnf 729 {clauses}\n")));
        assert_eq!(cnf.lines().count(), clauses + 1);
        assert!(cnf.ends_with(&format!("\n{} 0\n", 3 * 81 + 9 + 2 + 1)));
    }
}

#[test]
fn the_verifier_rejects_each_kind_of_fault() {
    let empty = Puzzle::from(Grid::empty(Shape::new(2, 2).unwrap()));
    let grid = |text: &str| text.parse::<Grid>().unwrap();
    let good = grid("1234341221434321");
    assert!(empty.is_solved_by(&good));
    for faulty in [
        "123434122143432.",
        "3234141221434321",
        "2134341221434321",
        "1234234134124123",
        CLASSIC_SOLUTION,
    ] {
        assert!(!empty.is_solved_by(&grid(faulty)), "{faulty}");
    }
    assert!(!puzzle("2...............").is_solved_by(&good));
    let mut marked = empty;
    marked.restrict(Cell::new(0, 0), [2, 3]).unwrap();
    assert!(!marked.is_solved_by(&good));
}

#[test]
fn impossible_shapes_digits_and_cells_are_errors() {
    for (rows, columns) in [(0, 9), (1, 3), (23, 23), (usize::MAX, 2)] {
        assert!(Shape::new(rows, columns).is_err());
    }
    assert!(Shape::for_size(0).is_err() && Shape::for_size(usize::MAX).is_err());
    assert_eq!(
        Grid::try_from([[5u8; 4]; 4]).unwrap_err().to_string(),
        "r1c1 cannot hold 5: the digits are 1 to 4"
    );
    assert!(Grid::from_digits(Shape::CLASSIC, [0; 80]).is_err());
    assert!(Grid::empty(Shape::CLASSIC).set(Cell::new(0, 9), 1).is_err());
    assert!(puzzle(CLASSIC).restrict(Cell::new(0, 0), [0]).is_err());
}

#[test]
#[ignore = "needs SUDOKU_SAT_PUZZLES"]
fn public_sets_get_verified_solutions() {
    let folder = public_sets();
    let mut solver = Solver::new();
    for (name, count) in [
        ("classic/top1465", 1465),
        ("classic/17clue", 4916),
        ("classic/hardest11plus", 4877),
        ("classic/dodd_hard", 12),
        ("large/16_top44", 44),
        ("large/25_lloyd_45", 100),
    ] {
        let puzzles = read_file(&folder.join(format!("{name}.txt")));
        let is_solved = |puzzle: &&Puzzle| {
            solver
                .solve(puzzle)
                .unwrap()
                .is_some_and(|grid| puzzle.is_solved_by(&grid))
        };
        assert_eq!(puzzles.iter().filter(is_solved).count(), count, "{name}");
    }
}

#[test]
fn loose_large_grids_need_no_formula() {
    let mut rng = Rand32::new(13);
    let shape = Shape::for_size(49).unwrap();
    let solution = random_solution(&mut rng, shape);
    let mut marked = Puzzle::from(thinned(&mut rng, &solution, 20));
    for cell in shape.cells().step_by(7) {
        marked
            .restrict(
                cell,
                (1..=49).filter(|&digit| digit == solution[cell] || digit % 2 == 0),
            )
            .unwrap();
    }
    let mut with_rules = Puzzle::from(Grid::empty(Shape::for_size(36).unwrap()));
    for rule in [
        Rule::AntiKnight,
        Rule::FallingDiagonal,
        Rule::ExtraRegion(Cell::parse_list("r1c9 r9c20 r30c2").unwrap()),
    ] {
        with_rules.add_rule(rule).unwrap();
    }
    let mut jigsaw = Puzzle::from(Grid::empty(Shape::for_size(36).unwrap()));
    let wide = |region: usize| {
        (0..36).map(move |at| Cell::new(region / 4 * 4 + at / 9, region % 4 * 9 + at % 9))
    };
    let regions: Vec<Vec<Cell>> = (0..35).map(|region| wide(region).collect()).collect();

    jigsaw.set_regions(&regions).unwrap();
    let mut diagonal = Puzzle::from(Grid::empty(Shape::for_size(72).unwrap()));
    diagonal.add_rule(Rule::RisingDiagonal).unwrap();
    diagonal.set_given(Cell::new(71, 0), 5).unwrap();
    for puzzle in [marked, with_rules, jigsaw, diagonal] {
        let mut solver = Solver::new();
        let verdict = solver.check(&puzzle).unwrap();
        let Verdict::Multiple(one, other) = &verdict else {
            panic!("{verdict:?}")
        };
        assert!(one != other && puzzle.is_solved_by(one) && puzzle.is_solved_by(other));
        assert_eq!(solver.statistics().propagations(), 0);
        assert_eq!(solver.solve(&puzzle).unwrap().as_ref(), Some(one));
    }
}

#[test]
fn taking_turns_gives_the_verdicts_of_minisat_alone() {
    let mut rng = Rand32::new(14);
    let shape = Shape::for_size(20).unwrap();
    let mut seen = [0; 3];
    for percent in [42, 48, 52, 56].repeat(8) {
        let puzzle = random_puzzle(&mut rng, shape, percent);
        let count = Solver::new().count(&puzzle, 2).unwrap().found();
        seen[count as usize] += 1;
        match Solver::new().check(&puzzle).unwrap() {
            Verdict::Multiple(one, other) => {
                assert!(count == 2 && one != other && puzzle.is_solved_by(&other))
            }
            Verdict::Unique(_) => assert_eq!(count, 1),
            _ => assert_eq!(count, 0),
        }
    }
    assert!(seen[0] > 0 && seen[2] > 0, "{seen:?}");
    let new = Solver::new()
        .generate(&Recipe::new(Shape::for_size(18).unwrap()), 1)
        .unwrap()
        .unwrap();
    assert_eq!(
        Solver::new().check(new.puzzle()),
        Ok(Verdict::Unique(new.solution().clone()))
    );
}

#[test]
fn a_clash_in_a_nearly_empty_large_grid_is_minimal() {
    // Three cells of a row share two digits. With one of them given, deduction alone sees that.
    for (size, is_one_given) in [(30, false), (64, true)] {
        let mut puzzle = Puzzle::from(Grid::empty(Shape::for_size(size).unwrap()));
        let culprits = Cell::parse_list("r1c1 r1c10 r1c20").unwrap();
        for &cell in &culprits {
            puzzle.restrict(cell, [1, 2]).unwrap();
        }
        puzzle.set_given(culprits[0], is_one_given.into()).unwrap();
        puzzle.set_given(Cell::new(20, 20), 7).unwrap();
        let clash = culprits.into_iter().map(Clue::Cell).collect();
        assert_eq!(Solver::new().check(&puzzle), Ok(Verdict::Unsolvable(clash)));
    }
}

#[test]
fn local_search_keeps_the_limits_and_shows_its_progress() {
    let mut rng = Rand32::new(15);
    let solution = random_solution(&mut rng, Shape::for_size(81).unwrap());
    let endless = Puzzle::from(thinned(&mut rng, &solution, 50));
    let mut solver = Solver::new().with_time_limit(std::time::Duration::from_millis(200));
    assert_eq!(solver.solve(&endless), Err(Error::Timeout));
    let mut solver = Solver::new();
    let (monitor, interrupter) = (solver.monitor(), solver.interrupter());
    std::thread::spawn(move || {
        while monitor.cells_left().is_none() {
            std::thread::yield_now();
        }
        interrupter.interrupt();
    });
    assert_eq!(solver.solve(&endless), Err(Error::Interrupted));
}
