//! The public face of the binding. It adds to `RawSolver` what strangers need: literals are checked
//! for their owner, and running out of memory is final.

use std::io::{Read, Write};
use std::time::Instant;

use super::dimacs::{self, DimacsError};
use super::error::out_of_memory;
use super::literal::Owner;
use super::{
    Answer, Error, Formula, Interrupter, Limits, Lit, Model, Options, Outcome, RawLit, RawSolver,
    Statistics, Var,
};

/// An incremental SAT solver. See the [module](super) for an example.
///
/// It can move to another thread, but not be shared between threads:
///
/// ```compile_fail
/// fn shared<T: Sync>() {}
/// shared::<sudoku_sat::minisat::Solver>();
/// ```
#[derive(Debug)]
pub struct Solver {
    raw: RawSolver,
    owner: Owner,
    var_count: usize,
    limits: Limits,
    pending: Formula,
    /// Passed while clauses load: a limit must not leave half of them out.
    no_limits: Limits,
    out_of_memory: bool,
    /// The conflicts whose learnt clauses are in a proof, or `None` if that was cut short.
    proved_conflicts: Option<u64>,
}

impl Solver {
    /// The most variables that a solver can hold: MiniSat stores a clause's length in 27 bits.
    pub const MAX_VARS: usize = (1 << 27) - 1;

    /// An empty solver with MiniSat's default settings. It reserves 4 MB, so prefer [`Self::reset`]
    /// to making many.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] if MiniSat cannot be allocated.
    pub fn new() -> Result<Self, Error> {
        Self::with_options(Options::default())
    }

    /// An empty solver with these settings.
    ///
    /// # Errors
    /// [`Error::InvalidOption`] if a setting is outside its range, or [`Error::OutOfMemory`].
    pub fn with_options(options: Options) -> Result<Self, Error> {
        Ok(Self {
            raw: RawSolver::new(options)?,
            owner: Owner::unique(),
            var_count: 0,
            limits: Limits::default(),
            pending: Formula::default(),
            no_limits: Limits::default(),
            out_of_memory: false,
            proved_conflicts: Some(0),
        })
    }

    /// Forgets all variables, clauses and statistics, and keeps up to about 16 MB of memory for
    /// the next problem. Options, limits and interrupters stay.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] if memory runs out, or did so before.
    pub fn reset(&mut self) -> Result<(), Error> {
        self.guarded(|solver| {
            solver.owner = Owner::unique();
            solver.var_count = 0;
            solver.proved_conflicts = Some(0);
            solver.pending = Formula::default();
            solver.raw.reset()
        })
    }

    /// The number of variables.
    pub fn var_count(&self) -> usize {
        self.var_count
    }

    /// Adds a variable.
    ///
    /// # Errors
    /// Those of [`Self::new_vars`].
    pub fn new_var(&mut self) -> Result<Var, Error> {
        self.new_vars(1)?.next().ok_or(Error::TooManyVariables)
    }

    /// Adds `count` variables, whether or not the iterator over them is used.
    ///
    /// # Errors
    /// [`Error::TooManyVariables`] beyond [`Self::MAX_VARS`], or [`Error::OutOfMemory`].
    pub fn new_vars(
        &mut self,
        count: usize,
    ) -> Result<impl ExactSizeIterator<Item = Var> + use<>, Error> {
        let first = self.var_count;
        let owner = self.owner;
        self.guarded(|solver| solver.raw.grow(first.saturating_add(count)))?;
        self.var_count += count;
        Ok((first..self.var_count).map(move |index| {
            Var(Lit {
                owner,
                raw: RawLit::positive(index),
            })
        }))
    }

    /// Requires at least one of `lits` to hold. They may repeat; an empty clause is unsatisfiable.
    ///
    /// # Errors
    /// Those of [`Self::add_clauses`].
    pub fn add_clause(&mut self, lits: &[Lit]) -> Result<(), Error> {
        self.add_clauses([lits])
    }

    /// Adds many clauses in one call into MiniSat. If one is refused, none is added.
    ///
    /// # Errors
    /// [`Error::UnknownVariable`] for a variable of another solver or from before a reset,
    /// [`Error::TooManyVariables`] for a clause longer than [`Self::MAX_VARS`], or
    /// [`Error::OutOfMemory`].
    pub fn add_clauses(
        &mut self,
        clauses: impl IntoIterator<Item = impl AsRef<[Lit]>>,
    ) -> Result<(), Error> {
        self.guarded(|solver| {
            solver.pending.clear();
            for clause in clauses {
                let lits = clause.as_ref();
                solver.check_owned(lits)?;
                solver.pending.clause(lits.iter().map(|lit| lit.raw));
                solver.pending.words()?;
            }
            solver.raw.load(&solver.pending, &solver.no_limits)?;
            Ok(())
        })
    }

