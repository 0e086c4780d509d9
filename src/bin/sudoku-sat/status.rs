//! What became of the puzzles: the summary and the exit status.

use std::time::Duration;

const EXIT_UNSOUND: u8 = 1;
pub const EXIT_INVALID: u8 = 2;
pub const EXIT_TIMEOUT: u8 = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Solved,
    Read,
    Counted,
    Generated,
    Explained,
    Possible,
    Rated,
    Unique,
    Incomplete,
    Wrong,
    Mistake,
    Multiple,
    Unsolvable,
    Timeout,
    Invalid,
}

impl Status {
    const ALL: [Self; 15] = [
        Self::Solved,
        Self::Read,
        Self::Counted,
        Self::Generated,
        Self::Explained,
        Self::Possible,
        Self::Rated,
        Self::Unique,
        Self::Incomplete,
        Self::Wrong,
        Self::Mistake,
        Self::Multiple,
        Self::Unsolvable,
        Self::Timeout,
        Self::Invalid,
    ];

    /// Those that say that something is amiss with a puzzle or an attempt.
    const UNSOUND: [Self; 5] = [
        Self::Incomplete,
        Self::Wrong,
        Self::Mistake,
        Self::Multiple,
        Self::Unsolvable,
    ];

    pub fn word(self) -> &'static str {
        match self {
            Self::Solved => "solved",
            Self::Read => "read",
            Self::Counted => "counted",
            Self::Generated => "generated",
            Self::Explained => "explained",
            Self::Possible => "possible",
            Self::Rated => "rated",
            Self::Unique => "unique",
            Self::Incomplete => "incomplete",
            Self::Wrong => "wrong",
            Self::Mistake => "mistake",
            Self::Multiple => "multiple",
            Self::Unsolvable => "unsolvable",
            Self::Timeout => "timeout",
            Self::Invalid => "invalid",
        }
    }
}

#[derive(Default)]
pub struct StatusCounts([u64; Status::ALL.len()]);

impl StatusCounts {
    pub fn record(&mut self, status: Status) {
        self.0[status as usize] += 1;
    }

    pub fn add(&mut self, other: &Self) {
        for (count, more) in self.0.iter_mut().zip(other.0) {
            *count += more;
        }
    }

    pub fn total(&self) -> u64 {
        self.0.iter().sum()
    }

    pub fn exit_status(&self) -> u8 {
        let any = |status: Status| self.0[status as usize] > 0;
        if any(Status::Invalid) {
            EXIT_INVALID
        } else if any(Status::Timeout) {
            EXIT_TIMEOUT
        } else if Status::UNSOUND.into_iter().any(any) {
            EXIT_UNSOUND
        } else {
            0
        }
    }

    pub fn summary(&self, elapsed: Duration) -> String {
        let mut parts = Vec::new();
        for status in Status::ALL {
            let count = self.0[status as usize];
            if count > 0 {
                parts.push(format!("{count} {}", status.word()));
            }
        }
        format!(
            "{} puzzles in {elapsed:.1?}: {}",
            self.total(),
            parts.join(", ")
        )
    }
}
