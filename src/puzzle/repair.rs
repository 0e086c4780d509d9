//! The smallest changes that a setter can make to a puzzle with no solution.

use super::{Ban, Cell, Clue, Mark, Puzzle};
use crate::error::Result;

/// One clue without which an unsolvable puzzle has a solution: see
/// [`Solver::with_repairs`](crate::Solver::with_repairs).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Repair {
    /// Take this clue away. It is never a negative rule.
    Remove(Clue),
    /// Exempt two neighbours from the negative rule at this index of [`Puzzle::rules`], with the
    /// dot, X, V or sum that it forbids them.
    Exempt(usize, [Cell; 2]),
}

impl Puzzle {
    /// What a repair does without, such as "the given r4c6" or "the non-consecutive rule between
    /// r2c7 and r2c8".
    pub fn describe_repair(&self, repair: Repair) -> String {
        match repair {
            Repair::Remove(clue) => self.describe(clue),
            Repair::Exempt(rule, [one, other]) => {
                let rule = self.describe(Clue::Rule(rule));
                format!("{rule} between {one} and {other}")
            }
        }
    }

    /// Every change that might be a repair.
    pub(crate) fn possible_repairs(&self) -> Vec<Repair> {
        let mut repairs = Vec::new();
        for clue in self.clues() {
            if let Clue::Rule(rule) = clue {
                if let Some(ban) = self.ban(rule) {
                    let pairs = ban.banned_neighbours(self.board()).into_iter();
                    repairs.extend(pairs.map(|cells| Repair::Exempt(rule, cells)));
                    continue;
                }
            }
            repairs.push(Repair::Remove(clue));
        }
        repairs
    }

    /// The puzzles that a repair can lead to. An exemption has one for each mark that would do.
    pub(crate) fn repaired(&self, repair: Repair) -> Result<Vec<Self>> {
        let (rule, cells) = match repair {
            Repair::Remove(clue) => return Ok(vec![self.without(clue)?]),
            Repair::Exempt(rule, cells) => (rule, cells),
        };
        let mut puzzles = Vec::new();
        if let Some(Ban {
            relation, values, ..
        }) = self.ban(rule)
        {
            for value in values {
                let mark = Mark {
                    relation,
                    cells,
                    value,
                };
                let mut marked = self.clone();
                marked.add_rule(mark.rule())?;
                puzzles.push(marked);
            }
        }
        Ok(puzzles)
    }

    fn ban(&self, rule: usize) -> Option<Ban> {
        Ban::of(self.rules().get(rule)?, self.rules())
    }
}
