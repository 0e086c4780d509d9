//! Puts a finding into one sentence, in the words that solvers use.

use super::facts::{Candidate, Claim, FactId};
use super::finding::Finding;
use super::path::Path;
use super::rules::RuleFact;
use super::technique::Technique;
use super::tell_rules;
use super::trial::Link;
use super::words::{self, are, capitalised, grouped, joined, listed, sorted};
use crate::deduce::HouseIndex;
use crate::puzzle::{Fact, Step};

/// The path must not have applied the finding yet.
pub(super) fn step(finding: &Finding, path: &Path<'_>) -> Step {
    let teller = Teller { finding, path };
    let technique = technique_name(finding, path);
    let public = |candidate: &Candidate| (path.facts.cell(candidate.cell), candidate.digit);
    let mut removes: Vec<_> = finding.removed.iter().map(public).collect();
    removes.sort_unstable();
    Step {
        text: format!("{}: {}.", capitalised(&technique), teller.sentence()),
        technique,
        facts: teller.public_facts(),
        places: finding.placed.iter().map(public).collect(),
        removes,
    }
}

pub(super) fn technique_name(finding: &Finding, path: &Path<'_>) -> String {
    match (
        finding.technique.name(finding.facts.len()),
        path.facts.claim(finding.facts[0]),
    ) {
        (None, Claim::OfRules(index)) => path.puzzle.rules()[index].noun().into(),
        (name, _) => name.unwrap_or_default(),
    }
}

struct Teller<'a> {
    finding: &'a Finding,
    path: &'a Path<'a>,
}

