//! The rules of a puzzle in a solver's words, for one that comes with no text of its own.

use sudoku_sat::{Puzzle, Rule};

use crate::record::Subject;

pub fn in_words(subject: Subject<'_>) -> String {
    let puzzle = subject.puzzle;
    let [lowest, highest] = [1, puzzle.board().size() as u16].map(|digit| subject.symbol(digit));
    let mut sentences = vec![format!(
        "Use {lowest} to {highest}, with no repeat in {}.",
        houses(puzzle)
    )];
    for sentence in puzzle.rules().iter().filter_map(meaning) {
        if !sentences.contains(&sentence) {
            sentences.push(sentence);
        }
    }
    sentences.join(" ")
}

fn houses(puzzle: &Puzzle) -> String {
    let board = puzzle.board();
    // In a Latin square, the rows stand in for the regions.
    let is_latin = board.cells().all(|cell| {
        puzzle
            .region_of(cell)
            .is_none_or(|region| region == cell.row())
    });
    let plain = Puzzle::new(board.clone());
    let has_boxes = board
        .cells()
        .all(|cell| puzzle.region_of(cell) == plain.region_of(cell));
    let houses = match (is_latin, has_boxes) {
        (true, _) => "a row or column",
        (_, true) => "a row, column or box",
        _ => "a row, column or region",
    };
    let scope = if board.corners().len() > 1 {
        " of any grid"
    } else {
        ""
    };
    format!("{houses}{scope}")
}

/// `None` for the general rules, which the picture names.
fn meaning(rule: &Rule) -> Option<String> {
    let sentence = match rule {
        Rule::Difference(_, gap) => {
            return Some(match gap {
                1 => "A white dot joins consecutive digits.".into(),
                _ => format!("Digits at a white dot with a {gap} differ by {gap}."),
            });
        }
        Rule::Ratio(_, ratio) => {
            return Some(match ratio {
                2 => "A black dot joins a digit and its double.".into(),
                _ => format!("Digits at a black dot with a {ratio} are in the ratio 1:{ratio}."),
            });
        }
        Rule::Whispers(_, gap) => {
            return Some(format!(
                "Neighbours on a green line differ by {gap} or more."
            ));
        }
        Rule::RisingDiagonal | Rule::FallingDiagonal => "No digit repeats on a marked diagonal.",
        Rule::AntiKnight => "Cells a knight's move apart differ.",
        Rule::AntiKing => "Cells that touch at a corner differ.",
        Rule::DisjointGroups => "Cells in the same place in their boxes differ.",
        Rule::NonConsecutive => "Neighbours with no dot are not consecutive.",
        Rule::NegativeRatio => "All black dots are given.",
        Rule::NegativeDifference => "All white dots are given.",
        Rule::NegativeXv => "All Xs and Vs are given.",
        Rule::NegativeSum => "All sums between neighbours are given.",
        Rule::Odd(_) => "A grey disc is odd.",
        Rule::Even(_) => "A grey square is even.",
        Rule::Minimum(_) => "A cell with inward arrows is less than its plain neighbours.",
        Rule::Maximum(_) => "A cell with outward arrows is greater than its plain neighbours.",
        Rule::RowIndexer(_) => {
            "A blue cell gives the row in which its column has its row's number."
        }
        Rule::ColumnIndexer(_) => {
            "An orange cell gives the column in which its row has its column's number."
        }
        Rule::BoxIndexer(_) => {
            "A green cell gives the place in which its box has the number of its own place."
        }
        Rule::Cage { .. } => "The digits of a cage differ, and add up to its number.",
        Rule::ArithmeticCage { .. } => "The digits of a cage make its number by its sign.",
        Rule::ExtraRegion(_) => "No digit repeats in a shaded region.",
        Rule::Quadruple { .. } => "The digits in a circle are in the cells around it.",
        Rule::Clone { .. } => "Shaded areas of one shape hold the same digits in the same places.",
        Rule::X(_) => "Digits at an X add up to 10.",
        Rule::V(_) => "Digits at a V add up to 5.",
        Rule::Sum(..) => "A number between two cells is their sum.",
        Rule::LessThan(_) => "A sign points at the smaller digit.",
        Rule::Arrow { .. } => "The digits on an arrow add up to its circle.",
        Rule::Thermometer(_) => "Digits rise along a thermometer from its bulb.",
        Rule::SlowThermometer(_) => "Digits never fall along a dotted thermometer.",
        Rule::Palindrome(_) => "A grey line reads the same both ways.",
        Rule::Renban(_) => "A pink line holds consecutive digits in any order.",
        Rule::Nabner(_) => "No two digits on a yellow line are equal or consecutive.",
        Rule::Between(_) => "Digits on a line between two circles lie between theirs.",
        Rule::Lockout(_) => {
            "Digits on a line between two diamonds lie outside theirs, which are far apart."
        }
        Rule::DoubleArrow(_) => "A brown line adds up to the sum of its two circles.",
        Rule::Zipper(_) => {
            "Digits equally far from the middle of a lilac line have the same sum, which is any middle digit."
        }
        Rule::RegionSum(_) => "A blue line has the same sum in each box that it crosses.",
        Rule::Modular(_) => {
            "Any three cells in a row on a teal line leave different remainders by 3."
        }
        Rule::Entropic(_) => "Any three cells in a row on a peach line are low, middle and high.",
        Rule::Sandwich(..) => {
            "A plain number outside is the sum between the lowest and the highest digit."
        }
        Rule::XSum(..) => {
            "A circled number outside is the sum of the first X digits, where X is the first."
        }
        Rule::Skyscraper(..) => {
            "A boxed number outside counts the digits that are higher than all before them."
        }
        Rule::LittleKiller { .. } => "A number with an arrow is the sum of its diagonal.",
        Rule::NumberedRoom(..) => {
            "A number in a diamond is the Nth digit from there, where N is the first."
        }
        _ => return None,
    };
    Some(sentence.into())
}
