//! Steps that a person can follow, and ratings.
//!
//! There is no code for each technique. One search finds the step that rests on the fewest facts,
//! and the step is named afterwards from its shape. That serves every size and every rule.
//!
//! A `board` holds the position. The `path` tries singles, `one_rule` alone, then through the
//! `finder` a `trial` of each candidate and `pigeonhole`s, and last a `net` from MiniSat. What it
//! finds gets a `technique`, and `tell` puts it into words.

mod board;
mod effort;
mod facts;
mod finder;
mod finding;
mod net;
mod one_rule;
mod path;
mod pigeonhole;
mod rating;
mod rules;
mod steps;
mod technique;
mod tell;
mod tell_rules;
mod trial;
mod why;
mod words;

pub use rating::Rating;
pub(crate) use rating::rate_until;
pub use steps::Steps;
pub use why::Why;