    /// The literal with this DIMACS number: 1 is the first variable, and -1 its negation.
    ///
    /// # Errors
    /// [`Error::InvalidLiteral`] if the number is 0, or the solver has no such variable.
    pub fn lit_from_dimacs(&self, number: i32) -> Result<Lit, Error> {
        let raw =
            RawLit::from_dimacs(number.into(), self.var_count).ok_or(Error::InvalidLiteral)?;
        Ok(Lit {
            owner: self.owner,
            raw,
        })
    }

    /// Adds a clause of DIMACS numbers, with no closing 0. Its variables must exist.
    ///
    /// # Errors
    /// Those of [`Self::lit_from_dimacs`] and [`Self::add_clause`].
    pub fn add_dimacs_clause(&mut self, numbers: &[i32]) -> Result<(), Error> {
        let mut lits = Vec::new();
        self.guarded(|_| lits.try_reserve_exact(numbers.len()).map_err(out_of_memory))?;
        for &number in numbers {
            lits.push(self.lit_from_dimacs(number)?);
        }
        self.add_clause(&lits)
    }

    /// Adds the clauses of a DIMACS CNF file. Its variable 1 is the solver's first, and variables
    /// are added until there are as many as its header says. The input is buffered here.
    ///
    /// Each variable takes about 100 bytes, used or not, so a header with more than `max_vars` or
    /// [`Self::MAX_VARS`] is refused at once. The clauses must agree with the header, so that a
    /// truncated file is noticed. A line of `%` ends the file, as in SATLIB.
    ///
    /// # Errors
    /// See [`DimacsError`]. Unless memory ran out, the solver is unchanged.
    pub fn read_dimacs(&mut self, input: impl Read, max_vars: usize) -> Result<(), DimacsError> {
        let (variables, formula) = match dimacs::read(input, max_vars.min(Self::MAX_VARS)) {
            Ok(file) => file,
            Err(error) => {
                self.out_of_memory |= matches!(error, DimacsError::Solver(Error::OutOfMemory));
                return Err(error);
            }
        };
        self.guarded(|solver| {
            solver.raw.grow(variables)?;
            solver.var_count = solver.var_count.max(variables);
            solver.raw.load(&formula, &solver.no_limits)
        })?;
        Ok(())
    }

    /// Sets the value that a decision on `var` tries first. With `None`, the default, that is the
    /// value it last had, and false at the start.
    ///
    /// # Errors
    /// [`Error::UnknownVariable`] for a variable of another solver or from before a reset, or
    /// [`Error::OutOfMemory`].
    pub fn set_phase(&mut self, var: Var, phase: Option<bool>) -> Result<(), Error> {
        self.guarded(|solver| {
            solver.check_owned(&[var.positive()])?;
            solver.raw.set_phase(var.index(), phase)
        })
    }

    /// Sets the activity of `var`, from 0 to 10⁹. The most active variable is decided first. Each
    /// starts at 0, and taking part in the next conflict adds 1.
    ///
    /// # Errors
    /// [`Error::UnknownVariable`] for a variable of another solver or from before a reset,
    /// [`Error::InvalidOption`] for an activity outside the range, or [`Error::OutOfMemory`].
    pub fn set_activity(&mut self, var: Var, activity: f64) -> Result<(), Error> {
        self.guarded(|solver| {
            solver.check_owned(&[var.positive()])?;
            solver.raw.set_activity(var.index(), activity)
        })
    }

    /// Limits each later search to about this many conflicts. MiniSat finishes an unbroken run of
    /// conflicts before it looks at the budget. With 0, it makes no decision.
    pub fn set_conflict_budget(&mut self, conflicts: Option<u64>) {
        self.limits.conflicts = conflicts;
    }

    /// Stops every search at this moment, until the deadline is changed.
    ///
    /// Deadlines and interrupts are seen only at polls: when a search starts, and before a decision
    /// once some 2,000 propagations have passed. That is normally within milliseconds, but there is
    /// no bound: a run of conflicts or a tidying of the clauses is finished first. A search that
    /// ends between polls gives its answer, however late. Adding clauses is never cut short.
    pub fn set_deadline(&mut self, deadline: Option<Instant>) {
        self.limits.deadline = deadline;
    }

