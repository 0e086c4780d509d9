//! An answer, apart from its format.

use sudoku_sat::{
    CandidateCounts, Candidates, Cell, Clue, Count, Diagnosis, Error, Grid, Puzzle, Rating, Step,
    Symbols, View,
};

use crate::status::Status;

/// The puzzle that a record is about.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub source: &'a str,
    pub line: usize,
    pub puzzle: &'a Puzzle,
    pub symbols: Symbols,
    pub notes: &'a [String],
    pub notes_unless_unique: &'a [String],
}

impl<'a> Subject<'a> {
    /// A puzzle that was not read, and so has no source and no notes.
    pub fn bare(puzzle: &'a Puzzle) -> Self {
        Self {
            source: "",
            line: 1,
            puzzle,
            symbols: Symbols::NUMBERS,
            notes: &[],
            notes_unless_unique: &[],
        }
    }

    /// A digit as the puzzle writes it.
    pub fn symbol(self, digit: u16) -> String {
        self.symbols.name(self.puzzle.board(), digit)
    }

    /// The notes that are shown only if the record says that the puzzle is not unique.
    pub fn further_notes(self, record: &Record) -> &'a [String] {
        if record.rules_out_uniqueness() {
            self.notes_unless_unique
        } else {
            &[]
        }
    }
}

pub struct Record {
    pub status: Status,
    /// What was asked, if the command alone does not say it.
    pub question: Option<String>,
    pub solution: Option<Grid>,
    pub other: Option<Grid>,
    pub steps: Option<Vec<Step>>,
    pub rating: Option<Rating>,
    pub count: Option<Count>,
    pub candidates: Option<Candidates>,
    pub counts: Option<CandidateCounts>,
    pub clash: Option<Vec<Clue>>,
    pub diagnosis: Option<Diagnosis>,
    pub redundant: Option<Vec<Clue>>,
    /// A player's digits, and the cells to mark among them.
    pub attempt: Option<Grid>,
    pub faulty: Vec<Clue>,
    pub nudge: Option<String>,
    pub mistakes: Option<Vec<String>>,
    pub broken: Option<Vec<String>>,
    /// Lines that go under a board or a picture.
    pub remarks: Vec<String>,
    /// Continues the sentence that the status begins.
    pub reason: Option<String>,
    pub message: Option<String>,
}

impl Record {
    pub fn new(status: Status) -> Self {
        Self {
            status,
            question: None,
            solution: None,
            other: None,
            steps: None,
            rating: None,
            count: None,
            candidates: None,
            counts: None,
            clash: None,
            diagnosis: None,
            redundant: None,
            attempt: None,
            faulty: Vec::new(),
            nudge: None,
            mistakes: None,
            broken: None,
            remarks: Vec::new(),
            reason: None,
            message: None,
        }
    }

    /// No solution is shown before it has been held against the rules.
    pub fn verify(&self, puzzle: &Puzzle) -> Result<(), Error> {
        let mut solutions = self.solution.iter().chain(&self.other);
        if solutions.all(|solution| puzzle.is_solved_by(solution)) {
            return Ok(());
        }
        Err(Error::Invalid(
            "the solver's answer failed verification, which is a bug in sudoku-sat".into(),
        ))
    }

    /// Makes this the answer to `--why`.
    pub fn about(self, subject: Subject<'_>, cell: Cell, value: Option<u16>) -> Self {
        let question = match value.and_then(|value| subject.puzzle.board().digit_of(value)) {
            Some(digit) => format!("Why can {cell} not be {}?", subject.symbol(digit)),
            None => format!("What must {cell} be, and why?"),
        };
        Self {
            question: Some(question),
            ..self
        }
    }

    /// Whether the answer is the puzzle itself, rather than something about it.
    pub fn is_the_puzzle(&self) -> bool {
        matches!(self.status, Status::Read | Status::Generated)
    }

    fn rules_out_uniqueness(&self) -> bool {
        match self.count {
            Some(count) => count.found() > 1 || count == Count::Exactly(0),
            None => matches!(self.status, Status::Multiple | Status::Unsolvable),
        }
    }

    /// The answer in words, unless a grid says it all.
    pub fn headline(&self) -> Option<String> {
        if let Some(rating) = self.rating.as_ref().filter(|_| !self.is_the_puzzle()) {
            return Some(rating_in_words(rating));
        }
        match (self.count, &self.reason) {
            _ if self.is_the_puzzle() => None,
            _ if self.status == Status::Solved && self.attempt.is_none() => None,
            _ if self.nudge.is_some() => self.nudge.clone(),
            (None, None)
                if self.status == Status::Explained
                    && self.steps.as_ref().is_some_and(|steps| !steps.is_empty()) =>
            {
                None
            }
            (Some(count), _) => Some(count.to_string()),
            (None, Some(reason)) => Some(format!("{} {reason}", self.status.word())),
            (None, None) => Some(self.status.word().into()),
        }
    }

    /// The headline, with the message of a failure.
    pub fn outcome(&self) -> Option<String> {
        let headline = self.headline()?;
        match &self.message {
            Some(message) => Some(format!("{headline}: {message}")),
            None => Some(headline),
        }
    }

    pub fn has_board(&self) -> bool {
        self.is_the_puzzle()
            || self.solution.is_some()
            || self.candidates.is_some()
            || self.clash.is_some()
            || self.attempt.is_some()
    }

    pub fn view<'a>(&'a self, subject: Subject<'a>) -> View<'a> {
        let mut view = View::new(subject.puzzle).with_symbols(subject.symbols);
        if let Some(solution) = self.solution.as_ref().filter(|_| !self.is_the_puzzle()) {
            view = view.with_solution(solution);
        }
        if let Some(attempt) = &self.attempt {
            view = view.with_solution(attempt).with_marked(&self.faulty);
        }
        if let Some(repairs) = self.diagnosis.as_ref().and_then(Diagnosis::repairs) {
            view = view.with_repairs(repairs);
        }
        if let Some(other) = &self.other {
            view = view.with_other_solution(other);
        }
        if let Some(candidates) = &self.candidates {
            view = view.with_candidates(candidates);
        }
        if let Some(clues) = self.clash.as_ref().or(self.redundant.as_ref()) {
            view = view.with_marked(clues);
        }
        view
    }
}

pub fn rating_in_words(rating: &Rating) -> String {
    format!(
        "effort {:.1}, hardest {:.1} ({})",
        rating.effort(),
        rating.hardest(),
        rating.technique()
    )
}
