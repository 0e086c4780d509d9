//! Puts a finding into one sentence, in the words that solvers use.

mod rules;
mod story;
mod sums;
mod words;

use super::finding::{Finding, Method};
use super::leftovers::Leftovers;
use super::rules::{Origin, RuleFacts};
use super::technique::Technique;
use crate::deduce::{Candidate, Claim, Domains, FactIndex, Geometry, GroupIndex};
use crate::names::{capitalised, listed};
use crate::puzzle::{Cell, Fact, Puzzle, Step, Symbols};
use words::joined;

/// A net's facts are named if they are no more than this.
const MOST_FACTS_NAMED: usize = 8;

/// A puzzle, and its candidates before a step.
pub(super) struct Scene<'a> {
    pub(super) puzzle: &'a Puzzle,
    pub(super) symbols: Symbols,
    pub(super) geometry: &'a Geometry,
    pub(super) rules: &'a RuleFacts,
    pub(super) leftovers: &'a [Leftovers],
    pub(super) domains: &'a Domains,
}

impl Scene<'_> {
    pub(super) fn step(&self, finding: &Finding) -> Step {
        self.step_with(finding, &self.sentence(finding))
    }

    /// One step for a single and for what a rule removes to make it.
    pub(super) fn single_after(&self, reason: &Finding, single: &Finding) -> Step {
        let sentence = format!(
            "{}; then {}",
            self.rule_leading_to(reason, None, self.are_not(&reason.removed)),
            self.sentence(single)
        );
        let both = Finding {
            facts: [&single.facts[..], &reason.facts].concat(),
            ..single.clone()
        };
        self.step_with(&both, &sentence)
    }

    pub(super) fn technique_name(&self, finding: &Finding) -> String {
        let name = finding.technique.name(finding.facts.len());
        name.unwrap_or_else(|| self.technique_of_rule(finding.facts[finding.facts.len() - 1]))
    }

    fn step_with(&self, finding: &Finding, sentence: &str) -> Step {
        let technique = self.technique_name(finding);
        Step {
            text: format!("{}: {sentence}.", capitalised(&technique)),
            technique,
            facts: self.public_facts(&finding.facts),
            places: self.public_candidates(&finding.placed),
            removes: self.public_candidates(&finding.removed),
        }
    }

    fn sentence(&self, finding: &Finding) -> String {
        let Finding { facts, removed, .. } = finding;
        match finding.method {
            Method::Single => return self.single(facts[0], finding.placed[0]),
            Method::OneRule(_) => return self.rule_alone(finding),
            _ => {}
        }
        let of_board = facts.iter().filter(|&&fact| !self.rules.is_of_rules(fact));
        let options = Vec::from_iter(of_board.flat_map(|&fact| self.domains.candidates_of(fact)));
        let cells = |conjunction| self.cells(options.iter().map(|option| option.cell), conjunction);
        let digits = self.digits(options.iter().map(|option| option.digit), "and");
        let houses = self.houses(&self.houses_in(facts), "and");
        let reason = match finding.technique {
            Technique::HiddenSingleInRegion
            | Technique::HiddenSingleInLine
            | Technique::NakedSingle => self.single(facts[0], options[0]),
            Technique::MustHold if removed.is_empty() => return self.must_hold(finding),
            Technique::MustHold => self.must_hold(finding),
            Technique::Leftovers(index) => self.law_of_leftovers(index, removed[0].digit),
            Technique::Pointing | Technique::Claiming => {
                format!("in {houses}, the {digits} is in {}", cells("or"))
            }
            Technique::NakedSubset(house) => {
                let house = self.houses(&[house], "and");
                format!("in {house}, {} use up {digits}", cells("and"))
            }
            Technique::HiddenSubset(_) => {
                format!(
                    "in {houses}, the digits {digits} fit only in {}",
                    cells("and")
                )
            }
            Technique::Fish => {
                let lines = self.houses(&self.crossing(facts, &options), "or");
                format!("in {houses}, the {digits} is in {lines}")
            }
            _ => return self.by_contradiction(finding, &options),
        };
        format!("{reason}, so {}", joined(self.are_not(removed)))
    }

    fn single(&self, fact: FactIndex, Candidate { cell, digit }: Candidate) -> String {
        let (cell, digit) = (self.geometry.cell(cell), self.symbol(digit));
        match self.geometry.claim(fact) {
            Claim::Somewhere(house, _) => {
                let house = self.houses(&[house], "and");
                format!("in {house}, the {digit} can only go in {cell}")
            }
            _ => format!("{cell} can only be {digit}"),
        }
    }

    fn law_of_leftovers(&self, index: usize, digit: u16) -> String {
        let Leftovers { houses, cells } = &self.leftovers[index];
        let is_placed = cells[0]
            .iter()
            .any(|&cell| self.domains.digit(cell) == digit);
        let [own, other] = [0, 1].map(|side| self.cells(cells[side].iter().copied(), "and"));
        format!(
            "{} hold the same digits as {}, and what is left over must match too: {own} on one \
             side, and on the other {other}, where no {}{} fits",
            self.houses(&houses[0], "and"),
            self.houses(&houses[1], "and"),
            if is_placed { "more of the " } else { "" },
            self.symbol(digit),
        )
    }

    fn by_contradiction(&self, finding: &Finding, options: &[Candidate]) -> String {
        let (assumed, likewise) = finding.removed.split_at(match finding.method {
            Method::Trial { assumed, .. } => assumed,
            _ => 1,
        });
        let (facts, target) = (&finding.facts, assumed[0]);
        let consequences = if !finding.links().is_empty() {
            self.story(finding.links())
        } else if finding.technique == Technique::FinnedFish {
            let mut left = options.to_vec();
            left.retain(|&option| !self.geometry.clash(option, target));
            format!(
                "the {}s of {} would have only {}",
                self.symbol(target.digit),
                self.houses(&self.houses_in(facts), "and"),
                self.houses(&self.crossing(facts, &left), "and")
            )
        } else {
            format!(
                "there would be no way to satisfy all of {}",
                self.summary(facts)
            )
        };
        let digits = Vec::from_iter(assumed.iter().map(|candidate| candidate.digit));
        let classes = facts.iter().find_map(|&fact| self.classes(fact));
        let mut sentence = format!(
            "if {} were {}, {consequences}, so {}",
            self.geometry.cell(target.cell),
            self.class(&digits, classes)
                .unwrap_or_else(|| self.digits(digits, "or")),
            joined(self.are_not(assumed))
        );
        if !likewise.is_empty() {
            sentence += &format!("; likewise, {}", joined(self.are_not(likewise)));
        }
        sentence
    }

    /// The facts by name if they are few, and otherwise their number.
    fn summary(&self, facts: &[FactIndex]) -> String {
        if facts.len() > MOST_FACTS_NAMED {
            return format!(
                "{} facts together, which takes trying several cases",
                facts.len()
            );
        }
        let facts = self.public_facts(facts).into_iter();
        listed(
            facts.map(|fact| self.puzzle.describe_fact_in(fact, self.symbols)),
            "and",
        )
    }

    fn houses_in(&self, facts: &[FactIndex]) -> Vec<GroupIndex> {
        let house = |&fact: &FactIndex| match self.geometry.claim(fact) {
            Claim::Somewhere(house, _) => Some(house),
            _ => None,
        };
        facts.iter().filter_map(house).collect()
    }

    /// The lines that cross those of a fish at these candidates.
    fn crossing(&self, fish: &[FactIndex], candidates: &[Candidate]) -> Vec<GroupIndex> {
        let line = self.houses_in(fish)[0];
        let crossing = |candidate: &Candidate| self.geometry.crossing(line, candidate.cell);
        candidates.iter().filter_map(crossing).collect()
    }

    fn public_candidates(&self, candidates: &[Candidate]) -> Vec<(Cell, u16)> {
        let public = |own: &Candidate| (self.geometry.cell(own.cell), own.digit);
        let mut candidates: Vec<_> = candidates.iter().map(public).collect();
        candidates.sort_unstable();
        candidates
    }

    /// An implied sum stands for its rules, and for each digit that its houses still lack.
    fn public_facts(&self, facts: &[FactIndex]) -> Vec<Fact> {
        let geometry = self.geometry;
        let in_house =
            |house: GroupIndex, digit| Fact::of_group(digit, geometry.groups[house].name);
        let mut public = Vec::new();
        for &fact in facts {
            match geometry.claim(fact) {
                Claim::Filled(cell) => public.push(Fact::Cell(geometry.cell(cell))),
                Claim::Somewhere(house, digit) => public.push(in_house(house, digit)),
                Claim::OfRules(_) => {
                    let fact = self.rules.get(fact);
                    public.extend(fact.rules.iter().copied().map(Fact::Rule));
                    let Origin::ImpliedSum { houses } = &fact.origin else {
                        continue;
                    };
                    for &house in houses {
                        let lacks =
                            |&digit: &u16| !self.domains.is_met(geometry.somewhere(house, digit));
                        let digits = (1..=geometry.size as u16).filter(lacks);
                        public.extend(digits.map(|digit| in_house(house, digit)));
                    }
                }
            }
        }
        public.sort_unstable();
        public.dedup();
        public
    }
}
