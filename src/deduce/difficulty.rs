//! The four difficulties, which are defined by the techniques that solve a puzzle.

use std::ops::RangeInclusive;

use crate::names::named_values;

/// Sets of techniques, each including those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Techniques {
    Singles,
    LockedCandidates,
    /// Naked and hidden pairs and triples, X-wings and swordfish.
    Subsets,
}

/// The techniques that a puzzle takes. A level's techniques solve it, and those of the level below
/// do not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Difficulty {
    /// Whatever comes out.
    #[default]
    Any,
    /// Naked and hidden singles.
    Easy,
    /// Also locked candidates: pointing and claiming.
    Medium,
    /// Also naked and hidden pairs and triples, X-wings and swordfish.
    Hard,
    /// More than all of those.
    Expert,
}

named_values!(
    Difficulty,
    "a difficulty",
    Any = "any",
    Easy = "easy",
    Medium = "medium",
    Hard = "hard",
    Expert = "expert"
);

impl Difficulty {
    /// With rules, a difficulty stands for a range of the hardest step, rounded to tenths.
    pub(crate) fn hardest_step(self) -> RangeInclusive<f64> {
        match self {
            Self::Any => 0.0..=f64::INFINITY,
            Self::Easy => 0.0..=2.3,
            Self::Medium => 2.4..=3.0,
            Self::Hard => 3.1..=5.4,
            Self::Expert => 5.5..=f64::INFINITY,
        }
    }

    pub(crate) fn of_hardest_step(level: f64) -> Self {
        let mut levels = [Self::Easy, Self::Medium, Self::Hard].into_iter();
        let level = levels.find(|own| own.hardest_step().contains(&level));
        level.unwrap_or(Self::Expert)
    }

    /// The techniques that must fail.
    pub(crate) fn too_weak(self) -> Option<Techniques> {
        match self {
            Self::Any | Self::Easy => None,
            Self::Medium => Some(Techniques::Singles),
            Self::Hard => Some(Techniques::LockedCandidates),
            Self::Expert => Some(Techniques::Subsets),
        }
    }

    /// The techniques that must succeed.
    pub(crate) fn sufficient(self) -> Option<Techniques> {
        match self {
            Self::Any | Self::Expert => None,
            Self::Easy => Some(Techniques::Singles),
            Self::Medium => Some(Techniques::LockedCandidates),
            Self::Hard => Some(Techniques::Subsets),
        }
    }
}