impl Teller<'_> {
    fn sentence(&self) -> String {
        let Finding {
            facts: used,
            removed,
            ..
        } = self.finding;
        let facts = &self.path.facts;
        if let Some(placed) = self.finding.placed {
            return self.single(placed);
        }
        let options: Vec<_> = used
            .iter()
            .flat_map(|&fact| self.path.board.options(fact, facts))
            .collect();
        let cells = |conjunction| {
            sorted(
                options.iter().map(|option| facts.cell(option.cell)),
                conjunction,
            )
        };
        let digits = sorted(options.iter().map(|option| option.digit), "and");
        let own_houses = self.houses(&self.houses_used(), "and");
        let reason = match self.finding.technique {
            Technique::Rule | Technique::ImpliedSum if self.finding.links.is_empty() => {
                return tell_rules::rule_alone(self.finding, self.path);
            }
            Technique::HiddenSingleInRegion
            | Technique::HiddenSingleInLine
            | Technique::NakedSingle => self.single(options[0]),
            Technique::Pointing | Technique::Claiming => {
                format!("in {own_houses}, the {digits} is in {}", cells("or"))
            }
            Technique::NakedSubset(house) => format!(
                "in {}, {} use up {digits}",
                self.houses(&[house], "and"),
                cells("and")
            ),
            Technique::HiddenSubset(_) => {
                format!(
                    "in {own_houses}, the digits {digits} fit only in {}",
                    cells("and")
                )
            }
            Technique::Fish => format!(
                "in {own_houses}, the {digits} is in {}",
                self.houses(&self.crossing(&options), "or")
            ),
            _ => return self.by_contradiction(&options),
        };
        format!("{reason}, so {}", joined(are(removed, "not ", facts)))
    }

    fn single(&self, Candidate { cell, digit }: Candidate) -> String {
        let facts = &self.path.facts;
        let cell = facts.cell(cell);
        match facts.claim(self.finding.facts[0]) {
            Claim::Somewhere(house, _) => format!(
                "in {}, the {digit} can only go in {cell}",
                self.houses(&[house], "and")
            ),
            _ => format!("{cell} can only be {digit}"),
        }
    }

    fn by_contradiction(&self, options: &[Candidate]) -> String {
        let Finding {
            facts: used,
            removed,
            links,
            ..
        } = self.finding;
        let facts = &self.path.facts;
        let target = removed[0];
        let consequences = if !links.is_empty() {
            joined(self.story())
        } else if self.finding.technique == Technique::FinnedFish {
            let left: Vec<_> = options
                .iter()
                .copied()
                .filter(|&option| !facts.clash(option, target))
                .collect();
            let lines = self.houses(&self.houses_used(), "and");
            format!(
                "the {}s of {lines} would have only {}",
                target.digit,
                self.houses(&self.crossing(&left), "and")
            )
        } else {
            format!(
                "there would be no way to satisfy all of {}",
                self.summary(used)
            )
        };
        let mut sentence = format!(
            "if {} were {}, {consequences}, so {}",
            facts.cell(target.cell),
            target.digit,
            joined(are(&[target], "not ", facts))
        );
        if removed.len() > 1 {
            sentence += &format!("; likewise, {}", joined(are(&removed[1..], "not ", facts)));
        }
        sentence
    }

    fn story(&self) -> Vec<String> {
        let Finding { links, removed, .. } = self.finding;
        let facts = &self.path.facts;
        let mut story = Vec::new();
        // What the assumption takes from the cells of a rule is not plain from the rule's name.
        let mut seen = links[0].removed.clone();
        seen.retain(|other| other.cell != removed[0].cell);
        if links.len() == 2 && links[1].fact >= Some(facts.of_grid()) && !seen.is_empty() {
            story.push(format!(
                "{} could not be {}",
                sorted(seen.iter().map(|other| facts.cell(other.cell)), "and"),
                removed[0].digit
            ));
        }
        for (index, link) in links.iter().enumerate().skip(1) {
            story.push(self.link(link, index + 1 == links.len()));
        }
        story
    }

    fn link(&self, link: &Link, is_last: bool) -> String {
        let facts = &self.path.facts;
        match (facts.claim(link.fact.unwrap_or_default()), link.forced) {
            (Claim::Filled(cell), Some(forced)) => {
                format!("{} would be {}", facts.cell(cell), forced.digit)
            }
            (Claim::Filled(cell), None) => format!("{} would have no digit left", facts.cell(cell)),
            (Claim::Somewhere(house, digit), Some(forced)) => {
                format!(
                    "the {digit} of {} would be in {}",
                    self.houses(&[house], "and"),
                    facts.cell(forced.cell)
                )
            }
            (Claim::Somewhere(house, digit), None) => format!(
                "the {digit} of {} would have no place",
                self.houses(&[house], "and")
            ),
            (Claim::OfRules(index), _) if is_last => format!(
                "{} could not be met",
                tell_rules::name(&self.path.rules.facts[index], self.path)
            ),
            (Claim::OfRules(index), _) => {
                let taken = |(cells, digits)| {
                    format!("{} from {}", listed(digits, "and"), listed(cells, "and"))
                };
                let removed = grouped(&link.removed, facts).into_iter().map(taken);
                format!(
                    "{} would take {}",
                    tell_rules::name(&self.path.rules.facts[index], self.path),
                    listed(removed, "and")
                )
            }
        }
    }

    /// The facts by name if they are few, and otherwise their number.
    fn summary(&self, used: &[FactId]) -> String {
        const MOST_NAMED: usize = 8;
        if used.len() > MOST_NAMED {
            return format!(
                "{} facts together, which takes trying several cases",
                used.len()
            );
        }
        listed(
            self.public_facts()
                .into_iter()
                .map(|fact| self.path.puzzle.describe_fact(fact)),
            "and",
        )
    }

    fn houses_used(&self) -> Vec<HouseIndex> {
        let house = |&fact: &FactId| match self.path.facts.claim(fact) {
            Claim::Somewhere(house, _) => Some(house),
            _ => None,
        };
        self.finding.facts.iter().filter_map(house).collect()
    }

    /// The lines that cross those of a fish at these candidates.
    fn crossing(&self, candidates: &[Candidate]) -> Vec<HouseIndex> {
        let facts = &self.path.facts;
        let has_rows = self.houses_used()[0] < facts.size;
        candidates
            .iter()
            .map(|candidate| facts.houses_of(candidate.cell)[usize::from(has_rows)])
            .collect()
    }

    fn houses(&self, houses: &[HouseIndex], conjunction: &str) -> String {
        words::houses(houses, conjunction, self.path.puzzle, &self.path.facts)
    }

    /// An implied sum stands for its rules, and for every digit being in each of its houses.
    fn public_facts(&self) -> Vec<Fact> {
        let facts = &self.path.facts;
        let mut public = Vec::new();
        for &fact in &self.finding.facts {
            match facts.claim(fact) {
                Claim::Filled(cell) => public.push(Fact::Cell(facts.cell(cell))),
                Claim::Somewhere(house, digit) => public.push(facts.public(house, digit)),
                Claim::OfRules(index) => {
                    let RuleFact { rules, houses, .. } = &self.path.rules.facts[index];
                    public.extend(rules.iter().copied().map(Fact::Rule));
                    for &house in houses {
                        public.extend(
                            (1..=facts.size as u16).map(|digit| facts.public(house, digit)),
                        );
                    }
                }
            }
        }
        public.sort_unstable();
        public.dedup();
        public
    }
}
