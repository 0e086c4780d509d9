//! Each rule's encoding against the verifier, by full enumeration.

mod areas;
mod boards;
mod editing;
#[cfg(feature = "serde")]
mod stored;

use oorandom::Rand32;
use sudoku_sat::{
    Cell, Clue, Count, Direction, Edge, Encoding, Error, Grid, Puzzle, Recipe, Rule, Shape, Solver,
    Verdict,
};

use crate::common::*;
use crate::random_rules::*;

fn cells(names: &str) -> Vec<Cell> {
    Cell::parse_list(names).unwrap()
}

fn with_rules(mut puzzle: Puzzle, rules: impl IntoIterator<Item = Rule>) -> Puzzle {
    for rule in rules {
        puzzle.add_rule(rule).unwrap();
    }
    puzzle
}

fn accepted(puzzle: &Puzzle, grids: &[Grid]) -> Vec<Grid> {
    grids
        .iter()
        .filter(|grid| puzzle.is_solved_by(grid))
        .cloned()
        .collect()
}

/// Classic puzzles with all their solutions: the empty 4x4, and 6x6s with a few hundred.
fn bases(rng: &mut Rand32) -> Vec<(Puzzle, Vec<Grid>)> {
    let mut bases = vec![puzzle("................")];
    while bases.len() < 4 {
        let solution = random_solution(rng, Shape::new(2, 3).unwrap());
        let base = Puzzle::from(thinned(rng, &solution, 20));
        bases.extend(
            (200..900)
                .contains(&Solver::new().count(&base, 900).unwrap().found())
                .then_some(base),
        );
    }
    bases
        .into_iter()
        .map(|base| (base.clone(), brute_force(&base)))
        .collect()
}

#[test]
fn each_rule_has_exactly_the_solutions_that_the_verifier_accepts() {
    let mut rng = Rand32::new(1);
    let bases = bases(&mut rng);
    let mut solvers = [
        Solver::new(),
        Solver::new().with_encoding(Encoding::Extended),
    ];
    for kind in 0..KINDS {
        let mut has_bitten = false;
        for (round, (base, grids)) in bases.iter().cycle().take(24).enumerate() {
            // Negative rules take their values and their exceptions from marks.
            let marks = if (5..10).contains(&kind) {
                &[21, 22, 24, 25][..]
            } else {
                &[]
            };
            let marks = marks
                .iter()
                .filter(|_| below(&mut rng, 2) == 0)
                .copied()
                .collect::<Vec<_>>();
            let marked = with_rules(
                base.clone(),
                marks
                    .into_iter()
                    .map(|kind| random_rule(&mut rng, base.shape(), kind)),
            );
            let puzzle = with_rules(marked.clone(), [random_rule(&mut rng, base.shape(), kind)]);
            let expected = accepted(&puzzle, grids);
            has_bitten |= expected.len() < accepted(&marked, grids).len();
            assert_matches(&mut solvers[round / 20], &puzzle, &expected);
        }
        assert!(has_bitten, "kind {kind}");
    }
}

/// Many rules that one grid satisfies make sums combine, and negative rules have solutions.
#[test]
fn rules_that_fit_one_grid_combine_correctly() {
    let mut rng = Rand32::new(2);
    for (base, grids) in bases(&mut rng).iter().cycle().take(200) {
        let planted = &grids[below(&mut rng, grids.len())];
        let mut puzzle = base.clone();
        let kinds = if below(&mut rng, 2) == 0 {
            vec![17, 43, 25, 26, 37, 38]
        } else {
            Vec::from_iter(0..KINDS)
        };
        for _ in 0..below(&mut rng, 150) {
            let kind = kinds[below(&mut rng, kinds.len())];
            let larger = with_rules(puzzle.clone(), [random_rule(&mut rng, base.shape(), kind)]);
            puzzle = if larger.is_solved_by(planted) {
                larger
            } else {
                puzzle
            };
        }
        assert_matches(&mut Solver::new(), &puzzle, &accepted(&puzzle, grids));
    }
}

