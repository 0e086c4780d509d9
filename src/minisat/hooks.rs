//! What a search can do besides: take clauses as it goes, and write a proof.

use std::io::Write;

use super::{Error, Formula, RawLit, Values};

/// Sees the assignment at each fixpoint of propagation, and so at each full model too. It adds plain
/// clauses, which take effect at once. A model stands only if it adds none that is false.
///
/// MiniSat may forget such a clause, so it must be given again whenever it is needed.
pub(crate) type LazyClauses<'a> = &'a mut dyn FnMut(Values<'_>, &mut Formula);

#[derive(Default)]
pub(crate) struct Hooks<'a> {
    pub(crate) lazy: Option<LazyClauses<'a>>,
    /// Gets each clause that is learnt or forgotten, as a line of DRAT.
    pub(crate) proof: Option<&'a mut dyn Write>,
}

impl Hooks<'_> {
    pub(super) fn lazy_clauses<'c>(
        &mut self,
        values: Values<'_>,
        clauses: &'c mut Formula,
    ) -> Result<&'c [u32], Error> {
        clauses.clear();
        if let Some(add) = &mut self.lazy {
            add(values, clauses);
        }
        clauses.words()
    }

    pub(super) fn log(&mut self, clause: &[RawLit], is_deleted: bool) -> Result<(), Error> {
        let Some(proof) = &mut self.proof else {
            return Ok(());
        };
        let mut write_line = || {
            proof.write_all(if is_deleted { b"d " } else { b"" })?;
            for lit in clause {
                write!(proof, "{} ", lit.to_dimacs())?;
            }
            proof.write_all(b"0\n")
        };
        write_line().map_err(|error| Error::Write(error.kind()))
    }
}

#[cfg(test)]
mod tests {
    use std::panic::{AssertUnwindSafe, catch_unwind};

    use super::*;
    use crate::minisat::{Answer, Limits, Options, RawSolver, Stop};

    const VARIABLES: usize = 12;

    fn solve(
        solver: &mut RawSolver,
        assumed: &[RawLit],
        limits: &Limits,
        lazy: LazyClauses<'_>,
    ) -> Result<Answer, Error> {
        solver.solve_with(
            assumed,
            limits,
            Hooks {
                lazy: Some(lazy),
                proof: None,
            },
        )
    }

    fn new_solver(variables: usize) -> RawSolver {
        let mut solver = RawSolver::new(Options::default()).unwrap();
        solver.grow(variables).unwrap();
        solver
    }

    #[test]
    fn lazy_clauses_agree_with_brute_force_however_late_they_come() {
        let mut random = oorandom::Rand32::new(22);
        let limits = Limits::default();
        let mut answers = [0; 2];
        for round in 0..300 {
            let mut lits = |most: u32| {
                let count = 1 + random.rand_range(0..20).min(most - 1);
                Vec::from_iter(
                    (0..count).map(|_| RawLit(random.rand_range(0..2 * VARIABLES as u32))),
                )
            };
            let clauses = Vec::from_iter((0..40).map(|_| lits(4)));
            let mut solver = new_solver(VARIABLES);
            let mut eager = Formula::default();
            clauses[..10]
                .iter()
                .for_each(|clause| eager.clause(clause.clone()));
            solver.load(&eager, &limits).unwrap();
            // A clause is given when it is unit, when it is false, only at a full model, or always.
            let mut lazy = |values: Values<'_>, out: &mut Formula| {
                let is_full = (0..VARIABLES).all(|at| !values.is_open(RawLit::positive(at)));
                for clause in &clauses[10..] {
                    let left = clause.iter().filter(|&&lit| !values.holds(!lit)).count();
                    if [left <= 1, left == 0, left == 0 && is_full, true][round % 4] {
                        out.clause(clause.clone());
                    }
                }
            };
            for _ in 0..4 {
                let assumed = lits(2);
                let holds = |lit: &RawLit, bits: u32| (bits >> lit.variable() & 1) != (lit.0 & 1);
                let has_model = |assumed: &[RawLit]| {
                    (0..1 << VARIABLES).any(|bits| {
                        assumed.iter().all(|lit| holds(lit, bits))
                            && clauses
                                .iter()
                                .all(|clause| clause.iter().any(|lit| holds(lit, bits)))
                    })
                };
                let is_satisfiable =
                    solve(&mut solver, &assumed, &limits, &mut lazy) == Ok(Answer::Satisfiable);
                assert_eq!(is_satisfiable, has_model(&assumed), "round {round}");
                if is_satisfiable {
                    assert!(
                        clauses
                            .iter()
                            .all(|clause| clause.iter().copied().any(solver.model()))
                    );
                } else {
                    assert!(!has_model(&Vec::from_iter(solver.failed_assumptions())));
                }
                answers[usize::from(is_satisfiable)] += 1;
            }
        }
        assert!(answers.iter().all(|&count| count > 200), "{answers:?}");
    }

    #[test]
    fn units_that_come_just_before_a_failure_are_still_propagated() {
        let [one, other, free, stray] = [0, 1, 2, 3].map(RawLit::positive);
        let limits = Limits::default();
        let mut solver = new_solver(3);
        let mut formula = Formula::default();
        formula.clause([!one, !other]);
        solver.load(&formula, &limits).unwrap();
        let failure = solve(&mut solver, &[], &limits, &mut |_, out| {
            out.clause([one]);
            out.clause([other]);
            out.clause([stray]);
        });
        assert_eq!(failure, Err(Error::UnknownVariable));
        let assumed = solver.assume_and_propagate(0, &[free], &limits);
        assert!(assumed.is_ok());
        assert_eq!(solver.solve(&[], &limits), Ok(Answer::Unsatisfiable));
    }

    #[test]
    fn a_panic_a_stray_literal_and_a_limit_each_end_the_search_and_leave_the_solver_usable() {
        let mut solver = new_solver(40);
        let mut limits = Limits::default();
        let panicking = || solve(&mut solver, &[], &limits, &mut |_, _| panic!("in the hook"));
        let payload = catch_unwind(AssertUnwindSafe(panicking)).unwrap_err();
        assert_eq!(payload.downcast_ref(), Some(&"in the hook"));

        let stray = solve(&mut solver, &[], &limits, &mut |_, out| {
            out.clause([RawLit::positive(40)])
        });
        assert_eq!(stray, Err(Error::UnknownVariable));

        // Denying each model in turn would take 2^40 conflicts.
        let mut deny = |values: Values<'_>, out: &mut Formula| {
            let all = (0..40).map(RawLit::positive);
            if !all.clone().any(|lit| values.is_open(lit)) {
                out.clause(all.map(|lit| if values.holds(lit) { !lit } else { lit }));
            }
        };
        limits.conflicts = Some(50);
        let answer = solve(&mut solver, &[], &limits, &mut deny);
        assert_eq!(answer, Ok(Answer::Unknown(Stop::ConflictBudget)));
        limits.conflicts = None;
        let answer = solve(&mut solver, &[], &limits, &mut |values, out| {
            limits.interrupter().interrupt();
            deny(values, out);
        });
        assert_eq!(answer, Ok(Answer::Unknown(Stop::Interrupt)));
        assert_eq!(solver.solve(&[], &limits), Ok(Answer::Satisfiable));
    }
}
