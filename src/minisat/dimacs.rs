//! Reads DIMACS CNF. MiniSat's own reader exits the process on bad input, and has no limits.

use std::fmt;
use std::io::{self, BufReader, Bytes, Read};

use super::error::out_of_memory;
use super::{Error, Formula, RawLit};

/// Longer than any number, and short enough that endless junk is refused at once.
const MAX_WORD_BYTES: usize = 32;
/// MiniSat stores a clause's length in 27 bits.
const MAX_CLAUSE_LENGTH: usize = (1 << 27) - 1;
const EXPECTED_HEADER: &str = "expected a line of the form `p cnf VARIABLES CLAUSES`";

/// Why [`Solver::read_dimacs`](super::Solver::read_dimacs) failed.
#[derive(Debug)]
#[non_exhaustive]
pub enum DimacsError {
    /// The text is malformed, disagrees with its header, or has too many variables.
    #[non_exhaustive]
    Invalid {
        /// The line of the fault, from 1.
        line: u64,
        /// Its column in bytes, from 1.
        column: u64,
        /// What is wrong, for people to read.
        reason: String,
    },
    /// The input could not be read.
    Io(io::Error),
    /// The solver could not take the clauses.
    Solver(Error),
}

impl fmt::Display for DimacsError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid {
                line,
                column,
                reason,
            } => {
                write!(formatter, "line {line}, column {column}: {reason}")
            }
            Self::Io(error) => error.fmt(formatter),
            Self::Solver(error) => error.fmt(formatter),
        }
    }
}

impl std::error::Error for DimacsError {}

impl From<Error> for DimacsError {
    fn from(error: Error) -> Self {
        Self::Solver(error)
    }
}

impl From<io::Error> for DimacsError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// Returns the number of variables and the clauses.
pub(super) fn read(input: impl Read, max_vars: usize) -> Result<(usize, Formula), DimacsError> {
    let mut words = Words::new(input);
    for expected in ["p", "cnf"] {
        words.advance()?;
        if words.word != expected.as_bytes() {
            return Err(words.invalid(EXPECTED_HEADER));
        }
    }
    let variables = words.header_count()?;
    if variables > max_vars {
        return Err(words.invalid(format!(
            "{variables} variables exceed the limit of {max_vars}"
        )));
    }
    let clauses = words.header_count()?;
    words.advance()?;
    if !words.is_at_end() && !words.starts_line {
        return Err(words.invalid(EXPECTED_HEADER));
    }

    let mut formula = Formula::default();
    let mut clause = Vec::new();
    while !words.is_at_end() {
        let number = words.number()?;
        if formula.clauses() == clauses {
            return Err(words.invalid(format!("more clauses than the header's {clauses}")));
        }
        if number == 0 {
            formula.clause(clause.drain(..));
            formula.words()?;
        } else {
            let Some(lit) = RawLit::from_dimacs(number, variables) else {
                let reason = format!("{number} is beyond the header's {variables} variables");
                return Err(words.invalid(reason));
            };
            if clause.len() == MAX_CLAUSE_LENGTH {
                return Err(words.invalid("the clause is too long for MiniSat"));
            }
            clause.try_reserve(1).map_err(out_of_memory)?;
            clause.push(lit);
        }
        words.advance()?;
    }
    if !clause.is_empty() {
        return Err(words.invalid("the last clause does not end with 0"));
    }
    let found = formula.clauses();
    if found < clauses {
        return Err(words.invalid(format!("the file ends after {found} of {clauses} clauses")));
    }
    Ok((variables, formula))
}

#[derive(Clone, Copy)]
struct Location {
    line: u64,
    column: u64,
}

/// The words outside comments, one at a time, so that no line need fit in memory.
struct Words<R> {
    bytes: Bytes<BufReader<R>>,
    next: Location,
    /// Empty at the end of the input.
    word: Vec<u8>,
    start: Location,
    starts_line: bool,
}

impl<R: Read> Words<R> {
    fn new(input: R) -> Self {
        Self {
            bytes: BufReader::new(input).bytes(),
            next: Location { line: 1, column: 1 },
            word: Vec::new(),
            start: Location { line: 0, column: 0 },
            starts_line: true,
        }
    }

    fn advance(&mut self) -> Result<(), DimacsError> {
        let last_line = self.start.line;
        let mut in_comment = false;
        self.word.clear();
        loop {
            if self.word.is_empty() {
                self.start = self.next;
                self.starts_line = self.start.line != last_line;
            }
            let Some(byte) = self.next_byte()? else {
                return Ok(());
            };
            if in_comment {
                in_comment = byte != b'\n';
            } else if byte.is_ascii_whitespace() {
                if !self.word.is_empty() {
                    return Ok(());
                }
            } else if byte == b'c' && self.word.is_empty() && self.starts_line {
                in_comment = true;
            } else if self.word.len() == MAX_WORD_BYTES {
                return Err(self.invalid("this word is too long for DIMACS"));
            } else {
                self.word.push(byte);
            }
        }
    }

    fn next_byte(&mut self) -> io::Result<Option<u8>> {
        let byte = self.bytes.next().transpose()?;
        if byte == Some(b'\n') {
            self.next.line += 1;
            self.next.column = 1;
        } else if byte.is_some() {
            self.next.column += 1;
        }
        Ok(byte)
    }

    fn is_at_end(&self) -> bool {
        self.word.is_empty() || (self.starts_line && self.word == b"%")
    }

    fn header_count(&mut self) -> Result<usize, DimacsError> {
        self.advance()?;
        if self.is_at_end() || self.starts_line {
            return Err(self.invalid(EXPECTED_HEADER));
        }
        usize::try_from(self.number()?).map_err(|_| self.invalid("this count is out of range"))
    }

    fn number(&self) -> Result<i64, DimacsError> {
        String::from_utf8_lossy(&self.word).parse().map_err(|_| {
            let word = self.word.escape_ascii();
            self.invalid(format!("`{word}` is not a 64-bit integer"))
        })
    }

    fn invalid(&self, reason: impl Into<String>) -> DimacsError {
        DimacsError::Invalid {
            line: self.start.line,
            column: self.start.column,
            reason: reason.into(),
        }
    }
}