    /// A handle with which another thread can stop a search.
    pub fn interrupter(&self) -> Interrupter {
        self.limits.interrupter()
    }

    /// Searches for a model of the clauses.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`]. Reaching a limit is no error, but [`Outcome::Unknown`].
    pub fn solve(&mut self) -> Result<Outcome, Error> {
        self.solve_assuming(&[])
    }

    /// Searches for a model in which all `assumptions` hold. They bind this search only.
    ///
    /// # Errors
    /// [`Error::UnknownVariable`] for a variable of another solver or from before a reset,
    /// [`Error::TooManyVariables`] for more assumptions than [`Self::MAX_VARS`], or
    /// [`Error::OutOfMemory`].
    pub fn solve_assuming(&mut self, assumptions: &[Lit]) -> Result<Outcome, Error> {
        self.search(assumptions, |solver, assumed| {
            solver.raw.solve(assumed, &solver.limits)
        })
    }

    /// As [`Self::solve_assuming`], and writes a proof in the text form of DRAT.
    ///
    /// If the formula is unsatisfiable, the proof ends with the empty clause, or with the clause
    /// that denies the failed assumptions. It is a proof for all clauses added so far. That of a
    /// later call continues this one, so write them one after the other.
    ///
    /// ```
    /// use sudoku_sat::minisat::Solver;
    ///
    /// let mut solver = Solver::new()?;
    /// solver.read_dimacs("p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n".as_bytes(), 2)?;
    /// let mut proof = Vec::new();
    /// assert!(!solver.solve_with_proof(&[], &mut proof)?.is_sat());
    /// assert!(proof.ends_with(b"\n0\n"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Write`] if a write fails. [`Error::GapInProof`] after that, or after a search with no
    /// proof that met a conflict, until a [reset](Self::reset). Otherwise as [`Self::solve_assuming`].
    pub fn solve_with_proof(
        &mut self,
        assumptions: &[Lit],
        proof: impl Write,
    ) -> Result<Outcome, Error> {
        self.search(assumptions, |solver, assumed| {
            if solver.proved_conflicts.take() != Some(solver.statistics().conflicts()) {
                return Err(Error::GapInProof);
            }
            let answer = solver.raw.prove(assumed, &solver.limits, proof)?;
            solver.proved_conflicts = Some(solver.statistics().conflicts());
            Ok(answer)
        })
    }

    fn search(
        &mut self,
        assumptions: &[Lit],
        run: impl FnOnce(&mut Self, &[RawLit]) -> Result<Answer, Error>,
    ) -> Result<Outcome, Error> {
        self.guarded(|solver| {
            solver.check_owned(assumptions)?;
            let assumed = try_collect(assumptions.iter().map(|lit| lit.raw))?;
            let owner = solver.owner;
            match run(solver, &assumed)? {
                Answer::Satisfiable => {
                    let values = try_collect(solver.raw.values().iter().copied())?;
                    Ok(Outcome::Satisfiable(Model { owner, values }))
                }
                Answer::Unsatisfiable => {
                    let failed = solver.raw.failed_assumptions();
                    let lits = try_collect(failed.map(|raw| Lit { owner, raw }))?;
                    Ok(Outcome::Unsatisfiable(lits))
                }
                Answer::Unknown(stop) => Ok(Outcome::Unknown(stop)),
            }
        })
    }

    /// The work done since the last reset.
    pub fn statistics(&self) -> Statistics {
        self.raw.statistics()
    }

    pub(super) fn check_owned(&self, lits: &[Lit]) -> Result<(), Error> {
        if lits.len() > Self::MAX_VARS {
            Err(Error::TooManyVariables)
        } else if lits.iter().any(|lit| lit.owner != self.owner) {
            Err(Error::UnknownVariable)
        } else {
            Ok(())
        }
    }

    /// Makes running out of memory final, whether it happened in Rust or in C++.
    fn guarded<T>(&mut self, call: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        if self.out_of_memory {
            return Err(Error::OutOfMemory);
        }
        let result = call(self);
        self.out_of_memory = matches!(result, Err(Error::OutOfMemory));
        result
    }
}

fn try_collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>, Error> {
    let mut list = Vec::new();
    list.try_reserve_exact(items.len()).map_err(out_of_memory)?;
    list.extend(items);
    Ok(list)
}
