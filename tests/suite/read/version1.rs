//! What the first release wrote. The files stand for data that users have kept: never change them.

use super::*;

fn stored(name: &str) -> Vec<Puzzle> {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/version1");
    read_file(&folder.join(name))
}

#[test]
fn every_format_still_reads_as_the_same_puzzles() {
    let puzzles = stored("line.txt");
    let sizes = puzzles.iter().map(|puzzle| puzzle.shape().size());
    assert_eq!(Vec::from_iter(sizes), [9, 6, 16, 4]);
    let first = ".3.........8...3..4..7...56.....1......83..1.7..5....465...2.....4....62....1.5.9";
    assert_eq!(puzzles[0], puzzle(first));
    assert_eq!(
        puzzles[3].pencil_marks(sudoku_sat::Cell::new(2, 0)),
        Some(vec![3, 4])
    );
    assert_eq!(stored("grid.txt"), puzzles);
    assert_eq!(stored("json.txt"), puzzles);

    let links = stored("fpuzzles.txt");
    assert_eq!(links[..4], puzzles);
    let draft: Puzzle = include_str!("../../../docs/draft.json").parse().unwrap();
    assert_eq!(links[4].givens(), draft.givens());
    assert_eq!(links[4].rules().len(), draft.rules().len());
    assert!(
        draft
            .rules()
            .iter()
            .all(|rule| links[4].rules().contains(rule))
    );
}
