//! The tests of the public API and the binaries. They are one program, which compiles once and keeps
//! every core busy; `cargo test read::` runs one module.

mod boards;
#[cfg(feature = "cli")]
mod browser;
mod catalogue;
#[cfg(feature = "cli")]
mod cli;
#[path = "../common/mod.rs"]
mod common;
mod explain;
mod fpuzzles;
mod generate;
mod iss_export;
#[cfg(feature = "cli")]
mod latin;
mod lazy;
mod notation;
mod players;
mod portfolio;
mod program;
mod publishing;
mod questions;
mod random_rules;
mod read;
mod rules;
#[cfg(feature = "cli")]
mod serve;
mod setters;
mod solve;
mod sudokumaker;
mod unread;
