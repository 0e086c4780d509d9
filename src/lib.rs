//! Sudoku through MiniSat.

pub mod minisat;
