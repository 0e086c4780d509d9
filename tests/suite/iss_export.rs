//! What is written in ISS's notation reads back with the same solutions.

use std::collections::BTreeSet;

use oorandom::Rand32;
use sudoku_sat::{Board, Cell, Grid, Puzzle, Rule, Shape, Solver, View};

use crate::common::{brute_force, public_sets, random_puzzle, random_solution};
use crate::random_rules::{KINDS, random_rule};

fn written(puzzle: &Puzzle) -> String {
    View::new(puzzle)
        .to_iss()
        .unwrap_or_else(|error| panic!("{error}\n{puzzle}"))
}

/// The verifier judges both puzzles on each grid.
fn assert_same_on(grids: &[Grid], puzzle: &Puzzle) {
    let text = match View::new(puzzle).to_iss() {
        Ok(text) => text,
        // The notation has connected areas only of a whole layer.
        Err(error) if format!("{puzzle:?}").contains("Connected") => {
            return assert!(error.to_string().contains("cannot hold the "), "{error}");
        }
        Err(error) => panic!("{error}\n{:?}", puzzle.rules()),
    };
    let copy: Puzzle = text.parse().unwrap();
    for grid in grids {
        let mut same = copy.givens().clone();
        for cell in grid.board().cells() {
            same.set(cell, grid[cell]).unwrap();
        }
        let verdicts = (puzzle.is_solved_by(grid), copy.is_solved_by(&same));
        assert_eq!(
            verdicts.0,
            verdicts.1,
            "{:?}\n{text}\n{grid}",
            puzzle.rules()
        );
    }
}

#[test]
fn random_rules_keep_their_solutions() {
    let mut rng = Rand32::new(23);
    let shape = Shape::new(2, 2).unwrap();
    let mut jigsaw = Puzzle::new(shape.into());
    let regions = [
        "r1c1 r1c2 r1c3 r2c1",
        "r1c4 r2c2 r2c3 r2c4",
        "r3c1 r3c2 r4c1 r4c2",
    ];
    jigsaw
        .set_regions(&regions.map(|cells| Cell::parse_list(cells).unwrap()))
        .unwrap();
    let from_zero = Board::new(4, 4, 0..=3).unwrap().with_boxes(2, 2).unwrap();
    let mut starts = Vec::new();
    for start in [Puzzle::new(shape.into()), jigsaw, Puzzle::new(from_zero)] {
        starts.push((shape, brute_force(&start), start));
    }
    let large = Shape::CLASSIC;
    let grids = (0..40).map(|_| random_solution(&mut rng, large)).collect();
    starts.push((large, grids, Puzzle::new(large.into())));
    for (shape, grids, start) in &starts {
        for kind in (0..KINDS).cycle().take(4 * KINDS) {
            let mut puzzle = start.clone();
            // Negative rules and extremes depend on other clues.
            let others = match kind {
                5..=7 => &[21, 22, 5, 6][..],
                8 | 9 => &[23, 24, 25],
                12 | 13 | 40..=44 => &[kind],
                _ => &[],
            };
            for &kind in [kind].iter().chain(others) {
                let rule = random_rule(&mut rng, *shape, kind);
                if puzzle.rules().is_empty() || rng.rand_range(0..3) > 0 {
                    // Not every rule suits every board.
                    let _ = puzzle.add_rule(rule);
                }
            }
            assert_same_on(grids, &puzzle);
        }
    }
}

#[test]
fn givens_marks_and_boxes_read_back_unchanged() {
    let mut rng = Rand32::new(24);
    for (rows, columns) in [(2, 2), (2, 3), (3, 2), (1, 5), (3, 3), (3, 4)] {
        let puzzle = random_puzzle(&mut rng, Shape::new(rows, columns).unwrap(), 40);
        let text = written(&puzzle);
        let copy: Puzzle = text.parse().unwrap();
        assert_eq!(written(&copy), text);
        let mut solver = Solver::new();
        assert_eq!(solver.count(&copy, 20), solver.count(&puzzle, 20), "{text}");
    }
}

#[test]
fn a_layer_keeps_its_values_and_a_large_board_is_refused() {
    let board = Board::free(1, 2, 0..=2).unwrap();
    let mut puzzle = Puzzle::new(board.with_layer("shade", 1, 2, 2).unwrap());
    let cells = ["r1c1", "shade:r1c2"].map(|name| name.parse().unwrap());
    puzzle.add_rule(Rule::Sum(cells, 3)).unwrap();
    let text = ".Shape~1x2~0-2~Raw\n.Var~A~shade~1x2\n.~VA1_0_1~VA2_0_1\n# clue: sum 3 r1c1 shade:r1c2\n.Sum~3~R1C1~VA2";
    assert_eq!(written(&puzzle), text);

    for board in [
        Shape::new(5, 5).unwrap().into(),
        Board::named("butterfly").unwrap(),
    ] {
        let error = View::new(&Puzzle::new(board.clone())).to_iss().unwrap_err();
        assert!(
            error
                .to_string()
                .contains(&format!("cannot hold the {board}"))
        );
    }
}

