//! Steps that a person can follow, and ratings.
//!
//! There is no code for each technique. One search finds the step that rests on the fewest facts,
//! and the step is named afterwards from its shape. That serves every size and every rule.
//!
//! The `path` tries singles, `one_rule` alone, then through the `finder` a `trial` of each
//! candidate and subsets, and last a `net` from MiniSat. What it finds gets a `technique`, and
//! `describe` puts it into words.

mod describe;
mod describe_rules;
mod effort;
mod finder;
mod finding;
mod hint;
mod net;
mod one_rule;
mod path;
mod rating;
mod rules;
mod state;
mod steps;
mod technique;
mod trial;
mod tuning;
mod why;
mod words;

pub use hint::{Hint, Mistake};
pub use rating::Rating;
pub(crate) use rating::rate_until;
pub use steps::Steps;
pub use why::Why;
