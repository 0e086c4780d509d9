//! At-most-one and exactly-one, which nearly every encoding needs, as clauses of a linear number.

use super::{Error, Lit, Solver};

/// Up to here, a clause for each pair is about as few as a ladder takes, and needs no variable.
const MAX_PAIRWISE: usize = 6;

impl Solver {
    /// Requires that no two of `lits` hold. A literal that is listed twice counts twice.
    ///
    /// This may add helper variables, which show in [`Self::var_count`] and in models, and take
    /// the next DIMACS numbers. Your variables need not fix their values, so to list solutions,
    /// block only your own.
    ///
    /// # Errors
    /// Those of [`Self::add_clauses`] and [`Self::new_vars`].
    pub fn add_at_most_one(&mut self, lits: &[Lit]) -> Result<(), Error> {
        self.check_owned(lits)?;
        if lits.len() <= MAX_PAIRWISE {
            let pairs = lits
                .iter()
                .enumerate()
                .flat_map(|(index, &one)| lits[..index].iter().map(move |&other| [!one, !other]));
            return self.add_clauses(pairs);
        }
        // A ladder: each rung holds if its literal or an earlier one does.
        let rungs = self.new_vars(lits.len() - 1)?;
        let mut earlier = lits[0];
        for (&lit, rung) in lits[1..].iter().zip(rungs) {
            let rung = rung.positive();
            self.add_clauses([[!earlier, !lit], [!earlier, rung], [!lit, rung]])?;
            earlier = rung;
        }
        Ok(())
    }

    /// Requires that one of `lits` holds, and [no two](Self::add_at_most_one). An empty list is
    /// unsatisfiable.
    ///
    /// # Errors
    /// Those of [`Self::add_at_most_one`].
    pub fn add_exactly_one(&mut self, lits: &[Lit]) -> Result<(), Error> {
        self.add_at_most_one(lits)?;
        self.add_clause(lits)
    }
}
