//! A safe binding to the MiniSat solver, for any SAT problem.
//!
//! Seat three guests in a row of three chairs, with Ann away from Bob:
//!
//! ```
//! use sudoku_sat::minisat::{Lit, Outcome, Solver};
//!
//! let mut solver = Solver::new()?;
//! // seats[guest][chair] says that the guest has that chair.
//! let mut seats: Vec<Vec<Lit>> = Vec::new();
//! for _ in 0..3 {
//!     seats.push(solver.new_vars(3)?.map(|var| var.positive()).collect());
//! }
//! solver.add_clauses(&seats)?;
//! for chair in 0..3 {
//!     for (one, other) in [(0, 1), (0, 2), (1, 2)] {
//!         solver.add_clause(&[!seats[one][chair], !seats[other][chair]])?;
//!     }
//! }
//! let (ann, bob, cy) = (&seats[0], &seats[1], &seats[2]);
//! for (left, right) in [(0, 1), (1, 2)] {
//!     solver.add_clauses([[!ann[left], !bob[right]], [!bob[left], !ann[right]]])?;
//! }
//!
//! let Outcome::Satisfiable(model) = solver.solve()? else { panic!("a seating exists") };
//! assert!(model.value(cy[1])?);
//!
//! // The same solver says which wish cannot be met.
//! let Outcome::Unsatisfiable(failed) = solver.solve_assuming(&[cy[0]])? else { panic!() };
//! assert_eq!(failed, [cy[0]]);
//! # Ok::<(), sudoku_sat::minisat::Error>(())
//! ```
//!
//! Every call checks its arguments in every build. A literal belongs to the solver that made it,
//! until that solver is reset. Running out of memory is an [`Error`], never an abort.

mod error;
#[allow(unsafe_code)]
mod ffi;
mod formula;
mod limits;
mod literal;
mod options;
mod outcome;
mod solver;

pub use error::Error;
pub use ffi::Statistics;
pub use limits::{Interrupter, Stop};
pub use literal::{Lit, Var};
pub use options::Options;
pub use outcome::{Model, Outcome};
pub use solver::Solver;

pub(crate) use ffi::{Answer, Engine};
pub(crate) use formula::Formula;
pub(crate) use limits::Limits;
pub(crate) use literal::RawLit;
