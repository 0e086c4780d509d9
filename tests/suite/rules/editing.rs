//! Changing, converting and showing puzzles, as an editor does.

use std::collections::HashSet;
use std::time::Duration;

use super::*;

#[test]
fn each_edit_can_be_undone() {
    let original = puzzle(CLASSIC);
    let blank = Cell::new(0, 2);
    let mut edited = with_rules(original.clone(), [Rule::AntiKing, Rule::AntiKnight]);
    edited.set_given(blank, 4).unwrap();
    edited.restrict(blank, [1]).unwrap();
    assert!(edited.set_given(blank, 10).is_err());
    assert_eq!(edited.remove_rule(2), None);
    assert_eq!(edited.remove_rule(0), Some(Rule::AntiKing));
    assert_eq!(edited.remove_rule(0), Some(Rule::AntiKnight));
    edited.clear_pencil_marks(blank);
    assert_eq!(edited.givens()[blank], 4);
    edited.set_given(blank, 0).unwrap();
    assert_eq!(HashSet::from([edited, original]).len(), 1);
}

#[test]
fn a_time_limit_comes_off() {
    let empty = Grid::empty(Shape::CLASSIC).into();
    let mut solver = Solver::new().with_time_limit(Duration::ZERO);
    assert_eq!(solver.solve(&empty), Err(Error::Timeout));
    solver.set_time_limit(None);
    assert!(solver.solve(&empty).unwrap().is_some());
}

#[test]
fn grids_convert_to_and_from_nested_rows() {
    // The literals are untyped on purpose: they must go on compiling.
    let rows = [[0, 2, 0, 0], [0; 4], [3, 0, 0, 0], [0; 4]];
    let grid = Grid::try_from(rows).unwrap();
    assert_eq!(grid, ".2......3.......".parse().unwrap());
    assert_eq!(<[[u8; 4]; 4]>::try_from(&grid).unwrap(), rows);
    assert!(<[[u8; 9]; 9]>::try_from(&grid).is_err());
    assert_eq!(grid.rows().nth(2).unwrap(), [3, 0, 0, 0]);
    assert_eq!(Grid::try_from(Vec::from(&grid)).unwrap(), grid);
    assert_eq!(Grid::try_from([[0; 9]; 9]), vec![vec![0; 9]; 9].try_into());
    assert!(Grid::try_from(vec![vec![-1; 4]; 4]).is_err());
    assert!(Grid::try_from(vec![vec![0; 3], vec![0; 5], vec![0; 4], vec![0; 4]]).is_err());
}

#[test]
#[should_panic(expected = "r1c10 is outside")]
fn an_index_does_not_wrap_into_the_next_row() {
    let _ = Grid::empty(Shape::CLASSIC)[Cell::new(0, 9)];
}

#[test]
fn a_displayed_puzzle_names_its_rules_and_is_never_read_without_them() {
    let plain = puzzle(CLASSIC);
    assert_eq!(puzzle(&plain.to_string()), plain);
    let mut rng = Rand32::new(3);
    for kind in 0..KINDS * 5 {
        let rule = random_rule(&mut rng, Shape::CLASSIC, kind % KINDS);
        let text = with_rules(plain.clone(), [rule.clone()]).to_string();
        assert!(text.ends_with(&format!("\nVariant rule: {rule}")));
        let mut entries = sudoku_sat::Reader::new(text.as_bytes()).with_look_ahead();
        assert!(entries.all(|entry| entry.is_err()), "{text}");
        assert!(text.parse::<Puzzle>().is_err(), "{text}");
    }
}