#[test]
#[ignore = "needs the public sets"]
fn public_puzzles_are_written_the_same_twice_and_keep_their_named_items() {
    let types = |text: &str| -> BTreeSet<String> {
        let items = text
            .lines()
            .filter(|line| !line.starts_with('#'))
            .flat_map(|line| line.split('.'));
        items
            .filter_map(|item| Some(item.split('~').next()?.trim().into()))
            .collect()
    };
    // These say what the board is, or are other ways to write an item.
    let may_go = types(".Given.NoBoxes.RegionSize.SearchPriority.Replicate.And.End.Binary.BinaryX");
    // Ranks that may tie, and a jigsaw beside boxes, become general items. Modulo 1 says nothing.
    let exceptions = [
        "4x4-full-rank-tied-clues",
        "4x4-full-rank-with-ties",
        "jigsaw-boxes-disconnected",
        "classic-sudoku-vacuous-modular-1",
    ];
    let mut faults = Vec::new();
    for (folder, extension) in [("iss", "iss"), ("variants", "json")] {
        for file in std::fs::read_dir(public_sets().join(folder)).unwrap() {
            let path = file.unwrap().path();
            if path.extension().is_none_or(|own| own != extension) {
                continue;
            }
            let original = std::fs::read_to_string(&path).unwrap();
            // What can be read is the business of the readers' own tests.
            let Ok(puzzle) = original.parse::<Puzzle>() else {
                continue;
            };
            let text = match View::new(&puzzle).to_iss() {
                Ok(text) => text,
                Err(error) => {
                    faults.push(format!("{path:?}: {error}"));
                    continue;
                }
            };
            if exceptions
                .iter()
                .any(|name| path.file_stem() == Some(name.as_ref()))
            {
                continue;
            }
            let again = written(&text.parse().unwrap());
            if again != text {
                let change = text
                    .lines()
                    .zip(again.lines())
                    .find(|(one, other)| one != other);
                faults.push(format!("{path:?} changes: {:.300}", format!("{change:?}")));
            }
            let lost = &(&types(&original) - &types(&text)) - &may_go;
            // ISS errs on sandwiches and sum lines with values from 0, so those are spelled out.
            let has_zero = path.ends_with("0-indexed-sums-and-indexing.iss");
            if extension == "iss" && !lost.is_empty() && !has_zero {
                faults.push(format!("{path:?} loses {lost:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[cfg(feature = "cli")]
mod command_line {
    use crate::program::run;

    const TWO: &str = "1...............\n.2..............\n";

    #[test]
    fn several_puzzles_read_back_as_several() {
        let text = run(&["convert", "-f", "iss"], TWO).out;
        assert_eq!(text, ".Shape~4x4\n.~R1C1_1\n\n.Shape~4x4\n.~R1C2_2\n\n");
        assert_eq!(run(&["convert"], &text).out, TWO);
        let solved = run(&["solve", "-f", "iss"], TWO).out;
        assert_eq!(run(&["convert"], &solved).out, run(&["solve"], TWO).out);
    }

    #[test]
    fn json_carries_a_link_that_reads_back() {
        let text = ".Shape~4x4~0-3\n.~R1C1_0\n.CountDistinct~R1C2~R2C1~R3C3\n\n";
        let json = run(&["convert", "-f", "json"], text).out;
        assert!(
            json.contains("Interactive-Sudoku-Solver/?q=.Shape"),
            "{json}"
        );
        assert_eq!(run(&["convert", "-f", "iss"], &json).out, text);
    }

    #[test]
    fn rules_are_added_to_every_puzzle() {
        // Of the 288 grids, 24 obey the anti-knight rule.
        let counted = run(
            &["count", "--rules", ".AntiKnight"],
            &format!("Anti-knight\n{TWO}"),
        );
        assert_eq!((counted.lines(), &*counted.err), (vec!["6", "6"], ""));
        let wrong = run(&["count", "--rules", ".AntiKing.AntiNight"], TWO);
        assert_eq!(
            (wrong.status, wrong.err.lines().count()),
            (2, 1),
            "{}",
            wrong.err
        );
        assert!(
            wrong.err.contains("rules, line 1, column 1") && wrong.err.contains("AntiKnight"),
            "{}",
            wrong.err
        );
    }
}
