//! Hints and the judging of attempts, against brute force and the verifier.

use oorandom::Rand32;
use sudoku_sat::{
    Attempt, Cell, Clue, Entry, Error, Grid, Hint, Judgement, Mistake, Puzzle, Reader, Rule, Shape,
    Solver,
};

use crate::common::*;
use crate::random_rules::{KINDS, random_rule};

fn broken(puzzle: &Puzzle, grid: &str) -> Vec<String> {
    match puzzle.verify(&grid.parse().unwrap()).unwrap() {
        Judgement::Wrong(all) => all.iter().map(|one| one.name().to_owned()).collect(),
        _ => Vec::new(),
    }
}

fn entry(text: &str) -> Entry {
    let mut reader = Reader::new(text.as_bytes()).with_look_ahead();
    reader.next().unwrap().unwrap()
}

#[test]
fn no_rule_is_called_broken_while_a_solution_keeps_the_digits() {
    let mut rng = Rand32::new(1);
    let shape = Shape::new(2, 2).unwrap();
    let grids = brute_force(&Grid::empty(shape).into());
    let mut caught_early = 0;
    for kind in (0..KINDS).cycle().take(4 * KINDS) {
        let mut puzzle = Puzzle::from(Grid::empty(shape));
        puzzle.add_rule(random_rule(&mut rng, shape, kind)).unwrap();
        for grid in grids.iter().step_by(3) {
            let is_solution = puzzle.is_solved_by(grid);
            match puzzle.verify(grid).unwrap() {
                Judgement::Wrong(all) => {
                    let clues = Vec::from_iter(all.iter().map(|one| one.clue()));
                    assert!(!is_solution && clues == [Some(Clue::Rule(0))], "{puzzle:?}");
                }
                other => assert!(is_solution && other == Judgement::Solved, "{puzzle:?}"),
            }
            for kept in [25, 60] {
                let part = thinned(&mut rng, grid, kept);
                let is_wrong = matches!(puzzle.verify(&part), Ok(Judgement::Wrong(_)));
                assert!(!(is_wrong && is_solution), "{puzzle:?}\n{part}");
                caught_early += usize::from(is_wrong);
            }
        }
    }
    assert!(caught_early > 1000, "{caught_early}");
}

#[test]
fn parts_of_the_solutions_of_real_variants_are_incomplete() {
    let mut rng = Rand32::new(2);
    for puzzle in variants() {
        let Some(solution) = Solver::new().solve(&puzzle).unwrap() else {
            continue;
        };
        for kept in [10, 30, 50, 70] {
            let part = thinned(&mut rng, &solution, kept);
            assert_eq!(puzzle.verify(&part), Ok(Judgement::Incomplete));
        }
    }
}

#[test]
fn verify_names_givens_houses_and_rules() {
    let mut puzzle = puzzle("1..............4");
    let cells = Cell::parse_list("r2c1 r2c2 r2c3 r2c4").unwrap();
    puzzle.add_rule(Rule::Thermometer(cells)).unwrap();
    assert_eq!(broken(&puzzle, "2..............4"), ["r1c1"]);
    assert_eq!(broken(&puzzle, "11.............4"), ["row 1", "box 1"]);
    assert_eq!(broken(&puzzle, "........1......."), ["column 1"]);
    assert_eq!(
        broken(&puzzle, "1...3.4........4"),
        ["thermometer from r2c1 to r2c4"]
    );
    let larger = Grid::empty(Shape::CLASSIC);
    assert!(matches!(puzzle.verify(&larger), Err(Error::Invalid(_))));
}

#[test]
fn following_hints_solves_a_puzzle() {
    let mut solver = Solver::new();
    let line = include_str!("../../benches/hard.txt").lines().next();
    let mut rng = Rand32::new(3);
    let mut puzzle = puzzle(line.unwrap());
    let solution = solver.solve(&puzzle).unwrap().unwrap();
    for cell in shuffled(&mut rng, Shape::CLASSIC.cells())
        .into_iter()
        .take(12)
    {
        puzzle.set_given(cell, solution[cell]).unwrap();
    }
    let mut grid = puzzle.givens().clone();
    while let Hint::Next { steps, nudge, .. } = solver.hint(&puzzle, &grid.clone().into()).unwrap()
    {
        let (last, earlier) = steps.split_last().unwrap();
        assert!(earlier.iter().all(|step| step.places().is_empty()));
        assert!(!last.places().is_empty());
        for &(cell, digit) in last.places() {
            assert_eq!((grid.get(cell), digit), (None, solution[cell]));
            assert!(!nudge.contains(&format!("{digit} in")), "{nudge}");
            grid.set(cell, digit).unwrap();
        }
    }
    assert_eq!(grid, solution);
    assert_eq!(solver.hint(&puzzle, &grid.into()), Ok(Hint::Solved));
}

#[test]
fn a_hint_names_each_mistake() {
    let mut solver = Solver::new();
    let puzzle = puzzle(".1....3..24.....");
    let solution = brute_force(&puzzle).pop().unwrap();
    let [open, given, marked] = [0, 1, 2].map(|column| Cell::new(0, column));
    let wrong = |cell| solution[cell] % 4 + 1;
    let mut grid = puzzle.givens().clone();
    grid.set(open, wrong(open)).unwrap();
    grid.set(given, wrong(given)).unwrap();
    let mut attempt = Attempt::from(grid);
    attempt.set_pencil_marks(marked, [wrong(marked)]).unwrap();
    let expected = vec![
        Mistake::Placed(open, wrong(open)),
        Mistake::Placed(given, wrong(given)),
        Mistake::CrossedOut(marked, solution[marked]),
    ];
    assert_eq!(solver.hint(&puzzle, &attempt), Ok(Hint::Mistakes(expected)));
    let empty = Grid::empty(puzzle.shape()).into();
    assert!(matches!(
        solver.hint(&empty, &attempt),
        Ok(Hint::NotUnique(_))
    ));
}

