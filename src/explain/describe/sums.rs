//! The arithmetic behind a step that rests on a sum.

use super::Scene;
use super::words::sorted;
use crate::deduce::GroupIndex;
use crate::deduce::rules::{Part, Sum, digit_sets};
use crate::explain::finding::Finding;
use crate::explain::idea::Idea;
use crate::explain::rules::RuleFact;
use crate::puzzle::DigitSet;

type Side = (Sum, Vec<Part>);

/// A bound is written out if it has no more addends than this.
const MOST_ADDENDS: usize = 9;

impl Scene<'_> {
    /// A cage's sets of digits if they are few, or else the least or greatest sum if that is what bites.
    pub(super) fn sum_alone(
        &self,
        fact: &RuleFact,
        sides: &[Side],
        finding: &Finding,
    ) -> Option<String> {
        let name = self.name(fact);
        let longer = usize::from(sides[1].0.terms.len() > sides[0].0.terms.len());
        let ((sum, parts), (other, other_parts)) = (&sides[longer], &sides[1 - longer]);
        let total = other.constant - sum.constant;
        if parts.iter().chain(other_parts).any(|part| part.weight != 1) {
            return None;
        }
        if let ([part], []) = (&parts[..], &other_parts[..]) {
            let pool = part
                .cells
                .iter()
                .flat_map(|&cell| self.domains.options(cell));
            let sets = digit_sets::with_sum(pool.collect(), part.cells.len(), total..=total);
            let addend = |digit| self.value(digit).to_string();
            if let Some(sets) = sets.and_then(|sets| self.few_sets(fact, &sets, "+", addend)) {
                return Some(format!("the {name} can only be {sets}"));
            }
        }
        let mut after = self.domains.clone();
        finding.apply(&mut after, &mut ());
        for (sign, word) in [(1, "least"), (-1, "most")] {
            let addends = self.extreme(parts, sign)?;
            let value =
                |digits: &[u16]| sign * digits.iter().map(|&own| i64::from(own)).sum::<i64>();
            let slack = value(&self.extreme(other_parts, -sign)?) + sign * total - value(&addends);
            let is_too_wide = |&cell: &usize| {
                let digits = Vec::from_iter(self.domains.options(cell));
                let span = i64::from(digits[digits.len() - 1] - digits[0]);
                span > slack && after.count(cell) < digits.len()
            };
            if (2..=MOST_ADDENDS).contains(&addends.len()) && fact.cells.iter().any(is_too_wide) {
                let values = Vec::from_iter(addends.iter().map(|&digit| self.value(digit)));
                let written = Vec::from_iter(values.iter().map(u16::to_string)).join("+");
                let shown = self.in_values(sides);
                return Some(format!(
                    "the {name} makes {} = {}, which is at {word} {written} = {}",
                    self.written(&shown[1 - longer]),
                    self.written(&shown[longer]),
                    shown[longer].constant + values.iter().map(|&own| i64::from(own)).sum::<i64>(),
                ));
            }
        }
        None
    }

    /// "rows 1 and 2 add up to 90 and their 6 cages to 82, which leaves r2c9 = 8"
    pub(super) fn innies_and_outies(&self, fact: &RuleFact, houses: &[GroupIndex]) -> String {
        let (area, equation) = (self.area(fact, houses), self.equation(fact));
        if houses.is_empty() {
            return match self.total(fact) {
                Some(total) => format!("the cells of {area} add up to {total} together"),
                None => format!("together, {area} make {equation}"),
            };
        }
        let values = self.puzzle.board().values();
        let whole = houses.len() as i64 * values.map(i64::from).sum::<i64>();
        let (verb, their) = if houses.len() == 1 {
            ("adds", "its")
        } else {
            ("add", "their")
        };
        let first = &self.puzzle.rules()[fact.rules[0]];
        let is_alike = |&rule: &usize| self.puzzle.rules()[rule].noun() == first.noun();
        let rules = match fact.rules.len() {
            1 => format!("the {first}"),
            count if fact.rules.iter().all(is_alike) => {
                format!("{their} {count} {}s", first.noun())
            }
            count => format!("{their} {count} clues"),
        };
        let totals = fact
            .rules
            .iter()
            .map(|&rule| self.total(self.rules.get(self.geometry.fact_count() + rule)));
        let sides = self.sides(fact);
        match totals.sum::<Option<i64>>() {
            Some(taken) if whole - taken == sides[1].constant - sides[0].constant => {
                format!(
                    "{area} {verb} up to {whole} and {rules} to {taken}, which leaves {equation}"
                )
            }
            _ => format!("{area} {verb} up to {whole}, which with {rules} gives {equation}"),
        }
    }

    pub(super) fn area(&self, fact: &RuleFact, houses: &[GroupIndex]) -> String {
        if !houses.is_empty() {
            return self.houses(houses, "and");
        }
        let rules = fact.rules.iter();
        sorted(
            rules.map(|&rule| format!("the {}", self.puzzle.rule_name(rule))),
            "and",
        )
    }

    /// "r1c9 + r2c9 = r3c1 + 4"
    pub(super) fn equation(&self, fact: &RuleFact) -> String {
        let mut sides = self.sides(fact);
        sides.sort_by_key(|side| side.terms.is_empty());
        Vec::from_iter(sides.iter().map(|side| self.written(side))).join(" = ")
    }

    /// What the cells of a rule add up to, if that is a number.
    fn total(&self, fact: &RuleFact) -> Option<i64> {
        match &self.sides(fact)[..] {
            [cells, number] if number.terms.is_empty() => Some(number.constant - cells.constant),
            _ => None,
        }
    }

    fn sides(&self, fact: &RuleFact) -> Vec<Sum> {
        match &fact.idea {
            Some(Idea::Sums(sides)) => self.in_values(sides),
            _ => Vec::new(),
        }
    }

    fn in_values(&self, sides: &[Side]) -> Vec<Sum> {
        let mut sums = Vec::from_iter(sides.iter().map(|(sum, _)| sum.clone()));
        Sum::shift_terms(&mut sums, self.puzzle.board().shift().into());
        sums
    }

    fn written(&self, side: &Sum) -> String {
        let mut parts = Vec::new();
        for term in &side.terms {
            let cell = self.geometry.cell(term.cell);
            parts.push(match term.weight {
                1 => cell.to_string(),
                weight => format!("{weight} x {cell}"),
            });
        }
        if side.constant != 0 || parts.is_empty() {
            parts.push(side.constant.to_string());
        }
        parts.join(" + ")
    }

    /// The lowest digits that the cells can have (1), or the highest (-1), part by part. Each cell takes
    /// the first free digit from its own end, and no choice of different digits does better.
    fn extreme(&self, parts: &[Part], sign: i64) -> Option<Vec<u16>> {
        let key = |digit: &u16| sign * i64::from(*digit);
        let mut all = Vec::new();
        for part in parts {
            let pool = part
                .cells
                .iter()
                .flat_map(|&cell| self.domains.options(cell));
            let mut free = DigitSet::from_iter(pool);
            for &cell in &part.cells {
                let end = self.domains.options(cell).min_by_key(key)?;
                let digit = free
                    .iter()
                    .filter(|own| key(own) >= key(&end))
                    .min_by_key(key)?;
                free -= DigitSet::only(digit);
                all.push(digit);
            }
        }
        all.sort_by_key(key);
        Some(all)
    }
}