#[test]
fn rules_work_on_irregular_and_missing_regions() {
    let mut rng = Rand32::new(3);
    let latin_squares = brute_force(&Grid::empty(Shape::new(1, 4).unwrap()).into());
    let shape = Shape::new(2, 2).unwrap();
    let grids: Vec<Grid> = latin_squares
        .iter()
        .map(|grid| Grid::from_digits(shape, grid.digits()).unwrap())
        .collect();
    for kind in [4, 16, 17, 38, 43, 26].repeat(30) {
        let regions: Vec<Vec<Cell>> = shuffled(&mut rng, shape.cells())
            .chunks(4)
            .map(<[Cell]>::to_vec)
            .collect();
        let mut puzzle = Puzzle::from(Grid::empty(shape));
        puzzle.set_regions(&regions[..below(&mut rng, 5)]).unwrap();
        let is_valid = puzzle.add_rule(random_rule(&mut rng, shape, kind)).is_ok();
        assert!(is_valid || kind == 4 || kind == 16);
        assert_matches(&mut Solver::new(), &puzzle, &accepted(&puzzle, &grids));
    }
}

#[test]
fn rules_work_beyond_nine() {
    let mut rng = Rand32::new(4);
    let solution = random_solution(&mut rng, Shape::for_size(12).unwrap());
    // Blanking three digits leaves a few solutions, in which those digits trade places.
    let digits: Vec<u16> = solution
        .digits()
        .iter()
        .map(|&digit| {
            if [1, 2, 12].contains(&digit) {
                0
            } else {
                digit
            }
        })
        .collect();
    let base = Puzzle::from(Grid::from_digits(solution.shape(), digits).unwrap());
    let grids: Vec<Grid> = Solver::new()
        .solutions(&base)
        .unwrap()
        .map(Result::unwrap)
        .collect();
    for kind in 10..KINDS {
        let tries = (0..20_000)
            .map(|_| with_rules(base.clone(), [random_rule(&mut rng, base.shape(), kind)]));
        let fitting: Vec<Puzzle> = tries
            .filter(|puzzle| puzzle.is_solved_by(&solution))
            .take(6)
            .collect();
        assert!(!fitting.is_empty(), "kind {kind}");
        for puzzle in &fitting {
            assert_matches(&mut Solver::new(), puzzle, &accepted(puzzle, &grids));
        }
    }
    let mut pill = Puzzle::from(Grid::empty(solution.shape()));
    pill.restrict(Cell::new(0, 1), [10, 11, 12]).unwrap();
    let shaft = (1..12).map(|at| Cell::new(at, at)).collect();
    let pill = with_rules(
        pill,
        [Rule::Arrow {
            circle: cells("r1c1 r1c2"),
            shaft,
        }],
    );
    assert!(pill.is_solved_by(&Solver::new().solve(&pill).unwrap().unwrap()));
}

#[test]
fn clashes_and_redundant_clues_include_rules() {
    let mut rng = Rand32::new(5);
    let (mut clashes_with_rules, mut redundant_rules) = (0, 0);
    for size in [4, 6].repeat(100) {
        let shape = Shape::for_size(size).unwrap();
        let solution = random_solution(&mut rng, shape);
        let kinds: Vec<usize> = (0..3).map(|_| 14 + below(&mut rng, KINDS - 14)).collect();
        let base = Puzzle::from(thinned(&mut rng, &solution, 25));
        let puzzle = with_rules(
            base,
            kinds
                .into_iter()
                .map(|kind| random_rule(&mut rng, shape, kind)),
        );
        let is_rule = |clue: &&Clue| matches!(clue, Clue::Rule(_));
        match Solver::new().check_with_redundant(&puzzle).unwrap() {
            (Verdict::Unsolvable(clash), _) => {
                assert_minimal_clash(&puzzle, &clash);
                clashes_with_rules += usize::from(clash.iter().filter(is_rule).count() > 0);
            }
            (Verdict::Unique(_), redundant) => {
                for clue in puzzle.clues() {
                    let rest = keeping(
                        &puzzle,
                        &puzzle
                            .clues()
                            .filter(|&other| other != clue)
                            .collect::<Vec<_>>(),
                    );
                    assert_eq!(redundant.contains(&clue), brute_force(&rest).len() == 1);
                }
                redundant_rules += redundant.iter().filter(is_rule).count();
            }
            _ => {}
        }
    }
    assert!(clashes_with_rules > 50 && redundant_rules > 0);
}

