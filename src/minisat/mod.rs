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
//! Solve a DIMACS file of at most a million variables:
//!
//! ```
//! use sudoku_sat::minisat::Solver;
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("problem.cnf");
//! std::fs::write(&path, "p cnf 2 2\n1 2 0\n-1 0\n")?;
//!
//! let mut solver = Solver::new()?;
//! solver.read_dimacs(std::fs::File::open(&path)?, 1_000_000)?;
//! let outcome = solver.solve()?;
//! let model = outcome.model().ok_or("no model")?;
//! let numbers: Vec<i32> = model.iter().map(|lit| lit.to_dimacs()).collect();
//! assert_eq!(numbers, [-1, 2]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Every call checks its arguments in every build. A literal belongs to the solver that made it,
//! until that solver is reset. Running out of memory in MiniSat, or for a list of clauses or a
//! model, is an [`Error`]. Rust's other allocations, such as a clone's, still abort if they fail,
//! and a system that overcommits memory may kill the process first.

mod cardinality;
mod dimacs;
mod error;
#[allow(unsafe_code)]
mod ffi;
mod formula;
mod hooks;
mod limits;
mod literal;
mod options;
mod outcome;
mod proof;
mod solver;
mod values;

pub use dimacs::DimacsError;
pub use error::Error;
pub use ffi::Statistics;
pub use limits::{Interrupter, Stop};
pub use literal::{Lit, Var};
pub use options::Options;
pub use outcome::{Model, ModelIter, Outcome};
pub use solver::Solver;

pub(crate) use ffi::{Answer, Propagation, RawSolver};
pub(crate) use formula::Formula;
pub(crate) use hooks::Hooks;
pub(crate) use limits::Limits;
pub(crate) use literal::RawLit;
pub(crate) use values::Values;
