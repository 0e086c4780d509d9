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
    Unique,
    Multiple,
    Unsolvable,
    Timeout,
    Invalid,
}

impl Status {
    const ALL: [Self; 9] = [
        Self::Solved,
        Self::Read,
        Self::Counted,
        Self::Generated,
        Self::Unique,
        Self::Multiple,
        Self::Unsolvable,
        Self::Timeout,
        Self::Invalid,
    ];

    pub fn word(self) -> &'static str {
        match self {
            Self::Solved => "solved",
            Self::Read => "read",
            Self::Counted => "counted",
            Self::Generated => "generated",
            Self::Unique => "unique",
            Self::Multiple => "multiple",
            Self::Unsolvable => "unsolvable",
            Self::Timeout => "timeout",
            Self::Invalid => "invalid",
        }
    }
}

#[derive(Default)]
pub struct Tally([u64; Status::ALL.len()]);

impl Tally {
    pub fn count(&mut self, status: Status) {
        self.0[status as usize] += 1;
    }

    pub fn add(&mut self, other: &Self) {
        self.0
            .iter_mut()
            .zip(other.0)
            .for_each(|(count, more)| *count += more);
    }

    pub fn total(&self) -> u64 {
        self.0.iter().sum()
    }

    pub fn exit_status(&self) -> u8 {
        [
            (Status::Invalid, EXIT_INVALID),
            (Status::Timeout, EXIT_TIMEOUT),
            (Status::Unsolvable, EXIT_UNSOUND),
            (Status::Multiple, EXIT_UNSOUND),
        ]
        .into_iter()
        .find(|&(status, _)| self.0[status as usize] > 0)
        .map_or(0, |(_, exit_status)| exit_status)
    }

    pub fn summary(&self, elapsed: Duration) -> String {
        let seen = Status::ALL
            .into_iter()
            .map(|status| (self.0[status as usize], status))
            .filter(|&(count, _)| count > 0);
        let parts: Vec<String> = seen
            .map(|(count, status)| format!("{count} {}", status.word()))
            .collect();
        format!(
            "{} puzzles in {elapsed:.1?}: {}",
            self.total(),
            parts.join(", ")
        )
    }
}
