//! Variables and literals. The public ones know their solver, so that a mix-up is an error; the raw
//! ones are bare numbers, for speed within the crate.

use std::fmt;
use std::ops::Not;
use std::sync::atomic::{AtomicU64, Ordering};

/// A literal in MiniSat's numbering (twice the variable, plus one if negated), tied to no solver.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub(crate) struct RawLit(pub(super) u32);

impl RawLit {
    /// Constants that [`Formula`](super::Formula) folds away. MiniSat never sees them.
    pub(crate) const TRUE: Self = Self(u32::MAX - 1);
    pub(crate) const FALSE: Self = Self(u32::MAX);

    pub(crate) fn positive(variable: usize) -> Self {
        Self((variable as u32) << 1)
    }

    pub(crate) fn variable(self) -> usize {
        (self.0 >> 1) as usize
    }

    pub(crate) fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    pub(crate) fn is_constant(self) -> bool {
        self >= Self::TRUE
    }

    /// Replaces the variable by its entry in `table`, and keeps the sign.
    pub(crate) fn renamed(self, table: &[Self]) -> Self {
        Self(table[self.variable()].0 ^ (self.0 & 1))
    }

    /// The literal with this DIMACS number, if it is among so many variables.
    pub(super) fn from_dimacs(number: i64, variables: usize) -> Option<Self> {
        let index = usize::try_from(number.unsigned_abs())
            .ok()?
            .checked_sub(1)?;
        if index >= variables {
            return None;
        }
        let lit = Self::positive(index);
        Some(if number > 0 { lit } else { !lit })
    }

    pub(crate) fn to_dimacs(self) -> i32 {
        let number = self.variable() as i32 + 1;
        if self.is_positive() { number } else { -number }
    }

    /// Reads the literal from MiniSat's values: 0 is true, 1 false, 2 or 3 unassigned.
    pub(super) fn holds_in(self, values: &[u8]) -> Option<bool> {
        let value = *values.get(self.variable())?;
        Some(u32::from(value) == self.0 & 1)
    }
}

impl Not for RawLit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Names one solver from one reset to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Owner(u64);

impl Owner {
    pub(super) fn unique() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// A Boolean variable of one [`Solver`](super::Solver).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub(super) Lit);

impl Var {
    /// The position among its solver's variables, from 0.
    pub fn index(self) -> usize {
        self.0.raw.variable()
    }

    /// The literal that holds when this variable is true.
    pub fn positive(self) -> Lit {
        self.0
    }

    /// The literal that holds when this variable is false.
    pub fn negative(self) -> Lit {
        !self.0
    }
}

/// A variable or its negation. `!lit` is the opposite literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit {
    pub(super) owner: Owner,
    pub(super) raw: RawLit,
}

impl Lit {
    /// The variable that the literal is about.
    pub fn var(self) -> Var {
        Var(if self.is_positive() { self } else { !self })
    }

    /// Whether the literal holds when its variable is true.
    pub fn is_positive(self) -> bool {
        self.raw.is_positive()
    }

    /// The DIMACS number: the variable's index plus one, negative for a negated variable.
    pub fn to_dimacs(self) -> i32 {
        self.raw.to_dimacs()
    }
}

/// Writes the DIMACS number.
impl fmt::Display for Lit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_dimacs(), formatter)
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self {
            raw: !self.raw,
            ..self
        }
    }
}

impl From<Var> for Lit {
    fn from(var: Var) -> Self {
        var.positive()
    }
}
