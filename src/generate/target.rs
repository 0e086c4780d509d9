//! The ratings that a recipe accepts, and on which side of them a puzzle lies.

use super::band::Band;
use super::recipe::Recipe;
use crate::deduce::Difficulty;
use crate::error::{Error, Result};
use crate::explain::{Rating, rate_until};
use crate::puzzle::{Grid, Puzzle};
use crate::solve::Search;

/// The top of the scale of [`Rating::hardest`].
const HARDEST_POSSIBLE: f64 = 12.0;

pub(super) enum Fit {
    /// With the rating, if it took one to tell.
    Within(Option<Rating>),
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
            target.hardest = target
                .hardest
                .and(Band::new(recipe.difficulty.hardest_step()));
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
        let mut known = None;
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
            known = Some(rating);
        }
        if let Some(techniques) = self.difficulty.too_weak() {
            shortfall += i64::from(search.yields_to(puzzle, techniques)?);
        }
        Ok(match shortfall {
            0 => Fit::Within(known),
            _ => Fit::TooEasy(shortfall),
        })
    }
}
