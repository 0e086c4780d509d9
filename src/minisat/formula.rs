//! Clauses in the flat form that the shim loads in one call.

use std::io::{self, Write};

use super::{Error, RawLit};

/// The low two bits of a record's first word. The other bits count the words that follow.
const CLAUSE: u32 = 0;
/// A clause, and no two of its literals.
const EXACTLY_ONE: u32 = 1;
/// A clause, and not its first literal with another.
const DEFINITION: u32 = 2;
/// A literal and its weight.
const PRIORITY: u32 = 3;
const KIND_BITS: u32 = 2;
/// A weight travels as a fixed-point number, in which this stands for 1.
const WEIGHT_UNIT: f32 = 65536.0;

const BYTES_PER_VARIABLE: u64 = 100;
const BYTES_PER_CLAUSE: u64 = 32;
const BYTES_PER_LITERAL: u64 = 8;

/// A formula under construction. It folds [`RawLit::TRUE`] and [`RawLit::FALSE`] away.
///
/// A failed allocation is remembered and reported by [`Self::words`], so that building needs no
/// error handling at each step.
#[derive(Clone, Debug, Default)]
pub(crate) struct Formula {
    words: Vec<u32>,
    variables: usize,
    clauses: usize,
    literals: usize,
    out_of_memory: bool,
}

impl Formula {
    pub(crate) fn clear(&mut self) {
        self.words.clear();
        *self = Self {
            words: std::mem::take(&mut self.words),
            ..Self::default()
        };
    }

    pub(crate) fn variables(&self) -> usize {
        self.variables
    }

    pub(crate) fn clauses(&self) -> usize {
        self.clauses
    }

    pub(crate) fn new_lit(&mut self) -> RawLit {
        self.variables += 1;
        RawLit::positive(self.variables - 1)
    }

    pub(crate) fn clause(&mut self, lits: impl IntoIterator<Item = RawLit>) {
        let start = self.words.len();
        self.push(CLAUSE);
        for lit in lits {
            if !lit.is_constant() {
                self.push(lit.0);
            } else if lit == RawLit::TRUE {
                self.words.truncate(start);
                return;
            }
        }
        if !self.out_of_memory {
            let length = self.words.len() - start - 1;
            self.words[start] |= (length as u32) << KIND_BITS;
            self.clauses += 1;
            self.literals += length;
        }
    }

    /// The clause `lits`, and one against each pair of them. None may be constant.
    pub(crate) fn pairwise_exactly_one(&mut self, lits: &[RawLit]) {
        let pairs = lits.len() * lits.len().saturating_sub(1) / 2;
        self.record(EXACTLY_ONE, None, lits, pairs);
    }

    /// Makes `any` true exactly when one of `lits` is. None of them may be constant.
    pub(crate) fn define_any(&mut self, any: RawLit, lits: &[RawLit]) {
        self.record(DEFINITION, Some(!any), lits, lits.len());
    }

    /// Makes the search try `lit` early. A weight of 1 counts as much as one conflict.
    pub(crate) fn prioritise(&mut self, lit: RawLit, weight: f32) {
        for word in [
            2 << KIND_BITS | PRIORITY,
            lit.0,
            (weight * WEIGHT_UNIT) as u32,
        ] {
            self.push(word);
        }
    }

    /// About how many bytes a formula of these dimensions takes here and in MiniSat together.
    pub(crate) fn bytes_for(variables: u64, clauses: u64, literals: u64) -> u64 {
        BYTES_PER_VARIABLE * variables + BYTES_PER_CLAUSE * clauses + BYTES_PER_LITERAL * literals
    }

    pub(crate) fn bytes(&self) -> u64 {
        Self::bytes_for(
            self.variables as u64,
            self.clauses as u64,
            self.literals as u64,
        )
    }

    pub(super) fn words(&self) -> Result<&[u32], Error> {
        if self.out_of_memory {
            Err(Error::OutOfMemory)
        } else {
            Ok(&self.words)
        }
    }

    /// MiniSat's own writer renumbers variables, drops units and may exit the process.
    pub(crate) fn write_dimacs(&self, out: &mut impl Write) -> io::Result<()> {
        let mut rest = self.words().map_err(|_| io::ErrorKind::OutOfMemory)?;
        writeln!(out, "p cnf {} {}", self.variables, self.clauses)?;
        while let Some((&header, tail)) = rest.split_first() {
            let (body, after) = tail.split_at((header >> KIND_BITS) as usize);
            rest = after;
            let number = |word: &u32| RawLit(*word).to_dimacs();
            // So many leading literals each exclude all that follow them.
            let pairing = match header % (1 << KIND_BITS) {
                PRIORITY => continue,
                EXACTLY_ONE => body.len(),
                DEFINITION => 1,
                _ => 0,
            };
            for word in body {
                write!(out, "{} ", number(word))?;
            }
            writeln!(out, "0")?;
            for (index, one) in body.iter().enumerate().take(pairing) {
                for other in &body[index + 1..] {
                    writeln!(out, "{} {} 0", -number(one), -number(other))?;
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn record(&mut self, kind: u32, first: Option<RawLit>, lits: &[RawLit], pairs: usize) {
        let length = usize::from(first.is_some()) + lits.len();
        if self.words.try_reserve(length + 1).is_err() {
            self.out_of_memory = true;
            return;
        }
        self.words.push((length as u32) << KIND_BITS | kind);
        self.words.extend(first.map(|lit| lit.0));
        self.words.extend(lits.iter().map(|lit| lit.0));
        self.clauses += 1 + pairs;
        self.literals += length + 2 * pairs;
    }

    #[inline]
    fn push(&mut self, word: u32) {
        if self.words.len() < self.words.capacity() || self.words.try_reserve(1).is_ok() {
            self.words.push(word);
        } else {
            self.out_of_memory = true;
        }
    }
}
