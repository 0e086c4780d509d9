//! Reads the constraints that exempt each other: dots and negative rules, and minimum and maximum
//! cells. What they mean is known only once all have been seen.

use std::collections::{BTreeSet, HashSet};

use super::dots::{Dots, widened};
use super::parts::Constraint;
use super::positions::{read_cell, read_edge};
use super::read_rules::required;
use super::types::{self, DOTS, Type};
use crate::format::editor::draft::Draft;
use crate::format::editor::fields::{Fault, Outcome, look_up};
use crate::puzzle::{Ban, Cell, Mark, NEIGHBOUR_STEPS, Rule};

/// Each negative rule is compared with every dot.
const MAX_NEGATIVE_RULES: usize = 64;
/// A negative rule that means the same as one of these becomes it, so that f-puzzles can hold it.
const PLAIN_NEGATIVES: [Rule; 4] = [
    Rule::NonConsecutive,
    Rule::NegativeDifference,
    Rule::NegativeRatio,
    Rule::NegativeXv,
];

#[derive(Default)]
pub(super) struct Marks {
    dots: Vec<Dots>,
    extremes: Vec<(Type, BTreeSet<Cell>)>,
    /// A mark that stands in several entries is one clue.
    added: HashSet<Rule>,
}

impl Marks {
    pub(super) fn reads(kind: Type) -> bool {
        [types::NON_CONSECUTIVE, types::MAXIMUM, types::MINIMUM].contains(&kind)
            || look_up(&DOTS, kind).is_some()
    }

    pub(super) fn read(&mut self, constraint: &Constraint, draft: &mut Draft) -> Outcome<()> {
        let (kind, board) = (constraint.kind, &draft.board());
        if let Some(relation) = look_up(&DOTS, kind) {
            let overrides = constraint
                .override_negative_ratios
                .or(constraint.override_negative_differences);
            let mut dots = Dots::new(relation, overrides.unwrap_or(true));
            dots.negative.extend(constraint.negative.iter().flatten());
            for clue in constraint.clues.iter().flatten() {
                let cells = read_edge(required(&clue.edge, "edge")?, board)?;
                let value = required(&clue.value, "value")?.number()?;
                let mark = Mark {
                    relation,
                    cells,
                    value,
                };
                // Only an X or a V demands its sum, but any clue lifts the negative rule.
                if !matches!(mark.rule(), Rule::Sum(..)) {
                    self.add(mark.rule(), draft)?;
                }
                dots.marks.push(mark);
            }
            self.dots.push(dots);
        } else if kind == types::NON_CONSECUTIVE {
            self.dots.push(Dots::non_consecutive());
        } else {
            let mut cells = BTreeSet::new();
            for &number in constraint.cells.iter().flatten() {
                let cell = read_cell(number, board)?;
                self.add(extreme(kind, cell), draft)?;
                cells.insert(cell);
            }
            self.extremes.push((kind, cells));
        }
        Ok(())
    }

    fn add(&mut self, rule: Rule, draft: &mut Draft) -> Outcome<()> {
        match self.added.insert(rule.clone()) {
            true => draft.add(rule),
            false => Ok(()),
        }
    }

    pub(super) fn finish(self, draft: &mut Draft) -> Outcome<()> {
        let negatives = Vec::from_iter(self.dots.iter().filter(|dots| !dots.negative.is_empty()));
        if negatives.len() > MAX_NEGATIVE_RULES {
            return Err(Fault::new(
                "the puzzle has more than the limit of 64 negative rules",
            ));
        }
        for dots in negatives {
            let (ban, rules) = (dots.ban(self.dots.iter()), draft.entry.puzzle.rules());
            let meant = Some(widened(ban.clone(), rules));
            let is_same =
                |plain: &Rule| Ban::of(plain, rules).map(|own| widened(own, rules)) == meant;
            draft.add(
                PLAIN_NEGATIVES
                    .into_iter()
                    .find(is_same)
                    .unwrap_or_else(|| ban.rule()),
            )?;
        }
        // Our maximum is exempt from all other maximum cells, but here only from those of its entry.
        let board = draft.board();
        for (kind, entry) in &self.extremes {
            for &cell in entry {
                for other in NEIGHBOUR_STEPS
                    .iter()
                    .filter_map(|&step| board.step_from(cell, step))
                {
                    if self.added.contains(&extreme(*kind, other)) && !entry.contains(&other) {
                        let is_lower = *kind == types::MINIMUM;
                        draft.add(Rule::LessThan(if is_lower {
                            [cell, other]
                        } else {
                            [other, cell]
                        }))?;
                    }
                }
            }
        }
        Ok(())
    }
}

fn extreme(kind: Type, cell: Cell) -> Rule {
    match kind {
        types::MAXIMUM => Rule::Maximum(cell),
        _ => Rule::Minimum(cell),
    }
}