#[test]
fn an_implied_sum_blames_the_cages_that_it_comes_from() {
    let cage = |names, sum| Rule::Cage {
        cells: cells(names),
        sum: Some(sum),
    };
    let rules = [
        cage("r1c1 r1c2 r1c3 r1c4", 20),
        cage("r9c1 r9c2", 9),
        cage("r1c5 r1c6 r1c7 r1c8 r1c9", 26),
    ];
    let puzzle = with_rules(Grid::empty(Shape::CLASSIC).into(), rules);
    assert_eq!(
        Solver::new().check(&puzzle),
        Ok(Verdict::Unsolvable(vec![Clue::Rule(0), Clue::Rule(2)]))
    );
    assert_eq!(puzzle.describe(Clue::Rule(2)), "the 26-cage at r1c5");
}

#[test]
fn a_draft_gets_a_minimal_set_of_givens() {
    let draft = with_rules(
        puzzle(&format!("5{}", ".".repeat(80))),
        [Rule::AntiKnight, Rule::Thermometer(cells("r2c2 r3c3 r4c4"))],
    );
    let new = Solver::new()
        .generate(&Recipe::from_draft(draft.clone()), 1)
        .unwrap()
        .unwrap();
    assert!(draft.is_solved_by(new.solution()) && new.puzzle().rules() == draft.rules());
    let (verdict, redundant) = Solver::new().check_with_redundant(new.puzzle()).unwrap();
    assert_eq!(verdict, Verdict::Unique(new.solution().clone()));
    assert!(
        redundant
            .iter()
            .all(|clue| draft.clues().any(|own| own == *clue))
    );
    assert_eq!(new.puzzle().givens().digits()[0], 5);
}