#[test]
fn saved_games_keep_the_players_work() {
    let cell = |name: &str| name.parse::<Cell>().unwrap();
    let mut fpuzzles = entry(include_str!("../data/fpuzzles-odd/player-marks.json"));
    let attempt = fpuzzles.take_attempt().unwrap().unwrap();
    assert_eq!(attempt.pencil_marks(cell("r1c2")), Some(vec![2, 3]));
    assert!(fpuzzles.notes().is_empty());

    let cells = r#"{"value":1,"given":true},{"value":2},{"candidates":24}"#.to_owned();
    let cells = cells + &",{}".repeat(13);
    let maker = format!(
        r#"{{"formatVersion":"1.5.0","puzzle":{{"type":"sudoku","size":4,"cells":[{cells}]}}}}"#
    );
    let attempt = entry(&maker).take_attempt().unwrap().unwrap();
    assert_eq!(attempt.digits().digits()[..3], [1, 2, 0]);
    assert_eq!(attempt.pencil_marks(cell("r1c3")), Some(vec![3, 4]));
    let mut damaged = entry(&maker.replace(r#""value":2"#, r#""value":7"#));
    assert!(damaged.take_attempt().is_err());

    let mut open_sudoku = entry(include_str!("../data/kin/saved-game.opensudoku"));
    let attempt = open_sudoku.take_attempt().unwrap().unwrap();
    assert_eq!(attempt.digits().get(cell("r1c2")), Some(4));
    assert_eq!(attempt.pencil_marks(cell("r4c8")), Some(vec![4, 5, 6]));

    for (text, placed) in [
        (include_str!("../data/layouts/puzzle-and-state.sdk"), "r1c6"),
        (include_str!("../data/layouts/plus-placed-line.txt"), "r1c6"),
    ] {
        let mut game = entry(text);
        let attempt = game.take_attempt().unwrap().unwrap();
        assert_eq!(attempt.digits().get(cell(placed)), Some(4));
        assert_eq!(game.puzzle().givens().get(cell(placed)), None);
        assert_eq!(game.puzzle().givens().get(cell("r1c5")), Some(9));
    }
}

#[cfg(feature = "cli")]
mod command_line {
    use serde_json::json;

    use crate::program::run;

    const PUZZLE: &str = ".1....3..24.....";
    const SOLUTION: &str = "3124243112434312";

    #[test]
    fn every_grid_goes_with_a_single_puzzle() {
        let grids = format!(
            "{SOLUTION}\n31....3..24.....\n11....3..24.....\n{:.<81}\n",
            1
        );
        let ran = run(&["verify", "--position", "-", PUZZLE], &grids);
        let wrong = "wrong because it breaks row 1 (r1c1, r1c2) and box 1 (r1c1, r1c2)";
        assert_eq!(ran.lines(), ["solved", "incomplete", wrong, "invalid"]);
        assert!(ran.status == 2 && ran.err.contains("9x9"), "{}", ran.err);
        assert_eq!(
            run(&["verify", "--position", SOLUTION, PUZZLE], "").status,
            0
        );
    }

    #[test]
    fn grids_and_puzzles_must_be_equally_many() {
        let verify = |grids| {
            let arguments = ["verify", "--position", "-", PUZZLE, "2..............."];
            run(&arguments, &format!("{SOLUTION}\n").repeat(grids))
        };
        let both = ["solved", "wrong because it breaks the given r1c1"];
        assert_eq!((verify(2).lines(), verify(2).status), (both.to_vec(), 1));
        assert_eq!(verify(1).lines(), ["solved", "invalid"]);
        let ran = verify(4);
        assert_eq!((ran.lines(), ran.status), (both.to_vec(), 2));
        assert_eq!(run(&["verify", "--position", "-"], PUZZLE).status, 2);
    }

    #[test]
    fn values_from_zero_need_their_symbols() {
        let arguments = ["verify", "--position", "2013132001323201", ".Shape~4x4~0-3"];
        let told = [&arguments[..], &["--symbols", "0-3"]].concat();
        assert_eq!(run(&told, "").lines(), ["solved"]);
    }

    #[test]
    fn a_hint_has_one_of_its_statuses() {
        let hint = |position, more: &[&str]| {
            let arguments = [&["hint", "--position", position, PUZZLE], more].concat();
            run(&arguments, "")
        };
        let json = |position| hint(position, &["-f", "json"]).json().remove(0);
        assert_eq!(json(SOLUTION)["status"], "solved");
        assert_eq!(json("41....3..24.....")["mistakes"], json!(["r1c1=4"]));
        let next = json("312424311243431.");
        assert_eq!(next["steps"][0]["places"], json!(["r4c4=2"]));
        let nudge = hint("312424311243431.", &["--nudge"]);
        assert_eq!(nudge.lines(), [next["nudge"].as_str().unwrap()]);
        assert!(!nudge.out.contains('2'), "{}", nudge.out);
    }
}
