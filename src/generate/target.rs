//! The ratings that a recipe accepts, and on which side of them a puzzle lies.

use std::ops::RangeInclusive;

use super::recipe::Recipe;
use crate::deduce::Difficulty;
use crate::error::{Error, Result};
use crate::explain::{Rating, rate_until};
use crate::puzzle::{Grid, Puzzle};
use crate::solve::Search;

/// The top of the scale of [`Rating::hardest`].
const HARDEST_POSSIBLE: f64 = 12.0;
/// Keeps a bound such as 2.3, which no float holds exactly, on its own tenth.
const ROUNDING_SLACK: f64 = 1e-6;

/// A range of ratings, in the tenths to which they are rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Band {
    low: i32,
    high: i32,
}

impl Band {
    pub(super) const ANY: Self = Self {
        low: 0,
        high: i32::MAX,
    };
    const NONE: Self = Self { low: 1, high: 0 };

    pub(super) fn new(range: RangeInclusive<f64>) -> Self {
        if range.is_empty() {
            return Self::NONE;
        }
        Self {
            low: (range.start() * 10.0 - ROUNDING_SLACK).ceil().max(0.0) as i32,
            high: (range.end() * 10.0 + ROUNDING_SLACK).floor() as i32,
        }
    }

    /// The hardest step that each difficulty stands for in a puzzle with rules.
    fn of_difficulty(difficulty: Difficulty) -> Self {
        match difficulty {
            Difficulty::Any => Self::ANY,
            Difficulty::Easy => Self::new(0.0..=2.3),
            Difficulty::Medium => Self::new(2.4..=3.0),
            Difficulty::Hard => Self::new(3.1..=5.4),
            Difficulty::Expert => Self::new(5.5..=f64::INFINITY),
        }
    }

    fn and(self, other: Self) -> Self {
        Self {
            low: self.low.max(other.low),
            high: self.high.min(other.high),
        }
    }

    fn is_empty(self) -> bool {
        self.low > self.high
    }

    fn shortfall(self, rating: f64) -> i64 {
        (i64::from(self.low) - tenths(rating)).max(0)
    }

    fn is_exceeded_by(self, rating: f64) -> bool {
        tenths(rating) > i64::from(self.high)
    }
}

fn tenths(rating: f64) -> i64 {
    (rating * 10.0).round() as i64
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    Within,
    TooHard,
    /// By this many tenths.
    TooEasy(i64),
}

pub(super) struct Target {
    hardest: Band,
    effort: Band,
    /// Without rules, a difficulty is a set of techniques. With them it is part of `hardest`.
    pub(super) difficulty: Difficulty,
}

impl Target {
    pub(super) fn of(recipe: &Recipe) -> Result<Self> {
        let mut target = Self {
            hardest: recipe.hardest,
            effort: recipe.effort,
            difficulty: recipe.difficulty,
        };
        if recipe.has_rules() {
            target.hardest = target.hardest.and(Band::of_difficulty(recipe.difficulty));
            target.difficulty = Difficulty::Any;
        }
        let scale = Band::new(0.0..=HARDEST_POSSIBLE);
        if target.hardest.and(scale).is_empty() {
            return Err(Error::Invalid(format!(
                "no hardest step can be in that range: ratings are tenths from 0 to \
                 {HARDEST_POSSIBLE}, and a difficulty narrows them"
            )));
        }
        if target.effort.is_empty() {
            return Err(Error::Invalid(
                "no effort can be in that range: ratings are tenths from 0 up".into(),
            ));
        }
        Ok(target)
    }

    pub(super) fn needs_rating(&self) -> bool {
        self.hardest != Band::ANY || self.effort != Band::ANY
    }

    /// The puzzle must be unique.
    pub(super) fn fit(&self, puzzle: &Puzzle, solution: &Grid, search: &mut Search) -> Result<Fit> {
        let mut shortfall = 0;
        if self.needs_rating() {
            let is_too_hard = |rating: &Rating| {
                self.hardest.is_exceeded_by(rating.hardest())
                    || self.effort.is_exceeded_by(rating.effort())
            };
            let rating = rate_until(puzzle, solution, search, is_too_hard)?;
            if is_too_hard(&rating) {
                return Ok(Fit::TooHard);
            }
            shortfall += self.hardest.shortfall(rating.hardest());
            shortfall += self.effort.shortfall(rating.effort());
        }
        if let Some(techniques) = self.difficulty.too_weak() {
            shortfall += i64::from(search.yields_to(puzzle, techniques)?);
        }
        Ok(match shortfall {
            0 => Fit::Within,
            _ => Fit::TooEasy(shortfall),
        })
    }
}
