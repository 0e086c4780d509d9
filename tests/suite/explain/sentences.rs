//! Each idea that people use, in the words that it is told in.

use sudoku_sat::{Puzzle, Solver, Step, Why};

use super::checker::Checker;
use crate::common::*;

fn variant(items: &str) -> Puzzle {
    items.parse().unwrap()
}

/// The sentences that answer a question such as "r1c5=9" or "r1c9".
fn why(items: &str, question: &str) -> Vec<String> {
    let (puzzle, mut solver) = (variant(items), Solver::new());
    let answer = match question.split_once('=') {
        Some((cell, digit)) => solver.why(&puzzle, cell.parse().unwrap(), digit.parse().unwrap()),
        None => solver.why_cell(&puzzle, question.parse().unwrap()),
    };
    let (Why::RuledOut(steps) | Why::Placed(steps)) = answer.unwrap() else {
        panic!("{question} is open in {items}")
    };
    let mut checker = Checker::new(&puzzle, &[]);
    steps.iter().for_each(|step| checker.check_and_apply(step));
    steps.iter().map(|step| step.text().to_owned()).collect()
}

#[test]
fn each_idea_has_its_words() {
    for (items, question, words) in [
        (
            ".Cage~17~R1C1~R1C2",
            "r1c5=9",
            "must have an 8 and a 9 in r1c1 or r1c2, so r1c3,",
        ),
        (
            ".Arrow~R1C1~R2C4~R2C5~R2C6",
            "r1c1=5",
            "which is at least 1+2+3 = 6, so r1c1 is 6, 7, 8 or 9",
        ),
        (
            ".Whisper~5~R1C1~R2C1~R3C2~R4C2.~R1C1_1_2",
            "r4c2=2",
            "pairs low digits with high ones, means that r2c1 and r4c2 are high (6, 7, 8 or 9), and r3c2 is low (1, 2, 3 or 4)",
        ),
        (
            ".WhiteDot~R1C1~R1C2.~R1C1_1_3_5",
            "r1c2=7",
            "r1c2 is even (2, 4 or 6)",
        ),
        (
            ".Palindrome~R1C1~R2C2~R3C3~R4C4~R5C4.~R1C9_3",
            "r5c4=3",
            "makes r1c1 = r5c4, so r5c4 is not 3.",
        ),
        (
            ".Cage~20~R1C1~R1C2~R1C3~R1C4.Cage~17~R1C5~R1C6~R1C7~R1C8",
            "r1c9",
            "row 1 adds up to 45 and its 2 cages to 37, which leaves r1c9 = 8",
        ),
        (
            ".WhiteDot~R1C1~R1C2.WhiteDot~R1C2~R1C3.WhiteDot~R1C3~R1C4.WhiteDot~R1C4~R1C5",
            "r1c9=5",
            "the run of white dots on r1c1, r1c2, r1c3, r1c4 and r1c5 must have a 5",
        ),
    ] {
        let sentences = why(items, question);
        assert!(
            sentences.len() == 1 && sentences[0].contains(words),
            "{sentences:?}"
        );
    }
}

#[test]
fn a_story_names_a_rule_once_and_leaves_out_no_link() {
    let line = ".Whisper~5~R1C1~R1C2~R1C3~R2C4~R2C5";
    assert_eq!(
        why(".Whisper~5~R1C3~R2C4~R1C5", "r2c4=4").last().unwrap(),
        "Whispers line: if r2c4 were 4, the whispers line from r1c3 to r1c5 would limit r1c3 to 9; the 9 in \
         r1c3 would leave none for r1c5; and the whispers line would fail at r1c5 and r2c4, so r2c4 is not 4."
    );
    assert!(why(line, "r1c2=4")[1].contains("would have no digit left"));
    for sentence in why(line, "r1c2=4") {
        assert_eq!(
            sentence.matches("from r1c1 to r2c5").count(),
            1,
            "{sentence}"
        );
    }
}

#[test]
fn a_step_that_no_digit_needs_is_not_told() {
    let mut puzzle = puzzle(HARD.lines().next().unwrap());
    let solution = Solver::new().solve(&puzzle).unwrap().unwrap();
    // The first digit takes a long search, in which most findings lead nowhere.
    let to_first_digit = |puzzle: &Puzzle| {
        let mut solver = Solver::new();
        let steps = solver.explain(puzzle).unwrap().map(Result::unwrap);
        let mut is_placed = false;
        let until_placed =
            |step: &Step| !std::mem::replace(&mut is_placed, !step.places().is_empty());
        Vec::from_iter(steps.take_while(until_placed))
    };
    let mut removals = 0;
    while puzzle.givens() != &solution {
        let steps = to_first_digit(&puzzle);
        for (index, step) in steps.iter().enumerate().rev().skip(1) {
            let later = steps[index + 1..].iter().flat_map(Step::facts);
            let names = Vec::from_iter(later.map(|&fact| puzzle.describe_fact(fact)));
            let is_read = |&(cell, digit): &(sudoku_sat::Cell, u16)| {
                let places = [
                    cell.to_string(),
                    format!("{digit} in row {}", cell.row() + 1),
                    format!("{digit} in column {}", cell.column() + 1),
                    format!("{digit} in box {}", puzzle.region_of(cell).unwrap() + 1),
                ];
                places.iter().any(|name| names.contains(name))
            };
            assert!(step.removes().iter().any(is_read), "{step:?}");
            removals += 1;
        }
        let (cell, digit) = steps.last().unwrap().places()[0];
        puzzle.set_given(cell, digit).unwrap();
    }
    assert!(removals > 0);
}

#[test]
fn a_rule_that_fails_by_itself_takes_no_second_fact() {
    // Two of its cells would be singles too, and placing those must not count.
    let items = ".Sum~5~R1C1~R2C4~R3C7~R4C8.~R1C1_1_2~R2C4_1_2~R3C7_1_2~R4C8_1_2";
    let sentences = why(items, "r1c4=1");
    assert!(
        sentences.len() == 1 && sentences[0].contains("must have a 1 in r1c1 or r2c4"),
        "{sentences:?}"
    );
}