#[test]
fn senseless_rules_and_regions_are_refused_by_name() {
    let mut puzzle = puzzle("................");
    let (corner, far) = (Cell::new(0, 0), Cell::new(usize::MAX, 0));
    for (rule, message) in [
        (
            Rule::Cage {
                cells: cells("r1c1 r1c5"),
                sum: Some(7),
            },
            "the 7-cage at r1c1: r1c5 is outside the 4x4 grid",
        ),
        (
            Rule::ExtraRegion(cells("r1c1 r1c2 r1c3 r1c4 r2c1")),
            "more cells than there are digits",
        ),
        (
            Rule::Thermometer(vec![]),
            "the thermometer: it has no cells",
        ),
        (Rule::X([corner; 2]), "names a cell twice"),
        (Rule::Odd(far), "outside"),
        (
            Rule::Sandwich(Edge::Top(4), 0),
            "the sandwich 0 above column 5",
        ),
        (
            Rule::Arrow {
                circle: vec![],
                shaft: vec![corner],
            },
            "needs a circle",
        ),
        (
            Rule::Clone {
                cells: vec![corner],
                copies: vec![],
            },
            "differ in size",
        ),
        (
            Rule::Quadruple {
                cells: cells("r1c1 r1c2 r2c1 r2c2").try_into().unwrap(),
                digits: vec![5],
            },
            "cannot hold 5",
        ),
        (
            Rule::LittleKiller {
                start: Cell::new(1, 1),
                direction: Direction::DownRight,
                sum: 5,
            },
            "border",
        ),
    ] {
        let error = puzzle.add_rule(rule).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    let row = cells("r1c1 r1c2 r1c3 r1c4");
    assert_eq!(
        puzzle.set_regions(&[cells("r2c2")]),
        Err(Error::Invalid(
            "the region at r2c2: it has 1 cells, not 4".into()
        ))
    );
    assert!(puzzle.set_regions(&[row.clone(), row]).is_err());
    assert_eq!(Solver::new().count(&puzzle, 1000), Ok(Count::Exactly(288)));
}

#[test]
fn huge_rules_stop_at_the_memory_limit() {
    let shape = Shape::for_size(36).unwrap();
    let long_sum = Rule::Zipper(shape.cells().take(1000).collect());
    for rule in [
        long_sum,
        Rule::NonConsecutive,
        Rule::XSum(Edge::Top(0), 400),
    ] {
        let puzzle = with_rules(Grid::empty(shape).into(), [rule]);
        assert!(matches!(
            Solver::new()
                .with_memory_limit(60 << 20)
                .clause_count(&puzzle),
            Err(Error::TooLarge { .. })
        ));
    }
}

/// Pencil marks put a propagator in states that givens alone never reach.
#[test]
fn deduction_keeps_every_solution_among_random_candidates() {
    let mut rng = Rand32::new(12);
    let bases = bases(&mut rng);
    let mut solver = Solver::new();
    for kind in 0..KINDS {
        for (base, grids) in bases.iter().cycle().take(40) {
            let shape = base.shape();
            let mut puzzle = with_rules(base.clone(), [random_rule(&mut rng, shape, kind)]);
            let fitting = accepted(&puzzle, grids);
            let kept = fitting
                .get(below(&mut rng, fitting.len().max(1)))
                .unwrap_or(&grids[0]);
            let percent_removed = below(&mut rng, 60);
            for cell in shape.cells() {
                let stays = |&digit: &u16| {
                    kept.get(cell) == Some(digit) || below(&mut rng, 100) >= percent_removed
                };
                puzzle
                    .restrict(cell, (1..=shape.size() as u16).filter(stays))
                    .unwrap();
            }
            assert_matches(&mut solver, &puzzle, &accepted(&puzzle, &fitting));
        }
    }
}

#[test]
fn rules_that_deduction_settles_need_no_formula() {
    let mut killer = Puzzle::from(Grid::empty(Shape::CLASSIC));
    let solution = puzzle(CLASSIC_SOLUTION);
    for row in 0..9 {
        killer
            .set_given(Cell::new(row, 0), solution.givens()[Cell::new(row, 0)])
            .unwrap();
        for column in 1..9 {
            let pair = [Cell::new(row, column - 1), Cell::new(row, column)];
            let sum = pair
                .iter()
                .map(|&cell| u32::from(solution.givens()[cell]))
                .sum();
            killer.add_rule(Rule::Sum(pair, sum)).unwrap();
        }
    }
    assert_eq!(Solver::new().clause_count(&killer), Ok(0));
    assert_eq!(
        Solver::new().solve(&killer).unwrap().as_ref(),
        Some(solution.givens())
    );
}

/// A killer with few and long cages takes thousands of conflicts, whatever the verdict.
fn loose_killer(seed: u64, cells_in_cage: usize) -> Puzzle {
    let mut rng = Rand32::new(seed);
    let solution = puzzle(CLASSIC_SOLUTION);
    let cells = shuffled(&mut rng, Shape::CLASSIC.cells());
    let mut cages: Vec<Vec<Cell>> = Vec::new();
    for cell in cells {
        let has_room = |cage: &&mut Vec<Cell>| {
            cage.len() < cells_in_cage
                && cage
                    .iter()
                    .all(|&other| solution.givens()[other] != solution.givens()[cell])
        };
        match cages.iter_mut().find(has_room) {
            Some(cage) => cage.push(cell),
            None => cages.push(vec![cell]),
        }
    }
    let rule = |cells: Vec<Cell>| Rule::Cage {
        sum: Some(
            cells
                .iter()
                .map(|&cell| u32::from(solution.givens()[cell]))
                .sum(),
        ),
        cells,
    };
    with_rules(
        Grid::empty(Shape::CLASSIC).into(),
        cages.into_iter().map(rule),
    )
}

#[test]
fn threads_change_no_answer_and_keep_the_limits() {
    // The digits of these cells can trade places once they are in no cage.
    let rectangle = cells("r4c6 r4c9 r5c6 r5c9");
    let is_in_the_way = |rule: &Rule| matches!(rule, Rule::Cage { cells, .. } if cells.iter().any(|cell| rectangle.contains(cell)));
    for (seed, is_unique) in [(53, true), (71, true), (43, false), (55, false)] {
        let mut killer = loose_killer(seed, 3);
        while let (Some(index), false) = (killer.rules().iter().position(is_in_the_way), is_unique)
        {
            killer.remove_rule(index);
        }
        let mut alone = Solver::new();
        let solution = alone.solve(&killer);
        let verdict = alone.check(&killer).unwrap();
        for threads in [2, 5] {
            let mut shared = Solver::new().with_threads(threads);
            assert_eq!(shared.solve(&killer), solution);
            assert_eq!(shared.check(&killer).as_ref(), Ok(&verdict));
        }
        assert_eq!(matches!(verdict, Verdict::Unique(_)), is_unique);
        assert!(
            alone.statistics().conflicts() > 3750,
            "too short to be split"
        );
    }

    let endless = loose_killer(0, 5);
    let limit = std::time::Duration::from_millis(500);
    let mut shared = Solver::new().with_threads(3).with_time_limit(limit);
    assert_eq!(shared.check(&endless), Err(Error::Timeout));
    shared.set_time_limit(None);
    let interrupt_soon = |solver: &Solver| {
        let interrupter = solver.interrupter();
        std::thread::spawn(move || {
            std::thread::sleep(limit);
            interrupter.interrupt();
        });
    };
    interrupt_soon(&shared);
    assert_eq!(shared.check(&endless), Err(Error::Interrupted));
    // Any thread may be the one that sees the interrupt. A lost one would end in the timeout.
    shared.set_time_limit(Some(120 * limit));
    for _ in 0..4 {
        interrupt_soon(&shared);
        assert_eq!(shared.solve(&endless), Err(Error::Interrupted));
    }
}

#[test]
fn extreme_weights_and_totals_are_judged_like_any_other() {
    let base = puzzle("................");
    let grids = brute_force(&base);
    let cells = Vec::from_iter(base.shape().cells());
    for weights in [
        &[1000, -1000][..],
        &[0],
        &[999, 1000, -1, 7, -998],
        &[-1000; 16],
    ] {
        let terms = Vec::from_iter(cells.iter().copied().zip(weights.iter().copied()));
        let term = |&(cell, weight): &(Cell, i32)| weight * i32::from(grids[5][cell]);
        for total in [i32::MIN, 0, terms.iter().map(term).sum(), i32::MAX] {
            let (one, other) = (terms.clone(), terms.clone());
            let equal = Rule::WeightedSum { terms: one, total };
            let unequal = Rule::ForbiddenSum {
                terms: other,
                total,
            };
            let mut found = 0;
            for rule in [equal, unequal] {
                let puzzle = with_rules(base.clone(), [rule]);
                let expected = accepted(&puzzle, &grids);
                found += expected.len();
                for encoding in [Encoding::Reduced, Encoding::Extended] {
                    assert_matches(
                        &mut Solver::new().with_encoding(encoding),
                        &puzzle,
                        &expected,
                    );
                }
            }
            assert_eq!(found, grids.len());
        }
    }
}
