//! Reads the constraints that exempt each other: dots and negative rules, and minimum and maximum
//! cells. What they mean is known only once all have been seen.

use std::collections::{BTreeSet, HashSet};

use super::compound::labelled;
use super::dots::{Dots, forbidden_sums, possible_values, widened};
use super::positions::{read_cell, read_edge};
use super::types::{self, Reading, Type};
use crate::error::Result;
use crate::format::editor::draft::Draft;
use crate::format::editor::value::Value;
use crate::puzzle::{Ban, Cell, Mark, NEIGHBOUR_STEPS, Relation, Rule};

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
pub(super) struct Marks<'a> {
    dots: Vec<(Dots, Value<'a>)>,
    extremes: Vec<(Type, BTreeSet<Cell>, Value<'a>)>,
    /// A mark that stands in several entries is one clue.
    added: HashSet<Rule>,
}

impl<'a> Marks<'a> {
    pub(super) fn read(
        &mut self,
        kind: Type,
        constraint: Value<'a>,
        draft: &mut Draft,
    ) -> Result<Reading> {
        match kind {
            types::NON_CONSECUTIVE => self.dots.push((Dots::non_consecutive(), constraint)),
            types::MAXIMUM | types::MINIMUM => {
                let mut cells = BTreeSet::new();
                for item in constraint.list_at("cells")? {
                    let cell = read_cell(item, &draft.board())?;
                    self.add(extreme(kind, cell), item, draft)?;
                    cells.insert(cell);
                }
                self.extremes.push((kind, cells, constraint));
            }
            _ => match types::DOTS.iter().find(|(known, ..)| *known == kind) {
                Some(&(_, relation, switch)) => {
                    self.read_dots(relation, switch, constraint, draft)?
                }
                None => return Ok(Reading::OtherType),
            },
        }
        Ok(Reading::Done)
    }

    fn read_dots(
        &mut self,
        relation: Relation,
        switch: Option<&'static str>,
        constraint: Value<'a>,
        draft: &mut Draft,
    ) -> Result<()> {
        let overrides = switch.map_or(Ok(true), |key| constraint.switch_at(key, true))?;
        let mut dots = Dots::new(relation, overrides);
        for value in constraint.list_at("negative")? {
            dots.negative.insert(value.number()?);
        }
        for clue in constraint.objects_at("clues")? {
            let mark = Mark {
                relation,
                cells: read_edge(clue.require("edge")?, &draft.board())?,
                value: clue.require("value")?.number()?,
            };
            match mark.rule() {
                // Only an X or a V demands its sum, but any clue lifts the negative rule.
                Rule::Sum(..) => draft.check_room(dots.marks.len(), clue)?,
                rule => self.add(rule, clue, draft)?,
            }
            dots.marks.push(mark);
        }
        self.dots.push((dots, constraint));
        Ok(())
    }

    fn add(&mut self, rule: Rule, place: Value<'_>, draft: &mut Draft) -> Result<()> {
        if self.added.insert(rule.clone()) {
            draft.add(rule, place)?;
        }
        Ok(())
    }

    pub(super) fn finish(&self, draft: &mut Draft) -> Result<()> {
        let negatives = self
            .dots
            .iter()
            .filter(|(dots, _)| !dots.negative.is_empty());
        for (index, (dots, place)) in negatives.enumerate() {
            if index == MAX_NEGATIVE_RULES {
                return Err(place.error("the puzzle has more than the limit of 64 negative rules"));
            }
            let ban = dots.ban(self.dots.iter().map(|(dots, _)| dots));
            add_ban(ban, *place, draft)?;
        }
        for (kind, cells, place) in &self.extremes {
            for &cell in cells {
                self.compare_across_entries(*kind, cell, cells, *place, draft)?;
            }
        }
        Ok(())
    }

    /// A `Maximum` is exempt from all other maximum cells, but here only from those of its `entry`.
    fn compare_across_entries(
        &self,
        kind: Type,
        cell: Cell,
        entry: &BTreeSet<Cell>,
        place: Value<'_>,
        draft: &mut Draft,
    ) -> Result<()> {
        let mut parts = Vec::new();
        for step in NEIGHBOUR_STEPS {
            let Some(other) = draft.board().step_from(cell, step) else {
                continue;
            };
            if self.added.contains(&extreme(kind, other)) && !entry.contains(&other) {
                parts.push(Rule::Thermometer(match kind {
                    types::MAXIMUM => vec![other, cell],
                    _ => vec![cell, other],
                }));
            }
        }
        let rule = labelled(extreme(kind, cell).noun(), parts, vec![vec![cell]]);
        draft.add_if_any(rule, place)
    }
}

fn extreme(kind: Type, cell: Cell) -> Rule {
    match kind {
        types::MAXIMUM => Rule::Maximum(cell),
        _ => Rule::Minimum(cell),
    }
}

fn add_ban(ban: Ban, place: Value<'_>, draft: &mut Draft) -> Result<()> {
    let board = &draft.board();
    let rules = draft.entry.puzzle.rules();
    let ban = widened(ban, rules);
    for plain in PLAIN_NEGATIVES {
        if Ban::of(&plain, rules).is_some_and(|own| widened(own, rules) == ban) {
            return draft.add(plain, place);
        }
    }
    let pairs = ban.banned_neighbours(board).len();
    draft.check_room(pairs * possible_values(&ban, board).len(), place)?;
    let label = match ban.relation {
        Relation::Difference => Rule::NegativeDifference.noun(),
        Relation::Ratio => Rule::NegativeRatio.noun(),
        Relation::Sum => Rule::NegativeSum.noun(),
    };
    draft.add_if_any(
        labelled(label, forbidden_sums(&ban, board), Vec::new()),
        place,
    )
}
