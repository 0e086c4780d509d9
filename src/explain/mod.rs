//! Steps that a person can follow, and ratings.
//!
//! There is hardly any code for a technique, and none for a rule. One search finds the step that rests
//! on the fewest facts, and the step is named afterwards from its shape.
//!
//! The `path` tries singles, `one_rule` alone, then through the `finder` a `trial` of each
//! candidate and subsets, and last a `net` from MiniSat. A rating takes all that it finds. An
//! `explanation` keeps it in a `backlog` until a digit needs it, and `describe` puts it into words.

mod backlog;
mod clusters;
mod describe;
mod effort;
mod explanation;
mod finder;
mod finding;
mod hint;
mod idea;
mod leftovers;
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

pub use hint::{Hint, Mistake};
pub use rating::Rating;
pub(crate) use rating::rate_until;
pub use steps::Steps;
pub use why::Why;
