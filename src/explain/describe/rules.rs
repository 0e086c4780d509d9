//! The words for a step that rests on one rule.

use std::collections::BTreeSet;

use super::Scene;
use super::words::{Alike, grouped, joined, sorted, with_article};
use crate::deduce::{Candidate, Domains, FactIndex};
use crate::explain::finding::{Finding, Method};
use crate::explain::idea::{Classes, Idea};
use crate::explain::rules::{Origin, RuleFact};
use crate::names::listed;
use crate::puzzle::DigitSet;

/// Sets of digits are listed if they are no more than this.
const MOST_SETS_LISTED: usize = 4;

impl Scene<'_> {
    /// Says what is placed, and for each other cell what goes, or what is left if that is plainer.
    pub(super) fn rule_alone(&self, finding: &Finding) -> String {
        let classes = self.classes(finding.facts[0]);
        let mut after = self.domains.clone();
        finding.apply(&mut after, &mut ());
        let (left, gone) = self.left_or_gone(&finding.removed, &after, classes);
        let mut clauses = self.are(&finding.placed, None);
        clauses.extend(self.are(&left, classes));
        clauses.extend(self.are_not(&gone));
        let is_class = |(_, digits): &Alike| self.class(digits, classes).is_some();
        let classes = classes.filter(|_| grouped(&left).iter().any(is_class));
        self.rule_leading_to(finding, classes, clauses)
    }

    /// Sorts the cells of some removals into those that are told by what is left `after` them, and
    /// those that are told by what goes.
    pub(super) fn left_or_gone(
        &self,
        removed: &[Candidate],
        after: &Domains,
        classes: Option<Classes>,
    ) -> (Vec<Candidate>, Vec<Candidate>) {
        let (mut left, mut gone) = (Vec::new(), Vec::new());
        for in_cell in removed.chunk_by(|one, other| one.cell == other.cell) {
            let cell = in_cell[0].cell;
            let digits = Vec::from_iter(after.options(cell));
            if digits.len() <= in_cell.len() || self.class(&digits, classes).is_some() {
                left.extend(after.candidates_of(cell));
            } else {
                gone.extend(in_cell);
            }
        }
        (left, gone)
    }

    /// What a rule says, in the terms in which a person thinks of it, and then the conclusions.
    pub(super) fn rule_leading_to(
        &self,
        finding: &Finding,
        classes: Option<Classes>,
        conclusions: Vec<String>,
    ) -> String {
        let fact = self.rules.get(finding.facts[0]);
        let (name, conclusions) = (self.name(fact), joined(conclusions));
        if let Some(reason) = self.reason(fact, finding) {
            return format!("{reason}, so {conclusions}");
        }
        let mut centres = Vec::new();
        if let Method::OneRule(excerpt) = &finding.method {
            let cells = excerpt.centres.iter();
            centres.extend(cells.flat_map(|&cell| self.domains.candidates_of(cell)));
        }
        match classes {
            _ if !centres.is_empty() => {
                let centres = joined(self.are(&centres, None));
                format!("{centres}, so the {name} means that {conclusions}")
            }
            Some(classes) => format!(
                "the {name}, which {}, means that {conclusions}",
                classes.habit()
            ),
            None => format!("the {name} means that {conclusions}"),
        }
    }

    /// "the 17-cage at r4c5 must have an 8 and a 9 in r4c5 or r4c6"
    pub(super) fn must_hold(&self, finding: &Finding) -> String {
        let places = finding.links()[0].removed.iter().map(|place| place.cell);
        let digits = finding.removed.iter().chain(&finding.placed);
        let digits = BTreeSet::from_iter(digits.map(|own| own.digit));
        let symbols = digits.into_iter().map(|digit| self.symbol(digit));
        format!(
            "the {} must have {} in {}",
            self.name(self.rules.get(finding.facts[0])),
            listed(symbols.map(with_article), "and"),
            self.cells(places, "or")
        )
    }

    pub(super) fn technique_of_rule(&self, fact: FactIndex) -> String {
        let fact = self.rules.get(fact);
        match &fact.origin {
            Origin::ImpliedSum { houses } if houses.is_empty() => "sums together".into(),
            Origin::ImpliedSum { .. } => "innies and outies".into(),
            Origin::Cluster(_) if fact.rules.len() > 1 => "touching clues".into(),
            _ => self.noun(fact).into(),
        }
    }

    pub(super) fn noun(&self, fact: &RuleFact) -> &str {
        match fact.origin {
            Origin::ImpliedSum { .. } => "sum",
            Origin::Cluster(_) if fact.rules.len() > 1 => "run",
            _ => self.puzzle.rules()[fact.rules[0]].noun(),
        }
    }

    /// It has no article.
    pub(super) fn name(&self, fact: &RuleFact) -> String {
        let first = || self.puzzle.rule_name(fact.rules[0]);
        match &fact.origin {
            Origin::Rule => first(),
            Origin::ImpliedSum { houses } if houses.is_empty() => {
                format!("sum of {}", self.area(fact, houses))
            }
            Origin::ImpliedSum { houses } => {
                format!(
                    "sum {} from {}",
                    self.equation(fact),
                    self.area(fact, houses)
                )
            }
            Origin::Cluster(group) if fact.rules.len() == 1 => {
                format!("{}, within {},", first(), self.houses(&[*group], "and"))
            }
            Origin::Cluster(_) => {
                let nouns = fact
                    .rules
                    .iter()
                    .map(|&rule| self.puzzle.rules()[rule].noun());
                let cells = self.cells(fact.cells.iter().copied(), "and");
                format!(
                    "run of {} on {cells}",
                    sorted(nouns.map(|noun| format!("{noun}s")), "and")
                )
            }
        }
    }

    pub(super) fn classes(&self, fact: FactIndex) -> Option<Classes> {
        match self
            .rules
            .is_of_rules(fact)
            .then(|| &self.rules.get(fact).idea)
        {
            Some(Some(Idea::Classes(classes))) => Some(*classes),
            _ => None,
        }
    }

    /// The sets that the cells still have room for, if they are few: "1+5 or 2+4".
    pub(super) fn few_sets(
        &self,
        fact: &RuleFact,
        sets: &[DigitSet],
        between: &str,
        name: impl Fn(u16) -> String,
    ) -> Option<String> {
        let candidates: Vec<DigitSet> = fact
            .cells
            .iter()
            .map(|&cell| self.domains.get(cell))
            .collect();
        let pool = candidates
            .iter()
            .fold(DigitSet::EMPTY, |pool, &digits| pool | digits);
        let fits = |&&set: &&DigitSet| {
            (set - pool).is_empty() && candidates.iter().all(|digits| digits.meets(set))
        };
        let written = |set: &DigitSet| Vec::from_iter(set.iter().map(&name)).join(between);
        let sets = Vec::from_iter(sets.iter().filter(fits).map(written));
        (sets.len() <= MOST_SETS_LISTED).then(|| listed(sets, "or"))
    }

    fn reason(&self, fact: &RuleFact, finding: &Finding) -> Option<String> {
        let name = self.name(fact);
        match (&fact.origin, fact.idea.as_ref()?) {
            (Origin::ImpliedSum { houses }, _) => Some(self.innies_and_outies(fact, houses)),
            (_, Idea::Sums(sides)) => self.sum_alone(fact, sides, finding),
            (_, Idea::Sets(sets)) => {
                let is_run = |set: &DigitSet| {
                    set.iter()
                        .zip(set.iter().skip(1))
                        .all(|(one, next)| one + 1 == next)
                };
                match self.few_sets(fact, sets, "/", |digit| self.symbol(digit)) {
                    Some(sets) => Some(format!("the {name} can only hold {sets}")),
                    None => sets.iter().all(is_run).then(|| {
                        format!("the {name} holds {} consecutive digits", fact.cells.len())
                    }),
                }
            }
            (_, Idea::Equal(pairs)) => {
                let changed = finding.placed.iter().chain(&finding.removed);
                let is_changed =
                    |pair: &&[_; 2]| changed.clone().any(|own| pair.contains(&own.cell));
                let equal = |&[one, other]: &[_; 2]| {
                    format!(
                        "{} = {}",
                        self.geometry.cell(one),
                        self.geometry.cell(other)
                    )
                };
                let pairs = listed(pairs.iter().filter(is_changed).map(equal), "and");
                Some(format!("the {name} makes {pairs}"))
            }
            (_, Idea::Classes(_)) => None,
        }
    }
}
