//! The records of `explain`: all the steps, or those behind one candidate or one cell.

use sudoku_sat::{Cell, Error, Puzzle, Solver, Verdict, Why};

use crate::reasons::{exclusion, verdict_record};
use crate::record::{Record, Subject};
use crate::status::Status;

pub fn list_steps(
    puzzle: &Puzzle,
    limit: Option<u64>,
    solver: &mut Solver,
) -> Result<Record, Error> {
    let timed_out = || Record {
        message: Some(Error::Timeout.to_string()),
        steps: Some(Vec::new()),
        ..Record::new(Status::Timeout)
    };
    let path = match solver.explain(puzzle) {
        Err(Error::Timeout) => return Ok(timed_out()),
        path => path?,
    };
    let verdict = path.verdict().clone();
    let mut record = None;
    let mut steps = Vec::new();
    for (_, step) in (0..limit.unwrap_or(u64::MAX)).zip(path) {
        match step {
            Err(Error::Timeout) => record = Some(timed_out()),
            step => steps.push(step?),
        }
    }
    let record = record.unwrap_or_else(|| match verdict {
        Verdict::Unique(_) => Record::new(Status::Explained),
        _ => verdict_record(puzzle, verdict, solver),
    });
    Ok(Record {
        steps: Some(steps),
        ..record
    })
}

pub fn why(
    subject: Subject<'_>,
    cell: Cell,
    value: u16,
    solver: &mut Solver,
) -> Result<Record, Error> {
    let puzzle = subject.puzzle;
    let board = puzzle.board();
    let values = board.values_at(cell);
    if board.contains(cell) && !values.contains(&value) {
        let (lowest, highest) = values.into_inner();
        return Err(Error::Invalid(format!(
            "{cell} cannot hold {value}: the digits are {lowest} to {highest}"
        )));
    }
    // The solver refuses a cell that the board lacks, whatever the digit.
    let digit = board.digit_of(value).unwrap_or_default();
    Ok(match solver.why(puzzle, cell, digit)? {
        Why::RuledOut(steps) => Record {
            reason: steps.is_empty().then(|| exclusion(subject, cell, digit)),
            steps: Some(steps),
            ..Record::new(Status::Explained)
        },
        Why::Possible(solution) => Record {
            reason: Some(format!(
                "because a solution has {cell}={}",
                subject.symbol(digit)
            )),
            solution: Some(solution),
            ..Record::new(Status::Possible)
        },
        Why::Unsolvable(clash) => verdict_record(puzzle, Verdict::Unsolvable(clash), solver),
        _ => Record::new(Status::Invalid),
    })
}

pub fn why_cell(subject: Subject<'_>, cell: Cell, solver: &mut Solver) -> Result<Record, Error> {
    let puzzle = subject.puzzle;
    let value = |digit| subject.symbol(digit);
    Ok(match solver.why_cell(puzzle, cell)? {
        Why::Placed(steps) => Record {
            reason: (puzzle.givens().get(cell))
                .map(|digit| format!("by the given {cell}={}", value(digit))),
            steps: Some(steps),
            ..Record::new(Status::Explained)
        },
        Why::Open(one, other) => Record {
            reason: Some(format!(
                "because one solution has {cell}={} and another {cell}={}",
                value(one[cell]),
                value(other[cell])
            )),
            solution: Some(one),
            other: Some(other),
            ..Record::new(Status::Multiple)
        },
        Why::Unsolvable(clash) => verdict_record(puzzle, Verdict::Unsolvable(clash), solver),
        _ => Record::new(Status::Invalid),
    })
}

#[cfg(test)]
mod tests {
    use sudoku_sat::Board;

    use super::*;

    #[test]
    fn why_takes_the_values_that_the_cell_can_hold() {
        let board = Board::new(2, 3, 0..=2).unwrap();
        let mut puzzle = Puzzle::new(board.with_layer("shade", 1, 1, 2).unwrap());
        puzzle.set_given(Cell::new(0, 0), 1).unwrap();
        let ask = |cell: &str, value| match why(
            Subject::bare(&puzzle),
            cell.parse().unwrap(),
            value,
            &mut Solver::new(),
        ) {
            Ok(record) => record.headline().unwrap(),
            Err(error) => error.to_string(),
        };
        assert_eq!(
            ask("shade:r1c1", 2),
            "shade:r1c1 cannot hold 2: the digits are 0 to 1"
        );
        assert_eq!(ask("r1c1", 3), "r1c1 cannot hold 3: the digits are 0 to 2");
        assert_eq!(ask("r3c1", 7), "r3c1 is outside the 2x3 grid");
        assert_eq!(
            ask("r1c2", 0),
            "explained by the given r1c1=0, which r1c2 sees"
        );
        assert_eq!(
            ask("shade:r1c1", 0),
            "possible because a solution has shade:r1c1=0"
        );
    }
}
