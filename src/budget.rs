//! The caller's limits on time and memory, in the form that long loops check.

use crate::error::{Error, Result};
use crate::minisat::Limits;

/// The time and memory that deduction and encoding may use.
#[derive(Clone, Copy)]
pub(crate) struct Budget<'a> {
    pub(crate) limits: &'a Limits,
    pub(crate) memory: u64,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(limits: &'a Limits, memory: u64) -> Self {
        Self { limits, memory }
    }

    pub(crate) fn check_time(self) -> Result<()> {
        self.limits.check().map_err(Error::stopped_by)
    }

    /// Checks the time, and that this many bytes are allowed.
    pub(crate) fn check(self, bytes: u64) -> Result<()> {
        if bytes > self.memory {
            return Err(Error::TooLarge { limit: self.memory });
        }
        self.check_time()
    }
}
